//! What stands around a rule on a page: labels, bullets, comments, signatures and the words of an
//! exercise. It is left out, and a remark says so.

use super::phrase::{Phrase, punctuate};
use super::{Parsed, Parser};
use crate::syntax::definition::Remark;
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{DOTS, OPENERS, RELATIONS, Sign};
use crate::syntax::token::{Token, closing, extent};
use crate::syntax::word;

/// A title or a preamble is looked for this far.
const LONGEST_PROSE: usize = 100;

fn is_roman(token: &Token) -> bool {
    token
        .word()
        .is_some_and(|word| word.len() <= 4 && word.chars().all(|digit| "ivxIVX".contains(digit)))
}

impl Parser<'_> {
    /// Returns whether there was one.
    pub(super) fn skip_remark(&mut self, phrases: &mut Vec<Phrase>) -> Parsed<bool> {
        let start = self.at;
        if let Some(words) = self.comment_words(start) {
            // A comment that is a condition counts: T(n) = 1 // if n = 0.
            if self.starts_guard_at(words) || self.keyword_at(words) == Some(Keyword::Otherwise) {
                self.at = words;
                return Ok(true);
            }
        }
        let Some(end) = self.remark_end(phrases)? else {
            return Ok(false);
        };
        self.at = end;
        // Small words alone are part of the grammar, and need no remark.
        let is_grammar = |at: usize| {
            self.keyword_at(at)
                .is_some_and(|keyword| keyword != Keyword::Request)
                || self.is_at(at, [Sign::Colon, Sign::Comma])
        };
        if !(start..end).all(is_grammar) {
            self.remark(Remark::LeftOut(self.source.quote(self.since(start))));
        }
        if self.is_at(end - 1, Sign::Colon) {
            punctuate(phrases, Phrase::Comma);
        }
        Ok(true)
    }

    fn remark_end(&self, phrases: &[Phrase]) -> Parsed<Option<usize>> {
        let start = self.at;
        let is_first = !phrases.iter().any(Phrase::is_substantial);
        if self.is_comment_at(start) {
            return Ok(Some(self.comment_end(start)));
        }
        // a(5) = ? asks for a term.
        let equals = self.term_end(start).unwrap_or(start + 1);
        if self.is_at(equals, Sign::Equals) && self.is_at(equals + 1, Sign::Question) {
            return Ok(Some(equals + 2));
        }
        if self.is_tag_at(start) && !self.is_formula_expected(phrases) {
            self.ambiguous_tag()?;
            return Ok(closing(self.tokens, start).map(|close| close + 1));
        }
        if self.is_bracketed_prose_at(start) {
            return Ok(closing(self.tokens, start).map(|close| close + 1));
        }
        if let Some(end) = self
            .label_end()?
            .or(self.bullet_end()?)
            .or_else(|| self.title_end())
        {
            return Ok(Some(end));
        }
        if is_first {
            return Ok(self.preamble_end());
        }
        Ok((self.keyword() == Some(Keyword::Request)).then(|| self.request_end()))
    }

    /// In `starting with (2)` or `… otherwise (1)` a number in brackets is a value.
    fn is_formula_expected(&self, phrases: &[Phrase]) -> bool {
        let last = phrases
            .iter()
            .rfind(|phrase| !matches!(phrase, Phrase::Comma));
        matches!(
            last,
            Some(Phrase::Initial | Phrase::Heading(_) | Phrase::Then)
        )
    }

    fn comment_end(&self, start: usize) -> usize {
        if let Some(end) = self.leader_end(start) {
            return end;
        }
        let closes = |&at: &usize| self.is_at(at, Sign::Star) && self.is_at(at + 1, Sign::Slash);
        let close = if self.is_at(start + 1, Sign::Star) {
            (start + 2..self.tokens.len()).find(closes)
        } else {
            None
        };
        close.map_or_else(|| self.line_end(start), |star| star + 2)
    }

    fn line_end(&self, start: usize) -> usize {
        (start..self.tokens.len())
            .find(|&at| self.is_at(at, Sign::Newline))
            .unwrap_or(self.tokens.len())
    }

    /// A word that no formula has.
    fn is_prose_at(&self, at: usize) -> bool {
        let Some(word) = self.tokens.get(at).and_then(Token::word) else {
            return false;
        };
        let is_applied = self
            .tokens
            .get(at + 1)
            .is_some_and(|next| !next.spaced && (next.opens() || next.is(Sign::Underscore)));
        let is_unknown = word::is_unknown(word)
            && word.chars().count() > 2
            && !is_applied
            && !self.is_term_at(at);
        is_unknown || self.keyword_at(at).is_some()
    }

    /// The position after the `//`, `/*`, `--`, `#` or `%` of a comment.
    fn comment_words(&self, at: usize) -> Option<usize> {
        match self.tokens.get(at)?.sign()? {
            Sign::Hash => Some(at + 1),
            Sign::Slash if self.is_at(at + 1, Sign::Slash) && self.is_prose_at(at + 2) => {
                Some(at + 2)
            }
            Sign::Slash if self.is_at(at + 1, Sign::Star) => Some(at + 2),
            Sign::Minus if self.is_at(at + 1, Sign::Minus) && self.is_prose_at(at + 2) => {
                Some(at + 2)
            }
            Sign::Percent if self.tokens[at].spaced && self.is_prose_at(at + 1) => Some(at + 1),
            _ => None,
        }
    }

    /// A comment, or an author's signature such as `- _A. Name_, Feb 18 2016`.
    pub(super) fn is_comment_at(&self, at: usize) -> bool {
        if !self.reads_rule() {
            return false;
        }
        if self.comment_words(at).is_some() || self.leader_end(at).is_some() {
            return true;
        }
        if !self.is_at(at, Sign::Minus) {
            return false;
        }
        let is_initial = self
            .tokens
            .get(at + 1)
            .and_then(Token::letter)
            .is_some_and(char::is_uppercase)
            && self.is_at(at + 2, Sign::Point);
        let is_signed = self.is_at(at + 1, Sign::Underscore)
            || at > 0
                && self.is_at(at - 1, Sign::Point)
                && (is_initial || self.is_prose_at(at + 1));
        is_signed && !(at..self.line_end(at)).any(|at| self.is_at(at, RELATIONS))
    }

    /// The number of an equation, such as `(2.4)`, at the end of a clause.
    pub(super) fn is_tag_at(&self, at: usize) -> bool {
        const LONGEST_TAG: usize = 3;
        if !self.is_at(at, [Sign::OpenParen, Sign::OpenSquare]) {
            return false;
        }
        let rest = &self.tokens[at + 1..];
        let Some(length) = rest.iter().take(LONGEST_TAG + 1).position(Token::closes) else {
            return false;
        };
        let end = at + length + 2;
        self.is_tag(&rest[..length])
            && (self.is_boundary_at(end)
                || self.is_at(end, Sign::Ampersand)
                || self.tokens[end].spaced && self.starts_definition_at(end))
    }

    /// For what stands between the brackets.
    fn is_tag(&self, inner: &[Token]) -> bool {
        const MARKS: [&str; 8] = [
            "P", "pt", "pts", "point", "points", "mark", "marks", "Punkte",
        ];
        let is_known = |letter: char| {
            self.names().is_none_or(|names| {
                names.numbers.contains(&letter) || names.argument == Some(letter)
            })
        };
        match inner {
            [] => false,
            [first, ..]
                if first
                    .number()
                    .is_some_and(|text| text.starts_with(['0', '.'])) =>
            {
                false
            }
            [label] if label.word().is_some() => match label.letter() {
                Some(letter) => (letter == 'i' || letter.is_ascii_uppercase()) && !is_known(letter),
                None => is_roman(label),
            },
            [count, unit] if unit.word().is_some_and(|unit| MARKS.contains(&unit)) => {
                count.number().is_some()
            }
            [chapter, dash, number] if dash.is(Sign::Minus) => {
                chapter.digits().is_some() && number.digits().is_some() && !dash.spaced
            }
            // 2.4.1 is two numbers.
            _ => inner
                .iter()
                .all(|token| token.number().is_some() || token.is(Sign::Star)),
        }
    }

    /// The position after `---- (2)` or `… (2)`, where a line leads up to the tag.
    fn leader_end(&self, at: usize) -> Option<usize> {
        let first = self.tokens.get(at)?;
        let is_stroke = |token: &&Token| token.is([Sign::Minus, Sign::Point]) || token.is(DOTS);
        let length = self.tokens[at..]
            .iter()
            .take(LONGEST_PROSE)
            .take_while(is_stroke)
            .count();
        let is_long =
            length > 1 || first.is(DOTS) || length == 1 && self.source.text(first.span) == "—";
        let is_numbered = self
            .tokens
            .get(at + length + 1)
            .is_some_and(|next| next.number().is_some() || is_roman(next));
        (is_long && first.spaced && is_numbered && self.is_tag_at(at + length))
            .then(|| closing(self.tokens, at + length).map(|close| close + 1))?
    }

    /// In `a(n-1) (1.05)` the number may well be a factor.
    fn ambiguous_tag(&self) -> Parsed<()> {
        let Some(before) = self.tokens[..self.at].last() else {
            return Ok(());
        };
        let open = &self.tokens[self.at];
        let is_set_off =
            open.span.start > before.span.end + 1 || open.span.end > open.span.start + 1;
        if is_set_off
            || !before.ends_operand()
            || before.number().is_some()
            || self.is_at(self.at + 1, Sign::Star)
        {
            return Ok(());
        }
        let tag = extent(&self.tokens[self.at..=closing(self.tokens, self.at).unwrap_or(self.at)]);
        let product = format!("* {}", self.source.text(tag));
        Err(self.source.two_ways(
            tag,
            [self.source.with(tag, ""), self.source.with(tag, &product)],
        ))
    }

    /// Whether the token can stand in words that are left out. What may be a condition cannot.
    fn is_idle_at(&self, at: usize) -> bool {
        let token = &self.tokens[at];
        match self.keyword_at(at) {
            Some(Keyword::Otherwise | Keyword::OtherwiseIf | Keyword::Not) => false,
            Some(Keyword::In) => true,
            Some(keyword) => !keyword.is_predicate() || token.is_word("par"),
            None => !token.is(RELATIONS) && !self.is_term_at(at) && !self.runs(token),
        }
    }

    /// `(base case)`.
    pub(super) fn is_bracketed_prose_at(&self, open: usize) -> bool {
        let is_worded = self.is_prose_at(open + 1) || self.is_at(open + 1, Sign::Underscore);
        if !self.is_at(open, [Sign::OpenParen, Sign::OpenSquare]) || !is_worded {
            return false;
        }
        let is_word = |at: usize| {
            self.is_idle_at(at)
                && !self.is_at(at, [Sign::Plus, Sign::Star, Sign::Slash, Sign::Caret])
        };
        let is_meant = |at: usize| {
            self.keyword_at(at) == Some(Keyword::Initial) || self.tokens[at].is_word("modulo")
        };
        closing(self.tokens, open).is_some_and(|close| {
            let has_number = (open..close).any(|at| self.tokens[at].number().is_some());
            (open + 1..close).all(is_word) && !(has_number && (open..close).any(is_meant))
        })
    }

    /// `(b)`, `(ii)`, `2)`, `1.` or `Q1.` before an equation.
    fn label_end(&self) -> Parsed<Option<usize>> {
        let is_mark = |token: &Token| {
            let is_index = self.runs(token) && !is_roman(token);
            token.number().is_some() || is_roman(token) || token.letter().is_some() && !is_index
        };
        let is_line_start = self.at == 0
            || self.is_at(self.at - 1, Sign::Newline)
            || self.is_item_number_at(self.at);
        let length = match &self.tokens[self.at..] {
            [open, mark, close, ..]
                if open.is([Sign::OpenParen, Sign::OpenSquare])
                    && is_mark(mark)
                    && close.closes() =>
            {
                3
            }
            [mark, point, close, ..]
                if is_mark(mark)
                    && point.is(Sign::Point)
                    && close.is(Sign::CloseParen)
                    && self.depth == 0 =>
            {
                3
            }
            [mark, close, ..] if is_mark(mark) && close.is(Sign::CloseParen) && self.depth == 0 => {
                2
            }
            [mark, point, next, ..]
                if is_mark(mark)
                    && point.is(Sign::Point)
                    && next.spaced
                    && !point.spaced
                    && is_line_start =>
            {
                2
            }
            [name, number, point, next, ..]
                if name.word().is_some()
                    && number.number().is_some()
                    && point.is([Sign::Point, Sign::CloseParen])
                    && next.spaced
                    && is_line_start
                    && !self.is_term_at(self.at) =>
            {
                3
            }
            _ => return Ok(None),
        };
        let end = self.at + length;
        let opens_clause = self.is_prose_at(end)
            || self.is_at(end, Sign::Colon)
            || self.starts_operand_at(end) && self.first_relation(end).is_some();
        if !opens_clause {
            return Ok(None);
        }
        if self.tokens[self.at].opens()
            && self.tokens[self.at + 1].number().is_some()
            && !self.tokens[end].spaced
        {
            let label = extent(&self.tokens[self.at..end]);
            return Err(self.source.two_ways(
                label,
                [
                    self.source.with(label, ""),
                    self.source.with(label.after(), "*"),
                ],
            ));
        }
        Ok(Some(end))
    }

    /// A dash is a bullet where a minus would make no sense, or where other lines have one too.
    fn bullet_end(&self) -> Parsed<Option<usize>> {
        let is_dash = |at: usize| {
            self.is_at(at, Sign::Minus)
                && (at == 0 || self.is_at(at - 1, Sign::Newline))
                && self.tokens.get(at + 1).is_some_and(|next| next.spaced)
                && (self.first_relation(at + 1).is_some() || self.is_prose_at(at + 1))
        };
        let next = self.at + 1;
        let is_prompt = self.is_at(self.at, [Sign::Greater, Sign::MapsTo])
            && self.tokens[..self.at]
                .last()
                .is_none_or(|before| before.is([Sign::Newline, Sign::Greater]));
        if self.is_at(self.at, Sign::Star) || is_prompt {
            return Ok(Some(next));
        }
        if !is_dash(self.at) {
            return Ok(None);
        }
        if self.is_prose_at(next)
            || self.starts_value_at(next)
            || (0..self.tokens.len()).any(|at| at != self.at && is_dash(at))
        {
            return Ok(Some(next));
        }
        if !self.starts_definition_at(next) {
            return Ok(None);
        }
        let dash = self.tokens[self.at].span;
        let minus = dash.to(self.tokens[next].span);
        let tight = format!("-{}", self.source.text(self.tokens[next].span));
        Err(self.source.two_ways(
            dash,
            [self.source.with(dash, ""), self.source.with(minus, &tight)],
        ))
    }

    /// A name before a colon.
    fn title_end(&self) -> Option<usize> {
        let is_word = |at: usize| {
            self.is_idle_at(at)
                && !self.is_at(at, [Sign::Newline, Sign::Semicolon])
                && self.keyword_at(at) != Some(Keyword::Initial)
        };
        self.peek()?.word()?;
        let mut title = (self.at..self.tokens.len())
            .take(LONGEST_PROSE)
            .take_while(|&at| is_word(at));
        Some(title.find(|&at| self.is_at(at, Sign::Colon))? + 1)
    }

    /// "if" or "for" before something that is said of the index or of a term.
    fn starts_guard_at(&self, at: usize) -> bool {
        let Some(keyword @ (Keyword::If | Keyword::For)) = self.keyword_at(at) else {
            return false;
        };
        let is_word = |at: &usize| {
            self.keyword_at(*at)
                .is_some_and(|keyword| !keyword.joins_clauses())
        };
        let subject = (at + 1..).find(|at| !is_word(at)).unwrap_or(at);
        let is_said = self.tokens.get(subject).is_some()
            && !self.is_prose_at(subject)
            && !self.is_article_at(subject);
        is_said && (keyword == Keyword::If || !self.is_term_at(subject))
    }

    /// The words before the first equation: "Solve the recurrence", "Soit (u_n) la suite définie
    /// par".
    fn preamble_end(&self) -> Option<usize> {
        let mut at = self.at;
        let mut end = None;
        let mut has_request = false;
        while at < self.tokens.len().min(self.at + LONGEST_PROSE) {
            let keyword = self.keyword_at(at);
            has_request |= keyword == Some(Keyword::Request);
            // "Find a(9) if a(n) = …" has no condition.
            let is_guard =
                self.starts_guard_at(at) && !(has_request && self.starts_definition_at(at + 1));
            if is_guard || keyword == Some(Keyword::Initial) {
                break;
            }
            if self.is_prose_at(at) && self.is_idle_at(at) {
                at += 1;
                // The 5 of "Problem 5 a(n) = …" is no coefficient, as it is after "Solve".
                let is_numbered = matches!(&self.tokens[at..], [number, next, ..]
                    if number.number().is_some() && next.spaced && next.word().is_some());
                if keyword.is_none() && is_numbered {
                    at += 1;
                }
                end = Some(at);
            } else if let Some(next) = self.mention_end(at) {
                at = next;
                // After a name, a letter or a mark only counts if more words follow.
                if end.is_some() && self.is_boundary_at(at) && !self.tokens[self.at].is_word("def")
                {
                    end = Some(at);
                }
            } else {
                break;
            }
        }
        end
    }

    /// What may stand among words: the sequence's name, as in `(u_n)`, a short word, an apostrophe,
    /// a hyphen or a comma.
    fn mention_end(&self, at: usize) -> Option<usize> {
        let token = &self.tokens[at];
        let end = if let Some(end) = self.term_end(at) {
            end
        } else if token.is(OPENERS) {
            let close =
                closing(self.tokens, at).filter(|&close| self.term_end(at + 1) == Some(close))?;
            // The range of (u_n)_{n ≥ 0} says where the sequence starts, as its first value does.
            if self.is_at(close + 1, Sign::Underscore) {
                self.past_brackets(close + 2)
            } else {
                close + 1
            }
        } else if token.word().is_some() && self.keyword_at(at).is_none() {
            let is_joined = self
                .tokens
                .get(at + 1)
                .is_some_and(|next| !next.spaced && next.is([Sign::Minus, Sign::Other('\'')]));
            if is_joined { at + 2 } else { at + 1 }
        } else if token.is([Sign::Comma, Sign::Other('\''), Sign::Minus]) && at > self.at {
            at + 1
        } else {
            return None;
        };
        let is_word = self
            .tokens
            .get(end)
            .is_some_and(|next| next.word().is_some() && !self.is_term_at(end));
        (end <= self.tokens.len() && (is_word || self.is_boundary_at(end))).then_some(end)
    }

    /// A task after the rule goes on to the end of its sentence, or to what it is given.
    fn request_end(&self) -> usize {
        let ends = |at: usize| {
            self.is_at(at, [Sign::Point, Sign::Semicolon, Sign::Newline])
                || self.tokens[at].closes()
                || matches!(
                    self.keyword_at(at),
                    Some(Keyword::If | Keyword::With | Keyword::Initial)
                )
                || self.is_at(at, Sign::Comma) && self.starts_definition_at(at + 1)
        };
        let mut at = self.at + 1;
        while at < self.tokens.len() && !ends(at) {
            at = self.past_brackets(at);
        }
        at
    }
}
