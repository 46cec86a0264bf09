//! Tokens → expression.
//!
//! ```text
//! comparison = sum (("=" | "≠" | "<" | "≤" | ">" | "≥") sum)*  |  sum "choose" sum
//! sum        = product (("+" | "-") product)*
//! product    = signed (("*" | "/" | "mod") signed | power)*
//! signed     = ("+" | "-") signed | power
//! power      = primary ("!" | "!!")? ("^" signed)?
//! primary    = number | mixed number | letter ("_" subscripts)? | function "(" arguments ")"
//!            | "(" comparison ")" | "|" comparison "|" | "⌊" comparison "⌋" | "⌈" comparison "⌉"
//!            | "√" primary | ("\frac" | "\binom") primary primary
//! ```
//!
//! Where this grammar has one reading and people have two, [`ambiguity`] asks instead.

mod ambiguity;
mod primary;

pub(super) use primary::proper_fraction;

use super::expr::{Expr, Form, Indices, Operator};
use super::function::Function;
use super::token::{Kind, Token, extent};
use super::{Diagnostic, MAX_DEPTH, Source, Span, fold};
use crate::algebra::Budget;

type Parsed = Result<Expr, Diagnostic>;

pub(super) fn parse(
    source: &Source,
    tokens: &[Token],
    indices: Indices,
    budget: &Budget,
) -> Parsed {
    let is_j_unused = indices == Indices::NAndJ
        && !tokens
            .iter()
            .any(|token| matches!(token.word(), Some("j" | "k")));
    let mut parser = Parser {
        source,
        tokens,
        at: 0,
        indices,
        is_j_unused,
        depth: 0,
        in_bars: false,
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
    indices: Indices,
    /// Whether the field has a second index that the text never names.
    is_j_unused: bool,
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
                format!("This is nested more than {MAX_DEPTH} levels deep."),
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn comparison(&mut self) -> Parsed {
        let (start, first, mut rest) = (self.at, self.sum()?, Vec::new());
        if self.take_word("choose") {
            let (word, bottom) = (self.at - 1, self.sum()?);
            self.ambiguous_choose(start, word)?;
            return Ok(self.made(start, Form::Call(Function::Binomial, vec![first, bottom])));
        }
        while let Some(sign) = self.take("=≠<≤>≥") {
            rest.push((Operator::Compare(sign), self.sum()?));
        }
        Ok(self.chained(start, first, rest))
    }

    fn sum(&mut self) -> Parsed {
        let (start, mut rest) = (self.at, Vec::new());
        let first = self.product(start)?;
        while let Some(sign) = self.take("+-") {
            rest.push((
                if sign == '+' {
                    Operator::Plus
                } else {
                    Operator::Minus
                },
                self.product(start)?,
            ));
        }
        Ok(self.chained(start, first, rest))
    }

    fn product(&mut self, sum_start: usize) -> Parsed {
        let (start, first, mut rest) = (self.at, self.signed()?, Vec::<(Operator, Expr)>::new());
        loop {
            let before = self.at;
            let operator = match self.take("*×/") {
                Some('/') => Operator::Over,
                Some(_) => Operator::Times,
                None if self.take_word("mod") => Operator::Mod,
                None if self.starts_factor() => Operator::Times,
                None => return Ok(self.chained(start, first, rest)),
            };
            let is_implicit = self.at == before;
            if is_implicit {
                self.ambiguous_neighbours()?;
            }
            let factor = self.signed()?;
            match rest.last() {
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
                token.closer().is_some() || ['√', fold::FRAC, fold::BINOM].contains(&sign)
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
            None => self.power(),
        }
    }

    fn power(&mut self) -> Parsed {
        let (start, mut base) = (self.at, self.primary()?);
        base.span = self.since(start);
        if self.take("!").is_some() {
            let function = if self.take("!").is_some() {
                Function::DoubleFactorial
            } else {
                Function::Factorial
            };
            base = self.made(start, Form::Call(function, vec![base]));
        }
        if self.take("^").is_none() {
            return Ok(base);
        }
        let exponent = self.deeper(Self::signed)?;
        self.ambiguous_exponent(&exponent)?;
        Ok(self.made(start, Form::Power(Box::new(base), Box::new(exponent))))
    }

    fn unexpected(&self) -> Diagnostic {
        let Some(token) = self.peek() else {
            let last = self.since(self.at.saturating_sub(1));
            return Diagnostic::at(
                last,
                format!("Something is missing after {}.", self.source.quote(last)),
            );
        };
        let (span, quoted) = (token.span, self.source.quote(token.span));
        let offering = |cause: String, replacement: &str| {
            Diagnostic::at(span, cause).offering([self.source.with(span, replacement)])
        };
        match token.sign() {
            Some('%') => {
                let has_operand = self
                    .tokens
                    .get(self.at + 1)
                    .is_some_and(|next| next.sign().is_none() || next.is("("));
                offering(
                    "“%” has no meaning here.".into(),
                    if has_operand { " mod " } else { "/100" },
                )
            }
            Some(':') => offering("“:” has no meaning here.".into(), "/"),
            Some('∛' | '∜') => Diagnostic::at(span, "Only square roots are exact here."),
            Some('…' | '‥') => Diagnostic::at(
                span,
                "Dots do not say how to go on. Type a fraction or a formula.",
            ),
            Some(',' | ';' | '\t' | '\n') => {
                Diagnostic::at(span, "One value belongs here, not a list.")
            }
            _ if token.closes() && self.depth == 0 => {
                offering(format!("{quoted} closes no bracket."), "")
            }
            _ => Diagnostic::at(span, format!("{quoted} is not expected here.")),
        }
    }
}

fn is_word(token: &Token, wanted: &str) -> bool {
    token
        .word()
        .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
}
