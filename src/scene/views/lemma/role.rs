//! The three kinds of vector that the lemma multiplies.

use crate::algebra::{Budget, Result, Value};
use crate::markup::Ink;
use crate::paper::lemma::Lemma;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Start,
    Factor,
    Forcing,
}

impl Role {
    /// What stands at level k of the band that starts at level `source`.
    pub(super) fn in_band(source: usize, k: usize) -> Self {
        match source {
            _ if k > source => Self::Factor,
            1 => Self::Start,
            _ => Self::Forcing,
        }
    }

    pub(super) fn letter(self) -> char {
        match self {
            Self::Start => 'x',
            Self::Factor => 'a',
            Self::Forcing => 'c',
        }
    }

    pub(super) fn ink(self) -> Ink {
        match self {
            Self::Start => Ink::Start,
            Self::Factor => Ink::Primary,
            Self::Forcing => Ink::Forcing,
        }
    }

    /// The entry of x₁, aₖ or cₖ that an index of the k-th or a later vector meets.
    pub(super) fn entry(
        self,
        lemma: &Lemma,
        k: usize,
        index: usize,
        budget: &Budget,
    ) -> Result<Value> {
        let own = index % lemma.length_of(k);
        match self {
            Self::Start => Ok(lemma.x1[own].clone()),
            Self::Factor => (lemma.a)(k, own, budget),
            Self::Forcing => (lemma.c)(k, own, budget),
        }
    }
}
