//! A real number that is known to lie between two binary floats of any precision.
//!
//! Its arithmetic is here, in the integers of the exact values. [`super::transcendental`] has its
//! functions.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};

use super::budget::{MAX_BITS, product_cost};
use super::{ArithmeticError, Budget, Magnitude, Rational, Result, SHOWN_BITS, Value, integer};

/// Room for (10¹⁸)!, and far from where the exponent itself would overflow.
pub(super) const EXPONENT_BITS: i128 = 100;

/// How many binary digits results keep, and who pays for them.
#[derive(Clone, Copy)]
pub(crate) struct Precision<'a> {
    pub(crate) bits: u64,
    pub(crate) budget: &'a Budget,
}

impl Precision<'_> {
    pub(crate) fn with_bits(self, bits: u64) -> Self {
        Self { bits, ..self }
    }

    fn charge(self, products: u64) -> Result<()> {
        self.budget
            .charge(200 + products * product_cost(self.bits / 64 + 1, self.bits / 64 + 1))
    }
}

/// (`middle` ± `radius`) · 2^`exponent`. The radius stays short, so it costs nothing to carry.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    pub(super) middle: BigInt,
    pub(super) radius: BigUint,
    pub(super) exponent: i128,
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
            above.over(&whole(below.into_owned().into())?, precision)
        }
    }

    /// Drops the digits past the precision, and those that the radius has made meaningless.
    pub(super) fn rounded(self, precision: Precision) -> Result<Self> {
        let surplus = self
            .middle
            .bits()
            .saturating_sub(precision.bits)
            .max(self.radius.bits().saturating_sub(32));
        let rounded = self.at_exponent(self.exponent + surplus as i128);
        match rounded {
            _ if rounded.is_zero() => Ok(Self::default()),
            _ if rounded.exponent.abs() > 1 << EXPONENT_BITS => Err(ArithmeticError::TooLarge),
            _ => Ok(rounded),
        }
    }

    fn at_exponent(&self, exponent: i128) -> Self {
        let shift = u64::try_from(exponent.abs_diff(self.exponent)).unwrap_or(u64::MAX);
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

    /// All of it is smaller in size than 2 to this power.
    pub(crate) fn top(&self) -> i128 {
        // The radius may carry into one more digit.
        self.exponent + i128::from(self.bits()) + i128::from(!self.radius.is_zero())
    }

    /// `None` unless it is finite.
    pub(crate) fn of_float(float: f64) -> Option<Self> {
        let (digits, exponent, sign) = FloatCore::integer_decode(float);
        float.is_finite().then(|| Self {
            middle: (i64::from(sign) * digits as i64).into(),
            radius: BigUint::ZERO,
            exponent: exponent.into(),
        })
    }

    pub(crate) fn whole(whole: i128) -> Self {
        Self {
            middle: whole.into(),
            ..Self::default()
        }
    }

    /// The one number in its middle.
    pub(crate) fn centre(&self) -> Self {
        Self {
            radius: BigUint::ZERO,
            ..self.clone()
        }
    }

    pub(crate) fn centre_value(&self, budget: &Budget) -> Result<Value> {
        let scale = Value::integer(2).power(&self.exponent.into(), budget)?;
        Value::from(self.middle.clone()).times(&scale, budget)
    }

    /// What it adds to its centre.
    pub(crate) fn spread(&self) -> Self {
        Self {
            middle: BigInt::ZERO,
            ..self.clone()
        }
    }

    /// Times 2^`power`.
    pub(crate) fn scaled(&self, power: i128) -> Self {
        Self {
            exponent: self.exponent + power,
            ..self.clone()
        }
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
        self.at_exponent(self.exponent + self.middle.bits().saturating_sub(bits) as i128)
    }

    pub(crate) fn magnitude(&self) -> Option<Magnitude> {
        let log2 = integer::log2(self.middle.magnitude()) + self.exponent as f64;
        (!self.middle.is_zero()).then(|| Magnitude {
            log2,
            negative: self.middle.is_negative(),
        })
    }

    /// Its middle.
    pub(crate) fn to_f64(&self) -> f64 {
        let leading = self.shortened(SHOWN_BITS);
        let digits = leading.middle.to_f64().unwrap_or(f64::NAN);
        // In two steps, since the power alone may be out of range where the product is not.
        let half = (leading.exponent as f64 / 2.0).floor();
        digits * half.exp2() * (leading.exponent as f64 - half).exp2()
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
        let exponent = self
            .exponent
            .min(other.exponent)
            .max(self.top().max(other.top()) - precision.bits as i128 - 2);
        let [one, other] = [self, other].map(|number| number.at_exponent(exponent));
        Self {
            middle: one.middle + other.middle,
            radius: one.radius + other.radius,
            exponent,
        }
        .rounded(precision)
    }

    pub(crate) fn minus(&self, other: &Self, precision: Precision) -> Result<Self> {
        self.plus(&other.negated(), precision)
    }

    pub(crate) fn over(&self, divisor: &Self, precision: Precision) -> Result<Self> {
        self.times(&divisor.inverse(precision)?, precision)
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
        exponent: i128,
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
            -self.exponent - shift as i128,
            precision,
        )
    }

    /// The real root. For an even degree the number must not be negative.
    pub(crate) fn root(&self, degree: u32, precision: Precision) -> Result<Self> {
        if self.sign()?.is_eq() {
            return Ok(Self::default());
        }
        precision.charge(20 * u64::from(degree).pow(2))?;
        let degree_bits = i128::from(degree);
        let exponent = self.top().div_euclid(degree_bits) - precision.bits as i128;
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
        if self.exponent > MAX_BITS as i128 {
            return Err(ArithmeticError::TooLarge);
        }
        let radius = BigInt::from(self.radius.clone());
        let shift = u64::try_from(self.exponent.unsigned_abs()).unwrap_or(u64::MAX);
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
        (self.centre().at_exponent(-1).middle + 1) >> 1u8
    }
}
