//! Typed text → one expression tree, with errors that mark a place and offer the likely readings.
//!
//! The stages are [`fold`] (one spelling for each sign), [`token`], and the one grammar in
//! [`parser`]. For a field, [`comma`] (decimal, grouping or separating), [`label`], [`header`],
//! [`table`], [`list`] or [`map`] first find the formulas in its text; [`field`] runs them in turn.
//! For a rule, [`names`] first finds what its words stand for; [`rule`] runs that.

mod affine;
mod array;
mod build;
mod comma;
mod definition;
mod derivative;
mod diagnostic;
mod error;
mod expr;
pub(crate) mod field;
mod fold;
mod function;
mod header;
mod keyword;
mod label;
mod list;
mod map;
mod masks;
mod names;
mod parser;
mod print;
pub(crate) mod rule;
mod sign;
mod table;
mod token;
mod typeset;
mod word;

pub(crate) use affine::Progression;
pub(crate) use array::Array;
pub(crate) use definition::{Bound, Case, Definition, Named, Stated};
pub(crate) use diagnostic::{Diagnostic, Source, Span};
use error::SyntaxError;
pub(crate) use expr::{Expr, Fold, Form, Indices, Operator, Relation, Series};
pub(crate) use fold::{LINE_MARK, TAB_MARK};
pub(crate) use function::{Function, VectorFunction};
pub(crate) use masks::parse_masks;
pub(crate) use typeset::{SequenceName, Typesetter};

/// The most characters in one field.
pub(crate) const MAX_LENGTH: usize = 100_000;
/// The deepest nesting of brackets, signs and powers.
pub(crate) const MAX_DEPTH: usize = 200;
