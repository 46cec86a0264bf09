//! What a view comes to, once its routes have run.

use super::{Appendix, Terms, View};
use crate::algebra::{Budget, MILLION, Number, Value};
use crate::link::FieldError;
use crate::syntax::Diagnostic;
use crate::verify::{Check, Progress};

const APPENDIX_WORK: u64 = 1500 * MILLION;
pub(crate) const SELECTION_WORK: u64 = 3000 * MILLION;

/// The slow half of a view's answer.
pub(crate) struct Outcome {
    pub(crate) check: Check,
    pub(crate) terms: Option<Terms>,
    pub(crate) appendix: Appendix,
    /// See [`View::inexact_value`].
    pub(super) inexact: Option<Result<Number, (&'static str, Diagnostic)>>,
}

impl Outcome {
    pub(crate) fn of(view: &dyn View) -> Self {
        Self::begin(view).solved(view).checked(view, &mut |_, _| {})
    }

    /// Only the recurrence, which is quick.
    pub(crate) fn begin(view: &dyn View) -> Self {
        let check = view.first_check();
        Self {
            terms: view.terms(&check),
            check,
            appendix: Appendix::default(),
            inexact: view.inexact_value(),
        }
    }

    /// With the appendix, and so with all that the answer says.
    pub(crate) fn solved(self, view: &dyn View) -> Self {
        let terms = self.terms.as_ref().map_or(&[][..], |terms| &terms.numbers);
        Self {
            appendix: view.appendix(terms, &Budget::new(APPENDIX_WORK)),
            ..self
        }
    }

    /// With the routes that go term by term. They only confirm the answer, so they come last.
    pub(crate) fn checked(mut self, view: &dyn View, progress: &mut Progress) -> Self {
        if let Some(theorem) = view.theorem() {
            self.check.finish(theorem, progress);
        }
        self
    }

    /// Fails if a late step showed the inputs to be at fault.
    pub(crate) fn accepted(self) -> Result<Self, FieldError> {
        let of_terms = self.terms.as_ref().and_then(|terms| terms.refusal.clone());
        match of_terms.or(self.inexact.clone().and_then(Result::err)) {
            Some((key, diagnostic)) => Err(FieldError::new(key, diagnostic)),
            None => Ok(self),
        }
    }

    pub(crate) fn has_mismatch(&self) -> bool {
        self.check.has_mismatch() || self.appendix.has_mismatch
    }

    /// The value of a view: by its routes, or else the sum of its vector.
    pub(crate) fn value(&self, view: &dyn View) -> Option<Value> {
        match view.vector().filter(|_| view.theorem().is_none()) {
            Some(vector) => vector.sum(&Budget::new(SELECTION_WORK)).ok(),
            None => self.check.value().cloned(),
        }
    }

    /// The value if it is exact, and else the last term between bounds.
    pub(crate) fn number(&self, view: &dyn View) -> Option<Number> {
        let last = || {
            self.terms
                .as_ref()
                .filter(|terms| terms.is_whole)?
                .numbers
                .last()
                .filter(|last| last.as_exact().is_none())
                .cloned()
        };
        self.value(view)
            .map(Number::Exact)
            .or_else(last)
            .or(self.inexact.clone().and_then(Result::ok))
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let of_terms = self.terms.iter().flat_map(|terms| &terms.notes).cloned();
        of_terms.chain(self.notes_of_routes()).collect()
    }

    pub(super) fn notes_of_routes(&self) -> Vec<String> {
        // Where the terms go on between bounds, or end, their own note says it all.
        let is_said = self.terms.as_ref().is_some_and(|terms| {
            terms.refusal.is_some()
                || terms.needs_numbers
                || terms.numbers.iter().any(|term| term.as_exact().is_none())
        });
        if is_said || self.inexact.is_some() {
            Vec::new()
        } else {
            self.check.notes()
        }
    }
}
