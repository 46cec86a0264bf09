//! The terms of a system, each computed when it is asked for and then remembered. T(27) of
//! T(n) = 9T(n/3) + n takes three steps, and never asks for T(2).

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::Arithmetic;
use crate::algebra::{ArithmeticError, MAX_KEPT_BYTES, Value};
use crate::eval::{TermId, Undefined};
use crate::model::{DEEPEST_CHAIN, Fault, StepError, System};

/// For remembering a term, or for putting off a step that asked for one.
const VISIT_COST: u64 = 300;
/// What the map takes for a term, beside its number.
const ENTRY_BYTES: u64 = 48;

pub(crate) struct OnDemand<N = Value> {
    known: BTreeMap<TermId, N>,
    /// The terms that the system does not give, each with the step that fails on the way to it.
    lacking: BTreeMap<TermId, StepError>,
    bytes: u64,
    steps: usize,
    /// Whether an index was a fraction, and was rounded down.
    pub(crate) has_rounded: bool,
    /// The first cell that counted as 0, since it lies outside its table or nothing defines it.
    pub(crate) assumed_zero: Option<TermId>,
}

impl<N> Default for OnDemand<N> {
    fn default() -> Self {
        Self {
            known: BTreeMap::new(),
            lacking: BTreeMap::new(),
            bytes: 0,
            steps: 0,
            has_rounded: false,
            assumed_zero: None,
        }
    }
}

impl<N: Clone> OnDemand<N> {
    /// How many steps were taken so far.
    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// The first index of each term that was computed.
    pub(crate) fn indices(&self) -> Vec<i64> {
        self.known.keys().map(|term| term.index.n).collect()
    }

    /// `None` for a stated term too.
    pub(crate) fn computed(&self, term: TermId) -> Option<&N> {
        self.known.get(&term)
    }

    /// Takes a term as known, without a step.
    pub(super) fn learn(&mut self, term: TermId, number: N) {
        self.known.insert(term, number);
    }

    /// Frees a row of a table. A cell of it that is asked for again is computed again.
    pub(super) fn forget_row<A: Arithmetic<Number = N>>(
        &mut self,
        table: usize,
        n: i64,
        arithmetic: A,
    ) {
        let row = TermId::cell(0, n, i64::MIN)..=TermId::cell(usize::MAX, n, i64::MAX);
        let cells = self
            .known
            .range(row)
            .map(|(&cell, _)| cell)
            .filter(|cell| cell.sequence == table);
        for cell in cells.collect::<Vec<_>>() {
            if let Some(number) = self.known.remove(&cell) {
                self.bytes -= ENTRY_BYTES + arithmetic.bytes(&number);
            }
        }
    }

    pub(crate) fn term<A: Arithmetic<Number = N>>(
        &mut self,
        system: &System,
        wanted: TermId,
        arithmetic: A,
    ) -> Result<N, StepError> {
        // A stack of its own, since a chain of steps can be far deeper than that of the machine.
        let mut waiting: Vec<TermId> = Vec::new();
        let mut is_waiting = BTreeSet::new();
        let mut term = wanted;
        loop {
            let error = match self.attempt(system, term, arithmetic) {
                Ok(number) => {
                    let Some(next) = waiting.pop() else {
                        return Ok(number);
                    };
                    is_waiting.remove(&next);
                    term = next;
                    continue;
                }
                Err(error) => error,
            };
            waiting.push(term);
            is_waiting.insert(term);
            term = match error.reason() {
                Some(&Undefined::UnknownTerm(used))
                    if error.term == term && system.may_use(term, used) =>
                {
                    used
                }
                _ => {
                    if error.is_gap() {
                        self.lacking
                            .extend(waiting.into_iter().map(|term| (term, error.clone())));
                    }
                    return Err(error);
                }
            };
            if is_waiting.contains(&term) {
                let circle = waiting.into_iter().skip_while(|&other| other != term);
                return Err(StepError {
                    term,
                    fault: Fault::Circle(circle.collect()),
                });
            }
            if waiting.len() == DEEPEST_CHAIN {
                let error = StepError {
                    term: wanted,
                    fault: Fault::Bottomless,
                };
                self.lacking.insert(wanted, error.clone());
                return Err(error);
            }
        }
    }

    /// The same term. A sum over a row would begin anew at each cell that is not yet known, so here
    /// the cells come first.
    pub(crate) fn term_after_its_cells<A: Arithmetic<Number = N>>(
        &mut self,
        system: &System,
        wanted: TermId,
        arithmetic: A,
    ) -> Result<N, StepError> {
        if system.has_table() && !self.known.contains_key(&wanted) {
            let uses = system.uses(wanted, &|_| None, arithmetic.budget()).terms;
            for used in uses {
                let is_cell = used.term.index.k.is_some() && !system.is_outside(used.term);
                // If that cell is needed after all, the term meets its error again.
                if is_cell && self.term(system, used.term, arithmetic).is_err() {
                    break;
                }
            }
        }
        self.term(system, wanted, arithmetic)
    }

    /// From what is known already.
    fn attempt<A: Arithmetic<Number = N>>(
        &mut self,
        system: &System,
        term: TermId,
        arithmetic: A,
    ) -> Result<N, StepError> {
        let budget = arithmetic.budget();
        let failed = |error| StepError {
            term,
            fault: Fault::of_arithmetic(error),
        };
        if let Some(number) = self.known.get(&term) {
            return Ok(number.clone());
        }
        if let Some(start) = system.start(&arithmetic.domain(&|_| None), term) {
            let start = start?;
            // The steps find the exact ones in the system.
            if system.inexact(term).is_some() {
                self.known.insert(term, start.clone());
            }
            return Ok(start);
        }
        budget.charge(VISIT_COST).map_err(failed)?;
        if let Some(error) = self.lacking.get(&term) {
            return Err(error.clone());
        }

        let assumed_zero = Cell::new(self.assumed_zero);
        let zero = |cell: TermId| {
            assumed_zero.set(assumed_zero.get().or(Some(cell)));
            arithmetic.number(Value::ZERO)
        };
        let terms = |used: TermId| {
            if system.may_use(term, used)
                && let Some(known) = self.known.get(&used)
            {
                return Some(known.clone());
            }
            let is_outside_table = used.index.k.is_some() && system.is_outside(used);
            system
                .given(used, budget)
                .map(|value| arithmetic.number(value))
                .or_else(|| is_outside_table.then(|| zero(used)))
        };
        let outcome = system.step(&arithmetic.domain(&terms), term);
        let number = match outcome {
            Ok(solved) => {
                self.has_rounded |= solved.has_rounded;
                solved.value
            }
            Err(StepError {
                fault: Fault::NoCase,
                ..
            }) if term.index.k.is_some() => zero(term),
            Err(error) => return Err(error),
        };
        self.assumed_zero = assumed_zero.get();

        let bytes = ENTRY_BYTES + arithmetic.bytes(&number);
        budget.charge(bytes).map_err(failed)?;
        if self.bytes + bytes > MAX_KEPT_BYTES {
            return Err(failed(ArithmeticError::TooLarge));
        }
        self.bytes += bytes;

        self.steps += 1;
        // The copy has no spare capacity, so it is the one to keep.
        self.known.insert(term, number.clone());
        Ok(number)
    }
}
