//! A formula in n as a quotient of two sums, whose summands are c · n!ᵠ · bⁿ · nᵖ · lnᵏ n.

use std::cmp::Ordering;

use crate::algebra::{Budget, Symbol, Value};
use crate::eval::identities::progression;
use crate::eval::value_of;
use crate::syntax::{Expr, Form, Function, Operator};

/// With a prime as its subscript, it stands for the logarithm of that. No text can have it.
const LOGARITHM: char = 'ℒ';
/// A logarithm is split into those of primes, so that lg 6 − lg 3 cancels against 1.
const LARGEST_FACTORED: u32 = 1_000_000;
const MOST_SUMMANDS: usize = 200;
const HIGHEST_POWER: i64 = 24;
const PRODUCT_COST: u64 = 2000;

/// n!^`factorials` · `base`ⁿ · n^`power` · (ln n)^`logarithms`
#[derive(Clone, PartialEq)]
pub(super) struct Shape {
    pub(super) factorials: i64,
    /// A number that is not 0.
    pub(super) base: Value,
    /// A fraction.
    pub(super) power: Value,
    pub(super) logarithms: i64,
}

#[derive(Clone)]
pub(super) struct Summand {
    /// Never 0. Its only symbols are e, π and the logarithms of primes.
    coefficient: Value,
    pub(super) shape: Shape,
}

/// No two have the same shape.
#[derive(Clone, Default)]
pub(super) struct Sum(pub(super) Vec<Summand>);

#[derive(Clone)]
pub(super) struct Quotient {
    pub(super) above: Sum,
    pub(super) below: Sum,
}

impl Shape {
    pub(super) const ONE: Self = Self {
        factorials: 0,
        base: Value::ONE,
        power: Value::ZERO,
        logarithms: 0,
    };

    fn times(&self, other: &Self, budget: &Budget) -> Option<Self> {
        Some(Self {
            factorials: self.factorials + other.factorials,
            base: self.base.times(&other.base, budget).ok()?,
            power: self.power.plus(&other.power, budget).ok()?,
            logarithms: self.logarithms + other.logarithms,
        })
    }

    pub(super) fn over(&self, other: &Self, budget: &Budget) -> Option<Self> {
        let inverse = Self {
            factorials: -other.factorials,
            base: other.base.inverse(budget).ok()?,
            power: other.power.negated(),
            logarithms: -other.logarithms,
        };
        self.times(&inverse, budget)
    }

    /// How the size of its base compares with 1.
    pub(super) fn base_against_one(&self, budget: &Budget) -> Option<Ordering> {
        let square = match self.base.sign() {
            Some(_) => self.base.to_the(2, budget).ok()?,
            None => self.base.squared_modulus(budget).ok()??,
        };
        square.minus(&Value::ONE, budget).ok()?.sign()
    }

    /// Whether its size tends to 0, stays 1, or grows without bound.
    pub(super) fn trend(&self, budget: &Budget) -> Option<Ordering> {
        let by_factorials = self.factorials.cmp(&0);
        let by_powers = self.power.sign()?.then(self.logarithms.cmp(&0));
        Some(
            by_factorials
                .then(self.base_against_one(budget)?)
                .then(by_powers),
        )
    }

    pub(super) fn to_expr(&self) -> Expr {
        let n = || Expr::from('n');
        Expr::call(Function::Factorial, [n()]).power(self.factorials.into())
            * Expr::from(&self.base).power(n())
            * n().power((&self.power).into())
            * Expr::call(Function::Ln, [n()]).power(self.logarithms.into())
    }
}

impl Summand {
    pub(super) fn coefficient(&self) -> Expr {
        with_logarithms(&Expr::from(&self.coefficient))
    }
}

fn with_logarithms(expr: &Expr) -> Expr {
    match &expr.form {
        Form::Symbol(LOGARITHM, prime) => Expr::call(Function::Ln, prime.clone()),
        _ => expr.map(&mut with_logarithms),
    }
}

impl Sum {
    fn of(coefficient: Value, shape: Shape) -> Self {
        if coefficient.is_zero() {
            return Self::default();
        }
        Self(vec![Summand { coefficient, shape }])
    }

    fn plus(mut self, other: Self, budget: &Budget) -> Option<Self> {
        for next in other.0 {
            match self.0.iter_mut().find(|known| known.shape == next.shape) {
                Some(known) => known.coefficient.add(&next.coefficient, budget).ok()?,
                None => self.0.push(next),
            }
        }
        self.0.retain(|summand| !summand.coefficient.is_zero());
        (self.0.len() <= MOST_SUMMANDS).then_some(self)
    }

    fn times(&self, other: &Self, budget: &Budget) -> Option<Self> {
        let mut product = Self::default();
        for (one, two) in self
            .0
            .iter()
            .flat_map(|one| other.0.iter().map(move |two| (one, two)))
        {
            budget
                .charge(PRODUCT_COST + 50 * product.0.len() as u64)
                .ok()?;
            let coefficient = one.coefficient.times(&two.coefficient, budget).ok()?;
            let shape = one.shape.times(&two.shape, budget)?;
            product = product.plus(Self::of(coefficient, shape), budget)?;
        }
        Some(product)
    }

    /// The summands that no other outgrows.
    pub(super) fn largest(&self, budget: &Budget) -> Option<Vec<&Summand>> {
        let mut largest: Vec<&Summand> = Vec::new();
        for next in &self.0 {
            let order = match largest.first() {
                Some(known) => next.shape.over(&known.shape, budget)?.trend(budget)?,
                None => Ordering::Greater,
            };
            match order {
                Ordering::Greater => largest = vec![next],
                Ordering::Equal => largest.push(next),
                Ordering::Less => {}
            }
        }
        Some(largest)
    }

    /// The one summand that outgrows all others, if it keeps its sign.
    pub(super) fn leading(&self, budget: &Budget) -> Option<&Summand> {
        match self.largest(budget)?[..] {
            [only] if only.shape.base.sign() == Some(Ordering::Greater) => Some(only),
            _ => None,
        }
    }

    pub(super) fn to_expr(&self) -> Expr {
        let summands = self
            .0
            .iter()
            .map(|it| it.coefficient() * it.shape.to_expr());
        summands.fold(0.into(), |sum, summand| sum + summand)
    }
}

impl Quotient {
    fn single(coefficient: Value, shape: Shape) -> Self {
        Self {
            above: Sum::of(coefficient, shape),
            below: Sum::of(Value::ONE, Shape::ONE),
        }
    }

    fn constant(value: Value) -> Self {
        Self::single(value, Shape::ONE)
    }

    /// `None` if the formula has a symbol, or a part of another kind.
    pub(super) fn of(formula: &Expr, budget: &Budget) -> Option<Self> {
        if formula.find_free('n').is_none()
            && let Ok(value) = value_of(formula, &[], budget)
        {
            return (!value.has_unknowns()).then(|| Self::constant(value));
        }
        let of = |part: &Expr| Self::of(part, budget);
        match &formula.form {
            _ if formula.as_letter() == Some('n') => Some(Self::single(
                Value::ONE,
                Shape {
                    power: Value::ONE,
                    ..Shape::ONE
                },
            )),
            Form::Negative(inner) => of(inner)?.negated(budget),
            Form::Chain(first, rest) => {
                rest.iter().try_fold(of(first)?, |left, (operator, right)| {
                    let right = of(right)?;
                    match operator {
                        Operator::Plus => left.plus(&right, budget),
                        Operator::Minus => left.plus(&right.negated(budget)?, budget),
                        Operator::Times => left.times(&right, budget),
                        Operator::Over => left.times(&right.inverse()?, budget),
                        Operator::Mod | Operator::Compare(_) => None,
                    }
                })
            }
            Form::Power(base, exponent) if exponent.find_free('n').is_some() => {
                exponential(base, exponent, budget)
            }
            Form::Power(base, exponent) => {
                of(base)?.power(&value_of(exponent, &[], budget).ok()?, budget)
            }
            Form::Call(Function::Sqrt, radicand) => {
                of(&radicand[0])?.power(&Value::integer(2).inverse(budget).ok()?, budget)
            }
            Form::Call(Function::Ln | Function::Log, number) => of(&number[0])?.logarithm(budget),
            Form::Call(Function::LogToBase, arguments) => {
                let of_base = of(&arguments[1])?.logarithm(budget)?;
                of(&arguments[0])?
                    .logarithm(budget)?
                    .times(&of_base.inverse()?, budget)
            }
            Form::Call(Function::Factorial, top) => factorial(&top[0], budget),
            _ => None,
        }
    }

    /// A denominator of one summand goes into the numerator, where it can.
    fn new(above: Sum, below: Sum, budget: &Budget) -> Option<Self> {
        if let [only] = &below.0[..]
            && let Ok(inverse) = only.coefficient.inverse(budget)
        {
            let inverse = Sum::of(inverse, Shape::ONE.over(&only.shape, budget)?);
            return Some(Self {
                above: above.times(&inverse, budget)?,
                below: Sum::of(Value::ONE, Shape::ONE),
            });
        }
        Some(Self { above, below })
    }

    fn plus(&self, other: &Self, budget: &Budget) -> Option<Self> {
        let [one, two] =
            [(self, other), (other, self)].map(|(it, by)| it.above.times(&by.below, budget));
        Self::new(
            one?.plus(two?, budget)?,
            self.below.times(&other.below, budget)?,
            budget,
        )
    }

    fn times(&self, other: &Self, budget: &Budget) -> Option<Self> {
        Self::new(
            self.above.times(&other.above, budget)?,
            self.below.times(&other.below, budget)?,
            budget,
        )
    }

    fn negated(&self, budget: &Budget) -> Option<Self> {
        self.times(&Self::constant(Value::integer(-1)), budget)
    }

    fn inverse(self) -> Option<Self> {
        (!self.above.0.is_empty()).then_some(Self {
            above: self.below,
            below: self.above,
        })
    }

    /// For c · nᵖ with a positive c: those two.
    fn as_power_of_n(&self) -> Option<(&Value, &Value)> {
        let ([above], [below]) = (&self.above.0[..], &self.below.0[..]) else {
            return None;
        };
        let is_plain = below.coefficient == Value::ONE
            && below.shape == Shape::ONE
            && above.shape
                == Shape {
                    power: above.shape.power.clone(),
                    ..Shape::ONE
                }
            && above.coefficient.sign() == Some(Ordering::Greater);
        is_plain.then_some((&above.coefficient, &above.shape.power))
    }

    fn power(self, exponent: &Value, budget: &Budget) -> Option<Self> {
        let Some(whole) = exponent.to_whole::<i64>() else {
            exponent.as_rational()?;
            let (coefficient, power) = self.as_power_of_n()?;
            let coefficient =
                value_of(&Expr::from(coefficient).power(exponent.into()), &[], budget).ok()?;
            let power = power.times(exponent, budget).ok()?;
            return Some(Self::single(
                coefficient,
                Shape {
                    power,
                    ..Shape::ONE
                },
            ));
        };
        if whole.abs() > HIGHEST_POWER {
            return None;
        }
        let factor = if whole < 0 { self.inverse()? } else { self };
        (0..whole.abs()).try_fold(Self::constant(Value::ONE), |product, _| {
            product.times(&factor, budget)
        })
    }

    fn logarithm(&self, budget: &Budget) -> Option<Self> {
        let (coefficient, power) = self.as_power_of_n()?;
        let (above, below) = coefficient.as_rational()?.parts();
        let of_above = logarithm_of(u32::try_from(&*above).ok()?, budget)?;
        let of_below = logarithm_of(u32::try_from(&*below).ok()?, budget)?;
        let of_n = Self::single(
            power.clone(),
            Shape {
                logarithms: 1,
                ..Shape::ONE
            },
        );
        of_n.plus(
            &Self::constant(of_above.minus(&of_below, budget).ok()?),
            budget,
        )
    }
}

fn logarithm_of(mut number: u32, budget: &Budget) -> Option<Value> {
    if number > LARGEST_FACTORED {
        return None;
    }
    let mut logarithm = Value::ZERO;
    let mut prime = 2;
    while number > 1 {
        if prime * prime > number {
            prime = number;
        }
        if number.is_multiple_of(prime) {
            number /= prime;
            logarithm
                .add(&Value::symbol(Symbol::new(LOGARITHM, &[prime])), budget)
                .ok()?;
        } else {
            prime += 1;
        }
    }
    Some(logarithm)
}

/// b^(kn + c) = bᶜ (bᵏ)ⁿ
fn exponential(base: &Expr, exponent: &Expr, budget: &Budget) -> Option<Quotient> {
    let line = progression(exponent, budget)?;
    let base = value_of(base, &[], budget).ok()?;
    if base.has_symbols() || base.is_zero() {
        return None;
    }
    let [base, coefficient] =
        [line.stride, line.offset].map(|it| base.power(&it.into(), budget).ok());
    Some(Quotient::single(
        coefficient?,
        Shape {
            base: base?,
            ..Shape::ONE
        },
    ))
}

/// (n + c)! = n! (n + 1) ⋯ (n + c), and likewise for a negative c.
fn factorial(top: &Expr, budget: &Budget) -> Option<Quotient> {
    let line = progression(top, budget)?;
    if line.stride != 1 || line.offset.abs() > HIGHEST_POWER {
        return None;
    }
    let factor = |shift: i64| Expr::from('n') + shift.into();
    let more = (1..=line.offset).fold(Expr::from(1), |product, shift| product * factor(shift));
    let rest = (line.offset + 1..=0).fold(more, |quotient, shift| quotient / factor(shift));
    let of_n = Quotient::single(
        Value::ONE,
        Shape {
            factorials: 1,
            ..Shape::ONE
        },
    );
    of_n.times(&Quotient::of(&rest, budget)?, budget)
}
