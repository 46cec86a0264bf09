//! Conditions, in signs or in words. "not" binds most tightly, then "and", then "or".

use super::{Parsed, Parser, Place, Setting};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{DOTS, Sign};
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, Relation, SyntaxError};

/// What stands after the equals sign of `n = 1, 3, …, 9`.
struct Values {
    listed: Vec<Expr>,
    has_dots: bool,
    /// What follows the dots.
    last: Option<Expr>,
}

fn relation(sign: Sign) -> Option<Relation> {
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

fn joined(function: Function, mut conditions: Vec<Expr>) -> Expr {
    if conditions.len() == 1 {
        conditions.remove(0)
    } else {
        Expr::call(function, conditions)
    }
}

fn has_remainder(dividend: Expr, divisor: Expr, remainder: i64) -> Expr {
    Expr::call(Function::Mod, [dividend, divisor]).compared(Relation::Equal, remainder.into())
}

/// By De Morgan's laws, so that a condition is a tree of "and", "or" and comparisons alone.
fn negated(condition: Expr) -> Expr {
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
        while self.take_keyword(Keyword::Or) {
            alternatives.push(self.conjunction()?);
        }
        Ok(self.joined_since(start, Function::Or, alternatives))
    }

    fn conjunction(&mut self) -> Parsed {
        let start = self.at;
        let mut parts = vec![self.statement()?];
        while self.keyword() == Some(Keyword::And)
            && (self.setting.place != Place::Guard || self.goes_on_after_and()?)
        {
            self.at += 1;
            parts.push(self.statement()?);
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
    fn statement(&mut self) -> Parsed {
        let start = self.at;
        let adjectives = self.adjectives();
        if adjectives.is_empty() && self.take_keyword(Keyword::Not) {
            return self.deeper(Self::statement).map(negated);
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
        let runs = self
            .names()
            .zip(self.peek())
            .is_some_and(|(names, next)| names.runs(next));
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
            let setting = Setting {
                place: Place::Guard,
                ..Setting::default()
            };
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
            let modulus = self.modulus()?;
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
    fn number_end(&self, at: usize) -> Option<usize> {
        let digits = if self.is_at(at, Sign::Minus) {
            at + 1
        } else {
            at
        };
        self.tokens.get(digits)?.digits().map(|_| digits + 1)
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

    fn values(&mut self) -> Parsed<Values> {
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
        let dots = if self.is_at(self.at, Sign::Comma) {
            self.at + 1
        } else {
            self.at
        };
        if !self.reads_rule() || !self.is_at(dots, DOTS) {
            return Ok(values);
        }
        values.has_dots = true;
        self.at = dots + 1;
        let last = if self.is_at(self.at, Sign::Comma) {
            self.at + 1
        } else {
            self.at
        };
        let is_clause =
            self.first_relation(last).is_some() && (last > self.at || self.is_term_at(last));
        if self.starts_operand_at(last) && !is_clause && !self.is_tag_at(last) {
            self.at = last;
            values.last = Some(self.sum()?);
        }
        Ok(values)
    }

    /// In `1 if n = 0, 2 if n = 1` the 2 is the next case, and in `n = 1 or 2 < k` the subject of
    /// the next comparison.
    fn is_listed_value_at(&self, at: usize) -> bool {
        let Some(end) = self.number_end(at) else {
            return false;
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

    fn one_of(&self, subject: &Expr, values: Values, modulus: Option<Expr>) -> Parsed {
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

    /// Copies of copies would make the tree of a short text huge.
    fn refuse_large(&self, subject: &Expr, copies: usize) -> Parsed<()> {
        if copies > 1 && subject.parts().nth(MOST_COPIED_PARTS).is_some() {
            return Err(Diagnostic::at(subject.span, SyntaxError::TooDeep));
        }
        Ok(())
    }
}

const MOST_PREDICATES: usize = 4;
const MOST_COPIED_PARTS: usize = 60;
