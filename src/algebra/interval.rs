//! A real number that is known to lie between two binary floats of any precision.
//!
//! The crates for this either need a C library or bring big integers of their own.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::budget::{MAX_BITS, product_cost};
use super::{ArithmeticError, Budget, Magnitude, Rational, Result, integer};

/// Far beyond this the exponent itself would overflow.
const MAX_EXPONENT: i64 = 1 << 48;

/// How many binary digits results keep, and who pays for them.
#[derive(Clone, Copy)]
pub(crate) struct Precision<'a> {
    pub(crate) bits: u64,
    pub(crate) budget: &'a Budget,
}

impl Precision<'_> {
    fn charge(self, products: u64) -> Result<()> {
        self.budget
            .charge(200 + products * product_cost(self.bits / 64 + 1, self.bits / 64 + 1))
    }
}

/// (`middle` ± `radius`) · 2^`exponent`. The radius stays short, so it costs nothing to carry.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    middle: BigInt,
    radius: BigUint,
    exponent: i64,
}

impl Interval {
    pub(crate) fn of(number: &Rational, precision: Precision) -> Result<Self> {
        let (above, below) = number.parts();
        let whole = |middle: BigInt| {
            Self {
                middle,
                ..Self::default()
            }
            .rounded(precision)
        };
        let above = whole(above.into_owned())?;
        if below.bits() == 1 {
            Ok(above)
        } else {
            above.times(
                &whole(below.into_owned().into())?.inverse(precision)?,
                precision,
            )
        }
    }

    /// Drops the digits past the precision, and those that the radius has made meaningless.
    fn rounded(self, precision: Precision) -> Result<Self> {
        let surplus = self
            .middle
            .bits()
            .saturating_sub(precision.bits)
            .max(self.radius.bits().saturating_sub(32));
        let rounded = self.at_exponent(self.exponent + surplus as i64);
        match rounded {
            _ if rounded.is_zero() => Ok(Self::default()),
            _ if rounded.exponent.abs() > MAX_EXPONENT => Err(ArithmeticError::TooLarge),
            _ => Ok(rounded),
        }
    }

    fn at_exponent(&self, exponent: i64) -> Self {
        let shift = (exponent - self.exponent).unsigned_abs();
        if exponent <= self.exponent || self.is_zero() {
            let shift = if self.is_zero() { 0 } else { shift };
            return Self {
                middle: &self.middle << shift,
                radius: &self.radius << shift,
                exponent,
            };
        }
        let shift = shift.min(self.bits() + 1);
        let loses_digits = |zeros: Option<u64>| u8::from(zeros.is_some_and(|zeros| zeros < shift));
        let radius = (&self.radius >> shift)
            + loses_digits(self.radius.trailing_zeros())
            + loses_digits(self.middle.trailing_zeros());
        Self {
            middle: &self.middle >> shift,
            radius,
            exponent,
        }
    }

    fn bits(&self) -> u64 {
        self.middle.bits().max(self.radius.bits())
    }

    /// Whether it is certainly 0.
    pub(crate) fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    pub(crate) fn sign(&self) -> Result<Ordering> {
        if self.is_zero() || *self.middle.magnitude() > self.radius {
            Ok(self.middle.cmp(&BigInt::ZERO))
        } else {
            Err(ArithmeticError::Imprecise)
        }
    }

    /// How many of its leading binary digits are certain.
    pub(crate) fn accuracy(&self) -> u64 {
        if self.radius.is_zero() {
            u64::MAX
        } else {
            self.middle.bits().saturating_sub(self.radius.bits() + 1)
        }
    }

    /// The same number with no more digits than this, to store.
    pub(crate) fn shortened(&self, bits: u64) -> Self {
        self.at_exponent(self.exponent + self.middle.bits().saturating_sub(bits) as i64)
    }

    pub(crate) fn magnitude(&self) -> Option<Magnitude> {
        let log2 = integer::log2(self.middle.magnitude()) + self.exponent as f64;
        (!self.middle.is_zero()).then(|| Magnitude {
            log2,
            negative: self.middle.is_negative(),
        })
    }

    /// As a float that is not smaller, or 0.
    pub(crate) fn radius(&self) -> f64 {
        (integer::log2(&self.radius) + self.exponent as f64 + 0.01).exp2()
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            middle: -&self.middle,
            ..self.clone()
        }
    }

    /// From minus its greatest size to plus that size.
    pub(crate) fn symmetric(&self) -> Self {
        Self {
            middle: BigInt::ZERO,
            radius: self.middle.magnitude() + &self.radius,
            exponent: self.exponent,
        }
    }

    pub(crate) fn plus(&self, other: &Self, precision: Precision) -> Result<Self> {
        precision.budget.charge(200 + precision.bits / 8)?;
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let top = |number: &Self| number.exponent + number.bits() as i64;
        let exponent = self
            .exponent
            .min(other.exponent)
            .max(top(self).max(top(other)) - precision.bits as i64 - 2);
        let [one, other] = [self, other].map(|number| number.at_exponent(exponent));
        Self {
            middle: one.middle + other.middle,
            radius: one.radius + other.radius,
            exponent,
        }
        .rounded(precision)
    }

    pub(crate) fn times(&self, other: &Self, precision: Precision) -> Result<Self> {
        precision
            .budget
            .charge(300 + product_cost(self.bits() / 64 + 1, other.bits() / 64 + 1))?;
        let radius = self.middle.magnitude() * &other.radius
            + (other.middle.magnitude() + &other.radius) * &self.radius;
        Self {
            middle: &self.middle * &other.middle,
            radius,
            exponent: self.exponent + other.exponent,
        }
        .rounded(precision)
    }

    /// From bounds of the size, with the sign of this number.
    fn between(
        &self,
        low: BigUint,
        high: BigUint,
        exponent: i64,
        precision: Precision,
    ) -> Result<Self> {
        let middle = BigInt::from_biguint(self.middle.sign(), &low + &high);
        Self {
            middle,
            radius: high - low,
            exponent: exponent - 1,
        }
        .rounded(precision)
    }

    /// The least and the greatest size, in units of the last digit. The sign must be certain.
    fn bounds(&self) -> [BigUint; 2] {
        [
            self.middle.magnitude() - &self.radius,
            self.middle.magnitude() + &self.radius,
        ]
    }

    pub(crate) fn inverse(&self, precision: Precision) -> Result<Self> {
        if self.sign()?.is_eq() {
            return Err(ArithmeticError::DivisionByZero);
        }
        precision.charge(4)?;
        let shift = precision.bits + self.bits();
        let one = integer::power_of_two(shift as usize);
        let [least, greatest] = self.bounds();
        self.between(
            &one / greatest,
            one.div_ceil(&least),
            -self.exponent - shift as i64,
            precision,
        )
    }

    /// The real root. For an even degree the number must not be negative.
    pub(crate) fn root(&self, degree: u32, precision: Precision) -> Result<Self> {
        if self.sign()?.is_eq() {
            return Ok(Self::default());
        }
        precision.charge(20 * u64::from(degree).pow(2))?;
        let degree_bits = i64::from(degree);
        let exponent =
            (self.exponent + self.bits() as i64).div_euclid(degree_bits) - precision.bits as i64;
        let [least, greatest] = self.at_exponent(exponent * degree_bits).bounds();
        let high = greatest.nth_root(degree);
        let is_exact = high.pow(degree) == greatest;
        self.between(
            least.nth_root(degree),
            high + u8::from(!is_exact),
            exponent,
            precision,
        )
    }

    pub(crate) fn floor(&self) -> Result<BigInt> {
        if self.exponent > MAX_BITS as i64 {
            return Err(ArithmeticError::TooLarge);
        }
        let radius = BigInt::from(self.radius.clone());
        let shift = self.exponent.unsigned_abs();
        let [low, high] = [&self.middle - &radius, &self.middle + &radius].map(|bound| {
            if self.exponent >= 0 {
                bound << shift
            } else {
                bound >> shift.min(self.bits() + 2)
            }
        });
        if low == high {
            Ok(low)
        } else {
            Err(ArithmeticError::Imprecise)
        }
    }

    /// The whole number nearest to the middle.
    pub(crate) fn nearest(&self) -> BigInt {
        (Self {
            radius: BigUint::ZERO,
            ..self.clone()
        }
        .at_exponent(-1)
        .middle
            + 1)
            >> 1u8
    }
}
