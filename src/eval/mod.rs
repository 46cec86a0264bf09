//! Expression tree → value: a number or polynomial, or in vector notation an array of them.

mod error;
mod formula;
mod function;
mod scalar;
mod statement;
pub(crate) mod vectors;

pub(crate) use formula::{Formula, read_map, read_number, read_sequence};
pub(crate) use scalar::Place;
pub(crate) use statement::Statement;

/// The longest array in vector notation.
const MOST_ENTRIES: usize = 1 << 16;
/// Every level of a vector expression is a strip, and more could not be read.
const MAX_HEIGHT: usize = 60;

#[cfg(test)]
mod tests;
