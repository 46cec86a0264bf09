//! Where a part of a vector occurs in the whole.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::descent::Visit;
use super::{Measure, Operation, Vector};

/// Products of single entries unfold into exponentially many nodes, so a search gives up here.
const MOST_VISITS: usize = 50_000;

/// Entry i of the part goes into entry `start + i · stride` of the whole.
struct Occurrence<'a> {
    part: &'a Vector,
    start: BigUint,
    stride: BigUint,
}

impl<'a> Occurrence<'a> {
    fn within(&self, part: &'a Vector, start: &BigUint) -> Self {
        Self {
            part,
            start: &self.start + start * &self.stride,
            stride: self.stride.clone(),
        }
    }

    /// From left to right. `skips_zeros` leaves out what a zero scales.
    fn operands(&self, skips_zeros: bool) -> Vec<Self> {
        match self.part.operation() {
            Operation::Ones => Vec::new(),
            Operation::Concatenation(blocks) => {
                let starts = blocks.running_totals(Measure::All);
                let part = |at: usize| self.within(&blocks.parts()[at], &starts[at]);
                if skips_zeros {
                    blocks.supported().map(part).collect()
                } else {
                    (0..blocks.parts().len()).map(part).collect()
                }
            }
            Operation::Kronecker { left, right, .. } => {
                let copy = if skips_zeros {
                    left.next_nonzero(&BigUint::ZERO)
                } else {
                    Some(BigUint::ZERO)
                };
                let left = Self {
                    stride: &self.stride * right.length(),
                    ..self.within(left, &BigUint::ZERO)
                };
                [left]
                    .into_iter()
                    .chain(copy.map(|copy| self.within(right, &(copy * right.length()))))
                    .collect()
            }
            Operation::Entrywise(entrywise) => vec![self.within(&entrywise.inner, &BigUint::ZERO)],
        }
    }
}

impl Vector {
    /// One occurrence of each node that `operands` leads to, depth first from the last operand.
    fn occurrences<'a>(
        &'a self,
        operands: impl Fn(&Occurrence<'a>) -> Vec<Occurrence<'a>>,
    ) -> impl Iterator<Item = Occurrence<'a>> {
        let mut pending = vec![Occurrence {
            part: self,
            start: BigUint::ZERO,
            stride: 1u8.into(),
        }];
        let mut seen = BTreeSet::new();
        std::iter::from_fn(move || {
            let next =
                std::iter::from_fn(|| pending.pop()).find(|next| seen.insert(next.part.id()))?;
            pending.extend(operands(&next));
            Some(next)
        })
    }

    /// The first entry of a part that goes into an entry of this vector.
    pub(crate) fn index_in_part(&self, index: &BigUint, part: &Self) -> Option<BigUint> {
        let ends_at = |vector: &Self| vector.id() == part.id() || vector.length() < part.length();
        self.descend(index, Measure::All, ends_at)
            .take(MOST_VISITS)
            .find_map(|visit| match visit {
                Visit::End(vector, index) if vector.id() == part.id() => Some(index),
                _ => None,
            })
    }

    /// The first entry of this vector that an entry of a part goes into.
    pub(crate) fn index_of_part(&self, part: &Self, index: &BigUint) -> Option<BigUint> {
        let from_the_left = |occurrence: &_| {
            Occurrence::operands(occurrence, false)
                .into_iter()
                .rev()
                .collect()
        };
        let found = self
            .occurrences(from_the_left)
            .find(|occurrence| occurrence.part.id() == part.id())?;
        Some(found.start + found.stride * index)
    }

    /// For each forcing term that no zero wipes out, an entry that it enters.
    pub(crate) fn forced_indices(&self) -> BTreeSet<BigUint> {
        // From the right, since the last entry often takes in many at once.
        let forced = |occurrence: &_| {
            Occurrence::operands(occurrence, true)
                .into_iter()
                .filter(|operand| operand.part.0.has_addends)
                .collect()
        };
        let index = |occurrence: Occurrence| {
            let Operation::Entrywise(entrywise) = occurrence.part.operation() else {
                return None;
            };
            let last = entrywise.addends.as_ref()?.support().pop()?.end - 1;
            Some(occurrence.start + occurrence.stride * last)
        };
        self.occurrences(forced).filter_map(index).collect()
    }
}
