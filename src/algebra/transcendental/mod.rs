//! The real functions of an interval. Each result holds the function's value at every number of
//! the argument, which must lie in the function's domain.
//!
//! [`point`] gives five of them at the centre, and a bound on the slope covers the rest of the
//! interval. The others follow by identities.

mod point;
mod stirling;

use super::interval::EXPONENT_BITS;
use super::{ArithmeticError, Interval, Precision, Result, SHOWN_BITS};
use point::Primitive;

/// The library's exponents have 32 bits in a browser, so numbers past 2 to this power are reduced.
const WIDEST_EXPONENT: i128 = 1 << 16;
/// The exponential of a number past 2 to this power is a power of a smaller one.
const WIDEST_EXPONENTIAL: i128 = 16;
/// Past so many digits the library's logarithm is much slower than its exponential.
const DIRECT_LOGARITHM_BITS: u64 = 400;

fn one() -> Interval {
    Interval::whole(1)
}

impl Interval {
    pub(crate) fn pi(precision: Precision) -> Result<Self> {
        point::pi(precision)
    }

    pub(crate) fn e(precision: Precision) -> Result<Self> {
        point::e(precision)
    }

    /// Whether its square is below the last digit of 1.
    fn is_tiny(&self, precision: Precision) -> bool {
        self.is_zero() || 2 * self.top() < -i128::from(precision.bits)
    }

    /// With a margin of the size of another interval.
    fn within(&self, margin: &Self, precision: Precision) -> Result<Self> {
        self.plus(&margin.symmetric(), precision)
    }

    fn squared(&self, precision: Precision) -> Result<Self> {
        self.times(self, precision)
    }

    /// An odd function that is within |x|³ of x near 0. Its formula may cancel as many digits as x
    /// has leading zeros, so it gets those too.
    fn odd(
        &self,
        precision: Precision,
        formula: impl FnOnce(Precision) -> Result<Self>,
    ) -> Result<Self> {
        if self.is_tiny(precision) {
            let cube = self.squared(precision)?.times(self, precision)?;
            return self.within(&cube, precision);
        }
        let zeros = (-self.top()).max(0) as u64;
        formula(precision.with_bits(precision.bits + zeros))?.rounded(precision)
    }

    pub(crate) fn exp(&self, precision: Precision) -> Result<Self> {
        if self.is_tiny(precision) {
            let tangent = one().plus(self, precision)?;
            return tangent.within(&self.squared(precision)?, precision);
        }
        if self.sign().is_ok() && self.top() > EXPONENT_BITS {
            return Err(ArithmeticError::TooLarge);
        }
        let spread = self.spread();
        if !spread.is_zero() && spread.top() > 0 {
            return Err(ArithmeticError::Imprecise);
        }
        let halvings = (self.top() - WIDEST_EXPONENTIAL).max(0);
        let guarded = precision.with_bits(precision.bits + halvings as u64);
        let mut value = Primitive::Exp.at(&self.centre().scaled(-halvings), guarded)?;
        for _ in 0..halvings {
            value = value.squared(guarded)?;
        }
        // For |r| ≤ 1, eʳ is within |r| + r² of 1.
        let change = spread.within(&spread.squared(precision)?, precision)?;
        value.within(&value.times(&change, precision)?, precision)
    }

    pub(crate) fn ln(&self, precision: Precision) -> Result<Self> {
        let rough = precision.with_bits(SHOWN_BITS);
        let change = self.spread().over(&self.shortened(SHOWN_BITS), rough)?;
        self.centre()
            .ln_of_point(precision)?
            .within(&change, precision)
    }

    fn ln_of_point(&self, precision: Precision) -> Result<Self> {
        let twos = self.top();
        if twos.abs() > WIDEST_EXPONENT {
            let of_twos = Self::whole(2).ln_of_point(precision)?;
            let rest = self.scaled(-twos).ln_of_point(precision)?;
            return of_twos
                .times(&Self::whole(twos), precision)?
                .plus(&rest, precision);
        }
        if precision.bits <= DIRECT_LOGARITHM_BITS {
            return Primitive::Ln.at(self, precision);
        }
        // One step of Newton's method: ln x = y + ln(1 + t) for t = x/eʸ − 1, and for |t| ≤ ½
        // that is within t² of y + t.
        let half = precision.with_bits(precision.bits / 2 + 32);
        let y = self.shortened(half.bits).centre();
        let y = y.ln_of_point(half)?.centre();
        let t = self
            .times(&y.negated().exp(precision)?, precision)?
            .minus(&one(), precision)?;
        y.plus(&t, precision)?
            .within(&t.squared(precision)?, precision)
    }

    /// For a function whose slope is at most 1 in size.
    fn flat(&self, function: Primitive, precision: Precision) -> Result<Self> {
        if self.top() > WIDEST_EXPONENT {
            return Err(ArithmeticError::TooLarge);
        }
        function
            .at(&self.centre(), precision)?
            .within(&self.spread(), precision)
    }

    pub(crate) fn sin(&self, precision: Precision) -> Result<Self> {
        self.odd(precision, |_| self.flat(Primitive::Sin, precision))
    }

    pub(crate) fn cos(&self, precision: Precision) -> Result<Self> {
        if self.is_tiny(precision) {
            return one().within(&self.squared(precision)?, precision);
        }
        self.flat(Primitive::Cos, precision)
    }

    pub(crate) fn atan(&self, precision: Precision) -> Result<Self> {
        match self.sign() {
            // Far out the slope is much less than 1, and the inverse keeps the interval narrow.
            Ok(sign) if sign.is_ne() && self.centre().top() > 2 => {
                let right_angle = Self::pi(precision)?.scaled(-1);
                let limit = right_angle.times(&Self::whole(sign as i128), precision)?;
                let inverse = self.inverse(precision)?;
                limit.minus(&inverse.near_atan(precision)?, precision)
            }
            _ => self.near_atan(precision),
        }
    }

    fn near_atan(&self, precision: Precision) -> Result<Self> {
        self.odd(precision, |_| self.flat(Primitive::Atan, precision))
    }

    /// By the tangent of half the angle, which has a value at ±1 too.
    pub(crate) fn asin(&self, precision: Precision) -> Result<Self> {
        let cosine = one().minus(&self.squared(precision)?, precision)?;
        let below = one().plus(&cosine.root(2, precision)?, precision)?;
        Ok(self.over(&below, precision)?.atan(precision)?.scaled(1))
    }

    pub(crate) fn acos(&self, precision: Precision) -> Result<Self> {
        let right_angle = Self::pi(precision)?.scaled(-1);
        right_angle.minus(&self.asin(precision)?, precision)
    }

    pub(crate) fn sinh(&self, precision: Precision) -> Result<Self> {
        self.odd(precision, |precision| {
            let power = self.exp(precision)?;
            let twice = power.minus(&power.inverse(precision)?, precision)?;
            Ok(twice.scaled(-1))
        })
    }

    pub(crate) fn cosh(&self, precision: Precision) -> Result<Self> {
        let power = self.exp(precision)?;
        let twice = power.plus(&power.inverse(precision)?, precision)?;
        Ok(twice.scaled(-1))
    }

    /// 1 − 2/(e²ˣ + 1) has x only once, so it widens the interval no more than it must.
    pub(crate) fn tanh(&self, precision: Precision) -> Result<Self> {
        self.odd(precision, |precision| {
            let below = self.scaled(1).exp(precision)?.plus(&one(), precision)?;
            one().minus(&below.inverse(precision)?.scaled(1), precision)
        })
    }

    pub(crate) fn asinh(&self, precision: Precision) -> Result<Self> {
        // For a negative x the formula would cancel.
        if self.sign().is_ok_and(|sign| sign.is_lt()) {
            return Ok(self.negated().asinh(precision)?.negated());
        }
        self.odd(precision, |precision| {
            let square = self.squared(precision)?.plus(&one(), precision)?;
            self.plus(&square.root(2, precision)?, precision)?
                .ln(precision)
        })
    }

    pub(crate) fn acosh(&self, precision: Precision) -> Result<Self> {
        let square = self.squared(precision)?.minus(&one(), precision)?;
        self.plus(&square.root(2, precision)?, precision)?
            .ln(precision)
    }

    pub(crate) fn atanh(&self, precision: Precision) -> Result<Self> {
        self.odd(precision, |precision| {
            let above = one().plus(self, precision)?;
            let ratio = above.over(&one().minus(self, precision)?, precision)?;
            Ok(ratio.ln(precision)?.scaled(-1))
        })
    }
}

#[cfg(test)]
mod tests;
