//! A rule as a function of one number: in floats, exactly, and on an interval.

use num_traits::ToPrimitive;

use super::slope::{Sloped, Slopes};
use super::{Cycle, Point, precision};
use crate::algebra::{Budget, Interval, Number, Precision, Value};
use crate::eval::{Approximate, Domain, Exact, Floats, TermId};
use crate::model::Rule;
use crate::solve::roots::Disc;
use crate::syntax::Operator;

/// A point is tried as a fraction with a denominator up to this.
const MOST_DENOMINATOR: i64 = 1000;
/// The exact terms of a map that is not linear double in length with each step.
const MOST_EXACT_BITS: u64 = 200;

pub(super) struct Map<'a> {
    rule: &'a Rule,
    /// An index at which the rule is the map.
    index: i64,
    pub(super) precision: Precision<'a>,
}

/// What some steps do to an interval.
pub(super) struct Course {
    /// The interval itself, and its image after each step.
    pub(super) stations: Vec<Interval>,
    /// It holds every difference quotient of all the steps together.
    pub(super) slope: Interval,
}

/// The term that would follow one of the value `x`, or NaN. It is for pictures alone.
pub(crate) fn image(rule: &Rule, x: f64, budget: &Budget) -> f64 {
    Map::of(rule, budget).map_or(f64::NAN, |map| map.float(x))
}

impl<'a> Map<'a> {
    pub(super) fn of(rule: &'a Rule, budget: &'a Budget) -> Option<Self> {
        Some(Self {
            rule,
            index: rule.map_from()?,
            precision: precision(budget),
        })
    }

    pub(super) fn budget(&self) -> &Budget {
        self.precision.budget
    }

    fn only_term<N: Clone>(&self, x: &N) -> impl Fn(TermId) -> Option<N> {
        |term| (term.index.n == self.index - 1).then(|| x.clone())
    }

    fn step<D: Domain>(&self, domain: &D) -> Option<D::Number> {
        Some(self.rule.step(domain, self.index).ok()?.value)
    }

    pub(super) fn float(&self, x: f64) -> f64 {
        let domain = Floats {
            budget: self.budget(),
            terms: &self.only_term(&x),
        };
        self.step(&domain).unwrap_or(f64::NAN)
    }

    fn exact(&self, x: &Value) -> Option<Value> {
        let exactly = self.step(&Exact {
            budget: self.budget(),
            terms: &self.only_term(x),
        });
        // x·exp(r − x) is 0 at 0, although its factor has no exact value.
        let is_zero = || {
            Some(
                self.bounded(&self.real(&Number::Exact(x.clone()))?)?
                    .is_zero(),
            )
        };
        exactly.or_else(|| is_zero()?.then_some(Value::ZERO))
    }

    fn real(&self, number: &Number) -> Option<Interval> {
        number.enclosed(self.precision).ok()?.as_real().cloned()
    }

    /// `None` where the image is not real.
    pub(super) fn bounded(&self, x: &Interval) -> Option<Interval> {
        self.real(&self.step(&Approximate {
            precision: self.precision,
            terms: &self.only_term(&Number::from(x.clone())),
        })?)
    }

    /// `None` unless the map is real and continuous on all of `x`.
    pub(super) fn sloped(&self, x: &Number) -> Option<Sloped> {
        let image = self.step(&Slopes(Approximate {
            precision: self.precision,
            terms: &self.only_term(x),
        }))?;
        self.real(&image.value).and(Some(image))
    }

    /// Each step is in the mean value form f(centre) + slope · spread. So an interval widens only
    /// as the map stretches it, however often the rule names its term.
    pub(super) fn course(&self, from: Interval, steps: usize) -> Option<Course> {
        let precision = self.precision;
        let mut course = Course {
            stations: vec![from],
            slope: Interval::whole(1),
        };
        for step in 0..steps {
            let x = &course.stations[step];
            let slope = self.real(&self.sloped(&x.clone().into())?.slope)?;
            let spread = slope.times(&x.spread(), precision).ok()?;
            let next = self.bounded(&x.centre())?.plus(&spread, precision).ok()?;
            course.slope = course.slope.times(&slope, precision).ok()?;
            course.stations.push(next);
        }
        Some(course)
    }

    /// Whether the exact orbit lands on a pole while its terms are short. Floats pass close by.
    pub(super) fn breaks_off(&self, start: &Number, steps: usize) -> bool {
        let is_short = |x: &Value| x.as_rational().is_some_and(|x| x.bits() <= MOST_EXACT_BITS);
        let mut term = start.as_exact().cloned();
        for _ in 0..steps {
            let Some(x) = term.filter(is_short) else {
                break;
            };
            term = self.exact(&x);
            if term.is_none() {
                let image = self.real(&Number::Exact(x)).and_then(|x| self.bounded(&x));
                return image.is_none();
            }
        }
        false
    }

    /// The points of a cycle, if the simplest fraction in the disc is exactly on one.
    pub(super) fn cycle_of_fractions(&self, disc: Disc, period: usize) -> Option<Vec<Value>> {
        let mut points = vec![simplest_fraction(disc, self.budget())?];
        for step in 0..period {
            let is_short = |next: &Value| {
                next.as_rational()
                    .is_some_and(|next| next.bits() <= MOST_EXACT_BITS)
            };
            points.push(self.exact(&points[step]).filter(is_short)?);
        }
        (points.pop().as_ref() == points.first()).then_some(points)
    }

    /// `bound` holds its multiplier, which is exact instead where the slopes at the points are.
    pub(super) fn exact_cycle(&self, values: &[Value], bound: Option<&Number>) -> Option<Cycle> {
        let budget = self.budget();
        let numbers = Approximate {
            precision: self.precision,
            terms: &|_| None,
        };
        let times_slope = |product, x: &Value| {
            let slope = self.sloped(&Number::Exact(x.clone()))?.slope;
            numbers.operate(Operator::Times, product, slope).ok()
        };
        // A wide bound means a corner, and none a jump. The slope of one side says nothing there.
        let is_narrow =
            |bound: &&Number| self.real(bound).is_some_and(|bound| bound.radius() < 1e-3);
        let at_points = bound.filter(is_narrow).and_then(|_| {
            values
                .iter()
                .try_fold(Number::Exact(Value::ONE), times_slope)
        });
        let points = values.iter().map(|x| Point::exact(x, budget).ok());
        Some(Cycle::new(
            points.collect::<Option<_>>()?,
            at_points.as_ref().or(bound),
            budget,
        ))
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
