//! The numbers of a system or a table in rows and columns, for CSV and for a workbook.

use super::NamedTerms;
use crate::algebra::{Number, Value};

pub(crate) struct Spreadsheet {
    pub(crate) head: Vec<String>,
    /// `None` is a cell without a value.
    pub(crate) rows: Vec<Vec<Option<Number>>>,
}

impl Spreadsheet {
    /// A row for each index, and a column for each sequence.
    pub(crate) fn of_sequences(letter: char, sequences: &[NamedTerms]) -> Self {
        let row = |index: i64| {
            let terms = sequences.iter().map(|sequence| sequence.at(index).cloned());
            [Some(Number::Exact(Value::integer(index)))]
                .into_iter()
                .chain(terms)
                .collect()
        };
        let names = sequences.iter().map(|sequence| sequence.word.clone());
        Self {
            head: [letter.to_string()].into_iter().chain(names).collect(),
            rows: NamedTerms::indices_of(sequences).map(row).collect(),
        }
    }
}
