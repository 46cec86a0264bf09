//! One step of a rule, in any kind of number: which equation applies, and what it comes to.

use super::{Equation, Fault, Rule, StepError};
use crate::algebra::{Budget, Value};
use crate::eval::{Affine, Domain, Evaluator, Exact, Failure, InUnknown, Undefined};
use crate::syntax::{Expr, Operator};

/// A term, and how it came about.
pub(crate) struct Solved<'a, N> {
    pub(crate) value: N,
    pub(crate) equation: &'a Equation,
    /// Whether an index was a fraction, and was rounded down.
    pub(crate) has_rounded: bool,
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        Self::Undefined(failure)
    }
}

impl Rule {
    /// The term at an index by the equations, whether or not it is stated.
    pub(crate) fn step<D: Domain>(
        &self,
        domain: &D,
        index: i64,
    ) -> Result<Solved<'_, D::Number>, StepError> {
        self.solve_at(domain, index)
            .map_err(|fault| StepError { index, fault })
    }

    /// What is known of a term without those before it: a stated value, or one from a case such as
    /// "a(n) = 0 for n < 0".
    pub(crate) fn given(&self, index: i64, budget: &Budget) -> Option<Value> {
        let by_case = || {
            let solved = self.step(&Exact::without_terms(budget), index).ok()?;
            let case = &solved.equation.case;
            (!case.conditions.is_empty() && !case.right.has_term()).then_some(solved.value)
        };
        self.stated
            .get(&index)
            .cloned()
            .or_else(|| (index < self.base()).then(by_case)?)
    }

    fn solve_at<D: Domain>(&self, domain: &D, index: i64) -> Result<Solved<'_, D::Number>, Fault> {
        for peers in self
            .equations
            .chunk_by(|one, next| one.precedence() == next.precedence())
        {
            let mut found: Option<Solved<D::Number>> = None;
            let mut fault = None;
            for equation in peers {
                match (self.apply(equation, domain, index), &found) {
                    (Ok(None), _) => {}
                    (Ok(Some(solved)), None) => found = Some(solved),
                    (Ok(Some(solved)), Some(earlier)) => {
                        let [one, other] = [solved.value, earlier.value.clone()]
                            .map(|value| domain.exact(value).ok());
                        if one.zip(other).is_some_and(|(one, other)| one != other) {
                            return Err(Fault::Contradiction);
                        }
                    }
                    // An equation that reaches back too far leaves the index to its peers.
                    (
                        Err(
                            reason @ Fault::Undefined(Failure {
                                reason: Undefined::UnknownTerm(_),
                                ..
                            }),
                        ),
                        _,
                    ) => fault = Some(reason),
                    (Err(reason), _) => return Err(reason),
                }
            }
            if let Some(outcome) = found.map(Ok).or(fault.map(Err)) {
                return outcome;
            }
        }
        Err(Fault::NoCase)
    }

    fn evaluator<'d, D: Domain>(
        &self,
        domain: &'d D,
        letter: (char, i64),
        index: i64,
    ) -> Evaluator<'d, D> {
        let mut letters = self.constants.clone();
        letters.push((letter.0, Value::integer(letter.1)));
        Evaluator::new(
            domain,
            letters,
            usize::try_from(index - self.after_stated()).unwrap_or(0),
        )
    }

    /// `None` if the equation does not apply at the index.
    fn apply<'a, D: Domain>(
        &self,
        equation: &'a Equation,
        domain: &D,
        index: i64,
    ) -> Result<Option<Solved<'a, D::Number>>, Fault> {
        let Some(variable) = equation.variable_at(index) else {
            return Ok(None);
        };
        let letter = (equation.case.variable, variable);
        let mut evaluator = self.evaluator(domain, letter, index);
        // A range such as n > 0 guards the conditions that name earlier terms.
        let (about_terms, about_index): (Vec<&Expr>, Vec<&Expr>) = equation
            .case
            .conditions
            .iter()
            .partition(|condition| condition.has_term());
        for condition in about_index.into_iter().chain(about_terms) {
            if !evaluator.holds(condition)? {
                return Ok(None);
            }
        }
        let Some(residual) = &equation.residual else {
            let value = evaluator.evaluate(&equation.case.right)?;
            return Ok(Some(Solved {
                value,
                equation,
                has_rounded: evaluator.has_rounded,
            }));
        };
        let in_unknown = InUnknown {
            inner: domain,
            unknown: index,
        };
        let mut evaluator = self.evaluator(&in_unknown, letter, index);
        let Affine { slope, offset } = evaluator.evaluate(residual)?;
        let is_zero = |number: &D::Number| {
            domain
                .exact(number.clone())
                .is_ok_and(|value| value.is_zero())
        };
        let offset = offset.unwrap_or_else(|| domain.constant(Value::ZERO));
        let Some(slope) = slope.filter(|slope| !is_zero(slope)) else {
            return Err(if is_zero(&offset) {
                Fault::Undetermined
            } else {
                Fault::Unsolvable
            });
        };
        let value = domain
            .negate(slope)
            .and_then(|divisor| domain.operate(Operator::Over, offset, divisor));
        let value = value.map_err(|reason| Failure {
            span: residual.span,
            reason,
        })?;
        Ok(Some(Solved {
            value,
            equation,
            has_rounded: evaluator.has_rounded,
        }))
    }
}
