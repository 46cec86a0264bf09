//! a(n) = r(n) a(n − 1) + g(n): a product of the r, and a sum in which each g is carried along by
//! those after it.

use super::exponential::Exponential;
use super::{Attempt, Method, NoFormula, Problem, Solution, generating, hypergeometric, write};
use crate::algebra::Value;
use crate::eval::value_of;
use crate::syntax::{Expr, Fold};

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let budget = problem.budget;
    let letters: Vec<char> = problem.free_letters("kjmlpqst").take(2).collect();
    let (&[k, j], true) = (&letters[..], problem.linear.order() <= 1) else {
        return Err(NoFormula);
    };
    let ratio = problem.linear.coefficient(1);
    let forcing = problem.linear.solved_forcing();
    if ratio.is(0) {
        return Ok(Solution {
            formula: forcing.clone(),
            from: problem.holds_from,
            excluded: Vec::new(),
            generating_function: None,
            method: Method::Unrolled {
                ratio,
                unrolled: forcing.clone(),
                forcing,
            },
        });
    }
    let from = problem.holds_from - 1;
    let start = problem.term(from)?;
    let at = |formula: &Expr, letter: char| formula.substituted('n', &letter.into());
    let up_to_n = |fold, letter, low: Expr, body: Expr| {
        // A sum of zeros is 0, and a product of ones 1.
        if body.is(if fold == Fold::Sum { 0 } else { 1 }) {
            body
        } else {
            Expr::series(fold, letter, low, 'n'.into(), body)
        }
    };
    let carried =
        at(&forcing, k) * up_to_n(Fold::Product, j, Expr::from(k) + 1.into(), at(&ratio, j));
    let unrolled = write::value(&start, budget)?
        * up_to_n(Fold::Product, k, (from + 1).into(), at(&ratio, k))
        + up_to_n(Fold::Sum, k, (from + 1).into(), carried);
    let simplified = || {
        let product = hypergeometric::product(&ratio, from, budget)?;
        let scale = start.over(
            &value_of(
                &product.written(&Value::ONE, budget)?,
                &[('n', Value::integer(from))],
                budget,
            )?,
            budget,
        )?;
        if forcing.is(0) {
            return product.written(&scale, budget);
        }
        let unit = product.written(&Value::ONE, budget)?;
        let summand = forcing.clone() / unit.clone();
        // The starting value is often the summand before the first.
        let joins_sum = value_of(&summand, &[('n', Value::integer(from))], budget)
            .is_ok_and(|first| first == scale);
        let (constant, low) = if joins_sum {
            (0.into(), from)
        } else {
            (write::value(&scale, budget)?, from + 1)
        };
        Attempt::Ok(unit * (constant + up_to_n(Fold::Sum, k, low.into(), at(&summand, k))))
    };
    let formula = simplified().unwrap_or_else(|_| unrolled.clone());
    let generating_function = Exponential::of(&formula, budget)
        .and_then(|sum| generating::function(problem, &sum.annihilator(budget)?, from))
        .ok();
    Ok(Solution {
        formula,
        from,
        excluded: Vec::new(),
        generating_function,
        method: Method::Unrolled {
            ratio,
            forcing,
            unrolled,
        },
    })
}
