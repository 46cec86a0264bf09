//! A result in short, to paste elsewhere.

use serde::{Deserialize, Serialize};

use super::program::{self, Dialect};
use super::{Export, ExportError};
use crate::document::{Block, Document, Importance, Outcome, Parts, Printed, Section};
use crate::link::FieldError;
use crate::markup::{Math, Prose, prose};
use crate::syntax::Diagnostic;
use crate::views::Reading;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Language {
    Plain,
    Latex,
    Sympy,
    Gp,
}

impl Language {
    pub(crate) const ALL: [Self; 4] = [Self::Plain, Self::Latex, Self::Sympy, Self::Gp];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plain => "Text",
            Self::Latex => "LaTeX",
            Self::Sympy => "SymPy",
            Self::Gp => "PARI/GP",
        }
    }

    /// Whether it is code, which needs a rule to run.
    pub(crate) fn is_program(self) -> bool {
        matches!(self, Self::Sympy | Self::Gp)
    }

    fn words(self, words: &Prose) -> String {
        match self {
            Self::Latex => words.latex(),
            _ => words.plain(),
        }
    }

    fn formula(self, pieces: Vec<Math>) -> String {
        let formula = Math::row(pieces);
        match self {
            Self::Latex => format!(r"\[ {} \]", formula.latex()),
            _ => formula
                .plain()
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
        }
    }
}

impl Export<'_> {
    pub(crate) fn copy(&self, language: Language) -> Result<String, FieldError> {
        match language {
            Language::Sympy => self.program(Dialect::Sympy),
            Language::Gp => self.program(Dialect::Gp),
            Language::Plain | Language::Latex => self.summary(language),
        }
    }

    /// A theorem's inputs are written as the rule that they stand for.
    fn program(&self, dialect: Dialect) -> Result<String, FieldError> {
        let view = match &self.form.as_rule {
            Some(rule) => Reading::of(rule)
                .view
                .map_err(|mut errors| errors.swap_remove(0))?,
            None => self.view.clone(),
        };
        let outcome = Outcome::begin(&*view).accepted()?.solved(&*view);
        program::write(&*view, &outcome, dialect, &self.link)
            .ok_or_else(|| FieldError::new("view", Diagnostic::new(ExportError::WithoutRule)))
    }

    /// The rule, the answer and the terms.
    fn summary(&self, language: Language) -> Result<String, FieldError> {
        let outcome = Outcome::begin(&*self.view).accepted()?.solved(&*self.view);
        let parts = Parts {
            rule: self.form.rule.clone(),
            results: outcome.sections(&*self.view, self.scene.notation()),
            ..Parts::default()
        };
        let document = Document::new(parts, &self.scene);
        let wanted = [Importance::Rule, Importance::Answer, Importance::Terms];
        let sections = wanted
            .into_iter()
            .flat_map(|importance| document.of(importance));
        let texts: Vec<String> = sections
            .map(|section| self.paragraph(section, language))
            .collect();
        Ok(texts.join("\n\n") + "\n")
    }

    fn paragraph(&self, section: &Section, language: Language) -> String {
        let mut lines = Vec::new();
        if section.importance != Importance::Rule {
            let comma = if section.note.plain().is_empty() {
                ""
            } else {
                ", "
            };
            lines.push(language.words(&prose!("###:", section.title, comma, section.note)));
        }
        for block in &section.blocks {
            lines.extend(match (block, block.printed(&self.scene)) {
                (Block::Terms(listing), _) => Some(language.formula(listing.pieces())),
                (_, Some(Printed::Formula(pieces))) => Some(language.formula(pieces)),
                (_, Some(Printed::Text(words))) => Some(language.words(&words)),
                _ => None,
            });
        }
        lines.extend(section.caveats.iter().map(|caveat| language.words(caveat)));
        lines.join("\n")
    }
}
