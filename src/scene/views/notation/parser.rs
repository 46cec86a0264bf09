//! Text → vector expressions.
//!
//! ```text
//! program   = statement ((";" | newline) statement)*
//! statement = sum ("=" sum)?
//! sum       = join (("+" | "-") join)*
//! join      = kronecker (("⌣" | "++") kronecker)*
//! kronecker = product ("×" product)*
//! product   = signed (("*" | "/")? signed)*
//! signed    = "-" signed | "Λ" "_" primary signed | postfix
//! postfix   = primary ("^" "⟨" sum "⟩" | "^" signed | "_" "-" | "[" sum (".." sum)? "]")*
//! primary   = number | ("0" | "1") "_" primary | letter ("_" subscripts)? | name "(" sums ")"
//!           | "(" sums ")" | "[" sum "," sum "]" | "|" sum "|" ("_" primary)?
//! ```

use super::syntax::{Expr, Form, Operation, Statement};
use crate::algebra::{Budget, Symbol};
use crate::formula::token::{Token, Underscore, extent, number_value, split, tokens};
use crate::formula::{Diagnostic, Source, Span, word};

/// Every level of an expression is a strip, and more could not be read.
const MAX_HEIGHT: usize = 60;

type Parsed<T = Expr> = Result<T, Diagnostic>;

pub(super) fn parse(source: &Source, budget: &Budget) -> Parsed<Vec<Statement>> {
    let tokens = tokens(source, Underscore::Subscripts)?;
    let statement = |tokens: &[Token]| {
        let mut parser = Parser {
            source,
            budget,
            tokens,
            at: 0,
            depth: 0,
            in_bars: false,
        };
        let mut sides = vec![parser.sum()?];
        if parser.take("=") {
            sides.push(parser.sum()?);
        }
        parser.peek().map_or(Ok(Statement { sides }), |_| {
            Err(parser.expected("an operation, or a semicolon before the next statement"))
        })
    };
    split(&tokens, ";\n")
        .into_iter()
        .filter(|tokens| !tokens.is_empty())
        .map(statement)
        .collect()
}

struct Parser<'a> {
    source: &'a Source,
    budget: &'a Budget,
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    /// Whether the next bar closes a length rather than opens one.
    in_bars: bool,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    /// Whether the next tokens are these signs, in order.
    fn sees(&self, signs: &str) -> bool {
        signs.chars().enumerate().all(|(ahead, sign)| {
            self.tokens.get(self.at + ahead).and_then(Token::sign) == Some(sign)
        })
    }

    fn take(&mut self, signs: &str) -> bool {
        let seen = self.sees(signs);
        self.at += if seen { signs.chars().count() } else { 0 };
        seen
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match self.peek() {
            Some(token) => Diagnostic::at(
                token.span,
                format!(
                    "Expected {what}, but found {}.",
                    self.source.quote(token.span)
                ),
            ),
            None => Diagnostic::at(
                extent(&self.tokens[self.at.saturating_sub(1)..]),
                format!("Expected {what}, but the text ends."),
            ),
        }
    }

    fn close(&mut self, sign: char) -> Parsed<()> {
        if self.take(&sign.to_string()) {
            Ok(())
        } else {
            Err(self.expected(&format!("“{sign}”")))
        }
    }

    /// The expression that began at the token `start`.
    fn made(&self, start: usize, form: Form) -> Parsed {
        let span = extent(&self.tokens[start..self.at]);
        let below = if let Form::List(inner) | Form::Apply(_, inner) = &form {
            inner.iter().map(|expr| expr.height + 1).max()
        } else {
            None
        };
        if below > Some(MAX_HEIGHT) {
            Err(too_deep(span))
        } else {
            Ok(Expr {
                form,
                span,
                height: below.unwrap_or(0),
            })
        }
    }

    fn sum(&mut self) -> Parsed {
        self.chain(0)
    }

    /// Operations of this rank or a higher one, from left to right.
    fn chain(&mut self, rank: u8) -> Parsed {
        let (start, mut left, mut divisor) = (self.at, self.signed()?, None::<Span>);
        while let Some((operation, width)) = self.infix()?.filter(|found| found.0.rank() >= rank) {
            let before = self.at;
            self.at += width;
            let right = self.chain(operation.rank() + 1)?;
            if let Some(divisor) = divisor.filter(|_| width == 0) {
                return Err(self
                    .source
                    .two_divisors(extent(&self.tokens[start..self.at]), divisor));
            }
            divisor = (operation == Operation::Over)
                .then(|| extent(&self.tokens[before + width..self.at]));
            left = self.made(start, Form::Apply(operation, vec![left, right]))?;
        }
        Ok(left)
    }

    /// The operation that comes next, and how many tokens spell it.
    fn infix(&self) -> Parsed<Option<(Operation, usize)>> {
        use Operation::{Join, Kronecker, Minus, Over, Plus, Times};
        let signs = [
            ("++", Join),
            ("⌣", Join),
            ("+", Plus),
            ("-", Minus),
            ("×", Kronecker),
            ("*", Times),
            ("/", Over),
        ];
        if let Some((sign, operation)) = signs.into_iter().find(|(sign, _)| self.sees(sign)) {
            return Ok(Some((operation, sign.chars().count())));
        }
        let starts_operand = |token: &Token| {
            token.sign().is_none() || token.is("([{√") || token.is("|") && !self.in_bars
        };
        let Some(next) = self.peek().filter(|next| starts_operand(next)) else {
            return Ok(None);
        };
        let after = self.tokens.get(self.at + 1);
        if next.word() == Some("x")
            && next.spaced
            && after.is_some_and(|after| after.spaced && starts_operand(after))
        {
            let readings = ["×", "* x *"].map(|reading| self.source.with(next.span, reading));
            return Err(
                Diagnostic::at(next.span, "This x may be the Kronecker sign or a symbol.")
                    .offering(readings),
            );
        }
        if next.number().is_some() && !after.is_some_and(|after| after.is("_")) {
            return Err(self.expected("a comma or an operation"));
        }
        Ok(Some((Times, 0)))
    }

    fn deeper(&mut self, parse: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        let parsed = if self.depth > 2 * MAX_HEIGHT {
            Err(too_deep(extent(&self.tokens[self.at - 1..])))
        } else {
            parse(self)
        };
        self.depth -= 1;
        parsed
    }

    fn signed(&mut self) -> Parsed {
        let start = self.at;
        if self.take("-") {
            let operand = self.deeper(Self::signed)?;
            return self.made(start, Form::Apply(Operation::Negate, vec![operand]));
        }
        if matches!(self.peek().and_then(Token::word), Some("Λ" | "Lambda")) {
            self.at += 1;
            self.close('_')?;
            let operands = vec![self.deeper(Self::primary)?, self.deeper(Self::signed)?];
            return self.made(start, Form::Apply(Operation::Tail, operands));
        }
        let mut expr = self.primary()?;
        while let Some((operation, rest)) = self.postfix()? {
            expr = self.made(
                start,
                Form::Apply(operation, [expr].into_iter().chain(rest).collect()),
            )?;
        }
        Ok(expr)
    }

    fn postfix(&mut self) -> Parsed<Option<(Operation, Vec<Expr>)>> {
        let brackets = [("^⟨", "⟩"), ("^<", ">"), ("^{⟨", "⟩}"), ("^{<", ">}")];
        Ok(Some(
            if let Some((_, closing)) = brackets.into_iter().find(|(opening, _)| self.take(opening))
            {
                let exponent = self.deeper(Self::sum)?;
                closing.chars().try_for_each(|sign| self.close(sign))?;
                (Operation::KroneckerPower, vec![exponent])
            } else if self.take("^") {
                (Operation::Power, vec![self.deeper(Self::signed)?])
            } else if self.take("_-") || self.take("_{-}") {
                (Operation::Reverse, Vec::new())
            } else if self.sees("[")
                && self.tokens[self.at..]
                    .iter()
                    .find(|token| token.is("‥…:,]"))
                    .is_some_and(|token| !token.is(","))
            {
                self.at += 1;
                let first = self.deeper(Self::sum)?;
                let has_end = ["‥", "…", ":"].into_iter().any(|dots| self.take(dots));
                // Only a plain index is doubled, or nested ones would double without end.
                let last = if has_end {
                    self.deeper(Self::sum)?
                } else if first.height <= 2 {
                    first.clone()
                } else {
                    return Err(self.expected("“..”"));
                };
                self.close(']')?;
                (Operation::Slice, vec![first, last])
            } else {
                return Ok(None);
            },
        ))
    }

    /// Expressions with commas between them, up to a closing bracket; and whether there was a comma.
    fn items(&mut self, closer: char) -> Parsed<(Vec<Expr>, bool)> {
        let in_bars = std::mem::take(&mut self.in_bars);
        let (mut items, mut has_comma) = (vec![self.deeper(Self::sum)?], false);
        while self.take(",") {
            has_comma = true;
            if let Some(group) = self
                .peek()
                .filter(|next| !next.spaced && next.is_digit_group())
            {
                return Err(Diagnostic::at(
                    group.span,
                    "Here a comma separates entries. Write a thousand as 1000.",
                ));
            }
            if !self.sees(&closer.to_string()) {
                items.push(self.deeper(Self::sum)?);
            }
        }
        self.in_bars = in_bars;
        self.close(closer).map(|()| (items, has_comma))
    }

    fn primary(&mut self) -> Parsed {
        let (start, Some(token)) = (
            self.at,
            self.peek()
                .filter(|token| token.number().or(token.word()).is_some() || token.is("([{|√")),
        ) else {
            return Err(self.expected("a vector or a number"));
        };
        self.at += 1;
        let form = match (token.number(), token.word(), token.closer()) {
            (Some(digit @ ("0" | "1")), ..) if self.take("_") => Form::Apply(
                if digit == "0" {
                    Operation::Zeros
                } else {
                    Operation::Ones
                },
                vec![self.deeper(Self::primary)?],
            ),
            (Some(digits), ..) => Form::Number(
                number_value(digits, self.budget)
                    .map_err(|error| self.source.without_value(token.span, error))?,
            ),
            (_, Some(word), _) => self.named(word, token.span)?,
            (.., Some(closer)) => match self.items(closer)? {
                (items, _) if closer == ']' && items.len() == 2 => {
                    Form::Apply(Operation::Bracket, items)
                }
                (mut items, false) => return Ok(items.remove(0)),
                (items, true) => Form::List(items),
            },
            _ if token.is("√") => Form::Apply(Operation::Root, vec![self.deeper(Self::primary)?]),
            _ => self.bars()?,
        };
        self.made(start, form)
    }

    fn bars(&mut self) -> Parsed<Form> {
        let in_bars = std::mem::replace(&mut self.in_bars, true);
        let vector = self.deeper(Self::sum)?;
        self.in_bars = in_bars;
        self.close('|')?;
        Ok(if self.take("_") {
            Form::Apply(
                Operation::Generating,
                vec![vector, self.deeper(Self::primary)?],
            )
        } else {
            Form::Apply(Operation::Length, vec![vector])
        })
    }

    fn named(&mut self, word: &str, span: Span) -> Parsed<Form> {
        if let Some(letter) = word::letter(word) {
            return Ok(Form::Name(letter, self.subscripts()?));
        }
        if word.eq_ignore_ascii_case("sum") {
            return Err(Diagnostic::at(
                span,
                "The sum of the entries of a is written |a|_1.",
            ));
        }
        let Some((name, operation, usage)) = Operation::NAMED
            .into_iter()
            .find(|named| named.0.eq_ignore_ascii_case(word))
        else {
            let nearest = Operation::NAMED
                .iter()
                .map(|named| named.0.to_owned())
                .find(|name| {
                    word.len() > 2
                        && word.len() < 12
                        && (name.starts_with(word) || strsim::osa_distance(name, word) <= 2)
                });
            let readings = nearest
                .into_iter()
                .chain(word::as_product(word))
                .map(|reading| self.source.with(span, &reading));
            return Err(Diagnostic::at(
                span,
                format!(
                    "{} is not a known word. A name is one letter.",
                    self.source.quote(span)
                ),
            )
            .offering(readings));
        };
        let closer = self
            .peek()
            .and_then(Token::closer)
            .ok_or_else(|| self.expected("“(”"))?;
        self.at += 1;
        let (operands, _) = self.items(closer)?;
        if operands.len() != usage.split(',').count() {
            return Err(Diagnostic::at(span, format!("Write {name}({usage}).")));
        }
        Ok(Form::Apply(operation, operands))
    }

    fn subscripts(&mut self) -> Parsed<Vec<u32>> {
        if self.sees("_-") || self.sees("_{-") || !self.take("_") {
            return Ok(Vec::new());
        }
        let (braced, mut subscripts) = (self.take("{"), Vec::new());
        while subscripts.is_empty() || braced && subscripts.len() < 2 && self.take(",") {
            let subscript = self
                .peek()
                .and_then(Token::number)
                .and_then(|digits| digits.parse().ok())
                .filter(|&subscript| subscript <= Symbol::MAX_SUBSCRIPT);
            subscripts.push(subscript.ok_or_else(|| self.expected("a whole subscript"))?);
            self.at += 1;
        }
        if braced {
            self.close('}')?;
        }
        Ok(subscripts)
    }
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("This is nested more than {MAX_HEIGHT} deep. Give a part of it a name."),
    )
}
