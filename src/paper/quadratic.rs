//! Theorem 3.1: the iterates of λx(x+1). The main vector is pₙ; its block k sums to g(n,k).

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::conjugacy::Conjugacy;
use super::layers::{self, aligned_end};
use super::memo::Memo;
use super::notation::{generating, sum};
use super::{Sink, Theorem, Vector, digits, small};
use crate::algebra::integer::{binomial, power_of_two};
use crate::algebra::{Budget, Result, Sum, Value};

/// log₂ ωₘ: how many binary digits of an index the degrees before step m take.
pub(crate) fn log_omega(m: usize) -> usize {
    m * m.saturating_sub(1) / 2
}

pub(crate) struct Quadratic {
    pub(crate) n: usize,
    pub(crate) map: Conjugacy,
    /// The start of the orbit, in the variable of the map.
    pub(crate) start: Value,
    orbit: Memo,
    powers: Memo,
    /// g(m,1) … g(m,2ᵐ) for each m so far, times d^(2ᵐ−1) for the denominator d of λ.
    whole_coefficients: RefCell<Vec<Rc<Vec<Value>>>>,
    length: BigUint,
}

impl Quadratic {
    pub(crate) fn new(n: usize, map: Conjugacy, start: Value) -> Self {
        Self {
            n,
            map,
            orbit: Memo::starting([start.clone()]),
            start,
            powers: Memo::starting([Value::ONE]),
            whole_coefficients: RefCell::new(vec![Rc::new(vec![Value::ONE])]),
            length: power_of_two(log_omega(n + 1)),
        }
    }

    /// q(k,i) = λⁱ C(i, k−i), the coefficient of xᵏ in (λx(x+1))ⁱ.
    pub(crate) fn q(&self, k: usize, i: usize, budget: &Budget) -> Result<Value> {
        if !(i..=2 * i).contains(&k) {
            return Ok(Value::ZERO);
        }
        let power = self.powers.get(i, budget, |powers| {
            powers[powers.len() - 1].times(&self.map.lambda, budget)
        })?;
        power.times(&binomial(i as u64, (k - i) as u64, budget)?.into(), budget)
    }

    /// The vector qₘ: the table q(k,i) for k ≤ 2ᵐ and i ≤ 2ᵐ⁻¹, row after row.
    pub(crate) fn q_vector(&self, m: usize, budget: &Budget) -> Result<Vec<Value>> {
        let half = 1 << (m - 1);
        (0..2 * half * half)
            .map(|index| self.q(index / half + 1, index % half + 1, budget))
            .collect()
    }

    /// The degree μ after step m on the path of an index.
    pub(crate) fn degree(m: usize, index: &BigUint) -> usize {
        digits(index, log_omega(m), m) + 1
    }

    /// An entry of pₘ, by its definition.
    pub(crate) fn entry_of(&self, m: usize, index: &BigUint, budget: &Budget) -> Result<Value> {
        if m == 0 {
            return Ok(Value::ONE);
        }
        let (half, place) = (1 << (m - 1), small(&(index >> log_omega(m - 1))) as usize);
        let earlier = self.entry_of(m - 1, &(index % power_of_two(log_omega(m))), budget)?;
        earlier.times(&self.q(place / half + 1, place % half + 1, budget)?, budget)
    }

    /// g(m,1) … g(m,2ᵐ), the coefficients of the m-th iterate.
    pub(crate) fn coefficients(&self, m: usize, budget: &Budget) -> Result<Vec<Value>> {
        let unit = self.unit(m, budget)?;
        self.whole_coefficients(m, budget)?
            .iter()
            .map(|whole| whole.times(&unit, budget))
            .collect()
    }

    /// g(m,k)
    pub(crate) fn coefficient(&self, m: usize, k: usize, budget: &Budget) -> Result<Value> {
        self.whole_coefficients(m, budget)?[k - 1].times(&self.unit(m, budget)?, budget)
    }

    /// d^(1−2ᵐ)
    fn unit(&self, m: usize, budget: &Budget) -> Result<Value> {
        Value::from(self.map.lambda.common_denominator())
            .to_the((1 << m) - 1, budget)?
            .inverse(budget)
    }

    fn whole_coefficients(&self, m: usize, budget: &Budget) -> Result<Rc<Vec<Value>>> {
        let mut rows = self.whole_coefficients.borrow_mut();
        while rows.len() <= m {
            let next = self.substitute(&rows[rows.len() - 1], budget)?;
            rows.push(Rc::new(next));
        }
        Ok(Rc::clone(&rows[m]))
    }

    /// Puts λx(x+1) for x by Horner's rule. Multiplying by x + 1 only adds neighbours, so the table
    /// q(k,i) is never built, and with denominators cleared no sum needs reducing.
    fn substitute(&self, old: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let (half, denominator) = (old.len(), Value::from(self.map.lambda.common_denominator()));
        let numerator = self.map.lambda.times(&denominator, budget)?;
        let terms: u64 = old.iter().map(|value| value.terms().len() as u64).sum();
        budget.foresee(
            half as u64
                * terms
                * if numerator.as_rational().is_some() {
                    20
                } else {
                    150
                },
        )?;
        let mut new = vec![Value::ZERO; 2 * half];
        for i in (1..=half).rev() {
            let weight = numerator
                .to_the(i, budget)?
                .times(&denominator.to_the(half - i, budget)?, budget)?;
            new[i - 1] = old[i - 1].times(&weight, budget)?;
            for k in (i..=2 * half - i).rev() {
                let (lower, upper) = new.split_at_mut(k);
                upper[0].add(&lower[k - 1], budget)?;
            }
        }
        new.into_iter().map(|value| budget.keep(value)).collect()
    }

    /// Lists `scale` times block k of pₘ. The blocks of pₘ₋₁ whose q(k,i) is zero are skipped.
    fn list_block(
        &self,
        m: usize,
        k: usize,
        offset: u64,
        scale: &Value,
        sink: &mut Sink,
        budget: &Budget,
    ) -> Result<()> {
        if m == 0 {
            return sink(offset, scale);
        }
        (k.div_ceil(2)..=k.min(1 << (m - 1))).try_for_each(|i| {
            let offset = offset + ((i as u64 - 1) << log_omega(m - 1));
            self.list_block(
                m - 1,
                i,
                offset,
                &scale.times(&self.q(k, i, budget)?, budget)?,
                sink,
                budget,
            )
        })
    }
}

impl Vector for Quadratic {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        self.entry_of(self.n, index, budget)
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        if *count == self.length {
            return sum(&self.whole_coefficients(self.n, budget)?, budget)?
                .times(&self.unit(self.n, budget)?, budget);
        }
        // Each degree on the path of the count skips the blocks of the lower degrees.
        (1..=self.n).try_fold(Value::ZERO, |inner, m| {
            let weight = |i| {
                if m == self.n {
                    Ok(Value::ONE)
                } else {
                    self.q(Self::degree(m + 1, count), i, budget)
                }
            };
            let (degree, blocks) = (Self::degree(m, count), self.whole_coefficients(m, budget)?);
            let skipped = Sum::of(
                (1..degree).map(|i| weight(i)?.times(&blocks[i - 1], budget)),
                budget,
            )?;
            skipped
                .times(&self.unit(m, budget)?, budget)?
                .plus(&weight(degree)?.times(&inner, budget)?, budget)
        })
    }
}

impl Theorem for Quadratic {
    fn recurrence(&self, budget: &Budget) -> Option<Result<Value>> {
        Some(self.orbit.get(self.n, budget, |orbit| {
            self.map.apply(&orbit[orbit.len() - 1], budget)
        }))
    }

    fn sequence(&self) -> Option<Vec<Value>> {
        Some(self.orbit.known())
    }

    fn list_vector(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        (1..=self.block_count()).try_for_each(|k| {
            self.list_block(
                self.n,
                k,
                (k as u64 - 1) << log_omega(self.n),
                &Value::ONE,
                sink,
                budget,
            )
        })
    }

    fn list_terms(&self, sink: &mut Sink, budget: &Budget) -> Result<()> {
        let mu = |index: u64, j: usize| {
            (1 + index % (1 << log_omega(j + 1))).div_ceil(1 << log_omega(j)) as usize
        };
        let run_at = |layer: usize, index: u64| {
            let j = self.n - layer;
            Ok((
                self.q(mu(index, j), mu(index, j - 1), budget)?,
                aligned_end(index, log_omega(j - 1)),
            ))
        };
        layers::multiply(self.n, small(&self.length), run_at, sink, budget)
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        (1..=self.n).try_fold(Value::ONE, |product, j| {
            product.times(
                &self.q(Self::degree(j, index), Self::degree(j - 1, index), budget)?,
                budget,
            )
        })
    }

    fn block_count(&self) -> usize {
        1 << self.n
    }

    fn total(&self, coefficients: &[Value], budget: &Budget) -> Result<Value> {
        let x = self.map.to_x(&self.start, budget)?;
        self.map.to_z(
            &generating(coefficients, &x, budget)?.times(&x, budget)?,
            budget,
        )
    }
}
