//! Whether a formula gives the terms of a rule. It is given the rule and the formula, and nothing
//! of how the formula was found.
//!
//! Each method yields an index such that agreement up to there is agreement for good. The formula
//! is then compared with the terms, exactly and in the very form in which it is shown.
//!
//! | Method | Applies to |
//! |---|---|
//! | [`order`] | constant coefficients, with polynomials times powers as formula and forcing |
//! | [`induction`] | any rule of fixed order, with factorials, powers and sums in the formula |
//!
//! [`extent`] says how far the rule has terms at all, and [`system`] whether a rule follows from
//! a system.

pub(crate) mod asymptotic;
mod compare;
mod extent;
mod induction;
mod normal_form;
mod order;
pub(crate) mod system;
mod total;
mod zeros;

use std::rc::Rc;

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
    Refuted { at: i64 },
    /// It agrees with the terms before this index, and no more is known.
    Undecided { at: i64 },
}

/// `formula` is in the letter n, and is claimed for the indices from `from` on.
pub(crate) fn verdict(rule: &Rc<Rule>, formula: &Expr, from: i64, budget: &Budget) -> Verdict {
    judged(rule, formula, from, SEARCHED, budget)
}

/// Like [`verdict`], for a caller that has no use for a counterexample.
pub(crate) fn proof(rule: &Rc<Rule>, formula: &Expr, from: i64, budget: &Budget) -> Option<Extent> {
    match judged(rule, formula, from, 0, budget) {
        Verdict::Proved(extent) => Some(extent),
        Verdict::Refuted { .. } | Verdict::Undecided { .. } => None,
    }
}

fn judged(rule: &Rc<Rule>, formula: &Expr, from: i64, searched: i64, budget: &Budget) -> Verdict {
    let (mut reach, checked_up_to) = extent::with_horizon(rule, budget);
    let mut is_formula_total = true;
    let deciding = order::deciding_index(rule, formula, from, budget).or_else(|| {
        let proof = induction::induction(rule, formula, from, reach, budget)?;
        is_formula_total = proof.is_formula_total;
        if proof.is_rule_total {
            reach = Extent::Endless;
        }
        Some(proof.base_end)
    });
    let mut last = deciding.map_or(from + searched, |index| index.max(checked_up_to));
    if let Extent::EndsAt(end) = reach {
        last = if end <= from + SEARCHED && deciding.is_none() {
            end
        } else {
            last.min(end)
        };
    }
    let undecided = Verdict::Undecided { at: last + 1 };
    match (
        compare::agreement(rule, formula, from..=last, budget),
        reach,
    ) {
        (Agreement::DiffersAt(at), _) => Verdict::Refuted { at },
        (Agreement::UnknownAt(at), _) => Verdict::Undecided { at },
        // A short sequence is decided by its terms.
        (Agreement::Whole, Extent::EndsAt(end)) if end == last => Verdict::Proved(reach),
        _ if deciding.is_none() => undecided,
        _ if is_formula_total => Verdict::Proved(reach),
        (_, Extent::EndsAt(_)) => undecided,
        _ => Verdict::Proved(Extent::Unknown),
    }
}

#[cfg(test)]
mod tests;
