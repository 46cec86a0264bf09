//! What is said of a map's fixed points: briefly as its behaviour, and in full as a table.

use std::cmp::Ordering;

use crate::algebra::Budget;
use crate::document::chart::{Axis, Label};
use crate::document::{Block, Importance, Section, Table};
use crate::markup::{Math, Notation, Prose, counted, prose};
use crate::model::Rule;
use crate::solve::fixed::{self, FixedPoint, Solutions};
use crate::views::cobweb::on_diagonal;

/// How many times wider than the orbit the stretches are in which fixed points are looked for.
const WIDENINGS: [f64; 3] = [1.5, 8.0, 64.0];
/// The answer names so many; the table has all.
const MOST_IN_ANSWER: usize = 3;

pub(in crate::views::recurrence) struct FixedPoints {
    solutions: Solutions,
    /// False if they were only looked for near the orbit.
    are_all: bool,
    notation: Notation,
}

impl FixedPoints {
    pub(super) fn of(rule: &Rule, orbit: &Axis, budget: &Budget) -> Self {
        let exact = fixed::of_rational_map(rule, budget).ok();
        Self {
            are_all: exact.is_some(),
            solutions: exact.unwrap_or_else(|| Solutions {
                fixed: Some(nearest(rule, orbit, budget)),
                undefined: Vec::new(),
            }),
            notation: rule.notation(),
        }
    }

    fn points(&self) -> &[FixedPoint] {
        self.solutions.fixed.as_deref().unwrap_or_default()
    }

    fn real(&self) -> impl Iterator<Item = &FixedPoint> {
        self.points().iter().filter(|point| point.place.is_some())
    }

    pub(super) fn labels(&self) -> Vec<Label> {
        let label = |point: &FixedPoint| {
            let words = match point.slope {
                Some(Ordering::Less) => "attracts",
                Some(Ordering::Greater) => "repels",
                _ => "fixed",
            };
            Some(on_diagonal(point.place?, words))
        };
        self.points().iter().filter_map(label).collect()
    }

    fn written(&self, point: &FixedPoint) -> Math {
        match &point.written[..] {
            [_, decimal] if self.notation == Notation::Decimals && !decimal.is_rounded() => {
                decimal.clone()
            }
            [exact, decimal] => Math::row([exact.clone(), decimal.after_equals()]),
            only => Math::row(only.to_vec()),
        }
    }

    /// A sentence for each real fixed point, the attracting ones first. Empty if nothing is known.
    pub(in crate::views::recurrence) fn behaviour(&self) -> Vec<Prose> {
        let mut real: Vec<&FixedPoint> = self.real().collect();
        if real.is_empty() && !self.points().is_empty() {
            return vec![prose!("The map has no real fixed point.")];
        }
        tiny_sort::stable::sort_by_key(&mut real, |point| point.slope != Some(Ordering::Less));
        let sentence = |point: &&FixedPoint| {
            let point_at = self.written(point);
            match point.slope {
                Some(Ordering::Less) => {
                    prose!("The fixed point $#$ attracts nearby terms.", point_at)
                }
                Some(Ordering::Greater) => {
                    prose!("The fixed point $#$ repels nearby terms.", point_at)
                }
                Some(Ordering::Equal) => {
                    prose!("At the fixed point $#$ the slope has the size 1.", point_at)
                }
                None => prose!("The map has the fixed point $#$.", point_at),
            }
        };
        let mut sentences: Vec<Prose> = real.iter().take(MOST_IN_ANSWER).map(sentence).collect();
        if real.len() > MOST_IN_ANSWER {
            let more = counted(real.len() - MOST_IN_ANSWER, "more", "more");
            sentences.push(prose!("The table of fixed points has #.", more));
        }
        if real.is_empty() {
            sentences.extend(self.remark());
        }
        sentences
    }

    pub(in crate::views::recurrence) fn caveat(&self) -> Option<Prose> {
        (!self.are_all).then(|| prose!("Fixed points were only looked for near the orbit."))
    }

    /// `None` if nothing is known.
    pub(in crate::views::recurrence) fn section(&self, importance: Importance) -> Option<Section> {
        let blocks: Vec<Block> = self
            .table()
            .into_iter()
            .chain(self.remark().map(Block::Text))
            .collect();
        if blocks.is_empty() {
            return None;
        }
        let note = prose!("the values that the rule leaves unchanged");
        Some(Section::new(importance, "Fixed points", note, blocks).with_caveats(self.caveat()))
    }

    /// What a table of the points cannot say.
    fn remark(&self) -> Option<Prose> {
        if !self.are_all {
            return None;
        }
        let Solutions { fixed, undefined } = &self.solutions;
        let places = Math::separated(undefined.iter().map(|point| point.written[0].clone()), ',');
        match (fixed.as_deref(), undefined.is_empty()) {
            (None, true) => Some(prose!("Every number is a fixed point.")),
            (None, false) => Some(prose!(
                "Every number but $#$ is a fixed point. There the map is undefined.",
                places
            )),
            (Some([]), true) => Some(prose!("The map has no fixed point.")),
            (Some([]), false) => Some(prose!(
                "The map has no fixed point: it is undefined at $#$.",
                places
            )),
            (Some(_), true) => None,
            (Some(_), false) => Some(prose!("At $#$ the map is undefined.", places)),
        }
    }

    fn table(&self) -> Option<Block> {
        if self.points().is_empty() {
            return None;
        }
        let row = |point: &FixedPoint| {
            let verdict = match point.slope {
                Some(Ordering::Less) => "attracts them: the slope is smaller than 1 in size",
                Some(Ordering::Greater) => "repels them: the slope is larger than 1 in size",
                Some(Ordering::Equal) => "the slope has the size 1, which does not decide",
                None => "this is not decided here",
            };
            vec![prose!("$#$", self.written(point)), Prose::text(verdict)]
        };
        Some(Block::Table(Table::new(
            &["fixed point", "what it does to terms nearby"],
            self.points().iter().map(row),
        )))
    }
}

/// Those in the narrowest stretch about the orbit that has any.
fn nearest(rule: &Rule, orbit: &Axis, budget: &Budget) -> Vec<FixedPoint> {
    let middle = f64::midpoint(orbit.from, orbit.to);
    let within = |widening: f64| {
        let reach = widening * (orbit.to - middle);
        fixed::crossings(rule, middle - reach, middle + reach, budget)
    };
    let mut found = WIDENINGS.into_iter().map(within);
    found.find(|points| !points.is_empty()).unwrap_or_default()
}
