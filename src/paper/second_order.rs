//! The recurrence xₙ = aₙxₙ₋₁ + bₙxₙ₋₂ + cₙ of Theorems 2.1 and 2.2.

use super::memo::Memo;
use crate::algebra::{Budget, Result, Value};

/// The first index that has coefficients.
pub(crate) const FIRST: usize = 3;

/// What a tiling of the places 2 … n has at one place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tile {
    Square,
    /// The upper end of a domino, which carries its factor.
    Domino,
    /// The lower end of a domino.
    Covered,
}

pub(crate) struct SecondOrder {
    pub(crate) n: usize,
    pub(crate) x1: Value,
    pub(crate) x2: Value,
    a: Vec<Value>,
    b: Vec<Value>,
    c: Vec<Value>,
    terms: Memo,
}

impl SecondOrder {
    /// Each list holds the coefficients for 3 … n.
    pub(crate) fn new(x1: Value, x2: Value, a: Vec<Value>, b: Vec<Value>, c: Vec<Value>) -> Self {
        Self {
            n: a.len() + 2,
            terms: Memo::starting([x1.clone(), x2.clone()]),
            x1,
            x2,
            a,
            b,
            c,
        }
    }

    pub(crate) fn a(&self, k: usize) -> &Value {
        &self.a[k - FIRST]
    }

    pub(crate) fn b(&self, k: usize) -> &Value {
        &self.b[k - FIRST]
    }

    pub(crate) fn c(&self, k: usize) -> &Value {
        &self.c[k - FIRST]
    }

    /// The factor of a tile. Place 2 carries the start: x₁ if a domino covers it, else x₂.
    pub(crate) fn factor(&self, place: usize, tile: Tile) -> Value {
        match (place, tile) {
            (2, Tile::Covered) => self.x1.clone(),
            (2, _) => self.x2.clone(),
            (_, Tile::Square) => self.a(place).clone(),
            (_, Tile::Domino) => self.b(place).clone(),
            (_, Tile::Covered) => Value::ONE,
        }
    }

    /// The k whose forcing term is not zero.
    pub(crate) fn forced(&self) -> impl DoubleEndedIterator<Item = usize> {
        (FIRST..=self.n).filter(|&k| !self.c(k).is_zero())
    }

    /// The same recurrence without its forcing terms.
    pub(crate) fn unforced(&self) -> Self {
        Self::new(
            self.x1.clone(),
            self.x2.clone(),
            self.a.clone(),
            self.b.clone(),
            vec![Value::ZERO; self.c.len()],
        )
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Value> {
        [&self.x1, &self.x2]
            .into_iter()
            .chain(&self.a)
            .chain(&self.b)
            .chain(&self.c)
    }

    pub(crate) fn x(&self, k: usize, budget: &Budget) -> Result<Value> {
        self.terms.get(k - 1, budget, |x| {
            let k = x.len() + 1;
            let homogeneous = self
                .a(k)
                .times(&x[k - 2], budget)?
                .plus(&self.b(k).times(&x[k - 3], budget)?, budget)?;
            homogeneous.plus(self.c(k), budget)
        })
    }

    pub(super) fn known(&self) -> Vec<Value> {
        self.terms.known()
    }
}
