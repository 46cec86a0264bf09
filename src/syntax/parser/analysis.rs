//! What rules borrow from analysis: the real functions, π, and O(…), Θ(…) and Ω(…).

use super::{Parsed, Parser};
use crate::syntax::definition::{Bound, Remark};
use crate::syntax::sign::{CALL_OPENERS, OPENERS, Sign};
use crate::syntax::token::closing;
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, SyntaxError};

/// The letters for the unknown multiple in O(f). The first that the text does not have is taken.
const MULTIPLES: &str = "cdbKC";

fn is_minus_one(expr: &Expr) -> bool {
    expr.is(-1) || matches!(&expr.form, Form::Negative(size) if size.is(1))
}

impl Parser<'_> {
    /// Once a word is taken. `None` if it starts none of these.
    pub(super) fn analysis(&mut self, start: usize, word: &str) -> Parsed<Option<Expr>> {
        if let Some(bound) = self.bound_at(start) {
            return self.order(start, bound).map(Some);
        }
        if word.eq_ignore_ascii_case("pi") {
            return Ok(Some(self.made(start, Expr::from('π').form)));
        }
        let Some(mut function) = Function::real_named(word) else {
            return Ok(None);
        };
        let mut exponent = self.raised()?;
        let base = match function {
            Function::Log => self.base()?,
            Function::LogToBase => Some(2.into()),
            _ => None,
        };
        if exponent.is_none() {
            exponent = self.raised()?;
        }
        if let Some(inverse) = function.inverse()
            && exponent.as_ref().is_some_and(is_minus_one)
        {
            (function, exponent) = (inverse, None);
        }
        let mut arguments = self.operand_of_function(start)?;
        arguments.extend(base);
        let function = match (function, arguments.len()) {
            (Function::Log | Function::LogToBase, 2) => Function::LogToBase,
            (_, 1) => function,
            (_, found) => {
                let error = SyntaxError::ArgumentCount {
                    name: function.name(),
                    wanted: "one argument",
                    found,
                };
                return Err(Diagnostic::at(self.since(start), error));
            }
        };
        let call = self.made(start, Form::Call(function, arguments));
        Ok(Some(match exponent {
            Some(exponent) => self.made(start, Form::Power(Box::new(call), Box::new(exponent))),
            None => call,
        }))
    }

    /// The exponent of `log² n`.
    fn raised(&mut self) -> Parsed<Option<Expr>> {
        match self.take(Sign::Caret) {
            Some(_) if self.take(Sign::Minus).is_some() => {
                self.deeper(Self::primary).map(|size| Some(-size))
            }
            Some(_) => self.deeper(Self::primary).map(Some),
            None => Ok(None),
        }
    }

    /// The base of `log_2 n` or `log2(n)`.
    fn base(&mut self) -> Parsed<Option<Expr>> {
        let is_attached = self
            .peek()
            .is_some_and(|next| !next.spaced && next.digits().is_some())
            && self.starts_operand_at(self.at + 1);
        if is_attached || self.take(Sign::Underscore).is_some() {
            self.deeper(Self::primary).map(Some)
        } else {
            Ok(None)
        }
    }

    /// Without brackets it is one power: `log n²` is log(n²), and `log n / 2` is half of log n.
    fn operand_of_function(&mut self, start: usize) -> Parsed<Vec<Expr>> {
        if let Some(open) = self.take_if(|next| next.is(OPENERS)) {
            return self.enclosed(open, true);
        }
        let operand = self.deeper(Self::power)?;
        // In `log 2n` and `cos nπ` the next letter may be inside or outside.
        if let Some(next) = self.peek()
            && !next.spaced
            && next.letter().is_some()
        {
            let readings = [operand.span.to(next.span), operand.span]
                .map(|part| self.source.with_brackets(part));
            return Err(self
                .source
                .two_ways(self.since(start).to(next.span), readings));
        }
        Ok(vec![operand])
    }

    /// What the word at a position says of the formula in the brackets after it.
    fn bound_at(&self, at: usize) -> Option<Bound> {
        let bound = match self.tokens[at].word()? {
            "O" => Bound::Upper,
            "Θ" | "Theta" | "θ" => Bound::Tight,
            "Ω" | "Omega" => Bound::Lower,
            _ => return None,
        };
        let names = self.names()?;
        if self.is_term_at(at) || !self.is_at(at + 1, CALL_OPENERS) {
            return None;
        }
        // O and θ are symbols too, and a bracket after a symbol is a factor.
        let is_factor = |inner: usize| {
            self.is_term_at(inner)
                || self.tokens[inner]
                    .letter()
                    .is_some_and(|letter| !names.numbers.contains(&letter))
        };
        let is_product = self.tokens[at].letter().is_some_and(|letter| {
            let is_subscript = at > 0 && self.is_at(at - 1, Sign::Underscore);
            let close = closing(self.tokens, at + 1).unwrap_or(at);
            is_subscript || names.numbers.contains(&letter) || (at + 2..close).any(is_factor)
        });
        (!is_product).then_some(bound)
    }

    /// O(f) is c·f. Where a text has several, they are c₁, c₂ and so on.
    fn order(&mut self, start: usize, bound: Bound) -> Parsed {
        self.owe(100 * self.tokens.len() as u64);
        let is_free = |letter: &char| {
            let mut letters = self.tokens.iter().filter_map(|token| token.letter());
            !letters.any(|used| used == *letter)
        };
        let letter = MULTIPLES.chars().find(is_free).unwrap_or('κ');
        let count = |end: usize| (0..end).filter(|&at| self.bound_at(at).is_some()).count();
        let subscripts = match count(self.tokens.len()) {
            1 => Vec::new(),
            _ => vec![Expr::from(count(start) as i64 + 1)],
        };
        let multiple = self.made(start, Form::Symbol(letter, subscripts));
        self.at += 1;
        let function = self.enclosed(&self.tokens[start + 1], false)?.remove(0);
        self.remark(Remark::Order {
            text: self.source.quote(self.since(start)),
            multiple: multiple.typeset().plain(),
            bound,
        });
        if function.is(1) {
            return Ok(self.made(start, multiple.form));
        }
        Ok(self.chained(start, multiple, vec![(Operator::Times, function)]))
    }
}
