//! What each result of the paper is given. This is all that its three routes have in common.

mod conjugacy;
mod history;
mod lemma;
mod second_order;
mod squares;

pub(crate) use conjugacy::Conjugacy;
pub(crate) use history::History;
pub(crate) use lemma::{Entries, Lemma};
pub(crate) use second_order::SecondOrder;
pub(crate) use squares::{Field, Squares, fields};
