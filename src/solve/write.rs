//! Values and polynomials as expressions, in the forms that a textbook prints.

use super::Attempt;
use super::textbook::size;
use crate::algebra::{Budget, Fraction, Polynomial, RationalFunction, Value};
use crate::eval::value_of;
use crate::syntax::{Expr, Function};

/// A polynomial of higher degree is seldom shorter in factors, and slow to split.
const MOST_FACTORED_DEGREE: usize = 12;

/// Over one denominator, and with a minus before it all rather than before each term:
/// (1 + √5)/2, −(2 + √3).
pub(super) fn value(value: &Value, budget: &Budget) -> Attempt<Expr> {
    let below = Value::from(value.common_denominator());
    let above = value.times(&below, budget)?;
    let is_negative = above
        .terms()
        .iter()
        .all(|term| term.coefficient.is_negative());
    let above = if is_negative { above.negated() } else { above };
    let mut parts: Vec<_> = above.terms().to_vec();
    // Numbers read 1 + √5, and polynomials a − b rather than −b + a.
    if above.has_symbols() {
        let first = parts
            .iter()
            .position(|term| !term.coefficient.is_negative())
            .unwrap_or(0);
        parts[..=first].rotate_right(1);
    } else {
        tiny_sort::stable::sort_by_key(&mut parts, |term| term.monomial.radicands().len());
    }
    let size = sum(parts.iter().map(Expr::of_term)) / Expr::from(&below);
    Ok(if is_negative { -size } else { size })
}

/// An expression that has a value as that value, and any other as it is.
pub(super) fn folded(expr: Expr, budget: &Budget) -> Expr {
    let folded = || value(&value_of(&expr, &[], budget)?, budget);
    folded().unwrap_or(expr)
}

/// With a root sign for the exponent 1/2, and a fraction bar for −1.
pub(super) fn raised(base: Expr, exponent: Expr) -> Expr {
    match exponent.to_text().as_str() {
        "1/2" => Expr::call(Function::Sqrt, [base]),
        "-1" => Expr::from(1) / base,
        _ => base.power(exponent),
    }
}

/// a(n − `lag`)
pub(super) fn earlier(lag: i64) -> Expr {
    Expr::term(n_plus(-lag))
}

/// With whole coefficients above and below the bar.
pub(super) fn rational(function: &RationalFunction, budget: &Budget) -> Attempt<Expr> {
    let [numerator, denominator] = cleared(function, budget)?;
    Ok(shortest(&numerator, budget)? / shortest(&denominator, budget)?)
}

/// Its numerator and its denominator, with whole coefficients.
pub(super) fn cleared(function: &RationalFunction, budget: &Budget) -> Attempt<[Polynomial; 2]> {
    let mut scale = function.denominator().common_denominator(budget)?;
    let numerator = function.numerator().scaled(&scale, budget)?;
    scale = scale.times(&numerator.common_denominator(budget)?, budget)?;
    Ok([
        function.numerator().scaled(&scale, budget)?,
        function.denominator().scaled(&scale, budget)?,
    ])
}

pub(super) fn fraction(fraction: &Fraction, budget: &Budget) -> Attempt<Expr> {
    Ok(value(&fraction.numerator, budget)? / value(&fraction.denominator, budget)?)
}

pub(super) fn sum(summands: impl IntoIterator<Item = Expr>) -> Expr {
    summands
        .into_iter()
        .fold(0.into(), |sum, summand| sum + summand)
}

/// n + `shift`
pub(super) fn n_plus(shift: i64) -> Expr {
    Expr::from('n') + shift.into()
}

/// From the highest power down, over one denominator.
pub(super) fn polynomial(polynomial: &Polynomial, letter: char, budget: &Budget) -> Attempt<Expr> {
    let (mut terms, below) = terms(polynomial, letter, budget)?;
    let is_negative = terms.len() > 1
        && polynomial
            .coefficients()
            .iter()
            .all(|coefficient| coefficient.sign().is_some_and(|sign| sign.is_le()));
    terms.reverse();
    Ok(if is_negative {
        -(sum(terms.into_iter().map(|term| -term)) / below)
    } else {
        sum(terms) / below
    })
}

/// A polynomial in n, in factors unless that is longer: n(n + 1)(2n + 1)/6, but n² − 1.
pub(super) fn shortest(expanded: &Polynomial, budget: &Budget) -> Attempt<Expr> {
    let written = polynomial(expanded, 'n', budget)?;
    if !expanded.is_rational() || !(2..=MOST_FACTORED_DEGREE).contains(&expanded.degree()) {
        return Ok(written);
    }
    let mut scale = expanded.leading().clone();
    let mut factors = Vec::new();
    for (monic, multiplicity) in expanded.factors(budget)? {
        let factor = monic.cleared(budget)?;
        scale = scale.over(&factor.leading().to_the(multiplicity, budget)?, budget)?;
        factors.push((factor, multiplicity));
    }
    // As in a textbook: n first, then n + 1, n + 2 and 2n + 1.
    tiny_sort::stable::sort_by_key(&mut factors, |(factor, _)| {
        let size = |value: &Value| value.to_whole().map(i64::unsigned_abs);
        let [leading, constant] = [factor.leading(), factor.coefficient(0)].map(size);
        (factor.degree(), leading, constant)
    });
    let below = Value::from(scale.common_denominator());
    let mut product = value(&scale.times(&below, budget)?, budget)?;
    for (factor, multiplicity) in factors {
        product = product * polynomial(&factor, 'n', budget)?.power((multiplicity as i64).into());
    }
    let factored = product / Expr::from(&below);
    Ok(if size(&factored) <= size(&written) {
        factored
    } else {
        written
    })
}

/// From the constant up.
pub(super) fn series(polynomial: &Polynomial, letter: char, budget: &Budget) -> Attempt<Expr> {
    terms(polynomial, letter, budget).map(|(terms, below)| sum(terms) / below)
}

fn terms(polynomial: &Polynomial, letter: char, budget: &Budget) -> Attempt<(Vec<Expr>, Expr)> {
    let below = polynomial.common_denominator(budget)?;
    let mut terms = Vec::new();
    for (coefficient, degree) in polynomial
        .scaled(&below, budget)?
        .coefficients()
        .iter()
        .zip(0..)
        .filter(|(coefficient, _)| !coefficient.is_zero())
    {
        terms.push(value(coefficient, budget)? * Expr::from(letter).power(degree.into()));
    }
    Ok((terms, Expr::from(&below)))
}

/// `factor`(n) · `base`^(n − `origin`). A power of the base in a constant factor joins the
/// exponent.
pub(super) fn exponential(
    factor: &Polynomial,
    base: &Value,
    origin: i64,
    budget: &Budget,
) -> Attempt<Expr> {
    let is_whole_base = base.to_whole::<i64>().is_some_and(|base| base.abs() > 1);
    let is_power = |extra: &i64| {
        base.power(&(*extra).into(), budget)
            .is_ok_and(|power| [power.negated(), power].contains(factor.leading()))
    };
    let is_monomial = factor
        .coefficients()
        .iter()
        .filter(|coefficient| !coefficient.is_zero())
        .count()
        == 1;
    let extra = (-4..=4)
        .filter(|_| is_whole_base && is_monomial)
        .find(is_power)
        .unwrap_or(0);
    let factor = factor.scaled(&base.power(&(-extra).into(), budget)?, budget)?;
    Ok(shortest(&factor, budget)? * value(base, budget)?.power(n_plus(extra - origin)))
}
