//! Exact values of the real functions, where they have one.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::error::Undefined;
use super::evaluator::Computed;
use crate::algebra::{Budget, Value};
use crate::syntax::Function;

/// `base` is that of a logarithm.
pub(super) fn value(
    function: Function,
    x: &Value,
    base: Option<&Value>,
    budget: &Budget,
) -> Computed<Value> {
    let ratio = |above: Value, below: Value| {
        if below.is_zero() {
            return Err(Undefined::Pole);
        }
        Ok(above.over(&below, budget)?)
    };
    match function {
        Function::Ln | Function::Log | Function::LogToBase => logarithm(x, base, budget),
        Function::Exp => {
            let exponent: i32 = x.to_whole().ok_or(Undefined::Transcendental)?;
            Ok(Value::letter('e').power(&exponent.into(), budget)?)
        }
        Function::Sin => sine(x, budget),
        Function::Cos => cosine(x, budget),
        Function::Tan => ratio(sine(x, budget)?, cosine(x, budget)?),
        Function::Cot => ratio(cosine(x, budget)?, sine(x, budget)?),
        Function::Sec => ratio(Value::ONE, cosine(x, budget)?),
        Function::Csc => ratio(Value::ONE, sine(x, budget)?),
        Function::Arcsin => angle(Function::Sin, f64::asin, x, budget),
        Function::Arccos => angle(Function::Cos, f64::acos, x, budget),
        Function::Arctan => angle(Function::Tan, f64::atan, x, budget),
        Function::Cosh if x.is_zero() => Ok(Value::ONE),
        Function::Arcosh if *x == Value::ONE => Ok(Value::ZERO),
        Function::Sinh | Function::Tanh | Function::Arsinh | Function::Artanh if x.is_zero() => {
            Ok(Value::ZERO)
        }
        _ => Err(Undefined::Transcendental),
    }
}

/// The multiple of π/12 at which a function has the value x. The float only proposes one.
fn angle(
    function: Function,
    inverse: fn(f64) -> f64,
    x: &Value,
    budget: &Budget,
) -> Computed<Value> {
    let estimate = inverse(x.to_f64().ok_or(Undefined::Transcendental)?) * 12.0 / PI;
    if (estimate - estimate.round()).abs() < 1e-6 {
        let angle = Value::letter('π')
            .times(&Value::integer(estimate.round() as i64), budget)?
            .over(&Value::integer(12), budget)?;
        if value(function, &angle, None, budget).as_ref() == Ok(x) {
            return Ok(angle);
        }
    }
    Err(Undefined::Transcendental)
}

/// The k of eᵏ.
fn exponent_of_e(number: &Value, budget: &Budget) -> Option<Value> {
    let &(_, exponent) = number.terms().first()?.monomial.powers().first()?;
    let power = Value::letter('e').power(&exponent.into(), budget).ok()?;
    (power == *number).then(|| Value::integer(exponent.into()))
}

/// Without a base it is the natural one.
fn logarithm(number: &Value, base: Option<&Value>, budget: &Budget) -> Computed<Value> {
    if let (Some(exponent), None) = (exponent_of_e(number, budget), base) {
        return Ok(exponent);
    }
    require_logarithm(number, base)?;
    let exact = match base {
        Some(base) => number.exact_logarithm(base, budget)?,
        None => (*number == Value::ONE).then_some(Value::ZERO),
    };
    exact.ok_or(Undefined::Transcendental)
}

/// ⌊log⌋ or ⌈log⌉, which are exact even where the logarithm is not.
pub(super) fn rounded_logarithm(
    number: &Value,
    base: &Value,
    rounds_up: bool,
    budget: &Budget,
) -> Computed<Value> {
    require_logarithm(number, Some(base))?;
    if base.minus(&Value::ONE, budget)?.sign() != Some(Ordering::Greater) {
        return Err(Undefined::Transcendental);
    }
    Ok(Value::integer(if rounds_up {
        -number.inverse(budget)?.floor_logarithm(base, budget)?
    } else {
        number.floor_logarithm(base, budget)?
    }))
}

fn require_logarithm(number: &Value, base: Option<&Value>) -> Computed<()> {
    let is_positive = |value: &Value| value.sign() == Some(Ordering::Greater);
    if number.has_symbols() || base.is_some_and(Value::has_symbols) {
        Err(Undefined::NeedsSign)
    } else if is_positive(number)
        && base.is_none_or(|base| is_positive(base) && *base != Value::ONE)
    {
        Ok(())
    } else {
        Err(Undefined::NeedsPositive)
    }
}

/// cos θ + i sin θ, for a multiple θ of π/12.
pub(crate) fn on_unit_circle(angle: &Value, budget: &Budget) -> Computed<Value> {
    let in_pi = angle.over(&Value::letter('π'), budget)?;
    let twelfths: i64 = in_pi
        .times(&Value::integer(12), budget)?
        .to_whole()
        .ok_or(Undefined::Transcendental)?;
    // π/12 is π/3 − π/4.
    let i = Value::imaginary_unit();
    let root = |whole| Value::integer(whole).sqrt(budget);
    let sixty = Value::ONE
        .plus(&root(-3)?, budget)?
        .over(&Value::integer(2), budget)?;
    let minus_45 = Value::ONE.minus(&i, budget)?.over(&root(2)?, budget)?;
    let fifteen = sixty.times(&minus_45, budget)?;
    Ok(fifteen.power(&twelfths.rem_euclid(24).into(), budget)?)
}

/// cos θ + i sin θ, for a multiple θ of π/8 or of π/10. Between bounds, a turn by such an angle
/// would stop at the first term that is 0.
fn with_nested_roots(angle: &Value, budget: &Budget) -> Computed<Value> {
    let in_pi = angle.over(&Value::letter('π'), budget)?;
    let root = |whole| Value::integer(whole).sqrt(budget);
    let quotient = |above: Value, below| above.over(&Value::integer(below), budget);
    for parts in [8, 10] {
        let Some(count) = in_pi
            .times(&Value::integer(parts), budget)?
            .to_whole::<i64>()
        else {
            continue;
        };
        let (cosine, sine) = if parts == 8 {
            let cosine = quotient(root(2)?.plus(&Value::integer(2), budget)?.sqrt(budget)?, 2)?;
            let tangent = root(2)?.minus(&Value::ONE, budget)?;
            (cosine.clone(), cosine.times(&tangent, budget)?)
        } else {
            let cosine = quotient(
                root(20)?.plus(&Value::integer(10), budget)?.sqrt(budget)?,
                4,
            )?;
            (cosine, quotient(root(5)?.minus(&Value::ONE, budget)?, 4)?)
        };
        let point = cosine.plus(&sine.times(&Value::imaginary_unit(), budget)?, budget)?;
        return Ok(point.power(&count.rem_euclid(2 * parts).into(), budget)?);
    }
    Err(Undefined::Transcendental)
}

fn cosine(angle: &Value, budget: &Budget) -> Computed<Value> {
    let point = match on_unit_circle(angle, budget) {
        Err(Undefined::Transcendental) => with_nested_roots(angle, budget)?,
        outcome => outcome?,
    };
    let twice = point.plus(&point.inverse(budget)?, budget)?;
    Ok(twice.over(&Value::integer(2), budget)?)
}

fn sine(angle: &Value, budget: &Budget) -> Computed<Value> {
    let right_angle = Value::letter('π').over(&Value::integer(2), budget)?;
    cosine(&angle.minus(&right_angle, budget)?, budget)
}
