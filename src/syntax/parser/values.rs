//! The values that a condition lists: `n = 0 or 2 (mod 3)`, `n = 1, 3, …, 9`.

use super::{Parsed, Parser, Place};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{DOTS, Sign};
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, Relation, SyntaxError};

/// What stands after the equals sign of `n = 1, 3, …, 9`.
pub(super) struct Values {
    pub(super) listed: Vec<Expr>,
    pub(super) has_dots: bool,
    /// What follows the dots.
    last: Option<Expr>,
}

pub(super) fn joined(function: Function, mut conditions: Vec<Expr>) -> Expr {
    if conditions.len() == 1 {
        conditions.remove(0)
    } else {
        Expr::call(function, conditions)
    }
}

pub(super) fn has_remainder(dividend: Expr, divisor: Expr, remainder: i64) -> Expr {
    Expr::call(Function::Mod, [dividend, divisor]).compared(Relation::Equal, remainder.into())
}

impl Parser<'_> {
    pub(super) fn values(&mut self) -> Parsed<Values> {
        if let Some(range) = self.dashed_range()? {
            return Ok(range);
        }
        let mut values = Values {
            listed: vec![self.sum()?],
            has_dots: false,
            last: None,
        };
        // Among arguments, a comma leads on to the next one.
        let takes_commas =
            self.reads_rule() && matches!(self.setting.place, Place::Guard | Place::Bracket);
        loop {
            let is_separated = self.keyword() == Some(Keyword::Or)
                || takes_commas && self.is_at(self.at, Sign::Comma);
            let next = if self.is_at(self.at, Sign::Comma)
                && self.keyword_at(self.at + 1) == Some(Keyword::Or)
            {
                self.at + 2
            } else {
                self.at + 1
            };
            if !is_separated || !self.is_listed_value_at(next) {
                break;
            }
            self.at = next;
            values.listed.push(self.sum()?);
        }
        let dots = self.past(self.at, Sign::Comma);
        if !self.reads_rule() || !self.is_at(dots, DOTS) {
            return Ok(values);
        }
        values.has_dots = true;
        self.at = dots + 1;
        let last = self.past(self.at, Sign::Comma);
        let is_clause =
            self.first_relation(last).is_some() && (last > self.at || self.is_term_at(last));
        if self.starts_operand_at(last) && !is_clause && !self.is_tag_at(last) {
            self.at = last;
            values.last = Some(self.sum()?);
        }
        Ok(values)
    }

    /// Nobody means −3 by "for n = 1–4".
    fn dashed_range(&mut self) -> Parsed<Option<Values>> {
        let [low, dash, high, ..] = &self.tokens[self.at..] else {
            return Ok(None);
        };
        let number = |token: &Token| token.digits()?.parse::<u32>().ok();
        let goes_up = number(low)
            .zip(number(high))
            .is_some_and(|(low, high)| low < high);
        let is_range = self.setting.place == Place::Guard
            && goes_up
            && dash.is(Sign::Minus)
            && self.is_boundary_at(self.at + 3);
        if !is_range {
            return Ok(None);
        }
        let first = self.primary()?;
        self.at += 1;
        Ok(Some(Values {
            listed: vec![first],
            has_dots: true,
            last: Some(self.primary()?),
        }))
    }

    /// In `1 if n = 0, 2 if n = 1` the 2 is the next case, and in `n = 1 or 2 < k` the subject of
    /// the next comparison.
    fn is_listed_value_at(&self, at: usize) -> bool {
        let Some(end) = self.number_end(at) else {
            // The two edges of a triangle are k = 0 or n.
            let is_index = self.tokens.get(at).is_some_and(|token| self.runs(token));
            return is_index
                && self.reads_table()
                && self.is_boundary_at(at + 1)
                && self.shared_subject_at(at).is_none();
        };
        match self.keyword_at(end) {
            Some(Keyword::If | Keyword::For | Keyword::Divides) => false,
            Some(Keyword::Otherwise) => {
                !self.is_boundary_at(end + 1) || self.keyword_at(at - 1) == Some(Keyword::Or)
            }
            Some(_) => true,
            None => {
                let is_mod = |at: usize| {
                    self.tokens
                        .get(at)
                        .is_some_and(|token| token.is_word("mod") || token.is_word("pmod"))
                };
                let is_modulus = is_mod(end) || self.is_at(end, Sign::OpenParen) && is_mod(end + 1);
                self.is_boundary_at(end) || self.is_at(end, DOTS) || is_modulus
            }
        }
    }

    pub(super) fn one_of(&self, subject: &Expr, values: Values, modulus: Option<Expr>) -> Parsed {
        self.refuse_large(subject, values.listed.len())?;
        if values.has_dots {
            return match (self.progression(subject, values), modulus) {
                (Some(range), None) => Ok(range),
                _ => Err(Diagnostic::at(self.since(self.at - 1), SyntaxError::Dots)),
            };
        }
        let alternative = |value: Expr| match &modulus {
            Some(modulus) => has_remainder(subject.clone() - value, modulus.clone(), 0),
            None => subject.clone().compared(Relation::Equal, value),
        };
        Ok(joined(
            Function::Or,
            values.listed.into_iter().map(alternative).collect(),
        ))
    }

    /// `None` unless the values before the dots go up in equal steps.
    fn progression(&self, subject: &Expr, Values { listed, last, .. }: Values) -> Option<Expr> {
        let step_between =
            |pair: &[Expr]| (pair[1].clone() - pair[0].clone()).whole_number(self.budget);
        let steps: Vec<i64> = listed.windows(2).map(step_between).collect::<Option<_>>()?;
        let step = steps.first().copied().unwrap_or(1);
        if step < 1 || steps.iter().any(|&other| other != step) {
            return None;
        }
        let first = listed.into_iter().next()?;
        let at_most = |bound: Expr| (Operator::Compare(Relation::AtMost), bound);
        let mut facts = vec![match last {
            Some(last) => Form::Chain(
                Box::new(first.clone()),
                vec![at_most(subject.clone()), at_most(last)],
            )
            .into(),
            None => subject.clone().compared(Relation::AtLeast, first.clone()),
        }];
        if step > 1 {
            facts.push(has_remainder(subject.clone() - first, step.into(), 0));
        }
        Some(joined(Function::And, facts))
    }
}
