//! Polynomials in one variable.

mod factor;
mod modular;

use super::{ArithmeticError, Budget, Enclosure, Precision, Result, Sum, Symbol, Value};

/// No rule that can be solved in time has a higher one.
pub(crate) const MOST_DEGREE: usize = 200;

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(Vec<Value>);

impl Polynomial {
    pub(crate) fn new(mut coefficients: Vec<Value>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub(crate) fn constant(value: Value) -> Self {
        Self::new(vec![value])
    }

    /// `coefficient` · x^`degree`
    pub(crate) fn monomial(coefficient: Value, degree: usize) -> Self {
        Self::new(
            std::iter::repeat_n(Value::ZERO, degree)
                .chain([coefficient])
                .collect(),
        )
    }

    /// x − `root`
    pub(crate) fn with_root(root: &Value) -> Self {
        Self(vec![root.negated(), Value::ONE])
    }

    pub(crate) fn in_letter(value: &Value, letter: char) -> Result<Self> {
        let symbol = Symbol::new(letter, &[]);
        let terms = value.terms();
        let powers = terms
            .iter()
            .flat_map(|term| term.monomial.powers())
            .filter(|power| power.0 == symbol);
        let degree = powers
            .map(|power| power.1.max(0) as usize)
            .max()
            .unwrap_or(0);
        value
            .coefficients_in(symbol, degree.min(4 * MOST_DEGREE))
            .map(Self::new)
            .ok_or(ArithmeticError::OtherPolynomial)
    }

    pub(crate) fn coefficients(&self) -> &[Value] {
        &self.0
    }

    pub(crate) fn coefficient(&self, degree: usize) -> &Value {
        self.0.get(degree).unwrap_or(&Value::ZERO)
    }

    pub(crate) fn leading(&self) -> &Value {
        self.coefficient(self.degree())
    }

    /// 0 for the zero polynomial too.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.0
            .iter()
            .all(|coefficient| coefficient.as_rational().is_some())
    }

    pub(crate) fn has_symbols(&self) -> bool {
        self.0.iter().any(Value::has_symbols)
    }

    pub(crate) fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    pub(crate) fn truncated(&self, length: usize) -> Self {
        Self::new(self.0.iter().take(length).cloned().collect())
    }

    pub(crate) fn negated(&self) -> Self {
        Self(self.0.iter().map(Value::negated).collect())
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let degrees = 0..self.0.len().max(other.0.len());
        degrees
            .map(|at| self.coefficient(at).plus(other.coefficient(at), budget))
            .collect::<Result<_>>()
            .map(Self::new)
    }

    pub(crate) fn scaled(&self, by: &Value, budget: &Budget) -> Result<Self> {
        self.0
            .iter()
            .map(|coefficient| coefficient.times(by, budget))
            .collect::<Result<_>>()
            .map(Self::new)
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut product = vec![Value::ZERO; self.0.len() + other.0.len()];
        for (at, left) in self
            .0
            .iter()
            .enumerate()
            .filter(|(_, left)| !left.is_zero())
        {
            budget.charge(20 * other.0.len() as u64)?;
            for (sum, right) in product[at..].iter_mut().zip(&other.0) {
                sum.add(&left.times(right, budget)?, budget)?;
            }
        }
        Ok(Self::new(product))
    }

    pub(crate) fn power(&self, exponent: usize, budget: &Budget) -> Result<Self> {
        (0..exponent).try_fold(Self::constant(Value::ONE), |power, _| {
            power.times(self, budget)
        })
    }

    pub(crate) fn at(&self, x: &Value, budget: &Budget) -> Result<Value> {
        self.0
            .iter()
            .rev()
            .try_fold(Value::ZERO, |value, coefficient| {
                value.times(x, budget)?.plus(coefficient, budget)
            })
    }

    pub(crate) fn enclosed_at(&self, x: &Enclosure, precision: Precision) -> Result<Enclosure> {
        self.0
            .iter()
            .rev()
            .try_fold(Enclosure::default(), |value, coefficient| {
                value
                    .times(x, precision)?
                    .plus(&Enclosure::of(coefficient, precision)?, precision)
            })
    }

    /// p(x + `by`)
    pub(crate) fn shifted(&self, by: i64, budget: &Budget) -> Result<Self> {
        let x = Self::with_root(&Value::integer(-by));
        self.0
            .iter()
            .rev()
            .try_fold(Self::default(), |sum, coefficient| {
                sum.times(&x, budget)?
                    .plus(&Self::constant(coefficient.clone()), budget)
            })
    }

    pub(crate) fn derivative(&self, budget: &Budget) -> Result<Self> {
        self.0
            .iter()
            .enumerate()
            .skip(1)
            .map(|(degree, coefficient)| coefficient.times(&degree.into(), budget))
            .collect::<Result<_>>()
            .map(Self::new)
    }

    pub(crate) fn monic(&self, budget: &Budget) -> Result<Self> {
        self.scaled(&self.leading().inverse(budget)?, budget)
    }

    /// The least common one of its coefficients.
    pub(crate) fn common_denominator(&self, budget: &Budget) -> Result<Value> {
        let mut common = Value::ONE;
        for coefficient in &self.0 {
            let left_over = coefficient.times(&common, budget)?.common_denominator();
            common = common.times(&left_over.into(), budget)?;
        }
        Ok(common)
    }

    /// The least multiple whose coefficients are whole, of a monic polynomial.
    pub(crate) fn cleared(&self, budget: &Budget) -> Result<Self> {
        self.scaled(&self.common_denominator(budget)?, budget)
    }

    /// The quotient and the remainder.
    pub(crate) fn divided(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        let inverse = divisor.leading().inverse(budget)?;
        let mut rest = self.0.clone();
        let mut quotient = vec![Value::ZERO; (rest.len() + 1).saturating_sub(divisor.0.len())];
        for at in (0..quotient.len()).rev() {
            quotient[at] = rest[at + divisor.degree()].times(&inverse, budget)?;
            let negated = quotient[at].negated();
            for (rest, coefficient) in rest[at..].iter_mut().zip(&divisor.0) {
                rest.add(&coefficient.times(&negated, budget)?, budget)?;
            }
        }
        Ok((Self::new(quotient), Self::new(rest)))
    }

    /// Monic. The two must not both be zero.
    pub(crate) fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut pair = (self.clone(), other.clone());
        while !pair.1.is_zero() {
            let divisor = pair.1.monic(budget)?;
            let (_, remainder) = pair.0.divided(&divisor, budget)?;
            pair = (divisor, remainder);
        }
        pair.0.monic(budget)
    }

    /// Monic, with each root once.
    pub(crate) fn squarefree(&self, budget: &Budget) -> Result<Self> {
        let repeated = self.gcd(&self.derivative(budget)?, budget)?;
        let (quotient, _) = self.divided(&repeated, budget)?;
        quotient.monic(budget)
    }

    /// The monic irreducible factors of a polynomial with rational coefficients, the lowest degrees
    /// first, each with its multiplicity.
    pub(crate) fn factors(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        factor::factors(self, budget)
    }

    /// Its roots that are whole numbers, from the least up. It must be a multiple of a polynomial
    /// with rational coefficients.
    pub(crate) fn whole_roots(&self, budget: &Budget) -> Result<Vec<i64>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let monic = self.monic(budget)?;
        if !monic.is_rational() {
            return Err(ArithmeticError::OtherPolynomial);
        }
        let mut roots = Vec::new();
        for (factor, _) in monic.factors(budget)? {
            let root = factor.coefficient(0).negated();
            if factor.degree() == 1 && root.to_integer().is_some() {
                roots.push(
                    root.to_whole::<i32>()
                        .ok_or(ArithmeticError::TooLarge)?
                        .into(),
                );
            }
        }
        tiny_sort::stable::sort(&mut roots);
        Ok(roots)
    }

    /// A whole number above every real root, for rational coefficients: the next one for a line,
    /// and else by Cauchy's bound.
    pub(crate) fn root_bound(&self, budget: &Budget) -> Option<Value> {
        let monic = self.monic(budget).ok()?;
        let floor =
            |value: &Value| Value::Number(value.as_rational()?.floor(budget).ok()?).to_integer();
        let mut most = floor(&monic.coefficient(0).negated())?;
        if self.degree() > 1 {
            for coefficient in &monic.0 {
                most = most
                    .max(floor(coefficient)? + 1)
                    .max(floor(&coefficient.negated())? + 1);
            }
        }
        Some((most + 1u8).into())
    }

    /// Σ r⁰, Σ r¹, … over the roots r of a monic polynomial, by Newton's identities.
    pub(crate) fn power_sums(&self, count: usize, budget: &Budget) -> Result<Vec<Value>> {
        let degree = self.degree();
        let mut sums = vec![Value::from(degree)];
        for k in 1..count {
            let product = |lag: usize| {
                self.0[degree - lag].times(
                    &if lag == k {
                        k.into()
                    } else {
                        sums[k - lag].clone()
                    },
                    budget,
                )
            };
            sums.push(Sum::of((1..=degree.min(k)).map(product), budget)?.negated());
        }
        Ok(sums)
    }

    /// The roots of a polynomial of degree 1 or 2, the one with the plus sign first.
    pub(crate) fn radical_roots(&self, budget: &Budget) -> Result<Vec<Value>> {
        match &self.0[..] {
            [_, .., leading] if *leading != Value::ONE => self.monic(budget)?.radical_roots(budget),
            [constant, _] => Ok(vec![constant.negated()]),
            [constant, linear, _] => {
                let middle = linear.over(&Value::integer(-2), budget)?;
                let reach = middle
                    .times(&middle, budget)?
                    .minus(constant, budget)?
                    .sqrt(budget)?;
                Ok(vec![
                    middle.plus(&reach, budget)?,
                    middle.minus(&reach, budget)?,
                ])
            }
            _ => Err(ArithmeticError::OtherPolynomial),
        }
    }
}
