//! Which term of which sequence an expression asks for.

/// One index, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Index {
    pub(crate) n: i64,
    pub(crate) k: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TermId {
    /// Its place among the sequences of a system.
    pub(crate) sequence: usize,
    pub(crate) index: Index,
}

/// Of the first sequence, with one index.
impl From<i64> for TermId {
    fn from(n: i64) -> Self {
        Self {
            sequence: 0,
            index: Index { n, k: None },
        }
    }
}
