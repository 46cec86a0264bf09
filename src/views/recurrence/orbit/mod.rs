//! The orbit of a rule that maps each term to the next: its cobweb and its fixed points.

mod fixed_points;
mod lesson;

use num_complex::Complex64;

use crate::algebra::{Budget, Number};
use crate::document::chart::{Axis, Scale};
use crate::document::{Importance, Section};
use crate::markup::{Math, Prose, prose};
use crate::model::Rule;
use crate::solve::fixed;
use crate::syntax::{Form, Function, Operator};
use crate::views::cobweb::{self, Cobweb};
pub(super) use fixed_points::FixedPoints;
pub(super) use lesson::steps;

/// More turns would only fill the picture.
const DRAWN_STEPS: usize = 200;
/// An orbit that gets this many times further out than it began, and than the fixed points lie,
/// has escaped. To follow it would squeeze the rest of the picture into a point.
const ESCAPE: f64 = 100.0;

/// Whether each term is a function of the one before, and that function has a graph to draw.
pub(super) fn is_drawn(rule: &Rule) -> bool {
    let is_for_integers = |form: &Form| match form {
        Form::Call(function, _) => matches!(function, Function::Mod | Function::Gcd),
        Form::Chain(_, rest) => rest.iter().any(|link| link.0 == Operator::Mod),
        _ => false,
    };
    let mut parts = rule
        .equations()
        .iter()
        .flat_map(|equation| equation.parts());
    rule.map_from().is_some() && parts.all(|part| part.find(&is_for_integers).is_none())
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
        let orbit = Self::new(rule, points.collect(), budget)?;
        Some(Self {
            is_cut: terms.len() > DRAWN_STEPS + 1,
            ..orbit
        })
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
        })
    }

    fn name(&self, step: usize) -> Math {
        self.rule.name().at(first_index(self.rule) + step as i64)
    }

    /// `None` for an orbit that is not real. Its window holds the orbit and the fixed points.
    fn cobweb(&self, budget: &Budget) -> Option<Cobweb> {
        if self.points.iter().any(|z| z.im != 0.0) {
            return None;
        }
        let orbit: Vec<f64> = self.points.iter().map(|z| z.re).collect();
        let fixed_points = self.fixed_points.labels();
        let places: Vec<f64> = fixed_points.iter().map(|point| point.at.0).collect();
        let held = [before_escape(&orbit, &places), &places].concat();
        let tight = Axis::holding("", Scale::Linear, held);
        let margin = (tight.to - tight.from) * 0.04;
        let axis = Axis {
            name: self.rule.name().at(self.rule.variable()).plain(),
            from: tight.from - margin,
            to: tight.to + margin,
            ..tight
        };
        let map = |x| fixed::image(self.rule, x, budget).unwrap_or(f64::NAN);
        Some(Cobweb {
            fixed_points,
            ..Cobweb::new(&axis, &map, orbit)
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

fn before_escape<'a>(orbit: &'a [f64], fixed_points: &[f64]) -> &'a [f64] {
    let beginning = orbit.iter().take(2).chain(fixed_points);
    let size = beginning.fold(1.0, |most: f64, x| most.max(x.abs()));
    let near = orbit.iter().take_while(|x| x.abs() <= ESCAPE * size);
    &orbit[..near.count()]
}
