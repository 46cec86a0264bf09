//! The limit of a formula in n, and its sign for all n from an index on. Both come from its
//! leading summand: once that outweighs the others for good, only finitely many n are left to try.

mod expansion;

use std::cmp::Ordering;

use expansion::{Quotient, Shape, Sum, Summand};

use crate::algebra::{Budget, Value};
use crate::eval::identities::{in_powers, on_progression};
use crate::eval::sign_of;
use crate::syntax::{Expr, Function, Progression};

/// A formula with alternating signs, roots of unity or floors is taken by the remainders of n.
const STRIDES: [i64; 5] = [1, 2, 3, 4, 6];
/// From one of these on, the leading summand must be seen to outweigh the others.
const THRESHOLDS: [i64; 6] = [4, 8, 16, 64, 256, 1024];

#[derive(Clone, Debug)]
pub(crate) enum Limit {
    Finite(Expr),
    /// With the sign of the late terms.
    Infinite(Ordering),
}

/// The sign that a formula has at every n from an index on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Settled {
    pub(crate) sign: Ordering,
    pub(crate) from: i64,
}

/// The formula at `stride` · n + r, for each remainder r.
fn classes(formula: &Expr, stride: i64, budget: &Budget) -> Option<Vec<Quotient>> {
    let formula = in_powers(formula, budget);
    let class = |offset| {
        Quotient::of(
            &on_progression(&formula, Progression { stride, offset }, budget),
            budget,
        )
    };
    (0..stride).map(class).collect()
}

/// One limit for each remainder of n, by the least divisor that gives each class one.
pub(crate) fn limits(formula: &Expr, budget: &Budget) -> Option<Vec<Limit>> {
    STRIDES.into_iter().find_map(|stride| {
        let classes = classes(formula, stride, budget)?;
        classes.iter().map(|class| limit(class, budget)).collect()
    })
}

fn limit(Quotient { above, below }: &Quotient, budget: &Budget) -> Option<Limit> {
    let below = below.leading(budget)?;
    let Some(largest) = above.largest(budget)?.pop() else {
        return Some(Limit::Finite(0.into()));
    };
    let trend = largest.shape.over(&below.shape, budget)?.trend(budget)?;
    if trend.is_lt() {
        return Some(Limit::Finite(0.into()));
    }
    let ratio = above.leading(budget)?.coefficient() / below.coefficient();
    Some(match trend {
        Ordering::Equal => Limit::Finite(ratio),
        _ => Limit::Infinite(sign_of(&ratio, &[], budget).filter(|sign| sign.is_ne())?),
    })
}

/// With like summands put together, and logarithms of products split.
pub(crate) fn collected(formula: &Expr, budget: &Budget) -> Option<Expr> {
    let Quotient { above, below } = Quotient::of(formula, budget)?;
    Some((above.to_expr() / below.to_expr()).with_divisions())
}

/// `None` if the sign keeps changing, or cannot be told.
pub(crate) fn settled(formula: &Expr, budget: &Budget) -> Option<Settled> {
    STRIDES.into_iter().find_map(|stride| {
        let mut all: Option<Settled> = None;
        for Quotient { above, below } in classes(formula, stride, budget)? {
            let [above, below] = [settled_sum(&above, budget)?, settled_sum(&below, budget)?];
            let sign = if below.sign.is_lt() {
                above.sign.reverse()
            } else {
                above.sign
            };
            if all.is_some_and(|all| all.sign != sign) {
                return None;
            }
            let from = above.from.max(below.from) * stride;
            all = Some(Settled {
                sign,
                from: all.map_or(from, |all| all.from.max(from)),
            });
        }
        all
    })
}

/// The least index, down to `first`, from which on the formula always has one of the signs that
/// `admits`. `None` unless it has one for all large n.
pub(crate) fn holds_from(
    formula: &Expr,
    admits: &dyn Fn(Ordering) -> bool,
    first: i64,
    budget: &Budget,
) -> Option<i64> {
    let Settled { sign, from } = settled(formula, budget)?;
    if !admits(sign) {
        return None;
    }
    let holds = |n: i64| sign_of(formula, &[('n', Value::integer(n))], budget).is_some_and(admits);
    Some(
        (first..from)
            .rev()
            .find(|&n| !holds(n))
            .map_or(first, |n| n + 1),
    )
}

fn settled_sum(sum: &Sum, budget: &Budget) -> Option<Settled> {
    if sum.0.is_empty() {
        return Some(Settled {
            sign: Ordering::Equal,
            from: THRESHOLDS[0],
        });
    }
    let leading = sum.leading(budget)?;
    let sign = sign_of(&leading.coefficient(), &[], budget).filter(|sign| sign.is_ne())?;
    let helps = |summand: &Summand| {
        summand.shape.base.sign() == Some(Ordering::Greater)
            && sign_of(&summand.coefficient(), &[], budget) == Some(sign)
    };
    let size = |expr| Expr::call(Function::Abs, [expr]);
    // What the others take from the leading summand, as a share of it.
    let mut share = Expr::from(0);
    let mut shapes = Vec::new();
    for summand in sum.0.iter().filter(|summand| !helps(summand)) {
        let shape = summand.shape.over(&leading.shape, budget)?;
        share = share + size(summand.coefficient() / leading.coefficient()) * size(shape.to_expr());
        shapes.push(shape);
    }
    let excess = share - 1.into();
    let is_outweighed = |&from: &i64| {
        shapes.iter().all(|shape| falls_from(shape, from, budget))
            && sign_of(&excess, &[('n', Value::integer(from))], budget) == Some(Ordering::Less)
    };
    let from = THRESHOLDS.into_iter().find(is_outweighed)?;
    Some(Settled { sign, from })
}

/// Whether the size of a shape that tends to 0 never rises after an index.
fn falls_from(shape: &Shape, from: i64, budget: &Budget) -> bool {
    let ln = |number: Expr| Expr::call(Function::Ln, [number]);
    let power = Expr::from(&shape.power);
    let logarithms = Expr::from(shape.logarithms.max(0));
    // Either bounds the slope of its logarithm, and only falls as n grows.
    let slope = if shape.factorials == 0 && shape.base_against_one(budget) == Some(Ordering::Equal)
    {
        power + logarithms / ln(from.into())
    } else {
        let rising_power = Expr::call(Function::Max, [power, 0.into()]);
        Expr::from(shape.factorials) * ln((from + 1).into())
            + ln(Expr::call(Function::Abs, [Expr::from(&shape.base)]))
            + (rising_power + logarithms / ln(from.into())) / from.into()
    };
    sign_of(&slope, &[], budget).is_some_and(Ordering::is_le)
}

#[cfg(test)]
mod tests;
