//! The values of operations and functions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::elementary;
use super::error::Undefined;
use crate::algebra::{ArithmeticError, Budget, Value, integer};
use crate::syntax::{Function, Operator};

type Result<T> = std::result::Result<T, Undefined>;

pub(super) fn operate(
    operator: Operator,
    left: &Value,
    right: &Value,
    budget: &Budget,
) -> Result<Value> {
    Ok(match operator {
        Operator::Plus => left.plus(right, budget)?,
        Operator::Minus => left.minus(right, budget)?,
        Operator::Times => left.times(right, budget)?,
        Operator::Over => left
            .over(right, budget)
            .map_err(|error| inexact(error, right))?,
        Operator::Mod => remainder(left, right, budget)?,
        Operator::Compare(relation) => relation.admits(sign(&left.minus(right, budget)?)?).into(),
    })
}

/// `if` and `cycle` get only the argument that they chose. The parser has checked the count.
pub(super) fn call(function: Function, arguments: &[Value], budget: &Budget) -> Result<Value> {
    let first = &arguments[0];
    let last = &arguments[arguments.len() - 1];
    Ok(match function {
        Function::If | Function::Cycle => first.clone(),
        Function::Abs => match first.sign() {
            Some(Ordering::Less) => first.negated(),
            Some(_) => first.clone(),
            None => first
                .squared_modulus(budget)?
                .ok_or(Undefined::NeedsSign)?
                .sqrt(budget)?,
        },
        Function::Floor => floor(first, budget)?,
        Function::Ceil => floor(&first.negated(), budget)?.negated(),
        Function::Mod => remainder(first, last, budget)?,
        Function::RootSum => return Err(Undefined::NeedsNumbers),
        Function::Sqrt => first.sqrt(budget).map_err(|error| inexact(error, first))?,
        Function::Binomial => binomial(first, last, budget)?,
        Function::Factorial => natural(first)
            .and_then(|top| Ok(integer::falling(top, 1, top, budget)?))?
            .into(),
        Function::DoubleFactorial if *first == Value::integer(-1) => Value::ONE,
        Function::DoubleFactorial => natural(first)
            .and_then(|top| Ok(integer::falling(top, 2, top.div_ceil(2), budget)?))?
            .into(),
        Function::Fib => {
            let index = whole(first)?;
            let number = integer::fibonacci(natural(&index.abs().into())?, budget)?;
            if index.is_negative() && !index.bit(0) {
                -number
            } else {
                number
            }
            .into()
        }
        Function::Sigma => {
            let number = first.to_whole().filter(|&number| number > 0);
            integer::divisor_sum(number.ok_or(Undefined::NeedsSmallNatural)?, budget)?.into()
        }
        Function::And => arguments.iter().all(|argument| !argument.is_zero()).into(),
        Function::Or => arguments.iter().any(|argument| !argument.is_zero()).into(),
        Function::Lcm => {
            arguments
                .iter()
                .try_fold(Value::ONE, |multiple, next| -> Result<Value> {
                    let divisor = call(Function::Gcd, &[multiple.clone(), next.clone()], budget)?;
                    let size = Value::from(whole(next)?.abs());
                    if divisor.is_zero() {
                        Ok(divisor)
                    } else {
                        Ok(multiple.over(&divisor, budget)?.times(&size, budget)?)
                    }
                })?
        }
        Function::Gcd => {
            arguments
                .iter()
                .try_fold(Value::ZERO, |common, next| -> Result<Value> {
                    budget.charge(common.bytes() * next.bytes() / 8)?;
                    Ok(integer::gcd(whole(&common)?.magnitude(), whole(next)?.magnitude()).into())
                })?
        }
        Function::Max | Function::Min => {
            arguments
                .iter()
                .try_fold(first.clone(), |best, next| -> Result<Value> {
                    let is_larger = sign(&next.minus(&best, budget)?)?.is_gt();
                    Ok(if is_larger == (function == Function::Max) {
                        next.clone()
                    } else {
                        best
                    })
                })?
        }
        _ => elementary::value(function, first, arguments.get(1), budget)?,
    })
}

/// What no symbol allows may still have a value where the symbol is e or π.
fn inexact(error: ArithmeticError, operand: &Value) -> Undefined {
    match error {
        ArithmeticError::DivisionBySum | ArithmeticError::RootOfSymbol
            if operand.is_transcendental() =>
        {
            Undefined::Transcendental
        }
        _ => error.into(),
    }
}

pub(super) fn sign(value: &Value) -> Result<Ordering> {
    value.sign().ok_or(Undefined::NeedsSign)
}

fn whole(value: &Value) -> Result<BigInt> {
    value.to_integer().ok_or(Undefined::NeedsIntegers)
}

fn natural(value: &Value) -> Result<u64> {
    let number = value.to_integer().filter(|number| !number.is_negative());
    Ok(number
        .ok_or(Undefined::NeedsNatural)?
        .try_into()
        .map_err(|_| ArithmeticError::TooLarge)?)
}

/// It has the sign of the divisor.
fn remainder(value: &Value, divisor: &Value, budget: &Budget) -> Result<Value> {
    if let (Some(value), Some(divisor @ 1..)) = (value.to_whole::<i64>(), divisor.to_whole()) {
        return Ok(Value::integer(value.rem_euclid(divisor)));
    }
    let quotient = floor(&operate(Operator::Over, value, divisor, budget)?, budget)?;
    Ok(value.minus(&quotient.times(divisor, budget)?, budget)?)
}

fn floor(value: &Value, budget: &Budget) -> Result<Value> {
    if let Some(number) = value.as_rational() {
        return Ok(Value::Number(number.floor(budget)?));
    }
    let guess = value
        .to_f64()
        .filter(|guess| guess.abs() < 1e9)
        .ok_or(Undefined::NeedsRoundable)?;
    let nearest = guess.round() as i64;
    Ok(Value::integer(
        nearest - i64::from(sign(&value.minus(&Value::integer(nearest), budget)?)?.is_lt()),
    ))
}

/// With any value on top, as in the binomial series.
fn binomial(top: &Value, bottom: &Value, budget: &Budget) -> Result<Value> {
    if whole(bottom)?.is_negative() {
        return Ok(Value::ZERO);
    }
    let bottom = natural(bottom)?;
    if let Some(top) = top.to_whole() {
        return Ok(integer::binomial(top, bottom, budget)?.into());
    }
    budget.charge(bottom.saturating_mul(200))?;
    Ok((0..bottom as usize).try_fold(Value::ONE, |product, step| {
        product
            .times(&top.minus(&step.into(), budget)?, budget)?
            .over(&(step + 1).into(), budget)
    })?)
}

/// A fractional exponent needs a base whose root is a fraction or a square root. An odd root of a
/// negative number is the real one.
pub(super) fn power(base: &Value, exponent: &Value, budget: &Budget) -> Result<Value> {
    let (above, below) = exponent
        .as_rational()
        .ok_or(Undefined::NeedsExponent)?
        .parts();
    let degree: u32 = (&*below).try_into().map_err(|_| Undefined::NeedsExponent)?;
    let exact_root = |degree| {
        base.rational_root(degree, budget)?
            .ok_or(Undefined::NeedsExponent)
    };
    let root = match degree {
        1 => {
            return base
                .power(&above, budget)
                .map_err(|error| inexact(error, base));
        }
        2 => base.sqrt(budget).map_err(|error| inexact(error, base))?,
        _ if degree % 2 == 1 => exact_root(degree)?,
        _ if base.sign().is_some_and(Ordering::is_ge) => exact_root(degree / 2)?.sqrt(budget)?,
        _ => return Err(Undefined::NeedsExponent),
    };
    Ok(root.power(&above, budget)?)
}
