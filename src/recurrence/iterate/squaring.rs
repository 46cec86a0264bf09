//! The coefficients of an iterate, by squaring.
//!
//! In the variable y = λx the map is h(y) = y² + λy, and g(m,k) is λᵏ⁻¹ times the coefficient of yᵏ
//! in its m-th iterate. That coefficient is about half as long, and its degree in λ is at most 2ᵐ⁻¹.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::algebra::integer::{cancel_powers_of, exact_quotient};
use crate::algebra::{Budget, Rational, Result, Value, convolve, long_product};

/// For λ = a/b. The iterate of h is kept times b^(2ᵐ⁻¹), which makes it whole.
pub(super) fn rational_row(lambda: &Rational, m: usize, budget: &Budget) -> Result<Vec<Value>> {
    let (above, below) = lambda.parts();
    let mut whole = vec![
        above.clone().into_owned(),
        below.clone().into_owned().into(),
    ];
    let mut scale = below.clone().into_owned();
    for _ in 1..m {
        let mut next = convolve(&whole, &whole, budget)?;
        next.insert(0, BigInt::ZERO);
        let added = &*above * BigInt::from(&scale / &*below);
        for (sum, old) in next.iter_mut().zip(&whole) {
            *sum += long_product(old, &added, budget)?;
        }
        whole = next;
        scale = &scale * &scale;
    }
    // The denominator of g(m,k) is known beforehand, but for a short factor. That spares a gcd.
    let mut denominator = BigUint::one();
    let mut surplus = scale / &*below;
    let mut power = BigInt::one();
    let mut row = Vec::with_capacity(whole.len());
    for (at, coefficient) in whole.into_iter().enumerate() {
        // The degree of g(m,k) in λ is Σ min(2ⁱ, k) over i < m.
        let growth = below.pow((0..m).filter(|level| at < 1 << level).count() as u32);
        denominator *= &growth;
        surplus = surplus * &*below / growth;
        let numerator = exact_quotient(coefficient, &surplus, budget)?;
        let (numerator, denominator) =
            cancel_powers_of(&below, numerator, denominator.clone(), budget)?;
        let numerator = long_product(&numerator, &power, budget)?;
        row.push(budget.keep(Value::Number(Rational::of_coprime(numerator, denominator)?))?);
        power *= &*above;
    }
    Ok(row)
}

/// The iterate of h as a polynomial in y and λ, whatever λ stands for. The factors of λ⁰, λ¹, … in
/// the coefficient of y come first, then those in that of y², and so on.
fn general_iterate(m: usize, budget: &Budget) -> Result<Vec<BigInt>> {
    let mut table = [0, 1, 1, 0].map(BigInt::from).to_vec();
    for level in 1..m {
        let (narrow, wide) = (width(level), width(level + 1));
        let mut spread = vec![BigInt::ZERO; (wide << level) - (wide - narrow)];
        for (at, number) in table.into_iter().enumerate() {
            spread[at / narrow * wide + at % narrow] = number;
        }
        table = vec![BigInt::ZERO; wide];
        table.extend(convolve(&spread, &spread, budget)?);
        for (sum, old) in table[1..].iter_mut().zip(spread) {
            *sum += old;
        }
    }
    Ok(table)
}

/// How many powers of λ a coefficient of the m-th iterate of h can have.
fn width(m: usize) -> usize {
    (1 << (m - 1)) + 1
}

pub(super) fn symbolic_row(lambda: &Value, m: usize, budget: &Budget) -> Result<Vec<Value>> {
    let mut table = general_iterate(m, budget)?.into_iter();
    let mut powers = vec![Value::ONE];
    while powers.len() < 1 << m {
        powers.push(budget.keep(powers[powers.len() - 1].times(lambda, budget)?)?);
    }
    let coefficient = |at: usize| {
        let terms = table.by_ref().take(width(m)).zip(at..);
        let terms = terms.filter(|(factor, _)| !factor.is_zero());
        let terms = terms.map(|(factor, degree)| (factor.into(), &powers[degree]));
        budget.keep(Value::combination(terms.collect(), budget)?)
    };
    (0..1 << m).map(coefficient).collect()
}
