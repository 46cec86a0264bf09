//! The equations of a system that hold for good, each solved for its newest term, and what
//! becomes of a formula when they are put into it.

use std::collections::BTreeMap;

use super::combination::{Combination, Multiple};
use super::long_run::LongRun;
use super::sides::Sides;
use super::system::{Sequence, System};
use crate::algebra::{Budget, Value};
use crate::eval::identities::progression;
use crate::eval::value_of;
use crate::syntax::{Expr, Fold, Form};

/// For each part of a formula, each time that an equation is put in.
const COPYING_COST: u64 = 500;
/// A formula with more parts or more levels is no step on a blackboard.
const MOST_PARTS: usize = 3000;
const MOST_LEVELS: usize = 100;
/// Equations that lead to a term this far past n lead on for ever.
const LATEST_SHIFT: i64 = 100;

/// The term of a sequence at n + `shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shifted {
    pub(crate) sequence: usize,
    pub(crate) shift: i64,
}

impl Shifted {
    pub(crate) fn of(term: &Expr, budget: &Budget) -> Option<Self> {
        let index = progression(term.term_index()?, budget)?;
        (index.stride == 1).then_some(Self {
            sequence: term.sequence()?,
            shift: index.offset,
        })
    }

    /// Of all terms in a formula; `None` if one has another kind of index.
    pub(crate) fn all_in(formula: &Expr, budget: &Budget) -> Option<Vec<Self>> {
        formula
            .parts()
            .filter(|part| part.is_term())
            .map(|term| Self::of(term, budget))
            .collect()
    }

    pub(crate) fn later(self, steps: i64) -> Self {
        Self {
            shift: self.shift + steps,
            ..self
        }
    }

    pub(crate) fn term(self) -> Expr {
        Expr::term_of(self.sequence, Expr::from('n') + self.shift.into())
    }
}

/// Constant multiples of terms, and a rest in n.
pub(crate) struct LinearForm {
    /// None is 0.
    pub(crate) coefficients: BTreeMap<Shifted, Value>,
    pub(crate) rest: Expr,
}

impl LinearForm {
    pub(crate) fn of(formula: &Expr, budget: &Budget) -> Option<Self> {
        let Combination { multiples, rest } = Combination::of(formula, budget)?;
        let mut coefficients: BTreeMap<Shifted, Value> = BTreeMap::new();
        for Multiple { coefficient, part } in multiples {
            let value = value_of(&coefficient, &[], budget).ok()?;
            if value.has_letter('n') {
                return None;
            }
            let sum = coefficients
                .entry(Shifted::of(&part, budget)?)
                .or_insert(Value::ZERO);
            sum.add(&value, budget).ok()?;
        }
        coefficients.retain(|_, coefficient| !coefficient.is_zero());
        // A polynomial is multiplied out, so that it does not grow with each step.
        let rest = value_of(&rest, &[], budget).map_or(rest, |value| Expr::from(&value));
        Some(Self { coefficients, rest })
    }

    pub(crate) fn coefficient(&self, term: Shifted) -> Value {
        self.coefficients.get(&term).cloned().unwrap_or(Value::ZERO)
    }

    pub(crate) fn to_expr(&self) -> Expr {
        let mut terms: Vec<_> = self.coefficients.iter().collect();
        tiny_sort::stable::sort_by_key(&mut terms, |(term, _)| (term.sequence, -term.shift));
        let multiples = terms
            .into_iter()
            .map(|(term, coefficient)| Expr::from(coefficient) * term.term());
        multiples.fold(Expr::from(0), |sum, multiple| sum + multiple) + self.rest.clone()
    }
}

/// What the term of a sequence at n is.
struct Step {
    right: Expr,
    /// The index from which on that is so.
    from: i64,
    /// Whether the sequence is only a name for a formula in other terms.
    is_derived: bool,
}

pub(crate) struct Coupling {
    /// `None` for a sequence without one such equation.
    steps: Vec<Option<Step>>,
}

/// A formula that equals another for all n from an index on.
pub(crate) struct Expanded {
    pub(crate) formula: Expr,
    pub(crate) from: i64,
}

impl Coupling {
    pub(crate) fn of(system: &System, budget: &Budget) -> Self {
        // Formulas are written in n, so a symbol n would be taken for the index.
        let stated = system.starts().map(|(_, value)| value);
        let has_symbol_n = stated
            .chain(system.constants.iter().map(|(_, value)| value))
            .any(|value| value.has_letter('n'));
        let step = |sequence: &Sequence| {
            if has_symbol_n || sequence.name.has_two_indices {
                return None;
            }
            Step::of(sequence, system, budget)
        };
        Self {
            steps: system.sequences.iter().map(step).collect(),
        }
    }

    /// Whether a sequence is a formula in other terms, as v(n) = u(n) − 225 is.
    pub(crate) fn is_derived(&self, sequence: usize) -> bool {
        self.steps[sequence]
            .as_ref()
            .is_some_and(|step| step.is_derived)
    }

    /// With its equation in the place of each derived term, and of each term past n + `cutoff`.
    /// `None` if one of those has no equation, or if that never ends.
    pub(crate) fn expanded(
        &self,
        formula: &Expr,
        cutoff: i64,
        budget: &Budget,
    ) -> Option<Expanded> {
        let mut expanded = Expanded {
            formula: formula.clone(),
            from: i32::MIN.into(),
        };
        loop {
            let size = expanded.formula.parts().take(MOST_PARTS).count();
            let is_too_large = size == MOST_PARTS || expanded.formula.height() > MOST_LEVELS;
            if is_too_large || budget.charge(size as u64 * COPYING_COST).is_err() {
                return None;
            }
            let terms = Shifted::all_in(&expanded.formula, budget)?.into_iter();
            let open = terms.filter(|term| term.shift > cutoff || self.is_derived(term.sequence));
            // The latest first, so that each term is replaced once.
            let Some(term) = open.max_by_key(|term| term.shift) else {
                return Some(expanded);
            };
            if term.shift > LATEST_SHIFT {
                return None;
            }
            let step = self.steps[term.sequence].as_ref()?;
            let right = step
                .right
                .substituted('n', &(Expr::from('n') + term.shift.into()));
            expanded.formula = collected(replaced(&expanded.formula, term, &right, budget), budget);
            expanded.from = expanded.from.max(step.from - term.shift);
        }
    }
}

impl System {
    /// The one right side that gives the terms of a sequence for good, and the index from which it does.
    pub(crate) fn as_formula(&self, sequence: usize, budget: &Budget) -> Option<(Expr, i64)> {
        let run = LongRun::of(&self.sequences[sequence], &self.constants, budget)?;
        let equation = run.sole_equation().filter(|it| it.residual.is_none())?;
        Some((Sides::of(equation, self, budget)?.right, run.from))
    }
}

fn replaced(formula: &Expr, term: Shifted, by: &Expr, budget: &Budget) -> Expr {
    match Shifted::of(formula, budget) {
        Some(found) if found == term => by.clone(),
        // Its index may still read n + 1 − 1.
        Some(other) => other.term(),
        None => formula.map(&mut |part| replaced(part, term, by, budget)),
    }
}

/// With each term once, if it is linear.
fn collected(formula: Expr, budget: &Budget) -> Expr {
    LinearForm::of(&formula, budget).map_or(formula, |form| form.to_expr())
}

impl Step {
    fn of(sequence: &Sequence, system: &System, budget: &Budget) -> Option<Self> {
        let run = LongRun::of(sequence, &system.constants, budget)?;
        let equation = run.sole_equation()?;
        let sides = Sides::of(equation, system, budget)?;
        let own = Shifted {
            sequence: equation.sequence,
            shift: 0,
        };
        let mut from = run.from;
        let mut right = match equation.residual {
            Some(_) => solved_for(own, &sides, budget)?,
            None => sides.right,
        };
        if let Some((summand, first_step)) = newest_summand(&right, budget) {
            right = own.later(-1).term() + summand;
            from = (from + 1).max(first_step);
        }
        let right = collected(right, budget);
        let terms = Shifted::all_in(&right, budget)?;
        let is_derived =
            sequence.stated.is_empty() && terms.iter().all(|term| term.sequence != own.sequence);
        Some(Self {
            right,
            from,
            is_derived,
        })
    }
}

/// `None` unless the equation is linear in that term.
fn solved_for(own: Shifted, sides: &Sides, budget: &Budget) -> Option<Expr> {
    let Combination {
        multiples,
        mut rest,
    } = sides.combination(budget)?;
    let mut leading = Expr::from(0);
    for Multiple { coefficient, part } in multiples {
        if Shifted::of(&part, budget) == Some(own) {
            leading = leading - coefficient;
        } else if Shifted::all_in(&part, budget)?.contains(&own) {
            return None;
        } else {
            rest = rest + coefficient * part;
        }
    }
    Some(rest / leading)
}

/// For a partial sum of terms up to n: what it adds at n, and the first n at which it adds that.
fn newest_summand(right: &Expr, budget: &Budget) -> Option<(Expr, i64)> {
    let Form::Series(series) = &right.form else {
        return None;
    };
    let low = progression(&series.low, budget)?;
    let high = progression(&series.high, budget)?;
    let is_partial_sum = series.fold == Fold::Sum
        && low.stride == 0
        && high.stride == 1
        && series.body.has_term()
        && series.body.find_free('n').is_none();
    is_partial_sum.then(|| {
        (
            series.body.substituted(series.variable, &series.high),
            low.offset - high.offset,
        )
    })
}
