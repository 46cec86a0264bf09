//! The vector of any rule that adds and multiplies earlier terms: a sum becomes a concatenation,
//! and a product a Kronecker product.

use std::collections::BTreeMap;

use super::{Label, Listed, Side, Vector};
use crate::algebra::{ArithmeticError, Result};
use crate::markup::Ink;
use crate::model::{Part, Summand, Unfolding};

/// log₂ of the longest vector.
const MOST_LENGTH_BITS: u64 = 4096;

/// The vector of each term that goes into the last, by its index. A starting value is named by its
/// step, since a subscript cannot be negative.
pub(crate) fn vectors(unfolding: &Unfolding) -> Result<BTreeMap<i64, Vector>> {
    let start = |(&index, value)| {
        (
            index,
            Vector::single(
                0,
                Label::new('x', &[unfolding.step_of(index)], Ink::Start).with(value),
            ),
        )
    };
    let mut x: BTreeMap<i64, Vector> = unfolding.starts.iter().map(start).collect();
    for (&index, summands) in &unfolding.steps {
        let vector = Step {
            number: unfolding.step_of(index),
            x: &x,
        }
        .sum(summands)?;
        x.insert(index, vector);
    }
    Ok(x)
}

struct Step<'a> {
    number: usize,
    x: &'a BTreeMap<i64, Vector>,
}

impl Step<'_> {
    fn sum(&self, summands: &[Summand]) -> Result<Vector> {
        let products: Vec<Vector> = summands
            .iter()
            .map(|summand| self.product(&summand.factors))
            .collect::<Result<_>>()?;
        let coefficients = summands.iter().map(|summand| {
            Label {
                name: None,
                ink: summand.ink,
            }
            .with(&summand.coefficient)
        });
        within_limit(
            Vector::concatenation(products)
                .scaled_blockwise(Listed::of_step(self.number, coefficients)),
        )
    }

    fn product(&self, factors: &[Part]) -> Result<Vector> {
        let Some((first, rest)) = factors.split_first() else {
            return Ok(Vector::ones(1u8));
        };
        rest.iter().try_fold(self.factor(first)?, |left, part| {
            // A sum among the factors belongs to this step, so its colours say most.
            let inks = if matches!(part, Part::Sum(_)) {
                Side::Right
            } else {
                Side::Left
            };
            within_limit(left.kronecker_in_inks_of(inks, &self.factor(part)?))
        })
    }

    fn factor(&self, part: &Part) -> Result<Vector> {
        match part {
            Part::Term(index) => Ok(self.x[index].clone()),
            Part::Sum(summands) => self.sum(summands),
            Part::Power(factors, times) => {
                let base = self.product(factors)?;
                (0..times.ilog2())
                    .rev()
                    .try_fold(base.clone(), |power, digit| {
                        let square = power.kronecker(&power);
                        within_limit(if times >> digit & 1 == 1 {
                            square.kronecker(&base)
                        } else {
                            square
                        })
                    })
            }
        }
    }
}

fn within_limit(vector: Vector) -> Result<Vector> {
    if (vector.length() - 1u8).bits() <= MOST_LENGTH_BITS {
        Ok(vector)
    } else {
        Err(ArithmeticError::TooLarge)
    }
}
