//! The equations of a rule that take turns for good, such as one for even n and one for odd n. A
//! single equation has the period 1.

use num_integer::Integer;

use super::condition::{Condition, Truth};
use super::equation::Equation;
use super::rule::Rule;
use super::sides::Sides;
use super::system::MOST_STEPS;
use crate::algebra::Budget;
use crate::eval::identities::{on_progression, period};
use crate::syntax::{Expr, Progression};

/// A longer period would make a formula of too many cases.
pub(crate) const MOST_PERIOD: i64 = 12;

pub(crate) struct Periodic {
    /// The equation for each remainder of n.
    steps: Vec<Sides>,
    /// They are the rule at this index and at all later ones.
    pub(crate) from: i64,
}

impl Periodic {
    pub(super) fn of_one(step: Sides, from: i64) -> Self {
        Self {
            steps: vec![step],
            from,
        }
    }

    /// See [`Sides::order`].
    pub(crate) fn order(&self, budget: &Budget) -> Option<usize> {
        let mut orders = self.steps.iter().map(|step| step.order(budget));
        orders.try_fold(0, |most, order| Some(most.max(order?)))
    }

    pub(crate) fn period(&self) -> i64 {
        self.steps.len() as i64
    }

    pub(crate) fn steps(&self) -> &[Sides] {
        &self.steps
    }

    pub(crate) fn at(&self, index: i64) -> &Sides {
        &self.steps[index.rem_euclid(self.period()) as usize]
    }
}

impl Rule {
    /// `None` if the choice of an equation hangs on more than the remainder of the index.
    pub(crate) fn periodic(&self, budget: &Budget) -> Option<Periodic> {
        // Formulas are written in n, so a symbol n would be taken for the index.
        if self.values().any(|value| value.has_letter('n')) {
            return None;
        }
        let mut stride = 1;
        for equation in self.equations() {
            stride = stride.lcm(&equation.newest.stride);
            for condition in self.conditions(equation) {
                // The letter of a(2k + 1) takes two indices for each of its own steps.
                let own = period(&condition, MOST_PERIOD, budget)? * equation.newest.stride;
                stride = stride.lcm(&own);
            }
            if !(1..=MOST_PERIOD).contains(&stride) {
                return None;
            }
        }
        let mut periodic = Periodic {
            steps: Vec::new(),
            from: self.after_stated(),
        };
        for offset in 0..stride {
            let class = Progression { stride, offset };
            let equation = self.equation_for(class, &mut periodic.from, budget)?;
            periodic.from = periodic.from.max(self.base() + equation.order);
            periodic
                .steps
                .push(Sides::of(equation, self.system(), budget)?);
        }
        (periodic.from - self.base() <= MOST_STEPS).then_some(periodic)
    }

    fn conditions(&self, equation: &Equation) -> impl Iterator<Item = Expr> {
        let conditions = equation.case.conditions.iter();
        conditions.map(|condition| equation.in_n(condition, self.constants()))
    }

    /// The one that applies to all late indices of a class. `from` is raised to where they start.
    fn equation_for(
        &self,
        class: Progression,
        from: &mut i64,
        budget: &Budget,
    ) -> Option<&Equation> {
        for peers in self
            .equations()
            .chunk_by(|one, next| one.precedence == next.precedence)
        {
            let mut applying = Vec::new();
            for equation in peers {
                if (class.offset - equation.newest.offset) % equation.newest.stride != 0 {
                    continue;
                }
                let conditions: Vec<Expr> = self
                    .conditions(equation)
                    .map(|condition| on_progression(&condition, class, budget))
                    .collect();
                let guard = Condition::all(&conditions).eventually('n', &[], budget);
                // The last index of the class that may still differ lies one stride before.
                *from = (*from).max((guard.from - 1) * class.stride + class.offset + 1);
                match guard.truth {
                    Truth::Always => applying.push(equation),
                    Truth::Never => {}
                    Truth::ByTerms | Truth::ByIndex => return None,
                }
            }
            match applying[..] {
                [] => {}
                [only] => return Some(only),
                _ => return None,
            }
        }
        None
    }
}
