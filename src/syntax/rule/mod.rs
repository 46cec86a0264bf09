//! A recurrence as people write it: equations, starting values, conditions and named constants, in
//! any order, between punctuation and small words.
//!
//! [`name`] finds the sequence, [`tidy`] undoes the habits of other programs, [`clause`] cuts the
//! text into clauses, [`condition`] reads those that are conditions, and [`assemble`] ties each to
//! its equation.

mod assemble;
mod clause;
mod condition;
mod name;
mod suggest;
mod tidy;

pub(crate) use suggest::suggest;

use super::parser::Names;
use super::token::{Underscore, tokens};
use super::{Diagnostic, Expr, SequenceName, Source, SyntaxError};
use crate::algebra::Budget;

/// One equation of a rule, for the indices at which it applies.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// The letter that runs.
    pub(crate) variable: char,
    pub(crate) left: Expr,
    pub(crate) right: Expr,
    pub(crate) conditions: Vec<Expr>,
    /// How many times "otherwise" or "thereafter" came before it.
    pub(crate) rank: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleText {
    pub(crate) sequence: SequenceName,
    pub(crate) cases: Vec<Case>,
    /// An index and its value.
    pub(crate) values: Vec<(Expr, Expr)>,
    /// Starting values without indices, as in "with initial values 1, 2".
    pub(crate) listed: Vec<Expr>,
    pub(crate) constants: Vec<(char, Expr)>,
}

pub(crate) fn parse(source: &Source, budget: &Budget) -> Result<RuleText, Diagnostic> {
    let tokens = tokens(source, Underscore::Groups)?;
    let tokens = tidy::unwrapped(&tokens);
    let Some(sequence) = name::sequence(&tidy::with_letters_apart(tokens, None)) else {
        return Err(suggest::without_a_sequence(source, tokens));
    };
    let tokens = tidy::tidied(source, tokens, &sequence.word)?;
    let names = Names {
        numbers: name::numbers(&tokens, &sequence.word),
        sequence: sequence.word.clone(),
    };
    let clauses = clause::cut(&tokens, &names);
    let rule = assemble::rule(source, &clauses, &names, budget)?;
    if rule.cases.is_empty() {
        return Err(Diagnostic::new(SyntaxError::NoRule));
    }
    Ok(RuleText { sequence, ..rule })
}
