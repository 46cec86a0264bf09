//! Whole numbers with s(k + 2) = P s(k + 1) − Q s(k). Identities of Lucas sequences leave two
//! squares for each binary digit of the index, and one product for the last.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::foresee;
use crate::algebra::{Budget, Rational, Result, Value, long_product};

pub(super) struct Sequence {
    p: BigInt,
    q: BigInt,
    starts: [BigInt; 2],
}

/// xᵏ = a + bx modulo x² − Px + Q. Its norm a² + Pab + Qb² is Qᵏ.
struct Power {
    a: BigInt,
    b: BigInt,
    norm: BigInt,
}

impl Sequence {
    /// `None` unless the order is 2, all numbers are whole, and P is not 0.
    pub(super) fn of(coefficients: &[Value], starts: &[Value]) -> Option<Self> {
        let ([minus_q, p], [first, second]) = (coefficients, starts) else {
            return None;
        };
        Some(Self {
            p: p.to_integer().filter(|p| !p.is_zero())?,
            q: -minus_q.to_integer()?,
            starts: [first.to_integer()?, second.to_integer()?],
        })
    }

    pub(super) fn term(&self, position: u64, budget: &Budget) -> Result<Value> {
        let half = position / 2;
        let mut power = Power {
            a: BigInt::one(),
            b: BigInt::ZERO,
            norm: BigInt::one(),
        };
        for digit in (0..u64::BITS - half.leading_zeros()).rev() {
            foresee(power.b.bits().max(power.norm.bits() / 2), digit + 2)?;
            power = self.squared(&power, budget)?;
            if half >> digit & 1 == 1 {
                power = self.times_x(&power);
            }
        }
        // s(2k + ε) = V(k) s(k + ε) − Qᵏ s(ε), where V(k) is the trace of xᵏ.
        let parity = (position % 2) as usize;
        let trace = &power.a * 2u8 + &self.p * &power.b;
        let correction = &power.norm * &self.starts[parity];
        if parity == 1 {
            power = self.times_x(&power);
        }
        let middle = power.a * &self.starts[0] + power.b * &self.starts[1];
        let term = long_product(&trace, &middle, budget)? - correction;
        Rational::of_coprime(term, One::one()).map(Value::Number)
    }

    fn squared(&self, Power { a, b, norm }: &Power, budget: &Budget) -> Result<Power> {
        let square = |number| long_product(number, number, budget);
        let (a_squared, b_squared) = (square(a)?, square(b)?);
        let weighted = &self.q * &b_squared;
        // The norm gives the mixed product without a multiplication.
        let mixed = (norm - &a_squared - &weighted) / &self.p;
        Ok(Power {
            a: a_squared - weighted,
            b: mixed * 2u8 + &self.p * b_squared,
            norm: square(norm)?,
        })
    }

    fn times_x(&self, Power { a, b, norm }: &Power) -> Power {
        Power {
            a: -&self.q * b,
            b: a + &self.p * b,
            norm: &self.q * norm,
        }
    }
}
