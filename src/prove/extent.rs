//! How far a linear rule has terms: a(n) = a(n-1)/(n-7) has none past a(6).

use super::zeros::Zeros;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::identities::in_powers;
use crate::eval::{Failure, value_of};
use crate::model::{Linear, MOST_STEPS, Rule};
use crate::syntax::Expr;

/// For trying the coefficients index by index, where their zeros cannot be found otherwise.
const SEARCH_WORK: u64 = 20 * MILLION;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extent {
    Endless,
    /// The rule gives no term at the index after this one.
    EndsAt(i64),
    Unknown,
}

pub(crate) fn extent(rule: &Rule, budget: &Budget) -> Extent {
    with_horizon(rule, budget).0
}

/// The extent, given that the terms exist up to the index that comes with it.
pub(super) fn with_horizon(rule: &Rule, budget: &Budget) -> (Extent, i64) {
    let Some(linear) = &rule.satisfied_linear(budget) else {
        return (Extent::Unknown, rule.base());
    };
    let from = linear.holds_from;
    let parts: Vec<Expr> = parts(linear)
        .into_iter()
        .map(|part| in_powers(part, budget))
        .collect();
    let Some(zeros) = Zeros::of(&parts, Some(&linear.leading), budget) else {
        return (searched(linear, i64::MAX), from);
    };
    let first = zeros
        .indices
        .iter()
        .copied()
        .filter(|&index| index >= from)
        .min();
    let extent = match first {
        // It ends at the first known zero at the latest, and is not known to get that far.
        _ if !zeros.are_all => searched(linear, first.unwrap_or(i64::MAX)),
        // Before the horizon a power may still be cancelled, as in 2ⁿ − 1024.
        None => match searched(linear, zeros.horizon) {
            Extent::Unknown => Extent::Endless,
            ending => ending,
        },
        Some(index) if has_no_step(linear, index, budget) => Extent::EndsAt(index - 1),
        Some(_) => Extent::Unknown,
    };
    (extent, from.max(zeros.horizon))
}

/// What a step computes with.
fn parts(linear: &Linear) -> Vec<&Expr> {
    [&linear.leading, &linear.forcing]
        .into_iter()
        .chain(linear.lags.values())
        .collect()
}

fn has_no_step(linear: &Linear, index: i64, budget: &Budget) -> bool {
    let at = |part: &Expr| value_of(part, &[('n', Value::integer(index))], budget);
    let is_undefined =
        |part: &Expr| at(part).is_err_and(|Failure { reason, .. }| reason.is_final());
    at(&linear.leading).is_ok_and(|leading| leading.is_zero())
        || parts(linear).into_iter().any(is_undefined)
}

fn searched(linear: &Linear, up_to: i64) -> Extent {
    let budget = Budget::new(SEARCH_WORK);
    let mut indices = (linear.holds_from..=up_to.min(linear.holds_from + MOST_STEPS))
        .take_while(|_| !budget.has_run_out());
    indices
        .find(|&index| has_no_step(linear, index, &budget))
        .map_or(Extent::Unknown, |index| Extent::EndsAt(index - 1))
}
