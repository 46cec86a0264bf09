//! A rule that calls itself on roots of n divides m = lg n.

use super::{Tree, branches};
use crate::markup::{Math, math, prose};
use crate::model::{Division, Shrinking};
use crate::solve::order::bracketed;
use crate::solve::order::estimate::Estimate;
use crate::solve::order::exponent::Branch;
use crate::solve::order::scale::Order;
use crate::solve::problem::Problem;
use crate::solve::{Attempt, NoFormula, Working, write};
use crate::syntax::Expr;

impl<'a> Tree<'a> {
    /// For calls to roots of n: the rule for S(m) = T(2ᵐ)/2ᵉᵐ, and the nᵉ that was divided by.
    pub(super) fn in_logarithm(
        problem: &'a Problem,
        division: &Division,
        toll: Option<Estimate>,
        working: &mut Working,
    ) -> Attempt<(Self, Order)> {
        let budget = problem.budget;
        let call = &division.calls[0];
        let Shrinking::Root(share) = &call.shrinking else {
            return Err(NoFormula);
        };
        let of_count = Estimate::of(&call.count, budget)?.order.powers[0].clone();
        let outside = Order::of_level(
            0,
            write::folded(of_count / (Expr::from(1) - share.into()), budget),
        );
        let branches = branches(problem, division, &outside)?;
        let toll = match toll {
            Some(toll) => {
                let rest = toll.order.over(&outside, budget);
                if !rest.is_polynomial() {
                    return Err(NoFormula);
                }
                Some(Estimate {
                    order: rest.in_logarithm(budget),
                    ..toll
                })
            }
            None => None,
        };
        let writer = problem
            .writer
            .named(problem.letter("SUV")?)
            .in_variable(problem.letter("mkj")?);
        let mut right = Expr::from(0);
        for Branch { count, share } in &branches {
            right = right
                + write::value(count, budget)?
                    * Expr::term(write::value(share, budget)? * 'n'.into());
        }
        let mut rule = writer.result(&right);
        rule.extend(
            toll.iter()
                .map(|toll| math!("{}+#", bracketed('Θ', &toll.order, &writer))),
        );
        let quotient = problem
            .writer
            .typeset(&(write::earlier(0) / outside.written(budget)));
        working.add(
            prose!(
                "Put $#=2^#$ and $#=#$.",
                problem.writer.variable,
                writer.variable,
                writer.term(),
                Math::row(quotient)
            ),
            [rule],
        );
        Ok((
            Self {
                problem,
                writer,
                branches,
                toll,
            },
            outside,
        ))
    }
}
