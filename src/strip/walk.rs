//! Cuts a strip into pieces for a row of pixels.
//!
//! Big integers steer the descent while a node is far wider than the screen; floats take over below.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::pattern::{Body, Node, Part};
use super::{Cell, Mix, Strip};
use crate::algebra::{Magnitude, integer};
use crate::markup::Ink;

/// A node this narrow, in pixels, is shared out evenly between the two pixels that it touches. That
/// misplaces at most a quarter of it, which bounds the error of a pixel's mix by 1/128.
const FINEST: f64 = 1.0 / 64.0;
/// Floats place the edges of a node this wide to a millionth of a pixel.
const WIDEST: f64 = (1u64 << 30) as f64;

/// Which entries a row of pixels shows.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// The entry at the left edge.
    pub(crate) first: BigUint,
    /// The first entry past the right edge.
    pub(super) end: BigUint,
    /// Where the first entry starts, in pixels from the left edge; never positive.
    pub(super) origin: f64,
    /// The pixels that an entry takes, as a mantissa and a binary exponent.
    pub(super) cell: (f64, i32),
    pub(crate) width: f64,
}

impl Window {
    fn pixels(&self, (mantissa, exponent): (f64, i32)) -> f64 {
        let scale = f64::from_bits(
            ((exponent + self.cell.1).clamp(-700, 700) as i64 + 1023).unsigned_abs() << 52,
        );
        mantissa * self.cell.0 * scale
    }

    pub(crate) fn cell_width(&self) -> f64 {
        self.pixels((1.0, 0))
    }

    /// The middle of what is in sight of the entry whose left edge is at `x`.
    pub(crate) fn middle_of_cell(&self, x: f64) -> f64 {
        (x.max(0.0) + (x + self.cell_width()).min(self.width)) / 2.0
    }

    /// Whether any of the entries `start .. end` is in sight.
    pub(crate) fn meets(&self, start: &BigUint, end: &BigUint) -> bool {
        *start < self.end && *end > self.first
    }

    /// Where an entry starts.
    pub(crate) fn x_of(&self, index: &BigUint) -> f64 {
        self.x_after(&(BigInt::from(index.clone()) - BigInt::from(self.first.clone())))
    }

    fn x_after(&self, offset: &BigInt) -> f64 {
        let distance = self.pixels(integer::split_float(offset.magnitude()));
        self.origin
            + if offset.is_negative() {
                -distance
            } else {
                distance
            }
    }

    /// The entries on screen with their left edges. Only for windows whose entries are pixels wide.
    pub(crate) fn cells(&self, length: &BigUint) -> impl Iterator<Item = (BigUint, f64)> {
        let cells = (0u32..).map(|step| {
            (
                &self.first + step,
                self.origin + f64::from(step) * self.cell_width(),
            )
        });
        cells.take_while(move |(index, x)| *x < self.width - 1e-6 && index < length)
    }
}

/// A stretch of pixels, perhaps less than one, over which a strip is as good as uniform.
pub(crate) struct Piece<'a> {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) mix: &'a Mix,
    pub(crate) ink: Option<Ink>,
    pub(crate) gain: Magnitude,
}

impl Piece<'_> {
    /// Its look, if it is wider than a pixel and so a run of equal entries.
    pub(crate) fn cell(&self) -> Cell {
        let ink = self
            .ink
            .filter(|_| self.mix.has_entries)
            .unwrap_or_else(|| self.mix.main_ink());
        Cell {
            ink,
            magnitude: self.gain,
        }
    }

    /// The pixels that the piece touches, each with the share of it that is covered.
    fn coverage(&self) -> impl Iterator<Item = (usize, f64)> {
        let (from, to) = (self.from, self.to);
        (from as usize..to.ceil() as usize)
            .map(move |pixel| (pixel, to.min(pixel as f64 + 1.0) - from.max(pixel as f64)))
    }
}

impl Strip {
    /// The innermost part that holds all that is in sight, and where in it the window starts.
    /// A deep zoom passes a thousand levels, and here each costs only a subtraction in place.
    fn holder(&self, window: &Window) -> (Part, BigUint) {
        let (mut part, mut first, mut end) = (self.root, window.first.clone(), window.end.clone());
        let length = |part: Part| &self.pattern.node(part).length;
        // What the last level skipped, in case that level does not hold the whole window.
        let mut skipped = BigUint::ZERO;
        while end <= *length(part) {
            skipped.set_zero();
            let inner = match &self.pattern.node(part).body {
                Body::Run(_) => None,
                Body::Repeat(inner) => {
                    skipped = &first - &first % length(*inner);
                    first -= &skipped;
                    Some(*inner)
                }
                Body::Join(parts) => self.ordered(parts).find(|&inner| {
                    let holds_first = first < *length(inner);
                    if !holds_first {
                        first -= length(inner);
                        skipped += length(inner);
                    }
                    holds_first
                }),
            };
            end -= &skipped;
            match inner.filter(|&inner| end <= *length(inner)) {
                Some(inner) => part = inner.within(part),
                None => return (part, first + skipped),
            }
        }
        (part, first)
    }

    /// Visits the pieces from left to right.
    pub(crate) fn walk(&self, window: &Window, visit: &mut dyn FnMut(&Piece)) {
        let mut walker = Walker {
            strip: self,
            window,
            visit,
        };
        let (holder, offset) = self.holder(window);
        let mut pending = vec![(holder, -BigInt::from(offset))];
        while let Some((part, start)) = pending.pop() {
            let node = self.pattern.node(part);
            let (from, width) = (window.x_after(&start), window.pixels(node.size));
            if width <= WIDEST {
                walker.descend(part, from, width);
                continue;
            }
            let mut end = advanced(start.clone(), node);
            match &node.body {
                Body::Run(_) => walker.emit(part, node, from, window.x_after(&end)),
                Body::Join(parts) => {
                    for inner in self.ordered(parts).rev() {
                        let ends_in_sight = end.is_positive();
                        end -= BigInt::from(self.pattern.node(inner).length.clone());
                        if ends_in_sight && window.x_after(&end) < window.width {
                            pending.push((inner.within(part), end.clone()));
                        }
                    }
                }
                &Body::Repeat(inner) => {
                    let copy = self.pattern.node(inner);
                    let first = if start.is_negative() {
                        start % BigInt::from(copy.length.clone())
                    } else {
                        start
                    };
                    if window.pixels(copy.size) <= WIDEST {
                        walker.repeat(
                            inner.within(part),
                            window.x_after(&first),
                            window.x_after(&end),
                        );
                    } else {
                        let copies = [advanced(first.clone(), copy), first].into_iter();
                        let in_sight = copies
                            .filter(|start| *start < end && window.x_after(start) < window.width);
                        pending.extend(in_sight.map(|start| (inner.within(part), start)));
                    }
                }
            }
        }
    }

    /// What each pixel of a window covers. Sums cost a logarithm for each piece, so they are on request.
    pub(crate) fn mixes(&self, window: &Window, with_sums: bool) -> Vec<Mix> {
        let mut pixels = vec![Mix::EMPTY; window.width.ceil() as usize];
        self.walk(window, &mut |piece| {
            for (pixel, share) in piece.coverage() {
                pixels[pixel].add_inks(piece.mix, piece.ink, share);
                pixels[pixel].add_sizes(piece.mix, piece.gain, share);
                if with_sums {
                    pixels[pixel].add_mass(piece.mix, piece.gain, share.log2());
                }
            }
        });
        pixels
    }
}

fn advanced(start: BigInt, node: &Node) -> BigInt {
    start + BigInt::from(node.length.clone())
}

struct Walker<'a> {
    strip: &'a Strip,
    window: &'a Window,
    visit: &'a mut dyn FnMut(&Piece),
}

impl Walker<'_> {
    fn emit(&mut self, part: Part, node: &Node, from: f64, to: f64) {
        let (from, to) = (from.max(0.0), to.min(self.window.width));
        if from < to {
            (self.visit)(&Piece {
                from,
                to,
                mix: &node.mix,
                ink: part.ink,
                gain: part.gain(),
            });
        }
    }

    fn descend(&mut self, part: Part, from: f64, width: f64) {
        let (strip, to) = (self.strip, from + width);
        if to <= 0.0 || from >= self.window.width {
            return;
        }
        let node = strip.pattern.node(part);
        match &node.body {
            _ if width <= FINEST || to <= from.floor() + 1.0 => self.emit(part, node, from, to),
            Body::Run(_) => self.emit(part, node, from, to),
            &Body::Repeat(inner) => self.repeat(inner.within(part), from, to),
            Body::Join(parts) => {
                let mut from = from;
                for inner in strip.ordered(parts) {
                    let width = self.window.pixels(strip.pattern.node(inner).size);
                    self.descend(inner.within(part), from, width);
                    from += width;
                }
            }
        }
    }

    /// Copies of a part from `from` to `to`. Those that lie whole within a pixel go as one piece.
    fn repeat(&mut self, part: Part, from: f64, to: f64) {
        let node = self.strip.pattern.node(part);
        let period = self.window.pixels(node.size);
        if period <= FINEST || matches!(node.body, Body::Run(_)) {
            return self.emit(part, node, from, to);
        }
        let mut x = if from < 0.0 { from % period } else { from };
        while x < self.window.width && x + period / 2.0 < to {
            let whole = ((to.min(x.floor() + 1.0) - x) / period).floor();
            if whole >= 1.0 {
                self.emit(part, node, x, x + whole * period);
            } else {
                self.descend(part, x, period);
            }
            x += whole.max(1.0) * period;
        }
    }
}
