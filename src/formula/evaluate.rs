//! Expression → value.

use super::Span;
use super::expr::{Expr, Form, Operator};
use super::function::{self, Function, Undefined};
use crate::algebra::{Budget, Symbol, Value};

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

impl Expr {
    pub(super) fn evaluate(&self, place: Place, budget: &Budget) -> Result<Value, Failure> {
        let blame = |reason| Failure {
            span: self.span,
            reason,
        };
        budget
            .charge(NODE_COST)
            .map_err(|error| blame(error.into()))?;
        let value_of = |expr: &Self| expr.evaluate(place, budget);
        let values_of = |exprs: &[Self]| {
            exprs
                .iter()
                .map(|expr| paid_for(value_of(expr)?, expr, budget))
                .collect::<Result<Vec<_>, _>>()
        };
        match &self.form {
            Form::Constant(value) => paid_for(value.clone(), self, budget),
            Form::N => Ok(place.n.into()),
            Form::J => Ok(place.j.into()),
            Form::Symbol(letter, subscripts) => {
                symbol(*letter, &values_of(subscripts)?).map_err(blame)
            }
            Form::Negative(inner) => paid_for(value_of(inner)?.negated(), self, budget),
            Form::Power(base, exponent) => {
                function::power(&value_of(base)?, &value_of(exponent)?, budget).map_err(blame)
            }
            Form::Chain(first, rest) => {
                let (mut left, mut all_hold) = (value_of(first)?, None);
                for (operator, operand) in rest {
                    let right = value_of(operand)?;
                    let result =
                        apply(*operator, &left, &right, budget).map_err(|reason| Failure {
                            span: self.span.to(operand.span),
                            reason,
                        })?;
                    if let Operator::Compare(_) = operator {
                        (left, all_hold) =
                            (right, Some(all_hold.unwrap_or(true) && !result.is_zero()));
                    } else {
                        left = result;
                    }
                }
                Ok(all_hold.map_or(left, Value::from))
            }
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
                function.apply(&values_of(chosen)?, budget).map_err(blame)
            }
        }
    }
}

/// Charges for a value's size, which bounds both the copying and the memory of a long argument list.
fn paid_for(value: Value, expr: &Expr, budget: &Budget) -> Result<Value, Failure> {
    budget
        .charge(value.bytes().saturating_sub(size_of::<Value>() as u64) * 4)
        .map_err(|error| Failure {
            span: expr.span,
            reason: error.into(),
        })?;
    Ok(value)
}

fn symbol(letter: char, subscripts: &[Value]) -> Result<Value, Undefined> {
    let subscripts: Option<Vec<u32>> = subscripts
        .iter()
        .map(|index| {
            index
                .to_whole()
                .filter(|&index| index <= Symbol::MAX_SUBSCRIPT)
        })
        .collect();
    let subscripts = subscripts.ok_or(Undefined::Needs("whole subscripts from 0 to 9,999,999"))?;
    Ok(Value::symbol(Symbol::new(letter, &subscripts)))
}

fn apply(
    operator: Operator,
    left: &Value,
    right: &Value,
    budget: &Budget,
) -> Result<Value, Undefined> {
    Ok(match operator {
        Operator::Plus => left.plus(right, budget)?,
        Operator::Minus => left.minus(right, budget)?,
        Operator::Times => left.times(right, budget)?,
        Operator::Over => left.over(right, budget)?,
        Operator::Mod => Function::Mod.apply(&[left.clone(), right.clone()], budget)?,
        Operator::Compare(sign) => {
            let order = function::sign(&left.minus(right, budget)?)?;
            match sign {
                '=' => order.is_eq(),
                '≠' => order.is_ne(),
                '<' => order.is_lt(),
                '≤' => order.is_le(),
                '>' => order.is_gt(),
                _ => order.is_ge(),
            }
            .into()
        }
    })
}
