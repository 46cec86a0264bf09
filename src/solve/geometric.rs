//! A geometric sequence as a school writes it: its first term, times a power of its ratio.

use super::problem::{Problem, at};
use super::{Attempt, NoFormula, Solution, Writer, write};
use crate::markup::Math;
use crate::prove::asymptotic::settled;
use crate::syntax::{Expr, Form};

/// Puts 3·2ⁿ⁻¹ before the (3/2)·2ⁿ of a sequence that starts at 1.
pub(super) fn count_from_first(problem: &Problem, solution: &mut Solution) {
    let writer = &problem.writer;
    let Ok(formula) = from_first(problem, solution) else {
        return;
    };
    let [own, proved] = [writer.typeset(&formula), writer.closed(&solution.formula)];
    if Math::row(own.clone()).plain() != Math::row(proved.clone()).plain() {
        solution.shown = Writer::chain([vec![writer.term()], own, proved]);
    }
}

fn from_first(problem: &Problem, solution: &Solution) -> Attempt<Expr> {
    let budget = problem.budget;
    // In a bare power, the first term has joined the exponent already.
    let is_scaled = matches!(solution.formula.form, Form::Chain(..) | Form::Negative(_))
        && solution.formula.summands().len() == 1
        && solution.formula.find_free('n').is_some();
    if problem.rule.first() != 1 || solution.from > 1 || !is_scaled {
        return Err(NoFormula);
    }
    let start = at(&solution.formula, 1, budget)?;
    let ratio = at(&solution.formula, 2, budget)?.over(&start, budget)?;
    let [start, ratio] = [write::value(&start, budget)?, write::value(&ratio, budget)?]
        .map(|number| problem.writer.textbook.formula(&number));
    let formula = start * ratio.power(write::n_plus(-1));
    let difference = formula.clone() - solution.formula.clone();
    match settled(&difference, budget) {
        Some(settled) if settled.sign.is_eq() => Ok(formula),
        _ => Err(NoFormula),
    }
}
