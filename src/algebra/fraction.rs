//! Quotients of polynomials, which values alone cannot hold. They are never reduced.

use super::{Budget, Polynomial, Result, Value};

#[derive(Clone)]
pub(crate) struct Fraction {
    pub(crate) numerator: Value,
    pub(crate) denominator: Value,
}

impl From<Value> for Fraction {
    fn from(numerator: Value) -> Self {
        Self {
            numerator,
            denominator: Value::ONE,
        }
    }
}

impl Fraction {
    /// A number as denominator goes into the numerator.
    pub(crate) fn new(numerator: Value, denominator: Value, budget: &Budget) -> Result<Self> {
        if !denominator.has_symbols() {
            numerator.over(&denominator, budget).map(Self::from)
        } else if numerator.is_zero() {
            Ok(numerator.into())
        } else {
            Ok(Self {
                numerator,
                denominator,
            })
        }
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(
                self.numerator.plus(&other.numerator, budget)?,
                self.denominator.clone(),
                budget,
            );
        }
        let numerator = self
            .numerator
            .times(&other.denominator, budget)?
            .plus(&other.numerator.times(&self.denominator, budget)?, budget)?;
        Self::new(
            numerator,
            self.denominator.times(&other.denominator, budget)?,
            budget,
        )
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::new(
            self.numerator.times(&other.numerator, budget)?,
            self.denominator.times(&other.denominator, budget)?,
            budget,
        )
    }

    pub(crate) fn inverse(self, budget: &Budget) -> Result<Self> {
        Self::new(self.denominator, self.numerator, budget)
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            numerator: self.numerator.negated(),
            denominator: self.denominator.clone(),
        }
    }

    /// Numerator and denominator as polynomials in a letter.
    pub(crate) fn in_letter(&self, letter: char) -> Result<[Polynomial; 2]> {
        Ok([
            Polynomial::in_letter(&self.numerator, letter)?,
            Polynomial::in_letter(&self.denominator, letter)?,
        ])
    }
}
