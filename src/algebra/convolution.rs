//! Products of polynomials in one variable with whole coefficients, by transform.
//!
//! The digits of all coefficients, in base 2³², are laid end to end with room for their products
//! (Kronecker's substitution). That row is convolved modulo three primes.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::transform::{PRIMES, Prime};
use super::{ArithmeticError, Budget, Result};

/// A sum of this many products of two digits is below 2⁸⁶, so the primes determine it. The rows
/// then take 72 MB.
const MOST_DIGITS: u64 = 1 << 22;

/// How a product is laid out in digits.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    coefficients: u64,
    /// The digits for each of them.
    slot: u64,
}

impl Layout {
    /// For a product with so many coefficients, of factors whose longest ones have these bits.
    pub(super) fn new(coefficients: u64, bits: [u64; 2]) -> Self {
        let [left, right] = bits.map(|bits| bits.div_ceil(32).max(1));
        Self {
            coefficients,
            slot: left + right - 1,
        }
    }

    fn length(self) -> Option<usize> {
        let digits = self
            .coefficients
            .checked_mul(self.slot)
            .filter(|&digits| digits <= MOST_DIGITS)?;
        Some(digits.next_power_of_two() as usize)
    }

    /// `None` if it takes too much memory.
    pub(super) fn cost(self) -> Option<u64> {
        let length = self.length()? as u64;
        Some(20_000 + 60 * self.coefficients + length * (30 + 7 * u64::from(length.ilog2())))
    }
}

/// The coefficients of the product. Neither list is empty; a square is quicker if they are one list.
pub(crate) fn convolve(left: &[BigInt], right: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>> {
    let longest = |list: &[BigInt]| list.iter().map(BigInt::bits).max().unwrap_or(0);
    let count = left.len() + right.len() - 1;
    let layout = Layout::new(count as u64, [left, right].map(longest));
    let (length, cost) = layout
        .length()
        .zip(layout.cost())
        .ok_or(ArithmeticError::TooLarge)?;
    budget.charge(cost)?;
    let slot = layout.slot as usize;
    let residues = PRIMES.map(|prime| {
        let transformed = |list| {
            let mut row = digits(list, slot, length, prime);
            prime.forward(&mut row);
            row
        };
        let mut row = transformed(left);
        let other = (!std::ptr::eq(left, right)).then(|| transformed(right));
        // It also makes up for the second value not being a factor.
        let scale = prime.factor(prime.reciprocal(length as u32));
        for (at, value) in row.iter_mut().enumerate() {
            let other = other.as_ref().map_or(*value, |other| other[at]);
            *value = prime.times(prime.times(*value, other), scale);
        }
        prime.backward(&mut row);
        row
    });
    let remainders = Remainders::new(residues);
    Ok((0..count)
        .map(|at| remainders.number(at * slot, slot))
        .collect())
}

/// Each digit has the sign of its number.
fn digits(numbers: &[BigInt], slot: usize, length: usize, prime: Prime) -> Vec<u32> {
    let one = prime.factor(1);
    let mut row = vec![0; length];
    for (number, places) in numbers.iter().zip(row.chunks_mut(slot)) {
        let sign = if number.is_negative() {
            prime.minus(0, one)
        } else {
            one
        };
        for (digit, place) in number.iter_u32_digits().zip(places) {
            *place = prime.times(digit, sign);
        }
    }
    row
}

/// The sums of digit products modulo each prime, and what Garner's method needs to join them.
struct Remainders {
    rows: [Vec<u32>; 3],
    reciprocals: [u32; 3],
}

impl Remainders {
    fn new(rows: [Vec<u32>; 3]) -> Self {
        let [p, q, r] = PRIMES;
        let reciprocals = [
            q.reciprocal(p.modulus),
            r.reciprocal(p.modulus),
            r.reciprocal(q.modulus),
        ];
        Self { rows, reciprocals }
    }

    /// The sum at a place, as its remainder and its quotient by the first prime.
    #[inline(always)]
    fn sum(&self, at: usize) -> (i64, i64) {
        let [_, q, r] = PRIMES;
        let first = self.rows[0][at];
        let second = q.times(q.minus(self.rows[1][at], first), self.reciprocals[0]);
        let rest = r.times(r.minus(self.rows[2][at], first), self.reciprocals[1]);
        let third = r.times(r.minus(rest, second), self.reciprocals[2]);
        let third = i64::from(third)
            - if third > r.modulus / 2 {
                i64::from(r.modulus)
            } else {
                0
            };
        (
            first.into(),
            i64::from(second) + i64::from(q.modulus) * third,
        )
    }

    /// Carries through the sums of one slot.
    fn number(&self, start: usize, slot: usize) -> BigInt {
        let prime = i64::from(PRIMES[0].modulus);
        let mut digits = Vec::with_capacity(slot + 2);
        let mut carry = 0;
        for at in start..start + slot {
            let (remainder, quotient) = self.sum(at);
            let low = carry + remainder + prime * i64::from(quotient as u32);
            digits.push(low as u32);
            carry = (low >> 32) + prime * (quotient >> 32);
        }
        digits.extend([carry as u32, (carry >> 32) as u32]);
        if carry >= 0 {
            return BigInt::new(Sign::Plus, digits);
        }
        // The digits are in two's complement.
        digits.iter_mut().for_each(|digit| *digit = !*digit);
        BigInt::new(Sign::Minus, digits) - 1u8
    }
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
        let number = prop::collection::vec(byte, 0..40)
            .prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes));
        prop::collection::vec(number, 1..20)
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_equals_the_schoolbook_product(left in numbers(), right in numbers()) {
            prop_assert_eq!(convolve(&left, &right, &budget()).unwrap(), schoolbook(&left, &right));
            prop_assert_eq!(convolve(&left, &left, &budget()).unwrap(), schoolbook(&left, &left));
        }
    }

    #[test]
    fn the_largest_sums_of_either_sign_are_exact_at_the_greatest_length() {
        let count = 2048;
        let full: BigInt = (BigInt::from(1) << (32 * 512)) - 1;
        let alternating: Vec<BigInt> = (0..count)
            .map(|at| &full * if at % 2 == 0 { 1 } else { -1 })
            .collect();
        let layout = Layout::new(2 * count - 1, [full.bits(); 2]);
        assert_eq!(layout.length(), Some(MOST_DIGITS as usize));
        let square = &full * &full;
        for (at, found) in (0i64..).zip(convolve(&alternating, &alternating, &budget()).unwrap()) {
            let pairs = count as i64 - (at + 1 - count as i64).abs();
            assert!(
                found == &square * if at % 2 == 0 { pairs } else { -pairs },
                "{at}"
            );
        }
        let longer = vec![full; 2100];
        assert_eq!(
            convolve(&longer, &longer, &budget()),
            Err(ArithmeticError::TooLarge)
        );
    }
}
