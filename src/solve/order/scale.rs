//! Orders of growth: (n!)ᶠ · bⁿ · nᵖ · (log n)^q · (log log n)ˢ ⋯

use std::cmp::Ordering;

use crate::algebra::Budget;
use crate::eval::{sign_of, value_of};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Function};

/// n, and its logarithm up to three times over.
const LEVELS: usize = 4;

/// All its parts are real numbers.
#[derive(Clone)]
pub(super) struct Order {
    pub(super) factorial: Expr,
    /// Positive.
    pub(super) base: Expr,
    /// The exponents of n, of log n, and so on.
    pub(super) powers: [Expr; LEVELS],
}

/// Of two real numbers. It fails where intervals cannot tell and the two are not seen to be equal.
pub(super) fn compare(one: &Expr, other: &Expr, budget: &Budget) -> Attempt<Ordering> {
    if one.to_text() == other.to_text() {
        return Ok(Ordering::Equal);
    }
    sign_of(&(one.clone() - other.clone()), &[], budget).ok_or(NoFormula)
}

impl Order {
    pub(super) fn one() -> Self {
        Self {
            factorial: 0.into(),
            base: 1.into(),
            powers: std::array::from_fn(|_| 0.into()),
        }
    }

    /// A power of n, or of the logarithm taken `level` times.
    pub(super) fn of_level(level: usize, exponent: Expr) -> Self {
        let mut order = Self::one();
        order.powers[level] = exponent;
        order
    }

    pub(super) fn exponential(base: Expr) -> Self {
        Self {
            base,
            ..Self::one()
        }
    }

    /// Whether it has neither a factorial nor an exponential.
    pub(super) fn is_polynomial(&self) -> bool {
        self.factorial.is(0) && self.base.is(1)
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Self {
        let sum = |one: &Expr, other: &Expr| write::folded(one.clone() + other.clone(), budget);
        Self {
            factorial: sum(&self.factorial, &other.factorial),
            base: write::folded(self.base.clone() * other.base.clone(), budget),
            powers: std::array::from_fn(|level| sum(&self.powers[level], &other.powers[level])),
        }
    }

    pub(super) fn power(&self, exponent: &Expr, budget: &Budget) -> Self {
        let multiple = |own: &Expr| write::folded(own.clone() * exponent.clone(), budget);
        Self {
            factorial: multiple(&self.factorial),
            base: write::folded(self.base.clone().power(exponent.clone()), budget),
            powers: std::array::from_fn(|level| multiple(&self.powers[level])),
        }
    }

    pub(super) fn over(&self, other: &Self, budget: &Budget) -> Self {
        self.times(&other.power(&(-1).into(), budget), budget)
    }

    /// From the one that matters most.
    fn parts(&self) -> impl Iterator<Item = &Expr> {
        [&self.factorial, &self.base]
            .into_iter()
            .chain(&self.powers)
    }

    pub(super) fn compare(&self, other: &Self, budget: &Budget) -> Attempt<Ordering> {
        for (own, theirs) in self.parts().zip(other.parts()) {
            match compare(own, theirs, budget)? {
                Ordering::Equal => {}
                decided => return Ok(decided),
            }
        }
        Ok(Ordering::Equal)
    }

    /// Of the logarithm of something that has this order, which is not 1.
    pub(super) fn logarithm(&self) -> Attempt<Self> {
        let n = Self::of_level(0, 1.into());
        if !self.factorial.is(0) {
            return Ok(Self {
                powers: [1, 1, 0, 0].map(Expr::from),
                ..n
            });
        }
        if !self.base.is(1) {
            return Ok(n);
        }
        match self.powers.iter().position(|exponent| !exponent.is(0)) {
            Some(level) if level + 1 < LEVELS => Ok(Self::of_level(level + 1, 1.into())),
            _ => Err(NoFormula),
        }
    }

    /// Of the sum up to n of positive summands that have this order. `None` if it converges.
    pub(super) fn summed(&self, budget: &Budget) -> Attempt<Option<Self>> {
        if !self.is_polynomial() {
            return Ok(self
                .compare(&Self::one(), budget)?
                .is_gt()
                .then(|| self.clone()));
        }
        // Summing 1/n gives log n, summing 1/(n log n) gives log log n, and so on.
        let mut sum = self.clone();
        for exponent in &mut sum.powers {
            let against_reciprocal = compare(exponent, &(-1).into(), budget)?;
            *exponent = write::folded(exponent.clone() + 1.into(), budget);
            match against_reciprocal {
                Ordering::Less => return Ok(None),
                Ordering::Greater => return Ok(Some(sum)),
                Ordering::Equal => {}
            }
        }
        Err(NoFormula)
    }

    /// A polynomial order in m = lg n, where a power of n is an exponential.
    pub(super) fn in_logarithm(&self, budget: &Budget) -> Self {
        let mut order = self.clone();
        let exponent = std::mem::replace(&mut order.powers[0], 0.into());
        order.base = write::folded(Expr::from(2).power(exponent), budget);
        order.powers.rotate_left(1);
        order
    }

    /// Back from m = lg n.
    pub(super) fn of_logarithm(&self, budget: &Budget) -> Attempt<Self> {
        if !self.powers[LEVELS - 1].is(0) || !self.factorial.is(0) {
            return Err(NoFormula);
        }
        let mut powers = self.powers.clone();
        powers.rotate_right(1);
        powers[0] = write::folded(
            Expr::call(Function::LogToBase, [self.base.clone(), 2.into()]),
            budget,
        );
        Ok(Self {
            powers,
            ..Self::one()
        })
    }

    pub(super) fn written(&self, budget: &Budget) -> Expr {
        let n = Expr::from('n');
        let mut factors = Vec::new();
        let mut level = n.clone();
        for exponent in &self.powers {
            factors.push((level.clone(), exponent));
            level = Expr::call(Function::Log, [level]);
        }
        factors.insert(
            1,
            (
                Expr::call(Function::Factorial, [n.clone()]),
                &self.factorial,
            ),
        );
        let [mut numerator, mut denominator] = [1, 1].map(Expr::from);
        for (position, (factor, exponent)) in factors.into_iter().enumerate() {
            if value_of(exponent, &[], budget)
                .is_ok_and(|value| value.sign() == Some(Ordering::Less))
            {
                denominator = denominator * write::raised(factor, -exponent.clone());
            } else {
                numerator = numerator * write::raised(factor, exponent.clone());
            }
            // As in n·2ⁿ log n.
            if position == 0 {
                numerator = numerator * self.base.clone().power(n.clone());
            }
        }
        numerator / denominator
    }
}
