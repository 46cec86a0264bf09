//! Lemma 2.1: xₙ = aₙ(bₙ × xₙ₋₁) + cₙ for masks bₙ of zeros and ones. The main vector is xₙ.

use num_bigint::BigUint;

use super::{Sink, Theorem, Vector, small};
use crate::algebra::{Budget, Result, Sum, Value};

/// Entry `index` of the k-th vector of a sequence. A rule, since the vectors may have a million entries.
pub(crate) type Coefficients = Box<dyn Fn(usize, usize, &Budget) -> Result<Value>>;

/// What one step costs besides its arithmetic.
const STEP_COST: u64 = 20;

pub(crate) struct Lemma {
    pub(crate) n: usize,
    pub(crate) x1: Vec<Value>,
    pub(crate) a: Coefficients,
    pub(crate) c: Coefficients,
    masks: Vec<Vec<bool>>,
    lengths: Vec<usize>,
    length: BigUint,
}

impl Lemma {
    /// The lengths of x₁, x₂, … when the masks are used in turn, as far as they fit a machine word.
    pub(crate) fn lengths(first: usize, masks: &[Vec<bool>]) -> impl Iterator<Item = usize> {
        let mut masks = masks.iter().cycle();
        std::iter::successors(Some(first), move |length| {
            length.checked_mul(masks.next()?.len())
        })
    }

    pub(crate) fn new(
        n: usize,
        x1: Vec<Value>,
        masks: Vec<Vec<bool>>,
        a: Coefficients,
        c: Coefficients,
    ) -> Self {
        let lengths: Vec<usize> = Self::lengths(x1.len(), &masks).take(n).collect();
        Self {
            n,
            length: lengths[n - 1].into(),
            x1,
            a,
            c,
            masks,
            lengths,
        }
    }

    pub(crate) fn length_of(&self, k: usize) -> usize {
        self.lengths[k - 1]
    }

    pub(crate) fn mask(&self, k: usize) -> &[bool] {
        &self.masks[(k - 2) % self.masks.len()]
    }

    /// The entry of bₖ that an index of the k-th or a later vector meets.
    pub(crate) fn passes(&self, k: usize, index: usize) -> bool {
        self.mask(k)[index % self.length_of(k) / self.length_of(k - 1)]
    }

    /// An entry of xₖ from the entry of xₖ₋₁ under it.
    pub(crate) fn step(
        &self,
        k: usize,
        index: usize,
        earlier: &Value,
        budget: &Budget,
    ) -> Result<Value> {
        budget.charge(STEP_COST)?;
        let (own, forcing) = (
            index % self.length_of(k),
            (self.c)(k, index % self.length_of(k), budget)?,
        );
        if self.passes(k, index) {
            (self.a)(k, own, budget)?
                .times(earlier, budget)?
                .plus(&forcing, budget)
        } else {
            Ok(forcing)
        }
    }

    pub(crate) fn entry_of(&self, k: usize, index: usize, budget: &Budget) -> Result<Value> {
        (2..=k).try_fold(self.x1[index % self.x1.len()].clone(), |entry, level| {
            self.step(level, index, &entry, budget)
        })
    }

    /// What x₁ (source 1) or a forcing term contributes to an entry of the vector `top`.
    pub(crate) fn band(
        &self,
        source: usize,
        top: usize,
        index: usize,
        budget: &Budget,
    ) -> Result<Value> {
        let own = |k| index % self.length_of(k);
        let start = if source == 1 {
            self.x1[own(1)].clone()
        } else {
            (self.c)(source, own(source), budget)?
        };
        (source + 1..=top).try_fold(start, |part, k| {
            if self.passes(k, index) {
                part.times(&(self.a)(k, own(k), budget)?, budget)
            } else {
                Ok(Value::ZERO)
            }
        })
    }

    /// Lists the entries that descend from one entry of xₖ. Depth first, so that no vector is stored.
    fn list_from(
        &self,
        k: usize,
        index: usize,
        entry: &Value,
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<()> {
        if k == self.n {
            return sink(index as u64, entry);
        }
        (index..self.length_of(k + 1))
            .step_by(self.length_of(k))
            .try_for_each(|index| {
                self.list_from(
                    k + 1,
                    index,
                    &self.step(k + 1, index, entry, budget)?,
                    sink,
                    budget,
                )
            })
    }

    /// The closed form at one index: each source times the layers above it, while the masks let it pass.
    /// `known` has the levels of the index before, from the top; those that are the same are not redone.
    fn sum_of_bands(&self, index: usize, known: &mut Vec<Level>, budget: &Budget) -> Result<Value> {
        let so_far = |known: &[Level], depth: usize| {
            depth
                .checked_sub(1)
                .map_or((Value::ONE, Value::ZERO), |above| {
                    (known[above].layers.clone(), known[above].sum.clone())
                })
        };
        for (depth, k) in (2..=self.n).rev().enumerate() {
            budget.charge(STEP_COST)?;
            let own = index % self.length_of(k);
            let (a, c) = ((self.a)(k, own, budget)?, (self.c)(k, own, budget)?);
            if known
                .get(depth)
                .is_none_or(|level| level.a != a || level.c != c)
            {
                let (layers, sum) = so_far(known, depth);
                known.truncate(depth);
                known.push(Level {
                    sum: layers.times(&c, budget)?.plus(&sum, budget)?,
                    layers: layers.times(&a, budget)?,
                    a,
                    c,
                });
            }
            if !self.passes(k, index) {
                return Ok(known[depth].sum.clone());
            }
        }
        let (layers, sum) = so_far(known, self.n - 1);
        sum.plus(
            &layers.times(&self.x1[index % self.x1.len()], budget)?,
            budget,
        )
    }
}

/// The coefficients of one level, with the product of the layers and the sum of the bands down to it.
struct Level {
    a: Value,
    c: Value,
    layers: Value,
    sum: Value,
}

impl Vector for Lemma {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.entry_of(self.n, small(index) as usize, budget)
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        let (count, mut sum) = (small(count), Sum::default());
        self.list_vector(
            &mut |index, entry| {
                if index < count {
                    sum.add(entry, budget)
                } else {
                    Ok(())
                }
            },
            budget,
        )?;
        sum.finish(budget)
    }
}

impl Theorem for Lemma {
    fn recurrence(&self, _: &Budget) -> Option<Result<Value>> {
        None
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        None
    }

    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        self.x1
            .iter()
            .enumerate()
            .try_for_each(|(index, entry)| self.list_from(1, index, entry, sink, budget))
    }

    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let mut known = Vec::new();
        (0..self.length_of(self.n)).try_for_each(|index| {
            sink(index as u64, &self.sum_of_bands(index, &mut known, budget)?)
        })
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.sum_of_bands(small(index) as usize, &mut Vec::new(), budget)
    }
}
