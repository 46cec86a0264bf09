//! The notation of section 1, on vectors short enough to be arrays.

use crate::algebra::{Budget, Result, Sum, Value};

pub(crate) fn ones(length: usize) -> Vec<Value> {
    vec![Value::ONE; length]
}

pub(crate) fn zeros(length: usize) -> Vec<Value> {
    vec![Value::ZERO; length]
}

/// Entry `index` of [l, m]: `zeros` zeros, then `ones` ones, and so on for ever.
pub(crate) fn bracket(zeros: u64, ones: u64, index: u64) -> bool {
    index % (zeros + ones) >= zeros
}

/// The first letters of the Fibonacci word 0100101001001…
pub(crate) fn fibonacci_word(length: usize) -> Vec<bool> {
    let (mut word, mut previous) = (vec![false, true], 1);
    while word.len() < length {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(length);
    word
}

pub(crate) fn scaled(vector: &[Value], factor: &Value, budget: &Budget) -> Result<Vec<Value>> {
    kronecker(std::slice::from_ref(factor), vector, budget)
}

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
    (0..exponent).try_fold(ones(1), |power, _| kronecker(&power, vector, budget))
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

/// |b|₁
pub(crate) fn sum(vector: &[Value], budget: &Budget) -> Result<Value> {
    Sum::of(vector.iter().cloned().map(Ok), budget)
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
