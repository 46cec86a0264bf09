//! The map s(x) = λ(x² − 1) + 1: equations (1) and (2), and the closing hypothesis.
//!
//! Both main vectors are s′ of some number of binary digits: sₙ₊₁ is s′ with 2ⁿ of them. The digits
//! fall into fields, one of width 2ᵇ for each 1 digit b of their number, the widest at the low end.

use num_bigint::BigUint;

use super::memo::Memo;
use super::notation::{kronecker, scaled};
use super::{Sink, Theorem, Vector, small};
use crate::algebra::integer::power_of_two;
use crate::algebra::{Budget, Result, Value};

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

    /// The high half and the low half.
    fn halves(self) -> [Self; 2] {
        [self.offset + self.width() / 2, self.offset].map(|offset| Self {
            level: self.level - 1,
            offset,
        })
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

/// Every aligned block of 1, 2, 4, … of these digits, each right after its last digit.
pub(crate) fn blocks(digits: usize) -> impl Iterator<Item = Field> {
    (1..=digits).flat_map(|end| {
        (0..=end.trailing_zeros() as usize).map(move |level| Field {
            level,
            offset: end - (1 << level),
        })
    })
}

/// e(index): how many aligned blocks of 2, 4, 8, … digits hold only ones.
pub(crate) fn full_blocks(index: &BigUint) -> usize {
    blocks(index.bits() as usize)
        .filter(|block| block.level > 0 && block.is_full(index))
        .count()
}

/// [`full_blocks`] for a machine word, all blocks of one width at once.
pub(super) fn full_blocks_in_word(mut index: u32) -> usize {
    let starts = [0x5555_5555, 0x1111_1111, 0x0101_0101, 0x0001_0001, 1];
    let count = |(level, starts): (usize, u32)| {
        index &= index >> (1 << level) & starts;
        index.count_ones() as usize
    };
    starts.into_iter().enumerate().map(count).sum()
}

pub(crate) struct Squares {
    pub(crate) digits: usize,
    pub(crate) lambda: Value,
    pub(crate) x: Value,
    /// Whether the value is the iterate s⁽ⁿ⁾(x) rather than the hypothesis's fₙ(x).
    is_iterate: bool,
    orbit: Memo,
    length: BigUint,
}

/// What a field contributes to an index: the sum of the entries before its digits, and the entry at them.
struct Descent {
    before: Value,
    entry: Value,
}

impl Squares {
    pub(crate) fn iterate(n: usize, lambda: Value, x: Value) -> Self {
        Self {
            is_iterate: true,
            ..Self::hypothesis(1 << n, lambda, x)
        }
    }

    pub(crate) fn hypothesis(n: usize, lambda: Value, x: Value) -> Self {
        Self {
            digits: n,
            lambda,
            is_iterate: false,
            orbit: Memo::starting([x.clone()]),
            x,
            length: power_of_two(n),
        }
    }

    pub(crate) fn s(&self, x: &Value, budget: &Budget) -> Result<Value> {
        x.times(x, budget)?
            .minus(&Value::ONE, budget)?
            .times(&self.lambda, budget)?
            .plus(&Value::ONE, budget)
    }

    /// x − 1, the first entry of s₁.
    pub(crate) fn first_entry(&self, budget: &Budget) -> Result<Value> {
        self.x.minus(&Value::ONE, budget)
    }

    /// s⁽ᵏ⁾(x)
    pub(crate) fn orbit(&self, k: usize, budget: &Budget) -> Result<Value> {
        self.orbit
            .get(k, budget, |orbit| self.s(&orbit[orbit.len() - 1], budget))
    }

    /// fₙ(x) by the recursion that the hypothesis claims.
    fn conjectured(&self, n: usize, x: &Value, budget: &Budget) -> Result<Value> {
        match n {
            1 => Ok(x.clone()),
            _ if n.is_multiple_of(2) => self.conjectured(n / 2, &self.s(x, budget)?, budget),
            _ => Value::product(
                [&self.lambda, x, &self.conjectured(n - 1, x, budget)?],
                budget,
            ),
        }
    }

    /// fₙ(x) by the product formula that proves the hypothesis.
    pub(crate) fn product_formula(&self, budget: &Budget) -> Result<Value> {
        fields(self.digits).try_fold(self.joining_factor(budget)?, |product, field| {
            product.times(&self.orbit(field.level, budget)?, budget)
        })
    }

    /// One λ for each place where two fields meet.
    pub(crate) fn joining_factor(&self, budget: &Budget) -> Result<Value> {
        self.lambda
            .to_the(self.digits.count_ones() as usize - 1, budget)
    }

    /// The entry of sₖ₊₁ that the digits of a field of level k spell, by the definition of sₖ₊₁.
    pub(crate) fn entry_of(&self, field: Field, index: &BigUint, budget: &Budget) -> Result<Value> {
        if field.level == 0 {
            return if field.is_full(index) {
                Ok(Value::ONE)
            } else {
                self.first_entry(budget)
            };
        }
        let [high, low] = field
            .halves()
            .map(|half| self.entry_of(half, index, budget));
        let square = Value::product([&self.lambda, &high?, &low?], budget)?;
        if field.is_full(index) {
            square.minus(&self.lambda.minus(&Value::ONE, budget)?, budget)
        } else {
            Ok(square)
        }
    }

    /// The vector sₖ₊₁ as an array, by its definition.
    pub(crate) fn level(&self, k: usize, budget: &Budget) -> Result<Vec<Value>> {
        (0..k).try_fold(vec![self.first_entry(budget)?, Value::ONE], |earlier, _| {
            let mut square = kronecker(&scaled(&earlier, &self.lambda, budget)?, &earlier, budget)?;
            if let Some(last) = square.last_mut() {
                *last = last.minus(&self.lambda.minus(&Value::ONE, budget)?, budget)?;
            }
            Ok(square)
        })
    }

    /// The exponents of x − 1 and of λ in an entry.
    pub(crate) fn exponents(&self, index: &BigUint) -> (usize, usize) {
        (
            self.digits - index.count_ones() as usize,
            self.digits - 1 - full_blocks(index),
        )
    }

    /// A term of equation (2), from its exponents of x − 1 and of λ.
    fn monomial(&self, (zeros, lambdas): (usize, usize), budget: &Budget) -> Result<Value> {
        self.first_entry(budget)?
            .to_the(zeros, budget)?
            .times(&self.lambda.to_the(lambdas, budget)?, budget)
    }

    fn descend(&self, field: Field, index: &BigUint, budget: &Budget) -> Result<Descent> {
        if field.level == 0 {
            let first = self.first_entry(budget)?;
            return Ok(if field.is_full(index) {
                Descent {
                    before: first,
                    entry: Value::ONE,
                }
            } else {
                Descent {
                    before: Value::ZERO,
                    entry: first,
                }
            });
        }
        let [high, low] = field.halves();
        let joined = self.join(&self.descend(high, index, budget)?, low, index, budget)?;
        Ok(if field.is_full(index) {
            Descent {
                entry: Value::ONE,
                ..joined
            }
        } else {
            joined
        })
    }

    /// The descent through λ times the Kronecker product of something and the field below it.
    fn join(
        &self,
        high: &Descent,
        low: Field,
        index: &BigUint,
        budget: &Budget,
    ) -> Result<Descent> {
        let (within, entry) = (
            self.descend(low, index, budget)?,
            high.entry.times(&self.lambda, budget)?,
        );
        let skipped = Value::product(
            [&self.lambda, &high.before, &self.orbit(low.level, budget)?],
            budget,
        )?;
        Ok(Descent {
            before: skipped.plus(&entry.times(&within.before, budget)?, budget)?,
            entry: entry.times(&within.entry, budget)?,
        })
    }
}

impl Vector for Squares {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        fields(self.digits).try_fold(self.joining_factor(budget)?, |product, field| {
            product.times(&self.entry_of(field, index, budget)?, budget)
        })
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        let mut fields = fields(self.digits).rev();
        match fields.next() {
            Some(highest) if *count < self.length => Ok(fields
                .try_fold(self.descend(highest, count, budget)?, |high, low| {
                    self.join(&high, low, count, budget)
                })?
                .before),
            _ => self.product_formula(budget),
        }
    }
}

impl Theorem for Squares {
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>> {
        Some(if self.is_iterate {
            self.orbit(self.digits.ilog2() as usize, budget)
        } else {
            self.conjectured(self.digits, &self.x, budget)
        })
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        self.is_iterate.then(|| self.orbit.known())
    }

    /// The Kronecker product of one vector sₖ₊₁ for each field. The last step streams, to save memory.
    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let (widest, mut upper) = (
            self.digits.ilog2() as usize,
            vec![self.joining_factor(budget)?],
        );
        for field in fields(self.digits)
            .rev()
            .filter(|field| field.level < widest)
        {
            upper = kronecker(&upper, &self.level(field.level, budget)?, budget)?;
        }
        let lower = self.level(widest, budget)?;
        let pairs = upper
            .iter()
            .flat_map(|high| lower.iter().map(move |low| (high, low)));
        pairs
            .zip(0..)
            .try_for_each(|((high, low), index)| sink(index, &high.times(low, budget)?))
    }

    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let mut known = vec![None; (self.digits + 1) * self.digits];
        (0..small(&self.length) as u32).try_for_each(|index| {
            let (zeros, full) = (
                self.digits - index.count_ones() as usize,
                full_blocks_in_word(index),
            );
            let term = match &mut known[zeros * self.digits + full] {
                Some(term) => term,
                place => place
                    .insert(budget.keep(self.monomial((zeros, self.digits - 1 - full), budget)?)?),
            };
            sink(index.into(), term)
        })
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.monomial(self.exponents(index), budget)
    }
}
