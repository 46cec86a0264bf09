//! A rule that is being solved, and what every solver needs of it.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Attempt, NoFormula, Solution, Unsolved, Writer};
use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::markup::{Math, Prose};
use crate::model::{Linear, Rule, Sides};
use crate::recurrence::RuleTerms;
use crate::syntax::{Expr, Form};

pub(super) struct Problem<'a> {
    pub(super) rule: &'a Rc<Rule>,
    pub(super) writer: Writer<'a>,
    pub(super) budget: &'a Budget,
    terms: RuleTerms,
    unsolved: RefCell<Unsolved>,
}

/// A sequence that a solver brings in, with its solution.
pub(super) struct Auxiliary<'a> {
    pub(super) writer: Writer<'a>,
    pub(super) solution: Solution,
}

/// The value of an expression in n at an index.
pub(super) fn at(expr: &Expr, index: i64, budget: &Budget) -> Attempt<Value> {
    Ok(value_of(expr, &[('n', Value::integer(index))], budget)?)
}

/// The name of a constant of the general solution. They are numbered from 0 here.
pub(super) fn constant_named(letter: char, number: usize) -> Expr {
    Form::Symbol(letter, vec![(number as i64 + 1).into()]).into()
}

impl<'a> Problem<'a> {
    pub(super) fn new(rule: &'a Rc<Rule>, budget: &'a Budget) -> Self {
        Self {
            rule,
            writer: Writer::new(rule, budget),
            budget,
            terms: RuleTerms::new(rule, rule.base()),
            unsolved: RefCell::default(),
        }
    }

    pub(super) fn term(&self, index: i64) -> Attempt<Value> {
        Ok(self.terms.term(index, self.budget)?)
    }

    /// The first of some letters that has no meaning yet.
    pub(super) fn letter(&self, wanted: &'static str) -> Attempt<char> {
        self.rule.spare_letters(wanted).next().ok_or(NoFormula)
    }

    /// The letter that a reader sees for the constants of the general solution.
    pub(super) fn letter_of_constants(&self) -> char {
        self.letter("CKD").unwrap_or('C')
    }

    /// Notes for the reader why a method led nowhere.
    pub(super) fn give_up(&self, reason: Prose) -> NoFormula {
        self.note(reason);
        NoFormula
    }

    /// What a reader is told in case no formula is found.
    pub(super) fn note(&self, finding: Prose) {
        self.unsolved.borrow_mut().tried.push(finding);
    }

    /// It is worth showing even if no formula follows from it.
    pub(super) fn keep_generating_function(&self, function: Expr) {
        self.unsolved.borrow_mut().generating_function = Some(function);
    }

    pub(super) fn tried(&self) -> Vec<Prose> {
        self.unsolved.borrow().tried.clone()
    }

    pub(super) fn into_unsolved(self) -> Unsolved {
        self.unsolved.into_inner()
    }

    /// The rule's one equation, and the index from which it holds for good.
    pub(super) fn sole_equation(&self) -> Attempt<(Sides, i64)> {
        let periodic = self.rule.periodic(self.budget).ok_or(NoFormula)?;
        match periodic.steps() {
            [sides] => Ok((sides.clone(), periodic.from)),
            _ => Err(NoFormula),
        }
    }

    /// Stated values often satisfy the equation too, and then it holds from an earlier index.
    pub(super) fn extended_back(&self, linear: &Linear) -> Linear {
        let mut extended = linear.clone();
        let lowest = self.rule.base() + linear.order() as i64;
        while extended.holds_from > lowest
            && self.satisfies(linear, extended.holds_from - 1, &|index| self.term(index))
        {
            extended.holds_from -= 1;
        }
        extended
    }

    /// Whether the equation gives the term at an index from those before it.
    pub(super) fn satisfies(
        &self,
        linear: &Linear,
        index: i64,
        term: &dyn Fn(i64) -> Attempt<Value>,
    ) -> bool {
        let budget = self.budget;
        let holds = || {
            let mut right = at(&linear.forcing, index, budget)?;
            for (&lag, coefficient) in &linear.lags {
                let summand =
                    at(coefficient, index, budget)?.times(&term(index - lag as i64)?, budget)?;
                right.add(&summand, budget)?;
            }
            let leading = at(&linear.leading, index, budget)?;
            Attempt::Ok(!leading.is_zero() && leading.times(&term(index)?, budget)? == right)
        };
        holds().unwrap_or(false)
    }

    /// For a formula that holds from `from` on: the first index from which it does.
    pub(super) fn earliest(&self, formula: &Expr, mut from: i64) -> i64 {
        let agrees =
            |index: i64| Attempt::Ok(at(formula, index, self.budget)? == self.term(index)?);
        while from > self.rule.base() && agrees(from - 1).unwrap_or(false) {
            from -= 1;
        }
        from
    }

    /// The indices whose terms a reader would fit the constants to: those that were typed.
    pub(super) fn fitted_indices(&self, from: i64, order: usize) -> Vec<i64> {
        let typed = self.rule.fixed_by();
        if typed.len() == order && typed.iter().all(|&index| index >= from) {
            return typed.to_vec();
        }
        (from..).take(order).collect()
    }

    /// The equation that a term makes of the general solution's value at its index.
    pub(super) fn condition(&self, index: i64, general: &Expr) -> Attempt<Vec<Math>> {
        let writer = &self.writer;
        let term = self.term(index)?;
        let mut sides = vec![vec![writer.at(index)], writer.pieces(general)];
        // A missing starting value is its own symbol.
        if term != self.rule.symbol_for(index) {
            sides.push(vec![writer.number(&term)]);
        }
        Ok(Writer::chain(sides))
    }

    /// Solves the rule of another sequence. See [`Rule::auxiliary`].
    pub(super) fn auxiliary(
        &self,
        letters: [char; 2],
        sides: &Sides,
        starts: &[(i64, Value)],
    ) -> Attempt<Auxiliary<'a>> {
        let rule = self.rule.auxiliary(letters, sides, starts, self.budget);
        let rule = Rc::new(rule.ok_or(NoFormula)?);
        // Only a linear one, so that no two solvers hand a rule to each other for ever.
        let linear = rule.linear().ok_or(NoFormula)?;
        let (solution, _) = Problem::new(&rule, self.budget).solved_as(linear)?;
        Ok(Auxiliary {
            writer: Writer::new(&rule, self.budget),
            solution,
        })
    }
}
