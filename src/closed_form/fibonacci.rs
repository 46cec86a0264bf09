//! Theorem 2.1: xₙ = Σⱼ ((x₁ − x₂)(f)ⱼ + x₂) · Π bₖ over (fₖ)ⱼ = 1 · Π aₖ over (fₖ + fₖ₊₁)ⱼ = 0.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;

use super::ClosedForm;
use super::word::{Words, fibonacci_word};
use crate::algebra::sink::{Block, Sink};
use crate::algebra::{Budget, Product, Result, Value};
use crate::model::SecondOrder;

const FIRST: usize = SecondOrder::FIRST;
/// How many words are multiplied out beforehand. That gives blocks of 55 and 34 terms.
const FINE_WORDS: usize = 8;

pub(crate) struct SumOverWords {
    inputs: Rc<SecondOrder>,
    words: Words,
}

impl SumOverWords {
    pub(crate) fn new(inputs: Rc<SecondOrder>) -> Self {
        // fₙ < 2ⁿ
        Self {
            words: Words::new(inputs.n as u64),
            inputs,
        }
    }

    /// (x₁ − x₂)(f)ⱼ + x₂
    fn start(&self, letter: bool) -> &Value {
        if letter {
            &self.inputs.x1
        } else {
            &self.inputs.x2
        }
    }

    /// The factor for k, from the letters of fₖ and fₖ₊₁.
    fn factor(&self, k: usize, letter: bool, next_letter: bool) -> &Value {
        match (letter, next_letter) {
            (true, _) => self.inputs.b(k),
            (false, false) => self.inputs.a(k),
            (false, true) => const { &Value::ONE },
        }
    }
}

impl ClosedForm for SumOverWords {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let n = self.inputs.n;
        if n < FIRST {
            return sink.entry(0, self.start(false));
        }
        let pairs = std::iter::successors(Some((0u64, 1)), |&(low, high)| Some((high, low + high)));
        let f: Vec<u64> = pairs.map(|pair| pair.0).take(n + 1).collect();
        let word = |k: usize| {
            let factor = |letter, next_letter| {
                // The finest word is f itself, which also picks the start.
                let start = if k == FIRST {
                    self.start(letter)
                } else {
                    &Value::ONE
                };
                self.factor(k, letter, next_letter).times(start, budget)
            };
            let factors = [
                factor(false, false)?,
                factor(true, false)?,
                factor(false, true)?,
            ];
            Ok(Word {
                factors,
                widths: [f[k - 1], f[k - 2]],
                read: 0,
            })
        };
        let mut words: Vec<Word> = (FIRST..=n).rev().map(word).collect::<Result<_>>()?;
        let reader = WordReader {
            letters: &fibonacci_word(f[n] as usize),
            budget,
        };
        let coarse_count = words.len().saturating_sub(FINE_WORDS).max(1);
        let (coarse, fine) = words.split_at_mut(coarse_count);
        // The finer words read alike under every run of one letter, and f begins with 0 and 1.
        let mut block = |letter: bool| {
            let width = coarse[coarse_count - 1].widths[usize::from(letter)];
            let mut entries = Vec::new();
            let mut keep = |_, _, product: &Value| {
                entries.push(product.clone());
                Ok(())
            };
            reader.multiply(fine, letter, 0..width, &Value::ONE, &mut keep)?;
            Ok(Block::new(entries))
        };
        let mut blocks = [block(false)?, block(true)?];
        let mut list = |start, letter: bool, product: &Value| {
            blocks[usize::from(letter)].list_times(product, start, sink, budget)
        };
        reader.multiply(coarse, false, 0..f[n], &Value::ONE, &mut list)
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let letters: Vec<bool> = self.words.letters(index).take(self.inputs.n - 1).collect();
        let mut product = Product::of(self.start(letters[0]).clone());
        for (pair, k) in letters.windows(2).zip(FIRST..) {
            product.multiply(self.factor(k, pair[0], pair[1]), budget)?;
        }
        product.finish(budget)
    }
}

/// One of the words fₖ: f with its letters stretched into runs.
struct Word {
    /// For aₖ, for bₖ, and for a 1 in the word before.
    factors: [Value; 3],
    /// Of a run of zeros, and of a run of ones.
    widths: [u64; 2],
    /// How many letters of f it has used.
    read: usize,
}

/// Reads all the words from left to right. What the coarser words decide is multiplied once for a
/// run.
struct WordReader<'a> {
    letters: &'a [bool],
    budget: &'a Budget,
}

impl WordReader<'_> {
    /// Goes through a run over which the word before `words` has the letter `above`. For each run of
    /// the last word, `found` gets its start, its letter and the product.
    fn multiply(
        &self,
        words: &mut [Word],
        above: bool,
        mut run: Range<u64>,
        so_far: &Value,
        found: &mut dyn FnMut(u64, bool, &Value) -> Result<()>,
    ) -> Result<()> {
        let [word, finer @ ..] = words else {
            return found(run.start, above, so_far);
        };
        while !run.is_empty() {
            let letter = self.letters[word.read];
            let stop = run.start + word.widths[usize::from(letter)];
            word.read += 1;
            let [for_a, for_b, jumped_over] = &word.factors;
            let factor = match (letter, above) {
                (true, _) => for_b,
                (false, false) => for_a,
                (false, true) => jumped_over,
            };
            let product = so_far.times(factor, self.budget)?;
            self.multiply(finer, letter, run.start..stop, &product, found)?;
            run.start = stop;
        }
        Ok(())
    }
}
