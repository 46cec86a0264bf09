//! The named functions and their values.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::{ArithmeticError, Budget, Value, integer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Abs,
    Binomial,
    Ceil,
    Cycle,
    DoubleFactorial,
    Factorial,
    Fib,
    Floor,
    Gcd,
    If,
    Max,
    Min,
    Mod,
    Sigma,
    Sqrt,
}

/// Why a function has no value, as the end of a sentence.
#[derive(Debug, thiserror::Error)]
pub(super) enum Undefined {
    #[error(transparent)]
    ArithmeticError(#[from] ArithmeticError),
    #[error("it needs {0}")]
    Needs(&'static str),
}

type Result<T> = std::result::Result<T, Undefined>;

impl Function {
    /// The first name of each function is its usual one.
    pub(super) const NAMES: [(&str, Self); 19] = [
        ("abs", Self::Abs),
        ("binomial", Self::Binomial),
        ("binom", Self::Binomial),
        ("choose", Self::Binomial),
        ("c", Self::Binomial),
        ("ceil", Self::Ceil),
        ("ceiling", Self::Ceil),
        ("cycle", Self::Cycle),
        ("factorial", Self::Factorial),
        ("fib", Self::Fib),
        ("fibonacci", Self::Fib),
        ("floor", Self::Floor),
        ("gcd", Self::Gcd),
        ("if", Self::If),
        ("max", Self::Max),
        ("min", Self::Min),
        ("mod", Self::Mod),
        ("sigma", Self::Sigma),
        ("sqrt", Self::Sqrt),
    ];

    pub(super) fn named(word: &str) -> Option<Self> {
        let word = if word == "σ" { "sigma" } else { word };
        Self::NAMES
            .iter()
            .find(|entry| entry.0.eq_ignore_ascii_case(word))
            .map(|entry| entry.1)
    }

    pub(super) fn name(self) -> &'static str {
        Self::NAMES
            .iter()
            .find(|entry| entry.1 == self)
            .map_or("factorial", |entry| entry.0)
    }

    pub(super) fn arity(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Binomial | Self::Mod => (2..=2, "two arguments"),
            Self::If => (
                3..=3,
                "three arguments: a condition, then a value for each case",
            ),
            Self::Gcd | Self::Max | Self::Min => (2..=usize::MAX, "two or more arguments"),
            Self::Cycle => (1..=usize::MAX, "one or more arguments"),
            _ => (1..=1, "one argument"),
        }
    }

    /// `if` and `cycle` get only the argument that they chose. The parser has checked the count.
    pub(super) fn apply(self, arguments: &[Value], budget: &Budget) -> Result<Value> {
        let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
        Ok(match self {
            Self::If | Self::Cycle => first.clone(),
            Self::Abs => {
                if sign(first)?.is_lt() {
                    first.negated()
                } else {
                    first.clone()
                }
            }
            Self::Floor => floor(first, budget)?,
            Self::Ceil => floor(&first.negated(), budget)?.negated(),
            Self::Mod => first.minus(
                &floor(&first.over(last, budget)?, budget)?.times(last, budget)?,
                budget,
            )?,
            Self::Sqrt => first.sqrt(budget)?,
            Self::Binomial => binomial(first, last, budget)?,
            Self::Factorial => natural(first)
                .and_then(|top| Ok(integer::falling(top, 1, top, budget)?))?
                .into(),
            Self::DoubleFactorial if *first == Value::integer(-1) => Value::ONE,
            Self::DoubleFactorial => natural(first)
                .and_then(|top| Ok(integer::falling(top, 2, top.div_ceil(2), budget)?))?
                .into(),
            Self::Fib => {
                let index = whole(first)?;
                let number = integer::fibonacci(natural(&index.abs().into())?, budget)?;
                if index.is_negative() && !index.bit(0) {
                    -number
                } else {
                    number
                }
                .into()
            }
            Self::Sigma => {
                let number = first.to_whole().filter(|&number| number > 0);
                integer::divisor_sum(
                    number.ok_or(Undefined::Needs("a whole number from 1 to 2³² − 1"))?,
                    budget,
                )?
                .into()
            }
            Self::Gcd => {
                arguments
                    .iter()
                    .try_fold(Value::ZERO, |common, next| -> Result<Value> {
                        budget.charge(common.bytes() * next.bytes() / 8)?;
                        Ok(
                            integer::gcd(whole(&common)?.magnitude(), whole(next)?.magnitude())
                                .into(),
                        )
                    })?
            }
            Self::Max | Self::Min => {
                arguments
                    .iter()
                    .try_fold(first.clone(), |best, next| -> Result<Value> {
                        let is_larger = sign(&next.minus(&best, budget)?)?.is_gt();
                        Ok(if is_larger == (self == Self::Max) {
                            next.clone()
                        } else {
                            best
                        })
                    })?
            }
        })
    }
}

pub(super) fn sign(value: &Value) -> Result<Ordering> {
    value
        .sign()
        .ok_or(Undefined::Needs("a real number whose sign is certain"))
}

fn whole(value: &Value) -> Result<BigInt> {
    value.to_integer().ok_or(Undefined::Needs("whole numbers"))
}

fn natural(value: &Value) -> Result<u64> {
    let number = value.to_integer().filter(|number| !number.is_negative());
    Ok(number
        .ok_or(Undefined::Needs("a whole number that is not negative"))?
        .try_into()
        .map_err(|_| ArithmeticError::TooLarge)?)
}

fn floor(value: &Value, budget: &Budget) -> Result<Value> {
    if let Some(number) = value.as_rational() {
        return Ok(Value::Number(number.floor(budget)?));
    }
    let guess = value
        .to_f64()
        .filter(|guess| guess.abs() < 1e9)
        .ok_or(Undefined::Needs("a fraction, or a real number below 10⁹"))?;
    let nearest = guess.round() as i64;
    Ok(Value::integer(
        nearest - i64::from(sign(&value.minus(&Value::integer(nearest), budget)?)?.is_lt()),
    ))
}

/// With any value on top, as in the binomial series.
fn binomial(top: &Value, bottom: &Value, budget: &Budget) -> Result<Value> {
    if whole(bottom)?.is_negative() {
        return Ok(Value::ZERO);
    }
    let bottom = natural(bottom)?;
    if let Some(top) = top.to_whole() {
        return Ok(integer::binomial(top, bottom, budget)?.into());
    }
    budget.charge(bottom.saturating_mul(200))?;
    Ok((0..bottom as usize).try_fold(Value::ONE, |product, step| {
        product
            .times(&top.minus(&step.into(), budget)?, budget)?
            .over(&(step + 1).into(), budget)
    })?)
}

/// A whole exponent, or half of one.
pub(super) fn power(base: &Value, exponent: &Value, budget: &Budget) -> Result<Value> {
    if let Some(exponent) = exponent.to_integer() {
        return Ok(base.power(&exponent, budget)?);
    }
    let doubled = exponent
        .plus(exponent, budget)?
        .to_integer()
        .ok_or(Undefined::Needs("a whole exponent, or half of one"))?;
    Ok(base.sqrt(budget)?.power(&doubled, budget)?)
}
