//! Exact questions to a strip: what is at an index, and where the next entry is that is not zero.

use num_bigint::BigUint;
use num_traits::Zero;

use super::Strip;
use super::pattern::{Body, Part};
use crate::algebra::Magnitude;
use crate::markup::Ink;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) ink: Ink,
    pub(crate) magnitude: Magnitude,
}

impl Strip {
    /// The look of the entry at an index below the length.
    pub(crate) fn at(&self, index: &BigUint) -> Cell {
        let (mut part, mut rest) = (self.root, index.clone());
        loop {
            let inner = match &self.pattern.node(part).body {
                &Body::Run(own) => {
                    return Cell {
                        ink: part.ink.filter(|_| own != Ink::Zero).unwrap_or(own),
                        magnitude: part.gain(),
                    };
                }
                &Body::Repeat(inner) => {
                    rest %= &self.pattern.node(inner).length;
                    Some(inner)
                }
                Body::Join(parts) => self.ordered(parts).find(|&inner| {
                    let length = &self.pattern.node(inner).length;
                    let holds_it = rest < *length;
                    if !holds_it {
                        rest -= length;
                    }
                    holds_it
                }),
            };
            let Some(inner) = inner else {
                return Cell {
                    ink: Ink::Zero,
                    magnitude: Magnitude::default(),
                };
            };
            part = inner.within(part);
        }
    }

    /// The first index from `from` on whose entry is not zero.
    pub(crate) fn next_filled(&self, from: &BigUint) -> Option<BigUint> {
        let mut pending: Vec<(Part, BigUint)> = vec![(self.root, BigUint::zero())];
        while let Some((part, start)) = pending.pop() {
            let node = self.pattern.node(part);
            let mut end = &start + &node.length;
            if !node.mix.has_entries || end <= *from {
                continue;
            }
            match &node.body {
                Body::Run(_) => return Some(start.max(from.clone())),
                Body::Join(parts) => pending.extend(self.ordered(parts).rev().map(|inner| {
                    end -= &self.pattern.node(inner).length;
                    (inner, end.clone())
                })),
                &Body::Repeat(inner) => {
                    let period = &self.pattern.node(inner).length;
                    let copy = if *from > start {
                        from - (from - &start) % period
                    } else {
                        start
                    };
                    pending.extend(
                        [&copy + period, copy]
                            .into_iter()
                            .filter(|copy| *copy < end)
                            .map(|copy| (inner, copy)),
                    );
                }
            }
        }
        None
    }

    /// The last index up to `from` whose entry is not zero.
    pub(crate) fn previous_filled(&self, from: &BigUint) -> Option<BigUint> {
        let last = self.length() - 1u8;
        self.clone()
            .reversed()
            .next_filled(&(&last - from))
            .map(|found| last - found)
    }

    /// The indices of the entries that are not zero.
    pub(crate) fn filled(&self) -> impl Iterator<Item = BigUint> {
        self.filled_from(&BigUint::ZERO)
    }

    pub(crate) fn filled_from(&self, from: &BigUint) -> impl Iterator<Item = BigUint> + use<'_> {
        std::iter::successors(self.next_filled(from), |found| {
            self.next_filled(&(found + 1u8))
        })
    }

    /// The share of the entries that is not zero.
    pub(crate) fn filled_share(&self) -> f64 {
        self.pattern.node(self.root).mix.filled
    }
}
