//! What follows the finding of a formula: the check that ends the working, and the proof of the
//! general solution.

use std::rc::Rc;

use super::problem::{Problem, at};
use super::working::Step;
use super::{General, Solution, Writer, write};
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::value_of;
use crate::markup::{Math, prose};
use crate::prove::{proof, without_root_sums};
use crate::syntax::{Expr, Form, Function};

/// For the general solution, which must not take the work that the rest of the page needs.
const PROVING_WORK: u64 = 500 * MILLION;
/// A longer expression is not written out with a number in the place of n.
const LONGEST_CHECK: usize = 90;

/// The first term that the formula was not fitted to, by the rule and by the formula.
pub(super) fn step(problem: &Problem, solution: &Solution) -> Option<Step> {
    let Problem {
        rule,
        writer,
        budget,
        ..
    } = problem;
    let periodic = rule.periodic(budget)?;
    let order = periodic.order(budget).unwrap_or(1) as i64;
    let index = periodic.from.max(solution.from + order.max(1));
    let term = problem.term(index).ok()?;
    let is_short = |expr: &Expr| expr.to_text().len() <= LONGEST_CHECK;
    let value = write::value(&term, budget).ok().filter(is_short)?;
    let line = |expr: Option<Expr>| {
        let written = expr.filter(is_short).map(|expr| writer.typeset(&expr));
        let sides = [
            Some(vec![writer.at(index)]),
            written,
            Some(writer.pieces(&value)),
        ];
        Writer::chain(sides.into_iter().flatten())
    };
    let sides = periodic.at(index);
    let by_rule = sides.solved(budget).and_then(|right| {
        with_values(
            problem,
            &writer.tidied(&right).substituted('n', &index.into()),
        )
    });
    let period = solution.cases.len() as i64;
    let case = &solution.cases[index.rem_euclid(period) as usize];
    let spelled = writer.with_harmonic_numbers(&writer.textbook.formula(case));
    let by_formula = (!case.has_call(Function::RootSum))
        .then(|| spelled.substituted('n', &index.div_euclid(period).into()));
    let labelled = |label: &str, mut line: Vec<Math>| {
        line[0] = Math::row([Math::Text(label.to_owned()), line[0].clone()]);
        line
    };
    Some(Step {
        text: prose!(
            "Check it at $#=#$. Putting the formula into the rule proves it for the later terms
            too.",
            writer.variable,
            index
        ),
        formulas: vec![
            labelled("rule: ", line(by_rule)),
            labelled("formula: ", line(by_formula)),
        ],
    })
}

/// With its value in the place of each term whose index is a number.
fn with_values(problem: &Problem, expr: &Expr) -> Option<Expr> {
    if let Form::Series(_) = expr.form {
        return Some(problem.writer.tidied(expr));
    }
    let Some(index) = expr.term_index() else {
        return expr.try_map(&mut |part| with_values(problem, part));
    };
    let index = value_of(index, &[], problem.budget).ok()?.to_whole()?;
    let value = write::value(&problem.term(index).ok()?, problem.budget).ok()?;
    Some(problem.writer.textbook.formula(&value))
}

/// Whether it satisfies the rule whatever its constants are. It is proved like any other formula,
/// for the starting values that it gives itself.
pub(super) fn is_general(problem: &Problem, general: &General) -> bool {
    let budget = &Budget::new(PROVING_WORK);
    let proved = || {
        let linear = problem.rule.linear()?;
        let start = |index: i64| {
            let letters = [('n', Value::integer(index))];
            let formula = without_root_sums(&general.formula, &letters, budget)?;
            Some((index, at(&formula, index, budget).ok()?))
        };
        let starts = (general.from..).take(linear.order()).map(start);
        let starts: Vec<_> = starts.collect::<Option<_>>()?;
        let letters = [problem.rule.name().letter(), 'n'];
        let rule = problem
            .rule
            .auxiliary(letters, &linear.sides(), &starts, budget)?;
        proof(&Rc::new(rule), &general.formula, general.from, budget)
    };
    proved().is_some()
}
