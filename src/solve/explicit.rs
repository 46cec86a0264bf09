//! A rule that needs no earlier term. It is a formula already, but a sum in it may have a closed
//! form.

use super::hypergeometric::{Closed, add_summation, simplified};
use super::problem::Problem;
use super::textbook::{is_sum, size};
use super::{Attempt, NoFormula, Solution, Working, Writer, generating};
use crate::algebra::{Budget, MILLION};
use crate::eval::identities::progression;
use crate::markup::prose;
use crate::model::Linear;
use crate::syntax::{Expr, Fold, Form};

/// Collecting has work of its own, so that a hard sum leaves enough for the formula as it is.
const COLLECTING_WORK: u64 = 50 * MILLION;

fn typed(linear: &Linear) -> Attempt<Expr> {
    if !linear.coefficient(linear.order()).is(0) {
        return Err(NoFormula);
    }
    Ok(linear.solved_forcing())
}

pub(super) fn as_it_is(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let typed = typed(linear)?;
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

/// For the (3n + 2 − 1)/(3n + 2 + 2) that is left where a formula was put in.
pub(super) fn with_like_terms_collected(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let typed = typed(linear)?;
    let from = linear.holds_from;
    let formula = collected(&typed, from, problem, &Budget::new(COLLECTING_WORK));
    if !is_shorter(&formula, &typed) {
        return Err(NoFormula);
    }
    let writer = &problem.writer;
    let mut working = Working::new("by collecting like terms");
    working.add(
        prose!("The rule needs no earlier term. Collect the like terms in it."),
        Writer::lines(
            vec![writer.term()],
            [writer.closed(&typed), writer.closed(&formula)],
        ),
    );
    Ok(Solution::new(formula, from, working, writer))
}

/// With each sum in its shortest form. Quotients stay, since cancelling would hide a pole.
fn collected(expr: &Expr, from: i64, problem: &Problem, budget: &Budget) -> Expr {
    if matches!(expr.form, Form::Series(_)) {
        return expr.clone();
    }
    let expr = expr.map(&mut |part| collected(part, from, problem, budget));
    if !is_sum(&expr) {
        return expr;
    }
    match simplified(&expr, from, problem.rule, budget) {
        Some(shorter) if is_shorter(&shorter, &expr) => shorter,
        _ => expr,
    }
}

/// 22/5 is better than 4 + 2/5 for having fewer summands, but 2¹⁰⁰ + 1 is not written out.
fn is_shorter(one: &Expr, other: &Expr) -> bool {
    let summands = |expr: &Expr| -> usize {
        let sums = expr.parts().filter(|part| is_sum(part));
        sums.map(|sum| sum.operands().len()).sum()
    };
    size(one) < size(other) || summands(one) < summands(other) && size(one) < 2 * size(other)
}

pub(super) fn with_closed_sums(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let (typed, mut from) = (&typed(linear)?, linear.holds_from);
    let (writer, budget) = (&problem.writer, problem.budget);
    let mut working = Working::new("by telescoping");
    let mut has_series = false;
    for part in typed.parts() {
        let Form::Series(series) = &part.form else {
            continue;
        };
        has_series = true;
        // A closed form does not stop changing where the sum has run empty.
        let [low, high] =
            [&series.low, &series.high].map(|limit| progression(limit, budget).ok_or(NoFormula));
        from = from.max(low?.offset - high?.offset - 1);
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
    if !has_series {
        return Err(NoFormula);
    }
    let text = if working.steps.is_empty() {
        prose!("Write the product with factorials and powers.")
    } else {
        prose!("The sum telescopes: all cancels but what stands at its two ends.")
    };
    working.add(text, [writer.result(&formula)]);
    Ok(Solution {
        generating_function: generating::of_formula(problem, &formula, from).ok(),
        ..Solution::new(formula, from, working, writer)
    })
}
