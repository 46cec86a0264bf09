//! Logarithms: exactly where they are fractions, and else between bounds.

use num_bigint::BigInt;

use super::{ArithmeticError, Budget, Interval, Precision, Rational, Result, Value};

/// The largest denominator that an exact logarithm is looked for with.
const MOST_ROOT: i64 = 12;

impl Value {
    /// The fraction that a positive `base` must be raised to for this number, if there is one.
    pub(crate) fn exact_logarithm(&self, base: &Self, budget: &Budget) -> Result<Option<Self>> {
        if *self == Self::ONE {
            return Ok(Some(Self::ZERO));
        }
        let Some(estimate) = self.estimated_logarithm(base) else {
            return Ok(None);
        };
        // The float only proposes a fraction, which is then tried.
        for denominator in 1..=MOST_ROOT {
            let multiple = estimate * denominator as f64;
            let numerator = multiple.round() as i64;
            if (multiple - numerator as f64).abs() < 1e-6
                && base.power(&numerator.into(), budget)?
                    == self.power(&denominator.into(), budget)?
            {
                let fraction = Self::integer(numerator).over(&Self::integer(denominator), budget);
                return fraction.map(Some);
            }
        }
        Ok(None)
    }

    /// The greatest whole k for which `base`ᵏ is at most this positive number. The base exceeds 1.
    pub(crate) fn floor_logarithm(&self, base: &Self, budget: &Budget) -> Result<i64> {
        let estimate = self.estimated_logarithm(base).unwrap_or(0.0).round() as i64;
        let excess = self.minus(&base.power(&estimate.into(), budget)?, budget)?;
        let is_below = excess.sign().ok_or(ArithmeticError::Imprecise)?.is_lt();
        Ok(estimate - i64::from(is_below))
    }

    fn estimated_logarithm(&self, base: &Self) -> Option<f64> {
        let [own, base] = [self.magnitude()?, base.magnitude()?];
        let estimate = own.log2 / base.log2;
        (!own.negative && !base.negative && estimate.abs() < 1e9).then_some(estimate)
    }
}

impl Interval {
    /// The natural logarithm of a positive number: square roots bring it near 1, and there
    /// ln x = 2(t + t³/3 + t⁵/5 + …) for t = (x − 1)/(x + 1).
    pub(crate) fn ln(&self, precision: Precision) -> Result<Self> {
        let size = self.magnitude().ok_or(ArithmeticError::Imprecise)?;
        // This many roots leave |t| below 2⁻¹⁶.
        let roots = (size.log2.abs() + 1.0).log2().ceil() as u64 + 16;
        let precision = Precision {
            bits: precision.bits + 2 * roots,
            ..precision
        };
        let whole = |whole: BigInt| Self::of(&Rational::from(whole), precision);
        let one = whole(1.into())?;
        let mut x = self.clone();
        for _ in 0..roots {
            x = x.root(2, precision)?;
        }
        let sum = x.plus(&one, precision)?;
        let t = x
            .plus(&one.negated(), precision)?
            .times(&sum.inverse(precision)?, precision)?;
        let square = t.times(&t, precision)?;
        let (mut series, mut power) = (Self::default(), t);
        for step in 0..=precision.bits / 32 {
            let weight = whole((2 * step + 1).into())?.inverse(precision)?;
            series = series.plus(&power.times(&weight, precision)?, precision)?;
            power = power.times(&square, precision)?;
        }
        // With |t| < ½ the rest of the series is smaller than the next power of t.
        let series = series.plus(&power.symmetric(), precision)?;
        series.times(&whole(BigInt::from(2) << roots)?, precision)
    }
}
