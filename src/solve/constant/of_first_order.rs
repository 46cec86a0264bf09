//! The ways in which a(n) = r·a(n − 1) + g(n) is solved before a course has the characteristic
//! equation.

use super::Derivation;
use crate::algebra::Value;
use crate::markup::{Math, math, prose};
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Working, Writer, simplified, write};
use crate::syntax::{Expr, Fold};

const LISTED_SUMS: usize = 4;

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
                // The ratio stays in front, which is what the step is to show.
                writer.typeset(
                    &(writer.textbook.formula(&ratio) * writer.textbook.formula(&distance(1))),
                ),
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
        let ratio = writer.textbook.formula(&write::value(ratio, budget)?);
        let power = |exponent: Expr| ratio.clone().power(exponent);
        let mut forcing = writer.tidied(&self.linear.solved_forcing());
        if self.constant_forcing().is_some() {
            forcing = writer.textbook.formula(&forcing);
        }
        let forcing_at = |index: Expr| writer.tidied(&forcing.substituted('n', &index));
        let after = |steps: i64| {
            let added = (0..steps)
                .rev()
                .map(|back| power(back.into()) * forcing_at(write::n_plus(-back)));
            writer.typeset(&(power(steps.into()) * write::earlier(steps) + write::sum(added)))
        };
        // A third step shows the pattern, unless it would fill the board.
        let shown = if forcing.find_free('n').is_some() {
            2
        } else {
            3
        };
        let mut working = Working::new("by unrolling");
        working.add(
            prose!("Put the rule into itself, again and again."),
            Writer::lines(vec![writer.term()], (1..=shown).map(after)),
        );

        let steps = write::n_plus(-self.from);
        let (added, summing) = self.added(&power, &forcing, is_sum)?;
        let start = power(steps) * Expr::term(self.from.into());
        let unrolled = added
            .iter()
            .map(|added| writer.typeset(&(start.clone() + added.clone())));
        working.add(
            prose!("That ends at $#$.", writer.at(self.from)),
            Writer::lines(vec![writer.term()], unrolled),
        );
        let start = writer.number(&problem.term(self.from)?);
        let mut formulas = if is_sum {
            self.sums_of_powers()
        } else {
            Vec::new()
        };
        formulas.push(writer.result(&self.formula));
        working.add(
            prose!("Put in $#=#$#.", writer.at(self.from), start, summing),
            formulas,
        );
        Ok(working)
    }

    /// What all steps add together, in one or two spellings, and how to work that out. It fails for
    /// a sum that a course has no formula for.
    fn added(
        &self,
        power: &dyn Fn(Expr) -> Expr,
        forcing: &Expr,
        is_sum: bool,
    ) -> Attempt<(Vec<Expr>, &'static str)> {
        let budget = self.problem.budget;
        let k = self.problem.letter("kjm")?;
        let steps = write::n_plus(-self.from);
        let over_steps =
            |summand: Expr| Expr::series(Fold::Sum, k, (self.from + 1).into(), 'n'.into(), summand);
        let carried =
            over_steps(power(Expr::from('n') - k.into()) * forcing.substituted('n', &k.into()));
        Ok(match (&self.forcing.0[..], self.constant_forcing()) {
            ([], _) if is_sum => (vec![0.into()], ". The sequence is constant"),
            ([], _) => (vec![0.into()], ". The sequence is geometric"),
            (_, Some(_)) if is_sum => (
                vec![forcing.clone() * steps],
                ". The sequence is arithmetic",
            ),
            (_, Some(_)) => {
                let series = Expr::series(
                    Fold::Sum,
                    k,
                    0.into(),
                    write::n_plus(-self.from - 1),
                    power(k.into()),
                );
                (
                    vec![forcing.clone() * series],
                    ", and sum the geometric series",
                )
            }
            ([(base, _)], _) if is_sum && *base == Value::ONE => {
                (vec![carried], ", and use the sums of powers")
            }
            (parts, _) if parts.iter().all(|(_, factor)| factor.degree() == 0) => {
                let ratio = self.characteristic.coefficient(0).negated();
                let mut sums = Vec::new();
                for (base, factor) in parts {
                    let quotient = base.over(&ratio, budget)?;
                    let outside = write::value(factor.leading(), budget)? * power('n'.into());
                    sums.push(if quotient == Value::ONE {
                        steps.clone() * outside
                    } else {
                        outside * over_steps(write::value(&quotient, budget)?.power(k.into()))
                    });
                }
                let summing = match parts {
                    [(base, _)] if *base == ratio => ". All summands were equal",
                    _ => ", and sum the geometric series",
                };
                (vec![carried, write::sum(sums)], summing)
            }
            _ => return Err(NoFormula),
        })
    }

    /// The formula for Σ kʲ, for each power of n that the forcing term has.
    fn sums_of_powers(&self) -> Vec<Vec<Math>> {
        let Problem {
            rule,
            writer,
            budget,
            ..
        } = self.problem;
        let (Ok(k), [(_, polynomial)]) = (self.problem.letter("kjm"), &self.forcing.0[..]) else {
            return Vec::new();
        };
        let formula = |degree: usize| {
            let sum = Expr::series(
                Fold::Sum,
                k,
                1.into(),
                'n'.into(),
                Expr::from(k).power((degree as i64).into()),
            );
            Some(Writer::chain([
                writer.typeset(&sum),
                writer.pieces(&simplified(&sum, 0, rule, budget)?),
            ]))
        };
        let degrees =
            (1..=polynomial.degree()).filter(|&degree| !polynomial.coefficient(degree).is_zero());
        degrees.take(LISTED_SUMS).filter_map(formula).collect()
    }
}
