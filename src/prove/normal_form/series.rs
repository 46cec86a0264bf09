//! Sums and products up to n.

use super::{Atom, MOST_UNFOLDED, NormalForms};
use crate::algebra::{Budget, Fraction, Value};
use crate::eval::identities::polynomial;
use crate::syntax::{Expr, Fold, Form, Operator, Progression, Series};

impl NormalForms<'_> {
    pub(super) fn series(&mut self, expr: &Expr, series: &Series, shift: i64) -> Option<Fraction> {
        let low = self.progression(&series.low, 0)?;
        let high = self.progression(&series.high, 0)?;
        // The n of an operand would be caught by an inner series over n.
        let binds_n = |form: &Form| matches!(form, Form::Series(inner) if inner.variable == 'n');
        if matches!(series.fold, Fold::Min | Fold::Max) || expr.find(&binds_n).is_some() {
            return None;
        }
        if low.stride == high.stride && high.offset - low.offset < MOST_UNFOLDED {
            let indices =
                (0..=high.offset - low.offset).map(|step| series.low.clone() + step.into());
            return self.folded(series, indices, shift);
        }
        if low.stride != 0 || high.stride < 1 {
            return None;
        }
        if series.body.find_free('n').is_none() {
            let top = self.progression(&series.high, shift)?;
            return self.plain_series(series, low.offset, top);
        }
        if series.fold != Fold::Sum || high.stride != 1 || high.offset > 0 {
            return None;
        }
        self.require_natural(Progression {
            stride: 1,
            offset: high.offset + 1 - low.offset,
        });
        self.carried_sum(expr, series, shift)
    }

    /// The sum or the product of its operands at some indices.
    fn folded(
        &mut self,
        series: &Series,
        indices: impl Iterator<Item = Expr>,
        shift: i64,
    ) -> Option<Fraction> {
        let is_sum = series.fold == Fold::Sum;
        let mut form = Fraction::from(if is_sum { Value::ZERO } else { Value::ONE });
        for index in indices {
            let operand = self.of(&series.body.substituted(series.variable, &index), shift)?;
            let joined = if is_sum {
                form.plus(&operand, self.budget)
            } else {
                form.times(&operand, self.budget)
            };
            form = joined.ok()?;
        }
        Some(form)
    }

    /// One whose operands have no n. It is an atom up to the first end that it was met with, and
    /// the operands between that end and this one.
    fn plain_series(&mut self, series: &Series, low: i64, top: Progression) -> Option<Fraction> {
        let budget = self.budget;
        // Its text, whatever letter it runs over.
        let body = series.body.substituted(series.variable, &'n'.into());
        let text = format!("{:?} {low} {}", series.fold, body.to_text());
        let near = self.atoms.iter().find_map(|atom| match atom {
            Atom::Series {
                text: known,
                top: end,
                ..
            } if *known == text
                && end.stride == top.stride
                && (end.offset - top.offset).abs() <= MOST_UNFOLDED =>
            {
                Some(*end)
            }
            _ => None,
        });
        let origin = near.unwrap_or(top);
        self.require_natural(Progression {
            offset: top.offset + 1 - low,
            ..top
        });
        let index = |offset: i64| Expr::from(top.stride) * 'n'.into() + offset.into();
        // Only to learn what the operands divide by, and whether they all have values.
        self.folded(
            series,
            (top.offset - top.stride + 1..=top.offset).map(index),
            0,
        )?;
        let between = origin.offset.min(top.offset) + 1..=origin.offset.max(top.offset);
        let between = self.folded(series, between.map(index), 0)?;
        let has_no_zero = polynomial(&body, budget)
            .filter(|factor| !factor.is_zero())
            .and_then(|factor| factor.whole_roots(budget).ok())
            .is_some_and(|roots| roots.iter().all(|&root| root < low));
        let atom = self.symbol_for(Atom::Series {
            text,
            top: origin,
            is_never_zero: series.fold == Fold::Product && has_no_zero,
        });
        match (series.fold, top.offset < origin.offset) {
            (Fold::Sum, false) => atom.plus(&between, budget),
            (Fold::Sum, true) => atom.plus(&between.negated(), budget),
            (_, false) => atom.times(&between, budget),
            (_, true) => atom.times(&self.reciprocal(between)?, budget),
        }
        .ok()
    }

    /// Σ g(k) · r(k + 1) ⋯ r(n), which each step multiplies by r(n) before it adds g(n).
    fn carried_sum(&mut self, expr: &Expr, series: &Series, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        let factor = carried_factor(&series.body, series.variable, budget)?;
        let newest = series.body.substituted(series.variable, &series.high);
        let mut form = self.symbol_for(Atom::Other(expr.to_text()));
        for step in 1..=shift {
            let carried = form.times(&self.of(&factor, step)?, budget).ok()?;
            form = carried.plus(&self.of(&newest, step)?, budget).ok()?;
        }
        Some(form)
    }
}

/// What every summand of a sum over k is multiplied by as n grows by 1. That is r(n) for
/// g(k) · r(k + 1) ⋯ r(n), and 1 for a summand without n.
fn carried_factor(summand: &Expr, k: char, budget: &Budget) -> Option<Expr> {
    if summand.find_free('n').is_none() {
        return Some(1.into());
    }
    match &summand.form {
        Form::Negative(inner) => carried_factor(inner, k, budget),
        Form::Chain(first, rest) => rest.iter().try_fold(
            carried_factor(first, k, budget)?,
            |factor, (operator, operand)| match operator {
                Operator::Times => Some(factor * carried_factor(operand, k, budget)?),
                Operator::Over if operand.find_free('n').is_none() => Some(factor),
                _ => None,
            },
        ),
        Form::Series(product)
            if product.fold == Fold::Product && product.high.as_letter() == Some('n') =>
        {
            let starts_after_k =
                polynomial(&(product.low.clone() - k.into() - 1.into()), budget)?.is_zero();
            let is_plain =
                product.body.find_free('n').is_none() && product.body.find_free(k).is_none();
            (starts_after_k && is_plain)
                .then(|| product.body.substituted(product.variable, &'n'.into()))
        }
        _ => None,
    }
}
