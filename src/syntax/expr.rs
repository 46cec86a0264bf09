//! The expression tree.

use super::{Function, Span, VectorFunction};
use crate::algebra::Value;

/// The indices that a field may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Indices {
    None,
    N,
    NAndJ,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) form: Form,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Constant(Value),
    N,
    J,
    /// A letter with its subscripts. In vector notation it may have been defined.
    Symbol(char, Vec<Expr>),
    Negative(Box<Expr>),
    /// Operations of one rank, from left to right. Flat, so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    Call(Function, Vec<Expr>),
    /// A vector, entry by entry.
    List(Vec<Expr>),
    VectorCall(VectorFunction, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Mod,
    Compare(char),
}

impl Expr {
    /// The expressions right below this one, in the order of the text.
    pub(crate) fn operands(&self) -> Vec<&Self> {
        match &self.form {
            Form::Constant(_) | Form::N | Form::J => Vec::new(),
            Form::Symbol(_, parts)
            | Form::Call(_, parts)
            | Form::List(parts)
            | Form::VectorCall(_, parts) => parts.iter().collect(),
            Form::Negative(inner) => vec![inner],
            Form::Chain(first, rest) => [&**first]
                .into_iter()
                .chain(rest.iter().map(|link| &link.1))
                .collect(),
            Form::Power(base, exponent) => vec![base, exponent],
        }
    }

    /// The first part, this one included, that passes a test.
    pub(crate) fn find(&self, test: &dyn Fn(&Form) -> bool) -> Option<&Self> {
        if test(&self.form) {
            return Some(self);
        }
        self.operands().into_iter().find_map(|part| part.find(test))
    }

    pub(super) fn has_index(&self) -> bool {
        self.find(&|form| matches!(form, Form::N | Form::J))
            .is_some()
    }

    pub(super) fn is_comparison(&self) -> bool {
        matches!(&self.form, Form::Chain(_, rest) if matches!(rest[0].0, Operator::Compare(_)))
    }
}
