//! Which term of which sequence an expression asks for.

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
