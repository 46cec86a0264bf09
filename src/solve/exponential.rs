//! Sums of polynomials in n times powers bⁿ: the forcing terms that undetermined coefficients can
//! take.

use std::cmp::Ordering;

use super::{Attempt, NoFormula, write};
use crate::algebra::{Budget, MOST_DEGREE, Polynomial, Value};
use crate::eval::identities::in_powers;
use crate::eval::value_of;
use crate::syntax::{Expr, Form, Function, Operator};

/// Each base, with the polynomial that its powers are multiplied by.
#[derive(Clone, Default)]
pub(super) struct Exponential(pub(super) Vec<(Value, Polynomial)>);

impl Exponential {
    pub(super) fn single(base: Value, factor: Polynomial) -> Self {
        Self(
            (!factor.is_zero())
                .then_some((base, factor))
                .into_iter()
                .collect(),
        )
    }

    pub(super) fn constant(value: Value) -> Self {
        Self::single(Value::ONE, Polynomial::constant(value))
    }

    /// The order of the least rule with constant coefficients that it satisfies.
    pub(super) fn order(&self) -> usize {
        self.0.iter().map(|(_, factor)| factor.degree() + 1).sum()
    }

    /// The characteristic polynomial of that rule.
    pub(super) fn annihilator(&self, budget: &Budget) -> Attempt<Polynomial> {
        let times = |product: Polynomial, (base, factor): &(Value, Polynomial)| {
            product.times(
                &Polynomial::with_root(base).power(factor.degree() + 1, budget)?,
                budget,
            )
        };
        Ok(self
            .0
            .iter()
            .try_fold(Polynomial::constant(Value::ONE), times)?)
    }

    pub(super) fn plus(mut self, other: Self, budget: &Budget) -> Attempt<Self> {
        for (base, factor) in other.0 {
            match self.0.iter_mut().find(|known| known.0 == base) {
                Some(known) => known.1 = known.1.plus(&factor, budget)?,
                None => self.0.push((base, factor)),
            }
        }
        self.0.retain(|part| !part.1.is_zero());
        Some(self)
            .filter(|sum| sum.order() <= MOST_DEGREE)
            .ok_or(NoFormula)
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Attempt<Self> {
        let mut pairs = self
            .0
            .iter()
            .flat_map(|left| other.0.iter().map(move |right| (left, right)));
        pairs.try_fold(Self::default(), |sum, (left, right)| {
            sum.plus(
                Self::single(
                    left.0.times(&right.0, budget)?,
                    left.1.times(&right.1, budget)?,
                ),
                budget,
            )
        })
    }

    pub(super) fn scaled(&self, by: Value, budget: &Budget) -> Attempt<Self> {
        self.times(&Self::constant(by), budget)
    }

    fn inverse(&self, budget: &Budget) -> Attempt<Self> {
        match &self.0[..] {
            [(base, factor)] if factor.degree() == 0 => Ok(Self::single(
                base.inverse(budget)?,
                Polynomial::constant(factor.leading().inverse(budget)?),
            )),
            _ => Err(NoFormula),
        }
    }

    /// `base`^`exponent`, for an exponent a·n + b.
    fn power(base: &Value, exponent: &Expr, budget: &Budget) -> Attempt<Self> {
        let exponent = Polynomial::in_letter(&value_of(exponent, &[], budget)?, 'n')?;
        let power = |degree| {
            let exponent = exponent.coefficient(degree);
            // 2^(n/2) is the n-th power of √2, but a negative base has no such root.
            if exponent.to_integer().is_none() && base.sign() != Some(Ordering::Greater) {
                return Err(NoFormula);
            }
            Ok(value_of(
                &Expr::from(base).power(exponent.into()),
                &[],
                budget,
            )?)
        };
        if exponent.degree() > 1 || base.is_zero() {
            Err(NoFormula)
        } else {
            Ok(Self::single(power(1)?, Polynomial::constant(power(0)?)))
        }
    }

    /// `whole` mod 2, as (1 − (−1)^whole)/2.
    fn parity(whole: &Expr, budget: &Budget) -> Attempt<Self> {
        let sign = Self::power(&Value::integer(-1), whole, budget)?;
        sign.plus(Self::constant(Value::integer(-1)), budget)?
            .scaled(Value::integer(-2).inverse(budget)?, budget)
    }

    /// With each base once: 2ⁿ + n·2ⁿ is (n + 1)·2ⁿ.
    pub(super) fn written(&self, budget: &Budget) -> Attempt<Expr> {
        let mut sum = Expr::from(0);
        for (base, factor) in &self.0 {
            sum = sum + write::exponential(factor, base, 0, budget)?;
        }
        Ok(sum)
    }

    pub(super) fn of(expr: &Expr, budget: &Budget) -> Attempt<Self> {
        Self::of_powers(&in_powers(expr, budget), budget)
    }

    fn of_powers(expr: &Expr, budget: &Budget) -> Attempt<Self> {
        let of = |part: &Expr| Self::of_powers(part, budget);
        let minus = |part: Self| part.scaled(Value::integer(-1), budget);
        // What the values themselves can take: a polynomial in n, with binomials of fixed height.
        if let Some(polynomial) = value_of(expr, &[], budget)
            .ok()
            .and_then(|value| Polynomial::in_letter(&value, 'n').ok())
        {
            return Ok(Self::single(Value::ONE, polynomial));
        }
        match &expr.form {
            Form::Negative(inner) => minus(of(inner)?),
            Form::Chain(first, rest) => match &rest[..] {
                [(Operator::Mod, two)] if two.is(2) => Self::parity(first, budget),
                _ => rest
                    .iter()
                    .try_fold(of(first)?, |left, (operator, right)| match operator {
                        Operator::Plus => left.plus(of(right)?, budget),
                        Operator::Minus => left.plus(minus(of(right)?)?, budget),
                        Operator::Times => left.times(&of(right)?, budget),
                        Operator::Over => left.times(&of(right)?.inverse(budget)?, budget),
                        _ => Err(NoFormula),
                    }),
            },
            Form::Power(base, exponent) if base.find_free('n').is_none() => {
                Self::power(&value_of(base, &[], budget)?, exponent, budget)
            }
            Form::Power(base, exponent) => {
                let base = of(base)?;
                let times = value_of(exponent, &[], budget)?
                    .to_whole::<u8>()
                    .ok_or(NoFormula)?;
                (0..times).try_fold(Self::constant(Value::ONE), |power, _| {
                    power.times(&base, budget)
                })
            }
            Form::Call(Function::Mod, arguments) if arguments[1].is(2) => {
                Self::parity(&arguments[0], budget)
            }
            Form::Call(rounding @ (Function::Floor | Function::Ceil), arguments) => {
                let half = Value::integer(if *rounding == Function::Floor { -2 } else { 2 })
                    .inverse(budget)?;
                let parity = Self::parity(&(Expr::from(2) * arguments[0].clone()), budget)?;
                of(&arguments[0])?.plus(parity.scaled(half, budget)?, budget)
            }
            _ => Err(NoFormula),
        }
    }
}
