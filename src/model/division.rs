//! A rule of divide and conquer: what it calls itself on, how often, and at what cost.

use super::combination::{Combination, Multiple};
use super::sides::{Sides, lag};
use crate::algebra::{Budget, Value};
use crate::eval::identities::polynomial;
use crate::eval::value_of;
use crate::syntax::{Expr, Form, Function, Operator};

/// T(n) = Σ `count` · T(`index`) + `toll`
pub(crate) struct Division {
    pub(crate) calls: Vec<Call>,
    pub(crate) toll: Expr,
}

pub(crate) struct Call {
    pub(crate) count: Expr,
    /// With its floor or ceiling.
    pub(crate) index: Expr,
    pub(crate) shrinking: Shrinking,
}

/// What an index is, but for a bounded amount. The number lies between 0 and 1.
#[derive(Clone, PartialEq)]
pub(crate) enum Shrinking {
    /// This multiple of n.
    Fraction(Value),
    /// This power of n.
    Root(Value),
}

impl Division {
    pub(crate) fn of(sides: &Sides, budget: &Budget) -> Option<Self> {
        if lag(&sides.left, budget) != Some(0) {
            return None;
        }
        let Combination { multiples, rest } = Combination::of(&sides.right, budget)?;
        let mut calls = Vec::new();
        for Multiple { coefficient, part } in multiples {
            let index = part.term_index()?;
            calls.push(Call {
                count: coefficient,
                index: index.clone(),
                shrinking: Shrinking::of(&without_rounding(index), budget)?,
            });
        }
        (!calls.is_empty()).then_some(Self { calls, toll: rest })
    }
}

impl Call {
    /// The s of an index n/b + s, unless it is 0.
    pub(crate) fn offset(&self, budget: &Budget) -> Option<Value> {
        let line = polynomial(&without_rounding(&self.index), budget)?;
        Some(line.coefficient(0).clone()).filter(|offset| !offset.is_zero())
    }
}

impl Shrinking {
    fn of(index: &Expr, budget: &Budget) -> Option<Self> {
        let is_proper = |number: &Value| {
            let rest = Value::ONE.minus(number, budget).ok();
            let is_positive = |value: &Value| value.sign().is_some_and(|sign| sign.is_gt());
            is_positive(number) && rest.as_ref().is_some_and(is_positive)
        };
        let exponent = match &index.form {
            Form::Call(Function::Sqrt, radicand) if radicand[0].as_letter() == Some('n') => {
                Expr::from(1) / 2.into()
            }
            Form::Power(base, exponent) if base.as_letter() == Some('n') => (**exponent).clone(),
            _ => {
                let line = polynomial(index, budget)?;
                let is_fraction =
                    line.degree() == 1 && !line.has_symbols() && is_proper(line.leading());
                return is_fraction.then(|| Self::Fraction(line.leading().clone()));
            }
        };
        let exponent = value_of(&exponent, &[], budget).ok()?;
        is_proper(&exponent).then_some(Self::Root(exponent))
    }
}

/// Leaves out the floors and ceilings that change an index by a bounded amount: those that only
/// sums and constant factors stand around.
fn without_rounding(index: &Expr) -> Expr {
    match &index.form {
        Form::Call(Function::Floor | Function::Ceil, inner) => without_rounding(&inner[0]),
        Form::Chain(_, rest) if rest.iter().any(|link| link.0 == Operator::Mod) => index.clone(),
        Form::Chain(..) | Form::Negative(_) => index.map(&mut without_rounding),
        _ => index.clone(),
    }
}
