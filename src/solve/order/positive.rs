//! Whether the terms stay positive. Without that, the part that would grow fastest can cancel:
//! T(n) = 4T(n/2) − 3 with T(1) = 1 is constant.

use super::estimate::{Estimate, Sign};
use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::Fractions;
use crate::eval::identities::progression;
use crate::solve::problem::Problem;
use crate::syntax::{Expr, Fold, Form, Function, Operator};

/// How far past the first step a run of positive terms is looked for.
const SEARCHED: [i64; 3] = [0, 8, 64];

fn is_not_negative(value: &Value) -> bool {
    value.is_zero() || Sign::of(value) == Sign::Positive
}

/// Whether its form shows that it is at least 0 for all n from an index on. Symbols and terms count
/// as positive.
pub(super) fn is_nonnegative(expr: &Expr, from: i64, budget: &Budget) -> bool {
    let holds = |part: &Expr| is_nonnegative(part, from, budget);
    if let Some(Ok(sides)) = Fractions::of(expr, budget).map(|fraction| fraction.in_letter('n')) {
        let is_plain = |side: &Polynomial| {
            side.shifted(from, budget)
                .is_ok_and(|side| side.coefficients().iter().all(is_not_negative))
        };
        return sides.iter().all(is_plain);
    }
    match &expr.form {
        Form::Term { .. } => true,
        Form::Chain(first, rest) => {
            let keeps_sign = |operator: &Operator| {
                matches!(
                    operator,
                    Operator::Plus | Operator::Times | Operator::Over | Operator::Mod
                )
            };
            holds(first)
                && rest
                    .iter()
                    .all(|(operator, next)| keeps_sign(operator) && holds(next))
        }
        Form::Power(base, _) => holds(base),
        Form::Call(Function::Abs | Function::Factorial, _) => true,
        Form::Call(Function::Log | Function::Ln | Function::LogToBase, arguments) => arguments
            .iter()
            .all(|number| holds(&(number.clone() - 1.into()))),
        Form::Call(
            Function::Sqrt
            | Function::Floor
            | Function::Ceil
            | Function::Binomial
            | Function::Fib
            | Function::Mod,
            arguments,
        ) => arguments.iter().all(holds),
        Form::Series(series) if series.fold == Fold::Sum => {
            // Its letter counts as a positive symbol, which it is but for a first value 0.
            let starts_at_zero_or_later = progression(&series.low, budget)
                .is_some_and(|low| low.stride >= 0 && low.offset >= 0);
            starts_at_zero_or_later && holds(&series.body)
        }
        _ => false,
    }
}

impl Problem<'_> {
    /// For a rule that adds the `toll` to positive multiples of earlier terms, from `holds_from`
    /// on. No step after an index uses a term before `reach` of that index.
    pub(super) fn stays_positive(
        &self,
        toll: &Expr,
        holds_from: i64,
        reach: &dyn Fn(i64) -> i64,
    ) -> bool {
        let budget = self.budget;
        let all = |first: i64, last: i64, test: &dyn Fn(&Value) -> bool| {
            (first.max(self.rule.base())..=last)
                .all(|index| self.term(index).is_ok_and(|term| test(&term)))
        };
        let adds_something =
            Estimate::of(toll, budget).is_ok_and(|toll| toll.sign == Sign::Positive);
        SEARCHED.iter().any(|further| {
            let last = holds_from - 1 + further;
            let is_enough =
                |term: &Value| Sign::of(term) == Sign::Positive || adds_something && term.is_zero();
            is_nonnegative(toll, last + 1, budget) && all(reach(last), last, &is_enough)
        })
    }
}
