//! Linear rules of the order 2 or more whose coefficients are rational functions of n.

use super::hypergeometric::{Closed, Equation, Solutions, Term, fitted};
use super::problem::{Problem, constant_named};
use super::{Attempt, NoFormula, Solution, Working, Writer, generating, write};
use crate::markup::prose;
use crate::model::Linear;
use crate::syntax::Expr;

/// With a higher order the search takes too long.
const MOST_ORDER: usize = 8;

struct Search<'a> {
    problem: &'a Problem<'a>,
    equation: Equation,
    right: Closed,
    /// The index of the first term that the equation uses.
    first: i64,
}

pub(super) fn solve(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let budget = problem.budget;
    if !(2..=MOST_ORDER).contains(&linear.order()) {
        return Err(NoFormula);
    }
    let (Ok(equation), Ok(right)) = (
        Equation::of(linear, budget),
        Closed::of(&linear.forcing, budget),
    ) else {
        return Err(problem.give_up(prose!(
            "Petkovšek’s algorithm needs rational functions as coefficients, and a forcing term
            made of those, powers and factorials."
        )));
    };
    let search = Search {
        problem,
        equation,
        right,
        first: linear.holds_from - linear.order() as i64,
    };
    let found = search
        .equation
        .hypergeometric_solutions(budget)
        .unwrap_or_default();
    if found.is_empty() {
        return Err(problem.give_up(prose!(
            "Petkovšek’s algorithm looked for a solution made of factorials, powers and rational
            functions, and found none."
        )));
    }
    let mut solution = search
        .directly(linear, &found)
        .or_else(|_| search.by_reduction(linear, &found[0]))
        .map_err(|_| search.give_up(&found[0]))?;
    solution.generating_function =
        generating::of_formula(problem, &solution.formula, solution.from).ok();
    Ok(solution)
}

impl Search<'_> {
    fn written(&self, term: &Term) -> Attempt<Expr> {
        self.problem.written(&term.clone().into(), self.first)
    }

    fn opening(&self, method: &'static str, found: &[Term]) -> Attempt<Working> {
        let (writer, budget) = (&self.problem.writer, self.problem.budget);
        let other = writer.named(self.problem.letter("hPg")?);
        let quotient = other.typeset(&(write::earlier(0) / write::earlier(1)));
        let mut lines = Vec::new();
        for term in found {
            let ratio = write::rational(&term.quotient(-1, budget)?.inverse(budget)?, budget)?;
            lines.push(Writer::side_by_side([
                Writer::chain([quotient.clone(), writer.pieces(&ratio)]),
                other.result(&self.written(term)?),
            ]));
        }
        let without = if self.right.is_zero() {
            ""
        } else {
            " without its forcing term"
        };
        let mut working = Working::new(method);
        working.add(
            prose!(
                "Look for solutions $#$ of the rule# in which the quotient of two terms in a row
                is a rational function. Its factors must come from the first coefficient and the
                last, so there are few to try (Petkovšek’s algorithm).",
                other.term(),
                without
            ),
            lines,
        );
        Ok(working)
    }

    /// Where the terms are a sum of hypergeometric solutions.
    fn directly(&self, linear: &Linear, found: &[Term]) -> Attempt<Solution> {
        let problem = self.problem;
        let solutions = Solutions {
            basis: found.iter().cloned().map(Closed::from).collect(),
            particular: self.equation.particular_sum(&self.right, problem.budget)?,
        };
        let mut working = self.opening("by Petkovšek’s algorithm", found)?;
        if !self.right.is_zero() {
            working.add(
                prose!("For one particular solution, try a rational multiple of the forcing term."),
                [problem
                    .writer
                    .result(&problem.written(&solutions.particular, self.first)?)],
            );
        }
        fitted(problem, linear, &solutions, working)
    }

    fn by_reduction(&self, linear: &Linear, known: &Term) -> Attempt<Solution> {
        let problem = self.problem;
        let (writer, budget) = (&problem.writer, problem.budget);
        let reduced = self.equation.reduced(known, budget)?;
        let right = self.right.over(known, budget)?;
        let differences = reduced.by_reduction(&right, budget)?;

        let mut working = self.opening("by reduction of order", std::slice::from_ref(known))?;
        let [factor, sum, difference] = ["hPg", "sSw", "dυy"]
            .map(|wanted| problem.letter(wanted).map(|letter| writer.named(letter)));
        let (factor, sum, difference) = (factor?, sum?, difference?);
        let leading = &reduced.0[0];
        let mut step = Expr::from(0);
        for (coefficient, lag) in reduced.0.iter().zip(0..).skip(1) {
            step = step
                - write::rational(&coefficient.over(leading, budget)?, budget)?
                    * write::earlier(lag);
        }
        step = step
            + problem.written(
                &right.over(&leading.clone().into(), budget)?,
                linear.holds_from,
            )?;
        working.add(
            prose!(
                "Put $#=##$ into the rule. The differences $#=#$ then satisfy a rule of lower
                order.",
                writer.term(),
                factor.term(),
                sum.term(),
                difference.term(),
                sum.inline(&(write::earlier(0) - write::earlier(1)))
            ),
            [difference.result(&step)],
        );
        let mut general = Expr::from(0);
        for (number, solution) in differences.basis.iter().enumerate() {
            let constant = constant_named(problem.letter_of_constants(), number + 1);
            general = general + constant * problem.written(solution, self.first + 1)?;
        }
        general = general + problem.written(&differences.particular, self.first + 1)?;
        working.add(
            prose!("Solve that. Its sum is $#$, up to a constant.", sum.term()),
            [difference.result(&general)],
        );
        fitted(
            problem,
            linear,
            &differences.lifted(known, budget)?,
            working,
        )
    }

    fn give_up(&self, known: &Term) -> NoFormula {
        let Ok(written) = self.written(known) else {
            return NoFormula;
        };
        self.problem.give_up(prose!(
            "Petkovšek’s algorithm found the solution $#$ of the homogeneous rule, but reduction
            of order did not lead from that to these terms.",
            self.problem.writer.inline(&written)
        ))
    }
}
