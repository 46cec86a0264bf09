//! The vector of any rule that adds and multiplies earlier terms: a sum becomes a concatenation,
//! and a product a Kronecker product.

use std::collections::BTreeMap;

use super::{Factor, Label, Listed, Side, Vector};
use crate::algebra::{ArithmeticError, Result, Symbol};
use crate::eval::TermId;
use crate::markup::Ink;
use crate::model::{Part, Summand, Unfolding};

/// log₂ of the longest vector.
const MOST_LENGTH_BITS: u64 = 4096;

/// The vector of each term that goes into the last. Each coefficient is named by the place of its
/// term in the unfolding's order, since a subscript can be neither negative nor a sequence.
pub(crate) fn vectors(unfolding: &Unfolding) -> Result<BTreeMap<TermId, Vector>> {
    let mut x = BTreeMap::new();
    for (place, term) in unfolding.order.iter().enumerate() {
        let label = Label::new('x', &[place], Ink::Start);
        let vector = match unfolding.starts.get(term) {
            Some(value) => Vector::single(0, label.with(value)),
            None => Step {
                number: unfolding.step_of(term.index.n),
                name: label.name,
                x: &x,
            }
            .sum(&unfolding.steps[term])?,
        };
        x.insert(*term, vector);
    }
    Ok(x)
}

/// The term in whose step a factor of one of those vectors stands, or whose stated value it is.
pub(crate) fn term_of(factor: &Factor, unfolding: &Unfolding) -> TermId {
    let place = factor
        .label()
        .name
        .and_then(|name| name.subscripts().next());
    place.map_or(unfolding.last, |place| unfolding.order[place as usize])
}

struct Step<'a> {
    number: usize,
    name: Option<Symbol>,
    x: &'a BTreeMap<TermId, Vector>,
}

impl Step<'_> {
    fn sum(&self, summands: &[Summand]) -> Result<Vector> {
        let products: Vec<Vector> = summands
            .iter()
            .map(|summand| self.product(&summand.factors))
            .collect::<Result<_>>()?;
        let coefficients = summands.iter().map(|summand| {
            Label {
                name: self.name,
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
            Part::Term(term) => Ok(self.x[term].clone()),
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
