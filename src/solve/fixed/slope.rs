//! Intervals with a bound on their slope, as the numbers of an expression: automatic
//! differentiation, forwards. An evaluation over an interval succeeds only if no branch, jump or
//! pole lies in it, so it also shows that the map is continuous there.

use crate::algebra::{Budget, Number, Value};
use crate::eval::{Approximate, Computed, Domain, Evaluator, TermId, Undefined};
use crate::syntax::{Expr, Function, Operator, Span};

#[derive(Clone)]
pub(super) struct Sloped {
    pub(super) value: Number,
    /// It holds every difference quotient over the interval.
    pub(super) slope: Number,
}

impl Sloped {
    fn flat(value: Number) -> Self {
        Self {
            value,
            slope: Number::Exact(Value::ZERO),
        }
    }

    fn is_flat(&self) -> bool {
        self.slope.as_exact().is_some_and(Value::is_zero)
    }
}

/// Its one term is the variable.
pub(super) struct Slopes<'a>(pub(super) Approximate<'a>);

impl Slopes<'_> {
    fn times(&self, left: &Number, right: &Number) -> Computed<Number> {
        // A slope that is exactly 0 must stay so.
        if [left, right]
            .iter()
            .any(|factor| factor.as_exact().is_some_and(Value::is_zero))
        {
            return Ok(Number::Exact(Value::ZERO));
        }
        self.0.operate(Operator::Times, left.clone(), right.clone())
    }

    fn abs(&self, inner: Sloped) -> Computed<Sloped> {
        let [value, slope] =
            [&inner.value, &inner.slope].map(|part| part.enclosed(self.0.precision));
        let (value, slope) = (value?, slope?);
        let (value, slope) = value
            .as_real()
            .zip(slope.as_real())
            .ok_or(Undefined::NeedsSign)?;
        match value.sign() {
            Ok(sign) if sign.is_lt() => self.negate(inner),
            Ok(_) => Ok(inner),
            // At the corner the slope has either sign.
            Err(_) => Ok(Sloped {
                value: Number::Approximate(value.symmetric().into()),
                slope: Number::Approximate(slope.symmetric().into()),
            }),
        }
    }

    /// (a + b ± |a − b|)/2
    fn extreme(&self, function: Function, one: Sloped, other: Sloped) -> Computed<Sloped> {
        let distance = self.abs(self.operate(Operator::Minus, one.clone(), other.clone())?)?;
        let sign = if function == Function::Max {
            Operator::Plus
        } else {
            Operator::Minus
        };
        let twice = self.operate(sign, self.operate(Operator::Plus, one, other)?, distance)?;
        self.operate(Operator::Over, twice, self.constant(Value::integer(2)))
    }
}

impl Domain for Slopes<'_> {
    type Number = Sloped;

    fn budget(&self) -> &Budget {
        self.0.budget()
    }

    fn constant(&self, value: Value) -> Sloped {
        Sloped::flat(Number::Exact(value))
    }

    fn exact(&self, number: Sloped) -> Computed<Value> {
        if !number.is_flat() {
            return Err(Undefined::NeedsIntegers);
        }
        self.0.exact(number.value)
    }

    fn term(&self, term: TermId, span: Span) -> Computed<Sloped> {
        Ok(Sloped {
            value: self.0.term(term, span)?,
            slope: Number::Exact(Value::ONE),
        })
    }

    fn operate(&self, operator: Operator, left: Sloped, right: Sloped) -> Computed<Sloped> {
        let numbers = &self.0;
        let value = numbers.operate(operator, left.value.clone(), right.value.clone())?;
        let slope = match operator {
            Operator::Plus | Operator::Minus => {
                numbers.operate(operator, left.slope, right.slope)?
            }
            Operator::Times => numbers.operate(
                Operator::Plus,
                self.times(&left.slope, &right.value)?,
                self.times(&left.value, &right.slope)?,
            )?,
            Operator::Over => {
                let rise = numbers.operate(
                    Operator::Minus,
                    left.slope,
                    self.times(&value, &right.slope)?,
                )?;
                self.times(
                    &rise,
                    &numbers.operate(operator, Number::Exact(Value::ONE), right.value)?,
                )?
            }
            Operator::Mod if right.is_flat() => left.slope,
            Operator::Mod => return Err(Undefined::NeedsIntegers),
            Operator::Compare(_) => return Ok(Sloped::flat(value)),
        };
        Ok(Sloped { value, slope })
    }

    fn power(&self, base: Sloped, exponent: Sloped) -> Computed<Sloped> {
        let Ok(exponent) = self.exact(exponent.clone()) else {
            let logarithm = self.call(Function::Ln, vec![base])?;
            let product = self.operate(Operator::Times, exponent, logarithm)?;
            return self.call(Function::Exp, vec![product]);
        };
        let raised = |exponent: Value| self.0.power(base.value.clone(), Number::Exact(exponent));
        let value = raised(exponent.clone())?;
        if base.is_flat() || exponent.is_zero() {
            return Ok(Sloped::flat(value));
        }
        let outer = self.times(
            &raised(exponent.minus(&Value::ONE, self.budget())?)?,
            &Number::Exact(exponent),
        )?;
        Ok(Sloped {
            value,
            slope: self.times(&outer, &base.slope)?,
        })
    }

    fn call(&self, function: Function, mut arguments: Vec<Sloped>) -> Computed<Sloped> {
        let is_step = matches!(function, Function::Floor | Function::Ceil);
        if is_step || arguments.iter().all(Sloped::is_flat) {
            let values = arguments
                .into_iter()
                .map(|argument| argument.value)
                .collect();
            return self.0.call(function, values).map(Sloped::flat);
        }
        let first = arguments.remove(0);
        match function {
            Function::Abs => self.abs(first),
            Function::Sqrt => self.power(
                first,
                self.constant(Value::integer(2).inverse(self.budget())?),
            ),
            Function::Mod => self.operate(Operator::Mod, first, arguments.remove(0)),
            Function::Min | Function::Max => arguments
                .into_iter()
                .try_fold(first, |best, next| self.extreme(function, best, next)),
            Function::LogToBase => {
                let [above, below] = [first, arguments.remove(0)]
                    .map(|number| self.call(Function::Ln, vec![number]));
                self.operate(Operator::Over, above?, below?)
            }
            _ => {
                let derivative = derivative(function).ok_or(Undefined::NeedsIntegers)?;
                let at_x = Approximate {
                    terms: &|_| Some(first.value.clone()),
                    ..self.0
                };
                let outer = Evaluator::new(&at_x, Vec::new(), 0).evaluate(&derivative);
                Ok(Sloped {
                    slope: self.times(&outer.map_err(|failure| failure.reason)?, &first.slope)?,
                    value: self.0.call(function, vec![first.value])?,
                })
            }
        }
    }
}

/// Of a real function, as a formula in a term.
fn derivative(function: Function) -> Option<Expr> {
    let x = || Expr::term(0.into());
    let of = |function| Expr::call(function, [x()]);
    let one = || Expr::from(1);
    let square = |base: Expr| base.power(2.into());
    let over_root = |radicand| one() / Expr::call(Function::Sqrt, [radicand]);
    Some(match function {
        Function::Exp => of(Function::Exp),
        Function::Ln | Function::Log => one() / x(),
        Function::Sin => of(Function::Cos),
        Function::Cos => -of(Function::Sin),
        Function::Tan => square(of(Function::Sec)),
        Function::Cot => -square(of(Function::Csc)),
        Function::Sec => of(Function::Sec) * of(Function::Tan),
        Function::Csc => -(of(Function::Csc) * of(Function::Cot)),
        Function::Arcsin => over_root(one() - square(x())),
        Function::Arccos => -over_root(one() - square(x())),
        Function::Arctan => one() / (one() + square(x())),
        Function::Sinh => of(Function::Cosh),
        Function::Cosh => of(Function::Sinh),
        Function::Tanh => one() / square(of(Function::Cosh)),
        Function::Arsinh => over_root(square(x()) + one()),
        Function::Arcosh => over_root(square(x()) - one()),
        Function::Artanh => one() / (one() - square(x())),
        _ => return None,
    })
}
