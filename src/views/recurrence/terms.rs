//! The terms of a typed rule, with what is to be said of them.

use super::read::{Problem, is_final};
use crate::algebra::{Budget, MILLION, Number};
use crate::document::Terms;
use crate::eval::Undefined;
use crate::model::{Equation, Rule, StepError};
use crate::recurrence::{Continued, Listed, TermsWithGaps};
use crate::syntax::{Diagnostic, Form, Function, Source};

pub(super) const INTERVAL_WORK: u64 = 6000 * MILLION;
/// In characters.
const VALUE_ROOM: usize = 18;
const LISTING_WORK: u64 = 1500 * MILLION;
pub(super) const INTERVAL_NOTE: &str =
    "Terms marked ≈ come from interval arithmetic, and every digit shown is right.";
pub(super) const ROUNDING_NOTE: &str = "An index that is not whole, such as n/2, is rounded down.";

pub(super) fn of(problem: &Problem, source: &Source) -> Terms {
    match &problem.with_gaps {
        Some(exact)
            if problem
                .terms
                .error()
                .is_some_and(|error| error.leaves_exact_numbers()) =>
        {
            partly_exact(problem, exact, source)
        }
        Some(terms) => with_gaps(problem, terms),
        None => in_a_row(problem, source),
    }
}

pub(super) fn inexact_from(term: &str) -> String {
    format!(
        "From {term} on, exact values are left out: they are too long, too much work, or not made \
         of fractions and square roots. {INTERVAL_NOTE}"
    )
}

/// For terms that end although the next one exists.
pub(super) fn stop_before(term: &str, needs_numbers: bool) -> String {
    if needs_numbers {
        format!(
            "The terms stop before {term}, which this page cannot compute with symbols in it. \
             With a number for each symbol they go on."
        )
    } else {
        format!(
            "The terms stop before {term}: it is too near 0 to tell, or takes too much work to be sure of."
        )
    }
}

/// Why the next term does not exist. Of a map it also gives the term that is outside its domain.
pub(super) fn why_none(
    rule: &Rule,
    error: &StepError,
    last: Option<&Number>,
    source: &Source,
) -> Diagnostic {
    let mut diagnostic = rule.explain(error, source);
    let index = error.term.index.n;
    if let Some(last) = last
        && error.reason().is_some_and(Undefined::is_outside_domain)
        && rule.map_from().is_some_and(|from| from <= index)
    {
        let name = rule.name().at(index - 1).plain();
        let value = rule.notation().shown(last, VALUE_ROOM).math();
        let value = value.after_equals().plain();
        diagnostic.cause += &format!(" The orbit has left the map’s domain at {name}{value}.");
    }
    diagnostic
}

/// A root of a negative number is no error, but it may be a surprise.
fn leaving_the_reals(rule: &Rule, terms: &[Number]) -> Option<String> {
    let mut parts = rule.equations().iter().flat_map(Equation::parts);
    let is_root = |form: &Form| match form {
        Form::Power(_, exponent) => exponent
            .as_constant()
            .is_none_or(|constant| constant.to_integer().is_none()),
        _ => matches!(form, Form::Call(Function::Sqrt, _)),
    };
    let has_root = parts.any(|part| part.find(&is_root).is_some() && part.has_term());
    if !has_root || rule.uses('i') {
        return None;
    }
    let is_complex = |term: &Number| term.to_complex().is_some_and(|z| z.im != 0.0);
    let index = rule.base() + terms.iter().position(is_complex)? as i64;
    rule.stated(index).is_none().then(|| {
        format!(
            "{} is not real: its step takes a root of a negative number. The terms go on \
             as complex numbers.",
            rule.name().at(index).plain()
        )
    })
}

/// Some terms have no exact value, but the last one does not need those.
fn partly_exact(problem: &Problem, exact: &TermsWithGaps, source: &Source) -> Terms {
    let mut terms = in_a_row(problem, source);
    let listed = exact.listed(&Budget::new(LISTING_WORK)).terms;
    terms.notes = Vec::from_iter(exact.has_rounded().then(|| ROUNDING_NOTE.to_owned()));
    if !terms.is_whole {
        let (indices, numbers) = listed
            .into_iter()
            .map(|(index, value)| (index, Number::Exact(value)))
            .unzip();
        terms
            .notes
            .push("The terms without an exact value are left out.".to_owned());
        return Terms {
            numbers,
            sparse_indices: Some(indices),
            is_whole: true,
            needs_numbers: false,
            refusal: None,
            ..terms
        };
    }
    for (index, value) in listed {
        terms.numbers[(index - terms.first) as usize] = Number::Exact(value);
    }
    terms.notes.push(INTERVAL_NOTE.to_owned());
    terms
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
        notes.push(inexact_from(&name(rule.base() + at as i64)));
    }
    // Intervals cannot hold a symbol.
    let needs_numbers = next <= *n
        && exact
            .error()
            .is_some_and(|error| error.leaves_exact_numbers())
        && rule.system().has_unknowns();
    notes.extend(leaving_the_reals(rule, &terms));
    let refusal = error
        .filter(|error| is_final(error) && !needs_numbers)
        .map(|error| ("rule", why_none(rule, &error, terms.last(), source)));
    match &refusal {
        Some((_, diagnostic)) => notes.push(diagnostic.message()),
        None if next <= *n => notes.push(stop_before(&name(next), needs_numbers)),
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
        needs_numbers,
        notes,
        refusal,
        sequences: Vec::new(),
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
        needs_numbers: false,
        notes,
        refusal: None,
        sequences: Vec::new(),
    }
}
