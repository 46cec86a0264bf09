//! The order of T(n) = T(n − g) + f(n) for an f that does not fall: bound the sum on both sides.

use super::estimate::{Estimate, Sign};
use super::scale::Order;
use super::{OrderOfGrowth, bracketed};
use crate::algebra::Value;
use crate::eval::value_of;
use crate::markup::{Math, math, prose};
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::Expr;

/// So many summands are written before the dots.
const WRITTEN: i64 = 3;

pub(super) fn order(problem: &Problem) -> Attempt<OrderOfGrowth> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let linear = problem.rule.linear().ok_or(NoFormula)?;
    let gap = linear.order();
    let only_adds_forcing =
        linear.lags.len() == 1 && value_of(&linear.coefficient(gap), &[], budget)? == Value::ONE;
    let forcing = linear.solved_forcing();
    let added = Estimate::of(&forcing, budget)?;
    let has_letter = added.order.powers[0].as_letter().is_some();
    let grows = added.sign == Sign::Positive
        && added.order.is_polynomial()
        && (has_letter || added.order.compare(&Order::one(), budget)?.is_gt());
    if !only_adds_forcing || !grows {
        return Err(NoFormula);
    }
    let (gap, n) = (gap as i64, writer.variable);
    let mut working = Working::new("by bounding the sum");
    let summands = (0..WRITTEN).map(|step| {
        let summand = writer.tidied(&forcing.substituted('n', &write::n_plus(-step * gap)));
        let summand = Math::row(writer.typeset(&summand));
        if forcing.summands().len() > 1 {
            math!("#+{}", summand.between('(', ')'))
        } else {
            math!("#+{}", summand)
        }
    });
    let unrolled = summands.chain([math!("⋯+Θ(1)")]).collect();
    let count = Expr::from('n') / gap.into();
    working.add(
        prose!(
            "Unroll the rule down to its start. The sum has about $#$ summands.",
            writer.inline(&count)
        ),
        [Writer::chain([vec![writer.term()], unrolled])],
    );

    let order = added.order.times(&Order::of_level(0, 1.into()), budget);
    let size = added.order.written(budget);
    let bound = |symbol: char, count: Expr, size: &Expr| {
        let product = math!(
            "#·#",
            writer.inline(&count),
            Math::row(writer.typeset(size))
        );
        Writer::chain([
            vec![writer.term()],
            vec![math!("##", symbol, product.between('(', ')'))],
            vec![bracketed(symbol, &order, writer)],
        ])
    };
    let symbol = problem.landau_symbol()?;
    if symbol != 'Ω' {
        working.add(
            prose!(
                "From above: up to a constant factor, no summand is larger than the one at $#$.",
                n
            ),
            [bound('O', count, &size)],
        );
    }
    if symbol != 'O' {
        let half = Expr::from('n') / 2.into();
        working.add(
            prose!(
                "From below: half of the summands have an index of $#$ or more. Count only those.",
                writer.inline(&half)
            ),
            [bound(
                'Ω',
                Expr::from('n') / (2 * gap).into(),
                &size.substituted('n', &half),
            )],
        );
    }
    let last = prose!("That gives the order.");
    let growth = problem.concluded(&order, None, prose!("by bounding the sum"), last, working)?;
    Ok(growth.assuming_positive(has_letter || problem.assumes_sign_of(Some(&added))))
}
