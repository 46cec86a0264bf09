//! Going down a pattern. A Kronecker product is never multiplied out: the way leads through its
//! left factor, and the right one waits until a run of that is reached.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::Mix;
use super::pattern::{Body, Part, Pattern, normalized};
use crate::algebra::Magnitude;
use crate::markup::Ink;
use crate::vector::Side;

/// The look of one entry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) ink: Ink,
    pub(crate) magnitude: Magnitude,
}

/// A part, with the factors that each of its entries is yet to be multiplied by.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) part: Part,
    waiting: Option<Rc<Waiting>>,
}

struct Waiting {
    right: Part,
    /// The ink that the product has from outside.
    ink: Option<Ink>,
    inks: Side,
    next: Option<Rc<Waiting>>,
    // Of this factor and the next ones together:
    all_inks: Side,
    mix: Mix,
    size: (f64, i32),
    length: OnceCell<BigUint>,
}

pub(super) enum Opened<'a> {
    Run(Cell),
    Join(&'a [Part]),
    /// As many copies as fill the place.
    Repeat(Place),
}

impl From<Part> for Place {
    fn from(part: Part) -> Self {
        Self {
            part,
            waiting: None,
        }
    }
}

impl Place {
    /// One of the parts that opening this place has shown.
    pub(super) fn inner(&self, part: Part) -> Self {
        Self {
            part: part.within(self.part),
            waiting: self.waiting.clone(),
        }
    }

    /// A size of this place's own node or of a part of it, with the waiting factors multiplied in.
    pub(super) fn widened(&self, size: (f64, i32)) -> (f64, i32) {
        self.waiting.as_ref().map_or(size, |waiting| {
            (size.0 * waiting.size.0, size.1 + waiting.size.1)
        })
    }
}

impl Pattern {
    pub(super) fn size(&self, place: &Place) -> (f64, i32) {
        place.widened(self.node(place.part).size)
    }

    /// The length of a place's own part, or of one that opening it has shown.
    pub(super) fn length(&self, place: &Place, part: Part) -> Cow<'_, BigUint> {
        let own = &self.node(part).length;
        place
            .waiting
            .as_ref()
            .map_or(Cow::Borrowed(own), |waiting| {
                Cow::Owned(own * self.waiting_length(waiting))
            })
    }

    fn waiting_length<'a>(&self, waiting: &'a Waiting) -> &'a BigUint {
        waiting.length.get_or_init(|| {
            let own = &self.node(waiting.right).length;
            waiting
                .next
                .as_ref()
                .map_or_else(|| own.clone(), |next| own * self.waiting_length(next))
        })
    }

    /// The mix of a place, and the ink and the gain that are yet to be applied to it.
    pub(super) fn look(
        &self,
        place: &Place,
        with_sums: bool,
    ) -> (Cow<'_, Mix>, Option<Ink>, Magnitude) {
        let mix = &self.node(place.part).mix;
        match &place.waiting {
            None => (Cow::Borrowed(mix), place.part.ink, place.part.gain()),
            Some(waiting) => {
                let left = mix.painted(place.part.ink, Magnitude::default());
                (
                    Cow::Owned(left.times(&waiting.mix, waiting.all_inks, with_sums)),
                    None,
                    place.part.gain(),
                )
            }
        }
    }

    /// What a place is made of. It stays the same stretch of entries, but may change its form.
    pub(super) fn open(&self, place: &mut Place) -> Opened<'_> {
        loop {
            let Place { part, waiting } = &mut *place;
            match self.node(*part).body {
                Body::Join(ref parts) => return Opened::Join(parts),
                Body::Kronecker(left, right, inks) => {
                    *waiting = Some(Rc::new(self.waiting(right, part.ink, inks, waiting.take())));
                    *part = left.gained(part.gain());
                }
                Body::Run(own) => {
                    let ink = part.ink.filter(|_| own != Ink::Zero).unwrap_or(own);
                    let Some(waiting) = waiting.as_ref().filter(|_| ink != Ink::Zero) else {
                        return Opened::Run(Cell {
                            ink,
                            magnitude: part.gain(),
                        });
                    };
                    let from_left =
                        (waiting.inks == Side::Left && ink != Ink::Filler).then_some(ink);
                    let mut right = waiting.right.gained(part.gain());
                    right.ink = waiting.ink.or(from_left).or(right.ink);
                    return Opened::Repeat(Place {
                        part: right,
                        waiting: waiting.next.clone(),
                    });
                }
            }
        }
    }

    fn waiting(
        &self,
        right: Part,
        ink: Option<Ink>,
        inks: Side,
        next: Option<Rc<Waiting>>,
    ) -> Waiting {
        let mut mix = self.mix(ink.map_or(right, |ink| right.inked(ink)));
        let mut size = self.node(right).size;
        let mut all_inks = if ink.is_some() { Side::Right } else { inks };
        if let Some(next) = &next {
            mix = mix.times(&next.mix, next.all_inks, true);
            size = normalized((size.0 * next.size.0, size.1 + next.size.1));
            all_inks = if next.all_inks == Side::Left {
                all_inks
            } else {
                Side::Right
            };
        }
        Waiting {
            right,
            ink,
            inks,
            next,
            all_inks,
            mix,
            size,
            length: OnceCell::new(),
        }
    }
}
