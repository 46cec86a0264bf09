//! Equation (2), for any number N of binary digits: λ^(N−1) Σᵢ (x−1)^h(i) λ^(−e(i)).

use num_bigint::BigUint;

use super::ClosedForm;
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Value};
use crate::model::{Field, Squares};

/// Every aligned block of 1, 2, 4, … of these digits, each right after its last digit.
pub(crate) fn blocks(digits: usize) -> impl Iterator<Item = Field> {
    (1..=digits).flat_map(|end| {
        (0..=end.trailing_zeros() as usize).map(move |level| Field {
            level,
            offset: end - (1 << level),
        })
    })
}

/// e(index): how many aligned blocks of 2, 4, 8, … digits hold only ones.
pub(crate) fn full_blocks(index: &BigUint) -> usize {
    blocks(index.bits() as usize)
        .filter(|block| block.level > 0 && block.is_full(index))
        .count()
}

/// [`full_blocks`] for a machine word, all blocks of one width at once.
pub(super) fn full_blocks_in_word(mut index: u32) -> usize {
    let starts = [0x5555_5555, 0x1111_1111, 0x0101_0101, 0x0001_0001, 1];
    let count = |(level, starts): (usize, u32)| {
        index &= index >> (1 << level) & starts;
        index.count_ones() as usize
    };
    starts.into_iter().enumerate().map(count).sum()
}

pub(crate) struct SumOverDigits(pub(crate) Squares);

impl SumOverDigits {
    /// The exponents of x − 1 and of λ in a term.
    pub(crate) fn exponents(&self, index: &BigUint) -> (usize, usize) {
        let digits = self.0.digits;
        (
            digits - index.count_ones() as usize,
            digits - 1 - full_blocks(index),
        )
    }

    fn monomial(&self, (zeros, lambdas): (usize, usize), budget: &Budget) -> Result<Value> {
        let first = self.0.x.minus(&Value::ONE, budget)?.to_the(zeros, budget)?;
        first.times(&self.0.lambda.to_the(lambdas, budget)?, budget)
    }
}

impl ClosedForm for SumOverDigits {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let digits = self.0.digits;
        let mut known = vec![None; (digits + 1) * digits];
        (0..1u32 << digits).try_for_each(|index| {
            let zeros = digits - index.count_ones() as usize;
            let full = full_blocks_in_word(index);
            let term = match &mut known[zeros * digits + full] {
                Some(term) => term,
                place => {
                    place.insert(budget.keep(self.monomial((zeros, digits - 1 - full), budget)?)?)
                }
            };
            sink.entry(index.into(), term)
        })
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.monomial(self.exponents(index), budget)
    }
}
