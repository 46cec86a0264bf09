//! The terms of one sequence in a row, for an experiment beside the terms themselves.

use std::ops::RangeInclusive;

use super::OnDemand;
use super::arithmetic::{Arithmetic, Attempts, FIRST_PRECISION, InFloats, OnCalculator, certain};
use crate::algebra::{ArithmeticError, Budget, Number, Precision, Result, Value};
use crate::eval::TermId;
use crate::model::{StepError, System};

#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) system: &'a System,
    pub(crate) sequence: usize,
    pub(crate) first: i64,
    pub(crate) last: i64,
}

/// Terms that are certain in all digits that are shown.
#[derive(Default)]
pub(crate) struct Searched {
    pub(crate) terms: Vec<Number>,
    /// Whether the last of them passed the test.
    pub(crate) is_found: bool,
}

impl<'a> Run<'a> {
    pub(crate) fn indices(self) -> RangeInclusive<i64> {
        self.first..=self.last
    }

    fn terms<A: Arithmetic>(
        self,
        arithmetic: A,
    ) -> impl Iterator<Item = Result<A::Number, StepError>> {
        let mut known = OnDemand::default();
        self.indices()
            .map(move |n| known.term(self.system, TermId::new(self.sequence, n), arithmetic))
    }

    /// For a picture. They end before the first that is not a finite real number.
    pub(crate) fn in_floats(self, budget: &'a Budget) -> impl Iterator<Item = f64> {
        self.terms(InFloats(budget))
            .map_while(|term| term.ok().filter(|term| term.is_finite()))
    }

    /// As far as a calculator with so many significant digits gets without an error.
    pub(crate) fn on_calculator(self, digits: u32, budget: &Budget) -> Vec<Value> {
        self.terms(OnCalculator { digits, budget })
            .map_while(Result::ok)
            .collect()
    }

    /// Up to the first term that passes a test, or as far as the budget and the rule go.
    pub(crate) fn until(
        self,
        test: &dyn Fn(&Number, Precision) -> Result<bool>,
        budget: &Budget,
    ) -> Searched {
        let mut best = Searched::default();
        let mut precision = Some(FIRST_PRECISION);
        let mut attempts = Attempts::default();
        while let Some(bits) = precision.take() {
            let (attempt, needs_digits) = self.attempt(test, Precision { bits, budget });
            if needs_digits {
                let wanted = (self.last + 1 - self.first) as usize;
                precision = attempts.next(bits, attempt.terms.len(), wanted);
            }
            if attempt.terms.len() >= best.terms.len() {
                best = attempt;
            }
        }
        best
    }

    /// With whether more digits could take it further.
    fn attempt(
        self,
        test: &dyn Fn(&Number, Precision) -> Result<bool>,
        precision: Precision,
    ) -> (Searched, bool) {
        let mut searched = Searched::default();
        for term in self.terms(precision) {
            let term = match term {
                Ok(term) => term,
                Err(error) => return (searched, error.is(ArithmeticError::Imprecise)),
            };
            match (test(&term, precision), certain(term)) {
                (Ok(is_found), Some(term)) => {
                    searched.terms.push(term);
                    searched.is_found = is_found;
                }
                (Ok(_) | Err(ArithmeticError::Imprecise), _) => return (searched, true),
                (Err(_), _) => break,
            }
            if searched.is_found {
                break;
            }
        }
        (searched, false)
    }
}
