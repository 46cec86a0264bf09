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
    /// The term of a rule's sequence at an index.
    Term(Box<Expr>),
    Series(Box<Series>),
    /// A vector, entry by entry.
    List(Vec<Expr>),
    VectorCall(VectorFunction, Vec<Expr>),
}

/// A sum or a product over a range of whole numbers.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub(crate) is_product: bool,
    pub(crate) variable: char,
    pub(crate) low: Expr,
    pub(crate) high: Expr,
    pub(crate) body: Expr,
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
            Form::Negative(inner) | Form::Term(inner) => vec![inner],
            Form::Series(series) => vec![&series.low, &series.high, &series.body],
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

    /// The same expression with each operand changed.
    pub(crate) fn map(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        let mut all = |parts: &[Self]| parts.iter().map(&mut *change).collect();
        let form = match &self.form {
            Form::Constant(_) | Form::N | Form::J => self.form.clone(),
            Form::Symbol(letter, parts) => Form::Symbol(*letter, all(parts)),
            Form::Call(function, parts) => Form::Call(*function, all(parts)),
            Form::List(parts) => Form::List(all(parts)),
            Form::VectorCall(function, parts) => Form::VectorCall(*function, all(parts)),
            Form::Negative(inner) => Form::Negative(Box::new(change(inner))),
            Form::Term(index) => Form::Term(Box::new(change(index))),
            Form::Power(base, exponent) => {
                Form::Power(Box::new(change(base)), Box::new(change(exponent)))
            }
            Form::Chain(first, rest) => {
                let first = Box::new(change(first));
                Form::Chain(
                    first,
                    rest.iter().map(|link| (link.0, change(&link.1))).collect(),
                )
            }
            Form::Series(series) => {
                let [low, high, body] = [&series.low, &series.high, &series.body].map(change);
                Form::Series(Box::new(Series {
                    low,
                    high,
                    body,
                    ..**series
                }))
            }
        };
        Self {
            form,
            span: self.span,
        }
    }

    /// The letter, if this is one without subscripts.
    pub(crate) fn as_letter(&self) -> Option<char> {
        match &self.form {
            Form::Symbol(letter, subscripts) if subscripts.is_empty() => Some(*letter),
            _ => None,
        }
    }

    pub(crate) fn as_constant(&self) -> Option<&Value> {
        if let Form::Constant(value) = &self.form {
            Some(value)
        } else {
            None
        }
    }

    /// The first place where a letter stands outside every series that runs over it.
    pub(crate) fn find_free(&self, letter: char) -> Option<&Self> {
        match &self.form {
            _ if self.as_letter() == Some(letter) => Some(self),
            Form::Series(series) if series.variable == letter => series
                .low
                .find_free(letter)
                .or_else(|| series.high.find_free(letter)),
            _ => self
                .operands()
                .into_iter()
                .find_map(|part| part.find_free(letter)),
        }
    }

    /// With another expression wherever a letter stands free.
    pub(crate) fn substituted(&self, letter: char, by: &Self) -> Self {
        match &self.form {
            _ if self.as_letter() == Some(letter) => by.clone(),
            Form::Series(series) if series.variable == letter => {
                let [low, high] =
                    [&series.low, &series.high].map(|limit| limit.substituted(letter, by));
                Self {
                    form: Form::Series(Box::new(Series {
                        low,
                        high,
                        ..(**series).clone()
                    })),
                    span: self.span,
                }
            }
            _ => self.map(&mut |part| part.substituted(letter, by)),
        }
    }

    pub(crate) fn has_term(&self) -> bool {
        self.find(&|form| matches!(form, Form::Term(_))).is_some()
    }

    pub(super) fn has_index(&self) -> bool {
        self.find(&|form| matches!(form, Form::N | Form::J))
            .is_some()
    }

    pub(crate) fn is_comparison(&self) -> bool {
        self.form.is_comparison()
    }
}

impl Form {
    pub(crate) fn is_comparison(&self) -> bool {
        matches!(self, Self::Chain(_, rest) if matches!(rest[0].0, Operator::Compare(_)))
    }
}
