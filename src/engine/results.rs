//! The result of a scene as the page shows it: the value by each route, the sequence, the slow
//! cards.

use serde::{Deserialize, Serialize};

use super::Reply;
use crate::algebra::{Magnitude, Value};
use crate::document::{Card, Outcome, View, shown};
use crate::markup::Math;
use crate::markup::value::{self, Shown};

/// Of a longer sequence, this many first terms are listed, and the last.
const LISTED_TERMS: usize = 16;
/// A shorter vector is done too soon for an early result to be seen.
const QUICK_BITS: u64 = 12;
const PROGRESS_STEP: f64 = 0.04;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Results {
    pub(crate) headline: String,
    pub(crate) name: Math,
    /// `None` if it was left out.
    pub(crate) value: Option<Shown>,
    pub(crate) has_vector: bool,
    pub(crate) routes: Vec<RouteLine>,
    pub(crate) sequence: Option<Sequence>,
    pub(crate) cards: Vec<Card>,
    pub(crate) notes: Vec<String>,
    pub(crate) has_mismatch: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct RouteLine {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) effort: String,
    /// A short form and the exact text; `None` if the route was left out.
    pub(crate) value: Option<(Math, String)>,
    pub(crate) is_confirmed: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Sequence {
    /// The number of its first term.
    pub(crate) first: usize,
    /// `None` stands for terms that are not listed.
    pub(crate) terms: Vec<Option<Shown>>,
    /// For the plot, if all terms are real; `None` in it is a zero.
    pub(crate) sizes: Option<Vec<Option<Magnitude>>>,
}

impl Sequence {
    fn new(first: usize, values: &[Value], is_whole: bool) -> Self {
        let show =
            |value: &Value| Some(Shown::new(value, if value.has_symbols() { 60 } else { 24 }));
        let listed = if values.len() > LISTED_TERMS + 2 {
            LISTED_TERMS
        } else {
            values.len()
        };
        let mut terms: Vec<Option<Shown>> = values[..listed].iter().map(show).collect();
        terms.extend(
            values[listed..]
                .last()
                .into_iter()
                .flat_map(|last| [None, show(last)]),
        );
        terms.extend((!is_whole).then_some(None));
        Self {
            first,
            terms,
            sizes: values.iter().map(Value::size).collect(),
        }
    }
}

impl Results {
    /// Runs all routes. The recurrence's value and the progress of the others are sent ahead.
    pub(super) fn reach(view: &dyn View, early: &mut dyn FnMut(Reply)) -> Self {
        let outcome = Outcome::begin(view);
        if view
            .theorem()
            .is_some_and(|theorem| theorem.vector.length().bits() > QUICK_BITS)
            && outcome.check.value().is_some()
        {
            early(Reply::Results(Box::new(Self::so_far(view, &outcome))));
        }
        let mut reported = 0.0;
        let outcome = outcome.finish(view, &mut |task, share| {
            if !(reported..reported + PROGRESS_STEP).contains(&share) {
                reported = share;
                early(Reply::Progress(task.to_owned(), share));
            }
        });
        let has_mismatch = outcome.has_mismatch();
        let mut notes = outcome.check.notes();
        notes.extend(
            outcome
                .appendix
                .notes
                .iter()
                .filter(|_| view.vector().is_some())
                .cloned(),
        );
        let so_far = Self::so_far(view, &outcome);
        let headline = outcome
            .appendix
            .headline
            .or(has_mismatch.then_some("The routes disagree"));
        let headline = headline.map_or(so_far.headline, str::to_owned);
        Self {
            headline,
            cards: outcome.appendix.cards,
            notes,
            has_mismatch,
            ..so_far
        }
    }

    fn so_far(view: &dyn View, outcome: &Outcome) -> Self {
        let check = &outcome.check;
        let names = view.names();
        let value = outcome.value(view).as_ref().map(shown);
        let exact =
            |found: &Value| check.text_of(found, value.as_ref().map(|value| value.exact.as_str()));
        let routes = check.routes.iter().map(|route| RouteLine {
            name: route.name.to_owned(),
            title: route.title.to_owned(),
            effort: route.effort.clone(),
            value: route
                .outcome
                .as_ref()
                .ok()
                .map(|found| (value::summary(found, 13), exact(found))),
            is_confirmed: check.confirms(route),
        });
        let sequence = view
            .theorem()
            .and_then(|theorem| theorem.known_terms())
            .map(|values| Sequence::new(names.sequence_from, &values, check.has_whole_sequence()));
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
            name: names.value,
            routes: routes.collect(),
            value,
            has_vector: view.vector().is_some(),
            sequence,
            cards: Vec::new(),
            notes: Vec::new(),
            has_mismatch: false,
        }
    }
}
