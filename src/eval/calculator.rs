//! The numbers of a pocket calculator: each operation gives its true result, rounded to a fixed
//! count of significant decimal digits. No float has a part in it, so it is the same everywhere.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;

use super::approximate::Approximate;
use super::error::Undefined;
use super::evaluator::{Computed, Domain};
use super::function;
use super::term::TermId;
use crate::algebra::{ArithmeticError, Budget, Number, Precision, Value};
use crate::syntax::{Function, Operator, Span};

/// Past 10 to this power it overflows, and below the inverse of that it shows 0.
const LARGEST_EXPONENT: i64 = 999;
/// So many more than its digits that a true result is as good as never too near a tie to round.
const BITS: u64 = 512;

pub(crate) struct Calculator<'a> {
    pub(crate) digits: u32,
    pub(crate) budget: &'a Budget,
    pub(crate) terms: &'a dyn Fn(TermId) -> Option<Value>,
}

impl Calculator<'_> {
    fn precision(&self) -> Precision<'_> {
        Precision {
            bits: BITS,
            budget: self.budget,
        }
    }

    fn rounded_result(
        &self,
        operation: impl FnOnce(Approximate) -> Computed<Number>,
    ) -> Computed<Value> {
        self.rounded(&operation(Approximate {
            precision: self.precision(),
            terms: &|_| None,
        })?)
    }

    /// A half goes away from 0.
    fn rounded(&self, number: &Number) -> Computed<Value> {
        let budget = self.budget;
        let enclosure = number.enclosed(self.precision())?;
        let interval = enclosure.as_real().ok_or(Undefined::NeedsReal)?;
        let (Ok(_), Some(size)) = (interval.sign(), interval.magnitude()) else {
            return Ok(Value::ZERO);
        };
        // The float may be one off, so the search starts below it.
        let lowest = (size.log2 * LOG10_2).floor() as i64 - 1;
        if lowest >= LARGEST_EXPONENT {
            return Err(ArithmeticError::TooLarge.into());
        }
        if lowest < -LARGEST_EXPONENT {
            return Ok(Value::ZERO);
        }
        let value = match number {
            Number::Exact(value) if value.as_rational().is_some() => value.clone(),
            _ => interval.centre_value(budget)?,
        };
        let half = Value::integer(2).inverse(budget)?;
        let mut exponent = lowest + 1 - i64::from(self.digits);
        loop {
            let unit = Value::integer(10).power(&exponent.into(), budget)?;
            let unit = if size.negative { unit.negated() } else { unit };
            let units = value.over(&unit, budget)?.plus(&half, budget)?;
            let units = function::call(Function::Floor, &[units], budget)?;
            if units.to_integer() <= Some(BigInt::from(10).pow(self.digits)) {
                return Ok(units.times(&unit, budget)?);
            }
            exponent += 1;
        }
    }
}

impl Domain for Calculator<'_> {
    type Number = Value;

    fn budget(&self) -> &Budget {
        self.budget
    }

    /// What it cannot hold stays, and fails in the first operation on it.
    fn constant(&self, value: Value) -> Value {
        self.rounded(&Number::Exact(value.clone())).unwrap_or(value)
    }

    fn exact(&self, number: Value) -> Computed<Value> {
        Ok(number)
    }

    fn term(&self, term: TermId, _: Span) -> Computed<Value> {
        (self.terms)(term).ok_or(Undefined::UnknownTerm(term))
    }

    fn operate(&self, operator: Operator, left: Value, right: Value) -> Computed<Value> {
        let result = function::operate(operator, &left, &right, self.budget)?;
        self.rounded(&Number::Exact(result))
    }

    fn power(&self, base: Value, exponent: Value) -> Computed<Value> {
        self.rounded_result(|truly| truly.power(Number::Exact(base), Number::Exact(exponent)))
    }

    fn call(&self, function: Function, arguments: Vec<Value>) -> Computed<Value> {
        let arguments = arguments.into_iter().map(Number::Exact).collect();
        self.rounded_result(|truly| truly.call(function, arguments))
    }
}
