//! What is said of a map's cycles, and of where its orbit goes.

use super::fixed_points::stability;
use super::{Orbit, first_index};
use crate::algebra::{Budget, Number};
use crate::document::chart::Axis;
use crate::document::{Block, Importance, Section, Table};
use crate::markup::{Math, Notation, Prose, prose};
use crate::model::Rule;
use crate::solve::fixed::{self, Cycle, Fate, LONGEST_PERIOD, Observation};

/// A sentence names the points of a cycle up to this length.
const LONGEST_IN_SENTENCE: usize = 3;
const MOST_IN_TABLE: usize = 12;

#[derive(Default)]
pub(in crate::views::recurrence) struct LongRun {
    /// Of two points or more, the shorter first.
    cycles: Vec<Cycle>,
    fate: Option<Fate>,
}

impl LongRun {
    /// `terms` are those of the orbit, and cycles are looked for within `window`.
    pub(super) fn of(orbit: &Orbit, terms: &[Number], window: &Axis, budget: &Budget) -> Self {
        let mut cycles = fixed::short_cycles(orbit.rule, window.from, window.to, budget);
        let known = || orbit.fixed_points.points().iter().chain(&cycles);
        let is_neutral = |cycle: &&Cycle| cycle.against_one.is_none_or(|order| order.is_eq());
        let neutral: Vec<&Cycle> = known().filter(is_neutral).collect();
        let mut fate = fixed::fate(orbit.rule, terms, &neutral, budget);
        if let Some(Fate::TendsTo(goal) | Fate::Observed(Observation::Nears(goal))) = &mut fate {
            // One that is known already may be known exactly.
            let same = known().find(|cycle| cycle.is(goal)).cloned();
            match same {
                Some(same) => *goal = same,
                None if goal.period() > 1 => cycles.push(goal.clone()),
                None => {}
            }
        }
        Self { cycles, fate }
    }

    /// The cycle that the orbit goes to, proved or not.
    pub(super) fn goal(&self) -> Option<&Cycle> {
        match self.fate.as_ref()? {
            Fate::TendsTo(goal) | Fate::Observed(Observation::Nears(goal)) => Some(goal),
            _ => None,
        }
    }

    pub(super) fn proved_goal(&self) -> Option<&Cycle> {
        match &self.fate {
            Some(Fate::TendsTo(goal)) => Some(goal),
            _ => None,
        }
    }

    /// Takes the goal that was observed as proved.
    pub(super) fn confirm(&mut self) {
        self.fate = self.goal().cloned().map(Fate::TendsTo);
    }

    /// Where the orbit goes, and which other cycles attract.
    pub(super) fn behaviour(&self, rule: &Rule) -> Vec<Prose> {
        let notation = rule.notation();
        let is_other = |cycle: &&Cycle| !self.goal().is_some_and(|goal| goal.is(cycle));
        let others = self
            .cycles
            .iter()
            .filter(|cycle| cycle.attracts())
            .filter(is_other);
        let attracts = |cycle| prose!("The # attracts nearby terms.", named(cycle, notation));
        let fate = self.fate.iter().map(|fate| sentence(fate, rule));
        fate.chain(others.map(attracts)).collect()
    }

    pub(in crate::views::recurrence) fn section(
        &self,
        importance: Importance,
        notation: Notation,
    ) -> Option<Section> {
        if self.cycles.is_empty() {
            return None;
        }
        let row = |cycle: &Cycle| {
            // Each on its own, so that a line may break between two.
            let points = cycle.points.iter().map(|point| match cycle.period() {
                2 => prose!("$#$", point.written.in_full(notation)),
                _ => prose!("$#$", point.shortly(notation)),
            });
            let [multiplier, stability] = stability(cycle, notation);
            let name = prose!("#-cycle", cycle.period());
            vec![name, listed(points), multiplier, stability]
        };
        // The longest may be the one that the orbit goes to.
        let skipped = self.cycles.len().saturating_sub(MOST_IN_TABLE);
        let shown = self.cycles.iter().enumerate();
        let shown =
            shown.filter(|(at, cycle)| at + skipped < self.cycles.len() || cycle.attracts());
        let table = Table::new(
            &["length", "points", "multiplier", "stability"],
            shown.map(|(_, cycle)| row(cycle)),
        );
        let note = prose!("each is proved to exist; its multiplier is the product of its slopes");
        let caveat = prose!(
            "There may be more. Cycles of up to four points were looked for near the orbit, and
            longer ones only where it leads."
        );
        Some(Section::new(importance, "Cycles", note, [Block::Table(table)]).with_caveats([caveat]))
    }
}

fn listed(items: impl Iterator<Item = Prose>) -> Prose {
    items
        .reduce(|list, item| prose!("#, #", list, item))
        .unwrap_or_default()
}

/// "fixed point 0.6", "2-cycle 0, −1"
fn named(cycle: &Cycle, notation: Notation) -> Prose {
    let points = cycle.points.iter();
    let brief = points.map(|point| prose!("$#$", point.shortly(notation)));
    match cycle.period() {
        1 => prose!("fixed point $#$", cycle.points[0].written.in_full(notation)),
        period if period <= LONGEST_IN_SENTENCE => prose!("#-cycle #", period, listed(brief)),
        period => prose!("#-cycle", period),
    }
}

fn sentence(fate: &Fate, rule: &Rule) -> Prose {
    let term = |step: usize| -> Math { rule.name().at(first_index(rule) + step as i64) };
    let notation = rule.notation();
    match fate {
        Fate::Repeats { from, period: 1 } => {
            prose!("From $#$ on the terms stay at a fixed point.", term(*from))
        }
        Fate::Repeats { from, period } => {
            prose!(
                "From $#$ on the terms go round a #-cycle.",
                term(*from),
                *period
            )
        }
        Fate::TendsTo(cycle) if !cycle.attracts() => {
            prose!("The terms tend to the #.", named(cycle, notation))
        }
        Fate::TendsTo(cycle) => {
            prose!(
                "The terms tend to the attracting #.",
                named(cycle, notation)
            )
        }
        Fate::Observed(Observation::Nears(cycle)) => prose!(
            "Observed, not proved: the terms approach the #.",
            named(cycle, notation)
        ),
        Fate::Observed(Observation::Returns { period: 1 }) => {
            prose!("Observed, not proved: the terms land on a repelling fixed point.")
        }
        Fate::Observed(Observation::Returns { period }) => {
            prose!(
                "Observed, not proved: the terms go round a repelling #-cycle.",
                *period
            )
        }
        Fate::Observed(Observation::Escapes) => {
            prose!("Observed, not proved: the terms grow in size without bound.")
        }
        Fate::Observed(Observation::Wanders) => prose!(
            "Observed, not proved: the terms settle on no cycle of up to # points, and nearby
            starts drift apart, as in chaos.",
            LONGEST_PERIOD
        ),
    }
}
