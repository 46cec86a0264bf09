//! Reads the inputs of a scene, echoes each, and builds the view.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Scene, View, key};
use crate::algebra::MILLION;
use crate::algebra::{Budget, Value};
use crate::formula::{Diagnostic, Formula, Indices, Place, Source, read_number, read_sequence};
use crate::markup::{Math, math, value};

/// For all the fields of a scene together.
const READING_WORK: u64 = 1500 * MILLION;
const ECHOED_VALUES: usize = 4;

/// A problem, and the key of the link that has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FieldError {
    pub(crate) field: String,
    pub(crate) diagnostic: Diagnostic,
}

impl FieldError {
    pub(crate) fn new(field: &str, diagnostic: Diagnostic) -> Self {
        Self {
            field: field.to_owned(),
            diagnostic,
        }
    }
}

pub(crate) struct Reading {
    /// How each field was read, in pieces between which a line may break.
    pub(crate) echoes: Vec<(String, Vec<Math>)>,
    /// The refusals are never empty.
    pub(crate) view: Result<Rc<dyn View>, Vec<FieldError>>,
}

impl Reading {
    pub(crate) fn of(scene: &Scene) -> Self {
        let mut reader = Reader {
            scene,
            n: 0,
            budget: Budget::new(READING_WORK),
            echoes: Vec::new(),
            errors: Vec::new(),
        };
        reader.read_n();
        let view = (scene.spec().build)(&mut reader).filter(|_| reader.errors.is_empty());
        Self {
            echoes: reader.echoes,
            view: view.ok_or(reader.errors),
        }
    }
}

/// Its methods note a refusal and return `None`, so that one pass finds the faults of all fields.
pub(super) struct Reader<'a> {
    pub(super) scene: &'a Scene,
    pub(super) n: usize,
    pub(super) budget: Budget,
    echoes: Vec<(String, Vec<Math>)>,
    errors: Vec<FieldError>,
}

impl Reader<'_> {
    fn read_n(&mut self) {
        let Some(depth) = &self.scene.spec().depth else {
            return;
        };
        let (least, most) = (*depth.allowed.start(), *depth.allowed.end());
        let n = self.attempt(key::N, |text, budget| {
            let n = read_number(text, budget)?
                .at(Place::default(), budget)?
                .to_whole()
                .filter(|n| depth.allowed.contains(n));
            n.ok_or_else(|| {
                Diagnostic::new(format!("n must be a whole number from {least} to {most}."))
            })
        });
        self.n = n.unwrap_or(least);
        if self.scene.step().is_some() {
            self.n = self.n.clamp(*depth.taught.start(), *depth.taught.end());
        }
    }

    pub(super) fn wants_symbols(&self) -> bool {
        self.scene.is_on(key::SYMBOLS)
    }

    /// The text to read for a field. A forcing term that is left at 0 stays so among symbols.
    fn text(&self, key: &str) -> String {
        let (typed, field) = (self.scene.text(key), self.scene.spec().field(key));
        match field {
            Some(field) if field.default == "0" && matches!(typed.trim(), "" | "0") => {
                "0".to_owned()
            }
            Some(field) if self.wants_symbols() => field.general.map_or(typed, str::to_owned),
            _ => typed,
        }
    }

    pub(super) fn refuse<T>(&mut self, key: &str, diagnostic: Diagnostic) -> Option<T> {
        self.errors.push(FieldError::new(key, diagnostic));
        None
    }

    pub(super) fn echo(&mut self, key: &str, pieces: Vec<Math>) {
        self.echoes.push((key.to_owned(), pieces));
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

    pub(super) fn number(&mut self, key: &str) -> Option<Value> {
        self.value(key, read_number)
    }

    pub(super) fn value(
        &mut self,
        key: &str,
        read: fn(&str, &Budget) -> Result<Formula, Diagnostic>,
    ) -> Option<Value> {
        let (formula, number) = self.attempt(key, |text, budget| {
            let formula = read(text, budget)?;
            formula
                .at(Place::default(), budget)
                .map(|number| (formula, number))
        })?;
        let result = value::brief(&number, 20);
        let read_as = formula
            .typeset()
            .filter(|read_as| read_as.plain().replace(['(', ')'], "") != result.plain());
        self.echo(
            key,
            read_as.into_iter().chain([result.after_equals()]).collect(),
        );
        Some(number)
    }

    /// The coefficients for `first ..= n`.
    pub(super) fn sequence(&mut self, key: &str, first: usize) -> Option<Vec<Value>> {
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
        key: &str,
        indices: Indices,
        first: usize,
        places: &mut dyn Iterator<Item = (usize, usize)>,
    ) -> Option<(Formula, Vec<Value>)> {
        let unknown = self.scene.spec().unknown();
        let (formula, values) = self.attempt(key, |text, budget| {
            let formula = read_sequence(text, indices, first, budget)?.without_terms_of(unknown)?;
            let at = |(position, (n, j))| {
                kept(formula.at(Place { n, j, position }, budget)?, text, budget)
            };
            places
                .enumerate()
                .map(at)
                .collect::<Result<Vec<_>, _>>()
                .map(|values| (formula, values))
        })?;
        let mut pieces: Vec<Math> = formula.typeset().into_iter().collect();
        if values.len() > 1
            && values.iter().all(|later| *later == values[0])
            && pieces
                .first()
                .is_some_and(|read_as| read_as.plain() == value::brief(&values[0], 9).plain())
        {
            pieces.push(math!(r"\text{ throughout}"));
        } else if !values.is_empty() {
            let arrow = if pieces.is_empty() {
                Math::default()
            } else {
                math!("→")
            };
            pieces.extend([
                math!(r"{}##\,\,", arrow, listed(&values)),
                math!(r"\text{from }n=#", first),
            ]);
        }
        self.echo(key, pieces);
        Some((formula, values))
    }
}

fn kept(value: Value, text: &str, budget: &Budget) -> Result<Value, Diagnostic> {
    let too_large = |_| {
        Diagnostic::at(
            Source::new(text).whole(),
            "The values are too large to hold together. Try a smaller n.",
        )
    };
    budget.keep(value).map_err(too_large)
}

/// The first few values, with commas.
pub(super) fn listed(values: &[Value]) -> Math {
    let shown = values
        .iter()
        .take(ECHOED_VALUES)
        .map(|value| value::brief(value, 9));
    Math::separated(
        shown.chain((values.len() > ECHOED_VALUES).then(|| math!("…"))),
        ',',
    )
}
