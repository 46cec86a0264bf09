//! Which terms a step uses, found without computing with them.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::error::{Fault, StepError};
use super::system::System;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Computed, Domain, Exact, TermId, Undefined};
use crate::markup::Ink;
use crate::syntax::{Case, Expr, Function, Operator, Span};

const SEARCH_WORK: u64 = 20 * MILLION;
/// So many steps past the stated values, every lag of a system has come into play.
const SEARCHED: i64 = 24;

/// A term in a step, and where it stands in the text.
#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub(crate) term: TermId,
    span: Span,
}

pub(crate) struct Uses {
    /// In the order of the text, and as far as the step got.
    pub(crate) terms: Vec<Use>,
    /// Why it did not get to its end. It may have needed the value of a term to go on.
    pub(crate) error: Option<StepError>,
}

/// Its numbers are `None` where they depend on a term that is not known.
struct Recorder<'a> {
    numbers: Exact<'a>,
    used: RefCell<Vec<Use>>,
}

impl Domain for Recorder<'_> {
    type Number = Option<Value>;

    fn budget(&self) -> &Budget {
        self.numbers.budget
    }

    fn constant(&self, value: Value) -> Option<Value> {
        Some(value)
    }

    fn exact(&self, number: Option<Value>) -> Computed<Value> {
        number.ok_or(Undefined::NotPolynomial)
    }

    fn term(&self, term: TermId, span: Span) -> Computed<Option<Value>> {
        self.used.borrow_mut().push(Use { term, span });
        Ok((self.numbers.terms)(term))
    }

    fn operate(
        &self,
        operator: Operator,
        left: Option<Value>,
        right: Option<Value>,
    ) -> Computed<Option<Value>> {
        let result = left
            .zip(right)
            .map(|(left, right)| self.numbers.operate(operator, left, right));
        unless_inexact(result)
    }

    fn power(&self, base: Option<Value>, exponent: Option<Value>) -> Computed<Option<Value>> {
        let result = base
            .zip(exponent)
            .map(|(base, exponent)| self.numbers.power(base, exponent));
        unless_inexact(result)
    }

    fn call(&self, function: Function, arguments: Vec<Option<Value>>) -> Computed<Option<Value>> {
        let arguments: Option<Vec<Value>> = arguments.into_iter().collect();
        unless_inexact(arguments.map(|arguments| self.numbers.call(function, arguments)))
    }
}

/// A factor such as ln 2 counts as unknown, so that the terms after it are still met.
fn unless_inexact(result: Option<Computed<Value>>) -> Computed<Option<Value>> {
    match result {
        Some(Err(reason)) if reason.leaves_exact_numbers() => Ok(None),
        other => other.transpose(),
    }
}

impl System {
    /// `known` gives the values that decide an index or a case. Most steps need none.
    pub(crate) fn uses(
        &self,
        term: TermId,
        known: &dyn Fn(TermId) -> Option<Value>,
        budget: &Budget,
    ) -> Uses {
        if self.stated(term).is_some() {
            return Uses {
                terms: Vec::new(),
                error: None,
            };
        }
        let recorder = Recorder {
            numbers: Exact {
                budget,
                terms: known,
            },
            used: RefCell::default(),
        };
        let error = self.step(&recorder, term).err();
        Uses {
            terms: recorder.used.into_inner(),
            error,
        }
    }

    /// The equation that gives a term, with numbers for its running letters. `None` if it has to be
    /// solved for the term.
    pub(crate) fn case_at(
        &self,
        term: TermId,
        known: &dyn Fn(TermId) -> Option<Value>,
        budget: &Budget,
    ) -> Option<Case> {
        let recorder = Recorder {
            numbers: Exact {
                budget,
                terms: known,
            },
            used: RefCell::default(),
        };
        let equation = self.step(&recorder, term).ok()?.equation;
        if equation.residual.is_some() {
            return None;
        }
        let letters = equation
            .letters_at(term.index)?
            .into_iter()
            .chain(self.constants.iter().cloned());
        let mut case = equation.case.clone();
        for (letter, value) in letters {
            case.substitute(letter, &Expr::from(&value));
        }
        Some(case)
    }

    /// The colour of the summand in which the step to a term has a use.
    pub(crate) fn ink_of(&self, term: TermId, used: Use) -> Ink {
        self.ink_at(term.sequence, used.span)
    }

    pub(super) fn ink_at(&self, sequence: usize, span: Span) -> Ink {
        let mut equations = self.sequences[sequence].equations.iter();
        equations
            .find_map(|equation| equation.inks.at(span))
            .unwrap_or(Ink::Primary)
    }

    /// The terms with one index that later ones need and that nothing gives, sequence by sequence.
    pub(crate) fn missing_starts(&self) -> Vec<TermId> {
        let budget = &Budget::new(SEARCH_WORK);
        let far = self.after_stated() + SEARCHED;
        let mut pending: Vec<TermId> = self
            .with_one_index()
            .map(|sequence| TermId::new(sequence, far))
            .collect();
        let mut seen: BTreeSet<TermId> = pending.iter().copied().collect();
        let mut missing = Vec::new();
        while let Some(term) = pending.pop()
            && !budget.has_run_out()
        {
            let Uses { terms, error } = self.uses(term, &|_| None, budget);
            let used = terms
                .iter()
                .map(|used| used.term)
                .filter(|used| used.index.k.is_none());
            let is_lacking =
                |used: TermId| self.is_outside(used) && self.given(used, budget).is_none();
            let has_no_case = matches!(
                error,
                Some(StepError {
                    fault: Fault::NoCase,
                    ..
                })
            );
            if has_no_case || used.clone().any(is_lacking) {
                // Far out, no starting value would mend the rule.
                if term.index.n < far - SEARCHED / 2 {
                    missing.push(term);
                }
                continue;
            }
            pending.extend(used.filter(|&used| self.may_use(term, used) && seen.insert(used)));
        }
        if budget.has_run_out() {
            return Vec::new();
        }
        tiny_sort::stable::sort_by_key(&mut missing, |term| (term.sequence, term.index));
        missing
    }
}
