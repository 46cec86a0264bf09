//! The fixed points of a map, and whether each attracts. Floats only suggest where to look: each
//! point and each verdict is then established exactly or in intervals, or it is left out.

mod crossings;
mod rational;
mod slope;

use std::cmp::Ordering;

pub(crate) use crossings::{crossings, image};
pub(crate) use rational::{Solutions, of_rational_map};

use super::{Attempt, write};
use crate::algebra::{Budget, Number, Value};
use crate::markup::{Math, decimal};

pub(crate) struct FixedPoint {
    /// Exactly where that is short, and in decimals where they say more.
    pub(crate) written: Vec<Math>,
    /// Where to draw it; `None` if it is not real.
    pub(crate) place: Option<f64>,
    /// How the size of the map's slope there compares with 1; `None` if that is not decided.
    pub(crate) slope: Option<Ordering>,
}

impl FixedPoint {
    fn exact(point: &Value, slope: Option<Ordering>, budget: &Budget) -> Attempt<Self> {
        let mut written = vec![write::value(point, budget)?.typeset()];
        if point.to_integer().is_none() {
            written.extend(decimal::beside(&Number::Exact(point.clone()), 6));
        }
        let place = point.to_complex().filter(|z| z.im == 0.0).map(|z| z.re);
        Ok(Self {
            written,
            place,
            slope,
        })
    }
}

fn against_one(slope: &Number, budget: &Budget) -> Option<Ordering> {
    slope.compare_size(&Number::Exact(Value::ONE), budget)
}
