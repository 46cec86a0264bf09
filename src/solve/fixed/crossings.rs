//! The fixed points of any other map, between two numbers.

use std::cmp::Ordering;

use super::map::Map;
use super::{Cycle, Point};
use crate::algebra::{Budget, Interval, Number};
use crate::model::Rule;
use crate::solve::roots::Disc;

const SAMPLES: u32 = 200;
const HALVINGS: usize = 44;
/// The radius of the interval around a crossing, as a share of the width that is searched.
const RADIUS: f64 = 1e-9;

/// Where a function seems to change its sign, or to begin or cease to have one.
pub(crate) fn sign_changes(function: &dyn Fn(f64) -> f64, from: f64, to: f64) -> Vec<f64> {
    let sign = |x: f64| function(x).partial_cmp(&0.0);
    let samples: Vec<(f64, Option<Ordering>)> = (0..=SAMPLES)
        .map(|at| from + (to - from) * f64::from(at) / f64::from(SAMPLES))
        .map(|x| (x, sign(x)))
        .collect();
    let bisected = |mut low: f64, mut high: f64, of_low| {
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(low, high);
            if sign(middle) == of_low {
                low = middle;
            } else {
                high = middle;
            }
        }
        high
    };
    let changes = samples.windows(2).filter(|pair| pair[0].1 != pair[1].1);
    changes
        .map(|pair| bisected(pair[0].0, pair[1].0, pair[0].1))
        .collect()
}

impl Map<'_> {
    /// The sign of f(x) − x; `None` where that is not real, or too near to 0 to tell.
    fn excess(&self, x: f64) -> Option<Ordering> {
        let x = Interval::of_float(x)?;
        let excess = self.bounded(&x)?.minus(&x, self.precision);
        excess.ok()?.sign().ok()
    }

    /// Either a fraction there is exactly fixed, or the map is continuous and passes the diagonal,
    /// which by the intermediate value theorem it then meets.
    fn fixed_point(&self, disc: Disc) -> Option<Cycle> {
        let around = Number::Approximate(disc.enclosure(self.precision)?);
        let slope = self.sloped(&around).map(|image| image.slope);
        if let Some(fraction) = self.cycle_of_fractions(disc, 1) {
            return self.exact_cycle(&fraction, slope.as_ref());
        }
        // Well inside the disc, so that rounding cannot take the ends out of it.
        let [left, right] =
            [-0.5, 0.5].map(|share| self.excess(disc.centre.re + share * disc.radius));
        if slope.is_none() || left? != right?.reverse() || left == Some(Ordering::Equal) {
            return None;
        }
        let point = Point::within(disc)?;
        Some(Cycle::new(vec![point], slope.as_ref(), self.budget()))
    }
}

/// It may miss some. Where the graph runs along the diagonal it finds the ends of that stretch.
pub(crate) fn crossings(rule: &Rule, from: f64, to: f64, budget: &Budget) -> Vec<Cycle> {
    let Some(map) = Map::of(rule, budget) else {
        return Vec::new();
    };
    let radius = RADIUS * (to - from);
    let mut places = sign_changes(&|x| map.float(x) - x, from, to);
    // A graph often touches the diagonal at 0, where floats cannot tell the two apart for a while.
    let is_along_diagonal = [-1e-3, 1e-3].map(|x| map.excess(x)) == [Some(Ordering::Equal); 2];
    // It is the empty state of a population, and so is tried from further off too.
    let is_near = (2.0 * from - to..2.0 * to - from).contains(&0.0);
    if is_near && !is_along_diagonal {
        places.push(0.0);
        tiny_sort::stable::sort_by(&mut places, f64::total_cmp);
    }
    places.dedup_by(|next, last| *next - *last < radius);
    let disc = |x: f64| Disc {
        centre: x.into(),
        radius,
    };
    let points = places.into_iter().filter_map(|x| map.fixed_point(disc(x)));
    points.collect()
}
