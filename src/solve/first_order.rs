//! a(n) = r(n) a(n − 1) + g(n). Divided by the product of the r, the rule becomes a sum.

use super::hypergeometric::{Closed, Solutions, Term, add_summation, fitted};
use super::problem::{Problem, at, constant_named};
use super::textbook::size;
use super::{
    Attempt, General, NoFormula, Solution, Working, Writer, generating, simplified, write,
};
use crate::algebra::Value;
use crate::markup::{math, prose};
use crate::model::Linear;
use crate::syntax::{Expr, Fold};

struct FirstOrder<'a> {
    problem: &'a Problem<'a>,
    ratio: Expr,
    forcing: Expr,
    /// The index of the term that all later ones follow from.
    first: i64,
}

/// With a summation factor that is made of factorials and powers.
pub(super) fn solve(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let budget = problem.budget;
    let rule = FirstOrder::of(problem, linear)?;
    let factor = Term::with_ratio(Closed::of(&rule.ratio, budget)?.as_term()?, budget)?;
    let written = problem.written(&factor.clone().into(), rule.first)?;
    let mut working = rule.with_factor(&written)?;
    let Ok(summand) =
        Closed::of(&rule.forcing, budget).and_then(|forcing| forcing.over(&factor, budget))
    else {
        return rule.with_sum_sign(&written, working);
    };
    let Ok(sum) = summand.summed(budget) else {
        return rule.with_sum_sign(&written, working);
    };
    if !summand.is_zero() {
        rule.add_division(
            &mut working,
            &written,
            &problem.written(&summand, rule.first + 1)?,
        )?;
        add_summation(&mut working, problem, &summand, &sum, rule.first)?;
    }
    let factor = Closed::from(factor);
    let solutions = Solutions {
        particular: factor.times(&sum, budget)?,
        basis: vec![factor],
    };
    let mut solution = fitted(problem, linear, &solutions, working)?;
    solution.generating_function =
        generating::of_formula(problem, &solution.formula, solution.from).ok();
    Ok(solution)
}

/// As a product of the r, and a sum in which each g is carried along by those after it. That holds
/// whatever they are.
pub(super) fn unrolled(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let rule = FirstOrder::of(problem, linear)?;
    let letters: Vec<char> = problem.rule.spare_letters("kjmlpqst").collect();
    let [k, j, ..] = letters[..] else {
        return Err(NoFormula);
    };
    let low = Expr::from(rule.first + 1);
    let later_ratios = up_to_n(Fold::Product, j, Expr::from(k) + 1.into(), &rule.ratio);
    let mut carried = Expr::from(0);
    if !rule.forcing.is(0) {
        let summand = rule.forcing.substituted('n', &k.into()) * later_ratios;
        carried = Expr::series(Fold::Sum, k, low.clone(), 'n'.into(), summand);
    }
    let with_start =
        |start: Expr| start * up_to_n(Fold::Product, k, low.clone(), &rule.ratio) + carried.clone();
    let formula = with_start(write::value(&problem.term(rule.first)?, budget)?);

    let mut working = rule.opening("by unrolling");
    working.add(
        prose!(
            "Put it into itself down to $#$. Whatever is added on the way is multiplied by all
            later coefficients.",
            writer.at(rule.first)
        ),
        [writer.result(&formula)],
    );
    Ok(Solution {
        general: Some(rule.general(&with_start)),
        ..Solution::new(formula, rule.first, working, writer)
    })
}

/// Of an operand in n. A sum of zeros is 0, and a product of ones 1.
fn up_to_n(fold: Fold, letter: char, low: Expr, operand: &Expr) -> Expr {
    if operand.is(if fold == Fold::Sum { 0 } else { 1 }) {
        return operand.clone();
    }
    Expr::series(
        fold,
        letter,
        low,
        'n'.into(),
        operand.substituted('n', &letter.into()),
    )
}

impl<'a> FirstOrder<'a> {
    fn of(problem: &'a Problem, linear: &Linear) -> Attempt<Self> {
        if linear.order() != 1 || linear.coefficient(1).is(0) {
            return Err(NoFormula);
        }
        Ok(Self {
            problem,
            ratio: problem.writer.tidied(&linear.coefficient(1)),
            forcing: problem.writer.tidied(&linear.solved_forcing()),
            first: linear.holds_from - 1,
        })
    }

    fn opening(&self, method: &'static str) -> Working {
        let writer = &self.problem.writer;
        let spelled = |part: &Expr| {
            let simplest = simplified(part, self.first + 1, self.problem.rule, self.problem.budget);
            writer.textbook.formula(
                &simplest
                    .filter(|simplest| size(simplest) < size(part))
                    .unwrap_or_else(|| part.clone()),
            )
        };
        let step = spelled(&self.ratio) * write::earlier(1) + spelled(&self.forcing);
        let mut working = Working::new(method);
        working.add(
            prose!("The rule is linear and of the first order."),
            [Writer::chain([vec![writer.term()], writer.typeset(&step)])],
        );
        working
    }

    fn with_factor(&self, factor: &Expr) -> Attempt<Working> {
        let writer = &self.problem.writer;
        if factor.is(1) {
            return Ok(self.opening("by telescoping"));
        }
        let method = if self.forcing.is(0) {
            "by unrolling"
        } else {
            "by a summation factor"
        };
        let mut working = self.opening(method);
        let product = writer.named(self.problem.letter("hPg")?);
        let quotient = product.typeset(&(write::earlier(0) / write::earlier(1)));
        working.add(
            prose!(
                "Multiply the coefficients of all steps. Up to a constant, that product is $#$.",
                product.term()
            ),
            [Writer::side_by_side([
                Writer::chain([quotient, writer.pieces(&self.ratio)]),
                product.result(factor),
            ])],
        );
        Ok(working)
    }

    fn add_division(&self, working: &mut Working, factor: &Expr, summand: &Expr) -> Attempt<()> {
        let writer = &self.problem.writer;
        let product = writer.named(self.problem.letter("hPg")?);
        let divided = |lag: i64| {
            let [term, below] =
                [writer, &product].map(|writer| writer.inline(&write::earlier(lag)));
            if factor.is(1) {
                term
            } else {
                math!(r"\frac##", term, below)
            }
        };
        let text = if factor.is(1) {
            prose!("So the terms are the sums of their differences.")
        } else {
            prose!(
                "Divide the rule by $#$. The quotients are then the sums of their differences.",
                product.term()
            )
        };
        let difference = vec![math!("#-#", divided(0), divided(1))];
        working.add(text, [Writer::chain([difference, writer.closed(summand)])]);
        Ok(())
    }

    fn general(&self, with_constant: &dyn Fn(Expr) -> Expr) -> General {
        let letter = self.problem.letter_of_constants();
        General {
            formula: with_constant(constant_named('C', 0)),
            from: self.first,
            shown: self
                .problem
                .writer
                .result(&with_constant(constant_named(letter, 0))),
        }
    }

    /// For a forcing term that is not hypergeometric.
    fn with_sum_sign(&self, factor: &Expr, mut working: Working) -> Attempt<Solution> {
        let problem = self.problem;
        let (writer, budget) = (&problem.writer, problem.budget);
        let scale = problem
            .term(self.first)?
            .over(&at(factor, self.first, budget)?, budget)?;
        let summand = self.forcing.clone() / factor.clone();
        let k = problem
            .rule
            .spare_letters("kjmlpqst")
            .find(|&letter| !factor.uses(letter))
            .ok_or(NoFormula)?;
        let from_index = |constant: Expr, low: i64| {
            factor.clone() * (constant + up_to_n(Fold::Sum, k, low.into(), &summand))
        };
        // The starting value is often the summand before the first.
        let joins_sum = scale != Value::ZERO
            && at(&summand, self.first, budget).is_ok_and(|first| first == scale);
        let formula = if joins_sum {
            from_index(0.into(), self.first)
        } else {
            from_index(write::value(&scale, budget)?, self.first + 1)
        };
        self.add_division(&mut working, factor, &summand)?;
        working.add(
            prose!(
                "Add these up, starting from $#=#$. No closed form of the sum was found.",
                writer.at(self.first),
                writer.number(&problem.term(self.first)?)
            ),
            [writer.result(&formula)],
        );
        Ok(Solution {
            general: Some(self.general(&|constant| from_index(constant, self.first + 1))),
            ..Solution::new(formula, self.first, working, writer)
        })
    }
}
