//! Sums and products. A product is written like a sum.
//!
//! ```text
//! series = "sum" "(" term "," letter "," low "," high ")"
//!        | "sum" "(" term "," letter "=" low ".." high ")"         Maple
//!        | "sum" "[" term "," "{" letter "," (low ",")? high "}" "]"   Mathematica
//!        | "sum" "(" letter "=" low "," high "," term ")"          PARI/GP
//!        | "sum" "_"? "{" letter "=" low ".." high "}" product     OEIS
//!        | "sum" "_" "{" letter "=" low "}" "^" primary product    LaTeX
//!        | "sum" "_" "{" low "≤" letter "≤" high "}" product
//! ```

use super::{Parsed, Parser};
use crate::syntax::token::{Token, closing, split};
use crate::syntax::{Diagnostic, Expr, Form, Series, SyntaxError, word};

/// A letter, and its first and last value.
type Range = (char, Expr, Expr);

fn letter(tokens: &[Token]) -> Option<char> {
    if let [only] = tokens {
        word::letter(only.word()?)
    } else {
        None
    }
}

impl<'a> Parser<'a> {
    /// Once the word is taken.
    pub(super) fn series(&mut self, start: usize, is_product: bool) -> Parsed {
        let is_prefix = self.take("_").is_some() || self.sees("{");
        let misformed =
            |parser: &Self| Diagnostic::at(parser.since(start), SyntaxError::SeriesForm);
        let close = closing(self.tokens, self.at).ok_or_else(|| misformed(self))?;
        let inner = &self.tokens[self.at + 1..close];
        self.at = close + 1;
        let (body, range) = match &split(inner, ",;")[..] {
            [range] if is_prefix || split(range, "‥…").len() == 2 => {
                (None, self.range_below(range)?)
            }
            [body, variable, low, high] => (Some(*body), self.range(variable, low, high)?),
            [first, high, body] => (Some(*body), self.range_from(first, high)?),
            [body, [open, list @ .., _]] if open.is("{") => match split(list, ",")[..] {
                [variable, low, high] => (Some(*body), self.range(variable, low, high)?),
                [variable, high] => (
                    Some(*body),
                    letter(variable)
                        .zip(Some(self.part(high)?))
                        .map(|(letter, high)| (letter, 1.into(), high)),
                ),
                _ => (None, None),
            },
            [body, range] => (Some(*body), self.range_with_dots(range)?),
            _ => (None, None),
        };
        let (variable, low, high) = range.ok_or_else(|| misformed(self))?;
        self.bound.push(variable);
        let body = match body {
            Some(tokens) => self.part(tokens),
            None => self.deeper(|parser| parser.product(parser.at)),
        };
        self.bound.pop();
        Ok(self.made(
            start,
            Form::Series(Box::new(Series {
                is_product,
                variable,
                low,
                high,
                body: body?,
            })),
        ))
    }

    /// Some of the tokens that were already taken, as an expression of their own.
    fn part(&mut self, tokens: &'a [Token]) -> Parsed {
        if tokens.is_empty() {
            return Err(Diagnostic::at(
                self.since(self.at - 1),
                SyntaxError::SeriesForm,
            ));
        }
        self.deeper(|outer| {
            let mut inner = Parser {
                tokens,
                at: 0,
                in_bars: false,
                bound: outer.bound.clone(),
                ..*outer
            };
            let expr = inner.comparison()?;
            if inner.peek().is_some() {
                Err(inner.unexpected())
            } else {
                Ok(expr)
            }
        })
    }

    fn range(
        &mut self,
        variable: &[Token],
        low: &'a [Token],
        high: &'a [Token],
    ) -> Result<Option<Range>, Diagnostic> {
        letter(variable)
            .map(|letter| Ok((letter, self.part(low)?, self.part(high)?)))
            .transpose()
    }

    /// `k=1`, and the last value.
    fn range_from(
        &mut self,
        first: &'a [Token],
        high: &'a [Token],
    ) -> Result<Option<Range>, Diagnostic> {
        match split(first, "=")[..] {
            [variable, low] => self.range(variable, low, high),
            _ => Ok(None),
        }
    }

    fn range_with_dots(&mut self, range: &'a [Token]) -> Result<Option<Range>, Diagnostic> {
        match split(range, "‥…")[..] {
            [first, high] => self.range_from(first, high),
            _ => Ok(None),
        }
    }

    /// What stands below the sign, with what stands above it.
    fn range_below(&mut self, range: &'a [Token]) -> Result<Option<Range>, Diagnostic> {
        if let [low, variable, high] = split(range, "≤<")[..] {
            let is_strict = [low.len(), range.len() - high.len() - 1].map(|at| range[at].is("<"));
            let [inside_low, inside_high] =
                is_strict.map(|is_strict| Expr::from(i64::from(is_strict)));
            let range = self.range(variable, low, high)?;
            return Ok(
                range.map(|(letter, low, high)| (letter, low + inside_low, high - inside_high))
            );
        }
        if range.is_empty() || self.take("^").is_none() {
            return self.range_with_dots(range);
        }
        let end = closing(self.tokens, self.at).unwrap_or(self.at) + 1;
        let Some(high) = self.tokens.get(self.at..end) else {
            return Ok(None);
        };
        self.at = end;
        // The letter may be named again: ^{k=n-1}.
        match high {
            [_, again, equals, high @ .., _]
                if equals.is("=") && again.word() == range[0].word() =>
            {
                self.range_from(range, high)
            }
            _ => self.range_from(range, high),
        }
    }
}
