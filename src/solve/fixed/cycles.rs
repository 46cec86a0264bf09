//! Cycles of a map, each certified by the interval Newton method.

use super::map::{Course, Map};
use super::{Cycle, Point, rational, sign_changes};
use crate::algebra::{Budget, Interval, Number};
use crate::model::Rule;
use crate::solve::roots::Disc;

/// Cycles up to this length are looked for whether or not they attract.
const LONGEST_SEARCHED: usize = 4;
/// For each length. A map such as 1/x has a cycle through every point.
const MOST_CANDIDATES: usize = 24;
const NEWTON_STEPS: usize = 8;
/// Newton's method has arrived once a step is 2 to this power of the point, or smaller.
const ARRIVED: i128 = -80;

impl Map<'_> {
    /// Holds the one x near a guess with fᵖ(x) = x, and the points that follow it.
    pub(super) fn periodic_course(&self, guess: f64, period: usize) -> Option<Course> {
        let precision = self.precision;
        let one = Interval::whole(1);
        // For g(x) = fᵖ(x) − x: −g(x)/g′, with the slope over `around`.
        let correction = |x: &Interval, around: Option<Interval>| {
            let at_x = self.course(x.clone(), period)?;
            let slope = match around {
                Some(around) => self.course(around, period)?.slope,
                None => at_x.slope,
            };
            let excess = at_x.stations[period].minus(x, precision).ok()?;
            excess
                .over(&one.minus(&slope, precision).ok()?, precision)
                .ok()
        };
        let mut x = Interval::of_float(guess)?;
        let margin = Interval::of_float(guess.abs().max(1e-3))?.scaled(ARRIVED);
        for _ in 0..NEWTON_STEPS {
            let step = correction(&x, None)?;
            x = x.plus(&step, precision).ok()?.centre();
            if step.is_zero() || step.top() < margin.top() {
                break;
            }
        }
        // If the correction stays within the margin, the margin holds exactly one solution.
        let around = x.plus(&margin.symmetric(), precision).ok()?;
        let step = correction(&x, Some(around.clone()))?;
        if !step.is_zero() && step.top() >= margin.top() - 1 {
            return None;
        }
        let course = self.course(around, period)?;
        let is_apart = |later: &Interval| {
            let distance = later.minus(&course.stations[0], precision);
            distance
                .and_then(|distance| distance.sign())
                .is_ok_and(|sign| sign.is_ne())
        };
        // Otherwise its true period may be a divisor of this one.
        course.stations[1..period]
            .iter()
            .all(is_apart)
            .then_some(course)
    }

    pub(super) fn cycle(&self, course: &Course) -> Option<Cycle> {
        let stations = &course.stations[..course.stations.len() - 1];
        let discs = stations.iter().map(|x| Disc::around(&x.clone().into()));
        let discs: Vec<Disc> = discs.collect::<Option<_>>()?;
        let multiplier = Number::from(course.slope.clone());
        let first = Disc {
            radius: 1e-13 * discs[0].centre.norm().max(1.0),
            ..discs[0]
        };
        if let Some(fractions) = self.cycle_of_fractions(first, discs.len()) {
            return self.exact_cycle(&fractions, Some(&multiplier));
        }
        let points = discs
            .into_iter()
            .map(Point::within)
            .collect::<Option<_>>()?;
        Some(Cycle::new(points, Some(&multiplier), self.budget()))
    }
}

/// Real cycles of two to four points, the shorter first. Only those are found that pass between two
/// numbers, and some of those may be missed.
pub(crate) fn short_cycles(rule: &Rule, from: f64, to: f64, budget: &Budget) -> Vec<Cycle> {
    let Some(map) = Map::of(rule, budget) else {
        return Vec::new();
    };
    let mut cycles = rational::two_cycles(rule, budget).unwrap_or_default();
    for period in 2..=LONGEST_SEARCHED {
        let excess = |x: f64| (0..period).fold(x, |x, _| map.float(x)) - x;
        let is_fixed = |x: f64| (map.float(x) - x).abs() < 1e-9 * (to - from);
        for x in sign_changes(&excess, from, to)
            .into_iter()
            .take(MOST_CANDIDATES)
        {
            if is_fixed(x) || cycles.iter().any(|known| known.passes(x)) {
                continue;
            }
            let course = map.periodic_course(x, period);
            if let Some(cycle) = course.and_then(|course| map.cycle(&course))
                && !cycles.iter().any(|known| known.is(&cycle))
            {
                cycles.push(cycle);
            }
        }
    }
    cycles
}
