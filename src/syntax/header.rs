//! The header above or before a pasted list.

use super::table::{Cell, is_number, lines};
use super::token::{Token, extent, outermost, split};
use super::{Diagnostic, Source, Span, SyntaxError, word};

/// `a_n`, `a(n)` or a word that no formula has. A lone letter may as well be a symbol.
fn is_heading(cell: Cell) -> bool {
    let cell = if let [open, inner @ .., _] = cell
        && open.is("“")
    {
        inner
    } else {
        cell
    };
    let is_foreign = |token: &Token| {
        token.word().map_or_else(
            || token.sign().is_some_and(char::is_alphabetic),
            word::is_unknown,
        )
    };
    let is_term = match cell {
        [name, mark, index @ ..] => {
            let mut index = index.iter().filter(|token| !token.is("{})]"));
            name.word().and_then(word::letter).is_some()
                && mark.is("_([")
                && index.next().is_some_and(Token::is_index)
                && index.next().is_none()
        }
        _ => false,
    };
    let calculates = cell.iter().any(|token| token.is("+*^"))
        || cell
            .windows(2)
            .any(|pair| pair[0].is_index() && pair[1].is("-/"));
    is_term || cell.iter().any(is_foreign) && !calculates
}

/// Splits off the header above or before a list of numbers. Returns where it is, and the rest.
pub(super) fn split_off<'a>(
    source: &Source,
    tokens: &'a [Token],
) -> Result<(Option<Span>, &'a [Token]), Diagnostic> {
    let comments = split(tokens, "\n")
        .into_iter()
        .take_while(|line| line.first().is_none_or(|first| first.is("#")))
        .map(|line| line.len() + 1)
        .sum::<usize>();
    let tokens = &tokens[comments.min(tokens.len())..];
    let ends = ["\n", ":", "\t", ";,"].map(|marks| {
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
        let cells = split(head, "\t,;");
        let is_letter =
            |cell: &Cell| matches!(cell, [only] if only.word().and_then(word::letter).is_some());
        let has_several = rest.iter().filter(|token| token.number().is_some()).count() > 1
            && rest.iter().any(|token| token.spaced || token.is("\n\t,;"));
        let holds_numbers = has_several
            && lines(rest)
                .iter()
                .all(|line| line.iter().all(|token| token.word().is_none()));
        // To leave out a formula would change the meaning unseen.
        let is_formula = |cell: &Cell| !is_heading(cell) && cell.len() > 1 && !cell[0].is("“");
        if !holds_numbers
            || head.iter().any(|token| token.is("="))
            || cells.iter().any(|cell| is_number(cell) || is_formula(cell))
        {
            continue;
        }
        if cells.iter().any(|cell| is_heading(cell))
            || cells.iter().all(is_letter) && (cells.len() > 1 && mark.is("\n") || mark.is(":"))
        {
            return Ok((Some(extent(head)), rest));
        }
        if mark.is("\n\t") && cells.iter().all(is_letter) {
            let without = source.with(extent(&tokens[..=end]), "");
            return Err(source
                .blame(extent(head), SyntaxError::HeaderOrSymbol)
                .offering([without, source.with_brackets(extent(head))]));
        }
    }
    Ok((None, tokens))
}
