//! A linear rule of fixed order, with its coefficients as formulas.

use std::collections::BTreeMap;

use super::Rule;
use super::equation::progression;
use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::syntax::{Expr, Form, Function, Operator};

/// `leading` · a(n) = Σ `lags[k]` · a(n − k) + `forcing`. The formulas have no letter but n and
/// symbols.
#[derive(Clone)]
pub(crate) struct Linear {
    pub(crate) leading: Expr,
    pub(crate) lags: BTreeMap<usize, Expr>,
    pub(crate) forcing: Expr,
}

/// A coefficient for each lag, and under `None` what holds no term.
type Combination = BTreeMap<Option<usize>, Expr>;

impl Linear {
    /// `None` unless the rule is one such equation, perhaps for a range of indices.
    pub(crate) fn of(rule: &Rule, budget: &Budget) -> Option<Self> {
        let mut recursive = rule
            .equations
            .iter()
            .filter(|equation| equation.is_recursive() || rule.equations.len() == 1);
        let equation = recursive
            .next()
            .filter(|equation| equation.newest.stride == 1 && recursive.next().is_none())?;
        let case = &equation.case;
        let has_cycle = |part: &Expr| {
            part.find(&|form| matches!(form, Form::Call(Function::Cycle, _)))
                .is_some()
        };
        let has_other_n = |part: &Expr| case.variable != 'n' && part.find_free('n').is_some();
        if equation
            .parts()
            .any(|part| has_cycle(part) || has_other_n(part))
        {
            return None;
        }
        let lag = |index: &Expr| {
            let index = progression(index, case.variable, &rule.constants, budget)
                .filter(|index| index.stride == 1)?;
            usize::try_from(equation.newest.offset - index.offset).ok()
        };
        let side = |side: &Expr| {
            let side = rule
                .constants
                .iter()
                .fold(side.clone(), |side, (letter, value)| {
                    side.substituted(*letter, &value.into())
                });
            combination(&side, &lag, budget)
        };
        let mut right = plus(side(&case.right)?, scaled(side(&case.left)?, &|part| -part));
        let n = Expr::from('n') - equation.newest.offset.into();
        right
            .values_mut()
            .for_each(|part| *part = part.substituted(case.variable, &n));
        Some(Self {
            leading: -right.remove(&Some(0))?,
            forcing: right.remove(&None).unwrap_or_else(|| 0.into()),
            lags: right
                .into_iter()
                .filter_map(|(lag, part)| Some((lag?, part)))
                .collect(),
        })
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
        Form::Term(index) => Some([(Some(lag(index)?), 1.into())].into()),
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
        Form::Series(series) if !series.is_product => {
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
