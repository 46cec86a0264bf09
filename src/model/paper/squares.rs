//! s(x) = λ(x² − 1) + 1, for equations (1) and (2) and the closing hypothesis.
//!
//! Both are sums over the indices of some number of binary digits. The digits fall into fields, one
//! of width 2ᵇ for each 1 digit b of their number, the widest at the low end.

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, Value};

#[derive(Clone)]
pub(crate) struct Squares {
    pub(crate) digits: usize,
    /// Never zero.
    pub(crate) lambda: Value,
    pub(crate) x: Value,
}

impl Squares {
    pub(crate) fn s(&self, x: &Value, budget: &Budget) -> Result<Value> {
        x.times(x, budget)?
            .minus(&Value::ONE, budget)?
            .times(&self.lambda, budget)?
            .plus(&Value::ONE, budget)
    }
}

/// An aligned stretch of 2^`level` binary digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    pub(crate) level: usize,
    pub(crate) offset: usize,
}

impl Field {
    pub(crate) fn width(self) -> usize {
        1 << self.level
    }

    pub(crate) fn is_full(self, index: &BigUint) -> bool {
        (self.offset..self.offset + self.width()).all(|digit| index.bit(digit as u64))
    }
}

/// The fields of this many digits, from the low end.
pub(crate) fn fields(digits: usize) -> impl DoubleEndedIterator<Item = Field> {
    let levels = (0..usize::BITS as usize)
        .rev()
        .filter(move |level| digits >> level & 1 == 1);
    levels.map(move |level| Field {
        level,
        offset: digits & !((1 << level) | ((1 << level) - 1)),
    })
}
