//! An expression as plain text that reads back as the same value. Every product has its `*`.

use super::{Expr, Fold, Form, Function, Operator, Relation, SequenceName};
use crate::markup::value::exact;
use crate::markup::{Notation, decimal};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

impl Expr {
    /// For an expression without terms, or to compare two with each other.
    pub(crate) fn to_text(&self) -> String {
        self.to_text_with(&[])
    }

    pub(crate) fn to_text_with(&self, sequences: &[SequenceName]) -> String {
        self.to_text_in(Notation::Fractions, sequences)
    }

    pub(crate) fn to_text_in(&self, notation: Notation, sequences: &[SequenceName]) -> String {
        Printer {
            sequences,
            notation,
        }
        .at_least(self, Rank::Comparison)
    }
}

struct Printer<'a> {
    sequences: &'a [SequenceName],
    notation: Notation,
}

fn bracketed((text, rank): (String, Rank), needed: Rank) -> String {
    if rank >= needed {
        text
    } else {
        format!("({text})")
    }
}

impl Printer<'_> {
    fn at_least(&self, expr: &Expr, needed: Rank) -> String {
        bracketed(self.ranked(expr), needed)
    }

    fn listed<'e>(&self, items: impl IntoIterator<Item = &'e Expr>) -> String {
        items
            .into_iter()
            .map(|item| self.at_least(item, Rank::Comparison))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn ranked(&self, expr: &Expr) -> (String, Rank) {
        let atom = match &expr.form {
            Form::Constant(value) => {
                let text = match decimal::terminating(value) {
                    Some(decimal) if self.notation == Notation::Decimals => {
                        decimal.plain().replace('−', "-")
                    }
                    _ => exact(value),
                };
                let is_atom = text
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
                return (text, if is_atom { Rank::Atom } else { Rank::Sum });
            }
            Form::Negative(inner) => {
                return (
                    format!("-{}", self.at_least(inner, Rank::Product)),
                    Rank::Sum,
                );
            }
            Form::Power(base, exponent) => {
                return (
                    format!(
                        "{}^{}",
                        self.at_least(base, Rank::Atom),
                        self.at_least(exponent, Rank::Atom)
                    ),
                    Rank::Power,
                );
            }
            Form::Chain(first, rest) => {
                let mut text = self.ranked(first);
                for (number, (operator, right)) in rest.iter().enumerate() {
                    text = self.joined(text, *operator, right, number > 0);
                }
                return text;
            }
            Form::N => "n".to_owned(),
            Form::J => "j".to_owned(),
            Form::Symbol(letter, subscripts) => {
                let name = if *letter == 'λ' {
                    "lambda".to_owned()
                } else {
                    letter.to_string()
                };
                match &subscripts[..] {
                    [] => name,
                    [only] if only.as_constant().is_some() => {
                        format!("{name}_{}", self.at_least(only, Rank::Atom))
                    }
                    _ => format!("{name}_{{{}}}", self.listed(subscripts)),
                }
            }
            Form::Term { sequence, indices } => match self.sequences.get(*sequence) {
                Some(name) => format!("{}({})", name.word, self.listed(indices)),
                None => format!("#{sequence}({})", self.listed(indices)),
            },
            Form::Element { array, indices } => {
                format!("{}({})", array.name.word, self.listed(indices))
            }
            Form::Series(series) => {
                let letter = Expr::from(series.variable);
                let [body, letter, low, high] = [&series.body, &letter, &series.low, &series.high]
                    .map(|part| self.at_least(part, Rank::Comparison));
                match series.fold {
                    Fold::Sum => format!("sum({body}, {letter}, {low}, {high})"),
                    Fold::Product => format!("product({body}, {letter}, {low}, {high})"),
                    // With four arguments they would be those of a list.
                    Fold::Min => format!("min({body}, {letter} = {low}..{high})"),
                    Fold::Max => format!("max({body}, {letter} = {low}..{high})"),
                }
            }
            Form::Call(Function::DoubleFactorial, arguments) => {
                return (
                    format!("{}!!", self.at_least(&arguments[0], Rank::Atom)),
                    Rank::Power,
                );
            }
            Form::Call(function @ (Function::And | Function::Or), parts)
                if parts.iter().all(Expr::is_condition) =>
            {
                let parts: Vec<String> = parts
                    .iter()
                    .map(|part| self.at_least(part, Rank::Comparison))
                    .collect();
                format!("({})", parts.join(&format!(" {} ", function.name())))
            }
            Form::Call(Function::LogToBase, arguments) if arguments[1].is(2) => {
                format!("lg({})", self.listed(&arguments[..1]))
            }
            Form::Call(function, arguments) => {
                format!("{}({})", function.name(), self.listed(arguments))
            }
            Form::List(items) => format!("({},)", self.listed(items)),
            Form::VectorCall(function, arguments) => {
                format!("{}({})", function.name(), self.listed(arguments))
            }
        };
        (atom, Rank::Atom)
    }

    fn joined(
        &self,
        left: (String, Rank),
        operator: Operator,
        right: &Expr,
        goes_on: bool,
    ) -> (String, Rank) {
        let (sign, rank, right_rank) = match operator {
            Operator::Plus => (" + ", Rank::Sum, Rank::Product),
            Operator::Minus => (" - ", Rank::Sum, Rank::Product),
            Operator::Times => ("*", Rank::Product, Rank::Power),
            Operator::Over => ("/", Rank::Product, Rank::Power),
            Operator::Mod => {
                return (
                    format!("mod({}, {})", left.0, self.listed([right])),
                    Rank::Atom,
                );
            }
            Operator::Compare(relation) => {
                let sign = match relation {
                    Relation::Equal => " = ",
                    Relation::NotEqual => " != ",
                    Relation::Less => " < ",
                    Relation::AtMost => " <= ",
                    Relation::Greater => " > ",
                    Relation::AtLeast => " >= ",
                };
                let left = if goes_on {
                    left.0
                } else {
                    bracketed(left, Rank::Sum)
                };
                return (
                    left + sign + &self.at_least(right, Rank::Sum),
                    Rank::Comparison,
                );
            }
        };
        (
            bracketed(left, rank) + sign + &self.at_least(right, right_rank),
            rank,
        )
    }
}
