//! The smallest expressions: numbers, symbols, calls and brackets.

use super::{Dialect, Parsed, Parser, Place, Setting};
use crate::algebra::{ArithmeticError, Value};
use crate::syntax::function::Alias;
use crate::syntax::sign::{OPENERS, SEPARATORS, Sign};
use crate::syntax::token::{Kind, Token, number_value};
use crate::syntax::{
    Diagnostic, Expr, Fold, Form, Function, Indices, Operator, SyntaxError, VectorFunction, word,
};

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parsed {
        let start = self.at;
        let is_opening =
            self.starts_operand_at(start) || self.is_at(start, [Sign::Bar, Sign::OpenQuote]);
        let is_word =
            self.peek().is_some_and(|next| next.word().is_some()) && self.keyword().is_none();
        let token = self
            .take_if(|_| is_opening || is_word)
            .ok_or_else(|| self.unexpected())?;
        if self.reads_vectors()
            && let Some(form) = self.vector_primary(token)?
        {
            return Ok(self.made(start, form));
        }
        match &token.kind {
            Kind::Number(text) => self.number(start, text),
            &Kind::Vulgar(above, below) => self.constant(
                start,
                Value::integer(above).over(&Value::integer(below), self.budget),
            ),
            Kind::Word(word) => self.word(start, word),
            Kind::Sign(Sign::SquareRoot) => self.root(start),
            Kind::Sign(Sign::CubeRoot | Sign::FourthRoot) => self.higher_root(start),
            Kind::Sign(Sign::Delta | Sign::Nabla) => self.difference(start),
            Kind::Sign(Sign::Frac) => self
                .two_groups()
                .map(|[top, bottom]| self.chained(start, top, vec![(Operator::Over, bottom)])),
            Kind::Sign(Sign::Binom) => self
                .two_groups()
                .map(|pair| self.made(start, Form::Call(Function::Binomial, pair.into()))),
            Kind::Sign(bracket) => {
                let inner = self.enclosed(token, false)?.remove(0);
                let function = match bracket {
                    Sign::Bar => Function::Abs,
                    Sign::OpenFloor => Function::Floor,
                    Sign::OpenCeiling => Function::Ceil,
                    Sign::OpenSquare if self.is_whole_index(start) => Function::Floor,
                    Sign::OpenSquare => {
                        return self.ambiguous_square_brackets(start).map(|()| inner);
                    }
                    _ => return Ok(inner),
                };
                Ok(self.made(start, Form::Call(function, vec![inner])))
            }
        }
    }

    fn constant(&self, start: usize, value: Result<Value, ArithmeticError>) -> Parsed {
        let value = value.map_err(|error| {
            self.source.blame(self.since(start), |text| {
                SyntaxError::BadNumber(text, error)
            })
        })?;
        Ok(self.made(start, Form::Constant(value)))
    }

    /// A number, with the proper fraction after it that makes it a mixed number.
    fn number(&mut self, start: usize, text: &str) -> Parsed {
        if self.is_decimal_comma_at(self.at) {
            return self.number_with_commas(start, text);
        }
        let whole = self.constant(start, number_value(text, self.budget))?;
        let may_be_mixed = self.tokens[start].digits().is_some()
            && !self.tokens[..start]
                .last()
                .is_some_and(|before| before.is([Sign::Caret, Sign::Slash, Sign::Underscore]));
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

    /// `0,5` or `1,000,000` in a rule. Elsewhere [`crate::syntax::comma`] has joined them.
    fn number_with_commas(&mut self, start: usize, first: &str) -> Parsed {
        let mut groups = vec![first];
        while self.is_decimal_comma_at(self.at) {
            groups.extend(self.tokens[self.at + 1].number());
            self.at += 2;
        }
        let span = self.since(start);
        let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let text = match groups[..] {
            [whole, group] if is_group(group) && group.len() == 3 && whole != "0" => {
                let readings =
                    ["", "."].map(|mark| self.source.with(span, &format!("{whole}{mark}{group}")));
                return Err(
                    Diagnostic::at(span, SyntaxError::CommaGroupsOrDecimal).offering(readings)
                );
            }
            [whole, decimals] if !decimals.contains('.') => {
                self.has_decimal_comma = true;
                format!("{whole}.{decimals}")
            }
            [first, ref rest @ ..]
                if first.len() <= 3 && rest.iter().all(|group| is_group(group)) =>
            {
                groups.concat()
            }
            _ => return Err(Diagnostic::at(span, SyntaxError::CommaInNumberOrList)),
        };
        self.constant(start, number_value(&text, self.budget))
    }

    fn word(&mut self, start: usize, word: &str) -> Parsed {
        if let Some(names) = self.names()
            && self.is_term_at(start)
        {
            return self.term(start, names);
        }
        if self.reads_rule()
            && let Some(expr) = self.analysis(start, word)?
        {
            return Ok(expr);
        }
        let fold = match Function::named(word) {
            Some(Function::Min) if self.has_range() => Some(Fold::Min),
            Some(Function::Max) if self.has_range() => Some(Fold::Max),
            _ => word::series(word),
        };
        if let Some(fold) = fold {
            return self.series(start, fold);
        }
        let is_called = self.peek().is_some_and(|next| next.is(OPENERS));
        if let Some(alias) = Alias::named(word).filter(|_| is_called) {
            self.at += 1;
            let arguments = self.enclosed(&self.tokens[start + 1], true)?;
            let (name, wanted) = alias.usage();
            let error = || {
                Diagnostic::at(
                    self.since(start),
                    SyntaxError::ArgumentCount {
                        name,
                        wanted,
                        found: arguments.len(),
                    },
                )
            };
            return alias
                .applied(&arguments)
                .map(|expr| self.made(start, expr.form))
                .ok_or_else(error);
        }
        match (Function::named(word), word::letter(word)) {
            (_, Some(letter)) if self.reads_vectors() => self.letter(start, letter),
            (Some(Function::Binomial), Some(letter)) if !self.is_call_at(start) => {
                self.letter(start, letter)
            }
            (Some(function), _) if is_called => self.call(start, function),
            (Some(Function::Sqrt), _) => self.root(start),
            (_, Some(letter)) => self.letter(start, letter),
            (Some(function), None) => Err(Diagnostic::at(
                self.since(start),
                SyntaxError::CallWithoutBrackets(function.name()),
            )),
            (None, None) => {
                let vector_names = VectorFunction::NAMES.map(|entry| entry.0);
                let others: &[&str] = if self.reads_vectors() {
                    &vector_names
                } else {
                    &[]
                };
                Err(word::unknown(
                    self.source,
                    word,
                    self.since(start),
                    others,
                    is_called,
                ))
            }
        }
    }

    fn call(&mut self, start: usize, function: Function) -> Parsed {
        self.at += 1;
        let arguments = self.enclosed(&self.tokens[start + 1], true)?;
        let (counts, wanted) = function.arity();
        // A named function with a gap in its cases is written out so. But if(n > 0, n < 9) was
        // meant as a guard.
        let is_partial = function == Function::If
            && self.reads_rule()
            && matches!(&arguments[..], [_, value] if !value.is_condition());
        if !counts.contains(&arguments.len()) && !is_partial {
            let error = SyntaxError::ArgumentCount {
                name: function.name(),
                wanted,
                found: arguments.len(),
            };
            return Err(Diagnostic::at(self.since(start), error));
        }
        if function == Function::Cycle
            && !matches!(
                self.dialect,
                Dialect::Formula(Indices::N | Indices::NAndJ) | Dialect::Rule(_)
            )
        {
            return Err(Diagnostic::at(
                self.since(start),
                SyntaxError::CycleForValue,
            ));
        }
        Ok(self.made(start, Form::Call(function, arguments)))
    }

    fn root(&mut self, start: usize) -> Parsed {
        let is_bare = self.peek().is_some_and(|next| !next.opens());
        let radicand = self.deeper(Self::primary)?;
        if is_bare && !self.reads_vectors() {
            self.ambiguous_radicand(start)?;
        }
        Ok(self.made(start, Form::Call(Function::Sqrt, vec![radicand])))
    }

    /// `∛8`, `∜16` and `\sqrt[5]{32}`, once the sign is taken.
    fn higher_root(&mut self, start: usize) -> Parsed {
        let sign = &self.tokens[start];
        let is_command = sign.span.end - sign.span.start > 1;
        let degree = match self.take_if(|next| is_command && next.is(Sign::OpenSquare)) {
            Some(open) => self.enclosed(open, false)?.remove(0),
            None => if sign.is(Sign::CubeRoot) { 3 } else { 4 }.into(),
        };
        let is_bare = self.peek().is_some_and(|next| !next.opens());
        let radicand = self.deeper(Self::primary)?;
        if is_bare {
            self.ambiguous_radicand(start)?;
        }
        Ok(self.made(
            start,
            Form::Power(Box::new(radicand), Box::new(Expr::from(1) / degree)),
        ))
    }

    fn letter(&mut self, start: usize, letter: char) -> Parsed {
        let is_reversal = self.reads_vectors()
            && (self.sees(&[Sign::Underscore, Sign::Minus])
                || self.sees(&[Sign::Underscore, Sign::OpenBrace, Sign::Minus]));
        if !is_reversal && self.take(Sign::Underscore).is_some() {
            let subscripts = match self.take_if(|next| next.is(OPENERS)) {
                Some(open) => self.enclosed(open, true)?,
                None => vec![self.deeper(Self::primary)?],
            };
            if subscripts.len() > 2 {
                return Err(Diagnostic::at(
                    self.since(start),
                    SyntaxError::ThirdSubscript,
                ));
            }
            return Ok(self.made(start, Form::Symbol(letter, subscripts)));
        }
        let indices = match self.dialect {
            Dialect::Formula(indices) if !self.bound.contains(&letter) => indices,
            Dialect::Rule(names) => return self.letter_in_rule(start, letter, names),
            _ => return Ok(self.made(start, Form::Symbol(letter, Vec::new()))),
        };
        let form = match letter {
            'n' | 'N' if indices == Indices::None => {
                return Err(Diagnostic::at(
                    self.since(start),
                    SyntaxError::IndexForValue,
                ));
            }
            'n' | 'N' => Form::N,
            'j' | 'k' | 'J' | 'K' if indices == Indices::NAndJ => Form::J,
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
    pub(super) fn enclosed(
        &mut self,
        open: &Token,
        several: bool,
    ) -> Result<Vec<Expr>, Diagnostic> {
        let setting = Setting {
            in_bars: open.is(Sign::Bar),
            ends_at_mod: false,
            place: if several { Place::Item } else { Place::Bracket },
        };
        let items = self.within(setting, |parser| {
            let mut items = vec![parser.deeper(Self::expression)?];
            while several && parser.take(SEPARATORS).is_some() {
                items.push(parser.deeper(Self::expression)?);
            }
            Ok(items)
        })?;
        self.close(open).map(|()| items)
    }

    /// Takes the partner of a bracket.
    pub(super) fn close(&mut self, open: &Token) -> Result<(), Diagnostic> {
        let (closer, character) = open
            .sign()
            .and_then(Sign::closer)
            .unwrap_or((Sign::Bar, '|'));
        let closed_at = |span| [self.source.with(span, &character.to_string())];
        match self.peek() {
            Some(next) if next.sign() == Some(closer) => {
                self.at += 1;
                Ok(())
            }
            Some(next) if next.closes() => {
                let error = SyntaxError::WrongBracket(self.source.quote(open.span));
                Err(Diagnostic::at(next.span, error).offering(closed_at(next.span)))
            }
            Some(_) => Err(self.unexpected()),
            None => Err(self
                .source
                .blame(open.span, SyntaxError::OpenBracket)
                .offering(closed_at(self.since(0).after()))),
        }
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
pub(in crate::syntax) fn proper_fraction(tokens: &[Token]) -> Option<(usize, i64, i64)> {
    match tokens {
        [
            Token {
                kind: Kind::Vulgar(above, below),
                ..
            },
            ..,
        ] => Some((1, *above, *below)),
        [above, bar, below, ..] if above.spaced && bar.is(Sign::Slash) => {
            let above = above.digits()?.parse().ok()?;
            let below = below.digits()?.parse().ok()?;
            (above < below).then_some((3, above, below))
        }
        _ => None,
    }
}
