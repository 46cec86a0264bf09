//! Moves of the selection and the viewport. The page sends gestures; only here are they big integers.

use num_bigint::BigUint;
use num_traits::CheckedSub;
use serde::{Deserialize, Serialize};

use crate::figure::{Shot, Spot};
use crate::scene::Selection;
use crate::strip::Viewport;

/// Zooming to an entry leaves it about this wide, in pixels.
const READABLE_CELL: f64 = 64.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Pointer {
    Strip(Spot),
    /// A term of the written-out sum, as `cell` has it in a link.
    Term(String),
}

/// Shares are of the strips' width.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Action {
    Select(Pointer),
    SelectBetween(f64, f64),
    /// To the neighbouring entry, taking the range along if `extends`.
    Step {
        forwards: bool,
        extends: bool,
    },
    StepOverZeros {
        forwards: bool,
    },
    StepToEnd {
        forwards: bool,
    },
    Deselect,
    /// Pans to the selected entry.
    Reveal,
    Pan(f64),
    /// By this many doublings, about a share, or else about the selected entry.
    Zoom(f64, Option<f64>),
    /// To this many doublings from the whole.
    ZoomTo(f64),
    ZoomToEntry,
    /// To a share of the whole vector.
    Jump(f64),
}

impl Pointer {
    pub(super) fn entry(&self, shot: &Shot, length: &BigUint) -> Option<BigUint> {
        let entry = match self {
            Self::Strip(spot) => shot.entry_at(spot),
            Self::Term(cell) => cell.parse::<BigUint>().ok()?.checked_sub(&1u8.into()),
        };
        entry.filter(|entry| entry < length)
    }
}

impl Action {
    /// `length` is that of the main vector, and `showcase` the entry to start from while none is selected.
    pub(super) fn apply(&self, shot: &mut Shot, length: &BigUint, showcase: Option<&BigUint>) {
        let (main, viewport) = (&shot.layout.main, shot.viewport.clone());
        let last = main.length() - 1u8;
        // A hidden zero counts as standing before its next visible neighbour.
        let position_of = |entry: &BigUint| main.positions(entry, entry).0.min(last.clone());
        let selected = shot.selection.cell.as_ref().map(position_of);
        let (first_seen, last_seen) = viewport.visible();
        let is_seen = |position: &BigUint| (&first_seen..=&last_seen).contains(&position);
        let start =
            || showcase.map(position_of).filter(is_seen).unwrap_or_else(|| first_seen.clone().min(last.clone()));
        let neighbour = |position: &BigUint, forwards| {
            if forwards { Some(position + 1u8).filter(|next| *next <= last) } else { position.checked_sub(&1u8.into()) }
        };
        let zoomed = |doublings| {
            selected
                .as_ref()
                .filter(|position| is_seen(position))
                .map_or_else(|| viewport.zoomed(doublings, 0.5), |position| viewport.zoomed_on(doublings, position))
        };
        let target = match *self {
            Self::Select(ref pointer) => {
                shot.selection.cell = pointer.entry(shot, length);
                shot.selection.cell.as_ref().map(position_of).filter(|_| matches!(pointer, Pointer::Term(_)))
            }
            Self::SelectBetween(one, other) => {
                shot.selection.range = shot.column_at(one).zip(shot.column_at(other)).map(ordered);
                None
            }
            Self::Step { forwards, extends } => {
                let next = selected.as_ref().map_or_else(|| Some(start()), |position| neighbour(position, forwards));
                if let Some((from, to)) = shot
                    .selection
                    .cell
                    .clone()
                    .zip(next.as_ref().and_then(|next| main.index_at(next)))
                    .filter(|_| extends)
                {
                    let anchor =
                        shot.selection.range.take().map(|(first, last)| if from == first { last } else { first });
                    shot.selection.range = Some(ordered((anchor.unwrap_or(from), to)));
                }
                next
            }
            Self::StepOverZeros { forwards } => {
                let from = selected.as_ref().map_or_else(|| Some(start()), |position| neighbour(position, forwards));
                from.and_then(
                    |from| if forwards { main.strip.next_filled(&from) } else { main.strip.previous_filled(&from) },
                )
            }
            Self::StepToEnd { forwards } => Some(if forwards { last.clone() } else { BigUint::ZERO }),
            Self::Deselect => {
                shot.selection = Selection::default();
                None
            }
            Self::Reveal => {
                return shot.look(selected.map_or(viewport.clone(), |position| viewport.including(&position)));
            }
            Self::Pan(share) => return shot.look(viewport.panned(share)),
            Self::Zoom(doublings, Some(share)) => return shot.look(viewport.zoomed(doublings, share.clamp(0.0, 1.0))),
            Self::Zoom(doublings, None) => return shot.look(zoomed(doublings)),
            Self::ZoomTo(depth) if depth <= 0.0 => return shot.look(Viewport::whole(&shot.layout.extent)),
            Self::ZoomTo(depth) => return shot.look(zoomed(depth - viewport.depth().0)),
            Self::Jump(share) => return shot.look(viewport.jumped_to(share.clamp(0.0, 1.0))),
            Self::ZoomToEntry => {
                let position = selected.clone().unwrap_or_else(start);
                shot.selection.cell = shot.selection.cell.take().or_else(|| main.index_at(&position));
                return shot
                    .look(viewport.centred_on(&position, (shot.screen.width / READABLE_CELL / 2.0) as u32 * 2 + 1));
            }
        };
        if let Some(position) = target {
            shot.viewport = viewport.including(&position);
            shot.selection.cell = main.index_at(&position);
        }
    }
}

fn ordered((one, other): (BigUint, BigUint)) -> (BigUint, BigUint) {
    if one <= other { (one, other) } else { (other, one) }
}
