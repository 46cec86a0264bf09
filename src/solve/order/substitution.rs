//! An order that a user claims, such as O(n log n): whether it is right, and its proof by the
//! substitution method.

use std::cmp::Ordering;
use std::rc::Rc;

use super::OrderOfGrowth;
use super::estimate::{Estimate, Sign};
use crate::algebra::Budget;
use crate::markup::{Math, math, prose};
use crate::model::Rule;
use crate::prove::asymptotic::{collected, settled};
use crate::solve::problem::Problem;
use crate::solve::statement::{Calls, following, unrounded};
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::{Bound, Expr, Form, Function, Relation};

pub(crate) enum Judgement {
    /// With a working for each side that the substitution method shows.
    Right(Vec<Working>),
    Wrong,
    /// The rule bounds its terms only on the other side, or the two orders cannot be compared.
    Open,
}

/// Of the claim that the terms have at most, at least or just the order of a formula.
pub(crate) fn judged(
    rule: &Rc<Rule>,
    growth: &OrderOfGrowth,
    bound: Bound,
    claimed: &Expr,
    budget: &Budget,
) -> Judgement {
    let compared = Estimate::of(claimed, budget).and_then(|estimate| match estimate.sign {
        Sign::Unknown => Err(NoFormula),
        _ => Ok((
            growth.order.compare(&estimate.order, budget)?,
            estimate.order,
        )),
    });
    let Ok((order, claimed)) = compared else {
        return Judgement::Open;
    };
    let (is_at_most, is_at_least) = (growth.symbol != 'Ω', growth.symbol != 'O');
    let (wants_upper, wants_lower) = (bound != Bound::Lower, bound != Bound::Upper);
    if wants_upper && is_at_least && order.is_gt() || wants_lower && is_at_most && order.is_lt() {
        return Judgement::Wrong;
    }
    if wants_upper && !(is_at_most && order.is_le())
        || wants_lower && !(is_at_least && order.is_ge())
    {
        return Judgement::Open;
    }
    let problem = Problem::new(rule, budget);
    let sides = [
        (wants_upper, Relation::AtMost),
        (wants_lower, Relation::AtLeast),
    ];
    let wanted = sides.into_iter().filter(|(is_wanted, _)| *is_wanted);
    // In an order the base of a logarithm does not matter, and 2 gives the shortest working.
    let guess = claimed.written(budget).with_binary_logarithms();
    Judgement::Right(
        wanted
            .filter_map(|(_, relation)| working(&problem, &guess, relation).ok())
            .collect(),
    )
}

/// What a formula exceeds the sum of its calls by: g(n) − Σ a g(bn).
fn slack(calls: &Calls, formula: &Expr, budget: &Budget) -> Attempt<Expr> {
    // n^(log_b a) has none, by its very definition.
    if let (Form::Power(base, exponent), [call]) = (&formula.form, &calls.calls[..])
        && base.as_letter() == Some('n')
        && let Form::Call(Function::LogToBase, arguments) = &exponent.form
    {
        let divisor = write::folded(Expr::from('n') / unrounded(&call.index), budget);
        let is_same = |one: &Expr, other: &Expr| one.to_text() == other.to_text();
        if is_same(&arguments[0], &write::folded(call.count.clone(), budget))
            && is_same(&arguments[1], &divisor)
        {
            return Ok(0.into());
        }
    }
    collected(&(formula.clone() - calls.with(formula, &unrounded)), budget).ok_or(NoFormula)
}

fn working(problem: &Problem, guess: &Expr, relation: Relation) -> Attempt<Working> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let typed = Calls::of(problem.rule, budget).ok_or(NoFormula)?;
    // With n − k for n, a call to n/b + s is one to n/b. So the guess is found for those calls.
    let centred = typed.centred(budget);
    let (calls, shifted) = match &centred {
        Some((calls, centre)) => (calls, Expr::from('n') - write::value(centre, budget)?),
        None => (&typed, Expr::from('n')),
    };
    let toll = if calls.rest.is(0) {
        None
    } else {
        Some(Estimate::of(&calls.rest, budget)?)
    };
    if toll
        .as_ref()
        .is_some_and(|toll| toll.sign != Sign::Positive)
    {
        return Err(NoFormula);
    }
    let mut letters = problem.rule.spare_letters("dcbγκ");
    let (d, e) = (
        letters.next().ok_or(NoFormula)?,
        letters.next().ok_or(NoFormula)?,
    );
    let sign = |formula: &Expr| settled(formula, budget).map(|it| it.sign).ok_or(NoFormula);
    let against_toll = |formula: &Expr| match &toll {
        Some(toll) => Estimate::of(formula, budget)?
            .order
            .compare(&toll.order, budget),
        None => Ok(Ordering::Greater),
    };
    let own = slack(calls, guess, budget)?;
    let mut bound = Expr::from(d) * guess.clone();
    // What the calls leave for the toll, and the constant that scales it.
    let (mut spare, mut constant) = (own.clone(), d);
    let mut is_strengthened = false;
    match (relation, sign(&own)?, &toll) {
        (Relation::AtMost, Ordering::Greater, _) if against_toll(&own)?.is_ge() => {}
        (Relation::AtMost, Ordering::Equal, None) => {}
        // The guess leaves nothing for the toll, so a part of the toll's order is taken off it.
        (Relation::AtMost, Ordering::Equal, Some(toll)) => {
            let lower = toll.order.written(budget).with_binary_logarithms();
            spare = collected(&-slack(calls, &lower, budget)?, budget).ok_or(NoFormula)?;
            if sign(&spare)?.is_le() || against_toll(&spare)?.is_lt() {
                return Err(NoFormula);
            }
            bound = bound - Expr::from(e) * lower;
            (constant, is_strengthened) = (e, true);
        }
        (Relation::AtLeast, Ordering::Less | Ordering::Equal, _) => {}
        (Relation::AtLeast, Ordering::Greater, Some(_)) if against_toll(&own)?.is_le() => {}
        _ => return Err(NoFormula),
    }

    let (n, m) = (writer.variable, problem.letter("mkj")?);
    let written = |formula: &Expr| writer.typeset(&writer.tidied(formula));
    let bound = bound.substituted('n', &shifted);
    let of_calls =
        Expr::from(constant) * writer.textbook.formula(&spare).substituted('n', &shifted);
    let claim = |index: char| {
        Math::row(
            [
                vec![writer.at(index)],
                following(relation, written(&bound.substituted('n', &index.into()))),
            ]
            .concat(),
        )
    };
    let mut working = Working::new("by substitution");
    if is_strengthened {
        let plain = (Expr::from(d) * guess.clone()).substituted('n', &shifted);
        let put_in = written(&(typed.with(&plain, &unrounded) + calls.rest.clone()));
        working.add(
            prose!("The plain guess fails. The calls use up all of it, and what the rule adds is left over."),
            [
                [vec![writer.term()], following(relation, put_in)].concat(),
                Writer::chain([vec![Math::default()], written(&(plain + calls.rest.clone()))]),
            ],
        );
    }
    let opening = if is_strengthened {
        prose!("So take a lower power off it.")
    } else if centred.is_some() {
        prose!(
            "Guess a bound with a constant $#>0$. Shift it, so that the constant in the index cancels.",
            d
        )
    } else {
        prose!("Guess a bound with a constant $#>0$.", d)
    };
    working.add(
        prose!("# Assume it for all $#<#$.", opening, m, n),
        [vec![claim(m)]],
    );
    let rounding = if problem.rule.divides_index() {
        " As usual, floors and ceilings are left out."
    } else {
        ""
    };
    let put_in = written(&(typed.with(&bound, &unrounded) + calls.rest.clone()));
    let sorted = Writer::chain([
        Vec::from([Math::default()]),
        written(&(bound.clone() - of_calls.clone() + calls.rest.clone())),
    ]);
    working.add(
        prose!(
            "Put it into the rule, and take out the bound for $#$.#",
            n,
            rounding
        ),
        [
            [vec![writer.term()], following(relation, put_in)].concat(),
            sorted,
        ],
    );
    let condition = [
        written(&of_calls),
        following(relation.mirrored(), written(&calls.rest)),
    ]
    .concat();
    let choice = match (relation, sign(&spare)?) {
        (Relation::AtMost, Ordering::Greater) => {
            prose!("for a large enough $#$ and all large $#$", constant, n)
        }
        (Relation::AtLeast, Ordering::Greater) => {
            prose!("for a small enough $#$ and all large $#$", constant, n)
        }
        _ => prose!("for any $#$ and all large $#$", constant, n),
    };
    working.add(
        prose!(
            "That keeps to the bound if the following holds, as it does #.",
            choice
        ),
        [condition],
    );
    let is_logarithm = |part: &Expr| {
        matches!(part.form, Form::Call(Function::LogToBase, _)) && part.find_free('n').is_some()
    };
    let on_base = if relation == Relation::AtLeast {
        " They must lie where the terms are positive."
    } else if centred.is_some() || is_strengthened {
        " They must lie where the bound is positive."
    } else if bound.parts().any(is_logarithm) {
        " They must lie above 1, since the logarithm of 1 is 0."
    } else {
        ""
    };
    let size = if relation == Relation::AtMost {
        "large"
    } else {
        "small"
    };
    let symbol = if relation == Relation::AtMost {
        'O'
    } else {
        'Ω'
    };
    working.add(
        prose!(
            "Take $#$ # enough for the base cases too.# By induction $#$ for all large $#$.",
            d,
            size,
            on_base,
            claim(n),
            n
        ),
        [vec![math!(
            "#=##",
            writer.term(),
            symbol,
            Math::row(written(guess)).between('(', ')')
        )]],
    );
    Ok(working)
}
