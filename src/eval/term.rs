//! Which term of which sequence an expression asks for.

use super::exact::value_of;
use crate::algebra::{Budget, Value};
use crate::syntax::Expr;

/// One index, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Index {
    pub(crate) n: i64,
    pub(crate) k: Option<i64>,
}

/// Terms sort by their index first, so that those of one step or row stand together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TermId {
    pub(crate) index: Index,
    /// Its place among the sequences of a system.
    pub(crate) sequence: usize,
}

impl TermId {
    /// `None` unless each index is a whole number.
    pub(crate) fn at(
        sequence: usize,
        indices: &[Expr],
        letters: &[(char, Value)],
        budget: &Budget,
    ) -> Option<Self> {
        let whole = |index| value_of(index, letters, budget).ok()?.to_whole();
        let k = match indices.get(1) {
            Some(second) => Some(whole(second)?),
            None => None,
        };
        let index = Index {
            n: whole(&indices[0])?,
            k,
        };
        Some(Self { sequence, index })
    }

    pub(crate) fn new(sequence: usize, n: i64) -> Self {
        Self {
            sequence,
            index: Index { n, k: None },
        }
    }

    /// Of a sequence with two indices.
    pub(crate) fn cell(sequence: usize, n: i64, k: i64) -> Self {
        Self {
            sequence,
            index: Index { n, k: Some(k) },
        }
    }
}

/// Of the first sequence, with one index.
impl From<i64> for TermId {
    fn from(n: i64) -> Self {
        Self::new(0, n)
    }
}
