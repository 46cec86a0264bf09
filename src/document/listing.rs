//! A sequence as it is shown: its first terms in a line, and all of them in a table.

use serde::{Deserialize, Serialize};

use super::{NamedTerms, Table, Terms, View, oeis_query};
use crate::algebra::Number;
use crate::markup::value::{self, Shown};
use crate::markup::{Math, Notation, Prose, decimal, math, prose};

/// Of a longer sequence, this many first terms are in the line, and the last.
const LISTED_TERMS: usize = 16;
const ROOM: usize = 24;
const ROOM_FOR_SYMBOLS: usize = 60;
const TABLE_DIGITS: usize = 12;
// Where several sequences share the table.
const ROOM_IN_COLUMN: usize = 14;
const COLUMN_DIGITS: usize = 8;
const EXCERPT_ROWS: usize = 6;
/// [`Listing::first`] ends after about this many characters.
const FIRST_ROOM: usize = 70;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listing {
    /// Of the index.
    letter: char,
    /// `None` stands for terms that are not listed.
    pub(crate) line: Vec<Option<ListedTerm>>,
    first_index: Option<i64>,
    /// The headings of the table, and its rows. A cell is empty where it would say nothing new.
    pub(crate) head: Vec<Prose>,
    pub(crate) rows: Vec<Vec<String>>,
    /// Of a system: the first rows and the last, which stand in the place of the line.
    pub(crate) excerpt: Option<Table>,
    /// Whether the table says it better than the line.
    pub(crate) prefers_table: bool,
    /// The first terms with commas, if all are whole.
    pub(crate) search: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ListedTerm {
    /// Its index, where the sequence skips some.
    pub(crate) label: Option<Math>,
    pub(crate) value: Shown,
}

impl Listing {
    pub(super) fn new(terms: &Terms, view: &dyn View, notation: Notation) -> Self {
        let numbers = &terms.numbers;
        let indices = terms.indices();
        let letter = view.index_letter();
        let has_gaps = terms.sparse_indices.is_some();
        let listed = |at: usize| ListedTerm {
            label: has_gaps.then(|| math!(r"\,\,(#=#)", letter, indices[at])),
            value: notation.shown(&numbers[at], room(&numbers[at])),
        };
        let mut line: Vec<Option<ListedTerm>>;
        if numbers.len() > LISTED_TERMS + 2 {
            line = (0..LISTED_TERMS).map(listed).map(Some).collect();
            line.extend([None, Some(listed(numbers.len() - 1))]);
        } else {
            line = (0..numbers.len()).map(listed).map(Some).collect();
        }
        if !terms.is_whole {
            line.push(None);
        }
        let whole = numbers.iter().map(|number| number.as_exact()?.to_integer());
        let (names, rows) = if terms.sequences.is_empty() {
            let row = |(number, &index)| {
                let [decimal, exact] = decimal_and_exact(number, notation);
                vec![index_text(index), decimal, exact]
            };
            (
                vec![prose!("decimal"), prose!("exact")],
                numbers.iter().zip(&indices).map(row).collect(),
            )
        } else {
            side_by_side(&terms.sequences, notation)
        };
        let head = [vec![prose!("$#$", letter)], names].concat();
        Self {
            letter,
            line,
            first_index: indices.first().copied(),
            excerpt: (!terms.sequences.is_empty()).then(|| excerpt(&head, &rows)),
            head,
            rows,
            prefers_table: has_gaps || !view.leads_with_strips(),
            search: if has_gaps { None } else { oeis_query(whole) },
        }
    }

    /// "from n = 0"
    pub(super) fn beginning(&self) -> Prose {
        self.first_index
            .map(|index| prose!("from $#=#$", self.letter, index))
            .unwrap_or_default()
    }

    /// The line, in pieces between which it may break.
    pub(crate) fn pieces(&self) -> Vec<Math> {
        with_commas(self.line.iter().map(Option::as_ref).map(written).collect())
    }

    /// The same for at most this many terms.
    pub(super) fn first(&self, most: usize) -> Vec<Math> {
        let mut terms = Vec::new();
        let mut used = 0;
        for term in &self.line {
            if terms.len() == most || used > FIRST_ROOM || term.is_none() {
                terms.push(written(None));
                break;
            }
            let term = written(term.as_ref());
            used += term.plain().chars().count() + 2;
            terms.push(term);
        }
        with_commas(terms)
    }
}

fn written(term: Option<&ListedTerm>) -> Math {
    match term {
        Some(term) => Math::row([term.value.math()].into_iter().chain(term.label.clone())),
        None => math!("…"),
    }
}

fn with_commas(terms: Vec<Math>) -> Vec<Math> {
    Math::listed(terms, &math!(r",\,"))
}

fn room(number: &Number) -> usize {
    if number.as_exact().is_some_and(|value| value.has_symbols()) {
        ROOM_FOR_SYMBOLS
    } else {
        ROOM
    }
}

fn index_text(index: i64) -> String {
    index.to_string().replace('-', "−")
}

/// The name of each sequence, and a row for each index.
fn side_by_side(sequences: &[NamedTerms], notation: Notation) -> (Vec<Prose>, Vec<Vec<String>>) {
    let cell = |number: &Number| {
        let short = number
            .as_exact()
            .map(|value| notation.brief(value, ROOM_IN_COLUMN));
        let exact = short.filter(|written| !written.is_rounded());
        exact
            .or_else(|| decimal::rounded(number, COLUMN_DIGITS))
            .unwrap_or_default()
            .plain()
    };
    let row = |index: i64| {
        let terms = sequences
            .iter()
            .map(|sequence| sequence.at(index).map(cell).unwrap_or_default());
        [index_text(index)].into_iter().chain(terms).collect()
    };
    let name = |sequence: &NamedTerms| prose!("$#$", sequence.term.clone().tinted(sequence.ink));
    (
        sequences.iter().map(name).collect(),
        NamedTerms::indices_of(sequences).map(row).collect(),
    )
}

fn excerpt(head: &[Prose], rows: &[Vec<String>]) -> Table {
    let dots = vec!["…".to_owned(); head.len()];
    let shown: Vec<&Vec<String>> = match rows {
        [.., last] if rows.len() > EXCERPT_ROWS + 2 => {
            rows[..EXCERPT_ROWS].iter().chain([&dots, last]).collect()
        }
        all => all.iter().collect(),
    };
    Table {
        head: head.to_vec(),
        rows: shown
            .into_iter()
            .map(|row| row.iter().map(Prose::text).collect())
            .collect(),
    }
}

/// The decimal is empty unless it says something new, and the exact value unless it is short.
fn decimal_and_exact(number: &Number, notation: Notation) -> [String; 2] {
    let exact = match number.as_exact() {
        Some(value) if value.has_symbols() => Some(value::brief(value, ROOM_FOR_SYMBOLS)),
        Some(value) if notation == Notation::Decimals && value.as_rational().is_some() => None,
        Some(value) if value.to_integer().is_some() => Some(value::brief(value, ROOM)),
        Some(value) => Some(value::brief(value, ROOM / 2)),
        None => None,
    };
    let exact = exact
        .map(|exact| exact.plain())
        .filter(|text| !text.starts_with('≈'));
    let decimal = if exact.is_some() {
        decimal::beside(number, TABLE_DIGITS)
    } else {
        number
            .as_exact()
            .and_then(decimal::terminating)
            .or_else(|| decimal::rounded(number, TABLE_DIGITS))
    };
    [
        decimal.map(|decimal| decimal.plain()).unwrap_or_default(),
        exact.unwrap_or_default(),
    ]
}
