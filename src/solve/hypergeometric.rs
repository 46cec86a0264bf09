//! The product r(1) r(2) ⋯ r(n) as factorials, binomials and powers, up to a constant.
//!
//! Each linear factor k + α of r has a class, α modulo 1. By Gauss's multiplication formula, (qn)!
//! takes one factor from each class with a denominator that divides q. Once the factorials have
//! taken theirs, what is left of each class telescopes.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::exponential::Exponential;
use super::{Attempt, NoFormula, write};
use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::Fractions;
use crate::syntax::{Expr, Function};

/// The largest q of a (qn)!.
const MOST_MULTIPLE: i64 = 24;
/// A longer product of linear factors would say less than the product sign does.
const MOST_FACTORS: i64 = 24;

/// p/q as (p, q), in lowest terms.
type Shift = (i64, i64);

pub(super) struct Product {
    base: Value,
    /// Raised to n(n + 1)/2.
    triangular_base: Value,
    /// The exponent of (qn)! for each q.
    factorials: BTreeMap<i64, i64>,
    /// The exponent of qn + p for each shift.
    linear: BTreeMap<Shift, i64>,
    /// What is added to n in both.
    offset: i64,
}

/// For the indices after `from`.
pub(super) fn product(ratio: &Expr, from: i64, budget: &Budget) -> Attempt<Product> {
    let (triangular_base, [above, below]) = match Exponential::of(ratio, budget)
        .as_ref()
        .map(|sum| &sum.0[..])
    {
        Ok([(base, factor)]) => (
            base.clone(),
            [factor.clone(), Polynomial::constant(Value::ONE)],
        ),
        _ => (
            Value::ONE,
            Fractions::of(ratio, budget)
                .ok_or(NoFormula)?
                .in_letter('n')?,
        ),
    };
    let attempt = |offset: i64| {
        let mut shifts = BTreeMap::new();
        for (polynomial, sign) in [(&above, 1), (&below, -1)] {
            let monic = Some(polynomial.shifted(-offset, budget)?.monic(budget)?)
                .filter(Polynomial::is_rational)
                .ok_or(NoFormula)?;
            for (factor, multiplicity) in monic.factors(budget)? {
                let (p, q) = factor
                    .coefficient(0)
                    .as_rational()
                    .filter(|_| factor.degree() == 1)
                    .ok_or(NoFormula)?
                    .parts();
                let shift = p.to_i16().zip(q.to_i16()).ok_or(NoFormula)?;
                *shifts.entry((shift.0.into(), shift.1.into())).or_default() +=
                    sign * multiplicity as i64;
            }
        }
        let base = above.leading().over(below.leading(), budget)?;
        let product = Product::of(shifts, base, triangular_base.clone(), offset, budget)?;
        let is_defined = from + offset >= 0
            && product
                .linear
                .keys()
                .all(|&(p, q)| q > 1 || from + offset + p > 0);
        Some(product).filter(|_| is_defined).ok_or(NoFormula)
    };
    // (n − 1)! says more than n!/n.
    let offsets = [0, -1, 1, -2, 2, -3, 3, 4, -from];
    offsets
        .into_iter()
        .filter_map(|offset| attempt(offset).ok())
        .min_by_key(|product| {
            product
                .linear
                .values()
                .map(|exponent| exponent.abs())
                .sum::<i64>()
        })
        .ok_or(NoFormula)
}

impl Product {
    /// Of `base` · Π (k + shift)^exponent.
    fn of(
        mut shifts: BTreeMap<Shift, i64>,
        mut base: Value,
        triangular_base: Value,
        offset: i64,
        budget: &Budget,
    ) -> Attempt<Self> {
        let mut factorials = BTreeMap::new();
        for multiple in (1..=MOST_MULTIPLE).rev() {
            let in_class = shifts
                .iter()
                .filter(|((p, q), _)| *q == multiple && (p - 1) % multiple == 0);
            let exponent: i64 = in_class.map(|(_, exponent)| exponent).sum();
            if exponent == 0 {
                continue;
            }
            factorials.insert(multiple, exponent);
            base = base.times(
                &Value::integer(multiple).power(&(-multiple * exponent).into(), budget)?,
                budget,
            )?;
            for p in 0..multiple {
                let common = p.gcd(&multiple);
                *shifts.entry((-p / common, multiple / common)).or_default() -= exponent;
            }
        }
        let mut linear = BTreeMap::new();
        while let Some(((p, q), exponent)) = shifts.pop_last() {
            if exponent == 0 {
                continue;
            }
            // The product of k + α is that of k + α − 1, times n + α.
            let has_lower = shifts.iter().any(|(&(lower, other), &exponent)| {
                other == q && (p - lower) % q == 0 && exponent != 0
            });
            if !has_lower || linear.len() as i64 == MOST_FACTORS {
                return Err(NoFormula);
            }
            linear.insert((p, q), exponent);
            *shifts.entry((p - q, q)).or_default() += exponent;
        }
        Ok(Self {
            base,
            triangular_base,
            factorials,
            linear,
            offset,
        })
    }

    pub(super) fn written(&self, scale: &Value, budget: &Budget) -> Attempt<Expr> {
        let line = |slope: i64, constant: i64| {
            Expr::from(slope) * 'n'.into() + (slope * self.offset + constant).into()
        };
        let mut factorials = self.factorials.clone();
        let mut factors: Vec<(Expr, i64)> = Vec::new();
        for q in (2..=MOST_MULTIPLE).rev() {
            let exponent = |q| factorials.get(&q).copied().unwrap_or(0);
            let count = exponent(q).min(if q == 2 {
                -exponent(1) / 2
            } else {
                -exponent(1).max(exponent(q - 1))
            });
            if count > 0 {
                [(q, -count), (q - 1, count), (1, count)]
                    .into_iter()
                    .for_each(|(q, change)| *factorials.entry(q).or_default() += change);
                factors.push((
                    Expr::call(Function::Binomial, [line(q, 0), line(1, 0)]),
                    count,
                ));
            }
        }
        factors.extend(
            factorials
                .iter()
                .rev()
                .map(|(&q, &exponent)| (Expr::call(Function::Factorial, [line(q, 0)]), exponent)),
        );
        let [base_above, base_below] = parts(&self.base, budget)?;
        let [above, below] = parts(scale, budget)?;
        let triangular = write::value(&self.triangular_base, budget)?
            .power(Expr::from('n') * write::n_plus(1) / 2.into());
        let mut sides = [
            above * base_above.power('n'.into()) * triangular,
            below * base_below.power('n'.into()),
        ];
        for (factor, exponent) in self
            .linear
            .iter()
            .map(|(&(p, q), &exponent)| (line(q, p), exponent))
            .chain(factors)
        {
            let side = &mut sides[usize::from(exponent < 0)];
            *side = side.clone() * factor.power(exponent.abs().into());
        }
        let [above, below] = sides;
        Ok(above / below)
    }
}

/// Numerator and denominator.
fn parts(value: &Value, budget: &Budget) -> Attempt<[Expr; 2]> {
    let below = Value::from(value.common_denominator());
    Ok([
        write::value(&value.times(&below, budget)?, budget)?,
        Expr::from(&below),
    ])
}
