//! One condition on both indices of a table: `n, k ≥ 1`, `n or k < 0` and `1 ≤ i,j ≤ 9`.

use super::{Parsed, Parser, Place};
use crate::syntax::keyword::Keyword;
use crate::syntax::sign::{RELATIONS, Sign};
use crate::syntax::{Expr, Form, Function};

impl Parser<'_> {
    pub(super) fn reads_table(&self) -> bool {
        self.names()
            .is_some_and(|names| names.sequences.iter().any(|name| name.has_two_indices))
    }

    fn index_letter_at(&self, at: usize) -> Option<char> {
        self.tokens
            .get(at)
            .filter(|token| self.runs(token))?
            .letter()
    }

    /// For `n, k ≥ 1` at a position: its two letters, and what joins them.
    pub(super) fn shared_subject_at(&self, at: usize) -> Option<([char; 2], Function)> {
        let letters = [self.index_letter_at(at)?, self.index_letter_at(at + 2)?];
        let joint = match self.keyword_at(at + 1) {
            Some(Keyword::Or) => Function::Or,
            Some(Keyword::And) => Function::And,
            _ if self.is_at(at + 1, Sign::Comma) => Function::And,
            _ => return None,
        };
        let is_predicated = self.is_at(at + 3, RELATIONS)
            || self
                .keyword_at(at + 3)
                .is_some_and(|keyword| keyword == Keyword::Is || keyword.is_predicate());
        // In "for all n, k = 0..n" nothing is said of n.
        let is_named_again = || {
            self.clause_from(at + 3)
                .any(|at| self.tokens[at].letter() == Some(letters[0]))
        };
        (self.reads_table() && letters[0] != letters[1] && is_predicated && !is_named_again())
            .then_some((letters, joint))
    }

    /// A statement, which in the guard of a table may be of both indices.
    pub(super) fn statement_of_indices(&mut self) -> Parsed {
        let start = self.at;
        if self.setting.place != Place::Guard || !self.reads_table() {
            return self.statement();
        }
        if let Some(([first, second], joint)) = self.shared_subject_at(start) {
            self.at += 2;
            let fact = self.statement()?;
            return Ok(self.made(
                start,
                Form::Call(joint, vec![fact.substituted(second, &first.into()), fact]),
            ));
        }
        let fact = self.statement()?;
        let Some([first, second]) = self.bounded_pair(&fact) else {
            return Ok(fact);
        };
        self.at += 1;
        let mut facts = vec![fact.substituted(first, &second.into()), fact];
        let upper = self.statement()?;
        if upper.is_comparison() {
            facts.extend([upper.substituted(second, &first.into()), upper]);
        }
        Ok(self.made(start, Form::Call(Function::And, facts)))
    }

    /// The letters of `1 ≤ i,j`, once the `1 ≤ i` is taken. In `0 ≤ k, n ≥ 1` a new condition
    /// follows.
    fn bounded_pair(&self, fact: &Expr) -> Option<[char; 2]> {
        let letters = [
            self.index_letter_at(self.at - 1)?,
            self.index_letter_at(self.at + 1)?,
        ];
        let goes_on =
            self.is_at(self.at + 2, [Sign::Less, Sign::AtMost]) && !self.tokens[self.at + 1].spaced;
        let is_pair =
            self.is_at(self.at, Sign::Comma) && (goes_on || self.is_boundary_at(self.at + 2));
        (is_pair && fact.is_comparison() && fact.free_letters() == letters[..1]).then_some(letters)
    }
}
