//! Whether a formula gives the terms of a rule. It is given the rule and the formula, and nothing
//! of how the formula was found.
//!
//! Each method yields an index such that agreement up to there is agreement for good. The formula
//! is then compared with the terms, exactly and in the very form in which it is shown.
//!
//! | Method | Applies to |
//! |---|---|
//! | [`order`] | constant coefficients, with polynomials times powers as formula and forcing |
//! | [`induction`] | any linear rule, with factorials, powers, sums and products in the formula |
//!
//! [`extent`] says how far the rule has terms at all.

mod compare;
mod extent;
mod induction;
mod normal_form;
mod order;
mod total;
mod zeros;

use std::rc::Rc;

#[cfg(test)]
pub(crate) use compare::without_root_sums;
pub(crate) use extent::{Extent, extent};

use crate::algebra::Budget;
use crate::model::Rule;
use crate::syntax::Expr;
use compare::Agreement;

/// Where no method applies, a counterexample is looked for among this many terms.
const SEARCHED: i64 = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    /// For all indices of this extent.
    Proved(Extent),
    /// The first index at which it differs from the term.
    Refuted {
        at: i64,
    },
    Undecided,
}

/// `formula` is in the letter n, and is claimed for the indices from `from` on.
pub(crate) fn verdict(rule: &Rc<Rule>, formula: &Expr, from: i64, budget: &Budget) -> Verdict {
    let (reach, checked_up_to) = extent::with_horizon(rule, budget);
    let deciding = order::deciding_index(rule, formula, from, budget)
        .map(|index| (index, true))
        .or_else(|| induction::deciding_index(rule, formula, from, reach, budget));
    let mut last = deciding.map_or(from + SEARCHED, |(index, _)| index.max(checked_up_to));
    let mut is_decided = deciding.is_some();
    // A short sequence is decided by its terms.
    if let Extent::EndsAt(end) = reach
        && end <= last
    {
        last = end;
        is_decided = true;
    }
    match compare::agreement(rule, formula, from..=last, budget) {
        Agreement::DiffersAt(at) => Verdict::Refuted { at },
        Agreement::Whole if is_decided => match (reach, deciding) {
            (Extent::EndsAt(end), _) if end == last => Verdict::Proved(reach),
            (Extent::Endless, Some((_, false))) => Verdict::Proved(Extent::Unknown),
            (Extent::EndsAt(_), Some((_, false))) => Verdict::Undecided,
            _ => Verdict::Proved(reach),
        },
        _ => Verdict::Undecided,
    }
}

#[cfg(test)]
mod tests;
