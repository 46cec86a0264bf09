//! A rule as other programs take it, and a generating function in its place.

use super::phrase::{Phrase, punctuate};
use super::{Parsed, Parser, Place};
use crate::syntax::definition::{Named, Remark, Stated};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{CALL_OPENERS, OPENERS, Sign};
use crate::syntax::token::{Token, closing};
use crate::syntax::{Diagnostic, Expr, Form, Operator, SyntaxError};

const SOLVERS: [&str; 4] = ["rsolve", "RSolveValue", "RecurrenceTable", "rec"];

impl Parser<'_> {
    /// Returns whether a call stood ahead.
    pub(super) fn call_phrases(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<bool> {
        if let Some(end) = self.generating_label_end() {
            self.at = end;
            phrases.push(self.generating_function()?);
            return Ok(true);
        }
        if self.starts_dictionary() {
            return self.dictionary(phrases).map(|()| true);
        }
        // Maxima's solve_rec is three tokens.
        let is_maxima =
            self.tokens[self.at].is_word("solve") && self.is_at(self.at + 1, Sign::Underscore);
        let name_at = if is_maxima { self.at + 2 } else { self.at };
        let [name, open, ..] = &self.tokens[name_at..] else {
            return Ok(false);
        };
        if !open.is(CALL_OPENERS) || self.is_term_at(name_at) {
            return Ok(false);
        }
        let arguments = if SOLVERS.iter().any(|solver| name.is_word(solver)) {
            Self::solver_arguments
        } else if name.word() == Some("Eq") {
            Self::equation_arguments
        } else if name.is_word("LinearRecurrence") {
            Self::linear_recurrence
        } else {
            return Ok(false);
        };
        self.at = name_at + 2;
        self.deeper(|parser| arguments(parser, phrases))?;
        self.close(open).map(|()| true)
    }

    fn equation_arguments(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let start = self.at;
        let left = self.side(Place::Item)?;
        self.expect(&[Sign::Comma])?;
        let right = self.side(Place::Item)?;
        self.classify(start, vec![left, right], phrases)
    }

    /// The equations come first. Of the other arguments only the starting values count.
    fn solver_arguments(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        self.argument(phrases)?;
        // SymPy takes an expression that is to be 0.
        if let Some(Phrase::Formula(left)) =
            phrases.pop_if(|last| matches!(last, Phrase::Formula(_)))
        {
            phrases.push(Phrase::Equation {
                left,
                right: 0.into(),
            });
        }
        while self.take(Sign::Comma).is_some() {
            punctuate(phrases, Phrase::Comma);
            let end = self.clause_end(self.at);
            let has = |sign: Sign| self.tokens[self.at..end].iter().any(|token| token.is(sign));
            let is_numbers = self.tokens[self.at..end]
                .iter()
                .all(|token| token.word().is_none());
            if has(Sign::Colon) && self.is_at(self.at, Sign::OpenBrace) {
                self.dictionary(phrases)?;
            } else if has(Sign::Equals) {
                self.argument(phrases)?;
            } else if is_numbers && self.is_at(self.at, Sign::OpenSquare) {
                phrases.push(Phrase::Initial);
                phrases.extend(self.list()?.into_iter().map(Phrase::Formula));
            } else {
                self.at = end;
            }
        }
        Ok(())
    }

    fn argument(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        while self
            .peek()
            .is_some_and(|next| !next.closes() && !next.is(Sign::Comma))
        {
            self.phrase(phrases)?;
        }
        Ok(())
    }

    /// SymPy's `{f(0): 1, f(1): 2}`.
    fn dictionary(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let open = &self.tokens[self.at];
        self.at += 1;
        loop {
            let key = self.side(Place::Item)?;
            self.expect(&[Sign::Colon])?;
            let term = if key.is_term() {
                key
            } else {
                Expr {
                    span: key.span,
                    ..Expr::term(key)
                }
            };
            phrases.push(Phrase::Value(Stated {
                term,
                value: self.side(Place::Item)?,
            }));
            if self.take(Sign::Comma).is_none() {
                return self.close(open);
            }
        }
    }

    fn starts_dictionary(&self) -> bool {
        self.is_at(self.at, Sign::OpenBrace)
            && self
                .term_end(self.at + 1)
                .is_some_and(|end| self.is_at(end, Sign::Colon))
    }

    fn list(&mut self) -> Parsed<Vec<Expr>> {
        match self.take_if(|next| next.is(OPENERS)) {
            Some(open) => self.enclosed(open, true),
            None => Err(self.unexpected()),
        }
    }

    /// Mathematica's coefficients, from that of the term before, and the starting values.
    fn linear_recurrence(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let mut summands =
            self.list()?
                .into_iter()
                .zip(1..)
                .map(|(coefficient, lag): (Expr, i64)| {
                    let span = coefficient.span;
                    let term = Expr {
                        span,
                        ..Expr::term(Expr::from('n') - lag.into())
                    };
                    match coefficient.form {
                        Form::Negative(size) => (
                            Operator::Minus,
                            Expr {
                                span,
                                ..*size * term
                            },
                        ),
                        _ => (
                            Operator::Plus,
                            Expr {
                                span,
                                ..coefficient * term
                            },
                        ),
                    }
                });
        let first = match summands.next() {
            Some((Operator::Minus, size)) => Expr {
                span: size.span,
                ..-size
            },
            first => first.map_or(0.into(), |(_, summand)| summand),
        };
        let rest = summands.collect();
        let right = self.chained(self.at - 1, first, rest);
        phrases.extend([
            Phrase::Equation {
                left: Expr::term('n'.into()),
                right,
            },
            Phrase::Initial,
        ]);
        self.expect(&[Sign::Comma])?;
        phrases.extend(self.list()?.into_iter().map(Phrase::Formula));
        // The last argument says how many terms to list.
        if self.take(Sign::Comma).is_some() {
            self.at = self.clause_end(self.at);
        }
        Ok(())
    }

    /// The position after "G.f.:", "o.g.f. A(x) =" or "generating function".
    fn generating_label_end(&self) -> Option<usize> {
        if self.at > 0 {
            return None;
        }
        let mut at = generating_label(self.tokens)?;
        while self.is_at(at, [Sign::Point, Sign::Colon, Sign::Equals])
            || self.keyword_at(at) == Some(Keyword::Is)
        {
            at += 1;
        }
        Some(match closing(self.tokens, at + 1) {
            Some(close)
                if self.tokens[at].word().is_some() && self.is_at(close + 1, Sign::Equals) =>
            {
                close + 2
            }
            _ => at,
        })
    }

    fn generating_function(&mut self) -> Parsed<Phrase> {
        const USUAL: [char; 4] = ['x', 'z', 't', 'q'];
        // A bracket after the letter is a factor, as in x(1 + x).
        self.bound.extend(USUAL);
        let value = self.side(Place::Right)?;
        self.bound.clear();
        let letters = value.free_letters();
        let letter = USUAL.into_iter().find(|usual| letters.contains(usual));
        let letter = letter.ok_or(Diagnostic::at(value.span, SyntaxError::NoSeriesLetter))?;
        self.remark(Remark::GeneratingFunction);
        Ok(Phrase::GeneratingFunction(Named { letter, value }))
    }
}

/// How many tokens name an ordinary generating function.
fn generating_label(tokens: &[Token]) -> Option<usize> {
    let is_abbreviation = |letters: &[&str]| {
        letters.iter().enumerate().all(|(at, letter)| {
            let has_point = at == 0
                || tokens
                    .get(2 * at - 1)
                    .is_some_and(|point| point.is(Sign::Point));
            has_point
                && tokens
                    .get(2 * at)
                    .is_some_and(|token| token.is_word(letter))
        })
    };
    match tokens {
        [name, ..] if name.is_word("gf") || name.is_word("ogf") => Some(1),
        [first, second, ..] if first.is_word("generating") && second.is_word("function") => Some(2),
        _ if is_abbreviation(&["g", "f"]) => Some(3),
        _ if is_abbreviation(&["o", "g", "f"]) => Some(5),
        _ => None,
    }
}

/// Whether a text opens with something that defines a sequence without naming it.
pub(in crate::syntax) fn is_nameless(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|first| first.is_word("LinearRecurrence"))
        || generating_label(tokens).is_some()
}
