//! The order of a linear rule: from its formula, or where it only adds, from its positive root.

use std::cmp::Ordering;

use super::estimate::{Estimate, Sign};
use super::exponent::positive_root;
use super::positive::is_nonnegative;
use super::scale::Order;
use super::{Constant, OrderOfGrowth, Real, bracketed, sums};
use crate::algebra::{Polynomial, Value};
use crate::eval::identities::polynomial;
use crate::eval::{sign_of, value_of};
use crate::markup::{Prose, math, prose};
use crate::model::Linear;
use crate::solve::growth::{Lead, all_roots, growth};
use crate::solve::problem::Problem;
use crate::solve::working::harmonic_index;
use crate::solve::{Attempt, NoFormula, Solution, Spectrum, Working, Writer, write};
use crate::syntax::{Expr, Fold, Form};

pub(super) fn order(problem: &Problem, solution: Option<&Solution>) -> Attempt<OrderOfGrowth> {
    let by_root = || by_positive_root(problem, problem.rule.linear().ok_or(NoFormula)?);
    let by_formula = || by_formula(problem, solution.ok_or(NoFormula)?);
    // A formula that still has a sum or a logarithm in it does not show its order.
    let is_opaque = |part: &Expr| matches!(part.form, Form::Series(_) | Form::Call(..));
    if solution.is_none_or(|solution| solution.formula.parts().any(is_opaque))
        && let Ok(growth) = sums::order(problem)
    {
        return Ok(growth);
    }
    if problem.rule.bounds().is_empty() {
        return by_formula().or_else(|_| by_root());
    }
    if !only_adds(problem) {
        return Err(problem.give_up(prose!(
            "A bound on each step bounds the terms only if the rule adds positive multiples of
            earlier ones."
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
    let estimate = Estimate::of(&solution.formula, problem.budget)
        .ok()
        .filter(|estimate| estimate.sign != Sign::Unknown);
    let (order, constant) = match &estimate {
        Some(estimate) => (estimate.order.clone(), None),
        None => by_largest_root(problem, solution.spectrum.as_ref().ok_or(NoFormula)?)?,
    };
    let mut working = Working::new("from the formula");
    // Where the formula is the answer, it need not stand twice.
    if !problem.rule.bounds().is_empty() {
        working.add(
            prose!("Solve the rule as an equation."),
            [solution.shown.clone()],
        );
    }
    if solution
        .formula
        .parts()
        .any(|part| harmonic_index(part).is_some())
    {
        let n = problem.writer.variable;
        working.add(
            prose!("Compared with the integral of $1/x$, the harmonic number lies between two logarithms."),
            [vec![math!(r"\ln\,#<H_#≤1+\ln\,#,\quad", n, n, n), math!(r"H_#=Θ(\log\,#)", n, n)]],
        );
    }
    let mut last =
        prose!("Keep the part of the formula that grows fastest, without its constant factor.");
    if estimate.as_ref().is_none_or(|it| it.sign != Sign::Positive) {
        last = prose!(
            "# The order is that of the size of the terms, whatever their sign.",
            last
        );
    }
    let growth = problem.concluded(&order, constant, prose!("from the formula"), last, working)?;
    Ok(growth.assuming_positive(problem.assumes_sign_of(estimate.as_ref())))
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
    let forcing = linear.solved_forcing();
    let mut added = None;
    if !polynomial(&forcing, budget).is_some_and(|forcing| forcing.is_zero()) {
        added = Some(
            Estimate::of(&forcing, budget)
                .ok()
                .filter(|added| added.sign.is_fixed())
                .ok_or(NoFormula)?,
        );
    }
    let is_sum = characteristic == Polynomial::with_root(&Value::ONE);
    let mut working = if is_sum {
        as_a_sum(problem, linear)?
    } else {
        with_root(problem, &characteristic, &root, letter)?
    };
    let reason = Prose::new(working.method);
    if let Some(added) = &added {
        let text = if is_sum {
            prose!("Find the order of what a step adds.")
        } else {
            prose!(
                "Compare what a step adds with $#^#$.",
                letter,
                writer.variable
            )
        };
        working.add(
            text,
            [Writer::chain([
                writer.pieces(&forcing),
                vec![bracketed('Θ', &added.order, writer)],
            ])],
        );
        let forced = match against_root(&added.order, &characteristic, problem)? {
            Ordering::Greater => Some((
                added.order.clone(),
                prose!(
                    "That outweighs the powers of the root, so the last step holds a fixed share of the sum."
                ),
            )),
            Ordering::Equal => {
                let sum = added.order.over(&free, budget).summed(budget)?;
                sum.map(|sum| {
                    (
                        sum.times(&free, budget),
                        prose!("The steps add up, and their sum grows like an integral."),
                    )
                })
            }
            Ordering::Less => None,
        };
        if let Some((order, last)) = forced {
            return Ok(problem
                .concluded(&order, None, reason, last, working)?
                .assuming_positive(problem.assumes_sign_of(Some(added))));
        }
    }
    let reach = |last: i64| last + 1 - linear.order() as i64;
    if !problem.stays_positive(&forcing, linear.holds_from, &reach) {
        return Err(NoFormula);
    }
    let last = if is_sum {
        prose!("The sum converges, and the terms are positive.")
    } else {
        prose!("Nothing outgrows the root, and the terms are positive, so it does not cancel.")
    };
    Ok(problem
        .concluded(&free, root.constant, reason, last, working)?
        .assuming_positive(problem.assumes_positive_starts()))
}

/// For a(n) = a(n − 1) + f(n).
fn as_a_sum(problem: &Problem, linear: &Linear) -> Attempt<Working> {
    let writer = &problem.writer;
    let k = problem.letter("kjm")?;
    let summand = writer
        .tidied(&linear.solved_forcing())
        .substituted('n', &k.into());
    let sum = Expr::series(Fold::Sum, k, linear.holds_from.into(), 'n'.into(), summand);
    let mut working = Working::new("by unrolling");
    working.add(
        prose!("Unroll the rule into a sum."),
        [writer.equation(
            writer.term(),
            &(Expr::term((linear.holds_from - 1).into()) + sum),
        )],
    );
    Ok(working)
}

fn with_root(
    problem: &Problem,
    characteristic: &Polynomial,
    root: &Real,
    letter: char,
) -> Attempt<Working> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let equation = write::polynomial(&characteristic.cleared(budget)?, letter, budget)?;
    let value = match root.constant {
        Some(constant) => vec![math!(
            "##",
            letter,
            constant.disc.decimal().ok_or(NoFormula)?
        )],
        None => writer.equation(math!("#", letter), &root.expr),
    };
    let mut working = Working::new("by the largest root");
    working.add(
        prose!(
            "No coefficient is negative, so the positive root of the characteristic equation is
            its largest."
        ),
        [Writer::side_by_side([
            writer.equal_to_zero(&equation),
            value,
        ])],
    );
    Ok(working)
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
