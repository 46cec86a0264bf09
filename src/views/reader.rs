//! Reads the inputs of a scene.

use super::echo::Echo;
use super::error::InputError;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Formula, Place, read_number, read_sequence};
use crate::link::{FieldError, Scene, key};
use crate::syntax::{Diagnostic, Indices, Source};

/// For all the fields of a scene together.
const READING_WORK: u64 = 1500 * MILLION;

/// Its methods note an error and return `None`, so that one pass finds the errors of all fields.
pub(super) struct Reader<'a> {
    pub(super) scene: &'a Scene,
    pub(super) n: usize,
    pub(super) echoes: Vec<(&'static str, Echo)>,
    pub(super) errors: Vec<FieldError>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    pub(super) fn new(scene: &'a Scene) -> Self {
        let mut reader = Self {
            scene,
            n: 0,
            echoes: Vec::new(),
            errors: Vec::new(),
            budget: Budget::new(READING_WORK),
        };
        reader.read_n();
        reader
    }

    fn read_n(&mut self) {
        let Some(depth) = &self.scene.schema().depth else {
            return;
        };
        let (least, most) = depth.allowed.clone().into_inner();
        let n = self.attempt(key::N, |text, budget| {
            let n = read_number(text, budget)?.value(budget)?.to_whole();
            Ok(n.filter(|n| depth.allowed.contains(n))
                .ok_or(InputError::BadN { least, most })?)
        });
        self.n = n.unwrap_or(least);
        if self.scene.step().is_some() {
            self.n = self.n.clamp(*depth.taught.start(), *depth.taught.end());
        }
    }

    pub(super) fn wants_symbols(&self) -> bool {
        self.scene.is_on(key::SYMBOLS)
    }

    /// The text to read for an input. A forcing term that is left at 0 stays so among symbols.
    fn text(&self, key: &str) -> String {
        let typed = self.scene.text(key);
        match self.scene.schema().input(key) {
            Some(input) if input.default == "0" && matches!(typed.trim(), "" | "0") => {
                "0".to_owned()
            }
            Some(input) if self.wants_symbols() => input.general.map_or(typed, str::to_owned),
            _ => typed,
        }
    }

    pub(super) fn refuse<T>(&mut self, key: &str, error: impl Into<Diagnostic>) -> Option<T> {
        self.errors.push(FieldError::new(key, error.into()));
        None
    }

    pub(super) fn echo(&mut self, key: &'static str, echo: Echo) {
        self.echoes.push((key, echo));
    }

    pub(super) fn attempt<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&str, &Budget) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        // The field that used the budget up has the blame; the others would only fail in its wake.
        if !self.errors.is_empty() && self.budget.spent_share() > 0.5 {
            return None;
        }
        read(&self.text(key), &self.budget)
            .map_or_else(|diagnostic| self.refuse(key, diagnostic), Some)
    }

    pub(super) fn number(&mut self, key: &'static str) -> Option<Value> {
        self.value(key, read_number)
    }

    pub(super) fn value(
        &mut self,
        key: &'static str,
        read: fn(&str, &Budget) -> Result<Formula, Diagnostic>,
    ) -> Option<Value> {
        let (formula, value) = self.attempt(key, |text, budget| {
            let formula = read(text, budget)?;
            formula.value(budget).map(|value| (formula, value))
        })?;
        self.echo(
            key,
            Echo::Number {
                read_as: formula.typeset(),
                value: value.clone(),
            },
        );
        Some(value)
    }

    /// The coefficients for `first ..= n`.
    pub(super) fn sequence(&mut self, key: &'static str, first: usize) -> Option<Vec<Value>> {
        self.coefficients(
            key,
            Indices::N,
            first,
            &mut (first..=self.n).map(|n| (n, 0)),
        )
        .map(|read| read.1)
    }

    /// A formula, and its values at pairs (n, j) in the order in which a list fills them.
    pub(super) fn coefficients(
        &mut self,
        key: &'static str,
        indices: Indices,
        first: usize,
        places: &mut dyn Iterator<Item = (usize, usize)>,
    ) -> Option<(Formula, Vec<Value>)> {
        let sequence = self.scene.schema().sequence;
        let (formula, values) = self.attempt(key, |text, budget| {
            let formula =
                read_sequence(text, indices, first, budget)?.without_terms_of(sequence)?;
            let too_large =
                |_| Diagnostic::at(Source::new(text).whole(), InputError::TooLargeTogether);
            let at = |(position, (n, j))| {
                budget
                    .keep(formula.at(Place { n, j, position }, budget)?)
                    .map_err(too_large)
            };
            places
                .enumerate()
                .map(at)
                .collect::<Result<Vec<_>, _>>()
                .map(|values| (formula, values))
        })?;
        self.echo(key, Echo::of_sequence(formula.typeset(), first, &values));
        Some((formula, values))
    }
}
