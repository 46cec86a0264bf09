//! What people type around a formula: `a_n =` before it, and punctuation after it.

use super::sign::{PUNCTUATION, Sign};
use super::token::{Token, closing, extent, outermost};
use super::{Diagnostic, Indices, Source, Span, SyntaxError, map, word};

/// The tokens without a leading `a_n =` and without separators at either end.
pub(super) fn content<'a>(
    source: &Source,
    tokens: &'a [Token],
    indices: Indices,
) -> Result<&'a [Token], Diagnostic> {
    let mut tokens = without_display(tokens);
    if let [name, less, minus, rest @ ..] = tokens
        && name.word().is_some()
        && less.is(Sign::Less)
        && minus.is(Sign::Minus)
        && !minus.spaced
        && rest.first().is_some_and(|next| next.spaced)
    {
        // R assigns with an arrow.
        tokens = rest;
    }
    while let [rest @ .., last] = tokens
        && last.is(PUNCTUATION)
    {
        tokens = rest;
    }
    tokens = &tokens[tokens
        .iter()
        .take_while(|token| token.is([Sign::Tab, Sign::Newline]))
        .count()..];
    if let Some((equals, _)) = outermost(tokens).find(|(_, token)| token.is(Sign::Equals))
        && is_label(source, &tokens[..equals], &tokens[equals + 1..], indices)?
    {
        tokens = &tokens[equals + 1..];
    }
    if tokens.is_empty() {
        Err(Diagnostic::new(SyntaxError::Empty))
    } else {
        Ok(tokens)
    }
}

/// Wikipedia puts `{\displaystyle …}` around a formula, and so around its label.
pub(super) fn without_display(tokens: &[Token]) -> &[Token] {
    let used = tokens
        .iter()
        .rposition(|token| !token.is(PUNCTUATION))
        .map_or(0, |last| last + 1);
    match &tokens[..used] {
        [open, inner @ .., _]
            if open.is(Sign::OpenBrace)
                && closing(tokens, 0) == Some(used - 1)
                && outermost(inner).any(|(_, token)| token.is([Sign::Equals, Sign::MapsTo]))
                && inner[0].spaced =>
        {
            inner
        }
        _ => tokens,
    }
}

fn is_label(
    source: &Source,
    left: &[Token],
    right: &[Token],
    indices: Indices,
) -> Result<bool, Diagnostic> {
    let Some((name, rest)) = left.split_first() else {
        return Ok(true);
    };
    let is_index = name.is_index() && indices != Indices::None;
    let is_name = name.word().and_then(word::letter).is_some() && !is_index;
    if !is_name
        || !rest.first().is_none_or(|next| {
            next.is([Sign::Underscore, Sign::OpenParen, Sign::OpenSquare])
                || next.digits().is_some()
        })
    {
        return Ok(false);
    }
    if rest.iter().any(|token| {
        token.is([Sign::Plus, Sign::Minus, Sign::Star, Sign::Slash])
            || token.word().is_some() && rest.iter().any(|other| other.number().is_some())
    }) {
        return Err(Diagnostic::at(extent(left), SyntaxError::ShiftedLabel));
    }
    if let Some(renamed) = with_own_indices(source, rest, right, indices) {
        return Err(Diagnostic::at(extent(left), SyntaxError::OtherIndex).offering([renamed]));
    }
    if indices != Indices::None
        && let Some(mention) = right.windows(2).position(|pair| {
            pair[0].kind == name.kind && pair[1].is([Sign::Underscore, Sign::OpenParen])
        })
        && !left
            .iter()
            .map(|token| &token.kind)
            .eq(right.iter().map(|token| &token.kind))
    {
        let term = &right[mention..];
        return Err(source.blame(
            extent(&term[..map::term_length(term, None).unwrap_or(1)]),
            SyntaxError::TermForCoefficient,
        ));
    }
    Ok(true)
}

/// The formula of `c_k = 2k` in n and j, if it uses a letter that its label gives another role.
fn with_own_indices(
    source: &Source,
    label: &[Token],
    formula: &[Token],
    indices: Indices,
) -> Option<String> {
    let roles: Vec<(&str, &str)> = label
        .iter()
        .filter_map(Token::word)
        .zip(["n", "j"])
        .filter(|_| indices != Indices::None)
        .collect();
    let is_own =
        |typed: &str, own: &str| typed.eq_ignore_ascii_case(own) || (typed, own) == ("k", "j");
    let own_name = |token: &Token| {
        roles
            .iter()
            .find(|(typed, own)| token.word() == Some(typed) && !is_own(typed, own))
            .map(|role| role.1)
    };
    let mut text = String::new();
    let mut done = formula.first()?.span.start;
    for (span, own) in formula
        .iter()
        .filter_map(|token| Some((token.span, own_name(token)?)))
    {
        text += &(source.text(Span {
            start: done,
            end: span.start,
        }) + own);
        done = span.end;
    }
    (!text.is_empty()).then(|| {
        text + &source.text(Span {
            start: done,
            end: extent(formula).end,
        })
    })
}
