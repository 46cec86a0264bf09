//! Words of zeros and ones, for the masks of Lemma 2.1.

use super::sign::{CLOSERS, OPENERS, SEPARATORS, Sign};
use super::token::{Lexis, Token, tokens};
use super::{Diagnostic, Source, SyntaxError};

/// `101;11`, `101 11`, `(1,0,1),(1,1)` and `1,0,1; 1,1` are the same two masks.
pub(crate) fn parse_masks(text: &str) -> Result<Vec<Vec<bool>>, Diagnostic> {
    let source = Source::new(text);
    let mut tokens = &tokens(&source, Lexis::Formula)?[..];
    tokens = &tokens[tokens
        .iter()
        .position(|token| token.is(Sign::Equals))
        .map_or(0, |equals| equals + 1)..];
    let is_binary = |token: &Token| {
        token
            .number()
            .is_some_and(|digits| digits.bytes().all(|digit| b"01".contains(&digit)))
    };
    let is_layout = |token: &Token| {
        token.is(SEPARATORS)
            || token.is(OPENERS)
            || token.is(CLOSERS)
            || token.is([Sign::OpenQuote, Sign::CloseQuote])
    };
    if let Some(stray) = tokens
        .iter()
        .find(|token| !is_binary(token) && !is_layout(token))
    {
        return Err(source.blame(stray.span, SyntaxError::NotBinary));
    }
    let is_spelled_out = tokens
        .iter()
        .filter_map(Token::number)
        .all(|digits| digits.len() == 1);
    let groups: Vec<&[Token]> = if is_spelled_out {
        tokens
            .split(|token| token.is([Sign::Semicolon, Sign::Newline]) || token.is(CLOSERS))
            .collect()
    } else {
        tokens.chunks(1).collect()
    };
    let mask = |group: &[Token]| {
        group
            .iter()
            .filter_map(Token::number)
            .flat_map(str::bytes)
            .map(|digit| digit == b'1')
            .collect::<Vec<_>>()
    };
    let masks: Vec<Vec<bool>> = groups
        .into_iter()
        .map(mask)
        .filter(|mask| !mask.is_empty())
        .collect();
    if masks.is_empty() {
        Err(Diagnostic::new(SyntaxError::NoMask))
    } else {
        Ok(masks)
    }
}
