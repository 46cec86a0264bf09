//! A linear rule of fixed order, with its coefficients as formulas.

use std::collections::BTreeMap;

use super::equation::Equation;
use crate::algebra::{Budget, MOST_DEGREE, Polynomial, Value};
use crate::eval::{Fractions, value_of};
use crate::syntax::{Expr, Fold, Form, Function, Operator};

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

/// A coefficient for each lag, and under `None` what holds no term.
type Combination = BTreeMap<Option<usize>, Expr>;

impl Linear {
    /// `None` unless the equation has this form.
    pub(super) fn of(
        equation: &Equation,
        holds_from: i64,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Option<Self> {
        let case = &equation.case;
        let has_other_n = |part: &Expr| equation.variable != 'n' && part.find_free('n').is_some();
        if equation
            .parts()
            .any(|part| part.has_call(Function::Cycle) || has_other_n(part))
        {
            return None;
        }
        let side = |side: &Expr| {
            // A constant that has the name of the running letter is hidden by it.
            let others = constants
                .iter()
                .filter(|(letter, _)| *letter != equation.variable);
            let side = others.fold(side.clone(), |side, (letter, value)| {
                side.substituted(*letter, &value.into())
            });
            combination(
                &side,
                &|index| equation.lag(index, constants, budget),
                budget,
            )
        };
        let mut right = plus(side(&case.right)?, scaled(side(&case.left)?, &|part| -part));
        let n = Expr::from('n') - equation.newest.offset.into();
        for part in right.values_mut() {
            *part = part.substituted(equation.variable, &n);
        }
        Some(Self {
            leading: -right.remove(&Some(0))?,
            forcing: right.remove(&None).unwrap_or_else(|| 0.into()),
            lags: right
                .into_iter()
                .filter_map(|(lag, part)| Some((lag?, part)))
                .collect(),
            holds_from,
        })
    }

    /// `None` unless the coefficients are constant once the rule is solved for a(n).
    pub(super) fn characteristic(&self, budget: &Budget) -> Option<Polynomial> {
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

fn scaled(combination: Combination, change: &dyn Fn(Expr) -> Expr) -> Combination {
    combination
        .into_iter()
        .map(|(lag, part)| (lag, change(part)))
        .collect()
}

fn plus(mut sum: Combination, other: Combination) -> Combination {
    for (lag, part) in other {
        let earlier = sum.remove(&lag).unwrap_or_else(|| 0.into());
        sum.insert(lag, earlier + part);
    }
    sum
}

/// A sum with more items than this is no rule of small order.
const LONGEST_SUM: i64 = 200;

fn combination(
    expr: &Expr,
    lag: &dyn Fn(&Expr) -> Option<usize>,
    budget: &Budget,
) -> Option<Combination> {
    budget.charge(2000).ok()?;
    let of = |part: &Expr| combination(part, lag, budget);
    match &expr.form {
        _ if !expr.has_term() => Some([(None, expr.clone())].into()),
        Form::Term { .. } => Some([(Some(lag(expr.term_index()?)?), 1.into())].into()),
        Form::Negative(inner) => Some(scaled(of(inner)?, &|part| -part)),
        Form::Chain(first, rest) => {
            rest.iter()
                .try_fold(of(first)?, |left, (operator, right)| match operator {
                    Operator::Plus => Some(plus(left, of(right)?)),
                    Operator::Minus => Some(plus(left, scaled(of(right)?, &|part| -part))),
                    Operator::Times if !right.has_term() => {
                        Some(scaled(left, &|part| part * right.clone()))
                    }
                    Operator::Over if !right.has_term() => {
                        Some(scaled(left, &|part| part / right.clone()))
                    }
                    Operator::Times => {
                        let factor = left.get(&None).filter(|_| left.len() == 1)?;
                        Some(scaled(of(right)?, &|part| factor.clone() * part))
                    }
                    _ => None,
                })
        }
        Form::Series(series) if series.fold == Fold::Sum => {
            let limit = |limit: &Expr| {
                value_of(limit, &[], budget)
                    .ok()
                    .as_ref()
                    .and_then(Value::to_whole::<i32>)
                    .map(i64::from)
            };
            let (low, high) = limit(&series.low)
                .zip(limit(&series.high))
                .filter(|(low, high)| high - low < LONGEST_SUM)?;
            (low..=high).try_fold(Combination::new(), |sum, at| {
                Some(plus(
                    sum,
                    of(&series.body.substituted(series.variable, &at.into()))?,
                ))
            })
        }
        _ => None,
    }
}
