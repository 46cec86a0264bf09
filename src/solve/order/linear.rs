//! The order of a linear rule: from its formula, or where it only adds, from its positive root.

use std::cmp::Ordering;

use super::estimate::{Estimate, Sign};
use super::exponent::positive_root;
use super::positive::is_nonnegative;
use super::scale::Order;
use super::{Constant, OrderOfGrowth, bracketed};
use crate::algebra::Polynomial;
use crate::eval::identities::polynomial;
use crate::eval::{sign_of, value_of};
use crate::markup::{math, prose};
use crate::model::Linear;
use crate::solve::growth::{Lead, all_roots, growth};
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Solution, Spectrum, Working, Writer, write};
use crate::syntax::Expr;

pub(super) fn order(problem: &Problem, solution: Option<&Solution>) -> Attempt<OrderOfGrowth> {
    let by_root = || by_positive_root(problem, problem.rule.linear().ok_or(NoFormula)?);
    let by_formula = || by_formula(problem, solution.ok_or(NoFormula)?);
    if problem.rule.bounds().is_empty() {
        return by_formula().or_else(|_| by_root());
    }
    if !only_adds(problem) {
        return Err(problem.give_up(prose!(
            "A bound on each step bounds the terms only if the rule adds positive multiples of earlier ones."
        )));
    }
    by_root().or_else(|_| by_formula())
}

/// Whether larger earlier terms make a larger term.
fn only_adds(problem: &Problem) -> bool {
    let budget = problem.budget;
    match problem.rule.linear() {
        Some(linear) => linear
            .lags
            .keys()
            .all(|&lag| is_nonnegative(&linear.coefficient(lag), linear.holds_from, budget)),
        None => problem.sole_equation().is_ok_and(|(sides, from)| {
            sides.is_explicit(budget) && is_nonnegative(&sides.right, from, budget)
        }),
    }
}

fn by_formula(problem: &Problem, solution: &Solution) -> Attempt<OrderOfGrowth> {
    let (order, constant) = match Estimate::of(&solution.formula, problem.budget) {
        Ok(estimate) if estimate.sign != Sign::Unknown => (estimate.order, None),
        _ => by_largest_root(problem, solution.spectrum.as_ref().ok_or(NoFormula)?)?,
    };
    let mut working = Working::new("from the formula");
    working.add(prose!("Start from the formula."), [solution.shown.clone()]);
    let last = prose!("Keep the part that grows fastest, without its constant factor.");
    problem.concluded(&order, constant, prose!("from the formula"), last, working)
}

/// For a formula with a sum over roots.
fn by_largest_root(problem: &Problem, spectrum: &Spectrum) -> Attempt<(Order, Option<Constant>)> {
    let budget = problem.budget;
    let all = all_roots(&spectrum.roots, budget).ok_or(NoFormula)?;
    let growth = growth(&all, budget)
        .filter(|growth| growth.lead == Lead::Alone)
        .ok_or(NoFormula)?;
    let power = Order::of_level(0, (growth.power as i64).into());
    if let Some(root) = growth.root.exact() {
        let size = if root.sign().ok_or(NoFormula)?.is_lt() {
            root.negated()
        } else {
            root
        };
        return Ok((
            Order {
                base: write::value(&size, budget)?,
                ..power
            },
            None,
        ));
    }
    let letter = problem.letter("ρα")?;
    Ok((
        Order {
            base: letter.into(),
            ..power
        },
        Some(Constant {
            letter,
            disc: growth.size,
        }),
    ))
}

/// With constant coefficients that are not negative, no root is larger than the positive one, by
/// the theorem of Perron and Frobenius.
fn by_positive_root(problem: &Problem, linear: &Linear) -> Attempt<OrderOfGrowth> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let characteristic = linear
        .characteristic(budget)
        .filter(|equation| equation.degree() > 0 && !equation.has_symbols());
    let characteristic = characteristic.ok_or(NoFormula)?;
    if !only_adds(problem) {
        return Err(NoFormula);
    }
    let letter = problem.letter("ρα")?;
    let root = positive_root(&characteristic, letter, budget)?;
    let free = Order::exponential(root.expr.clone());
    let mut working = Working::new("by the largest root");
    let equation = write::polynomial(&characteristic.cleared(budget)?, letter, budget)?;
    let value = match root.constant {
        Some(constant) => vec![math!(
            "##",
            letter,
            constant.disc.decimal().ok_or(NoFormula)?
        )],
        None => writer.equation(math!("#", letter), &root.expr),
    };
    working.add(
        prose!("No coefficient is negative, so the positive root of the characteristic equation is its largest."),
        [Writer::side_by_side([writer.equal_to_zero(&equation), value])],
    );

    let forcing = linear.solved_forcing();
    let mut forced = None;
    if !polynomial(&forcing, budget).is_some_and(|forcing| forcing.is_zero()) {
        let added = Estimate::of(&forcing, budget)
            .ok()
            .filter(|added| added.sign.is_fixed())
            .ok_or(NoFormula)?;
        let comparison = prose!(
            "Compare what each step adds with $#^#$.",
            letter,
            writer.variable
        );
        working.add(
            comparison,
            [Writer::chain([
                writer.pieces(&forcing),
                vec![bracketed('Θ', &added.order, writer)],
            ])],
        );
        forced = match against_root(&added.order, &characteristic, problem)? {
            Ordering::Greater => Some((
                added.order,
                prose!("That grows faster, so the last step holds most of the sum."),
            )),
            Ordering::Equal => {
                let sum = added.order.over(&free, budget).summed(budget)?;
                sum.map(|sum| {
                    (
                        sum.times(&free, budget),
                        prose!("The base is the same, so the steps add up."),
                    )
                })
            }
            Ordering::Less => None,
        };
    }
    let reason = prose!("by the largest root");
    if let Some((order, last)) = forced {
        return problem.concluded(&order, None, reason, last, working);
    }
    let reach = |last: i64| last + 1 - linear.order() as i64;
    if !problem.stays_positive(&forcing, linear.holds_from, &reach) {
        return Err(NoFormula);
    }
    let last =
        prose!("Nothing outgrows the root, and the terms are positive, so it does not cancel.");
    problem.concluded(&free, root.constant, reason, last, working)
}

/// How its base compares with the positive root, past which the polynomial is positive.
fn against_root(
    order: &Order,
    characteristic: &Polynomial,
    problem: &Problem,
) -> Attempt<Ordering> {
    let budget = problem.budget;
    if !order.factorial.is(0) {
        return sign_of(&order.factorial, &[], budget).ok_or(NoFormula);
    }
    let at_base: Expr = (&characteristic.at(&value_of(&order.base, &[], budget)?, budget)?).into();
    sign_of(&at_base, &[], budget).ok_or(NoFormula)
}
