//! Theorem 2.2, and its form with forcing terms. The main vector is r′ₙ₋₁.
//!
//! The halves of r′ₘ sum to xₘ and xₘ₊₁, and its last entry takes in cₘ₊₁.

use num_bigint::BigUint;

use super::layers::{self, aligned_end, only_last};
use super::notation::bracket;
use super::second_order::{SecondOrder, Tile};
use super::{Sink, Theorem, Vector, digits, small};
use crate::algebra::integer::power_of_two;
use crate::algebra::{Budget, Result, Sum, Value};

pub(crate) struct Kronecker {
    pub(crate) recurrence: SecondOrder,
    length: BigUint,
}

impl Kronecker {
    pub(crate) fn new(recurrence: SecondOrder) -> Self {
        Self {
            length: power_of_two(recurrence.n - 1),
            recurrence,
        }
    }

    /// The m of the main vector r′ₘ.
    pub(crate) fn top(&self) -> usize {
        self.recurrence.n - 1
    }

    /// Which entry of hₘ an index meets: its binary digits m − 1 and m − 2.
    pub(crate) fn quarter(m: usize, index: &BigUint) -> usize {
        digits(index, m - 2, 2)
    }

    /// An entry of hₘ = (0, 1, bₘ₊₁, aₘ₊₁).
    pub(crate) fn h(&self, m: usize, quarter: usize) -> Value {
        match quarter {
            0 | 1 => quarter.into(),
            2 => self.recurrence.b(m + 1).clone(),
            _ => self.recurrence.a(m + 1).clone(),
        }
    }

    /// An entry of r₁ = (x₁, x₂).
    pub(crate) fn start(&self, second: bool) -> &Value {
        if second {
            &self.recurrence.x2
        } else {
            &self.recurrence.x1
        }
    }

    /// The m whose forcing term cₘ₊₁ enters this entry of the main vector.
    pub(crate) fn entering(&self, index: &BigUint) -> impl Iterator<Item = usize> {
        let ones = index.trailing_ones() as usize;
        self.recurrence
            .forced()
            .map(|k| k - 1)
            .filter(move |&m| m <= ones)
    }

    /// The tiling, by place, of an index without 00. Digit k − 2 is 0 where a domino covers place k.
    pub(crate) fn tiles(&self, index: &BigUint) -> Vec<Tile> {
        let is_covered = |place: usize| place >= 2 && !index.bit(place as u64 - 2);
        let tile = |place: usize| match (is_covered(place), is_covered(place.saturating_sub(1))) {
            (true, _) => Tile::Covered,
            (false, true) => Tile::Domino,
            (false, false) => Tile::Square,
        };
        (0..=self.recurrence.n).map(tile).collect()
    }

    /// An entry of r′ₘ, by its definition.
    pub(crate) fn entry_of(&self, m: usize, index: &BigUint, budget: &Budget) -> Result<Value> {
        let ones = index.trailing_ones() as usize;
        (2..=m).try_fold(self.start(index.bit(0)).clone(), |entry, level| {
            let scaled = entry.times(&self.h(level, Self::quarter(level, index)), budget)?;
            if level <= ones {
                scaled.plus(self.recurrence.c(level + 1), budget)
            } else {
                Ok(scaled)
            }
        })
    }

    /// Lists `scale` times a half of r′ₘ, with `added` on its last entry. `half` is the index of that
    /// half among the stretches of its length, so its parity tells left from right.
    fn list_half(
        &self,
        m: usize,
        half: u64,
        scale: &Value,
        added: &Value,
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<()> {
        let is_right = half % 2 == 1;
        if m == 1 {
            return sink(
                half,
                &scale
                    .times(self.start(is_right), budget)?
                    .plus(added, budget)?,
            );
        }
        if !is_right {
            return self.list_half(m - 1, 2 * half + 1, scale, added, sink, budget);
        }
        let inputs = &self.recurrence;
        self.list_half(
            m - 1,
            2 * half,
            &scale.times(inputs.b(m + 1), budget)?,
            &Value::ZERO,
            sink,
            budget,
        )?;
        let added = scale.times(inputs.c(m + 1), budget)?.plus(added, budget)?;
        self.list_half(
            m - 1,
            2 * half + 1,
            &scale.times(inputs.a(m + 1), budget)?,
            &added,
            sink,
            budget,
        )
    }

    /// The layer of hₘ by the brackets of the theorem: its share of ϑ, then its two products.
    fn bracketed(&self, m: usize, index: u64) -> Value {
        let (width, mirrored) = (1 << (m - 2), small(&self.length) - 1 - index);
        if bracket(3 * width, width, mirrored) {
            Value::ZERO
        } else if bracket(3 * width, width, index) {
            self.recurrence.a(m + 1).clone()
        } else if !bracket(width, width, index) {
            self.recurrence.b(m + 1).clone()
        } else {
            Value::ONE
        }
    }
}

impl Vector for Kronecker {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.entry_of(self.top(), index, budget)
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        let (x, top) = (|k| self.recurrence.x(k, budget), self.top());
        if *count == self.length {
            return x(top)?.plus(&x(top + 1)?, budget);
        }
        // Each 1 digit of the count skips a left half. No last entry is skipped alone, so no c is either.
        let (mut scale, mut sum) = (Value::ONE, Sum::default());
        for m in (1..=top).rev() {
            if count.bit(m as u64 - 1) {
                let skipped = if m == top {
                    Value::ONE
                } else {
                    self.h(m + 1, Self::quarter(m + 1, count) - 1)
                };
                sum.add(&Value::product([&scale, &skipped, &x(m)?], budget)?, budget)?;
            }
            if m < top {
                scale = scale.times(&self.h(m + 1, Self::quarter(m + 1, count)), budget)?;
            }
        }
        sum.finish(budget)
    }
}

impl Theorem for Kronecker {
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>> {
        Some(self.recurrence.x(self.recurrence.n, budget))
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        Some(self.recurrence.known())
    }

    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        (0..2).try_for_each(|half| {
            self.list_half(self.top(), half, &Value::ONE, &Value::ZERO, sink, budget)
        })
    }

    /// Lemma 2.1: one band of layers for the start, and one for each forcing term.
    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let top = self.top();
        for source in [1]
            .into_iter()
            .chain(self.recurrence.forced().map(|k| k - 1))
        {
            let run_at = |layer: usize, index: u64| {
                Ok(match top - layer {
                    1 => (self.start(bracket(1, 1, index)).clone(), index + 1),
                    m if m == source => only_last(self.recurrence.c(m + 1), index, m),
                    m => (self.bracketed(m, index), aligned_end(index, m - 2)),
                })
            };
            layers::multiply(top - source + 1, small(&self.length), run_at, sink, budget)?;
        }
        Ok(())
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let (entering, mut layers, mut sum) = (
            self.entering(index).collect::<Vec<_>>(),
            Value::ONE,
            Sum::default(),
        );
        for m in (2..=self.top()).rev() {
            if entering.binary_search(&m).is_ok() {
                sum.add(&layers.times(self.recurrence.c(m + 1), budget)?, budget)?;
            }
            layers = layers.times(&self.h(m, Self::quarter(m, index)), budget)?;
        }
        sum.add(&layers.times(self.start(index.bit(0)), budget)?, budget)?;
        sum.finish(budget)
    }

    fn block_count(&self) -> usize {
        2
    }

    fn total(&self, halves: &[Value], _: &Budget) -> Result<Value> {
        Ok(halves[1].clone())
    }
}
