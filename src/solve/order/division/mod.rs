//! T(n) = Σ aᵢ T(bᵢn) + f(n). Akra and Bazzi (1998) give T(n) = Θ(nᵖ (1 + ∫ f(u)/uᵖ⁺¹ du)), and by
//! Leighton's note (1996) floors and ceilings do not change that. With one share of n it is the
//! master theorem. A rule in roots of n is such a rule in log n.

mod roots;
mod working;

use std::cmp::Ordering;

use super::estimate::{Estimate, Sign};
use super::exponent::{self, Branch};
use super::scale::Order;
use super::{OrderOfGrowth, Real, bracketed};
use crate::algebra::Value;
use crate::eval::identities::polynomial;
use crate::eval::value_of;
use crate::markup::{Prose, prose};
use crate::model::{Division, Shrinking};
use crate::solve::at_powers::AtPowers;
use crate::solve::order::levels;
use crate::solve::problem::Problem;
use crate::solve::textbook::is_sum;
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::{Expr, Function};

/// Where the cost of the recursion tree lies.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    Leaves,
    /// The toll has the same power of n as the leaves.
    Levels,
    Root,
}

/// A rule as the theorems take it.
struct Tree<'a> {
    problem: &'a Problem<'a>,
    /// It shows the variable that the theorem is applied in.
    writer: Writer<'a>,
    branches: Vec<Branch>,
    /// `None` for 0.
    toll: Option<Estimate>,
}

struct Outcome {
    order: Order,
    exponent: Real,
    case: Case,
    /// Whether the order is that of the leaves alone, whose values may cancel.
    needs_positive_terms: bool,
}

pub(super) fn order(problem: &Problem, at_powers: Option<&AtPowers>) -> Attempt<OrderOfGrowth> {
    let (sides, holds_from) = problem.sole_equation()?;
    let division = Division::of(&sides, problem.budget).ok_or(NoFormula)?;
    by_theorem(problem, &division, holds_from).or_else(|_| {
        // With floors the rule is meant for all n, and the powers may not speak for those.
        let is_rounded =
            |index: &Expr| index.has_call(Function::Floor) || index.has_call(Function::Ceil);
        let is_for_all_n = division.calls.iter().any(|call| is_rounded(&call.index));
        let has_constant_toll = division.toll.find_free('n').is_none();
        if is_for_all_n && !has_constant_toll || !problem.rule.bounds().is_empty() {
            return Err(NoFormula);
        }
        by_powers(problem, at_powers.ok_or(NoFormula)?)
    })
}

fn by_powers(problem: &Problem, at_powers: &AtPowers) -> Attempt<OrderOfGrowth> {
    let estimate = Estimate::of(&at_powers.formula, problem.budget)?;
    if estimate.sign == Sign::Unknown {
        return Err(NoFormula);
    }
    let mut working = Working::new("from the formula");
    for reason in problem.tried() {
        working.add(reason, []);
    }
    let reason = prose!(
        "where $#$ is a power of #",
        problem.writer.variable,
        at_powers.base
    );
    let last = prose!("So take the largest part of the formula at the powers.");
    let mut growth = problem
        .concluded(&estimate.order, None, reason.clone(), last, working)?
        .assuming_positive(estimate.has_unknowns);
    growth
        .caveats
        .push(prose!("The order of growth is known only #.", reason));
    Ok(growth)
}

fn by_theorem(problem: &Problem, division: &Division, holds_from: i64) -> Attempt<OrderOfGrowth> {
    let budget = problem.budget;
    let toll = toll(problem, &division.toll)?;
    let is_in_roots = matches!(division.calls[0].shrinking, Shrinking::Root(_));
    let mut working = Working::new("by the master theorem");
    let has_offset = division
        .calls
        .iter()
        .any(|call| call.offset(budget).is_some());
    let without_offset = prose!(
        "A constant that is added to an index does not change the order, so it is left out."
    );
    if has_offset {
        working.add(without_offset.clone(), []);
    }
    let (tree, outside) = if is_in_roots {
        Tree::in_logarithm(problem, division, toll.clone(), &mut working)?
    } else {
        let branches = branches(problem, division, &Order::one())?;
        (
            Tree {
                problem,
                writer: problem.writer.clone(),
                branches,
                toll: toll.clone(),
            },
            Order::one(),
        )
    };
    let outcome = tree.outcome()?;
    let reach = |last: i64| {
        let reached = |index: &Expr| {
            value_of(
                &Expr::call(Function::Floor, [index.clone()]),
                &[('n', Value::integer(last + 1))],
                budget,
            )
        };
        let indices = division
            .calls
            .iter()
            .map(|call| reached(&call.index).ok().and_then(|index| index.to_whole()));
        indices.min().flatten().unwrap_or(i64::MIN)
    };
    if outcome.needs_positive_terms && !problem.stays_positive(&division.toll, holds_from, &reach) {
        return Err(problem.give_up(prose!(
            "The leaves of the recursion tree would outweigh the rest, but # needs positive terms
            for that, and these are not seen to stay positive.",
            tree.theorem()
        )));
    }
    let reason = tree.add_steps(
        &mut working,
        &outcome,
        if is_in_roots {
            None
        } else {
            Some(&division.toll)
        },
    )?;
    let (order, last) = if is_in_roots {
        let inner = bracketed('Θ', &outcome.order, &tree.writer);
        let last = prose!(
            r"So $#=#$. Put $#=\lg\,#$ back.",
            tree.writer.term(),
            inner,
            tree.writer.variable,
            problem.writer.variable
        );
        (
            outcome.order.of_logarithm(budget)?.times(&outside, budget),
            last,
        )
    } else {
        // The levels may all have one power of n, and still add up to no more than the leaves.
        let case = if outcome.needs_positive_terms {
            Case::Leaves
        } else {
            outcome.case
        };
        (outcome.order.clone(), case.meaning())
    };
    let constant = outcome
        .exponent
        .constant
        .filter(|constant| order.written(budget).uses(constant.letter));
    let is_assumed = problem.assumes_sign_of(toll.as_ref())
        || outcome.needs_positive_terms && problem.assumes_positive_starts();
    let mut growth = problem
        .concluded(&order, constant, reason, last, working)?
        .assuming_positive(is_assumed);
    if !is_in_roots && let Some(toll) = &toll {
        let mut opening = Working::new("by the recursion tree");
        if has_offset {
            opening.add(without_offset, []);
        }
        growth.by_levels = levels::working(problem, &tree.branches, toll, &growth, opening).ok();
    }
    if toll.is_some_and(|toll| toll.sign == Sign::Negative) {
        growth.caveats.push(prose!(
            "What the rule adds is negative. The theorem holds for its size, and the order is that
            of the terms’ size."
        ));
    }
    Ok(growth)
}

/// `None` for 0.
fn toll(problem: &Problem, toll: &Expr) -> Attempt<Option<Estimate>> {
    if polynomial(toll, problem.budget).is_some_and(|toll| toll.is_zero()) {
        return Ok(None);
    }
    match Estimate::of(toll, problem.budget) {
        Ok(estimate) if estimate.sign.is_fixed() => Ok(Some(estimate)),
        _ => Err(problem.give_up(prose!(
            "The master theorem needs the order of $#$, and a sign that it keeps. Those were not
            found.",
            problem.writer.inline(toll)
        ))),
    }
}

/// Calls to the same share are put together. The rule is first divided by `outside`.
fn branches(problem: &Problem, division: &Division, outside: &Order) -> Attempt<Vec<Branch>> {
    let budget = problem.budget;
    let mut branches: Vec<Branch> = Vec::new();
    for call in &division.calls {
        let (Shrinking::Fraction(share) | Shrinking::Root(share)) = &call.shrinking;
        if std::mem::discriminant(&call.shrinking)
            != std::mem::discriminant(&division.calls[0].shrinking)
        {
            return Err(NoFormula);
        }
        // Dividing the rule by nᵉ leaves n^(e − e·share) of the count.
        let exponent = outside.powers[0].clone() * (Expr::from(1) - share.into());
        let count =
            count(&call.count, &write::folded(exponent, budget), problem).ok_or_else(|| {
                problem.give_up(prose!(
                "The master theorem needs a positive number of calls that does not change, and $#$
                is not known to be one.",
                problem.writer.inline(&call.count)
            ))
            })?;
        match branches.iter_mut().find(|known| known.share == *share) {
            Some(known) => known.count.add(&count, budget)?,
            None => branches.push(Branch {
                count,
                share: share.clone(),
            }),
        }
    }
    Ok(branches)
}

/// The positive number c, if the count is c·n^`exponent`.
fn count(count: &Expr, exponent: &Expr, problem: &Problem) -> Option<Value> {
    let budget = problem.budget;
    let is_sum_in_n = |part: &Expr| part.find_free('n').is_some() && is_sum(part);
    let estimate = Estimate::of(count, budget).ok()?;
    let is_plain = count.parts().all(|part| !is_sum_in_n(part))
        && !count.has_call(Function::Floor)
        && !count.has_call(Function::Ceil);
    if !is_plain
        || estimate
            .order
            .compare(&Order::of_level(0, exponent.clone()), budget)
            .ok()?
            .is_ne()
    {
        return None;
    }
    let number = value_of(count, &[('n', Value::ONE)], budget).ok()?;
    (number.sign() == Some(Ordering::Greater) && estimate.sign == Sign::Positive).then_some(number)
}

impl Case {
    fn meaning(self) -> Prose {
        match self {
            Self::Leaves => prose!(
                "So the cost of the recursion tree has the order of the number of its leaves."
            ),
            Self::Levels => {
                prose!("So no single level of the recursion tree decides the cost.")
            }
            Self::Root => prose!(
                "So the whole recursion tree costs only a constant times as much as its root."
            ),
        }
    }
}

impl Tree<'_> {
    fn is_of_master_theorem(&self) -> bool {
        let is_at_least_one = |count: &Value| {
            count
                .minus(&Value::ONE, self.problem.budget)
                .is_ok_and(|excess| excess.sign().is_some_and(Ordering::is_ge))
        };
        matches!(&self.branches[..], [only] if is_at_least_one(&only.count))
    }

    fn theorem(&self) -> &'static str {
        if self.is_of_master_theorem() {
            "the master theorem"
        } else {
            "the Akra–Bazzi theorem"
        }
    }

    fn outcome(&self) -> Attempt<Outcome> {
        let budget = self.problem.budget;
        let exponent = exponent::of(&self.branches, self.problem.letter("pqs")?, budget)?;
        let leaves = Order::of_level(0, exponent.expr.clone());
        let against_leaves = match &self.toll {
            None => Ordering::Less,
            Some(toll) if toll.order.is_polynomial() => {
                exponent::compare(&toll.order.powers[0], &exponent, &self.branches, budget)?
            }
            Some(toll) => toll.order.compare(&Order::one(), budget)?,
        };
        let (case, order) = match (against_leaves, &self.toll) {
            (Ordering::Greater, Some(toll)) => (Case::Root, Some(toll.order.clone())),
            (Ordering::Equal, Some(toll)) => {
                let mut summand = toll.order.clone();
                summand.powers[0] = (-1).into();
                (
                    Case::Levels,
                    summand
                        .summed(budget)?
                        .map(|sum| sum.times(&leaves, budget)),
                )
            }
            _ => (Case::Leaves, None),
        };
        Ok(Outcome {
            needs_positive_terms: order.is_none(),
            order: order.unwrap_or(leaves),
            exponent,
            case,
        })
    }
}
