//! A rule for a list of terms. A guess needs terms to spare: the fewer it has, the simpler it must
//! be.

mod linear;
mod simple;

pub(crate) use simple::{differences, ratios};

use crate::algebra::{Budget, Value};
use crate::syntax::Definition;

/// With so many terms beyond those that fix it, any linear rule is taken.
pub(crate) const WELL_CONFIRMED: usize = 4;

pub(crate) struct Guess {
    /// With its starting values.
    pub(crate) rule: Definition,
    /// How many terms it fits beyond those that fix it.
    pub(crate) confirming: usize,
    pub(crate) pattern: Pattern,
}

/// What a reader can see in the terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pattern {
    /// Of this degree.
    Polynomial(usize),
    Geometric,
    /// They are a rational function of the index.
    Ratios,
    /// Of so many terms.
    SumOfEarlier(usize),
    /// A quotient of two polynomials, perhaps with signs that take turns.
    Fractions,
    /// A polynomial with signs that take turns.
    Alternating,
    Linear,
}

/// The terms must be rational.
pub(crate) fn guess(terms: &[Value], first: i64, budget: &Budget) -> Option<Guess> {
    let simple = simple::guess(terms, first, budget);
    if let Some(mut linear) = linear::guess(terms, first, WELL_CONFIRMED, budget) {
        // Both are so well confirmed that they are two spellings of one sequence.
        if let Some(simple) = simple.filter(|simple| simple.confirming >= WELL_CONFIRMED) {
            linear.pattern = simple.pattern;
        }
        return Some(linear);
    }
    let with_small_numbers = (1..WELL_CONFIRMED)
        .rev()
        .find_map(|confirming| linear::guess(terms, first, confirming, budget));
    // The one that more terms confirm, and of equals the simple one.
    with_small_numbers
        .into_iter()
        .chain(simple)
        .max_by_key(|guess| guess.confirming)
}

#[cfg(test)]
mod tests;
