//! Which entries a row of pixels shows.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::algebra::integer;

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
    pub(super) fn pixels(&self, (mantissa, exponent): (f64, i32)) -> f64 {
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

    pub(super) fn x_after(&self, offset: &BigInt) -> f64 {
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
