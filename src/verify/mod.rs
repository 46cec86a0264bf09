//! Runs the routes of a theorem, each within its own budget, and compares them.

mod check;
mod layers;
mod listing;
mod sample;
mod theorem;

pub(crate) use check::{Check, Progress, Route};
#[cfg(feature = "bench")]
pub(crate) use listing::closed_form_total;
pub(crate) use theorem::Theorem;

#[cfg(test)]
mod tests;
