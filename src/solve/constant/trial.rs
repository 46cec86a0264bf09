//! The part of the working that finds a particular solution from a trial form.

use super::Derivation;
use super::ansatz::{Ansatz, Family, Shape};
use super::particular::image;
use crate::algebra::{Polynomial, Value};
use crate::eval::value_of;
use crate::markup::{Math, Notation, Prose, prose};
use crate::solve::problem::constant_named;
use crate::solve::{Attempt, NoFormula, Working, Writer, polar, write};
use crate::syntax::Expr;

/// A larger system of equations is not written out.
pub(super) const MOST_EQUATIONS: usize = 6;

pub(super) fn root_of_multiplicity(multiplicity: usize) -> String {
    match multiplicity {
        1 => "a root".to_owned(),
        2 => "a double root".to_owned(),
        3 => "a triple root".to_owned(),
        _ => format!("a root of multiplicity {multiplicity}"),
    }
}

/// Such as C₁ = 2, C₂ = −1.
pub(super) fn values(writer: &Writer, names: &Ansatz, values: &Ansatz) -> Vec<Math> {
    let pairs = names.coefficients().zip(values.coefficients());
    Writer::side_by_side(pairs.map(|(name, value)| writer.equation(name.typeset(), value)))
}

impl Derivation<'_> {
    pub(super) fn add_particular(&self, working: &mut Working) -> Attempt<()> {
        let writer = &self.problem.writer;
        let budget = self.problem.budget;
        let letters: Vec<char> = self.problem.rule.spare_letters("ABDEGLM").collect();
        let count = self.forced.coefficients().count();
        let trial = self.forced.named(&|number| {
            if count <= letters.len() {
                letters[number].into()
            } else {
                constant_named('A', number)
            }
        });
        let mut text = prose!("For one particular solution, try the shape of the forcing term.");
        for family in self
            .forced
            .families
            .iter()
            .filter(|family| family.lowest_power > 0)
        {
            text = prose!("# #", text, self.resonance(family).ok_or(NoFormula)?);
        }
        working.add(
            text,
            [writer.equation(writer.term(), &trial.written(budget)?)],
        );

        let mut formulas = Vec::new();
        if count <= MOST_EQUATIONS {
            formulas = self.comparisons(&trial).unwrap_or_default();
        }
        formulas.push(values(writer, &trial, &self.forced));
        formulas.splice(..0, self.put_in(&trial.written(budget)?));
        formulas.dedup_by_key(|formula| Math::row(formula.clone()));
        working.add(
            prose!("Put that into the rule, and compare coefficients."),
            formulas,
        );

        let general = self.with_constants().written(budget)? + self.real_particular()?;
        working.add(
            prose!("The general solution is the sum of the two."),
            [writer.equation(writer.term(), &general)],
        );
        Ok(())
    }

    /// The rule with a trial form in the place of each term. It is written for the term at n, so it
    /// also shows a reader who typed one for n + 2 where the coefficients come from.
    fn put_in(&self, trial: &Expr) -> Option<Vec<Math>> {
        const LONGEST: usize = 120;
        let writer = &self.problem.writer;
        let sides = self.problem.rule.linear()?.sides();
        let sides = [sides.left, sides.right].map(|side| writer.tidied(&side).with_terms(trial));
        let is_short = sides[1].to_text().len() <= LONGEST;
        is_short.then(|| Writer::chain(sides.iter().map(|side| writer.typeset(side))))
    }

    fn resonance(&self, family: &Family) -> Option<Prose> {
        let writer = &self.problem.writer;
        let base = family.root(self.problem.budget)?;
        let factor = writer.inline(&Expr::from('n').power((family.lowest_power as i64).into()));
        let root = root_of_multiplicity(family.lowest_power);
        Some(if base == Value::ONE {
            prose!(
                "A polynomial has the base $1$, which is #. That is resonance, so multiply by $#$.",
                root,
                factor
            )
        } else {
            prose!(
                "Its base $#$ is #. That is resonance, so multiply by $#$.",
                writer.number(&base),
                root,
                factor
            )
        })
    }

    /// An equation for the coefficient of each shape in the forcing term.
    fn comparisons(&self, trial: &Ansatz) -> Attempt<Vec<Vec<Math>>> {
        let (writer, budget) = (&self.problem.writer, self.problem.budget);
        let mut equations = Vec::new();
        for (named, solved) in trial.families.iter().zip(&self.forced.families) {
            for (left, right) in self
                .in_the_rule(named)?
                .iter()
                .zip(self.in_the_rule(solved)?)
            {
                let [left, right] = [value_of(left, &[], budget)?, value_of(&right, &[], budget)?];
                // One who types decimals has no denominators to clear.
                let whole = match writer.textbook.notation {
                    Notation::Fractions => Polynomial::new(vec![left.clone(), right.clone()])
                        .common_denominator(budget)?,
                    Notation::Decimals => Value::ONE,
                };
                let sides = [left.times(&whole, budget)?, right.times(&whole, budget)?];
                equations.push(Writer::chain(sides.map(|side| vec![writer.number(&side)])));
            }
        }
        Ok(equations)
    }

    /// What the rule makes of a family: the coefficient of each power of n, from the highest down.
    fn in_the_rule(&self, family: &Family) -> Attempt<Vec<Expr>> {
        let budget = self.problem.budget;
        let base = family.root(budget).ok_or(NoFormula)?;
        if base.has_symbols() || self.characteristic.has_symbols() {
            return Err(NoFormula);
        }
        let scale = base
            .to_the(self.characteristic.degree(), budget)?
            .inverse(budget)?;
        let mut sides =
            vec![vec![Expr::from(0); family.coefficients[0].len()]; family.coefficients.len()];
        for (of_power, power) in family.coefficients.iter().zip(family.lowest_power..) {
            let image =
                image(&self.characteristic, &base, power, budget)?.scaled(&scale, budget)?;
            for (of_degree, weight) in sides.iter_mut().zip(image.coefficients()) {
                let times = |weight: &Value, part: usize| {
                    Attempt::Ok(write::value(weight, budget)? * of_power[part].clone())
                };
                // A cos nθ + B sin nθ is the real part of (A − iB) e^{inθ}.
                let added = if let Shape::Wave(_) = family.shape {
                    let [real, imaginary] = polar::parts(weight, budget)?;
                    vec![
                        times(&real, 0)? + times(&imaginary, 1)?,
                        times(&real, 1)? - times(&imaginary, 0)?,
                    ]
                } else {
                    vec![times(weight, 0)?]
                };
                for (side, added) in of_degree.iter_mut().zip(added) {
                    *side = side.clone() + added;
                }
            }
        }
        Ok(sides.into_iter().rev().flatten().collect())
    }
}
