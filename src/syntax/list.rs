//! Lists of coefficients: where their items end.

use super::parser::proper_fraction;
use super::token::{Kind, Token, extent, split};
use super::{Diagnostic, SyntaxError};

pub(super) fn items(tokens: &[Token]) -> Result<Vec<&[Token]>, Diagnostic> {
    let mut items = Vec::new();
    for line in split(tokens, "\n") {
        let used = line
            .iter()
            .rposition(|token| !token.is(",;\t"))
            .map_or(0, |last| last + 1);
        let line = &line[line
            .iter()
            .take(used)
            .take_while(|token| token.is("\t"))
            .count()..used];
        let cells = split(line, ",;\t");
        if used > 0 && cells.iter().any(|cell| cell.is_empty()) {
            return Err(Diagnostic::at(extent(line), SyntaxError::EmptyItem));
        }
        items.extend(cells.into_iter().filter(|cell| !cell.is_empty()));
    }
    if let Some(missing) = items
        .iter()
        .find(|item| items.len() > 1 && is_missing(unquoted(item)))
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
        [open, inner @ .., close] if open.is("“") && close.is("”") && !inner.is_empty() => {
            inner
        }
        _ => item,
    }
}

/// A spreadsheet's n/a, which would read as a fraction.
fn is_missing(item: &[Token]) -> bool {
    let [n, bar, a] = item else { return false };
    matches!((n.word(), a.word()), (Some("n" | "N"), Some("a" | "A"))) && bar.is("/")
}

fn is_number(piece: &[Token]) -> bool {
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Vulgar(..));
    let piece = unquoted(piece);
    match &piece[usize::from(piece[0].is("-"))..] {
        [only] => is_plain(only) || only.is("…‥"),
        [whole, rest] => is_plain(whole) && (is_plain(rest) || rest.is("…‥")),
        [above, bar, below] => is_plain(above) && bar.is("/") && is_plain(below),
        _ => false,
    }
}
