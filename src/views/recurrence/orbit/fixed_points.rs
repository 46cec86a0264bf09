//! What is said of a map's fixed points: briefly as its behaviour, and in full as a table.

use std::cmp::Ordering;

use crate::algebra::Budget;
use crate::document::chart::{Axis, Label};
use crate::document::{Block, Importance, Section, Table};
use crate::markup::{Math, Notation, Prose, counted, prose};
use crate::model::Rule;
use crate::solve::Working;
use crate::solve::fixed::by_hand::{self, Neutral};
use crate::solve::fixed::{self, Cycle, MapFormula, Point, Solutions, Written};
use crate::views::cobweb::on_diagonal;

/// How many times wider than the orbit the stretches are in which fixed points are looked for.
const WIDENINGS: [f64; 3] = [1.5, 8.0, 64.0];
/// The answer names so many; the table has all.
const MOST_IN_ANSWER: usize = 3;
const MOST_IN_WORKING: usize = 5;

pub(in crate::views::recurrence) struct FixedPoints {
    solutions: Solutions,
    /// False if they were only looked for near the orbit.
    are_all: bool,
    /// For each point, what higher derivatives say if its slope is 1 in size.
    neutral: Vec<Option<Neutral>>,
    notation: Notation,
}

impl FixedPoints {
    pub(super) fn of(rule: &Rule, orbit: &Axis, budget: &Budget) -> Self {
        let exact = fixed::of_rational_map(rule, budget).ok();
        let mut found = Self {
            are_all: exact.is_some(),
            solutions: exact.unwrap_or_else(|| Solutions {
                fixed: Some(nearest(rule, orbit, budget)),
                undefined: Vec::new(),
            }),
            neutral: Vec::new(),
            notation: rule.notation(),
        };
        let neutral = |point: &Cycle| {
            if point.against_one != Some(Ordering::Equal) {
                return None;
            }
            by_hand::neutral(
                &MapFormula::of(rule, budget)?,
                point.points[0].value.as_ref()?,
                budget,
            )
        };
        found.neutral = found.points().iter().map(neutral).collect();
        found
    }

    fn neutral(&self, point: &Cycle) -> Option<&Neutral> {
        let at = self
            .points()
            .iter()
            .position(|known| std::ptr::eq(known, point))?;
        self.neutral[at].as_ref()
    }

    /// How a student finds them.
    pub(super) fn working(&self, rule: &Rule, budget: &Budget) -> Option<Working> {
        let points: Vec<_> = self
            .real()
            .map(|point| (point, self.neutral(point)))
            .collect();
        if points.is_empty() || points.len() > MOST_IN_WORKING {
            return None;
        }
        by_hand::working(&MapFormula::of(rule, budget)?, &points)
    }

    pub(super) fn points(&self) -> &[Cycle] {
        self.solutions.fixed.as_deref().unwrap_or_default()
    }

    fn real(&self) -> impl Iterator<Item = &Cycle> {
        self.points()
            .iter()
            .filter(|point| point.places().next().is_some())
    }

    pub(super) fn labels(&self) -> Vec<Label> {
        let label = |point: &Cycle| {
            let words = match point.against_one {
                Some(Ordering::Less) => "attracts",
                Some(Ordering::Greater) => "repels",
                _ => "fixed",
            };
            Some(on_diagonal(point.places().next()?, words))
        };
        self.points().iter().filter_map(label).collect()
    }

    fn written(&self, point: &Cycle) -> Math {
        point.points[0].written.in_full(self.notation)
    }

    /// A sentence for each real fixed point but one that was `told` of, the attracting ones first.
    /// Empty if nothing is known.
    pub(super) fn behaviour(&self, told: Option<&Cycle>) -> Vec<Prose> {
        let mut real: Vec<&Cycle> = self.real().collect();
        if real.is_empty() && !self.points().is_empty() {
            return vec![prose!("The map has no real fixed point.")];
        }
        let has_none = real.is_empty();
        real.retain(|point| !told.is_some_and(|told| told.is(point)));
        tiny_sort::stable::sort_by_key(&mut real, |point| !point.attracts());
        let sentence = |point: &&Cycle| {
            let point_at = self.written(point);
            match point.against_one {
                Some(Ordering::Less) => {
                    prose!("The fixed point $#$ attracts nearby terms.", point_at)
                }
                Some(Ordering::Greater) => {
                    prose!("The fixed point $#$ repels nearby terms.", point_at)
                }
                Some(Ordering::Equal) => match self.neutral(point) {
                    Some(neutral) => {
                        prose!("The fixed point $#$ #.", point_at, neutral.kind.words())
                    }
                    None => prose!("At the fixed point $#$ the slope has the size 1.", point_at),
                },
                None => prose!("The map has the fixed point $#$.", point_at),
            }
        };
        let named = &real[..real.len().min(MOST_IN_ANSWER)];
        let mut sentences: Vec<Prose> = match named {
            // They are then not what the answer is about, and one short sentence does for both.
            [one, other] if named.iter().all(|point| point.repels()) => vec![prose!(
                "The fixed points $#$ and $#$ repel.",
                one.points[0].shortly(self.notation),
                other.points[0].shortly(self.notation)
            )],
            _ => named.iter().map(sentence).collect(),
        };
        if real.len() > MOST_IN_ANSWER {
            let more = counted(real.len() - MOST_IN_ANSWER, "more", "more");
            sentences.push(prose!("The table of fixed points has #.", more));
        }
        if has_none {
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
        let note = if self.points().is_empty() {
            prose!("the values that the rule leaves unchanged")
        } else {
            prose!("one attracts if its multiplier, the slope there, is below 1 in size")
        };
        Some(Section::new(importance, "Fixed points", note, blocks).with_caveats(self.caveat()))
    }

    /// What a table of the points cannot say.
    fn remark(&self) -> Option<Prose> {
        if !self.are_all {
            return None;
        }
        let Solutions { fixed, undefined } = &self.solutions;
        let first_form = |point: &Point| {
            let Written { exact, decimal } = point.written.clone();
            exact.or(decimal).unwrap_or_default()
        };
        let places = Math::separated(undefined.iter().map(first_form), ',');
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
        let row = |point: &Cycle| {
            let [multiplier, mut stability] = stability(point, self.notation);
            if let Some(neutral) = self.neutral(point) {
                stability = prose!("neutral: it #", neutral.kind.words());
            }
            vec![prose!("$#$", self.written(point)), multiplier, stability]
        };
        Some(Block::Table(Table::new(
            &["fixed point", "multiplier", "stability"],
            self.points().iter().map(row),
        )))
    }
}

/// The cells of a table for the multiplier of a cycle, and for what follows from it.
pub(super) fn stability(cycle: &Cycle, notation: Notation) -> [Prose; 2] {
    let verdict = match cycle.against_one {
        Some(Ordering::Less) => "attracts",
        Some(Ordering::Greater) => "repels",
        Some(Ordering::Equal) => "neutral",
        None => "not decided",
    };
    let Written { exact, decimal } = &cycle.multiplier;
    let multiplier = if exact.is_some() || decimal.is_some() {
        prose!("$#$", cycle.multiplier.in_full(notation))
    } else {
        prose!("none found")
    };
    [multiplier, Prose::text(verdict)]
}

/// Those in the narrowest stretch about the orbit that has any.
fn nearest(rule: &Rule, orbit: &Axis, budget: &Budget) -> Vec<Cycle> {
    let middle = f64::midpoint(orbit.from, orbit.to);
    let within = |widening: f64| {
        let reach = widening * (orbit.to - middle);
        fixed::crossings(rule, middle - reach, middle + reach, budget)
    };
    let mut found = WIDENINGS.into_iter().map(within);
    let points = found.find(|points| !points.is_empty()).unwrap_or_default();
    match MapFormula::of(rule, budget) {
        Some(map) => points
            .into_iter()
            .map(|point| point.with_exact_slope(&map, budget))
            .collect(),
        None => points,
    }
}
