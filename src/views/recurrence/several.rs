//! What a system and a table are both read with: the key `of`, and the starting values that the
//! text leaves out.

use std::rc::Rc;

use super::read::Read;
use super::{echo, sliders, starts, unknowns};
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::TermId;
use crate::link::key;
use crate::model::System;
use crate::solve::Working;
use crate::syntax::{Diagnostic, Source};
use crate::views::Choice;
use crate::views::error::InputError;
use crate::views::reader::Reader;
use crate::views::wording::{enumerated, symbols_stand_for};

const CLASSIFYING_WORK: u64 = 200 * MILLION;

pub(super) struct Chosen {
    pub(super) system: Rc<System>,
    /// The sequence that the answer is about.
    pub(super) of: usize,
    /// The rule as a text that reads back, without the symbols for its missing starts.
    pub(super) text: String,
    /// How the stated terms fixed what the text leaves open, if they did.
    pub(super) preamble: Option<Working>,
}

pub(super) fn read(reader: &mut Reader, read: Read<System>, first: Option<i64>) -> Option<Chosen> {
    let Read {
        model: mut system,
        listed,
        definition,
    } = read;
    system.set_notation(reader.scene.notation());
    if let Some(first) = first {
        system.set_first(first);
    }
    let of = read_of(reader, &system);
    let chosen = of.unwrap_or(0);
    reader.form.choice = Some(Choice {
        sequences: system
            .names()
            .iter()
            .map(|name| (name.word.clone(), name.bare()))
            .collect(),
        chosen,
        letter: system.variable(chosen),
        column: None,
    });
    reader.form.first_index = Some(system.base(chosen));

    let leaves_starts_open = listed.is_empty() && reader.scene.text("start").trim().is_empty();
    if leaves_starts_open
        && !reader.wants_symbols()
        && let Some((fixed, working)) = unknowns::fix_system(reader, &system, first.is_none())
    {
        sliders::add(reader, &definition, &system, &[]);
        echo::show_system(reader, &system);
        reader.form.first_index = Some(fixed.base(chosen));
        return Some(Chosen {
            text: system.definition().to_text(),
            system: Rc::new(fixed),
            of: of?,
            preamble: Some(working),
        });
    }

    let lacking = system.missing_starts();
    let missing = fill_starts(reader, &mut system, lacking.clone(), listed);
    sliders::add(reader, &definition, &system, &lacking);
    if reader.wants_symbols() {
        let stated = system
            .starts()
            .map(|(term, _)| term)
            .filter(|term| term.index.k.is_none());
        for term in stated
            .chain(missing.iter().flatten().copied())
            .collect::<Vec<_>>()
        {
            system.state(term, system.symbol_for(term));
        }
    }
    echo::show_system(reader, &system);
    let text = system.definition().to_text();
    if !reader.wants_symbols() {
        leave_open(reader, &mut system, &missing?)?;
    }
    Some(Chosen {
        system: Rc::new(system),
        of: of?,
        text,
        preamble: None,
    })
}

/// The number of the sequence that `of` names; by default the first.
pub(super) fn read_of(reader: &mut Reader, system: &System) -> Option<usize> {
    let words: Vec<String> = system.names().into_iter().map(|name| name.word).collect();
    reader.attempt(key::OF, |text, _| {
        // It may come with its index, as a(n) or a_n.
        let wanted = text
            .split(['(', '_', '['])
            .next()
            .unwrap_or_default()
            .trim();
        if wanted.is_empty() {
            return Ok(0);
        }
        words.iter().position(|word| word == wanted).ok_or_else(|| {
            let error = InputError::NoSuchSequence {
                wanted: Source::excerpt(wanted),
                known: enumerated(&words),
            };
            Diagnostic::from(error).offering(words.iter().cloned())
        })
    })
}

/// States the values that the text lists without their terms, and then those of `start`. Each list
/// has the missing values sequence by sequence. Returns those that are still missing.
fn fill_starts(
    reader: &mut Reader,
    system: &mut System,
    lacking: Vec<TermId>,
    listed: Vec<Option<Value>>,
) -> Option<Vec<TermId>> {
    let lacking = state(reader, "rule", system, lacking, listed)?;
    let text = reader.scene.text("start");
    let items = reader.read("start", |text, budget| {
        starts::read_list(text, lacking.len(), system.lowest_base(), budget)
    });
    reader.form.slots =
        starts::labelled_slots(&text, items.as_deref(), lacking.len(), &|at, is_filled| {
            match lacking.get(at) {
                Some(&term) => Some(system.term_name(term)),
                None => is_filled.then(starts::list_label),
            }
        });
    state(reader, "start", system, lacking, items?)
}

/// Returns the terms that got no value.
fn state(
    reader: &mut Reader,
    key: &str,
    system: &mut System,
    mut lacking: Vec<TermId>,
    values: Vec<Option<Value>>,
) -> Option<Vec<TermId>> {
    if values.iter().skip(lacking.len()).any(Option::is_some) {
        return reader.refuse(
            key,
            InputError::SurplusStarts {
                given: values.len(),
                lacking: lacking.len(),
            },
        );
    }
    for (&term, value) in lacking.iter().zip(values) {
        if let Some(value) = value {
            system.state(term, value);
        }
    }
    lacking.retain(|&term| system.stated(term).is_none());
    Some(lacking)
}

/// A linear system gets a symbol for each missing start. Any other is refused.
fn leave_open(reader: &mut Reader, system: &mut System, missing: &[TermId]) -> Option<()> {
    if missing.is_empty() {
        return Some(());
    }
    let names = enumerated(missing.iter().map(|&term| system.term_name(term).plain()));
    if !system.is_linear_in_terms(&Budget::new(CLASSIFYING_WORK)) {
        starts::offer_any(reader, missing.len());
        return reader.refuse(
            "start",
            InputError::MissingStarts {
                names,
                count: missing.len(),
            },
        );
    }
    for &term in missing {
        system.state(term, system.symbol_for(term));
    }
    reader
        .form
        .notes
        .push(symbols_stand_for(&names, missing.len()));
    Some(())
}
