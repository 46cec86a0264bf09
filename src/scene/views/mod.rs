//! One description for each view. A view that has strips is a folder: `mod.rs` has its inputs and
//! formulas, `strips.rs` its rows, `lesson.rs` its walk-through.

mod corrections;
mod fibonacci;
mod forcing;
mod history;
mod hypothesis;
mod kronecker;
mod lemma;
mod notation;
mod quadratic;
mod second_order;
mod squares;

use super::Spec;
use crate::markup::subscript;

/// In the order of the page's tabs.
pub(crate) static VIEWS: [&Spec; 9] = [
    &fibonacci::SPEC,
    &kronecker::SPEC,
    &history::SPEC,
    &quadratic::SPEC,
    &squares::SPEC,
    &hypothesis::SPEC,
    &lemma::SPEC,
    &notation::SPEC,
    &corrections::SPEC,
];

/// A longer tiling or chain is drawn only this far.
const DRAWN_PLACES: usize = 16;

/// A name with a subscript, as a label: x₁₂.
fn sub(name: impl std::fmt::Display, index: impl ToString) -> String {
    format!("{name}{}", subscript(index))
}

/// "3, 5 and 8", with the middle left out of a long list.
fn enumerated(numbers: impl IntoIterator<Item = usize>) -> String {
    let mut numbers: Vec<String> = numbers
        .into_iter()
        .map(|number| number.to_string())
        .collect();
    if numbers.len() > 8 {
        numbers.splice(5..numbers.len() - 2, ["…".to_owned()]);
    }
    match numbers.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => numbers.concat(),
    }
}
