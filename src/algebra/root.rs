//! Square roots of numbers, and division by numbers that hold them.
//!
//! The root of a rational is a rational times roots of −1 and of distinct primes, which is
//! canonical. The root of any other number is written with those where it can be, and else stays
//! nested.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::budget::product_cost;
use super::integer::{exact_sqrt, factors, words};
use super::{ArithmeticError, Budget, Monomial, Rational, Result, Value};

/// Dividing doubles its work with each distinct root, and printing with each level.
const MAX_NESTING: usize = 4;

impl Value {
    pub(crate) fn imaginary_unit() -> Self {
        Self::bare_root(Self::integer(-1))
    }

    fn bare_root(radicand: Self) -> Self {
        Self::monomial(Monomial::new([], vec![radicand]))
    }

    /// The principal square root.
    pub(crate) fn sqrt(&self, budget: &Budget) -> Result<Self> {
        if self.has_symbols() {
            return Err(ArithmeticError::RootOfSymbol);
        }
        if let Some(number) = self.as_rational() {
            return rational_sqrt(number, budget);
        }
        match self
            .flat_sqrt(budget)?
            .and_then(|root| Some((root.is_principal()?, root)))
        {
            Some((true, root)) => Ok(root),
            Some((false, root)) => Ok(root.negated()),
            None if self.nesting() < MAX_NESTING => Ok(Self::bare_root(self.clone())),
            None => Err(ArithmeticError::TooLarge),
        }
    }

    /// A polynomial whose square it is, such as p − q for p² − 2pq + q². Only one in which no
    /// symbol has a power is found.
    pub(crate) fn polynomial_sqrt(&self, budget: &Budget) -> Option<Self> {
        let terms = self.terms();
        let Some(&(symbol, _)) = terms.iter().flat_map(|term| term.monomial.powers()).next() else {
            return self.rational_root(2, budget).ok()?;
        };
        // (ax + b)² = a²x² + 2abx + b²
        let coefficients = self.coefficients_in(symbol, 2)?;
        let slope = coefficients[2].polynomial_sqrt(budget)?;
        let root = || {
            let offset = coefficients[1].over(&slope.plus(&slope, budget)?, budget)?;
            slope
                .times(&Self::symbol(symbol), budget)?
                .plus(&offset, budget)
        };
        root()
            .ok()
            .filter(|root| root.times(root, budget).as_ref() == Ok(self))
    }

    /// The real root of a fraction, if it is a fraction too.
    pub(crate) fn rational_root(&self, degree: u32, budget: &Budget) -> Result<Option<Self>> {
        let Some(number) = self.as_rational() else {
            return Ok(None);
        };
        let (above, below) = number.parts();
        let size = words(above.magnitude()).max(words(&below));
        budget.charge(200 + 200 * product_cost(size, size))?;
        let root = |whole: &BigUint| {
            Some(whole.nth_root(degree)).filter(|root| root.pow(degree) == *whole)
        };
        let Some((above, below)) = root(above.magnitude()).zip(root(&below)) else {
            return Ok(None);
        };
        let root = Self::from(above).over(&below.into(), budget)?;
        Ok(Some(if number.is_negative() {
            root.negated()
        } else {
            root
        }))
    }

    /// With −i for i. `None` unless its other roots are seen to be real.
    pub(crate) fn complex_conjugate(&self) -> Option<Self> {
        let minus_one = Self::integer(-1);
        let terms = self.terms();
        let mut radicands = terms.iter().flat_map(|term| term.monomial.radicands());
        let is_known = |radicand: &Self| {
            *radicand == minus_one || radicand.sign().is_some_and(|sign| sign.is_gt())
        };
        radicands
            .all(is_known)
            .then(|| self.with_signs_flipped(|monomial| monomial.radicands().contains(&minus_one)))
    }

    /// |z|², for a number whose other roots are real.
    pub(crate) fn squared_modulus(&self, budget: &Budget) -> Result<Option<Self>> {
        if self.has_symbols() || self.nesting() > 1 {
            return Ok(None);
        }
        match self.complex_conjugate() {
            Some(conjugate) if conjugate != *self => self.times(&conjugate, budget).map(Some),
            _ => Ok(None),
        }
    }

    /// Either square root, if it needs no further nesting: √(a + b√p) = u + b√p / 2u for
    /// u² = (a ± √(a² − b²p)) / 2.
    fn flat_sqrt(&self, budget: &Budget) -> Result<Option<Self>> {
        let Some(conjugate) = self.conjugate() else {
            return match self.sqrt(budget) {
                Err(ArithmeticError::HardRadicand) => Ok(None),
                other => other.map(Some),
            };
        };
        let half = Self::integer(2).inverse(budget)?;
        let plain = self.plus(&conjugate, budget)?.times(&half, budget)?;
        let Some(norm_root) = self.times(&conjugate, budget)?.flat_sqrt(budget)? else {
            return Ok(None);
        };
        let mut inner = self.all_radicands();
        inner.pop_last();
        if !norm_root.all_radicands().is_subset(&inner) {
            return Ok(None);
        }
        let square = plain.plus(&norm_root, budget)?.times(&half, budget)?;
        let Some(first) = square.flat_sqrt(budget)?.filter(|first| !first.is_zero()) else {
            return Ok(None);
        };
        let second = self
            .minus(&plain, budget)?
            .times(&half, budget)?
            .over(&first, budget)?;
        first.plus(&second, budget).map(Some)
    }

    /// The inverse of a number: conjugates clear its roots from the outermost in.
    pub(super) fn rationalized_inverse(&self, budget: &Budget) -> Result<Self> {
        let Some(conjugate) = self.conjugate() else {
            return self.inverse(budget);
        };
        let norm = self.times(&conjugate, budget)?;
        if norm.is_zero() {
            return Err(ArithmeticError::DependentRoots);
        }
        conjugate.times(&norm.rationalized_inverse(budget)?, budget)
    }

    /// The number with the sign of its outermost root changed; `None` if it has no root.
    fn conjugate(&self) -> Option<Self> {
        let (_, outermost) = self.all_radicands().pop_last()?;
        Some(self.with_signs_flipped(|monomial| monomial.radicands().contains(&outermost)))
    }

    /// The radicands at every level, each after those that it contains.
    fn all_radicands(&self) -> BTreeSet<(usize, Self)> {
        let mut found = BTreeSet::new();
        for radicand in self
            .terms()
            .iter()
            .flat_map(|term| term.monomial.radicands())
        {
            if found.insert((radicand.nesting(), radicand.clone())) {
                found.append(&mut radicand.all_radicands());
            }
        }
        found
    }

    fn nesting(&self) -> usize {
        self.all_radicands()
            .last()
            .map_or(0, |(depth, _)| depth + 1)
    }
}

fn rational_sqrt(number: &Rational, budget: &Budget) -> Result<Value> {
    let (above, below) = number.parts();
    let sign = if number.is_negative() {
        Value::imaginary_unit()
    } else {
        Value::ONE
    };
    whole_sqrt(above.magnitude(), budget)?
        .over(&whole_sqrt(&below, budget)?, budget)?
        .times(&sign, budget)
}

fn whole_sqrt(number: &BigUint, budget: &Budget) -> Result<Value> {
    budget.charge(200 + 20 * product_cost(words(number), words(number)))?;
    if let Some(root) = exact_sqrt(number) {
        return Ok(root.into());
    }
    factors(number, budget)?
        .into_iter()
        .try_fold(Value::ONE, |root, (prime, exponent)| {
            root.times(
                &Value::bare_root(prime.into()).to_the(exponent as usize, budget)?,
                budget,
            )
        })
}
