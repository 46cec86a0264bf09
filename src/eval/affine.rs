//! Numbers of the form slope · x + offset, where x is a term that is not yet known. Both sides of
//! an implicit rule are computed in these, and that solves it.

use super::error::Undefined;
use super::evaluator::{Computed, Domain};
use super::term::TermId;
use crate::algebra::{Budget, Value};
use crate::syntax::{Function, Operator, Span};

pub(crate) struct InUnknown<'a, D> {
    pub(crate) inner: &'a D,
    /// Which term x is.
    pub(crate) unknown: TermId,
}

/// A part that is missing is not 0 but absent, so that it leaves no entry in a vector.
#[derive(Clone)]
pub(crate) struct Affine<N> {
    pub(crate) slope: Option<N>,
    pub(crate) offset: Option<N>,
}

impl<D: Domain> InUnknown<'_, D> {
    fn known(&self, number: Affine<D::Number>) -> Computed<D::Number> {
        number
            .offset
            .filter(|_| number.slope.is_none())
            .ok_or(Undefined::NotLinear)
    }
}

fn without_unknown<N>(offset: N) -> Affine<N> {
    Affine {
        slope: None,
        offset: Some(offset),
    }
}

impl<N> Affine<N> {
    fn map(self, change: impl Fn(N) -> Computed<N>) -> Computed<Self> {
        Ok(Self {
            slope: self.slope.map(&change).transpose()?,
            offset: self.offset.map(&change).transpose()?,
        })
    }
}

impl<D: Domain> Domain for InUnknown<'_, D> {
    type Number = Affine<D::Number>;

    fn budget(&self) -> &Budget {
        self.inner.budget()
    }

    fn constant(&self, value: Value) -> Self::Number {
        without_unknown(self.inner.constant(value))
    }

    fn exact(&self, number: Self::Number) -> Computed<Value> {
        self.inner.exact(self.known(number)?)
    }

    fn term(&self, term: TermId, span: Span) -> Computed<Self::Number> {
        if term == self.unknown {
            return Ok(Affine {
                slope: Some(self.inner.constant(Value::ONE)),
                offset: None,
            });
        }
        self.inner.term(term, span).map(without_unknown)
    }

    fn operate(
        &self,
        operator: Operator,
        left: Self::Number,
        right: Self::Number,
    ) -> Computed<Self::Number> {
        let inner = self.inner;
        match operator {
            Operator::Plus => self.sum(vec![left, right]),
            Operator::Minus => self.sum(vec![left, self.negate(right)?]),
            Operator::Times if right.slope.is_some() => {
                let left = self.known(left)?;
                right.map(|part| inner.operate(operator, left.clone(), part))
            }
            Operator::Times | Operator::Over => {
                let right = self.known(right)?;
                left.map(|part| inner.operate(operator, part, right.clone()))
            }
            _ => inner
                .operate(operator, self.known(left)?, self.known(right)?)
                .map(without_unknown),
        }
    }

    fn power(&self, base: Self::Number, exponent: Self::Number) -> Computed<Self::Number> {
        self.inner
            .power(self.known(base)?, self.known(exponent)?)
            .map(without_unknown)
    }

    fn call(&self, function: Function, arguments: Vec<Self::Number>) -> Computed<Self::Number> {
        let arguments = arguments
            .into_iter()
            .map(|argument| self.known(argument))
            .collect::<Computed<_>>()?;
        self.inner.call(function, arguments).map(without_unknown)
    }

    fn sum(&self, summands: Vec<Self::Number>) -> Computed<Self::Number> {
        if summands.is_empty() {
            return Ok(self.constant(Value::ZERO));
        }
        let (slopes, offsets): (Vec<_>, Vec<_>) = summands
            .into_iter()
            .map(|summand| (summand.slope, summand.offset))
            .unzip();
        let sum = |parts: Vec<Option<D::Number>>| {
            let parts: Vec<D::Number> = parts.into_iter().flatten().collect();
            (!parts.is_empty())
                .then(|| self.inner.sum(parts))
                .transpose()
        };
        Ok(Affine {
            slope: sum(slopes)?,
            offset: sum(offsets)?,
        })
    }
}
