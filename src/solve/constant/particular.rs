//! One solution of a rule with a forcing term, by undetermined coefficients.

use super::ansatz::Family;
use crate::algebra::{Budget, Fraction, Polynomial, Value};
use crate::solve::{Attempt, NoFormula, Roots, write};
use crate::syntax::Expr;

/// `numerator`(n) / `denominator` · `base`ⁿ
pub(super) struct Particular {
    base: Value,
    /// How often the base is a root of the characteristic polynomial.
    pub(super) resonance: usize,
    numerator: Polynomial,
    denominator: Value,
}

/// What the rule makes of n^`power` · bⁿ, over b^(n − order).
pub(super) fn image(
    characteristic: &Polynomial,
    base: &Value,
    power: usize,
    budget: &Budget,
) -> Attempt<Polynomial> {
    let order = characteristic.degree() as i64;
    let monomial = Polynomial::monomial(Value::ONE, power);
    let mut sum = Polynomial::default();
    for (degree, coefficient) in characteristic.coefficients().iter().enumerate() {
        let weight = coefficient.times(&base.to_the(degree, budget)?, budget)?;
        let shifted = monomial.shifted(degree as i64 - order, budget)?;
        sum = sum.plus(&shifted.scaled(&weight, budget)?, budget)?;
    }
    Ok(sum)
}

/// Undetermined coefficients, from the highest power of n down. A divisor that holds a symbol stays
/// in the denominator, and is noted.
pub(super) fn particular(
    characteristic: &Polynomial,
    base: &Value,
    forcing: &Polynomial,
    excluded: &mut Vec<Expr>,
    budget: &Budget,
) -> Attempt<Particular> {
    let order = characteristic.degree();
    let image = |power: usize| image(characteristic, base, power, budget);
    let resonance = (0..=order)
        .find(|&power| image(power).is_ok_and(|image| !image.is_zero()))
        .ok_or(NoFormula)?;
    let mut rest = forcing.scaled(&base.to_the(order, budget)?, budget)?;
    let mut part = Particular {
        base: base.clone(),
        resonance,
        numerator: Polynomial::default(),
        denominator: Value::ONE,
    };
    while !rest.is_zero() {
        let power = rest.degree() + resonance;
        let image = image(power)?;
        let pivot = image.leading();
        let mut coefficient = rest.leading().clone();
        if pivot.has_symbols() {
            if part.numerator.is_zero() {
                excluded.push(write::value(pivot, budget)?);
            }
            rest = rest.scaled(pivot, budget)?;
            part.numerator = part.numerator.scaled(pivot, budget)?;
            part.denominator = part.denominator.times(pivot, budget)?;
        } else {
            coefficient = coefficient.over(pivot, budget)?;
        }
        rest = rest.plus(&image.scaled(&coefficient.negated(), budget)?, budget)?;
        part.numerator = part
            .numerator
            .plus(&Polynomial::monomial(coefficient, power), budget)?;
    }
    Ok(part)
}

impl Particular {
    /// With its coefficients apart, as in the trial form.
    pub(super) fn family(&self, budget: &Budget) -> Attempt<Family> {
        let denominator = write::value(&self.denominator, budget)?;
        let mut coefficients = Vec::new();
        for coefficient in &self.numerator.coefficients()[self.resonance..] {
            coefficients.push(write::value(coefficient, budget)? / denominator.clone());
        }
        let base = write::value(&self.base, budget)?;
        Ok(Family::of_power(base, self.resonance, coefficients))
    }

    pub(super) fn at(&self, index: i64, budget: &Budget) -> Attempt<Fraction> {
        let numerator = self
            .numerator
            .at(&Value::integer(index), budget)?
            .times(&self.base.power(&index.into(), budget)?, budget)?;
        Ok(Fraction::new(numerator, self.denominator.clone(), budget)?)
    }

    pub(super) fn to_expr(&self, budget: &Budget) -> Attempt<Expr> {
        Ok(write::exponential(&self.numerator, &self.base, 0, budget)?
            / write::value(&self.denominator, budget)?)
    }

    pub(super) fn note_among(&self, roots: &mut Vec<Roots>, budget: &Budget) -> Attempt<()> {
        let factor = Some(Polynomial::with_root(&self.base));
        let occurs_with = Some(self.numerator.degree());
        let surely_occurs = !self.numerator.leading().has_symbols();
        match roots.iter_mut().find(|known| known.factor == factor) {
            Some(known) => {
                known.occurs_with = occurs_with;
                known.surely_occurs = surely_occurs;
            }
            None => roots.push(Roots {
                factor,
                written: write::value(&self.base, budget)?,
                is_single: true,
                multiplicity: 0,
                occurs_with,
                surely_occurs,
            }),
        }
        Ok(())
    }
}
