//! The expression tree.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Array, Function, Span, VectorFunction};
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
    /// A term of one of a rule's sequences, which are numbered. It has one index or two.
    Term {
        sequence: usize,
        indices: Vec<Expr>,
    },
    /// One of the values that a rule lists. Unlike a term, it is known before any step is taken.
    Element {
        array: Rc<Array>,
        indices: Vec<Expr>,
    },
    Series(Box<Series>),
    /// A vector, entry by entry.
    List(Vec<Expr>),
    VectorCall(VectorFunction, Vec<Expr>),
}

/// A sum, a product, a minimum or a maximum over a range of whole numbers.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub(crate) fold: Fold,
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
    Compare(Relation),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fold {
    Sum,
    Product,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    /// Whether it holds of two numbers in this order.
    pub(crate) fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    pub(super) fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }

    /// With its sides exchanged.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
        }
    }

    pub(crate) fn character(self) -> char {
        match self {
            Self::Equal => '=',
            Self::NotEqual => '≠',
            Self::Less => '<',
            Self::AtMost => '≤',
            Self::Greater => '>',
            Self::AtLeast => '≥',
        }
    }
}

impl Expr {
    /// The expressions right below this one, in the order of the text.
    pub(crate) fn operands(&self) -> Vec<&Self> {
        match &self.form {
            Form::Constant(_) | Form::N | Form::J => Vec::new(),
            Form::Symbol(_, parts)
            | Form::Call(_, parts)
            | Form::List(parts)
            | Form::Term { indices: parts, .. }
            | Form::Element { indices: parts, .. }
            | Form::VectorCall(_, parts) => parts.iter().collect(),
            Form::Negative(inner) => vec![inner],
            Form::Series(series) => vec![&series.low, &series.high, &series.body],
            Form::Chain(first, rest) => [&**first]
                .into_iter()
                .chain(rest.iter().map(|link| &link.1))
                .collect(),
            Form::Power(base, exponent) => vec![base, exponent],
        }
    }

    /// The dividend and the modulus of `a mod m` or `mod(a, m)`.
    pub(crate) fn as_remainder(&self) -> Option<(Self, &Self)> {
        match &self.form {
            Form::Call(Function::Mod, arguments) => Some((arguments[0].clone(), &arguments[1])),
            Form::Chain(first, rest) => match &rest[..] {
                [(Operator::Mod, modulus)] => Some(((**first).clone(), modulus)),
                [before @ .., (Operator::Mod, modulus)] => {
                    Some((Form::Chain(first.clone(), before.to_vec()).into(), modulus))
                }
                _ => None,
            },
            _ => None,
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
            Form::Term { sequence, indices } => Form::Term {
                sequence: *sequence,
                indices: all(indices),
            },
            Form::Element { array, indices } => Form::Element {
                array: Rc::clone(array),
                indices: all(indices),
            },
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

    /// `None` if the change of one operand is.
    pub(crate) fn try_map(&self, change: &mut dyn FnMut(&Self) -> Option<Self>) -> Option<Self> {
        let mut has_failed = false;
        let changed = self.map(&mut |part| {
            change(part).unwrap_or_else(|| {
                has_failed = true;
                Form::Constant(Value::ZERO).into()
            })
        });
        (!has_failed).then_some(changed)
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
            // It keeps the place of the letter in the text.
            _ if self.as_letter() == Some(letter) => Self {
                form: by.form.clone(),
                span: self.span,
            },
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

    /// With a formula in n in the place of each term.
    pub(crate) fn with_terms(&self, formula: &Self) -> Self {
        match self.term_index() {
            Some(index) => formula.substituted('n', index),
            None => self.map(&mut |part| part.with_terms(formula)),
        }
    }

    /// The letters that stand free, each once, in the order of the text.
    pub(crate) fn free_letters(&self) -> Vec<char> {
        let mut letters = Vec::new();
        self.visit_free(&mut Vec::new(), &mut |letter| {
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        });
        letters
    }

    fn visit_free(&self, bound: &mut Vec<char>, visit: &mut dyn FnMut(char)) {
        if let Form::Series(series) = &self.form {
            series.high.visit_free(bound, visit);
            series.low.visit_free(bound, visit);
            bound.push(series.variable);
            series.body.visit_free(bound, visit);
            bound.pop();
        } else if let Some(letter) = self.as_letter() {
            if !bound.contains(&letter) {
                visit(letter);
            }
        } else {
            for part in self.operands() {
                part.visit_free(bound, visit);
            }
        }
    }

    /// This expression and all below it, each before its operands.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.operands().into_iter().rev());
            Some(next)
        })
    }

    pub(crate) fn height(&self) -> usize {
        1 + self
            .operands()
            .into_iter()
            .map(Self::height)
            .max()
            .unwrap_or(0)
    }

    /// The x of (√x)².
    pub(crate) fn under_squared_root(&self) -> Option<&Self> {
        let Form::Power(base, exponent) = &self.form else {
            return None;
        };
        match &base.form {
            Form::Call(Function::Sqrt, radicand) if exponent.is(2) => radicand.first(),
            _ => None,
        }
    }

    pub(crate) fn is_term(&self) -> bool {
        matches!(self.form, Form::Term { .. })
    }

    /// The number of its sequence, if this is a term.
    pub(crate) fn sequence(&self) -> Option<usize> {
        match self.form {
            Form::Term { sequence, .. } => Some(sequence),
            _ => None,
        }
    }

    /// With another number for the sequence of each term.
    pub(crate) fn with_sequences(&self, new_number: &dyn Fn(usize) -> usize) -> Self {
        let mut expr = self.map(&mut |part| part.with_sequences(new_number));
        if let Form::Term { sequence, .. } = &mut expr.form {
            *sequence = new_number(*sequence);
        }
        expr
    }

    /// The index, if this is a term with one.
    pub(crate) fn term_index(&self) -> Option<&Self> {
        match &self.form {
            Form::Term { indices, .. } if indices.len() == 1 => indices.first(),
            _ => None,
        }
    }

    pub(crate) fn has_term(&self) -> bool {
        self.find(&|form| matches!(form, Form::Term { .. }))
            .is_some()
    }

    /// Whether it has a letter in any role: free, bound, or with subscripts.
    pub(crate) fn uses(&self, letter: char) -> bool {
        let has = |form: &Form| match form {
            Form::Symbol(other, _) => *other == letter,
            Form::Series(series) => series.variable == letter,
            _ => false,
        };
        self.find(&has).is_some()
    }

    pub(crate) fn has_call(&self, function: Function) -> bool {
        self.find(&|form| matches!(form, Form::Call(called, _) if *called == function))
            .is_some()
    }

    /// Whether it takes values from a list, so that no formula in the index can stand for it.
    pub(crate) fn has_list(&self) -> bool {
        let is_list =
            |form: &Form| matches!(form, Form::Call(Function::Cycle, _) | Form::Element { .. });
        self.find(&is_list).is_some()
    }

    /// The two sides of `n = …`.
    pub(super) fn equated(&self) -> Option<(char, &Self)> {
        let Form::Chain(letter, rest) = &self.form else {
            return None;
        };
        match &rest[..] {
            [(Operator::Compare(Relation::Equal), value)] => Some((letter.as_letter()?, value)),
            _ => None,
        }
    }

    /// Whether it is true or false, rather than a number.
    pub(super) fn is_condition(&self) -> bool {
        self.is_comparison() || matches!(self.form, Form::Call(Function::And | Function::Or, _))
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
