//! The mathematics of S. Kazenas, *The Hadamard product and recursively defined sequences*.
//!
//! One module for each result. Indices count from 0 here, so `index` is the paper's j − 1.

pub(crate) mod conjugacy;
pub(crate) mod corrections;
pub(crate) mod fibonacci;
pub(crate) mod history;
pub(crate) mod kappa;
pub(crate) mod kronecker;
mod layers;
pub(crate) mod lemma;
mod memo;
pub(crate) mod notation;
pub(crate) mod quadratic;
pub(crate) mod remark;
pub(crate) mod second_order;
pub(crate) mod squares;

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, Sum, Value};

/// Receives entries with their indices. Zeros may be skipped, and an entry that is a sum may come in parts.
pub(crate) type Sink<'a> = dyn FnMut(u64, &Value) -> Result<()> + 'a;

/// A vector as a rule rather than an array.
pub(crate) trait Vector {
    fn length(&self) -> &BigUint;

    /// One entry, by the recursive definition.
    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value>;

    /// The sum of the first `count` entries. It reuses the recurrence, so it is no route of its own.
    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value>;

    /// The sum of the entries `first ..= last`.
    fn range(&self, first: &BigUint, last: &BigUint, budget: &Budget) -> Result<Value> {
        self.prefix(&(last + 1u8), budget)?
            .minus(&self.prefix(first, budget)?, budget)
    }
}

/// A recurrence, its recursive vector and its closed form. The three share inputs and no other code.
pub(crate) trait Theorem: Vector {
    /// The value by the recurrence for numbers; `None` where the paper has none.
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>>;

    /// The terms of the sequence that [`Self::recurrence`] has reached; `None` where there is no sequence.
    fn sequence(&self) -> Option<Vec<Value>>;

    /// Lists the vector by its recursive definition. The length must fit a machine word.
    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()>;

    /// Lists the terms of the closed form. The length must fit a machine word.
    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()>;

    /// One term of the closed form.
    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value>;

    /// The vector falls into this many blocks of one length, a power of two if there are several.
    fn block_count(&self) -> usize {
        1
    }

    /// The theorem's value, from the sums of the blocks.
    fn total(&self, block_sums: &[Value], budget: &Budget) -> Result<Value> {
        Sum::of(block_sums.iter().cloned().map(Ok), budget)
    }
}

/// The low word of an index that is known to be small.
pub(crate) fn small(index: &BigUint) -> u64 {
    index.iter_u64_digits().next().unwrap_or(0)
}

/// The number that `width` binary digits of the index spell, from digit `offset` on.
pub(crate) fn digits(index: &BigUint, offset: usize, width: usize) -> usize {
    (0..width)
        .map(|digit| usize::from(index.bit((offset + digit) as u64)) << digit)
        .sum()
}

#[cfg(test)]
mod tests;
