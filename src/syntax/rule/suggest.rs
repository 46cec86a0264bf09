//! A whole recurrence that was typed into the field of one coefficient.

use crate::syntax::Source;
use crate::syntax::names::{Names, indexed_at, with_letters_apart};
use crate::syntax::sign::{PLUS_OR_MINUS, Sign};
use crate::syntax::token::{Lexis, tokens};

/// The rule that a text in the field of one coefficient looks like: a whole recurrence, or a right
/// side such as `2u_{n-1}`. A text that the field has accepted needs a subscript for that, since
/// `x(n-1)` may be a product.
pub(crate) fn suggest(text: &str, is_accepted: bool) -> Option<String> {
    let source = Source::new(text);
    let tokens = with_letters_apart(&tokens(&source, Lexis::Formula).ok()?, &Names::default());
    let is_shifted = |at: usize| {
        let is_marked = !is_accepted
            || tokens
                .get(at + 1)
                .is_some_and(|next| next.is(Sign::Underscore));
        let is_name = !tokens[at].is_index() && tokens[at].letter().is_some();
        is_marked
            && is_name
            && indexed_at(&tokens, at).is_some_and(|term| match term.index {
                [n, sign, by] => n.is_index() && sign.is(PLUS_OR_MINUS) && by.digits().is_some(),
                _ => false,
            })
    };
    let at = (0..tokens.len()).find(|&at| is_shifted(at))?;
    if tokens.iter().any(|token| token.is(Sign::Equals)) {
        return Some(text.to_owned());
    }
    let index = indexed_at(&tokens, at)?.index;
    if !index[1].is(Sign::Minus) {
        return None;
    }
    let [name, index] = [&tokens[at], &index[0]].map(|token| source.text(token.span));
    Some(if tokens[at + 1].is(Sign::Underscore) {
        format!("{name}_{index} = {text}")
    } else {
        format!("{name}({index}) = {text}")
    })
}
