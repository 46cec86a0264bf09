//! Pasted tables. Their shape is found first, and says which cells are the list.

mod columns;

use super::list::{is_filled, is_missing, refuse_blank_lines};
use super::sign::{OPENERS, SEPARATORS, Sign};
use super::token::{Token, closing, extent, outermost, split};
use super::{Diagnostic, Source, Span, SyntaxError, word};
use columns::{Reader, counting};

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
        .filter(|line| is_filled(line))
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
    // Such as `{}` among pairs.
    rows.retain(|row| !row.is_empty());
    let lines = lines(tokens);
    let headings = header.map_or(0, |header| headings(source, header));
    if headings > 1 {
        without_remarks(&mut rows);
        if rows.iter().all(|row| row.len() <= 1) {
            refuse_blank_lines(source, tokens)?;
        }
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
        reader.refuse_faulty_index()?;
    }
    // A line that ends in a comma is a list that goes on, unless the lines are those of a table.
    let is_numbered = rows.len() >= TELLING_ROWS
        && rows.iter().map(Vec::len).max() == Some(2)
        && counting(reader.column(0)).is_some();
    let is_nested = nested(tokens).is_some();
    let is_wrapped = ends_in_comma
        && !is_nested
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
    let table = table.or_else(|| (has_marked_lines || is_nested).then(|| flat(&rows)));
    for item in table.iter().flat_map(|table| &table.items) {
        if item.is_empty() {
            return Err(Diagnostic::at(extent(tokens), SyntaxError::EmptyItem));
        }
        if is_missing(item) {
            return Err(Diagnostic::at(extent(item), SyntaxError::MissingValue));
        }
    }
    Ok(table)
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
