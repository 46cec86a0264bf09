//! The terms of any rule: exactly while that is possible, and then between bounds.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::arithmetic::{Attempts, FIRST_PRECISION, certain, needs_digits};
use super::{Recurrence, Sequence};
use crate::algebra::{ArithmeticError, Budget, MAX_BITS, Number, Precision, Result, Value};
use crate::eval::{Approximate, Exact, TermId, Undefined};
use crate::model::{Rule, StepError};

/// Roots within roots within roots say less than their decimal does.
const DEEPEST_ROOTS: usize = 2;
/// What the exact steps have come across.
#[derive(Default)]
struct Findings {
    error: RefCell<Option<StepError>>,
    has_rounded: Cell<bool>,
}

pub(crate) struct RuleTerms {
    rule: Rc<Rule>,
    last: i64,
    /// From the rule's base on.
    exact: Rc<Sequence>,
    findings: Rc<Findings>,
}

/// The terms from the base on, and why they end early if they do.
pub(crate) struct Continued {
    pub(crate) terms: Vec<Number>,
    pub(crate) error: Option<StepError>,
}

fn term_of<T: Clone>(rule: &Rule, known: &[T], term: TermId) -> Option<T> {
    known
        .get(usize::try_from(term.index.n - rule.base()).ok()?)
        .cloned()
}

impl RuleTerms {
    pub(crate) fn new(rule: &Rc<Rule>, last: i64) -> Self {
        let findings = Rc::<Findings>::default();
        let next = {
            let rule = Rc::clone(rule);
            let findings = Rc::clone(&findings);
            move |known: &[Value], budget: &Budget| next_term(&rule, known, last, &findings, budget)
        };
        Self {
            rule: Rc::clone(rule),
            last,
            exact: Rc::new(Sequence::new([], next)),
            findings,
        }
    }

    /// It shares the terms that are already known.
    pub(crate) fn recurrence(&self) -> Recurrence {
        let position = self.rule.position(self.last);
        let terms = Rc::clone(&self.exact);
        Recurrence {
            steps: position + 1
                - self
                    .rule
                    .starts()
                    .take_while(|(index, _)| *index <= self.last)
                    .count(),
            value: Box::new(move |budget| terms.term(position, budget)),
            sequence: Some(Rc::clone(&self.exact)),
        }
    }

    pub(crate) fn term(&self, index: i64, budget: &Budget) -> Result<Value> {
        self.exact.term(self.rule.position(index), budget)
    }

    /// The exact terms so far, from the base on.
    pub(crate) fn known(&self) -> Vec<Value> {
        self.exact.known()
    }

    /// Why the last exact step failed.
    pub(crate) fn error(&self) -> Option<StepError> {
        self.findings.error.borrow().clone()
    }

    pub(crate) fn has_rounded(&self) -> bool {
        self.findings.has_rounded.get()
    }

    /// The exact terms so far, and after them as many as intervals can tell within the budget.
    pub(crate) fn continued(&self, budget: &Budget) -> Continued {
        let exact: Vec<Number> = self.exact.known().into_iter().map(Number::Exact).collect();
        let wanted = self.rule.position(self.last) + 1;
        let mut best = Continued {
            terms: exact.clone(),
            error: self.error(),
        };
        let mut precision = Some(FIRST_PRECISION);
        let mut attempts = Attempts::default();
        let has_unknowns = |term: &Number| term.as_exact().is_some_and(Value::has_unknowns);
        if best
            .error
            .as_ref()
            .is_some_and(|error| !error.leaves_exact_numbers())
            || exact.iter().any(has_unknowns)
        {
            return best;
        }
        while best.terms.len() < wanted
            && let Some(bits) = precision
        {
            let attempt = self.at_precision(exact.clone(), Precision { bits, budget });
            precision = if needs_digits(attempt.error.as_ref()) {
                attempts.next(
                    bits,
                    attempt.terms.len() - exact.len(),
                    wanted - exact.len(),
                )
            } else {
                None
            };
            if attempt.terms.len() >= best.terms.len() {
                best = attempt;
            }
        }
        best
    }

    /// Ends before the first term whose shown digits are not all certain.
    fn at_precision(&self, mut terms: Vec<Number>, precision: Precision) -> Continued {
        let rule = &*self.rule;
        let mut error = None;
        for index in rule.base() + terms.len() as i64..=self.last {
            let known = |term| {
                term_of(rule, &terms, term)
                    .or_else(|| rule.given(term, precision.budget).map(Number::Exact))
            };
            let domain = Approximate {
                precision,
                terms: &known,
            };
            let term = rule.system().term(&domain, index.into());
            match term {
                Ok(Number::Approximate(enclosure)) if !enclosure.is_accurate() => break,
                Ok(term) => terms.push(term),
                Err(reason) => {
                    error = Some(reason);
                    break;
                }
            }
        }
        Continued {
            terms: terms.into_iter().map_while(certain).collect(),
            error,
        }
    }
}

fn next_term(
    rule: &Rule,
    known: &[Value],
    last: i64,
    findings: &Findings,
    budget: &Budget,
) -> Result<Value> {
    let index = rule.base() + known.len() as i64;
    if let Some(start) = rule
        .system()
        .start(&Exact::without_terms(budget), index.into())
    {
        findings.error.replace(start.as_ref().err().cloned());
        return start.map_err(|_| ArithmeticError::NoExactTerm);
    }
    if will_outgrow(known, last + 1 - index) {
        return Err(ArithmeticError::TooLarge);
    }
    let terms = |term| term_of(rule, known, term).or_else(|| rule.given(term, budget));
    let solved = rule.step(
        &Exact {
            budget,
            terms: &terms,
        },
        index,
    );
    findings.error.replace(solved.as_ref().err().cloned());
    let solved = solved.map_err(|error| match error.reason() {
        Some(Undefined::Arithmetic(error)) => *error,
        _ => ArithmeticError::NoExactTerm,
    })?;
    findings
        .has_rounded
        .set(findings.has_rounded.get() || solved.has_rounded);
    if is_too_nested(&solved.value) {
        Err(ArithmeticError::NoExactTerm)
    } else {
        Ok(solved.value)
    }
}

pub(super) fn is_too_nested(value: &Value) -> bool {
    root_depth(value) > DEEPEST_ROOTS
}

fn root_depth(value: &Value) -> usize {
    let terms = value.terms();
    terms
        .iter()
        .flat_map(|term| term.monomial.radicands())
        .map(|radicand| 1 + root_depth(radicand))
        .max()
        .unwrap_or(0)
}

/// Whether the terms grow in length by a steady factor that will take them past the limit. The
/// last steps before that limit are the dearest, and would be wasted.
pub(super) fn will_outgrow(known: &[Value], steps_left: i64) -> bool {
    const TELLING_BITS: f64 = 2000.0;
    // A polynomial may take as many bytes as 24 times the bits of a number.
    let bits = |value: &Value| match value.as_rational() {
        Some(number) => number.bits() as f64,
        None if value.is_transcendental() => value.bytes() as f64 / 24.0,
        None => 0.0,
    };
    let lengths: Vec<f64> = known.iter().rev().take(5).map(bits).collect();
    let growth = lengths
        .windows(2)
        .map(|pair| pair[0] / pair[1].max(1.0))
        .fold(f64::INFINITY, f64::min)
        * 0.98;
    lengths.len() == 5
        && lengths[0] > TELLING_BITS
        && growth > 1.2
        && lengths[0] * growth.powf(steps_left as f64) > MAX_BITS as f64
}
