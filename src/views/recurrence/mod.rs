//! Any recurrence that a user types. It extends the paper's method beyond its theorems.
//!
//! The text decides which of three views it gets: [`single`] for one sequence, [`system`] for
//! several, and [`table`] for two indices. [`far`] stands in front of the first two where n is very
//! large.

mod bifurcation;
mod choices;
mod claim;
mod echo;
mod experiments;
mod far;
mod glossary;
mod growth;
mod guessing;
mod orbit;
mod read;
mod recursion_tree;
mod residues;
mod several;
mod single;
mod sliders;
mod solution;
mod starts;
mod strips;
mod system;
mod table;
mod terms;
mod theorems;
mod unknowns;
mod working;

use std::rc::Rc;

use super::collect::COLLECT;
use super::reader::Reader;
use super::spec::{Field, Spec};
use super::zeros::HIDE_ZEROS;
use crate::algebra::{Budget, MILLION};
use crate::document::{Appendix, Importance, View};
use crate::link::key;
use crate::markup::{Ink, Notation};
use crate::model::Rule;
use crate::syntax::{Definition, Source};
use read::Model;
use single::TypedRule;
use solution::Question;
use system::TypedSystem;
use table::TypedTable;

pub(crate) use claim::KEY as CLAIM;
pub(crate) use starts::{Slot, with_slot};

const BUILDING_WORK: u64 = 1500 * MILLION;

pub(super) static SPEC: Spec = Spec {
    id: "recurrence",
    title: "Your recurrence",
    source: "any rule",
    definition: "",
    fields: &[
        Field {
            hint: Some("such as a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"),
            ..Field::new(
                "rule",
                r"\text{Rule}",
                "the recurrence, with its starting values",
                Ink::Filler,
            )
            .wide(70)
        },
        Field::new("start", r"\text{start}", "the starting values", Ink::Start),
        Field::new(
            "first",
            r"\text{first index}",
            "the first index",
            Ink::Filler,
        )
        .wide(3),
        Field::new(
            key::OF,
            r"\text{show}",
            "the sequence that the answer is about",
            Ink::Filler,
        ),
        Field::new(key::K, "k", "the column", Ink::Filler),
        Field::new(
            key::ROWS,
            r"\text{rows}",
            "the number of rows that are drawn",
            Ink::Filler,
        ),
        Field::new(
            CLAIM,
            r"\text{my formula}",
            "Check my formula: your own formula for the term",
            Ink::Filler,
        )
        .wide(14),
        Field {
            hint: Some("a value"),
            ..Field::new(
                key::PASSES,
                r"\text{First term past}",
                "First term past: a value that the terms may pass",
                Ink::Filler,
            )
            .wide(11)
        },
        Field::new(
            key::SECOND,
            r"\text{Second start}",
            "Second start: another value for the start",
            Ink::Filler,
        )
        .wide(11),
        Field {
            hint: Some("digits"),
            ..Field::new(
                key::CALCULATOR,
                r"\text{As a calculator would}",
                "As a calculator would: its significant digits",
                Ink::Filler,
            )
            .wide(11)
        },
    ],
    switches: &[COLLECT, HIDE_ZEROS],
    legend: &[],
    glossary: glossary::GLOSSARY,
    build,
};

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let read::Opening {
        model,
        first,
        guessed,
    } = read::opening(reader)?;
    match model {
        Model::Rule(rule) => {
            let (problem, far) = read::problem(reader, *rule, first, guessed)?;
            Some(far::around(TypedRule::new(reader, problem), far))
        }
        Model::System(system) => {
            let chosen = several::read(reader, *system, first)?;
            if chosen.system.name(chosen.of).has_two_indices {
                Some(Rc::new(TypedTable::read(reader, chosen)?))
            } else {
                let (system, far) = TypedSystem::read(reader, chosen)?;
                Some(far::around(system, far))
            }
        }
    }
}

/// The solution of a theorem's recurrence; nothing where no formula is found.
pub(super) fn solution_of(as_rule: &Definition, notation: Notation) -> Appendix {
    let mut definition = as_rule.clone();
    definition.sequences[0].is_subscripted = true;
    let budget = &Budget::new(BUILDING_WORK);
    let Ok(mut rule) = Rule::new(&definition, &Source::new(""), false, budget) else {
        return Appendix::default();
    };
    rule.set_notation(notation);
    let question = Question {
        is_aside: true,
        ..Question::default()
    };
    let mut appendix = solution::appendix(&Rc::new(rule), &question);
    if appendix.solved.is_none() {
        return Appendix::default();
    }
    // There the theorem is the subject, and this working only an aside.
    for section in &mut appendix.sections {
        if section.importance == Importance::Working {
            section.importance = Importance::Further;
        }
    }
    appendix
}

#[cfg(test)]
mod tests;
