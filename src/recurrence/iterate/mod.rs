//! The coefficients g(m,k) of the iterates of λx(x+1).

mod squaring;
mod substitution;

use std::cell::RefCell;
use std::rc::Rc;

use crate::algebra::{Budget, Result, Value};

/// g(m,1) … g(m,2ᵐ) for one m.
type Row = Rc<Vec<Value>>;

pub(crate) struct IterateCoefficients {
    lambda: Value,
    /// The rows that were asked for, by m.
    rows: RefCell<Vec<Option<Row>>>,
}

impl IterateCoefficients {
    pub(crate) fn new(lambda: Value) -> Self {
        Self {
            lambda,
            rows: RefCell::default(),
        }
    }

    /// g(m,1) … g(m,2ᵐ), the coefficients of the m-th iterate.
    pub(crate) fn all(&self, m: usize, budget: &Budget) -> Result<Vec<Value>> {
        Ok(self.row(m, budget)?.to_vec())
    }

    /// g(m,k)
    pub(crate) fn one(&self, m: usize, k: usize, budget: &Budget) -> Result<Value> {
        Ok(self.row(m, budget)?[k - 1].clone())
    }

    fn row(&self, m: usize, budget: &Budget) -> Result<Row> {
        let mut rows = self.rows.borrow_mut();
        if rows.len() <= m {
            rows.resize(m + 1, None);
        }
        if let Some(row) = &rows[m] {
            return Ok(Rc::clone(row));
        }
        let row = match self.lambda.as_rational() {
            _ if m == 0 => vec![Value::ONE],
            Some(lambda) => squaring::rational_row(lambda, m, budget)?,
            None if self.lambda.has_symbols() => squaring::symbolic_row(&self.lambda, m, budget)?,
            // Powers of a root collapse, so the general polynomial would be far longer than the answer.
            None => substitution::row(&self.lambda, m, budget)?,
        };
        Ok(Rc::clone(rows[m].insert(Rc::new(row))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::budget;

    fn assert_methods_agree(lambda: &Value, largest: usize) {
        let coefficients = IterateCoefficients::new(lambda.clone());
        for m in 0..=largest {
            let expected = substitution::row(lambda, m, &budget()).unwrap();
            assert!(
                coefficients.all(m, &budget()).unwrap() == expected,
                "{lambda:?}, {m}"
            );
        }
    }

    #[test]
    fn squaring_and_substitution_agree_in_lowest_terms() {
        let wholes = [4, 0, -1, -2].map(|above| (above, 1));
        let fractions = [
            (37, 10),
            (-5, 12),
            (1, 2),
            (-1, 2),
            (7, 1 << 40),
            (2, 3i64.pow(39)),
        ];
        for (above, below) in wholes.into_iter().chain(fractions) {
            let lambda = Value::integer(above).over(&Value::integer(below), &budget());
            assert_methods_agree(&lambda.unwrap(), 7);
        }
    }

    #[test]
    fn they_agree_for_symbols() {
        let budget = &budget();
        let [a, b] = ['a', 'b'].map(Value::letter);
        assert_methods_agree(&a, 7);
        assert_methods_agree(&Value::integer(-3).over(&a, budget).unwrap(), 5);
        assert_methods_agree(&a.over(&b, budget).unwrap(), 5);
        let half_b = b.over(&Value::integer(2), budget).unwrap();
        assert_methods_agree(&a.minus(&half_b, budget).unwrap(), 4);
    }
}
