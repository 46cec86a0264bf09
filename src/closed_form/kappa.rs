//! κ(n,k): how many of the indices below 2^(2ⁿ) have exactly k full blocks.

use num_bigint::BigUint;
use num_traits::Zero;

use super::squares::full_blocks_in_word;
use crate::algebra::{Budget, Result};

/// The largest n whose indices can be gone through one by one.
pub(crate) const LARGEST_COUNTED: usize = 4;

pub(crate) fn by_counting(n: usize) -> Option<Vec<BigUint>> {
    (n <= LARGEST_COUNTED).then(|| {
        let mut counts = vec![0u32; 1 << n];
        (0..1 << (1 << n)).for_each(|index| counts[full_blocks_in_word(index)] += 1);
        counts.into_iter().map(BigUint::from).collect()
    })
}

/// Each row is the square of the last as a polynomial, with the all-ones index moved up by one.
pub(crate) fn by_recursion(n: usize, budget: &Budget) -> Result<Vec<BigUint>> {
    (0..n).try_fold(vec![BigUint::from(2u8)], |row, _| {
        budget.charge((row.len() as u64).pow(3) / 16)?;
        let mut next = square(&row);
        next[2 * row.len() - 2] -= 1u8;
        next.push(1u8.into());
        Ok(next)
    })
}

/// Packs the polynomial into one number, since the library squares long numbers in less than
/// quadratic time.
pub(crate) fn square(row: &[BigUint]) -> Vec<BigUint> {
    let slot = (2 * row.iter().sum::<BigUint>().bits() as usize)
        .div_ceil(32)
        .max(1);
    let padded = |count: &BigUint| {
        count
            .iter_u32_digits()
            .chain(std::iter::repeat(0))
            .take(slot)
            .collect::<Vec<_>>()
    };
    let packed = BigUint::new(row.iter().flat_map(padded).collect());
    let mut squared: Vec<BigUint> = (&packed * &packed)
        .to_u32_digits()
        .chunks(slot)
        .map(BigUint::from_slice)
        .collect();
    squared.resize(2 * row.len() - 1, BigUint::zero());
    squared
}

/// The closed forms of κ(n,0), κ(n,1) and κ(n,2), as far as they hold for this n.
pub(crate) fn closed_forms(n: usize) -> Vec<BigUint> {
    let pairs = (1u32 << n) / 2;
    let choices = [1, pairs, pairs * (pairs / 2).saturating_sub(1)];
    let holding = if n == 0 { 0 } else { (n + 1).min(3) };
    (0..holding)
        .map(|k| BigUint::from(3u8).pow(pairs - k as u32) * choices[k])
        .collect()
}
