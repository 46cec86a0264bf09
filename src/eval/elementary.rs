//! Exact values of logarithms, sines and cosines, where they have one.

use std::cmp::Ordering;

use super::error::Undefined;
use super::evaluator::Computed;
use crate::algebra::{Budget, Value};

/// Without a base it is the natural one.
pub(super) fn logarithm(number: &Value, base: Option<&Value>, budget: &Budget) -> Computed<Value> {
    require_logarithm(number, base)?;
    let exact = match base {
        Some(base) => number.exact_logarithm(base, budget)?,
        None => (*number == Value::ONE).then_some(Value::ZERO),
    };
    exact.ok_or(Undefined::IrrationalLogarithm)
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
        return Err(Undefined::IrrationalLogarithm);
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
        .ok_or(Undefined::NeedsAngle)?;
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

pub(super) fn cosine(angle: &Value, budget: &Budget) -> Computed<Value> {
    let point = on_unit_circle(angle, budget)?;
    let twice = point.plus(&point.inverse(budget)?, budget)?;
    Ok(twice.over(&Value::integer(2), budget)?)
}

pub(super) fn sine(angle: &Value, budget: &Budget) -> Computed<Value> {
    let right_angle = Value::letter('π').over(&Value::integer(2), budget)?;
    cosine(&angle.minus(&right_angle, budget)?, budget)
}
