//! What a solver returns.

use super::spectrum::Spectrum;
use super::working::{Working, Writer};
use crate::markup::{Math, Prose};
use crate::syntax::Expr;

pub(crate) struct Solution {
    /// In the letter n.
    pub(crate) formula: Expr,
    /// The index from which it holds.
    pub(crate) from: i64,
    /// The same as an equation for a reader, which may have cosines, Hₙ, or a case for each
    /// remainder.
    pub(crate) shown: Vec<Math>,
    /// The right sides of that equation. Of p cases, the r-th gives the term at pn + r.
    pub(super) cases: Vec<Expr>,
    /// What the signs in that equation stand for.
    pub(crate) legend: Vec<Prose>,
    /// What must not be 0, where there are symbols.
    pub(crate) excluded: Vec<Expr>,
    pub(crate) general: Option<General>,
    /// In the letter z.
    pub(crate) generating_function: Option<Expr>,
    /// Where the coefficients are constant.
    pub(crate) spectrum: Option<Spectrum>,
    pub(crate) working: Working,
    /// The other ways that a course teaches.
    pub(crate) alternatives: Vec<Working>,
}

/// Every solution of a linear rule, whatever its starting values.
pub(crate) struct General {
    /// In n and in the constants C₁, C₂, …
    pub(crate) formula: Expr,
    pub(crate) from: i64,
    pub(crate) shown: Vec<Math>,
}

/// What is known of a rule without a formula.
#[derive(Debug, Default)]
pub(crate) struct Unsolved {
    /// A sentence for each method that was tried.
    pub(crate) tried: Vec<Prose>,
    pub(crate) generating_function: Option<Expr>,
}

impl Solution {
    pub(super) fn new(formula: Expr, from: i64, working: Working, writer: &Writer) -> Self {
        Self {
            shown: writer.result(&formula),
            cases: vec![formula.clone()],
            legend: writer.legend(&formula),
            formula,
            from,
            excluded: Vec::new(),
            general: None,
            generating_function: None,
            spectrum: None,
            working,
            alternatives: Vec::new(),
        }
    }
}
