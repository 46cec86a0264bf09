//! Sequences with their stated values and guarded equations, and the constants that they share.

use std::collections::BTreeMap;

use super::equation::Equation;
use crate::algebra::Value;
use crate::eval::{Index, TermId};
use crate::markup::{Math, math};
use crate::syntax::SequenceName;

/// How far the last index may be from the first.
pub(crate) const MOST_STEPS: i64 = 10_000;

#[derive(Clone)]
pub(crate) struct System {
    /// Terms name them by their place here.
    pub(super) sequences: Vec<Sequence>,
    pub(super) constants: Vec<(char, Value)>,
}

#[derive(Clone)]
pub(super) struct Sequence {
    pub(super) name: SequenceName,
    /// Those that take precedence come first.
    pub(super) equations: Vec<Equation>,
    /// A stated value beats the equations.
    pub(super) stated: BTreeMap<Index, Value>,
    /// The index, or the row, from which it is shown.
    pub(super) first: i64,
}

impl Sequence {
    /// The index from which terms are computed.
    pub(super) fn base(&self) -> i64 {
        self.stated
            .keys()
            .next()
            .map_or(self.first, |lowest| lowest.n.min(self.first))
    }

    /// The index after the last stated value.
    pub(super) fn after_stated(&self) -> i64 {
        self.stated
            .keys()
            .next_back()
            .map_or(self.first, |last| last.n + 1)
    }
}

impl System {
    pub(crate) fn stated(&self, term: TermId) -> Option<&Value> {
        self.sequences[term.sequence].stated.get(&term.index)
    }

    /// Whether the step to one term may use another. A sequence with one index looks only back.
    pub(crate) fn may_use(&self, term: TermId, used: TermId) -> bool {
        let is_inside = used.index.n >= self.sequences[used.sequence].base()
            && used.index.k.is_none_or(|k| k >= 0);
        let is_ordered = used.sequence == term.sequence && term.index.k.is_none();
        is_inside && (!is_ordered || used.index.n < term.index.n)
    }

    pub(crate) fn term_name(&self, term: TermId) -> Math {
        let name = &self.sequences[term.sequence].name;
        match term.index.k {
            Some(k) => name.at(math!("#,#", term.index.n, k)),
            None => name.at(term.index.n),
        }
    }
}
