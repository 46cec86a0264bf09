//! The selected entry and range of the main vector.

use num_bigint::BigUint;

use super::error::LinkError;
use super::{FieldError, Scene, key};
use crate::algebra::{Budget, MILLION};
use crate::eval::read_number;
use crate::markup::value;
use crate::syntax::Diagnostic;

/// Indices count from 0, where links count from 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Selection {
    pub(crate) cell: Option<BigUint>,
    /// The first and the last entry.
    pub(crate) range: Option<(BigUint, BigUint)>,
}

impl Selection {
    /// What is selected in a vector of this length, and what could not be.
    pub(crate) fn read(scene: &Scene, length: &BigUint) -> (Self, Vec<FieldError>) {
        let filled = |key| Some(scene.text(key)).filter(|text| !text.trim().is_empty());
        let cell = filled(key::CELL)
            .map(|text| index(&text, length))
            .transpose();
        let range = filled(key::RANGE)
            .map(|text| range(&text, length))
            .transpose();
        let problems = [
            (key::CELL, cell.clone().err()),
            (key::RANGE, range.clone().err()),
        ];
        let errors = problems
            .into_iter()
            .filter_map(|(key, diagnostic)| Some(FieldError::new(key, diagnostic?)))
            .collect();
        (
            Self {
                cell: cell.ok().flatten(),
                range: range.ok().flatten(),
            },
            errors,
        )
    }

    pub(crate) fn cell_text(index: &BigUint) -> String {
        (index + 1u8).to_string()
    }

    pub(crate) fn range_text(one_end: &BigUint, other_end: &BigUint) -> String {
        format!(
            "{}-{}",
            one_end.min(other_end) + 1u8,
            one_end.max(other_end) + 1u8
        )
    }
}

fn index(text: &str, length: &BigUint) -> Result<BigUint, Diagnostic> {
    let budget = Budget::new(50 * MILLION);
    let number = read_number(text, &budget)?.value(&budget)?;
    let index = number
        .to_integer()
        .and_then(|j| (j - 1u8).to_biguint())
        .filter(|index| index < length);
    index.ok_or_else(|| Diagnostic::new(LinkError::NoSuchEntry(value::whole(length))))
}

fn range(text: &str, length: &BigUint) -> Result<(BigUint, BigUint), Diagnostic> {
    let separator = ["...", "..", "…", "to", ":", "–", "—", "−"]
        .into_iter()
        .find(|separator| text.contains(separator));
    let [first, last] = text.split(separator.unwrap_or("-")).collect::<Vec<_>>()[..] else {
        return Err(Diagnostic::new(LinkError::NoRange));
    };
    // Marks and readings would refer to one end, not to the whole text.
    let end = |text| index(text, length).map_err(Diagnostic::flattened);
    let first = end(first)?;
    let last = end(last)?;
    if first > last {
        return Err(Diagnostic::new(LinkError::BackwardRange)
            .offering([Selection::range_text(&first, &last)]));
    }
    Ok((first, last))
}
