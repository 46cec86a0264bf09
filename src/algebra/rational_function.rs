//! Quotients of polynomials in one variable, in lowest terms.

use super::{ArithmeticError, Budget, Fraction, Polynomial, Result, Value};

/// The denominator is monic, and holds no symbols. The numerator may hold some.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self {
            numerator,
            denominator: Polynomial::constant(Value::ONE),
        }
    }
}

impl From<Value> for RationalFunction {
    fn from(constant: Value) -> Self {
        Polynomial::constant(constant).into()
    }
}

impl Default for RationalFunction {
    fn default() -> Self {
        Polynomial::default().into()
    }
}

impl RationalFunction {
    pub(crate) fn new(
        numerator: &Polynomial,
        denominator: &Polynomial,
        budget: &Budget,
    ) -> Result<Self> {
        let unit = denominator.leading().inverse(budget)?;
        let mut function = Self {
            numerator: numerator.scaled(&unit, budget)?,
            denominator: denominator.scaled(&unit, budget)?,
        };
        if function.is_zero() {
            return Ok(Self::default());
        }
        if function.denominator.has_symbols() {
            return Err(ArithmeticError::DivisionBySum);
        }
        if function.denominator.degree() == 0 {
            return Ok(function);
        }
        if !function.numerator.has_symbols() {
            let common = function.numerator.gcd(&function.denominator, budget)?;
            function.cancel(&common, budget)?;
        } else if function.denominator.is_rational() {
            // Euclid's algorithm would divide by symbols, so each factor is tried instead.
            for (factor, multiplicity) in function.denominator.factors(budget)? {
                for _ in 0..multiplicity {
                    function.cancel(&factor, budget)?;
                }
            }
        }
        Ok(function)
    }

    pub(crate) fn in_letter(fraction: &Fraction, letter: char, budget: &Budget) -> Result<Self> {
        let [numerator, denominator] = fraction.in_letter(letter)?;
        Self::new(&numerator, &denominator, budget)
    }

    /// A factor of the denominator, if the numerator has it too.
    fn cancel(&mut self, factor: &Polynomial, budget: &Budget) -> Result<()> {
        let (quotient, remainder) = self.numerator.divided(factor, budget)?;
        if remainder.is_zero() {
            self.numerator = quotient;
            (self.denominator, _) = self.denominator.divided(factor, budget)?;
        }
        Ok(())
    }

    pub(crate) fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn as_constant(&self) -> Option<&Value> {
        let is_constant = self.numerator.degree() == 0 && self.denominator.degree() == 0;
        is_constant.then(|| self.numerator.leading())
    }

    /// The degrees of its numerator and its denominator together.
    pub(crate) fn total_degree(&self) -> usize {
        self.numerator.degree() + self.denominator.degree()
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            numerator: self.numerator.negated(),
            denominator: self.denominator.clone(),
        }
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let own = self.numerator.times(&other.denominator, budget)?;
        let theirs = other.numerator.times(&self.denominator, budget)?;
        let denominator = self.denominator.times(&other.denominator, budget)?;
        Self::new(&own.plus(&theirs, budget)?, &denominator, budget)
    }

    pub(crate) fn minus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.plus(&other.negated(), budget)
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::new(
            &self.numerator.times(&other.numerator, budget)?,
            &self.denominator.times(&other.denominator, budget)?,
            budget,
        )
    }

    pub(crate) fn scaled(&self, by: &Value, budget: &Budget) -> Result<Self> {
        self.times(&by.clone().into(), budget)
    }

    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Self> {
        Self::new(&self.denominator, &self.numerator, budget)
    }

    pub(crate) fn over(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.times(&other.inverse(budget)?, budget)
    }

    pub(crate) fn power(&self, exponent: i64, budget: &Budget) -> Result<Self> {
        let base = if exponent < 0 {
            self.inverse(budget)?
        } else {
            self.clone()
        };
        let times = exponent.unsigned_abs() as usize;
        Ok(Self {
            numerator: base.numerator.power(times, budget)?,
            denominator: base.denominator.power(times, budget)?,
        })
    }

    /// f(x + `by`)
    pub(crate) fn shifted(&self, by: i64, budget: &Budget) -> Result<Self> {
        Ok(Self {
            numerator: self.numerator.shifted(by, budget)?,
            denominator: self.denominator.shifted(by, budget)?,
        })
    }

    /// The functions times their least common denominator, and that denominator.
    pub(crate) fn cleared(
        functions: &[Self],
        budget: &Budget,
    ) -> Result<(Vec<Polynomial>, Polynomial)> {
        let mut common = Polynomial::constant(Value::ONE);
        for function in functions {
            let shared = common.gcd(&function.denominator, budget)?;
            let (new, _) = function.denominator.divided(&shared, budget)?;
            common = common.times(&new, budget)?;
        }
        let mut polynomials = Vec::new();
        for function in functions {
            let (cofactor, _) = common.divided(&function.denominator, budget)?;
            polynomials.push(function.numerator.times(&cofactor, budget)?);
        }
        Ok((polynomials, common))
    }
}
