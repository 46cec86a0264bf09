//! The entries that are not zero. Each node knows how many it has, so they can be counted and found
//! at any length.

use std::convert::Infallible;

use num_bigint::BigUint;

use super::descent::Fold;
use super::{Blocks, Entrywise, Measure, Operation, Vector};
use crate::algebra::integer::to_index;
use crate::algebra::{Budget, MILLION, Size};

/// For listing one entrywise node.
const LISTING_WORK: u64 = 1500 * MILLION;

impl Vector {
    /// For all the single entries of a vector that are sums, and so may cancel.
    pub(crate) const SINGLES_WORK: u64 = 150 * MILLION;

    pub(crate) fn count(&self, measure: Measure) -> &BigUint {
        match measure {
            Measure::All => self.length(),
            Measure::Nonzero => self.nonzero_count(),
        }
    }

    /// An entry that is too much work to compute counts as not zero.
    pub(crate) fn nonzero_count(&self) -> &BigUint {
        if let Some(count) = self.0.nonzero_count.get() {
            return count;
        }
        let singles = Budget::new(Self::SINGLES_WORK);
        let Ok(()) = self.bottom_up::<Infallible>(
            |vector| vector.0.nonzero_count.get().is_some(),
            |vector, need| match vector.operation() {
                Operation::Concatenation(blocks) if !blocks.is_counted() => {
                    blocks.parts().iter().for_each(need)
                }
                Operation::Kronecker { left, right, .. } => {
                    [left, right].into_iter().for_each(need)
                }
                Operation::Entrywise(entrywise) if vector.is_single() => need(&entrywise.inner),
                _ => {}
            },
            |vector| {
                vector
                    .0
                    .nonzero_count
                    .get_or_init(|| vector.count_in_operands(&singles));
                Ok(())
            },
        );
        self.nonzero_count()
    }

    /// False as long as nothing has asked for [`Self::nonzero_count`].
    pub(super) fn is_known_to_be_zero(&self) -> bool {
        self.0.nonzero_count.get() == Some(&BigUint::ZERO)
    }

    fn count_in_operands(&self, singles: &Budget) -> BigUint {
        match self.operation() {
            Operation::Ones => self.length().clone(),
            Operation::Concatenation(blocks) => blocks.nonzero_before(blocks.parts().len()),
            Operation::Kronecker { left, right, .. } => {
                left.nonzero_count() * right.nonzero_count()
            }
            Operation::Entrywise(entrywise) => {
                self.nonzero_indices(entrywise, singles).len().into()
            }
        }
    }

    /// The sizes of the entries, if this is an entrywise node and they are not too much work.
    pub(crate) fn listed_sizes(&self, singles: &Budget) -> Option<&[Size]> {
        let Operation::Entrywise(entrywise) = self.operation() else {
            return None;
        };
        let list = || {
            if self.is_single() {
                return self
                    .sum(singles)
                    .ok()
                    .map(|entry| [Size::of(&entry)].into());
            }
            let mut sizes = vec![Size::Zero; to_index(self.length())];
            let mut note = |index: u64, entry: &_| {
                sizes[index as usize] = Size::of(entry);
                Ok(())
            };
            self.list(&mut note, &Budget::new(LISTING_WORK))
                .ok()
                .map(|()| sizes.into())
        };
        entrywise.sizes.get_or_init(list).as_deref()
    }

    fn nonzero_indices<'a>(&self, entrywise: &'a Entrywise, singles: &Budget) -> &'a [u32] {
        entrywise.nonzero_indices.get_or_init(|| {
            let sizes = self.listed_sizes(singles);
            let indices = 0..to_index(self.length()) as u32;
            indices
                .filter(|&index| sizes.is_none_or(|sizes| sizes[index as usize] != Size::Zero))
                .collect()
        })
    }

    /// Those indices, if this is an entrywise node that has been counted.
    fn known_nonzero_indices(&self) -> Option<&[u32]> {
        let Operation::Entrywise(entrywise) = self.operation() else {
            return None;
        };
        entrywise.nonzero_indices.get().map(|indices| &**indices)
    }

    /// How many of the first `count` entries are not zero.
    pub(crate) fn nonzero_before(&self, count: &BigUint) -> BigUint {
        let all = self.nonzero_count();
        if count == self.length() {
            return all.clone();
        }
        let Ok((before, _)) = Rank.over(self.descend(count, Measure::All, Self::is_opaque));
        before
    }

    /// The index of the entry that has this many before it that are not zero, and is not zero
    /// itself.
    pub(crate) fn nth_nonzero(&self, rank: &BigUint) -> Option<BigUint> {
        (rank < self.nonzero_count()).then(|| {
            let Ok(index) = Index.over(self.descend(rank, Measure::Nonzero, Self::is_opaque));
            index
        })
    }

    /// The first index from `from` on whose entry is not zero.
    pub(crate) fn next_nonzero(&self, from: &BigUint) -> Option<BigUint> {
        self.nth_nonzero(&self.nonzero_before(from))
    }

    /// The last index up to `to` whose entry is not zero.
    pub(crate) fn previous_nonzero(&self, to: &BigUint) -> Option<BigUint> {
        let count =
            Some(self.nonzero_before(&(to + 1u8))).filter(|count| *count != BigUint::ZERO)?;
        self.nth_nonzero(&(count - 1u8))
    }
}

/// How many entries before an index are not zero, and whether the one at it is not.
struct Rank;

impl Fold for Rank {
    type Answer = (BigUint, bool);
    type Error = Infallible;

    fn end(&self, vector: &Vector, position: BigUint) -> Result<Self::Answer, Infallible> {
        Ok(match vector.known_nonzero_indices() {
            Some(indices) => {
                let found = indices.binary_search(&(to_index(&position) as u32));
                (found.unwrap_or_else(|before| before).into(), found.is_ok())
            }
            None => (position, *vector.nonzero_count() != BigUint::ZERO),
        })
    }

    fn part(
        &self,
        blocks: &Blocks,
        at: usize,
        (within, is_nonzero): Self::Answer,
    ) -> Result<Self::Answer, Infallible> {
        let before = blocks.nonzero_before(at);
        let is_supported = blocks.support().iter().any(|stretch| stretch.contains(&at));
        Ok(if is_supported {
            (before + within, is_nonzero)
        } else {
            (before, false)
        })
    }

    fn kronecker(
        &self,
        left: Self::Answer,
        right: Self::Answer,
        right_factor: &Vector,
    ) -> Result<Self::Answer, Infallible> {
        let before = left.0 * right_factor.nonzero_count();
        Ok(if left.1 {
            (before + right.0, right.1)
        } else {
            (before, false)
        })
    }
}

/// The index that a descent among the entries that are not zero has come to.
struct Index;

impl Fold for Index {
    type Answer = BigUint;
    type Error = Infallible;

    fn end(&self, vector: &Vector, rank: BigUint) -> Result<BigUint, Infallible> {
        Ok(match vector.known_nonzero_indices() {
            Some(indices) => indices[to_index(&rank)].into(),
            None => rank,
        })
    }

    fn part(&self, blocks: &Blocks, at: usize, within: BigUint) -> Result<BigUint, Infallible> {
        Ok(within + &blocks.running_totals(Measure::All)[at])
    }

    fn kronecker(
        &self,
        copy: BigUint,
        within: BigUint,
        right_factor: &Vector,
    ) -> Result<BigUint, Infallible> {
        Ok(copy * right_factor.length() + within)
    }
}
