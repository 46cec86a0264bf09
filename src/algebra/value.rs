//! The one type of exact value.

use std::borrow::Cow;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::budget::MAX_VALUE_BYTES;
use super::{
    ArithmeticError, Budget, Monomial, Rational, Result, Symbol, Term, integer, polynomial, power,
};

/// Cheap to clone. The derived order is for sorting only, not by size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Number(Rational),
    /// Sorted terms, none of them zero, at least one with a symbol or a root.
    Polynomial(Rc<Vec<Term>>),
}

impl Value {
    pub(crate) const ZERO: Self = Self::Number(Rational::ZERO);
    pub(crate) const ONE: Self = Self::Number(Rational::ONE);

    pub(crate) fn integer(whole: i64) -> Self {
        Self::Number(i128::from(whole).into())
    }

    pub(crate) fn symbol(symbol: Symbol) -> Self {
        Self::monomial(Monomial::new([(symbol, 1)], Vec::new()))
    }

    /// The symbol that is a letter without subscripts.
    pub(crate) fn letter(letter: char) -> Self {
        Self::symbol(Symbol::new(letter, &[]))
    }

    pub(super) fn monomial(monomial: Monomial) -> Self {
        Self::from_sorted(vec![Term {
            monomial,
            coefficient: Rational::ONE,
        }])
    }

    /// Collects sorted terms, and stops as soon as they grow too large.
    pub(super) fn from_terms(terms: impl IntoIterator<Item = Result<Term>>) -> Result<Self> {
        let terms = terms.into_iter();
        let mut kept = Vec::with_capacity(terms.size_hint().1.unwrap_or(0));
        let mut bytes = 0;
        for term in terms {
            let term = term?;
            bytes += term.bytes();
            if bytes > MAX_VALUE_BYTES {
                return Err(ArithmeticError::TooLarge);
            }
            if !term.coefficient.is_zero() {
                kept.push(term);
            }
        }
        Ok(Self::from_sorted(kept))
    }

    pub(super) fn from_sorted(terms: Vec<Term>) -> Self {
        match terms.as_slice() {
            [] => Self::ZERO,
            [only] if only.monomial.is_one() => Self::Number(only.coefficient.clone()),
            _ => Self::Polynomial(Rc::new(terms)),
        }
    }

    pub(crate) fn terms(&self) -> Cow<'_, [Term]> {
        match self {
            Self::Number(number) if number.is_zero() => Cow::Borrowed(&[]),
            Self::Number(number) => Cow::Owned(vec![Term {
                monomial: Monomial::default(),
                coefficient: number.clone(),
            }]),
            Self::Polynomial(terms) => Cow::Borrowed(terms),
        }
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        match self {
            Self::Polynomial(terms) => Rc::unwrap_or_clone(terms),
            number => number.terms().into_owned(),
        }
    }

    #[inline(always)]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Self::Number(number) = self {
            Some(number)
        } else {
            None
        }
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        self.as_rational()?.to_integer()
    }

    /// The value as a machine integer, if it is one of that type.
    pub(crate) fn to_whole<T: TryFrom<i128>>(&self) -> Option<T> {
        self.as_rational()?.to_i128()?.try_into().ok()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    pub(crate) fn has_symbols(&self) -> bool {
        matches!(self, Self::Polynomial(terms) if terms.iter().any(|term| !term.monomial.powers().is_empty()))
    }

    /// Whether it has a symbol other than e and π, and so no decimal value.
    pub(crate) fn has_unknowns(&self) -> bool {
        let is_open = |term: &Term| {
            let mut powers = term.monomial.powers().iter();
            powers.any(|(symbol, _)| !symbol.is_number())
        };
        matches!(self, Self::Polynomial(terms) if terms.iter().any(is_open))
    }

    /// Whether it is a number that is written with e or π.
    pub(crate) fn is_transcendental(&self) -> bool {
        self.has_symbols() && !self.has_unknowns()
    }

    /// Whether one of its symbols has this letter.
    pub(crate) fn has_letter(&self, letter: char) -> bool {
        self.terms()
            .iter()
            .flat_map(|term| term.monomial.powers())
            .any(|power| power.0.letter() == letter)
    }

    /// About how much memory the value takes.
    pub(crate) fn bytes(&self) -> u64 {
        size_of::<Self>() as u64
            + match self {
                Self::Number(number) => number.heap_bytes(),
                Self::Polynomial(terms) => 48 + terms.iter().map(Term::bytes).sum::<u64>(),
            }
    }

    /// Frees spare memory, unless the value is shared.
    pub(super) fn shrink_to_fit(&mut self) {
        match self {
            Self::Number(number) => number.shrink_to_fit(),
            Self::Polynomial(terms) => {
                for term in Rc::get_mut(terms).into_iter().flatten() {
                    term.coefficient.shrink_to_fit();
                }
            }
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Number(number) => Self::Number(number.negated()),
            Self::Polynomial(_) => self.with_signs_flipped(|_| true),
        }
    }

    pub(super) fn with_signs_flipped(&self, flip: impl Fn(&Monomial) -> bool) -> Self {
        let mut terms = self.terms().into_owned();
        for term in terms.iter_mut().filter(|term| flip(&term.monomial)) {
            term.coefficient = term.coefficient.negated();
        }
        Self::from_sorted(terms)
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => left.plus(right, budget).map(Self::Number),
            _ => self.clone().into_sum(other.clone(), budget),
        }
    }

    /// Like [`Self::plus`], but moves the terms that nothing else holds.
    pub(crate) fn into_sum(self, other: Self, budget: &Budget) -> Result<Self> {
        let sum = match (self, other) {
            (Self::Number(left), Self::Number(right)) => {
                return left.plus(&right, budget).map(Self::Number);
            }
            (zero, kept) | (kept, zero) if zero.is_zero() => return Ok(kept),
            (left, right) => Self::from_sorted(polynomial::add(
                left.into_terms(),
                right.into_terms(),
                budget,
            )?),
        };
        sum.within_limit()
    }

    pub(super) fn within_limit(self) -> Result<Self> {
        if self.bytes() <= MAX_VALUE_BYTES {
            Ok(self)
        } else {
            Err(ArithmeticError::TooLarge)
        }
    }

    /// Adds in place. After an error the value is unspecified.
    pub(crate) fn add(&mut self, other: &Self, budget: &Budget) -> Result<()> {
        if let (Self::Number(mine), Self::Number(theirs)) = (&mut *self, other) {
            return mine.add(theirs, budget);
        }
        *self = std::mem::replace(self, Self::ZERO).into_sum(other.clone(), budget)?;
        Ok(())
    }

    pub(crate) fn minus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.clone().into_sum(other.negated(), budget)
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let (Self::Number(left), Self::Number(right)) = (self, other)
            && let Some(product) = left.quick_times(right)
        {
            return Ok(Self::Number(product));
        }
        self.slow_times(other, budget)
    }

    fn slow_times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        match (self, other) {
            (one, kept) | (kept, one) if *one == Self::ONE => Ok(kept.clone()),
            (Self::Number(left), Self::Number(right)) => {
                left.times(right, budget).map(Self::Number)
            }
            _ => polynomial::multiply(&self.terms(), &other.terms(), budget),
        }
    }

    pub(crate) fn product<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        budget: &Budget,
    ) -> Result<Self> {
        factors
            .into_iter()
            .try_fold(Self::ONE, |product, factor| product.times(factor, budget))
    }

    /// The sum of values, each times its factor.
    pub(crate) fn combination(parts: Vec<(Rational, &Self)>, budget: &Budget) -> Result<Self> {
        polynomial::combination(parts, budget)
    }

    pub(crate) fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        self.times(&divisor.inverse(budget)?, budget)
    }

    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Self> {
        let Self::Polynomial(terms) = self else {
            return self
                .as_rational()
                .map_or(Err(ArithmeticError::DivisionByZero), Rational::inverse)
                .map(Self::Number);
        };
        let powers = terms[0].monomial.powers();
        if terms.iter().any(|term| term.monomial.powers() != powers) {
            return Err(ArithmeticError::DivisionBySum);
        }
        let symbols = Self::monomial(Monomial::new(
            powers.iter().map(|&(symbol, power)| (symbol, -power)),
            Vec::new(),
        ));
        self.times(&symbols, budget)?
            .rationalized_inverse(budget)?
            .times(&symbols, budget)
    }

    /// Any whole power, with 0⁰ = 1.
    pub(crate) fn power(&self, exponent: &BigInt, budget: &Budget) -> Result<Self> {
        if exponent.is_negative() {
            return self.inverse(budget)?.power(&-exponent, budget);
        }
        match (exponent.to_u32(), self.to_whole::<i8>()) {
            (Some(exponent), _) => self.to_the(exponent as usize, budget),
            (None, Some(-1..=1)) => self.to_the(if exponent.is_even() { 2 } else { 1 }, budget),
            (None, _) => Err(ArithmeticError::TooLarge),
        }
    }

    pub(crate) fn to_the(&self, exponent: usize, budget: &Budget) -> Result<Self> {
        match (self, exponent) {
            (_, 0) => Ok(Self::ONE),
            (Self::Number(number), _) => number.power(exponent as u32, budget).map(Self::Number),
            (Self::Polynomial(_), _) => power::power(self, exponent, budget),
        }
    }

    /// The least whole number whose product with this value has whole coefficients.
    pub(crate) fn common_denominator(&self) -> BigUint {
        self.terms().iter().fold(BigUint::one(), |common, term| {
            let denominator = term.coefficient.parts().1;
            &common / integer::gcd(&common, &denominator) * &*denominator
        })
    }

    /// The factors of `symbol⁰, symbol¹, …, symbol^degree`; `None` if another power of it occurs.
    pub(crate) fn coefficients_in(&self, symbol: Symbol, degree: usize) -> Option<Vec<Self>> {
        let mut groups = vec![Vec::new(); degree + 1];
        for term in self.terms().iter() {
            let (own, others): (Vec<_>, Vec<_>) = term
                .monomial
                .powers()
                .iter()
                .partition(|power| power.0 == symbol);
            let monomial = Monomial::new(others, term.monomial.radicands().to_vec());
            let power = usize::try_from(own.first().map_or(0, |power| power.1)).ok()?;
            groups.get_mut(power)?.push(Term {
                monomial,
                coefficient: term.coefficient.clone(),
            });
        }
        Some(groups.into_iter().map(Self::from_sorted).collect())
    }
}

impl From<BigInt> for Value {
    fn from(whole: BigInt) -> Self {
        Self::Number(whole.into())
    }
}

impl From<BigUint> for Value {
    fn from(whole: BigUint) -> Self {
        BigInt::from(whole).into()
    }
}

impl From<usize> for Value {
    fn from(whole: usize) -> Self {
        Self::Number((whole as i128).into())
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        usize::from(truth).into()
    }
}
