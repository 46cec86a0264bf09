//! The second route: the one vector type.
//!
//! A [`Vector`] is a graph of shared nodes in the paper's own operations, so it can have 2⁴⁰⁹⁶
//! entries. Each question about it is answered once, over that graph:
//!
//! | Question | Module |
//! |---|---|
//! | an entry, and its factors | [`entry`] |
//! | the sum of all or of a range | [`sum`] |
//! | all entries | [`list`] |
//! | which entries are not zero | [`nonzero`] |
//! | where a part occurs in the whole | [`occurrence`] |
//!
//! Graphs may be thousands of nodes deep, so none of these recurses over one. Indices count from 0.

mod blocks;
mod coefficient;
mod descent;
mod entry;
mod graph;
mod last;
mod list;
mod nonzero;
mod occurrence;
pub(crate) mod paper;
pub(crate) mod rule;
mod sum;

pub(crate) use blocks::{Blocks, Measure};
pub(crate) use coefficient::{Coefficient, Coefficients, Label, Listed};
pub(crate) use entry::{Factor, Factors};
pub(crate) use graph::{Entrywise, NodeId, Operation, Side, Vector};

#[cfg(test)]
pub(crate) mod tests;
