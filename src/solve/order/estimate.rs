//! The order of an expression for large n, and its sign there. Symbols count as positive numbers.

use std::cmp::Ordering;

use super::positive::is_nonnegative;
use super::scale::Order;
use crate::algebra::{Budget, Value};
use crate::eval::identities::{in_powers, polynomial, progression};
use crate::eval::{Fractions, sign_of, value_of};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Fold, Form, Function, Operator, Series};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Positive,
    Negative,
    /// Its size has the order, whatever its sign.
    Changing,
    /// The order is only an upper bound, since parts may cancel.
    Unknown,
}

#[derive(Clone)]
pub(super) struct Estimate {
    pub(super) order: Order,
    pub(super) sign: Sign,
    /// Whether its leading part has any symbol but e and π.
    pub(super) has_unknowns: bool,
}

impl Sign {
    pub(super) fn of(value: &Value) -> Self {
        if !value.has_symbols() {
            return Self::of_ordering(value.sign());
        }
        let terms = value.terms();
        let is_real = terms.iter().all(|term| {
            term.monomial
                .radicands()
                .iter()
                .all(|radicand| Self::of(radicand) == Self::Positive)
        });
        match terms
            .iter()
            .filter(|term| term.coefficient.is_negative())
            .count()
        {
            0 if is_real => Self::Positive,
            negative if is_real && negative == terms.len() => Self::Negative,
            _ => Self::Unknown,
        }
    }

    fn of_ordering(against_zero: Option<Ordering>) -> Self {
        match against_zero {
            Some(Ordering::Greater) => Self::Positive,
            Some(Ordering::Less) => Self::Negative,
            _ => Self::Unknown,
        }
    }

    pub(super) fn is_fixed(self) -> bool {
        matches!(self, Self::Positive | Self::Negative)
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::Changing, _) | (_, Self::Changing) => Self::Changing,
            _ if self == other => Self::Positive,
            _ => Self::Negative,
        }
    }
}

impl Estimate {
    fn constant(sign: Sign) -> Self {
        Self {
            order: Order::one(),
            sign,
            has_unknowns: false,
        }
    }

    fn positive(order: Order) -> Self {
        Self {
            order,
            ..Self::constant(Sign::Positive)
        }
    }

    fn negated(self) -> Self {
        Self {
            sign: self.sign.times(Sign::Negative),
            ..self
        }
    }

    fn plus(self, other: Self, budget: &Budget) -> Attempt<Self> {
        Ok(match self.order.compare(&other.order, budget)? {
            Ordering::Greater => self,
            Ordering::Less => other,
            Ordering::Equal if self.sign == other.sign && self.sign.is_fixed() => Self {
                has_unknowns: self.has_unknowns || other.has_unknowns,
                ..self
            },
            Ordering::Equal => Self {
                sign: Sign::Unknown,
                ..self
            },
        })
    }

    fn times(&self, other: &Self, budget: &Budget) -> Self {
        Self {
            order: self.order.times(&other.order, budget),
            sign: self.sign.times(other.sign),
            has_unknowns: self.has_unknowns || other.has_unknowns,
        }
    }

    fn over(&self, other: &Self, budget: &Budget) -> Attempt<Self> {
        Ok(self.times(&other.power(&(-1).into(), budget)?, budget))
    }

    fn power(&self, exponent: &Expr, budget: &Budget) -> Attempt<Self> {
        // Any power of a positive number is positive, also one with a letter in its exponent.
        if self.sign == Sign::Positive
            && value_of(exponent, &[], budget).is_ok_and(|it| it.has_unknowns())
        {
            return Ok(Self {
                order: self.order.power(exponent, budget),
                sign: Sign::Positive,
                has_unknowns: true,
            });
        }
        let against_zero = sign_of(exponent, &[], budget).ok_or(NoFormula)?;
        let whole = value_of(exponent, &[], budget)
            .ok()
            .and_then(|value| value.to_whole::<i64>());
        let sign = match (self.sign, whole) {
            (Sign::Positive, _) => Sign::Positive,
            (Sign::Unknown, Some(_)) if against_zero.is_gt() => Sign::Unknown,
            (Sign::Unknown, _) | (_, None) => return Err(NoFormula),
            (Sign::Negative, Some(whole)) if whole % 2 == 0 => Sign::Positive,
            (sign, Some(_)) => sign,
        };
        Ok(Self {
            order: self.order.power(exponent, budget),
            sign,
            has_unknowns: self.has_unknowns,
        })
    }

    fn grows(&self, budget: &Budget) -> Attempt<bool> {
        Ok(self.sign != Sign::Unknown && self.order.compare(&Order::one(), budget)?.is_gt())
    }

    pub(super) fn of(expr: &Expr, budget: &Budget) -> Attempt<Self> {
        let of = |part: &Expr| Self::of(part, budget);
        if let Some(Ok([numerator, denominator])) =
            Fractions::of(expr, budget).map(|fraction| fraction.in_letter('n'))
        {
            let sign = Sign::of(numerator.leading()).times(Sign::of(denominator.leading()));
            let degree = numerator.degree() as i64 - denominator.degree() as i64;
            return Ok(Self {
                order: Order::of_level(0, degree.into()),
                sign,
                has_unknowns: numerator.leading().has_unknowns()
                    || denominator.leading().has_unknowns(),
            });
        }
        if expr.find_free('n').is_none() {
            return Ok(Self::constant(Sign::of_ordering(sign_of(
                expr,
                &[],
                budget,
            ))));
        }
        match &expr.form {
            Form::Negative(inner) => Ok(of(inner)?.negated()),
            Form::Chain(first, rest) => {
                rest.iter()
                    .try_fold(of(first)?, |left, (operator, right)| match operator {
                        Operator::Plus => left.plus(of(right)?, budget),
                        Operator::Minus => left.plus(of(right)?.negated(), budget),
                        Operator::Times => Ok(left.times(&of(right)?, budget)),
                        Operator::Over => left.over(&of(right)?, budget),
                        Operator::Mod => Ok(Self {
                            sign: Sign::Unknown,
                            ..of(right)?
                        }),
                        Operator::Compare(_) => Err(NoFormula),
                    })
            }
            Form::Power(base, exponent) if exponent.find_free('n').is_none() => {
                of(base)?.power(exponent, budget)
            }
            Form::Power(base, exponent) if base.find_free('n').is_none() => {
                Self::of_exponential(base, exponent, budget)
            }
            Form::Call(Function::Fib, _) if !in_powers(expr, budget).has_call(Function::Fib) => {
                of(&in_powers(expr, budget))
            }
            Form::Call(function, arguments) => Self::of_call(*function, arguments, budget),
            Form::Series(series) => Self::of_series(series, budget),
            _ => Err(NoFormula),
        }
    }

    fn of_exponential(base: &Expr, exponent: &Expr, budget: &Budget) -> Attempt<Self> {
        let line = polynomial(exponent, budget)
            .filter(|line| line.degree() == 1 && line.is_rational())
            .ok_or(NoFormula)?;
        let (size, sign) = match sign_of(base, &[], budget) {
            Some(Ordering::Greater) => (base.clone(), Sign::Positive),
            Some(Ordering::Less) => (-base.clone(), Sign::Changing),
            _ => return Err(NoFormula),
        };
        Ok(Self {
            order: Order::exponential(size).power(&line.leading().into(), budget),
            ..Self::constant(sign)
        })
    }

    fn of_call(function: Function, arguments: &[Expr], budget: &Budget) -> Attempt<Self> {
        let first = || Self::of(&arguments[0], budget);
        match function {
            Function::Sqrt => first()?.power(&(Expr::from(1) / 2.into()), budget),
            Function::Sin | Function::Cos => Ok(Self::constant(Sign::Unknown)),
            Function::Mod => Ok(Self {
                sign: Sign::Unknown,
                ..Self::of(&arguments[1], budget)?
            }),
            Function::Floor | Function::Ceil if first()?.grows(budget)? => first(),
            Function::Log | Function::Ln | Function::LogToBase => {
                let number = first()?;
                let has_large_base = arguments.get(1).is_none_or(|base| {
                    sign_of(&(base.clone() - 1.into()), &[], budget) == Some(Ordering::Greater)
                });
                if number.sign != Sign::Positive || !number.grows(budget)? || !has_large_base {
                    return Err(NoFormula);
                }
                Ok(Self::positive(number.order.logarithm()?))
            }
            Function::Factorial => Self::of_factorial(&arguments[0], budget),
            Function::Binomial => {
                let [top, bottom] = [&arguments[0], &arguments[1]];
                let below = Self::of_factorial(bottom, budget)?.times(
                    &Self::of_factorial(&(top.clone() - bottom.clone()), budget)?,
                    budget,
                );
                Self::of_factorial(top, budget)?.over(&below, budget)
            }
            _ => Err(NoFormula),
        }
    }

    /// By Stirling's formula, (qn + c)! has the order (n!)^q · q^(qn) · n^(c + (1 − q)/2).
    fn of_factorial(top: &Expr, budget: &Budget) -> Attempt<Self> {
        let line = progression(top, budget)
            .filter(|line| line.stride >= 0)
            .ok_or(NoFormula)?;
        if line.stride == 0 {
            return Ok(Self::constant(Sign::Positive));
        }
        let q = Expr::from(line.stride);
        let exponent = Expr::from(line.offset) + Expr::from(1 - line.stride) / 2.into();
        Ok(Self::positive(Order {
            base: write::folded(q.clone().power(q.clone()), budget),
            factorial: q,
            ..Order::of_level(0, write::folded(exponent, budget))
        }))
    }

    fn of_series(series: &Series, budget: &Budget) -> Attempt<Self> {
        let low = progression(&series.low, budget)
            .filter(|low| low.stride == 0)
            .ok_or(NoFormula)?
            .offset;
        let high = progression(&series.high, budget)
            .filter(|high| high.stride == 1)
            .ok_or(NoFormula)?
            .offset;
        if series.body.find_free('n').is_some() {
            return Err(NoFormula);
        }
        let body = series.body.substituted(series.variable, &'n'.into());
        match series.fold {
            Fold::Sum => {}
            Fold::Product if high == 0 => return Self::of_product(&body, low, budget),
            _ => return Err(NoFormula),
        }
        let summand = Self::of(&body.substituted('n', &write::n_plus(high)), budget)?;
        Ok(match summand.order.summed(budget)? {
            Some(order) if summand.sign.is_fixed() => Self { order, ..summand },
            Some(order) => Self {
                order,
                ..Self::constant(Sign::Unknown)
            },
            None if summand.sign == Sign::Positive && is_nonnegative(&body, low, budget) => Self {
                order: Order::one(),
                ..summand
            },
            None => Self::constant(Sign::Unknown),
        })
    }

    /// The product of L·kᵈ + c·kᵈ⁻¹ + … has the order (n!)ᵈ · Lⁿ · n^(c/L).
    fn of_product(factor: &Expr, low: i64, budget: &Budget) -> Attempt<Self> {
        let in_n = polynomial(factor, budget)
            .filter(|in_n| in_n.is_rational() && in_n.degree() > 0)
            .ok_or(NoFormula)?;
        if !is_nonnegative(factor, low, budget) || in_n.at(&Value::integer(low), budget)?.is_zero()
        {
            return Err(NoFormula);
        }
        let exponent = in_n
            .coefficient(in_n.degree() - 1)
            .over(in_n.leading(), budget)?;
        Ok(Self::positive(Order {
            factorial: (in_n.degree() as i64).into(),
            base: write::value(in_n.leading(), budget)?,
            ..Order::of_level(0, write::value(&exponent, budget)?)
        }))
    }
}
