//! Constant coefficients, as on a blackboard: the characteristic equation, its roots, a particular
//! solution by undetermined coefficients, and the constants from the starting values.

use super::exponential::Exponential;
use super::homogeneous::{self, Roots};
use super::textbook::size;
use super::{Attempt, Method, NoFormula, Problem, Solution, generating, symbolic, write};
use crate::algebra::{Budget, Fraction, Polynomial, Value};
use crate::model::Class;
use crate::syntax::Expr;

/// The way to a solution, to show.
pub(crate) struct Derivation {
    /// The letter of the roots.
    pub(crate) letter: char,
    pub(crate) characteristic: Expr,
    /// `None` where it does not split.
    pub(crate) factored: Option<Expr>,
    pub(crate) roots: Vec<Roots>,
    pub(crate) particular: Option<Expr>,
    /// Whether a base of the forcing term is a root too.
    pub(crate) has_resonance: bool,
    pub(crate) general: Expr,
    /// Each with its value.
    pub(crate) constants: Vec<(Expr, Expr)>,
    /// The indices whose terms fix the constants.
    pub(crate) fixed_by: std::ops::Range<i64>,
}

/// `numerator`(n) / `denominator` · `base`ⁿ
struct Particular {
    base: Value,
    numerator: Polynomial,
    denominator: Value,
}

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let budget = problem.budget;
    let Class::ConstantCoefficients { characteristic, .. } = problem.rule.class() else {
        return Err(NoFormula);
    };
    let order = characteristic.degree();
    let forcing = Exponential::of(&problem.linear.solved_forcing(), budget)?;
    let from = problem.holds_from - order as i64;
    let mut excluded = Vec::new();
    let particular: Vec<Particular> = forcing
        .0
        .iter()
        .map(|(base, factor)| particular(characteristic, base, factor, &mut excluded, budget))
        .collect::<Attempt<_>>()?;
    let remainder = |index| {
        particular
            .iter()
            .try_fold(Fraction::from(problem.term(index)?), |rest, part| {
                Attempt::Ok(rest.plus(&part.at(index, budget)?.negated(), budget)?)
            })
    };
    let starts: Vec<Fraction> = (from..problem.holds_from)
        .map(remainder)
        .collect::<Attempt<_>>()?;
    let letter = problem.free_letters("rxtsw").next().ok_or(NoFormula)?;
    let mut homogeneous = if characteristic.has_symbols()
        || starts.iter().any(|start| start.denominator != Value::ONE)
    {
        symbolic::homogeneous(characteristic, &starts, from, budget)?
    } else {
        homogeneous::of_numbers(
            characteristic,
            starts.into_iter().map(|start| start.numerator).collect(),
            from,
            letter,
            budget,
        )?
    };
    let has_resonance = particular
        .iter()
        .zip(&forcing.0)
        .any(|(part, (_, factor))| part.numerator.degree() > factor.degree());
    for part in &particular {
        part.note_among(&mut homogeneous.roots, budget)?;
    }
    let written = write::sum(
        particular
            .iter()
            .map(|part| part.to_expr(budget))
            .collect::<Attempt<Vec<_>>>()?,
    );
    let annihilator = characteristic.times(&forcing.annihilator(budget)?, budget)?;
    let working = Derivation {
        letter,
        characteristic: write::polynomial(&characteristic.cleared(budget)?, letter, budget)?,
        factored: homogeneous.factored,
        roots: homogeneous.roots,
        particular: (!particular.is_empty()).then(|| written.clone()),
        has_resonance,
        general: homogeneous.general + written.clone(),
        constants: homogeneous.constants,
        fixed_by: from..problem.holds_from,
    };
    excluded.extend(homogeneous.excluded);
    let mut formula = homogeneous.formula + written;
    if has_resonance {
        formula = collected(&formula, budget)
            .ok()
            .filter(|collected| size(collected) <= size(&formula))
            .unwrap_or(formula);
    }
    Ok(Solution {
        formula,
        from,
        excluded,
        generating_function: generating::function(problem, &annihilator, from).ok(),
        method: Method::Characteristic(Box::new(working)),
    })
}

/// With each base once: 2ⁿ + n·2ⁿ is (n + 1)·2ⁿ.
fn collected(formula: &Expr, budget: &Budget) -> Attempt<Expr> {
    let parts = Exponential::of(formula, budget)?.0;
    let written = parts
        .iter()
        .map(|(base, factor)| write::exponential(factor, base, 0, budget));
    Ok(write::sum(written.collect::<Attempt<Vec<_>>>()?))
}

/// Undetermined coefficients, from the highest power of n down. A divisor that holds a symbol stays
/// in the denominator, and is noted.
fn particular(
    characteristic: &Polynomial,
    base: &Value,
    forcing: &Polynomial,
    excluded: &mut Vec<Expr>,
    budget: &Budget,
) -> Attempt<Particular> {
    let order = characteristic.degree();
    // What the rule makes of nʲ bⁿ, over b^(n − order).
    let image = |power: usize| {
        let monomial = Polynomial::monomial(Value::ONE, power);
        characteristic.coefficients().iter().enumerate().try_fold(
            Polynomial::default(),
            |sum, (degree, coefficient)| {
                let weight = coefficient.times(&base.to_the(degree, budget)?, budget)?;
                sum.plus(
                    &monomial
                        .shifted(degree as i64 - order as i64, budget)?
                        .scaled(&weight, budget)?,
                    budget,
                )
            },
        )
    };
    let resonance = (0..=order)
        .find(|&power| image(power).is_ok_and(|image| !image.is_zero()))
        .ok_or(NoFormula)?;
    let mut rest = forcing.scaled(&base.to_the(order, budget)?, budget)?;
    let mut part = Particular {
        base: base.clone(),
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
    fn at(&self, index: i64, budget: &Budget) -> Attempt<Fraction> {
        let numerator = self
            .numerator
            .at(&Value::integer(index), budget)?
            .times(&self.base.power(&index.into(), budget)?, budget)?;
        Ok(Fraction::new(numerator, self.denominator.clone(), budget)?)
    }

    fn to_expr(&self, budget: &Budget) -> Attempt<Expr> {
        Ok(write::exponential(&self.numerator, &self.base, 0, budget)?
            / write::value(&self.denominator, budget)?)
    }

    fn note_among(&self, roots: &mut Vec<Roots>, budget: &Budget) -> Attempt<()> {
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
