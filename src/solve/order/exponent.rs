//! The p with Σ aᵢ bᵢᵖ = 1, for calls to the shares bᵢ of n. The sum falls as p grows.

use std::cmp::Ordering;

use super::{Constant, Real};
use crate::algebra::{Budget, Interval, Polynomial, Precision, Value};
use crate::eval::sign_of;
use crate::solve::roots::{self, Disc};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Function};

/// Each halves the stretch in which p lies.
const BISECTIONS: i32 = 48;
/// The size of p, and the degree of a polynomial for it.
const LARGEST: i64 = 24;

/// `count` calls to this `share` of n. Both are positive numbers.
pub(super) struct Branch {
    pub(super) count: Value,
    pub(super) share: Value,
}

/// Σ aᵢ bᵢ^`exponent`
pub(super) fn weight(branches: &[Branch], exponent: &Expr, budget: &Budget) -> Attempt<Expr> {
    let mut sum = Expr::from(0);
    for Branch { count, share } in branches {
        sum = sum
            + write::value(count, budget)? * write::value(share, budget)?.power(exponent.clone());
    }
    Ok(sum)
}

/// How a number compares with p.
pub(super) fn compare(
    number: &Expr,
    exponent: &Real,
    branches: &[Branch],
    budget: &Budget,
) -> Attempt<Ordering> {
    if exponent.constant.is_none() {
        return super::scale::compare(number, &exponent.expr, budget);
    }
    sign_of(
        &(Expr::from(1) - weight(branches, number, budget)?),
        &[],
        budget,
    )
    .ok_or(NoFormula)
}

/// `letter` stands for it if it has no exact form.
pub(super) fn of(branches: &[Branch], letter: char, budget: &Budget) -> Attempt<Real> {
    if let Ok(expr) = as_logarithm(branches, budget) {
        return Ok(Real {
            expr,
            constant: None,
        });
    }
    let against_one = |exponent: &Expr| {
        sign_of(
            &(weight(branches, exponent, budget)? - 1.into()),
            &[],
            budget,
        )
        .ok_or(NoFormula)
    };
    for whole in (-LARGEST..=LARGEST).rev() {
        match against_one(&whole.into())? {
            Ordering::Less => continue,
            Ordering::Equal => {
                return Ok(Real {
                    expr: whole.into(),
                    constant: None,
                });
            }
            Ordering::Greater if whole == LARGEST => break,
            Ordering::Greater => {}
        }
        let half = Expr::from(2 * whole + 1) / 2.into();
        if against_one(&half)?.is_eq() {
            return Ok(Real {
                expr: half,
                constant: None,
            });
        }
        let disc = bisected(branches, whole, budget)?;
        return Ok(Real {
            expr: letter.into(),
            constant: Some(Constant { letter, disc }),
        });
    }
    Err(NoFormula)
}

/// Where all shares are powers of the largest, 1/b, the equation is a polynomial in bᵖ.
fn as_logarithm(branches: &[Branch], budget: &Budget) -> Attempt<Expr> {
    let size = |branch: &&Branch| branch.share.to_f64().unwrap_or(0.0);
    let largest = &branches
        .iter()
        .max_by(|one, other| size(one).total_cmp(&size(other)))
        .ok_or(NoFormula)?
        .share;
    let mut reversed = Polynomial::constant(Value::ONE);
    for Branch { count, share } in branches {
        let power = share
            .exact_logarithm(largest, budget)?
            .and_then(|power| power.to_whole::<i64>());
        let power = power
            .filter(|power| (1..=LARGEST).contains(power))
            .ok_or(NoFormula)?;
        reversed = reversed.plus(
            &Polynomial::monomial(count.negated(), power as usize),
            budget,
        )?;
    }
    let root = positive_root(&reversed.reversed(), 'x', budget)?;
    if root.constant.is_some() {
        return Err(NoFormula);
    }
    let base = write::value(&largest.inverse(budget)?, budget)?;
    Ok(write::folded(
        Expr::call(Function::LogToBase, [root.expr, base]),
        budget,
    ))
}

/// Of a monic polynomial whose other coefficients are not positive. By Descartes's rule it has one.
pub(super) fn positive_root(
    polynomial: &Polynomial,
    letter: char,
    budget: &Budget,
) -> Attempt<Real> {
    let factors = if polynomial.is_rational() {
        polynomial.factors(budget)?
    } else {
        vec![(polynomial.clone(), 1)]
    };
    for (factor, _) in factors {
        if let Ok(roots) = factor.radical_roots(budget) {
            if let Some(root) = roots
                .iter()
                .find(|root| root.sign() == Some(Ordering::Greater))
            {
                return Ok(Real {
                    expr: write::value(root, budget)?,
                    constant: None,
                });
            }
            continue;
        }
        let discs = roots::isolated(&factor, budget).ok_or(NoFormula)?;
        if let Some(&disc) = discs
            .iter()
            .find(|disc| disc.centre.im == 0.0 && disc.centre.re > disc.radius)
        {
            return Ok(Real {
                expr: letter.into(),
                constant: Some(Constant { letter, disc }),
            });
        }
    }
    Err(NoFormula)
}

/// For a p between `whole` and the next whole number. Halving the step takes a square root of each
/// share.
fn bisected(branches: &[Branch], whole: i64, budget: &Budget) -> Attempt<Disc> {
    let precision = Precision { bits: 192, budget };
    let interval = |value: &Value| {
        Attempt::Ok(Interval::of(
            value.as_rational().ok_or(NoFormula)?,
            precision,
        )?)
    };
    let mut summands = Vec::new();
    let mut steps = Vec::new();
    for Branch { count, share } in branches {
        summands.push(interval(
            &count.times(&share.power(&whole.into(), budget)?, budget)?,
        )?);
        steps.push(interval(share)?);
    }
    // Floats hold these sums of powers of 2 exactly.
    let mut low = whole as f64;
    for halvings in 1..=BISECTIONS {
        let mut excess = interval(&Value::integer(-1))?;
        let mut further = Vec::new();
        for (summand, step) in summands.iter().zip(&mut steps) {
            *step = step.root(2, precision)?;
            further.push(summand.times(step, precision)?);
            excess = excess.plus(&further[further.len() - 1], precision)?;
        }
        if excess.sign()?.is_gt() {
            summands = further;
            low += 0.5f64.powi(halvings);
        }
    }
    Ok(Disc {
        centre: low.into(),
        radius: 0.5f64.powi(BISECTIONS),
    })
}
