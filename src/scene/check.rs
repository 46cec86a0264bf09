//! Runs the routes of a view, each within its own budget, and compares them.

use num_bigint::BigUint;

use super::View;
use crate::algebra::MILLION;
use crate::algebra::{ArithmeticError, Budget, Result, Sum, Value, integer};
use crate::markup::{counted, value};
use crate::paper::{Sink, Theorem, small};

const RECURRENCE_WORK: u64 = 1000 * MILLION;
const LISTING_WORK: u64 = 4000 * MILLION;
const SAMPLE_WORK: u64 = 300 * MILLION;
/// The longest vector that is listed term by term.
const LONGEST_LISTED: u32 = 1 << 21;
const SAMPLE_SIZE: usize = 32;
const ENTRY_COST: u64 = 15;
/// A listing looks at its budget and reports after this many entries.
const ENTRIES_PER_LOOK: u32 = 4096;

/// Told what is being computed, and what share of it is done.
pub(crate) type Progress<'a> = dyn FnMut(&str, f64) + 'a;

pub(crate) struct Route {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// How much work it is.
    pub(crate) effort: String,
    /// The value, or why it was left out.
    pub(crate) outcome: Result<Value, String>,
}

#[derive(Default)]
pub(crate) struct Check {
    pub(crate) routes: Vec<Route>,
    /// How many sampled entries were compared, and how many of them differed.
    pub(crate) sample: Option<(usize, usize)>,
}

impl Check {
    /// The quick route, which gives the page something to show while the others run.
    pub(crate) fn begin(view: &dyn View) -> Self {
        let outcome = view
            .theorem()
            .and_then(|theorem| theorem.recurrence(&Budget::new(RECURRENCE_WORK)));
        let route = outcome.map(|outcome| Route {
            name: "recurrence",
            title: "Recurrence",
            effort: counted(view.names().steps, "step", "steps"),
            outcome: outcome.map_err(|error| error.to_string()),
        });
        Self {
            routes: route.into_iter().collect(),
            sample: None,
        }
    }

    /// The routes that go term by term, or a sample in their place.
    pub(crate) fn finish(&mut self, view: &dyn View, progress: &mut Progress) {
        let Some(theorem) = view.theorem() else {
            return;
        };
        let count = value::whole(theorem.length());
        let plural = |one, many| {
            if *theorem.length() == 1u8.into() {
                one
            } else {
                many
            }
        };
        let listings: [(_, _, _, Listing); 2] = [
            (
                "vector",
                "Recursive vector",
                plural("entry", "entries"),
                |theorem, sink, budget| theorem.list_vector(sink, budget),
            ),
            (
                "closed-form",
                "Closed form",
                plural("term", "terms"),
                |theorem, sink, budget| theorem.list_terms(sink, budget),
            ),
        ];
        // What was too large for the recurrence, or for one listing, is so for the next.
        let mut hopeless = self
            .routes
            .iter()
            .find_map(|route| route.outcome.clone().err());
        for (name, title, noun, listing) in listings {
            let outcome = match &hopeless {
                _ if *theorem.length() > LONGEST_LISTED.into() => {
                    Err(format!("{count} entries are too many to list"))
                }
                Some(reason) => Err(reason.clone()),
                None => {
                    total(theorem, listing, &mut |share| progress(title, share)).map_err(|error| {
                        hopeless = (error == ArithmeticError::TooLarge).then(|| error.to_string());
                        error.to_string()
                    })
                }
            };
            self.routes.push(Route {
                name,
                title,
                effort: format!("{count} {noun}"),
                outcome,
            });
        }
    }

    /// Compares the definition with the closed form on entries spread over the vector, if either was left out.
    pub(crate) fn take_sample(&mut self, view: &dyn View) {
        let is_whole = self
            .routes
            .iter()
            .rev()
            .take(2)
            .all(|route| route.outcome.is_ok());
        let Some(theorem) = view.theorem().filter(|_| !is_whole) else {
            return;
        };
        let budget = Budget::new(SAMPLE_WORK);
        // In sparse vectors blind picks would compare only zeros, so three in four are steered.
        let moved = |(number, index): (usize, BigUint)| {
            if number % 4 == 3 {
                index
            } else {
                view.unmasked(index)
            }
        };
        let mut indices: Vec<BigUint> = Vec::new();
        for index in scattered(theorem.length())
            .take(SAMPLE_SIZE)
            .enumerate()
            .map(moved)
        {
            if !indices.contains(&index) {
                indices.push(index);
            }
        }
        let differs = |index: &BigUint| {
            Some(theorem.entry(index, &budget).ok()? != theorem.term(index, &budget).ok()?)
        };
        let verdicts: Vec<bool> = indices.iter().map_while(differs).collect();
        self.sample = (!verdicts.is_empty()).then(|| {
            (
                verdicts.len(),
                verdicts.iter().filter(|differs| **differs).count(),
            )
        });
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.routes
            .iter()
            .filter_map(|route| route.outcome.as_ref().ok())
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        self.values().next()
    }

    /// The exact text of what a route found. Printing is slow, so routes that agree share the text of the value.
    pub(crate) fn text_of(&self, found: &Value, value_text: Option<&str>) -> String {
        value_text
            .filter(|_| Some(found) == self.value())
            .map_or_else(|| value::exact(found), str::to_owned)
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
            || self.sample.is_some_and(|(_, differing)| differing > 0)
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let left_out = |routes: &[Route]| {
            let titles: Vec<String> = routes
                .iter()
                .map(|route| route.title.to_ascii_lowercase())
                .collect();
            let verb = if routes.len() > 1 { "were" } else { "was" };
            routes[0].outcome.as_ref().err().map(|reason| {
                format!(
                    "The {} {verb} left out: {reason}.",
                    titles.join(" and the ")
                )
            })
        };
        let sample = self.sample.map(|(size, differing)| {
            let comparison = if differing == 0 {
                "agree".to_owned()
            } else {
                format!("differ in {differing}")
            };
            format!(
                "On a sample of {}, the vector’s definition and the closed form {comparison}.",
                counted(size, "entry", "entries")
            )
        });
        self.routes
            .chunk_by(|one, next| one.outcome == next.outcome)
            .filter_map(left_out)
            .chain(sample)
            .collect()
    }
}

/// The closed-form route alone.
pub(crate) fn closed_form_total(theorem: &dyn Theorem) -> Result<Value> {
    total(
        theorem,
        |theorem, sink, budget| theorem.list_terms(sink, budget),
        &mut |_| {},
    )
}

type Listing = fn(&dyn Theorem, &mut Sink, &Budget) -> Result<()>;

fn total(theorem: &dyn Theorem, listing: Listing, progress: &mut dyn FnMut(f64)) -> Result<Value> {
    let (budget, length) = (Budget::new(LISTING_WORK), small(theorem.length()));
    let mut sums = vec![Sum::default(); theorem.block_count()];
    let block_bits = if sums.len() > 1 {
        (length / sums.len() as u64).ilog2()
    } else {
        u64::BITS - 1
    };
    let (mut until_look, mut furthest) = (ENTRIES_PER_LOOK, 0.0f64);
    let mut sink = |index: u64, entry: &Value| {
        until_look -= 1;
        if until_look == 0 {
            until_look = ENTRIES_PER_LOOK;
            budget.charge(ENTRY_COST * u64::from(ENTRIES_PER_LOOK))?;
            furthest = furthest.max(index as f64 / length as f64);
            // Give up early on what would need several times the budget.
            if budget.spent_share() > 0.05 + 3.0 * furthest {
                return Err(ArithmeticError::OutOfWork);
            }
            progress(furthest.max(budget.spent_share()));
        }
        sums[(index >> block_bits) as usize].add(entry, &budget)
    };
    listing(theorem, &mut sink, &budget)?;
    let sums: Vec<Value> = sums
        .into_iter()
        .map(|sum| sum.finish(&budget))
        .collect::<Result<_>>()?;
    theorem.total(&sums, &budget)
}

/// Indices that are the same on every run, and whose digits follow no pattern that a layer could share.
fn scattered(length: &BigUint) -> impl Iterator<Item = BigUint> {
    let modulus = integer::power_of_two(length.bits() as usize + 64) + 1u8;
    let multiplier = BigUint::from(3u8).pow(length.bits() as u32 + 64) % &modulus;
    let states = std::iter::successors(Some(multiplier.clone()), move |state| {
        Some(state * &multiplier % &modulus)
    });
    states.map(move |state| state % length)
}
