//! The working by the characteristic equation.

use super::Derivation;
use super::ansatz::{Ansatz, Family, Shape};
use super::particular::image;
use crate::algebra::{Polynomial, Value};
use crate::eval::value_of;
use crate::markup::{Math, Prose, math, prose};
use crate::solve::problem::constant_named;
use crate::solve::{Attempt, NoFormula, Roots, Working, Writer, polar, roots, write};
use crate::syntax::Expr;

const LISTED_ROOTS: usize = 12;
/// A larger system of equations is not written out.
const MOST_EQUATIONS: usize = 6;

/// `shown` is the result.
pub(super) fn working(found: &Derivation, shown: &[Math]) -> Attempt<Working> {
    if found.characteristic.degree() == 0 {
        let mut working = Working::new("by reading the rule");
        working.add(
            prose!("The rule needs no earlier term, so it is a formula already."),
            [shown.to_vec()],
        );
        return Ok(working);
    }
    let mut working = Working::new("by the characteristic equation");
    found.add_roots(&mut working)?;
    found.add_homogeneous(&mut working)?;
    if !found.forced.families.is_empty() {
        found.add_particular(&mut working)?;
    }
    found.add_constants(&mut working)?;
    working.add(prose!("Put it all together."), [shown.to_vec()]);
    Ok(working)
}

fn root_of_multiplicity(multiplicity: usize) -> String {
    match multiplicity {
        1 => "a root".to_owned(),
        2 => "a double root".to_owned(),
        3 => "a triple root".to_owned(),
        _ => format!("a root of multiplicity {multiplicity}"),
    }
}

/// Such as C₁ = 2, C₂ = −1.
fn values(writer: &Writer, names: &Ansatz, values: &Ansatz) -> Vec<Math> {
    let pairs = names.coefficients().zip(values.coefficients());
    Writer::side_by_side(pairs.map(|(name, value)| writer.equation(name.typeset(), value)))
}

impl Derivation<'_> {
    fn add_roots(&self, working: &mut Working) -> Attempt<()> {
        let writer = &self.problem.writer;
        let budget = self.problem.budget;
        let without = if self.forcing.0.is_empty() {
            ""
        } else {
            ", without the forcing term"
        };
        let expanded =
            write::polynomial(&self.characteristic.cleared(budget)?, self.letter, budget)?;
        let sides = [&expanded].into_iter().chain(&self.homogeneous.factored);
        working.add(
            prose!(
                "Try $#=#^#$ in the rule#. That gives the characteristic equation.",
                writer.term(),
                self.letter,
                writer.variable,
                without
            ),
            sides.map(|side| writer.equal_to_zero(side)),
        );
        let own = self
            .homogeneous
            .roots
            .iter()
            .filter(|roots| roots.multiplicity > 0);
        let text = if self.characteristic.degree() == 1 {
            prose!("Find its root.")
        } else {
            prose!("Find its roots.")
        };
        working.add(text, own.map(|roots| self.root(roots)));
        for polar in self.free.waves() {
            let angle = writer.inline(&polar.angle);
            working.add(
                prose!(
                    r"The root $#$ has the modulus $#$ and the angle $#$. It and its conjugate give a cosine and a sine.#",
                    writer.number(&polar.number),
                    writer.number(&polar.modulus),
                    angle,
                    polar.legend(writer).map(|legend| prose!(" #", legend)).unwrap_or_default()
                ),
                [],
            );
        }
        Ok(())
    }

    fn root(&self, roots: &Roots) -> Vec<Math> {
        let writer = &self.problem.writer;
        let mut pieces = vec![Math::Letter(self.letter)];
        if roots.is_single {
            pieces = writer.equation(Math::Letter(self.letter), &roots.written);
        }
        match self.decimals(roots) {
            Some(decimals) => pieces.extend(decimals),
            None if !roots.is_single => pieces = writer.equal_to_zero(&roots.written),
            None => {}
        }
        if roots.multiplicity > 1 {
            pieces.push(Math::Text(format!(
                " ({})",
                root_of_multiplicity(roots.multiplicity)
            )));
        }
        pieces
    }

    /// `None` where they would say nothing new.
    fn decimals(&self, roots: &Roots) -> Option<Vec<Math>> {
        let budget = self.problem.budget;
        let factor = roots.factor.as_ref()?;
        if factor.degree() == 1 {
            let parts = polar::parts(factor.coefficient(0), budget).ok()?;
            if parts.iter().all(|part| part.as_rational().is_some()) {
                return None;
            }
        }
        let discs = roots::isolated(factor, budget)?;
        let mut listed = Vec::new();
        for disc in discs.iter().take(LISTED_ROOTS) {
            listed.push(math!(r"{}#\quad", disc.decimal()?));
        }
        listed.extend((discs.len() > LISTED_ROOTS).then(|| math!("…")));
        Some(listed)
    }

    fn add_homogeneous(&self, working: &mut Working) -> Attempt<()> {
        let writer = &self.problem.writer;
        let mut text = if self.forcing.0.is_empty() {
            prose!("So the general solution is this.")
        } else {
            prose!("So these are the solutions without the forcing term.")
        };
        if self
            .homogeneous
            .roots
            .iter()
            .any(|roots| roots.multiplicity > 1)
        {
            text = prose!(
                "# Each repetition of a root brings one more factor $#$.",
                text,
                writer.variable
            );
        }
        if self.homogeneous.roots.iter().any(|roots| !roots.is_single) {
            text = prose!(
                "# A sum over $#$ runs over the roots of one factor.",
                text,
                self.letter
            );
        }
        let general = self.with_constants().written(self.problem.budget)?;
        working.add(text, [writer.equation(writer.term(), &general)]);
        Ok(())
    }

    fn add_particular(&self, working: &mut Working) -> Attempt<()> {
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
                let whole = Polynomial::new(vec![left.clone(), right.clone()])
                    .common_denominator(budget)?;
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

    fn add_constants(&self, working: &mut Working) -> Attempt<()> {
        let writer = &self.problem.writer;
        let budget = self.problem.budget;
        let order = self.characteristic.degree();
        let named = self.with_constants();
        let solved = values(writer, &named, &self.free);
        if order > MOST_EQUATIONS {
            working.add(
                prose!("The first # terms fix the constants.", order),
                [solved],
            );
            return Ok(());
        }
        let mut equations = Vec::new();
        for index in self.problem.fitted_indices(self.from, order) {
            let particular = write::folded(self.particular.substituted('n', &index.into()), budget);
            equations.push(
                self.problem
                    .condition(index, &(named.at(index, budget)? + particular))?,
            );
        }
        working.fit_constants(equations, solved);
        Ok(())
    }
}
