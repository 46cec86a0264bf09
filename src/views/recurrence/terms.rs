//! The terms of a typed rule, with what is to be said of them.

use super::read::{Problem, is_final};
use crate::algebra::{Budget, MILLION, Number};
use crate::document::Terms;
use crate::recurrence::{Continued, Listed, TermsWithGaps};
use crate::syntax::Source;

const INTERVAL_WORK: u64 = 6000 * MILLION;
const LISTING_WORK: u64 = 1500 * MILLION;
const ROUNDING_NOTE: &str = "An index that is not whole, such as n/2, is rounded down.";

pub(super) fn of(problem: &Problem, source: &Source) -> Terms {
    match &problem.with_gaps {
        Some(terms) => with_gaps(problem, terms),
        None => in_a_row(problem, source),
    }
}

fn in_a_row(
    Problem {
        rule,
        n,
        terms: exact,
        ..
    }: &Problem,
    source: &Source,
) -> Terms {
    let name = |index: i64| rule.name().at(index).plain();
    let Continued { terms, error } = exact.continued(&Budget::new(INTERVAL_WORK));
    let next = rule.base() + terms.len() as i64;
    let mut notes = Vec::new();
    if exact.has_rounded() {
        notes.push(ROUNDING_NOTE.to_owned());
    }
    if let Some(at) = terms
        .iter()
        .position(|term| matches!(term, Number::Approximate(_)))
    {
        notes.push(format!(
            "From {} on, exact values are left out: they are too long, or not made of \
             fractions and square roots. Terms marked ≈ come from interval arithmetic, and \
             every digit shown is right.",
            name(rule.base() + at as i64)
        ));
    }
    let refusal = error
        .filter(is_final)
        .map(|error| ("rule", rule.explain(&error, source)));
    match &refusal {
        Some((_, diagnostic)) => notes.push(diagnostic.message()),
        None if next <= *n => notes.push(format!(
            "The terms stop before {}: it takes too much work to be sure of more.",
            name(next)
        )),
        None => {}
    }
    let numbers = terms
        .into_iter()
        .take(rule.position(*n) + 1)
        .skip(rule.position(rule.first()))
        .collect();
    Terms {
        first: rule.first(),
        numbers,
        sparse_indices: None,
        is_whole: next > *n,
        notes,
        refusal,
    }
}

fn with_gaps(Problem { rule, n, .. }: &Problem, terms: &TermsWithGaps) -> Terms {
    let Listed {
        terms: listed,
        first_gap,
    } = terms.listed(&Budget::new(LISTING_WORK));
    let mut notes = Vec::new();
    if terms.has_rounded() {
        notes.push(ROUNDING_NOTE.to_owned());
    }
    if let Some(gap) = first_gap {
        let [gap, last] = [gap, *n].map(|index| rule.name().at(index).plain());
        notes.push(format!("Nothing gives {gap}, and {last} does not need it. The terms without a value are left out."));
    }
    let (indices, numbers) = listed
        .into_iter()
        .map(|(index, value)| (index, Number::Exact(value)))
        .unzip();
    Terms {
        first: rule.first(),
        numbers,
        sparse_indices: first_gap.and(Some(indices)),
        is_whole: true,
        notes,
        refusal: None,
    }
}
