//! A rule that relates each term to the one before by a polynomial equation.

use super::problem::Problem;
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::Fractions;
use crate::markup::{Math, prose};
use crate::model::lag;
use crate::syntax::Expr;

/// No field can type these. They stand for a(n − 1) and a(n).
const OLD: char = '¤';
const NEW: char = '§';

/// a(n) = `numerator`(x)/`denominator`(x) at x = a(n − 1). The coefficients may hold n.
pub(super) struct RationalMap {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Polynomial,
    /// The index of the term that all later ones follow from.
    pub(super) first: i64,
    pub(super) start: Value,
}

fn in_letters(expr: &Expr, budget: &Budget) -> Option<Expr> {
    if !expr.is_term() {
        return expr.try_map(&mut |part| in_letters(part, budget));
    }
    match lag(expr, budget)? {
        0 => Some(NEW.into()),
        1 => Some(OLD.into()),
        _ => None,
    }
}

/// A division by a term leaves a negative power of its letter.
fn without_negative_powers(mut equation: Value, budget: &Budget) -> Attempt<Value> {
    for letter in [OLD, NEW] {
        let terms = equation.terms();
        let powers = terms.iter().flat_map(|term| term.monomial.powers());
        let lowest = powers
            .filter(|(symbol, _)| symbol.letter() == letter)
            .map(|(_, power)| *power)
            .min();
        let missing = usize::try_from(-lowest.unwrap_or(0)).unwrap_or(0);
        equation = equation.times(&Value::letter(letter).to_the(missing, budget)?, budget)?;
    }
    Ok(equation)
}

impl RationalMap {
    pub(super) fn of(problem: &Problem) -> Attempt<Self> {
        let budget = problem.budget;
        let (sides, from) = problem.sole_equation()?;
        let difference = in_letters(&(sides.left - sides.right), budget).ok_or(NoFormula)?;
        let equation = Fractions::of(&difference, budget)
            .ok_or(NoFormula)?
            .numerator;
        let equation = without_negative_powers(equation, budget)?;
        let in_new = Polynomial::in_letter(&equation, NEW)?;
        let [constant, slope] = in_new.coefficients() else {
            return Err(NoFormula);
        };
        Ok(Self {
            numerator: Polynomial::in_letter(&constant.negated(), OLD)?,
            denominator: Polynomial::in_letter(slope, OLD)?,
            first: from - 1,
            start: problem.term(from - 1)?,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree())
    }

    pub(super) fn is_autonomous(&self) -> bool {
        let mut coefficients = self
            .numerator
            .coefficients()
            .iter()
            .chain(self.denominator.coefficients());
        !coefficients.any(|coefficient| coefficient.has_letter('n'))
    }

    /// N(x) − `value` · D(x), whose roots the map sends to the value.
    pub(super) fn minus(&self, value: &Value, budget: &Budget) -> Attempt<Polynomial> {
        Ok(self
            .numerator
            .plus(&self.denominator.scaled(&value.negated(), budget)?, budget)?)
    }

    /// x · D(x) − N(x), whose roots are the fixed points.
    pub(super) fn fixed_point_equation(&self, budget: &Budget) -> Attempt<Polynomial> {
        let product = self
            .denominator
            .times(&Polynomial::monomial(Value::ONE, 1), budget)?;
        Ok(product.plus(&self.numerator.negated(), budget)?)
    }

    /// If the start is a fixed point.
    pub(super) fn constant_solution(&self, problem: &Problem) -> Attempt<Solution> {
        let budget = problem.budget;
        if !self
            .fixed_point_equation(budget)?
            .at(&self.start, budget)?
            .is_zero()
        {
            return Err(NoFormula);
        }
        let formula = write::value(&self.start, budget)?;
        let mut working = Working::new("by the fixed point");
        working.add(
            prose!(
                "The rule leaves $#$ as it is, so the sequence is constant.",
                problem.writer.at(self.first)
            ),
            [problem.writer.result(&formula)],
        );
        Ok(Solution::new(formula, self.first, working, &problem.writer))
    }
}

/// (a(n) − p)/(a(n) − q), which is 0 at one fixed point and infinite at the other.
pub(super) fn cross_ratio([p, q]: [&Value; 2], writer: &Writer) -> Attempt<Math> {
    let distance = |point: &Value| {
        Attempt::Ok(write::earlier(0) + write::value(&point.negated(), writer.textbook.budget)?)
    };
    Ok(Math::row(writer.fraction([&distance(p)?, &distance(q)?])))
}

/// The numerator and the denominator of its inverse, at some ratio v: (p − qv)/(1 − v).
pub(super) fn from_cross_ratio(
    [p, q]: [&Value; 2],
    ratio: &Expr,
    budget: &Budget,
) -> Attempt<[Expr; 2]> {
    let numerator = write::value(p, budget)? - write::value(q, budget)? * ratio.clone();
    Ok([numerator, Expr::from(1) - ratio.clone()])
}
