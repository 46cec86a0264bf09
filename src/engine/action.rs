//! Moves of the selection and the viewport. The page sends gestures; only here are they big
//! integers.

use num_bigint::BigUint;
use num_traits::CheckedSub;
use serde::{Deserialize, Serialize};

use crate::figure::{Figure, Spot};
use crate::link::Selection;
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
    pub(super) fn entry(&self, figure: &Figure, length: &BigUint) -> Option<BigUint> {
        let entry = match self {
            Self::Strip(spot) => figure.entry_at(spot),
            Self::Term(cell) => cell.parse::<BigUint>().ok()?.checked_sub(&1u8.into()),
        };
        entry.filter(|entry| entry < length)
    }
}

/// A figure that is being acted on. A position is a place on screen, which holds some entry of the
/// main vector.
pub(super) struct Cursor<'a, 'document> {
    pub(super) figure: &'a mut Figure<'document>,
    /// Of the main vector.
    pub(super) length: &'a BigUint,
    /// The entry to start from while none is selected.
    pub(super) default_focus: Option<&'a BigUint>,
}

impl Cursor<'_, '_> {
    pub(super) fn apply(&mut self, action: &Action) {
        let layout = self.figure.layout;
        let viewport = &self.figure.viewport;
        match *action {
            Action::Select(ref pointer) => {
                self.figure.selection.cell = pointer.entry(self.figure, self.length);
                self.go_to(
                    self.selected()
                        .filter(|_| matches!(pointer, Pointer::Term(_))),
                );
            }
            Action::SelectBetween(one, other) => {
                self.figure.selection.range = self
                    .figure
                    .column_at(one)
                    .zip(self.figure.column_at(other))
                    .map(ordered);
            }
            Action::Step { forwards, extends } => {
                let next = self.neighbour(forwards);
                if let Some(position) = next.as_ref().filter(|_| extends) {
                    self.extend_range(position);
                }
                self.go_to(next);
            }
            Action::StepOverZeros { forwards } => {
                self.go_to(
                    self.neighbour(forwards)
                        .and_then(|from| layout.main.strip.nonzero_from(&from, forwards)),
                );
            }
            Action::StepToEnd { forwards } => {
                self.go_to(Some(if forwards { self.last() } else { BigUint::ZERO }))
            }
            Action::Deselect => self.figure.selection = Selection::default(),
            Action::Reveal => {
                if let Some(position) = self.selected() {
                    self.figure.viewport = viewport.including(&position);
                }
            }
            Action::Pan(share) => self.figure.viewport = viewport.panned(share),
            Action::Zoom(doublings, Some(share)) => {
                self.figure.viewport = viewport.zoomed(doublings, share.clamp(0.0, 1.0))
            }
            Action::Zoom(doublings, None) => self.zoom(doublings),
            Action::ZoomTo(depth) if depth <= 0.0 => {
                self.figure.viewport = Viewport::whole(&layout.extent)
            }
            Action::ZoomTo(depth) => self.zoom(depth - viewport.depth().0),
            Action::Jump(share) => self.figure.viewport = viewport.jumped_to(share.clamp(0.0, 1.0)),
            Action::ZoomToEntry => {
                let position = self.selected().unwrap_or_else(|| self.start());
                let odd_count = (self.figure.screen.width / READABLE_CELL / 2.0) as u32 * 2 + 1;
                self.figure.viewport = viewport.centred_on(&position, odd_count);
                self.figure.selection.cell = self
                    .figure
                    .selection
                    .cell
                    .take()
                    .or_else(|| layout.main.strip.index_at(&position));
            }
        }
    }

    fn last(&self) -> BigUint {
        self.figure.layout.main.length() - 1u8
    }

    /// A hidden zero counts as standing before its next visible neighbour.
    fn position_of(&self, entry: &BigUint) -> BigUint {
        self.figure
            .layout
            .main
            .strip
            .positions(entry, entry)
            .0
            .min(self.last())
    }

    fn selected(&self) -> Option<BigUint> {
        self.figure
            .selection
            .cell
            .as_ref()
            .map(|entry| self.position_of(entry))
    }

    fn is_in_sight(&self, position: &BigUint) -> bool {
        let (first, last) = self.figure.viewport.visible();
        (first..=last).contains(position)
    }

    /// Where a move begins while nothing is selected.
    fn start(&self) -> BigUint {
        let default_focus = self.default_focus.map(|entry| self.position_of(entry));
        default_focus
            .filter(|position| self.is_in_sight(position))
            .unwrap_or_else(|| self.figure.viewport.visible().0.min(self.last()))
    }

    /// `None` at an end of the vector.
    fn neighbour(&self, forwards: bool) -> Option<BigUint> {
        match self.selected() {
            None => Some(self.start()),
            Some(position) if forwards => Some(position + 1u8).filter(|next| *next <= self.last()),
            Some(position) => position.checked_sub(&1u8.into()),
        }
    }

    fn go_to(&mut self, position: Option<BigUint>) {
        if let Some(position) = position {
            self.figure.viewport = self.figure.viewport.including(&position);
            self.figure.selection.cell = self.figure.layout.main.strip.index_at(&position);
        }
    }

    /// Moves that end of the range which the selected entry is at.
    fn extend_range(&mut self, position: &BigUint) {
        let selection = &mut self.figure.selection;
        let Some((from, to)) = selection
            .cell
            .clone()
            .zip(self.figure.layout.main.strip.index_at(position))
        else {
            return;
        };
        let anchor = selection
            .range
            .take()
            .map(|(first, last)| if from == first { last } else { first });
        selection.range = Some(ordered((anchor.unwrap_or(from), to)));
    }

    /// About the selected entry if it is in sight, else about the centre.
    fn zoom(&mut self, doublings: f64) {
        self.figure.viewport = match self
            .selected()
            .filter(|position| self.is_in_sight(position))
        {
            Some(position) => self.figure.viewport.zoomed_on(doublings, &position),
            None => self.figure.viewport.zoomed(doublings, 0.5),
        };
    }
}

fn ordered((one, other): (BigUint, BigUint)) -> (BigUint, BigUint) {
    if one <= other {
        (one, other)
    } else {
        (other, one)
    }
}
