//! The Fibonacci word f = 0100101001001…, and the words fₖ in which each of its zeros has become
//! fₖ₋₁ zeros and each of its ones fₖ₋₂ ones.

use num_bigint::BigUint;

use crate::algebra::integer::power_of_two;

/// The first letters of f.
pub(super) fn fibonacci_word(length: usize) -> Vec<bool> {
    let mut word = vec![false, true];
    let mut previous = 1;
    while word.len() < length {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(length);
    word
}

/// Reads the words at any place, by the golden ratio: the first m letters of f hold ⌊(m+1)/φ⌋
/// zeros.
pub(super) struct Words {
    /// 1/φ to `precision` binary digits.
    ratio: BigUint,
    precision: u64,
}

/// m/φ is further than 1/3m from every whole number, so this many digits give its floor.
fn precision_for(digits: u64) -> u64 {
    2 * digits + 8
}

impl Words {
    /// For indices of at most this many binary digits.
    pub(super) fn new(digits: u64) -> Self {
        let precision = precision_for(digits);
        let one = power_of_two(precision as usize);
        Self {
            ratio: ((&one * &one * 5u8).sqrt() - one) >> 1u8,
            precision,
        }
    }

    /// The letters at one index of f₃ (which is f), f₄, f₅, …
    ///
    /// f is itself made of the blocks 01 for its zeros and 0 for its ones. So where fₖ stretches
    /// letter m of f, fₖ₊₁ stretches the letter whose block holds letter m, and every block has one
    /// zero, at its start.
    pub(super) fn letters(&self, index: &BigUint) -> impl Iterator<Item = bool> {
        let mut m = index.clone();
        std::iter::repeat_with(move || {
            let precision = precision_for(m.bits());
            let ratio = &self.ratio >> (self.precision - precision);
            let scaled = (&m + 1u8) * &ratio;
            let zeros_before = &scaled >> precision;
            let zeros_up_to = (scaled + ratio) >> precision;
            let letter = zeros_up_to == zeros_before;
            m = zeros_up_to - 1u8;
            letter
        })
    }
}
