//! A far term from the rule's proved formula.

use std::rc::Rc;

use super::{Method, SOLVING_WORK, Way, with_enough_digits};
use crate::algebra::{Budget, Interval, MILLION, Number, Value};
use crate::eval::{Approximate, Evaluator, TermId, value_of};
use crate::model::Rule;
use crate::prove::Extent;
use crate::solve::solve;
use crate::solve::working::harmonic_index;
use crate::syntax::Expr;

/// Less than for intervals, since a fraction of a million digits is slow and says no more.
const EXACT_WORK: u64 = 100 * MILLION;

pub(super) fn way(rule: &Rc<Rule>, n: i64) -> Option<Way> {
    let (solution, extent) = solve(rule, &Budget::new(SOLVING_WORK)).ok()?;
    if solution.from > n || matches!(extent, Extent::EndsAt(last) if last < n) {
        return None;
    }
    let letters = [('n', Value::integer(n))];
    let number = match value_of(&solution.formula, &letters, &Budget::new(EXACT_WORK)) {
        Ok(value) => Number::Exact(value),
        Err(failure) if failure.reason.is_final() => return None,
        Err(_) => {
            let formula = with_terms_for_harmonic_numbers(&solution.formula);
            with_enough_digits(|precision| {
                let harmonic = |term: TermId| {
                    let sum = Interval::harmonic(term.index.n.into(), precision).ok()?;
                    Some(sum.into())
                };
                let domain = Approximate {
                    precision,
                    terms: &harmonic,
                };
                let number = Evaluator::new(&domain, letters.to_vec(), 0).evaluate(&formula);
                number.map_err(|failure| failure.reason)
            })?
        }
    };
    Some(Way {
        method: Method::Formula {
            is_endless: !matches!(extent, Extent::Unknown),
        },
        number,
    })
}

/// A formula has no terms of its own, so they are free to stand for sums that are too long to add.
fn with_terms_for_harmonic_numbers(expr: &Expr) -> Expr {
    match harmonic_index(expr) {
        Some(top) => Expr::term(top.clone()),
        None => expr.map(&mut with_terms_for_harmonic_numbers),
    }
}
