//! The switch that hides zeros.

use num_bigint::BigUint;

use crate::document::Layout;
use crate::link::Scene;
use crate::vector::{Measure, Vector};

pub(super) const HIDE_ZEROS: (&str, &str) = ("hide", "Hide zeros");

/// The layout with the entries that the switch asks for, unless that would leave none.
pub(super) fn layout(
    switches: &Scene,
    main: &Vector,
    layout: impl FnOnce(Measure) -> Layout,
) -> Layout {
    match switches.is_on(HIDE_ZEROS.0) {
        false => layout(Measure::All),
        true if *main.nonzero_count() == BigUint::ZERO => {
            layout(Measure::All).arranged("all are zero")
        }
        true => layout(Measure::Nonzero),
    }
}
