//! A bracket that is never closed, and where it may have been meant to close.

use crate::syntax::sign::{CALL_OPENERS, PUNCTUATION, Sign};
use crate::syntax::token::{Token, outermost};
use crate::syntax::{Diagnostic, MAX_DEPTH, Source, SyntaxError};

const MOST_READINGS: usize = 3;

pub(super) fn refuse_unclosed(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            open.push(at);
        } else if token.closes() {
            open.pop();
        }
        // Every later search for a partner then stays short.
        if open.len() > MAX_DEPTH {
            return Err(Diagnostic::at(token.span, SyntaxError::TooDeep));
        }
    }
    // The large brace of a system may stay open.
    let is_due = |at: usize| {
        tokens[at].is(CALL_OPENERS) || at > 0 && tokens[at - 1].is([Sign::Underscore, Sign::Caret])
    };
    let Some(first) = open.into_iter().find(|&at| is_due(at)) else {
        return Ok(());
    };
    let (_, closer) = tokens[first]
        .sign()
        .and_then(Sign::closer)
        .unwrap_or((Sign::CloseParen, ')'));
    let inner = &tokens[first + 1..];
    let clause = outermost(inner).find(|(_, token)| token.is(PUNCTUATION));
    let end = first + clause.map_or(inner.len(), |(at, _)| at);
    let mut places: Vec<usize> = (first..end)
        .flat_map(|at| index_ends(tokens, at))
        .take(MOST_READINGS - 1)
        .collect();
    // An index that runs on to the end of the clause is no plausible reading.
    if index_ends(tokens, first).is_empty() {
        places.push(end);
    }
    let readings = places
        .into_iter()
        .map(|last| source.with(tokens[last].span.after(), &closer.to_string()));
    Err(source
        .blame(tokens[first].span, SyntaxError::OpenBracket)
        .offering(readings))
}

/// For the bracket of `T(n-1`, where no bracket follows: the positions at which the index may end.
fn index_ends(tokens: &[Token], open: usize) -> Vec<usize> {
    let is_index = open > 0
        && tokens[open].opens()
        && (tokens[open - 1].word().is_some() || tokens[open - 1].is(Sign::Underscore));
    let is_closed = |length: usize| tokens.get(open + length + 1).is_some_and(Token::closes);
    match &tokens[open + 1..] {
        _ if !is_index => Vec::new(),
        [letter, sign, by, ..]
            if letter.letter().is_some() && by.digits().is_some() && !is_closed(3) =>
        {
            match sign.sign() {
                Some(Sign::Minus | Sign::Slash) => vec![open + 3],
                Some(Sign::Plus) => vec![open + 3, open + 1],
                _ => vec![open + 1],
            }
        }
        [index, next, ..] if index.sign().is_none() && next.is(Sign::Equals) => vec![open + 1],
        _ => Vec::new(),
    }
}
