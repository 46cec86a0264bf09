//! One step of a rule as a sum of products of earlier terms, in the order typed.

use std::rc::Rc;

use super::error::StepError;
use super::step::Solved;
use super::system::System;
use crate::algebra::{ArithmeticError, Budget, Value};
use crate::eval::{Computed, Domain, Exact, TermId, Undefined};
use crate::markup::Ink;
use crate::syntax::{Function, Operator, Span};

#[derive(Clone)]
pub(crate) struct Summand {
    pub(crate) coefficient: Value,
    /// Empty for a forcing term.
    pub(crate) factors: Vec<Part>,
    /// `None` where a sum among its factors has the colours.
    pub(crate) ink: Option<Ink>,
}

#[derive(Clone)]
pub(crate) enum Part {
    Term(TermId),
    Sum(Rc<[Summand]>),
    Power(Rc<[Part]>, u32),
}

impl Summand {
    /// In the order typed, and as often as they stand there.
    pub(crate) fn terms(&self) -> Vec<TermId> {
        let mut terms = Vec::new();
        for part in &self.factors {
            part.add_terms(&mut terms);
        }
        terms
    }
}

impl Part {
    fn add_terms(&self, terms: &mut Vec<TermId>) {
        match self {
            Self::Term(term) => terms.push(*term),
            Self::Sum(summands) => terms.extend(summands.iter().flat_map(Summand::terms)),
            Self::Power(factors, _) => factors.iter().for_each(|part| part.add_terms(terms)),
        }
    }
}

impl System {
    /// The step to a term that is not stated.
    pub(crate) fn summands(
        &self,
        term: TermId,
        budget: &Budget,
    ) -> Result<Solved<'_, Vec<Summand>>, StepError> {
        let domain = Expansion {
            system: self,
            term,
            numbers: Exact::without_terms(budget),
        };
        self.step(&domain, term)
    }
}

/// Sums of products as the numbers of an expression.
struct Expansion<'a> {
    system: &'a System,
    /// The one that is being expanded.
    term: TermId,
    numbers: Exact<'a>,
}

fn without_terms(sum: &[Summand]) -> Option<&Value> {
    match sum {
        [only] if only.factors.is_empty() => Some(&only.coefficient),
        _ => None,
    }
}

fn as_one_summand(mut sum: Vec<Summand>) -> Summand {
    if sum.len() == 1 {
        sum.remove(0)
    } else {
        Summand {
            coefficient: Value::ONE,
            factors: vec![Part::Sum(sum.into())],
            ink: None,
        }
    }
}

impl Expansion<'_> {
    fn scaled(&self, mut sum: Vec<Summand>, by: &Value) -> Computed<Vec<Summand>> {
        for summand in &mut sum {
            summand.coefficient = summand.coefficient.times(by, self.budget())?;
        }
        Ok(sum)
    }
}

impl Domain for Expansion<'_> {
    type Number = Vec<Summand>;

    fn budget(&self) -> &Budget {
        self.numbers.budget
    }

    fn constant(&self, coefficient: Value) -> Vec<Summand> {
        vec![Summand {
            coefficient,
            factors: Vec::new(),
            ink: Some(Ink::Forcing),
        }]
    }

    fn exact(&self, sum: Vec<Summand>) -> Computed<Value> {
        without_terms(&sum).cloned().ok_or(Undefined::NotPolynomial)
    }

    fn term(&self, term: TermId, span: Span) -> Computed<Vec<Summand>> {
        let system = self.system;
        if !system.may_use(self.term, term) && system.stated(term).is_none() {
            let is_outside_table = term.index.k.is_some();
            return match system.given(term, self.budget()) {
                Some(value) => Ok(self.constant(value)),
                None if is_outside_table => Ok(self.constant(Value::ZERO)),
                None => Err(Undefined::UnknownTerm(term)),
            };
        }
        let equations = system.sequences[self.term.sequence].equations.len();
        self.budget().charge(5 * equations as u64)?;
        Ok(vec![Summand {
            coefficient: Value::ONE,
            factors: vec![Part::Term(term)],
            ink: Some(system.ink_at(self.term.sequence, span)),
        }])
    }

    fn operate(
        &self,
        operator: Operator,
        left: Vec<Summand>,
        right: Vec<Summand>,
    ) -> Computed<Vec<Summand>> {
        match (operator, without_terms(&left), without_terms(&right)) {
            (_, Some(left), Some(right)) => Ok(self.constant(self.numbers.operate(
                operator,
                left.clone(),
                right.clone(),
            )?)),
            (Operator::Plus, ..) => self.sum(vec![left, right]),
            (Operator::Minus, ..) => self.sum(vec![left, self.negate(right)?]),
            (Operator::Times, Some(factor), _) => self.scaled(right, factor),
            (Operator::Times, _, Some(factor)) => self.scaled(left, factor),
            (Operator::Over, _, Some(divisor)) => {
                self.scaled(left, &divisor.inverse(self.budget())?)
            }
            (Operator::Times, ..) => {
                let [mut left, right] = [left, right].map(as_one_summand);
                left.coefficient = left.coefficient.times(&right.coefficient, self.budget())?;
                left.factors.extend(right.factors);
                Ok(vec![Summand {
                    ink: right.ink.and(left.ink),
                    ..left
                }])
            }
            _ => Err(Undefined::NotPolynomial),
        }
    }

    fn power(&self, base: Vec<Summand>, exponent: Vec<Summand>) -> Computed<Vec<Summand>> {
        let exponent = self.exact(exponent)?;
        if let Some(base) = without_terms(&base) {
            return Ok(self.constant(self.numbers.power(base.clone(), exponent)?));
        }
        match exponent.to_whole::<u32>() {
            None if exponent.to_integer().is_some_and(|whole| whole > 0.into()) => {
                Err(ArithmeticError::TooLarge.into())
            }
            None => Err(Undefined::NotPolynomial),
            Some(0) => Ok(self.constant(Value::ONE)),
            Some(1) => Ok(base),
            Some(times) => {
                let Summand {
                    coefficient,
                    factors,
                    ink,
                } = as_one_summand(base);
                Ok(vec![Summand {
                    coefficient: self.numbers.power(coefficient, exponent)?,
                    factors: vec![Part::Power(factors.into(), times)],
                    ink,
                }])
            }
        }
    }

    fn call(&self, function: Function, arguments: Vec<Vec<Summand>>) -> Computed<Vec<Summand>> {
        let arguments = arguments
            .into_iter()
            .map(|argument| self.exact(argument))
            .collect::<Computed<_>>()?;
        Ok(self.constant(self.numbers.call(function, arguments)?))
    }

    /// The summands without a term make one together, where the first of them stands.
    fn sum(&self, items: Vec<Vec<Summand>>) -> Computed<Vec<Summand>> {
        let mut sum: Vec<Summand> = Vec::new();
        let mut forcing: Option<usize> = None;
        for mut item in items {
            match (without_terms(&item), forcing) {
                (Some(value), Some(at)) => sum[at].coefficient.add(value, self.budget())?,
                (value, _) => {
                    forcing = forcing.or(value.map(|_| sum.len()));
                    // The items of one Σ take turns in two shades, unless colours tell sequences
                    // apart.
                    if value.is_none()
                        && !self.system.is_coupled()
                        && item[0].ink.is_some()
                        && sum.last().is_some_and(|last| last.ink == item[0].ink)
                    {
                        item[0].ink = Some(Ink::alternating(usize::from(
                            item[0].ink != Some(Ink::Alternate),
                        )));
                    }
                    sum.append(&mut item);
                }
            }
        }
        Ok(if sum.is_empty() {
            self.constant(Value::ZERO)
        } else {
            sum
        })
    }
}
