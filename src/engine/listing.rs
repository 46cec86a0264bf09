//! A sequence as the page shows it: its first terms in a line, all of them in a table, and a plot.

use serde::{Deserialize, Serialize};

use crate::algebra::{Magnitude, Number};
use crate::document::{Terms, oeis_query};
use crate::markup::decimal;
use crate::markup::value::{self, Shown};

/// Of a longer sequence, this many first terms are in the line, and the last.
const LISTED_TERMS: usize = 16;
const ROOM: usize = 24;
const ROOM_FOR_SYMBOLS: usize = 60;
const TABLE_DIGITS: usize = 12;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Listing {
    pub(crate) indices: Vec<i64>,
    /// Whether some terms between them have no value, so that each needs its index beside it.
    pub(crate) has_gaps: bool,
    /// `None` stands for terms that are not listed.
    pub(crate) line: Vec<Option<Shown>>,
    /// Each term in decimals if they say something new, and exactly if that is short.
    pub(crate) table: Vec<[String; 2]>,
    /// For the plot, if all terms are real; `None` in it is a zero.
    pub(crate) sizes: Option<Vec<Option<Magnitude>>>,
    /// The first terms with commas, if all are whole.
    pub(crate) search: Option<String>,
}

impl Listing {
    pub(super) fn new(terms: &Terms, decimals_first: bool) -> Self {
        let numbers = &terms.numbers;
        let show = |number: &Number| {
            let shown = Shown::of_number(number, room(number));
            Some(if decimals_first {
                shown.decimal_first()
            } else {
                shown
            })
        };
        let listed = if numbers.len() > LISTED_TERMS + 2 {
            LISTED_TERMS
        } else {
            numbers.len()
        };
        let mut line: Vec<Option<Shown>> = numbers[..listed].iter().map(show).collect();
        line.extend(
            numbers[listed..]
                .last()
                .into_iter()
                .flat_map(|last| [None, show(last)]),
        );
        line.extend((!terms.is_whole).then_some(None));
        let has_gaps = terms.sparse_indices.is_some();
        let whole = numbers.iter().map(|number| number.as_exact()?.to_integer());
        Self {
            indices: terms.indices(),
            has_gaps,
            line,
            table: numbers.iter().map(table_row).collect(),
            sizes: terms.sizes(),
            search: if has_gaps { None } else { oeis_query(whole) },
        }
    }
}

fn room(number: &Number) -> usize {
    if number.as_exact().is_some_and(|value| value.has_symbols()) {
        ROOM_FOR_SYMBOLS
    } else {
        ROOM
    }
}

fn table_row(number: &Number) -> [String; 2] {
    let exact = number
        .as_exact()
        .map(|value| {
            value::brief(
                value,
                if value.to_integer().is_some() || value.has_symbols() {
                    room(number)
                } else {
                    ROOM / 2
                },
            )
            .plain()
        })
        .filter(|text| !text.starts_with('≈'));
    let decimal = if exact.is_some() {
        decimal::beside(number, TABLE_DIGITS)
    } else {
        decimal::rounded(number, TABLE_DIGITS)
    };
    [decimal.map(|decimal| decimal.plain()), exact].map(Option::unwrap_or_default)
}
