//! Arithmetic modulo four primes at once, one in each lane of a SIMD register.

use std::ops::{Add, Mul, Sub};

use wide::{f64x4, u32x4};

/// Each is below 2³¹ and has roots of unity of order 2²⁴. Their product exceeds 2¹²³.
pub(super) const PRIMES: [u32; 4] = [27 << 26 | 1, 15 << 27 | 1, 63 << 25 | 1, 127 << 24 | 1];

/// The four values of an expression in a prime, in constants too.
macro_rules! lanes {
    (|$prime:ident| $value:expr) => {{
        let mut lanes = PRIMES;
        let mut lane = 0;
        while lane < 4 {
            let $prime = PRIMES[lane] as u64;
            lanes[lane] = $value as u32;
            lane += 1;
        }
        lanes
    }};
}
pub(super) use lanes;

const MODULI: u32x4 = u32x4::new(PRIMES);
const RECIPROCALS: f64x4 = f64x4::new([
    1.0 / PRIMES[0] as f64,
    1.0 / PRIMES[1] as f64,
    1.0 / PRIMES[2] as f64,
    1.0 / PRIMES[3] as f64,
]);
/// Adding this to a float rounds it to a whole number, which is then in its last bits.
const ROUNDER: f64x4 = f64x4::new([(1u64 << 52) as f64; 4]);

pub(super) const fn power(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        base %= prime;
        if exponent % 2 == 1 {
            power = power * base % prime;
        }
        base *= base;
        exponent /= 2;
    }
    power
}

pub(super) const fn reciprocal(number: u64, prime: u64) -> u64 {
    power(number, prime - 2, prime)
}

/// A number as its four remainders.
#[derive(Clone, Copy, Default)]
pub(super) struct Residue(u32x4);

impl Residue {
    pub(super) const ONE: Self = Self::new([1; 4]);

    pub(super) const fn new(remainders: [u32; 4]) -> Self {
        Self(u32x4::new(remainders))
    }

    /// Of a number below 2⁶⁰.
    #[inline(always)]
    pub(super) fn of(number: u64) -> Self {
        const HIGH_PLACE: Residue = Residue::new([1 << 30; 4]);
        let low = Self::new([number as u32 % (1 << 30); 4]);
        Self::new([(number >> 30) as u32; 4]) * HIGH_PLACE + low
    }

    #[inline(always)]
    pub(super) fn is_zero(self) -> bool {
        self.0 == u32x4::ZERO
    }

    #[inline(always)]
    pub(super) fn remainders(self) -> [u32; 4] {
        self.0.to_array()
    }

    #[inline(always)]
    fn floats(self) -> f64x4 {
        let [a, b, c, d] = self.remainders();
        f64x4::new([
            a as i32 as f64,
            b as i32 as f64,
            c as i32 as f64,
            d as i32 as f64,
        ])
    }
}

impl Add for Residue {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // Of the two candidates, the wrong one is too large or has wrapped around.
        let sum = self.0 + other.0;
        Self(sum.min(sum - MODULI))
    }
}

impl Sub for Residue {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let difference = self.0 - other.0;
        Self(difference.min(difference + MODULI))
    }
}

impl Mul for Residue {
    type Output = Self;

    /// Floats give the nearest quotient by the prime. What it leaves is small, so its low 32 bits
    /// are all of it.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let [a, b, c, d] = (self.floats() * (other.floats() * RECIPROCALS) + ROUNDER).to_array();
        let quotient = u32x4::new([
            a.to_bits() as u32,
            b.to_bits() as u32,
            c.to_bits() as u32,
            d.to_bits() as u32,
        ]);
        Self(self.0 * other.0) - Self(quotient * MODULI)
    }
}
