//! Everything that is computed for a scene, as exact text.

use std::fmt::Write;

use serde::Serialize;

use super::{Outcome, SELECTION_WORK, View};
use crate::algebra::{Budget, MILLION, Result, Value};
use crate::link::Selection;
use crate::markup::value::exact;

const PRINTING_WORK: u64 = 4000 * MILLION;

/// What does not apply or was left out is `None`.
#[derive(Debug, Serialize)]
pub(crate) struct Report {
    pub(crate) link: String,
    pub(crate) length: Option<String>,
    pub(crate) value: Option<String>,
    pub(crate) sequence: Option<Vec<String>>,
    pub(crate) routes: Vec<RouteReport>,
    pub(crate) coefficients: Option<Vec<String>>,
    pub(crate) kappa: Option<Vec<String>>,
    pub(crate) cell: Option<String>,
    pub(crate) range: Option<String>,
    pub(crate) notes: Vec<String>,
    #[serde(skip)]
    pub(crate) has_mismatch: bool,
}

#[derive(Debug, Serialize)]
pub(crate) struct RouteReport {
    pub(crate) name: &'static str,
    pub(crate) value: Option<String>,
}

impl Report {
    pub(crate) fn new(
        view: &dyn View,
        outcome: Outcome,
        selection: &Selection,
        link: String,
    ) -> Self {
        let has_mismatch = outcome.has_mismatch();
        let value = outcome.value(view).map(|value| exact(&value));
        let sequence = outcome.sequence(view);
        let Outcome { check, appendix } = outcome;
        let mut notes = check.notes();
        notes.extend(appendix.notes);
        let printing = Budget::new(PRINTING_WORK);
        let mut print = |what: &str, values: Option<Result<Vec<Value>>>| {
            let paid = values?.and_then(|values| {
                printing
                    .charge(values.iter().map(printing_cost).sum())
                    .map(|()| values)
            });
            let printed = paid.map(|values| values.iter().map(exact).collect::<Vec<_>>());
            printed
                .map_err(|error| notes.push(format!("The {what} was left out: {error}.")))
                .ok()
        };
        let mut print_one = |what: &str, value: Option<Result<Value>>| {
            print(what, value.map(|value| value.map(|value| vec![value])))?.pop()
        };
        let vector = view.vector();
        let budget = Budget::new(SELECTION_WORK);
        let cell = print_one(
            "cell",
            vector
                .zip(selection.cell.as_ref())
                .map(|(vector, index)| vector.entry(index, &budget)),
        );
        let range = print_one(
            "range",
            vector
                .zip(selection.range.as_ref())
                .map(|(vector, (first, last))| vector.range(first, last, &budget)),
        );

        let route_text = |found: &Value| check.text_of(found, value.as_deref());
        let routes = check
            .routes
            .iter()
            .map(|route| RouteReport {
                name: route.name,
                value: route.outcome.as_ref().ok().map(route_text),
            })
            .collect();
        Self {
            link,
            length: vector.map(|vector| vector.length().to_string()),
            value,
            sequence: print("sequence", sequence.map(Ok)),
            routes,
            coefficients: print("list of coefficients", appendix.coefficients.map(Ok)),
            kappa: print("row of κ", appendix.kappa.map(Ok)),
            cell,
            range,
            notes,
            has_mismatch,
        }
    }

    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub(crate) fn to_text(&self) -> String {
        let joined = |list: &Option<Vec<String>>| list.as_ref().map(|items| items.join(", "));
        let mut lines = vec![
            ("length", self.length.clone()),
            ("value", self.value.clone()),
        ];
        lines.extend(self.routes.iter().map(|route| {
            (
                route.name,
                Some(
                    route
                        .value
                        .clone()
                        .unwrap_or_else(|| "(left out)".to_owned()),
                ),
            )
        }));
        lines.extend([
            ("sequence", joined(&self.sequence)),
            ("coefficients", joined(&self.coefficients)),
            ("kappa", joined(&self.kappa)),
        ]);
        lines.extend([("cell", self.cell.clone()), ("range", self.range.clone())]);
        lines.extend(self.notes.iter().map(|note| ("note", Some(note.clone()))));
        lines.push(("link", Some(self.link.clone())));
        lines
            .into_iter()
            .filter_map(|(name, text)| Some((name, text?)))
            .fold(String::new(), |mut all, (name, text)| {
                let _ = writeln!(all, "{name:<13}{text}");
                all
            })
    }
}

/// Turning a number into decimal digits costs more than its length.
fn printing_cost(value: &Value) -> u64 {
    value
        .terms()
        .iter()
        .map(|term| term.coefficient.bits() / 64 + 1)
        .map(|words| 60 * words * words.isqrt())
        .sum()
}
