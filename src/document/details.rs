//! The sections that are quick to make, and may follow the pointer: the closed form, its
//! written-out sum, the entry, the range.

use std::rc::Rc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Block, Importance, Prepared, Section};
use crate::algebra::{ArithmeticError, Budget, Result, Value};
use crate::link::Selection;
use crate::markup::{Notation, Prose, math, prose, value};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Details {
    pub(crate) sections: Vec<Rc<Section>>,
    /// The entry in focus, as `cell` has it in a link.
    pub(crate) focus: String,
    /// The entry that is in focus while none is selected or pointed at.
    pub(crate) default_focus: String,
    /// Whether a larger budget would fill in a value.
    pub(crate) is_incomplete: bool,
}

impl Details {
    pub(crate) fn new(
        prepared: &Prepared,
        focus: Option<&BigUint>,
        selection: &Selection,
        work: u64,
    ) -> Self {
        let Prepared { view, notation, .. } = prepared;
        let budget = || Budget::new(work);
        let mut details = Self::default();
        let Some((vector, focus)) = view.vector().zip(focus) else {
            details.add(statement(prepared, None));
            details.add(prepared.step_section());
            return details;
        };
        details.focus = Selection::cell_text(focus);
        let sum = Block::Sum {
            sum: prepared
                .sum
                .clone()
                .including(&**view, focus, *notation, &budget()),
            focus: details.focus.clone(),
        };
        details.add(statement(prepared, Some(sum)));
        let entry = vector.entry(focus, &budget());
        details.is_incomplete = entry == Err(ArithmeticError::OutOfWork);
        let explanation = view.explain(focus, &budget());
        details.add(explanation.map(|explanation| explanation.section(focus, entry, *notation)));
        if let Some((first, last)) = &selection.range {
            let total = vector.range(first, last, &budget());
            details.is_incomplete |= total == Err(ArithmeticError::OutOfWork);
            details.add([range(first, last, total, *notation)]);
        }
        details.add(view.sections(focus, &budget()));
        details
    }

    fn add(&mut self, sections: impl IntoIterator<Item = Section>) {
        self.sections.extend(sections.into_iter().map(Rc::new));
    }

    pub(crate) fn section(&self, id: &str) -> Option<&Rc<Section>> {
        self.sections.iter().find(|section| section.id == id)
    }
}

/// A closed form that is the answer stands alone, so that it fits the first screen. What explains
/// it follows in a section of its own.
fn statement(prepared: &Prepared, sum: Option<Block>) -> Vec<Section> {
    let Some(mut statement) = prepared.view.statement() else {
        return Vec::new();
    };
    match prepared.step() {
        Some(step) if step.symbols.is_empty() => return Vec::new(),
        // The steps light the parts of the formula, so it must stay in sight.
        Some(_) => statement.importance = Importance::Answer,
        None => {}
    }
    let (formulas, remarks): (Vec<Block>, Vec<Block>) = std::mem::take(&mut statement.blocks)
        .into_iter()
        .partition(|block| matches!(block, Block::Formula(_)));
    statement.has_glossary = !formulas.is_empty();
    statement.blocks = formulas;
    let sum = sum.filter(|sum| matches!(sum, Block::Sum { sum, .. } if !sum.terms.is_empty()));
    let title = match sum {
        Some(_) => "The sum written out",
        None => "Notes on the formula",
    };
    let rest: Vec<Block> = sum.into_iter().chain(remarks).collect();
    if statement.importance != Importance::Answer || rest.is_empty() {
        statement.blocks.extend(rest);
        return vec![statement];
    }
    let explanation = Section {
        has_glossary: true,
        ..Section::new(Importance::Detail, title, Prose::default(), rest)
    };
    vec![statement, explanation]
}

fn range(first: &BigUint, last: &BigUint, total: Result<Value>, notation: Notation) -> Section {
    let note = prose!(
        "# of the entries, from $#$ to $#$",
        value::whole(&(last + 1u8 - first)),
        value::index(&(first + 1u8)),
        value::index(&(last + 1u8))
    );
    let sum = Block::equation_in(notation, vec![math!(r"\text{sum}")], total);
    Section::new(Importance::Detail, "Range", note, [sum])
}
