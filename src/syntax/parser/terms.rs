//! The terms of a rule's sequences: `a(n-1)`, `a[n-1]`, `a_{n-1}`, `a_n`, `a0`, `a²(n)` and `Δa_n`.

use super::{Parsed, Parser, Place};
use crate::syntax::definition::Remark;
use crate::syntax::names::{Names, argument_at, indexed_at, raised_index};
use crate::syntax::sign::{CALL_OPENERS, OPENERS, Sign};
use crate::syntax::token::{Token, closing, extent, split};
use crate::syntax::{Diagnostic, Expr, Form, Operator, SyntaxError, word};

/// Each difference doubles the terms.
const MOST_DIFFERENCES: i64 = 6;

/// The n of `n_`, as Mathematica writes the indices of `a[n_]` and `T[n_, 0]`.
fn pattern_letter(index: &[Token]) -> Option<&[Token]> {
    match index {
        [_, blank] if blank.is(Sign::Underscore) => Some(&index[..1]),
        _ => None,
    }
}

impl Parser<'_> {
    /// The position after the term at one.
    pub(super) fn term_end(&self, at: usize) -> Option<usize> {
        let names = self.names()?;
        let sequence = names.sequence_named(self.tokens.get(at)?)?;
        let name = &names.sequences[sequence];
        if self.is_parameter_at(at, names.with_equation.contains(&sequence)) {
            return None;
        }
        let next = self.tokens.get(at + 1)?;
        if !next.spaced && next.digits().is_some() {
            return Some(at + 2);
        }
        // Catalan's C(n) may stand beside the binomial C(n, k).
        if word::is_function(&name.word) && !name.has_two_indices && self.is_call_at(at) {
            return None;
        }
        let term = indexed_at(self.tokens, at)?;
        // In x^2(1 - x_n) the bracket is a factor, and in a^{(n-1)} of a_n an exponent.
        let is_raised = next.is(Sign::Caret);
        let is_factor = is_raised
            && term
                .index
                .iter()
                .any(|token| names.sequence_named(token).is_some());
        let is_exponent =
            is_raised && !name.is_subscripted && raised_index(self.tokens, at + 2).is_some();
        // In x ↦ 2x(1 - x) the letter is the map's variable.
        let is_variable = |token: &Token| {
            token
                .letter()
                .is_some_and(|letter| self.bound.contains(&letter))
                && token.word() == Some(&name.word)
        };
        let is_factor = is_factor || term.index.iter().any(is_variable);
        (!is_factor && !is_exponent).then_some(term.end)
    }

    /// In f(x) = x(1 − x) the parameter hides the sequence x. It does not hide a list: in
    /// K(i, w) = K(i − 1, w − w(i)) the capacity and the weights share their letter.
    fn is_parameter_at(&self, at: usize, has_equation: bool) -> bool {
        let Some(letter) = self.tokens[at].letter() else {
            return false;
        };
        let is_item = !has_equation
            && indexed_at(self.tokens, at).is_some_and(|term| {
                term.index
                    .iter()
                    .all(|token| token.letter() != Some(letter))
            });
        self.parameters.contains(&letter) && !is_item
    }

    pub(super) fn is_term_at(&self, at: usize) -> bool {
        self.term_end(at).is_some()
    }

    /// Once the name is taken.
    pub(super) fn term(&mut self, start: usize, names: &Names) -> Parsed {
        let sequence = names.sequence_named(&self.tokens[start]).unwrap_or(0);
        let mut exponent = None;
        let mut indices = if self.is_at(self.at, Sign::Caret)
            && let Some(raised) = raised_index(self.tokens, start + 2)
        {
            self.at = raised.end;
            vec![self.part(raised.index)?]
        } else {
            if self.take(Sign::Caret).is_some() {
                exponent = Some(self.deeper(Self::primary)?);
            }
            self.indices(names)?
        };
        let has_two_indices = names.sequences[sequence].has_two_indices;
        if has_two_indices
            && indices.len() == 1
            && let Some(open) = self.take_if(|next| next.is(Sign::OpenSquare))
        {
            indices.extend(self.enclosed(open, true)?);
        }
        if indices.len() > 2 {
            return Err(Diagnostic::at(
                self.since(start),
                SyntaxError::TooManyIndices,
            ));
        }
        if indices.len() != if has_two_indices { 2 } else { 1 } {
            return Err(Diagnostic::at(self.since(start), SyntaxError::IndexCount));
        }
        self.skip_argument(names)?;
        indices
            .iter()
            .try_for_each(|index| self.ambiguous_quotient_in(index))?;
        let term = self.made(start, Form::Term { sequence, indices });
        Ok(match exponent {
            Some(exponent) => self.made(start, Form::Power(Box::new(term), Box::new(exponent))),
            None => term,
        })
    }

    fn indices(&mut self, names: &Names) -> Parsed<Vec<Expr>> {
        self.take(Sign::Underscore);
        if let Some(close) = closing(self.tokens, self.at) {
            let items = split(&self.tokens[self.at + 1..close], Sign::Comma);
            let has_pattern = items.iter().any(|item| pattern_letter(item).is_some());
            if has_pattern && !items.iter().any(|item| item.is_empty()) {
                self.at = close + 1;
                return items
                    .into_iter()
                    .map(|item| self.part(pattern_letter(item).unwrap_or(item)))
                    .collect();
            }
        }
        if let Some(open) = self.take_if(|next| next.is(OPENERS)) {
            return self.enclosed(open, true);
        }
        // One token, whatever follows it: the comma of a_0,1 is not decimal.
        let Some(index) = self.take_if(|next| next.sign().is_none()) else {
            return Err(self.unexpected());
        };
        if let Some(next) = self
            .peek()
            .filter(|next| index.digits().is_some() && !next.spaced && names.runs(next))
        {
            let both = index.span.to(next.span);
            let braced = format!("{{{}}}", self.source.text(both));
            let mut readings = vec![self.source.with(both, &braced)];
            // Before an equals sign it is the term that is defined.
            if self.setting.place != Place::Item {
                readings.push(self.source.with(index.span.after(), "*"));
            }
            return Err(self.source.two_ways(both, readings));
        }
        Ok(vec![self.part(std::slice::from_ref(index))?])
    }

    /// The `(x)` of `P_n(x)`. Any other argument would need a substitution.
    fn skip_argument(&mut self, names: &Names) -> Parsed<()> {
        let (Some(argument), Some(open)) = (names.argument, self.peek()) else {
            return Ok(());
        };
        if argument_at(self.tokens, self.at) == Some(argument) {
            self.at += 3;
        } else if open.is(Sign::OpenParen) && !open.spaced {
            let close = closing(self.tokens, self.at).unwrap_or(self.at);
            let error = self.source.blame(
                extent(&self.tokens[self.at..=close]),
                SyntaxError::OtherArgument,
            );
            return Err(error.offering([self.source.with(open.span, "*(")]));
        }
        Ok(())
    }

    /// In `T(n - n/3)` a program rounds the quotient down, and a textbook the whole index.
    fn ambiguous_quotient_in(&self, index: &Expr) -> Parsed<()> {
        let Form::Chain(_, rest) = &index.form else {
            return Ok(());
        };
        for (operator, operand) in rest {
            let is_quotient = matches!(&operand.form, Form::Chain(_, factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over));
            let is_fraction = || {
                operand
                    .affine(self.budget)
                    .is_some_and(|value| value.common_denominator() > 1u8.into())
            };
            if *operator == Operator::Minus && is_quotient && is_fraction() {
                let rounded = |span| {
                    self.source
                        .with(span, &format!("floor({})", self.source.text(span)))
                };
                return Err(self
                    .source
                    .two_ways(index.span, [rounded(operand.span), rounded(index.span)]));
            }
        }
        Ok(())
    }

    /// `Δy_t` or `∇²a(n)`, once the sign is taken.
    pub(super) fn difference(&mut self, start: usize) -> Parsed {
        let is_forward = self.is_at(start, Sign::Delta);
        let times = match self.take(Sign::Caret) {
            Some(_) => self.deeper(Self::primary)?.whole_number(self.budget),
            None => Some(1),
        };
        let (Some(times @ 1..=MOST_DIFFERENCES), true) = (times, self.is_term_at(self.at)) else {
            return Err(self
                .source
                .blame(self.since(start), SyntaxError::NoDifference));
        };
        let term = self.deeper(Self::primary)?;
        if term.term_index().is_none_or(Expr::has_term) {
            return Err(self
                .source
                .blame(self.since(start), SyntaxError::NoDifference));
        }
        let sign = self.source.quote(self.tokens[start].span);
        self.remark(if is_forward {
            Remark::ForwardDifference(sign)
        } else {
            Remark::BackwardDifference(sign)
        });
        // By the binomial theorem, from the latest term down.
        let latest = if is_forward { times } else { 0 };
        let mut coefficient = 1;
        let mut sum = Expr::from(0);
        for back in 0..=times {
            let shifted = term.map(&mut |index| {
                let index = index.clone() + (latest - back).into();
                index
                    .affine(self.budget)
                    .map_or(index, |value| Expr::from(&value))
            });
            sum = sum + Expr::from(coefficient) * shifted;
            coefficient = -coefficient * (times - back) / (back + 1);
        }
        Ok(self.made(start, sum.form))
    }

    /// Whether what was just taken is all of a term's index, where rounding down is certain.
    pub(super) fn is_whole_index(&self, start: usize) -> bool {
        let is_index_of =
            |back: usize| start >= back && self.term_end(start - back) == Some(self.at + 1);
        (is_index_of(2) || is_index_of(3)) && self.tokens[start - 1].opens()
    }

    /// Once the letter is taken. `r(1-x)` is a product, but `b(n-1)` may be a second sequence.
    pub(super) fn letter_in_rule(&self, start: usize, letter: char, names: &Names) -> Parsed {
        let is_number =
            |letter: char| names.numbers.contains(&letter) || self.bound.contains(&letter);
        let is_subscript = start > 0 && self.is_at(start - 1, Sign::Underscore);
        let may_be_applied = self.is_at(self.at, CALL_OPENERS)
            && !is_number(letter)
            && !is_subscript
            && self.starts_factor();
        if may_be_applied && let Some(close) = closing(self.tokens, self.at) {
            let inner = &self.tokens[self.at + 1..close];
            let has_term = (self.at + 1..close).any(|at| self.is_term_at(at));
            let is_index = inner.iter().filter_map(Token::letter).all(is_number);
            if is_index && !has_term {
                let name = self.tokens[start].span;
                let main = &names.sequences[0].word;
                let product = self.source.with(name.after(), "*");
                let readings = match letter {
                    _ if main.eq_ignore_ascii_case(&letter.to_string()) => {
                        vec![self.source.with(name, main)]
                    }
                    'F' => vec![self.source.with(name, "fib"), product],
                    _ => vec![product],
                };
                let error = self.source.blame(
                    name.to(self.tokens[close].span),
                    SyntaxError::SecondSequence,
                );
                return Err(error.offering(readings));
            }
        }
        Ok(self.made(start, Form::Symbol(letter, Vec::new())))
    }
}
