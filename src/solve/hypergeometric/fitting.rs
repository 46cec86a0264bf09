//! From the solutions of an equation to the one that has the rule's terms.

use super::closed::Closed;
use super::equation::Solutions;
use super::spelling::{OF_PRODUCT, OF_SUM};
use crate::algebra::matrix;
use crate::markup::prose;
use crate::model::Linear;
use crate::solve::problem::{Problem, at, constant_named};
use crate::solve::{Attempt, General, NoFormula, Solution, Working, Writer, write};
use crate::syntax::{Expr, Form};

/// A formula must not start more than this after the index at which the equation does.
const LATEST_START: i64 = 3;

impl Problem<'_> {
    /// See [`Closed::written`]. Its sums and products run over letters that the rule does not use.
    pub(in crate::solve) fn written(&self, closed: &Closed, from: i64) -> Attempt<Expr> {
        let mut letters = self.rule.spare_letters("kjmlpqst");
        let mut expr = closed.written(from, self.budget)?;
        for placeholder in [OF_SUM, OF_PRODUCT] {
            if expr.uses(placeholder) {
                expr = renamed(&expr, placeholder, letters.next().ok_or(NoFormula)?);
            }
        }
        Ok(expr)
    }
}

fn renamed(expr: &Expr, old: char, new: char) -> Expr {
    let mut expr = expr.map(&mut |part| renamed(part, old, new));
    match &mut expr.form {
        Form::Symbol(letter, _) if *letter == old => *letter = new,
        Form::Series(series) if series.variable == old => series.variable = new,
        _ => {}
    }
    expr
}

/// It ends the working with the general solution, its constants and the result.
pub(in crate::solve) fn fitted(
    problem: &Problem,
    linear: &Linear,
    solutions: &Solutions,
    mut working: Working,
) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let order = linear.order();
    let first = linear.holds_from - order as i64;
    let shapes = solutions
        .basis
        .iter()
        .map(|closed| problem.written(closed, first));
    let shapes: Vec<Expr> = shapes.collect::<Attempt<_>>()?;
    let particular = problem.written(&solutions.particular, first)?;
    let general = |letter: char| {
        let multiples = shapes.iter().enumerate();
        write::sum(multiples.map(|(number, shape)| constant_named(letter, number) * shape.clone()))
            + particular.clone()
    };

    // Past all poles the general solution satisfies the equation, and often before them too.
    let mut from = first;
    for closed in solutions.basis.iter().chain([&solutions.particular]) {
        from = from.max(closed.first_index(budget)? + 1);
    }
    let with_constants = general('C');
    let value = |index| at(&with_constants, index, budget);
    let oldest = linear.coefficient(order);
    // Where the oldest term drops out, the later terms no longer say what it was.
    let reaches_back =
        |index| at(&oldest, index, budget).is_ok_and(|coefficient| !coefficient.is_zero());
    while from > first {
        let index = from - 1 + order as i64;
        if !reaches_back(index) || !problem.satisfies(linear, index, &value) {
            break;
        }
        from -= 1;
    }

    let indices = problem.fitted_indices(from, order);
    let mut rows = Vec::new();
    for &index in &indices {
        let row = shapes.iter().map(|shape| at(shape, index, budget));
        let mut row: Vec<_> = row.collect::<Attempt<_>>()?;
        row.push(
            problem
                .term(index)?
                .minus(&at(&particular, index, budget)?, budget)?,
        );
        rows.push(row);
    }
    let constants = matrix::solutions(rows, shapes.len(), budget)?
        .particular
        .ok_or(NoFormula)?;
    let mut closed = solutions.particular.clone();
    for (solution, constant) in solutions.basis.iter().zip(&constants).rev() {
        closed = solution
            .times(&constant.clone().into(), budget)?
            .plus(closed, budget)?;
    }
    let formula = problem.written(&closed, first)?;
    let formula_from = problem.earliest(&formula, from);
    if formula_from > first + LATEST_START || formula_from > first && closed.is_zero() {
        return Err(NoFormula);
    }

    // From a later index on, n!/n may be (n − 1)!.
    let formula = problem.written(&closed, formula_from)?;

    let letter = problem.letter_of_constants();
    let shown = writer.result(&general(letter));
    let is_complete = shapes.len() == order;
    let text = if is_complete {
        prose!("So the general solution is this.")
    } else {
        prose!("These are not all solutions, but they may be enough.")
    };
    working.add(text, [shown.clone()]);
    let mut equations = Vec::new();
    for &index in &indices {
        let mut left = Expr::from(0);
        for (number, shape) in shapes.iter().enumerate() {
            left = left
                + write::value(&at(shape, index, budget)?, budget)?
                    * constant_named(letter, number);
        }
        equations.push(problem.condition(
            index,
            &(left + write::value(&at(&particular, index, budget)?, budget)?),
        )?);
    }
    let values = constants.iter().enumerate().map(|(number, value)| {
        Writer::chain([
            vec![constant_named(letter, number).typeset()],
            vec![writer.number(value)],
        ])
    });
    working.fit_constants(equations, Writer::side_by_side(values));
    working.add(prose!("Put it all together."), [writer.result(&formula)]);

    Ok(Solution {
        general: is_complete.then(|| General {
            formula: general('C'),
            from,
            shown,
        }),
        ..Solution::new(formula, formula_from, working, writer)
    })
}
