//! Whether an expression has a value at every whole n, as far as its form shows that.

use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::syntax::{Expr, Fold, Form, Function, Operator};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Range {
    Whole,
    Rational,
}

pub(super) fn is_total(expr: &Expr, budget: &Budget) -> bool {
    match &expr.form {
        Form::Call(Function::Sqrt, arguments) => range(&arguments[0], &['n'], budget).is_some(),
        _ => range(expr, &['n'], budget).is_some(),
    }
}

/// `letters` stand for whole numbers.
fn range(expr: &Expr, letters: &[char], budget: &Budget) -> Option<Range> {
    let widest = |parts: &[&Expr]| {
        parts.iter().try_fold(Range::Whole, |most, part| {
            Some(most.max(range(part, letters, budget)?))
        })
    };
    let number = |part: &Expr| {
        let is_constant = letters
            .iter()
            .all(|&letter| part.find_free(letter).is_none());
        is_constant
            .then(|| value_of(part, &[], budget).ok())
            .flatten()
            .filter(|value| value.as_rational().is_some())
    };
    let is_divisor = |part: &Expr| number(part).is_some_and(|value| !value.is_zero());
    if let Some(value) = number(expr) {
        return Some(if value.to_integer().is_some() {
            Range::Whole
        } else {
            Range::Rational
        });
    }
    let of_operands = || widest(&expr.operands());
    match &expr.form {
        Form::Symbol(..) => letters.contains(&expr.as_letter()?).then_some(Range::Whole),
        Form::Negative(_) => of_operands(),
        Form::Chain(..) if expr.is_comparison() => of_operands().and(Some(Range::Whole)),
        Form::Chain(_, rest) => {
            let mut range = of_operands()?;
            for (operator, operand) in rest {
                if matches!(operator, Operator::Over | Operator::Mod) && !is_divisor(operand) {
                    return None;
                }
                if *operator == Operator::Over {
                    range = Range::Rational;
                }
            }
            Some(range)
        }
        Form::Power(base, exponent)
            if number(exponent).is_some_and(|times| times.to_whole::<u32>().is_some()) =>
        {
            range(base, letters, budget)
        }
        Form::Power(base, exponent)
            if is_divisor(base) && range(exponent, letters, budget)? == Range::Whole =>
        {
            let is_sign = number(base) == Some(Value::integer(-1));
            Some(if is_sign {
                Range::Whole
            } else {
                Range::Rational
            })
        }
        Form::Call(function, arguments) => match function {
            Function::Abs | Function::Min | Function::Max => of_operands(),
            // Without a second branch it has gaps.
            Function::If if arguments.len() == 3 => of_operands(),
            Function::Floor | Function::Ceil | Function::And | Function::Or => {
                of_operands().and(Some(Range::Whole))
            }
            Function::Mod if is_divisor(&arguments[1]) => of_operands(),
            Function::Gcd | Function::Lcm | Function::Fib | Function::Binomial => {
                of_operands().filter(|&range| range == Range::Whole)
            }
            _ => None,
        },
        Form::Series(series) if matches!(series.fold, Fold::Sum | Fold::Product) => {
            widest(&[&series.low, &series.high])?;
            range(
                &series.body,
                &[letters, &[series.variable]].concat(),
                budget,
            )
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::MILLION;

    #[test]
    fn an_if_without_its_second_branch_has_gaps() {
        let budget = Budget::new(MILLION);
        let n = || Expr::from(Form::N);
        let complete = Expr::call(Function::If, [n(), n(), 0.into()]);
        assert!(is_total(&complete, &budget));
        assert!(!is_total(&Expr::call(Function::If, [n(), n()]), &budget));
    }
}
