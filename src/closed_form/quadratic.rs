//! Theorem 3.1: the coefficient of xᵏ is the sum over (k−1)ωₙ ≤ i < kωₙ of
//! Πⱼ λ^μ(i,j−1) C(μ(i,j−1), μ(i,j) − μ(i,j−1)), where μ(i,j) = ⌈(1 + i mod ωⱼ₊₁)/ωⱼ⌉.

use num_bigint::BigUint;
use num_integer::Integer;

use super::ClosedForm;
use super::runs::{self, aligned_end};
use crate::algebra::integer::{binomial, power_of_two, to_index};
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Value};

/// log₂ ωⱼ
pub(crate) fn log_omega(j: usize) -> usize {
    j * j.saturating_sub(1) / 2
}

/// μ(i,j)
pub(crate) fn mu(i: &BigUint, j: usize) -> usize {
    let omega = |j| power_of_two(log_omega(j));
    to_index(&(i % omega(j + 1) + 1u8).div_ceil(&omega(j)))
}

pub(crate) struct SumOverPaths {
    pub(crate) lambda: Value,
    pub(crate) n: usize,
}

impl SumOverPaths {
    fn factor(&self, earlier: usize, later: usize, budget: &Budget) -> Result<Value> {
        match later.checked_sub(earlier).filter(|&rise| rise <= earlier) {
            Some(rise) => {
                let choices = binomial(earlier as u64, rise as u64, budget)?;
                self.lambda
                    .to_the(earlier, budget)?
                    .times(&choices.into(), budget)
            }
            None => Ok(Value::ZERO),
        }
    }
}

impl ClosedForm for SumOverPaths {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let omega = |j| 1u64 << log_omega(j);
        let mu = |i: u64, j| (1 + i % omega(j + 1)).div_ceil(omega(j)) as usize;
        let run_at = |layer: usize, i: u64| {
            let j = self.n - layer;
            Ok((
                self.factor(mu(i, j - 1), mu(i, j), budget)?,
                aligned_end(i, log_omega(j - 1)),
            ))
        };
        runs::multiply(self.n, omega(self.n + 1), run_at, sink, budget)
    }

    fn term(&self, i: &BigUint, budget: &Budget) -> Result<Value> {
        (1..=self.n).try_fold(Value::ONE, |product, j| {
            product.times(&self.factor(mu(i, j - 1), mu(i, j), budget)?, budget)
        })
    }
}
