//! Pascal's rule as LaTeX has it, where `\binom{n}{k}` is the cell that is being defined.

use crate::syntax::names::is_before_equals;
use crate::syntax::sign::Sign;
use crate::syntax::token::{Kind, Token, closing};

struct Binomial<'a> {
    top: &'a [Token],
    bottom: &'a [Token],
    /// The position after it.
    end: usize,
}

/// `\binom{…}{…}` at a position, perhaps in braces of its own, as Wikipedia writes it.
fn binomial_at(tokens: &[Token], at: usize) -> Option<Binomial<'_>> {
    let is_at = |at: usize, sign: Sign| tokens.get(at).is_some_and(|token| token.is(sign));
    let is_wrapped = is_at(at, Sign::OpenBrace);
    let command = at + usize::from(is_wrapped);
    if !is_at(command, Sign::Binom) || !is_at(command + 1, Sign::OpenBrace) {
        return None;
    }
    let middle = closing(tokens, command + 1)?;
    if !is_at(middle + 1, Sign::OpenBrace) {
        return None;
    }
    let close = closing(tokens, middle + 1)?;
    if is_wrapped && !is_at(close + 1, Sign::CloseBrace) {
        return None;
    }
    Some(Binomial {
        top: &tokens[command + 2..middle],
        bottom: &tokens[middle + 2..close],
        end: close + 1 + usize::from(is_wrapped),
    })
}

/// With C(…, …) for each binomial coefficient. `None` unless one stands before an equals sign.
pub(super) fn as_cells(tokens: &[Token]) -> Option<Vec<Token>> {
    let mut rewritten = Vec::new();
    let mut is_defined = false;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let Some(Binomial { top, bottom, end }) = binomial_at(tokens, at) else {
            rewritten.push(token.clone());
            at += 1;
            continue;
        };
        is_defined |= is_before_equals(tokens, end);
        let sign = |sign: Sign| Token {
            kind: Kind::Sign(sign),
            span: tokens[end - 1].span,
            spaced: false,
        };
        rewritten.push(Token {
            kind: Kind::Word("C".to_owned()),
            ..token.clone()
        });
        rewritten.push(sign(Sign::OpenParen));
        rewritten.extend_from_slice(top);
        rewritten.push(sign(Sign::Comma));
        rewritten.extend_from_slice(bottom);
        rewritten.push(sign(Sign::CloseParen));
        at = end;
    }
    is_defined.then_some(rewritten)
}
