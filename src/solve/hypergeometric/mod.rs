//! Hypergeometric terms, whose quotient t(n)/t(n − 1) is a rational function: n!, 2ⁿ/(n + 1) and
//! C(2n, n). The methods are those of Petkovšek, Wilf and Zeilberger, *A = B* (1996).
//!
//! | File | Job |
//! |---|---|
//! | [`term`] | one term, in a form that shows which terms are rational multiples of each other |
//! | [`closed`] | sums of terms, and reading them from an expression |
//! | [`spelling`] | writing them with factorials and binomials |
//! | [`rational`] | the rational solutions of a linear equation, on which the next two rest |
//! | [`summation`] | Gosper's algorithm, and harmonic numbers |
//! | [`equation`] | Petkovšek's algorithm, and reduction of order |
//! | [`fitting`] | the constants of a general solution |

mod closed;
mod equation;
mod fitting;
mod rational;
mod spelling;
mod summation;
mod term;

pub(super) use closed::Closed;
pub(super) use equation::{Equation, Solutions};
pub(super) use fitting::fitted;
pub(super) use summation::add_summation;
pub(super) use term::Term;

use std::rc::Rc;

use super::problem::Problem;
use crate::algebra::Budget;
use crate::model::Rule;
use crate::syntax::Expr;

/// With like terms put together, for the indices from `from` on and in letters that the rule does
/// not use. `None` unless it is a sum of hypergeometric terms.
pub(crate) fn simplified(expr: &Expr, from: i64, rule: &Rc<Rule>, budget: &Budget) -> Option<Expr> {
    let closed = Closed::of(expr, budget).ok()?;
    Problem::new(rule, budget).written(&closed, from).ok()
}
