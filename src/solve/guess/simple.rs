//! The patterns that a reader looks for first.

use super::{Guess, Pattern};
use crate::algebra::{Budget, Polynomial, RationalFunction, Result, Value};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Case, Definition, Expr};

/// Of a polynomial, and of a power such as n³.
const MOST_DEGREE: usize = 12;
const HIGHEST_POWER: u32 = 5;

pub(crate) fn differences(terms: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    terms
        .windows(2)
        .map(|pair| pair[1].minus(&pair[0], budget))
        .collect()
}

pub(crate) fn ratios(terms: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    terms
        .windows(2)
        .map(|pair| pair[1].over(&pair[0], budget))
        .collect()
}

struct List<'a> {
    terms: &'a [Value],
    first: i64,
    budget: &'a Budget,
}

/// The one that the most terms confirm, and of equals the first of these kinds.
pub(super) fn guess(terms: &[Value], first: i64, budget: &Budget) -> Option<Guess> {
    let list = List {
        terms,
        first,
        budget,
    };
    let kinds = [
        list.polynomial(),
        list.geometric(),
        list.powers(),
        list.sum_of_earlier(2),
        list.sum_of_earlier(3),
        list.fractions(),
        list.linear_ratios(),
    ];
    // One term in two is no sign of anything.
    let confirmed = kinds
        .into_iter()
        .flatten()
        .filter(|guess| guess.confirming > 0 && terms.len() > 2);
    confirmed.rev().max_by_key(|guess| guess.confirming)
}

/// The polynomial of the least degree that has these values from the index `first` on, by Newton's
/// forward differences.
fn interpolated(values: &[Value], first: i64, budget: &Budget) -> Attempt<Polynomial> {
    // The later values only have to be compared, and long fractions are slow to subtract.
    let mut row = values[..values.len().min(MOST_DEGREE + 2)].to_vec();
    let mut polynomial = Polynomial::default();
    let mut binomial = Polynomial::constant(Value::ONE);
    for degree in 0..=MOST_DEGREE {
        polynomial = polynomial.plus(
            &binomial.scaled(row.first().ok_or(NoFormula)?, budget)?,
            budget,
        )?;
        row = differences(&row, budget)?;
        if row.iter().all(Value::is_zero) {
            let has = |(value, index): (&Value, i64)| {
                polynomial.at(&Value::integer(index), budget).as_ref() == Ok(value)
            };
            return if values.iter().zip(first..).all(has) {
                Ok(polynomial)
            } else {
                Err(NoFormula)
            };
        }
        let next = Polynomial::with_root(&Value::integer(first + degree as i64));
        binomial = binomial
            .times(&next, budget)?
            .scaled(&Value::from(degree + 1).inverse(budget)?, budget)?;
    }
    Err(NoFormula)
}

impl List<'_> {
    /// `fixing` is how many terms it takes to find the rule, and `stated` how many it starts from.
    fn with_rule(
        &self,
        right: Expr,
        stated: usize,
        fixing: usize,
        pattern: Pattern,
    ) -> Attempt<Guess> {
        let confirming = self.terms.len().checked_sub(fixing).ok_or(NoFormula)?;
        let starts = (self.first..).zip(&self.terms[..stated]);
        Ok(Guess {
            rule: Definition::built('a', vec![Case::new(write::earlier(0), right)], starts),
            confirming,
            pattern,
        })
    }

    fn by_differences(&self, polynomial: &Polynomial, fixing: usize) -> Attempt<Guess> {
        let budget = self.budget;
        let difference = polynomial.plus(&polynomial.shifted(-1, budget)?.negated(), budget)?;
        let right = write::earlier(1) + write::polynomial(&difference, 'n', budget)?;
        self.with_rule(right, 1, fixing, Pattern::Polynomial(polynomial.degree()))
    }

    fn polynomial(&self) -> Attempt<Guess> {
        let polynomial = interpolated(self.terms, self.first, self.budget)?;
        self.by_differences(&polynomial, polynomial.degree() + 1)
    }

    fn geometric(&self) -> Attempt<Guess> {
        let mut ratios = ratios(self.terms, self.budget)?;
        ratios.dedup();
        let [ratio] = &ratios[..] else {
            return Err(NoFormula);
        };
        self.with_rule(
            write::value(ratio, self.budget)? * write::earlier(1),
            1,
            2,
            Pattern::Geometric,
        )
    }

    /// The squares or the cubes of whole numbers in a row.
    fn powers(&self) -> Attempt<Guess> {
        let budget = self.budget;
        for exponent in 2..=HIGHEST_POWER {
            let roots: Option<Vec<Value>> = self
                .terms
                .iter()
                .map(|term| term.rational_root(exponent, budget).ok()?)
                .collect();
            let Some(roots) = roots else {
                continue;
            };
            let line = interpolated(&roots, self.first, budget)?;
            if line.degree() == 1 {
                // One term fixes a step of 1, another any other step, and one the exponent.
                let fixing = if *line.leading() == Value::ONE { 2 } else { 3 };
                return self.by_differences(&line.power(exponent as usize, budget)?, fixing);
            }
        }
        Err(NoFormula)
    }

    fn sum_of_earlier(&self, count: usize) -> Attempt<Guess> {
        for window in self.terms.windows(count + 1) {
            let sum = window[..count]
                .iter()
                .try_fold(Value::ZERO, |sum, term| sum.plus(term, self.budget))?;
            if sum != window[count] {
                return Err(NoFormula);
            }
        }
        // One sum that comes out right may be chance.
        if self.terms.len() < count + 2 {
            return Err(NoFormula);
        }
        let right = write::sum((1..=count as i64).map(write::earlier));
        self.with_rule(right, count, count, Pattern::SumOfEarlier(count))
    }

    /// As for the factorials.
    fn linear_ratios(&self) -> Attempt<Guess> {
        let line = interpolated(
            &ratios(self.terms, self.budget)?,
            self.first + 1,
            self.budget,
        )?;
        if line.degree() != 1
            || line
                .coefficients()
                .iter()
                .any(|coefficient| coefficient.to_integer().is_none())
        {
            return Err(NoFormula);
        }
        self.with_rule(
            write::polynomial(&line, 'n', self.budget)? * write::earlier(1),
            1,
            3,
            Pattern::Ratios,
        )
    }

    fn fractions(&self) -> Attempt<Guess> {
        let budget = self.budget;
        let signs: Vec<_> = self.terms.iter().map(Value::sign).collect();
        let alternates = signs.windows(2).all(|pair| pair[0] != pair[1])
            && self.terms[1..].iter().all(|term| !term.is_zero());
        let sign = if alternates {
            Expr::from(-1).power('n'.into())
        } else {
            1.into()
        };
        let mut sides = [Vec::new(), Vec::new()];
        for (term, index) in self.terms.iter().zip(self.first..) {
            let denominator = Value::from(term.common_denominator());
            let numerator = term.times(&denominator, budget)?;
            sides[0].push(if alternates && index % 2 != 0 {
                numerator.negated()
            } else {
                numerator
            });
            sides[1].push(denominator);
        }
        let numerator = interpolated(&sides[0], self.first, budget)?;
        let denominator = interpolated(&sides[1], self.first, budget)?;
        let has_pole = denominator
            .whole_roots(budget)?
            .iter()
            .any(|&root| root >= self.first);
        if has_pole || !alternates && denominator.degree() == 0 {
            return Err(NoFormula);
        }
        let pattern = if denominator.degree() == 0 {
            Pattern::Alternating
        } else {
            Pattern::Fractions
        };
        let quotient = write::rational(
            &RationalFunction::new(&numerator, &denominator, budget)?,
            budget,
        )?;
        // Each term has a numerator and a denominator, which confirm their own polynomials.
        self.with_rule(
            sign * quotient,
            1,
            numerator.degree().max(denominator.degree()) + 1,
            pattern,
        )
    }
}
