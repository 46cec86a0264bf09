//! Factorials and harmonic numbers that are too long to be exact, by their asymptotic series.

use super::one;
use crate::algebra::{ArithmeticError, Interval, Precision, Result};

/// From here on [`STIRLING`] gives some 170 binary digits.
const LEAST_STIRLING: i128 = 10_000;
/// B₂ₖ / (2k (2k − 1)), the coefficients of Stirling's series.
const STIRLING: [(i128, i128); 6] = [
    (1, 12),
    (-1, 360),
    (1, 1260),
    (-1, 1680),
    (1, 1188),
    (-691, 360_360),
];

impl Interval {
    /// Of a large whole number, by Stirling's series. That is off by less than its first term
    /// that is left out.
    pub(crate) fn factorial(top: i128, precision: Precision) -> Result<Self> {
        if top < LEAST_STIRLING {
            return Err(ArithmeticError::TooLarge);
        }
        let n = Self::whole(top);
        let circle = Self::pi(precision)?.times(&n, precision)?.scaled(1);
        let mut logarithm = n
            .ln(precision)?
            .minus(&one(), precision)?
            .times(&n, precision)?
            .plus(&circle.ln(precision)?.scaled(-1), precision)?;
        let mut power = n.inverse(precision)?;
        let ratio = power.squared(precision)?;
        for (above, below) in STIRLING {
            let coefficient = Self::whole(above).over(&Self::whole(below), precision)?;
            logarithm = logarithm.plus(&coefficient.times(&power, precision)?, precision)?;
            power = power.times(&ratio, precision)?;
        }
        // The next coefficient is 1/156.
        logarithm.within(&power, precision)?.exp(precision)
    }

    /// 1 + 1/2 + … + 1/`top`. Past the first summands it goes by the formula of Euler and
    /// Maclaurin.
    pub(crate) fn harmonic(top: i128, precision: Precision) -> Result<Self> {
        let mut sum = Self::default();
        for k in 1..=top.min(LEAST_STIRLING) {
            sum = sum.plus(&Self::whole(k).inverse(precision)?, precision)?;
        }
        if top <= LEAST_STIRLING {
            return Ok(sum);
        }
        let [from, to] = [LEAST_STIRLING, top].map(|n| Self::harmonic_less_gamma(n, precision));
        sum.plus(&to?.minus(&from?, precision)?, precision)
    }

    /// Hₙ − γ, by the derivative of Stirling's series.
    fn harmonic_less_gamma(n: i128, precision: Precision) -> Result<Self> {
        let inverse = Self::whole(n).inverse(precision)?;
        let mut sum = Self::whole(n)
            .ln(precision)?
            .plus(&inverse.scaled(-1), precision)?;
        let ratio = inverse.squared(precision)?;
        let mut power = ratio.clone();
        for ((above, below), odd) in STIRLING.into_iter().zip((1..).step_by(2)) {
            let coefficient = Self::whole(above * odd).over(&Self::whole(below), precision)?;
            sum = sum.minus(&coefficient.times(&power, precision)?, precision)?;
            power = power.times(&ratio, precision)?;
        }
        // The next coefficient is 1/12.
        sum.within(&power, precision)
    }
}
