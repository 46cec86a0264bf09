//! xₙ = aₙxₙ₋₁ + bₙxₙ₋₂ + cₙ, for Theorems 2.1 and 2.2.

use crate::algebra::Value;

#[derive(Clone)]
pub(crate) struct SecondOrder {
    pub(crate) n: usize,
    pub(crate) x1: Value,
    pub(crate) x2: Value,
    a: Vec<Value>,
    b: Vec<Value>,
    c: Vec<Value>,
}

impl SecondOrder {
    /// The first index that has coefficients.
    pub(crate) const FIRST: usize = 3;

    /// Each list holds the coefficients for 3 … n.
    pub(crate) fn new(x1: Value, x2: Value, a: Vec<Value>, b: Vec<Value>, c: Vec<Value>) -> Self {
        Self {
            n: a.len() + 2,
            x1,
            x2,
            a,
            b,
            c,
        }
    }

    pub(crate) fn a(&self, k: usize) -> &Value {
        &self.a[k - Self::FIRST]
    }

    pub(crate) fn b(&self, k: usize) -> &Value {
        &self.b[k - Self::FIRST]
    }

    pub(crate) fn c(&self, k: usize) -> &Value {
        &self.c[k - Self::FIRST]
    }

    /// The k whose forcing term is not zero.
    pub(crate) fn forced(&self) -> impl Iterator<Item = usize> {
        (Self::FIRST..=self.n).filter(|&k| !self.c(k).is_zero())
    }

    /// The same recurrence without its forcing terms.
    pub(crate) fn unforced(&self) -> Self {
        Self {
            c: vec![Value::ZERO; self.c.len()],
            ..self.clone()
        }
    }
}
