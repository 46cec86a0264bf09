//! The derivative of a formula, by the rules of calculus and without simplifying.

use super::{Expr, Form, Function, Operator};

/// A product rule doubles its operands, so a derivative of more parts is given up.
const MOST_PARTS: usize = 2000;

impl Expr {
    /// `None` where the letter stands in a part without a slope, such as a floor or a choice.
    pub(crate) fn derivative(&self, letter: char) -> Option<Self> {
        if self.find_free(letter).is_none() {
            return Some(0.into());
        }
        let derivative = match &self.form {
            _ if self.as_letter() == Some(letter) => 1.into(),
            Form::Negative(inner) => -inner.derivative(letter)?,
            Form::Chain(first, rest) => of_chain(first, rest, letter)?,
            Form::Power(base, exponent) if exponent.find_free(letter).is_none() => {
                let lower = match exponent.as_constant().and_then(|it| it.to_whole::<i32>()) {
                    Some(whole) => Self::from(i64::from(whole) - 1),
                    None => (**exponent).clone() - 1.into(),
                };
                (**exponent).clone() * (**base).clone().power(lower) * base.derivative(letter)?
            }
            Form::Power(base, exponent) if base.as_letter() == Some('e') => {
                exponent.derivative(letter)? * self.clone()
            }
            Form::Power(base, exponent) => {
                let logarithm = Self::call(Function::Ln, [(**base).clone()]);
                ((**exponent).clone() * logarithm).derivative(letter)? * self.clone()
            }
            Form::Call(Function::LogToBase, arguments) => {
                let [above, below] =
                    [0, 1].map(|at| Self::call(Function::Ln, [arguments[at].clone()]));
                (above / below).derivative(letter)?
            }
            Form::Call(function, arguments) if arguments.len() == 1 => {
                arguments[0].derivative(letter)? * outer(*function, &arguments[0])?
            }
            _ => return None,
        };
        let is_short = derivative.parts().nth(MOST_PARTS).is_none();
        is_short.then_some(derivative)
    }
}

fn of_chain(first: &Expr, rest: &[(Operator, Expr)], letter: char) -> Option<Expr> {
    let (mut value, mut slope) = (first.clone(), first.derivative(letter)?);
    for (operator, next) in rest {
        let (next, of_next) = (next.clone(), next.derivative(letter)?);
        (value, slope) = match operator {
            Operator::Plus => (value + next, slope + of_next),
            Operator::Minus => (value - next, slope - of_next),
            Operator::Times => (value.clone() * next.clone(), slope * next + value * of_next),
            Operator::Over if of_next.is(0) => (value / next.clone(), slope / next),
            Operator::Over => {
                let above = slope * next.clone() - value.clone() * of_next;
                (value / next.clone(), above / next.power(2.into()))
            }
            Operator::Mod | Operator::Compare(_) => return None,
        };
        if slope.parts().nth(MOST_PARTS).is_some() {
            return None;
        }
    }
    Some(slope)
}

/// The derivative of a function, at `x`.
fn outer(function: Function, x: &Expr) -> Option<Expr> {
    let of = |function| Expr::call(function, [x.clone()]);
    let square = |expr: Expr| expr.power(2.into());
    let one = || Expr::from(1);
    let root = |radicand| Expr::call(Function::Sqrt, [radicand]);
    Some(match function {
        Function::Sqrt => one() / (Expr::from(2) * of(Function::Sqrt)),
        Function::Exp => of(Function::Exp),
        Function::Ln | Function::Log => one() / x.clone(),
        Function::Sin => of(Function::Cos),
        Function::Cos => -of(Function::Sin),
        Function::Tan => one() / square(of(Function::Cos)),
        Function::Sinh => of(Function::Cosh),
        Function::Cosh => of(Function::Sinh),
        Function::Tanh => one() / square(of(Function::Cosh)),
        Function::Arctan => one() / (one() + square(x.clone())),
        Function::Arcsin => one() / root(one() - square(x.clone())),
        Function::Arccos => -(one() / root(one() - square(x.clone()))),
        _ => return None,
    })
}
