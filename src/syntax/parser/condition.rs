//! Conditions, in signs or in words. "not" binds most tightly, then "and", then "or".

use super::values::{has_remainder, joined};
use super::{Parsed, Parser, Place, Setting};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::Sign;
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, Relation, SyntaxError};

pub(in crate::syntax) fn relation(sign: Sign) -> Option<Relation> {
    Some(match sign {
        Sign::Equals | Sign::Congruent => Relation::Equal,
        Sign::NotEqual | Sign::NotCongruent => Relation::NotEqual,
        Sign::Less => Relation::Less,
        Sign::AtMost => Relation::AtMost,
        Sign::Greater => Relation::Greater,
        Sign::AtLeast => Relation::AtLeast,
        _ => return None,
    })
}

/// By De Morgan's laws, so that a condition is a tree of "and", "or" and comparisons alone.
pub(super) fn negated(condition: Expr) -> Expr {
    let form = match condition.form {
        Form::Call(function @ (Function::And | Function::Or), parts) => {
            let dual = if function == Function::And {
                Function::Or
            } else {
                Function::And
            };
            Form::Call(dual, parts.into_iter().map(negated).collect())
        }
        Form::Chain(left, mut rest)
            if rest.len() == 1 && matches!(rest[0].0, Operator::Compare(_)) =>
        {
            if let Operator::Compare(relation) = &mut rest[0].0 {
                *relation = relation.negated();
            }
            Form::Chain(left, rest)
        }
        form => {
            Expr {
                form,
                span: condition.span,
            }
            .compared(Relation::Equal, 0.into())
            .form
        }
    };
    Expr {
        form,
        span: condition.span,
    }
}

fn described(subject: &Expr, adjective: Keyword) -> Option<Expr> {
    let subject = subject.clone();
    Some(match adjective {
        Keyword::Even => has_remainder(subject, 2.into(), 0),
        Keyword::Odd => has_remainder(subject, 2.into(), 1),
        Keyword::Zero => subject.compared(Relation::Equal, 0.into()),
        Keyword::Positive => subject.compared(Relation::Greater, 0.into()),
        Keyword::Negative => subject.compared(Relation::Less, 0.into()),
        Keyword::NonNegative => subject.compared(Relation::AtLeast, 0.into()),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed {
        let start = self.at;
        if self.take_keyword(Keyword::If) {
            let condition = self.condition()?;
            self.take_keyword(Keyword::Then);
            let value = self.deeper(Self::sum)?;
            return self.alternative(start, condition, value);
        }
        let first = self.condition()?;
        if self.take_keyword(Keyword::If) {
            let condition = self.condition()?;
            return self.alternative(start, condition, first);
        }
        self.after_question_mark(start, first)
    }

    /// The rest of a program's `condition ? value : other`, if that is what follows.
    pub(super) fn after_question_mark(&mut self, start: usize, condition: Expr) -> Parsed {
        if !condition.is_condition() || self.take(Sign::Question).is_none() {
            return Ok(condition);
        }
        let value = self.deeper(Self::expression)?;
        self.expect(&[Sign::Colon])?;
        let other = self.deeper(Self::expression)?;
        Ok(self.made(
            start,
            Form::Call(Function::If, vec![condition, value, other]),
        ))
    }

    fn alternative(&mut self, start: usize, condition: Expr, value: Expr) -> Parsed {
        self.take([Sign::Comma, Sign::Semicolon]);
        if !self.take_keyword(Keyword::Otherwise) {
            return Err(self.unexpected());
        }
        let other = self.deeper(Self::expression)?;
        Ok(self.made(
            start,
            Form::Call(Function::If, vec![condition, value, other]),
        ))
    }

    pub(super) fn condition(&mut self) -> Parsed {
        let start = self.at;
        let mut alternatives = vec![self.conjunction()?];
        while self.take_or() {
            alternatives.push(self.conjunction()?);
        }
        Ok(self.joined_since(start, Function::Or, alternatives))
    }

    /// In a guard it may have a comma before it, and the guard's own word after it.
    fn take_or(&mut self) -> bool {
        let is_in_guard = self.setting.place == Place::Guard;
        let at = if is_in_guard {
            self.past(self.at, Sign::Comma)
        } else {
            self.at
        };
        if self.keyword_at(at) != Some(Keyword::Or) {
            return false;
        }
        self.at = at + 1;
        if is_in_guard && matches!(self.keyword(), Some(Keyword::If | Keyword::For)) {
            self.at += 1;
        }
        true
    }

    fn conjunction(&mut self) -> Parsed {
        let start = self.at;
        let mut parts = vec![self.statement_of_indices()?];
        while self.keyword() == Some(Keyword::And)
            && (self.setting.place != Place::Guard || self.goes_on_after_and()?)
        {
            self.at += 1;
            parts.push(self.statement_of_indices()?);
        }
        Ok(self.joined_since(start, Function::And, parts))
    }

    fn joined_since(&self, start: usize, function: Function, mut parts: Vec<Expr>) -> Expr {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            self.made(start, Form::Call(function, parts))
        }
    }

    /// What nothing is said of stays the formula that it is.
    pub(super) fn statement(&mut self) -> Parsed {
        let start = self.at;
        let adjectives = self.adjectives();
        if adjectives.is_empty() && self.take_keyword(Keyword::Not) {
            let denied = self.deeper(Self::statement)?;
            // In "odd but not 1" the words before say what is denied of the number.
            if denied.as_constant().is_some() {
                return Err(self
                    .source
                    .blame(self.since(start), SyntaxError::NoCondition));
            }
            return Ok(negated(denied));
        }
        let place = if self.setting.place == Place::Guard {
            Place::Subject
        } else {
            self.setting.place
        };
        let subject = if self.is_lone_index() {
            self.primary()?
        } else {
            self.within(
                Setting {
                    place,
                    ..self.setting
                },
                Self::sum,
            )?
        };
        if self.take_word("choose") {
            let word = self.at - 1;
            let bottom = self.sum()?;
            self.ambiguous_choose(start, word)?;
            return Ok(self.made(start, Form::Call(Function::Binomial, vec![subject, bottom])));
        }
        let mut facts: Vec<Expr> = adjectives
            .into_iter()
            .filter_map(|adjective| described(&subject, adjective))
            .collect();
        // Each predicate copies the subject, so their number is bounded.
        for _ in 0..MOST_PREDICATES {
            if !self.predicate(&subject, &mut facts)? {
                break;
            }
        }
        if facts.is_empty() {
            return Ok(subject);
        }
        self.ambiguous_wedge(start..self.at)?;
        self.refuse_large(&subject, facts.len())?;
        Ok(self.made(start, joined(Function::And, facts).form))
    }

    /// The n of "for all n a(n) = …" or of "n a multiple of 3", which no factor follows.
    fn is_lone_index(&self) -> bool {
        let runs = self.peek().is_some_and(|next| self.runs(next));
        let is_quantified = self.at > 0
            && self
                .keyword_at(self.at - 1)
                .is_some_and(|keyword| keyword != Keyword::If);
        runs && (self.is_article_at(self.at + 1)
            || is_quantified
                && self.setting.place == Place::Guard
                && self.starts_definition_at(self.at + 1))
    }

    pub(super) fn is_article_at(&self, at: usize) -> bool {
        let is_article = self.tokens.get(at).is_some_and(|token| {
            ["a", "an", "un", "une", "ein", "eine"]
                .iter()
                .any(|word| token.is_word(word))
        });
        is_article
            && self
                .keyword_at(at + 1)
                .is_some_and(|keyword| !keyword.joins_clauses() && keyword != Keyword::Is)
    }

    fn skip_fillers(&mut self) {
        while self.keyword() == Some(Keyword::Filler) || self.is_article_at(self.at) {
            self.at += 1;
        }
    }

    /// The words before the n of "all positive even integers n".
    fn adjectives(&mut self) -> Vec<Keyword> {
        let mut adjectives = Vec::new();
        while self.reads_rule() && adjectives.len() < MOST_PREDICATES {
            self.skip_fillers();
            if self.take_non_negative() {
                adjectives.push(Keyword::NonNegative);
                continue;
            }
            match self.keyword() {
                Some(adjective) if described(&0.into(), adjective).is_some() => {
                    adjectives.push(adjective)
                }
                _ => break,
            }
            self.at += 1;
        }
        adjectives
    }

    fn take_non_negative(&mut self) -> bool {
        let is_next = self.keyword() == Some(Keyword::Not)
            && self.is_at(self.at + 1, Sign::Minus)
            && self.keyword_at(self.at + 2) == Some(Keyword::Negative);
        if is_next {
            self.at += 3;
        }
        is_next
    }

    /// Adds what the next predicate says of the subject. Returns whether there was one.
    fn predicate(&mut self, subject: &Expr, facts: &mut Vec<Expr>) -> Parsed<bool> {
        if self
            .peek()
            .and_then(|next| relation(next.sign()?))
            .is_some()
        {
            facts.push(self.comparison(subject)?);
            return Ok(true);
        }
        if !self.reads_rule() {
            return Ok(false);
        }
        let start = self.at;
        let has_verb = self.take_keyword(Keyword::Is);
        self.skip_fillers();
        if self.take_non_negative() {
            facts.extend(described(subject, Keyword::NonNegative));
            return Ok(true);
        }
        let is_denied =
            self.take_keyword(Keyword::Not) || self.is_at(self.at, [Sign::NotIn, Sign::NotDivides]);
        self.skip_fillers();
        let fact = if self.take([Sign::In, Sign::NotIn]).is_some()
            || self.take_keyword(Keyword::In)
            || self.follows_of(start)
        {
            self.membership(subject)?
        } else if self.is_bar_of_division()
            || self.is_at(self.at, Sign::NotDivides)
            || self.keyword() == Some(Keyword::Divides)
        {
            self.at += 1;
            Some(has_remainder(self.sum()?, subject.clone(), 0))
        } else if self.take_keyword(Keyword::Multiple) {
            // The French "divisible par" has the Spanish word for even in it.
            self.take_word("par");
            self.skip_fillers();
            Some(has_remainder(subject.clone(), self.sum()?, 0))
        } else if let Some(fact) = self
            .keyword()
            .and_then(|adjective| described(subject, adjective))
        {
            self.at += 1;
            Some(fact)
        } else if has_verb && self.number_end(self.at).is_some() {
            let values = self.values()?;
            Some(self.one_of(subject, values, None)?)
        } else if is_denied || has_verb && self.at == start + 1 && !self.is_boundary_at(self.at) {
            return Err(self.no_condition(start));
        } else {
            // "n is an integer" says nothing new.
            return Ok(false);
        };
        match fact {
            Some(fact) if is_denied => facts.push(negated(fact)),
            Some(fact) => facts.push(fact),
            None if is_denied => return Err(self.no_condition(start)),
            None => {}
        }
        Ok(true)
    }

    /// The French "n de ℕ".
    fn follows_of(&self, start: usize) -> bool {
        self.at > start
            && self.tokens[self.at - 1].is_word("de")
            && self.peek().is_some_and(|set| set.word() == Some("N"))
    }

    fn no_condition(&self, start: usize) -> Diagnostic {
        let end = self.clause_end(self.at);
        self.source.blame(
            self.tokens[start - 1].span.to(self.tokens[end - 1].span),
            SyntaxError::NoCondition,
        )
    }

    /// `None` for a set that holds every index.
    fn membership(&mut self, subject: &Expr) -> Parsed<Option<Expr>> {
        if let Some(open) = self.take_if(|next| next.is(Sign::OpenBrace)) {
            let setting = Setting::at(Place::Guard);
            let values = self.within(setting, |parser| parser.deeper(Self::values))?;
            self.close(open)?;
            return self.one_of(subject, values, None).map(Some);
        }
        if self
            .take_if(|set| matches!(set.word(), Some("N" | "Z" | "IN" | "R")))
            .is_none()
        {
            return Err(self.no_condition(self.at));
        }
        let mut lowest = None;
        if self.take([Sign::Star, Sign::Plus]).is_some() {
            lowest = Some(1.into());
        }
        while self.take([Sign::Caret, Sign::Underscore]).is_some() {
            let open = self.take_if(|next| next.is(Sign::OpenBrace));
            let relation = self.take([Sign::AtLeast, Sign::Greater]);
            lowest = Some(match self.take([Sign::Star, Sign::Plus]) {
                Some(_) => 1.into(),
                None if relation == Some(Sign::Greater) => self.deeper(Self::primary)? + 1.into(),
                None => self.deeper(Self::primary)?,
            });
            if let Some(open) = open {
                self.close(open)?;
            }
        }
        // ℕ ∪ {0} and ℕ − {0}. Of ℕ \ {0}, LaTeX's escape for a brace leaves no sign.
        let sign = self.take([Sign::Other('∪'), Sign::Minus]);
        if sign.is_some() || self.is_at(self.at, Sign::OpenBrace) {
            let is_zero = matches!(&self.tokens[self.at..], [open, zero, close, ..]
                if open.is(Sign::OpenBrace) && zero.digits() == Some("0") && close.closes());
            if !is_zero {
                return Err(self.unexpected());
            }
            self.at += 3;
            let lowest_index = if sign == Some(Sign::Other('∪')) {
                0
            } else {
                1
            };
            lowest = Some(lowest_index.into());
        }
        Ok(lowest.map(|lowest| subject.clone().compared(Relation::AtLeast, lowest)))
    }

    fn comparison(&mut self, subject: &Expr) -> Parsed {
        let is_congruence = self.is_at(self.at, [Sign::Congruent, Sign::NotCongruent]);
        let mut rest = Vec::new();
        while let Some(relation) = self.peek().and_then(|next| relation(next.sign()?)) {
            self.at += 1;
            let is_equation = matches!(relation, Relation::Equal | Relation::NotEqual);
            if !is_equation || !rest.is_empty() || self.reads_vectors() {
                rest.push((Operator::Compare(relation), self.sum()?));
                continue;
            }
            // Nobody means the remainder of the 1 in n = 1 mod 3.
            let ends_at_mod = is_congruence
                || self.number_end(self.at).is_some_and(|end| {
                    !self.starts_operand_at(end)
                        && !self.is_at(
                            end,
                            [
                                Sign::Star,
                                Sign::Plus,
                                Sign::Minus,
                                Sign::Caret,
                                Sign::Slash,
                            ],
                        )
                });
            let mut values = self.within(
                Setting {
                    ends_at_mod,
                    ..self.setting
                },
                Self::values,
            )?;
            let modulus = if is_congruence {
                self.modulus_of_congruence()?
            } else {
                self.ambiguous_shared_modulus()?;
                self.modulus()?
            };
            if is_congruence && modulus.is_none() {
                return Err(Diagnostic::at(
                    self.since(self.at - 1),
                    SyntaxError::NoModulus,
                ));
            }
            if values.listed.len() == 1 && !values.has_dots && modulus.is_none() {
                rest.push((Operator::Compare(relation), values.listed.remove(0)));
                continue;
            }
            let fact = self.one_of(subject, values, modulus)?;
            return Ok(if relation == Relation::Equal {
                fact
            } else {
                negated(fact)
            });
        }
        Ok(Form::Chain(Box::new(subject.clone()), rest).into())
    }

    /// The position after a whole number with its sign.
    pub(super) fn number_end(&self, at: usize) -> Option<usize> {
        let digits = self.past(at, Sign::Minus);
        self.tokens.get(digits)?.digits().map(|_| digits + 1)
    }

    pub(super) fn modulus_of_congruence(&mut self) -> Parsed<Option<Expr>> {
        if self.starts_square_modulus() {
            return self.primary().map(Some);
        }
        self.modulus()
    }

    pub(super) fn modulus(&mut self) -> Parsed<Option<Expr>> {
        if !self.starts_modulus() && !self.peek().is_some_and(|next| next.is_word("mod")) {
            return Ok(None);
        }
        let open = self.take_if(|next| next.is(Sign::OpenParen));
        self.at += 1;
        let Some(open) = open else {
            return self.signed().map(Some);
        };
        let modulus = self.within(Setting::default(), |parser| parser.deeper(Self::sum))?;
        self.close(open).map(|()| Some(modulus))
    }

    /// Copies of copies would make the tree of a short text huge.
    pub(super) fn refuse_large(&self, subject: &Expr, copies: usize) -> Parsed<()> {
        if copies > 1 && subject.parts().nth(MOST_COPIED_PARTS).is_some() {
            return Err(Diagnostic::at(subject.span, SyntaxError::TooDeep));
        }
        Ok(())
    }
}

const MOST_PREDICATES: usize = 4;
const MOST_COPIED_PARTS: usize = 60;
