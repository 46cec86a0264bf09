//! Everything that is computed for a scene, as exact text.

use std::fmt::Write;

use serde::Serialize;

use super::report_of_several::{SystemReport, TableReport};
use super::{Judged, Outcome, SELECTION_WORK, Solved, SolvedAtPowers, Terms, View};
use crate::algebra::{Budget, MILLION, Number, Result, Value};
use crate::link::Selection;
use crate::markup::Math;
use crate::markup::decimal::{self, DIGITS, Decimal};
use crate::markup::value::{brief, exact};

const PRINTING_WORK: u64 = 4000 * MILLION;

/// What does not apply or was left out is `None`.
#[derive(Debug, Serialize)]
pub(crate) struct Report {
    pub(crate) link: String,
    pub(crate) length: Option<String>,
    pub(crate) value: Option<String>,
    pub(crate) decimal: Option<String>,
    pub(crate) rule: Option<String>,
    pub(crate) first: Option<String>,
    pub(crate) sequence: Option<Vec<String>>,
    pub(crate) solution: Option<Solved>,
    pub(crate) general_solution: Option<Solved>,
    pub(crate) solution_at_powers: Option<SolvedAtPowers>,
    pub(crate) growth: Option<String>,
    pub(crate) claim: Option<Judged>,
    pub(crate) first_passage: Option<String>,
    pub(crate) generating_function: Option<String>,
    #[serde(flatten)]
    pub(crate) system: SystemReport,
    pub(crate) table: Option<TableReport>,
    pub(crate) routes: Vec<RouteReport>,
    pub(crate) coefficients: Option<Vec<String>>,
    pub(crate) kappa: Option<Vec<String>>,
    pub(crate) cell: Option<String>,
    pub(crate) range: Option<String>,
    pub(crate) notes: Vec<String>,
    #[serde(skip)]
    pub(crate) has_mismatch: bool,
    /// For the text: the value and the sequence in decimals, where those say something new.
    #[serde(skip)]
    in_decimals: [Option<String>; 2],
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
        let number = outcome.number(view);
        let value = number.as_ref().and_then(Number::as_exact).map(exact);
        let mut notes = outcome.notes();
        let Outcome {
            check,
            terms,
            appendix,
            ..
        } = outcome;
        let sequence = terms.as_ref().and_then(Terms::values);
        notes.extend(appendix.summaries);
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

        // Printing is slow, so routes that agree share the text of the value.
        let route_text = |found: &Value| {
            value
                .clone()
                .filter(|_| Some(found) == check.value())
                .unwrap_or_else(|| exact(found))
        };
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
            decimal: number
                .as_ref()
                .and_then(|number| Decimal::of(number, DIGITS))
                .map(|decimal| decimal.scientific()),
            in_decimals: [
                number.and_then(|number| in_decimals(&[number])),
                terms
                    .as_ref()
                    .filter(|terms| terms.sparse_indices.is_none())
                    .and_then(|terms| in_decimals(&terms.numbers)),
            ],
            rule: appendix.rule,
            solution: appendix.solved,
            general_solution: appendix.general,
            solution_at_powers: appendix.at_powers,
            growth: appendix.growth,
            claim: appendix.claim,
            first_passage: appendix.first_passage,
            generating_function: appendix.generating_function,
            first: terms.as_ref().map(|terms| terms.first.to_string()),
            sequence: print("sequence", sequence.map(Ok)),
            system: terms
                .zip(appendix.system)
                .map(|(terms, system)| {
                    SystemReport::new(&terms, system, &mut |values| {
                        print("list of one sequence", Some(Ok(values)))
                    })
                })
                .unwrap_or_default(),
            table: appendix.table.as_ref().map(TableReport::new),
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
            ("rule", self.rule.clone()),
            ("length", self.length.clone()),
            ("value", self.value.clone()),
            ("decimal", self.in_decimals[0].clone()),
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
            ("first", self.rule.as_ref().and(self.first.clone())),
            ("sequence", joined(&self.sequence)),
            ("decimals", self.in_decimals[1].clone()),
            ("solution", self.solution.as_ref().map(with_range)),
            ("general", self.general_solution.as_ref().map(with_range)),
            ("at powers", self.solution_at_powers.as_ref().map(with_base)),
            ("growth", self.growth.clone()),
            ("claim", self.claim.as_ref().map(with_index)),
            ("passes at", self.first_passage.clone()),
            ("generating", self.generating_function.clone()),
            ("coefficients", joined(&self.coefficients)),
            ("kappa", joined(&self.kappa)),
        ]);
        let several = self
            .system
            .lines()
            .into_iter()
            .chain(self.table.iter().flat_map(TableReport::lines));
        lines.extend(several.map(|(name, text)| (name, Some(text))));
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

pub(super) fn with_range(Solved { formula, from, .. }: &Solved) -> String {
    format!("{formula} for n >= {from}")
}

fn with_base(
    SolvedAtPowers {
        base,
        formula,
        from,
    }: &SolvedAtPowers,
) -> String {
    format!("{formula} for n = {base}^k >= {from}")
}

fn with_index(Judged { verdict, at }: &Judged) -> String {
    match at {
        Some(index) => format!("{verdict} at n = {index}"),
        None => (*verdict).to_owned(),
    }
}

/// `None` if all are whole or hold symbols.
fn in_decimals(numbers: &[Number]) -> Option<String> {
    let decimals: Vec<Option<Math>> = numbers
        .iter()
        .map(|number| decimal::beside(number, DIGITS))
        .collect();
    let written = |(decimal, number): (&Option<Math>, &Number)| {
        decimal
            .clone()
            .or_else(|| number.as_exact().map(|value| brief(value, 40)))
            .unwrap_or_default()
            .plain()
    };
    decimals.iter().any(Option::is_some).then(|| {
        decimals
            .iter()
            .zip(numbers)
            .map(written)
            .collect::<Vec<_>>()
            .join(", ")
    })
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
