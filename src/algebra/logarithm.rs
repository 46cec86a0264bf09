//! Logarithms that are fractions.

use super::{ArithmeticError, Budget, Result, Value};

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
