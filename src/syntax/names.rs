//! What the words of one rule stand for. The grammar needs that beforehand, as a compiler needs its
//! declarations: `a(n-1)` is a term where `r(1-x)` is a product.

use super::keyword::Keyword;
use super::sign::{CALL_OPENERS, OPENERS, PUNCTUATION, Sign};
use super::token::{Kind, Token, closing, split};
use super::{SequenceName, Span, word};

/// No rule has more different words, and each one costs a search.
const MOST_WORDS: usize = 200;
const LONGEST_TUPLE: usize = 16;

#[derive(Default, PartialEq)]
pub(super) struct Names {
    /// The one that is defined most often comes first.
    pub(super) sequences: Vec<SequenceName>,
    /// The letters that run, such as the n of `a(n+1) = …`.
    pub(super) running: Vec<char>,
    /// The letters in indices, and those that are given a value. A bracket after one is a factor.
    pub(super) numbers: Vec<char>,
    /// The sequences that have an equation, as opposed to those whose values are only listed.
    pub(super) with_equation: Vec<usize>,
    /// The x of `P_n(x)`.
    pub(super) argument: Option<char>,
    /// The lowest index that is written as a number. A sum over `k < n` starts there.
    pub(super) lowest_index: i64,
}

/// A word with an index, as tokens.
pub(super) struct Indexed<'a> {
    /// With the comma, if there are two indices.
    pub(super) index: &'a [Token],
    /// The position after it.
    pub(super) end: usize,
}

/// `a(n)`, `a[n]`, `a_n`, `a_{n}`, `a^2_n` or `a^{(n)}` at a position, whatever the word is.
pub(super) fn indexed_at(tokens: &[Token], at: usize) -> Option<Indexed<'_>> {
    tokens.get(at)?.word()?;
    let mut open = at + 1;
    if tokens.get(open)?.is(Sign::Caret) {
        if let Some(raised) = raised_index(tokens, open + 1) {
            return Some(raised);
        }
        open = match &tokens[open + 1..] {
            [exponent, ..] if exponent.digits().is_some() => open + 2,
            [brace, exponent, close, ..]
                if brace.is(Sign::OpenBrace) && exponent.digits().is_some() && close.closes() =>
            {
                open + 4
            }
            _ => return None,
        };
    }
    let is_subscript = tokens.get(open)?.is(Sign::Underscore);
    if is_subscript {
        open += 1;
    } else if !tokens[open].is(CALL_OPENERS) {
        return None;
    }
    match closing(tokens, open) {
        Some(close) => Some(Indexed {
            index: &tokens[open + 1..close],
            end: close + 1,
        }),
        // The `n_` of Mathematica's `a[n_]` and `T[n_, k_]` has no subscript.
        None if tokens.get(open)?.closes() || tokens[open].is(Sign::Comma) => None,
        None if is_subscript => Some(Indexed {
            index: &tokens[open..=open],
            end: open + 1,
        }),
        None => None,
    }
}

/// The `{(k+1)}` with which numerical analysts count their iterates.
pub(super) fn raised_index(tokens: &[Token], open: usize) -> Option<Indexed<'_>> {
    if !tokens.get(open)?.is(Sign::OpenBrace) || !tokens.get(open + 1)?.is(Sign::OpenParen) {
        return None;
    }
    let close = closing(tokens, open + 1)?;
    let is_closed = tokens.get(close + 1)?.is(Sign::CloseBrace);
    is_closed.then(|| Indexed {
        index: &tokens[open + 2..close],
        end: close + 2,
    })
}

/// The letter of a `(x)` at a position.
pub(super) fn argument_at(tokens: &[Token], at: usize) -> Option<char> {
    match tokens.get(at..)? {
        [open, letter, close, ..] if open.is(Sign::OpenParen) && close.is(Sign::CloseParen) => {
            letter.letter()
        }
        _ => None,
    }
}

/// How a word is used in the whole text.
struct Usage {
    name: SequenceName,
    /// How often a term of it stands alone before an equals sign.
    definitions: usize,
    is_always_indexed: bool,
    terms: usize,
}

impl Usage {
    fn may_be_sequence(&self) -> bool {
        self.definitions > 0 || self.terms > 0 && word::letter(&self.name.word).is_some()
    }
}

impl Names {
    pub(super) fn of(tokens: &[Token]) -> Self {
        let mut names = Self {
            sequences: sequences(&with_letters_apart(tokens, &Self::default())),
            ..Self::default()
        };
        let tokens = with_letters_apart(tokens, &names);
        let mut stated = Vec::new();
        // For a rule whose newest term does not stand before an equals sign.
        let mut first_letters = vec!['n'];
        for at in 0..tokens.len() {
            let Some(sequence) = names.sequence_named(&tokens[at]) else {
                let is_given = tokens.get(at + 1).is_some_and(|next| next.is(Sign::Equals));
                if is_given {
                    add(&mut names.numbers, tokens[at].letter());
                }
                continue;
            };
            let Some(term) = indexed_at(&tokens, at) else {
                let digits = tokens.get(at + 1).filter(|next| !next.spaced);
                stated.extend(digits.and_then(|digits| whole_number(std::slice::from_ref(digits))));
                continue;
            };
            stated.extend(whole_number(term.index));
            let letters: Vec<char> = term.index.iter().filter_map(Token::letter).collect();
            add(&mut names.numbers, letters.iter().copied());
            let leading = split(term.index, Sign::Comma)
                .into_iter()
                .filter_map(running_letter);
            if !is_before_equals(&tokens, term.end) {
                add(&mut first_letters, leading);
                continue;
            }
            add(&mut names.running, leading);
            if !letters.is_empty() {
                add(&mut names.with_equation, [sequence]);
            }
            if let Some(argument) = argument_at(&tokens, term.end) {
                names.argument = Some(argument);
            }
        }
        if names.running.is_empty() {
            names.running = first_letters;
        }
        // In (…) a_{n-1} (n) = 0 the bracket is a factor.
        names
            .argument
            .take_if(|letter| names.running.contains(letter));
        names.lowest_index = stated.into_iter().min().unwrap_or(0);
        names
    }

    pub(super) fn sequence_named(&self, token: &Token) -> Option<usize> {
        let word = token.word()?;
        self.sequences.iter().position(|name| name.word == word)
    }

    pub(super) fn runs(&self, token: &Token) -> bool {
        token
            .letter()
            .is_some_and(|letter| self.running.contains(&letter))
    }
}

fn add<T: PartialEq>(known: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if !known.contains(&item) {
            known.push(item);
        }
    }
}

fn running_letter(index: &[Token]) -> Option<char> {
    let mut letters = index.iter().filter_map(Token::letter);
    letters
        .clone()
        .find(|&letter| letter == 'n')
        .or_else(|| letters.next())
}

fn whole_number(tokens: &[Token]) -> Option<i64> {
    match tokens {
        [digits] => digits.digits()?.parse::<i32>().ok().map(i64::from),
        [minus, _] if minus.is(Sign::Minus) => Some(-whole_number(&tokens[1..])?),
        _ => None,
    }
}

/// For the position after a term. A polynomial's argument, a second index in brackets of its own
/// and LaTeX's mark of alignment may come first.
pub(super) fn is_before_equals(tokens: &[Token], mut at: usize) -> bool {
    if argument_at(tokens, at).is_some() {
        at += 3;
    } else if tokens.get(at).is_some_and(|next| next.is(Sign::OpenSquare)) {
        at = closing(tokens, at).map_or(at, |close| close + 1);
    }
    let mut rest = tokens[at..].iter();
    rest.find(|token| !token.is(Sign::Ampersand))
        .is_some_and(|next| next.is([Sign::Equals, Sign::Gets]))
}

fn sequences(tokens: &[Token]) -> Vec<SequenceName> {
    let usages = usages(tokens);
    let candidates = usages.iter().filter(|usage| usage.may_be_sequence());
    // Of equals, the first.
    let Some(main) = candidates
        .rev()
        .max_by_key(|usage| (usage.definitions, usage.is_always_indexed, usage.terms))
    else {
        return iterated(tokens).into_iter().collect();
    };
    let is_other = |usage: &&Usage| usage.definitions > 0 && usage.name != main.name;
    let others = usages.iter().filter(is_other);
    [main]
        .into_iter()
        .chain(others)
        .map(|usage| usage.name.clone())
        .collect()
}

/// The x of `x ↦ x² − 1`, or the a of Maple's `a := n -> …`.
fn iterated(tokens: &[Token]) -> Option<SequenceName> {
    let arrow = tokens
        .iter()
        .position(|token| token.is([Sign::MapsTo, Sign::Gets]))?;
    Some(SequenceName::subscripted(tokens[..arrow].last()?.letter()?))
}

fn usages(tokens: &[Token]) -> Vec<Usage> {
    let mut usages: Vec<Usage> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(name) = token.word() else {
            continue;
        };
        let term = indexed_at(tokens, at);
        let is_defined = term.as_ref().is_some_and(|term| {
            is_before_equals(tokens, term.end) && may_define(tokens, at)
                || is_in_defined_tuple(tokens, at)
                || is_in_chain_of_starts(tokens, at, term)
                || opens_difference(tokens, at, term)
        });
        let is_reserved = match Keyword::named(name) {
            Some(keyword) => keyword.joins_clauses() || !is_defined || tokens[at + 1].spaced,
            None => word::series(name).is_some() || name == "Eq",
        };
        if is_reserved {
            continue;
        }
        let known = usages.iter().position(|usage| usage.name.word == name);
        if known.is_none() && usages.len() < MOST_WORDS {
            usages.push(Usage {
                name: SequenceName {
                    word: name.to_owned(),
                    ..SequenceName::default()
                },
                definitions: 0,
                is_always_indexed: true,
                terms: 0,
            });
        } else if known.is_none() {
            continue;
        }
        let number = known.unwrap_or(usages.len() - 1);
        let usage = &mut usages[number];
        let Some(term) = term else {
            usage.is_always_indexed = false;
            continue;
        };
        let has_second = split(term.index, [Sign::Comma, Sign::Semicolon]).len() > 1
            || tokens[term.end - 1].is(Sign::CloseSquare)
                && tokens
                    .get(term.end)
                    .is_some_and(|next| next.is(Sign::OpenSquare) && !next.spaced);
        // Unless it is defined, C(n, k) is a binomial coefficient and no term.
        if has_second && !is_defined {
            continue;
        }
        if usage.terms == 0 {
            usage.name.is_subscripted = tokens[at + 1].is([Sign::Underscore, Sign::Caret]);
            usage.name.has_two_indices = has_second;
        }
        usage.terms += 1;
        if is_defined {
            usage.definitions += 1;
        }
    }
    usages
}

/// Whether the term at a position is one of `(x(n+1), y(n+1)) =`.
fn is_in_defined_tuple(tokens: &[Token], at: usize) -> bool {
    let Some(before) = tokens[..at]
        .last()
        .filter(|before| before.is([Sign::OpenParen, Sign::Comma]))
    else {
        return false;
    };
    let mut is_alone = before.is(Sign::OpenParen);
    let mut next = at;
    for _ in 0..LONGEST_TUPLE {
        let Some(end) = indexed_at(tokens, next).map(|term| term.end) else {
            return false;
        };
        if !tokens.get(end).is_some_and(|token| token.is(Sign::Comma)) {
            let is_closed = tokens
                .get(end)
                .is_some_and(|token| token.is(Sign::CloseParen));
            return !is_alone && is_closed && is_before_equals(tokens, end + 1);
        }
        is_alone = false;
        next = end + 1;
    }
    false
}

/// Whether a term is the y(0) of `x(0) = y(0) = 1`.
fn is_in_chain_of_starts(tokens: &[Token], at: usize, term: &Indexed) -> bool {
    tokens[..at]
        .last()
        .is_some_and(|before| before.is(Sign::Equals))
        && tokens[at].letter().is_some()
        && whole_number(term.index).is_some()
        && is_before_equals(tokens, term.end)
}

/// Whether a term is the first of `y(n+1) - y(n) =`.
fn opens_difference(tokens: &[Token], at: usize, term: &Indexed) -> bool {
    let older = term.end + 1;
    may_define(tokens, at)
        && indexed_at(tokens, older).is_some_and(|older| is_before_equals(tokens, older.end))
        && tokens[term.end].is(Sign::Minus)
        && tokens[older].word() == tokens[at].word()
}

/// Whether a clause may open with the word at a position. In `if gcd(n, 6) = 1` none does.
fn may_define(tokens: &[Token], at: usize) -> bool {
    let is_function = tokens[at].word().is_some_and(word::is_function);
    let Some(before) = tokens[..at].last() else {
        return true;
    };
    match before.word().and_then(Keyword::named) {
        Some(Keyword::If | Keyword::Or | Keyword::For) => false,
        Some(Keyword::And) => !is_function || tokens[at].letter().is_some(),
        Some(_) => true,
        None if before.is(OPENERS) || before.is(Sign::Ampersand) => !is_function,
        None => before.is(PUNCTUATION) || before.is(Sign::Colon),
    }
}

/// The tokens with one letter for each Greek name, and with `rx_n` cut into r and xₙ. A word is
/// cut only before a subscript or the index of a sequence, or if its letters are known.
pub(super) fn with_letters_apart(tokens: &[Token], names: &Names) -> Vec<Token> {
    // Unless it is given a value or an index, "phi" may be the golden ratio.
    let has_phi = tokens
        .windows(2)
        .any(|pair| pair[0].word() == Some("phi") && pair[1].is([Sign::Equals, Sign::Underscore]));
    // Nobody states a multiple of a starting value, so the dp of dp_0 = 1 is one name.
    let is_stated = |&at: &usize| {
        indexed_at(tokens, at).is_some_and(|term| {
            whole_number(term.index).is_some() && is_before_equals(tokens, term.end)
        })
    };
    let stated: Vec<&str> = (0..tokens.len())
        .filter(is_stated)
        .filter_map(|at| tokens[at].word())
        .take(MOST_WORDS)
        .collect();
    let mut apart = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(name) = token.word() else {
            apart.push(token.clone());
            continue;
        };
        let next = tokens.get(at + 1);
        let is_called = next.is_some_and(|next| next.is(CALL_OPENERS) && !next.spaced);
        // Before a bracket these names are those of functions.
        let is_function = is_called && matches!(name, "gamma" | "beta" | "zeta" | "sigma");
        let respelled = match name {
            "modulo" => Some("mod".to_owned()),
            "phi" if has_phi => Some("φ".to_owned()),
            _ if is_function || name == "lambda" => None,
            _ => word::greek(name).map(String::from),
        };
        if let Some(word) = respelled {
            apart.push(Token {
                kind: Kind::Word(word),
                ..token.clone()
            });
        } else if let Some(words) = logarithms_in(name, names) {
            apart.extend(parts_of(token, &words));
        } else if !stated.contains(&name)
            && (ends_in_term(name, next, &names.sequences) || is_product(name, names))
        {
            let letters: Vec<&str> = name.split_inclusive(|_| true).collect();
            apart.extend(parts_of(token, &letters));
        } else {
            apart.push(token.clone());
        }
    }
    apart
}

/// `rk` where both are numbers, and the `cn` of an algorithm's cost.
fn is_product(name: &str, names: &Names) -> bool {
    let is_cost = name.len() == 2 && name.starts_with('c') && name.ends_with(&names.running[..]);
    let is_known = name.chars().all(|letter| names.numbers.contains(&letter));
    let has_sequence = names
        .sequences
        .iter()
        .any(|sequence| name.contains(&sequence.word));
    (2..=3).contains(&name.len())
        && name.is_ascii()
        && (is_cost || is_known)
        && !has_sequence
        && word::is_unknown(name)
        && Keyword::named(name).is_none()
}

fn ends_in_term(name: &str, next: Option<&Token>, sequences: &[SequenceName]) -> bool {
    let is_short = name.is_ascii() && (2..=3).contains(&name.len());
    let (Some(next), true) = (next, is_short) else {
        return false;
    };
    let is_reserved = match Keyword::named(name) {
        Some(Keyword::Filler) => next.spaced,
        Some(_) => !next.is(Sign::Underscore),
        None => {
            word::is_function(name)
                || word::is_transcendental(name)
                || matches!(name, "pi" | "phi" | "Eq")
        }
    };
    if is_reserved || sequences.iter().any(|sequence| sequence.word == name) {
        return false;
    }
    if sequences.is_empty() {
        return next.is(Sign::Underscore);
    }
    let is_indexed = next.is(Sign::Underscore) || next.is(CALL_OPENERS);
    is_indexed
        && sequences
            .iter()
            .any(|sequence| name.ends_with(&sequence.word))
}

/// The words of `nlogn` or `cnlgn`, if it is only logarithms, the index and a c.
fn logarithms_in<'a>(name: &'a str, names: &Names) -> Option<Vec<&'a str>> {
    let mut words = Vec::new();
    let mut rest = name;
    while let Some(letter) = rest.chars().next() {
        let length = match ["log", "lg", "ln"]
            .iter()
            .find(|log| rest.starts_with(**log))
        {
            Some(log) => log.len(),
            None if letter == 'c' || names.running.contains(&letter) => letter.len_utf8(),
            None => return None,
        };
        words.push(&rest[..length]);
        rest = &rest[length..];
    }
    let has_logarithm = words.iter().any(|word| word::is_transcendental(word));
    (has_logarithm && words.len() > 1).then_some(words)
}

/// A token for each of the words that a word is cut into.
fn parts_of(token: &Token, words: &[&str]) -> Vec<Token> {
    // A word from a LaTeX command has no place of its own for each letter.
    let is_as_typed = token.span.end - token.span.start == words.concat().len();
    let mut start = token.span.start;
    let mut parts = Vec::new();
    for word in words {
        let end = start + word.len();
        parts.push(Token {
            kind: Kind::Word((*word).to_owned()),
            span: if is_as_typed {
                Span { start, end }
            } else {
                token.span
            },
            spaced: token.spaced && parts.is_empty(),
        });
        start = end;
    }
    parts
}
