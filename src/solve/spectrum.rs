//! The roots that a solution with constant coefficients is made of.

use crate::algebra::Polynomial;
use crate::syntax::Expr;

/// The roots of the characteristic equation, and the bases of the forcing term.
pub(crate) struct Spectrum {
    /// The letter of the roots.
    pub(crate) letter: char,
    pub(crate) roots: Vec<Roots>,
}

/// One root, or all those of an irreducible factor.
pub(crate) struct Roots {
    /// Monic; `None` where the roots hold a root of symbols.
    pub(crate) factor: Option<Polynomial>,
    /// The root, or else the factor.
    pub(crate) written: Expr,
    pub(crate) is_single: bool,
    /// In the characteristic polynomial; 0 for a base of the forcing term alone.
    pub(crate) multiplicity: usize,
    /// The highest power of n that it has in the solution; `None` if it drops out.
    pub(crate) occurs_with: Option<usize>,
    /// False if the coefficient of that power may be 0 for some of the roots, or of the symbols.
    pub(crate) surely_occurs: bool,
}
