//! The state that a linear system leaves unchanged, and whether the terms tend to it.

use std::cmp::Ordering;

use super::state::StateSpace;
use crate::algebra::{Budget, Value, matrix};
use crate::eval::value_of;
use crate::solve::{Roots, growth};

pub(super) struct SteadyState {
    pub(super) values: Vec<Value>,
    /// Whether 1 is an eigenvalue. Then this is the one of many that has what the start conserves.
    pub(super) depends_on_start: bool,
    pub(super) stability: Stability,
}

/// By the eigenvalues other than 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stability {
    /// All lie inside the unit circle.
    Attracts,
    /// One lies outside.
    Unstable,
    /// Neither could be shown.
    Open,
}

/// M − λI
pub(super) fn shifted(
    matrix: &[Vec<Value>],
    eigenvalue: &Value,
    budget: &Budget,
) -> Option<Vec<Vec<Value>>> {
    let mut rows = matrix.to_vec();
    for (at, row) in rows.iter_mut().enumerate() {
        row[at] = row[at].minus(eigenvalue, budget).ok()?;
    }
    Some(rows)
}

/// The vectors that a matrix takes to 0.
pub(super) fn kernel(rows: Vec<Vec<Value>>, budget: &Budget) -> Option<Vec<Vec<Value>>> {
    let size = rows.len();
    let rows = matrix::augmented(rows, &vec![Value::ZERO; size]);
    Some(matrix::solutions(rows, size, budget).ok()?.basis)
}

impl SteadyState {
    /// `None` if the forcing changes with n, or if the start leads to no steady state.
    pub(super) fn of(
        space: &StateSpace,
        start: &[Value],
        eigenvalues: &[Roots],
        budget: &Budget,
    ) -> Option<Self> {
        let constant = |forcing| {
            value_of(forcing, &[], budget)
                .ok()
                .filter(|value| !value.has_letter('n'))
        };
        let right: Vec<Value> = space
            .forcing
            .iter()
            .map(|forcing| Some(constant(forcing)?.negated()))
            .collect::<Option<_>>()?;
        let change = shifted(&space.matrix, &Value::ONE, budget)?;

        // A row vector w with w·M = w gives a quantity w·x that no step changes.
        let conserved = kernel(matrix::transposed(&change), budget)?;
        let amounts: Vec<Value> = conserved
            .iter()
            .map(|weights| matrix::dot(weights, start, budget).ok())
            .collect::<Option<_>>()?;
        let depends_on_start = !conserved.is_empty();
        let rows = [
            matrix::augmented(change, &right),
            matrix::augmented(conserved, &amounts),
        ]
        .concat();
        let solutions = matrix::solutions(rows, start.len(), budget).ok()?;
        // More than one is left only if 1 has too few eigenvectors, and then the terms drift.
        if !solutions.basis.is_empty() {
            return None;
        }
        let stability = stability(eigenvalues, budget);
        // One of many is worth naming only if the terms go there.
        if depends_on_start && stability != Stability::Attracts {
            return None;
        }
        Some(Self {
            values: solutions.particular?,
            depends_on_start,
            stability,
        })
    }
}

fn stability(eigenvalues: &[Roots], budget: &Budget) -> Stability {
    let Some(roots) = growth::all_roots(eigenvalues, budget).filter(|roots| !roots.is_empty())
    else {
        return Stability::Open;
    };
    let others = roots.iter().filter(|root| root.exact() != Some(Value::ONE));
    let sizes: Vec<Option<Ordering>> = others.map(|root| root.compare_with_one(budget)).collect();
    if sizes.contains(&Some(Ordering::Greater)) {
        Stability::Unstable
    } else if sizes.iter().all(|&size| size == Some(Ordering::Less)) {
        Stability::Attracts
    } else {
        Stability::Open
    }
}
