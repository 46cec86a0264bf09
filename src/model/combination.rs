//! An expression as a sum of multiples of the parts that hold terms.

use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::syntax::{Expr, Fold, Form, Operator, Series};

/// A sum with more items than this is no rule of small order.
const LONGEST_SUM: i64 = 200;

pub(super) struct Multiple {
    /// It holds no term.
    pub(super) coefficient: Expr,
    /// A term, a sum of varying length, or whatever is not linear in its terms.
    pub(super) part: Expr,
}

pub(super) struct Combination {
    pub(super) multiples: Vec<Multiple>,
    /// What holds no term.
    pub(super) rest: Expr,
}

impl Combination {
    /// `None` if the work runs out.
    pub(super) fn of(expr: &Expr, budget: &Budget) -> Option<Self> {
        budget.charge(2000).ok()?;
        match &expr.form {
            _ if !expr.has_term() => Some(Self {
                multiples: Vec::new(),
                rest: expr.clone(),
            }),
            Form::Negative(inner) => Some(Self::of(inner, budget)?.changed(&|part| -part)),
            Form::Chain(first, rest) => {
                let mut left = Self::of(first, budget)?;
                for (operator, operand) in rest {
                    let right = Self::of(operand, budget)?;
                    left = match operator {
                        Operator::Plus => left.plus(right),
                        Operator::Minus => left.plus(right.changed(&|part| -part)),
                        Operator::Times if !operand.has_term() => {
                            left.changed(&|part| part * operand.clone())
                        }
                        Operator::Over if !operand.has_term() => {
                            left.changed(&|part| part / operand.clone())
                        }
                        Operator::Times if left.multiples.is_empty() => {
                            right.changed(&|part| left.rest.clone() * part)
                        }
                        _ => return Some(Self::whole(expr)),
                    };
                }
                Some(left)
            }
            Form::Series(series) => match fixed_range(series, budget) {
                Some(range) => {
                    let mut sum = Self::of(&0.into(), budget)?;
                    for at in range {
                        let item = series.body.substituted(series.variable, &at.into());
                        sum = sum.plus(Self::of(&item, budget)?);
                    }
                    Some(sum)
                }
                None => Some(Self::whole(expr)),
            },
            _ => Some(Self::whole(expr)),
        }
    }

    fn whole(part: &Expr) -> Self {
        Self {
            multiples: vec![Multiple {
                coefficient: 1.into(),
                part: part.clone(),
            }],
            rest: 0.into(),
        }
    }

    /// With each coefficient changed, and the rest too.
    fn changed(self, change: &dyn Fn(Expr) -> Expr) -> Self {
        let changed = |Multiple { coefficient, part }| Multiple {
            coefficient: change(coefficient),
            part,
        };
        Self {
            multiples: self.multiples.into_iter().map(changed).collect(),
            rest: change(self.rest),
        }
    }

    fn plus(mut self, other: Self) -> Self {
        self.multiples.extend(other.multiples);
        self.rest = self.rest + other.rest;
        self
    }
}

/// Whether it only adds multiples of terms, in sums of any length.
pub(super) fn is_linear(expr: &Expr, budget: &Budget) -> bool {
    let is_linear_part = |multiple: &Multiple| match &multiple.part.form {
        Form::Term { indices, .. } => !indices.iter().any(Expr::has_term),
        Form::Series(series) => {
            let has_plain_limits = !series.low.has_term() && !series.high.has_term();
            series.fold == Fold::Sum && has_plain_limits && is_linear(&series.body, budget)
        }
        _ => false,
    };
    Combination::of(expr, budget).is_some_and(|sum| sum.multiples.iter().all(is_linear_part))
}

/// Of a short sum whose limits are numbers.
fn fixed_range(series: &Series, budget: &Budget) -> Option<std::ops::RangeInclusive<i64>> {
    let limit = |limit: &Expr| {
        let value: Value = value_of(limit, &[], budget).ok()?;
        value.to_whole::<i32>().map(i64::from)
    };
    let (low, high) = (limit(&series.low)?, limit(&series.high)?);
    (series.fold == Fold::Sum && high - low < LONGEST_SUM).then_some(low..=high)
}
