//! The result of a scene as the page shows it: the value by each route, the sequence, the slow
//! cards.

use serde::{Deserialize, Serialize};

use super::{Listing, Reply};
use crate::algebra::{Number, Value};
use crate::document::{Card, Outcome, View, shown_number};
use crate::markup::Math;
use crate::markup::value::{self, Shown};
use crate::verify::Theorem;

/// A shorter vector is done too soon for an early result to be seen.
const QUICK_BITS: u64 = 12;
const PROGRESS_STEP: f64 = 0.04;
/// In characters. A longer text would take the page's memory.
const LONGEST_RESULT: usize = 8_000_000;
const UNPRINTED: &str = "The value is too long to show in full. The report as JSON has it.";

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Results {
    pub(crate) headline: String,
    pub(crate) name: Math,
    /// `None` if it was left out.
    pub(crate) value: Option<Shown>,
    /// The last term with its name, where that is not the value.
    pub(crate) last_term: Option<(Math, Shown)>,
    /// Whether the view has a value at all, known or not.
    pub(crate) has_value: bool,
    pub(crate) has_vector: bool,
    pub(crate) routes: Vec<RouteLine>,
    pub(crate) sequence: Option<Listing>,
    pub(crate) solution: Option<Card>,
    pub(crate) cards: Vec<Card>,
    pub(crate) notes: Vec<String>,
    pub(crate) has_mismatch: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct RouteLine {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) effort: String,
    /// A short form; `None` if the route was left out.
    pub(crate) value: Option<Math>,
    /// The exact text, if it is not that of the result.
    pub(crate) own_text: Option<String>,
    pub(crate) is_confirmed: bool,
}

impl Results {
    /// Runs all routes. The recurrence's value and the progress of the others are sent ahead if they
    /// may take a while.
    pub(super) fn reach(
        view: &dyn View,
        decimals_first: bool,
        early: &mut dyn FnMut(Reply),
    ) -> Self {
        let outcome = Outcome::begin(view);
        let is_long = |theorem: &Theorem| theorem.vector.length().bits() > QUICK_BITS;
        if view.theorem().is_some_and(is_long) && outcome.number(view).is_some() {
            early(Reply::Results(Box::new(Self::so_far(
                view,
                &outcome,
                decimals_first,
            ))));
        }
        let mut reported = 0.0;
        let outcome = outcome.finish(view, &mut |task, share| {
            if !(reported..reported + PROGRESS_STEP).contains(&share) {
                reported = share;
                early(Reply::Progress(task.to_owned(), share));
            }
        });
        let has_mismatch = outcome.has_mismatch();
        let so_far = Self::so_far(view, &outcome, decimals_first);
        let mut notes = [so_far.notes.clone(), outcome.notes()].concat();
        notes.extend(
            outcome
                .appendix
                .notes
                .iter()
                .filter(|_| view.vector().is_some())
                .cloned(),
        );
        let headline = outcome
            .appendix
            .headline
            .or(has_mismatch.then_some("The routes disagree"));
        let headline = headline.map_or(so_far.headline, str::to_owned);
        Self {
            headline,
            solution: outcome.appendix.solution,
            cards: outcome.appendix.cards,
            notes,
            has_mismatch,
            ..so_far
        }
    }

    fn so_far(view: &dyn View, outcome: &Outcome, decimals_first: bool) -> Self {
        let check = &outcome.check;
        let names = view.names();
        let number = outcome.number(view);
        let exact = number.as_ref().and_then(Number::as_exact);
        let text = |found: &Value| value::exact_within(found, LONGEST_RESULT);
        let value = number.as_ref().map(|number| {
            let mut shown = shown_number(number);
            if shown.exact.is_empty() {
                shown.exact = exact.and_then(text).unwrap_or_default();
            }
            if decimals_first {
                shown.decimal_first()
            } else {
                shown
            }
        });
        let is_unprinted =
            exact.is_some() && value.as_ref().is_some_and(|value| value.exact.is_empty());
        let routes = check.routes.iter().map(|route| RouteLine {
            name: route.name.to_owned(),
            title: route.title.to_owned(),
            effort: route.effort.clone(),
            value: route
                .outcome
                .as_ref()
                .ok()
                .map(|found| value::summary(found, 13)),
            own_text: route
                .outcome
                .as_ref()
                .ok()
                .filter(|&found| Some(found) != exact)
                .and_then(text),
            is_confirmed: check.confirms(route),
        });
        let sequence = outcome
            .terms
            .as_ref()
            .map(|terms| Listing::new(terms, decimals_first));
        let headline = match check
            .routes
            .iter()
            .filter(|route| check.confirms(route))
            .count()
        {
            3 => "Three routes, one value",
            2 => "Two routes, one value",
            _ => "The value",
        };
        Self {
            headline: headline.to_owned(),
            last_term: view.last_term().zip(
                outcome
                    .terms
                    .as_ref()
                    .filter(|terms| terms.is_whole)
                    .and_then(|terms| terms.numbers.last().map(shown_number)),
            ),
            name: names.value,
            // A number between bounds has no exact routes to compare.
            routes: routes
                .filter(|_| number.is_none() || exact.is_some())
                .collect(),
            value,
            has_value: view.vector().is_some() || view.recurrence().is_some(),
            has_vector: view.vector().is_some(),
            sequence,
            solution: None,
            cards: Vec::new(),
            notes: is_unprinted
                .then(|| UNPRINTED.to_owned())
                .into_iter()
                .collect(),
            has_mismatch: false,
        }
    }
}
