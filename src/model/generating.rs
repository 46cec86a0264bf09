//! The recurrence of the coefficients of a rational generating function P(x)/Q(x). Multiplying by
//! Q and comparing coefficients gives Σ qₖ a(n − k) = pₙ, and pₙ is 0 past the degree of P.

use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::Fractions;
use crate::syntax::{Case, Definition, Expr, Named};

/// `None` unless the function is a quotient of polynomials that has a power series.
pub(super) fn recurrence_of(
    function: &Named,
    constants: &[(char, Value)],
    budget: &Budget,
) -> Option<Definition> {
    let formula = constants
        .iter()
        .fold(function.value.clone(), |formula, (letter, value)| {
            formula.substituted(*letter, &value.into())
        });
    let [mut numerator, mut denominator] = Fractions::of(&formula, budget)?
        .in_letter(function.letter)
        .ok()?;
    // A power of x that both have cancels.
    while denominator.coefficient(0).is_zero()
        && numerator.coefficient(0).is_zero()
        && !numerator.is_zero()
    {
        [numerator, denominator] =
            [numerator, denominator].map(|side| Polynomial::new(side.coefficients()[1..].to_vec()));
    }
    let unit = denominator.coefficient(0).inverse(budget).ok()?;
    let numerator = numerator.scaled(&unit, budget).ok()?;
    let denominator = denominator.scaled(&unit, budget).ok()?;

    let mut starts: Vec<Value> = Vec::new();
    for index in 0..denominator.degree().max(numerator.degree() + 1) {
        let mut start = numerator.coefficient(index).clone();
        for (earlier, lag) in starts.iter().rev().zip(1..) {
            start = start
                .minus(
                    &earlier.times(denominator.coefficient(lag), budget).ok()?,
                    budget,
                )
                .ok()?;
        }
        starts.push(start);
    }
    let summands = denominator.coefficients().iter().zip(0..).skip(1);
    let right = summands.fold(Expr::from(0), |sum, (coefficient, lag): (&Value, i64)| {
        sum + Expr::from(&coefficient.negated()) * Expr::term(Expr::from('n') - lag.into())
    });
    Some(Definition::built(
        'a',
        vec![Case::new(Expr::term('n'.into()), right)],
        (0..).zip(&starts),
    ))
}
