//! Formulas for a rule's terms, and rules for a list of terms.
//!
//! | Rule | Module |
//! |---|---|
//! | constant coefficients, with exponential polynomials as forcing | [`constant`], [`symbolic`] |
//! | first order, with any coefficients | [`first_order`] |
//! | a map of one term | [`fixed`] |
//!
//! A solver only finds a formula. None leaves here before [`crate::prove`] has proved it.

mod constant;
mod exponential;
mod first_order;
pub(crate) mod fixed;
mod generating;
pub(crate) mod growth;
pub(crate) mod guess;
mod homogeneous;
mod hypergeometric;
pub(crate) mod roots;
mod symbolic;
mod textbook;
mod write;

use std::rc::Rc;

pub(crate) use constant::Derivation;
pub(crate) use homogeneous::Roots;
pub(crate) use textbook::Textbook;

use crate::algebra::{ArithmeticError, Budget, Value};
use crate::eval::{Failure, Undefined, value_of};
use crate::markup::Notation;
use crate::model::{Linear, Rule};
use crate::prove::{Extent, Verdict, verdict};
use crate::recurrence::RuleTerms;
use crate::syntax::{Expr, Form, Function};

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

pub(crate) struct Solution {
    /// In the letter n.
    pub(crate) formula: Expr,
    /// The index from which it holds.
    pub(crate) from: i64,
    /// What must not be 0, where there are symbols.
    pub(crate) excluded: Vec<Expr>,
    /// In the letter z.
    pub(crate) generating_function: Option<Expr>,
    pub(crate) method: Method,
}

pub(crate) enum Method {
    Characteristic(Box<Derivation>),
    /// a(n) = `ratio` · a(n − 1) + `forcing`, as a product and a sum before they are simplified.
    Unrolled {
        ratio: Expr,
        forcing: Expr,
        unrolled: Expr,
    },
}

/// A linear rule that holds for good.
struct Problem<'a> {
    rule: &'a Rule,
    linear: &'a Linear,
    /// The terms satisfy the equation at this index and at all later ones.
    holds_from: i64,
    terms: RuleTerms,
    budget: &'a Budget,
}

/// A formula, and the indices that it is proved for.
pub(crate) fn solve(rule: &Rc<Rule>, budget: &Budget) -> Attempt<(Solution, Extent)> {
    let problem = Problem::new(rule, budget)?;
    let textbook = Textbook {
        notation: Notation::Fractions,
        budget,
    };
    for solver in [constant::solve, first_order::solve] {
        let Ok(mut solution) = solver(&problem) else {
            continue;
        };
        // First, so that the proof is of the very formula that is given.
        solution.formula = textbook.formula(&solution.formula);
        if let Verdict::Proved(extent) = verdict(rule, &solution.formula, solution.from, budget) {
            return Ok((solution, extent));
        }
    }
    Err(NoFormula)
}

/// For a rule with exceptions: the formula of its recursive equation alone, and the index at which
/// they refute it.
pub(crate) fn refuted(rule: &Rc<Rule>, budget: &Budget) -> Option<(Expr, i64)> {
    let (solution, _) = solve(&Rc::new(rule.without_exceptions()?), budget).ok()?;
    match verdict(rule, &solution.formula, solution.from, budget) {
        Verdict::Refuted { at } => Some((solution.formula, at)),
        _ => None,
    }
}

impl<'a> Problem<'a> {
    fn new(rule: &'a Rc<Rule>, budget: &'a Budget) -> Attempt<Self> {
        let linear = rule.linear().ok_or(NoFormula)?;
        let terms = RuleTerms::new(rule, rule.base());
        let mut problem = Self {
            rule,
            linear,
            holds_from: linear.holds_from,
            terms,
            budget,
        };
        // Stated values often satisfy the equation too.
        let lowest = rule.base() + linear.order() as i64;
        while problem.holds_from > lowest
            && problem.holds_at(problem.holds_from - 1).unwrap_or(false)
        {
            problem.holds_from -= 1;
        }
        Ok(problem)
    }

    fn term(&self, index: i64) -> Attempt<Value> {
        Ok(self.terms.term(index, self.budget)?)
    }

    fn holds_at(&self, index: i64) -> Attempt<bool> {
        let at = |formula: &Expr| value_of(formula, &[('n', Value::integer(index))], self.budget);
        let mut right = at(&self.linear.forcing)?;
        for (&lag, coefficient) in &self.linear.lags {
            right.add(
                &at(coefficient)?.times(&self.term(index - lag as i64)?, self.budget)?,
                self.budget,
            )?;
        }
        let leading = at(&self.linear.leading)?;
        Ok(!leading.is_zero() && leading.times(&self.term(index)?, self.budget)? == right)
    }

    /// Those of some letters that a formula may bind.
    fn free_letters(&self, wanted: &'static str) -> impl Iterator<Item = char> {
        wanted
            .chars()
            .filter(|&letter| !self.rule.uses(letter) && letter != self.rule.name().letter())
    }
}

/// Whether a formula has only the functions that every algebra system knows.
fn is_portable(formula: &Expr) -> bool {
    use Function::{Abs, Binomial, Ceil, Factorial, Floor, Gcd, Max, Min, Mod, RootSum, Sqrt};
    let is_foreign = |form: &Form| match form {
        Form::Call(function, arguments) => {
            !(matches!(
                function,
                Abs | Binomial | Ceil | Factorial | Floor | Max | Min | Mod | RootSum | Sqrt
            ) || *function == Gcd && arguments.len() == 2)
        }
        _ => form.is_comparison(),
    };
    formula.find(&is_foreign).is_none()
}

impl Solution {
    /// The formula as text for other programs, if they could read it.
    pub(crate) fn portable_text(&self) -> Option<String> {
        is_portable(&self.formula).then(|| self.formula.to_text())
    }
}

#[cfg(test)]
mod tests;
