//! Theorem 2.2, with one more band of layers for each forcing term, by Lemma 2.1.

use std::rc::Rc;

use num_bigint::BigUint;

use super::ClosedForm;
use super::bracket::{bracket, longest_period_ending_at, wide_bracket};
use super::runs::{self, aligned_end, only_last};
use crate::algebra::integer::power_of_two;
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Product, Result, Sum, Value};
use crate::model::SecondOrder;

/// The sum over all j ≤ 2ⁿ⁻¹. Its upper half is xₙ.
pub(crate) struct SumOverBrackets(pub(crate) Rc<SecondOrder>);

/// The two indices at which the theorem reads its brackets.
#[derive(Clone, Copy)]
enum At {
    J,
    /// 2ⁿ⁻¹ − j + 1, for the mask ϑ.
    Mirrored,
}

impl SumOverBrackets {
    /// (x₂ − x₁)[1,1]ⱼ + x₁
    fn start(&self, bracket: bool) -> &Value {
        if bracket { &self.0.x2 } else { &self.0.x1 }
    }

    /// The share of k in ϑ and in the two products. `bracket(l, m, at)` reads [l·2ᵏ, m·2ᵏ].
    fn factor(&self, k: usize, bracket: impl Fn(u32, u32, At) -> bool) -> Value {
        if bracket(3, 1, At::Mirrored) {
            Value::ZERO
        } else if bracket(3, 1, At::J) {
            self.0.a(k + 3).clone()
        } else if !bracket(1, 1, At::J) {
            self.0.b(k + 3).clone()
        } else {
            Value::ONE
        }
    }
}

impl ClosedForm for SumOverBrackets {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let top = self.0.n - 1;
        let length = 1 << top;
        for source in [1].into_iter().chain(self.0.forced().map(|k| k - 1)) {
            let run_at = |layer: usize, index: u64| {
                Ok(match top - layer {
                    1 => (self.start(bracket(1, 1, index)).clone(), index + 1),
                    i if i == source => only_last(self.0.c(i + 1), index, i),
                    i => {
                        let k = i - 2;
                        let indices = [index, length - 1 - index];
                        let read = |l, m, at| {
                            bracket(u64::from(l) << k, u64::from(m) << k, indices[at as usize])
                        };
                        (self.factor(k, read), aligned_end(index, k))
                    }
                })
            };
            runs::multiply(top - source + 1, length, run_at, sink, budget)?;
        }
        Ok(())
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let top = self.0.n - 1;
        let indices = [index, &(power_of_two(top) - 1u8 - index)];
        let last_forced = longest_period_ending_at(index);
        let mut layers = Product::of(Value::ONE);
        let mut sum = Sum::default();
        for i in (2..=top).rev() {
            if i <= last_forced {
                let above = layers.finish(budget)?;
                sum.add(&above.times(self.0.c(i + 1), budget)?, budget)?;
                layers = Product::of(above);
            }
            let k = i - 2;
            layers.multiply(
                &self.factor(k, |l, m, at| wide_bracket(l, m, k, indices[at as usize])),
                budget,
            )?;
        }
        layers.multiply(self.start(wide_bracket(1, 1, 0, index)), budget)?;
        sum.add(&layers.finish(budget)?, budget)?;
        sum.finish(budget)
    }
}
