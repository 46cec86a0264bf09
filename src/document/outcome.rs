//! What a view comes to, once its routes have run.

use super::{Appendix, Terms, View};
use crate::algebra::{Budget, MILLION, Number, Value};
use crate::link::FieldError;
use crate::verify::{Check, Progress};

const APPENDIX_WORK: u64 = 1500 * MILLION;
pub(crate) const SELECTION_WORK: u64 = 3000 * MILLION;

/// The slow half of a view's answer.
pub(crate) struct Outcome {
    pub(crate) check: Check,
    pub(crate) terms: Option<Terms>,
    pub(crate) appendix: Appendix,
}

impl Outcome {
    pub(crate) fn of(view: &dyn View) -> Self {
        Self::begin(view).finish(view, &mut |_, _| {})
    }

    /// Only the recurrence, which is quick.
    pub(crate) fn begin(view: &dyn View) -> Self {
        let check = Check::begin(view.recurrence());
        Self {
            terms: view.terms(&check),
            check,
            appendix: Appendix::default(),
        }
    }

    pub(crate) fn finish(mut self, view: &dyn View, progress: &mut Progress) -> Self {
        if let Some(theorem) = view.theorem() {
            self.check.finish(theorem, progress);
        }
        progress("Tables", 1.0);
        Self {
            appendix: view.appendix(
                self.terms.as_ref().map_or(&[], |terms| &terms.numbers),
                &Budget::new(APPENDIX_WORK),
            ),
            ..self
        }
    }

    /// Fails if a late step showed the inputs to be at fault.
    pub(crate) fn accepted(self) -> Result<Self, FieldError> {
        match self.terms.as_ref().and_then(|terms| terms.refusal.clone()) {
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
        self.value(view).map(Number::Exact).or_else(last)
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let of_terms = self.terms.iter().flat_map(|terms| &terms.notes).cloned();
        // Where the terms go on between bounds, their own note says it all.
        let of_routes = self.check.notes().into_iter().filter(|_| {
            self.terms.as_ref().is_none_or(|terms| {
                terms.numbers.iter().all(|term| term.as_exact().is_some())
                    && terms.refusal.is_none()
            })
        });
        of_terms.chain(of_routes).collect()
    }
}
