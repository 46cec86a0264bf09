//! Complex numbers by their modulus and angle, for the real form of a solution.

use std::cmp::Ordering;

use super::{Attempt, NoFormula, Writer, write};
use crate::algebra::{Budget, Value};
use crate::eval::on_unit_circle;
use crate::markup::{Prose, prose};
use crate::syntax::{Expr, Function};

/// Of a number above the real axis.
#[derive(Clone)]
pub(super) struct Polar {
    pub(super) number: Value,
    pub(super) modulus: Value,
    /// A multiple of π, or else a letter.
    pub(super) angle: Expr,
}

/// The real part and the imaginary part. Symbols count as real.
pub(super) fn parts(number: &Value, budget: &Budget) -> Attempt<[Value; 2]> {
    let conjugate = number.complex_conjugate().ok_or(NoFormula)?;
    let two = Value::integer(2);
    let two_i = two.times(&Value::imaginary_unit(), budget)?;
    Ok([
        number.plus(&conjugate, budget)?.over(&two, budget)?,
        number.minus(&conjugate, budget)?.over(&two_i, budget)?,
    ])
}

impl Polar {
    /// An angle that is no multiple of π/12 takes the next of the `letters`.
    pub(super) fn of(
        number: &Value,
        letters: &mut dyn Iterator<Item = char>,
        budget: &Budget,
    ) -> Attempt<Self> {
        let [_, imaginary] = parts(number, budget)?;
        if number.has_symbols() || imaginary.sign() != Some(Ordering::Greater) {
            return Err(NoFormula);
        }
        let modulus = number
            .squared_modulus(budget)?
            .ok_or(NoFormula)?
            .sqrt(budget)?;
        let direction = number.over(&modulus, budget)?;
        let mut known = None;
        for twelfths in 1..12 {
            let share = Value::integer(twelfths).over(&Value::integer(12), budget)?;
            let angle = share.times(&Value::letter('π'), budget)?;
            if on_unit_circle(&angle, budget)? == direction {
                known = Some(write::value(&angle, budget)?);
            }
        }
        Ok(Self {
            number: number.clone(),
            modulus,
            angle: known
                .or_else(|| letters.next().map(Expr::from))
                .ok_or(NoFormula)?,
        })
    }

    pub(super) fn has_named_angle(&self) -> bool {
        !self.angle.uses('π')
    }

    /// ρᵐ (A cos mθ + B sin mθ)
    pub(super) fn wave(&self, [a, b]: [Expr; 2], m: &Expr, budget: &Budget) -> Attempt<Expr> {
        let of_angle = |function| Expr::call(function, [m.clone() * self.angle.clone()]);
        let size = write::value(&self.modulus, budget)?.power(m.clone());
        Ok(size * (a * of_angle(Function::Cos) + b * of_angle(Function::Sin)))
    }

    /// What the letter for its angle stands for.
    pub(super) fn legend(&self, writer: &Writer) -> Option<Prose> {
        if !self.has_named_angle() {
            return None;
        }
        let budget = writer.textbook.budget;
        let [real, _] = parts(&self.number, budget).ok()?;
        let cosine = writer.number(&real.over(&self.modulus, budget).ok()?);
        Some(prose!(
            r"Here $#=\arccos#$.",
            writer.inline(&self.angle),
            cosine.between('(', ')')
        ))
    }
}
