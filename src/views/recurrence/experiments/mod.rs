//! Three things to try with a sequence: when it passes a value, what a second start makes of it,
//! and what a calculator does.

mod companion;
mod passage;

use std::ops::RangeInclusive;

use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::{Appendix, Block, Sketch};
use crate::eval::{TermId, read_number};
use crate::link::key;
use crate::markup::{math, prose};
use crate::model::System;
use crate::recurrence::Run;
use crate::syntax::Diagnostic;
use crate::views::error::InputError;
use crate::views::reader::Reader;
use companion::Companion;
use passage::Passage;

/// With fewer than four, a calculator would round the indices too.
const DIGITS: RangeInclusive<u32> = 4..=30;
const EXPERIMENT_WORK: u64 = 1500 * MILLION;
/// So many terms are compared with those of a companion.
const MOST_COMPARED: usize = 1000;
const SECOND_START: &str = "second-start";

#[derive(Default)]
pub(super) struct Experiments {
    passage: Option<Passage>,
    /// The system with the other start, and that start's term.
    second: Option<(System, TermId)>,
    /// Its significant digits.
    calculator: Option<u32>,
}

/// `None` if the field is empty or faulty.
fn field<T>(
    reader: &mut Reader,
    key: &str,
    system: &System,
    read: impl Fn(&str, &Budget) -> Result<T, Diagnostic>,
) -> Option<T> {
    if reader.scene.text(key).trim().is_empty() {
        return None;
    }
    let found = if system.has_unknowns() {
        reader.refuse(key, InputError::ExperimentWithSymbols)
    } else {
        reader.read(key, read)
    };
    reader.set_aside(key);
    found
}

fn number(text: &str, budget: &Budget) -> Result<Value, Diagnostic> {
    read_number(text, budget)?.value(budget)
}

impl Experiments {
    pub(super) fn read(reader: &mut Reader, system: &System, sequence: usize) -> Self {
        // The sequence's own last start, from which its steps go on.
        let starts = || system.starts().map(|(term, _)| term);
        let own = starts().filter(|term| term.sequence == sequence).last();
        let start = own.or(starts().next());
        reader.form.second_of = start.map(|term| math!("#=", system.term_name(term)));
        Self {
            passage: field(reader, key::PASSES, system, Passage::read),
            second: field(reader, key::SECOND, system, |text, budget| {
                let start = start.ok_or(InputError::NoStartToChange)?;
                let value = number(text, budget)?;
                if value.has_unknowns() {
                    return Err(InputError::BadSecondStart.into());
                }
                let mut second = system.clone();
                second.state(start, value);
                Ok((second, start))
            }),
            calculator: field(reader, key::CALCULATOR, system, |text, budget| {
                let digits = number(text, budget)?.to_whole();
                Ok(digits.filter(|digits| DIGITS.contains(digits)).ok_or(
                    InputError::BadDigits {
                        least: *DIGITS.start(),
                        most: *DIGITS.end(),
                    },
                )?)
            }),
        }
    }

    /// Whether one of them has a picture, which is then the main one.
    pub(super) fn has_picture(&self) -> bool {
        self.second.is_some() || self.calculator.is_some()
    }

    /// `terms` are those of the run.
    pub(super) fn add_to(&self, appendix: &mut Appendix, run: Run, terms: &[Number]) {
        let budget = || Budget::new(EXPERIMENT_WORK);
        if let Some(passage) = &self.passage {
            let (sentence, index) = passage.first(run, &budget());
            appendix.add_finding(sentence);
            appendix.first_passage = index.map(|index| index.to_string());
        }
        let terms = &terms[..terms.len().min(MOST_COMPARED + 1)];
        let run = Run {
            last: run.first + terms.len() as i64 - 1,
            ..run
        };
        if let Some(digits) = self.calculator {
            let rounded = run.on_calculator(digits, &budget());
            let companion = Companion {
                id: "calculator",
                title: "Calculator",
                names: ["true", "calculator"],
                about: prose!("a calculator with # digits", digits as usize),
                terms: rounded.into_iter().map(Number::Exact).collect(),
            };
            companion.add_to(appendix, run, terms);
        }
        if let Some((system, start)) = &self.second {
            let searched = Run { system, ..run }.until(&|_, _| Ok(false), &budget());
            let value = system
                .stated(*start)
                .map(|value| system.notation().brief(value, 20));
            let companion = Companion {
                id: SECOND_START,
                title: "Two starts",
                names: ["first", "second"],
                about: prose!(
                    "the orbit from $##$",
                    system.term_name(*start),
                    value.unwrap_or_default().after_equals()
                ),
                terms: searched.terms,
            };
            companion.add_to(appendix, run, terms);
        }
    }

    pub(super) fn sketch(&self, wanted: &Sketch, run: Run, budget: &Budget) -> Option<Block> {
        let (Some((system, _)), SECOND_START) = (&self.second, wanted.id.as_str()) else {
            return None;
        };
        let [own, second] = [run, Run { system, ..run }].map(|run| {
            run.in_floats(budget)
                .take(MOST_COMPARED + 1)
                .collect::<Vec<f64>>()
        });
        Some(companion::plot(run, [&own, &second]))
    }
}
