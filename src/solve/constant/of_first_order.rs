//! The ways in which a(n) = r·a(n − 1) + g(n) is solved before a course has the characteristic equation.

use super::Derivation;
use crate::algebra::Value;
use crate::markup::{math, prose};
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::{Expr, Fold};

/// All the ways to the formula, the most usual first.
pub(super) fn workings(found: &Derivation, by_roots: Working) -> Vec<Working> {
    let mut workings = vec![by_roots];
    if found.characteristic.degree() != 1 {
        return workings;
    }
    let ratio = found.characteristic.coefficient(0).negated();
    workings.extend(found.by_fixed_point(&ratio).ok());
    if let Ok(unrolling) = found.by_unrolling(&ratio) {
        let is_sum_or_product = ratio == Value::ONE || found.forcing.0.is_empty();
        workings.insert(
            if is_sum_or_product { 0 } else { workings.len() },
            unrolling,
        );
    }
    workings
}

impl Derivation<'_> {
    /// The forcing term, if it is a constant other than 0.
    fn constant_forcing(&self) -> Option<&Value> {
        match &self.forcing.0[..] {
            [(base, factor)] if *base == Value::ONE && factor.degree() == 0 => {
                Some(factor.leading())
            }
            _ => None,
        }
    }

    fn by_fixed_point(&self, ratio: &Value) -> Attempt<Working> {
        let problem = self.problem;
        let (writer, budget) = (&problem.writer, problem.budget);
        let added = write::value(self.constant_forcing().ok_or(NoFormula)?, budget)?;
        if *ratio == Value::ONE {
            return Err(NoFormula);
        }
        let ratio = write::value(ratio, budget)?;
        let letter = problem.letter("Lpq")?;
        let fixed = &self.particular;
        let other = writer.named(problem.letter("vwb")?);
        let start = write::value(&problem.term(self.from)?, budget)?;
        let start = write::folded(start - fixed.clone(), budget);

        let mut working = Working::new("by the fixed point");
        working.add(
            prose!("Find the value that the rule leaves as it is."),
            [Writer::side_by_side([
                writer.equation(math!("#", letter), &(ratio.clone() * letter.into() + added)),
                writer.equation(math!("#", letter), fixed),
            ])],
        );
        let distance = |lag: i64| write::earlier(lag) - fixed.clone();
        working.add(
            prose!("Subtract that equation from the rule."),
            [Writer::chain([
                writer.pieces(&distance(0)),
                writer.pieces(&(ratio.clone() * distance(1))),
            ])],
        );
        working.add(
            prose!(
                "So $#=#$ is geometric, with the ratio $#$ and $#=#$.",
                other.term(),
                writer.inline(&distance(0)),
                writer.inline(&ratio),
                other.at(self.from),
                writer.inline(&start)
            ),
            [other.equation(
                other.term(),
                &(start.clone() * ratio.clone().power(write::n_plus(-self.from))),
            )],
        );
        working.add(
            prose!("Add the fixed point again."),
            [writer.result(&self.formula)],
        );
        Ok(working)
    }

    fn by_unrolling(&self, ratio: &Value) -> Attempt<Working> {
        let problem = self.problem;
        let (writer, budget) = (&problem.writer, problem.budget);
        let is_sum = *ratio == Value::ONE;
        let ratio = write::value(ratio, budget)?;
        let power = |exponent: Expr| ratio.clone().power(exponent);
        let forcing = writer.tidied(&self.linear.solved_forcing());
        let forcing_at = |index: Expr| writer.tidied(&forcing.substituted('n', &index));
        let after = |steps: i64| {
            let added = (0..steps)
                .rev()
                .map(|back| power(back.into()) * forcing_at(write::n_plus(-back)));
            writer.typeset(&(power(steps.into()) * write::earlier(steps) + write::sum(added)))
        };
        let mut working = Working::new("by unrolling");
        working.add(
            prose!("Put the rule into itself, again and again."),
            [Writer::chain([
                vec![writer.term()],
                after(1),
                after(2),
                vec![math!("⋯")],
            ])],
        );

        let k = problem.letter("kjm")?;
        let steps = write::n_plus(-self.from);
        let mut unrolled = power(steps.clone()) * Expr::term(self.from.into());
        let added = match self.constant_forcing() {
            _ if self.forcing.0.is_empty() => 0.into(),
            Some(_) if is_sum => steps * forcing.clone(),
            Some(_) => {
                let last = write::n_plus(-self.from - 1);
                forcing.clone() * Expr::series(Fold::Sum, k, 0.into(), last, power(k.into()))
            }
            None => {
                let summand = power(Expr::from('n') - k.into()) * forcing_at(k.into());
                Expr::series(Fold::Sum, k, (self.from + 1).into(), 'n'.into(), summand)
            }
        };
        unrolled = unrolled + added;
        working.add(
            prose!("That ends at $#$.", writer.at(self.from)),
            [Writer::chain([
                vec![writer.term()],
                writer.typeset(&unrolled),
            ])],
        );

        let start = writer.number(&problem.term(self.from)?);
        let summing = match self.constant_forcing() {
            _ if self.forcing.0.is_empty() => ". The sequence is geometric",
            Some(_) if is_sum => ". The sequence is arithmetic",
            Some(_) => ", and sum the geometric series",
            None if is_sum && self.forcing.0.iter().all(|(base, _)| *base == Value::ONE) => {
                ", and use the formulas for sums of powers"
            }
            None => ", and work out the sum",
        };
        working.add(
            prose!("Put in $#=#$#.", writer.at(self.from), start, summing),
            [writer.result(&self.formula)],
        );
        Ok(working)
    }
}
