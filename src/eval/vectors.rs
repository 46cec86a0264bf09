//! Vector expressions → arrays, with the value of every subexpression kept.

use std::rc::Rc;

use super::error::{EvalError, Undefined};
use super::{MAX_HEIGHT, MOST_ENTRIES, evaluator, function};
use crate::algebra::{ArithmeticError, Budget, Symbol, Value, array};
use crate::markup::Math;
use crate::syntax::{Diagnostic, Expr, Form, Function, Source, Span, VectorFunction};

const ENTRY_COST: u64 = 40;

/// What an expression came to.
#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) math: Math,
    pub(crate) entries: Rc<[Value]>,
    pub(crate) kind: Kind,
    pub(crate) origin: Origin,
    pub(crate) operands: Vec<Node>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// One entry, which goes with every entry of a vector.
    Number,
    Vector,
    /// The entries repeat for ever.
    Endless,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Typed,
    /// By the definition with this number.
    Defined(usize),
    Entrywise,
    Call(VectorFunction),
}

impl Node {
    pub(crate) fn at(&self, index: usize) -> &Value {
        &self.entries[index % self.entries.len()]
    }

    pub(crate) fn has_endless_part(&self) -> bool {
        self.kind == Kind::Endless || self.operands.iter().any(Self::has_endless_part)
    }

    pub(crate) fn whole_number(&self) -> Option<usize> {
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

type Evaluated<T = (Vec<Value>, Kind)> = Result<T, Diagnostic>;
type Combine<'a> = dyn Fn(&[Value]) -> Result<Value, Undefined> + 'a;

impl Evaluator<'_> {
    /// `depth` is how many operations stand above the expression.
    pub(super) fn evaluate(&self, expr: &Expr, depth: usize) -> Evaluated<Node> {
        if depth > MAX_HEIGHT {
            return Err(Diagnostic::at(expr.span, EvalError::TooHigh));
        }
        if let Form::Chain(first, rest) = &expr.form
            && let [earlier @ .., last] = &rest[..]
            && let Some((_, before_last)) = earlier.last()
        {
            // Each step of a chain is a subexpression with a strip of its own.
            let span = first.span.to(before_last.span);
            let left = Expr {
                form: Form::Chain(first.clone(), earlier.to_vec()),
                span,
            };
            let form = Form::Chain(Box::new(left), vec![last.clone()]);
            return self.evaluate(
                &Expr {
                    form,
                    span: expr.span,
                },
                depth,
            );
        }
        if let Form::Series(_) = expr.form {
            return Err(Call {
                evaluator: self,
                span: expr.span,
                operands: &[],
            }
            .blame(Undefined::NeedsNumbers));
        }
        let operands = expr
            .operands()
            .into_iter()
            .map(|operand| self.evaluate(operand, depth + 1));
        let operands: Vec<Node> = operands.collect::<Evaluated<_>>()?;
        let call = Call {
            evaluator: self,
            span: expr.span,
            operands: &operands,
        };
        let budget = self.budget;
        let entrywise = |combine: &Combine| {
            call.entrywise(combine)
                .map(|result| (Origin::Entrywise, result))
        };
        let (origin, (entries, kind)) = match &expr.form {
            Form::Constant(number) => (Origin::Typed, (vec![number.clone()], Kind::Number)),
            Form::Symbol(letter, _) => {
                let symbol = call.symbol(*letter)?;
                if let Some(node) = self.definition(symbol) {
                    return Ok(Node {
                        math: expr.typeset(),
                        span: expr.span,
                        ..node.clone()
                    });
                }
                (Origin::Typed, (vec![call.undefined(symbol)?], Kind::Number))
            }
            Form::List(_) => (Origin::Typed, (call.numbers()?, Kind::Vector)),
            Form::Negative(_) => entrywise(&|values| Ok(values[0].negated()))?,
            Form::Chain(_, rest) => {
                entrywise(&|values| function::operate(rest[0].0, &values[0], &values[1], budget))?
            }
            Form::Power(..) => {
                entrywise(&|values| function::power(&values[0], &values[1], budget))?
            }
            Form::Call(Function::If, _) => entrywise(&|values| {
                Ok(values[1 + usize::from(function::sign(&values[0])?.is_eq())].clone())
            })?,
            Form::Call(function, _) => {
                entrywise(&|values| function::call(*function, values, budget))?
            }
            Form::VectorCall(function, _) => {
                (Origin::Call(*function), call.whole_vectors(*function)?)
            }
            Form::N | Form::J | Form::Term { .. } | Form::Element { .. } | Form::Series(_) => {
                return Err(call.blame(Undefined::NeedsNumbers));
            }
        };
        budget
            .charge(ENTRY_COST * entries.len() as u64)
            .map_err(|error| call.blame(error))?;
        let entries = entries
            .into_iter()
            .map(|entry| budget.keep(entry))
            .collect::<Result<_, _>>();
        let entries = entries.map_err(|error| call.blame(error))?;
        let operands = if origin == Origin::Typed {
            Vec::new()
        } else {
            operands
        };
        Ok(Node {
            math: expr.typeset_as_vectors(),
            entries,
            kind,
            origin,
            operands,
            span: expr.span,
        })
    }

    pub(super) fn definition(&self, symbol: Symbol) -> Option<&Node> {
        self.defined
            .iter()
            .find(|defined| defined.0 == symbol)
            .map(|defined| &defined.1)
    }

    /// Over how many entries some operands go together.
    pub(super) fn common_length(&self, operands: &[Node], span: Span) -> Evaluated<(usize, Kind)> {
        let mut finite = operands
            .iter()
            .filter(|operand| operand.kind == Kind::Vector);
        if let Some(first) = finite.next() {
            let Some(other) = finite.find(|other| other.entries.len() != first.entries.len())
            else {
                return Ok((first.entries.len(), Kind::Vector));
            };
            let [one, another] = [first, other].map(|node| self.source.quote(node.span));
            let error =
                EvalError::LengthsDiffer(one, first.entries.len(), another, other.entries.len());
            return Err(Diagnostic::at(first.span.to(other.span), error));
        }
        let period = operands.iter().try_fold(1, |period: usize, operand| {
            let length = operand.entries.len();
            self.within_limit(
                length.checked_mul(period / num_integer::gcd(period, length)),
                span,
            )
        })?;
        let is_endless = operands.iter().any(|operand| operand.kind == Kind::Endless);
        Ok((
            period,
            if is_endless {
                Kind::Endless
            } else {
                Kind::Number
            },
        ))
    }

    /// Refuses a length before any work is done on it.
    fn within_limit(&self, length: Option<usize>, span: Span) -> Evaluated<usize> {
        let too_long = || {
            Diagnostic::at(
                span,
                EvalError::VectorTooLong {
                    part: self.source.quote(span),
                },
            )
        };
        length
            .filter(|&length| length <= MOST_ENTRIES)
            .ok_or_else(too_long)
    }
}

/// One operation with the values of its operands.
struct Call<'a> {
    evaluator: &'a Evaluator<'a>,
    span: Span,
    operands: &'a [Node],
}

impl Call<'_> {
    fn blame(&self, reason: impl Into<Undefined>) -> Diagnostic {
        let part = self.evaluator.source.quote(self.span);
        Diagnostic::at(
            self.span,
            EvalError::Undefined {
                part,
                place: String::new(),
                reason: reason.into(),
            },
        )
    }

    fn blame_operand(&self, at: usize, error: impl FnOnce(String) -> EvalError) -> Diagnostic {
        let span = self.operands[at].span;
        Diagnostic::at(span, error(self.evaluator.source.quote(span)))
    }

    fn numbers(&self) -> Evaluated<Vec<Value>> {
        let number = |operand: &Node| match operand.kind {
            Kind::Number => Ok(operand.at(0).clone()),
            _ => Err(Diagnostic::at(operand.span, EvalError::VectorAsEntry)),
        };
        self.operands.iter().map(number).collect()
    }

    fn symbol(&self, letter: char) -> Evaluated<Symbol> {
        evaluator::symbol(letter, &self.numbers()?).map_err(|reason| self.blame(reason))
    }

    /// A name without a definition is a symbol, unless it looks like an entry of a vector.
    fn undefined(&self, symbol: Symbol) -> Evaluated<Value> {
        let letter = symbol.letter();
        let source = self.evaluator.source;
        if self
            .evaluator
            .definition(Symbol::new(letter, &[]))
            .is_some()
        {
            let error = EvalError::SubscriptOnVector {
                part: source.quote(self.span),
                letter,
            };
            let entry = symbol
                .subscripts()
                .next()
                .map(|j| source.with(self.span, &format!("{letter}[{j}]")));
            return Err(Diagnostic::at(self.span, error).offering(entry));
        }
        Ok(if symbol == Symbol::new('i', &[]) {
            Value::imaginary_unit()
        } else {
            Value::symbol(symbol)
        })
    }

    fn finite(&self, at: usize) -> Evaluated<&[Value]> {
        match &self.operands[at] {
            Node {
                kind: Kind::Endless,
                ..
            } => Err(self.blame_operand(at, |part| EvalError::Endless { part })),
            operand => Ok(&operand.entries),
        }
    }

    fn whole(&self, at: usize, least: usize, most: usize) -> Evaluated<usize> {
        let number = self.operands[at]
            .whole_number()
            .filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| {
            self.blame_operand(at, |part| EvalError::OutOfRange { part, least, most })
        })
    }

    fn entrywise(&self, combine: &Combine) -> Evaluated {
        let (length, kind) = self.evaluator.common_length(self.operands, self.span)?;
        let entry = |index: usize| {
            let values: Vec<Value> = self
                .operands
                .iter()
                .map(|operand| operand.at(index).clone())
                .collect();
            self.evaluator
                .budget
                .charge(ENTRY_COST * (values.len() as u64 - 1))?;
            Ok(self.evaluator.budget.keep(combine(&values)?)?)
        };
        let entries: Result<_, Undefined> = (0..length).map(entry).collect();
        Ok((entries.map_err(|reason| self.blame(reason))?, kind))
    }

    fn whole_vectors(&self, function: VectorFunction) -> Evaluated {
        let budget = self.evaluator.budget;
        let fits = |length| self.evaluator.within_limit(length, self.span);
        let blame = |error: ArithmeticError| self.blame(error);
        let entries = match function {
            VectorFunction::Concatenation => {
                let parts = [self.finite(0)?, self.finite(1)?];
                fits(Some(parts[0].len() + parts[1].len()))?;
                parts.concat()
            }
            VectorFunction::Kronecker => {
                let right = self.finite(1)?;
                fits(self.operands[0].entries.len().checked_mul(right.len()))?;
                array::kronecker(&self.operands[0].entries, right, budget).map_err(blame)?
            }
            VectorFunction::KroneckerPower => {
                let base = self.finite(0)?;
                let exponent = self.whole(1, 0, 64)?;
                fits(base.len().checked_pow(exponent as u32))?;
                array::kronecker_power(base, exponent, budget).map_err(blame)?
            }
            VectorFunction::Reverse => self.finite(0)?.iter().rev().cloned().collect(),
            VectorFunction::Slice => {
                let length = self.finite(0).map_or(MOST_ENTRIES, <[Value]>::len);
                let first = self.whole(1, 1, length)?;
                let last = self.whole(self.operands.len() - 1, first, length)?;
                (first - 1..last)
                    .map(|index| self.operands[0].at(index).clone())
                    .collect()
            }
            VectorFunction::Zeros => vec![Value::ZERO; self.whole(0, 1, MOST_ENTRIES)?],
            VectorFunction::Ones => vec![Value::ONE; self.whole(0, 1, MOST_ENTRIES)?],
            VectorFunction::Bracket => {
                let zeros = self.whole(0, 1, MOST_ENTRIES / 2)?;
                let ones = self.whole(1, 1, MOST_ENTRIES / 2)?;
                (0..zeros + ones)
                    .map(|index| (index >= zeros).into())
                    .collect()
            }
            VectorFunction::Tail => {
                let entries = self.finite(1)?;
                let k = self.whole(0, 1, entries.len())?;
                fits(Some(2 * entries.len() + 1 - k))?;
                array::with_tail(entries, k)
            }
            VectorFunction::Length => vec![self.finite(0)?.len().into()],
            VectorFunction::Generating if self.operands[1].kind != Kind::Number => {
                return Err(self.blame_operand(1, |part| EvalError::VectorAsVariable { part }));
            }
            VectorFunction::Generating => {
                vec![
                    array::generating(self.finite(0)?, self.operands[1].at(0), budget)
                        .map_err(blame)?,
                ]
            }
        };
        let kind = match function {
            VectorFunction::Length | VectorFunction::Generating => Kind::Number,
            VectorFunction::Bracket => Kind::Endless,
            VectorFunction::Kronecker if self.operands[0].kind == Kind::Endless => Kind::Endless,
            _ => Kind::Vector,
        };
        Ok((entries, kind))
    }
}
