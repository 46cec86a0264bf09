//! A linear system as x(n + 1) = M·x(n) + f(n). Where an equation looks further back than one step,
//! the state x holds earlier terms too.

use crate::algebra::{Budget, Value};
use crate::model::{Coupling, Expanded, LinearForm, Shifted};
use crate::syntax::Expr;

/// With more terms in the state, the characteristic polynomial is of no use to a reader.
const LARGEST_STATE: usize = 12;

pub(super) struct StateSpace {
    pub(super) state: Vec<Shifted>,
    pub(super) matrix: Vec<Vec<Value>>,
    pub(super) forcing: Vec<Expr>,
    /// The first n for which the equation holds.
    pub(super) from: i64,
}

/// A term in those at n and before, and the first n for which it equals that.
pub(super) fn in_state(
    coupling: &Coupling,
    term: Shifted,
    budget: &Budget,
) -> Option<(LinearForm, i64)> {
    let Expanded { formula, from } = coupling.expanded(&term.term(), 0, budget)?;
    Some((LinearForm::of(&formula, budget)?, from))
}

impl StateSpace {
    /// The least that holds these terms. `None` unless their equations are linear, with constant
    /// coefficients.
    pub(super) fn holding(
        mut state: Vec<Shifted>,
        coupling: &Coupling,
        budget: &Budget,
    ) -> Option<Self> {
        let mut steps: Vec<(Shifted, LinearForm)> = Vec::new();
        let mut from = i32::MIN.into();
        while let Some(&term) = state.get(steps.len()) {
            let (next, holds_from) = in_state(coupling, term.later(1), budget)?;
            for used in next.coefficients.keys() {
                if !state.contains(used) {
                    state.push(*used);
                }
            }
            if state.len() > LARGEST_STATE {
                return None;
            }
            from = holds_from.max(from);
            steps.push((term, next));
        }
        tiny_sort::stable::sort_by_key(&mut steps, |(term, _)| (-term.shift, term.sequence));
        let state: Vec<Shifted> = steps.iter().map(|(term, _)| *term).collect();
        let row = |(_, next): &(Shifted, LinearForm)| {
            state.iter().map(|&term| next.coefficient(term)).collect()
        };
        Some(Self {
            matrix: steps.iter().map(row).collect(),
            forcing: steps.into_iter().map(|(_, next)| next.rest).collect(),
            state,
            from,
        })
    }

    pub(super) fn has_symbols(&self) -> bool {
        self.matrix.iter().flatten().any(Value::has_symbols)
    }
}
