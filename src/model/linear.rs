//! A linear rule of fixed order, with its coefficients as formulas.

use std::collections::BTreeMap;

use super::combination::{Combination, Multiple};
use super::sides::{Sides, earlier, lag};
use super::system::MOST_STEPS;
use crate::algebra::{Budget, MOST_DEGREE, Polynomial, Value};
use crate::eval::Fractions;
use crate::syntax::Expr;

/// `leading` · a(n) = Σ `lags[k]` · a(n − k) + `forcing`. The formulas have no letter but n and
/// symbols.
#[derive(Clone)]
pub(crate) struct Linear {
    pub(crate) leading: Expr,
    pub(crate) lags: BTreeMap<usize, Expr>,
    pub(crate) forcing: Expr,
    /// It is the rule at this index and at all later ones.
    pub(crate) holds_from: i64,
}

impl Linear {
    /// `None` unless the equation has this form.
    pub(crate) fn of(sides: &Sides, holds_from: i64, budget: &Budget) -> Option<Self> {
        let Combination { multiples, rest } = sides.combination(budget)?;
        let mut lags: BTreeMap<usize, Expr> = BTreeMap::new();
        for Multiple { coefficient, part } in multiples {
            let sum = lags.entry(lag(&part, budget)?).or_insert_with(|| 0.into());
            *sum = sum.clone() + coefficient;
        }
        Some(Self {
            leading: -lags.remove(&0)?,
            lags,
            forcing: rest,
            holds_from,
        })
    }

    /// Of Σ `coefficients[k]` · a(n − k) + `rest` = 0, which terms that start at `base` satisfy
    /// from an index on.
    pub(super) fn of_polynomials(
        coefficients: &[Polynomial],
        rest: Expr,
        from: i64,
        base: i64,
    ) -> Option<Self> {
        let leading = coefficients.first().filter(|leading| !leading.is_zero())?;
        let is_negative = leading.leading().sign().is_some_and(|sign| sign.is_lt());
        let mut linear = Self {
            leading: Expr::from(&if is_negative {
                leading.negated()
            } else {
                leading.clone()
            }),
            lags: BTreeMap::new(),
            forcing: if is_negative { rest } else { -rest },
            holds_from: from,
        };
        for (lag, coefficient) in coefficients.iter().enumerate().skip(1) {
            if !coefficient.is_zero() {
                linear.lags.insert(
                    lag,
                    Expr::from(&if is_negative {
                        coefficient.clone()
                    } else {
                        coefficient.negated()
                    }),
                );
            }
        }
        linear.holds_from = from.max(base + linear.order() as i64);
        (linear.holds_from - base <= MOST_STEPS).then_some(linear)
    }

    pub(crate) fn sides(&self) -> Sides {
        let mut right = Expr::from(0);
        for (&lag, coefficient) in &self.lags {
            right = right + coefficient.clone() * earlier(lag);
        }
        Sides {
            left: self.leading.clone() * earlier(0),
            right: right + self.forcing.clone(),
        }
    }

    /// Monic, and without the root 0. `None` unless the coefficients are constant once the rule is
    /// solved for a(n).
    pub(crate) fn characteristic(&self, budget: &Budget) -> Option<Polynomial> {
        if self.order() > MOST_DEGREE {
            return None;
        }
        let mut reversed = vec![Value::ONE];
        for lag in 1..=self.order() {
            let [numerator, denominator] = Fractions::of(&self.coefficient(lag), budget)?
                .in_letter('n')
                .ok()?;
            let (quotient, remainder) = numerator.divided(&denominator, budget).ok()?;
            if !remainder.is_zero() || quotient.degree() > 0 {
                return None;
            }
            reversed.push(quotient.leading().negated());
        }
        Some(Polynomial::new(reversed).reversed())
    }

    pub(crate) fn order(&self) -> usize {
        self.lags.keys().next_back().copied().unwrap_or(0)
    }

    /// The coefficient of a(n − `lag`) once the rule is solved for a(n).
    pub(crate) fn coefficient(&self, lag: usize) -> Expr {
        self.lags.get(&lag).cloned().unwrap_or_else(|| 0.into()) / self.leading.clone()
    }

    pub(crate) fn solved_forcing(&self) -> Expr {
        self.forcing.clone() / self.leading.clone()
    }
}

impl Sides {
    /// What a(n) is, if the equation says so or is linear.
    pub(crate) fn solved(&self, budget: &Budget) -> Option<Expr> {
        if self.is_explicit(budget) {
            return Some(self.right.clone());
        }
        let linear = Linear::of(self, 0, budget)?;
        let summands = linear
            .lags
            .keys()
            .map(|&lag| linear.coefficient(lag) * earlier(lag));
        Some(summands.fold(Expr::from(0), |sum, summand| sum + summand) + linear.solved_forcing())
    }
}
