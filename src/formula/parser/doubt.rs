//! Texts that people read in two ways. Each becomes a question that offers both.

use super::Parser;
use crate::formula::expr::Expr;
use crate::formula::token::{Token, extent, outermost};
use crate::formula::{Indices, Problem, Span, fold};

impl Parser<'_> {
    /// `n 1`, `n2`, `2 3`, `0.(3)` and `2\frac12`, when the second part is about to become a factor.
    pub(super) fn doubt_neighbours(&self) -> Result<(), Problem> {
        let (left, right) = (&self.tokens[self.at - 1], &self.tokens[self.at]);
        let gap = Span { start: left.span.end, end: right.span.start.max(left.span.end) };
        let is_whole = |ahead: usize| self.tokens.get(self.at + ahead).is_some_and(|token| token.digits().is_some());
        let is_period = right.is("(") && is_whole(1) && self.tokens.get(self.at + 2).is_some_and(|token| token.is(")"));
        let fillers: &[&str] = match (left.number(), left.word()) {
            (Some(text), _) if text.contains('.') && is_period => {
                let problem = Problem::at(
                    left.span.to(right.span),
                    "Type a repeating decimal as a fraction, and a product with a sign.",
                );
                return Err(problem.offering([self.source.with(gap, "*")]));
            }
            (Some(_), _) if right.sign() == Some(fold::FRAC) && (is_whole(1) || is_whole(2) && is_whole(5)) => {
                &["*", "+"]
            }
            _ if right.number().is_none() => return Ok(()),
            (Some(_), _) if !right.spaced => {
                return Err(Problem::at(left.span.to(right.span), "A number has one decimal point at most."));
            }
            (Some(_), _) if self.indices == Indices::None => &["", "*"],
            (Some(_), _) => &["", "*", ", "],
            _ if left.is_index() && right.spaced => &["*", ", "],
            _ if left.is_index() => &["*", "^"],
            (_, Some(_)) => &["_", "^", "*"],
            (None, None) => return Ok(()),
        };
        Err(self.source.two_ways(left.span.to(right.span), fillers.iter().map(|filler| self.source.with(gap, filler))))
    }

    /// `1/2n`, once the factor after the divisor is taken.
    pub(super) fn doubt_divisor(&mut self, start: usize, divisor: &Expr) -> Problem {
        while self.starts_factor() && self.power().is_ok() {}
        self.source.two_divisors(self.since(start), divisor.span)
    }

    /// `n + 1 mod 2`, once the modulus is taken.
    pub(super) fn doubt_mod(&self, sum_start: usize, product_start: usize, mod_at: usize) -> Problem {
        let parts = [extent(&self.tokens[sum_start..mod_at]), self.since(product_start)];
        self.source.two_ways(self.since(sum_start), parts.map(|part| self.source.with_brackets(part)))
    }

    /// `1 + n choose 2`, once both sides are taken. LaTeX's braces leave no doubt.
    pub(super) fn doubt_choose(&self, start: usize, word: usize) -> Result<(), Problem> {
        let (top, bottom) = (&self.tokens[start..word], &self.tokens[word + 1..self.at]);
        let signs = |side: &[Token]| {
            outermost(side).filter(|(at, token)| *at > 0 && token.is("+-")).map(|found| found.0).collect::<Vec<_>>()
        };
        let (before, after) = (signs(top).pop(), signs(bottom).first().copied());
        if before.or(after).is_none() || self.tokens[..start].last().is_some_and(|open| open.is("{")) {
            return Ok(());
        }
        let (whole, [top_text, bottom_text]) =
            (self.since(start), [top, bottom].map(|side| self.source.text(extent(side))));
        let nearest =
            extent(&top[before.map_or(0, |sign| sign + 1)..]).to(extent(&bottom[..after.unwrap_or(bottom.len())]));
        Err(self.source.two_ways(
            whole,
            [
                self.source.with(whole, &format!("binomial({top_text}, {bottom_text})")),
                self.source.with_brackets(nearest),
            ],
        ))
    }

    /// `x^2n`, once the 2 is taken.
    pub(super) fn doubt_exponent(&self, exponent: &Expr) -> Result<(), Problem> {
        match self.peek().filter(|next| !next.spaced && next.is_index()) {
            Some(index) if self.tokens[self.at - 1].number().is_some() => {
                let span = exponent.span.to(index.span);
                Err(self
                    .source
                    .two_ways(span, [self.source.with_brackets(span), self.source.with(exponent.span.after(), "*")]))
            }
            _ => Ok(()),
        }
    }

    /// `√2n`, once the 2 is taken.
    pub(super) fn doubt_radicand(&self, start: usize) -> Result<(), Problem> {
        match self.peek().filter(|next| !next.spaced && next.word().is_some()) {
            Some(next) => {
                let radicand = self.since(start + 1);
                let readings = [radicand.to(next.span), radicand].map(|part| self.source.with_brackets(part));
                Err(self.source.two_ways(self.since(start).to(next.span), readings))
            }
            None => Ok(()),
        }
    }

    /// `a(n)` or `F(n)`, once the letter is taken.
    pub(super) fn doubt_application(&self, start: usize) -> Result<(), Problem> {
        match &self.tokens[start..] {
            [letter, open, index, close, ..]
                if open.is("([") && matches!(index.word(), Some("n" | "N")) && close.closes() =>
            {
                let (span, name) = (letter.span.to(close.span), self.source.text(letter.span));
                let fibonacci = name.eq_ignore_ascii_case("f").then(|| "fib(n)".to_owned());
                let readings = fibonacci.into_iter().chain([format!("{name}_n"), format!("{name}*n")]);
                Err(self.source.two_ways(span, readings.map(|reading| self.source.with(span, &reading))))
            }
            _ => Ok(()),
        }
    }
}
