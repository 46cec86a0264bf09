//! What the tokens ahead begin. Nothing here takes a token.

use super::{Dialect, Parser, Place};
use crate::syntax::keyword::Keyword;
use crate::syntax::names::is_before_equals;
use crate::syntax::sign::{BREAKS, DOTS, PLUS_OR_MINUS, PUNCTUATION, RELATIONS, Sign};
use crate::syntax::token::{Token, closing};
use crate::syntax::word;

const TOKEN_COST: u64 = 20;
/// For looking a word up among the keywords.
const WORD_COST: u64 = 2000;

impl Parser<'_> {
    pub(super) fn keyword_at(&self, at: usize) -> Option<Keyword> {
        let token = self.tokens.get(at)?;
        let word = token.word()?;
        let keyword = match self.dialect {
            Dialect::Vectors => return None,
            Dialect::Formula(_) if word == "and" => Keyword::And,
            Dialect::Formula(_) if word == "or" => Keyword::Or,
            Dialect::Formula(_) => return None,
            Dialect::Rule(_) if self.is_term_at(at) => return None,
            Dialect::Rule(_) if matches!(word, "y" | "e") && self.is_romance_and(at) => {
                return Some(Keyword::And);
            }
            // The French "on a" says "we have".
            Dialect::Rule(_) if word == "a" && at > 0 && self.tokens[at - 1].is_word("on") => {
                return Some(Keyword::Filler);
            }
            Dialect::Rule(_) if word.len() == 1 => return None,
            Dialect::Rule(_) => {
                self.owe(WORD_COST);
                Keyword::named(word)?
            }
        };
        let follows_operand = self.tokens[..at].last().is_some_and(Token::ends_operand);
        // if(n > 0, 1, 2) is a function, but in "n > 0 and (n = 1, 2)" the word joins.
        let is_call = word::is_function(word)
            && self.is_call_at(at)
            && !self.is_at(at + 1, Sign::OpenBrace)
            && !(follows_operand && self.tokens[at + 1].spaced && keyword != Keyword::Power);
        // In 2by the letters are more likely symbols than a word that says nothing.
        let is_factor = keyword == Keyword::Filler && !token.spaced && follows_operand;
        (!is_call && !is_factor).then_some(keyword)
    }

    pub(super) fn keyword(&self) -> Option<Keyword> {
        self.keyword_at(self.at)
    }

    pub(super) fn take_keyword(&mut self, keyword: Keyword) -> bool {
        let is_next = self.keyword() == Some(keyword);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    /// A y or an e that stands between two clauses, where no factor could.
    fn is_romance_and(&self, at: usize) -> bool {
        let [before, y, next, ..] = &self.tokens[at.saturating_sub(1)..] else {
            return false;
        };
        let opens_clause = self.starts_definition_at(at + 1) || next.is_word("para");
        at > 0
            && y.spaced
            && next.spaced
            && opens_clause
            && (before.ends_operand() || before.is(Sign::Comma))
    }

    /// Whether brackets with a separator in them follow the word at this position.
    pub(super) fn is_call_at(&self, word: usize) -> bool {
        let mut depth = 0;
        for (at, token) in self.tokens.iter().enumerate().skip(word + 1) {
            if token.opens() {
                depth += 1;
            } else if token.closes() {
                depth -= 1;
            }
            if depth <= 0 {
                break;
            }
            // The commas of "1, …, 9" belong to their dots.
            let is_beside_dots = self.is_at(at - 1, DOTS) || self.is_at(at + 1, DOTS);
            if depth == 1 && token.is([Sign::Comma, Sign::Semicolon]) && !is_beside_dots {
                return true;
            }
        }
        false
    }

    /// A term that stands alone before an equals sign.
    pub(super) fn starts_definition_at(&self, at: usize) -> bool {
        self.term_end(at)
            .is_some_and(|end| is_before_equals(self.tokens, end))
    }

    /// The same, where the term's index is a number.
    pub(super) fn starts_value_at(&self, at: usize) -> bool {
        let has_letter = |end: usize| {
            self.tokens[at + 1..end]
                .iter()
                .any(|token| token.word().is_some())
        };
        self.starts_definition_at(at) && !self.term_end(at).is_some_and(has_letter)
    }

    /// Whether no clause reaches past this position.
    pub(super) fn is_boundary_at(&self, at: usize) -> bool {
        let Some(token) = self.tokens.get(at) else {
            return true;
        };
        token.is(PUNCTUATION) && !self.is_decimal_comma_at(at)
            || token.is([Sign::Colon, Sign::Hash])
            || token.is(Sign::Ampersand) && !self.is_alignment_at(at)
            || token.closes()
            || self.keyword_at(at).is_some_and(Keyword::joins_clauses)
    }

    /// The `&` of `a_n &= 1`, which parts no columns.
    fn is_alignment_at(&self, at: usize) -> bool {
        self.is_at(at + 1, RELATIONS) || at > 0 && self.is_at(at - 1, RELATIONS)
    }

    /// The positions from one on up to the next boundary, without those inside brackets.
    pub(super) fn clause_from(&self, start: usize) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| {
            let next = self.past_brackets(at);
            self.owe(TOKEN_COST * (next - at) as u64);
            Some(next)
        };
        std::iter::successors(Some(start), next).take_while(move |&at| {
            // A new starting value ends the clause even if only a space stands before it.
            let follows = || {
                self.tokens[at].spaced
                    && self.tokens[at - 1].ends_operand()
                    && self.starts_value_at(at)
            };
            !self.is_boundary_at(at) && (at == start || !follows())
        })
    }

    /// The position after the clause that starts at one.
    pub(super) fn clause_end(&self, start: usize) -> usize {
        match self.clause_from(start).last() {
            Some(last) => self.past_brackets(last),
            None => start,
        }
    }

    pub(super) fn first_relation(&self, start: usize) -> Option<Sign> {
        let at = self
            .clause_from(start)
            .find(|&at| self.is_at(at, RELATIONS))?;
        self.tokens[at].sign()
    }

    /// Whether a comma has digits on both sides and no space.
    pub(super) fn is_tight_comma_at(&self, at: usize) -> bool {
        let [whole, comma, decimals, ..] =
            &self.tokens[at.saturating_sub(1).min(self.tokens.len())..]
        else {
            return false;
        };
        whole.digits().is_some()
            && comma.is(Sign::Comma)
            && !comma.spaced
            && decimals.number().is_some()
            && !decimals.spaced
    }

    /// In `u(n+1) = 0,5u(n)` the comma is decimal, and in `a(1) = 2,2a(n+1) = a(n)` it is not: an
    /// equation follows it.
    pub(super) fn is_decimal_comma_at(&self, at: usize) -> bool {
        if !self.reads_rule() || !self.is_tight_comma_at(at) {
            return false;
        }
        match self.setting.place {
            Place::Item | Place::Guard | Place::Subject => false,
            Place::Bracket => true,
            Place::Value | Place::Right => {
                let ends = |&at: &usize| {
                    self.is_at(at, PUNCTUATION)
                        || self.keyword_at(at).is_some()
                        || self.is_next_clause_at(at)
                };
                let next = |&at: &usize| Some(self.past_brackets(at));
                let mut clause = std::iter::successors(Some(at + 2), next)
                    .take_while(|at| *at < self.tokens.len() && !ends(at));
                !clause.any(|at| self.is_at(at, RELATIONS))
            }
        }
    }

    pub(super) fn starts_operand_at(&self, at: usize) -> bool {
        let Some(token) = self.tokens.get(at) else {
            return false;
        };
        match token.sign() {
            Some(Sign::OpenQuote) => false,
            Some(
                Sign::SquareRoot | Sign::CubeRoot | Sign::FourthRoot | Sign::Frac | Sign::Binom,
            ) => true,
            Some(Sign::Delta | Sign::Nabla) => self.reads_rule(),
            Some(_) => token.opens(),
            None if token.is_word("mod") || token.is_word("choose") => self.is_call_at(at),
            None => self.keyword_at(at).is_none() && !token.is_word("pmod"),
        }
    }

    /// Whether a factor follows the operand that was just taken, with no sign between them.
    pub(super) fn starts_factor(&self) -> bool {
        if self.is_at(self.at, Sign::Bar) {
            return !self.setting.in_bars && !self.is_bar_of_division();
        }
        let is_outermost = matches!(
            self.setting.place,
            Place::Value | Place::Right | Place::Guard
        );
        let is_modulus =
            self.starts_modulus() || self.setting.ends_at_mod && self.starts_square_modulus();
        self.starts_operand_at(self.at)
            && !is_modulus
            && !(is_outermost && self.is_next_clause_at(self.at))
    }

    /// The bar of `3 | n` has no partner.
    pub(super) fn is_bar_of_division(&self) -> bool {
        self.reads_rule()
            && !self.setting.in_bars
            && self.is_at(self.at, Sign::Bar)
            && !self
                .clause_from(self.at + 1)
                .any(|at| self.is_at(at, Sign::Bar))
    }

    /// `(mod 3)` or `\pmod 3`.
    pub(super) fn starts_modulus(&self) -> bool {
        let is_mod_at = |at: usize| {
            self.tokens
                .get(at)
                .is_some_and(|token| token.is_word("mod"))
        };
        self.peek().is_some_and(|next| next.is_word("pmod"))
            || self.is_at(self.at, Sign::OpenParen)
                && is_mod_at(self.at + 1)
                && !self.is_call_at(self.at + 1)
    }

    /// The French `[3]`, which is a modulus after ≡ alone.
    pub(super) fn starts_square_modulus(&self) -> bool {
        matches!(&self.tokens[self.at..], [open, modulus, close, ..]
            if open.is(Sign::OpenSquare) && modulus.digits().is_some() && close.closes())
    }

    /// The `2.` or `2)` of a numbered list that has lost its line breaks.
    pub(super) fn is_item_number_at(&self, at: usize) -> bool {
        let is_number = |at: usize| {
            self.tokens[at].digits().is_some()
                && self.is_at(at + 1, [Sign::Point, Sign::CloseParen])
        };
        at > 0
            && self.depth == 0
            && is_number(0)
            && is_number(at)
            && self.tokens[at - 1].ends_operand()
            && self.starts_definition_at(at + 2)
    }

    /// After an operand, whether only a space parts it from the next clause: `a(0) = 1 a(1) = 2`,
    /// `… n > 0`, `… (n > 0)` or `… (2.4)`.
    pub(super) fn is_next_clause_at(&self, at: usize) -> bool {
        let Some(token) = self.tokens.get(at).filter(|token| token.spaced && at > 0) else {
            return false;
        };
        if !self.tokens[at - 1].ends_operand() {
            return false;
        }
        if token.opens() {
            // Other conditions in square brackets are a factor of 1 or 0.
            let may_be_group = !token.is(Sign::OpenSquare) || self.starts_value_at(at + 1);
            return may_be_group && self.is_group_at(at)
                || self.is_tag_at(at)
                || self.is_bracketed_prose_at(at);
        }
        if self.is_item_number_at(at) {
            return true;
        }
        let is_set_off = token.span.start > self.tokens[at - 1].span.end + 1;
        if self.starts_definition_at(at) {
            return match self.setting.place {
                // In a(n) = 2 a(n-1) = 4 a(n-2) the term is a factor.
                Place::Right => is_set_off || self.starts_value_at(at),
                _ => true,
            };
        }
        let is_subject = token.letter().is_some() || token.number().is_some();
        let is_predicated = self.is_at(at + 1, RELATIONS)
            || self
                .keyword_at(at + 1)
                .is_some_and(|keyword| keyword == Keyword::Is || keyword.is_predicate());
        self.setting.place != Place::Guard && is_subject && is_predicated
    }

    /// Brackets that hold clauses rather than a formula, and that nothing is computed with.
    pub(super) fn is_group_at(&self, open: usize) -> bool {
        let Some(close) = closing(self.tokens, open) else {
            // The one large brace of a system.
            return self.is_at(open, Sign::OpenBrace);
        };
        let has = |keyword| (open..close).any(|at| self.keyword_at(at) == Some(keyword));
        let has_clause =
            (open..close).any(|at| self.is_at(at, RELATIONS) || self.keyword_at(at).is_some());
        let is_operand =
            self.is_at(open, Sign::OpenParen) && has(Keyword::If) && has(Keyword::Otherwise);
        has_clause && !is_operand && self.ends_phrase_at(close + 1)
    }

    pub(super) fn ends_phrase_at(&self, at: usize) -> bool {
        self.is_boundary_at(at)
            || self.keyword_at(at).is_some()
            || self.is_at(at, Sign::Ampersand)
            || self.is_comment_at(at)
            || self.tokens[at].spaced && (self.starts_definition_at(at) || self.is_tag_at(at))
    }

    /// The point of `3.u(n)`, which is neither decimal nor a full stop.
    pub(super) fn is_point_of_product(&self) -> bool {
        let [point, next, ..] = &self.tokens[self.at..] else {
            return false;
        };
        let is_word =
            next.word().is_some() && next.letter().is_none() && !self.is_term_at(self.at + 1);
        let is_footnote = next.is(Sign::OpenSquare) && self.is_tag_at(self.at + 1);
        self.reads_rule()
            && !is_footnote
            && point.spaced == next.spaced
            && self.starts_operand_at(self.at + 1)
            && !is_word
            && (matches!(self.setting.place, Place::Item | Place::Subject)
                || self.first_relation(self.at + 1).is_none())
    }

    /// Where a sum goes on, if a new line holds more of it and nothing else.
    pub(super) fn continuation(&self) -> Option<usize> {
        let is_break = |at: &usize| self.is_at(*at, BREAKS);
        let sign = (self.at..).find(|at| !is_break(at))?;
        let has_newline = (self.at..sign).any(|at| self.is_at(at, Sign::Newline));
        let goes_on = has_newline
            && !matches!(self.setting.place, Place::Guard | Place::Subject)
            && self.is_at(sign, PLUS_OR_MINUS)
            && !self.is_comment_at(sign)
            && (self.setting.place == Place::Item || self.first_relation(sign).is_none());
        goes_on.then_some(sign)
    }
}
