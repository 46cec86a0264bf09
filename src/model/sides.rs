//! An equation in the form that solvers and the prover take: in the letter n, with a(n) as its
//! newest term, and with values for its named constants.

use super::combination::Combination;
use super::equation::Equation;
use super::system::System;
use crate::algebra::{Budget, Value};
use crate::eval::TermId;
use crate::eval::identities::progression;
use crate::syntax::{Expr, Fold, Form};

#[derive(Clone)]
pub(crate) struct Sides {
    pub(crate) left: Expr,
    pub(crate) right: Expr,
}

impl Sides {
    /// `None` if n means something else in the equation, or if it takes values from a list.
    pub(super) fn of(equation: &Equation, system: &System, budget: &Budget) -> Option<Self> {
        let has_other_n = |part: &Expr| equation.variable != 'n' && part.uses('n');
        if equation
            .parts()
            .any(|part| part.has_list() || has_other_n(part))
        {
            return None;
        }
        let side = |side: &Expr| {
            with_stated_terms(&equation.in_n(side, &system.constants), system, budget)
        };
        Some(Self {
            left: side(&equation.case.left),
            right: side(&equation.case.right),
        })
    }

    /// Of right − left, which is 0.
    pub(super) fn combination(&self, budget: &Budget) -> Option<Combination> {
        Combination::of(&(self.right.clone() - self.left.clone()), budget)
    }

    /// How far back its oldest term lies; `None` unless each lies a fixed number of places back.
    pub(crate) fn order(&self, budget: &Budget) -> Option<usize> {
        let parts = self.left.parts().chain(self.right.parts());
        parts
            .filter(|part| part.is_term())
            .try_fold(0, |most, term| Some(most.max(lag(term, budget)?)))
    }

    /// For a(n) = Σ t(k) up to n: a(n) = a(n − 1) + t(n), and the first n at which the sum has that
    /// summand. The same for a product.
    pub(super) fn as_step(&self, budget: &Budget) -> Option<(Self, i64)> {
        let Form::Series(series) = &self.right.form else {
            return None;
        };
        let [low, high] = [
            progression(&series.low, budget)?,
            progression(&series.high, budget)?,
        ];
        let is_plain = series.body.find_free('n').is_none() && !series.body.has_term();
        if !self.is_explicit(budget) || !is_plain || low.stride != 0 || high.stride != 1 {
            return None;
        }
        let newest = series.body.substituted(series.variable, &series.high);
        let right = match series.fold {
            Fold::Sum => earlier(1) + newest,
            Fold::Product => earlier(1) * newest,
            Fold::Min | Fold::Max => return None,
        };
        Some((
            Self {
                left: earlier(0),
                right,
            },
            low.offset - high.offset,
        ))
    }

    /// Whether it says what a(n) is, with no need to solve for that.
    pub(crate) fn is_explicit(&self, budget: &Budget) -> bool {
        let is_newest = |part: &Expr| lag(part, budget) == Some(0);
        is_newest(&self.left) && !self.right.parts().any(is_newest)
    }
}

/// With its value in the place of a stated term, such as the T(0) in T(n − 1) + T(0).
fn with_stated_terms(expr: &Expr, system: &System, budget: &Budget) -> Expr {
    if let Some(index) = expr.term_index()
        && index.free_letters().is_empty()
        && let Some(index) = progression(index, budget)
        && let Some(value) = system.stated(TermId::new(expr.sequence().unwrap_or(0), index.offset))
    {
        return value.into();
    }
    expr.map(&mut |part| with_stated_terms(part, system, budget))
}

/// a(n − `lag`)
pub(super) fn earlier(lag: usize) -> Expr {
    Expr::term(Expr::from('n') - (lag as i64).into())
}

/// The k of a term a(n − k).
pub(crate) fn lag(term: &Expr, budget: &Budget) -> Option<usize> {
    let index = progression(term.term_index()?, budget)?;
    if index.stride != 1 {
        return None;
    }
    usize::try_from(-index.offset).ok()
}

impl Equation {
    /// One of its parts, where n is the index of the newest term.
    pub(super) fn in_n(&self, part: &Expr, constants: &[(char, Value)]) -> Expr {
        let mut part = part.clone();
        for (letter, value) in constants {
            // A constant that has the name of the running letter is hidden by it.
            if *letter != self.variable {
                part = part.substituted(*letter, &value.into());
            }
        }
        let variable = (Expr::from('n') - self.newest.offset.into()) / self.newest.stride.into();
        part.substituted(self.variable, &variable)
    }
}
