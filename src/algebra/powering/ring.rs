//! The kinds of number that a far term is computed in.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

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

/// Modulo a number below 2³², so that a product and a sum fit one word.
pub(super) struct WordRemainders(pub(super) u64);

impl Ring for WordRemainders {
    type Number = u64;

    fn number(&self, value: &Value) -> Result<u64> {
        Ok(remainder(value, &self.0.into())?.to_u64().unwrap_or(0))
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, left: &u64, right: &u64) -> Result<()> {
        *sum = (*sum + left * right) % self.0;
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
