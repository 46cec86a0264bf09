//! Tokens → expression.
//!
//! ```text
//! comparison = sum (("=" | "≠" | "<" | "≤" | ">" | "≥") sum)*  |  sum "choose" sum
//! sum        = product (("+" | "-") product)*
//! product    = signed (("*" | "/" | "//" | "mod") signed | power)*
//! signed     = ("+" | "-") signed | power
//! power      = primary ("!" | "!!")? ("^" signed)?
//! primary    = number | mixed number | letter ("_" subscripts)? | function "(" arguments ")"
//!            | "(" comparison ")" | "|" comparison "|" | "⌊" comparison "⌋" | "⌈" comparison "⌉"
//!            | "√" primary | ("\frac" | "\binom") primary primary
//! ```
//!
//! [`series`] adds sums and products, [`terms`] the terms of a rule's sequence.
//! [`vectors`] adds the signs of the paper's vector notation.
//! Where this grammar has one reading and people have two, [`ambiguity`] asks instead.

mod ambiguity;
mod primary;
mod series;
mod terms;
mod vectors;

pub(super) use primary::proper_fraction;

use super::expr::{Expr, Form, Indices, Operator};
use super::function::Function;
use super::token::{Kind, Token, closing, extent};
use super::{Diagnostic, MAX_DEPTH, Source, Span, SyntaxError, fold};
use crate::algebra::Budget;

type Parsed = Result<Expr, Diagnostic>;

/// What kind of text is read. The grammar is one; these say which of its parts apply.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect<'a> {
    Formula(Indices),
    Vectors,
    Rule(&'a Names),
}

/// The words that have a meaning in one rule.
#[derive(PartialEq)]
pub(super) struct Names {
    pub(super) sequence: String,
    /// Its indices and named constants. A bracket after one of these is a factor.
    pub(super) numbers: Vec<char>,
}

pub(super) fn parse(
    source: &Source,
    tokens: &[Token],
    dialect: Dialect,
    budget: &Budget,
) -> Parsed {
    let mut parser = Parser {
        source,
        tokens,
        at: 0,
        dialect,
        depth: 0,
        in_bars: false,
        bound: Vec::new(),
        budget,
    };
    let expr = parser.comparison()?;
    if parser.peek().is_some() {
        Err(parser.unexpected())
    } else {
        Ok(expr)
    }
}

struct Parser<'a> {
    source: &'a Source,
    tokens: &'a [Token],
    at: usize,
    dialect: Dialect<'a>,
    /// The letters that the series around this place run over.
    bound: Vec<char>,
    depth: usize,
    /// Whether the next bar closes an absolute value rather than opens one.
    in_bars: bool,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.peek().filter(|token| wanted(token))?;
        self.at += 1;
        Some(token)
    }

    fn take(&mut self, signs: &str) -> Option<char> {
        self.take_if(|token| token.is(signs))?.sign()
    }

    /// Whether the next tokens are these signs, in order.
    fn sees(&self, signs: &str) -> bool {
        let ahead = self.tokens[self.at..]
            .iter()
            .map(Token::sign)
            .take(signs.chars().count());
        ahead.eq(signs.chars().map(Some))
    }

    fn take_all(&mut self, signs: &str) -> bool {
        let is_seen = self.sees(signs);
        self.at += if is_seen { signs.chars().count() } else { 0 };
        is_seen
    }

    fn reads_vectors(&self) -> bool {
        self.dialect == Dialect::Vectors
    }

    fn take_word(&mut self, wanted: &str) -> bool {
        self.take_if(|token| is_word(token, wanted)).is_some()
    }

    /// The span of everything taken from position `start` on.
    fn since(&self, start: usize) -> Span {
        extent(&self.tokens[start..self.at])
    }

    fn made(&self, start: usize, form: Form) -> Expr {
        Expr {
            form,
            span: self.since(start),
        }
    }

    fn chained(&self, start: usize, first: Expr, rest: Vec<(Operator, Expr)>) -> Expr {
        if rest.is_empty() {
            first
        } else {
            self.made(start, Form::Chain(Box::new(first), rest))
        }
    }

    fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Diagnostic::at(
                self.since(self.at - 1),
                SyntaxError::TooDeep,
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn comparison(&mut self) -> Parsed {
        let start = self.at;
        let first = self.sum()?;
        let mut rest = Vec::new();
        if self.take_word("choose") {
            let word = self.at - 1;
            let bottom = self.sum()?;
            self.ambiguous_choose(start, word)?;
            return Ok(self.made(start, Form::Call(Function::Binomial, vec![first, bottom])));
        }
        while let Some(sign) = self.take("=≠<≤>≥") {
            rest.push((Operator::Compare(sign), self.sum()?));
        }
        Ok(self.chained(start, first, rest))
    }

    fn sum(&mut self) -> Parsed {
        let start = self.at;
        let mut rest = Vec::new();
        let first = self.summand(start)?;
        while let Some(sign) = self.take("+-") {
            rest.push((
                if sign == '+' {
                    Operator::Plus
                } else {
                    Operator::Minus
                },
                self.summand(start)?,
            ));
        }
        Ok(self.chained(start, first, rest))
    }

    fn summand(&mut self, sum_start: usize) -> Parsed {
        if self.reads_vectors() {
            self.concatenation(sum_start)
        } else {
            self.product(sum_start)
        }
    }

    fn product(&mut self, sum_start: usize) -> Parsed {
        let start = self.at;
        let mut first = self.signed()?;
        let mut rest = Vec::<(Operator, Expr)>::new();
        let mut floors = 0;
        loop {
            let before = self.at;
            if self.take_all("//") {
                floors += 1;
                if self.depth + floors > MAX_DEPTH {
                    return Err(Diagnostic::at(self.since(before), SyntaxError::TooDeep));
                }
                let divisor = self.signed()?;
                if self.starts_factor() {
                    return Err(self.ambiguous_divisor(start, &divisor));
                }
                rest.push((Operator::Over, divisor));
                let quotient = self.chained(start, first, std::mem::take(&mut rest));
                first = self.made(start, Form::Call(Function::Floor, vec![quotient]));
                continue;
            }
            let operator = match self.take(if self.reads_vectors() { "*/" } else { "*×/" }) {
                Some('/') => Operator::Over,
                Some(_) => Operator::Times,
                None if self.take_word("mod") => Operator::Mod,
                None if self.starts_factor() => Operator::Times,
                None => return Ok(self.chained(start, first, rest)),
            };
            let is_implicit = self.at == before;
            match self.dialect {
                Dialect::Formula(indices) if is_implicit => self.ambiguous_neighbours(indices)?,
                Dialect::Rule(_) if is_implicit => self.ambiguous_neighbours(Indices::None)?,
                Dialect::Vectors if is_implicit => self.ambiguous_vector_factor()?,
                _ => {}
            }
            let is_spaced_term = self.is_term_at(self.at) && self.tokens[self.at].spaced;
            let factor = self.signed()?;
            match rest.last() {
                // Nobody who means the term as a divisor writes 1/2 a(n-1), or 2/(n+1) a(n-1).
                Some((Operator::Over, divisor))
                    if is_spaced_term
                        && (divisor.as_constant().is_some()
                            || self.tokens[before - 1].closes()
                                && !divisor.has_term()
                                && !first.has_term()) =>
                {
                    rest.push((operator, factor))
                }
                Some((Operator::Over | Operator::Mod, divisor)) if is_implicit => {
                    return Err(self.ambiguous_divisor(start, divisor));
                }
                _ if operator == Operator::Mod && start > sum_start => {
                    return Err(self.ambiguous_mod(sum_start, start, before));
                }
                _ => rest.push((operator, factor)),
            }
        }
    }

    fn starts_factor(&self) -> bool {
        self.peek().is_some_and(|token| match token.kind {
            Kind::Sign('|') => !self.in_bars,
            Kind::Sign('“') => false,
            Kind::Sign(sign) => {
                token.closer().is_some() || ['√', '∛', '∜', fold::FRAC, fold::BINOM].contains(&sign)
            }
            _ => !is_word(token, "mod") && (!is_word(token, "choose") || self.is_call_at(self.at)),
        })
    }

    fn signed(&mut self) -> Parsed {
        let start = self.at;
        match self.take("+-") {
            Some('-') => self
                .deeper(Self::signed)
                .map(|inner| self.made(start, Form::Negative(Box::new(inner)))),
            Some(_) => self.deeper(Self::signed),
            None if self.reads_vectors() => self.vector_power(),
            None => self.power(),
        }
    }

    fn take_factorial(&mut self) -> Option<Function> {
        self.take("!")?;
        Some(if self.take("!").is_some() {
            Function::DoubleFactorial
        } else {
            Function::Factorial
        })
    }

    fn power(&mut self) -> Parsed {
        let start = self.at;
        let mut base = self.primary()?;
        base.span = self.since(start);
        if let Some(function) = self.take_factorial() {
            base = self.made(start, Form::Call(function, vec![base]));
        }
        if self.take("^").is_none() {
            return Ok(base);
        }
        // A raised exponent ends where its braces do: n²! is (n²)!.
        if closing(self.tokens, self.at).is_some_and(|close| {
            self.sees("{") && self.tokens.get(close + 1).is_some_and(|next| next.is("!"))
        }) {
            let exponent = self.deeper(Self::primary)?;
            let power = self.made(start, Form::Power(Box::new(base), Box::new(exponent)));
            let function = self.take_factorial().unwrap_or(Function::Factorial);
            return Ok(self.made(start, Form::Call(function, vec![power])));
        }
        let exponent = self.deeper(Self::signed)?;
        self.ambiguous_factorial(&base, &exponent)?;
        self.ambiguous_exponent(&exponent)?;
        Ok(self.made(start, Form::Power(Box::new(base), Box::new(exponent))))
    }

    fn unexpected(&self) -> Diagnostic {
        let Some(token) = self.peek() else {
            return self.source.blame(
                self.since(self.at.saturating_sub(1)),
                SyntaxError::EndsEarly,
            );
        };
        let span = token.span;
        let replacing = |error: fn(String) -> SyntaxError, replacement: &str| {
            self.source
                .blame(span, error)
                .offering([self.source.with(span, replacement)])
        };
        match token.sign() {
            Some('%') => {
                let next = self.tokens.get(self.at + 1);
                let has_operand = next.is_some_and(|next| next.sign().is_none() || next.is("("));
                replacing(
                    SyntaxError::Meaningless,
                    if has_operand { " mod " } else { "/100" },
                )
            }
            Some(':') => replacing(SyntaxError::Meaningless, "/"),

            Some('…' | '‥') => Diagnostic::at(span, SyntaxError::Dots),
            Some(',' | ';' | '\t' | '\n') if !self.reads_vectors() => {
                Diagnostic::at(span, SyntaxError::ListForValue)
            }
            _ if token.closes() && self.depth == 0 => replacing(SyntaxError::StrayBracket, ""),
            _ => self.source.blame(span, SyntaxError::Unexpected),
        }
    }
}

fn is_word(token: &Token, wanted: &str) -> bool {
    token
        .word()
        .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
}
