//! Multiplies the layers down a column, and compares the result with the term of the closed form.

use num_bigint::BigUint;

use super::Theorem;
use crate::algebra::{Budget, MILLION, Product, Result, Sum, Value};

const LAYERS_WORK: u64 = 30 * MILLION;

/// The first index, of the two that are tried, at which they differ.
pub(super) fn differing_column(theorem: &Theorem) -> Option<BigUint> {
    let closed_form = theorem.closed_form.as_ref()?;
    let budget = Budget::new(LAYERS_WORK);
    let vector = &theorem.vector;
    let count = vector.nonzero_count();
    let ranks = [count * 3u8 / 10u8, count.max(&1u8.into()) - 1u8];
    let differs = |index: &BigUint| {
        Some(column(theorem, index, &budget).ok()? != closed_form.term(index, &budget).ok()?)
    };
    ranks
        .iter()
        .filter_map(|rank| vector.nth_nonzero(rank))
        .find(|index| differs(index) == Some(true))
}

/// The band of the start is the product of all layers. Each forcing term adds a band: itself, times
/// the layers after it.
fn column(theorem: &Theorem, index: &BigUint, budget: &Budget) -> Result<Value> {
    let factors = theorem.vector.factors(index, budget)?.by_step();
    let mut later_layers = Product::of(Value::ONE);
    let mut bands = Sum::default();
    for step in theorem
        .layers
        .clone()
        .rev()
        .filter_map(|step| factors.get(&step))
    {
        if let Some(forcing) = &step.forcing {
            let product = later_layers.finish(budget)?;
            bands.add(&product.times(&forcing.value(budget)?, budget)?, budget)?;
            later_layers = Product::of(product);
        }
        for factor in &step.layer {
            later_layers.multiply(&factor.value(budget)?, budget)?;
        }
    }
    bands.add(&later_layers.finish(budget)?, budget)?;
    bands.finish(budget)
}
