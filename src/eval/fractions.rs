//! Quotients of polynomials as the numbers of an expression.

use std::cell::RefCell;

use super::error::Undefined;
use super::evaluator::{Computed, Domain, Evaluator};
use super::exact::Exact;
use super::term::TermId;
use crate::algebra::{ArithmeticError, Budget, Fraction, Polynomial, Result, Value};
use crate::syntax::{Expr, Function, Operator, Span};

/// No field can type it, so it is free to stand for a square root of symbols.
const ROOT: char = '√';

/// They may hold one square root of symbols.
pub(crate) struct Fractions<'a> {
    numbers: Exact<'a>,
    radicand: RefCell<Option<Value>>,
    /// What was divided by, which a quotient of quotients no longer shows.
    divisors: RefCell<Vec<Value>>,
}

impl<'a> Fractions<'a> {
    pub(crate) fn new(numbers: Exact<'a>) -> Self {
        Self {
            numbers,
            radicand: RefCell::default(),
            divisors: RefCell::default(),
        }
    }

    /// For an expression that takes no root of a symbol.
    pub(crate) fn of(expr: &Expr, budget: &Budget) -> Option<Fraction> {
        let domain = Fractions::new(Exact::without_terms(budget));
        let fraction = Evaluator::new(&domain, Vec::new(), 0).evaluate(expr).ok()?;
        (!domain.has_root()).then_some(fraction)
    }

    pub(crate) fn divisors(&self) -> Vec<Value> {
        self.divisors.borrow().clone()
    }

    fn reciprocal(&self, fraction: Fraction) -> Result<Fraction> {
        let mut divisors = self.divisors.borrow_mut();
        if fraction.numerator.has_symbols() && divisors.last() != Some(&fraction.numerator) {
            divisors.push(self.budget().keep(fraction.numerator.clone())?);
        }
        fraction.inverse(self.budget())
    }

    pub(crate) fn has_root(&self) -> bool {
        self.radicand.borrow().is_some()
    }

    /// Whether a fraction is a value, for both signs of the root.
    pub(crate) fn are_equal(&self, fraction: &Fraction, value: &Value) -> Result<bool> {
        let budget = self.budget();
        let difference = fraction
            .numerator
            .minus(&fraction.denominator.times(value, budget)?, budget)?;
        let Some(radicand) = &*self.radicand.borrow() else {
            return Ok(difference.is_zero());
        };
        let root_squared = Polynomial::new(vec![radicand.negated(), Value::ZERO, Value::ONE]);
        Ok(Polynomial::in_letter(&difference, ROOT)?
            .divided(&root_squared, budget)?
            .1
            .is_zero())
    }
}

impl Domain for Fractions<'_> {
    type Number = Fraction;

    fn budget(&self) -> &Budget {
        self.numbers.budget
    }

    fn constant(&self, value: Value) -> Fraction {
        value.into()
    }

    fn exact(&self, fraction: Fraction) -> Computed<Value> {
        Ok(fraction
            .numerator
            .over(&fraction.denominator, self.budget())?)
    }

    fn term(&self, term: TermId, span: Span) -> Computed<Fraction> {
        self.numbers.term(term, span).map(Fraction::from)
    }

    fn operate(&self, operator: Operator, left: Fraction, right: Fraction) -> Computed<Fraction> {
        let budget = self.budget();
        Ok(match operator {
            Operator::Plus => left.plus(&right, budget)?,
            Operator::Minus => left.plus(&right.negated(), budget)?,
            Operator::Times => left.times(&right, budget)?,
            Operator::Over => left.times(&self.reciprocal(right)?, budget)?,
            _ => self
                .numbers
                .operate(operator, self.exact(left)?, self.exact(right)?)?
                .into(),
        })
    }

    /// A long sum goes by halves, since each addition copies both of its operands.
    fn sum(&self, mut summands: Vec<Fraction>) -> Computed<Fraction> {
        if summands.len() > 16 {
            let later = summands.split_off(summands.len() / 2);
            summands = vec![self.sum(summands)?, self.sum(later)?];
        }
        let add = |sum: Fraction, next| sum.plus(next, self.budget());
        Ok(summands.iter().try_fold(Value::ZERO.into(), add)?)
    }

    fn power(&self, base: Fraction, exponent: Fraction) -> Computed<Fraction> {
        let exponent = self.exact(exponent)?;
        let is_negative = exponent.sign().ok_or(Undefined::NeedsExponent)?.is_lt();
        let (
            Fraction {
                numerator,
                denominator,
            },
            exponent,
        ) = if is_negative {
            (self.reciprocal(base)?, exponent.negated())
        } else {
            (base, exponent)
        };
        Ok(Fraction::new(
            self.numbers.power(numerator, exponent.clone())?,
            self.numbers.power(denominator, exponent)?,
            self.budget(),
        )?)
    }

    fn call(&self, function: Function, arguments: Vec<Fraction>) -> Computed<Fraction> {
        let arguments: Vec<Value> = arguments
            .into_iter()
            .map(|argument| self.exact(argument))
            .collect::<Computed<_>>()?;
        if function != Function::Sqrt || !arguments[0].has_symbols() {
            return self.numbers.call(function, arguments).map(Fraction::from);
        }
        let is_the_root = *self
            .radicand
            .borrow_mut()
            .get_or_insert_with(|| arguments[0].clone())
            == arguments[0];
        is_the_root
            .then(|| Value::letter(ROOT).into())
            .ok_or(ArithmeticError::RootOfSymbol.into())
    }
}
