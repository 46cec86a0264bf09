//! A definition as a text that reads back as the same rule.

use super::letters::doubtful_symbols;
use crate::markup::Notation;
use crate::syntax::Expr;
use crate::syntax::definition::{Case, Definition};

impl Definition {
    /// The values come first. This is the form of the report.
    pub(crate) fn to_text(&self) -> String {
        let notation = Notation::Fractions;
        [
            self.values_text(notation),
            self.cases_text(notation),
            self.symbols_text(),
        ]
        .concat()
        .join("; ")
    }

    /// The equations come first, as a person would type them into the field.
    pub(crate) fn to_typed_text(&self, notation: Notation) -> String {
        let separator = if self.cases.len() == 1 && self.cases[0].conditions.is_empty() {
            ", "
        } else {
            "; "
        };
        [
            self.cases_text(notation),
            self.values_text(notation),
            self.symbols_text(),
        ]
        .concat()
        .join(separator)
    }

    fn equation_text(&self, left: &Expr, right: &Expr, notation: Notation) -> String {
        format!(
            "{} = {}",
            left.to_text_with(&self.sequences),
            right.to_text_in(notation, &self.sequences)
        )
    }

    fn values_text(&self, notation: Notation) -> Vec<String> {
        let stated = self
            .values
            .iter()
            .map(|stated| self.equation_text(&stated.term, &stated.value, notation));
        let named = self
            .constants
            .iter()
            .map(|named| self.equation_text(&named.letter.into(), &named.value, notation));
        let listed = self
            .arrays()
            .into_iter()
            .flat_map(|array| array.to_texts(notation));
        stated.chain(named).chain(listed).collect()
    }

    fn cases_text(&self, notation: Notation) -> Vec<String> {
        let mut rank = self.cases.first().map_or(0, |case| case.rank);
        let mut texts = Vec::new();
        for case in &self.cases {
            let otherwise = if case.rank > rank { "otherwise " } else { "" };
            rank = case.rank;
            texts.push(format!(
                "{otherwise}{}{}",
                self.equation_text(&case.left, &case.right, notation),
                self.guard_text(case)
            ));
        }
        texts
    }

    fn guard_text(&self, case: &Case) -> String {
        let variables = self.variables(case);
        let mut text = String::new();
        for condition in &case.conditions {
            let word = if text.is_empty() { "if" } else { "and" };
            let is_about_index = variables
                .iter()
                .any(|&letter| condition.find_free(letter).is_some());
            // Without brackets, "and a(0) = 1" would state a value.
            let may_define = condition.is_comparison()
                && (!is_about_index
                    || !text.is_empty() && (condition.has_term() || condition.equated().is_some()));
            let condition = condition.to_text_with(&self.sequences);
            text += &if may_define {
                format!(" {word} ({condition})")
            } else {
                format!(" {word} {condition}")
            };
        }
        text
    }

    fn symbols_text(&self) -> Vec<String> {
        doubtful_symbols(self)
            .into_iter()
            .map(|letter| format!("{letter} is a symbol"))
            .collect()
    }
}
