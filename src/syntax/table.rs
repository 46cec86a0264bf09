//! Pasted tables. Their shape is found first, and says which cells are the list.

use super::token::{Token, closing, extent, outermost, split};
use super::{Diagnostic, Source, Span, SyntaxError, word};

pub(super) type Cell<'a> = &'a [Token];
type Row<'a> = Vec<Cell<'a>>;

/// With fewer rows, a column that counts up may do so by chance.
const TELLING_ROWS: usize = 3;

pub(super) struct Table<'a> {
    pub(super) items: Vec<Cell<'a>>,
    /// The index of the first item, if the table has indices.
    pub(super) first_index: Option<i64>,
}

/// What a list is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Sequence,
    /// Its row k has k items.
    Triangle,
    /// Any other list of rows.
    Rows,
}

/// What stands inside the brackets around everything, and inside `c(…)` or `array([…])`.
pub(super) fn unwrapped(tokens: &[Token]) -> &[Token] {
    let is_whole = |open: usize| closing(tokens, open) == Some(tokens.len() - 1);
    match tokens {
        [open, inner @ .., _] if open.is("([{⟨") && is_whole(0) => inner,
        // With two items, c(…) is a binomial coefficient.
        [name, _, inner @ .., _]
            if name.word() == Some("c") && is_whole(1) && split(inner, ",").len() > 2 =>
        {
            inner
        }
        [name, _, inner @ .., _] if name.word().is_some_and(word::makes_list) && is_whole(1) => {
            unwrapped(inner)
        }
        _ => tokens,
    }
}

/// The lines that hold anything but a comment, without R's `[1]` before them.
pub(super) fn lines(tokens: &[Token]) -> Vec<&[Token]> {
    fn content(line: &[Token]) -> &[Token] {
        match line {
            [open, count, close, next, ..]
                if open.is("[")
                    && count.digits().is_some()
                    && close.is("]")
                    && next.spaced
                    && next.word().is_none() =>
            {
                &line[3..]
            }
            _ => line,
        }
    }
    split(tokens, "\n")
        .into_iter()
        .filter(|line| !line.iter().all(|token| token.is("\t")) && !line[0].is("#"))
        .map(content)
        .collect()
}

pub(super) fn is_number(cell: Cell) -> bool {
    cell.iter().any(|token| token.sign().is_none())
        && cell
            .iter()
            .all(|token| token.word().is_none() && (token.sign().is_none() || token.is("-+/,…“”")))
}

fn whole_number(cell: Cell) -> Option<i64> {
    match cell {
        [digits] => digits.digits()?.parse::<i32>().ok().map(i64::from),
        [minus, _] if minus.is("-") => whole_number(&cell[1..]).map(|size| -size),
        [open, inner @ .., _] if open.is("“") => whole_number(inner),
        _ => None,
    }
}

fn is_zero(cell: Cell) -> bool {
    matches!(cell, [only] if only.number().is_some_and(|text| text.bytes().all(|byte| b"0.".contains(&byte))))
}

/// `{{1}, {1, 1}}`, `[[3, 7], [4, 15]]`
fn nested(tokens: &[Token]) -> Option<Vec<Row<'_>>> {
    let groups: Vec<&[Token]> = split(tokens, ",;\n")
        .into_iter()
        .filter(|group| !group.is_empty())
        .collect();
    let inside =
        |group: &'_ [Token]| group[0].is("([{") && closing(group, 0) == Some(group.len() - 1);
    let rows: Vec<Row> = groups
        .iter()
        .map(|group| {
            inside(group).then(|| {
                cells(
                    &group[1..group.len() - 1],
                    if group.iter().any(|token| token.is(",")) {
                        ","
                    } else {
                        " "
                    },
                )
            })
        })
        .collect::<Option<_>>()?;
    (rows.len() > 1 && rows.iter().any(|row| row.len() > 1)).then_some(rows)
}

/// Without the empty ones at the end. A space parts only numbers.
fn cells<'a>(line: &'a [Token], separator: &str) -> Row<'a> {
    let pieces: Row = line.chunk_by(|_, next| !next.spaced).collect();
    let mut cells = if separator == " " && pieces.iter().all(|piece| is_number(piece)) {
        pieces
    } else {
        split(line, separator)
    };
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    cells
}

/// The rows, and whether their commas might be decimal instead.
fn rows(tokens: &[Token], purpose: Purpose) -> (Vec<Row<'_>>, bool) {
    if let Some(rows) = nested(tokens) {
        return (rows, false);
    }
    let mut lines = lines(tokens);
    if lines.len() == 1 && purpose == Purpose::Triangle {
        lines = split(lines[0], ";");
    }
    let has = |sign| {
        lines
            .iter()
            .any(|line| outermost(line).any(|(_, token)| token.is(sign)))
    };
    let is_spaced = |line: &&[Token]| {
        line.windows(2)
            .any(|pair| pair[1].spaced && pair[0].number().is_some() && !pair[1].is(","))
    };
    let separator = ["\t", ";"].into_iter().find(|sign| has(sign)).unwrap_or(
        if has(",") && !lines.iter().any(is_spaced) {
            ","
        } else {
            " "
        },
    );
    let is_tight = |line: &&[Token]| {
        !line.windows(2).any(|pair| {
            pair[0].is(",") && pair[1].spaced
                || pair[1].is("/-")
                || pair[1].number().is_some_and(|text| text.contains('.'))
        })
    };
    let rows: Vec<Row> = lines.iter().map(|line| cells(line, separator)).collect();
    let may_be_decimal =
        separator == "," && lines.iter().all(is_tight) && rows.iter().all(|row| row.len() <= 2);
    (rows, may_be_decimal)
}

/// `None` for a plain list, however it is spread over lines.
pub(super) fn read<'a>(
    source: &Source,
    tokens: &'a [Token],
    header: Option<Span>,
    purpose: Purpose,
) -> Result<Option<Table<'a>>, Diagnostic> {
    let (rows, may_be_decimal) = rows(tokens, purpose);
    let flat = |rows: &[Row<'a>]| Table {
        items: rows.concat(),
        first_index: None,
    };
    let reader = Reader {
        source,
        whole: header.map_or(extent(tokens), |header| header.to(extent(tokens))),
        rows: &rows,
    };
    // A line that ends in a comma is a list that goes on.
    let is_wrapped = lines(tokens)
        .iter()
        .rev()
        .skip(1)
        .any(|line| line[line.len() - 1].is(","))
        && nested(tokens).is_none();
    let table = match rows.len() {
        0 | 1 => None,
        _ if is_wrapped => Some(flat(&rows)),
        _ => {
            let triangle = (purpose == Purpose::Triangle && !may_be_decimal)
                .then(|| reader.triangle())
                .transpose()?
                .flatten();
            let has_two_headings = header.is_some_and(|header| {
                source
                    .text(header)
                    .contains([',', '\t', ';', super::TAB_MARK])
            });
            let indexed = || {
                (purpose != Purpose::Rows)
                    .then(|| reader.indexed(may_be_decimal && !has_two_headings))
                    .transpose()
                    .map(Option::flatten)
            };
            triangle.map_or_else(indexed, |triangle| Ok(Some(triangle)))?
        }
    };
    let has_marked_lines = lines(tokens)
        .first()
        .is_some_and(|line| line[0].span != tokens[0].span);
    let table =
        table.or_else(|| (has_marked_lines || nested(tokens).is_some()).then(|| flat(&rows)));
    match table
        .as_ref()
        .and_then(|table| table.items.iter().find(|item| item.is_empty()))
    {
        Some(_) => Err(Diagnostic::at(extent(tokens), SyntaxError::EmptyItem)),
        None => Ok(table),
    }
}

struct Reader<'a, 'r> {
    source: &'r Source,
    whole: Span,
    rows: &'r [Row<'a>],
}

/// The first of some cells that count up one by one.
fn counting<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Option<i64> {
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

    fn column(&self, at: usize) -> impl Iterator<Item = Cell<'a>> {
        self.rows.iter().filter_map(move |row| row.get(at).copied())
    }

    fn triangle(&self) -> Result<Option<Table<'a>>, Diagnostic> {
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

    fn indexed(&self, may_be_decimal: bool) -> Result<Option<Table<'a>>, Diagnostic> {
        let rows = self.rows;
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let all = || self.listing(rows.concat());
        if let [indices, values] = rows
            && indices.len() == values.len()
            && width > 2
        {
            let labels = usize::from(!is_number(indices[0]));
            let table = counting(indices[labels..].iter().copied()).map(|first| Table {
                items: values[labels..].to_vec(),
                first_index: Some(first),
            });
            let is_plain = labels == 0 && counting(rows.concat().into_iter()).is_some();
            return match table.filter(|_| !is_plain) {
                Some(table) if labels == 0 => Err(self.asking(
                    SyntaxError::IndicesOrValues,
                    [self.listing(table.items), all()],
                )),
                table => Ok(table),
            };
        }
        let indices: Option<Vec<i64>> = self.column(0).map(whole_number).collect();
        let Some(indices) = indices.filter(|_| width > 1) else {
            return Ok(None);
        };
        let mut order: Vec<usize> = (0..indices.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, |&at| indices[at]);
        let is_monotone = indices.is_sorted() || indices.iter().rev().is_sorted();
        let first_index = counting(order.iter().map(|&at| rows[at][0]))
            .filter(|_| is_monotone && (indices.is_sorted() || rows.len() >= TELLING_ROWS));
        let is_even = rows.iter().all(|row| row.len() == width);
        let is_telling = rows.len() >= TELLING_ROWS;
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
