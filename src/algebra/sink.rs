//! Passing on the entries of a vector that is too long to hold.

use super::integer::wrapping_product;
use super::{Budget, Result, Value};

/// Receives entries with their indices, in any order. Zeros may be skipped, and an entry that is a
/// sum may come in parts.
pub(crate) trait Sink {
    fn entry(&mut self, index: u64, entry: &Value) -> Result<()>;

    /// Whole numbers at consecutive indices.
    fn wholes(&mut self, start: u64, entries: &[i128]) -> Result<()> {
        one_by_one(self, start, entries)
    }
}

/// Whether an entry should be passed on at once, out of order. A deep listing would otherwise hold
/// one such value for each level.
#[inline(always)]
pub(crate) fn is_too_long_to_hold(entry: &Value) -> bool {
    entry.to_whole::<i128>().is_none() && entry.bytes() > 1024
}

pub(crate) fn one_by_one(
    sink: &mut (impl Sink + ?Sized),
    start: u64,
    entries: &[i128],
) -> Result<()> {
    (start..)
        .zip(entries)
        .try_for_each(|(index, &entry)| sink.entry(index, &Value::Number(entry.into())))
}

impl<F: FnMut(u64, &Value) -> Result<()>> Sink for F {
    fn entry(&mut self, index: u64, entry: &Value) -> Result<()> {
        self(index, entry)
    }
}

/// Entries that are listed many times over, each time with another scale.
pub(crate) struct Block {
    entries: Vec<Value>,
    /// The same, if all are this short. Then no product needs a check of its own.
    short: Option<Vec<i32>>,
    products: Vec<i128>,
}

impl Block {
    pub(crate) fn new(entries: Vec<Value>) -> Self {
        Self {
            short: entries.iter().map(Value::to_whole).collect(),
            products: vec![0; entries.len()],
            entries,
        }
    }

    /// The first entry has the index `start`.
    pub(crate) fn list_times(
        &mut self,
        scale: &Value,
        start: u64,
        sink: &mut dyn Sink,
        budget: &Budget,
    ) -> Result<()> {
        let whole = scale
            .to_whole::<i128>()
            .filter(|whole| whole.unsigned_abs() < 1 << 95);
        let (Some(short), Some(scale)) = (&self.short, whole) else {
            return (start..)
                .zip(&self.entries)
                .try_for_each(|(index, entry)| sink.entry(index, &scale.times(entry, budget)?));
        };
        for (product, &entry) in self.products.iter_mut().zip(short) {
            *product = wrapping_product(scale, entry.into());
        }
        sink.wholes(start, &self.products)
    }
}
