//! The fixed points and cycles of a map, whether each attracts, and where an orbit goes. Floats only
//! suggest where to look: each point and each verdict is then established exactly or in intervals.
//! What floats alone have seen is kept apart, as [`Fate::Observed`].

mod bifurcations;
pub(crate) mod by_hand;
mod crossings;
mod cycles;
mod family;
mod fate;
mod formula;
mod linear;
mod map;
mod ranges;
mod rational;
mod slope;

use std::cmp::Ordering;

pub(crate) use crossings::{crossings, sign_changes};
pub(crate) use cycles::short_cycles;
pub(crate) use family::{Family, family};
pub(crate) use fate::{Fate, LONGEST_PERIOD, Observation, fate};
pub(crate) use formula::{MapFormula, X};
pub(crate) use linear::stability;
pub(crate) use map::image;
pub(crate) use rational::{Solutions, of_rational_map};

use super::roots::Disc;
use super::{Attempt, Textbook, write};
use crate::algebra::{Budget, Number, Precision, SHOWN_BITS, Value};
use crate::eval::value_of;
use crate::markup::{Math, Notation, decimal};

/// Two cycles are one if their points differ by less than this share.
const SAME_PLACE: f64 = 1e-7;

/// A number exactly where that is short, and in decimals where they say more.
#[derive(Clone, Default)]
pub(crate) struct Written {
    pub(crate) exact: Option<Math>,
    pub(crate) decimal: Option<Math>,
}

#[derive(Clone)]
pub(crate) struct Point {
    pub(crate) written: Written,
    /// Where to draw it; `None` if it is not real.
    pub(crate) place: Option<f64>,
    /// `None` if it is known only between bounds.
    pub(crate) value: Option<Value>,
}

/// Points that the map takes each to the next, and the last to the first. A fixed point is a cycle
/// of one.
#[derive(Clone)]
pub(crate) struct Cycle {
    pub(crate) points: Vec<Point>,
    /// The product of the map's slopes at the points. It is empty where there is no slope.
    pub(crate) multiplier: Written,
    /// How its size compares with 1; `None` if that is not decided.
    pub(crate) against_one: Option<Ordering>,
}

impl Written {
    fn exact(value: &Value, budget: &Budget) -> Attempt<Self> {
        let textbook = Textbook {
            notation: Notation::Fractions,
            budget,
        };
        Ok(Self {
            exact: Some(textbook.formula(&write::value(value, budget)?).typeset()),
            decimal: decimal::beside(&Number::Exact(value.clone()), 6),
        })
    }

    /// A number between bounds gets as many digits as are certain, if that is at least a few.
    fn of(number: &Number, budget: &Budget) -> Self {
        match number {
            Number::Exact(value) => Self::exact(value, budget).unwrap_or_default(),
            Number::Approximate(enclosure) => Self {
                exact: None,
                decimal: Disc::around(enclosure)
                    .filter(|disc| disc.radius < 1e-3 * disc.centre.norm().max(1.0))
                    .and_then(Disc::decimal),
            },
        }
    }

    /// Both forms, but for a fraction that a decimal says as well to one who typed decimals.
    pub(crate) fn in_full(&self, notation: Notation) -> Math {
        match (&self.exact, &self.decimal) {
            (Some(exact), Some(decimal))
                if notation == Notation::Fractions || decimal.is_rounded() =>
            {
                Math::row([exact.clone(), decimal.after_equals()])
            }
            _ => self.briefly(),
        }
    }

    pub(crate) fn briefly(&self) -> Math {
        self.decimal
            .clone()
            .or(self.exact.clone())
            .unwrap_or_default()
    }
}

impl Point {
    /// A fraction stays exact. Any other point is rounded.
    pub(crate) fn shortly(&self, notation: Notation) -> Math {
        const FRACTION_ROOM: usize = 16;
        match &self.value {
            Some(value) if value.as_rational().is_some() => notation.brief(value, FRACTION_ROOM),
            _ => self.written.briefly(),
        }
    }

    fn exact(value: &Value, budget: &Budget) -> Attempt<Self> {
        Ok(Self {
            written: Written::exact(value, budget)?,
            place: Number::Exact(value.clone()).to_f64(),
            value: Some(value.clone()),
        })
    }

    fn within(disc: Disc) -> Option<Self> {
        Some(Self {
            written: Written {
                exact: None,
                decimal: Some(disc.decimal()?),
            },
            place: (disc.centre.im == 0.0).then_some(disc.centre.re),
            value: None,
        })
    }
}

impl Cycle {
    /// It begins at its lowest point.
    fn new(mut points: Vec<Point>, multiplier: Option<&Number>, budget: &Budget) -> Self {
        let place = |at: &usize| points[*at].place.unwrap_or(0.0);
        let lowest = (0..points.len()).min_by(|one, other| place(one).total_cmp(&place(other)));
        points.rotate_left(lowest.unwrap_or(0));
        let one = Number::Exact(Value::ONE);
        Self {
            points,
            multiplier: multiplier
                .map(|multiplier| Written::of(multiplier, budget))
                .unwrap_or_default(),
            against_one: multiplier.and_then(|multiplier| multiplier.compare_size(&one, budget)),
        }
    }

    /// For a fixed point whose multiplier was found between bounds: the exact one, if it has one.
    pub(crate) fn with_exact_slope(self, map: &MapFormula, budget: &Budget) -> Self {
        let slope = || {
            let letters = [(X, self.points[0].value.clone()?)];
            value_of(&map.formula.derivative(X)?, &letters, budget).ok()
        };
        match slope() {
            Some(slope) if self.multiplier.exact.is_none() && !slope.has_symbols() => {
                Self::new(self.points, Some(&Number::Exact(slope)), budget)
            }
            _ => self,
        }
    }

    pub(crate) fn period(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn attracts(&self) -> bool {
        self.against_one == Some(Ordering::Less)
    }

    pub(crate) fn repels(&self) -> bool {
        self.against_one == Some(Ordering::Greater)
    }

    /// Of its real points.
    pub(crate) fn places(&self) -> impl Iterator<Item = f64> {
        self.points.iter().filter_map(|point| point.place)
    }

    fn passes(&self, x: f64) -> bool {
        let is_near = |place: f64| (place - x).abs() <= SAME_PLACE * x.abs().max(1e-3);
        self.places().any(is_near)
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        self.period() == other.period() && other.places().take(1).any(|x| self.passes(x))
    }
}

fn precision(budget: &Budget) -> Precision<'_> {
    Precision {
        bits: 2 * SHOWN_BITS,
        budget,
    }
}

#[cfg(test)]
mod tests;
