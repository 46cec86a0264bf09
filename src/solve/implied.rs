//! Sums over the whole history and convolutions. The model knows a linear rule of fixed order that
//! follows from each, and the working says how it does.

use super::problem::Problem;
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::algebra::{Polynomial, Value};
use crate::markup::{Math, math, prose};
use crate::model::{Differencing, Implied, QuadraticEquation, Sides};
use crate::prove::Extent;
use crate::syntax::{Expr, Function};

pub(super) fn solve(problem: &Problem, implied: &Implied) -> Attempt<(Solution, Extent)> {
    let (mut solution, extent) = match implied {
        Implied::ByDifferencing(differencing) => by_differencing(problem, differencing)?,
        Implied::ByGeneratingFunction(equation) => by_series(problem, equation)?,
    };
    // These belong to the linear rule, which has more solutions than the typed one.
    solution.general = None;
    solution.alternatives.clear();
    Ok((solution, extent))
}

fn by_differencing(problem: &Problem, differencing: &Differencing) -> Attempt<(Solution, Extent)> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let linear = problem.extended_back(&differencing.linear);
    let derived = writer.sides(&linear.sides());
    problem.note(prose!(
        "Differencing removes the sum, and leaves $#$.",
        Math::row(derived.clone())
    ));
    let (mut solution, extent) = problem.solved_as(&linear)?;
    let (sides, _) = problem.sole_equation()?;
    let before = |side: &Expr| side.substituted('n', &write::n_plus(-1));
    let earlier = Sides {
        left: before(&sides.left),
        right: before(&sides.right),
    };
    let n = writer.variable;
    let mut working = Working::new("by differencing");
    working.add(
        prose!("Write the rule for $#$ and for $#-1$.", n, n),
        [writer.sides(&sides), writer.sides(&earlier)],
    );
    let multiplier = write::rational(differencing.multipliers.first().ok_or(NoFormula)?, budget)?;
    let subtraction = if multiplier.is(1) {
        prose!("Subtract the second from the first")
    } else {
        prose!(
            "Subtract $#$ times the second from the first",
            writer.inline(&multiplier)
        )
    };
    let again = match differencing.multipliers.len() {
        1 => "",
        2 => ", and difference once more",
        _ => ", and go on differencing",
    };
    working.add(
        prose!(
            "##. The sum drops out, and for $#≥#$ this is left.",
            subtraction,
            again,
            n,
            differencing.linear.holds_from
        ),
        [derived],
    );
    if linear.holds_from < differencing.linear.holds_from {
        working.add(
            prose!(
                "The first terms show that it holds from $#=#$ on.",
                n,
                linear.holds_from
            ),
            [],
        );
    }
    working.continue_with(&solution.working);
    solution.working = working;
    Ok((solution, extent))
}

fn by_series(problem: &Problem, equation: &QuadraticEquation) -> Attempt<(Solution, Extent)> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let series = writer.of_series(problem.letter("AGF")?);
    let z = problem.letter("z")?;
    let in_z = |polynomial: &Polynomial| write::series(polynomial, z, budget);
    let value = Expr::term(z.into());
    let quadratic = in_z(&equation.square)? * value.clone().power(2.into())
        + in_z(&equation.linear)? * value
        + in_z(&equation.constant)?;
    let root = Expr::call(Function::Sqrt, [in_z(&equation.radicand)?]);
    let denominator = equation.square.scaled(&Value::integer(2), budget)?;
    let function = (in_z(&equation.linear.negated())?
        + in_z(&equation.before_root)? * root.clone())
        / in_z(&denominator)?;
    let function = writer.textbook.formula(&function);
    problem.keep_generating_function(function.clone());

    let linear = problem.extended_back(&equation.implied);
    problem.note(prose!(
        "The generating function solves a quadratic equation. That gives the linear rule $#$.",
        Math::row(writer.sides(&linear.sides()))
    ));
    let (mut solution, extent) = problem.solved_as(&linear)?;
    let n = writer.variable;
    let mut working = Working::new("by generating function");
    working.add(
        prose!(
            "Let $#=∑_{#≥#} # z^#$. Multiply the rule by $z^#$ and sum. The convolution becomes a
            square.",
            series.at(z),
            n,
            problem.rule.base(),
            writer.term(),
            n,
            n
        ),
        [[series.pieces(&quadratic), vec![math!("{}=0")]].concat()],
    );
    working.add(
        prose!(
            "Solve the quadratic equation. Only one sign of the root gives a power series with the
            right first terms."
        ),
        [Writer::chain([
            vec![series.at(z)],
            series.typeset(&function),
        ])],
    );
    if equation.radicand.degree() == 1 {
        let quarter = equation
            .radicand
            .leading()
            .over(&Value::integer(-4), budget)?;
        let m = problem.letter("mkj")?;
        let binomial = Expr::call(Function::Binomial, [Expr::from(2) * m.into(), m.into()]);
        let summand = write::value(&quarter, budget)?.power(m.into())
            / (Expr::from(2) * m.into() - 1.into())
            * binomial;
        let expansion = math!(r"1-∑_{#≥1} # z^#", m, writer.inline(&summand), m);
        working.add(
            prose!("Expand the root by the binomial series."),
            [Writer::chain([writer.pieces(&root), vec![expansion]])],
        );
        working.add(
            prose!("Read off the coefficient of $z^#$.", n),
            [solution.shown.clone()],
        );
    } else {
        working.add(
            prose!(
                "The root $y$ of a polynomial $p$ satisfies $2py'=p'y$. Compare coefficients in
                that."
            ),
            [writer.sides(&linear.sides())],
        );
        working.continue_with(&solution.working);
    }
    solution.working = working;
    solution.generating_function = Some(function);
    Ok((solution, extent))
}
