//! The third route: the sums of S. Kazenas, *The Hadamard product and recursively defined
//! sequences*, as they are printed. An `index` counts from 0, so it is the paper's j − 1.

mod bracket;
mod chains;
mod fibonacci;
mod history;
pub(crate) mod kappa;
mod kronecker;
mod lemma;
pub(crate) mod quadratic;
pub(crate) mod remark;
mod runs;
pub(crate) mod squares;
mod word;

use num_bigint::BigUint;

pub(crate) use bracket::bracket;
pub(crate) use chains::SumOverChains;
pub(crate) use fibonacci::SumOverWords;
pub(crate) use history::SumOverSubsets;
pub(crate) use kronecker::SumOverBrackets;
pub(crate) use lemma::SumOfBands;
pub(crate) use quadratic::SumOverPaths;
pub(crate) use squares::SumOverDigits;

use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Result, Value};

pub(crate) trait ClosedForm {
    /// Lists the terms. There must be few enough to count in 32 bits.
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()>;

    /// One term, of however many.
    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value>;
}

#[cfg(test)]
mod tests;
