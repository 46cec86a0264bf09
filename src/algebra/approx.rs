//! Floats for colours, pixels and numbers marked ≈. Nothing exact depends on their last digits.

use std::cmp::Ordering;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::{Rational, Value, integer};

/// How many times a sum must exceed its rounding error: for six good digits, and for a sure sign.
const MARGIN_FOR_DIGITS: f64 = 1e8;
const MARGIN_FOR_SIGN: f64 = 1e3;

/// The size and sign of a number that is not zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Magnitude {
    pub(crate) log2: f64,
    pub(crate) negative: bool,
}

impl Magnitude {
    pub(crate) fn times(self, other: Self) -> Self {
        Self {
            log2: self.log2 + other.log2,
            negative: self.negative != other.negative,
        }
    }

    pub(crate) fn power(self, exponent: i64) -> Self {
        Self {
            log2: self.log2 * exponent as f64,
            negative: self.negative && exponent % 2 != 0,
        }
    }

    fn of(number: &Rational) -> Self {
        let (above, below) = number.parts();
        Self {
            log2: integer::log2(above.magnitude()) - integer::log2(&below),
            negative: number.is_negative(),
        }
    }

    pub(crate) fn to_f64(self) -> f64 {
        if self.negative {
            -self.log2.exp2()
        } else {
            self.log2.exp2()
        }
    }
}

/// What a picture can show of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    Zero,
    Real(Magnitude),
    /// Symbols, complex numbers, and what could not be computed.
    Unknown,
}

impl Size {
    pub(crate) fn of(value: &Value) -> Self {
        if value.is_zero() {
            Self::Zero
        } else {
            value.magnitude().map_or(Self::Unknown, Self::Real)
        }
    }
}

impl Value {
    /// `None` for zero, symbols, numbers off the real line, and sums of roots that nearly cancel.
    pub(crate) fn magnitude(&self) -> Option<Magnitude> {
        if let Some(number) = self.as_rational() {
            return (!number.is_zero()).then(|| Magnitude::of(number));
        }
        let (direction, log2) = self.scaled_complex(MARGIN_FOR_DIGITS)?;
        (direction.im == 0.0).then(|| Magnitude {
            log2: log2 + direction.re.abs().log2(),
            negative: direction.re < 0.0,
        })
    }

    /// For a plot: `Some(None)` for zero, and `None` for what has no place on an axis.
    pub(crate) fn size(&self) -> Option<Option<Magnitude>> {
        if self.is_zero() {
            Some(None)
        } else {
            self.magnitude().map(Some)
        }
    }

    /// The sign of a real number; `None` for other values and where floats cannot tell.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        match self.as_rational() {
            Some(number) if number.is_zero() => Some(Ordering::Equal),
            Some(number) => Some(if number.is_negative() {
                Ordering::Less
            } else {
                Ordering::Greater
            }),
            None => self
                .scaled_complex(MARGIN_FOR_SIGN)
                .filter(|(direction, _)| direction.im == 0.0)?
                .0
                .re
                .partial_cmp(&0.0),
        }
    }

    /// The numbers that people type need no logarithm, which would spoil their last digit.
    pub(crate) fn to_short_f64(&self) -> Option<f64> {
        self.as_rational()?.to_short_f64()
    }

    pub(crate) fn to_f64(&self) -> Option<f64> {
        self.to_short_f64()
            .or_else(|| self.magnitude().map(Magnitude::to_f64))
    }

    pub(crate) fn to_complex(&self) -> Option<Complex64> {
        if let Some(real) = self.to_short_f64() {
            return Some(real.into());
        }
        self.scaled_complex(MARGIN_FOR_DIGITS)
            .map(|(direction, log2)| direction * log2.exp2())
    }

    /// Whether this is the principal root of its square; `None` where floats cannot tell.
    pub(super) fn is_principal(&self) -> Option<bool> {
        let (direction, _) = self.scaled_complex(MARGIN_FOR_DIGITS)?;
        if direction.re == 0.0 {
            return Some(direction.im > 0.0);
        }
        (direction.re.abs() > 1e-12).then_some(direction.re > 0.0)
    }

    /// The number as `direction · 2^log2`.
    fn scaled_complex(&self, margin: f64) -> Option<(Complex64, f64)> {
        let mut parts = Vec::new();
        for term in self.terms().iter() {
            if !term.monomial.powers().is_empty() {
                return None;
            }
            let Magnitude { mut log2, negative } = Magnitude::of(&term.coefficient);
            let mut direction = Complex64::from(if negative { -1.0 } else { 1.0 });
            for radicand in term.monomial.radicands() {
                let (inner, inner_log2) = radicand.scaled_complex(MARGIN_FOR_DIGITS * 1e4)?;
                // Adding zero turns −0 into 0, which keeps a negative radicand on the upper side of
                // the cut.
                direction *= Complex64::new(inner.re, inner.im + 0.0).sqrt();
                log2 += inner_log2 / 2.0;
            }
            parts.push((direction, log2));
        }
        let largest = parts.iter().map(|part| part.1).reduce(f64::max)?;
        let sum: Complex64 = parts
            .iter()
            .map(|(direction, log2)| direction * (log2 - largest).exp2())
            .sum();
        let error = f64::EPSILON * (parts.len() as f64 + largest.abs());
        (sum.norm() > margin * error).then_some((sum, largest))
    }
}
