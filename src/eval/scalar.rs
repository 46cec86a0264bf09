//! The value of an expression without vectors.

use super::error::Undefined;
use super::function;
use crate::algebra::{Budget, Symbol, Value};
use crate::syntax::{Expr, Form, Function, Operator, Span};

const NODE_COST: u64 = 25;

/// Which coefficient of a sequence is wanted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) n: usize,
    pub(crate) j: usize,
    /// How many coefficients the view uses before this one. Lists and `cycle` go by it.
    pub(crate) position: usize,
}

pub(super) struct Failure {
    pub(super) span: Span,
    pub(super) reason: Undefined,
}

pub(super) fn evaluate(expr: &Expr, place: Place, budget: &Budget) -> Result<Value, Failure> {
    let blame = |reason| Failure {
        span: expr.span,
        reason,
    };
    budget
        .charge(NODE_COST)
        .map_err(|error| blame(error.into()))?;
    let value_of = |expr: &Expr| evaluate(expr, place, budget);
    let values_of = |exprs: &[Expr]| {
        exprs
            .iter()
            .map(|expr| paid_for(value_of(expr)?, expr, budget))
            .collect::<Result<Vec<_>, _>>()
    };
    match &expr.form {
        Form::Constant(value) => paid_for(value.clone(), expr, budget),
        Form::N => Ok(place.n.into()),
        Form::J => Ok(place.j.into()),
        Form::Symbol(letter, subscripts) => symbol(*letter, &values_of(subscripts)?)
            .map(Value::symbol)
            .map_err(blame),
        Form::Negative(inner) => paid_for(value_of(inner)?.negated(), expr, budget),
        Form::Power(base, exponent) => {
            function::power(&value_of(base)?, &value_of(exponent)?, budget).map_err(blame)
        }
        Form::Chain(first, rest) => {
            let mut left = value_of(first)?;
            let mut all_hold = None;
            for (operator, operand) in rest {
                let right = value_of(operand)?;
                let result =
                    function::operate(*operator, &left, &right, budget).map_err(|reason| {
                        Failure {
                            span: expr.span.to(operand.span),
                            reason,
                        }
                    })?;
                if let Operator::Compare(_) = operator {
                    left = right;
                    all_hold = Some(all_hold.unwrap_or(true) && !result.is_zero());
                } else {
                    left = result;
                }
            }
            Ok(all_hold.map_or(left, Value::from))
        }
        Form::List(_) | Form::VectorCall(..) => Err(blame(Undefined::NeedsNumbers)),
        Form::Call(function, arguments) => {
            let chosen = match function {
                Function::Cycle => {
                    std::slice::from_ref(&arguments[place.position % arguments.len()])
                }
                Function::If => {
                    let is_false = function::sign(&value_of(&arguments[0])?)
                        .map_err(blame)?
                        .is_eq();
                    std::slice::from_ref(&arguments[1 + usize::from(is_false)])
                }
                _ => arguments,
            };
            function::call(*function, &values_of(chosen)?, budget).map_err(blame)
        }
    }
}

/// Charges for a value's size, which bounds both the copying and the memory of a long argument
/// list.
fn paid_for(value: Value, expr: &Expr, budget: &Budget) -> Result<Value, Failure> {
    budget
        .charge(value.bytes().saturating_sub(size_of::<Value>() as u64) * 4)
        .map_err(|error| Failure {
            span: expr.span,
            reason: error.into(),
        })?;
    Ok(value)
}

pub(super) fn symbol(letter: char, subscripts: &[Value]) -> Result<Symbol, Undefined> {
    let subscripts: Option<Vec<u32>> = subscripts
        .iter()
        .map(|index| {
            index
                .to_whole()
                .filter(|&index| index <= Symbol::MAX_SUBSCRIPT)
        })
        .collect();
    let subscripts = subscripts.ok_or(Undefined::NeedsSubscripts)?;
    Ok(Symbol::new(letter, &subscripts))
}
