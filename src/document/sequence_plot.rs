//! The terms over their indices, before the reader has chosen a scale.

use serde::{Deserialize, Serialize};

use super::Terms;
use super::chart::{Axis, Chart, Heights, Label, Plot, Series, Style};
use super::terms::sizes;
use crate::algebra::{Budget, Magnitude};
use crate::markup::Ink;
use crate::recurrence::Run;

/// Up to this many terms, a thin line leads the eye from one to the next.
const JOINED_TERMS: usize = 120;
/// Higher than the plot of one sequence, since several share it.
const SHAPE_OF_SEVERAL: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SequencePlot {
    /// Of the index.
    letter: char,
    sequences: Vec<Plotted>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Plotted {
    /// Empty for the only one.
    name: String,
    ink: Ink,
    indices: Vec<i64>,
    /// `None` is a zero.
    sizes: Vec<Option<Magnitude>>,
}

impl SequencePlot {
    pub(crate) const ID: &str = "plot";

    /// From floats, for one sequence or for each of a system.
    pub(crate) fn sketch(runs: &[Run], budget: &Budget) -> Option<Self> {
        let plotted = |run: &Run| {
            let size = |term: f64| {
                (term != 0.0).then(|| Magnitude {
                    log2: term.abs().log2(),
                    negative: term < 0.0,
                })
            };
            let sizes: Vec<_> = run.in_floats(budget).map(size).collect();
            let letter = run.system.variable(run.sequence);
            Plotted {
                name: run.system.name(run.sequence).at(letter).plain(),
                ink: Ink::of_sequence(run.sequence),
                indices: run.indices().take(sizes.len()).collect(),
                sizes,
            }
        };
        let first = runs.first()?;
        Some(Self {
            letter: first.system.variable(first.sequence),
            sequences: runs.iter().map(plotted).collect(),
        })
    }

    /// `None` unless the terms are real, and more than one.
    pub(super) fn of(terms: &Terms, letter: char) -> Option<Self> {
        let mut sequences = Vec::new();
        for sequence in &terms.sequences {
            let indices = (sequence.first..).take(sequence.numbers.len()).collect();
            sequences.push(Plotted {
                name: sequence.term.plain(),
                ink: sequence.ink,
                indices,
                sizes: sizes(&sequence.numbers)?,
            });
        }
        if sequences.is_empty() {
            sequences.push(Plotted {
                name: String::new(),
                ink: Ink::Primary,
                indices: terms.indices(),
                sizes: terms.sizes()?,
            });
        }
        sequences
            .iter()
            .any(|sequence| sequence.sizes.len() > 1)
            .then_some(Self { letter, sequences })
    }

    pub(super) fn has_negatives(&self) -> bool {
        self.sequences
            .iter()
            .flat_map(|sequence| &sequence.sizes)
            .flatten()
            .any(|size| size.negative)
    }

    pub(crate) fn chart(&self, is_logarithmic: bool) -> Chart {
        match &self.sequences[..] {
            [only] => self
                .of_one(only, is_logarithmic)
                .described("A plot of the sequence; rings are negative terms"),
            _ => self
                .of_several(is_logarithmic)
                .described("A plot of the sequences, each with its name"),
        }
    }

    fn of_one(&self, only: &Plotted, is_logarithmic: bool) -> Plot {
        let indices = only.indices.iter().copied();
        let mut plot = Plot::of_numbers(
            &self.letter.to_string(),
            indices,
            &only.sizes,
            Style::Dots,
            is_logarithmic,
        );
        let guide = only.joined(Heights::new(&only.sizes, is_logarithmic), Style::Guide);
        plot.series.splice(..0, guide);
        plot
    }

    fn of_several(&self, is_logarithmic: bool) -> Plot {
        let all: Vec<_> = self
            .sequences
            .iter()
            .flat_map(|sequence| sequence.sizes.iter().copied())
            .collect();
        let heights = Heights::new(&all, is_logarithmic);
        let mut series = Vec::new();
        let mut labels = Vec::new();
        for (number, sequence) in self.sequences.iter().enumerate() {
            series.extend(sequence.joined(heights, Style::Trace));
            for (style, negative) in [(Style::Dots, false), (Style::Rings, true)] {
                series.push(Series {
                    style,
                    ink: sequence.ink,
                    points: heights.points(&sequence.indices, &sequence.sizes, negative),
                });
            }
            // Sequences often end close together, so each is named at another index.
            let points = sequence.points(heights);
            let at = points.len() * (self.sequences.len() + number) / (2 * self.sequences.len());
            labels.extend(points.get(at).map(|&at| Label {
                at,
                words: sequence.name.clone(),
            }));
        }
        let indices = || {
            self.sequences
                .iter()
                .flat_map(|sequence| sequence.indices.iter().copied())
        };
        let x = Axis::counting(
            &self.letter.to_string(),
            indices().min().unwrap_or(0),
            indices().max().unwrap_or(0),
        );
        Plot {
            x,
            y: heights.axis(&all),
            series,
            labels,
            shape: SHAPE_OF_SEVERAL,
        }
    }
}

impl Plotted {
    fn points(&self, heights: Heights) -> Vec<(f64, f64)> {
        let point =
            |(&index, &size): (&i64, &Option<Magnitude>)| Some((index as f64, heights.of(size)?));
        self.indices
            .iter()
            .zip(&self.sizes)
            .filter_map(point)
            .collect()
    }

    fn joined(&self, heights: Heights, style: Style) -> Option<Series> {
        (self.sizes.len() <= JOINED_TERMS).then(|| Series {
            style,
            ink: self.ink,
            points: self.points(heights),
        })
    }
}
