//! Constant coefficients, as on a blackboard: the characteristic equation, its roots, a particular
//! solution by undetermined coefficients, and the constants from the starting values.

mod ansatz;
mod blackboard;
mod by_series;
mod homogeneous;
mod of_first_order;
mod particular;
mod symbolic;
mod trial;

use super::exponential::Exponential;
use super::problem::{Problem, constant_named};
use super::textbook::size;
use super::{Attempt, General, NoFormula, Solution, Spectrum, Working, generating, write};
use crate::algebra::{Fraction, Polynomial, Value};
use crate::markup::{Math, Prose, prose};
use crate::model::Linear;
use crate::syntax::Expr;
use ansatz::Ansatz;
use homogeneous::Homogeneous;
use particular::{Particular, particular};

/// All that was found on the way to the formula.
struct Derivation<'a> {
    problem: &'a Problem<'a>,
    linear: &'a Linear,
    characteristic: Polynomial,
    /// The letter of its roots.
    letter: char,
    forcing: Exponential,
    /// The index from which the formula holds.
    from: i64,
    homogeneous: Homogeneous,
    /// The homogeneous part and the particular solution, each in real form.
    free: Ansatz,
    forced: Ansatz,
    /// The particular solution in powers.
    particular: Expr,
    formula: Expr,
}

pub(super) fn solve(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let found = Derivation::new(problem, linear)?;
    let budget = problem.budget;
    let annihilator = found
        .characteristic
        .times(&found.forcing.annihilator(budget)?, budget)?;
    let generating_function = generating::function(problem, &annihilator, found.from).ok();
    let real = found.real_formula()?;
    let shown = problem.writer.result(&real);
    let mut workings = of_first_order::workings(&found, blackboard::working(&found, &shown)?);
    if problem.rule.is_auxiliary() {
        // On the way to something else, the shortest way is the best.
        let lines = |working: &Working| {
            working
                .steps
                .iter()
                .map(|step| 1 + step.formulas.len())
                .sum::<usize>()
        };
        tiny_sort::stable::sort_by_key(&mut workings, lines);
    } else if let Some(function) = &generating_function {
        workings.extend(by_series::working(&found, function).ok());
    }
    Ok(Solution {
        shown,
        cases: vec![real],
        legend: found.legend(),
        general: found.general().ok(),
        generating_function,
        formula: found.formula,
        from: found.from,
        excluded: found.homogeneous.excluded,
        spectrum: Some(Spectrum {
            letter: found.letter,
            roots: found.homogeneous.roots,
        }),
        working: workings.remove(0),
        alternatives: workings,
    })
}

impl<'a> Derivation<'a> {
    fn new(problem: &'a Problem, linear: &'a Linear) -> Attempt<Self> {
        let budget = problem.budget;
        let characteristic = linear.characteristic(budget).ok_or(NoFormula)?;
        let forcing = Exponential::of(&linear.solved_forcing(), budget).map_err(|_| {
            problem.give_up(prose!(
                "Undetermined coefficients need a forcing term made of polynomials and powers."
            ))
        })?;
        let from = linear.holds_from - characteristic.degree() as i64;
        let mut excluded = Vec::new();
        let mut parts = Vec::new();
        for (base, factor) in &forcing.0 {
            parts.push(particular(
                &characteristic,
                base,
                factor,
                &mut excluded,
                budget,
            )?);
        }
        let letter = problem.letter("rxtsw")?;
        let mut homogeneous = fitted(problem, &characteristic, &parts, from, letter)?;
        homogeneous.excluded.splice(..0, excluded);

        let mut particular = Expr::from(0);
        let mut forced = Ansatz::default();
        for part in &parts {
            part.note_among(&mut homogeneous.roots, budget)?;
            particular = particular + part.to_expr(budget)?;
            forced.families.push(part.family(budget)?);
        }
        let mut formula = homogeneous.formula.clone() + particular.clone();
        // With resonance a base stands in both parts.
        if parts.iter().any(|part| part.resonance > 0)
            && let Ok(collected) =
                Exponential::of(&formula, budget).and_then(|sum| sum.written(budget))
            && size(&collected) <= size(&formula)
        {
            formula = collected;
        }
        let mut angles = problem.rule.spare_letters("θφψω");
        Ok(Self {
            free: homogeneous.ansatz.in_real_form(&mut angles, budget),
            forced: forced.in_real_form(&mut std::iter::empty(), budget),
            problem,
            linear,
            characteristic,
            letter,
            forcing,
            from,
            homogeneous,
            particular,
            formula,
        })
    }

    /// The particular solution, in real form where it has waves.
    fn real_particular(&self) -> Attempt<Expr> {
        if self.forced.waves().next().is_none() {
            return Ok(self.particular.clone());
        }
        self.forced.written(self.problem.budget)
    }

    fn real_formula(&self) -> Attempt<Expr> {
        if self
            .free
            .waves()
            .chain(self.forced.waves())
            .next()
            .is_none()
        {
            return Ok(self.formula.clone());
        }
        Ok(self.free.written(self.problem.budget)? + self.real_particular()?)
    }

    fn legend(&self) -> Vec<Prose> {
        let writer = &self.problem.writer;
        let mut legend: Vec<Prose> = self
            .free
            .waves()
            .filter_map(|polar| polar.legend(writer))
            .collect();
        for roots in &self.homogeneous.roots {
            if !roots.is_single && roots.occurs_with.is_some() {
                let equation = Math::row(writer.equal_to_zero(&roots.written));
                legend.push(prose!(
                    "One sum runs over the roots $#$ of $#$.",
                    self.letter,
                    equation
                ));
            }
        }
        legend
    }

    /// The homogeneous part with the constants that a reader sees.
    fn with_constants(&self) -> Ansatz {
        let letter = self.problem.letter_of_constants();
        self.free.named(&|number| constant_named(letter, number))
    }

    fn general(&self) -> Attempt<General> {
        let budget = self.problem.budget;
        if self.free.families.is_empty() {
            return Err(NoFormula);
        }
        let particular = self.real_particular()?;
        // Other programs would not know what the letter of an angle stands for.
        let portable = self
            .homogeneous
            .ansatz
            .in_real_form(&mut std::iter::empty(), budget);
        let portable = portable.named(&|number| constant_named('C', number));
        let shown = self.with_constants().written(budget)? + particular.clone();
        Ok(General {
            formula: portable.written(budget)? + particular,
            from: self.from,
            shown: self.problem.writer.result(&shown),
        })
    }
}

/// The solution without forcing that makes up for what the `parts` lack of the starting values.
fn fitted(
    problem: &Problem,
    characteristic: &Polynomial,
    parts: &[Particular],
    from: i64,
    letter: char,
) -> Attempt<Homogeneous> {
    let budget = problem.budget;
    let mut starts = Vec::new();
    for index in (from..).take(characteristic.degree()) {
        let mut rest = Fraction::from(problem.term(index)?);
        for part in parts {
            rest = rest.plus(&part.at(index, budget)?.negated(), budget)?;
        }
        starts.push(rest);
    }
    if characteristic.has_symbols() || starts.iter().any(|start| start.denominator != Value::ONE) {
        return symbolic::homogeneous(characteristic, &starts, from, budget).map_err(|_| {
            problem.give_up(prose!(
                "With symbols among its coefficients, the characteristic equation is solved only
                up to the degree 2."
            ))
        });
    }
    let starts = starts.into_iter().map(|start| start.numerator).collect();
    homogeneous::of_numbers(characteristic, starts, from, letter, budget).map_err(|_| {
        let equation =
            write::polynomial(characteristic, letter, budget).unwrap_or_else(|_| 0.into());
        let equation = Math::row(problem.writer.equal_to_zero(&equation));
        problem.give_up(prose!(
            "The roots of the characteristic equation $#$ were not found.",
            equation
        ))
    })
}
