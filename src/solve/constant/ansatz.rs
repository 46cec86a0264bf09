//! A sum of known shapes with unknown coefficients: the general solution, or a trial form.

use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::value_of;
use crate::solve::polar::{self, Polar};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Function};

/// What the powers of n are multiplied by.
#[derive(Clone)]
pub(super) enum Shape {
    /// rⁿ
    Power(Expr),
    /// ρⁿ cos nθ and ρⁿ sin nθ, for a pair of complex roots.
    Wave(Polar),
    /// Σ rⁿ, Σ r·rⁿ, … over the roots of an irreducible polynomial, as many as its degree.
    RootSum { equation: Polynomial, letter: char },
}

#[derive(Clone)]
pub(super) struct Family {
    pub(super) shape: Shape,
    /// Of n. It is not 0 where there is resonance.
    pub(super) lowest_power: usize,
    /// For each power of n from that on, the coefficient of each part of the shape.
    pub(super) coefficients: Vec<Vec<Expr>>,
}

#[derive(Clone, Default)]
pub(super) struct Ansatz {
    pub(super) families: Vec<Family>,
    /// It is written in n − `origin`.
    pub(super) origin: i64,
}

impl Shape {
    fn times(&self, factors: Vec<Expr>, m: &Expr, budget: &Budget) -> Attempt<Expr> {
        match self {
            Self::Power(root) => Ok(factors[0].clone() * root.clone().power(m.clone())),
            Self::Wave(polar) => polar.wave([factors[0].clone(), factors[1].clone()], m, budget),
            Self::RootSum { equation, letter } => {
                let root = Expr::from(*letter);
                let powers = factors.into_iter().zip(0..);
                let factor = write::sum(
                    powers.map(|(factor, power)| factor * root.clone().power(power.into())),
                );
                if factor.is(0) {
                    return Ok(factor);
                }
                let equation = write::polynomial(&equation.cleared(budget)?, *letter, budget)?;
                let summand = factor * root.clone().power(m.clone());
                Ok(Expr::call(Function::RootSum, [summand, root, equation]))
            }
        }
    }

    /// The value of each of its parts.
    fn at(&self, m: usize, budget: &Budget) -> Attempt<Vec<Expr>> {
        let values = match self {
            Self::Power(root) => return Ok(vec![root.clone().power((m as i64).into())]),
            Self::Wave(polar) => polar::parts(&polar.number.to_the(m, budget)?, budget)?.to_vec(),
            Self::RootSum { equation, .. } => equation
                .power_sums(m + equation.degree(), budget)?
                .split_off(m),
        };
        Ok(values.iter().map(Expr::from).collect())
    }
}

impl Family {
    pub(super) fn of_power(root: Expr, lowest_power: usize, coefficients: Vec<Expr>) -> Self {
        Self {
            shape: Shape::Power(root),
            lowest_power,
            coefficients: coefficients.into_iter().map(|only| vec![only]).collect(),
        }
    }

    /// Its root, or that of its pair which lies above the real axis.
    pub(super) fn root(&self, budget: &Budget) -> Option<Value> {
        match &self.shape {
            Shape::Power(root) => value_of(root, &[], budget).ok(),
            Shape::Wave(polar) => Some(polar.number.clone()),
            Shape::RootSum { .. } => None,
        }
    }

    fn written(&self, m: &Expr, budget: &Budget) -> Attempt<Expr> {
        let power = |power: usize| m.clone().power((power as i64).into());
        let factor = |part: usize| {
            let powers = self.coefficients.iter().enumerate();
            write::sum(
                powers.map(|(at, of_power)| of_power[part].clone() * power(self.lowest_power + at)),
            )
        };
        let factors = (0..self.coefficients[0].len()).map(factor).collect();
        self.shape.times(factors, m, budget)
    }

    /// C zⁿ + D z̄ⁿ is ρⁿ ((C + D) cos nθ + i(C − D) sin nθ).
    fn joined(&self, conjugate: &Self, polar: Polar, budget: &Budget) -> Self {
        let i = Expr::from(&Value::imaginary_unit());
        let pairs = self.coefficients.iter().zip(&conjugate.coefficients);
        let coefficients = pairs.map(|(own, other)| {
            let [own, other] = [&own[0], &other[0]].map(Expr::clone);
            let real = [own.clone() + other.clone(), i.clone() * (own - other)];
            real.map(|coefficient| write::folded(coefficient, budget))
                .to_vec()
        });
        Self {
            shape: Shape::Wave(polar),
            lowest_power: self.lowest_power,
            coefficients: coefficients.collect(),
        }
    }
}

impl Ansatz {
    pub(super) fn coefficients(&self) -> impl Iterator<Item = &Expr> {
        self.families
            .iter()
            .flat_map(|family| family.coefficients.iter().flatten())
    }

    /// With a name in the place of each coefficient.
    pub(super) fn named(&self, name: &dyn Fn(usize) -> Expr) -> Self {
        let mut named = self.clone();
        let families = named.families.iter_mut();
        let coefficients = families.flat_map(|family| family.coefficients.iter_mut().flatten());
        for (number, coefficient) in coefficients.enumerate() {
            *coefficient = name(number);
        }
        named
    }

    pub(super) fn written(&self, budget: &Budget) -> Attempt<Expr> {
        let m = write::n_plus(-self.origin);
        let mut sum = Expr::from(0);
        for family in &self.families {
            sum = sum + family.written(&m, budget)?;
        }
        Ok(sum)
    }

    /// At an index, with a number before each coefficient.
    pub(super) fn at(&self, index: i64, budget: &Budget) -> Attempt<Expr> {
        let m = usize::try_from(index - self.origin).map_err(|_| NoFormula)?;
        let mut sum = Expr::from(0);
        for family in &self.families {
            let parts = family.shape.at(m, budget)?;
            for (of_power, power) in family.coefficients.iter().zip(family.lowest_power..) {
                let weight = Expr::from(&Value::from(m).to_the(power, budget)?);
                for (coefficient, part) in of_power.iter().zip(&parts) {
                    sum = sum
                        + write::folded(weight.clone() * part.clone(), budget)
                            * coefficient.clone();
                }
            }
        }
        Ok(sum)
    }

    pub(super) fn waves(&self) -> impl Iterator<Item = &Polar> {
        self.families
            .iter()
            .filter_map(|family| match &family.shape {
                Shape::Wave(polar) => Some(polar),
                _ => None,
            })
    }

    /// With a wave for each pair of conjugate roots. See [`Polar::of`] for the letters.
    pub(super) fn in_real_form(
        &self,
        letters: &mut dyn Iterator<Item = char>,
        budget: &Budget,
    ) -> Self {
        let mut families = self.families.clone();
        for family in &self.families {
            let Some(root) = family.root(budget) else {
                continue;
            };
            let position = |root: Option<Value>| {
                let is_alike = |other: &Family| {
                    other.lowest_power == family.lowest_power
                        && other.coefficients.len() == family.coefficients.len()
                };
                let is_it = |other: &Family| {
                    matches!(other.shape, Shape::Power(_)) && other.root(budget) == root
                };
                families
                    .iter()
                    .position(|other| is_alike(other) && is_it(other))
            };
            if let (Some(own), Some(other)) = (
                position(Some(root.clone())),
                position(root.complex_conjugate()),
            ) && own != other
                && let Ok(polar) = Polar::of(&root, letters, budget)
            {
                families[own] = family.joined(&families[other], polar, budget);
                families.remove(other);
            }
        }
        Self {
            families,
            origin: self.origin,
        }
    }
}
