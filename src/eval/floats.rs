//! Floats as the numbers of an expression. They place pixels and say where to look, and never give
//! a printed digit or a claim.

use std::f64::consts::{E, PI};

use super::error::Undefined;
use super::evaluator::{Computed, Domain};
use super::function;
use super::term::TermId;
use crate::algebra::{Budget, Number, Value};
use crate::syntax::{Function, Operator, Span};

/// Up to here a float holds every whole number.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;

/// What is not a real number is NaN, and a branch on that fails.
pub(crate) struct Floats<'a> {
    pub(crate) budget: &'a Budget,
    pub(crate) terms: &'a dyn Fn(TermId) -> Option<f64>,
}

/// Quick for the numbers that people type.
fn float_of(value: &Value) -> f64 {
    match value.to_short_f64() {
        Some(float) => float,
        None if value.is_transcendental() && *value == Value::letter('π') => PI,
        None if value.is_transcendental() && *value == Value::letter('e') => E,
        None => Number::Exact(value.clone()).to_f64().unwrap_or(f64::NAN),
    }
}

fn remainder(dividend: f64, divisor: f64) -> f64 {
    dividend - divisor * (dividend / divisor).floor()
}

impl Domain for Floats<'_> {
    type Number = f64;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn constant(&self, value: Value) -> f64 {
        float_of(&value)
    }

    fn exact(&self, number: f64) -> Computed<Value> {
        if number.abs() <= LARGEST_WHOLE && number == number.trunc() {
            Ok(Value::integer(number as i64))
        } else {
            Err(Undefined::NeedsIntegers)
        }
    }

    fn term(&self, term: TermId, _: Span) -> Computed<f64> {
        (self.terms)(term).ok_or(Undefined::UnknownTerm(term))
    }

    fn negate(&self, number: f64) -> Computed<f64> {
        Ok(-number)
    }

    fn operate(&self, operator: Operator, left: f64, right: f64) -> Computed<f64> {
        Ok(match operator {
            Operator::Plus => left + right,
            Operator::Minus => left - right,
            Operator::Times => left * right,
            Operator::Over => left / right,
            Operator::Mod => remainder(left, right),
            Operator::Compare(relation) => {
                let order = left.partial_cmp(&right).ok_or(Undefined::NeedsReal)?;
                u8::from(relation.admits(order)).into()
            }
        })
    }

    fn power(&self, base: f64, exponent: f64) -> Computed<f64> {
        let power = base.powf(exponent);
        if !power.is_nan() {
            return Ok(power);
        }
        // An odd root of a negative number is the real one, as it is for exact values.
        let mut numerators = (3..64).step_by(2).map(|odd| exponent * f64::from(odd));
        let numerator = numerators.find(|times| (times - times.round()).abs() < 1e-12);
        Ok(numerator.map_or(f64::NAN, |numerator| {
            (-1f64).powf(numerator.round()) * (-base).powf(exponent)
        }))
    }

    fn call(&self, function: Function, arguments: Vec<f64>) -> Computed<f64> {
        let x = arguments[0];
        Ok(match function {
            Function::Abs => x.abs(),
            Function::Floor => x.floor(),
            Function::Ceil => x.ceil(),
            Function::Sqrt => x.sqrt(),
            Function::Mod => remainder(x, arguments[1]),
            Function::Min => arguments.into_iter().fold(x, f64::min),
            Function::Max => arguments.into_iter().fold(x, f64::max),
            Function::Exp => x.exp(),
            Function::Ln | Function::Log => x.ln(),
            Function::LogToBase => x.ln() / arguments[1].ln(),
            Function::Sin => x.sin(),
            Function::Cos => x.cos(),
            Function::Tan => x.tan(),
            Function::Cot => x.tan().recip(),
            Function::Sec => x.cos().recip(),
            Function::Csc => x.sin().recip(),
            Function::Arcsin => x.asin(),
            Function::Arccos => x.acos(),
            Function::Arctan => x.atan(),
            Function::Sinh => x.sinh(),
            Function::Cosh => x.cosh(),
            Function::Tanh => x.tanh(),
            Function::Arsinh => x.asinh(),
            Function::Arcosh => x.acosh(),
            Function::Artanh => x.atanh(),
            _ => {
                let wholes = arguments.into_iter().map(|argument| self.exact(argument));
                let wholes = wholes.collect::<Computed<Vec<Value>>>()?;
                float_of(&function::call(function, &wholes, self.budget)?)
            }
        })
    }
}
