//! The coefficients g(m,k) of the iterates of λx(x+1).

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};

use crate::algebra::integer::words;
use crate::algebra::{Budget, Rational, Result, Value, convolve, product_cost};

/// g(m,1) … g(m,2ᵐ) for one m.
type Row = Rc<Vec<Value>>;

pub(crate) struct IterateCoefficients {
    lambda: Value,
    /// The rows that were asked for, by m.
    rows: RefCell<Vec<Option<Row>>>,
}

impl IterateCoefficients {
    pub(crate) fn new(lambda: Value) -> Self {
        Self {
            lambda,
            rows: RefCell::default(),
        }
    }

    /// g(m,1) … g(m,2ᵐ), the coefficients of the m-th iterate.
    pub(crate) fn all(&self, m: usize, budget: &Budget) -> Result<Vec<Value>> {
        Ok(self.row(m, budget)?.to_vec())
    }

    /// g(m,k)
    pub(crate) fn one(&self, m: usize, k: usize, budget: &Budget) -> Result<Value> {
        Ok(self.row(m, budget)?[k - 1].clone())
    }

    fn row(&self, m: usize, budget: &Budget) -> Result<Row> {
        let mut rows = self.rows.borrow_mut();
        if rows.len() <= m {
            rows.resize(m + 1, None);
        }
        if let Some(row) = &rows[m] {
            return Ok(Rc::clone(row));
        }
        let row = match self.lambda.as_rational() {
            Some(lambda) => by_squaring(lambda, m, budget)?,
            None => by_substitution(&self.lambda, m, budget)?,
        };
        Ok(Rc::clone(rows[m].insert(Rc::new(row))))
    }
}

/// For λ = a/b. In the variable ax, the m-th iterate times a·b^(2ᵐ−1) is a polynomial v with whole
/// coefficients, about half as long as g(m,k) has them, and the next is v(v + a·b^(2ᵐ−1)).
fn by_squaring(lambda: &Rational, m: usize, budget: &Budget) -> Result<Vec<Value>> {
    let (above, below) = lambda.parts();
    let mut whole = vec![BigInt::from(1)];
    let mut scale = BigUint::from(1u8);
    for _ in 0..m {
        let mut next = convolve(&whole, &whole, budget)?;
        next.insert(0, BigInt::ZERO);
        let added = &*above * BigInt::from(scale.clone());
        for (sum, old) in next.iter_mut().zip(&whole) {
            *sum += times(old, &added, budget)?;
        }
        whole = next;
        scale = &scale * &scale * &*below;
    }
    // g(m,k) has the degree Σ min(2ⁱ, k) over i < m in λ, so no higher power of b is left in it.
    let mut surplus = BigInt::from(scale);
    let mut denominator = BigUint::from(1u8);
    let mut power = BigInt::from(1);
    let mut row = Vec::with_capacity(whole.len());
    for (at, coefficient) in whole.into_iter().enumerate() {
        let growth = below.pow((0..m).filter(|level| at < 1 << level).count() as u32);
        denominator *= &growth;
        surplus /= BigInt::from(growth);
        budget.charge(product_cost(
            words(coefficient.magnitude()),
            words(surplus.magnitude()),
        ))?;
        let numerator = times(&(coefficient / &surplus), &power, budget)?;
        let reduced = Rational::over_powers_of(&below, numerator, denominator.clone(), budget)?;
        row.push(budget.keep(Value::Number(reduced))?);
        power *= &*above;
    }
    Ok(row)
}

fn times(left: &BigInt, right: &BigInt, budget: &Budget) -> Result<BigInt> {
    budget.charge(product_cost(
        words(left.magnitude()),
        words(right.magnitude()),
    ))?;
    Ok(left * right)
}

/// For a λ with symbols or roots, with its denominator d cleared: a row is kept times d^(2ᵐ−1).
fn by_substitution(lambda: &Value, m: usize, budget: &Budget) -> Result<Vec<Value>> {
    let denominator = Value::from(lambda.common_denominator());
    let numerator = lambda.times(&denominator, budget)?;
    let mut whole = vec![Value::ONE];
    for _ in 0..m {
        whole = substitute(&whole, &numerator, &denominator, budget)?;
    }
    let unit = denominator.to_the((1 << m) - 1, budget)?.inverse(budget)?;
    whole
        .iter()
        .map(|whole| whole.times(&unit, budget))
        .collect()
}

/// Puts λx(x+1) for x by Horner's rule. Multiplying by x + 1 only adds neighbours, so the table
/// q(k,i) is never built, and with denominators cleared no sum needs reducing.
fn substitute(
    old: &[Value],
    numerator: &Value,
    denominator: &Value,
    budget: &Budget,
) -> Result<Vec<Value>> {
    let half = old.len();
    let terms: u64 = old.iter().map(|value| value.terms().len() as u64).sum();
    budget.foresee(150 * half as u64 * terms)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::budget;

    #[test]
    fn squaring_and_substitution_agree_in_lowest_terms() {
        for (above, below) in [
            (4, 1),
            (0, 1),
            (-1, 1),
            (-2, 1),
            (37, 10),
            (-5, 12),
            (1, 2),
            (7, 1 << 40),
        ] {
            let lambda = Value::integer(above)
                .over(&Value::integer(below), &budget())
                .unwrap();
            for m in 0..=7 {
                assert!(
                    by_squaring(lambda.as_rational().unwrap(), m, &budget()).unwrap()
                        == by_substitution(&lambda, m, &budget()).unwrap(),
                    "{above}/{below}, {m}"
                );
            }
        }
    }
}
