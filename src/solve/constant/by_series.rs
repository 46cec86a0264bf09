//! The working by generating function: sum the rule, solve for the series, take partial fractions.

use super::Derivation;
use crate::algebra::{Budget, Value};
use crate::eval::Fractions;
use crate::eval::identities::polynomial;
use crate::markup::{Math, math, prose};
use crate::solve::exponential::Exponential;
use crate::solve::problem::at;
use crate::solve::{Attempt, NoFormula, Working, Writer, generating, write};
use crate::syntax::{Expr, Function};

/// With more, the equation of the series would fill the board.
const MOST_STARTS: i64 = 4;

/// `coefficient` / (1 − `base`·z)^`power`
struct PartialFraction {
    coefficient: Value,
    base: Value,
    power: i64,
}

fn z_to_the(exponent: i64) -> Expr {
    Expr::from('z').power(exponent.into())
}

pub(super) fn working(found: &Derivation, function: &Expr) -> Attempt<Working> {
    let problem = found.problem;
    let (writer, budget) = (&problem.writer, problem.budget);
    let first = problem.rule.first();
    let order = found.characteristic.degree() as i64;
    if found.from != first || first < 0 || !(1..=MOST_STARTS).contains(&order) {
        return Err(NoFormula);
    }
    let series = writer.of_series(problem.letter("AGF")?);
    let n = writer.variable;
    let mut working = Working::new("by generating function");
    working.add(
        prose!(
            "Let $#=∑_{#≥#} # z^#$. Multiply the rule by $z^#$, and sum over $#≥#$.",
            series.at('z'),
            n,
            first,
            writer.term(),
            n,
            n,
            n,
            found.linear.holds_from
        ),
        [found.summed_rule(&series)?],
    );
    let fractions = partial_fractions(&found.formula, first, budget);
    let factored = fractions
        .as_ref()
        .ok()
        .and_then(|fractions| factored(function, fractions, budget).ok());
    let spellings = [writer.textbook.generating_function(function)]
        .into_iter()
        .chain(factored);
    let spellings = spellings.map(|function| series.typeset(&function));
    working.add(
        prose!("Solve for $#$.", series.at('z')),
        [Writer::chain(
            [vec![series.at('z')]].into_iter().chain(spellings),
        )],
    );
    let Ok(fractions) = fractions else {
        return Ok(working);
    };
    let mut sum = Expr::from(0);
    for PartialFraction {
        coefficient,
        base,
        power,
    } in &fractions
    {
        let denominator = Expr::from(1) - write::value(base, budget)? * 'z'.into();
        let coefficient = write::value(coefficient, budget)?;
        sum = sum + coefficient * z_to_the(first) / denominator.power((*power).into());
    }
    if fractions.len() > 1 {
        working.add(
            prose!("Take partial fractions."),
            [series.equation(series.at('z'), &sum)],
        );
    }
    let r = found.letter;
    let expansion = if fractions.iter().all(|fraction| fraction.power == 1) {
        math!("1/(1-#z)=∑#^#z^#", r, r, n, n)
    } else {
        let j = problem.letter("jmp")?;
        math!(
            r"1/(1-#z)^{#+1}=∑\binom{#+#}##^#z^#",
            r,
            j,
            n,
            j,
            j,
            r,
            n,
            n
        )
    };
    working.add(
        prose!(
            "Expand with $#$, and read off the coefficient of $z^#$.",
            expansion,
            n
        ),
        [writer.result(&found.formula)],
    );
    Ok(working)
}

impl Derivation<'_> {
    fn summed_rule(&self, series: &Writer) -> Attempt<Vec<Math>> {
        let problem = self.problem;
        let budget = problem.budget;
        let holds_from = self.linear.holds_from;
        // The series of a(n − lag) lacks the terms that the rule never reaches back to.
        let shifted = |lag: i64| {
            let mut rest = Expr::term('z'.into());
            for index in problem.rule.first()..holds_from - lag {
                rest = rest - write::value(&problem.term(index)?, budget)? * z_to_the(index);
            }
            Attempt::Ok(z_to_the(lag) * rest)
        };
        let mut right = Expr::from(0);
        for (coefficient, lag) in self
            .characteristic
            .reversed()
            .coefficients()
            .iter()
            .zip(0..)
            .skip(1)
        {
            right = right + write::value(&coefficient.negated(), budget)? * shifted(lag)?;
        }
        if !self.forcing.0.is_empty() {
            let forcing = self.linear.solved_forcing();
            let annihilator = self.forcing.annihilator(budget)?;
            let term = |index| at(&forcing, index, budget);
            right =
                right + generating::of_terms(&term, holds_from, &annihilator, holds_from, budget)?;
        }
        Ok(Writer::chain([
            series.pieces(&shifted(0)?),
            series.pieces(&right),
        ]))
    }
}

/// The function with its denominator in the factors that its partial fractions have.
fn factored(function: &Expr, fractions: &[PartialFraction], budget: &Budget) -> Attempt<Expr> {
    let mut denominator = Expr::from(1);
    // Of each base, the highest power comes first.
    for of_base in fractions.chunk_by(|one, next| one.base == next.base) {
        let PartialFraction { base, power, .. } = &of_base[0];
        base.as_rational().ok_or(NoFormula)?;
        denominator = denominator
            * (Expr::from(1) - write::value(base, budget)? * 'z'.into()).power((*power).into());
    }
    let product =
        Fractions::of(&(function.clone() * denominator.clone()), budget).ok_or(NoFormula)?;
    let [above, below] = product.in_letter('z')?;
    let (numerator, _) = above.divided(&below, budget)?;
    if fractions.len() < 2 || numerator.common_denominator(budget)? != Value::ONE {
        return Err(NoFormula);
    }
    Ok(write::series(&numerator, 'z', budget)? / denominator)
}

/// Of Σ a(`first` + m) zᵐ. The coefficient of zᵐ in 1/(1 − bz)^(j+1) is C(m + j, j) bᵐ.
fn partial_fractions(formula: &Expr, first: i64, budget: &Budget) -> Attempt<Vec<PartialFraction>> {
    let mut fractions = Vec::new();
    for (base, mut rest) in
        Exponential::of(&formula.substituted('n', &write::n_plus(first)), budget)?.0
    {
        while !rest.is_zero() {
            let j = rest.degree() as i64;
            let binomial = Expr::call(Function::Binomial, [write::n_plus(j), j.into()]);
            let binomial = polynomial(&binomial, budget).ok_or(NoFormula)?;
            let coefficient = rest.leading().over(binomial.leading(), budget)?;
            rest = rest.plus(&binomial.scaled(&coefficient.negated(), budget)?, budget)?;
            fractions.push(PartialFraction {
                coefficient,
                base: base.clone(),
                power: j + 1,
            });
        }
    }
    Ok(fractions)
}
