//! The real functions in intervals, each within its domain.

use super::error::Undefined;
use super::evaluator::Computed;
use crate::algebra::{Enclosure, Interval, Precision};
use crate::syntax::Function;

fn real(number: &Enclosure) -> Computed<&Interval> {
    // An imaginary part that may be 0 asks for more digits.
    if number.imaginary.sign()?.is_ne() {
        return Err(Undefined::NeedsReal);
    }
    Ok(&number.real)
}

fn ln(x: &Interval, precision: Precision) -> Computed<Interval> {
    if x.sign()?.is_le() {
        return Err(Undefined::NeedsPositive);
    }
    Ok(x.ln(precision)?)
}

/// For a function that [`Function::is_transcendental`].
pub(super) fn call(
    function: Function,
    arguments: &[Enclosure],
    precision: Precision,
) -> Computed<Interval> {
    let x = real(&arguments[0])?;
    let one = Interval::whole(1);
    let against_one = |x: &Interval| x.minus(&one, precision)?.sign();
    let size_against_one = || against_one(&x.times(x, precision)?);
    let ratio = |above: &Interval, below: Interval| {
        if below.is_zero() {
            return Err(Undefined::Pole);
        }
        Ok(above.over(&below, precision)?)
    };
    Ok(match function {
        Function::Exp => x.exp(precision)?,
        Function::Ln | Function::Log => ln(x, precision)?,
        Function::LogToBase => {
            let of_base = ln(real(&arguments[1])?, precision)?;
            ratio(&ln(x, precision)?, of_base).map_err(|reason| match reason {
                Undefined::Pole => Undefined::NeedsPositive,
                other => other,
            })?
        }
        Function::Sin => x.sin(precision)?,
        Function::Cos => x.cos(precision)?,
        Function::Tan => ratio(&x.sin(precision)?, x.cos(precision)?)?,
        Function::Cot => ratio(&x.cos(precision)?, x.sin(precision)?)?,
        Function::Sec => ratio(&one, x.cos(precision)?)?,
        Function::Csc => ratio(&one, x.sin(precision)?)?,
        Function::Arcsin | Function::Arccos if size_against_one()?.is_gt() => {
            return Err(Undefined::NeedsUnitRange);
        }
        Function::Arcsin => x.asin(precision)?,
        Function::Arccos => x.acos(precision)?,
        Function::Arctan => x.atan(precision)?,
        Function::Sinh => x.sinh(precision)?,
        Function::Cosh => x.cosh(precision)?,
        Function::Tanh => x.tanh(precision)?,
        Function::Arsinh => x.asinh(precision)?,
        Function::Arcosh if against_one(x)?.is_lt() => return Err(Undefined::NeedsAtLeastOne),
        Function::Arcosh => x.acosh(precision)?,
        Function::Artanh if size_against_one()?.is_ge() => {
            return Err(Undefined::NeedsOpenUnitRange);
        }
        Function::Artanh => x.atanh(precision)?,
        _ => return Err(Undefined::NeedsIntegers),
    })
}

/// With any real exponent: exp(y ln x).
pub(super) fn power(
    base: &Enclosure,
    exponent: &Enclosure,
    precision: Precision,
) -> Computed<Interval> {
    let (base, exponent) = (real(base)?, real(exponent)?);
    match base.sign()? {
        sign if sign.is_lt() => Err(Undefined::NegativeBase),
        sign if sign.is_gt() => Ok(base
            .ln(precision)?
            .times(exponent, precision)?
            .exp(precision)?),
        _ if exponent.sign()?.is_gt() => Ok(Interval::default()),
        _ => Ok(base.inverse(precision)?),
    }
}
