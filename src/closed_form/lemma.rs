//! Lemma 2.1: xₙ is a sum of bands, one for x₁ and one for each cᵢ. A band is its source times the
//! later aₖ, all under the later masks.

use std::rc::Rc;

use num_bigint::BigUint;

use super::ClosedForm;
use crate::algebra::integer::to_index;
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Value};
use crate::model::Lemma;

/// What one level costs besides its arithmetic.
const STEP_COST: u64 = 20;

pub(crate) struct SumOfBands(pub(crate) Rc<Lemma>);

/// The coefficients of one level, with the product of the layers and the sum of the bands down to
/// it.
struct Level {
    a: Value,
    c: Value,
    layers: Value,
    sum: Value,
}

impl SumOfBands {
    /// The entry of bₖ that an index of the k-th or a later vector meets.
    fn passes(&self, k: usize, index: usize) -> bool {
        self.0.mask(k)[index % self.0.length_of(k) / self.0.length_of(k - 1)]
    }

    /// The closed form at one index: each source times the layers above it, while the masks let it
    /// pass. `known` has the levels of the index before, from the top; those that are the same are
    /// not redone.
    fn sum_of_bands(&self, index: usize, known: &mut Vec<Level>, budget: &Budget) -> Result<Value> {
        let so_far = |known: &[Level], depth: usize| {
            depth
                .checked_sub(1)
                .map_or((Value::ONE, Value::ZERO), |above| {
                    (known[above].layers.clone(), known[above].sum.clone())
                })
        };
        for (depth, k) in (2..=self.0.n).rev().enumerate() {
            budget.charge(STEP_COST)?;
            let own = index % self.0.length_of(k);
            let a = (self.0.a)(k, own, budget)?;
            let c = (self.0.c)(k, own, budget)?;
            if known
                .get(depth)
                .is_none_or(|level| level.a != a || level.c != c)
            {
                let (layers, sum) = so_far(known, depth);
                known.truncate(depth);
                known.push(Level {
                    sum: layers.times(&c, budget)?.plus(&sum, budget)?,
                    layers: layers.times(&a, budget)?,
                    a,
                    c,
                });
            }
            if !self.passes(k, index) {
                return Ok(known[depth].sum.clone());
            }
        }
        let (layers, sum) = so_far(known, self.0.n - 1);
        sum.plus(
            &layers.times(&self.0.x1[index % self.0.x1.len()], budget)?,
            budget,
        )
    }
}

impl ClosedForm for SumOfBands {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let mut known = Vec::new();
        (0..self.0.length_of(self.0.n)).try_for_each(|index| {
            sink.entry(index as u64, &self.sum_of_bands(index, &mut known, budget)?)
        })
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.sum_of_bands(to_index(index), &mut Vec::new(), budget)
    }
}
