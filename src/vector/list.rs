//! All entries, by the vector's definition. A partial product is shared by the entries under it.

use num_traits::ToPrimitive;

use super::{Entrywise, Measure, Operation, Vector};
use crate::algebra::sink::{Sink, is_too_long_to_hold};
use crate::algebra::{ArithmeticError, Budget, Result, Value};

/// What passing a node costs besides its arithmetic.
const NODE_COST: u64 = 10;

/// What happens to an entry on its way up through entrywise operations.
enum Pass<'a> {
    Entrywise(&'a Entrywise),
    /// The entries of the left factor of a Kronecker product, and the length of the right one.
    Copies(Vec<Value>, u64),
}

impl Vector {
    fn listed_length(&self) -> Result<u64> {
        self.length().to_u64().ok_or(ArithmeticError::TooLarge)
    }

    /// Each entry comes at most once, and zeros may be skipped.
    pub(crate) fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        self.listed_length()?;
        let mut pending = vec![(self, 0, Value::ONE)];
        while let Some((vector, offset, scale)) = pending.pop() {
            budget.charge(NODE_COST)?;
            match vector.operation() {
                _ if vector.is_known_to_be_zero() => {}
                Operation::Ones => (0..vector.listed_length()?)
                    .try_for_each(|index| sink.entry(offset + index, &scale))?,
                _ if vector.is_single() => {
                    sink.entry(offset, &scale.times(&vector.sum(budget)?, budget)?)?
                }
                Operation::Concatenation(blocks) => {
                    let starts = blocks.running_totals(Measure::All);
                    for at in blocks.supported().rev() {
                        let start =
                            offset + starts[at].to_u64().ok_or(ArithmeticError::TooLarge)?;
                        let part = &blocks.parts()[at];
                        let scale = scale.times(&blocks.coefficient(at, budget)?, budget)?;
                        if is_too_long_to_hold(&scale) && part.is_single() {
                            sink.entry(start, &scale.times(&part.sum(budget)?, budget)?)?;
                        } else {
                            pending.push((part, start, scale));
                        }
                    }
                }
                Operation::Kronecker { left, right, .. }
                    if left.is_single() || right.is_single() =>
                {
                    let (single, other) = if left.is_single() {
                        (left, right)
                    } else {
                        (right, left)
                    };
                    pending.push((other, offset, scale.times(&single.sum(budget)?, budget)?));
                }
                Operation::Kronecker { left, right, .. } => {
                    list_kronecker(
                        left,
                        right,
                        &scale,
                        &mut |index: u64, entry: &Value| sink.entry(offset + index, entry),
                        budget,
                    )?;
                }
                Operation::Entrywise(_) => {
                    vector.list_entrywise(
                        &mut |index: u64, entry: &Value| {
                            sink.entry(offset + index, &scale.times(entry, budget)?)
                        },
                        budget,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// For a vector that is short enough to hold.
    pub(crate) fn to_array(&self, budget: &Budget) -> Result<Vec<Value>> {
        let mut entries = vec![Value::ZERO; self.listed_length()? as usize];
        let mut store = |index: u64, entry: &Value| {
            entries[index as usize] = entry.clone();
            Ok(())
        };
        self.list(&mut store, budget).map(|()| entries)
    }

    /// Depth first from the innermost vector up, so that none on the way is stored.
    fn list_entrywise(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let mut passes = Vec::new();
        let mut innermost = self;
        loop {
            innermost = match innermost.operation() {
                Operation::Entrywise(entrywise) => {
                    passes.push(Pass::Entrywise(entrywise));
                    &entrywise.inner
                }
                Operation::Kronecker { left, right, .. } => {
                    passes.push(Pass::Copies(left.to_array(budget)?, right.listed_length()?));
                    right
                }
                Operation::Ones | Operation::Concatenation(_) => break,
            };
        }
        let is_ones = matches!(innermost.operation(), Operation::Ones);
        let first_entries = if is_ones {
            Vec::new()
        } else {
            innermost.to_array(budget)?
        };
        let mut pending = Vec::new();
        for index in 0..innermost.listed_length()? {
            pending.push((
                &passes[..],
                index,
                first_entries
                    .get(index as usize)
                    .cloned()
                    .unwrap_or(Value::ONE),
            ));
            while let Some((passes, index, entry)) = pending.pop() {
                budget.charge(NODE_COST)?;
                match passes {
                    [] => sink.entry(index, &entry)?,
                    [later @ .., Pass::Entrywise(entrywise)] => {
                        pending.push((
                            later,
                            index,
                            entrywise.apply(index as usize, entry, budget)?,
                        ));
                    }
                    [later @ .., Pass::Copies(scales, stride)] => {
                        for (scale, copy) in scales.iter().zip(0..) {
                            pending.push((
                                later,
                                copy * stride + index,
                                scale.times(&entry, budget)?,
                            ));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// Holds the shorter factor and streams the longer. Both have two entries or more, so the lengths
/// bound how deep this recurses.
fn list_kronecker(
    left: &Vector,
    right: &Vector,
    scale: &Value,
    sink: &mut dyn Sink,
    budget: &Budget,
) -> Result<()> {
    let stride = right.listed_length()?;
    let ((held, held_stride), (streamed, streamed_stride)) = if left.length() <= right.length() {
        ((left, stride), (right, 1))
    } else {
        ((right, 1), (left, stride))
    };
    let mut scales = Vec::new();
    let mut hold = |index: u64, entry: &Value| {
        scales.push((index * held_stride, entry.times(scale, budget)?));
        Ok(())
    };
    held.list(&mut hold, budget)?;
    let mut copy = |index: u64, entry: &Value| {
        scales.iter().try_for_each(|(start, scale)| {
            sink.entry(
                start + index * streamed_stride,
                &scale.times(entry, budget)?,
            )
        })
    };
    streamed.list(&mut copy, budget)
}
