//! Formulas for a rule's terms, with their working; orders of growth; rules for a list of terms.
//!
//! | Rule | Module |
//! |---|---|
//! | constant coefficients, with exponential polynomials as forcing | [`constant`] |
//! | a sum or a product up to n | [`explicit`] |
//! | first order, with any coefficients | [`first_order`] |
//! | higher order, with rational functions as coefficients | [`higher_order`] |
//! | a sum over the whole history, or a convolution | [`implied`] |
//! | the root of a linear rule in the squares | [`square_root`] |
//! | cases by the remainder of n | [`periodic`] |
//! | a Möbius map | [`mobius`] |
//! | a product of powers of terms | [`monomial`] |
//! | a quadratic map that is conjugate to a power | [`quadratic`] |
//! | a system, by a rule for each of its sequences | [`system`] |
//! | divide and conquer | [`at_powers`], [`order`] |
//! | one term far out | [`far`] |
//! | the limit of a formula | [`limit`] |
//! | an identity or a bound that a user claims | [`statement`] |
//!
//! A solver only finds a formula. None leaves here before [`crate::prove`] has proved it.

pub(crate) mod at_powers;
mod check;
mod constant;
mod explicit;
mod exponential;
pub(crate) mod far;
mod first_order;
pub(crate) mod fixed;
mod generating;
mod geometric;
pub(crate) mod growth;
pub(crate) mod guess;
mod higher_order;
mod hypergeometric;
mod implied;
pub(crate) mod limit;
mod map;
mod mobius;
mod monomial;
pub(crate) mod order;
mod periodic;
mod polar;
mod portable;
mod problem;
mod quadratic;
pub(crate) mod roots;
mod solution;
mod spectrum;
mod square_root;
pub(crate) mod statement;
pub(crate) mod system;
mod textbook;
pub(crate) mod unknowns;
mod working;
mod write;

use std::rc::Rc;

pub(crate) use hypergeometric::simplified;
pub(crate) use portable::portable_text;
pub(crate) use solution::{General, Solution, Unsolved};
pub(crate) use spectrum::{Roots, Spectrum};
pub(crate) use textbook::Textbook;
pub(crate) use working::{LONGEST_FORMULA, Working, Writer};

use crate::algebra::{ArithmeticError, Budget};
use crate::eval::{Failure, Undefined};
use crate::markup::{Notation, prose};
use crate::model::{Linear, Rule};
use crate::prove::{Extent, Verdict, proof, verdict};
use crate::syntax::Expr;
use problem::Problem;

/// It never says that none exists.
#[derive(Debug)]
pub(crate) struct NoFormula;

type Attempt<T> = Result<T, NoFormula>;

impl From<ArithmeticError> for NoFormula {
    fn from(_: ArithmeticError) -> Self {
        Self
    }
}

impl From<Undefined> for NoFormula {
    fn from(_: Undefined) -> Self {
        Self
    }
}

impl From<Failure> for NoFormula {
    fn from(_: Failure) -> Self {
        Self
    }
}

/// A formula, and the indices that it is proved for.
pub(crate) fn solve(rule: &Rc<Rule>, budget: &Budget) -> Result<(Solution, Extent), Unsolved> {
    let problem = Problem::new(rule, budget);
    let Ok((mut solution, extent)) = problem.solved() else {
        return Err(problem.into_unsolved());
    };
    solution
        .working
        .steps
        .extend(check::step(&problem, &solution));
    geometric::count_from_first(&problem, &mut solution);
    solution.general = solution
        .general
        .filter(|general| check::is_general(&problem, general));
    Ok((solution, extent))
}

/// For a rule with exceptions: the formula of its recursive equation alone, and the index at which
/// they refute it.
pub(crate) fn refuted(rule: &Rc<Rule>, budget: &Budget) -> Option<(Expr, i64)> {
    let plain = Rc::new(rule.without_exceptions()?);
    let (solution, _) = Problem::new(&plain, budget).solved().ok()?;
    match verdict(rule, &solution.formula, solution.from, budget) {
        Verdict::Refuted { at } => Some((solution.formula, at)),
        _ => None,
    }
}

impl Problem<'_> {
    /// By the first solver whose formula is proved.
    fn solved(&self) -> Attempt<(Solution, Extent)> {
        if let Some(linear) = self.rule.linear() {
            return self.solved_as(linear);
        }
        if let Some(implied) = self.rule.implied(self.budget) {
            return implied::solve(self, &implied);
        }
        let solvers = [
            periodic::repeating::solve,
            mobius::solve,
            monomial::solve,
            square_root::solve,
            quadratic::solve,
            periodic::solve,
        ];
        let mut proved = solvers
            .iter()
            .filter_map(|solver| self.proved(solver(self).ok()?));
        proved.next().ok_or(NoFormula)
    }

    /// By a linear equation that the terms satisfy.
    fn solved_as(&self, linear: &Linear) -> Attempt<(Solution, Extent)> {
        let linear = &self.extended_back(linear);
        let solvers = [
            constant::solve,
            explicit::with_closed_sums,
            explicit::with_like_terms_collected,
            explicit::as_it_is,
            periodic::solve_interlaced,
            first_order::solve,
            first_order::unrolled,
            higher_order::solve,
        ];
        let mut proved = solvers
            .iter()
            .filter_map(|solver| self.proved(solver(self, linear).ok()?));
        proved.next().ok_or(NoFormula)
    }

    fn proved(&self, mut solution: Solution) -> Option<(Solution, Extent)> {
        let textbook = Textbook {
            notation: Notation::Fractions,
            budget: self.budget,
        };
        // First, so that the proof is of the very formula that is given.
        solution.formula = textbook.formula(&solution.formula);
        if let Some(extent) = proof(self.rule, &solution.formula, solution.from, self.budget) {
            return Some((solution, extent));
        }
        self.give_up(prose!(
            "A formula was found #, but could not be proved, so it is not shown.",
            solution.working.method
        ));
        None
    }
}

#[cfg(test)]
mod tests;
