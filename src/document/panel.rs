//! Rows in bands, and bands in a panel. Rows are made when they come into sight: there may be half
//! a million.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Labels, Look, Row};
use crate::markup::{Ink, Prose};

const REMEMBERED_ROWS: usize = 48;

/// Rows that belong together.
pub(crate) struct Band {
    pub(crate) caption: Option<String>,
    pub(super) count: usize,
    make: Rc<dyn Fn(usize) -> Row>,
}

impl Band {
    /// One row for each of the numbers.
    pub(crate) fn new(numbers: Range<usize>, make: impl Fn(usize) -> Row + 'static) -> Self {
        Self {
            caption: None,
            count: numbers.len(),
            make: Rc::new(move |at| make(numbers.start + at)),
        }
    }

    /// One row for each of the numbers, by a method of a view's rows.
    pub(crate) fn of_each<T: Clone + 'static>(
        rows: &T,
        numbers: Range<usize>,
        row: fn(&T, usize) -> Row,
    ) -> Self {
        let rows = rows.clone();
        Self::new(numbers, move |number| row(&rows, number))
    }

    pub(crate) fn of(rows: Vec<Row>) -> Self {
        Self::new(0..rows.len(), move |at| rows[at].clone())
    }

    pub(crate) fn captioned(self, caption: impl Into<Option<String>>) -> Self {
        Self {
            caption: caption.into(),
            ..self
        }
    }
}

/// Which rows to show when not all fit. The numbers, one for each of the first rows, ascend.
pub(crate) enum Follow {
    Top,
    /// log₂ of each row's length: show those that end on screen.
    Reach(Vec<f64>),
    /// log₂ of the length of each row's runs: show those whose runs can be told apart.
    Grain(Vec<f64>),
}

/// Entries of one row that go into entries of another.
#[derive(Clone)]
pub(crate) struct Move {
    pub(crate) from: (usize, Range<usize>),
    pub(crate) to: (usize, Range<usize>),
    pub(crate) label: String,
    pub(crate) ink: Ink,
}

pub(crate) struct Panel {
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    pub(crate) note: Prose,
    pub(crate) follow: Follow,
    /// Rows that stay below the others, however those scroll.
    pub(crate) foot: Vec<Row>,
    /// Whether the indices stand above the rows.
    pub(crate) ruler: bool,
    /// Whether it is a step of a walk-through, with room for moves between its rows.
    pub(crate) is_lesson: bool,
    pub(crate) moves: Vec<Move>,
    /// The column that a step of a walk-through follows.
    pub(crate) followed: Option<usize>,
    pub(super) bands: Vec<Band>,
    made: RefCell<Vec<(usize, Row)>>,
}

impl Panel {
    pub(crate) fn new(
        id: &'static str,
        title: &'static str,
        note: Prose,
        bands: Vec<Band>,
        follow: Follow,
    ) -> Self {
        Self {
            id,
            title,
            note,
            follow,
            foot: Vec::new(),
            ruler: false,
            is_lesson: false,
            moves: Vec::new(),
            followed: None,
            bands,
            made: RefCell::default(),
        }
    }

    /// Vectors that are each built from those above.
    pub(crate) fn recursion(note: Prose, rows: Band, follow: Follow) -> Self {
        Self::new("recursion", "Built by recursion", note, vec![rows], follow)
    }

    /// Layers, with their product under them and each term's share of the sum.
    pub(crate) fn layers(note: Prose, bands: Vec<Band>, follow: Follow, main: &Row) -> Self {
        let product = main
            .clone()
            .named(format!("= {}", main.name))
            .glossed("product")
            .stretched(false)
            .looking(Look::Shades(Ink::Product));
        let shares = main.strip.is_real().then(|| {
            product
                .clone()
                .named("share of sum")
                .looking(Look::Bars)
                .labelled(Labels::None)
                .without_total()
        });
        let foot = [product].into_iter().chain(shares).collect();
        Self {
            foot,
            ruler: true,
            ..Self::new("layers", "Factored into layers", note, bands, follow)
        }
    }

    /// Puts a row right under the product.
    pub(crate) fn with_sums(mut self, sums: Row) -> Self {
        self.foot.insert(1, sums);
        self
    }

    pub(crate) fn row_count(&self) -> usize {
        self.bands.iter().map(|band| band.count).sum()
    }

    /// The band of a row, and the row's place in it.
    pub(crate) fn band_of(&self, mut row: usize) -> Option<(&Band, usize)> {
        for band in &self.bands {
            if row < band.count {
                return Some((band, row));
            }
            row -= band.count;
        }
        None
    }

    pub(crate) fn row(&self, number: usize) -> Option<Row> {
        let (band, at) = self.band_of(number)?;
        let mut made = self.made.borrow_mut();
        made.retain(|(kept, _)| kept.abs_diff(number) <= REMEMBERED_ROWS);
        if made.iter().all(|(kept, _)| *kept != number) {
            made.push((number, (band.make)(at)));
        }
        made.iter()
            .find(|(kept, _)| *kept == number)
            .map(|(_, row)| row.clone())
    }

    pub(super) fn changed(self, change: &Rc<dyn Fn(Row) -> Row>) -> Self {
        let changed = |band: Band| {
            let change = Rc::clone(change);
            Band {
                make: Rc::new(move |at| change((band.make)(at))),
                ..band
            }
        };
        let foot = self.foot.into_iter().map(|row| change(row)).collect();
        Self {
            bands: self.bands.into_iter().map(changed).collect(),
            foot,
            made: RefCell::default(),
            ..self
        }
    }
}
