//! A map as textbooks write it: `x_{n+1} = 4x_n(1-x_n)` and `x ↦ 4x(1-x)` are both `4x(1-x)`.

use super::sign::{CLOSERS, OPENERS, PLUS_OR_MINUS, Sign};
use super::token::{Token, extent, outermost};
use super::{Diagnostic, Source, SyntaxError, word};

/// The tokens of the right side, with the term xₙ as a plain x.
pub(super) fn rule(source: &Source, tokens: &[Token]) -> Result<Vec<Token>, Diagnostic> {
    // The left side may bring an index of its own, such as t.
    let has_subscript = tokens.get(1).is_some_and(|mark| mark.is(Sign::Underscore));
    let own = if has_subscript && tokens.iter().any(|token| token.is(Sign::Equals)) {
        tokens.iter().skip(2).take(2).find_map(Token::word)
    } else {
        None
    };
    let mut rest = right_side(tokens, own);
    let label = term_length(tokens, own)
        .filter(|_| rest.len() < tokens.len())
        .map(|length| &tokens[..length]);
    let mut plain = Vec::new();
    let mut first_term = None;
    while let Some(next) = rest.first() {
        let (taken, later) = rest.split_at(term_length(rest, own).unwrap_or(1));
        if taken.len() > 1 && !is_same_term(first_term.get_or_insert(taken), taken) {
            let first = source.quote(extent(first_term.unwrap_or(taken)));
            return Err(source.blame(extent(taken), |other| {
                SyntaxError::TwoTermsInMap(first, other)
            }));
        }
        if taken.len() > 1
            && label.is_some_and(|label| !(0..=1).contains(&(shift(label) - shift(taken))))
        {
            return Err(Diagnostic::at(extent(taken), SyntaxError::MapSkipsTerm));
        }
        plain.push(Token {
            span: extent(taken),
            ..next.clone()
        });
        rest = later;
    }
    Ok(plain)
}

fn right_side<'a>(tokens: &'a [Token], own: Option<&str>) -> &'a [Token] {
    let names_a_term = |equals: usize| term_length(tokens, own) == Some(equals);
    let cut = outermost(tokens)
        .filter(|(at, token)| token.is(Sign::MapsTo) || token.is(Sign::Equals) && names_a_term(*at))
        .last();
    &tokens[cut.map_or(0, |(at, _)| at + 1)..]
}

/// How many tokens a leading `x_n`, `x_{n+1}` or `x(n)` takes.
pub(super) fn term_length(tokens: &[Token], own: Option<&str>) -> Option<usize> {
    let is_index = |token: &Token| token.is_index() || own.is_some() && token.word() == own;
    let (name, rest) = tokens.split_first()?;
    name.word().and_then(word::letter)?;
    let is_subscript = rest.first()?.is(Sign::Underscore);
    let length = match &rest[usize::from(is_subscript)..] {
        [index, ..] if is_subscript && is_index(index) => 1,
        [open, index, ..] if !open.is(OPENERS) || !is_index(index) => return None,
        [_, _, close, ..] if close.closes() => 3,
        [_, _, sign, shift, close, ..]
            if sign.is(PLUS_OR_MINUS) && shift.digits().is_some() && close.closes() =>
        {
            5
        }
        _ => return None,
    };
    // In x(k+1) the k may well be a parameter.
    (is_subscript || matches!(rest[1].word(), Some("n" | "N")))
        .then_some(1 + usize::from(is_subscript) + length)
}

/// The 1 of `x_{n+1}`.
fn shift(term: &[Token]) -> i64 {
    let [.., sign, digits, _] = term else {
        return 0;
    };
    let size = digits
        .digits()
        .map_or(0, |digits| digits.parse().unwrap_or(i32::MAX));
    i64::from(if sign.is(Sign::Minus) { -size } else { size })
}

fn is_same_term(one: &[Token], other: &[Token]) -> bool {
    let [one, other] = [one, other].map(|term| {
        term.iter()
            .filter(|token| !token.is(Sign::Underscore) && !token.is(OPENERS) && !token.is(CLOSERS))
            .map(|token| &token.kind)
    });
    one.eq(other)
}
