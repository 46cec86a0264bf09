//! A formula for a sum of terms, by the induction of a textbook: add one summand to the formula.

use super::{Comparison, Proof, Prover};
use crate::algebra::Budget;
use crate::eval::identities::progression;
use crate::markup::prose;
use crate::model::{Coupling, Shifted, System};
use crate::prove::system::vanishes_from;
use crate::solve::{Working, Writer};
use crate::syntax::{Expr, Fold, Form, Progression};

/// Stands for the index 2n or 3n while the rule is put in. No text can have it.
const MULTIPLE: char = '✕';

pub(super) fn prove(prover: &Prover, comparison: &Comparison) -> Option<Proof> {
    let (writer, budget) = (&prover.writer, prover.budget());
    let Comparison { left, right, .. } = comparison;
    let (summand, first_summand) = newest_summand(prover.system, left, budget)?;
    let before = |side: &Expr| side.substituted('n', &(Expr::from('n') - 1.into()));
    let with_summand = before(right) + summand.clone();
    let (difference, stride) = with_stride_one(&(with_summand.clone() - right.clone()), budget)?;
    let from = vanishes_from(&difference, 0, &Coupling::of(prover.system, budget), budget)?;
    let first_step = (from + stride - 1)
        .div_euclid(stride)
        .max(first_summand)
        .max(prover.from + 1);

    let n = writer.variable;
    let written = |formula: &Expr| writer.typeset(&writer.tidied(formula));
    let mut working = Working::new("by induction");
    prover.add_base(&mut working, comparison, first_step);
    working.add(
        prose!(
            "Hypothesis: let $#≥#$, and assume the statement for $#-1$.",
            n,
            first_step,
            n
        ),
        [prover.line(&comparison.at(&(Expr::from('n') - 1.into())))],
    );
    working.add(
        prose!("Step: split off the last summand, and use the hypothesis. The rule then gives the right side."),
        Writer::lines(written(left), [before(left) + summand, with_summand, right.clone()].iter().map(written)),
    );
    working.add(
        prose!("By induction it holds for all $#≥#$.", n, prover.from),
        [],
    );
    Some(Proof {
        working,
        tried_below: first_step,
        shows_values: false,
    })
}

/// For a sum up to n, or a sequence that is only a name for one: what it adds at n, and the first n
/// at which it adds that.
fn newest_summand(system: &System, side: &Expr, budget: &Budget) -> Option<(Expr, i64)> {
    let (sum, from) = match Shifted::of(side, budget) {
        Some(Shifted { sequence, shift: 0 }) => system.as_formula(sequence, budget)?,
        _ => (side.clone(), i64::from(i32::MIN)),
    };
    let Form::Series(series) = &sum.form else {
        return None;
    };
    let (low, high) = (
        progression(&series.low, budget)?,
        progression(&series.high, budget)?,
    );
    let is_partial_sum = series.fold == Fold::Sum
        && (low.stride, high.stride) == (0, 1)
        && series.body.find_free('n').is_none();
    is_partial_sum.then(|| {
        (
            series.body.substituted(series.variable, &series.high),
            (low.offset - high.offset).max(from + 1),
        )
    })
}

/// If all terms have an index sn + c with one stride s: the formula with n for sn, and s.
fn with_stride_one(formula: &Expr, budget: &Budget) -> Option<(Expr, i64)> {
    let stride = progression(formula.parts().find_map(Expr::term_index)?, budget)?.stride;
    if stride == 1 {
        return Some((formula.clone(), 1));
    }
    let changed = with_multiple(formula, stride, budget)?;
    (stride > 1 && changed.find_free('n').is_none())
        .then(|| (changed.substituted(MULTIPLE, &'n'.into()), stride))
}

fn with_multiple(expr: &Expr, wanted: i64, budget: &Budget) -> Option<Expr> {
    let Some(index) = expr.term_index() else {
        return expr.try_map(&mut |part| with_multiple(part, wanted, budget));
    };
    let Progression { stride, offset } = progression(index, budget)?;
    (stride == wanted).then(|| expr.map(&mut |_| Expr::from(MULTIPLE) + offset.into()))
}
