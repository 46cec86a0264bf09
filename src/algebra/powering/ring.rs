//! The kinds of number that a far term is computed in.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::integer::wide_product;
use crate::algebra::{ArithmeticError, Budget, Enclosure, Precision, Result, Value, long_product};

pub(super) trait Ring {
    type Number: Clone;

    fn number(&self, value: &Value) -> Result<Self::Number>;

    fn add_product(
        &self,
        sum: &mut Self::Number,
        left: &Self::Number,
        right: &Self::Number,
    ) -> Result<()>;

    /// Its length, where that grows without a bound.
    fn bits(_: &Self::Number) -> u64 {
        0
    }
}

/// Exact values.
impl Ring for &Budget {
    type Number = Value;

    fn number(&self, value: &Value) -> Result<Value> {
        Ok(value.clone())
    }

    fn add_product(&self, sum: &mut Value, left: &Value, right: &Value) -> Result<()> {
        sum.add(&left.times(right, self)?, self)
    }

    fn bits(value: &Value) -> u64 {
        let terms = value.terms();
        let lengths = terms.iter().map(|term| term.coefficient.bits());
        lengths.max().unwrap_or(0)
    }
}

/// Intervals.
impl Ring for Precision<'_> {
    type Number = Enclosure;

    fn number(&self, value: &Value) -> Result<Enclosure> {
        Enclosure::of(value, *self)
    }

    fn add_product(&self, sum: &mut Enclosure, left: &Enclosure, right: &Enclosure) -> Result<()> {
        *sum = sum.plus(&left.times(right, *self)?, *self)?;
        Ok(())
    }
}

fn remainder(value: &Value, modulus: &BigInt) -> Result<BigInt> {
    let whole = value.to_integer().ok_or(ArithmeticError::NoExactTerm)?;
    Ok(whole.mod_floor(modulus))
}

/// Modulo a number that fits one word.
pub(super) struct WordRemainders {
    modulus: u64,
    /// For the division of two words: what takes the modulus to the top of its word, and the
    /// reciprocal ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴ of the d that it then is.
    shift: u32,
    reciprocal: u64,
}

impl WordRemainders {
    /// The modulus is not 0.
    pub(super) fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        Self {
            modulus,
            shift,
            reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64,
        }
    }

    /// Of a product that is shifted like the modulus, by the division of Möller and Granlund (2011).
    /// WebAssembly has no instruction for it.
    #[inline(always)]
    fn reduced(&self, shifted: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let (high, low) = ((shifted >> 64) as u64, shifted as u64);
        let estimate = wide_product(self.reciprocal, high).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = low.wrapping_sub(quotient.wrapping_mul(divisor));
        if rest > estimate as u64 {
            rest = rest.wrapping_add(divisor);
        }
        if rest >= divisor {
            rest -= divisor;
        }
        rest >> self.shift
    }
}

impl Ring for WordRemainders {
    type Number = u64;

    fn number(&self, value: &Value) -> Result<u64> {
        Ok(remainder(value, &self.modulus.into())?
            .to_u64()
            .unwrap_or(0))
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, left: &u64, right: &u64) -> Result<()> {
        *sum = if self.shift >= 32 {
            (*sum + left * right) % self.modulus
        } else {
            self.reduced(wide_product(left << self.shift, *right) + u128::from(*sum << self.shift))
        };
        Ok(())
    }
}

pub(super) struct LongRemainders<'a> {
    pub(super) modulus: &'a BigInt,
    pub(super) budget: &'a Budget,
}

impl Ring for LongRemainders<'_> {
    type Number = BigInt;

    fn number(&self, value: &Value) -> Result<BigInt> {
        remainder(value, self.modulus)
    }

    fn add_product(&self, sum: &mut BigInt, left: &BigInt, right: &BigInt) -> Result<()> {
        // The division, which goes word by word.
        self.budget
            .charge(100 + 2 * (self.modulus.bits() / 64 + 1).pow(2))?;
        *sum = (&*sum + long_product(left, right, self.budget)?) % self.modulus;
        Ok(())
    }
}
