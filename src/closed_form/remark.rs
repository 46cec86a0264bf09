//! The remark after Theorem 3.1: |pₙ|ₜ as a Hadamard product of n generating polynomials.

use super::quadratic::log_omega;
use crate::algebra::array::{generating, hadamard};
use crate::algebra::{Budget, Result, Sum, Symbol, Value};

/// The variable of the generating polynomials: t, or the next letter that λ does not hold.
pub(crate) fn variable(lambda: &Value) -> Symbol {
    let terms = lambda.terms();
    let is_free = |symbol: &Symbol| {
        terms.iter().all(|term| {
            term.monomial
                .powers()
                .iter()
                .all(|power| power.0 != *symbol)
        })
    };
    let candidates = [Symbol::new('t', &[])]
        .into_iter()
        .chain((0..).map(|subscript| Symbol::new('t', &[subscript])));
    candidates
        .into_iter()
        .find(is_free)
        .unwrap_or(Symbol::new('t', &[]))
}

/// λ(1 + tᵐ)(1 + ρ + … + ρᵐ⁻¹) for m = 2ᵏ⁻¹ and ρ = λt^`low` + λt²ᵐ⁺¹. It is |qₖ|ₜ when `low` is m
/// + 1.
pub(crate) fn geometric(
    lambda: &Value,
    m: usize,
    low: usize,
    t: &Value,
    budget: &Budget,
) -> Result<Value> {
    let ratio = t
        .to_the(low, budget)?
        .plus(&t.to_the(2 * m + 1, budget)?, budget)?
        .times(lambda, budget)?;
    let first = t
        .to_the(m, budget)?
        .plus(&Value::ONE, budget)?
        .times(lambda, budget)?;
    generating(&vec![first; m], &ratio, budget)
}

/// The entrywise product of the coefficients of the n layers' polynomials, each made from the
/// closed form of |qₖ|ₜ by the rule |a × b|ₜ = |a|_(t^|b|) |b|ₜ.
pub(crate) fn hadamard_product(lambda: &Value, n: usize, budget: &Budget) -> Result<Vec<Value>> {
    let length = 1 << log_omega(n + 1);
    let symbol = variable(lambda);
    let t = Value::symbol(symbol);
    let ones = |count: usize, step: usize| {
        Sum::of(
            (0..count).map(|index| t.to_the(index * step, budget)),
            budget,
        )
    };
    (1..=n).try_fold(vec![Value::ONE; length], |product, k| {
        let m = 1 << (k - 1);
        let inner = 1 << log_omega(k - 1);
        let period = 1 << log_omega(k + 1);
        let q = geometric(lambda, m, m + 1, &t.to_the(inner, budget)?, budget)?;
        let layer = Value::product(
            [&ones(length / period, period)?, &q, &ones(inner, 1)?],
            budget,
        )?;
        hadamard(
            &product,
            &layer
                .coefficients_in(symbol, length - 1)
                .unwrap_or_default(),
            budget,
        )
    })
}
