//! What a view comes to, once its routes have run.

use super::view::Appendix;
use super::{Check, Progress, View};
use crate::algebra::MILLION;
use crate::algebra::{Budget, Value};
use crate::paper::Vector;

const FINDINGS_WORK: u64 = 1500 * MILLION;
pub(crate) const SELECTION_WORK: u64 = 3000 * MILLION;

/// The slow half of a view's answer.
pub(crate) struct Outcome {
    pub(crate) check: Check,
    pub(crate) appendix: Appendix,
}

impl Outcome {
    pub(crate) fn of(view: &dyn View) -> Self {
        Self::after(Check::begin(view), view, &mut |_, _| {})
    }

    pub(crate) fn after(mut check: Check, view: &dyn View, progress: &mut Progress) -> Self {
        check.finish(view, progress);
        check.take_sample(view);
        progress("Tables", 1.0);
        Self {
            check,
            appendix: view.appendix(&Budget::new(FINDINGS_WORK)),
        }
    }

    pub(crate) fn has_mismatch(&self) -> bool {
        self.check.has_mismatch() || self.appendix.has_mismatch
    }
}

/// The value of a view: by its routes, or else the sum of its vector.
pub(crate) fn value_of(view: &dyn View, check: &Check) -> Option<Value> {
    let sum = |vector: &dyn Vector| {
        vector
            .prefix(vector.length(), &Budget::new(SELECTION_WORK))
            .ok()
    };
    if view.theorem().is_some() {
        check.value().cloned()
    } else {
        view.vector().and_then(sum)
    }
}

/// The whole sequence, if the view has one and its recurrence came to the end.
pub(crate) fn sequence_of(view: &dyn View, check: &Check) -> Option<Vec<Value>> {
    view.theorem()?
        .sequence()
        .filter(|_| check.has_whole_sequence())
}
