//! What there is to compare.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, Value};
use crate::closed_form::ClosedForm;
use crate::recurrence::Recurrence;
use crate::vector::Vector;

type Total = dyn Fn(&[Value], &Budget) -> Result<Value>;

/// A recurrence, its recursive vector and its closed form. The three share inputs and no other
/// code.
pub(crate) struct Theorem {
    /// `None` where the paper has no recurrence for numbers.
    pub(crate) recurrence: Option<Recurrence>,
    pub(crate) vector: Vector,
    /// Its terms are the entries of the vector. `None` for a rule that is not linear.
    pub(crate) closed_form: Option<Box<dyn ClosedForm>>,
    /// The steps whose layers multiply to the vector.
    pub(crate) layers: RangeInclusive<usize>,
    /// The vector falls into 2 to this power blocks of one length.
    pub(super) block_bits: usize,
    /// The theorem's value, from the sums of the blocks.
    pub(super) total: Box<Total>,
}

impl Theorem {
    /// One whose value is the sum of the vector.
    pub(crate) fn new(
        recurrence: Option<Recurrence>,
        vector: &Vector,
        closed_form: impl ClosedForm + 'static,
        layers: RangeInclusive<usize>,
    ) -> Self {
        Self {
            closed_form: Some(Box::new(closed_form)),
            ..Self::without_closed_form(recurrence, vector, layers)
        }
    }

    pub(crate) fn without_closed_form(
        recurrence: Option<Recurrence>,
        vector: &Vector,
        layers: RangeInclusive<usize>,
    ) -> Self {
        Self {
            recurrence,
            vector: vector.clone(),
            closed_form: None,
            layers,
            block_bits: 0,
            total: Box::new(|sums, _| Ok(sums[0].clone())),
        }
    }

    /// A term of the closed form, or without one the entry of the vector.
    pub(crate) fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.closed_form.as_ref().map_or_else(
            || self.vector.entry(index, budget),
            |closed_form| closed_form.term(index, budget),
        )
    }

    /// Makes the value a function of the sums of 2^`block_bits` equal blocks.
    pub(crate) fn in_blocks(
        self,
        block_bits: usize,
        total: impl Fn(&[Value], &Budget) -> Result<Value> + 'static,
    ) -> Self {
        Self {
            block_bits,
            total: Box::new(total),
            ..self
        }
    }
}
