//! Proof by counting. If two sequences satisfy rules with constant coefficients and no forcing
//! term, of the orders d and e, their difference satisfies one of the order d + e. So it is 0 for
//! good once it is 0 at d + e indices in a row. Both orders are read off the expressions here.

use crate::algebra::{Budget, Polynomial};
use crate::eval::identities::{in_powers, polynomial};
use crate::eval::{Evaluator, Exact, Fractions, value_of};
use crate::model::Rule;
use crate::syntax::{Expr, Form, Function, Operator};

/// More terms than this could not be compared in time.
const MOST_ORDER: usize = 2000;

pub(super) fn deciding_index(
    rule: &Rule,
    formula: &Expr,
    from: i64,
    budget: &Budget,
) -> Option<i64> {
    let linear = rule.satisfied_linear(budget)?;
    linear.characteristic(budget)?;
    let order_of = |expr: &Expr| Some(Roots::of(&in_powers(expr, budget), budget)?.order());
    let of_terms = linear.order() + order_of(&linear.solved_forcing())?;
    let of_formula = order_of(formula)?;
    // Past 0, where a quotient such as n²/n is the polynomial that it is taken for.
    let start = from.max(linear.holds_from - linear.order() as i64).max(1);
    Some(start + (of_terms + of_formula) as i64)
}

/// Bounds on the multiplicities of the roots of a characteristic polynomial.
#[derive(Clone)]
struct Roots {
    /// That of the root 1, which is one more than the degree of the polynomial part.
    of_one: usize,
    /// Those of the others. Two of them may be the same root, which only makes the bound larger.
    others: Vec<usize>,
}

impl Roots {
    const CONSTANT: Self = Self {
        of_one: 1,
        others: Vec::new(),
    };

    /// The roots of unity of a sequence that repeats, plus a polynomial.
    fn periodic(period: usize, of_one: usize) -> Option<Self> {
        (1..=MOST_ORDER).contains(&period).then(|| Self {
            of_one,
            others: vec![1; period - 1],
        })
    }

    fn powers(count: usize) -> Self {
        Self {
            of_one: 0,
            others: vec![1; count],
        }
    }

    fn order(&self) -> usize {
        self.of_one + self.others.iter().sum::<usize>()
    }

    /// Whether it is c·bⁿ, whose reciprocal is of the same kind.
    fn is_one_power(&self) -> bool {
        self.order() == 1
    }

    fn plus(mut self, other: Self) -> Option<Self> {
        self.of_one = self.of_one.max(other.of_one);
        self.others.extend(other.others);
        (self.order() <= MOST_ORDER).then_some(self)
    }

    /// The roots multiply, and the degrees of their polynomials add.
    fn times(&self, other: &Self) -> Option<Self> {
        let joined = |one: usize, other: usize| {
            if one == 0 || other == 0 {
                0
            } else {
                one + other - 1
            }
        };
        if (self.others.len() + 1) * (other.others.len() + 1) > MOST_ORDER {
            return None;
        }
        let mut others: Vec<usize> = other
            .others
            .iter()
            .map(|&theirs| joined(self.of_one, theirs))
            .collect();
        for &mine in &self.others {
            others.extend(
                [other.of_one]
                    .iter()
                    .chain(&other.others)
                    .map(|&theirs| joined(mine, theirs)),
            );
        }
        others.retain(|&multiplicity| multiplicity > 0);
        let product = Self {
            of_one: joined(self.of_one, other.of_one),
            others,
        };
        (product.order() <= MOST_ORDER).then_some(product)
    }

    /// `None` for an expression that is not seen to satisfy such a rule.
    fn of(expr: &Expr, budget: &Budget) -> Option<Self> {
        let of = |part: &Expr| Self::of(part, budget);
        if expr.find_free('n').is_none() {
            return Some(Self::CONSTANT);
        }
        if let Some(polynomial) = polynomial(expr, budget) {
            return Some(Self {
                of_one: polynomial.degree() + 1,
                others: Vec::new(),
            });
        }
        match &expr.form {
            Form::Negative(inner) => of(inner),
            Form::Chain(first, rest) => match &rest[..] {
                [(Operator::Mod, modulus)] => Self::of_remainder(first, modulus, budget),
                _ => rest
                    .iter()
                    .try_fold(of(first)?, |left, (operator, right)| match operator {
                        Operator::Plus | Operator::Minus => left.plus(of(right)?),
                        Operator::Times => left.times(&of(right)?),
                        Operator::Over => left.times(&of(right).filter(Self::is_one_power)?),
                        _ => None,
                    }),
            },
            Form::Power(base, exponent) => Self::of_power(base, exponent, budget),
            Form::Call(Function::Mod, arguments) => {
                Self::of_remainder(&arguments[0], &arguments[1], budget)
            }
            // What rounding takes away repeats with the common denominator.
            Form::Call(Function::Floor | Function::Ceil, arguments) => {
                let inner = polynomial(&arguments[0], budget)?;
                Self::periodic(period(&inner, budget)?, inner.degree() + 1)
            }
            Form::Call(Function::RootSum, arguments) => {
                let equation = Polynomial::in_letter(
                    &value_of(&arguments[2], &[], budget).ok()?,
                    arguments[1].as_letter()?,
                )
                .ok()?;
                if equation.coefficient(0).is_zero() {
                    return None;
                }
                let each = of(&arguments[0])?;
                (1..equation.degree()).try_fold(each.clone(), |sum, _| sum.plus(each.clone()))
            }
            _ => None,
        }
    }

    fn of_power(base: &Expr, exponent: &Expr, budget: &Budget) -> Option<Self> {
        if base.find_free('n').is_none() {
            // 0^(5-n) has no value from n = 6 on.
            let domain = Fractions::new(Exact::without_terms(budget));
            let is_zero = Evaluator::new(&domain, Vec::new(), 0)
                .evaluate(base)
                .ok()?
                .numerator
                .is_zero();
            return (!is_zero && is_progression(exponent, budget)).then(|| Self::powers(1));
        }
        let times = value_of(exponent, &[], budget).ok()?.to_whole::<u8>()?;
        let base = Self::of(base, budget)?;
        (0..times).try_fold(Self::CONSTANT, |power, _| power.times(&base))
    }

    fn of_remainder(dividend: &Expr, modulus: &Expr, budget: &Budget) -> Option<Self> {
        let modulus = value_of(modulus, &[], budget).ok()?.to_whole::<usize>()?;
        Self::periodic(
            period(&polynomial(dividend, budget)?, budget)?.checked_mul(modulus)?,
            1,
        )
    }
}

/// After how many indices the fractional part of a polynomial repeats.
fn period(polynomial: &Polynomial, budget: &Budget) -> Option<usize> {
    if !polynomial.is_rational() {
        return None;
    }
    polynomial.common_denominator(budget).ok()?.to_whole()
}

/// Whether it is a·n + b with whole a and b.
fn is_progression(expr: &Expr, budget: &Budget) -> bool {
    polynomial(expr, budget)
        .is_some_and(|line| line.degree() <= 1 && period(&line, budget) == Some(1))
}
