//! Small phrases that several views use.

use std::fmt::Display;

use crate::markup::subscript;

/// A longer tiling or chain is drawn only this far.
pub(super) const DRAWN_PLACES: usize = 16;

/// A name with a subscript, as a label: x₁₂.
pub(super) fn sub(name: impl Display, index: impl ToString) -> String {
    format!("{name}{}", subscript(index))
}

/// "3, 5 and 8", with the middle left out of a long list.
pub(super) fn enumerated(numbers: impl IntoIterator<Item = impl ToString>) -> String {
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

/// The note on `count` starting values that are left open.
pub(super) fn symbols_stand_for(names: &str, count: usize) -> String {
    match count {
        1 => format!("No value is given for {names}, so a symbol stands for it."),
        _ => format!("No values are given for {names}, so symbols stand for them."),
    }
}
