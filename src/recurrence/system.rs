//! The terms of several sequences side by side: exactly while that is possible, and then between
//! bounds.

use std::cell::RefCell;
use std::rc::Rc;

use super::Recurrence;
use super::arithmetic::{Attempts, FIRST_PRECISION, certain, needs_digits};
use super::on_demand::OnDemand;
use super::rule::{is_too_nested, will_outgrow};
use crate::algebra::{ArithmeticError, Budget, Number, Precision, Value};
use crate::eval::{TermId, Undefined};
use crate::model::{Fault, MOST_STEPS, StepError, System};

/// A derived sequence may begin this many steps late, as v(n) = 1/(u(n) − u(n − 1)) does.
const LATEST_START: usize = 12;

pub(crate) struct SystemTerms {
    system: Rc<System>,
    /// One for each sequence with one index.
    columns: RefCell<Vec<Column<Value>>>,
    exact: RefCell<OnDemand>,
}

/// The terms of one sequence.
#[derive(Clone)]
pub(crate) struct Column<N = Number> {
    pub(crate) sequence: usize,
    pub(crate) first: i64,
    pub(crate) terms: Vec<N>,
    /// Why the next term is not among them, if it was tried.
    pub(crate) error: Option<StepError>,
}

impl<N> Column<N> {
    pub(crate) fn next(&self) -> TermId {
        TermId::new(self.sequence, self.first + self.terms.len() as i64)
    }

    fn is_open(&self, last: i64) -> bool {
        self.error.is_none() && self.next().index.n <= last
    }
}

/// Adds terms up to an index, all of one step before any of the next. So no chain of steps is long.
fn extend<N>(
    columns: &mut [Column<N>],
    last: i64,
    mut next: impl FnMut(&Column<N>) -> Result<N, StepError>,
) {
    while let Some(column) = columns
        .iter_mut()
        .filter(|column| column.is_open(last))
        .min_by_key(|column| column.next())
    {
        match next(column) {
            Ok(term) => column.terms.push(term),
            Err(error) => column.error = Some(error),
        }
    }
}

fn failure(term: TermId, error: ArithmeticError) -> StepError {
    StepError {
        term,
        fault: Fault::of_arithmetic(error),
    }
}

impl SystemTerms {
    /// Each sequence begins at the first index at which it has a value.
    pub(crate) fn new(system: &Rc<System>, budget: &Budget) -> Self {
        let mut exact = OnDemand::default();
        let column = |sequence| Column {
            sequence,
            first: first_index(system, sequence, &mut exact, budget),
            terms: Vec::new(),
            error: None,
        };
        Self {
            columns: RefCell::new(system.with_one_index().map(column).collect()),
            system: Rc::clone(system),
            exact: RefCell::new(exact),
        }
    }

    pub(crate) fn first(&self, sequence: usize) -> i64 {
        let columns = self.columns.borrow();
        let own = columns.iter().find(|column| column.sequence == sequence);
        own.map_or(0, |column| column.first)
    }

    /// Any one term, exactly.
    pub(crate) fn term(&self, term: TermId, budget: &Budget) -> Result<Value, StepError> {
        self.exact
            .borrow_mut()
            .term_after_its_cells(&self.system, term, budget)
    }

    /// Computes the exact terms up to an index. What one budget cannot finish, a later one carries
    /// on.
    pub(crate) fn compute(&self, last: i64, budget: &Budget) {
        let mut columns = self.columns.borrow_mut();
        for column in columns.iter_mut() {
            column
                .error
                .take_if(|error| error.is(ArithmeticError::OutOfWork));
        }
        // Once one sequence outgrows exact values, those that use it would follow at great cost.
        let mut is_outgrown = columns.iter().any(|column| {
            column
                .error
                .as_ref()
                .is_some_and(|error| error.is(ArithmeticError::TooLarge))
        });
        extend(&mut columns, last, |column| {
            let term = column.next();
            is_outgrown |= will_outgrow(&column.terms, last + 1 - term.index.n)
                || column.terms.last().is_some_and(is_too_nested);
            if is_outgrown {
                return Err(failure(term, ArithmeticError::TooLarge));
            }
            self.term(term, budget)
        });
    }

    /// Why the exact terms of a sequence end where they do.
    pub(crate) fn error(&self, sequence: usize) -> Option<StepError> {
        let columns = self.columns.borrow();
        columns
            .iter()
            .find(|column| column.sequence == sequence)?
            .error
            .clone()
    }

    /// The route to one term. It computes the other sequences on its way.
    pub(crate) fn recurrence(self: &Rc<Self>, wanted: TermId) -> Recurrence {
        let terms = Rc::clone(self);
        let value = move |budget: &Budget| {
            terms.compute(wanted.index.n, budget);
            let outcome = match terms.error(wanted.sequence) {
                Some(error) => Err(error),
                None => terms.term(wanted, &Budget::new(0)),
            };
            outcome.map_err(|error| match error.reason() {
                Some(Undefined::Arithmetic(error)) => *error,
                _ => ArithmeticError::NoExactTerm,
            })
        };
        let steps = wanted.index.n + 1 - self.system.after_stated().min(wanted.index.n + 1);
        Recurrence {
            steps: steps as usize,
            value: Box::new(value),
            sequence: None,
        }
    }

    pub(crate) fn has_rounded(&self) -> bool {
        self.exact.borrow().has_rounded
    }

    /// See [`OnDemand::assumed_zero`].
    pub(crate) fn assumed_zero(&self) -> Option<TermId> {
        self.exact.borrow().assumed_zero
    }

    /// The exact terms so far, and after them as many as intervals can tell within the budget.
    pub(crate) fn continued(&self, last: i64, budget: &Budget) -> Vec<Column> {
        let as_numbers = |column: &Column<Value>| Column {
            sequence: column.sequence,
            first: column.first,
            terms: column.terms.iter().cloned().map(Number::Exact).collect(),
            error: column.error.clone(),
        };
        let exact: Vec<Column> = self.columns.borrow().iter().map(as_numbers).collect();
        let count = |columns: &[Column]| {
            columns
                .iter()
                .map(|column| column.terms.len())
                .sum::<usize>()
        };
        let is_cut = |column: &&Column| {
            column
                .error
                .as_ref()
                .is_some_and(StepError::leaves_exact_numbers)
        };
        let wanted: i64 = exact
            .iter()
            .filter(is_cut)
            .map(|column| last + 1 - column.next().index.n)
            .sum();
        let has_unknowns = self
            .columns
            .borrow()
            .iter()
            .flat_map(|column| &column.terms)
            .any(Value::has_unknowns);
        if wanted <= 0 || has_unknowns {
            return exact;
        }

        let mut best = exact.clone();
        let mut precision = Some(FIRST_PRECISION);
        let mut attempts = Attempts::default();
        while let Some(bits) = precision {
            let attempt = self.at_precision(exact.clone(), last, Precision { bits, budget });
            let lacks_digits = attempt
                .iter()
                .any(|column| column.error.is_some() && needs_digits(column.error.as_ref()));
            precision = if lacks_digits {
                attempts.next(bits, count(&attempt) - count(&exact), wanted as usize)
            } else {
                None
            };
            if count(&attempt) >= count(&best) {
                best = attempt;
            }
        }
        best
    }

    /// Each column ends before its first term whose shown digits are not all certain.
    fn at_precision(
        &self,
        mut columns: Vec<Column>,
        last: i64,
        precision: Precision,
    ) -> Vec<Column> {
        let mut bounded = OnDemand::default();
        for column in &mut columns {
            column.error.take_if(|error| error.leaves_exact_numbers());
            for (n, number) in (column.first..).zip(&column.terms) {
                bounded.learn(TermId::new(column.sequence, n), number.clone());
            }
        }
        extend(&mut columns, last, |column| {
            let number = bounded.term_after_its_cells(&self.system, column.next(), precision)?;
            certain(number).ok_or(failure(column.next(), ArithmeticError::Imprecise))
        });
        columns
    }
}

/// Where no early index has a value, it is the first with the fault that lasts, so that this is the
/// error shown. The first index of all may only lack an earlier term.
fn first_index(system: &System, sequence: usize, exact: &mut OnDemand, budget: &Budget) -> i64 {
    let base = system.base(sequence);
    let lowest_stated = system.starts().find(|(term, _)| term.sequence == sequence);
    if let Some((term, _)) = lowest_stated {
        return term.index.n;
    }
    let mut failures = Vec::new();
    for n in base..base + MOST_STEPS {
        let term = TermId::new(sequence, n);
        match exact.term(system, term, budget) {
            // A condition such as "for n ≥ 50" says where it begins.
            Err(StepError {
                term: at,
                fault: Fault::NoCase,
            }) if at == term => {}
            Err(error)
                if !error.leaves_exact_numbers() && matches!(error.fault, Fault::Undefined(_)) =>
            {
                if failures.len() == LATEST_START {
                    let is_same =
                        |earlier: &&(i64, StepError)| earlier.1.reason() == error.reason();
                    return failures.iter().find(is_same).map_or(n, |(at, _)| *at);
                }
                failures.push((n, error));
            }
            _ => return n,
        }
    }
    base
}
