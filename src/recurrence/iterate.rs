//! The coefficients g(m,k) of the iterates of λx(x+1).

use std::cell::RefCell;
use std::rc::Rc;

use crate::algebra::{Budget, Result, Value};

pub(crate) struct IterateCoefficients {
    lambda: Value,
    /// g(m,1) … g(m,2ᵐ) for each m so far, times d^(2ᵐ−1) for the denominator d of λ.
    whole_coefficients: RefCell<Vec<Rc<Vec<Value>>>>,
}

impl IterateCoefficients {
    pub(crate) fn new(lambda: Value) -> Self {
        Self {
            lambda,
            whole_coefficients: RefCell::new(vec![Rc::new(vec![Value::ONE])]),
        }
    }

    /// g(m,1) … g(m,2ᵐ), the coefficients of the m-th iterate.
    pub(crate) fn all(&self, m: usize, budget: &Budget) -> Result<Vec<Value>> {
        let unit = self.unit(m, budget)?;
        self.whole_coefficients(m, budget)?
            .iter()
            .map(|whole| whole.times(&unit, budget))
            .collect()
    }

    /// g(m,k)
    pub(crate) fn one(&self, m: usize, k: usize, budget: &Budget) -> Result<Value> {
        self.whole_coefficients(m, budget)?[k - 1].times(&self.unit(m, budget)?, budget)
    }

    /// d^(1−2ᵐ)
    fn unit(&self, m: usize, budget: &Budget) -> Result<Value> {
        Value::from(self.lambda.common_denominator())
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
        let half = old.len();
        let denominator = Value::from(self.lambda.common_denominator());
        let numerator = self.lambda.times(&denominator, budget)?;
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
}
