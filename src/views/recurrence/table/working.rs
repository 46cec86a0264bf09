//! The step to one cell, written out with its numbers.

use crate::algebra::{Budget, Number, Value};
use crate::eval::identities::taken_branch;
use crate::eval::{TermId, value_of};
use crate::markup::Math;
use crate::model::System;
use crate::solve::Writer;
use crate::syntax::{Expr, Form, Typesetter};

/// In characters. A line with longer numbers is left out.
const LONGEST_LINE: usize = 120;
const ROOM: usize = 45;

/// The lines of C(8, 3) = C(7, 2) + C(7, 3) = 21 + 35 = 56. `known` gives the cells that it uses.
/// `None` for a cell that is stated, or that no equation gives.
pub(super) fn lines(
    system: &System,
    cell: TermId,
    number: &Number,
    known: &dyn Fn(TermId) -> Option<Value>,
    budget: &Budget,
) -> Option<Vec<Vec<Math>>> {
    if system.stated(cell).is_some() {
        return None;
    }
    let right = folded(&system.case_at(cell, known, budget)?.right, budget);
    let with_values =
        with_values(&right, known, budget).filter(|line| line.to_text().len() <= LONGEST_LINE);
    let names = system.names();
    let typesetter = Typesetter::for_rule(&names, &[]).in_notation(system.notation());
    let steps = [Some(right), with_values]
        .into_iter()
        .flatten()
        .map(|line| typesetter.pieces(&line));
    let result = vec![system.notation().shown(number, ROOM).math()];
    Some(Writer::lines(
        vec![system.term_name(cell)],
        steps.chain([result]),
    ))
}

/// With its value in the place of each part that holds no term, so that 8 − 1 reads 7. Of an `if`
/// only the branch that is taken is left.
fn folded(expr: &Expr, budget: &Budget) -> Expr {
    if let Some(branch) = taken_branch(expr, budget) {
        return folded(branch, budget);
    }
    let is_closed = !expr.has_term() && expr.free_letters().is_empty();
    match is_closed.then(|| value_of(expr, &[], budget)) {
        Some(Ok(value)) => constant(value),
        _ => expr.map(&mut |part| folded(part, budget)),
    }
}

/// A decimal stays one, and a negative number gets its brackets.
pub(in crate::views::recurrence) fn constant(value: Value) -> Expr {
    match value.as_rational() {
        Some(number) if number.is_negative() => -Expr::from(Form::Constant(value.negated())),
        Some(_) => Form::Constant(value).into(),
        None => Expr::from(&value),
    }
}

fn with_values(
    expr: &Expr,
    known: &dyn Fn(TermId) -> Option<Value>,
    budget: &Budget,
) -> Option<Expr> {
    let expr = expr.try_map(&mut |part| with_values(part, known, budget))?;
    let Form::Term { sequence, indices } = &expr.form else {
        return Some(expr);
    };
    let whole = |index: &Expr| value_of(index, &[], budget).ok()?.to_whole::<i64>();
    let term = match &indices[..] {
        [n, k] => TermId::cell(*sequence, whole(n)?, whole(k)?),
        _ => TermId::new(*sequence, whole(&indices[0])?),
    };
    known(term).map(constant)
}
