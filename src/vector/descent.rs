//! The way from a vector down to one of its entries. Each question about an entry folds over it.

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Blocks, Entrywise, Measure, Operation, Vector};
use crate::algebra::integer::to_index;

pub(super) enum Visit<'a> {
    /// A node that is not opened, and the position in it.
    End(&'a Vector, BigUint),
    Part(&'a Blocks, usize),
    /// With the right factor. The visits of the left factor follow, then those of the right one.
    Kronecker(&'a Vector),
    Entrywise(&'a Entrywise, usize),
}

impl Vector {
    /// The nodes that go into the entry at a position, each before its operands.
    pub(super) fn descend<'a>(
        &'a self,
        position: &BigUint,
        measure: Measure,
        ends_at: impl Fn(&Self) -> bool,
    ) -> impl Iterator<Item = Visit<'a>> {
        let mut pending = vec![(self, position.clone())];
        std::iter::from_fn(move || {
            let (vector, mut position) = pending.pop()?;
            Some(match vector.operation() {
                _ if ends_at(vector) => Visit::End(vector, position),
                Operation::Ones => Visit::End(vector, position),
                Operation::Concatenation(blocks) => {
                    let at = blocks.enter(&mut position, measure);
                    pending.push((&blocks.parts()[at], position));
                    Visit::Part(blocks, at)
                }
                Operation::Kronecker { left, right, .. } => {
                    let (copy, within) = position.div_rem(right.count(measure));
                    pending.extend([(right, within), (left, copy)]);
                    Visit::Kronecker(right)
                }
                Operation::Entrywise(entrywise) => {
                    let at = to_index(&position);
                    pending.push((&entrywise.inner, position));
                    Visit::Entrywise(entrywise, at)
                }
            })
        })
    }

    /// Whether the entries follow no pattern that a sum or a count could use.
    pub(super) fn is_opaque(&self) -> bool {
        self.is_single() || matches!(self.operation(), Operation::Entrywise(_))
    }
}

/// A question about an entry, answered from the inside out.
pub(super) trait Fold {
    type Answer;
    type Error;

    fn end(&self, vector: &Vector, position: BigUint) -> Result<Self::Answer, Self::Error>;

    fn part(
        &self,
        blocks: &Blocks,
        at: usize,
        inner: Self::Answer,
    ) -> Result<Self::Answer, Self::Error>;

    fn kronecker(
        &self,
        left: Self::Answer,
        right: Self::Answer,
        right_factor: &Vector,
    ) -> Result<Self::Answer, Self::Error>;

    /// A fold that ends at opaque nodes never gets here.
    fn entrywise(
        &self,
        _: &Entrywise,
        _at: usize,
        inner: Self::Answer,
    ) -> Result<Self::Answer, Self::Error> {
        Ok(inner)
    }

    fn over<'a>(
        &self,
        visits: impl Iterator<Item = Visit<'a>>,
    ) -> Result<Self::Answer, Self::Error> {
        let mut answers = Vec::new();
        let pop = |answers: &mut Vec<_>| answers.pop().expect("operands come before their node");
        for visit in visits.collect::<Vec<_>>().into_iter().rev() {
            let answer = match visit {
                Visit::End(vector, position) => self.end(vector, position),
                Visit::Part(blocks, at) => self.part(blocks, at, pop(&mut answers)),
                Visit::Kronecker(right) => {
                    self.kronecker(pop(&mut answers), pop(&mut answers), right)
                }
                Visit::Entrywise(entrywise, at) => self.entrywise(entrywise, at, pop(&mut answers)),
            };
            answers.push(answer?);
        }
        Ok(pop(&mut answers))
    }
}
