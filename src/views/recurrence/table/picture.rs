//! The picture of a table: plain, with what a cell depends on, or coloured by remainders.

use std::collections::BTreeMap;

use super::window::Window;
use crate::algebra::{Budget, MILLION, Number};
use crate::document::chart::{Chart, Kind};
use crate::document::lattice::{Fill, Lattice, LatticeCell, Place};
use crate::document::{Block, Importance, Remainder, Section};
use crate::eval::TermId;
use crate::markup::{Ink, Prose, decimal, prose};

/// Its name in a link.
pub(super) const ID: &str = "table";
/// With more rows no screen has room for a label, or for the links between the cells.
const MOST_LABELLED_ROWS: usize = 48;
const MOST_LINKS: usize = 1500;
const MARKING_WORK: u64 = 200 * MILLION;

pub(super) fn described(lattice: Lattice, description: impl Into<String>) -> Chart {
    Chart {
        description: description.into(),
        kind: Kind::Lattice(lattice),
    }
}

impl Window<'_> {
    fn labels(&self, place: Place) -> Vec<String> {
        match self.number(place) {
            _ if self.rows.len() > MOST_LABELLED_ROWS => Vec::new(),
            Some(Number::Exact(value)) => self.system.notation().labels(value),
            Some(bounded) => [5, 3, 2]
                .into_iter()
                .filter_map(|digits| decimal::rounded(bounded, digits))
                .map(|rounded| rounded.plain())
                .collect(),
            None => vec!["?".to_owned()],
        }
    }

    pub(super) fn plain(&self) -> Lattice {
        let mut rows = vec![Vec::new(); self.rows.len()];
        for place in self.places() {
            let is_empty = self.is_zero(place) || self.number(place).is_none();
            let fill = Fill::Ink(if is_empty { Ink::Zero } else { Ink::Filler });
            rows[place.row].push(LatticeCell {
                fill,
                labels: self.labels(place),
            });
        }
        Lattice {
            letters: self.system.cell_letters(self.table),
            first_row: self.first_row,
            first_column: self.first_column,
            is_centred: self.is_symmetric(),
            rows,
            chosen: None,
            links: Vec::new(),
            legend: Vec::new(),
        }
    }

    /// With numbers only on the boundary, and in the cells before `unknown`.
    pub(super) fn filled_up_to(&self, unknown: Place) -> Lattice {
        let budget = &Budget::new(MARKING_WORK);
        let mut lattice = self.plain();
        for place in self.places() {
            if self.links_from(place, budget).is_none() && !self.is_zero(place) {
                lattice.at(place).fill = Fill::Pale(Ink::Start);
            } else if place >= unknown {
                *lattice.at(place) = LatticeCell {
                    fill: Fill::Ink(Ink::Filler),
                    labels: Vec::new(),
                };
            }
        }
        lattice
    }

    /// Lights the cells that one is made from, and with `is_whole` all that it depends on.
    pub(super) fn light(&self, lattice: &mut Lattice, chosen: Place, is_whole: bool) {
        let cone = self.cone(chosen);
        let direct = || cone.links.iter().filter(|link| link.user == chosen);
        if is_whole {
            for place in &cone.places {
                lattice.at(*place).fill = Fill::Pale(if cone.boundary.contains(place) {
                    Ink::Start
                } else {
                    Ink::Alternate
                });
            }
        }
        let mut used = BTreeMap::new();
        for link in direct() {
            lattice.at(link.used).fill = Fill::Ink(link.ink);
            used.entry(link.ink as usize)
                .or_insert((link.ink, link.used));
        }
        let name = |place| self.system.term_name(self.cell(place)).plain();
        lattice.legend = used
            .into_values()
            .map(|(ink, place)| (Fill::Ink(ink), name(place)))
            .collect();
        if is_whole && cone.links.len() > direct().count() {
            lattice
                .legend
                .push((Fill::Pale(Ink::Alternate), "needed on the way".to_owned()));
            if !cone.boundary.is_empty() {
                lattice
                    .legend
                    .push((Fill::Pale(Ink::Start), "boundary".to_owned()));
            }
        }
        lattice.links = if is_whole && cone.links.len() <= MOST_LINKS {
            cone.links.clone()
        } else {
            direct().copied().collect()
        };
        lattice.chosen = Some(chosen);
    }

    /// A number that does not fit its cell gives way to its remainder.
    pub(super) fn by_remainders(&self, modulus: u32) -> Lattice {
        let mut lattice = self.plain();
        let mut has_others = false;
        for place in self.places() {
            let cell = lattice.at(place);
            let Some(remainder) = self
                .value(place)
                .and_then(|value| Remainder::of(value, modulus))
            else {
                cell.fill = Fill::Ink(Ink::Filler);
                has_others = true;
                continue;
            };
            cell.fill = Fill::Remainder(remainder);
            if !cell.labels.is_empty() {
                cell.labels.retain(|label| !label.starts_with('≈'));
                cell.labels.push(format!("≡{}", remainder.value));
            }
        }
        let legend = Remainder::legend(modulus).into_iter();
        lattice.legend = legend
            .map(|(ink, words)| (Fill::Ink(ink), words.plain()))
            .collect();
        if has_others {
            lattice
                .legend
                .push((Fill::Ink(Ink::Filler), "no whole number".to_owned()));
        }
        lattice
    }

    pub(super) fn title(&self) -> &'static str {
        if self.outline.is_triangle() {
            "Triangle"
        } else {
            "Grid"
        }
    }

    pub(super) fn section(&self, chosen: TermId, modulus: Option<u32>) -> Section {
        let name = self.system.term_name(chosen);
        let place = self.place(chosen);
        let mut lattice =
            modulus.map_or_else(|| self.plain(), |modulus| self.by_remainders(modulus));
        let note = match (modulus, place) {
            (Some(modulus), _) => prose!("coloured by remainder mod #", modulus),
            (None, Some(place)) => {
                self.light(&mut lattice, place, true);
                prose!("what $#$ is made from", name)
            }
            (None, None) => prose!("its first # rows", self.rows.len()),
        };
        lattice.chosen = place;

        let mut caveats: Vec<Prose> = Vec::new();
        if place.is_none() {
            caveats.push(prose!("$#$ lies outside the picture.", name));
        }
        if let Some(place) = self.places().find(|&place| self.number(place).is_none()) {
            caveats.push(prose!(
                "Some cells have no value, or take too much work. $#$ is the first.",
                self.system.term_name(self.cell(place))
            ));
        }
        let mut blank = self.filled_up_to(Place { row: 0, column: 0 });
        blank.chosen = place;
        if let Some(place) = place {
            blank.at(place).labels = vec!["?".to_owned()];
        }
        let chart = described(lattice, format!("The table, {}", note.plain()));
        let section = Section::new(
            Importance::Picture,
            self.title(),
            note,
            [Block::Chart(chart)],
        );
        let question = Block::Chart(described(blank, "The table with its boundary"));
        Section {
            id: ID.to_owned(),
            ..section
        }
        .with_caveats(caveats)
        .asking(prose!("fill it in from its boundary"), [question])
    }
}
