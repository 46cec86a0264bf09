//! From n to the exponent k of n = bᵏ, and back.

use super::Powers;
use crate::algebra::{Budget, Value};
use crate::eval::identities::{on_progression, polynomial, progression};
use crate::eval::value_of;
use crate::solve::exponential::Exponential;
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Form, Function, Progression};
use std::cmp::Ordering;

/// A sum of polynomials times powers, multiplied out and with its largest summand first. In n that
/// reads n log n + n.
pub(super) fn by_size(formula: &Expr, budget: &Budget) -> Expr {
    let Ok(Exponential(mut powers)) = Exponential::of(formula, budget) else {
        return formula.clone();
    };
    let size = |base: &Value| base.to_f64().map_or(0.0, f64::abs);
    tiny_sort::stable::sort_by(&mut powers, |(one, _), (other, _)| {
        size(other).total_cmp(&size(one))
    });
    let written = |value: &Value| write::folded(value.into(), budget);
    let mut sum = Expr::from(0);
    for (base, factor) in &powers {
        for (degree, coefficient) in factor.coefficients().iter().enumerate().rev() {
            sum = sum
                + written(coefficient)
                    * written(base).power('n'.into())
                    * Expr::from('n').power((degree as i64).into());
        }
    }
    sum
}

impl Powers<'_> {
    /// An expression in n = bᵏ as one in k, which is again written n.
    pub(super) fn in_exponent(&self, expr: &Expr) -> Attempt<Expr> {
        let budget = self.problem.budget;
        let base = Expr::from(self.base);
        if expr.find_free('n').is_none() {
            return Ok(expr.clone());
        }
        let is_n = |part: &Expr| part.as_letter() == Some('n');
        let power = |exponent: Expr| {
            let of_base = match &exponent.form {
                Form::Call(Function::LogToBase, arguments) if arguments[1].is(self.base.into()) => {
                    arguments[0].clone()
                }
                _ => write::folded(base.clone().power(exponent), budget),
            };
            of_base.power('n'.into())
        };
        match &expr.form {
            _ if is_n(expr) => Ok(power(1.into())),
            Form::Power(inner, exponent) if is_n(inner) && exponent.find_free('n').is_none() => {
                Ok(power((**exponent).clone()))
            }
            Form::Call(Function::Sqrt, radicand) if is_n(&radicand[0]) => {
                Ok(power(Expr::from(1) / 2.into()))
            }
            Form::Call(Function::LogToBase, arguments) => {
                // Of c·nᵉ, which is log c + e·k·log b.
                let number = polynomial(&arguments[0], budget).ok_or(NoFormula)?;
                let log = |number: Expr| {
                    value_of(
                        &Expr::call(Function::LogToBase, [number, arguments[1].clone()]),
                        &[],
                        budget,
                    )
                };
                if !number.truncated(number.degree()).is_zero() {
                    return Err(NoFormula);
                }
                let slope = log(base)?.times(&number.degree().into(), budget)?;
                Ok(write::value(&slope, budget)? * 'n'.into()
                    + write::value(&log(number.leading().into())?, budget)?)
            }
            Form::Call(Function::Floor | Function::Ceil, inner) => {
                let multiples = Progression {
                    stride: self.base,
                    offset: 0,
                };
                if let Some(whole) = polynomial(&on_progression(expr, multiples, budget), budget) {
                    // It is a polynomial in n/b.
                    return self.in_exponent(
                        &Expr::from(&whole).substituted('n', &(Expr::from('n') / base)),
                    );
                }
                let inner = self.in_exponent(&inner[0])?;
                Ok(on_progression(
                    &expr.map(&mut |_| inner.clone()),
                    Progression {
                        stride: 1,
                        offset: 0,
                    },
                    budget,
                ))
            }
            _ => expr
                .try_map(&mut |part| self.in_exponent(part).ok())
                .ok_or(NoFormula),
        }
    }

    /// The other way: cᵏ is n^(log c), and k is log n.
    pub(super) fn in_power(&self, expr: &Expr) -> Attempt<Expr> {
        let budget = self.problem.budget;
        let log = |number: Expr| Expr::call(Function::LogToBase, [number, self.base.into()]);
        if expr.as_letter() == Some('n') {
            return Ok(log('n'.into()));
        }
        if let Form::Power(base, exponent) = &expr.form
            && let Some(Progression { stride: 1, offset }) = progression(exponent, budget)
            && let Ok(value) = value_of(base, &[], budget)
            && value.sign() == Some(Ordering::Greater)
        {
            let factor = write::value(&value.power(&offset.into(), budget)?, budget)?;
            let exponent = write::folded(log((**base).clone()), budget);
            return Ok(factor * write::raised('n'.into(), exponent));
        }
        expr.try_map(&mut |part| self.in_power(part).ok())
            .ok_or(NoFormula)
    }
}
