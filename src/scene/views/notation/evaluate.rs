//! Vector expressions → values, with the value of every subexpression kept.

use std::rc::Rc;

use super::syntax::{Expr, Form, Operation};
use crate::algebra::{ArithmeticError, Budget, Symbol, Value};
use crate::formula::{Diagnostic, Source};
use crate::markup::{Ink, Math, counted};
use crate::paper::notation;

pub(super) const MOST_ENTRIES: usize = 1 << 16;
const ENTRY_COST: u64 = 40;

/// What an expression came to.
#[derive(Clone)]
pub(super) struct Node {
    pub(super) math: Math,
    pub(super) entries: Rc<[Value]>,
    pub(super) kind: Kind,
    /// `None` for what is given rather than computed.
    pub(super) operation: Option<Operation>,
    pub(super) operands: Vec<Node>,
    /// The ink of what is given.
    pub(super) ink: Ink,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// One entry, which goes with every entry of a vector.
    Number,
    Vector,
    /// The entries repeat for ever.
    Endless,
}

impl Node {
    pub(super) fn at(&self, index: usize) -> &Value {
        &self.entries[index % self.entries.len()]
    }

    pub(super) fn has_endless_part(&self) -> bool {
        self.kind == Kind::Endless || self.operands.iter().any(Self::has_endless_part)
    }

    pub(super) fn whole_number(&self) -> Option<usize> {
        self.entries[0]
            .to_whole()
            .filter(|_| self.kind == Kind::Number)
    }
}

pub(super) struct Evaluator<'a> {
    pub(super) source: &'a Source,
    pub(super) budget: &'a Budget,
    pub(super) defined: Vec<(Symbol, Node)>,
}

impl Evaluator<'_> {
    pub(super) fn evaluate(&self, expr: &Expr) -> Result<Node, Diagnostic> {
        let given = |entries: Vec<Value>, kind| Node {
            math: expr.typeset(),
            entries: entries.into(),
            kind,
            operation: None,
            operands: Vec::new(),
            ink: Ink::Product,
        };
        let all = |exprs: &[Expr]| {
            exprs
                .iter()
                .map(|expr| self.evaluate(expr))
                .collect::<Result<Vec<_>, _>>()
        };
        match &expr.form {
            Form::Number(number) => Ok(given(vec![number.clone()], Kind::Number)),
            Form::Name(letter, subscripts) => {
                let symbol = Symbol::new(*letter, subscripts);
                Ok(
                    match self.defined.iter().find(|defined| defined.0 == symbol) {
                        Some((_, node)) => Node {
                            math: expr.typeset(),
                            ..node.clone()
                        },
                        None if self
                            .defined
                            .iter()
                            .any(|defined| defined.0 == Symbol::new(*letter, &[])) =>
                        {
                            let cause = format!(
                                "{} is not defined. An entry of {letter} is written in square brackets.",
                                self.source.quote(expr.span)
                            );
                            return Err(Diagnostic::at(expr.span, cause).offering(
                                subscripts.first().map(|j| {
                                    self.source.with(expr.span, &format!("{letter}[{j}]"))
                                }),
                            ));
                        }
                        None if symbol == Symbol::new('i', &[]) => {
                            given(vec![Value::imaginary_unit()], Kind::Number)
                        }
                        None => given(vec![Value::symbol(symbol)], Kind::Number),
                    },
                )
            }
            Form::List(items) => {
                let entry = |item: &Expr| match self.evaluate(item)? {
                    node if node.kind == Kind::Number => Ok(node.entries[0].clone()),
                    _ => Err(Diagnostic::at(
                        item.span,
                        "An entry must be a number. Join vectors with ⌣ or ++.",
                    )),
                };
                Ok(given(
                    items.iter().map(entry).collect::<Result<_, _>>()?,
                    Kind::Vector,
                ))
            }
            Form::Apply(operation, exprs) => {
                let operands = all(exprs)?;
                let call = Call {
                    source: self.source,
                    budget: self.budget,
                    expr,
                    exprs,
                    operands: &operands,
                };
                let (entries, kind) = call.apply(*operation)?;
                self.budget
                    .charge(ENTRY_COST * entries.len() as u64)
                    .map_err(|error| call.blame(error))?;
                let entries = entries
                    .into_iter()
                    .map(|entry| self.budget.keep(entry))
                    .collect::<Result<_, _>>()
                    .map_err(|error| call.blame(error))?;
                Ok(Node {
                    operation: Some(*operation),
                    operands,
                    ..given(entries, kind)
                })
            }
        }
    }
}

/// One operation with its operands, both as typed and as values.
struct Call<'a> {
    source: &'a Source,
    budget: &'a Budget,
    expr: &'a Expr,
    exprs: &'a [Expr],
    operands: &'a [Node],
}

type Outcome = Result<(Vec<Value>, Kind), Diagnostic>;

impl Call<'_> {
    fn blame(&self, error: ArithmeticError) -> Diagnostic {
        self.source.without_value(self.expr.span, error)
    }

    fn refuse<T>(&self, at: usize, why: &str) -> Result<T, Diagnostic> {
        Err(Diagnostic::at(
            self.exprs[at].span,
            format!("{} {why}.", self.source.quote(self.exprs[at].span)),
        ))
    }

    fn finite(&self, at: usize) -> Result<&[Value], Diagnostic> {
        let operand = &self.operands[at];
        if operand.kind == Kind::Endless {
            self.refuse(at, "never ends. Take a slice of it, as in [1,2][1..12]")
        } else {
            Ok(&operand.entries)
        }
    }

    fn whole(&self, at: usize, least: usize, most: usize) -> Result<usize, Diagnostic> {
        let number = self.operands[at]
            .whole_number()
            .filter(|number| (least..=most).contains(number));
        number.map_or_else(
            || {
                self.refuse(
                    at,
                    &format!("must be a whole number from {least} to {most}"),
                )
            },
            Ok,
        )
    }

    /// Refuses a length before any work is done on it.
    fn fits(&self, length: Option<usize>) -> Result<(), Diagnostic> {
        let cause = || {
            format!(
                "{} is too long: the limit is {}.",
                self.source.quote(self.expr.span),
                counted(MOST_ENTRIES, "entry", "entries")
            )
        };
        length
            .filter(|&length| length <= MOST_ENTRIES)
            .map(drop)
            .ok_or_else(|| Diagnostic::at(self.expr.span, cause()))
    }

    fn apply(&self, operation: Operation) -> Outcome {
        let budget = self.budget;
        let vector = |entries: Result<Vec<Value>, ArithmeticError>| {
            entries
                .map(|entries| (entries, Kind::Vector))
                .map_err(|error| self.blame(error))
        };
        let number = |value: Result<Value, ArithmeticError>| {
            value
                .map(|value| (vec![value], Kind::Number))
                .map_err(|error| self.blame(error))
        };
        match operation {
            Operation::Plus => self.entrywise(|left, right| left.plus(right, budget)),
            Operation::Minus => self.entrywise(|left, right| left.minus(right, budget)),
            Operation::Times => self.entrywise(|left, right| left.times(right, budget)),
            Operation::Over => self.entrywise(|left, right| left.over(right, budget)),
            Operation::Negate => self.entrywise(|entry, _| Ok(entry.negated())),
            Operation::Root => self.entrywise(|entry, _| entry.sqrt(budget)),
            Operation::Power
                if self.operands[1]
                    .entries
                    .iter()
                    .any(|exponent| exponent.to_integer().is_none()) =>
            {
                self.refuse(1, "must be whole to be an exponent")
            }
            Operation::Power => self.entrywise(|base, exponent| {
                base.power(&exponent.to_integer().unwrap_or_default(), budget)
            }),
            Operation::Join => {
                let parts = [self.finite(0)?, self.finite(1)?];
                self.fits(Some(parts[0].len() + parts[1].len()))
                    .and_then(|()| vector(Ok(parts.concat())))
            }
            Operation::Kronecker => {
                let (left, right) = (&self.operands[0], self.finite(1)?);
                self.fits(left.entries.len().checked_mul(right.len()))?;
                vector(notation::kronecker(&left.entries, right, budget)).map(|(entries, kind)| {
                    (
                        entries,
                        if left.kind == Kind::Endless {
                            left.kind
                        } else {
                            kind
                        },
                    )
                })
            }
            Operation::KroneckerPower => {
                let (base, exponent) = (self.finite(0)?, self.whole(1, 0, 64)?);
                self.fits(base.len().checked_pow(exponent as u32))
                    .and_then(|()| vector(notation::kronecker_power(base, exponent, budget)))
            }
            Operation::Reverse => vector(Ok(self.finite(0)?.iter().rev().cloned().collect())),
            Operation::Slice => {
                let length = self.finite(0).map_or(MOST_ENTRIES, <[Value]>::len);
                let first = self.whole(1, 1, length)?;
                vector(Ok((first - 1..self.whole(2, first, length)?)
                    .map(|index| self.operands[0].at(index).clone())
                    .collect()))
            }
            Operation::Zeros => vector(Ok(notation::zeros(self.whole(0, 1, MOST_ENTRIES)?))),
            Operation::Ones => vector(Ok(notation::ones(self.whole(0, 1, MOST_ENTRIES)?))),
            Operation::Bracket => {
                let (zeros, ones) = (
                    self.whole(0, 1, MOST_ENTRIES / 2)? as u64,
                    self.whole(1, 1, MOST_ENTRIES / 2)? as u64,
                );
                Ok((
                    (0..zeros + ones)
                        .map(|index| notation::bracket(zeros, ones, index).into())
                        .collect(),
                    Kind::Endless,
                ))
            }
            Operation::Tail => {
                let entries = self.finite(1)?;
                let k = self.whole(0, 1, entries.len())?;
                self.fits(Some(2 * entries.len() + 1 - k))
                    .and_then(|()| vector(Ok(notation::with_tail(entries, k))))
            }
            Operation::Length => number(Ok(self.finite(0)?.len().into())),
            Operation::Generating if self.operands[1].kind != Kind::Number => {
                self.refuse(1, "must be a number or a symbol")
            }
            Operation::Generating => number(notation::generating(
                self.finite(0)?,
                self.operands[1].at(0),
                budget,
            )),
        }
    }

    /// An operation on one operand gets it twice.
    fn entrywise(
        &self,
        combine: impl Fn(&Value, &Value) -> Result<Value, ArithmeticError>,
    ) -> Outcome {
        let last = self.operands.len() - 1;
        let (left, right) = (&self.operands[0], &self.operands[last]);
        let (length, kind) = common_length(
            self.source,
            [(&self.exprs[0], left), (&self.exprs[last], right)],
        )?;
        self.fits(Some(length))?;
        let entries =
            (0..length).map(|index| self.budget.keep(combine(left.at(index), right.at(index))?));
        Ok((
            entries
                .collect::<Result<_, _>>()
                .map_err(|error| self.blame(error))?,
            kind,
        ))
    }
}

/// Over how many entries two operands go together.
pub(super) fn common_length(
    source: &Source,
    [(left_expr, left), (right_expr, right)]: [(&Expr, &Node); 2],
) -> Result<(usize, Kind), Diagnostic> {
    let lengths = (left.entries.len(), right.entries.len());
    match (left.kind, right.kind) {
        (Kind::Vector, Kind::Vector) if lengths.0 != lengths.1 => {
            let described = |expr: &Expr, length| {
                format!(
                    "{} has {}",
                    source.quote(expr.span),
                    counted(length, "entry", "entries")
                )
            };
            let cause = format!(
                "The lengths differ: {} and {}.",
                described(left_expr, lengths.0),
                described(right_expr, lengths.1)
            );
            Err(Diagnostic::at(left_expr.span.to(right_expr.span), cause))
        }
        (Kind::Vector, _) => Ok((lengths.0, Kind::Vector)),
        (_, Kind::Vector) => Ok((lengths.1, Kind::Vector)),
        (Kind::Number, Kind::Number) => Ok((1, Kind::Number)),
        _ => Ok((
            num_integer::lcm(lengths.0 as u64, lengths.1 as u64).min(MOST_ENTRIES as u64 + 1)
                as usize,
            Kind::Endless,
        )),
    }
}
