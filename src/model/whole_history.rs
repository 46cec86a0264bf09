//! A rule as the paper's Theorem 2.3 takes it: one start, and then a sum over all earlier terms.

use super::combination::{Combination, Multiple};
use super::rule::Rule;
use super::sides::lag;
use crate::algebra::Budget;
use crate::eval::identities::progression;
use crate::eval::value_of;
use crate::syntax::{Expr, Fold, Form, Progression, Series};

/// a(n) = `forcing` + Σ `weight` · a(j), for j from the base to n − 1.
pub(crate) struct WholeHistory {
    /// In the letters n and [`Self::J`].
    pub(crate) weight: Expr,
    pub(crate) forcing: Expr,
}

impl WholeHistory {
    /// No field can type it, so it is no symbol of the rule.
    pub(crate) const J: char = '¤';
}

impl Rule {
    /// `None` unless every step after the one start has this form.
    pub(crate) fn whole_history(&self, budget: &Budget) -> Option<WholeHistory> {
        let periodic = self.periodic(budget)?;
        if periodic.period() != 1 || periodic.from != self.base() + 1 {
            return None;
        }
        let Combination { multiples, rest } = periodic.at(0).combination(budget)?;
        let [one, other] = &multiples[..] else {
            return None;
        };
        let is_newest = |multiple: &Multiple| lag(&multiple.part, budget) == Some(0);
        let (newest, sum) = if is_newest(one) {
            (one, other)
        } else {
            (other, one)
        };
        let Form::Series(series) = &sum.part.form else {
            return None;
        };
        if !is_newest(newest) {
            return None;
        }
        let leading = -newest.coefficient.clone();
        let weight = sum.coefficient.clone() * self.weight_in(series, budget)?;
        Some(WholeHistory {
            weight: weight / leading.clone(),
            forcing: rest / leading,
        })
    }

    /// `None` unless the sum takes each earlier term once, forwards or backwards.
    fn weight_in(&self, series: &Series, budget: &Budget) -> Option<Expr> {
        let k = series.variable;
        let Combination { multiples, rest } = Combination::of(&series.body, budget)?;
        let [Multiple { coefficient, part }] = &multiples[..] else {
            return None;
        };
        if series.fold != Fold::Sum || !rest.is(0) || k == 'n' {
            return None;
        }
        let index = part.term_index()?;
        let index_at = |limit: &Expr| progression(&index.substituted(k, limit), budget);
        let ends = [index_at(&series.low)?, index_at(&series.high)?];
        let oldest = Progression {
            stride: 0,
            offset: self.base(),
        };
        let newest = Progression {
            stride: 1,
            offset: -1,
        };
        let j = Expr::from(WholeHistory::J);
        let whole = |expr: Expr| {
            value_of(&expr, &[], budget)
                .ok()?
                .to_whole::<i32>()
                .map(i64::from)
        };
        let k_at_j = if ends == [oldest, newest] {
            j - whole(index.clone() - k.into())?.into()
        } else if ends == [newest, oldest] {
            let shift = whole(index.clone() + k.into() - 'n'.into())?;
            Expr::from('n') + shift.into() - j
        } else {
            return None;
        };
        Some(coefficient.substituted(k, &k_at_j))
    }
}
