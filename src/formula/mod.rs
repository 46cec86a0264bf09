//! Typed text → expression → value, with errors that mark a place and offer the likely readings.
//!
//! The stages are [`fold`] (one spelling for each sign), [`token`], [`comma`] (decimal, grouping or
//! separating), [`label`], [`list`] or [`map`], [`parser`] and [`evaluate`]. [`field`] runs them in turn.

mod comma;
mod diagnostic;
mod evaluate;
mod expr;
mod field;
mod fold;
mod function;
mod label;
mod list;
mod map;
mod parser;
pub(crate) mod token;
pub(crate) mod word;

pub(crate) use diagnostic::{Diagnostic, Source, Span};
pub(crate) use evaluate::Place;
pub(crate) use expr::Indices;
pub(crate) use field::{Formula, read_map, read_number, read_sequence};

/// The most characters in one field.
pub(crate) const MAX_LENGTH: usize = 100_000;
/// The deepest nesting of brackets, signs and powers.
pub(crate) const MAX_DEPTH: usize = 200;

#[cfg(test)]
mod tests;
