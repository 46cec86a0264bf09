//! Sequences that share a letter and differ in a number, as in `x1(n+1) = x2(n)` or `x_1(n+1)`.
//! Elsewhere `x1` is a term, so their names are joined into words before anything else is read.

use std::collections::BTreeSet;

use crate::syntax::names::{indexed_at, is_before_equals};
use crate::syntax::sign::Sign;
use crate::syntax::token::{Kind, Token, closing};

/// A letter with its number, right before a round bracket.
struct Numbered<'a> {
    letter: char,
    digits: &'a str,
    /// The position of the bracket.
    open: usize,
}

fn numbered_at(tokens: &[Token], at: usize) -> Option<Numbered<'_>> {
    let letter = tokens[at].letter()?;
    let (digits, open) = match &tokens[at + 1..] {
        [mark, brace, digits, close, ..]
            if mark.is(Sign::Underscore)
                && brace.is(Sign::OpenBrace)
                && close.is(Sign::CloseBrace) =>
        {
            (digits, at + 5)
        }
        [mark, digits, ..] if mark.is(Sign::Underscore) => (digits, at + 3),
        [digits, ..] if !digits.spaced => (digits, at + 2),
        _ => return None,
    };
    let is_called = tokens
        .get(open)
        .is_some_and(|next| next.is(Sign::OpenParen) && !next.spaced);
    is_called.then_some(Numbered {
        letter,
        digits: digits.digits()?,
        open,
    })
}

/// The letters that are the names of sequences only together with a number.
fn numbered_letters(tokens: &[Token]) -> Vec<char> {
    let mut shifted = BTreeSet::new();
    let mut defined = BTreeSet::new();
    let mut plain = BTreeSet::new();
    for at in 0..tokens.len() {
        let Some(Numbered { letter, open, .. }) = numbered_at(tokens, at) else {
            // With x(n) in the text, x1(n+1) is the term x(1) times a bracket.
            plain.extend(indexed_at(tokens, at).and(tokens[at].letter()));
            continue;
        };
        // P_1(x) is a polynomial, but x_1(n+1) is a term.
        if tokens
            .get(open + 2)
            .is_some_and(|sign| sign.is([Sign::Plus, Sign::Minus]))
        {
            shifted.insert(letter);
        }
        // The c_1 of c_1(n+1) a(n) is a factor.
        if closing(tokens, open).is_some_and(|close| is_before_equals(tokens, close + 1)) {
            defined.insert(letter);
        }
    }
    shifted
        .into_iter()
        .filter(|letter| defined.contains(letter) && !plain.contains(letter))
        .collect()
}

pub(super) fn with_numbered_names(tokens: Vec<Token>) -> Vec<Token> {
    let letters = numbered_letters(&tokens);
    let mut joined = Vec::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        match numbered_at(&tokens, at).filter(|name| letters.contains(&name.letter)) {
            Some(Numbered {
                letter,
                digits,
                open,
            }) => {
                joined.push(Token {
                    kind: Kind::Word(format!("{letter}{digits}")),
                    span: token.span.to(tokens[open - 1].span),
                    spaced: token.spaced,
                });
                at = open;
            }
            None => {
                joined.push(token.clone());
                at += 1;
            }
        }
    }
    joined
}
