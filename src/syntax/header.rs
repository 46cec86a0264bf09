//! The header above or before a pasted list.

use super::list::is_missing;
use super::sign::{CLOSERS, SEPARATORS, Sign};
use super::table::{Cell, is_number, lines};
use super::token::{Token, extent, outermost, split};
use super::{Diagnostic, Source, Span, SyntaxError, word};

/// `a_n`, `a(n)` or a word that no formula has. A lone letter may as well be a symbol.
fn is_heading(cell: Cell) -> bool {
    let cell = if let [open, inner @ .., _] = cell
        && open.is(Sign::OpenQuote)
    {
        inner
    } else {
        cell
    };
    let is_foreign = |token: &Token| {
        token.word().map_or_else(
            || matches!(token.sign(), Some(Sign::Other(other)) if other.is_alphabetic()),
            word::is_unknown,
        )
    };
    let is_term = match cell {
        [name, mark, index @ ..] => {
            let mut index = index
                .iter()
                .filter(|token| !token.is(Sign::OpenBrace) && !token.is(CLOSERS));
            name.word().and_then(word::letter).is_some()
                && mark.is([Sign::Underscore, Sign::OpenParen, Sign::OpenSquare])
                && index.next().is_some_and(Token::is_index)
                && index.next().is_none()
        }
        _ => false,
    };
    let calculates = cell
        .iter()
        .any(|token| token.is([Sign::Plus, Sign::Star, Sign::Caret]))
        || cell
            .windows(2)
            .any(|pair| pair[0].is_index() && pair[1].is([Sign::Minus, Sign::Slash]));
    is_term || cell.iter().any(is_foreign) && !calculates
}

fn cells(line: &[Token]) -> Vec<Cell<'_>> {
    split(line, [Sign::Tab, Sign::Comma, Sign::Semicolon])
}

/// How many lines come before the first row of numbers.
fn first_row(lines: &[&[Token]]) -> Option<usize> {
    let is_digits = |token: &Token| token.number().is_some();
    let first = lines.iter().position(|line| {
        cells(line).into_iter().any(is_number) || line.first().is_some_and(is_digits)
    })?;
    // Right under the headings, a faulty value such as NaN or "about 3" is no further heading.
    let is_faulty = |cell: &Cell| is_missing(cell) || cell.iter().any(is_digits);
    match lines[..first] {
        [.., headings @ [_, ..], last]
            if cells(headings).len() == cells(last).len() && cells(last).iter().any(is_faulty) =>
        {
            Some(first - 1)
        }
        _ => Some(first),
    }
}

/// How many tokens stand in the lines above a table, if there are several such lines or one with
/// several headings: a title, Excel's `sep=,`, the headings, their units.
fn above_table(tokens: &[Token]) -> Option<usize> {
    let all = split(tokens, Sign::Newline);
    let count = first_row(&all)?;
    let (above, rows) = all.split_at(count);
    let is_label = |cell: &Cell| is_heading(cell) || cell.len() <= 1 || cell[0].opens();
    let is_above = |line: &&[Token]| {
        line.first().is_some_and(|first| first.is_word("sep"))
            || cells(line).iter().all(is_label) && !line.iter().any(|token| token.is(Sign::Equals))
    };
    let headings = above
        .iter()
        .flat_map(|line| cells(line))
        .filter(|cell| !cell.is_empty());
    let rows = rows.iter().filter(|row| !row.is_empty());
    let is_table = above.iter().all(is_above)
        && headings.clone().count() > 1
        && headings.clone().any(is_heading)
        && rows.clone().count() > 1
        && rows.clone().all(|row| {
            row.iter().any(|token| token.number().is_some())
                || row.iter().all(|token| token.sign().is_some())
        });
    is_table.then(|| above.iter().map(|line| line.len() + 1).sum())
}

/// Splits off the header above or before a list of numbers. Returns where it is, and the rest.
pub(super) fn split_off<'a>(
    source: &Source,
    tokens: &'a [Token],
) -> Result<(Option<Span>, &'a [Token]), Diagnostic> {
    let comments = split(tokens, Sign::Newline)
        .into_iter()
        .take_while(|line| line.first().is_none_or(|first| first.is(Sign::Hash)))
        .map(|line| line.len() + 1)
        .sum::<usize>();
    let tokens = &tokens[comments.min(tokens.len())..];
    if let Some(length) = above_table(tokens) {
        let (above, rows) = tokens.split_at(length);
        let used = above
            .iter()
            .rposition(|token| !token.is(Sign::Newline))
            .map_or(0, |last| last + 1);
        return Ok((Some(extent(&above[..used])), rows));
    }
    let marks: [&[Sign]; 4] = [
        &[Sign::Newline],
        &[Sign::Colon],
        &[Sign::Tab],
        &[Sign::Semicolon, Sign::Comma],
    ];
    let ends = marks.map(|marks| {
        outermost(tokens)
            .find(|(_, token)| token.is(marks))
            .map(|(at, _)| at)
    });
    let before_number = outermost(tokens)
        .find(|(_, token)| token.spaced && token.number().is_some())
        .map(|(at, _)| at);
    for end in ends
        .into_iter()
        .chain([before_number])
        .flatten()
        .filter(|&end| end > 0)
    {
        let head = &tokens[..end];
        let mark = &tokens[end];
        let rest = &tokens[end + usize::from(mark.sign().is_some())..];
        let cells = cells(head);
        let is_letter =
            |cell: &Cell| matches!(cell, [only] if only.word().and_then(word::letter).is_some());
        let has_several = rest.iter().filter(|token| token.number().is_some()).count() > 1
            && rest
                .iter()
                .any(|token| token.spaced || token.is(SEPARATORS));
        let holds_numbers = has_several
            && lines(rest)
                .iter()
                .all(|line| line.iter().all(|token| token.word().is_none()));
        // To leave out a formula would change the meaning unseen.
        let is_formula =
            |cell: &Cell| !is_heading(cell) && cell.len() > 1 && !cell[0].is(Sign::OpenQuote);
        if !holds_numbers
            || head.iter().any(|token| token.is(Sign::Equals))
            || cells.iter().any(|cell| is_number(cell) || is_formula(cell))
        {
            continue;
        }
        if cells.iter().any(|cell| is_heading(cell))
            || cells.iter().all(is_letter)
                && (cells.len() > 1 && mark.is(Sign::Newline) || mark.is(Sign::Colon))
        {
            return Ok((Some(extent(head)), rest));
        }
        if mark.is([Sign::Newline, Sign::Tab]) && cells.iter().all(is_letter) {
            let without = source.with(extent(&tokens[..=end]), "");
            return Err(source
                .blame(extent(head), SyntaxError::HeaderOrSymbol)
                .offering([without, source.with_brackets(extent(head))]));
        }
    }
    Ok((None, tokens))
}
