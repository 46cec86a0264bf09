//! The working by the characteristic equation.

use std::cmp::Ordering;

use super::Derivation;
use super::trial::{MOST_EQUATIONS, root_of_multiplicity, values};
use crate::algebra::{Budget, Value};
use crate::markup::{Math, math, prose};
use crate::solve::{Attempt, Roots, Working, polar, roots, write};

const LISTED_ROOTS: usize = 12;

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

/// What a modulus does to the oscillation of its roots.
fn damping(modulus: &Value, budget: &Budget) -> &'static str {
    let against_one = modulus
        .minus(&Value::ONE, budget)
        .ok()
        .and_then(|it| it.sign());
    match against_one {
        Some(Ordering::Less) => " The modulus is below 1, so this oscillation is damped.",
        Some(Ordering::Equal) => {
            " The modulus is 1, so it neither damps nor amplifies this oscillation."
        }
        Some(Ordering::Greater) => " The modulus is above 1, so this oscillation grows.",
        None => "",
    }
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
                    r"The root $#$ has the modulus $#$ and the angle $#$. It and its conjugate give
                    a cosine and a sine.##",
                    writer.number(&polar.number),
                    writer.number(&polar.modulus),
                    angle,
                    polar
                        .legend(writer)
                        .map(|legend| prose!(" #", legend))
                        .unwrap_or_default(),
                    damping(&polar.modulus, budget)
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
        for (number, disc) in discs.iter().take(LISTED_ROOTS).enumerate() {
            // The line has the letter of the first already.
            let letter = if number == 0 {
                Math::default()
            } else {
                Math::Letter(self.letter)
            };
            let comma = if number + 1 < discs.len() {
                math!(r",\quad")
            } else {
                Math::default()
            };
            listed.push(math!("###", letter, disc.decimal()?, comma));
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
