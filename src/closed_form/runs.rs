//! The entrywise product of layers that are constant over runs of indices.

use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Value};

/// The value of a layer at an index, and the first later index where it may differ.
pub(super) type Run = (Value, u64);

/// The end of the aligned stretch of `2^width` indices that holds this one.
pub(super) fn aligned_end(index: u64, width: usize) -> u64 {
    ((index >> width) + 1) << width
}

/// A layer that is `value` at the last index of each stretch of `2^width`, and zero elsewhere.
pub(super) fn only_last(value: &Value, index: u64, width: usize) -> Run {
    let end = aligned_end(index, width);
    if index + 1 == end {
        (value.clone(), end)
    } else {
        (Value::ZERO, end - 1)
    }
}

/// Lists the product of the layers `0 .. count`. A run of one layer shares its partial product with
/// all the runs of later layers under it, so the coarsest layer should come first.
pub(super) fn multiply(
    count: usize,
    length: u64,
    run_at: impl Fn(usize, u64) -> Result<Run>,
    sink: &mut dyn Sink,
    budget: &Budget,
) -> Result<()> {
    Product {
        count,
        run_at: &run_at,
        sink,
        budget,
    }
    .over(0, 0, length, &Value::ONE)
}

struct Product<'a> {
    count: usize,
    run_at: &'a dyn Fn(usize, u64) -> Result<Run>,
    sink: &'a mut dyn Sink,
    budget: &'a Budget,
}

impl Product<'_> {
    fn over(&mut self, layer: usize, mut start: u64, end: u64, so_far: &Value) -> Result<()> {
        if layer == self.count {
            return (start..end).try_for_each(|index| self.sink.entry(index, so_far));
        }
        while start < end {
            let (value, run_end) = (self.run_at)(layer, start)?;
            let stop = run_end.min(end);
            if !value.is_zero() {
                self.over(layer + 1, start, stop, &so_far.times(&value, self.budget)?)?;
            }
            start = stop;
        }
        Ok(())
    }
}
