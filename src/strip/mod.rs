//! The look of a vector of any length: which colour and how large, without the exact values.
//!
//! A [`Pattern`] is a grammar of runs, joins and repeats in which every node knows its own mix of
//! colours. [`walk`] descends only as far as pixels can show, so drawing costs what the screen holds.

mod mix;
mod pattern;
mod query;
mod viewport;
mod walk;

pub(crate) use mix::Mix;
pub(crate) use pattern::{Part, Pattern, Strip};
pub(crate) use query::Cell;
pub(crate) use viewport::Viewport;
pub(crate) use walk::Window;

#[cfg(test)]
mod tests;
