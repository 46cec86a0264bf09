//! The entries of a cell's vector as lattice paths, from the cell up to the boundary.

use num_bigint::BigUint;

use super::window::place_from;
use crate::algebra::Budget;
use crate::document::chart::{Chart, Kind};
use crate::document::lattice::{Path, Paths};
use crate::document::{Block, Importance, Section};
use crate::eval::TermId;
use crate::markup::{Prose, prose, value};
use crate::model::System;
use crate::views::recurrence::strips::Strips;

/// More would be too small to follow.
const MOST_DRAWN: u32 = 36;

pub(super) struct PathFinder<'a> {
    pub(super) system: &'a System,
    pub(super) strips: &'a Strips,
    pub(super) is_centred: bool,
}

impl PathFinder<'_> {
    /// Of the entries with these indices. `None` unless the rule is linear, and uses only cells of
    /// its own table.
    pub(super) fn chart(&self, entries: &[BigUint], budget: &Budget) -> Option<Chart> {
        let lift = self.strips.lift()?;
        let table = lift.unfolding.last.sequence;
        let leftmost = lift
            .unfolding
            .order
            .iter()
            .filter_map(|cell| cell.index.k)
            .min()?;
        let corner = TermId::cell(table, self.system.base(table), leftmost);
        let place = |cell| place_from(corner, cell);
        let path = |index: &BigUint| {
            let stops = self.strips.chain(self.system, index, budget)?;
            Some(Path {
                stops: stops
                    .iter()
                    .map(|stop| Some((place(stop.term)?, stop.ink)))
                    .collect::<Option<_>>()?,
                labels: self
                    .system
                    .notation()
                    .labels(&lift.main().entry(index, budget).ok()?),
            })
        };
        let paths = Paths {
            is_centred: self.is_centred,
            places: lift
                .unfolding
                .order
                .iter()
                .map(|&cell| place(cell))
                .collect::<Option<_>>()?,
            paths: entries.iter().map(path).collect::<Option<_>>()?,
        };
        Some(Chart {
            description: "Lattice paths from the cell to the boundary, each with its weight"
                .to_owned(),
            kind: Kind::Paths(paths),
        })
    }

    /// The first paths, and a sentence on how they make the cell.
    pub(super) fn first_paths(&self, budget: &Budget) -> Option<(Chart, Prose)> {
        let lift = self
            .strips
            .lift()
            .filter(|lift| !lift.unfolding.steps.is_empty())?;
        let count = lift.main().length();
        let entries: Vec<BigUint> = (0..MOST_DRAWN)
            .map(BigUint::from)
            .take_while(|index| index < count)
            .collect();
        let name = self.system.term_name(lift.unfolding.last);
        let sum = match entries.len() {
            1 => prose!("One path leads to $#$, and its weight is that cell.", name),
            drawn if *count == drawn.into() => {
                prose!("The weights of these # paths add up to $#$.", drawn, name)
            }
            drawn => prose!(
                "These are the first # of the # paths whose weights add up to $#$.",
                drawn,
                value::whole(count),
                name
            ),
        };
        let sentence = prose!(
            "# A weight is the product of the factors on the way and of the value at the end.",
            sum
        );
        Some((self.chart(&entries, budget)?, sentence))
    }

    pub(super) fn section(&self, budget: &Budget) -> Option<Section> {
        let (chart, sentence) = self.first_paths(budget)?;
        let note = prose!("back from the cell, with their weights");
        Some(
            Section::new(
                Importance::OtherPicture,
                "Paths",
                note,
                [Block::Chart(chart)],
            )
            .with_caveats([sentence]),
        )
    }
}
