//! The smallest expressions: numbers, symbols, calls and brackets.

use super::{Parsed, Parser};
use crate::algebra::{ArithmeticError, Value};
use crate::formula::expr::{Expr, Form, Indices, Operator};
use crate::formula::function::Function;
use crate::formula::token::{Kind, Token, number_value};
use crate::formula::{Diagnostic, fold, word};

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parsed {
        let start = self.at;
        let is_opening = |token: &Token| {
            token.sign().is_none_or(|sign| {
                token.closer().is_some() || ['|', '√', fold::FRAC, fold::BINOM].contains(&sign)
            })
        };
        let token = self.take_if(is_opening).ok_or_else(|| self.unexpected())?;
        match &token.kind {
            Kind::Number(text) => self.number(start, text),
            &Kind::Vulgar(above, below) => self.constant(
                start,
                Value::integer(above).over(&Value::integer(below), self.budget),
            ),
            Kind::Word(word) => self.word(start, word),
            Kind::Sign('√') => self.root(start),
            Kind::Sign(fold::FRAC) => self
                .two_groups()
                .map(|[top, bottom]| self.chained(start, top, vec![(Operator::Over, bottom)])),
            Kind::Sign(fold::BINOM) => self
                .two_groups()
                .map(|pair| self.made(start, Form::Call(Function::Binomial, pair.into()))),
            Kind::Sign(bracket) => {
                let inner = self.enclosed(token, false)?.remove(0);
                let function = match bracket {
                    '|' => Function::Abs,
                    '⌊' => Function::Floor,
                    '⌈' => Function::Ceil,
                    '[' => return self.ambiguous_square_brackets(start).map(|()| inner),
                    _ => return Ok(inner),
                };
                Ok(self.made(start, Form::Call(function, vec![inner])))
            }
        }
    }

    fn constant(&self, start: usize, value: Result<Value, ArithmeticError>) -> Parsed {
        let value = value.map_err(|error| self.source.without_value(self.since(start), error))?;
        Ok(self.made(start, Form::Constant(value)))
    }

    /// A number, with the proper fraction after it that makes it a mixed number.
    fn number(&mut self, start: usize, text: &str) -> Parsed {
        let whole = self.constant(start, number_value(text, self.budget))?;
        let may_be_mixed = self.tokens[start].digits().is_some()
            && !self.tokens[..start]
                .last()
                .is_some_and(|before| before.is("^/_"));
        let Some((length, above, below)) =
            proper_fraction(&self.tokens[self.at..]).filter(|_| may_be_mixed)
        else {
            return Ok(whole);
        };
        self.at += length;
        let fraction = self.constant(
            start,
            Value::integer(above).over(&Value::integer(below), self.budget),
        )?;
        Ok(self.chained(start, whole, vec![(Operator::Plus, fraction)]))
    }

    fn word(&mut self, start: usize, word: &str) -> Parsed {
        let is_called = self.peek().is_some_and(|next| next.is("([{"));
        match (Function::named(word), word::letter(word)) {
            (Some(Function::Binomial), Some(letter)) if !self.is_call_at(start) => {
                self.letter(start, letter)
            }
            (Some(function), _) if is_called => self.call(start, function),
            (Some(Function::Sqrt), _) => self.root(start),
            (_, Some(letter)) => self.letter(start, letter),
            (Some(function), None) => Err(Diagnostic::at(
                self.since(start),
                format!("{0} needs brackets, as in {0}(…).", function.name()),
            )),
            (None, None) => Err(word::unknown(self.source, word, self.since(start))),
        }
    }

    /// Whether brackets with a separator in them follow the word at this position.
    pub(super) fn is_call_at(&self, word: usize) -> bool {
        let mut depth = 0;
        let mut inside = self.tokens[word + 1..].iter().map_while(|token| {
            depth += i32::from(token.closer().is_some()) - i32::from(token.closes());
            (depth > 0).then_some((depth, token))
        });
        inside.any(|(depth, token)| depth == 1 && token.is(",;"))
    }

    fn call(&mut self, start: usize, function: Function) -> Parsed {
        self.at += 1;
        let arguments = self.enclosed(&self.tokens[start + 1], true)?;
        let (counts, wanted) = function.arity();
        if !counts.contains(&arguments.len()) {
            let cause = format!(
                "{} takes {wanted}; here it has {}.",
                function.name(),
                arguments.len()
            );
            return Err(Diagnostic::at(self.since(start), cause));
        }
        if function == Function::Cycle && self.indices == Indices::None {
            return Err(Diagnostic::at(
                self.since(start),
                "This field takes one number, not a cycle.",
            ));
        }
        Ok(self.made(start, Form::Call(function, arguments)))
    }

    fn root(&mut self, start: usize) -> Parsed {
        let is_bare = self.peek().is_some_and(|next| next.closer().is_none());
        let radicand = self.deeper(Self::primary)?;
        if is_bare {
            self.ambiguous_radicand(start)?;
        }
        Ok(self.made(start, Form::Call(Function::Sqrt, vec![radicand])))
    }

    fn letter(&mut self, start: usize, letter: char) -> Parsed {
        if self.take("_").is_some() {
            let subscripts = match self.take_if(|next| next.is("{([")) {
                Some(open) => self.enclosed(open, true)?,
                None => vec![self.deeper(Self::primary)?],
            };
            if subscripts.len() > 2 {
                return Err(Diagnostic::at(
                    self.since(start),
                    "A symbol has at most two subscripts.",
                ));
            }
            return Ok(self.made(start, Form::Symbol(letter, subscripts)));
        }
        let form = match letter {
            'n' | 'N' if self.indices == Indices::None => {
                return Err(Diagnostic::at(
                    self.since(start),
                    "This field cannot depend on n; only the coefficients of a recurrence can.",
                ));
            }
            'n' | 'N' => Form::N,
            'j' | 'k' | 'J' | 'K' if self.indices == Indices::NAndJ => Form::J,
            'i' => self
                .ambiguous_imaginary(start)
                .map(|()| Form::Constant(Value::imaginary_unit()))?,
            _ => self
                .ambiguous_application(start, letter)
                .map(|()| Form::Symbol(letter, Vec::new()))?,
        };
        Ok(self.made(start, form))
    }

    /// What stands between the bracket just taken and its partner.
    fn enclosed(&mut self, open: &Token, several: bool) -> Result<Vec<Expr>, Diagnostic> {
        let closer = open.closer().unwrap_or('|');
        let outer = std::mem::replace(&mut self.in_bars, closer == '|');
        let mut items = vec![self.deeper(Self::comparison)?];
        while several && self.take(",;\t\n").is_some() {
            items.push(self.deeper(Self::comparison)?);
        }
        self.in_bars = outer;
        let quoted = || self.source.quote(open.span);
        match self.peek() {
            Some(next) if next.sign() == Some(closer) => self.at += 1,
            Some(next) if next.closes() => {
                let fix = self.source.with(next.span, &closer.to_string());
                return Err(Diagnostic::at(
                    next.span,
                    format!("This bracket does not match {}.", quoted()),
                )
                .offering([fix]));
            }
            Some(_) => return Err(self.unexpected()),
            None => {
                let fix = self.source.with(self.since(0).after(), &closer.to_string());
                return Err(Diagnostic::at(
                    open.span,
                    format!("This {} is never closed.", quoted()),
                )
                .offering([fix]));
            }
        }
        Ok(items)
    }

    /// The arguments of a LaTeX command, where `\frac12` has two.
    fn two_groups(&mut self) -> Result<[Expr; 2], Diagnostic> {
        let start = self.at;
        if let Some(digits) = self
            .take_if(|next| next.digits().is_some_and(|digits| digits.len() == 2))
            .and_then(Token::digits)
        {
            let digit =
                |at: usize| self.constant(start, number_value(&digits[at..=at], self.budget));
            return Ok([digit(0)?, digit(1)?]);
        }
        Ok([self.deeper(Self::primary)?, self.deeper(Self::primary)?])
    }
}

/// `½` or `1/2` at the start of the tokens: how many tokens it takes, and its two parts.
pub(in crate::formula) fn proper_fraction(tokens: &[Token]) -> Option<(usize, i64, i64)> {
    match tokens {
        [
            Token {
                kind: Kind::Vulgar(above, below),
                ..
            },
            ..,
        ] => Some((1, *above, *below)),
        [above, bar, below, ..] if above.spaced && bar.is("/") => {
            let (above, below) = (above.digits()?.parse().ok()?, below.digits()?.parse().ok()?);
            (above < below).then_some((3, above, below))
        }
        _ => None,
    }
}
