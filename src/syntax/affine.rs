//! Expressions of degree at most 1, which is what the indices of most terms are. The grammar needs
//! to know of two terms which is the later one, and how a list with dots goes on.

use super::{Expr, Form, Operator};
use crate::algebra::{Budget, Symbol, Value};

/// The index `stride` · n + `offset`. Of two, the greater is the later for large n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Progression {
    pub(crate) stride: i64,
    pub(crate) offset: i64,
}

impl Progression {
    /// Of a value in which `letter` is the only symbol.
    pub(crate) fn of(value: &Value, letter: char) -> Option<Self> {
        let coefficients = value.coefficients_in(Symbol::new(letter, &[]), 1)?;
        let whole = |at: usize| coefficients[at].to_whole::<i32>().map(i64::from);
        Some(Self {
            stride: whole(1)?,
            offset: whole(0)?,
        })
    }
}

impl Expr {
    /// With a symbol for each letter; `None` unless it is a sum of their multiples and a number.
    pub(super) fn affine(&self, budget: &Budget) -> Option<Value> {
        match &self.form {
            Form::Constant(value) => Some(value.clone()),
            Form::Symbol(letter, subscripts) if subscripts.is_empty() => {
                Some(Value::letter(*letter))
            }
            Form::Negative(inner) => Some(inner.affine(budget)?.negated()),
            Form::Chain(first, rest) => {
                let mut left = first.affine(budget)?;
                for (operator, operand) in rest {
                    let right = operand.affine(budget)?;
                    let result = match operator {
                        Operator::Plus => left.plus(&right, budget),
                        Operator::Minus => left.minus(&right, budget),
                        Operator::Times if !(left.has_symbols() && right.has_symbols()) => {
                            left.times(&right, budget)
                        }
                        Operator::Over if !right.has_symbols() => left.over(&right, budget),
                        _ => return None,
                    };
                    left = result.ok()?;
                }
                Some(left)
            }
            _ => None,
        }
    }

    /// In its first letter, whichever that is.
    pub(super) fn progression(&self, budget: &Budget) -> Option<Progression> {
        let letter = self.free_letters().first().copied().unwrap_or('n');
        Progression::of(&self.affine(budget)?, letter)
    }

    pub(super) fn whole_number(&self, budget: &Budget) -> Option<i64> {
        self.affine(budget)?.to_whole::<i32>().map(i64::from)
    }

    /// See [`super::Case::index_letters`]. A letter may come several times.
    pub(super) fn index_letters(&self) -> Vec<char> {
        match &self.form {
            Form::Term { indices, .. } => indices.iter().flat_map(Self::free_letters).collect(),
            Form::Series(series) if series.body.has_term() => {
                let mut inner = series.body.index_letters();
                inner.retain(|&letter| letter != series.variable);
                [series.high.free_letters(), series.low.free_letters(), inner].concat()
            }
            _ => self
                .operands()
                .into_iter()
                .flat_map(Self::index_letters)
                .collect(),
        }
    }
}
