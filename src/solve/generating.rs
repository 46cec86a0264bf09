//! The generating function of a sequence that ends up satisfying a rule with constant coefficients.

use super::{Attempt, NoFormula, Problem, write};
use crate::algebra::Polynomial;
use crate::syntax::Expr;

/// Σ a(n) zⁿ from the first index on. The terms from `from` on satisfy the rule whose
/// characteristic polynomial is `annihilator`.
pub(super) fn function(problem: &Problem, annihilator: &Polynomial, from: i64) -> Attempt<Expr> {
    let budget = problem.budget;
    let first = problem.rule.first();
    let length = (from - first).max(0) as usize + annihilator.degree();
    let terms = Polynomial::new(
        (first..)
            .take(length + annihilator.degree() + 1)
            .map(|index| problem.term(index))
            .collect::<Attempt<_>>()?,
    );
    let mut below = annihilator.reversed();
    let product = terms
        .times(&below, budget)?
        .truncated(length + annihilator.degree() + 1);
    let mut above = product.truncated(length);
    // The later coefficients of the product are the rule itself, put to the test.
    if above != product || problem.rule.uses('z') && problem.rule.name().letter() != 'z' {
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
