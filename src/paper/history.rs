//! Theorem 2.3, and its form with forcing terms: wₙ = cₙ + Σ a(n,j) wⱼ. The main vector is w′ₙ.
//!
//! Block k of the vector holds the indices of k binary digits, and sums to wₖ.

use num_bigint::BigUint;

use super::layers::{self, aligned_end, only_last};
use super::memo::Memo;
use super::notation::{bracket, sum};
use super::{Sink, Theorem, Vector, small};
use crate::algebra::integer::power_of_two;
use crate::algebra::{Budget, Result, Sum, Value};

pub(crate) struct History {
    pub(crate) n: usize,
    pub(crate) w0: Value,
    a: Vec<Vec<Value>>,
    c: Vec<Value>,
    terms: Memo,
    length: BigUint,
}

impl History {
    /// `a` has the rows 1 … n of the triangle, and `c` the forcing terms for 1 … n.
    pub(crate) fn new(w0: Value, a: Vec<Vec<Value>>, c: Vec<Value>) -> Self {
        Self {
            n: a.len(),
            length: power_of_two(a.len()),
            terms: Memo::starting([w0.clone()]),
            w0,
            a,
            c,
        }
    }

    pub(crate) fn a(&self, k: usize, j: usize) -> &Value {
        &self.a[k - 1][j]
    }

    pub(crate) fn c(&self, k: usize) -> &Value {
        &self.c[k - 1]
    }

    /// The k whose forcing term is not zero.
    pub(crate) fn forced(&self) -> impl Iterator<Item = usize> {
        (1..=self.n).filter(|&k| !self.c(k).is_zero())
    }

    /// The same recurrence without its forcing terms.
    pub(crate) fn unforced(&self) -> Self {
        Self::new(self.w0.clone(), self.a.clone(), vec![Value::ZERO; self.n])
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Value> {
        self.a.iter().flatten().chain(&self.c).chain([&self.w0])
    }

    pub(crate) fn w(&self, k: usize, budget: &Budget) -> Result<Value> {
        self.terms.get(k, budget, |w| {
            let products = w
                .iter()
                .enumerate()
                .map(|(j, earlier)| self.a(w.len(), j).times(earlier, budget));
            Sum::of(products.chain([Ok(self.c(w.len()).clone())]), budget)
        })
    }

    /// w₀ + … + wₖ
    pub(crate) fn partial_sum(&self, k: usize, budget: &Budget) -> Result<Value> {
        self.w(k, budget)?;
        sum(&self.terms.known()[..=k], budget)
    }

    /// 0 and then the places of the 1 digits of the index, counted from 1: the vector 0 ⌣ v.
    pub(crate) fn chain(index: &BigUint) -> Vec<usize> {
        (0..=index.bits() as usize)
            .filter(|&place| place == 0 || index.bit(place as u64 - 1))
            .collect()
    }

    /// Lists `scale` times block k, with `added` on its last entry, under the higher digits in `offset`.
    fn list_block(
        &self,
        k: usize,
        offset: u64,
        scale: &Value,
        added: &Value,
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<()> {
        if k == 0 {
            return sink(offset, &scale.times(&self.w0, budget)?.plus(added, budget)?);
        }
        let on_last = scale.times(self.c(k), budget)?.plus(added, budget)?;
        (0..k).try_for_each(|j| {
            let added = if j + 1 == k { &on_last } else { &Value::ZERO };
            self.list_block(
                j,
                offset + (1 << (k - 1)),
                &scale.times(self.a(k, j), budget)?,
                added,
                sink,
                budget,
            )
        })
    }

    /// Layer k of the sum with brackets.
    fn bracketed(&self, k: usize, index: u64) -> layers::Run {
        let half = 1 << (k - 1);
        if !bracket(half, half, index) {
            return (Value::ONE, aligned_end(index, k - 1));
        }
        let j = (1 + index % half).next_power_of_two().ilog2() as usize;
        (self.a(k, j).clone(), aligned_end(index, j))
    }
}

impl Vector for History {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let (mut entry, mut block, ones) = (self.w0.clone(), 0, index.trailing_ones() as usize);
        for m in (1..=self.n).filter(|m| index.bit(*m as u64 - 1)) {
            entry = entry.times(self.a(m, block), budget)?;
            if m <= ones {
                entry = entry.plus(self.c(m), budget)?;
            }
            block = m;
        }
        Ok(entry)
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        if *count == self.length {
            return self.partial_sum(self.n, budget);
        }
        // Each 1 digit of the count skips the whole blocks below it, as the digit above has scaled them.
        let (chain, mut inner) = (Self::chain(count), Value::ZERO);
        for (at, &k) in chain.iter().enumerate().skip(1) {
            let weight = |j| {
                chain
                    .get(at + 1)
                    .map_or(&Value::ONE, |&above| self.a(above, j))
            };
            let skipped = (0..k).map(|j| weight(j).times(&self.w(j, budget)?, budget));
            inner = Sum::of(skipped.chain([weight(k).times(&inner, budget)]), budget)?;
        }
        Ok(inner)
    }
}

impl Theorem for History {
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>> {
        Some(self.partial_sum(self.n, budget))
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        Some(self.terms.known())
    }

    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        (0..=self.n)
            .try_for_each(|k| self.list_block(k, 0, &Value::ONE, &Value::ZERO, sink, budget))
    }

    /// The sum with brackets, with one more band of layers for each forcing term.
    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        for source in [0].into_iter().chain(self.forced()) {
            let run_at = |layer: usize, index: u64| {
                Ok(match self.n - layer {
                    0 => (self.w0.clone(), u64::MAX),
                    k if k == source => only_last(self.c(k), index, k),
                    k => self.bracketed(k, index),
                })
            };
            layers::multiply(
                self.n - source + 1,
                small(&self.length),
                run_at,
                sink,
                budget,
            )?;
        }
        Ok(())
    }

    /// A term of the sum over 𝕍ₙ. A forcing term cₘ enters where the chain begins 1, 2, …, m.
    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let (chain, mut links, mut sum) = (Self::chain(index), Value::ONE, Sum::default());
        for at in (1..chain.len()).rev() {
            if chain[at] == at {
                sum.add(&links.times(self.c(at), budget)?, budget)?;
            }
            links = links.times(self.a(chain[at], chain[at - 1]), budget)?;
        }
        sum.add(&links.times(&self.w0, budget)?, budget)?;
        sum.finish(budget)
    }
}
