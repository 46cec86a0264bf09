//! A rule with constant coefficients as a homogeneous one, whose far terms repeated squaring gives.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{ATTEMPT_WORK, Method, Way, with_enough_digits};
use crate::algebra::{Budget, ConstantRecursive, MOST_DEGREE, Number, Polynomial, Value};
use crate::eval::value_of;
use crate::model::{Linear, Rule, Sides};
use crate::solve::exponential::Exponential;
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula};
use crate::syntax::{Expr, Form, Operator};

pub(super) struct Squaring {
    sequence: ConstantRecursive,
    /// The index of its first term.
    first: i64,
    modulus: Option<BigInt>,
}

impl Squaring {
    pub(super) fn of(rule: &Rc<Rule>, budget: &Budget) -> Attempt<Self> {
        let problem = Problem::new(rule, budget);
        let (linear, modulus) = match rule.linear() {
            Some(linear) => (linear.clone(), None),
            None => congruence(&problem).map(|(linear, modulus)| (linear, Some(modulus)))?,
        };
        let homogeneous = linear.characteristic(budget).ok_or(NoFormula)?;
        let first = linear.holds_from - homogeneous.degree() as i64;
        // The rule that the forcing term satisfies makes the whole homogeneous.
        let of_forcing = Exponential::of(&linear.solved_forcing(), budget)?.annihilator(budget)?;
        let mut characteristic = homogeneous.times(&of_forcing, budget)?;
        // A leading coefficient that cancels may still be 0 somewhere.
        if characteristic.degree() > MOST_DEGREE || linear.leading.uses('n') {
            return Err(NoFormula);
        }
        let mut starts = (first..)
            .take(characteristic.degree())
            .map(|index| problem.term(index))
            .collect::<Attempt<Vec<Value>>>()?;
        if modulus.is_none() {
            characteristic = without_absent_roots(characteristic, &starts, budget)?;
            starts.truncate(characteristic.degree());
        }
        let sequence = ConstantRecursive::new(&characteristic, starts);
        if modulus.is_some() && !sequence.is_whole() {
            return Err(NoFormula);
        }
        Ok(Self {
            sequence,
            first,
            modulus,
        })
    }

    pub(super) fn way(&self, n: i64) -> Option<Way> {
        let position = u64::try_from(n - self.first).ok()?;
        let budget = &Budget::new(ATTEMPT_WORK);
        let exact = match &self.modulus {
            Some(modulus) => Some(self.sequence.remainder(position, modulus, budget).ok()?),
            None => self.sequence.exact(position, budget).ok(),
        };
        let enclosed = || {
            with_enough_digits(|precision| {
                let enclosure = self.sequence.enclosed(position, precision)?;
                Ok(Number::Approximate(enclosure))
            })
        };
        Some(Way {
            number: exact.map(Number::Exact).or_else(enclosed)?,
            method: Method::Squaring {
                order: self.sequence.order(),
                squarings: position.max(1).ilog2(),
                modulus: self.modulus.clone(),
            },
        })
    }
}

/// The least polynomial that the sequence satisfies: the denominator of its generating function in
/// lowest terms. A large root that does not occur would take up all digits.
fn without_absent_roots(
    characteristic: Polynomial,
    starts: &[Value],
    budget: &Budget,
) -> Attempt<Polynomial> {
    let series = Polynomial::new(starts.to_vec());
    if series.has_symbols() || characteristic.has_symbols() {
        return Ok(characteristic);
    }
    let below = characteristic.reversed();
    let above = series.times(&below, budget)?.truncated(starts.len());
    let (lowest, _) = below.divided(&above.gcd(&below, budget)?, budget)?;
    Ok(lowest.reversed().monic(budget)?)
}

/// For a(n) = (a linear form) mod m: the rule that holds modulo m, and m.
fn congruence(problem: &Problem) -> Attempt<(Linear, BigInt)> {
    let budget = problem.budget;
    let (sides, from) = problem.sole_equation()?;
    let (_, modulus) = as_remainder(&sides.right, budget).ok_or(NoFormula)?;
    if !sides.is_explicit(budget) {
        return Err(NoFormula);
    }
    let unreduced = Sides {
        right: without_remainders(&sides.right, &modulus, budget),
        ..sides
    };
    let order = unreduced.order(budget).ok_or(NoFormula)?;
    let from = from.max(problem.rule.base() + order as i64);
    let linear = Linear::of(&unreduced, from, budget).ok_or(NoFormula)?;
    let characteristic = linear.characteristic(budget).ok_or(NoFormula)?;
    let mut coefficients = characteristic.coefficients().iter();
    if coefficients.any(|coefficient| coefficient.to_integer().is_none()) {
        return Err(NoFormula);
    }
    Ok((linear, modulus))
}

/// The dividend and the modulus, if that is a positive whole number.
fn as_remainder(expr: &Expr, budget: &Budget) -> Option<(Expr, BigInt)> {
    let (dividend, modulus) = expr.as_remainder()?;
    let modulus = value_of(modulus, &[], budget).ok()?.to_integer()?;
    modulus.is_positive().then_some((dividend, modulus))
}

/// A congruent expression. Only a whole multiple of a remainder may lose its `mod`.
fn without_remainders(expr: &Expr, modulus: &BigInt, budget: &Budget) -> Expr {
    if let Some((dividend, own)) = as_remainder(expr, budget)
        && own == *modulus
    {
        return without_remainders(&dividend, modulus, budget);
    }
    let is_fraction = |form: &Form| match form {
        Form::Constant(value) => value.to_integer().is_none(),
        Form::Chain(_, rest) => rest.iter().any(|link| link.0 == Operator::Over),
        Form::Power(..) | Form::Call(..) => true,
        _ => false,
    };
    let is_whole = expr.find(&is_fraction).is_none();
    let Form::Chain(_, rest) = &expr.form else {
        return expr.clone();
    };
    let keeps_congruence = |(operator, _): &(Operator, Expr)| match operator {
        Operator::Plus | Operator::Minus => true,
        Operator::Times => is_whole,
        _ => false,
    };
    if !rest.iter().all(keeps_congruence) {
        return expr.clone();
    }
    expr.map(&mut |part| without_remainders(part, modulus, budget))
}
