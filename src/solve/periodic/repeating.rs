//! A nonlinear rule whose terms come back to where they started, such as a(n) = 1/(1 − a(n − 1)).

use super::{by_cases, joined};
use crate::algebra::Value;
use crate::markup::prose;
use crate::model::Shifted;
use crate::prove::proof;
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::syntax::Expr;

const LONGEST_PERIOD: usize = 8;
/// In bytes. Terms that have grown beyond this are not on their way back.
const LARGEST_TERM: u64 = 200;

/// A period of 1 or 2 is left to the other solvers, which write it without cases.
pub(in crate::solve) fn solve(problem: &Problem) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let first = problem.rule.first();
    let order = order(problem)?;
    let mut terms: Vec<Value> = Vec::new();
    while terms.len() <= order || terms[..order] != terms[terms.len() - order..] {
        let term = problem.term(first + terms.len() as i64)?;
        if terms.len() == order + LONGEST_PERIOD || term.bytes() > LARGEST_TERM {
            return Err(NoFormula);
        }
        terms.push(term);
    }
    let period = terms.len() - order;
    if period <= 2 {
        return Err(NoFormula);
    }
    let case = |remainder: i64| {
        let position = (remainder - first).rem_euclid(period as i64);
        write::value(&terms[position as usize], budget)
    };
    let cases: Vec<Expr> = (0..period as i64).map(case).collect::<Attempt<_>>()?;
    let shown = by_cases(&cases, &writer.in_variable(problem.letter("mkj")?));

    let mut working = Working::new("by its period");
    let values = (first..).zip(&terms);
    working.add(
        prose!("Compute terms until the start comes back."),
        [Writer::side_by_side(
            values.map(|(index, value)| writer.value_at(index, value)),
        )],
    );
    working.add(
        prose!(
            "From there the rule takes the same steps again, so the period is #.",
            period
        ),
        [shown.clone()],
    );
    let formula = joined(&cases);
    // A rule that changes with n may come back by chance. That is no formula to tell of.
    proof(problem.rule, &formula, first, budget).ok_or(NoFormula)?;
    Ok(Solution {
        shown,
        cases,
        ..Solution::new(formula, first, working, writer)
    })
}

/// How many terms in a row fix all later ones.
fn order(problem: &Problem) -> Attempt<usize> {
    let (sides, _) = problem.sole_equation()?;
    let terms = Shifted::all_in(&(sides.left - sides.right), problem.budget).ok_or(NoFormula)?;
    let shifts = || terms.iter().map(|term| term.shift);
    let order = shifts().max().ok_or(NoFormula)? - shifts().min().ok_or(NoFormula)?;
    match usize::try_from(order) {
        Ok(order @ 1..=LONGEST_PERIOD) => Ok(order),
        _ => Err(NoFormula),
    }
}
