//! The data of a rule: words in quotes, and lists that do not say where they start.

use crate::syntax::names::indexed_at;
use crate::syntax::sign::{OPENERS, SEPARATORS, Sign};
use crate::syntax::token::{Kind, Token, closing, split};
use crate::syntax::{Diagnostic, Source, Span, SyntaxError};

/// With a list of the codes of its characters in the place of each `= "word"`. So the letters can
/// be compared, and none of them is taken for a symbol or a small word.
pub(super) fn with_words_spelled(source: &Source, tokens: Vec<Token>) -> Vec<Token> {
    let mut spelled: Vec<Token> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let is_value = at > 0 && tokens[at - 1].is(Sign::Equals) && tokens[at].is(Sign::OpenQuote);
        let close = if is_value { closing(&tokens, at) } else { None };
        match close.and_then(|close| Some((close, codes(source, &tokens[at], &tokens[close])?))) {
            Some((close, list)) => {
                spelled.extend(list);
                at = close + 1;
            }
            None => {
                spelled.push(tokens[at].clone());
                at += 1;
            }
        }
    }
    spelled
}

/// `None` unless two or more letters or digits stand between the quotes, and nothing else.
fn codes(source: &Source, open: &Token, close: &Token) -> Option<Vec<Token>> {
    let places = open.span.end..close.span.start;
    let word = source.0.get(places.clone())?;
    if word.len() < 2 || !word.iter().all(|character| character.is_alphanumeric()) {
        return None;
    }
    let token = |kind, span| Token {
        kind,
        span,
        spaced: true,
    };
    let mut list = vec![token(Kind::Sign(Sign::OpenSquare), open.span)];
    for (start, &character) in places.zip(word) {
        let span = Span {
            start,
            end: start + 1,
        };
        list.push(token(Kind::Number(u32::from(character).to_string()), span));
        list.push(token(Kind::Sign(Sign::Comma), span));
    }
    list.pop();
    list.push(token(Kind::Sign(Sign::CloseSquare), close.span));
    Some(list)
}

/// Books count the items of `p = [1, 5, 8]` from 1, and programs from 0.
pub(super) fn ask_for_indices(source: &Source, tokens: &[Token]) -> Option<Diagnostic> {
    let is_indexed = |name: &Token| {
        let is_use =
            |at: usize| tokens[at].word() == name.word() && indexed_at(tokens, at).is_some();
        (0..tokens.len()).any(is_use)
    };
    let is_given = |&at: &usize| tokens[at].word().is_some() && tokens[at + 1].is(Sign::Equals);
    let (name, lengths) = (0..tokens.len().saturating_sub(2))
        .filter(is_given)
        .filter_map(|at| Some((&tokens[at], lengths(tokens, at + 2)?)))
        .take(MOST_LISTS)
        .find(|(name, _)| is_indexed(name))?;
    let counted_from = |first: usize| {
        let range = |length: &usize| format!("{first}..{}", first + length - 1);
        let ranges: Vec<String> = lengths.iter().map(range).collect();
        let indexed = format!("{}({})", source.text(name.span), ranges.join(", "));
        source.with(name.span, &indexed)
    };
    let error = source.blame(name.span, SyntaxError::ListWithoutIndices);
    Some(error.offering([counted_from(1), counted_from(0)]))
}

/// Each costs a search of the whole text.
const MOST_LISTS: usize = 16;

/// The length of the list at a position, and that of its rows if it has any.
fn lengths(tokens: &[Token], at: usize) -> Option<Vec<usize>> {
    let mut lengths = Vec::new();
    if tokens[at].is(OPENERS) {
        let items = split(&tokens[at + 1..closing(tokens, at)?], SEPARATORS);
        lengths.push(items.len());
        if let [open, row @ .., _] = items[0]
            && open.is(Sign::OpenSquare)
        {
            lengths.push(split(row, SEPARATORS).len());
        }
    } else {
        let is_number = |item: &&[Token]| match item {
            [minus, number] if minus.is(Sign::Minus) => number.number().is_some(),
            [number] => number.number().is_some(),
            _ => false,
        };
        let items =
            tokens[at..].split(|token| token.is([Sign::Comma, Sign::Semicolon, Sign::Newline]));
        lengths.push(items.take_while(is_number).count());
    }
    // Two bare numbers may be one with a decimal comma.
    let fewest = if tokens[at].is(OPENERS) { 2 } else { 3 };
    (lengths[0] >= fewest).then_some(lengths)
}
