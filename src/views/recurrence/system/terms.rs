//! The terms of a system, with what is to be said of them.

use super::TypedSystem;
use crate::algebra::Number;
use crate::document::{NamedTerms, Terms};
use crate::eval::TermId;
use crate::markup::Ink;
use crate::recurrence::Column;
use crate::syntax::Source;
use crate::views::recurrence::read::is_final;
use crate::views::recurrence::table::zero_note;
use crate::views::recurrence::terms::{ROUNDING_NOTE, inexact_from, stop_before};

pub(super) fn of(view: &TypedSystem) -> Option<Terms> {
    let TypedSystem { system, last, .. } = view;
    let columns = view.columns();
    let own = columns
        .iter()
        .find(|column| column.sequence == last.sequence)?;
    let name = |term| system.term_name(term).plain();

    let mut notes = Vec::from_iter(view.terms.has_rounded().then(|| ROUNDING_NOTE.to_owned()));
    notes.extend(
        view.terms
            .assumed_zero()
            .map(|cell| zero_note(system, cell)),
    );
    notes.extend(
        columns
            .iter()
            .filter_map(first_inexact)
            .min()
            .map(|term| inexact_from(&name(term))),
    );

    // Intervals cannot hold a symbol.
    let is_whole = own.next() > *last;
    let needs_numbers = !is_whole
        && system.has_unknowns()
        && view
            .terms
            .error(own.sequence)
            .is_some_and(|error| error.leaves_exact_numbers());
    let source = Source::new(&view.scene.text("rule"));
    let fault = |column: &Column| {
        let error = column
            .error
            .as_ref()
            .filter(|error| is_final(error) && !needs_numbers)?;
        Some(system.explain(error, &source))
    };
    // One fault ends all the sequences that use its term, and is said once.
    for message in columns
        .iter()
        .filter_map(fault)
        .map(|diagnostic| diagnostic.message())
    {
        if !notes.contains(&message) {
            notes.push(message);
        }
    }
    let unfinished = columns
        .iter()
        .filter(|column| column.next().index <= last.index && fault(column).is_none());
    notes.extend(
        unfinished
            .map(Column::next)
            .min()
            .map(|term| stop_before(&name(term), needs_numbers)),
    );

    let named = |column: &Column| {
        let own_name = system.name(column.sequence);
        NamedTerms {
            word: own_name.word.clone(),
            term: own_name.at(system.variable(last.sequence)),
            ink: Ink::of_sequence(column.sequence),
            first: column.first,
            numbers: column.terms.clone(),
        }
    };
    Some(Terms {
        first: own.first,
        numbers: own.terms.clone(),
        sparse_indices: None,
        is_whole,
        needs_numbers,
        notes,
        refusal: fault(own).map(|diagnostic| ("rule", diagnostic)),
        sequences: columns.iter().map(named).collect(),
    })
}

fn first_inexact(column: &Column) -> Option<TermId> {
    let at = column
        .terms
        .iter()
        .position(|term| matches!(term, Number::Approximate(_)))?;
    Some(TermId::new(column.sequence, column.first + at as i64))
}
