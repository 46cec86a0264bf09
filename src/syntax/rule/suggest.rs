//! Rules that were probably meant by texts that are none.

use super::name::term_at;
use super::tidy::with_letters_apart;
use crate::syntax::token::{Token, Underscore, tokens};
use crate::syntax::{Diagnostic, Source, Span, SyntaxError, word};

/// The rule that a text in the field of one coefficient looks like: a whole recurrence, or a right
/// side such as `2u_{n-1}`. A text that the field has accepted needs a subscript for that, since
/// `x(n-1)` may be a product.
pub(crate) fn suggest(text: &str, is_accepted: bool) -> Option<String> {
    let source = Source::new(text);
    let tokens = with_letters_apart(&tokens(&source, Underscore::Groups).ok()?, None);
    let is_shifted = |at: usize| {
        let is_marked = !is_accepted || tokens.get(at + 1).is_some_and(|next| next.is("_"));
        let is_name = !tokens[at].is_index() && tokens[at].word().and_then(word::letter).is_some();
        let is_shift = |(index, _): (&[Token], usize)| match index {
            [n, sign, by] => n.is_index() && sign.is("+-") && by.digits().is_some(),
            _ => false,
        };
        is_marked && is_name && term_at(&tokens, at).is_some_and(is_shift)
    };
    let at = (0..tokens.len()).find(|&at| is_shifted(at))?;
    if tokens.iter().any(|token| token.is("=")) {
        return Some(text.to_owned());
    }
    let (index, _) = term_at(&tokens, at).filter(|(index, _)| index[1].is("-"))?;
    let [name, index] = [&tokens[at], &index[0]].map(|token| source.text(token.span));
    Some(if tokens[at + 1].is("_") {
        format!("{name}_{index} = {text}")
    } else {
        format!("{name}({index}) = {text}")
    })
}

/// For a text in which no word has an index. Copied from a PDF, aₙ₋₁ arrives as `an-1`.
pub(super) fn without_a_sequence(source: &Source, tokens: &[Token]) -> Diagnostic {
    let is_flat_term =
        |word: &&str| word.len() == 2 && word.is_ascii() && word.ends_with(['n', 'k', 't']);
    let Some(flat) = tokens.iter().filter_map(Token::word).find(is_flat_term) else {
        return Diagnostic::new(SyntaxError::NoRule);
    };
    let (name, index) = flat.split_at(1);
    let mut text = String::new();
    let mut done = 0;
    for (at, token) in tokens.iter().enumerate() {
        let is_tight = |token: &Token| !token.spaced;
        let (shift, last) = match (token.word(), &tokens[at + 1..]) {
            (Some(word), [sign, by, ..])
                if word == flat
                    && sign.is("+-")
                    && by.digits().is_some()
                    && is_tight(sign)
                    && is_tight(by) =>
            {
                (index.to_owned() + &source.text(sign.span.to(by.span)), by)
            }
            (Some(word), _) if word == flat => (index.to_owned(), token),
            (Some(word), [digits, ..])
                if word == name && digits.digits().is_some() && is_tight(digits) =>
            {
                (source.text(digits.span), digits)
            }
            _ => continue,
        };
        text += &format!(
            "{}{name}({shift})",
            source.text(Span {
                start: done,
                end: token.span.start
            })
        );
        done = last.span.end;
    }
    text += &source.text(Span {
        start: done,
        end: source.whole().end,
    });
    Diagnostic::new(SyntaxError::UnmarkedIndices).offering([text])
}
