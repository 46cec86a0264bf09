//! Formulas as text for other programs.

use crate::syntax::{Expr, Form, Function};

/// `None` unless it has only the functions that every algebra system knows. Its `log` is the
/// natural logarithm.
pub(crate) fn portable_text(formula: &Expr) -> Option<String> {
    use Function::{
        Abs, Binomial, Ceil, Cos, Exp, Factorial, Floor, Gcd, Log, Max, Min, Mod, RootSum, Sin,
        Sqrt,
    };
    let is_foreign = |form: &Form| match form {
        Form::Call(Gcd, arguments) => arguments.len() != 2,
        Form::Call(function, _) => !matches!(
            function,
            Abs | Binomial
                | Ceil
                | Cos
                | Exp
                | Factorial
                | Floor
                | Log
                | Max
                | Min
                | Mod
                | RootSum
                | Sin
                | Sqrt
        ),
        _ => form.is_comparison(),
    };
    let formula = in_natural_logarithms(formula);
    if formula.find(&is_foreign).is_some() {
        return None;
    }
    let text = formula.to_text();
    // Outside an angle, π is a symbol like any other.
    if formula.has_call(Cos) || formula.has_call(Sin) {
        return Some(text.replace('π', "pi"));
    }
    Some(text)
}

fn in_natural_logarithms(expr: &Expr) -> Expr {
    let mut expr = expr.map(&mut in_natural_logarithms);
    let log = |number: &Expr| Expr::call(Function::Log, [number.clone()]);
    match &mut expr.form {
        Form::Call(Function::Ln, arguments) => return log(&arguments[0]),
        Form::Call(Function::LogToBase, arguments) => {
            return log(&arguments[0]) / log(&arguments[1]);
        }
        // In floats log(8)/log(2) may fall short of 3, and the sum would lose its last summand.
        Form::Series(series)
            if series.high.has_call(Function::Log) && !series.high.has_call(Function::Floor) =>
        {
            series.high = Expr::call(
                Function::Floor,
                [series.high.clone() + Expr::from(1) / 2.into()],
            );
        }
        _ => {}
    }
    expr
}
