//! Theorem 2.3 with brackets: Σⱼ Σᵢ cᵢ [2ⁱ−1, 1]ⱼ Πₖ₌ᵢ₊₁ (1 + [2ᵏ⁻¹, 2ᵏ⁻¹]ⱼ (a(k,m) − 1)),
//! where c₀ = w₀ and m = ⌈log₂(1 + (j−1) mod 2ᵏ⁻¹)⌉.

use std::rc::Rc;

use num_bigint::BigUint;

use super::ClosedForm;
use super::bracket::{bracket, longest_period_ending_at, wide_bracket};
use super::runs::{self, Run, aligned_end, only_last};
use crate::algebra::integer::power_of_two;
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Sum, Value};
use crate::model::History;

pub(crate) struct SumOverSubsets(pub(crate) Rc<History>);

impl SumOverSubsets {
    fn layer(&self, k: usize, index: u64) -> Run {
        let half = 1 << (k - 1);
        if !bracket(half, half, index) {
            return (Value::ONE, aligned_end(index, k - 1));
        }
        let m = (1 + index % half).next_power_of_two().ilog2() as usize;
        (self.0.a(k, m).clone(), aligned_end(index, m))
    }
}

impl ClosedForm for SumOverSubsets {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let n = self.0.n;
        for source in [0].into_iter().chain(self.0.forced()) {
            let run_at = |layer: usize, index: u64| {
                Ok(match n - layer {
                    0 => (self.0.w0.clone(), u64::MAX),
                    k if k == source => only_last(self.0.c(k), index, k),
                    k => self.layer(k, index),
                })
            };
            runs::multiply(n - source + 1, 1 << n, run_at, sink, budget)?;
        }
        Ok(())
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let last_forced = longest_period_ending_at(index);
        let mut layers = Value::ONE;
        let mut sum = Sum::default();
        for k in (1..=self.0.n).rev() {
            if k <= last_forced {
                sum.add(&layers.times(self.0.c(k), budget)?, budget)?;
            }
            if wide_bracket(1, 1, k - 1, index) {
                // ⌈log₂(1 + r)⌉ is the number of binary digits of r.
                let m = (index & (power_of_two(k - 1) - 1u8)).bits() as usize;
                layers = layers.times(self.0.a(k, m), budget)?;
            }
        }
        sum.add(&layers.times(&self.0.w0, budget)?, budget)?;
        sum.finish(budget)
    }
}
