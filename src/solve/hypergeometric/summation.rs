//! Indefinite sums: for t, an S with S(n) − S(n − 1) = t(n).

use super::closed::{Closed, Part};
use super::equation::Equation;
use super::term::{Factor, Term, factors};
use crate::algebra::{Budget, RationalFunction, Value};
use crate::markup::prose;
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::Expr;

/// `coefficient` / `pole`, where that is a power of a linear factor.
struct PartialFraction {
    coefficient: Value,
    pole: Factor,
}

impl PartialFraction {
    fn at_shift(&self, shift: i64, budget: &Budget) -> Attempt<RationalFunction> {
        let line = RationalFunction::from(self.pole.class.shifted(shift, budget)?);
        Ok(line
            .power(-self.pole.multiplicity, budget)?
            .scaled(&self.coefficient, budget)?)
    }
}

/// With the polynomial that is left. The denominator must split into linear factors.
fn partial_fractions(
    function: &RationalFunction,
    budget: &Budget,
) -> Attempt<(Vec<PartialFraction>, RationalFunction)> {
    let mut rest = function.clone();
    let mut fractions = Vec::new();
    while let Some(pole) = factors(rest.denominator(), budget)?.pop() {
        if pole.class.degree() > 1 {
            return Err(NoFormula);
        }
        // Heaviside's cover-up method.
        let line = pole.class.shifted(pole.shift, budget)?;
        let root = line.coefficient(0).negated();
        let (others, _) = rest
            .denominator()
            .divided(&line.power(pole.multiplicity as usize, budget)?, budget)?;
        let coefficient = rest
            .numerator()
            .at(&root, budget)?
            .over(&others.at(&root, budget)?, budget)?;
        let fraction = PartialFraction { coefficient, pole };
        rest = rest.minus(&fraction.at_shift(fraction.pole.shift, budget)?, budget)?;
        fractions.push(fraction);
    }
    tiny_sort::stable::sort_by_key(&mut fractions, |fraction| fraction.pole.shift);
    Ok((fractions, rest))
}

impl Term {
    /// Gosper's problem: if S is hypergeometric, it is a rational multiple of t.
    fn telescoped(&self, budget: &Budget) -> Attempt<Self> {
        let difference = Equation(vec![Value::ONE.into(), Value::integer(-1).into()]);
        difference.particular(self, budget)
    }

    /// Its sum, left as it is.
    fn under_a_sum_sign(&self, budget: &Budget) -> Attempt<Part> {
        let summand = self.primitive(budget)?;
        Ok(Part {
            term: self.factor.over(&summand.factor, budget)?.into(),
            summand: Some(summand),
        })
    }

    /// A partial fraction differs by a telescoping term from the one that stands for its class, and
    /// the sums of those are harmonic numbers.
    fn with_harmonic_sums(&self, budget: &Budget) -> Attempt<Closed> {
        let mut sum = Closed::default();
        let mut rest = self.factor.clone();
        for fraction in partial_fractions(&self.factor, budget)?.0 {
            let standard = fraction.at_shift(0, budget)?;
            rest = rest.minus(&standard, budget)?;
            let unit = PartialFraction {
                coefficient: Value::ONE,
                pole: fraction.pole,
            };
            let mut part = Self::from(unit.at_shift(0, budget)?).under_a_sum_sign(budget)?;
            part.term.factor = part.term.factor.scaled(&fraction.coefficient, budget)?;
            sum.add(part, budget)?;
        }
        sum.plus(Self::from(rest).telescoped(budget)?.into(), budget)
    }

    fn summed(&self, budget: &Budget) -> Attempt<Closed> {
        if let Ok(sum) = self.telescoped(budget) {
            return Ok(sum.into());
        }
        if self.kernel.is_one()
            && let Ok(sum) = self.with_harmonic_sums(budget)
        {
            return Ok(sum);
        }
        Ok(Closed(vec![self.under_a_sum_sign(budget)?]))
    }
}

impl Closed {
    pub(in crate::solve) fn summed(&self, budget: &Budget) -> Attempt<Self> {
        let mut sum = Self::default();
        for Part { term, summand } in &self.0 {
            let Some(summand) = summand else {
                sum = sum.plus(term.summed(budget)?, budget)?;
                continue;
            };
            // By parts: Σ t(k) S(k) is T(n) S(n) − Σ T(k − 1) s(k).
            let outer = term.telescoped(budget)?;
            let inner = outer.shifted(-1, budget)?.times(summand, budget)?;
            sum.add(
                Part {
                    term: outer,
                    summand: Some(summand.clone()),
                },
                budget,
            )?;
            sum = sum.plus(inner.summed(budget)?.negated(), budget)?;
        }
        Ok(sum)
    }

    fn in_partial_fractions(&self, budget: &Budget) -> Attempt<Expr> {
        let term = self.as_term()?;
        if !term.kernel.is_one() || term.factor.denominator().degree() == 0 {
            return Err(NoFormula);
        }
        let (fractions, polynomial) = partial_fractions(&term.factor, budget)?;
        let mut sum = write::rational(&polynomial, budget)?;
        for fraction in fractions {
            sum = sum + write::rational(&fraction.at_shift(fraction.pole.shift, budget)?, budget)?;
        }
        Ok(sum)
    }
}

/// Says how the `summand` leads to its `sum`, for the indices after `from`.
pub(in crate::solve) fn add_summation(
    working: &mut Working,
    problem: &Problem,
    summand: &Closed,
    sum: &Closed,
    from: i64,
) -> Attempt<()> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let written = writer.closed(&problem.written(summand, from + 1)?);
    if let Ok(fractions) = summand.in_partial_fractions(budget)
        && writer.typeset(&fractions) != written
    {
        let equation = Writer::chain([written.clone(), writer.typeset(&fractions)]);
        working.add(prose!("Take partial fractions."), [equation]);
    }
    let other = writer.named(problem.letter("SGW")?);
    let mut open = sum
        .0
        .iter()
        .filter_map(|part| part.summand.as_ref())
        .peekable();
    let text = if summand.0.iter().any(|part| part.summand.is_some()) {
        prose!("Sum by parts, to write the summand as a difference.")
    } else if open.peek().is_none() {
        prose!(
            "Write the summand as a difference, so that the sum telescopes. Gosper’s algorithm
            finds one."
        )
    } else if open.all(|term| term.kernel.is_one() && term.factor.denominator().degree() == 1) {
        prose!(
            "Write the summand as a difference. What does not telescope adds up to a harmonic sum."
        )
    } else {
        prose!(
            "Write the summand as a difference. Where Gosper’s algorithm finds no closed form, a
            sum stays."
        )
    };
    let difference = other.typeset(&(write::earlier(0) - write::earlier(1)));
    working.add(
        text,
        [
            Writer::chain([written, difference]),
            other.result(&problem.written(sum, from)?),
        ],
    );
    Ok(())
}
