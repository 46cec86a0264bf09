//! What stands beside the strips and follows the pointer: the written-out sum, the term, the range.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Block, Card, View, WrittenSum};
use crate::algebra::{ArithmeticError, Budget};
use crate::link::Selection;
use crate::markup::{math, prose, value};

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
    /// Whether a larger budget would fill in a value.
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
        let statement = view.statement();
        let title = view.statement_title().to_owned();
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
                let from = value::index(&(first + 1u8));
                let to = value::index(&(last + 1u8));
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
                .explain(focus, &budget())
                .map(|explanation| explanation.card(focus, entry)),
            range,
            cards: view.cards(focus, &budget()),
            is_incomplete,
        }
    }
}
