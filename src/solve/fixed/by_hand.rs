//! The fixed points of a map as a student finds them: solve f(x) = x, and look at the slope. Where
//! that is 1 in size, higher derivatives decide.

use std::cmp::Ordering;

use super::{Cycle, MapFormula, X};
use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::value_of;
use crate::markup::{Math, Prose, math, prose};
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Form, Function};

/// What a fixed point with the slope 1 or −1 does to the terms near it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weak {
    Attracts,
    Repels,
    /// It attracts those on this side of it, and repels the others.
    OneSided(Ordering),
}

pub(crate) struct Neutral {
    pub(crate) kind: Weak,
    text: Prose,
    lines: Vec<Vec<Math>>,
}

/// `None` unless the slope at `x` is 1 or −1, and the next two derivatives decide.
pub(crate) fn neutral(map: &MapFormula, x: &Value, budget: &Budget) -> Option<Neutral> {
    let mut formula = map.formula.clone();
    let mut values = Vec::new();
    for _ in 0..3 {
        formula = map.simplest(&formula.derivative(X)?);
        values.push(value_of(&formula, &[(X, x.clone())], budget).ok()?);
    }
    let [slope, second, third] = &values[..] else {
        return None;
    };
    let at = map.writer.number(x);
    let line = |order, value| {
        Writer::chain([
            vec![map.derivative_at(order, at.clone())],
            vec![map.writer.number(value)],
        ])
    };
    let by_sign = |value: &Value| match value.sign()? {
        Ordering::Less => Some(Weak::Attracts),
        Ordering::Greater => Some(Weak::Repels),
        Ordering::Equal => None,
    };
    let mut lines = vec![Writer::side_by_side([line(2, second), line(3, third)])];
    let (kind, test) = if *slope == Value::ONE && !second.is_zero() {
        lines = vec![line(2, second)];
        (
            Weak::OneSided(second.sign()?.reverse()),
            prose!("the slope is 1 and the second derivative is not 0"),
        )
    } else if *slope == Value::ONE {
        (
            by_sign(third)?,
            prose!("the slope is 1 and the second derivative is 0. By the sign of the third"),
        )
    } else if *slope == Value::integer(-1) {
        let schwarzian =
            -Expr::from(third) - Expr::from(3) / 2.into() * Expr::from(second).power(2.into());
        let schwarzian = value_of(&schwarzian, &[], budget).ok()?;
        let [second, third] = [2, 3].map(|order| map.derivative_at(order, at.clone()));
        lines.push(Writer::chain([
            vec![math!(r"-#-\frac{3}{2}#^2", third, second)],
            vec![map.writer.number(&schwarzian)],
        ]));
        (
            by_sign(&schwarzian)?,
            prose!("the slope is −1. By the sign of the Schwarzian derivative"),
        )
    } else {
        return None;
    };
    let joint = if matches!(kind, Weak::OneSided(_)) {
        ", so"
    } else {
        ","
    };
    Some(Neutral {
        kind,
        text: prose!("At $#$ ## it #.", at, test, joint, kind.words()),
        lines,
    })
}

impl Weak {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Attracts => "attracts, though slowly",
            Self::Repels => "repels, though slowly",
            Self::OneSided(Ordering::Less) => "attracts from below, and repels above",
            Self::OneSided(_) => "attracts from above, and repels below",
        }
    }
}

/// `points` are the real fixed points that were found.
pub(crate) fn working(map: &MapFormula, points: &[(&Cycle, Option<&Neutral>)]) -> Option<Working> {
    let notation = map.writer.textbook.notation;
    let x = map.variable();
    let mut working = map.opening();

    let mut lines = Vec::new();
    if let Some(equation) = map.equation() {
        lines.push(
            [
                map.factored(
                    &Expr::from(&equation.cleared(map.writer.textbook.budget).ok()?)
                        .substituted('n', &X.into()),
                ),
                vec![math!("{}=0")],
            ]
            .concat(),
        );
    }
    let found = points.iter().map(|(point, _)| {
        Writer::chain([
            vec![x.clone()],
            vec![point.points[0].written.in_full(notation)],
        ])
    });
    lines.push(Writer::side_by_side(found));
    let is_root = matches!(map.formula.form, Form::Call(Function::Sqrt, _));
    let squaring = if is_root && lines.len() > 1 {
        " Square both sides, and keep the solutions that are not negative."
    } else {
        ""
    };
    working.add(
        prose!(
            "A fixed point solves $#=#$.#",
            map.at(x.clone()),
            x,
            squaring
        ),
        lines,
    );

    let mut lines = vec![map.slope_line()?];
    for (point, _) in points
        .iter()
        .filter(|(point, _)| point.against_one.is_some())
    {
        let place = &point.points[0].written;
        let at = place.exact.clone().unwrap_or_else(|| place.briefly());
        lines.push(Writer::chain([
            vec![map.derivative_at(1, at)],
            vec![point.multiplier.in_full(notation)],
        ]));
    }
    working.add(
        prose!("It attracts if the slope there is below 1 in size, and repels if it is above."),
        lines,
    );
    for (point, _) in points {
        if let Some(x) = &point.points[0].value
            && slope_at(map, x).is_some_and(|slope| slope.is_zero())
        {
            let at = map.writer.number(x);
            working.add(
                prose!(
                    "The slope at $#$ is 0, so that point is superattracting.",
                    at
                ),
                [],
            );
        }
    }
    for neutral in points.iter().filter_map(|(_, neutral)| *neutral) {
        working.add(neutral.text.clone(), neutral.lines.clone());
    }
    working
        .steps
        .extend(two_cycle(map).into_iter().flat_map(|it| it.steps));
    Some(working)
}

fn slope_at(map: &MapFormula, x: &Value) -> Option<Value> {
    let budget = map.writer.textbook.budget;
    value_of(&map.formula.derivative(X)?, &[(X, x.clone())], budget).ok()
}

/// Of a quadratic polynomial, if it is real.
fn two_cycle(map: &MapFormula) -> Option<Working> {
    let (writer, budget) = (&map.writer, map.writer.textbook.budget);
    let excess = |formula: Expr| {
        Polynomial::in_letter(&value_of(&(formula - X.into()), &[], budget).ok()?, X).ok()
    };
    let once = excess(map.formula.clone()).filter(|it| it.degree() == 2 && it.is_rational())?;
    let twice = excess(map.formula.substituted(X, &map.formula))?;
    let (rest, _) = twice.divided(&once, budget).ok()?;
    let [p, q] = <[Value; 2]>::try_from(rest.radical_roots(budget).ok()?).ok()?;
    if p == q || p.sign().is_none() {
        return None;
    }
    let multiplier = slope_at(map, &p)?.times(&slope_at(map, &q)?, budget).ok()?;
    let verdict = match multiplier
        .to_the(2, budget)
        .ok()?
        .minus(&Value::ONE, budget)
        .ok()?
        .sign()?
    {
        Ordering::Less => "The product is below 1 in size, so the cycle attracts.",
        Ordering::Equal => "The product has the size 1, which does not decide.",
        Ordering::Greater => "The product is above 1 in size, so the cycle repels.",
    };

    let x = map.variable();
    let in_brackets = |factor: &Polynomial| {
        let factor = write::polynomial(factor, X, budget).ok()?;
        Some(Math::row(map.written(&writer.textbook.formula(&factor))).between('(', ')'))
    };
    let factors = vec![in_brackets(&once)?, in_brackets(&rest)?];
    let mut working = Working::new("by the slope");
    working.add(
        prose!(
            "A 2-cycle solves $#=#$. So does a fixed point, which gives the first factor.",
            map.at(map.at(x.clone())),
            x
        ),
        [Writer::chain([
            vec![math!("#-#", map.at(map.at(x.clone())), x)],
            factors,
        ])],
    );
    let points = [&p, &q].map(|point| writer.number(point));
    let solutions = points
        .clone()
        .map(|point| Writer::chain([vec![x.clone()], vec![point]]));
    working.add(
        prose!("The roots of the second factor make the cycle."),
        [Writer::side_by_side(solutions)],
    );
    let slopes = points.map(|point| map.derivative_at(1, point));
    working.add(
        prose!("Multiply the slopes at its points. #", verdict),
        [Writer::chain([
            slopes.to_vec(),
            vec![writer.number(&multiplier)],
        ])],
    );
    Some(working)
}
