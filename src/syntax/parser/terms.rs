//! The terms of a rule's sequence: `a(n-1)`, `a[n-1]`, `a_{n-1}` and `a_n`.

use super::{Dialect, Names, Parsed, Parser};
use crate::syntax::token::{Token, closing};
use crate::syntax::{Diagnostic, Form, SyntaxError, word};

impl Parser<'_> {
    pub(super) fn is_term_at(&self, at: usize) -> bool {
        let Dialect::Rule(names) = self.dialect else {
            return false;
        };
        let [name, next, ..] = &self.tokens[at..] else {
            return false;
        };
        // Catalan's C(n) may stand beside the binomial C(n, k).
        let is_binomial = word::is_function(&names.sequence) && self.is_call_at(at);
        name.word() == Some(&names.sequence) && next.is("_([") && !is_binomial
    }

    /// Once the name is taken.
    pub(super) fn term(&mut self, start: usize) -> Parsed {
        self.take("_");
        let mut indices = match self.take_if(|next| next.is("{([")) {
            Some(open) => self.enclosed(open, true)?,
            None => vec![self.deeper(Self::primary)?],
        };
        if indices.len() > 1 {
            return Err(Diagnostic::at(self.since(start), SyntaxError::TwoIndices));
        }
        Ok(self.made(start, Form::Term(Box::new(indices.remove(0)))))
    }

    /// Whether what was just taken is all of a term's index, where rounding down is certain.
    pub(super) fn is_whole_index(&self, start: usize) -> bool {
        start >= 2 && self.is_term_at(start - 2) && self.peek().is_some_and(Token::closes)
    }

    /// Once the letter is taken. `r(1-x)` is a product, but `b(n-1)` may be a second sequence.
    pub(super) fn letter_in_rule(&self, start: usize, letter: char, names: &Names) -> Parsed {
        let is_number =
            |letter: char| names.numbers.contains(&letter) || self.bound.contains(&letter);
        let is_subscript = self.tokens[..start]
            .last()
            .is_some_and(|before| before.is("_"));
        let brackets = closing(self.tokens, self.at)
            .filter(|_| self.tokens[self.at].is("([") && !is_number(letter) && !is_subscript);
        if let Some(close) = brackets {
            let inner = &self.tokens[self.at + 1..close];
            let has_term = (self.at + 1..close).any(|at| self.is_term_at(at));
            let is_index = inner
                .iter()
                .filter_map(Token::word)
                .all(|word| word::letter(word).is_none_or(is_number));
            if is_index && !has_term {
                let name = self.tokens[start].span;
                let fibonacci = (letter == 'F').then(|| self.source.with(name, "fib"));
                let product = self.source.with(name.after(), "*");
                let error = self.source.blame(
                    name.to(self.tokens[close].span),
                    SyntaxError::SecondSequence,
                );
                return Err(error.offering(fibonacci.into_iter().chain([product])));
            }
        }
        Ok(self.made(start, Form::Symbol(letter, Vec::new())))
    }
}
