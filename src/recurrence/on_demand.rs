//! The terms of a system, each computed when it is asked for and then remembered. T(27) of
//! T(n) = 9T(n/3) + n takes three steps, and never asks for T(2).

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Budget, Value, bytes_with};
use crate::eval::{Exact, TermId, Undefined};
use crate::model::{Fault, StepError, System};

/// For remembering a term, or for putting off a step that asked for one.
const VISIT_COST: u64 = 300;

#[derive(Default)]
pub(crate) struct OnDemand {
    known: BTreeMap<TermId, Value>,
    /// The terms that the system does not give, each with the step that fails on the way to it.
    lacking: BTreeMap<TermId, StepError>,
    bytes: u64,
    /// Whether an index was a fraction, and was rounded down.
    pub(crate) has_rounded: bool,
}

impl OnDemand {
    /// How many steps were taken so far.
    pub(crate) fn steps(&self) -> usize {
        self.known.len()
    }

    pub(crate) fn has_computed(&self, term: TermId) -> bool {
        self.known.contains_key(&term)
    }

    pub(crate) fn term(
        &mut self,
        system: &System,
        wanted: TermId,
        budget: &Budget,
    ) -> Result<Value, StepError> {
        // A stack of its own, since a chain of steps can be far deeper than that of the machine.
        let mut pending = vec![wanted];
        let mut is_pending = BTreeSet::from([wanted]);
        let mut last = Value::ZERO;
        while let Some(&term) = pending.last() {
            let error = match self.attempt(system, term, budget) {
                Ok(value) => {
                    last = value;
                    is_pending.remove(&term);
                    pending.pop();
                    continue;
                }
                Err(error) => error,
            };
            match error.reason() {
                // A term that waits for itself is one of a circle.
                Some(&Undefined::UnknownTerm(used))
                    if error.term == term
                        && system.may_use(term, used)
                        && is_pending.insert(used) =>
                {
                    pending.push(used)
                }
                _ => {
                    if error.is_gap() {
                        self.lacking
                            .extend(pending.into_iter().map(|term| (term, error.clone())));
                    }
                    return Err(error);
                }
            }
        }
        Ok(last)
    }

    /// From what is known already.
    fn attempt(
        &mut self,
        system: &System,
        term: TermId,
        budget: &Budget,
    ) -> Result<Value, StepError> {
        let failed = |error| StepError {
            term,
            fault: Fault::of_arithmetic(error),
        };
        if let Some(value) = system.stated(term).or(self.known.get(&term)) {
            return Ok(value.clone());
        }
        budget.charge(VISIT_COST).map_err(failed)?;
        if let Some(error) = self.lacking.get(&term) {
            return Err(error.clone());
        }
        let terms = |used: TermId| {
            let known = if system.may_use(term, used) {
                self.known.get(&used).cloned()
            } else {
                None
            };
            known.or_else(|| system.given(used, budget))
        };
        let solved = system.step(
            &Exact {
                budget,
                terms: &terms,
            },
            term,
        )?;
        let value = budget.keep(solved.value).map_err(failed)?;
        self.has_rounded |= solved.has_rounded;
        self.bytes = bytes_with(self.bytes, &value).map_err(failed)?;
        self.known.insert(term, value.clone());
        Ok(value)
    }
}
