//! The kinds of number that terms are computed in: exact values, intervals where those end, floats
//! for pictures, and those of a calculator.

use crate::algebra::{ArithmeticError, Budget, Enclosure, Number, Precision, SHOWN_BITS, Value};
use crate::eval::{Approximate, Calculator, Domain, Exact, Floats, TermId};
use crate::model::StepError;

/// With all terms kept at this precision, the memory is still bounded by the work.
const MOST_PRECISION: u64 = 1 << 17;
pub(super) const FIRST_PRECISION: u64 = 4 * SHOWN_BITS;

/// The terms that a step may use.
type Known<'a, N> = &'a dyn Fn(TermId) -> Option<N>;

pub(crate) trait Arithmetic: Copy {
    type Number: Clone;

    fn budget(&self) -> &Budget;

    fn bytes(self, number: &Self::Number) -> u64;

    fn domain<'a>(&'a self, terms: Known<'a, Self::Number>) -> impl Domain<Number = Self::Number>;

    fn number(self, value: Value) -> Self::Number {
        self.domain(&|_| None).constant(value)
    }
}

impl Arithmetic for &Budget {
    type Number = Value;

    fn budget(&self) -> &Budget {
        self
    }

    fn bytes(self, value: &Value) -> u64 {
        value.bytes()
    }

    fn domain<'a>(&'a self, terms: Known<'a, Value>) -> impl Domain<Number = Value> {
        Exact {
            budget: self,
            terms,
        }
    }
}

impl Arithmetic for Precision<'_> {
    type Number = Number;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn bytes(self, number: &Number) -> u64 {
        // A real interval has two ends.
        number
            .as_exact()
            .map_or(size_of::<Number>() as u64 + self.bits / 4, Value::bytes)
    }

    fn domain<'a>(&'a self, terms: Known<'a, Number>) -> impl Domain<Number = Number> {
        Approximate {
            precision: *self,
            terms,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct InFloats<'a>(pub(super) &'a Budget);

impl Arithmetic for InFloats<'_> {
    type Number = f64;

    fn budget(&self) -> &Budget {
        self.0
    }

    fn bytes(self, _: &f64) -> u64 {
        size_of::<f64>() as u64
    }

    fn domain<'a>(&'a self, terms: Known<'a, f64>) -> impl Domain<Number = f64> {
        Floats {
            budget: self.0,
            terms,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct OnCalculator<'a> {
    pub(super) digits: u32,
    pub(super) budget: &'a Budget,
}

impl Arithmetic for OnCalculator<'_> {
    type Number = Value;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn bytes(self, value: &Value) -> u64 {
        value.bytes()
    }

    fn domain<'a>(&'a self, terms: Known<'a, Value>) -> impl Domain<Number = Value> {
        Calculator {
            digits: self.digits,
            budget: self.budget,
            terms,
        }
    }
}

/// Whether more digits could carry the terms past this error.
pub(super) fn needs_digits(error: Option<&StepError>) -> bool {
    error.is_none_or(|error| error.is(ArithmeticError::Imprecise))
}

/// For another attempt, after one that made `done` of the `wanted` steps. `None` at the limit.
pub(super) fn next_precision(bits: u64, done: usize, wanted: usize) -> Option<u64> {
    // Digits are mostly lost at a steady rate, which tells how many all steps will take.
    let growth = (1.1 * wanted as f64 / done.max(1) as f64).clamp(1.5, 16.0);
    (bits < MOST_PRECISION).then(|| ((bits as f64 * growth) as u64).min(MOST_PRECISION))
}

/// The precisions of the attempts at a run of terms.
#[derive(Default)]
pub(super) struct Attempts {
    most_done: usize,
    /// The precision at which it first got that far.
    sufficient: Option<u64>,
}

impl Attempts {
    /// Like [`next_precision`], but it ends once far more digits have brought no further term. That
    /// term is then as good as surely 0, which no precision would show.
    pub(super) fn next(&mut self, bits: u64, done: usize, wanted: usize) -> Option<u64> {
        const LEAST_TRIED: u64 = 1 << 14;
        let next = next_precision(bits, done, wanted);
        match self.sufficient {
            Some(sufficient) if done <= self.most_done => {
                let last = (4 * sufficient).max(LEAST_TRIED);
                if bits >= last {
                    return None;
                }
                Some(next?.max(2 * bits).min(last))
            }
            _ => {
                (self.most_done, self.sufficient) = (done, Some(bits));
                next
            }
        }
    }
}

/// With no more digits than are shown; `None` unless those are all certain.
pub(crate) fn certain(number: Number) -> Option<Number> {
    match number {
        Number::Approximate(enclosure) if enclosure == Enclosure::default() => {
            Some(Number::Exact(Value::ZERO))
        }
        Number::Approximate(enclosure) => enclosure
            .is_accurate()
            .then(|| Number::Approximate(enclosure.shortened())),
        exact => Some(exact),
    }
}
