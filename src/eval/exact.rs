//! Exact values as the numbers of an expression.

use super::error::Undefined;
use super::evaluator::{Computed, Domain, Evaluator, Failure};
use super::function;
use super::term::TermId;
use crate::algebra::{self, ArithmeticError, Budget, Pace, Sum, Value};
use crate::syntax::{Expr, Function, Operator, Span};

pub(crate) struct Exact<'a> {
    pub(crate) budget: &'a Budget,
    /// The terms of the sequence that are known.
    pub(crate) terms: &'a dyn Fn(TermId) -> Option<Value>,
}

impl<'a> Exact<'a> {
    pub(crate) fn without_terms(budget: &'a Budget) -> Self {
        Self {
            budget,
            terms: &|_| None,
        }
    }

    /// Charges for a value's size, which bounds the memory of a long sum or list of arguments.
    fn paid_for(&self, value: Value) -> Computed<Value> {
        self.budget
            .charge(value.bytes().saturating_sub(size_of::<Value>() as u64) * 4)?;
        Ok(value)
    }
}

/// The value of an expression without terms, in which some letters stand for numbers.
pub(crate) fn value_of(
    expr: &Expr,
    letters: &[(char, Value)],
    budget: &Budget,
) -> Result<Value, Failure> {
    Evaluator::new(&Exact::without_terms(budget), letters.to_vec(), 0).evaluate(expr)
}

/// Numbers of like length multiply far quicker than a long one by many short ones.
fn by_halves(factors: &[Value], budget: &Budget) -> algebra::Result<Value> {
    if factors.len() <= 16 {
        return Value::product(factors, budget);
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    by_halves(first, budget)?.times(&by_halves(second, budget)?, budget)
}

/// Hands out operands, and fails if folding them turns out too slow. Machine integers cost next to
/// nothing, and operands that shrink again make the beginning no guide.
fn paced(operands: Vec<Value>, budget: &Budget) -> impl Iterator<Item = algebra::Result<Value>> {
    let is_costly = |operand: &Value| operand.to_whole::<i128>().is_none();
    let sizes = || {
        operands
            .iter()
            .filter(|operand| is_costly(operand))
            .map(Value::bytes)
    };
    let shrinks = sizes().next_back().map(|last| 2 * last) < sizes().max();
    let mut pace = Pace::new(sizes().count(), budget);
    operands.into_iter().map(move |operand| {
        if is_costly(&operand) && pace.is_too_slow() && !shrinks {
            return Err(ArithmeticError::OutOfWork);
        }
        Ok(operand)
    })
}

impl Domain for Exact<'_> {
    type Number = Value;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn constant(&self, value: Value) -> Value {
        value
    }

    fn exact(&self, number: Value) -> Computed<Value> {
        Ok(number)
    }

    fn term(&self, term: TermId, _: Span) -> Computed<Value> {
        (self.terms)(term).ok_or(Undefined::UnknownTerm(term))
    }

    fn operate(&self, operator: Operator, left: Value, right: Value) -> Computed<Value> {
        function::operate(operator, &left, &right, self.budget)
    }

    fn power(&self, base: Value, exponent: Value) -> Computed<Value> {
        self.paid_for(function::power(&base, &exponent, self.budget)?)
    }

    fn call(&self, function: Function, arguments: Vec<Value>) -> Computed<Value> {
        let arguments: Vec<Value> = arguments
            .into_iter()
            .map(|argument| self.paid_for(argument))
            .collect::<Computed<_>>()?;
        function::call(function, &arguments, self.budget)
    }

    fn negate(&self, number: Value) -> Computed<Value> {
        self.paid_for(number.negated())
    }

    fn product(&self, factors: Vec<Value>) -> Computed<Value> {
        if factors.iter().any(Value::is_zero) {
            return Ok(Value::ZERO);
        }
        if factors.iter().all(|factor| factor.as_rational().is_some()) {
            return Ok(by_halves(&factors, self.budget)?);
        }
        Ok(
            paced(factors, self.budget).try_fold(Value::ONE, |product, factor| {
                product.times(&factor?, self.budget)
            })?,
        )
    }

    fn sum(&self, summands: Vec<Value>) -> Computed<Value> {
        // Putting off the reduction of fractions pays only for many of them.
        if summands.len() > 4 {
            return Ok(Sum::of(paced(summands, self.budget), self.budget)?);
        }
        Ok(summands.iter().try_fold(Value::ZERO, |sum, next| {
            if sum.is_zero() {
                Ok(next.clone())
            } else {
                sum.plus(next, self.budget)
            }
        })?)
    }
}
