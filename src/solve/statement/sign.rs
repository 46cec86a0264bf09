//! The sign of a function on a stretch of the real line, decided exactly.

use std::cmp::Ordering;

use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::{Fractions, sign_of};
use crate::solve::fixed::X;
use crate::solve::roots::{Disc, isolated};
use crate::syntax::{Expr, Form, Function, Operator};

const MOST_DEGREE: usize = 12;

#[derive(Clone)]
pub(super) struct End {
    pub(super) value: Value,
    /// Whether the stretch leaves it out.
    pub(super) is_open: bool,
}

/// Without an end it goes on for ever.
#[derive(Clone, Default)]
pub(super) struct Stretch {
    pub(super) low: Option<End>,
    pub(super) high: Option<End>,
}

/// A function has this sign on a whole stretch, or else is 0 at single points of it.
#[derive(Clone, Copy)]
pub(super) struct Signed {
    pub(super) sign: Ordering,
    pub(super) has_zeros: bool,
}

const POSITIVE: Signed = Signed {
    sign: Ordering::Greater,
    has_zeros: false,
};

impl Stretch {
    fn interior(&self) -> Self {
        let open = |end: &Option<End>| {
            end.clone().map(|end| End {
                is_open: true,
                ..end
            })
        };
        Self {
            low: open(&self.low),
            high: open(&self.high),
        }
    }

    pub(super) fn holds(&self, x: &Value, budget: &Budget) -> Option<bool> {
        let is_beyond = |end: &Option<End>, outwards: Ordering| match end {
            Some(End { value, is_open }) => {
                let order = x.minus(value, budget).ok()?.sign()?;
                Some(order == outwards || order.is_eq() && *is_open)
            }
            None => Some(false),
        };
        Some(!is_beyond(&self.low, Ordering::Less)? && !is_beyond(&self.high, Ordering::Greater)?)
    }

    /// Points within it, so that one is left after some roots are passed over.
    fn samples(&self) -> impl Iterator<Item = Expr> {
        (2..MOST_DEGREE as i64 + 4).map(|step| match (&self.low, &self.high) {
            (Some(low), Some(high)) => {
                let [low, high] = [low, high].map(|end| Expr::from(&end.value));
                low.clone() + (high - low) / step.into()
            }
            (Some(low), None) => Expr::from(&low.value) + step.into(),
            (None, Some(high)) => Expr::from(&high.value) - step.into(),
            (None, None) => step.into(),
        })
    }

    /// Whether a function in [`X`] has a real value on all of it, and so no pole and no jump.
    pub(super) fn is_domain_of(&self, function: &Expr, budget: &Budget) -> bool {
        let sign = |part: &Expr| self.sign(part, budget);
        let is_nonzero =
            |part: &Expr| sign(part).is_some_and(|it| it.sign.is_ne() && !it.has_zeros);
        let is_positive =
            |part: &Expr| sign(part).is_some_and(|it| it.sign.is_gt() && !it.has_zeros);
        function.parts().all(|part| match &part.form {
            _ if part.find_free(X).is_none() => true,
            Form::Symbol(..) | Form::Negative(_) | Form::Call(Function::Exp, _) => true,
            Form::Chain(_, rest) => rest.iter().all(|(operator, next)| match operator {
                Operator::Plus | Operator::Minus | Operator::Times => true,
                Operator::Over => is_nonzero(next),
                Operator::Mod | Operator::Compare(_) => false,
            }),
            Form::Power(base, exponent) => is_natural(exponent) || is_positive(base),
            Form::Call(Function::Sqrt, radicand) => {
                sign(&radicand[0]).is_some_and(|it| it.sign.is_ge())
            }
            Form::Call(Function::Ln | Function::Log, number) => is_positive(&number[0]),
            _ => false,
        })
    }

    /// Whether a function is continuous on it and strictly rises, or strictly falls.
    pub(super) fn direction(&self, function: &Expr, budget: &Budget) -> Option<Ordering> {
        if !self.is_domain_of(function, budget) {
            return None;
        }
        let slope = self.interior().sign(&function.derivative(X)?, budget)?;
        slope.sign.is_ne().then_some(slope.sign)
    }

    /// Of a function in [`X`]; `None` if it changes its sign, has a pole, or is too hard.
    pub(super) fn sign(&self, function: &Expr, budget: &Budget) -> Option<Signed> {
        if function.find_free(X).is_none() {
            let sign = sign_of(function, &[], budget)?;
            return Some(Signed {
                sign,
                has_zeros: sign.is_eq(),
            });
        }
        if let Some(fraction) = Fractions::of(function, budget) {
            let [above, below] = fraction
                .in_letter(X)
                .ok()?
                .map(|it| self.of_polynomial(&it, budget));
            return above?.over(below?);
        }
        let sign = |part: &Expr| self.sign(part, budget);
        match &function.form {
            Form::Negative(inner) => sign(inner).map(Signed::negated),
            Form::Call(Function::Exp, _) => Some(POSITIVE),
            Form::Call(Function::Sqrt, radicand) => sign(&radicand[0]).filter(|it| it.sign.is_ge()),
            Form::Power(base, _) => sign(base).filter(|it| it.sign.is_gt() && !it.has_zeros),
            Form::Chain(first, rest) => {
                rest.iter()
                    .try_fold(sign(first)?, |left, (operator, next)| {
                        let right = sign(next)?;
                        match operator {
                            Operator::Plus => left.plus(right),
                            Operator::Minus => left.plus(right.negated()),
                            Operator::Times => Some(left.times(right)),
                            Operator::Over => left.over(right),
                            Operator::Mod | Operator::Compare(_) => None,
                        }
                    })
            }
            _ => None,
        }
    }

    fn of_polynomial(&self, polynomial: &Polynomial, budget: &Budget) -> Option<Signed> {
        if polynomial.has_symbols() || polynomial.degree() > MOST_DEGREE {
            return None;
        }
        if polynomial.degree() == 0 {
            let sign = polynomial.leading().sign()?;
            return Some(Signed {
                sign,
                has_zeros: sign.is_eq(),
            });
        }
        let mut has_zeros = false;
        for (root, multiplicity) in self.real_roots(polynomial, budget)? {
            if multiplicity % 2 == 1 && self.interior().holds(&root, budget)? {
                return None;
            }
            has_zeros |= self.holds(&root, budget)?;
        }
        let at = |x: Expr| sign_of(&Expr::from(polynomial).substituted('n', &x), &[], budget);
        let sign = self.samples().filter_map(at).find(|sign| sign.is_ne())?;
        Some(Signed { sign, has_zeros })
    }

    /// `None` if one that has no exact form may lie within.
    fn real_roots(&self, polynomial: &Polynomial, budget: &Budget) -> Option<Vec<(Value, usize)>> {
        let factors = if polynomial.is_rational() {
            polynomial.factors(budget).ok()?
        } else {
            vec![(polynomial.monic(budget).ok()?, 1)]
        };
        let mut roots: Vec<(Value, usize)> = Vec::new();
        for (factor, multiplicity) in factors {
            let Ok(exact) = factor.radical_roots(budget) else {
                let discs = isolated(&factor, budget)?;
                let is_clear = |disc: &Disc| {
                    disc.centre.im != 0.0 || self.is_far_from(disc.centre.re, disc.radius)
                };
                if discs.iter().all(is_clear) {
                    continue;
                }
                return None;
            };
            // A square of irrational coefficients comes as the same root twice.
            for root in exact.into_iter().filter(|root| root.sign().is_some()) {
                match roots.iter_mut().find(|(known, _)| *known == root) {
                    Some((_, known)) => *known += multiplicity,
                    None => roots.push((root, multiplicity)),
                }
            }
        }
        Some(roots)
    }

    /// With a margin far above the error of the floats.
    fn is_far_from(&self, centre: f64, radius: f64) -> bool {
        let reach = radius + 1e-9 * centre.abs().max(1.0);
        let place = |end: &Option<End>| end.as_ref()?.value.to_f64();
        place(&self.low).is_some_and(|low| centre + reach < low)
            || place(&self.high).is_some_and(|high| centre - reach > high)
    }
}

fn is_natural(exponent: &Expr) -> bool {
    exponent
        .as_constant()
        .is_some_and(|it| it.to_whole::<u32>().is_some())
}

impl Signed {
    fn negated(self) -> Self {
        Self {
            sign: self.sign.reverse(),
            ..self
        }
    }

    fn times(self, other: Self) -> Self {
        Self {
            sign: (self.sign as i8 * other.sign as i8).cmp(&0),
            has_zeros: self.has_zeros || other.has_zeros,
        }
    }

    fn over(self, other: Self) -> Option<Self> {
        (!other.has_zeros).then(|| self.times(other))
    }

    fn plus(self, other: Self) -> Option<Self> {
        let are_opposed = self.sign.is_ne() && self.sign == other.sign.reverse();
        (!are_opposed).then_some(Self {
            sign: self.sign.then(other.sign),
            has_zeros: self.has_zeros && other.has_zeros,
        })
    }
}
