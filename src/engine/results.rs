//! The slow sections of a scene: the answer, the terms, the working and the charts.

use std::rc::Rc;

use super::Reply;
use crate::document::{Outcome, Section, View};
use crate::markup::Notation;
use crate::verify::Theorem;

/// A shorter vector is done too soon for an early result to be seen.
const QUICK_BITS: u64 = 12;
const PROGRESS_STEP: f64 = 0.04;

/// Runs all routes. If those may take a while, the answer and their progress are sent ahead.
pub(super) fn sections(
    view: &dyn View,
    notation: Notation,
    early: &mut dyn FnMut(Reply),
) -> Vec<Rc<Section>> {
    let outcome = Outcome::begin(view).solved(view);
    let is_long = |theorem: &Theorem| theorem.vector.length().bits() > QUICK_BITS;
    if view.theorem().is_some_and(is_long) && view.recurrence().is_some() {
        early(Reply::Results(outcome.sections(view, notation)));
    }
    let mut reported = 0.0;
    let outcome = outcome.checked(view, &mut |task, share| {
        if !(reported..reported + PROGRESS_STEP).contains(&share) {
            reported = share;
            early(Reply::Progress(task.to_owned(), share));
        }
    });
    outcome.sections(view, notation)
}
