//! One term that lies too far out to be reached step by step.
//!
//! | The rule | Its far term comes from | Module |
//! |---|---|---|
//! | has constant coefficients, perhaps mod m | repeated squaring | [`squaring`] |
//! | divides its index, or uses no term | the few terms that it needs | here |
//! | has a proved formula | that formula | [`formula`] |
//! | comes back to earlier terms | its period | [`period`] |

mod formula;
mod period;
mod squaring;

use std::rc::Rc;

use num_bigint::BigInt;

use crate::algebra::{ArithmeticError, Budget, MILLION, Number, Precision, SHOWN_BITS};
use crate::eval::{Computed, Undefined};
use crate::model::Rule;
use crate::recurrence::{OnDemand, certain};
use crate::syntax::Expr;
pub(crate) use period::{Repetition, repetition};
use squaring::Squaring;

pub(crate) const MOST_INDEX: i64 = 10i64.pow(18);
/// For each attempt at the term, exactly or between bounds.
const ATTEMPT_WORK: u64 = 300 * MILLION;
const SOLVING_WORK: u64 = 1000 * MILLION;
const PRECISIONS: [u64; 4] = [8 * SHOWN_BITS, 2048, 8192, 1 << 15];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Squaring {
        order: usize,
        squarings: u32,
        modulus: Option<BigInt>,
    },
    Division {
        /// The indices of the terms that it took, from the lowest up.
        needed: Vec<i64>,
        /// Whether an index was a fraction, and was rounded down.
        has_rounded: bool,
    },
    Formula {
        /// False if it is not proved that each term on the way has a value.
        is_endless: bool,
    },
    Period {
        length: i64,
        /// The index of an early term that equals the far one.
        same_as: i64,
    },
}

#[derive(Clone)]
pub(crate) struct Way {
    pub(crate) method: Method,
    pub(crate) number: Number,
}

enum Plan {
    /// An exact term may take a while, so this waits until it is asked for.
    Squaring(Squaring),
    Found(Way),
}

pub(crate) struct FarTerm {
    rule: Rc<Rule>,
    n: i64,
    plan: Plan,
}

impl FarTerm {
    /// `None` if no method applies.
    pub(crate) fn of(rule: &Rc<Rule>, n: i64) -> Option<Self> {
        let plan = match Squaring::of(rule, &Budget::new(ATTEMPT_WORK)) {
            Ok(squaring) => Plan::Squaring(squaring),
            Err(_) => Plan::Found(
                by_division(rule, n)
                    .or_else(|| directly(rule, n))
                    .or_else(|| formula::way(rule, n))
                    .or_else(|| period::way(rule, n))?,
            ),
        };
        Some(Self {
            rule: Rc::clone(rule),
            n,
            plan,
        })
    }

    /// The indices of the earlier terms that were computed for it.
    pub(crate) fn needed(&self) -> &[i64] {
        match &self.plan {
            Plan::Found(Way {
                method: Method::Division { needed, .. },
                ..
            }) => needed,
            _ => &[],
        }
    }

    /// `None` if the term is neither short enough to be exact nor certain in its leading digits.
    pub(crate) fn first_way(&self) -> Option<Way> {
        match &self.plan {
            Plan::Squaring(squaring) => squaring.way(self.n),
            Plan::Found(way) => Some(way.clone()),
        }
    }

    /// The first way, and that by the formula if it can confirm or improve that.
    pub(crate) fn ways(&self) -> Vec<Way> {
        let mut ways = Vec::from_iter(self.first_way());
        let is_settled = ways.iter().any(|way| {
            matches!(way.method, Method::Formula { .. }) || way.number.as_exact().is_none()
        });
        if !is_settled {
            let by_formula = formula::way(&self.rule, self.n);
            let has_other = !ways.is_empty();
            ways.extend(by_formula.filter(|way| !has_other || way.number.as_exact().is_some()));
        }
        ways
    }
}

/// The first result whose shown digits are all certain, at rising precision.
fn with_enough_digits(mut compute: impl FnMut(Precision) -> Computed<Number>) -> Option<Number> {
    let budget = &Budget::new(ATTEMPT_WORK);
    for bits in PRECISIONS {
        match compute(Precision { bits, budget }).map(certain) {
            Ok(None) | Err(Undefined::Arithmetic(ArithmeticError::Imprecise)) => {}
            outcome => return outcome.ok()?,
        }
    }
    None
}

/// For a rule that is its own formula.
fn directly(rule: &Rule, n: i64) -> Option<Way> {
    let equations = rule.equations().iter();
    // The first part of an equation is its left side.
    let mut parts = equations.flat_map(|equation| equation.parts().skip(1));
    if parts.any(Expr::has_term) {
        return None;
    }
    Some(Way {
        method: Method::Formula { is_endless: true },
        ..on_demand(rule, n)?
    })
}

fn by_division(rule: &Rule, n: i64) -> Option<Way> {
    if !rule.divides_index() {
        return None;
    }
    on_demand(rule, n)
}

fn on_demand(rule: &Rule, n: i64) -> Option<Way> {
    let mut exact = OnDemand::default();
    match exact.term(rule.system(), n.into(), &Budget::new(ATTEMPT_WORK)) {
        Ok(value) => Some(Way::through(&exact, Number::Exact(value))),
        Err(error) if error.leaves_exact_numbers() => {
            let mut bounded = OnDemand::default();
            let number = with_enough_digits(|precision| {
                bounded = OnDemand::default();
                let number = bounded.term(rule.system(), n.into(), precision);
                number.map_err(|error| error.reason().cloned().unwrap_or(Undefined::NoCase))
            })?;
            Some(Way::through(&bounded, number))
        }
        Err(_) => None,
    }
}

impl Way {
    fn through<N: Clone>(terms: &OnDemand<N>, number: Number) -> Self {
        let method = Method::Division {
            needed: terms.indices(),
            has_rounded: terms.has_rounded,
        };
        Self { method, number }
    }
}
