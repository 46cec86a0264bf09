//! What a stretch of entries holds, on average.

use crate::algebra::Magnitude;
use crate::markup::Ink;
use crate::vector::Side;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mix {
    /// The share of the entries that has each ink.
    pub(crate) inks: [f32; Ink::ALL.len()],
    /// The share that is not zero. It may round to 0 while `has_entries` holds.
    pub(crate) filled: f64,
    pub(crate) has_entries: bool,
    /// The share that is negative.
    pub(crate) negative: f64,
    /// The mean of log₂ |entry| over the entries that are not zero.
    pub(crate) mean_log: f64,
    /// log₂ of the mean positive part and of the mean negative part.
    pub(crate) mass: [f64; 2],
}

impl Mix {
    pub(crate) const EMPTY: Self = Self {
        inks: [0.0; Ink::ALL.len()],
        filled: 0.0,
        has_entries: false,
        negative: 0.0,
        mean_log: 0.0,
        mass: [f64::NEG_INFINITY; 2],
    };

    /// The ink that most entries have.
    pub(crate) fn main_ink(&self) -> Ink {
        Ink::ALL
            .into_iter()
            .max_by(|&one, &other| self.inks[one as usize].total_cmp(&self.inks[other as usize]))
            .unwrap_or(Ink::Zero)
    }

    /// Entries of size 1, or zeros.
    pub(super) fn of(ink: Ink) -> Self {
        let mut mix = Self::EMPTY;
        mix.inks[ink as usize] = 1.0;
        if ink != Ink::Zero {
            mix.filled = 1.0;
            mix.has_entries = true;
            mix.mass[0] = 0.0;
        }
        mix
    }

    /// With the entries that are not zero repainted, and all multiplied by `gain`.
    pub(super) fn painted(&self, ink: Option<Ink>, gain: Magnitude) -> Self {
        let mut painted = Self {
            inks: Self::EMPTY.inks,
            mean_log: self.mean_log + gain.log2,
            ..*self
        };
        painted.add_inks(self, ink, 1.0);
        painted.mass = self.mass.map(|mass| mass + gain.log2);
        if gain.negative {
            painted.negative = self.filled - self.negative;
            painted.mass.reverse();
        }
        painted
    }

    /// The mix of a Kronecker product. Its sums cost logarithms, so they are on request.
    pub(super) fn times(&self, right: &Self, inks: Side, with_sums: bool) -> Self {
        let filled = self.filled * right.filled;
        let mut product = Self {
            filled,
            has_entries: self.has_entries && right.has_entries,
            negative: self.negative * (right.filled - right.negative)
                + (self.filled - self.negative) * right.negative,
            mean_log: self.mean_log + right.mean_log,
            ..Self::EMPTY
        };
        let uncoloured = if inks == Side::Left {
            self.inks[Ink::Filler as usize]
        } else {
            self.filled as f32
        };
        for ink in Ink::ALL {
            let from_left = if inks == Side::Left && ink != Ink::Filler {
                self.inks[ink as usize]
            } else {
                0.0
            };
            product.inks[ink as usize] =
                from_left * right.filled as f32 + uncoloured * right.inks[ink as usize];
        }
        product.inks[Ink::Zero as usize] = (1.0 - filled) as f32;
        if with_sums {
            for (negative, log2) in [(false, right.mass[0]), (true, right.mass[1])] {
                product.add_mass(self, Magnitude { log2, negative }, 0.0);
            }
        }
        product
    }

    /// Takes in the inks of a share of the entries; `ink` repaints those that are not zero.
    pub(crate) fn add_inks(&mut self, other: &Self, ink: Option<Ink>, share: f64) {
        match ink {
            None => {
                (0..self.inks.len()).for_each(|at| self.inks[at] += other.inks[at] * share as f32)
            }
            Some(ink) => {
                self.inks[ink as usize] += (other.filled * share) as f32;
                self.inks[Ink::Zero as usize] += ((1.0 - other.filled) * share) as f32;
            }
        }
    }

    /// Takes in the sizes and signs of a share of the entries, each multiplied by `gain`.
    pub(crate) fn add_sizes(&mut self, other: &Self, gain: Magnitude, share: f64) {
        let added = other.filled * share;
        self.has_entries |= other.has_entries;
        if added > 0.0 {
            self.filled += added;
            self.mean_log += (other.mean_log + gain.log2 - self.mean_log) * added / self.filled;
            self.negative += share
                * if gain.negative {
                    other.filled - other.negative
                } else {
                    other.negative
                };
        }
    }

    /// Takes in the sums of a share of the entries. The share is a logarithm: a tiny one may still
    /// dominate.
    pub(crate) fn add_mass(&mut self, other: &Self, gain: Magnitude, log_share: f64) {
        for (side, mine) in self.mass.iter_mut().enumerate() {
            let added = other.mass[side ^ usize::from(gain.negative)] + gain.log2 + log_share;
            let high = mine.max(added);
            let low = mine.min(added);
            *mine = if high - low < 24.0 {
                high + (1.0 + (low - high).exp2()).log2()
            } else {
                high
            };
        }
    }
}
