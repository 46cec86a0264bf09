//! A polynomial formula for a rule of divide and conquer, by strong induction. Floors and ceilings
//! go away once the remainder of n is known.

use num_integer::Integer;

use crate::algebra::Budget;
use crate::eval::identities::{on_progression, period, polynomial, progression};
use crate::markup::{Math, math, prose};
use crate::model::{MOST_PERIOD, Periodic, Rule, lag};
use crate::solve::{Working, Writer};
use crate::syntax::{Expr, Function, Progression};

/// The step for the indices of one class, in its own letter n.
struct Step {
    class: Progression,
    /// The right side of the rule, with whole indices.
    right: Expr,
}

/// The formula is known to give the terms from `from` up to `end`, which is left out.
pub(super) fn working(
    rule: &Rule,
    formula: &Expr,
    from: i64,
    end: i64,
    writer: &Writer,
) -> Option<Working> {
    let budget = writer.textbook.budget;
    let periodic = rule.periodic(budget)?;
    let steps = steps(&periodic, budget)?;
    let own = |step: &Step| on_progression(formula, step.class, budget);
    for step in &steps {
        if polynomial(&step.right.with_terms(formula), budget)? != polynomial(&own(step), budget)? {
            return None;
        }
    }
    let earliest = periodic.from.max(rule.after_stated()).max(from + 1);
    let first = (earliest..=end).find(|&first| {
        let reaches_back = |step: &Step| step.calls_between(from, first, budget);
        steps.iter().all(reaches_back)
    })?;

    let (n, m) = (writer.variable, rule.spare_letters("mkj").next()?);
    let mut working = Working::new("by strong induction");
    let base = if first == from + 1 {
        math!("#=#", n, from)
    } else {
        math!("#≤#≤#", from, n, first - 1)
    };
    working.add(
        prose!("Base case: the formula gives the terms for $#$.", base),
        [],
    );
    working.add(
        prose!(
            "Hypothesis: let $#≥#$, and assume the formula for all smaller indices from # on.",
            n,
            first,
            from
        ),
        [],
    );
    let in_m = |expr: &Expr| writer.typeset(&writer.tidied(expr).substituted('n', &m.into()));
    for step in &steps {
        let index = on_progression(&'n'.into(), step.class, budget);
        let sides = [
            Expr::term(index.clone()),
            step.right.clone(),
            step.right.with_terms(formula),
            formula.substituted('n', &index),
        ];
        working.add(
            prose!(
                "Step for $#=#$: put the hypothesis into the rule.",
                n,
                Math::row(in_m(&index))
            ),
            [Writer::chain(sides.iter().map(in_m))],
        );
    }
    working.add(
        prose!(
            "Each time that is the formula. By induction it holds for $#≥#$.",
            n,
            from
        ),
        [],
    );
    Some(working)
}

fn steps(periodic: &Periodic, budget: &Budget) -> Option<Vec<Step>> {
    let mut stride = periodic.period();
    for sides in periodic.steps() {
        if lag(&sides.left, budget) != Some(0) {
            return None;
        }
        stride = stride.lcm(&period(&rounded(&sides.right), MOST_PERIOD, budget)?);
    }
    let step = |offset| {
        let class = Progression { stride, offset };
        let right = on_progression(&rounded(&periodic.at(offset).right), class, budget);
        Step { class, right }
    };
    (stride <= MOST_PERIOD).then(|| (0..stride).map(step).collect())
}

/// With each index rounded down, as the rule takes it.
fn rounded(expr: &Expr) -> Expr {
    match expr.term_index() {
        Some(index) if index.has_call(Function::Floor) || index.has_call(Function::Ceil) => {
            expr.clone()
        }
        Some(index) => Expr::term(Expr::call(Function::Floor, [index.clone()])),
        None => expr.map(&mut rounded),
    }
}

impl Step {
    /// Whether from the index `first` on, each call goes to a smaller index that is `from` or more.
    fn calls_between(&self, from: i64, first: i64, budget: &Budget) -> bool {
        let Progression { stride, offset } = self.class;
        let place = Integer::div_ceil(&(first - offset), &stride);
        let stays_between = |index: &Expr| {
            progression(index, budget).is_some_and(|call| {
                let called = call.stride * place + call.offset;
                (0..=stride).contains(&call.stride)
                    && (from..stride * place + offset).contains(&called)
            })
        };
        self.right
            .parts()
            .filter_map(Expr::term_index)
            .all(stays_between)
    }
}
