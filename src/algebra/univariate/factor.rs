//! Factors a polynomial over the rationals, by Zassenhaus's method with one large prime: factor it
//! modulo the prime, then find which products of those factors divide it.

use num_bigint::BigInt;

use super::Polynomial;
use super::modular::{Field, Residues};
use crate::algebra::{ArithmeticError, Budget, Result, Value};

/// 2 to each of these, minus 1, is prime.
const MERSENNE_EXPONENTS: [u64; 9] = [31, 61, 89, 107, 127, 521, 607, 1279, 2203];

pub(super) fn factors(
    polynomial: &Polynomial,
    budget: &Budget,
) -> Result<Vec<(Polynomial, usize)>> {
    let mut rest = polynomial.monic(budget)?;
    let mut factors = Vec::new();
    for factor in irreducible(&rest.squarefree(budget)?, budget)? {
        let mut multiplicity = 0;
        while let Some((quotient, _)) =
            Some(rest.divided(&factor, budget)?).filter(|(_, remainder)| remainder.is_zero())
        {
            rest = quotient;
            multiplicity += 1;
        }
        factors.push((factor, multiplicity));
    }
    let key = |factor: &Polynomial| {
        (
            factor.degree(),
            -factor.coefficient(0).to_f64().unwrap_or(0.0).abs(),
            factor.coefficient(0).to_f64(),
        )
    };
    tiny_sort::stable::sort_by(&mut factors, |one, other| {
        key(&one.0)
            .partial_cmp(&key(&other.0))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(factors)
}

fn whole_coefficients(monic: &Polynomial, budget: &Budget) -> Result<Vec<BigInt>> {
    monic
        .cleared(budget)?
        .coefficients()
        .iter()
        .map(Value::to_integer)
        .collect::<Option<_>>()
        .ok_or(ArithmeticError::OtherPolynomial)
}

fn irreducible(squarefree: &Polynomial, budget: &Budget) -> Result<Vec<Polynomial>> {
    if squarefree.degree() < 2 {
        return Ok((squarefree.degree() == 1)
            .then(|| squarefree.clone())
            .into_iter()
            .collect());
    }
    let whole = whole_coefficients(squarefree, budget)?;
    let leading = &whole[whole.len() - 1];
    // Mignotte's bound on the coefficients of a factor, times the leading coefficient.
    let bound =
        whole.iter().map(BigInt::bits).max().unwrap_or(0) + leading.bits() + whole.len() as u64 + 6;
    for exponent in MERSENNE_EXPONENTS
        .into_iter()
        .filter(|&exponent| exponent > bound)
    {
        let field = Field {
            prime: (BigInt::from(1) << exponent) - 1,
            budget,
        };
        let reduced = field.monic(&field.reduced(whole.clone()));
        let derivative = field.reduced(
            reduced
                .iter()
                .enumerate()
                .skip(1)
                .map(|(degree, coefficient)| coefficient * degree)
                .collect(),
        );
        if field.gcd(&reduced, &derivative)?.len() == 1 {
            return recombined(squarefree, field.factors(reduced)?, leading, &field);
        }
    }
    Err(ArithmeticError::OtherPolynomial)
}

fn recombined(
    squarefree: &Polynomial,
    mut modular: Vec<Residues>,
    leading: &BigInt,
    field: &Field,
) -> Result<Vec<Polynomial>> {
    let budget = field.budget;
    let mut rest = squarefree.clone();
    let mut found = Vec::new();
    let mut size = 1;
    while 2 * size <= modular.len() {
        let mut chosen: Vec<usize> = (0..size).collect();
        let hit = loop {
            let product = chosen
                .iter()
                .try_fold(vec![leading.clone()], |product, &at| {
                    field.product(&product, &modular[at])
                })?;
            let signed = |residue: BigInt| {
                Value::from(if &residue * 2 > field.prime {
                    residue - &field.prime
                } else {
                    residue
                })
            };
            let candidate =
                Polynomial::new(product.into_iter().map(signed).collect()).monic(budget)?;
            // Most candidates fail on their constant term alone.
            let may_divide = rest.coefficient(0).is_zero()
                || rest
                    .coefficient(0)
                    .times(&leading.clone().into(), budget)?
                    .over(candidate.coefficient(0), budget)
                    .is_ok_and(|ratio| ratio.to_integer().is_some());
            if let Some((quotient, _)) = may_divide
                .then(|| rest.divided(&candidate, budget))
                .transpose()?
                .filter(|(_, remainder)| remainder.is_zero())
            {
                rest = quotient;
                break Some(candidate);
            }
            if !next_subset(&mut chosen, modular.len()) {
                break None;
            }
        };
        match hit {
            Some(factor) => {
                found.push(factor);
                chosen.iter().rev().for_each(|&at| drop(modular.remove(at)));
            }
            None => size += 1,
        }
    }
    found.push(rest);
    Ok(found)
}

/// Steps to the next subset of `0..count` of the same size, if there is one.
fn next_subset(chosen: &mut [usize], count: usize) -> bool {
    let size = chosen.len();
    let Some(at) = (0..size).rfind(|&at| chosen[at] < count - size + at) else {
        return false;
    };
    let first = chosen[at] + 1;
    chosen[at..]
        .iter_mut()
        .zip(first..)
        .for_each(|(place, next)| *place = next);
    true
}
