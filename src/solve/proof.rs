//! Puts a formula back into its rule, exactly and in the very form in which it is shown.

use super::fraction::Fractions;
use super::{Candidate, Found, NoFormula, Polynomial, Problem};
use crate::algebra::{Budget, Sum, Value};
use crate::eval::{Evaluator, Exact, value_of};
use crate::syntax::{Expr, Form, Function};

/// The formula must give the starting values, and then what the rule makes of them, at as many
/// indices as decide it for all.
pub(super) fn check(candidate: &Candidate, problem: &Problem) -> Found<()> {
    let budget = problem.budget;
    let domain = Fractions::new(Exact::without_terms(budget));
    for index in (candidate.solution.from..).take(candidate.deciding_terms.max(1)) {
        let letters = vec![('n', Value::integer(index))];
        let formula = without_root_sums(&candidate.solution.formula, &letters, budget)?;
        let value = Evaluator::new(&domain, letters, 0).evaluate(&formula)?;
        if !domain.are_equal(&value, &problem.term(index)?)? {
            return Err(NoFormula);
        }
    }
    Ok(())
}

/// A sum of a polynomial over all roots is a combination of their power sums.
pub(super) fn without_root_sums(
    expr: &Expr,
    letters: &[(char, Value)],
    budget: &Budget,
) -> Found<Expr> {
    let Form::Call(Function::RootSum, arguments) = &expr.form else {
        let mut failed = false;
        let changed = expr.map(&mut |part| {
            without_root_sums(part, letters, budget).unwrap_or_else(|_| {
                failed = true;
                part.clone()
            })
        });
        return if failed { Err(NoFormula) } else { Ok(changed) };
    };
    let letter = arguments[1].as_letter().ok_or(NoFormula)?;
    let in_root = |part: &Expr| Polynomial::in_letter(&value_of(part, letters, budget)?, letter);
    let term = in_root(&arguments[0])?;
    let sums = in_root(&arguments[2])?
        .monic(budget)?
        .power_sums(term.degree() + 1, budget)?;
    let products = term
        .coefficients()
        .iter()
        .zip(&sums)
        .map(|(coefficient, sum)| coefficient.times(sum, budget));
    Ok(Form::Constant(Sum::of(products, budget)?).into())
}
