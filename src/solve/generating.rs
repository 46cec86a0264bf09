//! The generating function of a sequence that ends up satisfying a rule with constant coefficients.

use super::exponential::Exponential;
use super::{Attempt, NoFormula, Problem, write};
use crate::algebra::{Budget, Polynomial, Value};
use crate::syntax::Expr;

/// Σ a(n) zⁿ from the first index on. The terms from `from` on satisfy the rule whose
/// characteristic polynomial is `annihilator`.
pub(super) fn function(problem: &Problem, annihilator: &Polynomial, from: i64) -> Attempt<Expr> {
    if problem.rule.uses('z') && problem.rule.name().letter() != 'z' {
        return Err(NoFormula);
    }
    let term = |index| problem.term(index);
    of_terms(
        &term,
        problem.rule.first(),
        annihilator,
        from,
        problem.budget,
    )
}

/// For a formula that holds from `from` on, if it is a sum of polynomials times powers.
pub(super) fn of_formula(problem: &Problem, formula: &Expr, from: i64) -> Attempt<Expr> {
    let annihilator = Exponential::of(formula, problem.budget)?.annihilator(problem.budget)?;
    function(problem, &annihilator, from)
}

/// Like [`function`], for any terms from the index `first` on.
pub(super) fn of_terms(
    term: &dyn Fn(i64) -> Attempt<Value>,
    first: i64,
    annihilator: &Polynomial,
    from: i64,
    budget: &Budget,
) -> Attempt<Expr> {
    let length = (from - first).max(0) as usize + annihilator.degree();
    let terms = Polynomial::new(
        (first..)
            .take(length + annihilator.degree() + 1)
            .map(term)
            .collect::<Attempt<_>>()?,
    );
    let mut below = annihilator.reversed();
    let product = terms
        .times(&below, budget)?
        .truncated(length + annihilator.degree() + 1);
    let mut above = product.truncated(length);
    // The later coefficients of the product are the rule itself, put to the test.
    if above != product {
        return Err(NoFormula);
    }
    if above.is_rational() && below.is_rational() {
        let common = above.gcd(&below, budget)?;
        (below, _) = below.divided(&common, budget)?;
        (above, _) = above.divided(&common, budget)?;
        let unit = below.coefficient(0).inverse(budget)?;
        let cleared = below.scaled(&unit, budget)?.cleared(budget)?;
        above = above.scaled(&unit.times(cleared.coefficient(0), budget)?, budget)?;
        below = cleared;
    }
    let zeros = above
        .coefficients()
        .iter()
        .take_while(|coefficient| coefficient.is_zero())
        .count();
    let above = Polynomial::new(above.coefficients()[zeros..].to_vec());
    let z = |exponent: i64| Expr::from('z').power(exponent.max(0).into());
    let lowest = first + zeros as i64;
    Ok(write::series(&above, 'z', budget)? * z(lowest)
        / (z(-lowest) * write::series(&below, 'z', budget)?))
}
