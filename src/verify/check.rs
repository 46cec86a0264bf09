//! The outcome of each route.

use num_bigint::BigUint;

use super::listing::{Listing, total};
use super::sample::Sample;
use super::{Theorem, layers};
use crate::algebra::{ArithmeticError, Budget, MILLION, Value};
use crate::markup::{counted, value};
use crate::recurrence::Recurrence;

const RECURRENCE_WORK: u64 = 1000 * MILLION;
/// The longest vector that is listed term by term.
const LONGEST_LISTED: u32 = 1 << 21;

/// Told what is being computed, and what share of it is done.
pub(crate) type Progress<'a> = dyn FnMut(&str, f64) + 'a;

/// Why a route has no value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum LeftOut {
    #[error(transparent)]
    Arithmetic(#[from] ArithmeticError),
    #[error("{} entries are too many to list", value::whole(.0))]
    TooLong(BigUint),
}

pub(crate) struct Route {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// How much work it is.
    pub(crate) effort: String,
    pub(crate) outcome: Result<Value, LeftOut>,
}

#[derive(Default)]
pub(crate) struct Check {
    pub(crate) routes: Vec<Route>,
    pub(crate) sample: Option<Sample>,
    /// An index at which the layers do not multiply to the term.
    differing_column: Option<BigUint>,
}

/// A closed form has a term for every entry. Without one, the vector has the room of both routes,
/// and its listing passes over the zeros, which are counted here.
fn is_listed(theorem: &Theorem) -> bool {
    let vector = &theorem.vector;
    match theorem.closed_form {
        Some(_) => *vector.length() <= LONGEST_LISTED.into(),
        None => {
            vector.length().bits() < u64::from(u64::BITS)
                && *vector.nonzero_count() <= (2 * LONGEST_LISTED).into()
        }
    }
}

impl Check {
    /// The quick route, which gives the page something to show while the others run.
    pub(crate) fn begin(recurrence: Option<&Recurrence>) -> Self {
        let route = recurrence.map(|recurrence| Route {
            name: "recurrence",
            title: "Recurrence",
            effort: counted(recurrence.steps, "step", "steps"),
            outcome: (recurrence.value)(&Budget::new(RECURRENCE_WORK)).map_err(LeftOut::from),
        });
        Self {
            routes: route.into_iter().collect(),
            ..Self::default()
        }
    }

    /// For a value that no recurrence steps up to.
    pub(crate) fn of_routes(routes: Vec<Route>) -> Self {
        Self {
            routes,
            ..Self::default()
        }
    }

    /// The routes that go term by term, a sample if either was left out, and the layers.
    pub(crate) fn finish(&mut self, theorem: &Theorem, progress: &mut Progress) {
        let length = theorem.vector.length();
        let plural = |one, many| {
            if theorem.vector.is_single() {
                one
            } else {
                many
            }
        };
        let by_vector: Box<Listing> = Box::new(|sink, budget| theorem.vector.list(sink, budget));
        let by_closed_form = theorem.closed_form.as_ref().map(|closed_form| {
            let listing: Box<Listing> = Box::new(|sink, budget| closed_form.list(sink, budget));
            (
                "closed-form",
                "Closed form",
                plural("term", "terms"),
                listing,
            )
        });
        let listings = [(
            "vector",
            "Recursive vector",
            plural("entry", "entries"),
            by_vector,
        )]
        .into_iter()
        .chain(by_closed_form);
        // What was too large for the recurrence, or for one listing, is so for the next.
        let mut hopeless = self
            .routes
            .iter()
            .find_map(|route| route.outcome.clone().err());
        let mut is_whole = true;
        for (name, title, noun, listing) in listings {
            let outcome = match &hopeless {
                _ if !is_listed(theorem) => Err(LeftOut::TooLong(length.clone())),
                Some(reason) => Err(reason.clone()),
                None => {
                    total(theorem, &listing, &mut |share| progress(title, share)).map_err(|error| {
                        hopeless = (error == ArithmeticError::TooLarge).then_some(error.into());
                        error.into()
                    })
                }
            };
            is_whole &= outcome.is_ok();
            self.routes.push(Route {
                name,
                title,
                effort: format!("{} {noun}", value::whole(length)),
                outcome,
            });
        }
        self.sample = (!is_whole).then(|| Sample::take(theorem)).flatten();
        self.differing_column = layers::differing_column(theorem);
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.routes
            .iter()
            .filter_map(|route| route.outcome.as_ref().ok())
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        self.values().next()
    }

    /// Whether the recurrence got to its last term.
    pub(crate) fn has_whole_sequence(&self) -> bool {
        self.routes
            .first()
            .is_some_and(|route| route.outcome.is_ok())
    }

    /// Whether another route has reached the same value as this one.
    pub(crate) fn confirms(&self, route: &Route) -> bool {
        self.values()
            .filter(|value| route.outcome.as_ref() == Ok(value))
            .count()
            > 1
    }

    pub(crate) fn has_mismatch(&self) -> bool {
        self.values().any(|value| Some(value) != self.value())
            || self
                .sample
                .as_ref()
                .is_some_and(|sample| sample.differing > 0)
            || self.differing_column.is_some()
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let left_out = |routes: &[Route]| {
            let reason = routes[0].outcome.as_ref().err()?;
            let titles: Vec<String> = routes
                .iter()
                .map(|route| route.title.to_ascii_lowercase())
                .collect();
            let verb = if routes.len() > 1 { "were" } else { "was" };
            Some(format!(
                "The {} {verb} left out: {reason}.",
                titles.join(" and the ")
            ))
        };
        let column = self.differing_column.as_ref().map(|index| {
            format!(
                "In column {} the layers do not multiply to the term of the closed form.",
                value::index(&(index + 1u8)).plain()
            )
        });
        let routes = self
            .routes
            .chunk_by(|one, next| one.outcome == next.outcome)
            .filter_map(left_out);
        routes
            .chain(self.sample.as_ref().map(Sample::note))
            .chain(column)
            .collect()
    }
}
