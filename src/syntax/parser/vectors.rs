//! The signs of the paper's vector notation.

use super::{Parsed, Parser};
use crate::syntax::sign::{OPENERS, Sign};
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, Expr, Form, MAX_DEPTH, SyntaxError, VectorFunction};

impl Parser<'_> {
    pub(super) fn concatenation(&mut self, sum_start: usize) -> Parsed {
        self.folded(
            VectorFunction::Concatenation,
            &[&[Sign::Smile], &[Sign::Plus, Sign::Plus]],
            |parser| {
                parser.folded(VectorFunction::Kronecker, &[&[Sign::Cross]], |parser| {
                    parser.product(sum_start)
                })
            },
        )
    }

    /// Operands with one of the signs between them, from left to right.
    fn folded(
        &mut self,
        function: VectorFunction,
        signs: &[&[Sign]],
        operand: impl Fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let start = self.at;
        let mut left = operand(self)?;
        while signs.iter().any(|sign| self.take_all(sign)) {
            let operands = vec![left, operand(self)?];
            left = self.wrapped(start, Form::VectorCall(function, operands))?;
        }
        Ok(left)
    }

    /// An expression that a loop has put around the one before, which `deeper` does not count.
    fn wrapped(&self, start: usize, form: Form) -> Parsed {
        fn height(expr: &Expr) -> usize {
            expr.operands().first().map_or(0, |first| height(first) + 1)
        }
        let expr = self.made(start, form);
        if self.depth + height(&expr) > MAX_DEPTH {
            return Err(Diagnostic::at(expr.span, SyntaxError::TooDeep));
        }
        Ok(expr)
    }

    pub(super) fn vector_power(&mut self) -> Parsed {
        let start = self.at;
        if self
            .take_if(|token| matches!(token.word(), Some("Λ" | "Lambda")))
            .is_some()
        {
            self.expect(&[Sign::Underscore])?;
            let operands = vec![self.deeper(Self::primary)?, self.deeper(Self::signed)?];
            return Ok(self.made(start, Form::VectorCall(VectorFunction::Tail, operands)));
        }
        let mut expr = self.primary()?;
        loop {
            let form = if let Some(function) = self.take_factorial() {
                Form::Call(function, vec![expr])
            } else if let Some(exponent) = self.kronecker_exponent()? {
                Form::VectorCall(VectorFunction::KroneckerPower, vec![expr, exponent])
            } else if self.take_all(&[Sign::Caret]) {
                Form::Power(Box::new(expr), Box::new(self.deeper(Self::signed)?))
            } else if self.take_all(&[Sign::Underscore, Sign::Minus])
                || self.take_all(&[
                    Sign::Underscore,
                    Sign::OpenBrace,
                    Sign::Minus,
                    Sign::CloseBrace,
                ])
            {
                Form::VectorCall(VectorFunction::Reverse, vec![expr])
            } else if let Some(ends) = self.slice_ends()? {
                Form::VectorCall(
                    VectorFunction::Slice,
                    [expr].into_iter().chain(ends).collect(),
                )
            } else {
                return Ok(expr);
            };
            expr = self.wrapped(start, form)?;
        }
    }

    fn kronecker_exponent(&mut self) -> Result<Option<Expr>, Diagnostic> {
        use Sign::{Caret, CloseAngle, CloseBrace, Greater, Less, OpenAngle, OpenBrace};
        let brackets: [(&[Sign], &[Sign]); 4] = [
            (&[Caret, OpenAngle], &[CloseAngle]),
            (&[Caret, Less], &[Greater]),
            (&[Caret, OpenBrace, OpenAngle], &[CloseAngle, CloseBrace]),
            (&[Caret, OpenBrace, Less], &[Greater, CloseBrace]),
        ];
        let Some((_, closing)) = brackets.into_iter().find(|pair| self.take_all(pair.0)) else {
            return Ok(None);
        };
        let exponent = self.deeper(Self::sum)?;
        self.expect(closing).map(|()| Some(exponent))
    }

    /// `[2..5]` or `[3]`, but not `[1,2]`, which is a factor.
    fn slice_ends(&mut self) -> Result<Option<Vec<Expr>>, Diagnostic> {
        let first_sign = || {
            self.tokens[self.at..].iter().find(|token| {
                token.is([
                    Sign::Through,
                    Sign::Ellipsis,
                    Sign::Colon,
                    Sign::Comma,
                    Sign::CloseSquare,
                ])
            })
        };
        if !self.sees(&[Sign::OpenSquare]) || first_sign().is_none_or(|sign| sign.is(Sign::Comma)) {
            return Ok(None);
        }
        let open = &self.tokens[self.at];
        self.at += 1;
        let mut ends = vec![self.deeper(Self::sum)?];
        if self
            .take([Sign::Through, Sign::Ellipsis, Sign::Colon])
            .is_some()
        {
            ends.push(self.deeper(Self::sum)?);
        }
        self.close(open).map(|()| Some(ends))
    }

    /// What the token just taken begins, if that differs from a formula.
    pub(super) fn vector_primary(&mut self, token: &Token) -> Result<Option<Form>, Diagnostic> {
        let is_subscript = self.tokens[..self.at - 1]
            .last()
            .is_some_and(|before| before.is(Sign::Underscore));
        Ok(Some(match (token.number(), token.word()) {
            (Some(digit @ ("0" | "1")), _)
                if !is_subscript && self.take_all(&[Sign::Underscore]) =>
            {
                let function = if digit == "0" {
                    VectorFunction::Zeros
                } else {
                    VectorFunction::Ones
                };
                Form::VectorCall(function, vec![self.deeper(Self::primary)?])
            }
            (_, Some(word)) => return self.vector_call(word, token),
            _ if token.is(Sign::Bar) => {
                let mut operands = self.enclosed(token, false)?;
                if self.take_all(&[Sign::Underscore]) {
                    operands.push(self.deeper(Self::primary)?);
                    Form::VectorCall(VectorFunction::Generating, operands)
                } else {
                    Form::VectorCall(VectorFunction::Length, operands)
                }
            }
            _ if token.is(OPENERS) => match self.entries(token)? {
                (items, _) if token.is(Sign::OpenSquare) && items.len() == 2 => {
                    Form::VectorCall(VectorFunction::Bracket, items)
                }
                (mut items, false) => items.remove(0).form,
                (items, true) => Form::List(items),
            },
            _ => return Ok(None),
        }))
    }

    fn vector_call(&mut self, word: &str, token: &Token) -> Result<Option<Form>, Diagnostic> {
        if word.eq_ignore_ascii_case("sum") {
            return Err(Diagnostic::at(token.span, SyntaxError::SumOfVector));
        }
        let named = VectorFunction::NAMES
            .into_iter()
            .find(|entry| entry.0.eq_ignore_ascii_case(word));
        let Some((name, function, usage)) = named else {
            return Ok(None);
        };
        let misused = || Diagnostic::at(token.span, SyntaxError::VectorArguments(name, usage));
        let open = self.take_if(|next| next.opens()).ok_or_else(misused)?;
        let (operands, _) = self.entries(open)?;
        if operands.len() != usage.split(',').count() {
            return Err(misused());
        }
        Ok(Some(Form::VectorCall(function, operands)))
    }

    /// The items up to the partner of a bracket, and whether there was a comma, as in `(5,)`.
    fn entries(&mut self, open: &Token) -> Result<(Vec<Expr>, bool), Diagnostic> {
        let outer = std::mem::take(&mut self.setting);
        let mut items = vec![self.deeper(Self::expression)?];
        let has_comma = self.sees(&[Sign::Comma]);
        while self.take_all(&[Sign::Comma]) && !self.peek().is_some_and(Token::closes) {
            if let Some(group) = self
                .peek()
                .filter(|next| !next.spaced && next.is_digit_group())
            {
                return Err(Diagnostic::at(group.span, SyntaxError::GroupInVector));
            }
            items.push(self.deeper(Self::expression)?);
        }
        self.setting = outer;
        self.close(open).map(|()| (items, has_comma))
    }

    /// `a x b` and `(1 2)`, when the x or the 2 is about to become a factor.
    pub(super) fn ambiguous_vector_factor(&self) -> Result<(), Diagnostic> {
        let next = &self.tokens[self.at];
        let after = self.tokens.get(self.at + 1);
        let is_operand = |token: &Token| {
            token.sign().is_none()
                || token.is([
                    Sign::OpenParen,
                    Sign::OpenSquare,
                    Sign::OpenBrace,
                    Sign::SquareRoot,
                ])
                || token.is(Sign::Bar) && !self.setting.in_bars
        };
        if next.word() == Some("x")
            && next.spaced
            && after.is_some_and(|after| after.spaced && is_operand(after))
        {
            let readings = ["×", "* x *"].map(|reading| self.source.with(next.span, reading));
            return Err(Diagnostic::at(next.span, SyntaxError::CrossOrSymbol).offering(readings));
        }
        if next.number().is_some() && !after.is_some_and(|after| after.is(Sign::Underscore)) {
            let wanted = "a comma or an operation";
            return Err(self
                .source
                .blame(next.span, |found| SyntaxError::Expected { wanted, found }));
        }
        Ok(())
    }
}
