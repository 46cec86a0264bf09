//! Which rules have a bifurcation diagram.

use super::sliders::is_dynamical;
use crate::algebra::Budget;
use crate::document::{Block, Importance, Section};
use crate::markup::prose;
use crate::model::System;

/// It only holds the place. The diagram takes a while, so it is computed once it is asked for.
pub(super) fn section(system: &System, has_parameter: bool, budget: &Budget) -> Option<Section> {
    if !has_parameter
        || !is_dynamical(system, budget)
        || system.is_for_integers()
        || system.has_unknowns()
    {
        return None;
    }
    let section = Section::new(
        Importance::OtherPicture,
        "Bifurcation",
        prose!("the late terms, for each value of the constant"),
        [Block::Bifurcation],
    );
    Some(section.with_caveats([prose!(
        "This is observed in floating point, and not proved."
    )]))
}
