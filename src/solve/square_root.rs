//! A root of a linear rule in the squares, such as a(n) = √(3a(n − 1)² + 4).

use super::problem::{Auxiliary, Problem};
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::markup::prose;
use crate::model::{Sides, lag};
use crate::syntax::{Expr, Form, Function};

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let (sides, holds_from) = problem.sole_equation()?;
    let Form::Call(Function::Sqrt, radicand) = &sides.right.form else {
        return Err(NoFormula);
    };
    if lag(&sides.left, budget) != Some(0) {
        return Err(NoFormula);
    }
    let of_squares = Sides {
        left: write::earlier(0),
        right: with_squares_as_terms(&radicand[0]).ok_or(NoFormula)?,
    };
    let square = |index| Attempt::Ok((index, problem.term(index)?.to_the(2, budget)?));
    let starts = (problem.rule.base()..holds_from).map(square);
    let starts: Vec<_> = starts.collect::<Attempt<_>>()?;
    let letters = [problem.letter("bvw")?, writer.variable];
    let Auxiliary {
        writer: own,
        solution,
    } = problem.auxiliary(letters, &of_squares, &starts)?;

    let mut working = Working::new("by a substitution");
    let values = starts
        .iter()
        .map(|(index, value)| own.value_at(*index, value));
    working.add(
        prose!(
            "Square both sides, and put $#=#$. That makes the rule linear.",
            own.term(),
            writer.inline(&write::earlier(0).power(2.into()))
        ),
        [Writer::side_by_side(
            [own.sides(&of_squares)].into_iter().chain(values),
        )],
    );
    working.continue_with(&solution.working);
    let formula = Expr::call(Function::Sqrt, [solution.formula]);
    working.add(prose!("Take the root again."), [writer.result(&formula)]);
    // A negative start is not the root of its square.
    let from = problem.earliest(&formula, holds_from.max(solution.from));
    Ok(Solution {
        excluded: solution.excluded,
        ..Solution::new(formula, from, working, writer)
    })
}

/// `None` if a term stands anywhere but in its square.
fn with_squares_as_terms(expr: &Expr) -> Option<Expr> {
    match &expr.form {
        Form::Power(base, exponent) if base.is_term() && exponent.is(2) => Some((**base).clone()),
        Form::Term { .. } => None,
        _ => expr.try_map(&mut with_squares_as_terms),
    }
}
