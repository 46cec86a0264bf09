//! The closed form, written out term by term.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::View;
use crate::algebra::{Budget, MILLION};
use crate::link::Selection;
use crate::markup::{Math, Notation, math};
use crate::strip::Strip;

const MOST_SUMMANDS: usize = 40;
/// The written-out sum ends after about this many characters.
const SUM_ROOM: usize = 230;
const SUM_WORK: u64 = 15 * MILLION;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Summand {
    /// As `cell` has it in a link.
    pub(crate) cell: String,
    pub(crate) math: Math,
}

/// The first terms of the closed form that are not zero.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct WrittenSum {
    /// `None` stands for terms that are not written.
    pub(crate) terms: Vec<Option<Summand>>,
}

impl WrittenSum {
    /// In the order of the screen.
    pub(crate) fn of(view: &dyn View, main: &Strip, notation: Notation) -> Self {
        let Some(theorem) = view.theorem() else {
            return Self::default();
        };
        let budget = Budget::new(SUM_WORK);
        let start = main
            .positions(&view.first_summand(), &(theorem.vector.length() - 1u8))
            .0;
        let next = |position: &BigUint| main.nonzero_from(&(position + 1u8), true);
        let positions = std::iter::successors(main.nonzero_from(&start, true), next);
        let mut terms = Vec::new();
        let mut used = 0;
        for index in positions.filter_map(|position| main.index_at(&position)) {
            let has_room = terms.len() < MOST_SUMMANDS && used < SUM_ROOM;
            let Some(term) = has_room
                .then(|| summand(view, &index, notation, &budget))
                .flatten()
            else {
                terms.push(None);
                break;
            };
            used += term.math.plain().chars().count() + 1;
            terms.push(Some(term));
        }
        Self { terms }
    }

    /// With a later term added after the dots.
    pub(super) fn including(
        mut self,
        view: &dyn View,
        index: &BigUint,
        notation: Notation,
        budget: &Budget,
    ) -> Self {
        let cell = Selection::cell_text(index);
        let is_missing = self.terms.last() == Some(&None)
            && *index >= view.first_summand()
            && self.terms.iter().flatten().all(|term| term.cell != cell);
        if let Some(term) = is_missing
            .then(|| summand(view, index, notation, budget))
            .flatten()
        {
            self.terms.extend([Some(term), None]);
        }
        self
    }

    pub(crate) fn pieces(&self) -> Vec<Math> {
        let piece = |(at, term): (usize, &Option<Summand>)| {
            let term = term.as_ref().map_or(math!("⋯"), |term| term.math.clone());
            if at == 0 { term } else { math!("{}+#", term) }
        };
        self.terms.iter().enumerate().map(piece).collect()
    }
}

fn summand(
    view: &dyn View,
    index: &BigUint,
    notation: Notation,
    budget: &Budget,
) -> Option<Summand> {
    let term = view.theorem()?.term(index, budget).ok()?;
    Some(Summand {
        cell: Selection::cell_text(index),
        math: view.summand(index, &term, notation),
    })
}
