//! The number-theoretic transform: the values of a polynomial at the roots of unity.
//!
//! It is exact, works in place and needs no table of roots. A pass takes each block, a
//! remainder by x⁴ⁿ − r⁴, to its four remainders by xⁿ ∓ r and xⁿ ∓ ir. The values end up in
//! bit-reversed order, which a product does not mind.

use super::residue::{PRIMES, Residue, lanes, power, reciprocal};

/// The longest transform has 2 to this power values.
pub(super) const MOST_LEVELS: usize = 21;

struct Roots {
    /// The fourth root of unity.
    i: Residue,
    /// What takes r from one block to the next, by the trailing ones of the block's number.
    steps: [Residue; MOST_LEVELS],
}

static ROOTS: Roots = Roots::new(false);
static INVERSE_ROOTS: Roots = Roots::new(true);

/// A root of unity of order 2^`level`.
const fn root(level: usize, is_inverse: bool, prime: u64) -> u64 {
    let mut non_square = 2;
    while power(non_square, prime / 2, prime) == 1 {
        non_square += 1;
    }
    let root = power(non_square, prime >> level, prime);
    if is_inverse {
        reciprocal(root, prime)
    } else {
        root
    }
}

impl Roots {
    const fn new(is_inverse: bool) -> Self {
        let mut steps = [Residue::ONE; MOST_LEVELS];
        let mut ones = 0;
        while ones < MOST_LEVELS {
            // Binary digit d of a block's number stands for the root of order 2ᵈ⁺³. Counting on sets
            // one digit and clears those below it, which comes to this power of its root.
            let exponent = 3 + (3 << (ones + 1));
            steps[ones] = Residue::new(lanes!(|prime| power(
                root(ones + 3, is_inverse, prime),
                exponent,
                prime
            )));
            ones += 1;
        }
        Self {
            i: Residue::new(lanes!(|prime| root(2, is_inverse, prime))),
            steps,
        }
    }

    /// Applies `butterfly` across the quarters of each block, with its r², r and ir.
    #[inline(always)]
    fn pass(
        &self,
        values: &mut [Residue],
        quarter: usize,
        butterfly: impl Fn([Residue; 4], [Residue; 3]) -> [Residue; 4],
    ) {
        let mut root = Residue::ONE;
        let (mut at, mut block) = (0, 0usize);
        // Iterators and slicing would stay calls in the page's build, which is optimised for size.
        while at < values.len() {
            let roots = [root * root, root, root * self.i];
            let end = at + quarter;
            while at < end {
                let (b, c, d) = (at + quarter, at + 2 * quarter, at + 3 * quarter);
                [values[at], values[b], values[c], values[d]] =
                    butterfly([values[at], values[b], values[c], values[d]], roots);
                at += 1;
            }
            root = root * self.steps[block.trailing_ones() as usize];
            at += 3 * quarter;
            block += 1;
        }
    }
}

/// The lengths of the quarters, from the shortest.
fn quarters(length: usize) -> impl DoubleEndedIterator<Item = usize> {
    (0..length.ilog2() / 2).map(|pass| 1 << (2 * pass))
}

/// An odd number of levels leaves one over, whose root is 1. It is its own inverse.
fn odd_level(values: &mut [Residue]) {
    if values.len().ilog2() % 2 == 1 {
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = (*low + *high, *low - *high);
        }
    }
}

/// The length is a power of two.
pub(super) fn forward(values: &mut [Residue]) {
    odd_level(values);
    for quarter in quarters(values.len()).rev() {
        ROOTS.pass(values, quarter, |[a, b, c, d], [square, r, ir]| {
            let (c, d) = (c * square, d * square);
            let (a, b, c, d) = (a + c, (b + d) * r, a - c, (b - d) * ir);
            [a + b, a - b, c + d, c - d]
        });
    }
}

/// Undoes [`forward`], but for a multiplication by the length.
pub(super) fn backward(values: &mut [Residue]) {
    for quarter in quarters(values.len()) {
        INVERSE_ROOTS.pass(values, quarter, |[a, b, c, d], [square, r, ir]| {
            let (a, b, c, d) = (a + b, (a - b) * r, c + d, (c - d) * ir);
            [a + c, b + d, (a - c) * square, (b - d) * square]
        });
    }
    odd_level(values);
}
