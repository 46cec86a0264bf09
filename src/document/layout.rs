//! The strips of a view, in panels.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Labels, Panel, Row};
use crate::markup::{Notation, value};
use crate::strip::{Strip, Viewport};

/// With zeros hidden, a link's `zoom` counts the entries that are left, up to this many. Past that
/// it counts all entries, as link format 1 has it.
const MOST_COUNTED_WITHOUT_ZEROS: u32 = 20_000;
const SAMPLED_ROWS: usize = 16;

pub(crate) struct Layout {
    /// The main vector, which selections and the viewport refer to.
    pub(crate) main: Row,
    /// How many entries the whole width stands for.
    pub(crate) extent: BigUint,
    pub(crate) panels: Vec<Panel>,
    /// Whether all values are real numbers, so that the strips know their sizes.
    pub(crate) sized: bool,
    /// How the entries are arranged, to end the sentence that says which are in sight.
    pub(crate) arrangement: String,
    samples: OnceCell<Vec<Sample>>,
}

pub(crate) struct Sample {
    pub(crate) name: String,
    pub(crate) gloss: String,
    pub(crate) has_total: bool,
}

impl Layout {
    pub(crate) fn new(main: Row, panels: Vec<Panel>) -> Self {
        Self {
            extent: main.length().clone(),
            sized: main.strip.is_real(),
            arrangement: hidden_zeros(&main.strip).unwrap_or_default(),
            main,
            panels,
            samples: OnceCell::new(),
        }
    }

    pub(crate) fn arranged(self, arrangement: &str) -> Self {
        Self {
            arrangement: arrangement.to_owned(),
            ..self
        }
    }

    pub(crate) fn with_sizes(self, sized: bool) -> Self {
        Self { sized, ..self }
    }

    pub(crate) fn spanning(self, extent: BigUint) -> Self {
        Self { extent, ..self }
    }

    /// The margins of the rows that need most room.
    pub(crate) fn samples(&self) -> &[Sample] {
        let of_panel = |panel: &Panel| {
            let count = panel.bands.first().map_or(0, |band| band.count);
            let numbers = if count < SAMPLED_ROWS {
                0..SAMPLED_ROWS
            } else {
                count - 2..count
            };
            let rows = numbers.filter_map(|number| panel.row(number));
            rows.chain(panel.foot.iter().cloned())
                .map(|row| Sample {
                    has_total: row.has_total(),
                    name: row.name,
                    gloss: row.gloss,
                })
                .collect::<Vec<_>>()
        };
        self.samples
            .get_or_init(|| self.panels.iter().flat_map(of_panel).collect())
    }

    fn zoom_counts_hidden_zeros(&self) -> bool {
        self.main.strip.hides_zeros() && self.extent > MOST_COUNTED_WITHOUT_ZEROS.into()
    }

    /// The viewport that the text of a link's `zoom` stands for.
    pub(crate) fn viewport(&self, zoom: &str) -> Viewport {
        let main = &self.main.strip;
        if !self.zoom_counts_hidden_zeros() {
            return Viewport::from_text(zoom, &self.extent);
        }
        Viewport::from_text(zoom, main.vector().length())
            .renumbered(&self.extent, |index| main.positions(index, index))
    }

    /// The text of a link's `zoom`; `None` for the whole vector.
    pub(crate) fn zoom(&self, viewport: &Viewport) -> Option<String> {
        let main = &self.main.strip;
        if !self.zoom_counts_hidden_zeros() || viewport.is_whole() {
            return viewport.to_text();
        }
        let indices = |position: &BigUint| {
            let index = main.index_at(position).unwrap_or_default();
            (index.clone(), index + 1u8)
        };
        viewport
            .renumbered(main.vector().length(), indices)
            .to_text()
    }

    fn with_rows(self, change: impl Fn(Row) -> Row + 'static) -> Self {
        let change: Rc<dyn Fn(Row) -> Row> = Rc::new(change);
        let panels = self.panels.into_iter().map(|panel| panel.changed(&change));
        Self {
            panels: panels.collect(),
            main: change(self.main),
            samples: OnceCell::new(),
            ..self
        }
    }

    pub(crate) fn rearranged(
        self,
        arrangement: &str,
        change: impl Fn(Row) -> Row + 'static,
    ) -> Self {
        let Self { main, panels, .. } = self.with_rows(change);
        Self::new(main, panels).arranged(arrangement)
    }

    pub(super) fn in_notation(self, notation: Notation) -> Self {
        self.with_rows(move |row| row.in_notation(notation))
    }

    pub(super) fn by_remainders(self, modulus: Option<u32>) -> Self {
        match modulus {
            Some(modulus) => self.with_rows(move |row| row.by_remainders(modulus)),
            None => self,
        }
    }

    /// For a question: the first panel as a blank to fill in. The others would give its numbers
    /// away.
    pub(super) fn without_numbers(mut self) -> Self {
        self.panels.truncate(1);
        self.arrangement = match self.arrangement.as_str() {
            "" => "without their numbers".to_owned(),
            other => format!("{other}, without their numbers"),
        };
        self.with_rows(|row| row.labelled(Labels::None).without_total())
    }
}

fn hidden_zeros(strip: &Strip) -> Option<String> {
    let hidden = strip.vector().length() - strip.length();
    strip
        .hides_zeros()
        .then(|| format!("{} zeros hidden", value::whole(&hidden)))
}
