//! Linear rules that take turns by the remainder of n, and rules such as a(n) = n·a(n − 2), which
//! never mix the remainders. The terms of each remainder are a sequence with a rule of its own.

mod elimination;
pub(super) mod repeating;

use elimination::eliminated;

use num_integer::Integer;

use crate::algebra::Value;
use crate::eval::identities::period;
use crate::markup::{Math, Prose, prose};
use crate::model::{Linear, MOST_PERIOD, Sides};
use crate::solve::hypergeometric::Closed;
use crate::solve::problem::{Auxiliary, Problem, constant_named};
use crate::solve::{Attempt, General, NoFormula, Solution, Working, Writer, simplified, write};
use crate::syntax::{Expr, Form, Function, Progression};

/// With a higher order the elimination takes too long.
const MOST_ORDER: usize = 6;

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let budget = problem.budget;
    let periodic = problem.rule.periodic(budget).ok_or(NoFormula)?;
    let steps = periodic
        .steps()
        .iter()
        .map(|sides| Linear::of(sides, periodic.from, budget));
    let steps: Vec<Linear> = steps.collect::<Option<_>>().ok_or(NoFormula)?;
    if steps.len() == 1 || steps.iter().any(|step| step.order() > MOST_ORDER) {
        return Err(NoFormula);
    }
    by_remainders(problem, &steps).map_err(|_| {
        problem.give_up(prose!(
            "The terms were split by the remainder of $#$ modulo #, but not each part has a
            formula that was found.",
            problem.writer.variable,
            steps.len()
        ))
    })
}

/// For one equation that skips terms, or that has floors, remainders or signs in it.
pub(super) fn solve_interlaced(problem: &Problem, linear: &Linear) -> Attempt<Solution> {
    let budget = problem.budget;
    let gap = linear.lags.keys().fold(0, |gap: usize, lag| gap.gcd(lag)) as i64;
    let mut parts: Vec<&Expr> = linear.lags.values().chain([&linear.leading]).collect();
    if linear.order() == 1 && linear.forcing.is(0) {
        // A product needs no cases.
        return Err(NoFormula);
    }
    if Closed::of(&linear.forcing, budget).is_err() {
        parts.push(&linear.forcing);
    }
    let mut stride = gap;
    for part in parts {
        stride = stride.lcm(&period(part, MOST_PERIOD, budget).ok_or(NoFormula)?);
    }
    if !(2..=MOST_PERIOD).contains(&stride) || linear.order() > MOST_ORDER.max(gap as usize) {
        return Err(NoFormula);
    }
    let mut solution = by_remainders(problem, &vec![linear.clone(); stride as usize])?;
    // Only then do the parts have constants of their own.
    if stride != gap {
        solution.general = None;
        // Sums in each case would say less than one sum for all.
        if linear.order() == 1
            && solution
                .formula
                .parts()
                .any(|part| matches!(part.form, Form::Series(_)))
        {
            return Err(NoFormula);
        }
    }
    Ok(solution)
}

/// `steps` has the equation for each remainder.
fn by_remainders(problem: &Problem, steps: &[Linear]) -> Attempt<Solution> {
    let writer = &problem.writer;
    let stride = steps.len() as i64;
    let letters = [problem.letter("bvwy")?, problem.letter("mkj")?];
    let in_place = writer.in_variable(letters[1]);
    let mut working = Working::new(if stride == 2 {
        "by parity"
    } else {
        "by remainders"
    });
    let mut parts = Vec::new();
    for offset in 0..stride {
        let class = Progression { stride, offset };
        let (
            sides,
            Auxiliary {
                writer: own,
                solution,
            },
        ) = solve_class(problem, steps, class, letters)?;
        let term = in_place.inline(&term_of(class));
        let rule = own.sides(&sides);
        if offset == 0 {
            working.add(
                prose!(
                    "Let $#=#$. Use the rule until only such terms are left.",
                    own.term(),
                    term
                ),
                [rule],
            );
            working.continue_with(&solution.working);
        } else {
            let text = prose!("Now let $#=#$, and go the same way.", own.term(), term);
            working.add(text, [rule, solution.shown.clone()]);
        }
        parts.push(solution);
    }
    let cases: Vec<Expr> = parts.iter().map(|part| part.cases[0].clone()).collect();
    let shown = by_cases(&cases, &in_place);
    working.add(prose!("Put the parts together."), [shown.clone()]);
    let formula = joined(
        &parts
            .iter()
            .map(|part| part.formula.clone())
            .collect::<Vec<_>>(),
    );
    // Each part is evaluated at every index, also where it is multiplied by 0.
    let from = parts
        .iter()
        .map(|part| stride * part.from)
        .fold(problem.rule.base(), i64::max);
    let from = problem.earliest(&formula, from);
    let mut legend: Vec<Prose> = parts.iter().flat_map(|part| part.legend.clone()).collect();
    legend.dedup();
    Ok(Solution {
        shown,
        cases,
        legend,
        general: general(problem, &parts, &in_place),
        ..Solution::new(formula, from, working, writer)
    })
}

fn term_of(Progression { stride, offset }: Progression) -> Expr {
    Expr::term(Expr::from(stride) * 'n'.into() + offset.into())
}

fn classes(count: usize) -> impl Iterator<Item = Progression> {
    let stride = count as i64;
    (0..stride).map(move |offset| Progression { stride, offset })
}

/// Such as a(2m) = 2ᵐ, a(2m + 1) = 0.
pub(super) fn by_cases(cases: &[Expr], writer: &Writer) -> Vec<Math> {
    let equation = |(class, case): (Progression, &Expr)| {
        Writer::chain([writer.pieces(&term_of(class)), writer.closed(case)])
    };
    Writer::side_by_side(classes(cases.len()).zip(cases).map(equation))
}

/// One formula for all the cases.
fn joined(cases: &[Expr]) -> Expr {
    let place = Expr::call(
        Function::Floor,
        [Expr::from('n') / (cases.len() as i64).into()],
    );
    write::sum(
        classes(cases.len())
            .zip(cases)
            .map(|(class, case)| indicator(class) * case.substituted('n', &place)),
    )
}

/// With the constants of the parts numbered in one row.
fn general(problem: &Problem, parts: &[Solution], writer: &Writer) -> Option<General> {
    fn renamed(expr: &Expr, name: &dyn Fn(usize) -> Expr) -> Expr {
        match &expr.form {
            Form::Symbol('C', number) if number.len() == 1 => {
                let number = number[0].as_constant().and_then(Value::to_whole::<usize>);
                number
                    .and_then(|number| number.checked_sub(1))
                    .map_or_else(|| expr.clone(), name)
            }
            _ => expr.map(&mut |part| renamed(part, name)),
        }
    }
    let generals: Vec<&General> = parts
        .iter()
        .map(|part| part.general.as_ref())
        .collect::<Option<_>>()?;
    let each = problem.rule.linear()?.order() / parts.len();
    let cases = |letter: char| -> Vec<Expr> {
        let case = |(place, general): (usize, &&General)| {
            renamed(&general.formula, &|number| {
                constant_named(letter, place * each + number)
            })
        };
        generals.iter().enumerate().map(case).collect()
    };
    Some(General {
        formula: joined(&cases('C')),
        from: generals
            .iter()
            .map(|general| general.from * parts.len() as i64)
            .max()?,
        shown: by_cases(&cases(problem.letter_of_constants()), writer),
    })
}

/// 1 for the indices of a class, and else 0.
fn indicator(Progression { stride, offset }: Progression) -> Expr {
    if stride == 2 {
        return Expr::call(Function::Mod, [write::n_plus(1 - offset), 2.into()]);
    }
    let floor = |shift: i64| Expr::call(Function::Floor, [write::n_plus(shift) / stride.into()]);
    floor(-offset) - floor(-offset - 1)
}

/// With the rule of its terms.
fn solve_class<'a>(
    problem: &Problem<'a>,
    steps: &[Linear],
    class: Progression,
    letters: [char; 2],
) -> Attempt<(Sides, Auxiliary<'a>)> {
    let budget = problem.budget;
    let (row, deepest) = eliminated(steps, class, budget)?;
    let leading = row.coefficients.get(&0).ok_or(NoFormula)?;
    let mut right = Expr::from(0);
    for (&lag, coefficient) in row.coefficients.range(1..) {
        right = right
            - write::rational(&coefficient.over(leading, budget)?, budget)?
                * write::earlier(lag / class.stride);
    }
    let forcing = row.right / write::rational(leading, budget)?;
    let forcing = simplified(&forcing, 0, problem.rule, budget).unwrap_or(forcing);
    let sides = Sides {
        left: write::earlier(0),
        right: right + forcing,
    };

    let first_place = |index: i64| Integer::div_ceil(&(index - class.offset), &class.stride);
    let first = first_place(problem.rule.base());
    let order = row
        .coefficients
        .keys()
        .max()
        .map_or(0, |lag| lag / class.stride);
    let holds_from = first_place(steps[0].holds_from + deepest).max(first + order);
    let start = |place: i64| Ok((place, problem.term(class.stride * place + class.offset)?));
    let starts: Vec<(i64, Value)> = (first..holds_from.max(first + 1))
        .map(start)
        .collect::<Attempt<_>>()?;
    let solved = problem.auxiliary(letters, &sides, &starts)?;
    Ok((sides, solved))
}
