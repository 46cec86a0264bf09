//! The two kinds of number that terms are computed in: exact values, and intervals where those end.

use crate::algebra::{ArithmeticError, Budget, Number, Precision, SHOWN_BITS, Value};
use crate::eval::{Approximate, Exact, TermId};
use crate::model::{Solved, StepError, System};

/// With all terms kept at this precision, the memory is still bounded by the work.
const MOST_PRECISION: u64 = 1 << 17;
pub(super) const FIRST_PRECISION: u64 = 4 * SHOWN_BITS;

pub(crate) trait Arithmetic: Copy {
    type Number: Clone;

    fn budget(&self) -> &Budget;

    fn number(self, value: Value) -> Self::Number;

    /// See [`System::start`].
    fn start(self, system: &System, term: TermId) -> Option<Result<Self::Number, StepError>>;

    fn bytes(self, number: &Self::Number) -> u64;

    fn step<'a>(
        self,
        system: &'a System,
        term: TermId,
        terms: &dyn Fn(TermId) -> Option<Self::Number>,
    ) -> Result<Solved<'a, Self::Number>, StepError>;
}

impl Arithmetic for &Budget {
    type Number = Value;

    fn budget(&self) -> &Budget {
        self
    }

    fn number(self, value: Value) -> Value {
        value
    }

    fn start(self, system: &System, term: TermId) -> Option<Result<Value, StepError>> {
        system.start(&Exact::without_terms(self), term)
    }

    fn bytes(self, value: &Value) -> u64 {
        value.bytes()
    }

    fn step<'a>(
        self,
        system: &'a System,
        term: TermId,
        terms: &dyn Fn(TermId) -> Option<Value>,
    ) -> Result<Solved<'a, Value>, StepError> {
        system.step(
            &Exact {
                budget: self,
                terms,
            },
            term,
        )
    }
}

impl Arithmetic for Precision<'_> {
    type Number = Number;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn number(self, value: Value) -> Number {
        Number::Exact(value)
    }

    fn start(self, system: &System, term: TermId) -> Option<Result<Number, StepError>> {
        let domain = Approximate {
            precision: self,
            terms: &|_| None,
        };
        system.start(&domain, term)
    }

    fn bytes(self, number: &Number) -> u64 {
        // A real interval has two ends.
        number
            .as_exact()
            .map_or(size_of::<Number>() as u64 + self.bits / 4, Value::bytes)
    }

    fn step<'a>(
        self,
        system: &'a System,
        term: TermId,
        terms: &dyn Fn(TermId) -> Option<Number>,
    ) -> Result<Solved<'a, Number>, StepError> {
        system.step(
            &Approximate {
                precision: self,
                terms,
            },
            term,
        )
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

/// With no more digits than are shown; `None` unless those are all certain.
pub(super) fn certain(number: Number) -> Option<Number> {
    match number {
        Number::Approximate(enclosure) => enclosure
            .is_accurate()
            .then(|| Number::Approximate(enclosure.shortened())),
        exact => Some(exact),
    }
}
