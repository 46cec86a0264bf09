//! Why a view cannot take an input that is well formed.

use crate::algebra::ArithmeticError;
use crate::markup::counted;
use crate::syntax::Diagnostic;

#[derive(Debug, thiserror::Error)]
pub(super) enum InputError {
    #[error("n must be a whole number from {least} to {most}.")]
    BadN { least: usize, most: usize },
    #[error("The values are too large to hold together. Try a smaller n.")]
    TooLargeTogether,
    #[error("The vector cannot be built from this: {0}.")]
    NoVector(ArithmeticError),
    #[error(
        "With these masks n can be at most {most}: the vector may have {}.",
        counted(*.entries, "entry", "entries")
    )]
    MasksTooLong { most: usize, entries: usize },
    #[error("λ must not be 0 here: the layers divide by it.")]
    ZeroLambda,
    #[error("The map must be a polynomial of degree 2 in x, such as 4x(1-x).")]
    NotQuadratic,
    #[error(
        "The fixed point of this map needs the square root of a symbol. Put a number in its place."
    )]
    SymbolicFixedPoint,
    #[error("The map cannot be turned into λx(x+1): {0}.")]
    NoConjugacy(ArithmeticError),
}

impl From<InputError> for Diagnostic {
    fn from(error: InputError) -> Self {
        Self::new(error)
    }
}
