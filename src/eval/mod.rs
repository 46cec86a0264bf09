//! Expression tree → value: a number or polynomial, or in vector notation an array of them.

mod affine;
mod approximate;
mod calculator;
mod elementary;
mod error;
mod evaluator;
mod exact;
mod floats;
mod formula;
mod fractions;
mod function;
pub(crate) mod identities;
mod real;
mod statement;
mod term;
pub(crate) mod vectors;

pub(crate) use affine::{Affine, InUnknown};
pub(crate) use approximate::{Approximate, number_of, sign_of};
pub(crate) use calculator::Calculator;
pub(crate) use elementary::on_unit_circle;
pub(crate) use error::Undefined;
pub(crate) use evaluator::{Computed, Domain, Evaluator, Failure};
pub(crate) use exact::{Exact, value_of};
pub(crate) use floats::Floats;
pub(crate) use formula::{
    DOUBTFUL_LETTERS, Formula, Place, read_map, read_number, read_sequence, read_terms,
    read_triangle,
};
pub(crate) use fractions::Fractions;
pub(crate) use statement::Statement;
pub(crate) use term::{Index, TermId};

/// The longest array in vector notation.
const MOST_ENTRIES: usize = 1 << 16;
/// Every level of a vector expression is a strip, and more could not be read.
const MAX_HEIGHT: usize = 60;

#[cfg(test)]
mod tests;
