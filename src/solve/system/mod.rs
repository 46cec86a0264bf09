//! A system is solved by finding a rule for each of its sequences alone. The other solvers then
//! take that rule.
//!
//! | The sequence | Module |
//! |---|---|
//! | is a formula in others, and geometric or arithmetic | [`auxiliary`] |
//! | is tied to others by linear equations with constant coefficients | [`elimination`] |
//! | uses no others, or only such as have a formula | [`Reducer::by_formulas`] |
//!
//! [`eigen`] has what a course says of a linear system as a whole, and [`planar`] the fixed points of a
//! nonlinear one. [`partial_sum`] adds up terms by the formulas of school.

mod auxiliary;
mod dominant;
mod eigen;
mod elimination;
pub(crate) mod partial_sum;
pub(crate) mod planar;
mod state;
mod steady;

use std::cell::OnceCell;
use std::rc::Rc;

pub(crate) use eigen::MatrixForm;

use super::{Solution, Working, Writer};
use crate::algebra::{Budget, Value};
use crate::eval::TermId;
use crate::markup::{Prose, prose};
use crate::model::{Coupling, Rule, Sides, System};
use crate::prove::{self, Extent};
use crate::recurrence::SystemTerms;
use crate::syntax::Expr;

/// So many steps past the stated values, a rule with formulas put in is compared with the system.
const COMPARED: i64 = 3;

/// A rule that gives the terms of one sequence.
pub(crate) struct Reduction {
    pub(crate) rule: Rc<Rule>,
    /// How it was found; `None` if it is the rule as typed.
    pub(crate) working: Option<Working>,
    /// That the sequence is geometric or arithmetic, if the working shows so.
    pub(crate) finding: Option<Prose>,
    /// Whether the system may come to a step without a value, where the rule goes on.
    pub(crate) may_outlast: bool,
    solution: OnceCell<Option<(Solution, Extent)>>,
}

impl Reduction {
    fn new(rule: Rc<Rule>, working: Option<Working>) -> Self {
        Self {
            rule,
            working,
            finding: None,
            may_outlast: false,
            solution: OnceCell::new(),
        }
    }

    /// `None` also for a sequence that ends.
    pub(crate) fn solution(&self, budget: &Budget) -> Option<&Solution> {
        match self
            .solution
            .get_or_init(|| super::solve(&self.rule, budget).ok())
        {
            Some((solution, Extent::Endless | Extent::Unknown)) => Some(solution),
            _ => None,
        }
    }
}

pub(crate) struct Reducer<'a> {
    system: &'a System,
    terms: &'a SystemTerms,
    coupling: Coupling,
    budget: &'a Budget,
    /// For each sequence, once it has been asked for.
    reductions: Vec<OnceCell<Option<Reduction>>>,
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(system: &'a System, terms: &'a SystemTerms, budget: &'a Budget) -> Self {
        let reductions = system.names().iter().map(|_| OnceCell::new()).collect();
        Self {
            system,
            terms,
            coupling: Coupling::of(system, budget),
            budget,
            reductions,
        }
    }

    pub(crate) fn reduction(&self, sequence: usize) -> Option<&Reduction> {
        let find = || {
            if self.system.name(sequence).has_two_indices {
                return None;
            }
            if self.system.needed_by(sequence).is_empty() {
                return self.by_formulas(sequence);
            }
            auxiliary::reduction(self, sequence)
                .or_else(|| elimination::reduction(self, sequence))
                .or_else(|| self.by_formulas(sequence))
        };
        self.reductions[sequence].get_or_init(find).as_ref()
    }

    /// Puts the formulas of the sequences that one uses into its equations.
    fn by_formulas(&self, sequence: usize) -> Option<Reduction> {
        // Sequences that use each other would wait for each other's formula.
        if self.system.is_needed_in_turn(sequence) {
            return None;
        }
        let writer = self.writer(sequence);
        let mut formulas: Vec<(usize, Expr)> = Vec::new();
        let mut lines = Vec::new();
        let mut may_outlast = false;
        for other in self.system.needed_by(sequence) {
            let reduction = self.reduction(other)?;
            let solution = reduction.solution(self.budget)?;
            if solution.from > reduction.rule.first() {
                return None;
            }
            may_outlast |= reduction.may_outlast || !self.system.is_polynomial(other);
            formulas.push((other, solution.formula.clone()));
            lines.push(solution.shown.clone());
        }
        let formula = |wanted| {
            formulas
                .iter()
                .find(|(other, _)| *other == wanted)
                .map(|(_, formula)| formula.clone())
        };
        let first = self.terms.first(sequence);
        let rule =
            Rc::new(
                self.system
                    .reduced_by_formulas(sequence, first, &formula, self.budget)?,
            );
        if formulas.is_empty() {
            return Some(Reduction::new(rule, None));
        }
        let last = self.system.after_stated().max(first) + COMPARED;
        if !prove::system::agrees(self.system, sequence, &rule, last, self.budget) {
            return None;
        }
        let mut working = Working::new("by putting in formulas");
        working.add(
            prose!(
                "First solve the rules that $#$ depends on, and put their formulas into its own.",
                writer.term()
            ),
            lines,
        );
        Some(Reduction {
            may_outlast,
            ..Reduction::new(rule, Some(working))
        })
    }

    /// The rule with a linear equation in n that holds from an index on, if that is proved.
    fn proved_rule(&self, sequence: usize, sides: &Sides, holds_from: i64) -> Option<Rc<Rule>> {
        let first = self.terms.first(sequence);
        let starts = (first..holds_from)
            .map(|n| self.term(sequence, n))
            .collect::<Option<_>>()?;
        let rule = Rc::new(
            self.system
                .reduced_to(sequence, sides, first, starts, self.budget)?,
        );
        // A pole of the system ends its sequences at other indices than it ends this rule.
        let ends = matches!(prove::extent(&rule, self.budget), Extent::EndsAt(_));
        (!ends && prove::system::follows(self.system, sequence, &rule, self.budget)).then_some(rule)
    }

    fn term(&self, sequence: usize, n: i64) -> Option<Value> {
        self.terms.term(TermId::new(sequence, n), self.budget).ok()
    }

    fn writer(&self, sequence: usize) -> Writer<'a> {
        Writer::of_system(self.system, sequence, self.budget)
    }
}
