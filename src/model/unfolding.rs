//! Each step of a rule as a sum of products of earlier terms, in the order typed. The vector and
//! the sum over chains are both made from this.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::error::{Fault, StepError};
use super::rule::Rule;
use crate::algebra::{ArithmeticError, Budget, Value};
use crate::eval::{Computed, Domain, Exact, TermId, Undefined};
use crate::markup::Ink;
use crate::syntax::{Function, Operator, Span};

/// What storing a summand costs. This bounds their number, and so the memory of the vector.
const SUMMAND_COST: u64 = 3000;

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
    Term(i64),
    Sum(Rc<[Summand]>),
    Power(Rc<[Part]>, u32),
}

pub(crate) struct Unfolding {
    pub(crate) last: i64,
    /// The index whose step has the number 1.
    pub(crate) base: i64,
    /// Only those that the last term is made from, like `steps`.
    pub(crate) starts: BTreeMap<i64, Value>,
    pub(crate) steps: BTreeMap<i64, Vec<Summand>>,
}

impl Unfolding {
    pub(crate) fn of(rule: &Rule, last: i64, budget: &Budget) -> Result<Self, StepError> {
        let mut unfolding = Self {
            last,
            base: rule.base(),
            starts: BTreeMap::new(),
            steps: BTreeMap::new(),
        };
        let mut wanted = BTreeSet::from([last]);
        while let Some(index) = wanted.pop_last() {
            if let Some(value) = rule.stated(index) {
                unfolding.starts.insert(index, value.clone());
                continue;
            }
            let summands = rule.summands(index, budget)?;
            let mut count = 0;
            for summand in &summands {
                summand.factors.iter().for_each(|part| {
                    part.for_each_term(&mut |term| {
                        count += 1;
                        wanted.insert(term);
                    })
                });
            }
            let cost = SUMMAND_COST * (summands.len() as u64).max(count / 2)
                + 4 * summands
                    .iter()
                    .map(|summand| summand.coefficient.bytes())
                    .sum::<u64>();
            budget.charge(cost).map_err(|error| StepError {
                term: index.into(),
                fault: Fault::of_arithmetic(error),
            })?;
            unfolding.steps.insert(index, summands);
        }
        Ok(unfolding)
    }

    /// The number of an index's step. The starting values together are step 0.
    pub(crate) fn step_of(&self, index: i64) -> usize {
        (index - self.base + 1) as usize
    }

    pub(crate) fn index_of(&self, step: usize) -> i64 {
        self.base + step as i64 - 1
    }

    /// Whether no summand multiplies terms.
    pub(crate) fn is_linear(&self) -> bool {
        self.steps
            .values()
            .flatten()
            .all(|summand| matches!(summand.factors[..], [] | [Part::Term(_)]))
    }
}

impl Rule {
    /// The step at an index, which is not stated.
    pub(crate) fn summands(&self, index: i64, budget: &Budget) -> Result<Vec<Summand>, StepError> {
        let domain = Expansion {
            rule: self,
            index,
            numbers: Exact::without_terms(budget),
        };
        self.step(&domain, index).map(|solved| solved.value)
    }
}

impl Part {
    pub(crate) fn for_each_term(&self, visit: &mut dyn FnMut(i64)) {
        match self {
            Self::Term(index) => visit(*index),
            Self::Sum(summands) => summands
                .iter()
                .flat_map(|summand| &summand.factors)
                .for_each(|part| part.for_each_term(visit)),
            Self::Power(factors, _) => factors.iter().for_each(|part| part.for_each_term(visit)),
        }
    }
}

/// Sums of products as the numbers of an expression.
struct Expansion<'a> {
    rule: &'a Rule,
    /// The index of the term that is being expanded.
    index: i64,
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
        let rule = self.rule;
        let index = term.index.n;
        if !(rule.base()..self.index).contains(&index) && rule.stated(index).is_none() {
            return rule
                .given(term, self.budget())
                .map(|value| self.constant(value))
                .ok_or(Undefined::UnknownTerm(term));
        }
        self.budget().charge(5 * rule.equations().len() as u64)?;
        let ink = rule
            .equations()
            .iter()
            .find_map(|equation| equation.inks.at(span));
        Ok(vec![Summand {
            coefficient: Value::ONE,
            factors: vec![Part::Term(index)],
            ink: ink.or(Some(Ink::Primary)),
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
                    // The items of one Σ take turns in two shades.
                    if value.is_none()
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
