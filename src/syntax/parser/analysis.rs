//! What rules borrow from analysis: the real functions, π, and O(…), Θ(…) and Ω(…).

use super::{Parsed, Parser};
use crate::syntax::definition::{Bound, Remark};
use crate::syntax::sign::{CALL_OPENERS, OPENERS, Sign};
use crate::syntax::token::{Token, closing};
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
        let mut arguments = self.operand_of_function(start, function)?;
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
    /// An angle may have more factors.
    fn operand_of_function(&mut self, start: usize, function: Function) -> Parsed<Vec<Expr>> {
        if let Some(open) = self.take_if(|next| next.is(OPENERS)) {
            return self.enclosed(open, true);
        }
        let is_logarithm = matches!(function, Function::Log | Function::LogToBase | Function::Ln);
        let operand = self.deeper(if is_logarithm {
            Self::power
        } else {
            Self::angle
        })?;
        // In `log 2n` and `cos θ xₙ` the next factor may be inside or outside. In `log n T(n/2)`
        // it is always outside.
        if self.starts_variable() && !(is_logarithm && self.tokens[self.at].spaced) {
            let both = operand.span.to(self.deeper(Self::power)?.span);
            let readings = [both, operand.span].map(|part| self.source.with_brackets(part));
            return Err(self.source.two_ways(self.since(start), readings));
        }
        Ok(vec![operand])
    }

    /// The factors that nobody would leave outside: all of `sin 2x`, `sin 2πxₙ` and `cos nπ/3`.
    fn angle(&mut self) -> Parsed {
        let start = self.at;
        let first = self.power()?;
        let mut rest = Vec::<(Operator, Expr)>::new();
        loop {
            let factors = || {
                [&first]
                    .into_iter()
                    .chain(rest.iter().map(|(_, factor)| factor))
            };
            let has_pi = factors().any(|factor| factor.uses('π'));
            let is_number = factors().all(|factor| {
                !factor.has_term() && factor.free_letters().iter().all(|&letter| letter == 'π')
            });
            let is_divided = rest.iter().any(|(operator, _)| *operator == Operator::Over);
            let goes_on = if is_divided {
                false
            } else if self.is_pi_at(self.at) {
                self.starts_factor()
            } else if self.is_at(self.at, OPENERS) {
                is_number && has_pi && self.starts_factor()
            } else {
                is_number && self.starts_variable() && (has_pi || !self.tokens[self.at].spaced)
            };
            let operator = if goes_on {
                Operator::Times
            } else if has_pi
                && self.is_at(self.at, Sign::Slash)
                && self
                    .tokens
                    .get(self.at + 1)
                    .is_some_and(|next| next.digits().is_some())
            {
                self.at += 1;
                Operator::Over
            } else {
                return Ok(self.chained(start, first, rest));
            };
            rest.push((operator, self.power()?));
        }
    }

    fn is_pi_at(&self, at: usize) -> bool {
        let is_pi = |token: &Token| token.is_word("pi") || token.letter() == Some('π');
        self.tokens.get(at).is_some_and(is_pi)
    }

    /// Whether a letter or a term follows as a factor.
    fn starts_variable(&self) -> bool {
        let is_letter = self.peek().is_some_and(|next| next.letter().is_some());
        (is_letter || self.is_term_at(self.at)) && self.starts_factor()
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
