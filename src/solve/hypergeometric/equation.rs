//! Linear equations with rational functions as coefficients.

use std::collections::BTreeMap;

use super::closed::Closed;
use super::rational;
use super::term::{Kernel, Term, factors};
use crate::algebra::{Budget, Polynomial, RationalFunction, Value};
use crate::eval::Fractions;
use crate::model::Linear;
use crate::solve::{Attempt, NoFormula};

/// The most kernels that are tried, whatever their bases.
const MOST_KERNELS: usize = 2000;

/// The left side Σ cₖ(n) a(n − k), by its coefficients. The first and the last are not 0.
#[derive(Clone)]
pub(in crate::solve) struct Equation(pub(in crate::solve) Vec<RationalFunction>);

/// As many solutions as were found.
#[derive(Default)]
pub(in crate::solve) struct Solutions {
    /// Of the equation with 0 on the right.
    pub(in crate::solve) basis: Vec<Closed>,
    pub(in crate::solve) particular: Closed,
}

impl Equation {
    pub(in crate::solve) fn of(linear: &Linear, budget: &Budget) -> Attempt<Self> {
        let function = |coefficient| {
            let fraction = Fractions::of(coefficient, budget).ok_or(NoFormula)?;
            Attempt::Ok(RationalFunction::in_letter(&fraction, 'n', budget)?)
        };
        let mut coefficients = vec![RationalFunction::default(); linear.order() + 1];
        coefficients[0] = function(&linear.leading)?;
        for (&lag, coefficient) in &linear.lags {
            coefficients[lag] = function(coefficient)?.negated();
        }
        if coefficients[0].is_zero() || coefficients[linear.order()].is_zero() {
            return Err(NoFormula);
        }
        Ok(Self(coefficients))
    }

    pub(in crate::solve) fn order(&self) -> usize {
        self.0.len() - 1
    }

    /// The coefficients of the equation for y, if a(n) is y(n) times the term.
    fn for_multiples_of(&self, term: &Term, budget: &Budget) -> Attempt<Vec<RationalFunction>> {
        let times_quotient = |(coefficient, lag): (&RationalFunction, i64)| {
            Ok(coefficient.times(&term.quotient(-lag, budget)?, budget)?)
        };
        self.0.iter().zip(0..).map(times_quotient).collect()
    }

    fn multiples_of(
        &self,
        kernel: &Kernel,
        right: &RationalFunction,
        budget: &Budget,
    ) -> Attempt<rational::Solutions> {
        let unit = Term {
            factor: Value::ONE.into(),
            kernel: kernel.clone(),
        };
        rational::solutions(&self.for_multiples_of(&unit, budget)?, right, budget)
    }

    /// A hypergeometric solution for this right side. It can only be a rational multiple of that.
    pub(super) fn particular(&self, right: &Term, budget: &Budget) -> Attempt<Term> {
        let found = self.multiples_of(&right.kernel, &right.factor, budget)?;
        Ok(Term {
            factor: found.particular.ok_or(NoFormula)?,
            kernel: right.kernel.clone(),
        })
    }

    /// A sum of hypergeometric terms that solves it for this right side.
    pub(in crate::solve) fn particular_sum(
        &self,
        right: &Closed,
        budget: &Budget,
    ) -> Attempt<Closed> {
        let mut sum = Closed::default();
        for part in &right.0 {
            if part.summand.is_some() {
                return Err(NoFormula);
            }
            sum = sum.plus(self.particular(&part.term, budget)?.into(), budget)?;
        }
        Ok(sum)
    }

    /// Independent hypergeometric solutions with 0 on the right, by Petkovšek's algorithm. The
    /// quotient of such a solution takes its numerator from the last coefficient and its
    /// denominator from the first, so there are only finitely many kernels to try.
    pub(in crate::solve) fn hypergeometric_solutions(&self, budget: &Budget) -> Attempt<Vec<Term>> {
        let (coefficients, _) = RationalFunction::cleared(&self.0, budget)?;
        let mut solutions = Vec::new();
        for mut kernel in kernels(&coefficients, budget)? {
            let degrees = kernel
                .classes
                .iter()
                .map(|(class, exponent)| class.degree() as i64 * exponent);
            for base in bases(&coefficients, degrees.sum(), budget)? {
                kernel.base = base;
                let Ok(found) = self.multiples_of(&kernel, &RationalFunction::default(), budget)
                else {
                    continue;
                };
                for factor in found.basis {
                    solutions.push(
                        Term {
                            factor,
                            kernel: kernel.clone(),
                        }
                        .primitive(budget)?,
                    );
                }
                if solutions.len() == self.order() {
                    return Ok(solutions);
                }
            }
        }
        Ok(solutions)
    }

    /// With a(n) = h(n) s(n) for a solution h: the equation for s(n) − s(n − 1). Its right side is
    /// that of this one over h.
    pub(in crate::solve) fn reduced(&self, solution: &Term, budget: &Budget) -> Attempt<Self> {
        let weights = self.for_multiples_of(solution, budget)?;
        let mut sum = RationalFunction::default();
        let mut coefficients = Vec::new();
        for weight in &weights[..self.order()] {
            sum = sum.plus(weight, budget)?;
            coefficients.push(sum.clone());
        }
        Ok(Self(coefficients))
    }

    /// All solutions, by reduction of order down to 0.
    pub(in crate::solve) fn by_reduction(
        &self,
        right: &Closed,
        budget: &Budget,
    ) -> Attempt<Solutions> {
        if self.order() == 0 {
            return Ok(Solutions {
                basis: Vec::new(),
                particular: right.over(&self.0[0].clone().into(), budget)?,
            });
        }
        let solution = self
            .hypergeometric_solutions(budget)?
            .into_iter()
            .next()
            .ok_or(NoFormula)?;
        let reduced = self.reduced(&solution, budget)?;
        reduced
            .by_reduction(&right.over(&solution, budget)?, budget)?
            .lifted(&solution, budget)
    }
}

impl Solutions {
    /// From those of the equation that [`Equation::reduced`] makes with this solution.
    pub(in crate::solve) fn lifted(&self, solution: &Term, budget: &Budget) -> Attempt<Self> {
        let solution = Closed::from(solution.clone());
        let lift = |difference: &Closed| solution.times(&difference.summed(budget)?, budget);
        let mut basis = vec![solution.clone()];
        for difference in &self.basis {
            basis.push(lift(difference)?);
        }
        Ok(Self {
            basis,
            particular: lift(&self.particular)?,
        })
    }
}

/// With the base 1, the simplest first.
fn kernels(coefficients: &[Polynomial], budget: &Budget) -> Attempt<Vec<Kernel>> {
    // How often each class divides the first coefficient, and how often the last.
    let mut counts: BTreeMap<Polynomial, [i64; 2]> = BTreeMap::new();
    for (side, position) in [0, coefficients.len() - 1].into_iter().enumerate() {
        for factor in factors(&coefficients[position], budget)? {
            counts.entry(factor.class).or_default()[side] += factor.multiplicity;
        }
    }
    let mut kernels = vec![Kernel::of_power(Value::ONE)];
    for (class, [below, above]) in counts {
        let mut longer = Vec::new();
        for exponent in -below..=above {
            for kernel in &kernels {
                let mut kernel = kernel.clone();
                kernel.add_class(class.clone(), exponent);
                longer.push(kernel);
            }
        }
        if longer.len() > MOST_KERNELS {
            return Err(NoFormula);
        }
        kernels = longer;
    }
    tiny_sort::stable::sort_by_key(&mut kernels, |kernel| {
        kernel
            .classes
            .values()
            .map(|exponent| exponent.abs())
            .sum::<i64>()
    });
    Ok(kernels)
}

/// The z for which a quotient like z·n^`degree` makes the highest powers of n in the equation
/// cancel. Only those are found that need no more than a square root.
fn bases(coefficients: &[Polynomial], degree: i64, budget: &Budget) -> Attempt<Vec<Value>> {
    let size = |lag: usize| {
        (!coefficients[lag].is_zero())
            .then(|| coefficients[lag].degree() as i64 - degree * lag as i64)
    };
    let largest = (0..coefficients.len()).filter_map(size).max();
    let leading = |lag: usize| {
        if size(lag) == largest {
            coefficients[lag].leading().clone()
        } else {
            Value::ZERO
        }
    };
    let equation = Polynomial::new((0..coefficients.len()).map(leading).collect())
        .reversed()
        .monic(budget)?;
    if equation.degree() == 0 {
        return Ok(Vec::new());
    }
    if !equation.is_rational() {
        return Ok(equation.radical_roots(budget).unwrap_or_default());
    }
    let factors = equation.factors(budget)?;
    let roots = factors
        .iter()
        .flat_map(|(factor, _)| factor.radical_roots(budget).unwrap_or_default());
    Ok(roots.collect())
}
