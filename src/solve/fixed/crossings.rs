//! The fixed points of any other map, between two numbers.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::slope::{Sloped, Slopes};
use super::{FixedPoint, against_one};
use crate::algebra::{Budget, Number, Precision, Rational, SHOWN_BITS, Value};
use crate::eval::{Approximate, Domain, Exact, TermId};
use crate::model::Rule;
use crate::solve::roots::Disc;
use crate::syntax::Operator;

const SAMPLES: u32 = 200;
const HALVINGS: usize = 44;
/// The radius of the interval around a crossing, as a share of the width that is searched.
const RADIUS: f64 = 1e-9;
/// A crossing is tried as a fraction with a denominator up to this.
const MOST_DENOMINATOR: i64 = 1000;

struct Map<'a> {
    rule: &'a Rule,
    /// An index at which the rule is the map.
    index: i64,
    precision: Precision<'a>,
}

impl<'a> Map<'a> {
    fn of(rule: &'a Rule, budget: &'a Budget) -> Option<Self> {
        Some(Self {
            rule,
            index: rule.map_from()?,
            precision: Precision {
                bits: 2 * SHOWN_BITS,
                budget,
            },
        })
    }

    fn number(&self, x: f64) -> Option<Number> {
        Some(Number::Exact(Value::Number(Rational::of_float(
            x,
            self.precision.budget,
        )?)))
    }

    fn with_term<T>(&self, x: &Number, run: impl FnOnce(Approximate) -> Option<T>) -> Option<T> {
        let terms = |term: TermId| (term.index.n == self.index - 1).then(|| x.clone());
        run(Approximate {
            precision: self.precision,
            terms: &terms,
        })
    }

    /// The sign of f(x) − x; `None` where that is not real, or too near to 0 to tell.
    fn excess(&self, x: f64) -> Option<Ordering> {
        let x = self.number(x)?;
        self.with_term(&x, |domain| {
            let image = self.rule.step(&domain, self.index).ok()?.value;
            let excess = domain.operate(Operator::Minus, image, x.clone()).ok()?;
            excess.enclosed(self.precision).ok()?.as_real()?.sign().ok()
        })
    }

    /// `None` unless the map is real and continuous on all of the disc's stretch of the axis.
    fn over(&self, disc: Disc) -> Option<Sloped> {
        let x = Number::Approximate(disc.enclosure(self.precision)?);
        let image = self.with_term(&x, |domain| {
            self.rule
                .step(&Slopes(domain), self.index)
                .ok()
                .map(|step| step.value)
        })?;
        image.value.enclosed(self.precision).ok()?.as_real()?;
        Some(image)
    }

    fn is_fixed(&self, x: &Value) -> bool {
        let terms = |term: TermId| (term.index.n == self.index - 1).then(|| x.clone());
        let domain = Exact {
            budget: self.precision.budget,
            terms: &terms,
        };
        self.rule
            .step(&domain, self.index)
            .is_ok_and(|step| step.value == *x)
    }

    /// Either a fraction there is exactly fixed, or the map is continuous and passes the diagonal,
    /// which by the intermediate value theorem it then meets.
    fn certified(&self, disc: Disc) -> Option<FixedPoint> {
        let budget = self.precision.budget;
        let image = self.over(disc);
        let slope = image
            .as_ref()
            .and_then(|image| against_one(&image.slope, budget));
        if let Some(fraction) =
            simplest_fraction(disc, budget).filter(|fraction| self.is_fixed(fraction))
        {
            return FixedPoint::exact(&fraction, slope, budget).ok();
        }
        // Well inside the disc, so that rounding cannot take the ends out of it.
        let [left, right] =
            [-0.5, 0.5].map(|share| self.excess(disc.centre.re + share * disc.radius));
        if image.is_none() || left? != right?.reverse() || left == Some(Ordering::Equal) {
            return None;
        }
        Some(FixedPoint {
            written: vec![disc.decimal()?],
            place: Some(disc.centre.re),
            slope,
        })
    }

    /// Where the sign changes between two numbers.
    fn bisected(&self, mut low: f64, mut high: f64) -> f64 {
        let sign = self.excess(low);
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(low, high);
            if self.excess(middle) == sign {
                low = middle;
            } else {
                high = middle;
            }
        }
        high
    }
}

fn simplest_fraction(disc: Disc, budget: &Budget) -> Option<Value> {
    (1..=MOST_DENOMINATOR).find_map(|denominator| {
        let numerator = (disc.centre.re * denominator as f64).round();
        if (numerator / denominator as f64 - disc.centre.re).abs() > disc.radius / 2.0 {
            return None;
        }
        Value::integer(numerator.to_i64()?)
            .over(&Value::integer(denominator), budget)
            .ok()
    })
}

/// The term that would follow one of the value `x`, if it is real. It is for pictures alone.
pub(crate) fn image(rule: &Rule, x: f64, budget: &Budget) -> Option<f64> {
    let map = Map::of(rule, budget)?;
    let image = map.with_term(&map.number(x)?, |domain| {
        rule.step(&domain, map.index).ok()?.value.to_complex()
    })?;
    (image.im == 0.0).then_some(image.re)
}

/// It may miss some. Where the graph runs along the diagonal it finds the ends of that stretch.
pub(crate) fn crossings(rule: &Rule, from: f64, to: f64, budget: &Budget) -> Vec<FixedPoint> {
    let Some(map) = Map::of(rule, budget) else {
        return Vec::new();
    };
    let width = to - from;
    let samples: Vec<(f64, Option<Ordering>)> = (0..=SAMPLES)
        .map(|at| from + width * f64::from(at) / f64::from(SAMPLES))
        .map(|x| (x, map.excess(x)))
        .collect();
    let mut places: Vec<f64> = Vec::new();
    for pair in samples.windows(2) {
        let [(low, sign), (high, next_sign)] = [pair[0], pair[1]];
        if sign != next_sign {
            places.push(map.bisected(low, high));
        } else if low < 0.0 && 0.0 <= high && sign != Some(Ordering::Equal) {
            // A graph often touches the diagonal at 0 without crossing it.
            places.push(0.0);
        }
    }
    let radius = RADIUS * width;
    places.dedup_by(|next, last| *next - *last < radius);
    places
        .into_iter()
        .filter_map(|x| {
            map.certified(Disc {
                centre: x.into(),
                radius,
            })
        })
        .collect()
}
