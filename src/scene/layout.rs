//! The strips of a view, in panels.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Panel, Row};
use crate::algebra::integer;
use crate::markup::value;

/// Zeros are hidden only while the other entries can be listed at once.
const MOST_PICKED: usize = 20_000;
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
    samples: OnceCell<Vec<(String, bool)>>,
}

impl Layout {
    pub(crate) fn new(main: Row, sized: bool, panels: Vec<Panel>) -> Self {
        Self {
            extent: main.length().clone(),
            main,
            panels,
            sized,
            arrangement: String::new(),
            samples: OnceCell::new(),
        }
    }

    pub(crate) fn arranged(self, arrangement: &str) -> Self {
        Self {
            arrangement: arrangement.to_owned(),
            ..self
        }
    }

    pub(crate) fn spanning(self, extent: BigUint) -> Self {
        Self { extent, ..self }
    }

    /// The names of the rows that need most room, and whether each has a sum beside it.
    pub(crate) fn samples(&self) -> &[(String, bool)] {
        let of_panel = |panel: &Panel| {
            let count = panel.bands.first().map_or(0, |band| band.count);
            let numbers = if count < SAMPLED_ROWS {
                0..SAMPLED_ROWS
            } else {
                count - 2..count
            };
            let rows = numbers.filter_map(|number| panel.row(number));
            rows.chain(panel.foot.iter().cloned())
                .map(|row| (row.name.clone(), row.has_total()))
                .collect::<Vec<_>>()
        };
        self.samples
            .get_or_init(|| self.panels.iter().flat_map(of_panel).collect())
    }

    pub(crate) fn rearranged(
        self,
        arrangement: &str,
        change: impl Fn(Row) -> Row + 'static,
    ) -> Self {
        let change: Rc<dyn Fn(Row) -> Row> = Rc::new(change);
        let panels = self
            .panels
            .into_iter()
            .map(|panel| panel.changed(&change))
            .collect();
        Self::new(change(self.main), self.sized, panels).arranged(arrangement)
    }

    /// Drops the columns whose product is zero, and the zeros of the rows that are not aligned with them.
    pub(crate) fn without_zeros(self) -> Self {
        let filled = |row: &Row| {
            row.strip
                .filled()
                .take(MOST_PICKED + 1)
                .collect::<Rc<[BigUint]>>()
        };
        let estimate = self.main.strip.filled_share().log2() + integer::log2(&self.extent);
        let kept = if estimate < (MOST_PICKED as f64).log2() {
            filled(&self.main)
        } else {
            Rc::new([])
        };
        if kept.is_empty() || kept.len() > MOST_PICKED {
            let reason = if self.main.strip.filled().next().is_none() {
                "all are zero"
            } else {
                "too many to hide the zeros"
            };
            return self.arranged(reason);
        }
        let arrangement = format!(
            "{} zeros hidden",
            value::whole(&(&self.extent - kept.len()))
        );
        self.rearranged(&arrangement, move |row| {
            let indices = if row.is_aligned() {
                Rc::clone(&kept)
            } else {
                filled(&row)
            };
            row.picked(indices).stretched(false)
        })
    }
}
