//! A rule that needs no earlier term. It is a formula already, but a sum in it may have a closed form.

use super::hypergeometric::{Closed, add_summation};
use super::problem::Problem;
use super::{Attempt, NoFormula, Solution, Working, generating};
use crate::markup::prose;
use crate::model::Linear;
use crate::syntax::{Expr, Fold, Form};

pub(super) fn solve(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    if !linear.coefficient(linear.order()).is(0) {
        return Err(NoFormula);
    }
    let typed = linear.solved_forcing();
    if let Ok(solution) = with_closed_sums(problem, &typed, linear.holds_from) {
        return Ok(solution);
    }
    let mut working = Working::new("by reading the rule");
    working.add(
        prose!("The rule needs no earlier term, so it is a formula already."),
        [problem.writer.result(&typed)],
    );
    Ok(Solution::new(
        typed,
        linear.holds_from,
        working,
        &problem.writer,
    ))
}

fn with_closed_sums(problem: &Problem, typed: &Expr, from: i64) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let mut working = Working::new("by telescoping");
    let mut has_series = false;
    for part in typed.parts() {
        let Form::Series(series) = &part.form else {
            continue;
        };
        has_series = true;
        if series.fold == Fold::Sum {
            let summand = Closed::of(
                &series.body.substituted(series.variable, &'n'.into()),
                budget,
            )?;
            add_summation(
                &mut working,
                problem,
                &summand,
                &summand.summed(budget)?,
                from,
            )?;
        }
    }
    let formula = problem.written(&Closed::of(typed, budget)?, from)?;
    // It equals the rule for large n, and must do so from the start.
    if !has_series || problem.earliest(&formula, from + 1) > from {
        return Err(NoFormula);
    }
    let text = if working.steps.is_empty() {
        prose!("Write the product with factorials and powers.")
    } else {
        prose!("In the sum all cancels but what stands at its two ends.")
    };
    working.add(text, [writer.result(&formula)]);
    Ok(Solution {
        generating_function: generating::of_formula(problem, &formula, from).ok(),
        ..Solution::new(formula, from, working, writer)
    })
}
