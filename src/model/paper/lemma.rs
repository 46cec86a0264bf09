//! xₙ = aₙ(bₙ × xₙ₋₁) + cₙ for vectors, with masks bₙ of zeros and ones, for Lemma 2.1.

use crate::algebra::{Budget, Result, Value};

/// Entry `index` of the k-th vector of a sequence. A rule, since there may be a million entries.
pub(crate) type Entries = Box<dyn Fn(usize, usize, &Budget) -> Result<Value>>;

pub(crate) struct Lemma {
    pub(crate) n: usize,
    pub(crate) x1: Vec<Value>,
    pub(crate) a: Entries,
    pub(crate) c: Entries,
    masks: Vec<Vec<bool>>,
    lengths: Vec<usize>,
}

impl Lemma {
    /// The lengths of x₁, x₂, … when the masks are used in turn, as far as they fit a machine word.
    pub(crate) fn lengths(first: usize, masks: &[Vec<bool>]) -> impl Iterator<Item = usize> {
        let mut masks = masks.iter().cycle();
        std::iter::successors(Some(first), move |length| {
            length.checked_mul(masks.next()?.len())
        })
    }

    pub(crate) fn new(
        n: usize,
        x1: Vec<Value>,
        masks: Vec<Vec<bool>>,
        a: Entries,
        c: Entries,
    ) -> Self {
        let lengths = Self::lengths(x1.len(), &masks).take(n).collect();
        Self {
            n,
            x1,
            a,
            c,
            masks,
            lengths,
        }
    }

    pub(crate) fn length_of(&self, k: usize) -> usize {
        self.lengths[k - 1]
    }

    pub(crate) fn mask(&self, k: usize) -> &[bool] {
        &self.masks[(k - 2) % self.masks.len()]
    }
}
