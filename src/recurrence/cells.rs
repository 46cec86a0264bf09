//! The first cells of a table, for its picture. One that has no value leaves the others standing.

use super::arithmetic::{FIRST_PRECISION, certain};
use super::on_demand::OnDemand;
use crate::algebra::{ArithmeticError, Budget, MILLION, Number, Precision, Value};
use crate::eval::TermId;
use crate::model::{StepError, System};

/// For one cell, given those before it, and for all together.
const CELL_WORK: u64 = 10 * MILLION;
const ALL_WORK: u64 = 1500 * MILLION;
/// After so many cells that were too much work, the later ones would be too.
const MOST_COSTLY: usize = 12;

#[derive(Default)]
pub(crate) struct Cells {
    exact: OnDemand,
    bounded: OnDemand<Number>,
    spent: u64,
    costly: usize,
}

impl Cells {
    /// `None` if it has no value, or takes too much work.
    pub(crate) fn number(&mut self, system: &System, cell: TermId) -> Option<Number> {
        let is_exhausted = self.spent > ALL_WORK || self.costly >= MOST_COSTLY;
        let budget = &Budget::new(if is_exhausted { 0 } else { CELL_WORK });
        let is_costly = |error: &StepError| error.is(ArithmeticError::OutOfWork);
        let number = match self.exact.term(system, cell, budget) {
            Ok(value) => Some(Number::Exact(value)),
            Err(error) if error.leaves_exact_numbers() && !is_costly(&error) => {
                let precision = Precision {
                    bits: FIRST_PRECISION,
                    budget,
                };
                self.bounded
                    .term(system, cell, precision)
                    .ok()
                    .and_then(certain)
            }
            Err(_) => None,
        };
        self.spent += budget.spent();
        if budget.has_run_out() {
            self.costly += 1;
        }
        number
    }

    /// What is known without a further step. Outside the table that is 0, unless it says otherwise.
    pub(crate) fn known(&self, system: &System, cell: TermId, budget: &Budget) -> Option<Value> {
        let known = self
            .exact
            .computed(cell)
            .cloned()
            .or_else(|| system.given(cell, budget));
        known.or((cell.index.k.is_some() && system.is_outside(cell)).then_some(Value::ZERO))
    }

    /// See [`OnDemand::assumed_zero`].
    pub(crate) fn assumed_zero(&self) -> Option<TermId> {
        self.exact.assumed_zero.or(self.bounded.assumed_zero)
    }
}
