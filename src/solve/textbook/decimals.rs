//! What only a formula in decimals needs. The solvers clear denominators, and this undoes it.

use super::product::{Product, is_exponential};
use super::{Textbook, is_sum};
use crate::algebra::Value;
use crate::markup::{Notation, decimal};
use crate::solve::Attempt;
use crate::syntax::{Expr, Form, Function};

fn is_decimal(number: &Value) -> bool {
    decimal::terminating(number).is_some()
}

/// The base and the exponent, if the base is a number.
fn as_exponential(factor: &Expr) -> Option<(&Value, &Expr)> {
    match &factor.form {
        Form::Power(base, exponent) if is_exponential(factor) => {
            Some((base.as_constant()?, exponent))
        }
        _ => None,
    }
}

impl Textbook<'_> {
    /// The left side of "… = 0". In decimals 20r − 21 is r − 1.05.
    pub(crate) fn equation(self, left: &Expr) -> Expr {
        let monic = || {
            let mut product = Product::of(left, self)?;
            self.lead_with_one(&mut product.factors)?;
            product.coefficient = Value::ONE;
            Attempt::Ok(product.written(self.notation))
        };
        match self.notation {
            Notation::Decimals => monic().unwrap_or_else(|_| left.clone()),
            Notation::Fractions => self.formula(left),
        }
    }

    /// A generating function. In decimals 20/(20 − 21z) is 1/(1 − 1.05z).
    pub(crate) fn generating_function(self, function: &Expr) -> Expr {
        let scaled = || {
            let mut product = Product::of(function, self)?;
            let divisor = self.lead_with_one(&mut product.divisors)?;
            product.coefficient = product.coefficient.over(&divisor, self.budget)?;
            self.side_by_side(self.in_decimals(vec![product])?)
        };
        match self.notation {
            Notation::Decimals if !is_sum(function) => {
                scaled().unwrap_or_else(|_| function.clone())
            }
            _ => self.formula(function),
        }
    }

    /// Divides each sum among some factors by its first coefficient, where that leaves decimals
    /// that end. Returns what their product was divided by.
    fn lead_with_one(self, factors: &mut [Expr]) -> Attempt<Value> {
        let mut divisor = Value::ONE;
        for factor in factors {
            let (sum, multiplicity) = match &mut factor.form {
                Form::Power(base, exponent) => (
                    &mut **base,
                    exponent.as_constant().and_then(Value::to_whole),
                ),
                _ => (factor, Some(1)),
            };
            let (true, Some(multiplicity)) = (is_sum(sum), multiplicity) else {
                continue;
            };
            let leading = self.summands(sum)?.swap_remove(0).coefficient;
            let scaled = self.scaled(sum, &leading.inverse(self.budget)?)?;
            if scaled.iter().all(|next| is_decimal(&next.coefficient)) {
                *sum = self.side_by_side(scaled)?;
                divisor =
                    divisor.times(&leading.to_the(multiplicity, self.budget)?, self.budget)?;
            }
        }
        Ok(divisor)
    }

    /// Multiplies a decimal into the sum that it scales: (21n + 3)/20 is 1.05n + 0.15.
    pub(super) fn in_decimals(self, summands: Vec<Product>) -> Attempt<Vec<Product>> {
        let mut all = Vec::new();
        for mut summand in summands {
            self.join_powers(&mut summand)?;
            let is_fraction = summand.coefficient.to_integer().is_none();
            let sum = match &summand.factors[..] {
                [sum, rest @ ..] if is_sum(sum) && rest.iter().all(is_exponential) => sum,
                _ => {
                    all.push(summand);
                    continue;
                }
            };
            if !is_fraction || !is_decimal(&summand.coefficient) || sum.has_call(Function::Sqrt) {
                all.push(summand);
            } else if summand.factors.len() == 1 && summand.divisors.is_empty() {
                all.extend(self.scaled(sum, &summand.coefficient)?);
            } else {
                summand.factors[0] = self.side_by_side(self.scaled(sum, &summand.coefficient)?)?;
                summand.coefficient = Value::ONE;
                all.push(summand);
            }
        }
        Ok(all)
    }

    /// 21ⁿ/20ⁿ is 1.05ⁿ, and 20ⁿ/21ⁿ is 1/1.05ⁿ.
    fn join_powers(self, product: &mut Product) -> Attempt<()> {
        for divisor in std::mem::take(&mut product.divisors) {
            let Some((lower, exponent)) = as_exponential(&divisor) else {
                product.divisors.push(divisor);
                continue;
            };
            let partner = product.factors.iter().enumerate().find_map(|(at, factor)| {
                let (upper, other) = as_exponential(factor)?;
                (other.to_text() == exponent.to_text()).then(|| (at, upper.clone()))
            });
            let Some((at, upper)) = partner else {
                product.divisors.push(divisor);
                continue;
            };
            let power = |base: Value| Expr::from(Form::Constant(base)).power(exponent.clone());
            let ratio = upper.over(lower, self.budget)?;
            let inverse = lower.over(&upper, self.budget)?;
            if is_decimal(&ratio) {
                product.factors[at] = power(ratio);
            } else if is_decimal(&inverse) {
                product.factors.remove(at);
                product.divisors.push(power(inverse));
            } else {
                product.divisors.push(divisor);
            }
        }
        Ok(())
    }
}
