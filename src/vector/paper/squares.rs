//! Equation (1) and the hypothesis. The steps are the layers of that equation.

use crate::algebra::{Budget, Result, Value};
use crate::markup::Ink;
use crate::model::{Squares, fields};
use crate::vector::{Label, Side, Vector};

/// The factors λ.
pub(crate) const LAMBDA_STEP: usize = 0;
/// The factors x − 1.
pub(crate) const LEAF_STEP: usize = 1;

/// The corrections by **l**ᵢ.
pub(crate) fn correction_step(i: usize) -> usize {
    LEAF_STEP + i
}

pub(crate) struct SquaresVectors {
    /// **s**₁, **s**₂, …, with each entry in the ink of its lowest binary digit.
    pub(crate) levels: Vec<Vector>,
    /// The same, with the copies of the last step in turns of two inks, and its correction in a
    /// third.
    pub(crate) levels_by_copy: Vec<Vector>,
    /// **s**′: the Kronecker product of one level for each field of digits, with a λ between any
    /// two.
    pub(crate) product: Vector,
}

/// **s**₁ = (x − 1, 1), and **s**ᵢ₊₁ = λ (**s**ᵢ × **s**ᵢ) **l**ᵢ.
pub(crate) fn squares(inputs: &Squares, budget: &Budget) -> Result<SquaresVectors> {
    let lambda = || Label::default().with(&inputs.lambda);
    let first = Label::unnamed(Ink::Primary).with(&inputs.x.minus(&Value::ONE, budget)?);
    let start = Vector::concatenation([
        Vector::single(LEAF_STEP, first),
        Vector::ones(1u8).inked(Ink::Alternate),
    ]);
    let mut levels = vec![start.clone()];
    let mut levels_by_copy = vec![start];
    for i in 1..=inputs.digits.ilog2() as usize {
        let s = levels[i - 1].clone();
        let square = |inks, ink| {
            let (front, last) = s.kronecker_in_inks_of(inks, &s).split_last();
            let front = front.map(|front| front.scaled(LAMBDA_STEP, lambda()));
            // λ may be a sum, by which one cannot divide. So λ·λ⁻¹ stands as the 1 that it is.
            let last = last.scaled(
                correction_step(i),
                Label { name: None, ink }.with(&Value::ONE),
            );
            Vector::concatenation(front.into_iter().chain([last]))
        };
        levels.push(square(Side::Right, None));
        levels_by_copy.push(square(Side::Left, Some(Ink::Secondary)));
    }
    let factors = fields(inputs.digits)
        .rev()
        .map(|field| levels[field.level].clone());
    let product = factors.reduce(|high, low| {
        high.kronecker_in_inks_of(Side::Right, &low)
            .scaled(LAMBDA_STEP, lambda())
    });
    Ok(SquaresVectors {
        product: product.unwrap_or_else(|| Vector::ones(1u8)),
        levels,
        levels_by_copy,
    })
}
