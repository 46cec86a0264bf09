//! The rational solutions of Σ cₖ(n) y(n − k) = f(n), by Abramov's method: a denominator that all
//! of them divide, a bound on the degree of the numerator, and then undetermined coefficients.

use super::term::factors;
use crate::algebra::{Budget, Polynomial, RationalFunction, Value, matrix};
use crate::solve::{Attempt, NoFormula};

/// Of a denominator, and of a numerator.
const MOST_DEGREE: usize = 40;

pub(super) struct Solutions {
    pub(super) particular: Option<RationalFunction>,
    /// Of the equation with 0 for f.
    pub(super) basis: Vec<RationalFunction>,
}

/// The polynomial coefficients and the polynomial right side of an equation.
fn cleared(
    coefficients: &[RationalFunction],
    right: &RationalFunction,
    budget: &Budget,
) -> Attempt<(Vec<Polynomial>, Polynomial)> {
    let all = [coefficients, std::slice::from_ref(right)].concat();
    let (mut polynomials, _) = RationalFunction::cleared(&all, budget)?;
    let right = polynomials.pop().ok_or(NoFormula)?;
    Ok((polynomials, right))
}

pub(super) fn solutions(
    coefficients: &[RationalFunction],
    right: &RationalFunction,
    budget: &Budget,
) -> Attempt<Solutions> {
    let denominator = universal_denominator(&cleared(coefficients, right, budget)?.0, budget)?;
    let mut of_numerator = Vec::new();
    for (coefficient, lag) in coefficients.iter().zip(0..) {
        of_numerator.push(coefficient.over(&denominator.shifted(-lag, budget)?.into(), budget)?);
    }
    let (coefficients, right) = cleared(&of_numerator, right, budget)?;
    let unknowns = degree_bound(&coefficients, &right, budget)? + 1;
    let mut columns = Vec::new();
    for degree in 0..unknowns {
        let monomial = Polynomial::monomial(Value::ONE, degree);
        let mut image = Polynomial::default();
        for (coefficient, lag) in coefficients.iter().zip(0..) {
            image = image.plus(
                &coefficient.times(&monomial.shifted(-lag, budget)?, budget)?,
                budget,
            )?;
        }
        columns.push(image);
    }
    columns.push(right);
    let highest = columns.iter().map(Polynomial::degree).max().unwrap_or(0);
    let row = |degree| {
        columns
            .iter()
            .map(|column| column.coefficient(degree).clone())
            .collect()
    };
    let found = matrix::solutions((0..=highest).map(row).collect(), unknowns, budget)?;
    let function =
        |numerator| RationalFunction::new(&Polynomial::new(numerator), &denominator, budget);
    Ok(Solutions {
        particular: found.particular.map(function).transpose()?,
        basis: found
            .basis
            .into_iter()
            .map(function)
            .collect::<Result<_, _>>()?,
    })
}

/// In each class, the first pole of a solution must be a zero of the newest term's coefficient,
/// and its last pole one of the oldest term's.
fn universal_denominator(coefficients: &[Polynomial], budget: &Budget) -> Attempt<Polynomial> {
    let order = coefficients.len() - 1;
    let mut firsts = factors(&coefficients[0], budget)?;
    let mut lasts = factors(&coefficients[order].shifted(order as i64, budget)?, budget)?;
    // The longest runs of poles first.
    tiny_sort::stable::sort_by_key(&mut firsts, |first| -first.shift);
    tiny_sort::stable::sort_by_key(&mut lasts, |last| last.shift);
    let mut denominator = Polynomial::constant(Value::ONE);
    for first in &mut firsts {
        for last in lasts.iter_mut().filter(|last| last.class == first.class) {
            let times = first.multiplicity.min(last.multiplicity);
            if times == 0 || last.shift > first.shift {
                continue;
            }
            first.multiplicity -= times;
            last.multiplicity -= times;
            for shift in last.shift..=first.shift {
                let factor = first
                    .class
                    .shifted(shift, budget)?
                    .power(times as usize, budget)?;
                denominator = denominator.times(&factor, budget)?;
                if denominator.degree() > MOST_DEGREE {
                    return Err(NoFormula);
                }
            }
        }
    }
    Ok(denominator)
}

/// In differences the equation is Σ qⱼ ∇ʲy = f. A polynomial y of degree d gives the degree
/// d + max(deg qⱼ − j), unless d is a root of the indicial polynomial.
fn degree_bound(
    coefficients: &[Polynomial],
    right: &Polynomial,
    budget: &Budget,
) -> Attempt<usize> {
    // y(n − k) is (1 − ∇)ᵏ y(n).
    let back = Polynomial::with_root(&Value::ONE).negated();
    let mut in_differences = vec![Polynomial::default(); coefficients.len()];
    for (lag, coefficient) in coefficients.iter().enumerate() {
        for (sum, weight) in in_differences
            .iter_mut()
            .zip(back.power(lag, budget)?.coefficients())
        {
            *sum = sum.plus(&coefficient.scaled(weight, budget)?, budget)?;
        }
    }
    let gain = |j: usize| {
        (!in_differences[j].is_zero()).then(|| in_differences[j].degree() as i64 - j as i64)
    };
    let most = (0..coefficients.len())
        .filter_map(gain)
        .max()
        .ok_or(NoFormula)?;
    let mut indicial = Polynomial::default();
    let mut falling = Polynomial::constant(Value::ONE);
    for (j, coefficient) in in_differences.iter().enumerate() {
        if gain(j) == Some(most) {
            indicial = indicial.plus(&falling.scaled(coefficient.leading(), budget)?, budget)?;
        }
        falling = falling.times(&Polynomial::with_root(&j.into()), budget)?;
    }
    let mut bound = usize::try_from(right.degree() as i64 - most).unwrap_or(0);
    for degree in 0..=MOST_DEGREE {
        if indicial.at(&degree.into(), budget)?.is_zero() {
            bound = bound.max(degree);
        }
    }
    if bound > MOST_DEGREE {
        return Err(NoFormula);
    }
    Ok(bound)
}
