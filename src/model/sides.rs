//! An equation in the form that solvers and the prover take: in the letter n, with a(n) as its
//! newest term, and with values for its named constants.

use super::combination::Combination;
use super::equation::Equation;
use crate::algebra::{Budget, Value};
use crate::eval::identities::progression;
use crate::syntax::{Expr, Function};

#[derive(Clone)]
pub(crate) struct Sides {
    pub(crate) left: Expr,
    pub(crate) right: Expr,
}

impl Sides {
    /// `None` if n means something else in the equation, or if it has a cycle, which goes by the
    /// count of steps.
    pub(super) fn of(equation: &Equation, constants: &[(char, Value)]) -> Option<Self> {
        let has_other_n = |part: &Expr| equation.variable != 'n' && part.uses('n');
        if equation
            .parts()
            .any(|part| part.has_call(Function::Cycle) || has_other_n(part))
        {
            return None;
        }
        Some(Self {
            left: equation.in_n(&equation.case.left, constants),
            right: equation.in_n(&equation.case.right, constants),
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

    /// Whether it says what a(n) is, with no need to solve for that.
    pub(crate) fn is_explicit(&self, budget: &Budget) -> bool {
        let is_newest = |part: &Expr| lag(part, budget) == Some(0);
        is_newest(&self.left) && !self.right.parts().any(is_newest)
    }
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
