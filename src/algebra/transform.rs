//! The number-theoretic transform modulo one prime below 2³¹.
//!
//! It is exact at any length, and works in place: a transform in floating point would need a bound
//! on its rounding, and over twice the memory.

/// Residues are below the modulus. A *factor* is a residue times 2³², in Montgomery's form.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) modulus: u32,
    generator: u32,
    /// Of the modulus, modulo 2³².
    inverse: u32,
}

/// Each has roots of unity of order 2²⁵, and their product exceeds 2⁹².
pub(super) const PRIMES: [Prime; 3] = [
    Prime::new(27 << 26 | 1, 13),
    Prime::new(15 << 27 | 1, 31),
    Prime::new(63 << 25 | 1, 5),
];

impl Prime {
    const fn new(modulus: u32, generator: u32) -> Self {
        // (1 + m)(1 − m) = 1 − m², and 2³² divides m².
        let inverse = 2u32.wrapping_sub(modulus);
        Self {
            modulus,
            generator,
            inverse,
        }
    }

    /// Of any number.
    pub(super) fn factor(self, number: u32) -> u32 {
        ((u64::from(number) << 32) % u64::from(self.modulus)) as u32
    }

    /// The residue of any number times a factor. Two factors give a factor.
    #[inline(always)]
    pub(super) fn times(self, number: u32, factor: u32) -> u32 {
        let product = u64::from(number) * u64::from(factor);
        let multiple =
            u64::from((product as u32).wrapping_mul(self.inverse)) * u64::from(self.modulus);
        self.minus((product >> 32) as u32, (multiple >> 32) as u32)
    }

    #[inline(always)]
    pub(super) fn minus(self, left: u32, right: u32) -> u32 {
        let difference = left.wrapping_sub(right);
        // Without a branch, which would be guessed wrong half the time.
        let borrow = (difference as i32 >> 31) as u32;
        difference.wrapping_add(borrow & self.modulus)
    }

    #[inline(always)]
    fn plus(self, left: u32, right: u32) -> u32 {
        self.minus(left + right, self.modulus)
    }

    /// A power of a number, as a factor.
    fn power(self, base: u32, exponent: u32) -> u32 {
        let base = self.factor(base);
        (0..u32::BITS).rev().fold(self.factor(1), |power, digit| {
            let square = self.times(power, power);
            if exponent >> digit & 1 == 1 {
                self.times(square, base)
            } else {
                square
            }
        })
    }

    /// The factor that divides by a number.
    pub(super) fn reciprocal(self, number: u32) -> u32 {
        self.power(number, self.modulus - 2)
    }

    /// The root of unity for each block of a pass, or its inverse. They are in bit-reversed order,
    /// so that the values need no reordering.
    fn roots(self, count: usize, is_inverse: bool) -> Vec<u32> {
        let order = self.modulus - 1;
        let mut roots = vec![self.factor(1); count];
        let mut known = 1;
        while known < count {
            let exponent = order / (4 * known as u32);
            let root = self.power(
                self.generator,
                if is_inverse {
                    order - exponent
                } else {
                    exponent
                },
            );
            for at in known..2 * known {
                roots[at] = self.times(roots[at - known], root);
            }
            known *= 2;
        }
        roots
    }

    /// Evaluates a polynomial, whose length is a power of two, at the roots of unity.
    pub(super) fn forward(self, values: &mut [u32]) {
        let roots = self.roots(values.len() / 2, false);
        for half in (0..values.len().ilog2()).rev().map(|level| 1 << level) {
            let mut at = 0;
            for &root in &roots[..values.len() / (2 * half)] {
                let end = at + half;
                while at < end {
                    let (low, high) = (values[at], self.times(values[at + half], root));
                    values[at] = self.plus(low, high);
                    values[at + half] = self.minus(low, high);
                    at += 1;
                }
                at += half;
            }
        }
    }

    /// Undoes [`Self::forward`], but for a multiplication by the length.
    pub(super) fn backward(self, values: &mut [u32]) {
        let roots = self.roots(values.len() / 2, true);
        for half in (0..values.len().ilog2()).map(|level| 1 << level) {
            let mut at = 0;
            for &root in &roots[..values.len() / (2 * half)] {
                let end = at + half;
                while at < end {
                    let (low, high) = (values[at], values[at + half]);
                    values[at] = self.plus(low, high);
                    values[at + half] = self.times(self.minus(low, high), root);
                    at += 1;
                }
                at += half;
            }
        }
    }
}
