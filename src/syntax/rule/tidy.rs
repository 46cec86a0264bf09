//! Rewrites the tokens of a rule so that the habits of other programs and of print need no grammar.

use super::clause::is_keyword;
use super::name::{term_at, terms};
use crate::syntax::token::{Kind, Token, closing, extent, outermost, split};
use crate::syntax::{Diagnostic, Source, Span, SyntaxError, word};

/// Without brackets or a solver's name around everything: `RSolve[{…}, a[n], n]`.
pub(super) fn unwrapped(mut tokens: &[Token]) -> &[Token] {
    loop {
        let used = tokens
            .iter()
            .rposition(|token| !token.is(",;.\n\t"))
            .map_or(0, |last| last + 1);
        tokens = &tokens[tokens
            .iter()
            .take(used)
            .take_while(|token| token.is("\n\t"))
            .count()..used];
        let is_solver = |name: &str| {
            ["rsolve", "recurrencetable"].contains(&name.to_ascii_lowercase().as_str())
        };
        tokens = match tokens {
            [_, inner @ .., _] if closing(tokens, 0) == Some(tokens.len() - 1) => inner,
            [name, _, inner @ .., _]
                if name.word().is_some_and(is_solver)
                    && closing(tokens, 1) == Some(tokens.len() - 1) =>
            {
                split(inner, ",")[0]
            }
            _ => return tokens,
        };
    }
}

pub(super) fn tidied(
    source: &Source,
    tokens: &[Token],
    sequence: &str,
) -> Result<Vec<Token>, Diagnostic> {
    let tokens = with_letters_apart(tokens, Some(sequence));
    let tokens = without_argument(&with_plain_terms(&tokens, sequence), sequence);
    with_decimal_commas(source, &without_side_brackets(&with_full_stops(&tokens)))
}

fn like(token: &Token, kind: Kind) -> Token {
    Token {
        kind,
        ..token.clone()
    }
}

/// `rx_n` is r·xₙ. A word is cut only before a subscript, or before an index of the sequence.
pub(super) fn with_letters_apart(tokens: &[Token], sequence: Option<&str>) -> Vec<Token> {
    let mut apart = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let is_known = |name: &str| {
            is_keyword(name)
                || word::is_function(name)
                || word::is_transcendental(name)
                || name == "pi"
        };
        let next_is = |signs| {
            tokens
                .get(at + 1)
                .is_some_and(|next: &Token| next.is(signs))
        };
        let ends_in_term = |name: &str| match sequence {
            Some(sequence) => name != sequence && name.ends_with(sequence) && next_is("_(["),
            None => next_is("_"),
        };
        match token.word().filter(|name| {
            name.is_ascii()
                && (2..=3).contains(&name.len())
                && !is_known(name)
                && ends_in_term(name)
        }) {
            Some(name) => apart.extend(name.chars().zip(token.span.start..).map(
                |(letter, start)| Token {
                    kind: Kind::Word(letter.to_string()),
                    span: if token.span.end - token.span.start == name.len() {
                        Span {
                            start,
                            end: start + 1,
                        }
                    } else {
                        token.span
                    },
                    spaced: token.spaced && start == token.span.start,
                },
            )),
            None => apart.push(token.clone()),
        }
    }
    apart
}

/// Mathematica's `a[n_]`, and `u0` for u₀.
fn with_plain_terms(tokens: &[Token], sequence: &str) -> Vec<Token> {
    let mut plain = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1);
        if token.is("_") && next.is_some_and(Token::closes) {
            continue;
        }
        plain.push(token.clone());
        if token.word() == Some(sequence)
            && next.is_some_and(|next| !next.spaced && next.digits().is_some())
        {
            plain.push(like(token, Kind::Sign('_')));
        }
    }
    plain
}

/// `P_n(x)` is the term Pₙ, if every term has that same `(x)`.
fn without_argument(tokens: &[Token], sequence: &str) -> Vec<Token> {
    let argument = |end: usize| match &tokens[end..] {
        [open, letter, close, ..] if open.is("(") && close.is(")") => letter.word(),
        _ => None,
    };
    let ends: Vec<usize> = terms(tokens, sequence).map(|(.., end)| end).collect();
    let mut kept = vec![true; tokens.len()];
    if ends
        .iter()
        .all(|&end| argument(end).is_some() && argument(end) == argument(ends[0]))
    {
        ends.iter().for_each(|&end| kept[end..end + 3].fill(false));
    }
    tokens
        .iter()
        .zip(kept)
        .filter(|pair| pair.1)
        .map(|pair| pair.0.clone())
        .collect()
}

/// The point of `a(1) = 1. For n > 1` ends a sentence.
fn with_full_stops(tokens: &[Token]) -> Vec<Token> {
    let cut = |token: &Token| match token.number().and_then(|text| text.strip_suffix('.')) {
        Some(digits) => vec![
            like(token, Kind::Number(digits.to_owned())),
            like(token, Kind::Sign('.')),
        ],
        None => vec![token.clone()],
    };
    tokens.iter().flat_map(cut).collect()
}

/// Opens `(n > 1)` and `(if n is odd)` after an equation, and LaTeX's braces around a clause.
fn without_side_brackets(tokens: &[Token]) -> Vec<Token> {
    let mut replaced: Vec<Option<Token>> = tokens.iter().cloned().map(Some).collect();
    for (open, token) in outermost(tokens).filter(|(_, token)| token.is("({")) {
        let Some(close) = closing(tokens, open) else {
            break;
        };
        let inner = &tokens[open + 1..close];
        let is_boundary =
            |token: &Token| token.is(",;.:\n\t&") || token.word().is_some_and(is_keyword);
        let is_clause = outermost(inner)
            .any(|(_, token)| token.is("=≠<≤>≥≡") || token.word().is_some_and(is_keyword));
        let before = tokens[..open].last();
        let opens_clause = before.is_none_or(is_boundary);
        let follows_operand = token.spaced
            && before.is_some_and(|before| {
                before.sign().is_none() || before.closes() || before.is("!|")
            });
        let is_call = before.and_then(Token::word).is_some_and(word::is_function)
            && split(inner, ",;").len() > 1;
        if !is_clause
            || is_call
            || !tokens.get(close + 1).is_none_or(is_boundary)
            || !opens_clause && !follows_operand
        {
            continue;
        }
        let needs_word = !opens_clause && !inner[0].word().is_some_and(is_keyword);
        replaced[open] = needs_word.then(|| like(token, Kind::Word("for".to_owned())));
        replaced[close] = None;
    }
    replaced.into_iter().flatten().collect()
}

/// In `u_{n+1} = 0,5u_n` the comma is decimal, since no equation follows it.
fn with_decimal_commas(source: &Source, tokens: &[Token]) -> Result<Vec<Token>, Diagnostic> {
    let mut joined: Vec<Token> = tokens.to_vec();
    let marks: Vec<(usize, &Token)> = outermost(tokens)
        .filter(|(_, token)| token.is(",;.\n=≠<≤>≥") || token.word().is_some_and(is_keyword))
        .collect();
    for (number, &(at, comma)) in marks
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, mark)| mark.1.is(",") && mark.0 > 0)
    {
        let [whole, _, decimals, ..] = &tokens[at - 1..] else {
            continue;
        };
        let (Some(digits), Some(more)) = (whole.digits(), decimals.digits()) else {
            continue;
        };
        let follows_term = |equals: usize| {
            (0..equals)
                .rev()
                .take(12)
                .any(|start| term_at(tokens, start).is_some_and(|term| term.1 == equals))
        };
        let previous = marks[..number]
            .iter()
            .rev()
            .take(20)
            .find(|mark| !mark.1.is(","));
        let is_in_value = previous.is_some_and(|&(equals, mark)| {
            mark.is("=")
                && (follows_term(equals) || !tokens[..equals].last().is_some_and(Token::is_index))
        });
        let opens_equation = marks
            .get(number + 1)
            .is_some_and(|next| next.1.is("=≠<≤>≥"));
        if comma.spaced
            || decimals.spaced
            || !is_in_value
            || opens_equation
            || joined[at + 1].digits().is_none()
        {
            continue;
        }
        let span = extent(&tokens[at - 1..at + 2]);
        if more.len() == 3 {
            let readings =
                ["", "."].map(|mark| source.with(span, &format!("{digits}{mark}{more}")));
            return Err(Diagnostic::at(span, SyntaxError::CommaGroupsOrDecimal).offering(readings));
        }
        joined.splice(
            at - 1..at + 2,
            [Token {
                kind: Kind::Number(format!("{digits}.{more}")),
                span,
                spaced: whole.spaced,
            }],
        );
    }
    Ok(joined)
}
