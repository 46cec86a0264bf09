//! From the equations of all remainders to one equation for the terms of one remainder.

use crate::algebra::{Budget, RationalFunction};
use crate::eval::Fractions;
use crate::eval::identities::on_progression;
use crate::model::Linear;
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Progression};
use std::collections::BTreeMap;

/// Σ `coefficients[k]` · a(index − k) = `right`, for the index of a class at the place n.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) coefficients: BTreeMap<i64, RationalFunction>,
    pub(super) right: Expr,
}

/// An equation among the terms of one class, by Gaussian elimination of all others, and how far
/// back the last step lies that it needs.
pub(super) fn eliminated(
    steps: &[Linear],
    class: Progression,
    budget: &Budget,
) -> Attempt<(Row, i64)> {
    let order = steps.iter().map(Linear::order).max().unwrap_or(0) as i64;
    // Each has a lag of another class that the later rows are cleared of.
    let mut pivots: Vec<(i64, Row)> = Vec::new();
    for back in 0..=class.stride * (order + 1) {
        let index = Progression {
            offset: class.offset - back,
            ..class
        };
        let step = &steps[index.offset.rem_euclid(class.stride) as usize];
        let mut row = Row::of(step, index, back, budget)?;
        for (lag, pivot) in &pivots {
            row.clear(*lag, pivot, budget)?;
        }
        match row.coefficients.keys().find(|&lag| lag % class.stride != 0) {
            Some(&lag) => pivots.push((lag, row)),
            None => return Ok((row, back)),
        }
    }
    Err(NoFormula)
}

impl Row {
    /// The step to an index that lies `back` before the class's own.
    fn of(step: &Linear, index: Progression, back: i64, budget: &Budget) -> Attempt<Self> {
        let function = |coefficient: &Expr| {
            let fraction = Fractions::of(&on_progression(coefficient, index, budget), budget)
                .ok_or(NoFormula)?;
            Attempt::Ok(RationalFunction::in_letter(&fraction, 'n', budget)?)
        };
        let mut coefficients = BTreeMap::from([(back, function(&step.leading)?)]);
        for (&lag, coefficient) in &step.lags {
            coefficients.insert(back + lag as i64, function(coefficient)?.negated());
        }
        coefficients.retain(|_, coefficient| !coefficient.is_zero());
        Ok(Self {
            coefficients,
            right: on_progression(&step.forcing, index, budget),
        })
    }

    fn clear(&mut self, lag: i64, pivot: &Self, budget: &Budget) -> Attempt<()> {
        let Some(own) = self.coefficients.get(&lag) else {
            return Ok(());
        };
        let multiple = own.over(&pivot.coefficients[&lag], budget)?;
        for (&lag, theirs) in &pivot.coefficients {
            let own = self.coefficients.entry(lag).or_default();
            *own = own.minus(&theirs.times(&multiple, budget)?, budget)?;
        }
        self.coefficients
            .retain(|_, coefficient| !coefficient.is_zero());
        self.right = self.right.clone() - write::rational(&multiple, budget)? * pivot.right.clone();
        Ok(())
    }
}
