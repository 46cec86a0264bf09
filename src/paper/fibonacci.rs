//! Theorem 2.1. The main vector is xₙ reversed, which is the order of the sum: aₙxₙ₋₁, then bₙxₙ₋₂.

use num_bigint::BigUint;
use num_traits::Zero;

use super::notation::fibonacci_word;
use super::second_order::{FIRST, SecondOrder, Tile};
use super::{Sink, Theorem, Vector, small};
use crate::algebra::{Budget, Result, Sum, Value};

pub(crate) struct Fibonacci {
    pub(crate) recurrence: SecondOrder,
    /// f₀ … fₙ₊₂
    numbers: Vec<BigUint>,
}

impl Fibonacci {
    pub(crate) fn new(recurrence: SecondOrder) -> Self {
        let mut numbers: Vec<BigUint> = vec![0u8.into(), 1u8.into()];
        for k in 2..=recurrence.n + 2 {
            numbers.push(&numbers[k - 1] + &numbers[k - 2]);
        }
        Self {
            recurrence,
            numbers,
        }
    }

    /// The Fibonacci number fₖ.
    pub(crate) fn f(&self, k: usize) -> &BigUint {
        &self.numbers[k]
    }

    /// The tiles of entry `index` of the k-th vector, by place; places 0 and 1 are unused.
    ///
    /// Letter j of the word fₖ is 1 just where fₖ₋₁ is a part of j − 1 as a sum of Fibonacci numbers.
    pub(crate) fn tiles(&self, k: usize, index: &BigUint) -> Vec<Tile> {
        let (mut tiles, mut rest) = (vec![Tile::Square; k + 1], index.clone());
        for place in (FIRST..=k).rev() {
            if rest >= *self.f(place - 1) {
                rest -= self.f(place - 1);
                (tiles[place], tiles[place - 1]) = (Tile::Domino, Tile::Covered);
            }
        }
        tiles
    }

    /// The entry of the k-th vector that an entry of the main one is a multiple of, if there is one.
    pub(crate) fn ancestor(&self, k: usize, index: &BigUint) -> Option<BigUint> {
        let (mut level, mut rest) = (self.recurrence.n, index.clone());
        while level > k.max(2) {
            level -= 1;
            if rest >= *self.f(level) {
                rest -= self.f(level);
                level -= 1;
            }
        }
        (level == k).then_some(rest)
    }

    /// Which vector holds an entry of xₙ ⌣ … ⌣ x₁, and where.
    pub(crate) fn within_whole(&self, index: &BigUint) -> (usize, BigUint) {
        let (mut k, mut rest) = (self.recurrence.n, index.clone());
        while k > 1 && rest >= *self.f(k) {
            rest -= self.f(k);
            k -= 1;
        }
        (k, rest)
    }

    /// An entry of the k-th vector, by its definition.
    pub(crate) fn entry_of(&self, mut k: usize, index: &BigUint, budget: &Budget) -> Result<Value> {
        let (mut rest, mut product) = (index.clone(), Value::ONE);
        while k >= FIRST {
            if rest < *self.f(k - 1) {
                product = product.times(self.recurrence.a(k), budget)?;
                k -= 1;
            } else {
                rest -= self.f(k - 1);
                product = product.times(self.recurrence.b(k), budget)?;
                k -= 2;
            }
        }
        product.times(
            if k == 1 {
                &self.recurrence.x1
            } else {
                &self.recurrence.x2
            },
            budget,
        )
    }

    fn list_scaled(
        &self,
        k: usize,
        scale: &Value,
        next: &mut u64,
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<()> {
        let inputs = &self.recurrence;
        if k < FIRST {
            *next += 1;
            return sink(
                *next - 1,
                &scale.times(if k == 1 { &inputs.x1 } else { &inputs.x2 }, budget)?,
            );
        }
        self.list_scaled(
            k - 1,
            &scale.times(inputs.a(k), budget)?,
            next,
            sink,
            budget,
        )?;
        self.list_scaled(
            k - 2,
            &scale.times(inputs.b(k), budget)?,
            next,
            sink,
            budget,
        )
    }
}

impl Vector for Fibonacci {
    fn length(&self) -> &BigUint {
        self.f(self.recurrence.n)
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.entry_of(self.recurrence.n, index, budget)
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        let inputs = &self.recurrence;
        let (mut k, mut rest, mut scale, mut sum) =
            (inputs.n, count.clone(), Value::ONE, Sum::default());
        while !rest.is_zero() && rest != *self.f(k) {
            let first_part = scale.times(inputs.a(k), budget)?;
            if rest <= *self.f(k - 1) {
                (k, scale) = (k - 1, first_part);
            } else {
                sum.add(
                    &first_part.times(&inputs.x(k - 1, budget)?, budget)?,
                    budget,
                )?;
                rest -= self.f(k - 1);
                (k, scale) = (k - 2, scale.times(inputs.b(k), budget)?);
            }
        }
        if !rest.is_zero() {
            sum.add(&scale.times(&inputs.x(k, budget)?, budget)?, budget)?;
        }
        sum.finish(budget)
    }
}

impl Theorem for Fibonacci {
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>> {
        Some(self.recurrence.x(self.recurrence.n, budget))
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        Some(self.recurrence.known())
    }

    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        self.list_scaled(self.recurrence.n, &Value::ONE, &mut 0, sink, budget)
    }

    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let (n, length) = (self.recurrence.n, small(self.length()));
        if n < FIRST {
            return sink(0, &self.recurrence.x2);
        }
        let level = |k: usize| {
            // The finest word is f itself, which also picks the start.
            let factor = |tile| {
                let start = if tile == Tile::Domino {
                    Tile::Covered
                } else {
                    Tile::Square
                };
                let factor = self.recurrence.factor(k, tile);
                let factor = if k == FIRST {
                    factor.times(&self.recurrence.factor(2, start), budget)?
                } else {
                    factor
                };
                Ok((factor != Value::ONE).then_some(factor))
            };
            let widths = [k - 1, k - 2].map(|k| small(self.f(k)));
            Ok(Word {
                factors: [
                    factor(Tile::Square)?,
                    factor(Tile::Domino)?,
                    factor(Tile::Covered)?,
                ],
                widths,
                read: 0,
            })
        };
        let mut words: Vec<Word> = (FIRST..=n).rev().map(level).collect::<Result<_>>()?;
        WordReader {
            letters: &fibonacci_word(length as usize),
            sink,
            budget,
        }
        .multiply(&mut words, false, 0, length, &Value::ONE)
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let tiles = self.tiles(self.recurrence.n, index);
        (2..tiles.len()).try_fold(Value::ONE, |product, place| {
            product.times(&self.recurrence.factor(place, tiles[place]), budget)
        })
    }
}

/// One of the words fₖ: f with its letters stretched into runs.
struct Word {
    /// For a square, a domino and a covered place; `None` for 1.
    factors: [Option<Value>; 3],
    /// Of a run of zeros, and of a run of ones.
    widths: [u64; 2],
    /// How many letters of f it has used.
    read: usize,
}

/// Reads all the words from left to right. What the coarser words decide is multiplied once for a run.
struct WordReader<'a, 'sink> {
    letters: &'a [bool],
    sink: &'a mut Sink<'sink>,
    budget: &'a Budget,
}

impl WordReader<'_, '_> {
    /// Lists the terms `start .. end`, over which the word before `words` has the letter `above`.
    fn multiply(
        &mut self,
        words: &mut [Word],
        above: bool,
        mut start: u64,
        end: u64,
        so_far: &Value,
    ) -> Result<()> {
        let [word, finer @ ..] = words else {
            return Ok(());
        };
        while start < end {
            let letter = self.letters[word.read];
            let stop = start + word.widths[usize::from(letter)];
            word.read += 1;
            let scaled;
            let product = match &word.factors[if letter { 1 } else { 2 * usize::from(above) }] {
                Some(factor) => {
                    scaled = so_far.times(factor, self.budget)?;
                    &scaled
                }
                None => so_far,
            };
            if finer.is_empty() {
                (self.sink)(start, product)?;
            } else {
                self.multiply(finer, letter, start, stop, product)?;
            }
            start = stop;
        }
        Ok(())
    }
}
