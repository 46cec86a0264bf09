//! The master theorem for T(n) = aT(n/b) + Θ(nᵈ) where a is a letter: an order for each of its cases.

use std::rc::Rc;

use super::estimate::{Estimate, Sign};
use super::scale::Order;
use crate::algebra::Budget;
use crate::markup::{Math, math, prose};
use crate::model::{Division, Rule, Shrinking};
use crate::solve::problem::Problem;
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Function};

/// Its last step has the three cases.
pub(crate) fn by_cases(rule: &Rc<Rule>, budget: &Budget) -> Option<Working> {
    let problem = Problem::new(rule, budget);
    let writer = &problem.writer;
    let division = Division::of(&problem.sole_equation().ok()?.0, budget)?;
    let [call] = &division.calls[..] else {
        return None;
    };
    let Shrinking::Fraction(share) = &call.shrinking else {
        return None;
    };
    let count = writer
        .tidied(&call.count)
        .as_letter()
        .filter(|&letter| rule.has_symbol(letter))?;
    let toll = Estimate::of(&division.toll, budget).ok()?;
    let degree = toll.order.powers[0].clone();
    let power = Order::of_level(0, degree.clone());
    let is_power = toll.order.compare(&power, budget).ok()?.is_eq();
    if toll.sign != Sign::Positive || !is_power || division.toll.uses(count) {
        return None;
    }
    let divisor = write::value(&share.inverse(budget).ok()?, budget).ok()?;
    let exponent = Expr::call(Function::LogToBase, [count.into(), divisor.clone()]);
    let threshold = writer.inline(&write::folded(divisor.power(degree.clone()), budget));

    let mut working = Working::new("by the master theorem");
    working.add(
        prose!(
            "Let $#≥1$. The theorem compares the exponent of the leaves, $#$, with that of the cost, $#$. They are equal for $#=#$.",
            count,
            writer.inline(&exponent),
            writer.inline(&degree),
            count,
            threshold
        ),
        [],
    );
    let case = |order: Order, relation: char| {
        let mut line = Writer::chain([vec![writer.term()], vec![problem.landau(&order).ok()?]]);
        line.push(math!(
            r"{}\quad\text{for }###",
            count,
            Math::Sign(relation),
            threshold
        ));
        Some(line)
    };
    let with_logarithm = power.times(&Order::of_level(1, 1.into()), budget);
    working.add(
        prose!("That gives three cases. The terms are taken to be positive."),
        [
            case(power, '<')?,
            case(with_logarithm, '=')?,
            case(Order::of_level(0, exponent), '>')?,
        ],
    );
    Some(working)
}
