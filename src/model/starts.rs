//! Where a rule starts, and which starting values it lacks.

use super::class::Class;
use super::error::{Fault, StepError};
use super::rule::Rule;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Exact, Failure, TermId, Undefined};

/// How many indices are looked through for missing values.
const SEARCHED: i64 = 200;
const SEARCH_WORK: u64 = 10 * MILLION;
/// A rule whose terms stay the same for this long has not got going.
const IDLE_TERMS: usize = 8;

/// How far the search for missing values has come.
struct Progress {
    is_before_first_step: bool,
    has_stand_ins: bool,
    is_within_order: bool,
    /// Whether a sum over the history is still empty, as at the 0 of an average.
    has_no_history: bool,
}

impl Rule {
    /// Whether it begins by itself at 1 and not at 0, as "a(n) = n² for n ≥ 1" does.
    pub(crate) fn begins_at_one(&self) -> bool {
        let budget = Budget::new(SEARCH_WORK);
        let step = |index| self.step(&Exact::without_terms(&budget), index).map(drop);
        matches!(
            step(0),
            Err(StepError {
                fault: Fault::NoCase,
                ..
            })
        ) && step(1).is_ok()
    }

    /// The early indices at which the rule needs a value that nothing gives.
    pub(crate) fn missing_starts(&self) -> Vec<i64> {
        let search = || {
            let lacking = self.without_value();
            if lacking.is_empty() {
                self.idle_start().into_iter().collect()
            } else {
                lacking
            }
        };
        self.missing_starts.get_or_init(search).clone()
    }

    /// The terms from the base to an early index.
    pub(super) fn terms_up_to(&self, last: i64, budget: &Budget) -> Option<Vec<Value>> {
        if last - self.base() > SEARCHED {
            return None;
        }
        let mut terms = Vec::new();
        for _ in self.base()..=last {
            terms.push(self.next_term(&terms, budget).ok()?);
        }
        Some(terms)
    }

    /// The next term after those from the base on.
    fn next_term(&self, known: &[Value], budget: &Budget) -> Result<Value, StepError> {
        let index = self.base() + known.len() as i64;
        if let Some(stated) = self.stated(index) {
            return Ok(stated.clone());
        }
        let terms = |term: TermId| {
            let at = usize::try_from(term.index.n - self.base()).ok();
            at.and_then(|at| known.get(at).cloned())
                .or_else(|| self.given(term, budget))
        };
        Ok(self
            .step(
                &Exact {
                    budget,
                    terms: &terms,
                },
                index,
            )?
            .value)
    }

    /// The search goes on past each with a value that stands in for it.
    fn without_value(&self) -> Vec<i64> {
        let budget = Budget::new(SEARCH_WORK);
        let base = self.base();
        let order = self
            .equations()
            .iter()
            .map(|equation| equation.order)
            .max()
            .unwrap_or(0);
        let period = self
            .equations()
            .iter()
            .map(|equation| equation.newest.stride)
            .max()
            .unwrap_or(1);
        let mut known = Vec::new();
        let mut lacking = Vec::new();
        let mut computed = 0;
        for index in base..base + SEARCHED {
            let progress = Progress {
                is_before_first_step: computed == 0,
                has_stand_ins: !lacking.is_empty(),
                is_within_order: index - base < order,
                has_no_history: index == base && matches!(self.class(), Class::History),
            };
            let term = self.next_term(&known, &budget);
            match &term {
                Ok(_) if self.stated(index).is_some() => {}
                Ok(_) => computed += 1,
                // A term may only seem unknown, because no work was left to look it up.
                Err(_) if budget.has_run_out() => return lacking,
                Err(error) if needs_start(error, &progress) => lacking.push(index),
                Err(_) => return lacking,
            }
            if computed > 2 * period + order {
                return lacking;
            }
            known.push(term.unwrap_or(Value::ONE));
        }
        // A rule that never gets going is at fault itself, unless it reaches very far back.
        if computed == 0 && order < SEARCHED {
            Vec::new()
        } else {
            lacking
        }
    }

    /// Without its start, Catalan's sum is empty at first, and then gives 0 for ever. The start is
    /// missing where such an empty step leaves all later terms the same, and another value there
    /// would not.
    fn idle_start(&self) -> Option<i64> {
        let budget = Budget::new(SEARCH_WORK);
        let continued = |mut known: Vec<Value>, length: usize| {
            while known.len() < length {
                known.push(self.next_term(&known, &budget).ok()?);
            }
            Some(known)
        };
        let is_empty_step = |index: i64| {
            let step = self.step(&Exact::without_terms(&budget), index);
            self.stated(index).is_none()
                && step
                    .is_ok_and(|solved| solved.equation.is_recursive() && solved.has_empty_series)
        };
        (0..IDLE_TERMS)
            .map(|at| self.base() + at as i64)
            .filter(|&index| is_empty_step(index))
            .find(|&index| {
                let at = self.position(index);
                let Some(terms) = continued(Vec::new(), at + IDLE_TERMS) else {
                    return false;
                };
                let is_idle = terms[at..].iter().all(|term| *term == terms[at])
                    && [Value::ZERO, Value::ONE].contains(&terms[at]);
                let other = [&terms[..at], &[Value::integer(2)]].concat();
                is_idle
                    && continued(other, at + IDLE_TERMS)
                        .is_some_and(|others| others[at + 1..] != terms[at + 1..])
            })
    }
}

fn needs_start(error: &StepError, progress: &Progress) -> bool {
    match &error.fault {
        _ if error.leaves_exact_numbers() => false,
        Fault::Undetermined => true,
        Fault::Unsolvable => progress.has_stand_ins || progress.is_within_order,
        Fault::Contradiction | Fault::Circle(_) | Fault::Bottomless => false,
        Fault::NoCase => progress.is_before_first_step,
        Fault::Undefined(Failure {
            reason: Undefined::UnknownTerm(_) | Undefined::NotLinear | Undefined::EmptyRange,
            ..
        }) => progress.is_before_first_step || progress.is_within_order,
        Fault::Undefined(_) => progress.is_within_order || progress.has_no_history,
    }
}
