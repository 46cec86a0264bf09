//! Sums of hypergeometric terms, each perhaps times one sum that has no closed form, such as Hₙ.

use super::term::{Kernel, Term};
use crate::algebra::{Budget, RationalFunction, Value};
use crate::eval::identities::{in_powers, progression};
use crate::eval::{Fractions, value_of};
use crate::solve::exponential::Exponential;
use crate::solve::problem::at;
use crate::solve::{Attempt, NoFormula};
use crate::syntax::{Expr, Fold, Form, Function, Operator, Series};

const MOST_PARTS: usize = 24;

#[derive(Clone)]
pub(super) struct Part {
    pub(super) term: Term,
    /// The term is multiplied by the sum of this one, from its first index up to n. It is
    /// primitive.
    pub(super) summand: Option<Term>,
}

/// No two parts can be put together.
#[derive(Clone, Default)]
pub(in crate::solve) struct Closed(pub(super) Vec<Part>);

impl From<Term> for Closed {
    fn from(term: Term) -> Self {
        if term.factor.is_zero() {
            return Self::default();
        }
        Self(vec![Part {
            term,
            summand: None,
        }])
    }
}

impl From<Value> for Closed {
    fn from(constant: Value) -> Self {
        Term::from(RationalFunction::from(constant)).into()
    }
}

impl Closed {
    pub(in crate::solve) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(in crate::solve) fn as_term(&self) -> Attempt<&Term> {
        match &self.0[..] {
            [
                Part {
                    term,
                    summand: None,
                },
            ] => Ok(term),
            _ => Err(NoFormula),
        }
    }

    pub(super) fn add(&mut self, part: Part, budget: &Budget) -> Attempt<()> {
        let is_alike = |known: &&mut Part| {
            known.term.kernel == part.term.kernel && known.summand == part.summand
        };
        match self.0.iter_mut().find(is_alike) {
            Some(known) => known.term.factor = known.term.factor.plus(&part.term.factor, budget)?,
            None => self.0.push(part),
        }
        self.0.retain(|part| !part.term.factor.is_zero());
        if self.0.len() > MOST_PARTS {
            return Err(NoFormula);
        }
        Ok(())
    }

    pub(super) fn plus(mut self, other: Self, budget: &Budget) -> Attempt<Self> {
        for part in other.0 {
            self.add(part, budget)?;
        }
        Ok(self)
    }

    pub(super) fn negated(mut self) -> Self {
        for part in &mut self.0 {
            part.term.factor = part.term.factor.negated();
        }
        self
    }

    pub(in crate::solve) fn times(&self, other: &Self, budget: &Budget) -> Attempt<Self> {
        let mut product = Self::default();
        for own in &self.0 {
            for theirs in &other.0 {
                if own.summand.is_some() && theirs.summand.is_some() {
                    return Err(NoFormula);
                }
                let part = Part {
                    term: own.term.times(&theirs.term, budget)?,
                    summand: own.summand.clone().or_else(|| theirs.summand.clone()),
                };
                product.add(part, budget)?;
            }
        }
        Ok(product)
    }

    pub(in crate::solve) fn over(&self, divisor: &Term, budget: &Budget) -> Attempt<Self> {
        self.times(&divisor.inverse(budget)?.into(), budget)
    }

    /// At n + `by`.
    pub(super) fn shifted(&self, by: i64, budget: &Budget) -> Attempt<Self> {
        let mut shifted = Self::default();
        for Part { term, summand } in &self.0 {
            let term = term.shifted(by, budget)?;
            shifted.add(
                Part {
                    term: term.clone(),
                    summand: summand.clone(),
                },
                budget,
            )?;
            let Some(summand) = summand else {
                continue;
            };
            // The sum gains or loses the summands between its two ends.
            for step in by.min(0) + 1..=by.max(0) {
                let between = Self::from(term.times(&summand.shifted(step, budget)?, budget)?);
                shifted = shifted.plus(if by < 0 { between.negated() } else { between }, budget)?;
            }
        }
        Ok(shifted)
    }

    /// From this index on it has a value.
    pub(super) fn first_index(&self, budget: &Budget) -> Attempt<i64> {
        let mut first = 0;
        for part in &self.0 {
            for term in [&part.term].into_iter().chain(&part.summand) {
                first = first.max(term.first_index(budget)?);
            }
        }
        Ok(first)
    }

    /// It equals the expression for all large n.
    pub(in crate::solve) fn of(expr: &Expr, budget: &Budget) -> Attempt<Self> {
        let of = |part: &Expr| Self::of(part, budget);
        if let Some(fraction) = Fractions::of(expr, budget)
            && let Ok(function) = RationalFunction::in_letter(&fraction, 'n', budget)
        {
            return Ok(Term::from(function).into());
        }
        if let Ok(Exponential(powers)) = Exponential::of(expr, budget) {
            let parts = powers.into_iter().map(|(base, factor)| Part {
                term: Term {
                    factor: factor.into(),
                    kernel: Kernel::of_power(base),
                },
                summand: None,
            });
            return Ok(Self(parts.collect()));
        }
        match &expr.form {
            Form::Negative(inner) => Ok(of(inner)?.negated()),
            Form::Chain(first, rest) => {
                rest.iter()
                    .try_fold(of(first)?, |left, (operator, right)| match operator {
                        Operator::Plus => left.plus(of(right)?, budget),
                        Operator::Minus => left.plus(of(right)?.negated(), budget),
                        Operator::Times => left.times(&of(right)?, budget),
                        Operator::Over => left.over(of(right)?.as_term()?, budget),
                        _ => Err(NoFormula),
                    })
            }
            Form::Power(base, exponent) => {
                let exponent: i8 = value_of(exponent, &[], budget)?
                    .to_whole()
                    .ok_or(NoFormula)?;
                of(base)?.power(exponent, budget)
            }
            Form::Call(Function::Factorial, arguments) => Self::of_factorial(&arguments[0], budget),
            Form::Call(Function::Binomial, arguments) => {
                let [top, bottom] = [&arguments[0], &arguments[1]];
                let below = Self::of_factorial(bottom, budget)?.times(
                    &Self::of_factorial(&(top.clone() - bottom.clone()), budget)?,
                    budget,
                )?;
                Self::of_factorial(top, budget)?.over(below.as_term()?, budget)
            }
            Form::Call(Function::DoubleFactorial, _) => {
                let rewritten = in_powers(expr, budget);
                if rewritten.has_call(Function::DoubleFactorial) {
                    return Err(NoFormula);
                }
                of(&rewritten)
            }
            Form::Series(series) => Self::of_series(expr, series, budget),
            _ => Err(NoFormula),
        }
    }

    fn power(self, exponent: i8, budget: &Budget) -> Attempt<Self> {
        let base = if exponent < 0 {
            self.as_term()?.inverse(budget)?.into()
        } else {
            self
        };
        (0..exponent.unsigned_abs()).try_fold(Value::ONE.into(), |power: Self, _| {
            power.times(&base, budget)
        })
    }

    fn of_factorial(top: &Expr, budget: &Budget) -> Attempt<Self> {
        let line = progression(top, budget).ok_or(NoFormula)?;
        if line.stride == 0 {
            let factorial = Expr::call(Function::Factorial, [line.offset.into()]);
            return Ok(value_of(&factorial, &[], budget)?.into());
        }
        Ok(Term::factorial(line.stride, line.offset, budget)?.into())
    }

    /// A sum or a product from a number up to n + c, whose operands have no n.
    fn of_series(expr: &Expr, series: &Series, budget: &Budget) -> Attempt<Self> {
        let [low, high] = [&series.low, &series.high].map(|limit| progression(limit, budget));
        let (low, high) = low.zip(high).ok_or(NoFormula)?;
        if low.stride != 0 || high.stride != 1 || series.body.find_free('n').is_some() {
            return Err(NoFormula);
        }
        let body = Self::of(
            &series.body.substituted(series.variable, &'n'.into()),
            budget,
        )?;
        let indefinite = match series.fold {
            Fold::Sum => body.summed(budget)?,
            Fold::Product => Term::with_ratio(body.as_term()?, budget)?.into(),
            Fold::Min | Fold::Max => return Err(NoFormula),
        };
        // That leaves a constant open, which one value fixes.
        let indefinite = indefinite.shifted(high.offset, budget)?;
        let index = indefinite
            .first_index(budget)?
            .max(body.first_index(budget)?)
            .max(low.offset)
            + high.offset.abs();
        let wanted = at(expr, index, budget)?;
        let found = at(&indefinite.written(index, budget)?, index, budget)?;
        if series.fold == Fold::Sum {
            return indefinite.plus(wanted.minus(&found, budget)?.into(), budget);
        }
        indefinite.times(&wanted.over(&found, budget)?.into(), budget)
    }
}
