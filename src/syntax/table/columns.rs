//! What the rows and columns of a table are: indices, values, or the rows of a triangle.

use super::{Cell, Row, TELLING_ROWS, Table, is_number};
use crate::syntax::sign::Sign;
use crate::syntax::token::{Token, extent};
use crate::syntax::{Diagnostic, Source, Span, SyntaxError};

fn whole_number(cell: Cell) -> Option<i64> {
    match cell {
        // A spreadsheet may write the index 3 as 3.0 or as 3E+00.
        [number] => {
            let float: f64 = number
                .number()
                .filter(|text| text.len() <= 15)?
                .parse()
                .ok()?;
            (float.fract() == 0.0 && float <= i32::MAX.into()).then_some(float as i64)
        }
        [minus, _] if minus.is(Sign::Minus) => whole_number(&cell[1..]).map(|size| -size),
        [open, inner @ .., _] if open.is(Sign::OpenQuote) => whole_number(inner),
        _ => None,
    }
}

fn is_zero(cell: Cell) -> bool {
    matches!(cell, [only] if only.number().is_some_and(|text| text.bytes().all(|byte| b"0.".contains(&byte))))
}

pub(super) struct Reader<'a, 'r> {
    pub(super) source: &'r Source,
    pub(super) whole: Span,
    pub(super) rows: &'r [Row<'a>],
    /// Whether a header says that there are several columns.
    pub(super) has_headings: bool,
}

/// The first of some cells that count up one by one.
pub(super) fn counting<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Option<i64> {
    let numbers: Vec<i64> = cells.map(whole_number).collect::<Option<_>>()?;
    numbers
        .windows(2)
        .all(|pair| pair[1] == pair[0] + 1)
        .then(|| numbers.first().copied())?
}

impl<'a> Reader<'a, '_> {
    /// The whole text as a list that leaves no doubt.
    fn listing(&self, cells: impl IntoIterator<Item = Cell<'a>>) -> String {
        let texts: Vec<String> = cells
            .into_iter()
            .map(|cell| self.source.text(extent(cell)).replace(',', "."))
            .collect();
        self.source.with(self.whole, &texts.join(", "))
    }

    fn asking(&self, error: SyntaxError, readings: impl IntoIterator<Item = String>) -> Diagnostic {
        Diagnostic::at(self.whole, error).offering(readings)
    }

    pub(super) fn column(&self, at: usize) -> impl Iterator<Item = Cell<'a>> {
        self.rows.iter().filter_map(move |row| row.get(at).copied())
    }

    /// One cell without a number, in a column that counts up but for that.
    pub(super) fn refuse_faulty_index(&self) -> Result<(), Diagnostic> {
        if !self.has_headings || self.rows.iter().any(|row| row.len() != 2) {
            return Ok(());
        }
        let (faulty, numbered): (Vec<_>, Vec<_>) = (0..)
            .zip(self.rows)
            .partition(|(_, row)| !is_number(row[0]));
        let first_index = |(place, row): &(i64, &Row)| Some(whole_number(row[0])? - place);
        let counts_up = numbered.len() >= TELLING_ROWS
            && numbered.iter().all(|row| {
                first_index(row).is_some() && first_index(row) == first_index(&numbered[0])
            });
        match faulty[..] {
            [(_, row)] if counts_up => Err(self
                .source
                .blame(extent(row[1]), SyntaxError::RowWithoutIndex)),
            _ => Ok(()),
        }
    }

    /// Semicolons part the columns where the comma is decimal, and there 1.023 is a thousand.
    pub(super) fn refuse_points_that_may_group(&self, tokens: &[Token]) -> Result<(), Diagnostic> {
        let mut with_point = tokens
            .iter()
            .filter(|token| token.number().is_some_and(|text| text.contains('.')));
        let is_continental = self.rows.len() >= TELLING_ROWS
            && self.rows.iter().all(|row| row.len() == 2)
            && tokens.iter().any(|token| token.is(Sign::Semicolon))
            && !tokens.iter().any(|token| token.is(Sign::Comma));
        let may_group = is_continental && with_point.clone().all(Token::may_group_by_point);
        let (Some(first), true) = (with_point.next(), may_group) else {
            return Ok(());
        };
        let text = self.source.text(extent(tokens));
        let readings =
            ["", ","].map(|mark| self.source.with(extent(tokens), &text.replace('.', mark)));
        Err(Diagnostic::at(first.span, SyntaxError::PointGroupsOrDecimal).offering(readings))
    }

    /// For columns of which the first does not count up. They are never one list.
    pub(super) fn under_headings(&self, has_empty_column: bool) -> Result<Table<'a>, Diagnostic> {
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        if self.rows.iter().any(|row| row.len() < width) || width == 1 && has_empty_column {
            return Err(self.asking(SyntaxError::MissingValue, []));
        }
        let first_index = counting(self.column(1));
        if width == 1 || width == 2 && first_index.is_some() {
            return Ok(Table {
                items: self.column(0).collect(),
                first_index,
            });
        }
        Err(self.asking(
            SyntaxError::WhichColumn,
            (0..width.min(3))
                .rev()
                .map(|at| self.listing(self.column(at))),
        ))
    }

    pub(super) fn triangle(&self) -> Result<Option<Table<'a>>, Diagnostic> {
        let rows = self.rows;
        let lower = |skipped: usize| {
            rows[skipped..]
                .iter()
                .zip(1..)
                .flat_map(|(row, length)| row.iter().take(length).copied())
        };
        let is_padded = rows.iter().zip(1..).all(|(row, length)| {
            row.len() >= length && row[length..].iter().all(|cell| is_zero(cell))
        });
        let is_square =
            rows.len() >= TELLING_ROWS && rows.iter().all(|row| row.len() == rows.len());
        let is_wider = rows.len() >= TELLING_ROWS
            && rows
                .iter()
                .zip(2..)
                .all(|(row, length)| row.len() == length);
        if is_padded && is_square && rows.iter().enumerate().all(|(at, row)| is_zero(row[at])) {
            // The first row may be that of n = 0, which has no coefficient.
            return Err(self.asking(
                SyntaxError::ZeroDiagonal,
                [self.listing(lower(1)), self.listing(lower(0))],
            ));
        }
        if !is_padded && (is_square || is_wider) {
            return Err(self.asking(
                SyntaxError::AboveDiagonal,
                [self.listing(lower(0)), self.listing(rows.concat())],
            ));
        }
        Ok(is_padded.then(|| Table {
            items: lower(0).collect(),
            first_index: None,
        }))
    }

    pub(super) fn indexed(&self, may_be_decimal: bool) -> Result<Option<Table<'a>>, Diagnostic> {
        let rows = self.rows;
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let all = || self.listing(rows.concat());
        if let [indices, values] = rows
            && indices.len() == values.len()
            && width > 2
        {
            let labels = usize::from(!is_number(indices[0]));
            let first_index = counting(indices[labels..].iter().copied());
            let is_plain = labels == 0 && counting(rows.concat().into_iter()).is_some();
            if first_index.is_none() || is_plain {
                return Ok(None);
            }
            let items = values[labels..].to_vec();
            if labels == 0 {
                return Err(self.asking(SyntaxError::IndicesOrValues, [self.listing(items), all()]));
            }
            return Ok(Some(Table { items, first_index }));
        }
        let are_indices_last = width == 2
            && rows.len() >= TELLING_ROWS
            && rows.iter().all(|row| row.len() == 2)
            && counting(self.column(1)).is_some()
            && counting(self.column(0)).is_none();
        if are_indices_last && self.has_headings {
            return Ok(None);
        }
        if are_indices_last && !may_be_decimal {
            return Err(self.asking(
                SyntaxError::IndicesOrValues,
                [
                    self.listing(self.column(0)),
                    self.listing(self.column(1)),
                    all(),
                ],
            ));
        }
        if width < 2 {
            return Ok(None);
        }
        // A row that held only a remark has no cell left.
        let indices: Option<Vec<i64>> = rows.iter().map(|row| whole_number(row.first()?)).collect();
        let Some(indices) = indices else {
            return Ok(None);
        };
        let mut order: Vec<usize> = (0..indices.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, |&at| indices[at]);
        let is_even = rows.iter().all(|row| row.len() == width);
        let is_telling = rows.len() >= TELLING_ROWS;
        let first_index = if indices.is_sorted() || is_telling && indices.iter().rev().is_sorted() {
            counting(order.iter().map(|&at| rows[at][0]))
        } else {
            None
        };
        match first_index {
            Some(_) if may_be_decimal && is_even => {
                let with = |mark| {
                    self.source.with(
                        self.whole,
                        &rows
                            .iter()
                            .map(|row| {
                                self.source
                                    .text(extent(row[0]).to(extent(row[1])))
                                    .replace(',', mark)
                            })
                            .collect::<Vec<_>>()
                            .join("\n"),
                    )
                };
                Err(self.asking(SyntaxError::ColumnsOrDecimals, [with("\t"), with(".")]))
            }
            _ if may_be_decimal => Ok(None),
            Some(_) if is_even && width == 2 => Ok(Some(Table {
                items: order.iter().map(|&at| rows[at][1]).collect(),
                first_index,
            })),
            Some(_) if is_telling && width == 2 => Err(self.asking(SyntaxError::MissingValue, [])),
            Some(_) if is_telling && is_even => {
                let only = |at: usize| {
                    rows.iter()
                        .map(|row| {
                            [row[0], row[at]]
                                .map(|cell| self.source.text(extent(cell)))
                                .join("\t")
                        })
                        .collect::<Vec<_>>()
                        .join("\n")
                };
                Err(self.asking(
                    SyntaxError::WhichColumn,
                    (1..width.min(4)).map(|at| self.source.with(self.whole, &only(at))),
                ))
            }
            None if is_telling
                && is_even
                && width == 2
                && indices.is_sorted_by(|one, next| one < next) =>
            {
                Err(self.asking(
                    SyntaxError::IndicesOrValues,
                    [self.listing(self.column(1)), all()],
                ))
            }
            _ => Ok(None),
        }
    }
}
