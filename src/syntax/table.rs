//! Pasted tables. Their shape is found first, and says which cells are the list.

use super::sign::{OPENERS, SEPARATORS, Sign};
use super::token::{Token, closing, extent, outermost, split};
use super::{Diagnostic, Source, Span, SyntaxError, word};

pub(super) type Cell<'a> = &'a [Token];
type Row<'a> = Vec<Cell<'a>>;

/// With fewer rows, a column that counts up may do so by chance.
const TELLING_ROWS: usize = 3;

/// No table of terms is wider.
const MOST_COLUMNS: usize = 20;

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
        [open, inner @ .., _]
            if open.is([
                Sign::OpenParen,
                Sign::OpenSquare,
                Sign::OpenBrace,
                Sign::OpenAngle,
            ]) && is_whole(0) =>
        {
            inner
        }
        // With two items, c(…) is a binomial coefficient.
        [name, _, inner @ .., _]
            if name.word() == Some("c") && is_whole(1) && split(inner, Sign::Comma).len() > 2 =>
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
                if open.is(Sign::OpenSquare)
                    && count.digits().is_some()
                    && close.is(Sign::CloseSquare)
                    && next.spaced
                    && next.word().is_none() =>
            {
                &line[3..]
            }
            _ => line,
        }
    }
    split(tokens, Sign::Newline)
        .into_iter()
        .filter(|line| !line.iter().all(|token| token.is(Sign::Tab)) && !line[0].is(Sign::Hash))
        .map(content)
        .collect()
}

pub(super) fn is_number(cell: Cell) -> bool {
    cell.iter().any(|token| token.sign().is_none())
        && cell.iter().all(|token| {
            token.word().is_none()
                && (token.sign().is_none()
                    || token.is([
                        Sign::Minus,
                        Sign::Plus,
                        Sign::Slash,
                        Sign::Comma,
                        Sign::Ellipsis,
                        Sign::OpenQuote,
                        Sign::CloseQuote,
                    ]))
        })
}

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

/// `{{1}, {1, 1}}`, `[[3, 7], [4, 15]]`
fn nested(tokens: &[Token]) -> Option<Vec<Row<'_>>> {
    let groups: Vec<&[Token]> = split(tokens, [Sign::Comma, Sign::Semicolon, Sign::Newline])
        .into_iter()
        .filter(|group| !group.is_empty())
        .collect();
    let inside =
        |group: &'_ [Token]| group[0].is(OPENERS) && closing(group, 0) == Some(group.len() - 1);
    let rows: Vec<Row> = groups
        .iter()
        .map(|group| {
            inside(group).then(|| {
                cells(
                    &group[1..group.len() - 1],
                    if group.iter().any(|token| token.is(Sign::Comma)) {
                        Some(Sign::Comma)
                    } else {
                        None
                    },
                )
            })
        })
        .collect::<Option<_>>()?;
    (rows.len() > 1 && rows.iter().any(|row| row.len() > 1)).then_some(rows)
}

/// Without the empty ones at the end. With no separator, spaces part the cells, but only numbers.
fn cells(line: &[Token], separator: Option<Sign>) -> Row<'_> {
    let pieces: Row = line.chunk_by(|_, next| !next.spaced).collect();
    let mut cells = match separator {
        Some(separator) => split(line, separator),
        None if pieces.iter().all(|piece| is_number(piece)) => pieces,
        None => vec![line],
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
        lines = split(lines[0], Sign::Semicolon);
    }
    let has = |sign| {
        lines
            .iter()
            .any(|line| outermost(line).any(|(_, token)| token.is(sign)))
    };
    let is_spaced = |line: &&[Token]| {
        line.windows(2)
            .any(|pair| pair[1].spaced && pair[0].number().is_some() && !pair[1].is(Sign::Comma))
    };
    let separator = [Sign::Tab, Sign::Semicolon, Sign::Comma]
        .into_iter()
        .find(|&sign| has(sign) && (sign != Sign::Comma || !lines.iter().any(is_spaced)));
    let is_tight = |line: &&[Token]| {
        !line.windows(2).any(|pair| {
            pair[0].is(Sign::Comma) && pair[1].spaced
                || pair[1].is([Sign::Slash, Sign::Minus])
                || pair[1].number().is_some_and(|text| text.contains('.'))
        })
    };
    let rows: Vec<Row> = lines.iter().map(|line| cells(line, separator)).collect();
    let may_be_decimal = separator == Some(Sign::Comma)
        && lines.iter().all(is_tight)
        && rows.iter().all(|row| row.len() <= 2);
    (rows, may_be_decimal)
}

/// `None` for a plain list, however it is spread over lines.
pub(super) fn read<'a>(
    source: &Source,
    tokens: &'a [Token],
    header: Option<Span>,
    purpose: Purpose,
) -> Result<Option<Table<'a>>, Diagnostic> {
    let (mut rows, mut may_be_decimal) = rows(tokens, purpose);
    let lines = lines(tokens);
    let headings = header.map_or(0, |header| headings(source, header));
    if headings > 1 {
        without_remarks(&mut rows);
    }
    let ends_in_comma = lines
        .iter()
        .rev()
        .skip(1)
        .any(|line| line[line.len() - 1].is(Sign::Comma));
    may_be_decimal &= !ends_in_comma;
    let flat = |rows: &[Row<'a>]| Table {
        items: rows.concat(),
        first_index: None,
    };
    let reader = Reader {
        source,
        whole: header.map_or(extent(tokens), |header| header.to(extent(tokens))),
        rows: &rows,
        has_headings: headings > 1,
    };
    if purpose == Purpose::Sequence {
        reader.refuse_points_that_may_group(tokens)?;
    }
    // A line that ends in a comma is a list that goes on, unless the lines are those of a table.
    let is_numbered = rows.len() >= TELLING_ROWS
        && rows.iter().map(Vec::len).max() == Some(2)
        && counting(reader.column(0)).is_some();
    let is_wrapped = ends_in_comma
        && nested(tokens).is_none()
        && !(purpose == Purpose::Sequence && (is_numbered || reader.has_headings));
    let mut table = None;
    if rows.len() > 1 && is_wrapped {
        table = Some(flat(&rows));
    } else if rows.len() > 1 {
        if purpose == Purpose::Triangle && !may_be_decimal {
            table = reader.triangle()?;
        }
        if table.is_none() && purpose != Purpose::Rows {
            table = reader.indexed(may_be_decimal && !reader.has_headings)?;
        }
        if table.is_none() && purpose == Purpose::Sequence && reader.has_headings {
            table = Some(reader.under_headings(lines[0][lines[0].len() - 1].is(SEPARATORS))?);
        }
    }
    let has_marked_lines = lines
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

/// How many headings stand side by side.
fn headings(source: &Source, header: Span) -> usize {
    let text = source.text(header);
    let count = |line: &str| {
        line.split([',', '\t', ';', super::TAB_MARK])
            .filter(|cell| !cell.trim().is_empty())
            .count()
    };
    text.split(['\n', '\r', super::LINE_MARK])
        .map(count)
        .max()
        .unwrap_or(0)
}

/// Takes out the columns that hold words alone.
fn without_remarks(rows: &mut [Row]) {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let is_word = |token: &Token| token.word().is_some_and(word::is_unknown);
    for column in (0..width.min(MOST_COLUMNS)).rev() {
        let mut cells = rows.iter().filter_map(|row| row.get(column));
        if cells.clone().any(|cell| !cell.is_empty())
            && cells.all(|cell| cell.is_empty() || cell.iter().any(is_word))
        {
            for row in rows.iter_mut().filter(|row| row.len() > column) {
                row.remove(column);
            }
        }
    }
}

struct Reader<'a, 'r> {
    source: &'r Source,
    whole: Span,
    rows: &'r [Row<'a>],
    /// Whether a header says that there are several columns.
    has_headings: bool,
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

    /// Semicolons part the columns where the comma is decimal, and there 1.023 is a thousand.
    fn refuse_points_that_may_group(&self, tokens: &[Token]) -> Result<(), Diagnostic> {
        let is_grouped = |token: &Token| {
            let parts = token.number().and_then(|text| text.split_once('.'));
            parts.is_some_and(|(whole, group)| {
                (1..=3).contains(&whole.len()) && !whole.starts_with('0') && group.len() == 3
            })
        };
        let mut with_point = tokens
            .iter()
            .filter(|token| token.number().is_some_and(|text| text.contains('.')));
        let is_continental = self.rows.len() >= TELLING_ROWS
            && self.rows.iter().all(|row| row.len() == 2)
            && tokens.iter().any(|token| token.is(Sign::Semicolon))
            && !tokens.iter().any(|token| token.is(Sign::Comma));
        let may_group = is_continental && with_point.clone().all(is_grouped);
        let (Some(first), true) = (with_point.next(), may_group) else {
            return Ok(());
        };
        let text = self.source.text(extent(tokens));
        let readings =
            ["", ","].map(|mark| self.source.with(extent(tokens), &text.replace('.', mark)));
        Err(Diagnostic::at(first.span, SyntaxError::PointGroupsOrDecimal).offering(readings))
    }

    /// For columns of which the first does not count up. They are never one list.
    fn under_headings(&self, has_empty_column: bool) -> Result<Table<'a>, Diagnostic> {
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
