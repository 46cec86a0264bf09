//! What stands beside the strips and follows the pointer: the written-out sum, the term, the range.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Block, Card, Row, Selection, View};
use crate::algebra::MILLION;
use crate::algebra::{ArithmeticError, Budget};
use crate::markup::{Math, math, prose, value};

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
    pub(crate) fn of(view: &dyn View, main: &Row) -> Self {
        let Some(theorem) = view.theorem() else {
            return Self::default();
        };
        let (budget, mut terms, mut used) = (Budget::new(SUM_WORK), Vec::new(), 0);
        let start = main
            .positions(&view.first_summand(), &(theorem.length() - 1u8))
            .0;
        for index in main
            .strip
            .filled_from(&start)
            .filter_map(|position| main.index_at(&position))
        {
            let term = (terms.len() < MOST_SUMMANDS && used < SUM_ROOM)
                .then(|| summand(view, &index, &budget))
                .flatten();
            used += term
                .as_ref()
                .map_or(0, |term| term.math.plain().chars().count() + 1);
            terms.push(term);
            if terms.last() == Some(&None) {
                break;
            }
        }
        Self { terms }
    }

    /// With a later term added after the dots.
    fn including(mut self, view: &dyn View, index: &BigUint, budget: &Budget) -> Self {
        let cell = Selection::cell_text(index);
        let is_missing = self.terms.last() == Some(&None)
            && *index >= view.first_summand()
            && self.terms.iter().flatten().all(|term| term.cell != cell);
        if let Some(term) = is_missing.then(|| summand(view, index, budget)).flatten() {
            self.terms.extend([Some(term), None]);
        }
        self
    }

    pub(crate) fn pieces(&self) -> Vec<Math> {
        let piece = |(at, term): (usize, &Option<Summand>)| {
            math!(
                "{}##",
                if at == 0 { '=' } else { '+' },
                term.as_ref()
                    .map_or(Math::new("⋯"), |term| term.math.clone())
            )
        };
        self.terms.iter().enumerate().map(piece).collect()
    }
}

fn summand(view: &dyn View, index: &BigUint, budget: &Budget) -> Option<Summand> {
    let term = view.theorem()?.term(index, budget).ok()?;
    Some(Summand {
        cell: Selection::cell_text(index),
        math: view.summand(index, &term),
    })
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Details {
    /// The heading of the statement.
    pub(crate) title: String,
    pub(crate) statement: Vec<Block>,
    pub(crate) sum: WrittenSum,
    /// The entry in focus, as `cell` has it in a link.
    pub(crate) focus: String,
    /// The entry that is in focus while none is selected or pointed at.
    pub(crate) default_focus: String,
    pub(crate) term: Option<Card>,
    pub(crate) range: Option<Card>,
    pub(crate) cards: Vec<Card>,
    /// Whether more time would fill in a value.
    pub(crate) is_incomplete: bool,
}

impl Details {
    pub(crate) fn new(
        view: &dyn View,
        sum: &WrittenSum,
        focus: Option<&BigUint>,
        selection: &Selection,
        work: u64,
    ) -> Self {
        let (statement, title) = (
            view.statement(),
            if view.theorem().is_some() {
                "Closed form"
            } else {
                "As it was read"
            }
            .to_owned(),
        );
        let Some((vector, focus)) = view.vector().zip(focus) else {
            return Self {
                title,
                statement,
                ..Self::default()
            };
        };
        let budget = || Budget::new(work);
        let entry = vector.entry(focus, &budget());
        let total = selection
            .range
            .as_ref()
            .map(|(first, last)| vector.range(first, last, &budget()));
        let is_incomplete = [Some(&entry), total.as_ref()]
            .into_iter()
            .flatten()
            .any(|value| *value == Err(ArithmeticError::OutOfWork));
        let range = selection
            .range
            .as_ref()
            .zip(total)
            .map(|((first, last), total)| {
                let (from, to) = (value::index(&(first + 1u8)), value::index(&(last + 1u8)));
                let note = prose!(
                    "# of the entries, from $#$ to $#$",
                    value::whole(&(last + 1u8 - first)),
                    from,
                    to
                );
                Card::new(
                    "Range",
                    note,
                    [Block::equation(vec![math!(r"\text{sum}")], total)],
                )
            });
        Self {
            title,
            statement,
            sum: sum.clone().including(view, focus, &budget()),
            focus: Selection::cell_text(focus),
            default_focus: String::new(),
            term: view
                .term(focus, &budget())
                .map(|term| term.card(focus, entry)),
            range,
            cards: view.cards(focus, &budget()),
            is_incomplete,
        }
    }
}
