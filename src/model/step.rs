//! One step of a rule, in any kind of number: which equation applies, and what it comes to.

use super::equation::Equation;
use super::error::{Fault, StepError};
use super::system::System;
use crate::algebra::{Budget, Value};
use crate::eval::{Affine, Domain, Evaluator, Exact, Failure, InUnknown, TermId, Undefined};
use crate::syntax::Operator;

/// For each equation that a step tries, whether or not it applies.
const TRYING_COST: u64 = 40;

/// A term, and how it came about.
pub(crate) struct Solved<'a, N> {
    pub(crate) value: N,
    pub(crate) equation: &'a Equation,
    /// Whether an index was a fraction, and was rounded down.
    pub(crate) has_rounded: bool,
    /// Whether a sum or a product had no operands.
    pub(crate) has_empty_series: bool,
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        Self::Undefined(failure)
    }
}

impl System {
    /// A term by the equations, whether or not it is stated.
    pub(crate) fn step<D: Domain>(
        &self,
        domain: &D,
        term: TermId,
    ) -> Result<Solved<'_, D::Number>, StepError> {
        self.solve(domain, term)
            .map_err(|fault| StepError { term, fault })
    }

    /// A term as it is stated, and else by the equations.
    pub(crate) fn term<D: Domain>(&self, domain: &D, term: TermId) -> Result<D::Number, StepError> {
        self.start(domain, term)
            .unwrap_or_else(|| Ok(self.step(domain, term)?.value))
    }

    /// A stated value in any kind of number; `None` if the term has none.
    pub(crate) fn start<D: Domain>(
        &self,
        domain: &D,
        term: TermId,
    ) -> Option<Result<D::Number, StepError>> {
        let stated = self.stated(term)?;
        let Some(formula) = self.inexact(term) else {
            return Some(Ok(domain.constant(stated.clone())));
        };
        let value = Evaluator::new(domain, self.constants.clone(), 0).evaluate(formula);
        Some(value.map_err(|failure| StepError {
            term,
            fault: failure.into(),
        }))
    }

    /// What is known exactly of a term without those before it: a stated value, or one from a case
    /// such as "a(n) = 0 for n < 0".
    pub(crate) fn given(&self, term: TermId, budget: &Budget) -> Option<Value> {
        if let Some(stated) = self.stated(term) {
            return self.inexact(term).is_none().then(|| stated.clone());
        }
        if !self.is_outside(term) {
            return None;
        }
        let sequence = &self.sequences[term.sequence];
        let domain = Exact::without_terms(budget);
        if term.index.k.is_some() {
            // Of a cell outside, only those equations speak that are meant for such cells.
            let equations = sequence.equations.iter();
            let solved = equations
                .filter(|equation| sequence.reaches_outside(equation, term.index))
                .find_map(|equation| self.apply(equation, &domain, term).transpose());
            return Some(solved?.ok()?.value);
        }
        let solved = self.step(&domain, term).ok()?;
        let case = &solved.equation.case;
        // In a system, v(n) = 2n holds wherever another sequence asks for it.
        let applies =
            !case.conditions.is_empty() || self.sequences.len() > 1 && !sequence.is_recursive();
        (applies && !case.right.has_term()).then_some(solved.value)
    }

    fn solve<D: Domain>(&self, domain: &D, term: TermId) -> Result<Solved<'_, D::Number>, Fault> {
        let equations = &self.sequences[term.sequence].equations;
        for peers in equations.chunk_by(|one, next| one.precedence == next.precedence) {
            let mut found: Option<Solved<D::Number>> = None;
            let mut lacks_term = None;
            for equation in peers {
                match (self.apply(equation, domain, term), &found) {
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
                            fault @ Fault::Undefined(Failure {
                                reason: Undefined::UnknownTerm(_),
                                ..
                            }),
                        ),
                        _,
                    ) => lacks_term = Some(fault),
                    (Err(fault), _) => return Err(fault),
                }
            }
            if let Some(outcome) = found.map(Ok).or(lacks_term.map(Err)) {
                return outcome;
            }
        }
        Err(Fault::NoCase)
    }

    /// `None` if the equation does not apply to the term.
    fn apply<'a, D: Domain>(
        &self,
        equation: &'a Equation,
        domain: &D,
        term: TermId,
    ) -> Result<Option<Solved<'a, D::Number>>, Fault> {
        domain
            .budget()
            .charge(TRYING_COST + 10 * self.constants.len() as u64)
            .map_err(Fault::of_arithmetic)?;
        let Some(running) = equation.letters_at(term.index) else {
            return Ok(None);
        };
        let letters = || [&self.constants[..], &running].concat();
        // A cycle starts with the first term that is not stated.
        let position = usize::try_from(term.index.n - self.sequences[term.sequence].after_stated())
            .unwrap_or(0);
        let mut evaluator = Evaluator::new(domain, letters(), position);
        if !equation.guard.holds(&mut evaluator)? {
            return Ok(None);
        }
        let Some(residual) = &equation.residual else {
            return Ok(Some(Solved {
                value: evaluator.evaluate(&equation.case.right)?,
                equation,
                has_rounded: evaluator.has_rounded,
                has_empty_series: evaluator.has_empty_series,
            }));
        };
        let in_unknown = InUnknown {
            inner: domain,
            unknown: term,
        };
        let mut evaluator = Evaluator::new(&in_unknown, letters(), position);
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
            has_empty_series: evaluator.has_empty_series,
        }))
    }
}
