//! Parsed expressions, and their echo as typeset mathematics.

use super::Span;
use super::function::Function;
use crate::algebra::Value;
use crate::markup::{Math, math, value};

/// The indices that a field may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Indices {
    None,
    N,
    NAndJ,
}

#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub(super) form: Form,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Constant(Value),
    N,
    J,
    Symbol(char, Vec<Expr>),
    Negative(Box<Expr>),
    /// Operations of one rank, from left to right. Flat, so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    Call(Function, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Mod,
    Compare(char),
}

/// How tightly a piece of typeset mathematics holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

impl Expr {
    /// The first part, this one included, that passes a test.
    pub(super) fn find(&self, test: &dyn Fn(&Form) -> bool) -> Option<&Self> {
        let parts: Vec<&Self> = match &self.form {
            form if test(form) => return Some(self),
            Form::Constant(_) | Form::N | Form::J => Vec::new(),
            Form::Symbol(_, parts) | Form::Call(_, parts) => parts.iter().collect(),
            Form::Negative(inner) => vec![inner],
            Form::Chain(first, rest) => [&**first]
                .into_iter()
                .chain(rest.iter().map(|link| &link.1))
                .collect(),
            Form::Power(base, exponent) => vec![base, exponent],
        };
        parts.into_iter().find_map(|part| part.find(test))
    }

    pub(super) fn has_index(&self) -> bool {
        self.find(&|form| matches!(form, Form::N | Form::J))
            .is_some()
    }

    pub(super) fn is_comparison(&self) -> bool {
        matches!(&self.form, Form::Chain(_, rest) if matches!(rest[0].0, Operator::Compare(_)))
    }

    pub(super) fn typeset(&self) -> Math {
        self.ranked().0
    }

    fn at_least(&self, needed: Rank) -> Math {
        bracketed(self.ranked(), needed)
    }

    fn ranked(&self) -> (Math, Rank) {
        match &self.form {
            Form::Constant(constant) => {
                let is_fraction =
                    constant.as_rational().is_some() && constant.to_integer().is_none();
                (
                    value::factor(constant, 24),
                    if is_fraction {
                        Rank::Product
                    } else {
                        Rank::Atom
                    },
                )
            }
            Form::N => (Math::new("n"), Rank::Atom),
            Form::J => (Math::new("j"), Rank::Atom),
            Form::Symbol(letter, subscripts) if subscripts.is_empty() => {
                (math!("#", letter), Rank::Atom)
            }
            Form::Symbol(letter, subscripts) => {
                (math!("{#_#}", letter, listed(subscripts)), Rank::Atom)
            }
            Form::Negative(inner) => (math!("-#", inner.at_least(Rank::Product)), Rank::Sum),
            Form::Power(base, exponent) => (
                math!("#^#", base.at_least(Rank::Atom), exponent.typeset()),
                Rank::Power,
            ),
            Form::Chain(first, rest) => {
                rest.iter().fold(first.ranked(), |left, (operator, right)| {
                    joined(left, *operator, right)
                })
            }
            Form::Call(function, arguments) => call(*function, arguments),
        }
    }
}

fn bracketed((math, rank): (Math, Rank), needed: Rank) -> Math {
    if rank >= needed {
        math
    } else {
        math!("(#)", math)
    }
}

fn joined(left: (Math, Rank), operator: Operator, right: &Expr) -> (Math, Rank) {
    match operator {
        Operator::Plus => (
            math!(
                "# + #",
                bracketed(left, Rank::Sum),
                right.at_least(Rank::Product)
            ),
            Rank::Sum,
        ),
        Operator::Minus => (
            math!(
                "# - #",
                bracketed(left, Rank::Sum),
                right.at_least(Rank::Product)
            ),
            Rank::Sum,
        ),
        Operator::Times => {
            let right = right.at_least(Rank::Product);
            let needs_dot = !matches!(right.first_atom(), Math::Letter(_) | Math::Sign(_));
            let dot = if needs_dot {
                Math::Sign('·')
            } else {
                Math::default()
            };
            (
                math!("# # #", bracketed(left, Rank::Product), dot, right),
                Rank::Product,
            )
        }
        Operator::Over => (
            math!(r"\frac{#}{#}", left.0, right.typeset()),
            Rank::Product,
        ),
        Operator::Mod => (
            math!(
                r"(# \mod #)",
                bracketed(left, Rank::Product),
                right.at_least(Rank::Power)
            ),
            Rank::Atom,
        ),
        Operator::Compare(sign) => (
            math!("# # #", left.0, sign, right.at_least(Rank::Sum)),
            Rank::Comparison,
        ),
    }
}

fn call(function: Function, arguments: &[Expr]) -> (Math, Rank) {
    let math = match (function, arguments) {
        (Function::Factorial, [only]) => {
            return (math!("#!", only.at_least(Rank::Atom)), Rank::Power);
        }
        (Function::DoubleFactorial, [only]) => {
            return (math!("#!!", only.at_least(Rank::Atom)), Rank::Power);
        }
        (Function::Mod, [left, right]) => return joined(left.ranked(), Operator::Mod, right),
        (Function::Binomial, [top, bottom]) => {
            math!(r"\binom{#}{#}", top.typeset(), bottom.typeset())
        }
        (Function::Sqrt, _) => math!(r"\sqrt{#}", listed(arguments)),
        (Function::Abs, _) => math!("|#|", listed(arguments)),
        (Function::Floor, _) => math!("⌊#⌋", listed(arguments)),
        (Function::Ceil, _) => math!("⌈#⌉", listed(arguments)),
        _ => math!(
            "#(#)",
            Math::Function(function.name().to_owned()),
            listed(arguments)
        ),
    };
    (math, Rank::Atom)
}

fn listed(items: &[Expr]) -> Math {
    Math::separated(items.iter().map(Expr::typeset), ',')
}
