//! Subscripts that were lost on the way: copied from a PDF, aₙ₋₁ arrives as `an-1` or as `aₙ-1`.
//!
//! Each `± 1` after such a term may belong to its index or not. All choices are tried, and those
//! that make a recurrence are offered, first those whose order fits the starting values.

use crate::algebra::Budget;
use crate::syntax::affine::Progression;
use crate::syntax::definition::{Case, Definition};
use crate::syntax::keyword::Keyword;
use crate::syntax::names::{Names, indexed_at};
use crate::syntax::sign::{PUNCTUATION, Sign};
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, Expr, Form, Source, Span, SyntaxError};

/// With more doubtful places, only their spacing decides.
const MOST_CHOICES: usize = 8;
const MOST_READINGS: usize = 2;

/// A term in the text of the equation.
struct Occurrence {
    span: Span,
    /// How the term is written with another index, around that index.
    before: String,
    after: &'static str,
    letter: char,
    /// What its index has beyond the letter.
    shift: i64,
    /// Whether it has no subscript at all.
    is_flat: bool,
    is_left: bool,
    follower: Option<Follower>,
}

/// The `-1` after `a_n`.
struct Follower {
    span: Span,
    shift: i64,
    is_tight: bool,
}

/// `an`, as its name and its index.
fn flat_term(token: &Token, names: &Names) -> Option<(char, char)> {
    let word = token.word()?;
    let mut letters = word.chars();
    let (Some(name), Some(index), None) = (letters.next(), letters.next(), letters.next()) else {
        return None;
    };
    let is_flat = if names.sequences.is_empty() {
        word.is_ascii() && "nkt".contains(index) && Keyword::named(word).is_none()
    } else {
        names.sequences[0].word == name.to_string()
            && (index == 'n' || names.running.contains(&index))
    };
    is_flat.then_some((name, index))
}

pub(super) fn refuse_flat_terms(
    source: &Source,
    tokens: &[Token],
    names: &Names,
) -> Result<(), Diagnostic> {
    // The "an" of "an integer" and the "un" of "un entier" are words.
    let is_word = |at: usize| {
        tokens
            .get(at + 1)
            .and_then(Token::word)
            .is_some_and(|next| {
                next.chars().count() > 2
                    && Keyword::named(next).is_none_or(|keyword| !keyword.joins_clauses())
            })
    };
    let is_flat = |&at: &usize| {
        flat_term(&tokens[at], names).is_some() && !is_word(at) && indexed_at(tokens, at).is_none()
    };
    let Some(first) = (0..tokens.len()).find(is_flat) else {
        return refuse_spaced_terms(source, tokens, names);
    };
    let name = flat_term(&tokens[first], names).map_or('a', |(name, _)| name);
    let readings = readings(source, tokens, names, name);
    Err(Diagnostic::at(tokens[first].span, SyntaxError::UnmarkedIndices).offering(readings))
}

/// From a web page aₙ₋₁ arrives as `a n−1`. The reading closes the gaps, and is then asked about
/// in its turn.
fn refuse_spaced_terms(source: &Source, tokens: &[Token], names: &Names) -> Result<(), Diagnostic> {
    if !names.sequences.is_empty() {
        return Ok(());
    }
    let is_spaced_term = |pair: &&[Token]| {
        pair[0].letter().is_some_and(|name| name != 'n') && pair[1].letter() == Some('n')
    };
    let Some([name, _]) = tokens.windows(2).find(is_spaced_term) else {
        return Ok(());
    };
    let is_gap = |pair: &&[Token]| {
        pair[0].kind == name.kind && (pair[1].letter() == Some('n') || pair[1].digits().is_some())
    };
    let gaps = tokens.windows(2).filter(is_gap).map(|pair| {
        (
            Span {
                start: pair[0].span.end,
                end: pair[1].span.start,
            },
            String::new(),
        )
    });
    Err(Diagnostic::at(name.span, SyntaxError::UnmarkedIndices).offering([source.with_each(gaps)]))
}

pub(super) fn refuse_lost(
    source: &Source,
    tokens: &[Token],
    names: &Names,
    definition: &Definition,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    let [name] = &definition.sequences[..] else {
        return Ok(());
    };
    if name.has_two_indices {
        return Ok(());
    }
    let readings = || {
        name.word
            .parse()
            .map_or(Vec::new(), |name| readings(source, tokens, names, name))
    };
    for case in &definition.cases {
        let whole = case.left.span.to(case.right.span);
        let indices = indices(case, budget);
        let latest = indices.iter().flatten().max();
        let repeats = indices
            .iter()
            .filter(|index| index.as_ref() == latest)
            .count()
            > 1;
        if repeats && indices.iter().all(|index| index.as_ref() == latest) && latest.is_some() {
            let mut readings = readings();
            if readings.is_empty() {
                readings.extend(with_earlier_terms(source, case));
            }
            return Err(Diagnostic::at(whole, SyntaxError::NoEarlierTerm).offering(readings));
        }
        // In F_n = F_{n-1} + F_n - 2 one subscript is lost, and one is not.
        let is_circular = repeats
            && indices.first().is_some_and(|left| left.as_ref() == latest)
            && case.left.is_term();
        if definition.cases.len() == 1 && is_circular {
            let readings = readings();
            if !readings.is_empty() {
                return Err(
                    Diagnostic::at(whole, SyntaxError::NewestOnBothSides).offering(readings)
                );
            }
        }
        if definition.cases.len() == 1 && has_doubtful_shift(source, tokens, names, definition) {
            return Err(Diagnostic::at(whole, SyntaxError::UnbracedShift).offering(readings()));
        }
    }
    Ok(())
}

/// Of the terms that run; `None` for one that is no progression, or that stands in a series.
fn indices(case: &Case, budget: &Budget) -> Vec<Option<Progression>> {
    let mut indices = Vec::new();
    let mut pending = vec![&case.right, &case.left];
    while let Some(part) = pending.pop() {
        if matches!(part.form, Form::Series(_)) {
            indices.extend(part.has_term().then_some(None));
            continue;
        }
        indices.extend(part.term_index().map(|index| index.progression(budget)));
        pending.extend(part.operands().into_iter().rev());
    }
    indices.retain(|index| index.is_none_or(|index| index.stride != 0));
    indices
}

/// `a(n) = 2a(n) + 1` with a(n-1) on the right.
fn with_earlier_terms(source: &Source, case: &Case) -> Option<String> {
    let index = case.left.term_index()?;
    let earlier = match index.as_letter() {
        Some(letter) => format!("{letter}-1"),
        None => index.free_letters().first()?.to_string(),
    };
    let name = source
        .text(case.left.span)
        .chars()
        .take_while(|letter| letter.is_alphabetic() && !"ₙₖₜ".contains(*letter))
        .collect::<String>();
    let terms = case
        .right
        .parts()
        .filter(|part| part.is_term() && !part.free_letters().is_empty());
    let mended = |term: &Expr| {
        // The /2 of T_n/2 was a part of the subscript.
        let after = Span {
            start: term.span.end,
            end: term.span.end + 2,
        };
        match source
            .text(after)
            .strip_prefix('/')
            .filter(|digit| digit.parse::<u8>().is_ok())
        {
            Some(digit)
                if index.as_letter().is_some() && !source.text(term.span).ends_with(')') =>
            {
                (
                    term.span.to(after),
                    format!("{name}({}/{digit})", index.to_text()),
                )
            }
            _ => (term.span, format!("{name}({earlier})")),
        }
    };
    Some(source.with_each(terms.map(mended)))
}

/// Whether a tight `a_n-1` as it stands makes a worse recurrence than `a_{n-1}` would.
fn has_doubtful_shift(
    source: &Source,
    tokens: &[Token],
    names: &Names,
    definition: &Definition,
) -> bool {
    let Ok(name) = definition.sequences[0].word.parse() else {
        return false;
    };
    let occurrences = occurrences(source, tokens, names, name);
    let is_tight = |term: &Occurrence| {
        term.follower
            .as_ref()
            .is_some_and(|follower| follower.is_tight)
            && term.before.contains('_')
    };
    if !occurrences.iter().any(is_tight) {
        return false;
    }
    let as_typed: Vec<i64> = occurrences.iter().map(|term| term.shift).collect();
    let tightened: Vec<i64> = occurrences
        .iter()
        .map(|term| term.shifted(is_tight(term)))
        .collect();
    let starts = count_values(tokens, name);
    // a_n+1 = 2a_{n-1} has something added to its newest term, and to that alone.
    let is_left_shifted = matches!(&occurrences[..], [left, next, ..] if is_tight(left) && left.is_left && !next.is_left);
    let repeats = |at: usize| {
        is_tight(&occurrences[at])
            && as_typed
                .iter()
                .filter(|&&shift| shift == as_typed[at])
                .count()
                > 1
    };
    let Some(order) = order(&occurrences, &tightened) else {
        return false;
    };
    is_left_shifted
        || (0..occurrences.len()).any(repeats)
            && (self::order(&occurrences, &as_typed).is_none() || order > 1 && order == starts)
}

impl Occurrence {
    fn shifted(&self, takes_follower: bool) -> i64 {
        match &self.follower {
            Some(follower) if takes_follower => self.shift + follower.shift,
            _ => self.shift,
        }
    }
}

/// The terms of a sequence whose index is a letter plus a number.
fn occurrences(source: &Source, tokens: &[Token], names: &Names, name: char) -> Vec<Occurrence> {
    let mut occurrences = Vec::new();
    let mut is_left = true;
    for (at, token) in tokens.iter().enumerate() {
        if token.is(Sign::Equals) {
            is_left = false;
        } else if token.is(PUNCTUATION) && occurrences.is_empty() {
            is_left = true;
        }
        let flat = flat_term(token, names).filter(|(other, _)| *other == name);
        let (letter, shift, end) = if let Some((_, letter)) = flat {
            (letter, 0, at + 1)
        } else if token.letter() == Some(name)
            && let Some(term) = indexed_at(tokens, at)
        {
            let shift = match term.index {
                [_] => Some(0),
                [_, rest @ ..] if rest.len() == 2 => signed_digits(rest),
                _ => None,
            };
            let (Some(shift), Some(letter)) = (shift, term.index.first().and_then(Token::letter))
            else {
                continue;
            };
            (letter, shift, term.end)
        } else {
            continue;
        };
        let is_subscript = flat.is_none() && tokens[at + 1].is(Sign::Underscore);
        let name = source.text(token.span).chars().next().unwrap_or(name);
        occurrences.push(Occurrence {
            span: token.span.to(tokens[end - 1].span),
            before: if is_subscript {
                format!("{name}_{{")
            } else {
                format!("{name}(")
            },
            after: if is_subscript { "}" } else { ")" },
            letter,
            shift,
            is_flat: flat.is_some(),
            is_left,
            follower: if shift == 0 {
                follower(&tokens[end..])
            } else {
                None
            },
        });
    }
    occurrences
}

fn signed_digits(tokens: &[Token]) -> Option<i64> {
    let [sign, digits, ..] = tokens else {
        return None;
    };
    let size = i64::from(digits.digits()?.parse::<u8>().ok()?);
    match sign.sign()? {
        Sign::Plus => Some(size),
        Sign::Minus => Some(-size),
        _ => None,
    }
}

fn follower(tokens: &[Token]) -> Option<Follower> {
    let shift = signed_digits(tokens)?;
    let is_tight = !tokens[0].spaced && !tokens[1].spaced;
    // The 2 of an+2an-1 is a coefficient, but the 1 of an-1 an-2 is not.
    let is_coefficient = tokens.get(2).is_some_and(|next| {
        let is_operand = next.opens()
            || next
                .word()
                .is_some_and(|word| Keyword::named(word).is_none());
        is_operand && !(is_tight && next.spaced)
            || !is_tight && next.is([Sign::Star, Sign::Caret, Sign::Slash])
    });
    (!is_coefficient).then(|| Follower {
        span: tokens[0].span.to(tokens[1].span),
        shift,
        is_tight,
    })
}

/// How many starting values the text states.
fn count_values(tokens: &[Token], name: char) -> i64 {
    let is_value = |at: usize| {
        let end = match indexed_at(tokens, at) {
            Some(term) if term.index.iter().all(|token| token.word().is_none()) => term.end,
            Some(_) => return false,
            None => at + 2,
        };
        tokens[at].letter() == Some(name)
            && tokens.get(end).is_some_and(|next| next.is(Sign::Equals))
    };
    (0..tokens.len()).filter(|&at| is_value(at)).count() as i64
}

/// The order of the rule with these shifts; `None` if that is no plausible recurrence.
fn order(occurrences: &[Occurrence], shifts: &[i64]) -> Option<i64> {
    let latest = *shifts.iter().max()?;
    let is_unique = shifts.iter().filter(|&&shift| shift == latest).count() == 1;
    let is_left = occurrences
        .iter()
        .zip(shifts)
        .any(|(term, &shift)| term.is_left && shift == latest);
    let order = latest - shifts.iter().min()?;
    (is_unique && is_left && order > 0).then_some(order)
}

/// The lower, the more plausible.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// How far the order is from the number of starting values.
    misfit: i64,
    /// How often one term stands twice.
    repeats: usize,
    /// How often the choice goes against the spacing.
    surprises: usize,
    order: i64,
}

fn readings(source: &Source, tokens: &[Token], names: &Names, name: char) -> Vec<String> {
    let occurrences = occurrences(source, tokens, names, name);
    let mut doubtful: Vec<usize> = (0..occurrences.len())
        .filter(|&at| occurrences[at].follower.is_some())
        .collect();
    if doubtful.len() > MOST_CHOICES {
        doubtful.clear();
    }
    let by_spacing: Vec<bool> = occurrences
        .iter()
        .map(|term| {
            term.follower
                .as_ref()
                .is_some_and(|follower| follower.is_tight)
        })
        .collect();
    // Each choice says for every term whether its follower is a part of its index.
    let mut choices = vec![by_spacing.clone()];
    for at in doubtful {
        for mut choice in choices.clone() {
            choice[at] = !choice[at];
            choices.push(choice);
        }
    }
    let starts = count_values(tokens, name);
    let is_alone_left = occurrences.iter().filter(|term| term.is_left).count() == 1;
    let mut ranked = Vec::new();
    for choice in choices {
        let shifts: Vec<i64> = occurrences
            .iter()
            .zip(&choice)
            .map(|(term, &takes)| term.shifted(takes))
            .collect();
        // Nobody adds a number to the one term on the left.
        let leaves_left = occurrences
            .iter()
            .zip(&choice)
            .any(|(term, takes)| term.is_left && term.follower.is_some() && !takes);
        if is_alone_left && leaves_left {
            continue;
        }
        let Some(order) = order(&occurrences, &shifts) else {
            continue;
        };
        let misfit = if starts == 0 {
            0
        } else {
            (order - starts).abs()
        };
        let surprises = choice
            .iter()
            .zip(&by_spacing)
            .filter(|(one, other)| one != other)
            .count();
        let repeats = (1..shifts.len())
            .filter(|&at| shifts[..at].contains(&shifts[at]))
            .count();
        ranked.push((
            Rank {
                misfit,
                repeats,
                surprises,
                order,
            },
            choice,
        ));
    }
    tiny_sort::stable::sort_by_key(&mut ranked, |(rank, _)| *rank);
    // Only the spacing may speak against a reading that is offered beside the best.
    if let Some(&(best, _)) = ranked.first() {
        ranked.retain(|(rank, _)| rank.misfit == best.misfit && rank.repeats == best.repeats);
    }
    let mut choices: Vec<Vec<bool>> = ranked
        .into_iter()
        .take(MOST_READINGS)
        .map(|(_, choice)| choice)
        .collect();
    // Other indices, such as n/2, leave nothing to rank.
    if choices.is_empty() && occurrences.iter().any(|term| term.is_flat) {
        choices.push(by_spacing);
    }
    choices
        .iter()
        .map(|choice| written(source, &occurrences, choice))
        .collect()
}

fn written(source: &Source, occurrences: &[Occurrence], choice: &[bool]) -> String {
    let replacements = occurrences
        .iter()
        .zip(choice)
        .filter_map(|(term, &takes_follower)| {
            let Occurrence {
                before,
                after,
                letter,
                ..
            } = term;
            match &term.follower {
                Some(follower) if takes_follower => Some((
                    term.span.to(follower.span),
                    format!("{before}{letter}{:+}{after}", follower.shift),
                )),
                _ if term.is_flat => Some((term.span, format!("{before}{letter}{after}"))),
                _ => None,
            }
        });
    source.with_each(replacements)
}
