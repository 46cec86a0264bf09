//! Sums, products, minima and maxima over a range.

use super::{Parsed, Parser};
use crate::syntax::sign::{DOTS, PLUS_OR_MINUS, Sign};
use crate::syntax::token::{Token, closing, outermost, split};
use crate::syntax::{Diagnostic, Expr, Fold, Function, Relation, SyntaxError};

const BOUNDS: [Sign; 2] = [Sign::AtMost, Sign::Less];

struct Range {
    letter: char,
    low: Expr,
    high: Expr,
    kind: Kind,
}

enum Kind {
    Plain,
    /// `i + j = n`: the second letter, and what it is in the first.
    Pair(char, Expr),
    /// `d | n`: only the divisors of this count.
    Divisors(Expr),
}

fn letter(tokens: &[Token]) -> Option<char> {
    if let [only] = tokens {
        only.letter()
    } else {
        None
    }
}

/// The body and the range of `f(k) for k in range(n)` or of `f(k) | 0 < k < n`.
fn generator(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    if let Some((at, _)) = outermost(tokens).find(|(_, token)| token.is_word("for")) {
        return Some((&tokens[..at], &tokens[at + 1..]));
    }
    match split(tokens, Sign::Bar)[..] {
        [body, range] if split(range, BOUNDS).len() == 3 => Some((body, range)),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    /// Whether the min or max just taken runs over a range, rather than over its arguments.
    pub(super) fn has_range(&self) -> bool {
        if self.is_at(self.at, Sign::Underscore) {
            return true;
        }
        let Some(close) = closing(self.tokens, self.at) else {
            return false;
        };
        let inner = &self.tokens[self.at + 1..close];
        if generator(inner).is_some() {
            return true;
        }
        let arguments = split(inner, [Sign::Comma, Sign::Semicolon, Sign::Colon]);
        let is_range = |tokens: &[Token]| {
            split(tokens, DOTS).len() > 1 && split(tokens, Sign::Equals).len() > 1
                || split(tokens, BOUNDS).len() > 2
        };
        arguments.len() <= 2 && arguments.last().is_some_and(|last| is_range(last))
    }

    /// Once the word is taken.
    pub(super) fn series(&mut self, start: usize, fold: Fold) -> Parsed {
        let is_subscript = self.take(Sign::Underscore).is_some();
        let is_braced = self.is_at(self.at, Sign::OpenBrace);
        let misformed =
            |parser: &Self| Diagnostic::at(parser.since(start), SyntaxError::SeriesForm);
        let close = closing(self.tokens, self.at).ok_or_else(|| misformed(self))?;
        let inner = &self.tokens[self.at + 1..close];
        self.at = close + 1;
        let arguments = split(inner, [Sign::Comma, Sign::Semicolon, Sign::Colon]);
        let (body, range) = match (generator(inner), &arguments[..]) {
            _ if is_subscript => (None, self.range_below(inner)?),
            (Some((body, range)), _) => (Some(body), self.range(range)?),
            (_, [range]) if is_braced || split(range, DOTS).len() == 2 => {
                (None, self.range_below(range)?)
            }
            (_, [body, variable, low, high]) => (Some(*body), self.between(variable, low, high)?),
            (_, [first, high, body]) => (Some(*body), self.range_from(first, high)?),
            (_, [body, [open, list @ .., _]]) if open.is(Sign::OpenBrace) => {
                (Some(*body), self.iterator(list)?)
            }
            (_, [body, range]) => (Some(*body), self.range(range)?),
            _ => (None, None),
        };
        let Range {
            letter,
            low,
            high,
            kind,
        } = range.ok_or_else(|| misformed(self))?;
        let outer = self.bound.len();
        self.bound.push(letter);
        if let Kind::Pair(second, _) = kind {
            self.bound.push(second);
        }
        let body = match body {
            Some([]) => Err(misformed(self)),
            Some(tokens) => self.part(tokens),
            None => self.deeper(|parser| parser.product(parser.at)),
        };
        self.bound.truncate(outer);
        let body = match kind {
            Kind::Plain => body?,
            Kind::Pair(second, rest) => body?.substituted(second, &rest),
            Kind::Divisors(number) => {
                let neutral = match fold {
                    Fold::Sum => 0,
                    Fold::Product => 1,
                    Fold::Min | Fold::Max => return Err(misformed(self)),
                };
                let divides = Expr::call(Function::Mod, [number, letter.into()])
                    .compared(Relation::Equal, 0.into());
                Expr::call(Function::If, [divides, body?, neutral.into()])
            }
        };
        Ok(self.made(start, Expr::series(fold, letter, low, high, body).form))
    }

    fn between(
        &mut self,
        variable: &[Token],
        low: &'a [Token],
        high: &'a [Token],
    ) -> Parsed<Option<Range>> {
        if low.is_empty() || letter(variable).is_none() {
            return Ok(None);
        }
        let low = self.part(low)?;
        self.up_to(variable, low, high)
    }

    fn up_to(&mut self, variable: &[Token], low: Expr, high: &'a [Token]) -> Parsed<Option<Range>> {
        let (Some(letter), [_, ..]) = (letter(variable), high) else {
            return Ok(None);
        };
        Ok(Some(Range {
            letter,
            low,
            high: self.part(high)?,
            kind: Kind::Plain,
        }))
    }

    /// Mathematica's `k, 1, n` or `k, n`.
    fn iterator(&mut self, list: &'a [Token]) -> Parsed<Option<Range>> {
        match split(list, Sign::Comma)[..] {
            [variable, low, high] => self.between(variable, low, high),
            [variable, high] => self.up_to(variable, 1.into(), high),
            _ => Ok(None),
        }
    }

    /// `k=1`, and the last value.
    fn range_from(&mut self, first: &'a [Token], high: &'a [Token]) -> Parsed<Option<Range>> {
        match split(first, Sign::Equals)[..] {
            [variable, low] => self.between(variable, low, high),
            _ => Ok(None),
        }
    }

    fn range(&mut self, range: &'a [Token]) -> Parsed<Option<Range>> {
        if let [variable, word, rest @ ..] = range
            && (word.is_word("in") || word.is(Sign::In))
        {
            return self.range_in(std::slice::from_ref(variable), rest);
        }
        if let [first, high] = split(range, DOTS)[..] {
            // k = 1, …, n
            let first = first
                .split_last()
                .filter(|(last, _)| last.is(Sign::Comma))
                .map_or(first, |(_, rest)| rest);
            let high = high
                .split_first()
                .filter(|(first, _)| first.is(Sign::Comma))
                .map_or(high, |(_, rest)| rest);
            return self.range_from(first, high);
        }
        if let [variable, number] = split(split(range, Sign::Comma)[0], Sign::Bar)[..] {
            return self.divisors(variable, number, range);
        }
        let strictness = |sign: &Token| Expr::from(i64::from(sign.is(Sign::Less)));
        let lowest = self.names().map(|names| Expr::from(names.lowest_index));
        Ok(match (&split(range, BOUNDS)[..], lowest) {
            (&[low, variable, high], _) => {
                self.between(variable, low, high)?.map(|between| Range {
                    low: between.low + strictness(&range[low.len()]),
                    high: between.high - strictness(&range[range.len() - high.len() - 1]),
                    ..between
                })
            }
            // A sum over k < n starts where the sequence does.
            (&[variable, high], Some(lowest)) => {
                self.up_to(variable, lowest, high)?.map(|between| Range {
                    high: between.high - strictness(&range[variable.len()]),
                    ..between
                })
            }
            (_, Some(lowest)) => self.pair(range, lowest)?,
            _ => None,
        })
    }

    /// What follows `k in`: `1..n`, or Python's `range(1, n)`, which ends before n.
    fn range_in(&mut self, variable: &[Token], set: &'a [Token]) -> Parsed<Option<Range>> {
        let [name, _, limits @ .., _] = set else {
            return Ok(None);
        };
        if let [low, high] = split(set, DOTS)[..] {
            return self.between(variable, low, high);
        }
        if !name.is_word("range") || closing(set, 1) != Some(set.len() - 1) {
            return Ok(None);
        }
        let range = match split(limits, Sign::Comma)[..] {
            [high] => self.up_to(variable, 0.into(), high)?,
            [low, high] => self.between(variable, low, high)?,
            _ => None,
        };
        Ok(range.map(|range| Range {
            high: range.high - 1.into(),
            ..range
        }))
    }

    /// `i + j = n`, where both are indices of the sequence.
    fn pair(&mut self, range: &'a [Token], lowest: Expr) -> Parsed<Option<Range>> {
        let [first, plus, second, equals, total @ ..] = range else {
            return Ok(None);
        };
        let (Some(letter), Some(second)) = (first.letter(), second.letter()) else {
            return Ok(None);
        };
        if !plus.is(Sign::Plus)
            || !equals.is(Sign::Equals)
            || total.is_empty()
            || total.len() > LONGEST_TOTAL
        {
            return Ok(None);
        }
        let total = self.part(total)?;
        let kind = Kind::Pair(second, total.clone() - letter.into());
        Ok(Some(Range {
            letter,
            low: lowest.clone(),
            high: total - lowest,
            kind,
        }))
    }

    /// `d | n`, perhaps with `, d < n`.
    fn divisors(
        &mut self,
        variable: &[Token],
        number: &'a [Token],
        range: &'a [Token],
    ) -> Parsed<Option<Range>> {
        let between = match split(range, Sign::Comma)[..] {
            [_] => self.up_to(variable, 1.into(), number)?,
            [_, bound] if split(bound, BOUNDS).len() == 2 => self.range(bound)?,
            _ => None,
        };
        let Some(between) = between.filter(|between| {
            Some(between.letter) == letter(variable)
                && !number.is_empty()
                && number.len() <= LONGEST_TOTAL
        }) else {
            return Ok(None);
        };
        Ok(Some(Range {
            low: 1.into(),
            kind: Kind::Divisors(self.part(number)?),
            ..between
        }))
    }

    /// In plain text, `^n-1` and `^2n` have no braces, and a space ends them.
    fn upper_limit_end(&self) -> usize {
        if let Some(close) = closing(self.tokens, self.at) {
            return close + 1;
        }
        let goes_on = |token: &Token| {
            let runs = self.runs(token) || token.word() == Some("n");
            !token.spaced && (runs || token.digits().is_some() || token.is(PLUS_OR_MINUS))
        };
        let later = self.tokens.iter().skip(self.at + 1);
        let end = self.at + 1 + later.take_while(|token| goes_on(token)).count();
        let is_ended = self.tokens.get(end).is_some_and(|next| next.spaced)
            && self.tokens[end - 1].ends_operand();
        if is_ended { end } else { self.at + 1 }
    }

    /// What stands below the sign, with what stands above it.
    fn range_below(&mut self, range: &'a [Token]) -> Parsed<Option<Range>> {
        if range.is_empty() || self.take(Sign::Caret).is_none() {
            return self.range(range);
        }
        let end = self.upper_limit_end();
        let Some(high) = self.tokens.get(self.at..end) else {
            return Ok(None);
        };
        self.at = end;
        // The letter may be named again: ^{k=n-1}.
        match high {
            [_, again, equals, high @ .., _]
                if equals.is(Sign::Equals) && again.word() == range[0].word() =>
            {
                self.range_from(range, high)
            }
            _ => self.range_from(range, high),
        }
    }
}

/// A limit that is copied is kept short, since copies of copies would make the tree huge.
const LONGEST_TOTAL: usize = 8;
