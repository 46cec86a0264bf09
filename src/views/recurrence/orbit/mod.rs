//! The orbit of a rule that maps each term to the next: its cobweb, its fixed points and its
//! cycles.

mod fixed_points;
mod lesson;
mod long_run;
mod sections;

use num_complex::Complex64;

use crate::algebra::{Budget, Number};
use crate::document::chart::{Axis, Scale};
use crate::document::{Block, Importance, Section, Sketch};
use crate::markup::{Math, Prose, prose};
use crate::model::{Class, Rule};
use crate::recurrence::Run;
use crate::solve::fixed::{self, Cycle};
use crate::views::cobweb::{self, Cobweb};
pub(super) use fixed_points::FixedPoints;
pub(super) use lesson::steps;
use long_run::LongRun;
pub(super) use sections::add_to;

/// More turns would only fill the picture.
const DRAWN_STEPS: usize = 200;
/// An orbit that gets this many times further out than it began, and than the fixed points lie,
/// has escaped. To follow it would squeeze the rest of the picture into a point.
const ESCAPE: f64 = 100.0;

/// Whether each term is a function of the one before, and that function has a graph to draw.
pub(super) fn is_drawn(rule: &Rule) -> bool {
    rule.map_from().is_some() && !rule.system().is_for_integers()
}

/// The index of the last stated value, from which on the map alone makes the terms.
fn first_index(rule: &Rule) -> i64 {
    rule.first().max(rule.after_stated() - 1)
}

pub(super) struct Orbit<'a> {
    rule: &'a Rule,
    points: Vec<Complex64>,
    /// Whether it has more steps than are drawn.
    is_cut: bool,
    pub(super) fixed_points: FixedPoints,
    /// Empty for a linear map, whose formula says it all.
    pub(super) long_run: LongRun,
}

impl<'a> Orbit<'a> {
    /// `terms` begin at the rule's first index.
    pub(super) fn of_terms(rule: &'a Rule, terms: &[Number], budget: &Budget) -> Option<Self> {
        if !is_drawn(rule) {
            return None;
        }
        let terms = terms.get((first_index(rule) - rule.first()) as usize..)?;
        let points = terms
            .iter()
            .take(DRAWN_STEPS + 1)
            .map_while(|term| term.to_complex().filter(|z| z.is_finite()));
        let mut orbit = Self::new(rule, points.collect(), budget)?;
        orbit.is_cut = terms.len() > DRAWN_STEPS + 1;
        if matches!(rule.class(), Class::Map)
            && let Some((_, window)) = orbit.real(budget)
        {
            orbit.long_run = LongRun::of(&orbit, terms, &window, budget);
        }
        Some(orbit)
    }

    /// Where the orbit goes, and then what the other fixed points do.
    pub(super) fn behaviour(&self) -> Vec<Prose> {
        let of_fixed_points = self
            .fixed_points
            .behaviour(self.long_run.proved_goal().filter(|goal| goal.attracts()));
        [self.long_run.behaviour(self.rule), of_fixed_points].concat()
    }

    fn new(rule: &'a Rule, points: Vec<Complex64>, budget: &Budget) -> Option<Self> {
        if points.is_empty() {
            return None;
        }
        let real_parts: Vec<f64> = points.iter().map(|z| z.re).collect();
        let near = Axis::holding("", Scale::Linear, before_escape(&real_parts, &[]).to_vec());
        Some(Self {
            rule,
            points,
            is_cut: false,
            fixed_points: FixedPoints::of(rule, &near, budget),
            long_run: LongRun::default(),
        })
    }

    fn name(&self, step: usize) -> Math {
        self.rule.name().at(first_index(self.rule) + step as i64)
    }

    /// The orbit and its window; `None` if it is not real.
    fn real(&self, budget: &Budget) -> Option<(Vec<f64>, Axis)> {
        if self.points.iter().any(|z| z.im != 0.0) {
            return None;
        }
        let orbit: Vec<f64> = self.points.iter().map(|z| z.re).collect();
        let points = self.fixed_points.points().iter();
        let fixed: Vec<f64> = points.flat_map(Cycle::places).collect();
        let mut held = [before_escape(&orbit, &fixed), &fixed].concat();
        held.extend(self.long_run.goal().into_iter().flat_map(Cycle::places));
        let window = window(self.rule, held, &fixed, budget);
        Some((orbit, window))
    }

    fn cobweb(&self, budget: &Budget) -> Option<Cobweb> {
        let (orbit, window) = self.real(budget)?;
        let goal = self.long_run.goal().filter(|goal| goal.period() > 1);
        Some(Cobweb {
            fixed_points: self.fixed_points.labels(),
            cycle: goal.into_iter().flat_map(Cycle::places).collect(),
            ..Cobweb::new(&window, &|x| fixed::image(self.rule, x, budget), orbit)
        })
    }

    pub(super) fn picture(&self, importance: Importance, budget: &Budget) -> Section {
        let cut = self
            .is_cut
            .then(|| prose!("Only the first # steps are drawn.", DRAWN_STEPS));
        match self.cobweb(budget) {
            Some(cobweb) => cobweb
                .section(importance)
                .with_caveats(self.escape(&cobweb).or(cut)),
            None => cobweb::in_the_plane(&self.points, importance).with_caveats(cut),
        }
    }

    fn escape(&self, cobweb: &Cobweb) -> Option<Prose> {
        let window = cobweb.graph.x.from..=cobweb.graph.x.to;
        let step = cobweb.orbit.iter().position(|x| !window.contains(x))?;
        Some(prose!(
            "The orbit leaves the picture at $#$.",
            self.name(step)
        ))
    }
}

/// It holds some places. A hump that comes back down to its outer fixed point is shown whole, so
/// the logistic map has the same window for every r.
fn window(rule: &Rule, mut held: Vec<f64>, fixed: &[f64], budget: &Budget) -> Axis {
    let tight = Axis::holding("", Scale::Linear, held.iter().copied());
    let width = tight.to - tight.from;
    let image = |x| fixed::image(rule, x, budget);
    let outer = [f64::min, f64::max].map(|outer| fixed.iter().copied().reduce(outer));
    if let ([Some(lowest), Some(highest)], Class::Map) = (outer, rule.class()) {
        let ends = [(lowest, highest, 1.0), (highest, lowest, -1.0)];
        for (end, other_end, inwards) in ends {
            let excess = |x| image(x) - end;
            let (near, far) = (
                other_end + inwards * 1e-3 * width,
                end + inwards * 2.0 * width,
            );
            let returns = fixed::sign_changes(&excess, near, far).into_iter();
            // Only from the end at which the graph rises, or the mirror image would lie inside.
            let rises = excess(end + inwards * 1e-6 * width) * inwards > 0.0;
            held.extend(
                returns
                    .take(1)
                    .filter(|&x| rises && excess(x).abs() < 1e-6 * width),
            );
        }
    }
    let tight = Axis::holding("", Scale::Linear, held);
    let margin = (tight.to - tight.from) * 0.02;
    Axis {
        name: rule.name().at(rule.variable()).plain(),
        from: tight.from - margin,
        to: tight.to + margin,
        ..tight
    }
}

/// The cobweb of an orbit in floats, without words. `shown` is the window of the picture before.
pub(super) fn sketch(rule: &Rule, last: i64, shown: &Sketch, budget: &Budget) -> Option<Block> {
    let first = first_index(rule);
    let run = Run {
        system: rule.system(),
        sequence: 0,
        first,
        last: last.min(first + DRAWN_STEPS as i64),
    };
    if !is_drawn(rule) {
        return None;
    }
    let orbit: Vec<f64> = run.in_floats(budget).collect();
    let mut window = shown.window.clone()?;
    if shown.may_grow {
        let near = before_escape(&orbit, &[]);
        if near.len() == orbit.len() {
            window.from = near.iter().copied().fold(window.from, f64::min);
            window.to = near.iter().copied().fold(window.to, f64::max);
        }
    }
    let image = |x| fixed::image(rule, x, budget);
    let crossings = fixed::sign_changes(&|x| image(x) - x, window.from, window.to);
    let is_fixed = |x: &f64| (image(*x) - x).abs() < 1e-6 * (window.to - window.from);
    let unlabelled = |x| cobweb::on_diagonal(x, "");
    let cobweb = Cobweb {
        fixed_points: crossings
            .into_iter()
            .filter(is_fixed)
            .map(unlabelled)
            .collect(),
        ..Cobweb::new(&window, &image, orbit)
    };
    let mut plot = cobweb.whole();
    plot.labels.clear();
    Some(Block::Chart(cobweb::described(plot)))
}

fn before_escape<'a>(orbit: &'a [f64], fixed_points: &[f64]) -> &'a [f64] {
    let beginning = orbit.iter().take(2).chain(fixed_points);
    let size = beginning.fold(1.0, |most: f64, x| most.max(x.abs()));
    let near = orbit.iter().take_while(|x| x.abs() <= ESCAPE * size);
    &orbit[..near.count()]
}
