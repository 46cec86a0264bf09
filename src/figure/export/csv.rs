//! The terms as a table: those of the selected range, or else those on screen.

use std::rc::Rc;

use super::{Export, Exported};
use crate::algebra::{Budget, MILLION};
use crate::link::key;
use crate::markup::{counted, value};

const MOST_LINES: usize = 1 << 16;
const MOST_BYTES: usize = 32 << 20;
const WORK: u64 = 4500 * MILLION;

pub(super) fn write(export: &Export) -> Option<Exported> {
    let vector = export.view.vector()?;
    let layout = Rc::clone(&export.view).layout(&export.scene)?;
    let (first, last) = layout.viewport(&export.scene.text(key::ZOOM)).visible();
    let (start, end) = export
        .selection
        .range
        .as_ref()
        .map_or((first, last + 1u8), |(first, last)| {
            layout.main.strip.positions(first, last)
        });
    let positions = std::iter::successors(Some(start), |position| Some(position + 1u8))
        .take_while(|position| *position < end);
    let budget = Budget::new(WORK);
    let mut text = "j,term\r\n".to_owned();
    let mut remark = None;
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
        text += &format!("{},{}\r\n", index + 1u8, field(&value::exact(&term)));
    }
    Some(Exported {
        text,
        remark,
        has_mismatch: false,
    })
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
