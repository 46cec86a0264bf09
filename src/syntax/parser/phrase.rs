//! The first pass over a rule: its equations, guards and small words, in the order of the text.

use super::condition::negated;
use super::values::joined;
use super::{Parsed, Parser};
use crate::syntax::definition::{Named, Stated};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::Sign;
use crate::syntax::token::closing;
use crate::syntax::{Expr, Function, Span, SyntaxError};

pub(super) enum Phrase {
    Equation {
        left: Expr,
        right: Expr,
    },
    /// The `a(n) =` before a list of cases.
    Heading(Expr),
    /// A right side without its left, or a listed starting value.
    Formula(Expr),
    Value(Stated),
    Constant(Named),
    /// A letter that is declared to be a symbol.
    Symbol(char),
    GeneratingFunction(Named),
    Guard(Guard),
    /// "where n is a power of 2", which matters only if there are other cases.
    Aside(Span),
    /// "then" or a colon.
    Then,
    Otherwise,
    /// A list of starting values may follow.
    Initial,
    Comma,
    /// A semicolon, a full stop or a new line.
    Stop,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Introducer {
    If,
    For,
    None,
}

pub(super) struct Guard {
    pub(super) introducer: Introducer,
    /// All of them must hold.
    pub(super) conditions: Vec<Expr>,
    pub(super) span: Span,
}

impl Phrase {
    /// Whether it is more than punctuation or a small word.
    pub(super) fn is_substantial(&self) -> bool {
        !matches!(
            self,
            Self::Then | Self::Otherwise | Self::Initial | Self::Comma | Self::Stop
        )
    }
}

/// Of several marks of punctuation in a row, the strongest counts.
pub(super) fn punctuate(phrases: &mut Vec<Phrase>, mark: Phrase) {
    match (phrases.last(), &mark) {
        (None | Some(Phrase::Stop), _) | (Some(Phrase::Comma), Phrase::Comma) => return,
        (Some(Phrase::Comma), _) => drop(phrases.pop()),
        _ => {}
    }
    phrases.push(mark);
}

impl Parser<'_> {
    /// Up to the end of the text, or to a closing bracket.
    pub(super) fn phrases(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        while self.peek().is_some_and(|next| !next.closes()) {
            self.phrase(phrases)?;
        }
        Ok(())
    }

    pub(super) fn phrase(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        self.pay()?;
        if self.call_phrases(phrases)?
            || self.skip_remark(phrases)?
            || self.punctuation(phrases)
            || self.small_word(phrases)?
        {
            return Ok(());
        }
        if self.peek().is_some_and(|next| next.opens()) && self.is_group_at(self.at) {
            return self.group(phrases);
        }
        let is_cell = self.at > 0
            && self.is_at(self.at - 1, Sign::Ampersand)
            && matches!(
                phrases[..],
                [
                    ..,
                    Phrase::Formula(_) | Phrase::Equation { .. },
                    Phrase::Comma
                ]
            );
        if self.symbol_declaration(phrases) {
            return Ok(());
        } else if self.starts_bare_guard(is_cell) {
            phrases.extend(self.guard(Introducer::None, self.at)?);
        } else {
            self.equation(phrases)?;
        }
        self.end_of_phrase(phrases)
    }

    /// What the grammar could not take as a part of a phrase must start the next one.
    fn end_of_phrase(&self, phrases: &[Phrase]) -> Parsed<()> {
        let is_after_guard = matches!(phrases.last(), Some(Phrase::Guard(_)));
        // Some schools divide with a colon.
        let is_division = self.is_at(self.at, Sign::Colon)
            && !is_after_guard
            && self.first_relation(self.at + 1).is_none();
        let is_ended = matches!(phrases.last(), Some(Phrase::Heading(_)))
            || self.ends_phrase_at(self.at)
            || self.is_next_clause_at(self.at);
        if is_division || !is_ended {
            return Err(self.unexpected());
        }
        Ok(())
    }

    fn punctuation(&mut self, phrases: &mut Vec<Phrase>) -> bool {
        match self.peek().and_then(|next| next.sign()) {
            Some(Sign::Comma | Sign::Tab | Sign::Ampersand) => punctuate(phrases, Phrase::Comma),
            Some(Sign::Semicolon | Sign::Point | Sign::Newline) => punctuate(phrases, Phrase::Stop),
            Some(Sign::Colon) => phrases.push(Phrase::Then),
            _ => return false,
        }
        self.at += 1;
        true
    }

    fn small_word(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<bool> {
        let start = self.at;
        let runs_next = self
            .tokens
            .get(start + 1)
            .is_some_and(|next| self.runs(next));
        let keyword = match self.keyword() {
            // The French for "by" is the Spanish for "even".
            Some(Keyword::Even) if self.tokens[start].is_word("par") && !runs_next => {
                Keyword::Filler
            }
            Some(keyword) => keyword,
            None if self.is_article_at(start) => Keyword::Filler,
            None => return Ok(false),
        };
        self.at += 1;
        match keyword {
            Keyword::If => self.introduced(Introducer::If, phrases)?,
            Keyword::For => self.introduced(Introducer::For, phrases)?,
            Keyword::Unless => {
                self.introduced(Introducer::If, phrases)?;
                let Some(Phrase::Guard(guard)) = phrases.last_mut() else {
                    return Err(self
                        .source
                        .blame(self.since(start), SyntaxError::NoCondition));
                };
                let all = joined(Function::And, std::mem::take(&mut guard.conditions));
                guard.conditions.push(negated(all));
            }
            Keyword::OtherwiseIf => {
                phrases.push(Phrase::Otherwise);
                self.introduced(Introducer::If, phrases)?;
            }
            Keyword::Then => phrases.push(Phrase::Then),
            Keyword::Otherwise => phrases.push(Phrase::Otherwise),
            Keyword::Initial => phrases.push(Phrase::Initial),
            Keyword::And | Keyword::With => punctuate(phrases, Phrase::Comma),
            Keyword::Filler | Keyword::Is => {}
            _ => {
                self.at = start;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What follows "if" or "for".
    fn introduced(&mut self, introducer: Introducer, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let start = self.at - 1;
        while self.take([Sign::Ampersand, Sign::Tab]).is_some() {}
        if self.starts_definition_after(introducer) {
            punctuate(phrases, Phrase::Comma);
            return Ok(());
        }
        match self.guard(introducer, start)? {
            Some(guard) => phrases.push(guard),
            None => punctuate(phrases, Phrase::Comma),
        }
        self.end_of_phrase(phrases)
    }

    /// The brackets say nothing. A brace may stay open, as the large one of a system does.
    fn group(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<()> {
        let open = &self.tokens[self.at];
        let is_closed = closing(self.tokens, self.at).is_some();
        self.at += 1;
        if !is_closed {
            return Ok(());
        }
        self.deeper(|parser| parser.phrases(phrases))?;
        self.close(open)
    }

    /// "c is a constant", "a and b are positive constants".
    fn symbol_declaration(&mut self, phrases: &mut Vec<Phrase>) -> bool {
        let mut letters = Vec::new();
        let mut at = self.at;
        while letters.len() < MOST_DECLARED
            && let Some(letter) = self.tokens.get(at).and_then(|token| token.letter())
        {
            letters.push(letter);
            at += 1;
            if !self.is_at(at, Sign::Comma) && self.keyword_at(at) != Some(Keyword::And) {
                break;
            }
            at += 1;
        }
        let is_word = |at: usize| {
            self.is_article_at(at)
                || matches!(
                    self.keyword_at(at),
                    Some(Keyword::Is | Keyword::Filler | Keyword::Positive)
                )
        };
        while is_word(at) {
            at += 1;
        }
        if letters.is_empty() || self.keyword_at(at) != Some(Keyword::Symbol) {
            return false;
        }
        self.at = at + 1;
        phrases.extend(letters.into_iter().map(Phrase::Symbol));
        true
    }
}

const MOST_DECLARED: usize = 12;
