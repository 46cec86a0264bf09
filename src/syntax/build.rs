//! Expressions that nobody typed. The operators leave out what does nothing, such as a factor 1.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Expr, Fold, Form, Function, Operator, Relation, Series, Span};
use crate::algebra::{Polynomial, Rational, Symbol, Term, Value};
use crate::markup::{Notation, decimal, value};

impl From<Form> for Expr {
    fn from(form: Form) -> Self {
        Self {
            form,
            span: Span::default(),
        }
    }
}

impl From<i64> for Expr {
    fn from(whole: i64) -> Self {
        Self::from(&Value::integer(whole))
    }
}

impl From<char> for Expr {
    fn from(letter: char) -> Self {
        Form::Symbol(letter, Vec::new()).into()
    }
}

impl From<Symbol> for Expr {
    fn from(symbol: Symbol) -> Self {
        Form::Symbol(
            symbol.letter(),
            symbol
                .subscripts()
                .map(|subscript| i64::from(subscript).into())
                .collect(),
        )
        .into()
    }
}

impl From<&Value> for Expr {
    fn from(value: &Value) -> Self {
        value
            .terms()
            .iter()
            .map(Self::of_term)
            .reduce(Add::add)
            .unwrap_or_else(|| Form::Constant(Value::ZERO).into())
    }
}

/// In the letter n.
impl From<&Polynomial> for Expr {
    fn from(polynomial: &Polynomial) -> Self {
        let powers = polynomial.coefficients().iter().enumerate().rev();
        powers.fold(0.into(), |sum, (degree, coefficient)| {
            sum + Self::from(coefficient) * Self::from('n').power((degree as i64).into())
        })
    }
}

impl Expr {
    /// A value as its user would type it: where decimals are wanted, one stays in one piece.
    pub(crate) fn written(value: &Value, notation: Notation) -> Self {
        if notation == Notation::Fractions || decimal::terminating(value).is_none() {
            return value.into();
        }
        match value.sign() {
            Some(Ordering::Less) => -Self::from(Form::Constant(value.negated())),
            _ => Form::Constant(value.clone()).into(),
        }
    }

    pub(crate) fn of_term(term: &Term) -> Self {
        let (above, below) = term.coefficient.parts();
        let [above, below] = [above.magnitude(), &below]
            .map(|whole| Self::from(Form::Constant(whole.clone().into())));
        let roots = value::roots(
            &term.monomial,
            Form::Constant(Value::imaginary_unit()).into(),
            |radicand| Self::call(Function::Sqrt, [radicand.into()]),
        );
        let powers = term
            .monomial
            .powers()
            .iter()
            .map(|&(symbol, power)| Self::from(symbol).power(i64::from(power).into()));
        let size = roots.into_iter().chain(powers).fold(above, Mul::mul) / below;
        if term.coefficient.is_negative() {
            -size
        } else {
            size
        }
    }

    pub(crate) fn call(function: Function, arguments: impl Into<Vec<Self>>) -> Self {
        Form::Call(function, arguments.into()).into()
    }

    /// Of the first sequence.
    pub(crate) fn term(index: Self) -> Self {
        Self::term_of(0, index)
    }

    pub(crate) fn term_of(sequence: usize, index: Self) -> Self {
        Form::Term {
            sequence,
            indices: vec![index],
        }
        .into()
    }

    pub(crate) fn series(fold: Fold, variable: char, low: Self, high: Self, body: Self) -> Self {
        Form::Series(Box::new(Series {
            fold,
            variable,
            low,
            high,
            body,
        }))
        .into()
    }

    /// The same expression with a span for each part, from `next` on, as if it had been typed.
    /// Colours and errors tell the parts of a rule apart by their spans.
    pub(crate) fn numbered(&self, next: &mut usize) -> Self {
        let start = *next;
        *next += 1;
        let form = self.map(&mut |part| part.numbered(next)).form;
        Self {
            form,
            span: Span { start, end: *next },
        }
    }

    /// With a division in the place of each negative power, such as x/r for x·r⁻¹.
    pub(crate) fn with_divisions(&self) -> Self {
        let divisor = |factor: &Self| match &factor.form {
            Form::Power(base, exponent) => match &exponent.form {
                Form::Negative(size) if size.as_constant().is_some() => {
                    Some(base.with_divisions().power((**size).clone()))
                }
                _ => None,
            },
            _ => None,
        };
        match &self.form {
            Form::Chain(first, rest)
                if rest
                    .iter()
                    .all(|link| matches!(link.0, Operator::Times | Operator::Over)) =>
            {
                let (mut above, mut below) = (Self::from(1), Self::from(1));
                let factors = rest.iter().map(|(operator, factor)| (*operator, factor));
                for (operator, factor) in [(Operator::Times, &**first)].into_iter().chain(factors) {
                    match (operator, divisor(factor)) {
                        (Operator::Times, Some(divisor)) => below = below * divisor,
                        (Operator::Times, None) => above = above * factor.with_divisions(),
                        _ => below = below * factor.with_divisions(),
                    }
                }
                above / below
            }
            _ => divisor(self).map_or_else(
                || self.map(&mut Self::with_divisions),
                |divisor| Self::from(1) / divisor,
            ),
        }
    }

    /// With one span for all its parts, so that an error in any of them marks that place.
    pub(super) fn placed_at(&self, span: Span) -> Self {
        Self {
            span,
            ..self.map(&mut |part| part.placed_at(span))
        }
    }

    /// With the base 2 for each logarithm that has none.
    pub(crate) fn with_binary_logarithms(&self) -> Self {
        let mut expr = self.map(&mut Self::with_binary_logarithms);
        if let Form::Call(function @ Function::Log, arguments) = &mut expr.form {
            *function = Function::LogToBase;
            arguments.push(2.into());
        }
        expr
    }

    /// Each with its sign. An expression that is no sum is its own only summand.
    pub(crate) fn summands(&self) -> Vec<Self> {
        match &self.form {
            Form::Chain(first, rest) if matches!(rest[0].0, Operator::Plus | Operator::Minus) => {
                let signed = |(operator, next): &(Operator, Self)| {
                    next.clone().signed(*operator == Operator::Minus)
                };
                [(**first).clone()]
                    .into_iter()
                    .chain(rest.iter().map(signed))
                    .collect()
            }
            _ => vec![self.clone()],
        }
    }

    pub(crate) fn is(&self, whole: i128) -> bool {
        self.as_constant()
            .and_then(Value::as_rational)
            .and_then(Rational::to_i128)
            == Some(whole)
    }

    pub(crate) fn power(self, exponent: Self) -> Self {
        match () {
            () if exponent.is(0) => 1.into(),
            () if exponent.is(1) || self.is(1) => self,
            () => Form::Power(Box::new(self), Box::new(exponent)).into(),
        }
    }

    pub(crate) fn compared(self, relation: Relation, other: Self) -> Self {
        Form::Chain(Box::new(self), vec![(Operator::Compare(relation), other)]).into()
    }

    /// Continues a chain of the same rank, so that a long sum stays flat.
    fn chained(self, operator: Operator, right: Self) -> Self {
        let is_additive = |operator| matches!(operator, Operator::Plus | Operator::Minus);
        let is_multiplicative = |operator| matches!(operator, Operator::Times | Operator::Over);
        match self.form {
            Form::Chain(first, mut rest)
                if is_additive(rest[0].0) && is_additive(operator)
                    || is_multiplicative(rest[0].0) && is_multiplicative(operator) =>
            {
                rest.push((operator, right));
                Form::Chain(first, rest).into()
            }
            _ => Form::Chain(Box::new(self), vec![(operator, right)]).into(),
        }
    }

    /// Whether it starts with a minus that covers all of it, and what is left without that.
    fn without_sign(self) -> (bool, Self) {
        match self.form {
            Form::Negative(inner) => (true, *inner),
            _ => (false, self),
        }
    }

    fn signed(self, is_negative: bool) -> Self {
        if is_negative { -self } else { self }
    }
}

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        match self.without_sign() {
            (false, size) if !size.is(0) => Form::Negative(Box::new(size)).into(),
            (_, size) => size,
        }
    }
}

impl Add for Expr {
    type Output = Self;

    fn add(self, right: Self) -> Self {
        if self.is(0) {
            return right;
        }
        match right.form {
            _ if right.is(0) => self,
            Form::Negative(size) => self.chained(Operator::Minus, *size),
            Form::Chain(first, rest) if matches!(rest[0].0, Operator::Plus | Operator::Minus) => {
                rest.into_iter()
                    .fold(self + *first, |sum, (operator, next)| {
                        sum.chained(operator, next)
                    })
            }
            _ => self.chained(Operator::Plus, right),
        }
    }
}

impl Sub for Expr {
    type Output = Self;

    fn sub(self, right: Self) -> Self {
        self + -right
    }
}

impl Mul for Expr {
    type Output = Self;

    fn mul(self, right: Self) -> Self {
        let [(one_sign, one), (other_sign, other)] = [self, right].map(Self::without_sign);
        let size = match () {
            () if one.is(0) || other.is(1) => one,
            () if other.is(0) || one.is(1) => other,
            () => one.chained(Operator::Times, other),
        };
        size.signed(one_sign != other_sign)
    }
}

impl Div for Expr {
    type Output = Self;

    fn div(self, right: Self) -> Self {
        let [(one_sign, one), (other_sign, other)] = [self, right].map(Self::without_sign);
        let size = if one.is(0) || other.is(1) {
            one
        } else {
            one.chained(Operator::Over, other)
        };
        size.signed(one_sign != other_sign)
    }
}
