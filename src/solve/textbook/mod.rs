//! Respells a formula as a textbook prints it, without changing its value.
//!
//! | As found | As written |
//! |---|---|
//! | −1000·(21/20)ⁿ + 2000 | 2000 − 1000·(21/20)ⁿ, or 2000 − 1000·1.05ⁿ |
//! | (1/2)·3ⁿ − 1/2 | (3ⁿ − 1)/2 |
//! | (n/2)/(n + 1) | n/(2(n + 1)) |
//!
//! A formula is taken apart into a sum of [`Product`]s, which are then written one way.

mod decimals;
mod product;

use super::{Attempt, NoFormula, write};
use crate::algebra::{Budget, Value};
use crate::markup::Notation;
use crate::syntax::{Expr, Form, Operator};
use product::Product;

#[derive(Clone, Copy)]
pub(crate) struct Textbook<'a> {
    pub(crate) notation: Notation,
    pub(crate) budget: &'a Budget,
}

/// How many digits and letters it takes to write. Of two equal formulas the smaller is preferred.
pub(super) fn size(expr: &Expr) -> usize {
    let text = expr.to_text();
    text.chars().filter(|sign| sign.is_alphanumeric()).count()
}

pub(super) fn is_sum(expr: &Expr) -> bool {
    matches!(&expr.form, Form::Chain(_, rest) if matches!(rest[0].0, Operator::Plus | Operator::Minus))
}

impl Textbook<'_> {
    /// A formula that is too much work to respell stays as it is.
    pub(crate) fn formula(self, expr: &Expr) -> Expr {
        self.respelled(expr).unwrap_or_else(|_| expr.clone())
    }

    fn respelled(self, expr: &Expr) -> Attempt<Expr> {
        self.sum(self.summands(expr)?)
    }

    /// For an expression that is neither a sum nor a product.
    fn with_respelled_operands(self, expr: &Expr) -> Attempt<Expr> {
        // Nobody writes the exponent n/2 as 0.5n.
        let for_indices = Self {
            notation: Notation::Fractions,
            ..self
        };
        match &expr.form {
            Form::Power(base, exponent) => Ok(self
                .respelled(base)?
                .power(for_indices.respelled(exponent)?)),
            Form::Series(_) => expr
                .try_map(&mut |part| self.respelled(part).ok())
                .ok_or(NoFormula),
            _ => expr
                .try_map(&mut |part| for_indices.respelled(part).ok())
                .ok_or(NoFormula),
        }
    }

    /// An expression that is no sum is its own only summand.
    fn summands(self, expr: &Expr) -> Attempt<Vec<Product>> {
        let (first, rest) = match &expr.form {
            Form::Chain(first, rest) if is_sum(expr) => (&**first, &rest[..]),
            _ => (expr, &[][..]),
        };
        let mut summands = vec![Product::of(first, self)?];
        for (operator, next) in rest {
            let mut summand = Product::of(next, self)?;
            if *operator == Operator::Minus {
                summand.coefficient = summand.coefficient.negated();
            }
            summands.push(summand);
        }
        Ok(summands)
    }

    /// The summands of a multiple of an expression.
    fn scaled(self, expr: &Expr, by: &Value) -> Attempt<Vec<Product>> {
        let mut summands = self.summands(expr)?;
        for summand in &mut summands {
            summand.coefficient = summand.coefficient.times(by, self.budget)?;
        }
        Ok(summands)
    }

    fn sum(self, summands: Vec<Product>) -> Attempt<Expr> {
        if self.notation == Notation::Decimals {
            return self.side_by_side(self.in_decimals(summands)?);
        }
        let apart = self.side_by_side(summands.clone())?;
        match self.over_one_denominator(summands)? {
            Some(together) if size(&together) < size(&apart) => Ok(together),
            _ => Ok(apart),
        }
    }

    /// In their order, except that a sum starts with a minus only if it must.
    fn side_by_side(self, mut summands: Vec<Product>) -> Attempt<Expr> {
        match summands.iter().position(|summand| !summand.is_negative()) {
            Some(positive) => summands[..=positive].rotate_right(1),
            None => summands[0].move_sign_into_difference(self)?,
        }
        let written = summands
            .iter()
            .map(|summand| summand.written(self.notation));
        Ok(write::sum(written))
    }

    /// `None` unless their denominators differ only by whole numbers, and one fraction can hold
    /// them all.
    fn over_one_denominator(self, summands: Vec<Product>) -> Attempt<Option<Expr>> {
        let divisors = summands[0].divisors.clone();
        let texts = |factors: &[Expr]| factors.iter().map(Expr::to_text).collect::<Vec<_>>();
        let fits =
            |summand: &Product| !summand.is_tall() && texts(&summand.divisors) == texts(&divisors);
        if summands.len() < 2 || !summands.iter().all(fits) {
            return Ok(None);
        }
        let mut multiple = Value::ONE;
        for summand in &summands {
            let rest = summand.coefficient.times(&multiple, self.budget)?;
            multiple = multiple.times(&rest.common_denominator().into(), self.budget)?;
        }
        if multiple == Value::ONE && divisors.is_empty() {
            return Ok(None);
        }
        let mut numerators = Vec::new();
        for mut summand in summands {
            summand.divisors.clear();
            summand.coefficient = summand.coefficient.times(&multiple, self.budget)?;
            match &summand.factors[..] {
                [only] if is_sum(only) => {
                    numerators.extend(self.scaled(only, &summand.coefficient)?)
                }
                _ => numerators.push(summand),
            }
        }
        let quotient = Product {
            coefficient: multiple.inverse(self.budget)?,
            factors: vec![self.side_by_side(numerators)?],
            divisors,
        };
        Ok(Some(quotient.written(self.notation)))
    }
}

#[cfg(test)]
mod tests;
