//! Lists of coefficients: where their items end.

use super::parser::proper_fraction;
use super::sign::{DOTS, SEPARATORS, STRONG_SEPARATORS, Sign};
use super::token::{Kind, Token, extent, split};
use super::{Diagnostic, Source, SyntaxError};

pub(super) fn items(tokens: &[Token]) -> Result<Vec<&[Token]>, Diagnostic> {
    let mut items = Vec::new();
    for line in split(tokens, Sign::Newline) {
        let used = line
            .iter()
            .rposition(|token| !token.is([Sign::Comma, Sign::Semicolon, Sign::Tab]))
            .map_or(0, |last| last + 1);
        let line = &line[line
            .iter()
            .take(used)
            .take_while(|token| token.is(Sign::Tab))
            .count()..used];
        let cells = split(line, [Sign::Comma, Sign::Semicolon, Sign::Tab]);
        if used > 0 && cells.iter().any(|cell| cell.is_empty()) {
            return Err(Diagnostic::at(extent(line), SyntaxError::EmptyItem));
        }
        items.extend(cells.into_iter().filter(|cell| !cell.is_empty()));
    }
    if let Some(missing) = items
        .iter()
        .find(|item| items.len() > 1 && is_missing(item))
    {
        return Err(Diagnostic::at(extent(missing), SyntaxError::MissingValue));
    }
    let pieces: Vec<&[Token]> = items
        .iter()
        .flat_map(|item| item.chunk_by(|_, next| !next.spaced))
        .collect();
    let is_mixed = |item: &&[Token]| {
        proper_fraction(&item[1..]).is_some_and(|(length, ..)| length + 1 == item.len())
    };
    if !pieces.iter().all(|piece| is_number(piece)) || items.len() > 1 && items.iter().any(is_mixed)
    {
        return Ok(items);
    }
    // Beside other numbers with a leading zero, 010 is just one more of them.
    let is_padded = |piece: &&[Token]| {
        piece[0].digits().is_some_and(|digits| {
            digits.len() > 1 && digits.starts_with('0') && !piece[0].is_digit_group()
        })
    };
    let follows_comma = |piece: &[Token]| {
        items.len() > 2
            && piece[0].digits() != Some("000")
            && items.iter().any(|item| item[0].span == piece[0].span)
    };
    let groups = pieces
        .windows(2)
        .filter(|pair| pair[1][0].spaced && pair[1][0].is_digit_group());
    if let Some(pair) = groups
        .take(100)
        .find(|pair| !follows_comma(pair[1]))
        .filter(|_| !pieces.iter().any(is_padded) && !pieces[0][0].is_digit_group())
    {
        return Err(Diagnostic::at(
            extent(pair[0]).to(extent(pair[1])),
            SyntaxError::SpaceInNumber,
        ));
    }
    Ok(pieces)
}

fn unquoted(item: &[Token]) -> &[Token] {
    match item {
        [open, inner @ .., close]
            if open.is(Sign::OpenQuote) && close.is(Sign::CloseQuote) && !inner.is_empty() =>
        {
            inner
        }
        _ => item,
    }
}

/// How programs write a value that is missing. A spreadsheet's n/a would read as a fraction.
pub(super) fn is_missing(item: &[Token]) -> bool {
    match unquoted(item) {
        [n, bar, a] => n.is_word("n") && bar.is(Sign::Slash) && a.is_word("a"),
        [open, close] => open.is(Sign::OpenQuote) && close.is(Sign::CloseQuote),
        [word] => matches!(
            word.word(),
            Some("NaN" | "nan" | "NA" | "null" | "NULL" | "None" | "inf" | "Inf")
        ),
        _ => false,
    }
}

fn is_number(piece: &[Token]) -> bool {
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Vulgar(..));
    let piece = unquoted(piece);
    let unsigned = if piece[0].is(Sign::Minus) {
        &piece[1..]
    } else {
        piece
    };
    match unsigned {
        [only] => is_plain(only) || only.is(DOTS),
        [whole, rest] => is_plain(whole) && (is_plain(rest) || rest.is(DOTS)),
        [above, bar, below] => is_plain(above) && bar.is(Sign::Slash) && is_plain(below),
        _ => false,
    }
}

/// A spreadsheet writes an empty row as its separators alone.
fn is_blank(line: &[Token]) -> bool {
    line.iter().all(|token| token.is(SEPARATORS))
}

/// Whether a line holds anything but a comment.
pub(super) fn is_filled(line: &[Token]) -> bool {
    !is_blank(line) && !line[0].is(Sign::Hash)
}

/// Only a single column has empty cells: elsewhere a blank line parts groups of items.
pub(super) fn refuse_empty_cells(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let is_cell = |line: &[Token]| {
        line[1..]
            .iter()
            .all(|token| !token.spaced && !token.is(STRONG_SEPARATORS))
            && !line[line.len() - 1].is(Sign::Comma)
    };
    let has_comma = |line: &[Token]| line.iter().any(|token| token.is(Sign::Comma));
    let mut filled = split(tokens, Sign::Newline);
    filled.retain(|line| is_filled(line));
    let is_column =
        filled.iter().all(|line| is_cell(line)) && !filled.iter().all(|line| has_comma(line));
    if !is_column {
        return Ok(());
    }
    refuse_blank_lines(source, tokens)
}

/// A blank line among values without indices is an empty cell, and skipping it would shift all
/// later terms. Where each line has one after it, they are only wide spacing.
pub(super) fn refuse_blank_lines(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let lines = split(tokens, Sign::Newline);
    let filled: Vec<usize> = (0..lines.len())
        .filter(|&at| is_filled(lines[at]))
        .collect();
    let blanks = |pair: &[usize]| {
        lines[pair[0]..pair[1]]
            .iter()
            .filter(|line| is_blank(line))
            .count()
    };
    let fewest = filled.windows(2).map(blanks).min().unwrap_or(0);
    let Some(gap) = filled.windows(2).find(|pair| blanks(pair) > fewest) else {
        return Ok(());
    };
    let closed: Vec<String> = filled
        .iter()
        .map(|&at| source.text(extent(lines[at])))
        .collect();
    let error = source.blame(extent(lines[gap[0]]), SyntaxError::EmptyCell);
    Err(error.offering([source.with(extent(tokens), &closed.join("\n"))]))
}

/// `#DIV/0!` and its like, which would pass for a comment.
pub(super) fn refuse_spreadsheet_errors(
    source: &Source,
    tokens: &[Token],
) -> Result<(), Diagnostic> {
    const NAMES: [&str; 7] = ["DIV", "N", "NAME", "NULL", "NUM", "REF", "VALUE"];
    for (at, pair) in tokens.windows(2).enumerate() {
        if pair[0].is(Sign::Hash)
            && !pair[1].spaced
            && pair[1].word().is_some_and(|word| NAMES.contains(&word))
        {
            let length = tokens[at..]
                .iter()
                .take_while(|token| !token.is(SEPARATORS))
                .count();
            return Err(source.blame(
                extent(&tokens[at..at + length]),
                SyntaxError::SpreadsheetError,
            ));
        }
    }
    Ok(())
}
