//! A sequence as a program would define it: a function of its indices that tries branches in turn.

use super::equation::Equation;
use super::system::{System, letters};
use crate::algebra::{Budget, Value};
use crate::eval::{Index, TermId, value_of};
use crate::syntax::{Expr, Form, Function, Operator, Progression, Relation};

pub(crate) struct Procedure {
    /// One letter for each index.
    pub(crate) parameters: Vec<char>,
    /// The first whose conditions all hold gives the term.
    pub(crate) branches: Vec<Branch>,
}

pub(crate) struct Branch {
    pub(crate) conditions: Vec<Expr>,
    pub(crate) value: Expr,
}

impl System {
    pub(crate) fn procedure(&self, sequence: usize, budget: &Budget) -> Procedure {
        let own = &self.sequences[sequence];
        let parameters = self.parameters(sequence);
        let mut branches = Vec::new();
        for (&index, value) in &own.stated {
            let places = parameters.iter().zip([index.n].into_iter().chain(index.k));
            let inexact = self.inexact(TermId { sequence, index }).cloned();
            branches.push(Branch {
                conditions: places
                    .map(|(&letter, at)| equal(letter.into(), at.into()))
                    .collect(),
                value: inexact.unwrap_or_else(|| Form::Constant(value.clone()).into()),
            });
        }
        let branch = |equation| self.branch(equation, &parameters, budget);
        if let [row, column] = parameters[..] {
            let below = |letter: char, bound: i64| {
                Expr::from(letter).compared(Relation::Less, bound.into())
            };
            let mut sides = vec![(below(row, own.base()), own.base() - 1, own.first_column)];
            if !own.is_two_sided {
                sides.push((
                    below(column, own.first_column),
                    own.base(),
                    own.first_column - 1,
                ));
            }
            for (is_outside, n, k) in sides {
                let cell = Index { n, k: Some(k) };
                let equations = own.equations.iter();
                for equation in equations.filter(|it| own.reaches_outside(it, cell)) {
                    let mut outside = branch(equation);
                    outside.conditions.insert(0, is_outside.clone());
                    branches.push(outside);
                }
                branches.push(Branch::zero(vec![is_outside]));
            }
        }
        branches.extend(own.equations.iter().map(branch));
        if own.name.has_two_indices {
            branches.push(Branch::zero(Vec::new()));
        }
        // No branch after one without conditions is ever tried.
        if let Some(last) = branches.iter().position(|it| it.conditions.is_empty()) {
            branches.truncate(last + 1);
        }
        Procedure {
            parameters,
            branches,
        }
    }

    /// The user's own letters, unless one of them means something else in some equation.
    fn parameters(&self, sequence: usize) -> Vec<char> {
        let own = &self.sequences[sequence];
        let wanted = if own.name.has_two_indices {
            self.cell_letters(sequence).to_vec()
        } else {
            vec![self.variable(sequence)]
        };
        let is_free = |&letter: &char| {
            let is_clear = |equation: &Equation| {
                equation.patterns().any(|(running, _)| running == letter)
                    || !equation.parts().any(|part| part.uses(letter))
            };
            own.equations.iter().all(is_clear)
                && !own.stated.values().any(|value| value.has_letter(letter))
                && self.sequences.iter().all(|it| it.name.letter() != letter)
        };
        if wanted.iter().all(is_free) {
            return wanted;
        }
        letters().filter(is_free).take(wanted.len()).collect()
    }

    fn branch(&self, equation: &Equation, parameters: &[char], budget: &Budget) -> Branch {
        let mut conditions = Vec::new();
        // Each running letter, as a formula in the parameters.
        let mut running: Vec<(char, Expr)> = Vec::new();
        for (&parameter, (letter, Progression { stride, offset })) in
            parameters.iter().zip(equation.patterns())
        {
            if stride == 0 {
                conditions.push(equal(parameter.into(), offset.into()));
                continue;
            }
            if stride > 1 {
                let remainder = Expr::call(Function::Mod, [parameter.into(), stride.into()]);
                conditions.push(equal(remainder, offset.rem_euclid(stride).into()));
            }
            let value = (Expr::from(parameter) - offset.into()) / stride.into();
            match running.iter().find(|(known, _)| *known == letter) {
                // In C(n, n) both indices must agree on n.
                Some((_, earlier)) => conditions.push(equal(value, earlier.clone())),
                None => running.push((letter, value)),
            }
        }
        let steps =
            Expr::from(parameters[0]) - self.sequences[equation.sequence].after_stated().into();
        let rewritten =
            |expr: &Expr| without_cycles(&in_parameters(expr, &running, budget), &steps);
        // A range such as n > 0 comes first, since it guards the comparisons of terms.
        let (of_terms, of_index): (Vec<&Expr>, _) = equation
            .case
            .conditions
            .iter()
            .partition(|it| it.has_term());
        conditions.extend(of_index.into_iter().chain(of_terms).map(rewritten));
        let value = match &equation.residual {
            None => rewritten(&equation.case.right),
            Some(residual) => {
                let newest = Newest {
                    sequence: equation.sequence,
                    parameters,
                };
                newest.solving(&rewritten(residual))
            }
        };
        Branch { conditions, value }
    }
}

impl Branch {
    fn zero(conditions: Vec<Expr>) -> Self {
        Self {
            conditions,
            value: 0.into(),
        }
    }
}

fn equal(left: Expr, right: Expr) -> Expr {
    left.compared(Relation::Equal, right)
}

fn in_parameters(expr: &Expr, running: &[(char, Expr)], budget: &Budget) -> Expr {
    if running
        .iter()
        .all(|(letter, value)| value.as_letter() == Some(*letter))
    {
        return expr.clone();
    }
    // By way of letters that nobody can type, since one value may hold the next letter.
    let stand_ins = || '\u{E000}'..;
    let mut expr = expr.clone();
    for ((letter, _), stand_in) in running.iter().zip(stand_ins()) {
        expr = expr.substituted(*letter, &stand_in.into());
    }
    for ((_, value), stand_in) in running.iter().zip(stand_ins()) {
        expr = expr.substituted(stand_in, value);
    }
    with_sums_collected(&expr, budget)
}

/// Turns the n − 1 + 1 of a shifted index into n.
fn with_sums_collected(expr: &Expr, budget: &Budget) -> Expr {
    let is_other = |form: &Form| match form {
        Form::Constant(_) | Form::Negative(_) => false,
        Form::Symbol(_, subscripts) => !subscripts.is_empty(),
        Form::Chain(_, rest) => rest
            .iter()
            .any(|link| matches!(link.0, Operator::Mod | Operator::Compare(_))),
        _ => true,
    };
    if expr.summands().len() > 1 && expr.find(&is_other).is_none() {
        // Each letter is bound, or else an index i would be the imaginary unit.
        let as_itself = |letter| (letter, Value::letter(letter));
        let letters: Vec<_> = expr.free_letters().into_iter().map(as_itself).collect();
        if let Ok(value) = value_of(expr, &letters, budget) {
            let collected = Expr::from(&value);
            if collected.to_text().len() < expr.to_text().len() {
                return collected;
            }
        }
    }
    expr.map(&mut |part| with_sums_collected(part, budget))
}

/// With a choice by the count of `steps` in the place of each cycle.
fn without_cycles(expr: &Expr, steps: &Expr) -> Expr {
    let expr = expr.map(&mut |part| without_cycles(part, steps));
    let Form::Call(Function::Cycle, items) = &expr.form else {
        return expr;
    };
    let position = Expr::call(Function::Mod, [steps.clone(), (items.len() as i64).into()]);
    choice(items, 0, &position)
}

/// By halves, so that a long cycle is not nested deeply. The first item has the place `from`.
fn choice(items: &[Expr], from: usize, position: &Expr) -> Expr {
    if let [only] = items {
        return only.clone();
    }
    let (early, late) = items.split_at(items.len() / 2);
    let middle = from + early.len();
    let is_early = position
        .clone()
        .compared(Relation::Less, (middle as i64).into());
    Expr::call(
        Function::If,
        [
            is_early,
            choice(early, from, position),
            choice(late, middle, position),
        ],
    )
}

/// The term that an implicit equation is solved for.
struct Newest<'a> {
    sequence: usize,
    parameters: &'a [char],
}

/// `slope` · (the newest term) + `rest`
struct Affine {
    slope: Expr,
    rest: Expr,
}

impl Newest<'_> {
    /// The value at which the residual is 0.
    fn solving(&self, residual: &Expr) -> Expr {
        if let Some(Affine { slope, rest }) = self.affine(residual) {
            return rest
                .summands()
                .into_iter()
                .fold(Expr::from(0), |sum, it| sum - it)
                / slope;
        }
        // It is linear in that term, so two of its values give its zero.
        let [at_zero, at_one] = [0, 1].map(|value| self.replaced(residual, &value.into()));
        let difference = Form::Chain(Box::new(at_zero.clone()), vec![(Operator::Minus, at_one)]);
        at_zero / difference.into()
    }

    fn is(&self, expr: &Expr) -> bool {
        let letters = expr.operands().into_iter().map(Expr::as_letter);
        expr.sequence() == Some(self.sequence)
            && letters.eq(self.parameters.iter().copied().map(Some))
    }

    /// `None` if the term may stand in a sum or a function.
    fn affine(&self, expr: &Expr) -> Option<Affine> {
        let constant = || Affine {
            slope: 0.into(),
            rest: expr.clone(),
        };
        match &expr.form {
            _ if self.is(expr) => Some(Affine {
                slope: 1.into(),
                rest: 0.into(),
            }),
            _ if !expr.has_term() || expr.is_term() => Some(constant()),
            Form::Power(..) if !expr.parts().any(|part| self.is(part)) => Some(constant()),
            Form::Negative(inner) => {
                let Affine { slope, rest } = self.affine(inner)?;
                Some(Affine {
                    slope: -slope,
                    rest: -rest,
                })
            }
            Form::Chain(first, links) => {
                let Affine {
                    mut slope,
                    mut rest,
                } = self.affine(first)?;
                for (operator, operand) in links {
                    let next = self.affine(operand)?;
                    (slope, rest) = match operator {
                        Operator::Plus => (slope + next.slope, rest + next.rest),
                        Operator::Minus => (slope - next.slope, rest - next.rest),
                        Operator::Times => (
                            slope * next.rest.clone() + rest.clone() * next.slope,
                            rest * next.rest,
                        ),
                        Operator::Over if next.slope.is(0) => {
                            (slope / next.rest.clone(), rest / next.rest)
                        }
                        _ => return None,
                    };
                }
                Some(Affine { slope, rest })
            }
            _ => None,
        }
    }

    /// With a value for each term that turns out to be the newest.
    fn replaced(&self, expr: &Expr, value: &Expr) -> Expr {
        if self.is(expr) {
            return value.clone();
        }
        if expr.sequence() != Some(self.sequence) {
            return expr.map(&mut |part| self.replaced(part, value));
        }
        let places = expr.operands().into_iter().zip(self.parameters);
        let same: Vec<Expr> = places
            .map(|(index, &letter)| equal(index.clone(), letter.into()))
            .collect();
        Expr::call(
            Function::If,
            [Expr::call(Function::And, same), value.clone(), expr.clone()],
        )
    }
}
