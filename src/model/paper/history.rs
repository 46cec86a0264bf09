//! wₙ = cₙ + Σ a(n,j) wⱼ, for Theorem 2.3.

use crate::algebra::Value;

pub(crate) struct History {
    pub(crate) n: usize,
    pub(crate) w0: Value,
    a: Vec<Vec<Value>>,
    c: Vec<Value>,
}

impl History {
    /// `a` has the rows 1 … n of the triangle, and `c` the forcing terms for 1 … n.
    pub(crate) fn new(w0: Value, a: Vec<Vec<Value>>, c: Vec<Value>) -> Self {
        Self {
            n: a.len(),
            w0,
            a,
            c,
        }
    }

    pub(crate) fn a(&self, k: usize, j: usize) -> &Value {
        &self.a[k - 1][j]
    }

    pub(crate) fn c(&self, k: usize) -> &Value {
        &self.c[k - 1]
    }

    /// The k whose forcing term is not zero.
    pub(crate) fn forced(&self) -> impl Iterator<Item = usize> {
        (1..=self.n).filter(|&k| !self.c(k).is_zero())
    }

    /// The same recurrence without its forcing terms.
    pub(crate) fn unforced(&self) -> Self {
        Self::new(self.w0.clone(), self.a.clone(), vec![Value::ZERO; self.n])
    }
}
