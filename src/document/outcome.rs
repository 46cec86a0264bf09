//! What a view comes to, once its routes have run.

use super::{Appendix, View};
use crate::algebra::{Budget, MILLION, Value};
use crate::verify::{Check, Progress};

const APPENDIX_WORK: u64 = 1500 * MILLION;
pub(crate) const SELECTION_WORK: u64 = 3000 * MILLION;

/// The slow half of a view's answer.
pub(crate) struct Outcome {
    pub(crate) check: Check,
    pub(crate) appendix: Appendix,
}

impl Outcome {
    pub(crate) fn of(view: &dyn View) -> Self {
        Self::begin(view).finish(view, &mut |_, _| {})
    }

    /// Only the recurrence, which is quick.
    pub(crate) fn begin(view: &dyn View) -> Self {
        Self {
            check: view.theorem().map(Check::begin).unwrap_or_default(),
            appendix: Appendix::default(),
        }
    }

    pub(crate) fn finish(mut self, view: &dyn View, progress: &mut Progress) -> Self {
        if let Some(theorem) = view.theorem() {
            self.check.finish(theorem, progress);
        }
        progress("Tables", 1.0);
        Self {
            appendix: view.appendix(&Budget::new(APPENDIX_WORK)),
            ..self
        }
    }

    pub(crate) fn has_mismatch(&self) -> bool {
        self.check.has_mismatch() || self.appendix.has_mismatch
    }

    /// The value of a view: by its routes, or else the sum of its vector.
    pub(crate) fn value(&self, view: &dyn View) -> Option<Value> {
        match view.theorem() {
            Some(_) => self.check.value().cloned(),
            None => view.vector()?.sum(&Budget::new(SELECTION_WORK)).ok(),
        }
    }

    /// The whole sequence, if the view has one and its recurrence came to the end.
    pub(crate) fn sequence(&self, view: &dyn View) -> Option<Vec<Value>> {
        view.theorem()?
            .known_terms()
            .filter(|_| self.check.has_whole_sequence())
    }
}
