//! What kind of rule a sequence has in the long run. Solvers, the prover, pictures and the links to
//! the paper all ask this.

use super::condition::{Truth, computes_with};
use super::equation::Equation;
use super::linear::Linear;
use super::long_run::LongRun;
use super::sides::Sides;
use super::system::System;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::number_of;
use crate::syntax::{Expr, Form, Function, Operator};

const CLASSIFYING_WORK: u64 = 1000 * MILLION;

#[derive(Clone)]
pub(crate) enum Class {
    ConstantCoefficients(Linear),
    /// Linear of a fixed order, with coefficients that change with the index.
    VariableCoefficients(Linear),
    /// Its terms lie at fractions of the index.
    DivideAndConquer,
    /// A sum, or another series, over a growing number of earlier terms.
    History,
    /// A sum over their products.
    Convolution,
    /// Each term is a function of the one before, and not a linear one.
    Map,
    Other,
}

#[derive(Clone)]
pub(super) struct Shape {
    pub(super) class: Class,
    /// See [`super::Rule::map_from`].
    pub(super) map_from: Option<i64>,
}

impl Shape {
    /// Of the first sequence.
    pub(super) fn of(system: &System) -> Self {
        let budget = &Budget::new(CLASSIFYING_WORK);
        let sequence = &system.sequences[0];
        let constants = &system.constants;
        let Some(run) = LongRun::of(sequence, constants, budget) else {
            return Self {
                class: Class::Other,
                map_from: None,
            };
        };
        let is_map = run
            .equations
            .iter()
            .any(|(equation, _)| equation.order == 1)
            && run.equations.iter().all(|&(equation, truth)| {
                truth != Truth::ByIndex && is_autonomous(equation, constants, budget)
            });
        // Formulas are written in n, so a symbol n would be taken for the index.
        let mut values = sequence
            .stated
            .values()
            .chain(constants.iter().map(|(_, value)| value));
        let linear = match run.sole_equation() {
            Some(equation) if !values.any(|value| value.has_letter('n')) => {
                let from = run.from.max(sequence.base() + equation.order);
                Sides::of(equation, system, budget)
                    .and_then(|sides| Linear::of(&sides, from, budget))
            }
            _ => None,
        };
        let class = match linear {
            Some(linear) if linear.characteristic(budget).is_some() => {
                Class::ConstantCoefficients(linear)
            }
            Some(linear) => Class::VariableCoefficients(linear),
            None if is_map => Class::Map,
            None => by_terms(&run, constants, budget),
        };
        Self {
            class,
            map_from: is_map.then_some(run.from.max(sequence.base() + 1)),
        }
    }
}

/// Whether the newest term depends on the one before it alone.
fn is_autonomous(equation: &Equation, constants: &[(char, Value)], budget: &Budget) -> bool {
    let is_near = |index: &Expr| matches!(equation.lag(index, constants, budget), Some(0 | 1));
    let sides = [&equation.case.left, &equation.case.right];
    !sides
        .iter()
        .any(|side| computes_with(side, equation.variable))
        && equation
            .parts()
            .all(|part| !part.has_list() && part.parts().filter_map(Expr::term_index).all(is_near))
}

/// The class of a rule that is neither linear of a fixed order nor a map.
fn by_terms(run: &LongRun, constants: &[(char, Value)], budget: &Budget) -> Class {
    let parts = || {
        run.equations
            .iter()
            .flat_map(|(equation, _)| equation.parts())
            .flat_map(Expr::parts)
    };
    let bodies = || {
        parts().filter_map(|part| {
            if let Form::Series(series) = &part.form {
                Some(&series.body)
            } else {
                None
            }
        })
    };
    let multiplies_terms = |form: &Form| match form {
        Form::Chain(first, rest) if rest[0].0 == Operator::Times => {
            rest.iter()
                .map(|(_, factor)| factor)
                .chain([&**first])
                .filter(|factor| factor.has_term())
                .count()
                > 1
        }
        _ => false,
    };
    if bodies().any(|body| body.find(&multiplies_terms).is_some()) {
        return Class::Convolution;
    }
    if bodies().any(Expr::has_term) {
        return Class::History;
    }
    let mut recursive = run
        .equations
        .iter()
        .filter(|(equation, _)| equation.is_recursive())
        .peekable();
    if recursive.peek().is_some()
        && recursive.all(|(equation, _)| divides_index(equation, constants, budget))
    {
        Class::DivideAndConquer
    } else {
        Class::Other
    }
}

/// Whether, far out, each term on the right lies well below the one that is defined.
fn divides_index(equation: &Equation, constants: &[(char, Value)], budget: &Budget) -> bool {
    const FAR: i64 = 1 << 20;
    let letters = [constants, &[(equation.variable, Value::integer(FAR))]].concat();
    let is_fraction = |index: &Expr| {
        let rounded = Expr::call(Function::Floor, [index.clone()]);
        let at = number_of(&rounded, &letters, budget).ok();
        at.and_then(|at| at.as_exact()?.to_whole::<i64>())
            .is_some_and(|at| at > 0 && at < FAR * equation.newest.stride / 100 * 99)
    };
    equation.residual.is_none()
        && equation
            .case
            .right
            .parts()
            .filter_map(Expr::term_index)
            .all(is_fraction)
}
