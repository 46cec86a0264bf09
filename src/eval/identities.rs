//! Rewrites an expression in the whole number n by identities, into fewer kinds of function.

use num_integer::Integer;

use super::elementary::on_unit_circle;
use super::exact::value_of;
use crate::algebra::{Budget, Polynomial, Value};
use crate::syntax::{Expr, Form, Function, Operator, Progression};

/// The expression as a polynomial in n, if it is one.
pub(crate) fn polynomial(expr: &Expr, budget: &Budget) -> Option<Polynomial> {
    Polynomial::in_letter(&value_of(expr, &[], budget).ok()?, 'n').ok()
}

/// With powers and factorials for exponentials, sines, cosines, Fibonacci numbers and double factorials, where
/// their arguments allow that.
pub(crate) fn in_powers(expr: &Expr, budget: &Budget) -> Expr {
    let expr = expr.map(&mut |part| in_powers(part, budget));
    let Form::Call(function, arguments) = &expr.form else {
        return expr;
    };
    let rewritten = match function {
        Function::Sin | Function::Cos => by_euler(*function, &arguments[0], budget),
        Function::Exp => Some(constant(Value::letter('e')).power(arguments[0].clone())),
        Function::Fib => by_binet(&arguments[0], budget),
        Function::DoubleFactorial => in_factorials(&arguments[0], budget),
        _ => None,
    };
    rewritten.unwrap_or(expr)
}

fn constant(value: Value) -> Expr {
    Form::Constant(value).into()
}

/// cos θ = (e^{iθ} + e^{−iθ})/2 and sin θ = (e^{iθ} − e^{−iθ})/2i.
fn by_euler(function: Function, angle: &Expr, budget: &Budget) -> Option<Expr> {
    let angle = polynomial(angle, budget).filter(|angle| angle.degree() == 1)?;
    let exponential = |angle: &Polynomial| {
        let point = |degree| {
            on_unit_circle(angle.coefficient(degree), budget)
                .ok()
                .map(constant)
        };
        Some(point(0)? * point(1)?.power('n'.into()))
    };
    let [forwards, backwards] = [exponential(&angle)?, exponential(&angle.negated())?];
    Some(match function {
        Function::Cos => (forwards + backwards) / 2.into(),
        _ => (forwards - backwards) / 2.into() / constant(Value::imaginary_unit()),
    })
}

/// The expression as a·n + b with whole a and b, if it is that.
pub(crate) fn progression(expr: &Expr, budget: &Budget) -> Option<Progression> {
    Progression::of(&value_of(expr, &[], budget).ok()?, 'n')
}

fn by_binet(index: &Expr, budget: &Budget) -> Option<Expr> {
    progression(index, budget).filter(|index| index.stride != 0)?;
    let characteristic = Polynomial::new([-1, -1, 1].map(Value::integer).into());
    let roots = characteristic.radical_roots(budget).ok()?;
    let power = |root: &Value| constant(root.clone()).power(index.clone());
    let gap = roots[0].minus(&roots[1], budget).ok()?;
    Some((power(&roots[0]) - power(&roots[1])) / constant(gap))
}

/// (2m)!! = 2ᵐ m! and (2m − 1)!! = (2m)!/(2m)!!
fn in_factorials(top: &Expr, budget: &Budget) -> Option<Expr> {
    let Progression { stride, offset } = progression(top, budget)?;
    if stride <= 0 || stride.is_odd() {
        return None;
    }
    let m = Expr::from(stride / 2) * 'n'.into() + Integer::div_ceil(&offset, &2).into();
    let factorial = |top: Expr| Expr::call(Function::Factorial, [top]);
    let even = Expr::from(2).power(m.clone()) * factorial(m.clone());
    Some(if offset.is_odd() {
        factorial(Expr::from(2) * m) / even
    } else {
        even
    })
}

/// The expression at `index`, which is a progression in n. What is then a whole number or a
/// constant no longer has a floor, a remainder or a choice: ⌊n/2⌋ at 2n + 1 is n.
pub(crate) fn on_progression(expr: &Expr, index: Progression, budget: &Budget) -> Expr {
    let index = Expr::from(index.stride) * 'n'.into() + index.offset.into();
    resolved(&expr.substituted('n', &index), budget)
}

fn resolved(expr: &Expr, budget: &Budget) -> Expr {
    let expr = expr.map(&mut |part| resolved(part, budget));
    let simpler = match &expr.form {
        Form::Call(Function::Floor | Function::Ceil, arguments) => {
            without_multiples(&arguments[0], &Value::ONE, budget).and_then(|(whole, rest)| {
                let rounded = value_of(&expr.map(&mut |_| rest.clone()), &[], budget).ok()?;
                Some(Expr::from(&whole.plus(&rounded, budget).ok()?))
            })
        }
        Form::Call(Function::Mod, _) | Form::Chain(..) => expr
            .as_remainder()
            .and_then(|(dividend, modulus)| remainder(&dividend, modulus, budget)),
        Form::Power(base, exponent) if is_minus_one(base, budget) => {
            remainder(exponent, &2.into(), budget).map(|parity| (**base).clone().power(parity))
        }
        _ => taken_branch(&expr, budget).cloned(),
    };
    simpler.unwrap_or(expr)
}

/// The branch of an `if` whose condition is decided by its numbers alone.
pub(crate) fn taken_branch<'a>(expr: &'a Expr, budget: &Budget) -> Option<&'a Expr> {
    let Form::Call(Function::If, arguments) = &expr.form else {
        return None;
    };
    if !arguments[0].free_letters().is_empty() {
        return None;
    }
    let holds = !value_of(&arguments[0], &[], budget).ok()?.is_zero();
    arguments.get(if holds { 1 } else { 2 })
}

fn is_minus_one(expr: &Expr, budget: &Budget) -> bool {
    expr.free_letters().is_empty() && value_of(expr, &[], budget).ok() == Some(Value::integer(-1))
}

fn remainder(dividend: &Expr, modulus: &Expr, budget: &Budget) -> Option<Expr> {
    let (_, rest) = without_multiples(dividend, &value_of(modulus, &[], budget).ok()?, budget)?;
    let remainder = Expr::call(Function::Mod, [rest, modulus.clone()]);
    Some(Expr::from(&value_of(&remainder, &[], budget).ok()?))
}

/// For a polynomial whose powers of n all have multiples of `unit` as coefficients: those powers,
/// and its constant.
fn without_multiples(expr: &Expr, unit: &Value, budget: &Budget) -> Option<(Value, Expr)> {
    let value = value_of(expr, &[], budget).ok()?;
    let polynomial = Polynomial::in_letter(&value, 'n').ok()?;
    for coefficient in polynomial.coefficients().iter().skip(1) {
        coefficient.over(unit, budget).ok()?.to_integer()?;
    }
    let rest = polynomial.coefficient(0);
    Some((value.minus(rest, budget).ok()?, rest.into()))
}

/// A stride at which [`on_progression`] resolves the floors, remainders and signs in an
/// expression. `None` if that would exceed `most`.
pub(crate) fn period(expr: &Expr, most: i64, budget: &Budget) -> Option<i64> {
    let denominator = |inner: &Expr| {
        let inner = polynomial(inner, budget).filter(|inner| inner.degree() > 0)?;
        let varying = Polynomial::new(inner.coefficients()[1..].to_vec());
        varying
            .common_denominator(budget)
            .ok()?
            .to_whole::<i32>()
            .map(i64::from)
    };
    let modulus = |modulus: &Expr| {
        let modulus = value_of(modulus, &[], budget).ok()?;
        modulus
            .to_whole::<i32>()
            .map(|modulus| i64::from(modulus).abs().max(1))
    };
    let mut of_operands = 1;
    for operand in expr.operands() {
        of_operands = of_operands.lcm(&period(operand, most, budget)?);
    }
    // Around a floor, a sign or a remainder repeats only after its own period of those.
    let own = match &expr.form {
        _ if expr.find_free('n').is_none() => None,
        Form::Call(Function::Floor | Function::Ceil, arguments) => denominator(&arguments[0]),
        Form::Call(Function::Mod, arguments) => modulus(&arguments[1]),
        Form::Chain(_, rest) => match rest.last() {
            Some((Operator::Mod, last)) => modulus(last),
            _ => None,
        },
        Form::Power(base, exponent) if is_minus_one(base, budget) => {
            Some(2 * denominator(exponent).unwrap_or(1))
        }
        Form::Call(Function::DoubleFactorial, _) => Some(2),
        _ => None,
    };
    let period = of_operands.checked_mul(own.unwrap_or(1))?;
    (period <= most).then_some(period)
}
