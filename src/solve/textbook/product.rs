//! A product or a quotient, taken apart so that it can be written with one fraction bar.

use super::{Textbook, is_sum};
use crate::algebra::Value;
use crate::markup::{Notation, decimal};
use crate::solve::Attempt;
use crate::syntax::{Expr, Form, Function, Operator};

/// `coefficient` · ∏ `factors` / ∏ `divisors`
#[derive(Clone)]
pub(super) struct Product {
    /// Rational.
    pub(super) coefficient: Value,
    pub(super) factors: Vec<Expr>,
    pub(super) divisors: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Numerator,
    Denominator,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Numerator => Self::Denominator,
            Self::Denominator => Self::Numerator,
        }
    }
}

fn has_quotient(form: &Form) -> bool {
    matches!(form, Form::Chain(_, rest) if rest.iter().any(|link| link.0 == Operator::Over))
}

/// Whether it has a fraction bar or a large operator of its own, or is a wave. An exponent has
/// neither, since its quotients are set with a slash.
fn is_tall(factor: &Expr) -> bool {
    match &factor.form {
        Form::Power(base, _) => is_tall(base),
        Form::Series(_)
        | Form::Call(Function::RootSum | Function::Binomial | Function::Sin | Function::Cos, _) => {
            true
        }
        form => has_quotient(form) || factor.operands().into_iter().any(is_tall),
    }
}

pub(super) fn is_exponential(factor: &Expr) -> bool {
    matches!(&factor.form, Form::Power(_, exponent) if exponent.as_constant().is_none())
}

fn multiplied<'a>(first: Expr, factors: impl IntoIterator<Item = &'a Expr>) -> Expr {
    factors
        .into_iter()
        .fold(first, |product, factor| product * factor.clone())
}

impl Product {
    /// Its factors are respelled too.
    pub(super) fn of(expr: &Expr, textbook: Textbook) -> Attempt<Self> {
        let mut product = Self {
            coefficient: Value::ONE,
            factors: Vec::new(),
            divisors: Vec::new(),
        };
        product.gather(expr, Side::Numerator, textbook, &|factor| {
            if is_sum(factor) {
                textbook.respelled(factor)
            } else {
                textbook.with_respelled_operands(factor)
            }
        })?;
        product.cancel_root(textbook)?;
        Ok(product)
    }

    fn gather(
        &mut self,
        expr: &Expr,
        side: Side,
        textbook: Textbook,
        respell: &dyn Fn(&Expr) -> Attempt<Expr>,
    ) -> Attempt<()> {
        match &expr.form {
            Form::Constant(number) if number.as_rational().is_some() => {
                self.coefficient = match side {
                    Side::Numerator => self.coefficient.times(number, textbook.budget)?,
                    Side::Denominator => self.coefficient.over(number, textbook.budget)?,
                };
            }
            Form::Negative(inner) => {
                self.coefficient = self.coefficient.negated();
                self.gather(inner, side, textbook, respell)?;
            }
            Form::Chain(first, rest)
                if rest
                    .iter()
                    .all(|link| matches!(link.0, Operator::Times | Operator::Over)) =>
            {
                self.gather(first, side, textbook, respell)?;
                for (operator, next) in rest {
                    let is_divisor = *operator == Operator::Over;
                    let side = if is_divisor { side.opposite() } else { side };
                    self.gather(next, side, textbook, respell)?;
                }
            }
            _ => {
                let factor = respell(expr)?;
                if is_sum(expr) && !is_sum(&factor) {
                    // The sum has come over one denominator, which joins that of the product.
                    return self.gather(&factor, side, textbook, &|part| Ok(part.clone()));
                }
                match side {
                    Side::Numerator => self.factors.push(factor),
                    Side::Denominator => self.divisors.push(factor),
                }
            }
        }
        Ok(())
    }

    /// √5/5 is 1/√5, as in Binet's formula.
    fn cancel_root(&mut self, textbook: Textbook) -> Attempt<()> {
        let Some(Form::Call(Function::Sqrt, radicand)) =
            self.factors.first().map(|root| &root.form)
        else {
            return Ok(());
        };
        let Some(radicand) = radicand[0].as_constant() else {
            return Ok(());
        };
        let coefficient = self.coefficient.times(radicand, textbook.budget)?;
        let is_unit_fraction = coefficient
            .inverse(textbook.budget)
            .is_ok_and(|inverse| inverse.to_integer().is_some());
        if is_unit_fraction && self.factors.iter().any(is_exponential) {
            self.coefficient = coefficient;
            self.divisors.insert(0, self.factors.remove(0));
        }
        Ok(())
    }

    pub(super) fn is_negative(&self) -> bool {
        self.coefficient.sign().is_some_and(|sign| sign.is_lt())
    }

    /// Whether a factor above the bar would make it a fraction within a fraction.
    pub(super) fn is_tall(&self) -> bool {
        self.factors.iter().any(is_tall)
    }

    /// −n(n − 10) is n(10 − n).
    pub(super) fn move_sign_into_difference(&mut self, textbook: Textbook) -> Attempt<()> {
        for factor in self.factors.iter_mut().filter(|factor| is_sum(factor)) {
            let negated = textbook.scaled(factor, &Value::integer(-1))?;
            if !negated.iter().all(Self::is_negative) {
                *factor = textbook.side_by_side(negated)?;
                self.coefficient = self.coefficient.negated();
                break;
            }
        }
        Ok(())
    }

    pub(super) fn written(&self, notation: Notation) -> Expr {
        let size = if self.is_negative() {
            self.coefficient.negated()
        } else {
            self.coefficient.clone()
        };
        let is_decimal = notation == Notation::Decimals && decimal::terminating(&size).is_some();
        let [numerator, denominator] = match size.as_rational() {
            Some(fraction) if !is_decimal => {
                let (above, below) = fraction.parts();
                [above.into_owned().into(), below.into_owned().into()]
            }
            _ => [size, Value::ONE],
        }
        .map(|number: Value| Expr::from(Form::Constant(number)));
        let written = self.with_coefficient(numerator, multiplied(denominator, &self.divisors));
        if self.is_negative() {
            -written
        } else {
            written
        }
    }

    fn with_coefficient(&self, numerator: Expr, denominator: Expr) -> Expr {
        if denominator.is(1) {
            return multiplied(numerator, &self.factors);
        }
        // Such a sum nests fractions anyway, and a factor beside it would leave a bare 1 on the bar.
        let is_tall_sum = |divisor: &Expr| is_sum(divisor) && is_tall(divisor);
        if self.divisors.iter().any(is_tall_sum) {
            return multiplied(numerator, &self.factors) / denominator;
        }
        // A power stands beside its coefficient, as in (5/2)·3ⁿ, but 3ⁿ/2 needs no 1 above it.
        let is_alone = numerator.is(1) && self.factors.len() == 1;
        let has_coefficient = self.divisors.is_empty() && !is_alone;
        let (beside, on_the_bar): (Vec<&Expr>, Vec<&Expr>) = self
            .factors
            .iter()
            .partition(|factor| is_tall(factor) || has_coefficient && is_exponential(factor));
        multiplied(multiplied(numerator, on_the_bar) / denominator, beside)
    }
}
