//! Cuts a strip into pieces for a row of pixels.
//!
//! Big integers steer the descent while a node is far wider than the screen; floats take over
//! below.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::pattern::Part;
use super::place::{Opened, Place};
use super::{Cell, Mix, Strip, Window};
use crate::algebra::Magnitude;
use crate::markup::Ink;

/// A node this narrow, in pixels, is shared out evenly between the two pixels that it touches. That
/// misplaces at most a quarter of it, which bounds the error of a pixel's mix by 1/128.
const FINEST: f64 = 1.0 / 64.0;
/// Floats place the edges of a node this wide to a millionth of a pixel.
const WIDEST: f64 = (1u64 << 30) as f64;

/// A stretch of pixels, perhaps less than one, over which a strip is as good as uniform.
pub(crate) struct Piece<'a> {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) mix: &'a Mix,
    ink: Option<Ink>,
    gain: Magnitude,
}

impl Piece<'_> {
    pub(crate) fn has(&self, ink: Ink) -> bool {
        let mut mix = Mix::EMPTY;
        mix.add_inks(self.mix, self.ink, 1.0);
        mix.inks[ink as usize] > 0.0
    }

    /// Its look, if it is wider than a pixel and so a run of equal entries.
    pub(crate) fn cell(&self) -> Cell {
        let ink = self
            .ink
            .filter(|_| self.mix.has_entries)
            .unwrap_or_else(|| self.mix.main_ink());
        let own = Magnitude {
            log2: self.mix.mean_log,
            negative: self.mix.negative > 0.5,
        };
        Cell {
            ink,
            magnitude: self.gain.times(own),
        }
    }

    /// The pixels that the piece touches, each with the share of it that is covered.
    fn coverage(&self) -> impl Iterator<Item = (usize, f64)> {
        let from = self.from;
        let to = self.to;
        (from as usize..to.ceil() as usize)
            .map(move |pixel| (pixel, to.min(pixel as f64 + 1.0) - from.max(pixel as f64)))
    }
}

impl Strip {
    /// Visits the pieces from left to right.
    pub(crate) fn walk(&self, window: &Window, visit: &mut dyn FnMut(&Piece)) {
        Walker {
            strip: self,
            window,
            with_sums: false,
            visit,
        }
        .walk();
    }

    /// What each pixel of a window covers. Sums cost a logarithm for each piece, so they are on
    /// request.
    pub(crate) fn mixes(&self, window: &Window, with_sums: bool) -> Vec<Mix> {
        let mut pixels = vec![Mix::EMPTY; window.width.ceil() as usize];
        let visit = &mut |piece: &Piece| {
            for (pixel, share) in piece.coverage() {
                pixels[pixel].add_inks(piece.mix, piece.ink, share);
                pixels[pixel].add_sizes(piece.mix, piece.gain, share);
                if with_sums {
                    pixels[pixel].add_mass(piece.mix, piece.gain, share.log2());
                }
            }
        };
        Walker {
            strip: self,
            window,
            with_sums,
            visit,
        }
        .walk();
        pixels
    }
}

struct Walker<'a> {
    strip: &'a Strip,
    window: &'a Window,
    with_sums: bool,
    visit: &'a mut dyn FnMut(&Piece),
}

/// Copies of a place, each `width` pixels wide, that are yet to be visited from `from` to `to`.
struct Copies {
    place: Place,
    width: f64,
    from: f64,
    to: f64,
}

impl Walker<'_> {
    fn width(&self, place: &Place) -> f64 {
        self.window.pixels(self.strip.pattern.size(place))
    }

    fn length(&self, place: &Place, part: Part) -> BigInt {
        self.strip.pattern.length(place, part).into_owned().into()
    }

    /// The innermost place that holds all that is in sight, and where in it the window starts.
    /// A deep zoom passes a thousand levels, and here each costs only a few operations in place.
    fn holder(&self) -> (Place, BigUint) {
        let in_sight = &self.window.end - &self.window.first;
        let mut place = Place::from(self.strip.root);
        let mut first = self.window.first.clone();
        let mut within = BigUint::ZERO;
        let mut end = BigUint::ZERO;
        loop {
            within.clone_from(&first);
            let Ok(inner) = self.strip.enter(&mut place, &mut within) else {
                return (place, first);
            };
            end.clone_from(&within);
            end += &in_sight;
            if end > *self.strip.pattern.length(&inner, inner.part) {
                return (place, first);
            }
            place = inner;
            std::mem::swap(&mut first, &mut within);
        }
    }

    fn walk(&mut self) {
        let window = self.window;
        let (holder, offset) = self.holder();
        let mut pending = vec![(holder, -BigInt::from(offset))];
        while let Some((mut place, start)) = pending.pop() {
            let from = window.x_after(&start);
            let width = self.width(&place);
            if width <= WIDEST {
                self.walk_in_floats(Copies {
                    place,
                    width,
                    from,
                    to: from + width,
                });
                continue;
            }
            let mut end = &start + self.length(&place, place.part);
            match self.strip.pattern.open(&mut place) {
                Opened::Run(_) => self.emit(&place, from, window.x_after(&end)),
                Opened::Join(parts) => {
                    for part in self.strip.ordered(parts).rev() {
                        let ends_in_sight = end.is_positive();
                        end -= self.length(&place, part);
                        if ends_in_sight && window.x_after(&end) < window.width {
                            pending.push((place.inner(part), end.clone()));
                        }
                    }
                }
                Opened::Repeat(copy) => {
                    let period = self.length(&copy, copy.part);
                    let first = if start.is_negative() {
                        start % &period
                    } else {
                        start
                    };
                    let width = self.width(&copy);
                    if width <= WIDEST {
                        self.walk_in_floats(Copies {
                            place: copy,
                            width,
                            from: window.x_after(&first),
                            to: window.x_after(&end),
                        });
                    } else {
                        let starts = [&first + period, first].into_iter();
                        let in_sight = starts
                            .filter(|start| *start < end && window.x_after(start) < window.width);
                        pending.extend(in_sight.map(|start| (copy.clone(), start)));
                    }
                }
            }
        }
    }

    fn walk_in_floats(&mut self, first: Copies) {
        let pattern = &self.strip.pattern;
        let mut pending = vec![first];
        while let Some(Copies {
            mut place,
            width,
            mut from,
            to,
        }) = pending.pop()
        {
            if to <= 0.0 || from >= self.window.width {
                continue;
            }
            if width <= FINEST || to <= from.floor() + 1.0 {
                self.emit(&place, from, to);
                continue;
            }
            let opened = pattern.open(&mut place);
            if let Opened::Run(_) = opened {
                self.emit(&place, from, to);
                continue;
            }
            if from < -width {
                from %= width;
            }
            // Copies that lie whole within a pixel go as one piece. Any other is opened.
            let whole = ((from.floor() + 1.0 - from) / width).floor();
            let end = from + whole.max(1.0) * width;
            if end + width / 2.0 < to {
                pending.push(Copies {
                    place: place.clone(),
                    width,
                    from: end,
                    to,
                });
            }
            match opened {
                Opened::Join(parts) if whole < 1.0 => {
                    let earlier = pending.len();
                    for part in self.strip.ordered(parts) {
                        let width = self.window.pixels(place.widened(pattern.node(part).size));
                        pending.push(Copies {
                            place: place.inner(part),
                            width,
                            from,
                            to: from + width,
                        });
                        from += width;
                    }
                    pending[earlier..].reverse();
                }
                Opened::Repeat(copy) if whole < 1.0 => pending.push(Copies {
                    width: self.width(&copy),
                    place: copy,
                    from,
                    to: end,
                }),
                _ => self.emit(&place, from, end),
            }
        }
    }

    fn emit(&mut self, place: &Place, from: f64, to: f64) {
        let from = from.max(0.0);
        let to = to.min(self.window.width);
        if from < to {
            let (mix, ink, gain) = self.strip.pattern.look(place, self.with_sums);
            (self.visit)(&Piece {
                from,
                to,
                mix: &mix,
                ink,
                gain,
            });
        }
    }
}
