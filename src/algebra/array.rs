//! The paper's vector operations, on vectors short enough to be arrays.

use super::{Budget, Result, Sum, Value};

pub(crate) fn kronecker(left: &[Value], right: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    left.iter()
        .flat_map(|first| {
            right
                .iter()
                .map(move |second| budget.keep(first.times(second, budget)?))
        })
        .collect()
}

pub(crate) fn kronecker_power(
    vector: &[Value],
    exponent: usize,
    budget: &Budget,
) -> Result<Vec<Value>> {
    (0..exponent).try_fold(vec![Value::ONE], |power, _| {
        kronecker(&power, vector, budget)
    })
}

/// The entrywise product of vectors of one length.
pub(crate) fn hadamard(left: &[Value], right: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    left.iter()
        .zip(right)
        .map(|(first, second)| budget.keep(first.times(second, budget)?))
        .collect()
}

/// Λₖ: the vector, then its own entries from the k-th on.
pub(crate) fn with_tail(vector: &[Value], k: usize) -> Vec<Value> {
    [vector, &vector[k - 1..]].concat()
}

/// |b|ₓ = b₁ + b₂x + b₃x² + …
pub(crate) fn generating(vector: &[Value], x: &Value, budget: &Budget) -> Result<Value> {
    let mut power = Value::ONE;
    let terms = vector.iter().enumerate().map(|(index, entry)| {
        if index > 0 {
            power = power.times(x, budget)?;
        }
        entry.times(&power, budget)
    });
    Sum::of(terms, budget)
}
