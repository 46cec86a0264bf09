//! Which word names the sequence, and which letters stand for numbers.

use super::clause::is_keyword;
use crate::syntax::token::{Token, closing, split};
use crate::syntax::{SequenceName, word};

/// For a word with an index at this position: the index, and where the term ends.
pub(super) fn term_at(tokens: &[Token], at: usize) -> Option<(&[Token], usize)> {
    tokens.get(at)?.word()?;
    let is_subscript = tokens.get(at + 1)?.is("_");
    let open = at + 1 + usize::from(is_subscript);
    match closing(tokens, open) {
        Some(close) if is_subscript || tokens[open].is("([") => {
            Some((&tokens[open + 1..close], close + 1))
                .filter(|(index, _)| split(index, ",;").len() == 1)
        }
        _ if is_subscript => Some((tokens.get(open..=open)?, open + 1)),
        _ => None,
    }
}

/// The index and the end of each term of a sequence, with where it starts.
pub(super) fn terms<'a>(
    tokens: &'a [Token],
    sequence: &'a str,
) -> impl Iterator<Item = (usize, &'a [Token], usize)> {
    let named = (0..tokens.len()).filter(move |&at| tokens[at].word() == Some(sequence));
    named.filter_map(|at| term_at(tokens, at).map(|(index, end)| (at, index, end)))
}

/// The word that is defined most often, or else the one that has most terms.
pub(super) fn sequence(tokens: &[Token]) -> Option<SequenceName> {
    // Each word with: whether it always has an index, how often it is defined, and its terms.
    let mut found: Vec<(SequenceName, bool, usize, usize)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(name) = token
            .word()
            .filter(|name| !is_keyword(name) && word::series(name).is_none())
        else {
            continue;
        };
        let is_subscripted = tokens.get(at + 1).is_some_and(|next| next.is("_"));
        let number = found
            .iter()
            .position(|known| known.0.word == name)
            .unwrap_or(found.len());
        if number == found.len() {
            if number == MOST_WORDS {
                break;
            }
            found.push((
                SequenceName {
                    word: name.to_owned(),
                    is_subscripted,
                },
                true,
                0,
                0,
            ));
        }
        let (_, is_indexed, definitions, terms) = &mut found[number];
        match term_at(tokens, at) {
            Some((_, end)) => {
                let opens_clause = tokens[..at].last().is_none_or(|before| {
                    before.is(",;.:\n\t") || before.word().is_some_and(is_keyword)
                });
                *definitions +=
                    usize::from(opens_clause && tokens.get(end).is_some_and(|next| next.is("=")));
                *terms += 1;
            }
            None => *is_indexed = false,
        }
    }
    let is_candidate = |known: &(SequenceName, _, usize, usize)| {
        known.2 > 0 || known.3 > 0 && word::letter(&known.0.word).is_some()
    };
    // Of equals, the first.
    found
        .into_iter()
        .filter(is_candidate)
        .rev()
        .max_by_key(|known| (known.2, known.1, known.3))
        .map(|known| known.0)
}

/// No rule has more different words, and each one costs a search.
const MOST_WORDS: usize = 200;

/// The letters in the indices of terms, and those that are given a value.
pub(super) fn numbers(tokens: &[Token], sequence: &str) -> Vec<char> {
    let in_indices = terms(tokens, sequence).flat_map(|(_, index, _)| index);
    let named = tokens
        .windows(2)
        .filter(|pair| pair[1].is("="))
        .map(|pair| &pair[0]);
    let words = in_indices
        .chain(named)
        .filter_map(Token::word)
        .filter(|word| *word != sequence);
    let mut letters: Vec<char> = words.filter_map(word::letter).collect();
    tiny_sort::stable::sort(&mut letters);
    letters.dedup();
    letters
}
