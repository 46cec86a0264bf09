//! All steps that lead to a term, each as a sum of products. The vector and the sum over chains
//! are both made from this.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{Fault, StepError};
use super::expansion::{Part, Summand};
use super::system::System;
use crate::algebra::{Budget, Value};
use crate::eval::TermId;

/// What storing a summand costs. This bounds their number, and so the memory of the vector.
const SUMMAND_COST: u64 = 3000;

pub(crate) struct Unfolding {
    pub(crate) last: TermId,
    /// The index, or the row, whose step has the number 1.
    base: i64,
    /// Only those that the last term is made from, like `steps`. The boundary of a table is here.
    pub(crate) starts: BTreeMap<TermId, Value>,
    pub(crate) steps: BTreeMap<TermId, Vec<Summand>>,
    /// The terms of both, each after those that it uses.
    pub(crate) order: Vec<TermId>,
}

/// A term whose step is known, and the terms in it that are still to be looked at.
struct Visit {
    term: TermId,
    unseen: Vec<TermId>,
}

impl Unfolding {
    pub(crate) fn of(system: &System, last: TermId, budget: &Budget) -> Result<Self, StepError> {
        let mut unfolding = Self {
            last,
            base: system.lowest_base(),
            starts: BTreeMap::new(),
            steps: BTreeMap::new(),
            order: Vec::new(),
        };
        // Depth first, on a stack of its own: a chain of steps can be deeper than the machine's.
        let mut path = vec![unfolding.visit(system, last, budget)?];
        let mut is_on_path = BTreeSet::from([last]);
        while let Some(Visit { term, unseen }) = path.last_mut() {
            match unseen.pop() {
                Some(used) if is_on_path.contains(&used) => {
                    let circle = path
                        .iter()
                        .map(|visit| visit.term)
                        .skip_while(|&term| term != used);
                    return Err(StepError {
                        term: used,
                        fault: Fault::Circle(circle.collect()),
                    });
                }
                Some(used)
                    if unfolding.starts.contains_key(&used)
                        || unfolding.steps.contains_key(&used) => {}
                Some(used) => {
                    path.push(unfolding.visit(system, used, budget)?);
                    is_on_path.insert(used);
                }
                None => {
                    is_on_path.remove(term);
                    unfolding.order.push(*term);
                    path.pop();
                }
            }
        }
        if unfolding.order.iter().any(|term| term.index.k.is_some()) {
            unfolding.drop_empty_cells();
        }
        Ok(unfolding)
    }

    /// Stores a term's value or its step.
    fn visit(
        &mut self,
        system: &System,
        term: TermId,
        budget: &Budget,
    ) -> Result<Visit, StepError> {
        let mut start = |value: &Value| {
            self.starts.insert(term, value.clone());
            Ok(Visit {
                term,
                unseen: Vec::new(),
            })
        };
        if let Some(value) = system.stated(term) {
            return start(value);
        }
        let is_cell = term.index.k.is_some();
        let summands = match system.summands(term, budget) {
            Ok(solved) if is_cell && !solved.equation.is_recursive() => {
                return start(&solved.value[0].coefficient);
            }
            Ok(solved) => solved.value,
            Err(StepError {
                fault: Fault::NoCase,
                ..
            }) if is_cell => return start(&Value::ZERO),
            Err(error) => return Err(error),
        };
        let unseen: Vec<TermId> = summands.iter().flat_map(Summand::terms).collect();
        let bytes: u64 = summands
            .iter()
            .map(|summand| summand.coefficient.bytes())
            .sum();
        let cost = SUMMAND_COST * summands.len().max(unseen.len() / 2) as u64 + 4 * bytes;
        budget.charge(cost).map_err(|error| StepError {
            term,
            fault: Fault::of_arithmetic(error),
        })?;
        self.steps.insert(term, summands);
        Ok(Visit { term, unseen })
    }

    /// Most of a table can be zeros. Without the summands that lead only to those, the entries of
    /// a cell's vector are the lattice paths that count.
    fn drop_empty_cells(&mut self) {
        for &term in self.order.iter().filter(|term| term.index.k.is_some()) {
            let Some(summands) = self.steps.get_mut(&term) else {
                continue;
            };
            let is_empty = |part: &Part| match part {
                Part::Term(used) => self.starts.get(used).is_some_and(Value::is_zero),
                _ => false,
            };
            summands.retain(|summand| {
                !summand.coefficient.is_zero() && !summand.factors.iter().any(is_empty)
            });
            if summands.is_empty() {
                self.steps.remove(&term);
                self.starts.insert(term, Value::ZERO);
            }
        }
        let mut used = BTreeSet::from([self.last]);
        for term in self.order.iter().rev() {
            if used.contains(term)
                && let Some(summands) = self.steps.get(term)
            {
                used.extend(summands.iter().flat_map(Summand::terms));
            }
        }
        self.order.retain(|term| used.contains(term));
        self.starts.retain(|term, _| used.contains(term));
        self.steps.retain(|term, _| used.contains(term));
    }

    /// The number of the step to an index, or to a row. The starting values together are step 0.
    pub(crate) fn step_of(&self, index: i64) -> usize {
        (index - self.base + 1) as usize
    }

    /// The indices, or the rows, that have a step, from the lowest up.
    pub(crate) fn step_indices(&self) -> Vec<i64> {
        let mut indices: Vec<i64> = self.steps.keys().map(|term| term.index.n).collect();
        indices.dedup();
        indices
    }

    /// Whether no summand multiplies terms.
    pub(crate) fn is_linear(&self) -> bool {
        self.steps
            .values()
            .flatten()
            .all(|summand| matches!(summand.factors[..], [] | [Part::Term(_)]))
    }
}
