//! Intervals as the numbers of an expression. What holds no term stays exact where it can.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::error::Undefined;
use super::evaluator::{Computed, Domain, Evaluator, Failure};
use super::exact::value_of;
use super::term::TermId;
use super::{function, real};
use crate::algebra::{
    ArithmeticError, Budget, Enclosure, Interval, Number, Precision, SHOWN_BITS, Value,
};
use crate::syntax::{Expr, Function, Operator, Span};

const HIGHEST_ROOT: u32 = 64;
/// For copying the operands and telling which way they go, which outweighs a short operation.
const SORTING_COST: u64 = 150;

pub(crate) struct Approximate<'a> {
    pub(crate) precision: Precision<'a>,
    pub(crate) terms: &'a dyn Fn(TermId) -> Option<Number>,
}

/// The value of an expression without terms: exact if it can be, and else between bounds.
pub(crate) fn number_of(
    expr: &Expr,
    letters: &[(char, Value)],
    budget: &Budget,
) -> Result<Number, Failure> {
    match value_of(expr, letters, budget) {
        Err(failure) if failure.reason.leaves_exact_numbers() => {
            let domain = Approximate {
                precision: Precision {
                    bits: 4 * SHOWN_BITS,
                    budget,
                },
                terms: &|_| None,
            };
            Evaluator::new(&domain, letters.to_vec(), 0).evaluate(expr)
        }
        exact => exact.map(Number::Exact),
    }
}

/// The sign of such an expression, if it is certain.
pub(crate) fn sign_of(expr: &Expr, letters: &[(char, Value)], budget: &Budget) -> Option<Ordering> {
    match number_of(expr, letters, budget).ok()? {
        Number::Exact(value) if !value.is_transcendental() => value.sign(),
        number @ Number::Exact(_) => number
            .sign(Precision {
                bits: 4 * SHOWN_BITS,
                budget,
            })
            .ok(),
        Number::Approximate(enclosure) => enclosure.as_real()?.sign().ok(),
    }
}

impl Approximate<'_> {
    /// The exact result while it is short, and else the result of `approximately`.
    fn either(
        &self,
        operands: &[Number],
        exactly: impl FnOnce(&[Value]) -> Computed<Value>,
        approximately: impl FnOnce(&[Enclosure]) -> Computed<Number>,
    ) -> Computed<Number> {
        self.budget().charge(SORTING_COST)?;
        // A multiple of π stays exact too, or sin(πn) could never be told from 0.
        let is_short = |value: &Value| match (value.as_rational(), value) {
            (Some(number), _) => number.bits() <= self.precision.bits,
            (None, Value::Polynomial(terms)) => {
                terms.len() == 1
                    && value.is_transcendental()
                    && terms[0].coefficient.bits() <= self.precision.bits
            }
            _ => false,
        };
        let short = |number: &Number| {
            if let Number::Exact(value) = number {
                is_short(value).then(|| value.clone())
            } else {
                None
            }
        };
        if let Some(values) = operands.iter().map(short).collect::<Option<Vec<Value>>>() {
            match exactly(&values) {
                Err(reason) if reason.leaves_exact_numbers() => {}
                result => return result.map(Number::Exact),
            }
        }
        let enclosures: Result<Vec<_>, _> = operands
            .iter()
            .map(|number| number.enclosed(self.precision))
            .collect();
        approximately(&enclosures?)
    }

    fn quotient(&self, above: &Enclosure, below: &Enclosure) -> Computed<Enclosure> {
        Ok(above.times(&below.inverse(self.precision)?, self.precision)?)
    }

    fn order(&self, left: &Enclosure, right: &Enclosure) -> Computed<Ordering> {
        Ok(ordered(&left.plus(&right.negated(), self.precision)?)?.sign()?)
    }

    fn remainder(&self, dividend: &Enclosure, divisor: &Enclosure) -> Computed<Enclosure> {
        let times = Value::from(-ordered(&self.quotient(dividend, divisor)?)?.floor()?);
        Ok(Enclosure::of(&times, self.precision)?
            .times(divisor, self.precision)?
            .plus(dividend, self.precision)?)
    }

    /// The numerator and the denominator of an exponent that asks for a power of a low root.
    fn as_root(&self, exponent: &Number) -> Option<(BigInt, u32)> {
        let exponent = self.exact(exponent.clone()).ok()?;
        let (above, below) = exponent.as_rational()?.parts();
        let degree = below.to_u32().filter(|&degree| degree <= HIGHEST_ROOT)?;
        Some((above.into_owned(), degree))
    }

    fn real_power(&self, base: Number, exponent: Number) -> Computed<Number> {
        match base.as_exact() {
            Some(base) if *base == Value::ONE => return Ok(Number::Exact(Value::ONE)),
            Some(base) if *base == Value::letter('e') => {
                return self.call(Function::Exp, vec![exponent]);
            }
            _ => {}
        }
        let [base, exponent] = [base, exponent].map(|number| number.enclosed(self.precision));
        let power = real::power(&base?, &exponent?, self.precision)?;
        Ok(power.into())
    }

    /// A factorial or a binomial coefficient that is too long to be exact.
    fn by_stirling(&self, function: Function, arguments: &[Value]) -> Computed<Number> {
        let factorial = |top: Value| self.call(Function::Factorial, vec![Number::Exact(top)]);
        match (function, arguments) {
            (Function::Factorial, [top]) => {
                let top = top.to_whole().ok_or(ArithmeticError::TooLarge)?;
                let product = Interval::factorial(top, self.precision)?;
                Ok(product.into())
            }
            (Function::Binomial, [top, bottom]) if top.to_whole::<u64>().is_some() => {
                let rest = factorial(top.minus(bottom, self.budget())?)?;
                let below = self.operate(Operator::Times, factorial(bottom.clone())?, rest)?;
                self.operate(Operator::Over, factorial(top.clone())?, below)
            }
            _ => Err(ArithmeticError::TooLarge.into()),
        }
    }

    /// For what needs whole numbers. Intervals grow exact once the precision holds all digits.
    fn whole_numbers(&self, arguments: &[Enclosure]) -> Computed<Vec<Value>> {
        arguments
            .iter()
            .map(|argument| self.exact(Number::Approximate(argument.clone())))
            .collect()
    }
}

fn ordered(enclosure: &Enclosure) -> Computed<&Interval> {
    enclosure.as_real().ok_or(Undefined::NeedsSign)
}

impl Domain for Approximate<'_> {
    type Number = Number;

    fn budget(&self) -> &Budget {
        self.precision.budget
    }

    fn constant(&self, value: Value) -> Number {
        Number::Exact(value)
    }

    fn exact(&self, number: Number) -> Computed<Value> {
        match number {
            Number::Exact(value) => Ok(value),
            Number::Approximate(enclosure) => {
                let floor = ordered(&enclosure)?.floor()?;
                let is_whole = -ordered(&enclosure)?.negated().floor()? == floor;
                if is_whole {
                    Ok(floor.into())
                } else {
                    Err(Undefined::NeedsIntegers)
                }
            }
        }
    }

    fn term(&self, term: TermId, _: Span) -> Computed<Number> {
        (self.terms)(term).ok_or(Undefined::UnknownTerm(term))
    }

    fn operate(&self, operator: Operator, left: Number, right: Number) -> Computed<Number> {
        let precision = self.precision;
        let exactly = |values: &[Value]| {
            function::operate(operator, &values[0], &values[1], precision.budget)
        };
        self.either(&[left, right], exactly, |operands| {
            let [left, right] = [&operands[0], &operands[1]];
            Ok(Number::Approximate(match operator {
                Operator::Plus => left.plus(right, precision)?,
                Operator::Minus => left.plus(&right.negated(), precision)?,
                Operator::Times => left.times(right, precision)?,
                Operator::Over => self.quotient(left, right)?,
                Operator::Mod => self.remainder(left, right)?,
                Operator::Compare(relation) => {
                    return Ok(Number::Exact(
                        relation.admits(self.order(left, right)?).into(),
                    ));
                }
            }))
        })
    }

    fn power(&self, base: Number, exponent: Number) -> Computed<Number> {
        let Some((above, degree)) = self.as_root(&exponent) else {
            return self.real_power(base, exponent);
        };
        let stays_short = |base: &Value| {
            let bits = base
                .terms()
                .first()
                .map_or(0, |term| term.coefficient.bits());
            // Of 0, 1 and −1 any power is short.
            base.to_whole::<i8>()
                .is_some_and(|whole| (-1..=1).contains(&whole))
                || above.magnitude() * bits < (4 * self.precision.bits).into()
        };
        let exactly = |base: &[Value]| {
            if degree == 1 && stays_short(&base[0]) {
                function::power(&base[0], &above.clone().into(), self.budget())
            } else {
                Err(ArithmeticError::TooLarge.into())
            }
        };
        self.either(&[base], exactly, |base| {
            let root = if degree == 1 {
                base[0].clone()
            } else if degree > 2 && degree % 2 == 0 && ordered(&base[0])?.sign()?.is_lt() {
                return Err(Undefined::NegativeBase);
            } else {
                base[0].root(degree, self.precision)?
            };
            Ok(Number::Approximate(root.power(&above, self.precision)?))
        })
    }

    fn call(&self, function: Function, arguments: Vec<Number>) -> Computed<Number> {
        let exactly = |values: &[Value]| match function {
            // Exact roots would cost a factorisation for each term.
            Function::Sqrt => Err(ArithmeticError::HardRadicand.into()),
            _ => function::call(function, values, self.budget()),
        };
        self.either(&arguments, exactly, |arguments| {
            let first = &arguments[0];
            let whole = |whole: BigInt| Ok(Number::Exact(whole.into()));
            Ok(Number::Approximate(match function {
                Function::Sqrt => first.root(2, self.precision)?,
                _ if function.is_transcendental() => {
                    real::call(function, arguments, self.precision)?.into()
                }
                Function::Abs => first.abs(self.precision)?.into(),
                Function::Mod => self.remainder(first, &arguments[1])?,
                Function::Floor => return whole(ordered(first)?.floor()?),
                Function::Ceil => return whole(-ordered(first)?.negated().floor()?),
                Function::Max | Function::Min => arguments[1..]
                    .iter()
                    .try_fold(first, |best, next| {
                        self.order(next, best).map(|order| {
                            if order.is_gt() == (function == Function::Max) {
                                next
                            } else {
                                best
                            }
                        })
                    })?
                    .clone(),
                _ => {
                    let wholes = self.whole_numbers(arguments)?;
                    return match function::call(function, &wholes, self.budget()) {
                        Err(Undefined::Arithmetic(ArithmeticError::TooLarge)) => {
                            self.by_stirling(function, &wholes)
                        }
                        exact => exact.map(Number::Exact),
                    };
                }
            }))
        })
    }
}
