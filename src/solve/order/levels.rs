//! The order of divide and conquer as a course first finds it: level by level of the recursion tree.

use std::cmp::Ordering;

use super::estimate::{Estimate, Sign};
use super::exponent::{Branch, weight};
use super::scale::{Order, compare};
use super::{OrderOfGrowth, bracketed};
use crate::markup::{Math, math, prose};
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::{Expr, Fold, Function};

/// Goes on with `working`. `growth` is known already, by a theorem.
pub(super) fn working(
    problem: &Problem,
    branches: &[Branch],
    toll: &Estimate,
    growth: &OrderOfGrowth,
    mut working: Working,
) -> Attempt<Working> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let is_counted = |branch: &Branch| branch.count.to_whole::<u32>().is_some();
    if toll.sign != Sign::Positive
        || !toll.order.is_polynomial()
        || !branches.iter().all(is_counted)
    {
        return Err(NoFormula);
    }
    let (i, n) = (problem.letter("ijk")?, writer.variable);
    let c = problem.letter("cdγ")?;
    let cost = Expr::from(c) * toll.order.written(budget);
    let degree = &toll.order.powers[0];
    let is_power = toll.order.powers[1..].iter().all(|power| power.is(0));
    let ratio = write::folded(weight(branches, degree, budget)?, budget);
    let trend = compare(&ratio, &1.into(), budget)?;
    let depth = |branch: &Branch| -> Attempt<Expr> {
        let divisor = write::value(&branch.share.inverse(budget)?, budget)?;
        Ok(Expr::call(Function::LogToBase, ['n'.into(), divisor]))
    };
    working.add(
        prose!(
            "Up to a constant factor $#$, a call of the size $#$ costs $#$ beside its own calls.",
            c,
            n,
            writer.inline(&cost)
        ),
        [],
    );
    let geometric = ratio.clone().power(i.into()) * cost.clone();
    if let [only] = branches {
        let count = write::value(&only.count, budget)?;
        let divisor = write::value(&only.share.inverse(budget)?, budget)?;
        let (calls, size) = (
            count.clone().power(i.into()),
            Expr::from('n') / divisor.clone().power(i.into()),
        );
        let of_level = calls.clone() * cost.substituted('n', &size);
        let sides = [Some(&of_level), is_power.then_some(&geometric)];
        working.add(
            prose!("On level $#$ the number of calls is $#$, and each has the size $#$. Together they cost this.", i, writer.inline(&calls), writer.inline(&size)),
            [Writer::chain(sides.into_iter().flatten().map(|side| writer.typeset(side)))],
        );
        let exponent = write::folded(
            Expr::call(Function::LogToBase, [count.clone(), divisor]),
            budget,
        );
        let leaves = Order::of_level(0, exponent);
        working.add(
            prose!(
                r"The size is 1 at the level $#$. The number of leaves there is as follows.",
                writer.inline(&depth(only)?)
            ),
            [Writer::chain([
                writer.typeset(&count.power(depth(only)?)),
                writer.typeset(&leaves.written(budget)),
            ])],
        );
        let sum = Expr::series(
            Fold::Sum,
            i,
            0.into(),
            depth(only)? - 1.into(),
            if is_power { geometric } else { of_level },
        );
        let mut total = Writer::chain([vec![writer.term()], writer.typeset(&sum)]);
        total.push(math!("{}+#", bracketed('O', &leaves, writer)));
        working.add(prose!("Add up the levels and the leaves."), [total]);
    } else if is_power && trend.is_le() {
        let by_share = |one: &&Branch, other: &&Branch| {
            one.share
                .to_f64()
                .unwrap_or(0.0)
                .total_cmp(&other.share.to_f64().unwrap_or(0.0))
        };
        let [shortest, longest] = [
            branches.iter().min_by(by_share),
            branches.iter().max_by(by_share),
        ];
        let of_children = Writer::chain([
            writer.typeset(&weight(branches, degree, budget)?),
            writer.pieces(&ratio),
        ]);
        working.add(
            prose!("The calls that one call makes cost this multiple of its own cost."),
            [of_children],
        );
        working.add(
            prose!(
                "So level $#$ costs $#$ while it is full, and less after that. The shortest path has $#$ levels, and the longest $#$.",
                i, Math::row(writer.typeset(&geometric)), writer.inline(&depth(shortest.ok_or(NoFormula)?)?), writer.inline(&depth(longest.ok_or(NoFormula)?)?)
            ),
            [],
        );
    } else {
        return Err(NoFormula);
    }
    let last = match trend {
        Ordering::Less => prose!("The levels shrink like a geometric series, so the root decides."),
        Ordering::Equal if is_power => prose!(
            r"Every full level costs the same, and there are $Θ(\log\,#)$ levels.",
            n
        ),
        Ordering::Equal => prose!(
            r"The levels differ only by their logarithms, which fall in equal steps over the $Θ(\log\,#)$ levels.",
            n
        ),
        Ordering::Greater => {
            prose!("The levels grow like a geometric series, so the lowest ones decide.")
        }
    };
    working.add(last, [growth.statement.clone()]);
    Ok(working)
}
