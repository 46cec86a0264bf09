//! What the page says beside the strips, in a form that no view needs a component for.

use serde::{Deserialize, Serialize};

use super::chart::Chart;
use crate::algebra::{Number, Result, Value};
use crate::link::Scene;
use crate::markup::value::Shown;
use crate::markup::{Math, Prose, prose};

/// How many characters a value may take on a card before it is shortened.
const ROOM: usize = 45;
const ROOM_FOR_SYMBOLS: usize = 150;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Card {
    pub(crate) title: String,
    pub(crate) note: Prose,
    pub(crate) blocks: Vec<Block>,
    /// Whether it belongs beside the strips rather than below them.
    pub(crate) is_prominent: bool,
}

impl Card {
    pub(crate) fn new(title: &str, note: Prose, blocks: impl IntoIterator<Item = Block>) -> Self {
        Self {
            title: title.to_owned(),
            note,
            blocks: blocks.into_iter().collect(),
            is_prominent: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Text(Prose),
    /// A displayed formula, in pieces between which a line may break.
    Formula(Vec<Math>),
    /// Pieces of a left side, and its value.
    Equation(Vec<Math>, Shown),
    /// A formula for the terms, and its text.
    Solution(Vec<Math>, String),
    /// Blocks that unfold under a label.
    Folded(String, Vec<Block>),
    Table(Table),
    Chart(Chart),
    /// The numbers of the corrections that concern the formula above.
    Misprints(Vec<usize>),
    Link(String, Scene),
}

impl Block {
    pub(crate) fn formula(pieces: &[&'static str]) -> Self {
        Self::Formula(pieces.iter().map(|piece| Math::new(piece)).collect())
    }

    /// An equation, or a sentence that says why there is none.
    pub(crate) fn equation(left: Vec<Math>, value: Result<Value>) -> Self {
        match value {
            Ok(value) => Self::Equation(left, shown(&value)),
            Err(error) => {
                let name = left.first().cloned().unwrap_or_default();
                Self::Text(prose!("The value of $#$ is left out: #.", name, error))
            }
        }
    }
}

pub(crate) fn shown(value: &Value) -> Shown {
    Shown::new(
        value,
        if value.has_symbols() {
            ROOM_FOR_SYMBOLS
        } else {
            ROOM
        },
    )
}

pub(crate) fn shown_number(number: &Number) -> Shown {
    number
        .as_exact()
        .map_or_else(|| Shown::of_number(number, ROOM), shown)
}

/// The first cell of each row is its heading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Table {
    pub(crate) head: Vec<Prose>,
    pub(crate) rows: Vec<Vec<Prose>>,
}

impl Table {
    pub(crate) fn new(head: &[&'static str], rows: impl IntoIterator<Item = Vec<Prose>>) -> Self {
        Self {
            head: head.iter().map(|heading| Prose::new(heading)).collect(),
            rows: rows.into_iter().collect(),
        }
    }
}
