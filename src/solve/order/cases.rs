//! The master theorem for T(n) = aT(n/b) + Θ(nᵈ) where a is a letter: an order for each of its cases.

use std::rc::Rc;

use super::estimate::{Estimate, Sign};
use super::scale::{Order, compare};
use crate::algebra::Budget;
use crate::eval::number_of;
use crate::markup::{Math, Prose, decimal, math, prose};
use crate::model::{Division, Rule, Shrinking};
use crate::solve::problem::Problem;
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Form, Function};

/// T(n) = `count` · T(n/`divisor`) + Θ(n^`degree`)
struct Shape {
    count: char,
    divisor: Expr,
    degree: Expr,
}

fn shape(problem: &Problem) -> Option<Shape> {
    let (rule, writer, budget) = (problem.rule, &problem.writer, problem.budget);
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
    Some(Shape {
        count,
        divisor,
        degree,
    })
}

/// For which counts the terms have at most the order of a power of n that exceeds the cost.
pub(crate) fn largest_count(rule: &Rc<Rule>, claimed: &Expr, budget: &Budget) -> Option<Prose> {
    let problem = Problem::new(rule, budget);
    let writer = &problem.writer;
    let Shape {
        count,
        divisor,
        degree,
    } = shape(&problem)?;
    let order = Estimate::of(claimed, budget).ok()?.order;
    let wanted = order.powers[0].clone();
    let is_power = order
        .compare(&Order::of_level(0, wanted.clone()), budget)
        .ok()?
        .is_eq();
    if !is_power
        || compare(&wanted, &degree, budget).ok()?.is_le()
        || problem.landau_symbol().ok()? != 'Θ'
    {
        return None;
    }
    let exponent = Expr::call(Function::LogToBase, [count.into(), divisor.clone()]);
    let most = divisor.clone().power(wanted.clone());
    // 4^(lg 7) is 7^(lg 4), and only that is seen to be whole.
    let swapped = match &wanted.form {
        Form::Call(Function::LogToBase, arguments) => {
            let exponent = Expr::call(Function::LogToBase, [divisor, arguments[1].clone()]);
            arguments[0].clone().power(exponent)
        }
        _ => most.clone(),
    };
    let number = number_of(&swapped, &[], budget).ok()?;
    let value = match number.as_exact() {
        Some(exact) => writer.number(exact),
        None => decimal::rounded(&number, 6)?,
    };
    let whole = |function| {
        let whole = number_of(&Expr::call(function, [swapped.clone()]), &[], budget).ok()?;
        whole.as_exact()?.to_whole::<i64>()
    };
    Some(prose!(
        "That depends on $#$. By the master theorem it holds just if $#≤#$, which is for $#≤#$. Of whole numbers, it holds up to $#=#$, and the order is strictly lower up to $#=#$.",
        count,
        writer.inline(&exponent),
        writer.inline(&wanted),
        count,
        Math::row(Writer::chain([writer.typeset(&most), vec![value]])),
        count,
        whole(Function::Floor)?,
        count,
        whole(Function::Ceil)? - 1
    ))
}

/// Its last step has the three cases.
pub(crate) fn by_cases(rule: &Rc<Rule>, budget: &Budget) -> Option<Working> {
    let problem = Problem::new(rule, budget);
    let writer = &problem.writer;
    let Shape {
        count,
        divisor,
        degree,
    } = shape(&problem)?;
    let power = Order::of_level(0, degree.clone());
    let exponent = Expr::call(Function::LogToBase, [count.into(), divisor.clone()]);
    let threshold = writer.inline(&write::folded(divisor.power(degree.clone()), budget));

    let mut working = Working::new("by the master theorem");
    working.add(
        prose!(
            "Let $#>0$. The theorem compares the exponent of the leaves, $#$, with that of the cost, $#$. They are equal for $#=#$.",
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
