//! Products of polynomials in one variable with whole coefficients, by transform.
//!
//! The digits of all coefficients, in base 2⁵⁰, are laid end to end with room for their products
//! (Kronecker's substitution). That row is convolved modulo four primes.

use std::slice;

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::budget::product_cost;
use super::integer::{wide_product, words};
use super::residue::{PRIMES, Residue, lanes, reciprocal};
use super::transform::{MOST_LEVELS, backward, forward};
use super::{ArithmeticError, Budget, Result};

/// A sum of 2²¹ products of two digits is below 2¹²¹, so the primes determine it with its sign.
const DIGIT_BITS: u32 = 50;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// In all rows together, which then take 32 MB. A square needs one row, another product two.
const MOST_DIGITS: u64 = 1 << MOST_LEVELS;

/// How a product is laid out in digits.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    coefficients: u64,
    /// The digits for each of them.
    slot: u64,
    rows: u64,
}

impl Layout {
    /// For a product with so many coefficients, of factors whose longest ones have these bits.
    pub(super) fn new(coefficients: u64, bits: [u64; 2], is_square: bool) -> Self {
        let [left, right] = bits.map(|bits| bits.div_ceil(DIGIT_BITS.into()).max(1));
        Self {
            coefficients,
            slot: left + right - 1,
            rows: if is_square { 1 } else { 2 },
        }
    }

    fn length(self) -> Option<usize> {
        let digits = self
            .coefficients
            .checked_mul(self.slot)
            .filter(|&digits| digits <= MOST_DIGITS / self.rows)?;
        Some(digits.next_power_of_two() as usize)
    }

    /// `None` if it takes too much memory.
    pub(super) fn cost(self) -> Option<u64> {
        let length = self.length()? as u64;
        let transforms = (self.rows + 1) * length * 2 * u64::from(length.ilog2());
        Some(500 + 60 * self.coefficients + 20 * length + transforms)
    }

    fn transformed(self, list: &[BigInt], length: usize) -> Vec<Residue> {
        let mut row = vec![Residue::default(); length];
        for (number, places) in list.iter().zip(row.chunks_mut(self.slot as usize)) {
            write_digits(number, places);
        }
        forward(&mut row);
        row
    }

    fn product(self, left: &[BigInt], right: &[BigInt], length: usize) -> Vec<BigInt> {
        let mut row = self.transformed(left, length);
        if std::ptr::eq(left, right) {
            row.iter_mut().for_each(|value| *value = *value * *value);
        } else {
            for (value, other) in row.iter_mut().zip(self.transformed(right, length)) {
                *value = *value * other;
            }
        }
        backward(&mut row);
        let weight = weight(length);
        let slots = row
            .chunks(self.slot as usize)
            .take(self.coefficients as usize);
        slots.map(|sums| carried(sums, weight)).collect()
    }
}

/// The coefficients of the product. Neither list is empty; a square is quicker if they are one list.
pub(crate) fn convolve(left: &[BigInt], right: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>> {
    let longest = |list: &[BigInt]| list.iter().map(BigInt::bits).max().unwrap_or(0);
    let count = (left.len() + right.len() - 1) as u64;
    let layout = Layout::new(count, [left, right].map(longest), std::ptr::eq(left, right));
    let (length, cost) = layout
        .length()
        .zip(layout.cost())
        .ok_or(ArithmeticError::TooLarge)?;
    budget.charge(cost)?;
    Ok(layout.product(left, right, length))
}

/// The product of two numbers, by transform where that is quicker. A square is quicker still if
/// they are one number.
pub(crate) fn long_product(left: &BigInt, right: &BigInt, budget: &Budget) -> Result<BigInt> {
    // The library's digits have 32 bits in WebAssembly, so it falls behind much sooner there.
    const FEWEST_BITS: u64 = if usize::BITS == 32 { 5000 } else { 200_000 };
    let [own, other] = [left, right].map(|factor| words(factor.magnitude()));
    budget.charge(product_cost(own, other))?;
    // The library skips the zeros at the end.
    let bits = |factor: &BigInt| factor.bits() - factor.trailing_zeros().unwrap_or(0);
    let layout = Layout::new(1, [left.bits(), right.bits()], std::ptr::eq(left, right));
    Ok(match layout.length() {
        Some(length) if bits(left).min(bits(right)) >= FEWEST_BITS => layout
            .product(slice::from_ref(left), slice::from_ref(right), length)
            .remove(0),
        _ => left * right,
    })
}

/// Each digit has the sign of its number.
fn write_digits(number: &BigInt, places: &mut [Residue]) {
    let count = number.bits().div_ceil(DIGIT_BITS.into()) as usize;
    let mut words = number.iter_u64_digits();
    let (mut pending, mut pending_bits) = (0, 0);
    for place in &mut places[..count] {
        let mut digit = pending;
        if pending_bits < DIGIT_BITS {
            let word = words.next().unwrap_or(0);
            digit |= word << pending_bits;
            pending = word >> (DIGIT_BITS - pending_bits);
            pending_bits += u64::BITS;
        } else {
            pending >>= DIGIT_BITS;
        }
        pending_bits -= DIGIT_BITS;
        *place = Residue::of(digit & DIGIT_MASK);
        if number.is_negative() {
            *place = Residue::default() - *place;
        }
    }
}

/// The products of the first two primes and of the last two.
const PAIRS: [u64; 2] = [
    PRIMES[0] as u64 * PRIMES[1] as u64,
    PRIMES[2] as u64 * PRIMES[3] as u64,
];
const MODULUS: u128 = PAIRS[0] as u128 * PAIRS[1] as u128;

/// Divides each remainder by the other three primes, as [`joined`] needs it, and by the length.
fn weight(length: usize) -> Residue {
    const FOR_ONE: Residue = Residue::new(lanes!(|prime| {
        let others = (MODULUS / prime as u128 % prime as u128) as u64;
        reciprocal(others, prime)
    }));
    const HALF: Residue = Residue::new(lanes!(|prime| reciprocal(2, prime)));
    (0..length.ilog2()).fold(FOR_ONE, |weight, _| weight * HALF)
}

/// The number of least size with these weighted remainders, by the Chinese remainder theorem.
#[inline(always)]
fn joined(weighted: Residue) -> i128 {
    const MULTIPLES: [u128; 5] = [0, MODULUS, 2 * MODULUS, 3 * MODULUS, 4 * MODULUS];
    let [a, b, c, d] = weighted.remainders();
    let first = a as u64 * PRIMES[1] as u64 + b as u64 * PRIMES[0] as u64;
    let second = c as u64 * PRIMES[3] as u64 + d as u64 * PRIMES[2] as u64;
    let sum = wide_product(first, PAIRS[1]) + wide_product(second, PAIRS[0]);
    // The sum is within a third of the modulus of one of its multiples, so leading digits tell which.
    let nearest = ((sum + MODULUS / 2) >> 100) as u32 / (MODULUS >> 100) as u32;
    sum.wrapping_sub(MULTIPLES[nearest as usize]) as i128
}

/// Carries through the sums of one slot.
fn carried(mut sums: &[Residue], weight: Residue) -> BigInt {
    // Only the longest coefficients fill their slots.
    while let [lower @ .., last] = sums
        && last.is_zero()
    {
        sums = lower;
    }
    // Three more digits complete the words that hold the last carry.
    let digits = sums.len() + 3;
    let mut words = vec![0; digits * DIGIT_BITS as usize / 64 * 2];
    let mut filled = 0;
    let mut carry = 0;
    let (mut pending, mut pending_bits) = (0u64, 0);
    for at in 0..digits {
        if let Some(&sum) = sums.get(at) {
            carry += joined(sum * weight);
        }
        let digit = carry as u64 & DIGIT_MASK;
        carry >>= DIGIT_BITS;
        pending |= digit << pending_bits;
        pending_bits += DIGIT_BITS;
        if pending_bits >= u64::BITS {
            words[filled] = pending as u32;
            words[filled + 1] = (pending >> 32) as u32;
            filled += 2;
            pending_bits -= u64::BITS;
            pending = digit >> (DIGIT_BITS - pending_bits);
        }
    }
    if carry == 0 {
        return BigInt::new(Sign::Plus, words);
    }
    // The words are in two's complement.
    words.iter_mut().for_each(|word| *word = !*word);
    BigInt::new(Sign::Minus, words) - 1u8
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::tests::{budget, seeded};

    fn schoolbook(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
        let mut product = vec![BigInt::ZERO; left.len() + right.len() - 1];
        for (i, first) in left.iter().enumerate() {
            for (j, second) in right.iter().enumerate() {
                product[i + j] += first * second;
            }
        }
        product
    }

    fn numbers() -> impl Strategy<Value = Vec<BigInt>> {
        let byte = prop_oneof![any::<u8>(), Just(0), Just(255)];
        let number = prop::collection::vec(byte, 0..60)
            .prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes));
        prop::collection::vec(number, 1..20)
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_equals_the_schoolbook_product(left in numbers(), right in numbers()) {
            prop_assert_eq!(
                convolve(&left, &right, &budget()).unwrap(),
                schoolbook(&left, &right)
            );
            prop_assert_eq!(
                convolve(&left, &left, &budget()).unwrap(),
                schoolbook(&left, &left)
            );
        }
    }

    #[test]
    fn the_largest_sums_of_either_sign_are_exact_at_the_greatest_length() {
        let count = 1024;
        let full: BigInt = (BigInt::from(1) << (DIGIT_BITS * 512)) - 1;
        let alternating: Vec<BigInt> = (0..count)
            .map(|at| &full * if at % 2 == 0 { 1 } else { -1 })
            .collect();
        let layout = Layout::new(2 * count - 1, [full.bits(); 2], true);
        assert_eq!(layout.length(), Some(MOST_DIGITS as usize));
        let square = &full * &full;
        for (at, found) in (0i64..).zip(convolve(&alternating, &alternating, &budget()).unwrap()) {
            let pairs = count as i64 - (at + 1 - count as i64).abs();
            assert!(
                found == &square * if at % 2 == 0 { pairs } else { -pairs },
                "{at}"
            );
        }
        let longer = vec![full; 1050];
        assert_eq!(
            convolve(&longer, &longer, &budget()),
            Err(ArithmeticError::TooLarge)
        );
    }
}
