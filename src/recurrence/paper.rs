//! The paper's recurrences for numbers.

use std::rc::Rc;

use super::{Recurrence, Sequence};
use crate::algebra::{Budget, Result, Sum, Value};
use crate::model::{Conjugacy, History, SecondOrder, Squares};

/// xₙ
pub(crate) fn second_order(inputs: Rc<SecondOrder>) -> Recurrence {
    let last = inputs.n - 1;
    let sequence = Sequence::new([inputs.x1.clone(), inputs.x2.clone()], move |x, budget| {
        let k = x.len() + 1;
        let first = inputs.a(k).times(&x[k - 2], budget)?;
        let second = inputs.b(k).times(&x[k - 3], budget)?;
        first.into_sum(second, budget)?.plus(inputs.c(k), budget)
    });
    Recurrence::ending_at(last, sequence)
}

/// w₀ + … + wₙ
pub(crate) fn history(inputs: Rc<History>) -> Recurrence {
    let n = inputs.n;
    let sequence = Rc::new(Sequence::new([inputs.w0.clone()], move |w, budget| {
        let k = w.len();
        let products = w
            .iter()
            .enumerate()
            .map(|(j, earlier)| inputs.a(k, j).times(earlier, budget));
        Sum::of(products.chain([Ok(inputs.c(k).clone())]), budget)
    }));
    let terms = Rc::clone(&sequence);
    let value = move |budget: &Budget| Sum::of((0..=n).map(|k| terms.term(k, budget)), budget);
    Recurrence {
        steps: n,
        value: Box::new(value),
        sequence: Some(sequence),
    }
}

/// The n-th iterate of a quadratic map.
pub(crate) fn quadratic(map: Rc<Conjugacy>, start: Value, n: usize) -> Recurrence {
    Recurrence::ending_at(
        n,
        Sequence::orbit(start, move |z, budget| map.apply(z, budget)),
    )
}

/// x, s(x), s(s(x)), …
pub(crate) fn orbit_of_squares(inputs: Squares) -> Sequence {
    Sequence::orbit(inputs.x.clone(), move |x, budget| inputs.s(x, budget))
}

/// s⁽ⁿ⁾(x), for 2ⁿ digits.
pub(crate) fn squares(inputs: Squares) -> Recurrence {
    Recurrence::ending_at(inputs.digits.ilog2() as usize, orbit_of_squares(inputs))
}

/// fₙ(x), by the recursion that the hypothesis claims.
pub(crate) fn hypothesis(inputs: Squares) -> Recurrence {
    fn f(inputs: &Squares, n: usize, x: &Value, budget: &Budget) -> Result<Value> {
        match n {
            1 => Ok(x.clone()),
            _ if n.is_multiple_of(2) => f(inputs, n / 2, &inputs.s(x, budget)?, budget),
            _ => Value::product([&inputs.lambda, x, &f(inputs, n - 1, x, budget)?], budget),
        }
    }
    let n = inputs.digits;
    Recurrence {
        steps: (n.ilog2() + n.count_ones() - 1) as usize,
        value: Box::new(move |budget| f(&inputs, n, &inputs.x, budget)),
        sequence: None,
    }
}
