//! Small pictures that are not strips, as data. Their floats only place pixels.

use std::f64::consts::LOG10_2;

use serde::{Deserialize, Serialize};

use super::bifurcation::Diagram;
use super::lattice::{Lattice, Paths};
use crate::algebra::Magnitude;
use crate::markup::Ink;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Chart {
    /// What it shows, for those who cannot see it.
    pub(crate) description: String,
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Plot(Plot),
    /// Rows of tiles on one scale.
    Tiles(Vec<Vec<Tile>>),
    Grid(Grid),
    /// The root first, and each node before those under it.
    Tree(Vec<TreeNode>),
    Recursion(RecursionTree),
    Lattice(Lattice),
    Paths(Paths),
    Bifurcation(Diagram),
}

/// The calls of a rule of divide and conquer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RecursionTree {
    /// From the root down. The cost of the last is that of all leaves.
    pub(crate) levels: Vec<Level>,
    pub(crate) total: String,
    /// The level to ring.
    pub(crate) marked: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Level {
    /// Empty where they are too many to draw.
    pub(crate) calls: Vec<Call>,
    /// For a band in the place of the calls: its labels from the best to the shortest, and its
    /// colour.
    pub(crate) summary: Vec<String>,
    pub(crate) ink: Ink,
    pub(crate) cost: String,
    /// For the length of its bar.
    pub(crate) size: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Call {
    /// Its place in the level above.
    pub(crate) caller: Option<usize>,
    /// Its stretch of the tree's width, in shares of that.
    pub(crate) from: f64,
    pub(crate) width: f64,
    pub(crate) ink: Ink,
    pub(crate) label: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TreeNode {
    pub(crate) parent: Option<usize>,
    pub(crate) ink: Ink,
    pub(crate) label: String,
    /// Whether there is more under it than is drawn.
    pub(crate) is_cut: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plot {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
    pub(crate) labels: Vec<Label>,
    /// The height as a share of the width.
    pub(crate) shape: f64,
}

/// Words beside a point of a plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Label {
    pub(crate) at: (f64, f64),
    pub(crate) words: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Axis {
    pub(crate) name: String,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Scale {
    Linear,
    /// For x: linear, and as wide about its middle as gives it the scale of y.
    Matched,
    Whole,
    /// Coordinates are logarithms to base ten.
    Powers,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Series {
    pub(crate) style: Style,
    pub(crate) ink: Ink,
    pub(crate) points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Style {
    Line,
    Guide,
    /// A guide in the colour of its series.
    Trace,
    Dots,
    Rings,
    Bars,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tile {
    pub(crate) from: usize,
    pub(crate) width: usize,
    /// `None` for a bare label.
    pub(crate) ink: Option<Ink>,
    pub(crate) label: String,
}

/// A heat map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Grid {
    /// Row by row; a row may be short. `None` is a zero.
    pub(crate) cells: Vec<Vec<Option<Magnitude>>>,
    /// Empty, or for each cell its labels from the best to the shortest.
    pub(crate) labels: Vec<Vec<Vec<String>>>,
    pub(crate) row_names: Vec<String>,
    pub(crate) column_names: Vec<String>,
    /// Cells to ring and join, as (row, column).
    pub(crate) path: Vec<(usize, usize)>,
}

impl Axis {
    /// An axis that holds these coordinates, with a margin.
    pub(crate) fn holding(
        name: &str,
        scale: Scale,
        coordinates: impl IntoIterator<Item = f64>,
    ) -> Self {
        let finite = coordinates
            .into_iter()
            .filter(|coordinate| coordinate.is_finite());
        let (from, to) = finite
            .fold(None, |span: Option<(f64, f64)>, at| {
                Some(span.map_or((at, at), |span| (span.0.min(at), span.1.max(at))))
            })
            .unwrap_or_default();
        let margin = if to - from > 1e-9 * to.abs() {
            (to - from) * 0.06
        } else {
            1.0 + to.abs() / 2.0
        };
        Self {
            name: name.to_owned(),
            from: from - margin,
            to: to + margin,
            scale,
        }
    }

    /// An axis for the whole numbers `first ..= last`.
    pub(crate) fn counting(name: &str, first: i64, last: i64) -> Self {
        Self {
            name: name.to_owned(),
            from: first as f64 - 0.6,
            to: last as f64 + 0.6,
            scale: Scale::Whole,
        }
    }
}

impl Plot {
    pub(crate) fn described(self, description: impl Into<String>) -> Chart {
        Chart {
            description: description.into(),
            kind: Kind::Plot(self),
        }
    }

    /// Numbers by their place, from `first` on; `None` is a zero. Negative ones stand out in either
    /// scale.
    pub(crate) fn of_numbers(
        name: &str,
        places: impl IntoIterator<Item = i64>,
        numbers: &[Option<Magnitude>],
        style: Style,
        logarithmic: bool,
    ) -> Self {
        let places: Vec<i64> = places.into_iter().take(numbers.len()).collect();
        let first = places.first().copied().unwrap_or(0);
        let scale = Heights::new(numbers, logarithmic);
        let points = |negative| scale.points(&places, numbers, negative);
        let hollow = if style == Style::Dots {
            Style::Rings
        } else {
            style
        };
        let series = vec![
            Series {
                style,
                ink: Ink::Primary,
                points: points(false),
            },
            Series {
                style: hollow,
                ink: Ink::NEGATIVE,
                points: points(true),
            },
        ];
        let y = scale.axis(numbers);
        Self {
            x: Axis::counting(name, first, places.last().copied().unwrap_or(first)),
            y,
            series,
            labels: Vec::new(),
            shape: 0.42,
        }
    }
}

/// How numbers become heights in a plot.
#[derive(Clone, Copy)]
pub(super) struct Heights {
    is_logarithmic: bool,
    /// Floats end near 10³⁰⁸, so a linear axis counts in a power of ten. This is its exponent.
    unit: f64,
}

impl Heights {
    pub(super) fn new(numbers: &[Option<Magnitude>], is_logarithmic: bool) -> Self {
        let largest = numbers
            .iter()
            .flatten()
            .map(|number| number.log2 * LOG10_2)
            .fold(f64::MIN, f64::max);
        let has_unit = largest.abs() > 6.0 && largest > f64::MIN && !is_logarithmic;
        Self {
            is_logarithmic,
            unit: if has_unit { largest.floor() } else { 0.0 },
        }
    }

    /// A logarithmic scale has none for 0.
    pub(super) fn of(self, number: Option<Magnitude>) -> Option<f64> {
        match number {
            Some(number) if self.is_logarithmic => Some(number.log2 * LOG10_2),
            Some(number) => Some(
                Magnitude {
                    log2: number.log2 - self.unit / LOG10_2,
                    ..number
                }
                .to_f64(),
            ),
            None => (!self.is_logarithmic).then_some(0.0),
        }
    }

    /// Of the negative numbers, or of the others.
    pub(super) fn points(
        self,
        places: &[i64],
        numbers: &[Option<Magnitude>],
        negative: bool,
    ) -> Vec<(f64, f64)> {
        let of_sign = numbers
            .iter()
            .zip(places)
            .filter(|(number, _)| number.is_some_and(|number| number.negative) == negative);
        of_sign
            .filter_map(|(number, &place)| Some((place as f64, self.of(*number)?)))
            .collect()
    }

    pub(super) fn axis(self, numbers: &[Option<Magnitude>]) -> Axis {
        let heights = numbers
            .iter()
            .filter_map(|&number| self.of(number))
            .chain([0.0]);
        if self.is_logarithmic {
            let has_negatives = numbers.iter().flatten().any(|number| number.negative);
            return Axis::holding(
                if has_negatives { "size" } else { "" },
                Scale::Powers,
                heights,
            );
        }
        let name = if self.unit == 0.0 {
            String::new()
        } else {
            format!("×10{}", crate::markup::superscript(self.unit as i64))
        };
        Axis::holding(&name, Scale::Linear, heights)
    }
}

impl Tile {
    pub(crate) fn new(
        from: usize,
        width: usize,
        ink: impl Into<Option<Ink>>,
        label: impl ToString,
    ) -> Self {
        Self {
            from,
            width,
            ink: ink.into(),
            label: label.to_string(),
        }
    }
}
