//! The terms as a table: those of the selected range, or else those in the link's `zoom`.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Export, Exported};
use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::{Spreadsheet, Terms};
use crate::link::key;
use crate::markup::decimal::{DIGITS, Decimal};
use crate::markup::{counted, value};

const MOST_LINES: usize = 1 << 16;
const MOST_BYTES: usize = 32 << 20;
const WORK: u64 = 4500 * MILLION;

pub(super) fn write(export: &Export) -> Option<Exported> {
    let lines = entries(export, &|index, term| {
        format!("{index},{}\r\n", field(&value::exact(&term)))
    })?;
    Some(Exported {
        text: format!("j,term\r\n{}", lines.text),
        ..lines
    })
}

/// A line for each entry, which is numbered from 1.
pub(super) fn entries(
    export: &Export,
    line: &dyn Fn(BigUint, Value) -> String,
) -> Option<Exported> {
    let vector = export.view.vector()?;
    let layout = Rc::clone(&export.view).layout(&export.scene)?;
    let viewport = layout.viewport(&export.scene.text(key::ZOOM));
    let (first, last) = viewport.visible();
    let (start, end) = export
        .selection
        .range
        .as_ref()
        .map_or((first, last + 1u8), |(first, last)| {
            layout.main.strip.positions(first, last)
        });
    let count = &end - &start;
    let positions = std::iter::successors(Some(start), |position| Some(position + 1u8))
        .take_while(|position| *position < end);
    let budget = Budget::new(WORK);
    let mut text = String::new();
    let mut remark = (count < *layout.main.length()).then(|| {
        let part = if export.selection.range.is_some() {
            "selected"
        } else {
            "zoomed to"
        };
        let [count, all] = [&count, layout.main.length()].map(value::whole);
        format!("The table has the entries that are {part}: {count} of {all}.")
    });
    for (lines, index) in positions
        .map_while(|position| layout.main.strip.index_at(&position))
        .enumerate()
    {
        let Some(term) = (lines < MOST_LINES && text.len() < MOST_BYTES)
            .then(|| vector.entry(&index, &budget).ok())
            .flatten()
        else {
            remark = Some(format!(
                "The table stops after {}. Zoom in or select a range for others.",
                counted(lines, "term", "terms")
            ));
            break;
        };
        text += &line(index + 1u8, term);
    }
    Some(Exported {
        text,
        remark,
        has_mismatch: false,
    })
}

/// For a rule without a vector. A term that is not exact has only its decimal.
pub(super) fn of_terms(terms: &Terms) -> String {
    let mut text = "n,term,decimal\r\n".to_owned();
    for (number, index) in terms.numbers.iter().zip(terms.indices()) {
        let exact = number
            .as_exact()
            .filter(|_| text.len() < MOST_BYTES)
            .map(|term| field(&value::exact(term)));
        let decimal = Decimal::of(number, DIGITS).map(|decimal| decimal.scientific());
        text += &format!(
            "{index},{},{}\r\n",
            exact.unwrap_or_default(),
            decimal.unwrap_or_default()
        );
    }
    text
}

/// A number that is not exact, or too long, has its decimal after a ≈.
pub(super) fn of_spreadsheet(sheet: &Spreadsheet) -> String {
    let line = |fields: Vec<String>| fields.join(",") + "\r\n";
    let mut text = line(sheet.head.clone());
    for row in &sheet.rows {
        let written = |number: &Number| match number.as_exact() {
            Some(value) if text.len() < MOST_BYTES => Some(field(&value::exact(value))),
            _ => Some(format!("≈{}", Decimal::of(number, DIGITS)?.scientific())),
        };
        let mut fields: Vec<String> = row
            .iter()
            .map(|cell| cell.as_ref().and_then(written).unwrap_or_default())
            .collect();
        // The rows of a triangle are short, but some programs want all fields.
        fields.resize(sheet.head.len(), String::new());
        text += &line(fields);
    }
    text
}

/// Spreadsheets run what starts with a minus as a formula. In brackets it is text, and still reads
/// back.
fn field(term: &str) -> String {
    let is_formula = term
        .strip_prefix('-')
        .is_some_and(|rest| !rest.bytes().all(|byte| byte.is_ascii_digit()));
    let term = if is_formula {
        format!("({term})")
    } else {
        term.to_owned()
    };
    if term.contains(',') {
        format!("\"{term}\"")
    } else {
        term
    }
}
