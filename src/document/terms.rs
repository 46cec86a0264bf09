//! A view's sequence.

use std::ops::Range;

use num_bigint::BigInt;

use crate::algebra::{Magnitude, Number, Size, Value};
use crate::markup::{Ink, Math};
use crate::syntax::Diagnostic;

pub(crate) struct Terms {
    /// The index of the first.
    pub(crate) first: i64,
    pub(crate) numbers: Vec<Number>,
    /// The index of each, if some between them have no value.
    pub(crate) sparse_indices: Option<Vec<i64>>,
    /// Whether they reach the last index.
    pub(crate) is_whole: bool,
    /// Whether they end early because a term has both a symbol and a number without an exact form.
    pub(crate) needs_numbers: bool,
    /// What is to be said of them, such as from where on they are rounded.
    pub(crate) notes: Vec<String>,
    /// The key to blame and the cause, if the next term does not exist.
    pub(crate) refusal: Option<(&'static str, Diagnostic)>,
    /// Of a system: all its sequences, this one too.
    pub(crate) sequences: Vec<NamedTerms>,
}

/// One of the sequences that share a table and a plot.
pub(crate) struct NamedTerms {
    /// Its name as it was typed, and its general term.
    pub(crate) word: String,
    pub(crate) term: Math,
    pub(crate) ink: Ink,
    pub(crate) first: i64,
    pub(crate) numbers: Vec<Number>,
}

impl NamedTerms {
    pub(crate) fn at(&self, index: i64) -> Option<&Number> {
        self.numbers.get(usize::try_from(index - self.first).ok()?)
    }

    /// From the first index of any to the last.
    pub(crate) fn indices_of(sequences: &[Self]) -> Range<i64> {
        let with_terms = || {
            sequences
                .iter()
                .filter(|sequence| !sequence.numbers.is_empty())
        };
        let first = with_terms().map(|sequence| sequence.first).min();
        let end = with_terms()
            .map(|sequence| sequence.first + sequence.numbers.len() as i64)
            .max();
        first.unwrap_or(0)..end.unwrap_or(0)
    }
}

/// For a plot, if all are real; `None` in it is a zero.
pub(super) fn sizes(numbers: &[Number]) -> Option<Vec<Option<Magnitude>>> {
    let size = |number: &Number| match number.size() {
        Size::Zero => Some(None),
        Size::Real(magnitude) => Some(Some(magnitude)),
        Size::Unknown => None,
    };
    numbers.iter().map(size).collect()
}

impl Terms {
    pub(crate) fn exact(first: i64, values: Vec<Value>, is_whole: bool) -> Self {
        Self {
            first,
            numbers: values.into_iter().map(Number::Exact).collect(),
            sparse_indices: None,
            is_whole,
            needs_numbers: false,
            notes: Vec::new(),
            refusal: None,
            sequences: Vec::new(),
        }
    }

    pub(crate) fn indices(&self) -> Vec<i64> {
        match &self.sparse_indices {
            Some(indices) => indices.clone(),
            None => (self.first..).take(self.numbers.len()).collect(),
        }
    }

    /// See [`sizes`].
    pub(crate) fn sizes(&self) -> Option<Vec<Option<Magnitude>>> {
        sizes(&self.numbers)
    }

    /// All of them, if all are there and exact.
    pub(crate) fn values(&self) -> Option<Vec<Value>> {
        if !self.is_whole || self.sparse_indices.is_some() {
            return None;
        }
        self.numbers
            .iter()
            .map(|number| number.as_exact().cloned())
            .collect()
    }
}

/// The first terms with commas, to search the On-Line Encyclopedia of Integer Sequences with.
/// `None` stands for a term that is not whole.
pub(crate) fn oeis_query(terms: impl Iterator<Item = Option<BigInt>>) -> Option<String> {
    const MOST_TERMS: usize = 14;
    /// Its entries list only so many digits.
    const MOST_BITS: u64 = 400;
    let whole: Vec<BigInt> = terms.take(MOST_TERMS).collect::<Option<_>>()?;
    let mut bits = 0;
    let short = whole.iter().take_while(|term| {
        bits += term.bits();
        bits < MOST_BITS
    });
    let texts: Vec<String> = short.map(ToString::to_string).collect();
    (texts.len() > 2).then(|| texts.join(","))
}
