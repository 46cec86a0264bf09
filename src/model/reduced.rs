//! A rule for one sequence of a system, in which no other sequence occurs.

use std::collections::BTreeMap;

use super::equation::Equation;
use super::rule::Rule;
use super::sides::Sides;
use super::system::{Sequence, System, letters};
use crate::algebra::{Budget, Value};
use crate::eval::Index;
use crate::syntax::{Case, Expr, Form, MAX_LENGTH, Operator};

impl System {
    /// The other sequences whose terms stand in the equations of one.
    pub(crate) fn needed_by(&self, sequence: usize) -> Vec<usize> {
        let parts = || {
            self.sequences[sequence]
                .equations
                .iter()
                .flat_map(Equation::parts)
                .flat_map(Expr::parts)
        };
        let is_needed = |&other: &usize| {
            other != sequence && parts().any(|part| part.sequence() == Some(other))
        };
        (0..self.sequences.len()).filter(is_needed).collect()
    }

    /// The sequences that one needs, be it by way of another.
    fn all_needed_by(&self, sequence: usize) -> Vec<usize> {
        let mut needed = self.needed_by(sequence);
        let mut at = 0;
        while let Some(&next) = needed.get(at) {
            for other in self.needed_by(next) {
                if !needed.contains(&other) {
                    needed.push(other);
                }
            }
            at += 1;
        }
        needed
    }

    /// Whether another sequence that it needs needs it too.
    pub(crate) fn is_needed_in_turn(&self, sequence: usize) -> bool {
        self.all_needed_by(sequence).contains(&sequence)
    }

    /// Whether it and all that it needs only add, multiply, and take powers of numbers. Then no
    /// step can be without a value.
    pub(crate) fn is_polynomial(&self, sequence: usize) -> bool {
        let is_constant = |part: &Expr| {
            !part.has_term()
                && self
                    .equations()
                    .all(|equation| part.find_free(equation.variable).is_none())
        };
        let is_harmless = |part: &Expr| match &part.form {
            Form::Chain(_, rest) => rest.iter().all(|(operator, operand)| {
                !matches!(operator, Operator::Over | Operator::Mod) || is_constant(operand)
            }),
            Form::Power(base, exponent) => {
                is_constant(base)
                    || exponent
                        .as_constant()
                        .is_some_and(|power| power.to_whole::<u32>().is_some())
            }
            Form::Call(..) => is_constant(part),
            _ => true,
        };
        let all = self.all_needed_by(sequence).into_iter().chain([sequence]);
        let mut equations = all.flat_map(|number| &self.sequences[number].equations);
        equations.all(|equation| equation.parts().flat_map(Expr::parts).all(is_harmless))
    }

    /// With its own equations and stated values. `formula` gives each other sequence as a formula
    /// in n. `None` if one has none.
    pub(crate) fn reduced_by_formulas(
        &self,
        sequence: usize,
        first: i64,
        formula: &dyn Fn(usize) -> Option<Expr>,
        budget: &Budget,
    ) -> Option<Rule> {
        let own = &self.sequences[sequence];
        let mut cases = Vec::new();
        for equation in &own.equations {
            let put_in = |part: &Expr| with_formulas(part, sequence, formula);
            let Case {
                left,
                right,
                conditions,
                rank,
            } = &equation.case;
            let conditions = conditions.iter().map(put_in).collect::<Option<_>>()?;
            cases.push((
                Case {
                    left: put_in(left)?,
                    right: put_in(right)?,
                    conditions,
                    rank: *rank,
                },
                equation.variable,
            ));
        }
        self.reduced(sequence, first, &cases, own.stated.clone(), budget)
    }

    /// With one equation in n, whose terms are of the first sequence, and with the terms from
    /// `first` up to where that holds.
    pub(crate) fn reduced_to(
        &self,
        sequence: usize,
        sides: &Sides,
        first: i64,
        starts: Vec<Value>,
        budget: &Budget,
    ) -> Option<Rule> {
        let variable = self.variable(sequence);
        let [left, right] =
            [&sides.left, &sides.right].map(|side| side.substituted('n', &variable.into()));
        let stated = (first..)
            .map(|n| Index { n, k: None })
            .zip(starts)
            .collect();
        self.reduced(
            sequence,
            first,
            &[(Case::new(left, right), variable)],
            stated,
            budget,
        )
    }

    /// Each case comes with the letter that runs in it.
    fn reduced(
        &self,
        sequence: usize,
        first: i64,
        cases: &[(Case, char)],
        stated: BTreeMap<Index, Value>,
        budget: &Budget,
    ) -> Option<Rule> {
        let mut equations = Vec::new();
        // Past the end of every text, so that no error quotes one.
        let mut next = MAX_LENGTH + 1;
        for (case, variable) in cases {
            let case = Case {
                left: case.left.numbered(&mut next),
                right: case.right.numbered(&mut next),
                ..case.clone()
            };
            equations
                .push(Equation::new(&case, &[*variable], &self.constants, false, budget).ok()?);
        }
        let only = Sequence {
            inexact: self.sequences[sequence].inexact.clone(),
            name: self.name(sequence).clone(),
            equations,
            stated,
            first,
            first_column: 0,
            is_two_sided: false,
        };
        let system = Self {
            sequences: vec![only],
            constants: self.constants.clone(),
            formulas: self.formulas.clone(),
            notation: self.notation,
        };
        Some(Rule::of_system(
            system,
            letters().filter(|&letter| !self.is_spare(letter)).collect(),
        ))
    }

    /// Whether a letter has no meaning yet.
    pub(crate) fn is_spare(&self, letter: char) -> bool {
        let mut values = self
            .starts()
            .map(|(_, value)| value)
            .chain(self.constants.iter().map(|(_, value)| value));
        self.sequences
            .iter()
            .all(|sequence| sequence.name.letter() != letter)
            && !values.any(|value| value.has_letter(letter))
            && !self
                .equations()
                .flat_map(Equation::parts)
                .any(|part| part.uses(letter))
    }
}

/// The terms of the sequence `own` become those of the first.
fn with_formulas(expr: &Expr, own: usize, formula: &dyn Fn(usize) -> Option<Expr>) -> Option<Expr> {
    let changed = expr.try_map(&mut |part| with_formulas(part, own, formula))?;
    match changed.sequence() {
        None => Some(changed),
        Some(sequence) if sequence == own => Some(changed.with_sequences(&|_| 0)),
        Some(other) => {
            let index = changed.term_index()?;
            let formula = formula(other)?;
            // An index such as n/2 is rounded, which a formula would not do. And a letter of the
            // index must not be caught by a sum in the formula.
            let is_caught = index
                .free_letters()
                .into_iter()
                .any(|letter| letter != 'n' && formula.uses(letter));
            (is_whole(index) && !is_caught).then(|| formula.substituted('n', index))
        }
    }
}

/// Whether it is whole wherever its letters are, as far as its form tells.
fn is_whole(index: &Expr) -> bool {
    index.parts().all(|part| match &part.form {
        Form::Constant(value) => value.to_integer().is_some(),
        Form::Chain(_, rest) => rest.iter().all(|(operator, _)| *operator != Operator::Over),
        Form::Symbol(..) | Form::Negative(_) => true,
        _ => false,
    })
}
