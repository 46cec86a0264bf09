//! The coefficients of an iterate for any λ, by substitution.

use crate::algebra::{Budget, Result, Value};

/// The denominator d of λ is cleared: a row is kept times d^(2ᵐ−1).
pub(super) fn row(lambda: &Value, m: usize, budget: &Budget) -> Result<Vec<Value>> {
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
