//! What a section is made of. No view needs a component, and no medium needs to know a view.

use serde::{Deserialize, Serialize};

use super::chart::Chart;
use super::{Listing, Routes, SequencePlot, WrittenSum};
use crate::algebra::{Number, Result, Value};
use crate::link::Scene;
use crate::markup::value::Shown;
use crate::markup::{Math, Notation, Prose, math, prose};

/// How many characters a value may take before it is shortened.
const ROOM: usize = 45;
const ROOM_FOR_SYMBOLS: usize = 150;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Block {
    Text(Prose),
    /// A displayed formula, in pieces between which a line may break.
    Formula(Vec<Math>),
    /// Pieces of a left side, and its value.
    Equation(Vec<Math>, Shown),
    /// A formula for the terms, and its text.
    Solution(Vec<Math>, String),
    /// An order of growth, and its text.
    Growth(Vec<Math>, String),
    /// What became of the user's own formula: as a sentence, and in the report's one word.
    Verdict(Prose, String),
    /// The name of the view's result, and its value unless that was left out.
    Result(Math, Option<Shown>),
    Routes(Routes),
    Sum {
        sum: WrittenSum,
        /// The entry in focus, as `cell` has it in a link.
        focus: String,
    },
    Terms(Listing),
    Table(Table),
    Chart(Chart),
    Plot(SequencePlot),
    /// The panel of strips that has the section's id. Each medium draws it at its own size.
    Strips,
    /// The place of a bifurcation diagram, which is computed only for a medium that shows it.
    Bifurcation,
    /// The numbers of the corrections that concern the formula above.
    Misprints(Vec<usize>),
    Link(String, Scene),
}

/// A block on paper, where nothing unfolds and nothing can be clicked.
pub(crate) enum Printed<'a> {
    Text(Prose),
    /// Smaller than the text around it.
    Remark(Prose),
    Formula(Vec<Math>),
    Table(&'a Table),
    Chart(Chart),
    Strips,
}

impl Block {
    pub(crate) fn formula(pieces: &[&'static str]) -> Self {
        Self::Formula(pieces.iter().map(|piece| Math::new(piece)).collect())
    }

    /// An equation, or a sentence that says why there is none.
    pub(crate) fn equation(left: Vec<Math>, value: Result<Value>) -> Self {
        Self::equation_in(Notation::Fractions, left, value)
    }

    pub(super) fn equation_in(notation: Notation, left: Vec<Math>, value: Result<Value>) -> Self {
        match value {
            Ok(value) => Self::Equation(left, shown(&Number::Exact(value), notation)),
            Err(error) => {
                let name = left.first().cloned().unwrap_or_default();
                Self::Text(prose!("The value of $#$ is left out: #.", name, error))
            }
        }
    }

    /// `None` for a link, and for a diagram that was not computed. The scene has the scale of a plot.
    pub(crate) fn printed(&self, scene: &Scene) -> Option<Printed<'_>> {
        Some(match self {
            Self::Text(words) | Self::Verdict(words, _) => Printed::Text(words.clone()),
            Self::Formula(pieces) | Self::Solution(pieces, _) | Self::Growth(pieces, _) => {
                Printed::Formula(pieces.clone())
            }
            Self::Equation(left, value) => {
                Printed::Formula([left.clone(), value.after_equals()].concat())
            }
            Self::Result(name, Some(value)) => {
                Printed::Formula([vec![name.clone()], value.after_equals()].concat())
            }
            Self::Result(name, None) => {
                Printed::Formula(vec![name.clone(), math!(r"\text{ could not be computed}")])
            }
            Self::Routes(routes) => {
                let notes = routes.notes.join(" ");
                let sentences = format!("{}. {notes}", routes.summary);
                Printed::Remark(Prose::text(sentences.trim_end()))
            }
            Self::Sum { sum, .. } => Printed::Formula(sum.pieces()),
            Self::Terms(Listing {
                excerpt: Some(table),
                ..
            }) => Printed::Table(table),
            Self::Terms(listing) => Printed::Formula(listing.pieces()),
            Self::Table(table) => Printed::Table(table),
            Self::Chart(chart) => Printed::Chart(chart.clone()),
            Self::Plot(plot) => Printed::Chart(plot.chart(scene.has_logarithmic_plot())),
            Self::Strips => Printed::Strips,
            Self::Misprints(_) => Printed::Remark(prose!(
                "The preprint has misprints here, which the view “Corrections” lists."
            )),
            Self::Link(..) | Self::Bifurcation => return None,
        })
    }
}

pub(crate) fn shown(number: &Number, notation: Notation) -> Shown {
    let room = if number.as_exact().is_some_and(Value::has_symbols) {
        ROOM_FOR_SYMBOLS
    } else {
        ROOM
    };
    notation.shown(number, room)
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
