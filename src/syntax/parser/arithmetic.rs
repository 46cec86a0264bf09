//! Sums, products and powers.

use super::{Dialect, Parsed, Parser, Place};
use crate::syntax::sign::{BREAKS, DOTS, PLUS_OR_MINUS, Sign};
use crate::syntax::token::closing;
use crate::syntax::{
    Diagnostic, Expr, Fold, Form, Function, Indices, MAX_DEPTH, Operator, SyntaxError,
};

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Parsed {
        let start = self.at;
        let first = self.summand(start)?;
        let mut rest = Vec::new();
        // How many operands stand before the dots.
        let mut before_dots = None;
        while let Some(operator) = self.take_plus_or_minus() {
            if self.reads_rule() && before_dots.is_none() && self.take(DOTS).is_some() {
                before_dots = Some(rest.len() + 1);
                self.take(if operator == Operator::Plus {
                    Sign::Plus
                } else {
                    Sign::Minus
                });
                if !self.starts_operand_at(self.at) {
                    return Err(Diagnostic::at(self.since(start), SyntaxError::UnclearDots));
                }
            }
            rest.push((operator, self.summand(start)?));
        }
        let sum = match before_dots {
            Some(count) => self.with_dots(start, Fold::Sum, first, rest, count)?,
            None => self.chained(start, first, rest),
        };
        if self.take(Sign::Over).is_some() {
            let divisor = self.deeper(Self::sum)?;
            return Ok(self.chained(start, sum, vec![(Operator::Over, divisor)]));
        }
        // Only a product that is one number leaves its "mod" to the sum.
        if !self.setting.ends_at_mod && self.take_word("mod") {
            let modulus = self.signed()?;
            return Ok(self.made(start, Form::Call(Function::Mod, vec![sum, modulus])));
        }
        Ok(sum)
    }

    fn take_plus_or_minus(&mut self) -> Option<Operator> {
        if self.reads_rule() {
            self.at = self.continuation().unwrap_or(self.at);
            if self.is_comment_at(self.at) {
                return None;
            }
        }
        Some(match self.take(PLUS_OR_MINUS)? {
            Sign::Plus => Operator::Plus,
            _ => Operator::Minus,
        })
    }

    fn summand(&mut self, sum_start: usize) -> Parsed {
        if self.reads_vectors() {
            self.concatenation(sum_start)
        } else {
            self.product(sum_start)
        }
    }

    pub(super) fn product(&mut self, sum_start: usize) -> Parsed {
        let start = self.at;
        let mut first = self.signed()?;
        let mut rest = Vec::<(Operator, Expr)>::new();
        let mut floors = 0;
        let mut before_dots = None;
        loop {
            let before = self.at;
            if before_dots.is_none() && self.take_dots_of_product() {
                before_dots = Some(rest.len() + 1);
                rest.push((Operator::Times, self.signed()?));
                continue;
            }
            if before_dots.is_none()
                && !self.is_comment_at(before)
                && self.take_all(&[Sign::Slash, Sign::Slash])
            {
                floors += 1;
                if self.depth + floors > MAX_DEPTH {
                    return Err(Diagnostic::at(self.since(before), SyntaxError::TooDeep));
                }
                let divisor = self.signed()?;
                if self.starts_factor() {
                    return Err(self.ambiguous_divisor(start, &divisor));
                }
                rest.push((Operator::Over, divisor));
                let quotient = self.chained(start, first, std::mem::take(&mut rest));
                first = self.made(start, Form::Call(Function::Floor, vec![quotient]));
                continue;
            }
            // Nobody means the remainder of the 3 in 5x + 3 mod 16.
            let is_last_number =
                start > sum_start && rest.is_empty() && first.as_constant().is_some();
            let leaves_mod = self.setting.ends_at_mod || is_last_number && self.reads_rule();
            let Some(operator) = self.take_product_operator(leaves_mod)? else {
                return match before_dots {
                    Some(count) => self.with_dots(start, Fold::Product, first, rest, count),
                    None => Ok(self.chained(start, first, rest)),
                };
            };
            let is_implicit = self.at == before;
            if is_implicit {
                self.ambiguous_juxtaposition()?;
            }
            let is_spaced_term = self.is_term_at(self.at) && self.tokens[self.at].spaced;
            let factor = self.signed()?;
            match rest.last() {
                // Nobody who means the term as a divisor writes 1/2 a(n-1), or 2/(n+1) a(n-1).
                Some((Operator::Over, divisor))
                    if is_spaced_term
                        && (divisor.as_constant().is_some()
                            || self.tokens[before - 1].closes()
                                && !divisor.has_term()
                                && !first.has_term()) => {}
                Some((Operator::Over | Operator::Mod, divisor)) if is_implicit => {
                    return Err(self.ambiguous_divisor(start, divisor));
                }
                // A program's % binds like its *, so only the word leaves a doubt.
                _ if self.tokens[before].is_word("mod") && !is_implicit && start > sum_start => {
                    return Err(self.ambiguous_mod(sum_start, start, before));
                }
                _ => {}
            }
            rest.push((operator, factor));
        }
    }

    /// Takes nothing for factors that stand side by side.
    fn take_product_operator(&mut self, leaves_mod: bool) -> Parsed<Option<Operator>> {
        let (Some(token), false) = (self.peek(), self.is_comment_at(self.at)) else {
            return Ok(None);
        };
        let operator = match token.sign() {
            Some(Sign::Star) => Operator::Times,
            Some(Sign::Cross) if !self.reads_vectors() => Operator::Times,
            Some(Sign::Point) if self.is_point_of_product() => Operator::Times,
            Some(Sign::Slash) => Operator::Over,
            Some(Sign::Percent) if self.starts_operand_at(self.at + 1) => {
                self.ambiguous_percent()?;
                Operator::Mod
            }
            _ if token.is_word("mod") && !leaves_mod => Operator::Mod,
            _ => return Ok(self.starts_factor().then_some(Operator::Times)),
        };
        self.at += 1;
        Ok(Some(operator))
    }

    fn ambiguous_juxtaposition(&self) -> Parsed<()> {
        match self.dialect {
            Dialect::Formula(indices) => self.ambiguous_neighbours(indices),
            Dialect::Rule(_) => self.ambiguous_neighbours(Indices::None),
            Dialect::Vectors => self.ambiguous_vector_factor(),
        }
    }

    /// The dots of `a(0) a(1) … a(n-1)`, with the signs of multiplication around them.
    fn take_dots_of_product(&mut self) -> bool {
        if !self.reads_rule() || self.setting.place == Place::Guard || self.is_comment_at(self.at) {
            return false;
        }
        let times = [Sign::Star, Sign::Cross];
        let dots = self.past(self.at, times);
        let next = self.past(dots + 1, times);
        let is_taken = self.is_at(dots, Sign::Ellipsis) && self.starts_operand_at(next);
        if is_taken {
            self.at = next;
        }
        is_taken
    }

    pub(super) fn signed(&mut self) -> Parsed {
        if self.reads_rule() {
            self.pay()?;
        }
        // A line that ends in an operator goes on.
        while self.reads_rule() && self.take(BREAKS).is_some() {}
        let start = self.at;
        match self.take(PLUS_OR_MINUS) {
            Some(Sign::Minus) => {
                let inner = self.deeper(Self::signed)?;
                Ok(self.made(start, Form::Negative(Box::new(inner))))
            }
            Some(_) => self.deeper(Self::signed),
            None if self.reads_vectors() => self.vector_power(),
            None => self.power(),
        }
    }

    pub(super) fn take_factorial(&mut self) -> Option<Function> {
        self.take(Sign::Bang)?;
        Some(if self.take(Sign::Bang).is_some() {
            Function::DoubleFactorial
        } else {
            Function::Factorial
        })
    }

    pub(super) fn power(&mut self) -> Parsed {
        let start = self.at;
        let mut base = self.primary()?;
        base.span = self.since(start);
        // A rate, as in (1 + 5%). At the end of a sum it may be 5% of what comes before.
        if self.reads_rule()
            && base.as_constant().is_some()
            && self.is_at(self.at + 1, [Sign::CloseParen, Sign::Star, Sign::Cross])
            && self.take(Sign::Percent).is_some()
        {
            return Ok(self.chained(start, base, vec![(Operator::Over, 100.into())]));
        }
        if let Some(function) = self.take_factorial() {
            base = self.made(start, Form::Call(function, vec![base]));
        }
        if self.take(Sign::Caret).is_none() {
            return Ok(base);
        }
        if base.is_condition() {
            self.ambiguous_wedge(self.at - 1..self.at)?;
        }
        // A raised exponent ends where its braces do: n²! is (n²)!.
        if self.is_at(self.at, Sign::OpenBrace)
            && closing(self.tokens, self.at).is_some_and(|close| self.is_at(close + 1, Sign::Bang))
        {
            let exponent = self.deeper(Self::primary)?;
            let power = self.made(start, Form::Power(Box::new(base), Box::new(exponent)));
            let function = self.take_factorial().unwrap_or(Function::Factorial);
            return Ok(self.made(start, Form::Call(function, vec![power])));
        }
        self.ambiguous_tower(&base)?;
        let exponent = self.deeper(Self::signed)?;
        self.ambiguous_factorial(&base, &exponent)?;
        self.ambiguous_exponent(&exponent)?;
        Ok(self.made(start, Form::Power(Box::new(base), Box::new(exponent))))
    }
}
