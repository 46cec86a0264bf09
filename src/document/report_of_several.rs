//! The keys that a system or a table adds to the report.

use std::collections::BTreeMap;

use serde::Serialize;

use super::report::with_range;
use super::{Solved, SolvedSystem, Spreadsheet, Terms};
use crate::algebra::{Number, Value};
use crate::markup::decimal::{DIGITS, Decimal};
use crate::markup::value::exact;

#[derive(Debug, Default, Serialize)]
pub(crate) struct SystemReport {
    sequences: Option<Vec<SequenceReport>>,
    matrix: Option<Vec<Vec<String>>>,
    eigenvalues: Option<Vec<String>>,
    steady_state: Option<BTreeMap<String, String>>,
}

#[derive(Debug, Serialize)]
struct SequenceReport {
    name: String,
    first: String,
    /// `None` unless all its terms are exact.
    sequence: Option<Vec<String>>,
    /// Of its last term.
    decimal: Option<String>,
    solution: Option<Solved>,
}

fn texts(values: &[Value]) -> Vec<String> {
    values.iter().map(exact).collect()
}

impl SystemReport {
    /// `print` is `None` for values that are too long to print.
    pub(super) fn new(
        terms: &Terms,
        system: SolvedSystem,
        print: &mut dyn FnMut(Vec<Value>) -> Option<Vec<String>>,
    ) -> Self {
        let mut sequences = Vec::new();
        for (sequence, solution) in terms.sequences.iter().zip(system.solutions) {
            let (mut values, mut decimal) = (None, None);
            if !system.is_far {
                let numbers = &sequence.numbers;
                values = numbers
                    .iter()
                    .map(|number| number.as_exact().cloned())
                    .collect();
                decimal = numbers.last().and_then(|last| Decimal::of(last, DIGITS));
            }
            sequences.push(SequenceReport {
                name: sequence.word.clone(),
                first: sequence.first.to_string(),
                sequence: values.and_then(&mut *print),
                decimal: decimal.map(|decimal| decimal.scientific()),
                solution,
            });
        }
        Self {
            sequences: Some(sequences),
            matrix: system
                .matrix
                .map(|rows| rows.iter().map(|row| texts(row)).collect()),
            eigenvalues: system.eigenvalues.as_deref().map(texts),
            steady_state: system.steady_state.map(|state| {
                state
                    .into_iter()
                    .map(|(name, value)| (name, exact(&value)))
                    .collect()
            }),
        }
    }

    pub(super) fn lines(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::new();
        for SequenceReport {
            name,
            sequence,
            decimal,
            solution,
            ..
        } in self.sequences.iter().flatten()
        {
            match (sequence, decimal) {
                (Some(terms), _) => lines.push(("terms", format!("{name}: {}", terms.join(", ")))),
                (None, Some(last)) => lines.push(("last term", format!("{name}: ≈{last}"))),
                (None, None) => {}
            }
            lines.extend(
                solution
                    .iter()
                    .map(|solution| ("formula", format!("{name}: {}", with_range(solution)))),
            );
        }
        if let Some(rows) = &self.matrix {
            lines.push((
                "matrix",
                rows.iter()
                    .map(|row| row.join(", "))
                    .collect::<Vec<_>>()
                    .join("; "),
            ));
        }
        lines.extend(
            self.eigenvalues
                .iter()
                .map(|values| ("eigenvalues", values.join(", "))),
        );
        if let Some(state) = &self.steady_state {
            let values: Vec<String> = state
                .iter()
                .map(|(name, value)| format!("{name} = {value}"))
                .collect();
            lines.push(("steady state", values.join(", ")));
        }
        lines
    }
}

/// The rows that the picture has. A cell without an exact value is `None`.
#[derive(Debug, Serialize)]
pub(crate) struct TableReport {
    first_row: Option<String>,
    first_column: Option<String>,
    rows: Vec<Vec<Option<String>>>,
}

impl TableReport {
    pub(super) fn new(table: &Spreadsheet) -> Self {
        let text = |cell: &Option<Number>| cell.as_ref()?.as_exact().map(exact);
        Self {
            first_row: table.rows.first().and_then(|row| text(&row[0])),
            first_column: table.head.get(1).cloned(),
            // Each row opens with its own index.
            rows: table
                .rows
                .iter()
                .map(|row| row[1..].iter().map(text).collect())
                .collect(),
        }
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.rows.iter().map(|row| {
            let cells: Vec<&str> = row
                .iter()
                .map(|cell| cell.as_deref().unwrap_or("?"))
                .collect();
            ("row", cells.join(", "))
        })
    }
}
