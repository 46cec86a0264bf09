//! The inputs `n`, `k` and `rows` of a table, and the limit on its size.

use crate::algebra::{Budget, MILLION};
use crate::eval::TermId;
use crate::link::key;
use crate::markup::value;
use crate::model::{Equation, Fault, MOST_STEPS, StepError, System};
use crate::recurrence::{ComputedCell, OnDemand};
use crate::syntax::{Expr, Form, Source};
use crate::views::Column;
use crate::views::error::InputError;
use crate::views::reader::Reader;
use crate::views::recurrence::read::{QUICK_WORK, index_within, is_final, whole_number};

/// The most rows of a picture.
pub(super) const MOST_ROWS: usize = 128;
/// For the rows up to a cell, times the columns up to it, times the cells that its step uses.
const MOST_USES: u64 = 3_500_000;
/// Enough to list some 50,000 cells without computing them.
const PLANNING_WORK: u64 = 100 * MILLION;
/// Enough to reach the deepest chain of steps that there may be.
const PROBING_WORK: u64 = 400 * MILLION;

/// The chosen cell.
pub(super) fn cell(reader: &mut Reader, system: &System, table: usize) -> Option<TermId> {
    let (first_row, first_column) = (system.base(table), system.first_column(table));
    let n = index_within(reader, first_row..=first_row + MOST_STEPS);
    let rows = n.unwrap_or(first_row) + 1 - first_row;
    let is_two_sided = system.is_two_sided(table);
    let (usual, least) = if is_two_sided {
        (0, -MOST_STEPS)
    } else {
        let middle = first_column + (rows - 1) / 2;
        (
            last_listed_column(system, table).unwrap_or(middle),
            first_column,
        )
    };
    if let Some(choice) = &mut reader.form.choice {
        let [row_letter, letter] = system.cell_letters(table);
        choice.letter = row_letter;
        choice.column = Some(Column { letter, usual });
    }
    let allowed = least..=first_column + MOST_STEPS;
    let k = reader.attempt(key::K, |text, budget| {
        if text.trim().is_empty() {
            return Ok(usual);
        }
        let k = whole_number(text, budget)?.filter(|k| allowed.contains(k));
        Ok(k.ok_or(InputError::BadK {
            least: *allowed.start(),
            most: *allowed.end(),
        })?)
    });
    let (n, k) = (n?, k?);
    let cell = TermId::cell(table, n, k);

    let columns = if is_two_sided {
        rows
    } else {
        k + 1 - first_column
    };
    let cells = (rows * columns).unsigned_abs();
    let uses = system
        .uses(cell, &|_| None, &Budget::new(QUICK_WORK))
        .terms
        .len();
    // Near the right edge of a triangle, a cell needs far fewer than that.
    let needs_few = || ComputedCell::can_be_planned(system, cell, &Budget::new(PLANNING_WORK));
    if cells * uses as u64 > MOST_USES && !needs_few() {
        let [cells, limit] = [cells, MOST_USES].map(|count| value::whole(&count.into()));
        return reader.refuse(key::N, InputError::TableTooLarge { cells, uses, limit });
    }
    match early_fault(system, cell) {
        Some(error) => reader.refuse(
            "rule",
            system.explain(&error, &Source::new(&reader.scene.text("rule"))),
        ),
        None => Some(cell),
    }
}

/// The end of the word that the columns run through, as in a longest common subsequence.
fn last_listed_column(system: &System, table: usize) -> Option<i64> {
    let [_, column] = system.cell_letters(table);
    let mut parts = system
        .equations()
        .flat_map(Equation::parts)
        .flat_map(Expr::parts);
    parts.find_map(|part| match &part.form {
        Form::Element { array, indices }
            if indices.len() == 1 && indices[0].as_letter() == Some(column) =>
        {
            array.values.keys().next_back()?.first().copied()
        }
        _ => None,
    })
}

/// A fault that shows with little work. Any other shows with the results.
fn early_fault(system: &System, cell: TermId) -> Option<StepError> {
    let attempt = |cell, work| {
        OnDemand::default()
            .term(system, cell, &Budget::new(work))
            .err()
    };
    let error = attempt(cell, QUICK_WORK)?;
    if is_final(&error) {
        return Some(error);
    }
    // A rule that never reaches its boundary fails to do so near the corner too.
    let table = cell.sequence;
    let near = TermId::cell(
        table,
        system.base(table) + 2,
        system.first_column(table) + 1,
    );
    attempt(near, PROBING_WORK).filter(|error| matches!(error.fault, Fault::Bottomless))
}

/// `Some(None)` if the field is empty.
pub(super) fn rows(reader: &mut Reader) -> Option<Option<usize>> {
    reader.attempt(key::ROWS, |text, budget| {
        if text.trim().is_empty() {
            return Ok(None);
        }
        let rows = whole_number(text, budget)?.and_then(|rows| usize::try_from(rows).ok());
        let rows = rows.filter(|rows| (1..=MOST_ROWS).contains(rows));
        Ok(Some(rows.ok_or(InputError::BadRows(MOST_ROWS))?))
    })
}
