//! Texts that people read in two ways. Each becomes a question that offers both.

use std::ops::Range;

use super::{Dialect, Parser};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{CALL_OPENERS, PLUS_OR_MINUS, RELATIONS, Sign};
use crate::syntax::token::{Token, extent, outermost};
use crate::syntax::{Diagnostic, Expr, Form, Function, Indices, Span, SyntaxError};

/// Small letters that name a sequence as readily as a parameter.
const SEQUENCE_NAMES: &str = "abcfuwxy";

impl Parser<'_> {
    /// `n 1`, `n2`, `2 3`, `0.(3)` and `2\frac12`, when the second part is about to become a
    /// factor.
    pub(super) fn ambiguous_neighbours(&self, indices: Indices) -> Result<(), Diagnostic> {
        let left = &self.tokens[self.at - 1];
        let right = &self.tokens[self.at];
        let gap = Span {
            start: left.span.end,
            end: right.span.start.max(left.span.end),
        };
        let is_whole = |ahead: usize| {
            self.tokens
                .get(self.at + ahead)
                .is_some_and(|token| token.digits().is_some())
        };
        let is_period = right.is(Sign::OpenParen)
            && is_whole(1)
            && self
                .tokens
                .get(self.at + 2)
                .is_some_and(|token| token.is(Sign::CloseParen));
        let fillers: &[&str] = match (left.number(), left.word()) {
            (Some(text), _) if text.contains('.') && is_period => {
                return Err(self.ambiguous_period(text, &self.tokens[self.at - 1..self.at + 3]));
            }
            (Some(_), _)
                if right.sign() == Some(Sign::Frac)
                    && (is_whole(1) || is_whole(2) && is_whole(5)) =>
            {
                // Its digits stand bare, or each in braces.
                let last = self.at + if is_whole(1) { 1 } else { 6 };
                let whole = left
                    .span
                    .to(self.tokens[last.min(self.tokens.len() - 1)].span);
                let fraction = self.source.text(right.span.to(whole));
                let mixed = format!("({}+{fraction})", self.source.text(left.span));
                let readings = [self.source.with(gap, "*"), self.source.with(whole, &mixed)];
                return Err(self.source.two_ways(whole, readings));
            }
            _ if right.number().is_none() => return Ok(()),
            (Some(_), _) if !right.spaced => {
                return Err(Diagnostic::at(
                    left.span.to(right.span),
                    SyntaxError::SecondPoint,
                ));
            }
            (Some(_), _) if right.is_digit_group() => &[""],
            (Some(_), _) if indices == Indices::None => &["", "*"],
            (Some(_), _) => &["", "*", ", "],
            // The .2 of a(n-1).2 may be a product, as in some schools.
            (None, _)
                if right.number().is_some_and(|text| text.starts_with('.'))
                    && !right.spaced
                    && (self.reads_rule() || left.word().is_none()) =>
            {
                let digits = &right.number().unwrap_or_default()[1..];
                let readings = ["*", "*0."]
                    .map(|mark| self.source.with(right.span, &format!("{mark}{digits}")));
                return Err(self.source.two_ways(right.span, readings));
            }
            _ if left.is_index() && right.spaced => &["*", ", "],
            _ if left.is_index() => &["*", "^"],
            (_, Some(_)) => &["_", "^", "*"],
            (None, None) => return Ok(()),
        };
        Err(self.source.two_ways(
            left.span.to(right.span),
            fillers.iter().map(|filler| self.source.with(gap, filler)),
        ))
    }

    /// `0.1(6)`: a decimal, and digits in brackets.
    fn ambiguous_period(&self, decimal: &str, tokens: &[Token]) -> Diagnostic {
        let span = extent(tokens);
        let period = tokens[2].digits().unwrap_or_default();
        let nines = "9".repeat(period.len());
        let zeros = "0".repeat(decimal.split('.').next_back().map_or(0, str::len));
        let decimal = decimal.trim_end_matches('.');
        let readings = [
            format!("({decimal} + {period}/{nines}{zeros})"),
            format!("{decimal}*{period}"),
        ];
        self.source.two_ways(
            span,
            readings.map(|reading| self.source.with(span, &reading)),
        )
    }

    /// `[n/2]`, once the brackets are taken. Older books round down that way.
    pub(super) fn ambiguous_square_brackets(&self, start: usize) -> Result<(), Diagnostic> {
        let inner = &self.tokens[start + 1..self.at - 1];
        let is_quotient = matches!(inner, [.., bar, divisor] if bar.is(Sign::Slash) && divisor.digits().is_some());
        let is_raised = self.is_at(self.at, Sign::Caret);
        let has_index = inner
            .iter()
            .any(|token| token.is_index() || self.runs(token));
        // Brackets that group nothing are there for another reason.
        let is_bound = |at: usize| {
            self.is_at(
                at,
                [
                    Sign::Star,
                    Sign::Cross,
                    Sign::Slash,
                    Sign::Caret,
                    Sign::Bang,
                ],
            )
        };
        let stands_alone = start > 0
            && self.is_at(
                start - 1,
                [Sign::Equals, Sign::Plus, Sign::Comma, Sign::OpenParen],
            )
            && !is_bound(self.at)
            && !self.starts_factor();
        let may_be_fraction = inner.iter().any(|token| {
            token.is([Sign::Slash, Sign::Frac, Sign::SquareRoot])
                || token.is_word("sqrt")
                || token.number().is_some_and(|text| text.contains('.'))
        });
        let is_iverson = outermost(inner).any(|(_, token)| token.is(RELATIONS));
        let may_round = is_quotient && !is_raised
            || self.reads_rule() && stands_alone && may_be_fraction && !is_iverson;
        if !has_index || !may_round {
            return Ok(());
        }
        let span = self.since(start);
        let text = self.source.text(extent(inner));
        Err(self.source.two_ways(
            span,
            ["floor", ""].map(|name| self.source.with(span, &format!("{name}({text})"))),
        ))
    }

    /// `n-i` where the second index is not otherwise in use, once the i is taken.
    pub(super) fn ambiguous_imaginary(&self, start: usize) -> Result<(), Diagnostic> {
        let is_lag = matches!(&self.tokens[..start], [.., n, minus] if n.word() == Some("n") && minus.is(Sign::Minus));
        let names_j = || {
            self.tokens
                .iter()
                .any(|token| matches!(token.word(), Some("j" | "k")))
        };
        if !is_lag || self.dialect != Dialect::Formula(Indices::NAndJ) || names_j() {
            return Ok(());
        }
        let span = self.since(start);
        Err(self.source.two_ways(
            span,
            ["j", "sqrt(-1)"].map(|reading| self.source.with(span, reading)),
        ))
    }

    /// `n = 1 or n = 2 (mod 4)`, before the modulus is taken. It may be meant for both.
    pub(super) fn ambiguous_shared_modulus(&self) -> Result<(), Diagnostic> {
        let [.., subject, equals, value, or, again, equals_again, last] = &self.tokens[..self.at]
        else {
            return Ok(());
        };
        let is_shared = self.starts_modulus()
            && or.word().and_then(Keyword::named) == Some(Keyword::Or)
            && equals.is(Sign::Equals)
            && value.digits().is_some()
            && subject.letter().is_some()
            && subject.kind == again.kind;
        if !is_shared {
            return Ok(());
        }
        let readings = [
            self.source.with(again.span.to(equals_again.span), ""),
            self.source.with_brackets(subject.span.to(value.span)),
        ];
        Err(self.source.two_ways(subject.span.to(last.span), readings))
    }

    /// Once all is read. One who writes 1,05 means ten thousand by 10.000.
    pub(super) fn ambiguous_points(&self) -> Result<(), Diagnostic> {
        match self.tokens.iter().find(|token| token.may_group_by_point()) {
            Some(number) if self.has_decimal_comma => {
                let text = self.source.text(number.span);
                let readings = [text.replace('.', ""), text.replace('.', ",") + "0"];
                let readings = readings.map(|reading| self.source.with(number.span, &reading));
                Err(
                    Diagnostic::at(number.span, SyntaxError::PointGroupsOrDecimal)
                        .offering(readings),
                )
            }
            _ => Ok(()),
        }
    }

    /// Some keyboards raise with ∧, but in a condition it more likely says "and".
    pub(super) fn ambiguous_wedge(&self, taken: Range<usize>) -> Result<(), Diagnostic> {
        let is_wedge =
            |token: &&Token| token.is(Sign::Caret) && self.source.text(token.span) == "∧";
        let mut tokens = outermost(&self.tokens[taken]).map(|(_, token)| token);
        let Some(wedge) = tokens.find(is_wedge) else {
            return Ok(());
        };
        let readings = [" and ", "^"].map(|sign| self.source.with(wedge.span, sign));
        Err(self.source.two_ways(wedge.span, readings))
    }

    /// `1/2n`, once the factor after the divisor is taken.
    pub(super) fn ambiguous_divisor(&mut self, start: usize, divisor: &Expr) -> Diagnostic {
        while self.starts_factor() && self.signed().is_ok() {}
        let whole = self.since(start);
        let parts = [whole.to(divisor.span), divisor.span.to(whole)];
        self.source
            .two_ways(whole, parts.map(|part| self.source.with_brackets(part)))
    }

    /// `n + 1 mod 2`, once the modulus is taken.
    pub(super) fn ambiguous_mod(
        &self,
        sum_start: usize,
        product_start: usize,
        mod_at: usize,
    ) -> Diagnostic {
        let parts = [
            extent(&self.tokens[sum_start..mod_at]),
            self.since(product_start),
        ];
        self.source.two_ways(
            self.since(sum_start),
            parts.map(|part| self.source.with_brackets(part)),
        )
    }

    /// `1 + n choose 2`, once both sides are taken. LaTeX's braces leave no doubt.
    pub(super) fn ambiguous_choose(&self, start: usize, word: usize) -> Result<(), Diagnostic> {
        let top = &self.tokens[start..word];
        let bottom = &self.tokens[word + 1..self.at];
        let signs = |side: &[Token]| {
            outermost(side)
                .filter(|(at, token)| *at > 0 && token.is(PLUS_OR_MINUS))
                .map(|found| found.0)
                .collect::<Vec<_>>()
        };
        let before = signs(top).pop();
        let after = signs(bottom).first().copied();
        if before.or(after).is_none()
            || self.tokens[..start]
                .last()
                .is_some_and(|open| open.is(Sign::OpenBrace))
        {
            return Ok(());
        }
        let whole = self.since(start);
        let [top_text, bottom_text] = [top, bottom].map(|side| self.source.text(extent(side)));
        let nearest = extent(&top[before.map_or(0, |sign| sign + 1)..])
            .to(extent(&bottom[..after.unwrap_or(bottom.len())]));
        Err(self.source.two_ways(
            whole,
            [
                self.source
                    .with(whole, &format!("binomial({top_text}, {bottom_text})")),
                self.source.with_brackets(nearest),
            ],
        ))
    }

    /// `x^2n`, once the 2 is taken.
    pub(super) fn ambiguous_exponent(&self, exponent: &Expr) -> Result<(), Diagnostic> {
        match self.peek().filter(|next| !next.spaced && next.is_index()) {
            Some(index) if self.tokens[self.at - 1].number().is_some() => {
                let span = exponent.span.to(index.span);
                Err(self.source.two_ways(
                    span,
                    [
                        self.source.with_brackets(span),
                        self.source.with(exponent.span.after(), "*"),
                    ],
                ))
            }
            _ => Ok(()),
        }
    }

    /// `n^23^n`, once the first caret is taken. In LaTeX an exponent without braces is one digit.
    pub(super) fn ambiguous_tower(&self, base: &Expr) -> Result<(), Diagnostic> {
        let Some((token, digits)) = self.peek().and_then(|token| Some((token, token.digits()?)))
        else {
            return Ok(());
        };
        if digits.len() < 2 || !self.is_at(self.at + 1, Sign::Caret) {
            return Ok(());
        }
        let (first, rest) = digits.split_at(1);
        let readings = [format!("{first}*{rest}"), format!("({digits})")];
        Err(self.source.two_ways(
            base.span.to(token.span),
            readings.map(|reading| self.source.with(token.span, &reading)),
        ))
    }

    /// `5% a(n-1)`, at the sign. Nobody takes the remainder of a number that they know.
    pub(super) fn ambiguous_percent(&self) -> Result<(), Diagnostic> {
        let [number, percent, next, ..] = &self.tokens[self.at - 1..] else {
            return Ok(());
        };
        if number.number().is_none()
            || next.number().is_some()
            || self.at > 1 && self.is_at(self.at - 2, [Sign::Caret, Sign::Underscore])
        {
            return Ok(());
        }
        let readings = ["/100*", " mod "].map(|reading| self.source.with(percent.span, reading));
        Err(self.source.two_ways(number.span.to(percent.span), readings))
    }

    /// `n^2!`, once the exponent is taken. Nobody raises n to the factorial of a digit.
    pub(super) fn ambiguous_factorial(
        &self,
        base: &Expr,
        exponent: &Expr,
    ) -> Result<(), Diagnostic> {
        match &exponent.form {
            Form::Call(Function::Factorial | Function::DoubleFactorial, arguments)
                if arguments[0].as_constant().is_some()
                    && base.as_constant().is_none()
                    && self.tokens[self.at - 1].is(Sign::Bang) =>
            {
                let parts = [base.span.to(arguments[0].span), exponent.span];
                Err(self.source.two_ways(
                    base.span.to(exponent.span),
                    parts.map(|part| self.source.with_brackets(part)),
                ))
            }
            _ => Ok(()),
        }
    }

    /// `√2n`, once the 2 is taken.
    pub(super) fn ambiguous_radicand(&self, start: usize) -> Result<(), Diagnostic> {
        match self
            .peek()
            .filter(|next| !next.spaced && next.word().is_some())
        {
            Some(next) => {
                let radicand = self.since(start + 1);
                let readings =
                    [radicand.to(next.span), radicand].map(|part| self.source.with_brackets(part));
                Err(self
                    .source
                    .two_ways(self.since(start).to(next.span), readings))
            }
            None => Ok(()),
        }
    }

    /// `a(n)`, `F(n+1)`, `a(n-1)` or `S(n,k)`, once the letter is taken.
    pub(super) fn ambiguous_application(
        &self,
        start: usize,
        letter: char,
    ) -> Result<(), Diagnostic> {
        let [name, open, inside @ ..] = &self.tokens[start..] else {
            return Ok(());
        };
        if !open.is(CALL_OPENERS) {
            return Ok(());
        }
        if self.is_call_at(start) {
            return Err(self.source.blame(name.span, SyntaxError::UnknownFunction));
        }
        let is_fibonacci = letter.eq_ignore_ascii_case(&'f');
        let Some((index, close)) = sequence_index(inside) else {
            return Ok(());
        };
        let span = name.span.to(close.span);
        let text = self.source.text(extent(index));
        let offer = |others: &[String]| {
            let readings = is_fibonacci
                .then(|| format!("fib({text})"))
                .into_iter()
                .chain(others.iter().cloned());
            readings
                .map(|reading| self.source.with(span, &reading))
                .collect::<Vec<_>>()
        };
        let product = format!("{letter}*({text})");
        match index {
            [_] => Err(self
                .source
                .two_ways(span, offer(&[format!("{letter}_n"), format!("{letter}*n")]))),
            [_, sign, ..]
                if sign.is(Sign::Minus)
                    && (SEQUENCE_NAMES.contains(letter) || letter.is_ascii_uppercase()) =>
            {
                Err(self
                    .source
                    .blame(span, SyntaxError::TermForCoefficient)
                    .offering(offer(&[product])))
            }
            _ if is_fibonacci => Err(self.source.two_ways(span, offer(&[product]))),
            _ => Ok(()),
        }
    }
}

/// `n`, `n-1` or `n-1-j` at the start of the tokens, and the bracket that closes it.
fn sequence_index(tokens: &[Token]) -> Option<(&[Token], &Token)> {
    let (n, rest) = tokens.split_first()?;
    let is_shift = |pair: &&[Token]| {
        pair[0].is(PLUS_OR_MINUS) && (pair[1].digits().is_some() || pair[1].is_index())
    };
    let length = 1 + 2 * rest.chunks_exact(2).take_while(is_shift).count();
    let close = tokens
        .get(length)
        .filter(|close| close.closes() && matches!(n.word(), Some("n" | "N")))?;
    Some((&tokens[..length], close))
}
