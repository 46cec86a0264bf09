//! The equations of fixed order that the terms of a rule satisfy: its own, or a linear one that
//! follows from a sum over the whole history.

use super::class::Class;
use super::convolution::QuadraticEquation;
use super::history::Differencing;
use super::linear::Linear;
use super::periodic::Periodic;
use super::rule::Rule;
use crate::algebra::Budget;

/// How a linear rule follows.
pub(crate) enum Implied {
    ByDifferencing(Differencing),
    ByGeneratingFunction(QuadraticEquation),
}

impl Implied {
    pub(crate) fn linear(&self) -> &Linear {
        match self {
            Self::ByDifferencing(differencing) => &differencing.linear,
            Self::ByGeneratingFunction(equation) => &equation.implied,
        }
    }
}

impl Rule {
    pub(crate) fn implied(&self, budget: &Budget) -> Option<Implied> {
        match self.class() {
            Class::History => Differencing::of(self, budget).map(Implied::ByDifferencing),
            Class::Convolution => {
                QuadraticEquation::of(self, budget).map(Implied::ByGeneratingFunction)
            }
            _ => None,
        }
    }

    /// A linear equation that its terms satisfy for good.
    pub(crate) fn satisfied_linear(&self, budget: &Budget) -> Option<Linear> {
        match self.linear() {
            Some(own) => Some(own.clone()),
            None => Some(self.implied(budget)?.linear().clone()),
        }
    }

    /// What an induction steps by. Each of its terms lies a fixed number of places back.
    pub(crate) fn of_fixed_order(&self, budget: &Budget) -> Option<Periodic> {
        let periodic = match self.satisfied_linear(budget) {
            Some(linear) => match linear.sides().as_step(budget) {
                Some((step, from)) => Periodic::of_one(step, from.max(linear.holds_from + 1)),
                None => Periodic::of_one(linear.sides(), linear.holds_from),
            },
            None => self.periodic(budget)?,
        };
        periodic.order(budget).map(|_| periodic)
    }
}
