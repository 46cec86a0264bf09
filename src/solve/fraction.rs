//! Quotients of polynomials, which values alone cannot hold. They are never reduced.

use std::cell::RefCell;

use super::{Found, NoFormula, Polynomial, write};
use crate::algebra::{ArithmeticError, Budget, Result, Symbol, Value};
use crate::eval::{Computed, Domain, Evaluator, Exact, Undefined};
use crate::syntax::{Expr, Function, Operator, Span};

/// No field can type it, so it is free to stand for a square root of symbols.
const ROOT: char = '√';

#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) above: Value,
    pub(super) below: Value,
}

impl From<Value> for Fraction {
    fn from(above: Value) -> Self {
        Self {
            above,
            below: Value::ONE,
        }
    }
}

impl Fraction {
    /// A number as denominator goes into the numerator.
    pub(super) fn new(above: Value, below: Value, budget: &Budget) -> Result<Self> {
        if below.has_symbols() && !above.is_zero() {
            Ok(Self { above, below })
        } else if below.has_symbols() {
            Ok(above.into())
        } else {
            above.over(&below, budget).map(Self::from)
        }
    }

    pub(super) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.below == other.below {
            return Self::new(
                self.above.plus(&other.above, budget)?,
                self.below.clone(),
                budget,
            );
        }
        let above = self
            .above
            .times(&other.below, budget)?
            .plus(&other.above.times(&self.below, budget)?, budget)?;
        Self::new(above, self.below.times(&other.below, budget)?, budget)
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::new(
            self.above.times(&other.above, budget)?,
            self.below.times(&other.below, budget)?,
            budget,
        )
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            above: self.above.negated(),
            below: self.below.clone(),
        }
    }

    pub(super) fn to_expr(&self, budget: &Budget) -> Found<Expr> {
        Ok(write::value(&self.above, budget)? / write::value(&self.below, budget)?)
    }

    /// Numerator and denominator as polynomials in a letter.
    pub(super) fn in_letter(&self, letter: char) -> Found<[Polynomial; 2]> {
        Ok([
            Polynomial::in_letter(&self.above, letter)?,
            Polynomial::in_letter(&self.below, letter)?,
        ])
    }
}

/// Fractions as the numbers of an expression, with at most one square root of symbols.
pub(super) struct Fractions<'a> {
    numbers: Exact<'a>,
    radicand: RefCell<Option<Value>>,
}

impl<'a> Fractions<'a> {
    pub(super) fn new(numbers: Exact<'a>) -> Self {
        Self {
            numbers,
            radicand: RefCell::default(),
        }
    }

    /// For an expression that takes no root of a symbol.
    pub(super) fn of(expr: &Expr, budget: &Budget) -> Found<Fraction> {
        let domain = Fractions::new(Exact::without_terms(budget));
        let fraction = Evaluator::new(&domain, Vec::new(), 0).evaluate(expr)?;
        Some(fraction)
            .filter(|_| !domain.has_root())
            .ok_or(NoFormula)
    }

    pub(super) fn has_root(&self) -> bool {
        self.radicand.borrow().is_some()
    }

    /// Whether a fraction is a value, for both signs of the root.
    pub(super) fn are_equal(&self, fraction: &Fraction, value: &Value) -> Found<bool> {
        let budget = self.budget();
        let difference = fraction
            .above
            .minus(&fraction.below.times(value, budget)?, budget)?;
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
        Ok(fraction.above.over(&fraction.below, self.budget())?)
    }

    fn term(&self, index: i64, span: Span) -> Computed<Fraction> {
        self.numbers.term(index, span).map(Fraction::from)
    }

    fn operate(&self, operator: Operator, left: Fraction, right: Fraction) -> Computed<Fraction> {
        let budget = self.budget();
        Ok(match operator {
            Operator::Plus => left.plus(&right, budget)?,
            Operator::Minus => left.plus(&right.negated(), budget)?,
            Operator::Times => left.times(&right, budget)?,
            Operator::Over => {
                left.times(&Fraction::new(right.below, right.above, budget)?, budget)?
            }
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

    fn power(&self, Fraction { above, below }: Fraction, exponent: Fraction) -> Computed<Fraction> {
        let exponent = self.exact(exponent)?;
        let is_negative = exponent.sign().ok_or(Undefined::NeedsExponent)?.is_lt();
        let (above, below, exponent) = if is_negative {
            (below, above, exponent.negated())
        } else {
            (above, below, exponent)
        };
        Ok(Fraction::new(
            self.numbers.power(above, exponent.clone())?,
            self.numbers.power(below, exponent)?,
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
            .then(|| Value::symbol(Symbol::new(ROOT, &[])).into())
            .ok_or(ArithmeticError::RootOfSymbol.into())
    }
}
