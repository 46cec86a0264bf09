//! Formulas for a rule's terms, and rules for a list of terms.
//!
//! | Rule | Module |
//! |---|---|
//! | constant coefficients, with exponential polynomials as forcing | [`constant`], [`symbolic`] |
//! | first order, with any coefficients | [`first_order`] |
//! | a map of one term | [`fixed`] |
//!
//! No formula leaves here before [`proof`] has put it back into the rule.

mod constant;
mod exponential;
mod factor;
mod first_order;
pub(crate) mod fixed;
mod fraction;
mod generating;
pub(crate) mod guess;
mod homogeneous;
mod hypergeometric;
mod matrix;
mod modular;
mod polynomial;
mod proof;
pub(crate) mod roots;
mod symbolic;
mod write;

pub(crate) use constant::Working;
pub(crate) use homogeneous::Roots;
pub(crate) use polynomial::Polynomial;

use crate::algebra::{ArithmeticError, Budget, Value};
use crate::eval::{Exact, Failure, Undefined};
use crate::inputs::rule::{Linear, Rule};
use crate::syntax::{Expr, Form, Function};

/// It never says that none exists.
#[derive(Debug)]
pub(crate) struct NoFormula;

type Found<T> = Result<T, NoFormula>;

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
    Characteristic(Box<Working>),
    /// a(n) = `ratio` · a(n − 1) + `forcing`, as a product and a sum before they are simplified.
    Unrolled {
        ratio: Expr,
        forcing: Expr,
        unrolled: Expr,
    },
}

/// A formula that is not yet proved, with how many of its terms prove it.
struct Candidate {
    solution: Solution,
    deciding_terms: usize,
}

/// A linear rule that holds for good.
struct Problem<'a> {
    rule: &'a Rule,
    linear: Linear,
    /// The equation holds at this index and at all later ones.
    holds_from: i64,
    terms: &'a dyn Fn(i64) -> Result<Value, ArithmeticError>,
    budget: &'a Budget,
}

/// `terms` gives the rule's terms, also past those that are shown.
pub(crate) fn solve(
    rule: &Rule,
    terms: &dyn Fn(i64) -> Result<Value, ArithmeticError>,
    budget: &Budget,
) -> Found<Solution> {
    let problem = Problem::new(rule, terms, budget)?;
    let proved =
        |candidate: Candidate| proof::check(&candidate, &problem).map(|()| candidate.solution);
    constant::solve(&problem)
        .and_then(proved)
        .or_else(|_| first_order::solve(&problem).and_then(proved))
}

impl<'a> Problem<'a> {
    fn new(
        rule: &'a Rule,
        terms: &'a dyn Fn(i64) -> Result<Value, ArithmeticError>,
        budget: &'a Budget,
    ) -> Found<Self> {
        let linear = Linear::of(rule, budget).ok_or(NoFormula)?;
        let lowest = rule.base() + linear.order() as i64;
        let settled = rule.settled_from().ok_or(NoFormula)?.max(lowest);
        let known = |index| (index >= rule.base()).then(|| terms(index).ok()).flatten();
        terms(settled)?;
        let applied = rule
            .step(
                &Exact {
                    budget,
                    terms: &known,
                },
                settled,
            )
            .map_err(|_| NoFormula)?
            .equation;
        let has_n = |value: &Value| value.has_letter('n');
        if !applied.is_recursive() && rule.equations.len() > 1
            || rule
                .stated
                .values()
                .chain(rule.constants.iter().map(|constant| &constant.1))
                .any(has_n)
        {
            return Err(NoFormula);
        }
        let mut problem = Self {
            rule,
            linear,
            holds_from: settled,
            terms,
            budget,
        };
        // Stated values often satisfy the equation too.
        while problem.holds_from > lowest
            && problem.holds_at(problem.holds_from - 1).unwrap_or(false)
        {
            problem.holds_from -= 1;
        }
        Ok(problem)
    }

    fn term(&self, index: i64) -> Found<Value> {
        Ok((self.terms)(index)?)
    }

    fn holds_at(&self, index: i64) -> Found<bool> {
        let at = |formula: &Expr| {
            crate::eval::value_of(formula, &[('n', Value::integer(index))], self.budget)
        };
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

    /// Whether the rule uses a letter in any way.
    fn uses(&self, letter: char) -> bool {
        let has = |form: &Form| match form {
            Form::Symbol(other, _) => *other == letter,
            Form::Series(series) => series.variable == letter,
            _ => false,
        };
        let mut values = self
            .rule
            .stated
            .values()
            .chain(self.rule.constants.iter().map(|constant| &constant.1));
        values.any(|value| value.has_letter(letter))
            || self
                .rule
                .equations
                .iter()
                .flat_map(|equation| equation.parts())
                .any(|part| part.find(&has).is_some())
    }

    /// Those of some letters that a formula may bind.
    fn free_letters(&self, wanted: &'static str) -> impl Iterator<Item = char> {
        wanted
            .chars()
            .filter(|&letter| !self.uses(letter) && letter != self.rule.sequence.letter())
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
        is_portable(&self.formula).then(|| self.formula.to_text(""))
    }
}

#[cfg(test)]
mod tests;
