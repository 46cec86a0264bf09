//! The cells of a table with two indices, and the paths through them, as data for a picture.

use serde::{Deserialize, Serialize};

use super::Remainder;
use crate::markup::Ink;

/// A cell, counted from the first row and the first column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lattice {
    /// Of the rows and of the columns.
    pub(crate) letters: [char; 2],
    pub(crate) first_row: i64,
    pub(crate) first_column: i64,
    /// Whether each row stands in the middle, as those of Pascal's triangle do.
    pub(crate) is_centred: bool,
    pub(crate) rows: Vec<Vec<LatticeCell>>,
    pub(crate) chosen: Option<Place>,
    pub(crate) links: Vec<Link>,
    pub(crate) legend: Vec<(Fill, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LatticeCell {
    pub(crate) fill: Fill,
    /// From the best to the shortest.
    pub(crate) labels: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Fill {
    Ink(Ink),
    Pale(Ink),
    Remainder(Remainder),
}

/// That one cell uses another, in a summand of this colour.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Link {
    pub(crate) user: Place,
    pub(crate) used: Place,
    pub(crate) ink: Ink,
}

/// Several paths to one cell, each in a small picture of its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Paths {
    pub(crate) is_centred: bool,
    /// The cells that any of them could pass.
    pub(crate) places: Vec<Place>,
    pub(crate) paths: Vec<Path>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Path {
    /// From the cell up to the boundary, each with the colour of the summand that leads on.
    pub(crate) stops: Vec<(Place, Ink)>,
    /// Its weight, from the best label to the shortest.
    pub(crate) labels: Vec<String>,
}

impl Lattice {
    pub(crate) fn at(&mut self, place: Place) -> &mut LatticeCell {
        &mut self.rows[place.row][place.column]
    }
}
