//! One hypergeometric term, as a rational function times a kernel.
//!
//! Irreducible polynomials that differ by a shift of n form a class, and one of them stands for it.
//! A kernel has products of those alone, so two terms have a rational quotient just if their
//! kernels are equal.

use std::collections::BTreeMap;

use crate::algebra::{Budget, Polynomial, RationalFunction, Value};
use crate::solve::{Attempt, NoFormula};

/// A longer product of factors would say less than the product sign does.
const LONGEST_SHIFT: i64 = 24;

/// `base`ⁿ · `triangular_base`^(n(n + 1)/2) · Π (p(1) p(2) ⋯ p(n))^exponent, which is 1 at n = 0.
#[derive(Clone, PartialEq)]
pub(in crate::solve) struct Kernel {
    pub(super) base: Value,
    pub(super) triangular_base: Value,
    /// The p that stands for each class, with its exponent.
    pub(super) classes: BTreeMap<Polynomial, i64>,
}

#[derive(Clone, PartialEq)]
pub(in crate::solve) struct Term {
    pub(super) factor: RationalFunction,
    pub(super) kernel: Kernel,
}

/// An irreducible factor: `class`(n + `shift`)^`multiplicity`.
pub(super) struct Factor {
    pub(super) class: Polynomial,
    pub(super) shift: i64,
    pub(super) multiplicity: i64,
}

/// Of a multiple of a polynomial with rational coefficients. The mean of the roots of a class lies
/// in [0, 1), so no product from 1 on has a factor 0.
pub(super) fn factors(polynomial: &Polynomial, budget: &Budget) -> Attempt<Vec<Factor>> {
    if polynomial.degree() == 0 {
        return Ok(Vec::new());
    }
    let monic = polynomial.monic(budget)?;
    if !monic.is_rational() {
        return Err(NoFormula);
    }
    let mut factors = Vec::new();
    for (factor, multiplicity) in monic.factors(budget)? {
        let degree = factor.degree();
        let mean = factor
            .coefficient(degree - 1)
            .negated()
            .over(&degree.into(), budget)?;
        let floor = Value::Number(mean.as_rational().ok_or(NoFormula)?.floor(budget)?);
        let shift = -i64::from(floor.to_whole::<i32>().ok_or(NoFormula)?);
        factors.push(Factor {
            class: factor.shifted(-shift, budget)?,
            shift,
            multiplicity: multiplicity as i64,
        });
    }
    Ok(factors)
}

/// r(n + 1) ⋯ r(n + `shift`), and for a negative shift 1/(r(n) r(n − 1) ⋯ r(n + `shift` + 1)).
pub(super) fn shift_product(
    ratio: &RationalFunction,
    shift: i64,
    budget: &Budget,
) -> Attempt<RationalFunction> {
    if shift.abs() > LONGEST_SHIFT {
        return Err(NoFormula);
    }
    let mut product = RationalFunction::from(Value::ONE);
    for step in shift.min(0) + 1..=shift.max(0) {
        product = product.times(&ratio.shifted(step, budget)?, budget)?;
    }
    Ok(product.power(shift.signum(), budget)?)
}

impl Kernel {
    pub(super) fn of_power(base: Value) -> Self {
        Self {
            base,
            triangular_base: Value::ONE,
            classes: BTreeMap::new(),
        }
    }

    pub(super) fn is_one(&self) -> bool {
        *self == Self::of_power(Value::ONE)
    }

    pub(super) fn add_class(&mut self, class: Polynomial, exponent: i64) {
        *self.classes.entry(class).or_default() += exponent;
        self.classes.retain(|_, exponent| *exponent != 0);
    }

    /// K(n)/K(n − 1)
    pub(super) fn ratio(&self, budget: &Budget) -> Attempt<RationalFunction> {
        if self.triangular_base != Value::ONE {
            return Err(NoFormula);
        }
        let mut ratio = RationalFunction::from(self.base.clone());
        for (class, &exponent) in &self.classes {
            ratio = ratio.times(
                &RationalFunction::from(class.clone()).power(exponent, budget)?,
                budget,
            )?;
        }
        Ok(ratio)
    }
}

impl From<RationalFunction> for Term {
    fn from(factor: RationalFunction) -> Self {
        Self {
            factor,
            kernel: Kernel::of_power(Value::ONE),
        }
    }
}

impl Term {
    /// A term whose quotient t(n)/t(n − 1) is `ratio`, which may be a rational function times bⁿ.
    pub(in crate::solve) fn with_ratio(ratio: &Self, budget: &Budget) -> Attempt<Self> {
        if !ratio.kernel.classes.is_empty()
            || ratio.kernel.triangular_base != Value::ONE
            || ratio.factor.is_zero()
        {
            return Err(NoFormula);
        }
        let mut term = Self::from(RationalFunction::from(Value::ONE));
        term.kernel.base = ratio.factor.numerator().leading().clone();
        term.kernel.triangular_base = ratio.kernel.base.clone();
        for (side, sign) in [
            (ratio.factor.numerator(), 1),
            (ratio.factor.denominator(), -1),
        ] {
            for Factor {
                class,
                shift,
                multiplicity,
            } in factors(side, budget)?
            {
                // The product of p(k + shift) is that of p(k), but for some factors at its end.
                let end = shift_product(&class.clone().into(), shift, budget)?;
                term.factor = term
                    .factor
                    .times(&end.power(sign * multiplicity, budget)?, budget)?;
                term.kernel.add_class(class, sign * multiplicity);
            }
        }
        term.primitive(budget)
    }

    /// (qn + c)! is q^(qn) times the product of all k − p/q, by Gauss's multiplication formula.
    pub(super) fn factorial(multiple: i64, offset: i64, budget: &Budget) -> Attempt<Self> {
        if !(1..=LONGEST_SHIFT).contains(&multiple) || offset.abs() > LONGEST_SHIFT {
            return Err(NoFormula);
        }
        let q = Value::integer(multiple);
        let mut kernel = Kernel::of_power(q.to_the(multiple as usize, budget)?);
        for p in 0..multiple {
            kernel.add_class(
                Polynomial::with_root(&Value::integer(p).over(&q, budget)?),
                1,
            );
        }
        let mut between = RationalFunction::from(Value::ONE);
        for constant in offset.min(0) + 1..=offset.max(0) {
            let line = Polynomial::new(vec![Value::integer(constant), q.clone()]);
            between = between.times(&line.into(), budget)?;
        }
        Ok(Self {
            factor: between.power(offset.signum(), budget)?,
            kernel,
        })
    }

    /// The multiple of it that has no number to take out.
    pub(super) fn primitive(&self, budget: &Budget) -> Attempt<Self> {
        let numerator = self.factor.numerator().monic(budget)?.cleared(budget)?;
        let denominator = self.factor.denominator().cleared(budget)?;
        Ok(Self {
            factor: RationalFunction::new(&numerator, &denominator, budget)?,
            kernel: self.kernel.clone(),
        })
    }

    pub(super) fn scaled(&self, by: &RationalFunction, budget: &Budget) -> Attempt<Self> {
        Ok(Self {
            factor: self.factor.times(by, budget)?,
            kernel: self.kernel.clone(),
        })
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Attempt<Self> {
        let mut product = self.scaled(&other.factor, budget)?;
        let kernel = &mut product.kernel;
        kernel.base = kernel.base.times(&other.kernel.base, budget)?;
        kernel.triangular_base = kernel
            .triangular_base
            .times(&other.kernel.triangular_base, budget)?;
        for (class, &exponent) in &other.kernel.classes {
            kernel.add_class(class.clone(), exponent);
        }
        Ok(product)
    }

    pub(in crate::solve) fn inverse(&self, budget: &Budget) -> Attempt<Self> {
        let classes = self.kernel.classes.iter();
        Ok(Self {
            factor: self.factor.inverse(budget)?,
            kernel: Kernel {
                base: self.kernel.base.inverse(budget)?,
                triangular_base: self.kernel.triangular_base.inverse(budget)?,
                classes: classes
                    .map(|(class, exponent)| (class.clone(), -exponent))
                    .collect(),
            },
        })
    }

    /// t(n + `by`)
    pub(super) fn shifted(&self, by: i64, budget: &Budget) -> Attempt<Self> {
        if by == 0 {
            return Ok(self.clone());
        }
        let of_kernel = shift_product(&self.kernel.ratio(budget)?, by, budget)?;
        Ok(Self {
            factor: self.factor.shifted(by, budget)?.times(&of_kernel, budget)?,
            kernel: self.kernel.clone(),
        })
    }

    /// t(n + `by`)/t(n)
    pub(in crate::solve) fn quotient(&self, by: i64, budget: &Budget) -> Attempt<RationalFunction> {
        Ok(self
            .shifted(by, budget)?
            .factor
            .over(&self.factor, budget)?)
    }

    /// From this index on it has a value.
    pub(super) fn first_index(&self, budget: &Budget) -> Attempt<i64> {
        let last_pole = self.factor.denominator().whole_roots(budget)?.pop();
        Ok(last_pole.map_or(0, |pole| (pole + 1).max(0)))
    }
}
