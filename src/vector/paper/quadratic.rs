//! Theorem 3.1. Block k of **p**ₘ sums to the coefficient of xᵏ in the m-th iterate.

use std::ops::Range;
use std::rc::Rc;

use crate::algebra::integer::binomial;
use crate::algebra::{Budget, Magnitude, Result, Size, Value};
use crate::markup::Ink;
use crate::vector::{Coefficients, Label, Listed, Vector};

pub(crate) struct QuadraticVector {
    pub(crate) whole: Vector,
    pub(crate) blocks: Vec<Vector>,
}

/// **p**₀ … **p**ₙ, where **p**ₘ = (**1** × **p**ₘ₋₁)(**q**ₘ × **1**). Adding up a block through
/// the table q would take millions of products, so `g(m, k)` supplies its sum.
pub(crate) fn quadratic(
    lambda: &Value,
    n: usize,
    g: impl Fn(usize, usize, &Budget) -> Result<Value> + Clone + 'static,
) -> Vec<QuadraticVector> {
    let table = Rc::new(Table::new(lambda, n));
    let start = Vector::single(0, Label::new('g', &[0, 1], Ink::Start).with(&Value::ONE));
    let mut earlier = Vector::concatenation([start.clone()]);
    let mut p = vec![QuadraticVector {
        whole: start.clone(),
        blocks: vec![start],
    }];
    for m in 1..=n {
        let block = |k| {
            let g = g.clone();
            earlier
                .scaled_blockwise(RowOfQ {
                    table: Rc::clone(&table),
                    m,
                    k,
                })
                .summing_to(move |budget| g(m, k, budget))
        };
        let blocks: Vec<Vector> = (1..=1 << m).map(block).collect();
        earlier = Vector::concatenation(blocks.clone());
        let whole = earlier.scaled_blockwise(Listed::inks((0..1 << m).map(Ink::alternating)));
        p.push(QuadraticVector { whole, blocks });
    }
    p
}

/// q(k,i), the coefficient of xᵏ in (λx(x+1))ⁱ.
struct Table {
    lambda: Value,
    lambda_size: Size,
    log_factorials: Vec<f64>,
}

impl Table {
    fn new(lambda: &Value, n: usize) -> Self {
        let running =
            |sum: &mut f64, k: u32| Some(std::mem::replace(sum, *sum + f64::from(k + 1).log2()));
        let log_factorials = (0..=1 << n).scan(0.0, running).collect();
        Self {
            lambda: lambda.clone(),
            lambda_size: Size::of(lambda),
            log_factorials,
        }
    }
}

/// q(k,1) … q(k,2ᵐ⁻¹). Of the i factors x + 1, the term xᵏ takes x from k − i and 1 from 2i − k.
struct RowOfQ {
    table: Rc<Table>,
    m: usize,
    k: usize,
}

impl RowOfQ {
    fn reach(&self) -> Range<usize> {
        if self.table.lambda_size == Size::Zero {
            0..0
        } else {
            self.k.div_ceil(2) - 1..self.k.min(self.count())
        }
    }
}

impl Coefficients for RowOfQ {
    fn step(&self) -> Option<usize> {
        Some(self.m)
    }

    fn count(&self) -> usize {
        1 << (self.m - 1)
    }

    fn label(&self, at: usize) -> Label {
        Label::new('q', &[self.k, at + 1], Ink::alternating(self.m - 1))
    }

    fn value(&self, at: usize, budget: &Budget) -> Result<Value> {
        if !self.reach().contains(&at) {
            return Ok(Value::ZERO);
        }
        let i = at + 1;
        let ways = binomial(i as u64, (2 * i - self.k) as u64, budget)?;
        Value::from(ways).times(&self.table.lambda.to_the(i, budget)?, budget)
    }

    fn size(&self, at: usize) -> Size {
        let i = at + 1;
        let logs = &self.table.log_factorials;
        match self.table.lambda_size {
            _ if !self.reach().contains(&at) => Size::Zero,
            Size::Real(lambda) => {
                let log2 = logs[i] - logs[self.k - i] - logs[2 * i - self.k];
                Size::Real(lambda.power(i as i64).times(Magnitude {
                    log2,
                    negative: false,
                }))
            }
            other => other,
        }
    }

    fn support(&self) -> Vec<Range<usize>> {
        vec![self.reach()]
    }
}
