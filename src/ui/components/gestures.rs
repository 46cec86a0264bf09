//! Turns pointer movements into actions: point, tap, drag and pinch.

use crate::engine::{Action, Pointer};
use crate::figure::Spot;
use crate::ui::state::Event;

/// A press that moves less than this share of the width is a tap.
const TAP: f64 = 0.008;

#[derive(Default)]
pub(super) struct Gestures {
    /// The pointers that are down, each with where it is.
    down: Vec<(i32, f64)>,
    start: f64,
    has_moved: bool,
    selects: bool,
}

impl Gestures {
    pub(super) fn press(&mut self, id: i32, share: f64, selects: bool) {
        self.down.retain(|pointer| pointer.0 != id);
        self.down.push((id, share));
        // After a pinch the finger that stays pans.
        self.start = share;
        self.has_moved = self.down.len() > 1;
        self.selects = selects && self.down.len() == 1;
    }

    pub(super) fn travel(&mut self, id: i32, spot: Spot, hovers: bool) -> Option<Event> {
        let (share, Some(at)) = (
            spot.share,
            self.down.iter().position(|pointer| pointer.0 == id),
        ) else {
            return hovers.then_some(Event::Point(Some(Pointer::Strip(spot))));
        };
        self.has_moved |= (share - self.start).abs() > TAP;
        if !self.has_moved {
            return None;
        }
        let before = std::mem::replace(&mut self.down[at].1, share);
        Some(Event::Act(
            match self.down.iter().find(|pointer| pointer.0 != id) {
                Some(&(_, other)) => Action::Zoom(
                    ((share - other).abs().max(0.03) / (before - other).abs().max(0.03)).log2(),
                    Some(other),
                ),
                None if self.selects => Action::SelectBetween(self.start, share),
                None => Action::Pan(before - share),
            },
        ))
    }

    /// `spot` is `None` when the browser has taken the pointer over, to scroll the page.
    pub(super) fn release(&mut self, id: i32, spot: Option<Spot>) -> Option<Event> {
        self.down
            .remove(self.down.iter().position(|pointer| pointer.0 == id)?);
        spot.filter(|_| !self.has_moved)
            .map(|spot| Event::Act(Action::Select(Pointer::Strip(spot))))
    }
}
