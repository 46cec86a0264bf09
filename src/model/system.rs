//! Sequences with their stated values and guarded equations, and the constants that they share.

use std::collections::BTreeMap;

use super::combination::is_linear;
use super::equation::Equation;
use super::error::StepError;
use crate::algebra::{Budget, Symbol, Value};
use crate::eval::{Index, TermId, value_of};
use crate::markup::{Math, Notation, math};
use crate::syntax::{
    Definition, Diagnostic, Expr, Form, Function, Named, Operator, SequenceName, Source, Stated,
};

/// All that a symbol can have.
pub(crate) fn letters() -> impl Iterator<Item = char> {
    ('a'..='z').chain('A'..='Z').chain('α'..='ω')
}

/// How far the last index may be from the first.
pub(crate) const MOST_STEPS: i64 = 10_000;

#[derive(Clone)]
pub(crate) struct System {
    /// Terms name them by their place here.
    pub(super) sequences: Vec<Sequence>,
    pub(super) constants: Vec<(char, Value)>,
    /// The constants as they were typed.
    pub(super) formulas: Vec<Named>,
    pub(super) notation: Notation,
}

#[derive(Clone)]
pub(super) struct Sequence {
    pub(super) name: SequenceName,
    /// Those that take precedence come first.
    pub(super) equations: Vec<Equation>,
    /// A stated value beats the equations.
    pub(super) stated: BTreeMap<Index, Value>,
    /// The formulas of those that have no exact form, such as ln 2. A symbol is stated for each.
    pub(super) inexact: BTreeMap<Index, Expr>,
    /// The index, or the row, from which it is shown.
    pub(super) first: i64,
    /// Of a table.
    pub(super) first_column: i64,
    /// Whether the columns of a table go on to the left of that without an end.
    pub(super) is_two_sided: bool,
}

impl Sequence {
    pub(super) fn state(&mut self, index: Index, value: Value) {
        self.inexact.remove(&index);
        self.stated.insert(index, value);
    }

    /// The index from which terms are computed.
    pub(super) fn base(&self) -> i64 {
        self.stated
            .keys()
            .next()
            .map_or(self.first, |lowest| lowest.n.min(self.first))
    }

    /// The index after the last stated value.
    pub(super) fn after_stated(&self) -> i64 {
        self.stated
            .keys()
            .next_back()
            .map_or(self.first, |last| last.n + 1)
    }

    pub(super) fn is_recursive(&self) -> bool {
        self.equations.iter().any(Equation::is_recursive)
    }
}

impl System {
    pub(crate) fn names(&self) -> Vec<SequenceName> {
        self.sequences
            .iter()
            .map(|sequence| sequence.name.clone())
            .collect()
    }

    pub(crate) fn name(&self, sequence: usize) -> &SequenceName {
        &self.sequences[sequence].name
    }

    /// The numbers of the sequences with one index.
    pub(crate) fn with_one_index(&self) -> impl Iterator<Item = usize> {
        (0..self.sequences.len()).filter(|&number| !self.name(number).has_two_indices)
    }

    /// Whether it is more than one sequence.
    pub(crate) fn is_coupled(&self) -> bool {
        self.sequences.len() > 1
    }

    /// Those of each sequence in turn, in the order of their precedence.
    pub(crate) fn equations(&self) -> impl Iterator<Item = &Equation> + Clone {
        self.sequences
            .iter()
            .flat_map(|sequence| &sequence.equations)
    }

    pub(crate) fn constants(&self) -> &[(char, Value)] {
        &self.constants
    }

    /// How its numbers are written, and those that follow from it.
    pub(crate) fn notation(&self) -> Notation {
        self.notation
    }

    pub(crate) fn set_notation(&mut self, notation: Notation) {
        self.notation = notation;
    }

    /// The letter that the user runs a sequence's first index with.
    pub(crate) fn variable(&self, sequence: usize) -> char {
        let equations = &self.sequences[sequence].equations;
        let running = equations
            .iter()
            .find(|equation| equation.newest.stride != 0);
        running.map_or('n', |equation| equation.variable)
    }

    /// Whether a letter stands in the equations without a value.
    pub(crate) fn has_symbol(&self, letter: char) -> bool {
        let runs = |equation: &&Equation| {
            equation.variable == letter
                || equation.second.is_some_and(|(second, _)| second == letter)
        };
        let others = self.equations().filter(|equation| !runs(equation));
        self.constants
            .iter()
            .all(|(constant, _)| *constant != letter)
            && others
                .flat_map(Equation::parts)
                .any(|part| part.find_free(letter).is_some())
    }

    /// Whether its equations only add multiples of terms, and choose by the index alone.
    pub(crate) fn is_linear_in_terms(&self, budget: &Budget) -> bool {
        self.equations().all(|equation| {
            let case = &equation.case;
            !case.conditions.iter().any(Expr::has_term)
                && is_linear(&case.left, budget)
                && is_linear(&case.right, budget)
        })
    }

    /// Whether its equations take values from an array.
    pub(crate) fn has_lists(&self) -> bool {
        let is_element = |form: &Form| matches!(form, Form::Element { .. });
        let mut parts = self.equations().flat_map(Equation::parts);
        parts.any(|part| part.find(&is_element).is_some())
    }

    /// Whether it takes remainders or divisors, and so has no graph to draw.
    pub(crate) fn is_for_integers(&self) -> bool {
        let is_arithmetical = |form: &Form| match form {
            Form::Call(function, _) => matches!(function, Function::Mod | Function::Gcd),
            Form::Chain(_, rest) => rest.iter().any(|link| link.0 == Operator::Mod),
            _ => false,
        };
        let mut parts = self.equations().flat_map(Equation::parts);
        parts.any(|part| part.find(&is_arithmetical).is_some())
    }

    /// The index, or the row, from which a sequence is computed.
    pub(crate) fn base(&self, sequence: usize) -> i64 {
        self.sequences[sequence].base()
    }

    /// The lowest of those.
    pub(crate) fn lowest_base(&self) -> i64 {
        self.sequences.iter().map(Sequence::base).min().unwrap_or(0)
    }

    /// The index after the last stated value of any sequence.
    pub(crate) fn after_stated(&self) -> i64 {
        self.sequences
            .iter()
            .map(Sequence::after_stated)
            .max()
            .unwrap_or(0)
    }

    pub(crate) fn stated(&self, term: TermId) -> Option<&Value> {
        self.sequences[term.sequence].stated.get(&term.index)
    }

    /// The stated values of each sequence in turn.
    pub(crate) fn starts(&self) -> impl Iterator<Item = (TermId, &Value)> {
        self.sequences
            .iter()
            .enumerate()
            .flat_map(|(sequence, own)| {
                own.stated
                    .iter()
                    .map(move |(&index, value)| (TermId { index, sequence }, value))
            })
    }

    pub(crate) fn state(&mut self, term: TermId, value: Value) {
        self.sequences[term.sequence].state(term.index, value);
    }

    pub(crate) fn forget(&mut self, term: TermId) {
        self.sequences[term.sequence].stated.remove(&term.index);
    }

    /// Gives a symbol a value, in the equations and in the stated values.
    pub(crate) fn name_constant(
        &mut self,
        letter: char,
        value: &Value,
        budget: &Budget,
    ) -> Option<()> {
        let named = [(letter, value.clone())];
        let stated = self
            .sequences
            .iter_mut()
            .flat_map(|it| it.stated.values_mut());
        for old in stated.chain(self.constants.iter_mut().map(|(_, old)| old)) {
            *old = value_of(&Expr::from(&*old), &named, budget).ok()?;
        }
        self.constants.extend(named);
        Some(())
    }

    /// The lowest index at which a sum over terms begins, as that of u₁ + … + uₙ does at 1.
    pub(crate) fn lowest_summed(&self, budget: &Budget) -> Option<i64> {
        let first_index = |part: &Expr| {
            let Form::Series(series) = &part.form else {
                return None;
            };
            let index = series.body.parts().find_map(Expr::term_index)?;
            let first = index.substituted(series.variable, &series.low);
            value_of(&first, &[], budget).ok()?.to_whole::<i64>()
        };
        let parts = self
            .equations()
            .flat_map(Equation::parts)
            .flat_map(Expr::parts);
        parts.filter_map(first_index).min()
    }

    /// The formula of a stated value that has no exact form.
    pub(crate) fn inexact(&self, term: TermId) -> Option<&Expr> {
        self.sequences[term.sequence].inexact.get(&term.index)
    }

    pub(crate) fn has_inexact_starts(&self) -> bool {
        let mut sequences = self.sequences.iter();
        sequences.any(|sequence| !sequence.inexact.is_empty())
    }

    /// Whether a letter other than e and π has no value, so that the terms have no decimals.
    pub(crate) fn has_unknowns(&self) -> bool {
        let typed = self
            .starts()
            .filter(|(term, _)| self.inexact(*term).is_none());
        let constants = self.constants.iter().map(|(_, value)| value);
        let mut open = letters().filter(|&letter| !['e', 'π', 'i'].contains(&letter));
        let mut values = typed.map(|(_, value)| value).chain(constants);
        values.any(Value::has_unknowns) || open.any(|letter| self.has_symbol(letter))
    }

    /// What stands for a term with one index while nothing is known of it.
    pub(crate) fn symbol_for(&self, term: TermId) -> Value {
        let shift = self.base(term.sequence).min(0);
        let own = self.name(term.sequence).letter();
        let is_shared = self
            .sequences
            .iter()
            .filter(|other| other.name.letter() == own)
            .count()
            > 1;
        let subscript = u32::try_from(term.index.n - shift)
            .unwrap_or(0)
            .min(Symbol::MAX_SUBSCRIPT);
        // A subscript cannot be negative, so such values get another letter and count from 0.
        Value::symbol(if shift == 0 && !is_shared {
            Symbol::new(own, &[subscript])
        } else if self.is_coupled() {
            Symbol::new('s', &[term.sequence as u32 + 1, subscript])
        } else {
            Symbol::new('s', &[subscript])
        })
    }

    /// Whether a term lies before the first index, row or column.
    pub(crate) fn is_outside(&self, term: TermId) -> bool {
        let sequence = &self.sequences[term.sequence];
        term.index.n < sequence.base() || sequence.has_on_its_left(term.index)
    }

    /// Whether the step to one term may use another. A sequence with one index looks only back.
    pub(crate) fn may_use(&self, term: TermId, used: TermId) -> bool {
        let is_ordered = used.sequence == term.sequence && term.index.k.is_none();
        !self.is_outside(used) && (!is_ordered || used.index.n < term.index.n)
    }

    pub(crate) fn term_name(&self, term: TermId) -> Math {
        let name = self.name(term.sequence);
        match term.index.k {
            Some(k) => name.at(math!("#,#", term.index.n, k)),
            None => name.at(term.index.n),
        }
    }

    pub(crate) fn explain(&self, error: &StepError, source: &Source) -> Diagnostic {
        error.diagnostic(&|term| self.term_name(term).plain(), source)
    }

    /// As it now stands, with the values that were stated since it was read.
    pub(crate) fn definition(&self) -> Definition {
        let constant = |value: &Value| Expr::from(Form::Constant(value.clone()));
        let stated = |(term, value): (TermId, &Value)| {
            let indices = [term.index.n]
                .into_iter()
                .chain(term.index.k)
                .map(Expr::from)
                .collect();
            Stated {
                term: Form::Term {
                    sequence: term.sequence,
                    indices,
                }
                .into(),
                value: self
                    .inexact(term)
                    .cloned()
                    .unwrap_or_else(|| constant(value)),
            }
        };
        let named = |(letter, value): &(char, Value)| Named {
            letter: *letter,
            value: constant(value),
        };
        let mut cases: Vec<_> = self
            .equations()
            .map(|equation| equation.case.clone())
            .collect();
        tiny_sort::stable::sort_by_key(&mut cases, |case| case.rank);
        Definition {
            sequences: self.names(),
            cases,
            values: self.starts().map(stated).collect(),
            constants: self.constants.iter().map(named).collect(),
            ..Definition::default()
        }
    }
}
