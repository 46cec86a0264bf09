//! Equations, starting values and named constants.

use super::phrase::Phrase;
use super::{Parsed, Parser, Place, Setting};
use crate::syntax::definition::{Bound, Named, Remark, Stated};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{BREAKS, DOTS, Sign};
use crate::syntax::token::{closing, split};
use crate::syntax::{Diagnostic, Expr, Form, Function, SyntaxError};

/// Whether it is a term whose indices are numbers.
pub(super) fn is_stated_term(expr: &Expr) -> bool {
    expr.is_term() && expr.free_letters().is_empty()
}

fn has_running_term(expr: &Expr) -> bool {
    !expr.index_letters().is_empty()
}

impl Parser<'_> {
    /// Or a formula, if no relation follows it.
    pub(super) fn equation(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let start = self.at;
        if let Some(map) = self.map()? {
            phrases.push(map);
            return Ok(());
        }
        if let Some(left) = self.function_heading() {
            self.note_defined(&left);
            phrases.push(Phrase::Heading(left));
            return Ok(());
        }
        if let Some(terms) = self.several_terms()? {
            return self.several_values(&terms, phrases);
        }
        if self.first_relation(start).is_none() {
            let is_listed = phrases.iter().rev().find(|phrase| {
                !matches!(phrase, Phrase::Formula(_) | Phrase::Comma | Phrase::Then)
            });
            let place = if matches!(is_listed, Some(Phrase::Initial)) {
                Place::Item
            } else {
                Place::Right
            };
            let formula = self.side(place)?;
            // The rest of a long left side may have stood on further lines.
            if !self.is_at(self.at, Sign::Equals) {
                phrases.push(Phrase::Formula(formula));
                return Ok(());
            }
            self.at = start;
        }
        let left = self.side(Place::Item)?;
        self.note_defined(&left);
        let place = if has_running_term(&left) {
            Place::Right
        } else {
            Place::Value
        };
        while self.take(Sign::Ampersand).is_some() {}
        let sides = match self.take([
            Sign::Equals,
            Sign::Gets,
            Sign::AtMost,
            Sign::AtLeast,
            Sign::Congruent,
        ]) {
            Some(Sign::Equals) if left.is_term() && self.starts_cases() => {
                phrases.push(Phrase::Heading(left));
                return Ok(());
            }
            Some(Sign::Equals | Sign::Gets) => {
                // In f(x) = 4x(1 - x) beside xₙ the bracket is a factor.
                if let Form::Term { indices, .. } = &left.form {
                    self.parameters = indices.iter().filter_map(Expr::as_letter).collect();
                }
                let sides = self.equal_sides(left, place);
                self.parameters.clear();
                sides?
            }
            Some(Sign::Congruent) => vec![left, self.residue(place)?],
            Some(sign) => {
                let text = self.source.quote(self.since(self.at - 1));
                // In 2T(n/2) + n ≥ T(n) the bound is on the left.
                let bound = if (sign == Sign::AtMost) == left.is_term() {
                    Bound::Upper
                } else {
                    Bound::Lower
                };
                self.remark(Remark::Inequality { text, bound });
                vec![left, self.side(place)?]
            }
            None => return Err(self.unexpected()),
        };
        self.classify(start, sides, phrases)
    }

    pub(super) fn side(&mut self, place: Place) -> Parsed {
        self.within(Setting::at(place), Self::sum)
    }

    fn note_defined(&mut self, left: &Expr) {
        let indices = left.parts().filter_map(|part| match &part.form {
            Form::Term { indices, .. } => indices[0].progression(self.budget),
            _ => None,
        });
        if let Some(latest) = indices.max().filter(|latest| latest.stride > 0) {
            self.defined = Some(latest);
        }
    }

    /// After `a(n) =`.
    fn starts_cases(&self) -> bool {
        let is_break = |at: &usize| self.is_at(*at, BREAKS);
        let Some(next) = (self.at..self.tokens.len()).find(|at| !is_break(at)) else {
            return false;
        };
        let has_rows = |close: usize| {
            let inner = &self.tokens[next + 1..close];
            let mut inner = inner.iter().skip_while(|token| token.is(Sign::OpenBrace));
            inner.any(|token| token.is([Sign::Ampersand, Sign::Newline, Sign::Semicolon]))
                || split(&self.tokens[next + 1..close], Sign::Comma).len() > 1
                || (next..close).any(|at| self.keyword_at(at).is_some())
        };
        self.keyword_at(next) == Some(Keyword::If)
            || self.is_at(next, Sign::OpenBrace)
                && self.is_group_at(next)
                && closing(self.tokens, next).is_none_or(has_rows)
    }

    /// What follows the first equals sign. Dots stand for the terms between their neighbours.
    fn equal_sides(&mut self, left: Expr, place: Place) -> Parsed<Vec<Expr>> {
        let mut sides = vec![left];
        loop {
            while self.take(Sign::Ampersand).is_some() {}
            let start = self.at;
            let has_dots = self.is_at(start, DOTS) && self.is_at(start + 1, Sign::Equals);
            if has_dots {
                self.at += 2;
            }
            let is_conditional = self
                .clause_from(self.at)
                .any(|at| self.is_at(at, Sign::Question))
                && self.is_at(self.clause_end(self.at), Sign::Colon);
            let side = if is_conditional {
                let condition = self.within(Setting::default(), Self::condition)?;
                let setting = Setting::at(place);
                self.within(setting, |parser| {
                    parser.after_question_mark(start, condition)
                })?
            } else {
                self.side(place)?
            };
            if has_dots {
                let between = self.terms_between(&sides[sides.len() - 1], &side);
                sides.extend(
                    between.ok_or(Diagnostic::at(self.tokens[start].span, SyntaxError::Dots))?,
                );
            }
            sides.push(match self.modulus()? {
                Some(modulus) => self.made(start, Form::Call(Function::Mod, vec![side, modulus])),
                None => side,
            });
            if self.take(Sign::Equals).is_none() {
                return Ok(sides);
            }
        }
    }

    /// The right side of `x(n+1) ≡ 5x(n) + 3 (mod 16)`, as the least residue.
    fn residue(&mut self, place: Place) -> Parsed {
        let start = self.at;
        let value = self.within(
            Setting {
                place,
                ends_at_mod: true,
                in_bars: false,
            },
            Self::sum,
        )?;
        let modulus = self
            .modulus_of_congruence()?
            .ok_or(Diagnostic::at(value.span, SyntaxError::NoModulus))?;
        Ok(self.made(start, Form::Call(Function::Mod, vec![value, modulus])))
    }

    pub(super) fn classify(
        &mut self,
        start: usize,
        mut sides: Vec<Expr>,
        phrases: &mut Vec<Phrase>,
    ) -> Parsed<()> {
        let is_name = |side: &Expr| side.is_term() || side.as_letter().is_some();
        // In b(0) = 0 = b(1) the value stands in the middle.
        let is_value = |side: &Expr| !is_name(side) && !has_running_term(side);
        let value_at = match sides.iter().rposition(is_value) {
            Some(at) if sides.iter().any(is_stated_term) || self.reads_table() && at > 0 => at,
            _ => sides.len() - 1,
        };
        let right = sides.remove(value_at);
        // Mathematica's a[n_] := a[n] = … only remembers the terms.
        sides.dedup_by_key(|side| side.to_text());
        let is_alone = sides.len() == 1;
        if sides.len() * right.parts().count() > MOST_COPIED_PARTS {
            return Err(Diagnostic::at(right.span, SyntaxError::TooDeep));
        }
        for left in sides {
            let right = right.clone();
            let letter = left.as_letter().filter(|letter| {
                self.names()
                    .is_some_and(|names| !names.running.contains(letter))
            });
            phrases.push(if let Some(letter) = letter {
                Phrase::Constant(Named {
                    letter,
                    value: right,
                })
            } else if is_stated_term(&left) {
                Phrase::Value(Stated {
                    term: left,
                    value: right,
                })
            } else if left.is_term()
                || is_alone && (has_running_term(&left) || has_running_term(&right))
            {
                Phrase::Equation { left, right }
            } else if matches!(left.form, Form::Symbol(..)) {
                return Err(self.source.blame(left.span, SyntaxError::SecondSequence));
            } else {
                return Err(self
                    .source
                    .blame(self.since(start), SyntaxError::NoDefinition));
            });
        }
        Ok(())
    }

    /// `x ↦ x² − 1` is x(n+1) = x(n)² − 1.
    fn map(&mut self) -> Parsed<Option<Phrase>> {
        let start = self.at;
        let (Some(letter), true) = (
            self.tokens[start].letter(),
            self.is_at(start + 1, [Sign::MapsTo, Sign::Gets]),
        ) else {
            return Ok(None);
        };
        let Some(sequence) = self
            .names()
            .and_then(|names| names.sequence_named(&self.tokens[start]))
        else {
            return Ok(None);
        };
        self.at += 2;
        self.bound.push(letter);
        let image = self.side(Place::Right);
        self.bound.pop();
        let image = image?;
        let index = Expr::from(fresh_letter("nktm", &[&image]));
        let term = |index: Expr| {
            Expr::from(Form::Term {
                sequence,
                indices: vec![index],
            })
        };
        let left = Expr {
            span: self.tokens[start].span,
            ..term(index.clone() + 1.into())
        };
        Ok(Some(Phrase::Equation {
            left,
            right: image.substituted(letter, &term(index)),
        }))
    }

    /// Python's `a(n):` and Maple's `a := n ->`.
    fn function_heading(&mut self) -> Option<Expr> {
        let start = self.at;
        let sequence = self.names()?.sequence_named(&self.tokens[start])?;
        let (letter, length) = match &self.tokens[start + 1..] {
            [open, letter, close, colon, ..]
                if open.is(Sign::OpenParen)
                    && close.closes()
                    && colon.is(Sign::Colon)
                    && self.defined.is_none() =>
            {
                (letter, 5)
            }
            [equals, letter, arrow, ..] if equals.is(Sign::Equals) && arrow.is(Sign::MapsTo) => {
                (letter, 4)
            }
            _ => return None,
        };
        let letter = letter.letter()?;
        self.at += length;
        Some(self.made(
            start,
            Form::Term {
                sequence,
                indices: vec![letter.into()],
            },
        ))
    }
}

/// A value that many terms share is copied for each of them.
const MOST_COPIED_PARTS: usize = 400_000;

/// The first of some letters that none of the expressions uses.
pub(super) fn fresh_letter(letters: &str, exprs: &[&Expr]) -> char {
    letters
        .chars()
        .chain('α'..='ω')
        .find(|&letter| !exprs.iter().any(|expr| expr.uses(letter)))
        .unwrap_or('ω')
}
