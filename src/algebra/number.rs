//! A value that is exact while it can be, and else is enclosed by intervals.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Signed;

use super::{ArithmeticError, Budget, Interval, MILLION, Precision, Result, Size, Value};

/// Enough binary digits for fifteen decimal ones, with some to spare.
pub(crate) const SHOWN_BITS: u64 = 64;
/// Sums of roots, or of powers of e and π, that cancel further than this get no decimal.
const MOST_CANCELLED_BITS: u64 = 1 << 15;
/// For the size of one number that has e or π.
const SIZING_WORK: u64 = 5 * MILLION;
/// Past this a float no longer has all digits of the logarithm that a plot would print.
const LARGEST_PLOTTED_LOG: f64 = (1u64 << 48) as f64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Exact(Value),
    Approximate(Enclosure),
}

/// A complex number between bounds.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Enclosure {
    pub(crate) real: Interval,
    pub(crate) imaginary: Interval,
}

fn precisions() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(2 * SHOWN_BITS), |bits| Some(4 * bits))
        .take_while(|&bits| bits <= MOST_CANCELLED_BITS)
}

impl Number {
    pub(crate) fn as_exact(&self) -> Option<&Value> {
        if let Self::Exact(value) = self {
            Some(value)
        } else {
            None
        }
    }

    pub(crate) fn enclosed(&self, precision: Precision) -> Result<Enclosure> {
        match self {
            Self::Exact(value) => Enclosure::of(value, precision),
            Self::Approximate(enclosure) => Ok(enclosure.clone()),
        }
    }

    /// Exact where both are fractions.
    pub(crate) fn minus(&self, other: &Self, precision: Precision) -> Result<Self> {
        match (self, other) {
            _ if self == other && self.as_exact().is_some() => Ok(Self::Exact(Value::ZERO)),
            (Self::Exact(one @ Value::Number(_)), Self::Exact(other @ Value::Number(_))) => {
                one.minus(other, precision.budget).map(Self::Exact)
            }
            _ => {
                let (one, other) = (self.enclosed(precision)?, other.enclosed(precision)?);
                one.plus(&other.negated(), precision).map(Self::Approximate)
            }
        }
    }

    /// Of a real number.
    pub(crate) fn sign(&self, precision: Precision) -> Result<Ordering> {
        let enclosure = self.enclosed(precision)?;
        enclosure
            .as_real()
            .ok_or(ArithmeticError::NoDecimal)?
            .sign()
    }

    /// An enclosure that is narrow enough to print.
    pub(crate) fn to_shown_accuracy(&self, budget: &Budget) -> Option<Enclosure> {
        let mut attempts = precisions().map(|bits| self.enclosed(Precision { bits, budget }));
        attempts
            .find(|attempt| {
                attempt.as_ref().map_or_else(
                    |error| *error != ArithmeticError::Imprecise,
                    Enclosure::is_accurate,
                )
            })?
            .ok()
    }

    /// How its distance from 0 compares with that of another. `None` where intervals cannot tell
    /// and the two are not seen to be equal.
    pub(crate) fn compare_size(&self, other: &Self, budget: &Budget) -> Option<Ordering> {
        if let (Self::Exact(one), Self::Exact(other)) = (self, other) {
            let square = |value: &Value| match value.squared_modulus(budget).ok()? {
                Some(square) => Some(square),
                None => value.times(value, budget).ok(),
            };
            // Of nested roots this may be the square and not the squared size. Equal squares
            // still mean equal sizes.
            if square(one).is_some_and(|square_of_one| Some(square_of_one) == square(other)) {
                return Some(Ordering::Equal);
            }
        }
        precisions().find_map(|bits| {
            let precision = Precision { bits, budget };
            let norm = |number: &Self| {
                number
                    .enclosed(precision)
                    .and_then(|enclosure| enclosure.norm(precision))
                    .ok()
            };
            norm(self)?
                .plus(&norm(other)?.negated(), precision)
                .ok()?
                .sign()
                .ok()
        })
    }

    /// The exact values take e and π for symbols, so only intervals know the size of such a number.
    fn of_constants(value: &Value) -> Option<Self> {
        let enclosure = Self::Exact(value.clone()).to_shown_accuracy(&Budget::new(SIZING_WORK));
        enclosure.map(Self::Approximate)
    }

    pub(crate) fn size(&self) -> Size {
        match self {
            Self::Exact(value) if value.is_transcendental() => {
                Self::of_constants(value).map_or(Size::Unknown, |number| number.size())
            }
            Self::Exact(value) => Size::of(value),
            Self::Approximate(enclosure) => match enclosure.as_real().map(Interval::magnitude) {
                Some(None) => Size::Zero,
                Some(Some(size)) if size.log2.abs() < LARGEST_PLOTTED_LOG => Size::Real(size),
                _ => Size::Unknown,
            },
        }
    }

    pub(crate) fn to_complex(&self) -> Option<Complex64> {
        match self {
            Self::Exact(value) if value.is_transcendental() => {
                Self::of_constants(value)?.to_complex()
            }
            Self::Exact(value) => value.to_complex(),
            Self::Approximate(Enclosure { real, imaginary }) => {
                Some(Complex64::new(real.to_f64(), imaginary.to_f64()))
            }
        }
    }

    /// For a picture; `None` unless it is real.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        self.to_complex().filter(|z| z.im == 0.0).map(|z| z.re)
    }
}

impl From<Interval> for Number {
    fn from(real: Interval) -> Self {
        Self::Approximate(real.into())
    }
}

impl From<Interval> for Enclosure {
    fn from(real: Interval) -> Self {
        Self {
            real,
            imaginary: Interval::default(),
        }
    }
}

impl Enclosure {
    pub(crate) fn of(value: &Value, precision: Precision) -> Result<Self> {
        if value.has_unknowns() {
            return Err(ArithmeticError::NoDecimal);
        }
        value.terms().iter().try_fold(Self::default(), |sum, term| {
            let mut product = Self::from(Interval::of(&term.coefficient, precision)?);
            for radicand in term.monomial.radicands() {
                product = product.times(
                    &Self::of(radicand, precision)?.root(2, precision)?,
                    precision,
                )?;
            }
            for &(symbol, exponent) in term.monomial.powers() {
                let constant = Self::from(match symbol.letter() {
                    'e' => Interval::e(precision)?,
                    _ => Interval::pi(precision)?,
                });
                product =
                    product.times(&constant.power(&exponent.into(), precision)?, precision)?;
            }
            sum.plus(&product, precision)
        })
    }

    pub(crate) fn as_real(&self) -> Option<&Interval> {
        self.imaginary.is_zero().then_some(&self.real)
    }

    /// Whether every digit that would be shown is right.
    pub(crate) fn is_accurate(&self) -> bool {
        self.real.accuracy().min(self.imaginary.accuracy()) >= SHOWN_BITS
    }

    pub(crate) fn shortened(&self) -> Self {
        let [real, imaginary] =
            [&self.real, &self.imaginary].map(|part| part.shortened(2 * SHOWN_BITS));
        Self { real, imaginary }
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            real: self.real.negated(),
            imaginary: self.imaginary.negated(),
        }
    }

    pub(crate) fn plus(&self, other: &Self, precision: Precision) -> Result<Self> {
        Ok(Self {
            real: self.real.plus(&other.real, precision)?,
            imaginary: self.imaginary.plus(&other.imaginary, precision)?,
        })
    }

    pub(crate) fn times(&self, other: &Self, precision: Precision) -> Result<Self> {
        if let (Some(one), Some(other)) = (self.as_real(), other.as_real()) {
            return one.times(other, precision).map(Self::from);
        }
        let both = |a: &Interval, b, c: &Interval, d| {
            a.times(b, precision)?
                .plus(&c.times(d, precision)?, precision)
        };
        Ok(Self {
            real: both(
                &self.real,
                &other.real,
                &self.imaginary.negated(),
                &other.imaginary,
            )?,
            imaginary: both(&self.real, &other.imaginary, &self.imaginary, &other.real)?,
        })
    }

    fn conjugate(&self) -> Self {
        Self {
            real: self.real.clone(),
            imaginary: self.imaginary.negated(),
        }
    }

    /// |z|²
    fn norm(&self, precision: Precision) -> Result<Interval> {
        Ok(self.times(&self.conjugate(), precision)?.real)
    }

    pub(crate) fn abs(&self, precision: Precision) -> Result<Interval> {
        match self.as_real() {
            Some(real) => Ok(if real.sign()?.is_lt() {
                real.negated()
            } else {
                real.clone()
            }),
            None => self.norm(precision)?.root(2, precision),
        }
    }

    pub(crate) fn inverse(&self, precision: Precision) -> Result<Self> {
        match self.as_real() {
            Some(real) => real.inverse(precision).map(Self::from),
            None => self
                .conjugate()
                .times(&self.norm(precision)?.inverse(precision)?.into(), precision),
        }
    }

    pub(crate) fn power(&self, exponent: &BigInt, precision: Precision) -> Result<Self> {
        let base = if exponent.is_negative() {
            self.inverse(precision)?
        } else {
            self.clone()
        };
        (0..exponent.bits())
            .rev()
            .try_fold(Self::of(&Value::ONE, precision)?, |power, digit| {
                let square = power.times(&power, precision)?;
                if exponent.magnitude().bit(digit) {
                    square.times(&base, precision)
                } else {
                    Ok(square)
                }
            })
    }

    /// The principal square root, or the real root of a real number.
    pub(crate) fn root(&self, degree: u32, precision: Precision) -> Result<Self> {
        match self.as_real() {
            Some(real) if degree % 2 == 1 || real.sign()?.is_ge() => {
                real.root(degree, precision).map(Self::from)
            }
            Some(real) if degree == 2 => Ok(Self {
                real: Interval::default(),
                imaginary: real.negated().root(2, precision)?,
            }),
            // √z points where z + |z| does, and has the size √|z|.
            None if degree == 2 => {
                let size = self.abs(precision)?;
                let direction = self.plus(&size.clone().into(), precision)?;
                let scale = size
                    .root(2, precision)?
                    .times(&direction.abs(precision)?.inverse(precision)?, precision)?;
                direction.times(&scale.into(), precision)
            }
            _ => Err(ArithmeticError::NoDecimal),
        }
    }
}
