//! One cell of a table, from just the cells that it needs and with just a few rows in memory.
//!
//! A first pass goes up from the cell and notes which cells are needed, without computing any. A
//! second comes down, and frees each row once no later one uses it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::arithmetic::{Arithmetic, FIRST_PRECISION, certain, needs_digits, next_precision};
use super::on_demand::OnDemand;
use crate::algebra::{ArithmeticError, Budget, Number, Precision, Value};
use crate::eval::TermId;
use crate::model::{DEEPEST_CHAIN, Fault, StepError, System, Use, Uses};

/// For noting one use of a cell.
const USE_COST: u64 = 60;

pub(crate) struct ComputedCell {
    pub(crate) number: Result<Number, StepError>,
    /// The cells that its own step uses, with their values.
    pub(crate) neighbours: BTreeMap<TermId, Number>,
    /// How many cells were computed.
    pub(crate) steps: usize,
    /// See [`OnDemand::assumed_zero`].
    pub(crate) assumed_zero: Option<TermId>,
    pub(crate) has_rounded: bool,
}

struct Row {
    /// The needed columns, in rising order.
    runs: Vec<RangeInclusive<i64>>,
    /// The lowest row that a cell of this row or of a later one uses.
    lowest_used: i64,
}

/// The rows that a cell needs. It is empty where the values of cells decide which cells are
/// needed, as in Ackermann's function. Then all are computed on demand, and none is freed.
#[derive(Default)]
struct Plan {
    rows: BTreeMap<i64, Row>,
}

impl ComputedCell {
    /// Whether all the cells that one needs can be listed within a budget.
    pub(crate) fn can_be_planned(system: &System, cell: TermId, budget: &Budget) -> bool {
        Plan::of(system, cell, budget).is_some()
    }

    /// Exact if that can be had with `work`, and else between bounds, which may take as much again.
    pub(crate) fn of(system: &System, cell: TermId, work: u64) -> Self {
        let budget = &Budget::new(work);
        let plan = Plan::of(system, cell, budget).unwrap_or_default();
        let exact = plan.run(system, cell, budget, |value| Some(Number::Exact(value)));
        // Intervals make numbers shorter, but not cells fewer.
        let has_too_many = plan.rows.is_empty() && exact.steps > DEEPEST_CHAIN;
        if has_too_many
            || !exact
                .number
                .as_ref()
                .is_err_and(StepError::leaves_exact_numbers)
        {
            return exact;
        }
        let budget = &Budget::new(work);
        let mut precision = Some(FIRST_PRECISION);
        while let Some(bits) = precision {
            let bounded = plan.run(system, cell, Precision { bits, budget }, certain);
            match &bounded.number {
                Err(error) if needs_digits(Some(error)) => precision = next_precision(bits, 1, 4),
                // A symbol fits into no interval, and then the first error says more.
                Err(error) if error.is(ArithmeticError::NoDecimal) => break,
                _ => return bounded,
            }
        }
        exact
    }
}

impl Plan {
    /// `None` if a step cannot be looked at without values, or uses a later row.
    fn of(system: &System, cell: TermId, budget: &Budget) -> Option<Self> {
        let mut plan = Self::default();
        let mut needed = BTreeMap::from([(cell.index.n, BTreeSet::from([cell.index.k?]))]);
        let mut lowest_used = cell.index.n;
        while let Some((n, mut columns)) = needed.pop_last() {
            let mut pending: Vec<i64> = columns.iter().copied().collect();
            while let Some(k) = pending.pop() {
                let Uses { terms, error } =
                    system.uses(TermId::cell(cell.sequence, n, k), &|_| None, budget);
                budget.charge(USE_COST * terms.len() as u64).ok()?;
                if error.is_some_and(|error| !matches!(error.fault, Fault::NoCase))
                    || columns.len() > DEEPEST_CHAIN
                {
                    return None;
                }
                let own = terms
                    .iter()
                    .map(|used| used.term)
                    .filter(|used| used.sequence == cell.sequence && !system.is_outside(*used));
                for used in own {
                    let (row, column) = (used.index.n, used.index.k?);
                    lowest_used = lowest_used.min(row);
                    if row > n {
                        return None;
                    } else if row < n {
                        needed.entry(row).or_default().insert(column);
                    } else if columns.insert(column) {
                        pending.push(column);
                    }
                }
            }
            plan.rows.insert(
                n,
                Row {
                    runs: runs(&columns),
                    lowest_used,
                },
            );
        }
        Some(plan)
    }

    /// `shown` is `None` for a number that is not certain enough to show.
    fn run<A: Arithmetic>(
        &self,
        system: &System,
        cell: TermId,
        arithmetic: A,
        shown: fn(A::Number) -> Option<Number>,
    ) -> ComputedCell {
        let mut terms = OnDemand::default();
        let imprecise = StepError {
            term: cell,
            fault: Fault::of_arithmetic(ArithmeticError::Imprecise),
        };
        let number = self
            .come_down(system, cell, &mut terms, arithmetic)
            .and_then(|number| shown(number).ok_or(imprecise));
        let mut neighbours = BTreeMap::new();
        if number.is_ok() {
            for Use { term, .. } in system.uses(cell, &|_| None, arithmetic.budget()).terms {
                let value = if system.is_outside(term) {
                    Some(Number::Exact(
                        system
                            .given(term, arithmetic.budget())
                            .unwrap_or(Value::ZERO),
                    ))
                } else {
                    terms.term(system, term, arithmetic).ok().and_then(shown)
                };
                neighbours.extend(value.map(|value| (term, value)));
            }
        }
        ComputedCell {
            number,
            neighbours,
            steps: terms.steps(),
            assumed_zero: terms.assumed_zero,
            has_rounded: terms.has_rounded,
        }
    }

    fn come_down<A: Arithmetic>(
        &self,
        system: &System,
        cell: TermId,
        terms: &mut OnDemand<A::Number>,
        arithmetic: A,
    ) -> Result<A::Number, StepError> {
        let mut kept = self.rows.keys().peekable();
        for (&n, row) in &self.rows {
            while let Some(&unused) = kept.next_if(|&&earlier| earlier < row.lowest_used) {
                terms.forget_row(cell.sequence, unused, arithmetic);
            }
            for k in row.runs.iter().cloned().flatten() {
                terms.term(system, TermId::cell(cell.sequence, n, k), arithmetic)?;
            }
        }
        terms.term(system, cell, arithmetic)
    }
}

/// Most rows are one run, so a plan takes memory for its rows and not for its cells.
fn runs(columns: &BTreeSet<i64>) -> Vec<RangeInclusive<i64>> {
    let mut runs: Vec<RangeInclusive<i64>> = Vec::new();
    for &column in columns {
        match runs.last_mut() {
            Some(run) if run.end() + 1 == column => *run = *run.start()..=column,
            _ => runs.push(column..=column),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::budget;
    use crate::model::tests::system;

    /// The cells that were computed, and the rows that are still in memory at the end.
    fn steps_and_rows(text: &str, n: i64, k: i64) -> (usize, usize) {
        let (system, cell, budget) = (system(text), TermId::cell(0, n, k), &budget());
        let mut terms = OnDemand::default();
        let plan = Plan::of(&system, cell, budget).unwrap();
        plan.come_down(&system, cell, &mut terms, budget).unwrap();
        let is_kept = |&row: &i64| {
            (0..=k).any(|column| terms.computed(TermId::cell(0, row, column)).is_some())
        };
        (terms.steps(), (0..=n).filter(is_kept).count())
    }

    #[test]
    fn a_cell_computes_each_cell_above_it_once_and_keeps_only_the_rows_in_use() {
        let pascal = "C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = C(n,n) = 1";
        // A parallelogram without its tip, which no cell uses.
        assert_eq!(steps_and_rows(pascal, 100, 40), (61 * 41 - 1, 2));
        assert_eq!(steps_and_rows(pascal, 3000, 1), (3000 * 2 - 1, 2));
        let (_, rows) = steps_and_rows("T(n,k) = T(n-1,k) + T(n-3,k-1), T(0,0) = 1", 60, 10);
        assert_eq!(rows, 4);
    }
}
