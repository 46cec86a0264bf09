//! Proof by induction: the formula, put into both sides of a linear rule, makes them equal.

use super::extent::Extent;
use super::normal_form::NormalForms;
use super::zeros::Zeros;
use crate::algebra::Budget;
use crate::model::Rule;
use crate::syntax::Expr;

/// With a higher order the fractions grow too large.
const MOST_ORDER: usize = 12;

/// The last index of the base case, and whether the formula is known to have a value at all
/// indices that the rule has one at.
pub(super) fn deciding_index(
    rule: &Rule,
    formula: &Expr,
    from: i64,
    reach: Extent,
    budget: &Budget,
) -> Option<(i64, bool)> {
    let linear = rule
        .linear()
        .filter(|linear| linear.order() <= MOST_ORDER)?;
    let order = linear.order() as i64;
    // The step is the one to the index n + order, so that no sum has to be taken apart backwards.
    let mut forms = NormalForms::new(budget);
    let mut difference = forms.of(&linear.forcing, order)?;
    for (&lag, coefficient) in &linear.lags {
        let summand = forms
            .of(coefficient, order)?
            .times(&forms.of(formula, order - lag as i64)?, budget)
            .ok()?;
        difference = difference.plus(&summand, budget).ok()?;
    }
    let left = forms
        .of(&linear.leading, order)?
        .times(&forms.of(formula, order)?, budget)
        .ok()?;
    if !forms.is_zero(&difference.plus(&left.negated(), budget).ok()?.numerator)? {
        return None;
    }
    let zeros = Zeros::of(&[formula], None, budget)?;
    let base_end = (forms.valid_from.max(from) + order)
        .max(linear.holds_from)
        .max(zeros.horizon);
    // Where the formula divides by 0 and the rule goes on, the formula is wrong.
    let is_past_end = |index: i64| matches!(reach, Extent::EndsAt(end) if index > end);
    if zeros
        .indices
        .iter()
        .any(|&index| index > base_end && !is_past_end(index))
    {
        return None;
    }
    Some((base_end, zeros.are_all))
}
