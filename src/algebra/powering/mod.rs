//! A far term of a sequence with constant coefficients, in as many steps as its index has binary
//! digits.
//!
//! If the sequence satisfies the rule with the characteristic polynomial χ, and xᵏ leaves the
//! remainder Σ rⱼ xʲ on division by χ, then its term k is Σ rⱼ sⱼ. That remainder is found by
//! repeated squaring (Fiduccia's algorithm).

mod lucas;
mod ring;

use num_bigint::BigInt;

use super::{ArithmeticError, Budget, Enclosure, MAX_BITS, Polynomial, Precision, Result, Value};
use ring::{LongRemainders, Ring, WordRemainders};

/// A number of this length shows how long it will be after the squarings that are left.
const TELLING_BITS: u64 = 4000;

pub(crate) struct ConstantRecursive {
    /// Of s(k + d) = Σ `coefficients[j]` · s(k + j).
    coefficients: Vec<Value>,
    /// The first d terms.
    starts: Vec<Value>,
}

/// Fails as soon as it is plain that squaring will take a number past the limit.
fn foresee(bits: u64, squarings_left: u32) -> Result<()> {
    // A sequence that grows like a power of n has short numbers however far it goes.
    if bits > TELLING_BITS && u128::from(bits) << squarings_left > u128::from(MAX_BITS * 5 / 4) {
        return Err(ArithmeticError::TooLarge);
    }
    Ok(())
}

impl ConstantRecursive {
    /// There are as many starts as the degree of the monic polynomial.
    pub(crate) fn new(characteristic: &Polynomial, starts: Vec<Value>) -> Self {
        let lower = characteristic.coefficients().iter().take(starts.len());
        Self {
            coefficients: lower.map(Value::negated).collect(),
            starts,
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn is_whole(&self) -> bool {
        let mut values = self.coefficients.iter().chain(&self.starts);
        values.all(|value| value.to_integer().is_some())
    }

    pub(crate) fn exact(&self, position: u64, budget: &Budget) -> Result<Value> {
        match lucas::Sequence::of(&self.coefficients, &self.starts) {
            Some(sequence) => sequence.term(position, budget),
            None => self.term(position, &budget),
        }
    }

    pub(crate) fn enclosed(&self, position: u64, precision: Precision) -> Result<Enclosure> {
        self.term(position, &precision)
    }

    /// Of a sequence that [`Self::is_whole`], for a positive modulus.
    pub(crate) fn remainder(
        &self,
        position: u64,
        modulus: &BigInt,
        budget: &Budget,
    ) -> Result<Value> {
        Ok(match u64::try_from(modulus) {
            Ok(modulus) => {
                budget.charge(64 * 8 * self.order().pow(2) as u64)?;
                let remainder = self.term(position, &WordRemainders::new(modulus))?;
                BigInt::from(remainder).into()
            }
            Err(_) => self
                .term(position, &LongRemainders { modulus, budget })?
                .into(),
        })
    }

    fn term<R: Ring>(&self, position: u64, ring: &R) -> Result<R::Number> {
        let in_ring = |values: &[Value]| -> Result<Vec<R::Number>> {
            values.iter().map(|value| ring.number(value)).collect()
        };
        let (coefficients, order) = (in_ring(&self.coefficients)?, self.order());
        let zero = ring.number(&Value::ZERO)?;
        if order == 0 {
            return Ok(zero);
        }
        let mut remainder = vec![zero.clone(); order];
        remainder[0] = ring.number(&Value::ONE)?;
        let mut square = Vec::new();
        for digit in (0..u64::BITS - position.leading_zeros()).rev() {
            let longest = remainder.iter().map(R::bits).max();
            foresee(longest.unwrap_or(0), digit + 1)?;
            // A digit 1 multiplies by x, which moves each coefficient up by one place.
            let shift = (position >> digit & 1) as usize;
            square.resize(2 * order - 1 + shift, zero.clone());
            for (i, left) in remainder.iter().enumerate() {
                for (j, right) in remainder.iter().enumerate() {
                    ring.add_product(&mut square[i + j + shift], left, right)?;
                }
            }
            while square.len() > order
                && let Some(top) = square.pop()
            {
                let lowest = square.len() - order;
                for (sum, coefficient) in square[lowest..].iter_mut().zip(&coefficients) {
                    ring.add_product(sum, &top, coefficient)?;
                }
            }
            std::mem::swap(&mut remainder, &mut square);
            square.clear();
        }
        let mut term = zero;
        for (weight, start) in remainder.iter().zip(in_ring(&self.starts)?) {
            ring.add_product(&mut term, weight, &start)?;
        }
        Ok(term)
    }
}

#[cfg(test)]
mod tests;
