//! Sums, by |u ⌣ v|₁ = |u|₁ + |v|₁ and |u × v|₁ = |u|₁ |v|₁.
//!
//! These are the steps of the recurrence itself, so a sum found here never counts as a route.

use std::iter::successors;

use num_bigint::BigUint;

use super::descent::Fold;
use super::{Blocks, Measure, Operation, Vector};
use crate::algebra::integer::to_index;
use crate::algebra::{ArithmeticError, Budget, Product, Result, Sum, Value, bytes_with};

const SCALING_COST: u64 = 50;

pub(super) struct StoredSum {
    value: Value,
    /// The memory of the longest chain of sums that ends in this one.
    bytes: u64,
}

impl Vector {
    /// |v|₁. Each node keeps its sum, so what one budget cannot finish, a later one carries on.
    pub(crate) fn sum(&self, budget: &Budget) -> Result<Value> {
        if self.0.sum.get().is_none() {
            self.bottom_up(
                |vector| vector.0.sum.get().is_some(),
                Self::summed_operands,
                |vector| vector.store_sum(budget),
            )?;
        }
        Ok(self
            .0
            .sum
            .get()
            .map_or(Value::ZERO, |sum| sum.value.clone()))
    }

    fn summed_operands<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        match self.operation() {
            _ if self.0.known_sum.is_some() => {}
            _ if self.as_scaled_entry().is_some() => {
                self.scalings()
                    .last()
                    .inspect(|(blocks, at)| visit(&blocks.parts()[*at]));
            }
            Operation::Concatenation(blocks) => {
                blocks.supported().for_each(|at| visit(&blocks.parts()[at]))
            }
            Operation::Kronecker { left, right, .. } => [left, right].into_iter().for_each(visit),
            Operation::Entrywise(entrywise) if self.is_single() => visit(&entrywise.inner),
            Operation::Ones | Operation::Entrywise(_) => {}
        }
    }

    /// For a single entry that is a coefficient times another: the blocks, and the place of that other.
    fn as_scaled_entry(&self) -> Option<(&Blocks, usize)> {
        match self.operation() {
            Operation::Concatenation(blocks) if self.is_single() && self.0.known_sum.is_none() => {
                let at = blocks
                    .supported()
                    .find(|&at| blocks.parts()[at].is_single())?;
                Some((blocks, at))
            }
            _ => None,
        }
    }

    /// A run of those, down to a stored sum. The sums on the way are not stored, since for n! they
    /// would be all the smaller factorials.
    fn scalings(&self) -> impl Iterator<Item = (&Blocks, usize)> {
        successors(self.as_scaled_entry(), |&(blocks, at)| {
            let inner = &blocks.parts()[at];
            inner
                .as_scaled_entry()
                .filter(|_| inner.0.sum.get().is_none())
        })
    }

    fn store_sum(&self, budget: &Budget) -> Result<()> {
        let value = budget.keep(self.sum_of_operands(budget)?)?;
        let mut below = 0;
        self.summed_operands(&mut |operand| {
            below = below.max(operand.0.sum.get().map_or(0, |sum| sum.bytes));
        });
        let bytes = bytes_with(below, &value)?;
        self.0.sum.get_or_init(|| StoredSum { value, bytes });
        Ok(())
    }

    fn sum_of_operands(&self, budget: &Budget) -> Result<Value> {
        if let Some(known) = &self.0.known_sum {
            return known(budget);
        }
        if let Some((innermost, at)) = self.scalings().last() {
            let mut product = Product::of(Value::ONE);
            for (blocks, at) in self.scalings() {
                budget.charge(SCALING_COST)?;
                product.multiply(&blocks.coefficient(at, budget)?, budget)?;
            }
            product.multiply(&innermost.parts()[at].sum(budget)?, budget)?;
            return product.finish(budget);
        }
        match self.operation() {
            Operation::Ones => Ok(self.length().clone().into()),
            Operation::Concatenation(blocks) => sum_before(blocks, blocks.parts().len(), budget),
            Operation::Kronecker { left, right, .. } => {
                left.sum(budget)?.times(&right.sum(budget)?, budget)
            }
            Operation::Entrywise(entrywise) if self.is_single() => {
                entrywise.apply(0, entrywise.inner.sum(budget)?, budget)
            }
            Operation::Entrywise(_) => self.listed_sum(self.length(), budget),
        }
    }

    fn listed_sum(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        let count = to_index(count) as u64;
        let mut sum = Sum::default();
        if count > 0 {
            self.list(
                &mut |index: u64, entry: &Value| {
                    if index < count {
                        sum.add(entry, budget)
                    } else {
                        Ok(())
                    }
                },
                budget,
            )?;
        }
        sum.finish(budget)
    }

    /// The sum of the first `count` entries.
    pub(crate) fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        if count == self.length() {
            return self.sum(budget);
        }
        Ok(Prefix(budget)
            .over(self.descend(count, Measure::All, Self::is_opaque))?
            .before)
    }

    /// The sum of the entries `first ..= last`.
    pub(crate) fn range(&self, first: &BigUint, last: &BigUint, budget: &Budget) -> Result<Value> {
        self.prefix(&(last + 1u8), budget)?
            .minus(&self.prefix(first, budget)?, budget)
    }
}

/// The sum of the scaled parts before one.
fn sum_before(blocks: &Blocks, end: usize, budget: &Budget) -> Result<Value> {
    let scaled = |at: usize| {
        blocks
            .coefficient(at, budget)?
            .times(&blocks.parts()[at].sum(budget)?, budget)
    };
    let mut sums = blocks.supported().take_while(|&at| at < end).map(scaled);
    // Putting off the reduction of fractions pays only for many of them.
    if end > 4 {
        Sum::of(sums, budget)
    } else {
        sums.try_fold(Value::ZERO, |total, sum| sum?.plus(&total, budget))
    }
}

struct Prefix<'a>(&'a Budget);

struct Cut {
    /// The sum of the entries before the cut.
    before: Value,
    /// The entry after it. Only the left factor of a Kronecker product needs it.
    next: Result<Value>,
}

impl Fold for Prefix<'_> {
    type Answer = Cut;
    type Error = ArithmeticError;

    fn end(&self, vector: &Vector, position: BigUint) -> Result<Cut> {
        let next = vector.entry(&position, self.0);
        let before = match vector.operation() {
            Operation::Ones => position.into(),
            _ => vector.listed_sum(&position, self.0)?,
        };
        Ok(Cut { before, next })
    }

    fn part(&self, blocks: &Blocks, at: usize, inner: Cut) -> Result<Cut> {
        let coefficient = blocks.coefficient(at, self.0)?;
        let before = sum_before(blocks, at, self.0)?
            .plus(&coefficient.times(&inner.before, self.0)?, self.0)?;
        Ok(Cut {
            before,
            next: inner.next.and_then(|next| next.times(&coefficient, self.0)),
        })
    }

    fn kronecker(&self, left: Cut, right: Cut, right_factor: &Vector) -> Result<Cut> {
        let scale = left.next?;
        let mut before = scale.times(&right.before, self.0)?;
        if !left.before.is_zero() {
            before = before.plus(
                &left.before.times(&right_factor.sum(self.0)?, self.0)?,
                self.0,
            )?;
        }
        Ok(Cut {
            before,
            next: right.next.and_then(|next| next.times(&scale, self.0)),
        })
    }
}
