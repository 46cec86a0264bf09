//! The preprint's misprints, each evaluated at its smallest counterexample.
//!
//! The formulas as printed are computed here and nowhere else. What holds comes from the other
//! modules.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::array::{generating, with_tail};
use crate::algebra::integer::binomial;
use crate::algebra::{Budget, Result, Sum, Symbol, Value};
use crate::closed_form::squares::full_blocks;
use crate::closed_form::{ClosedForm, SumOverDigits, bracket, kappa, remark};
use crate::model::{Conjugacy, History, SecondOrder, Squares};
use crate::recurrence::paper as recurrences;
use crate::vector::paper as vectors;

/// One quantity three ways. Each is a list, which may have one item.
#[derive(Debug)]
pub(super) struct Evidence {
    /// What the definitions give.
    pub(super) actual: Vec<Value>,
    /// `None` where the printed form cannot be evaluated.
    pub(super) printed: Option<Vec<Value>>,
    pub(super) corrected: Vec<Value>,
}

/// In the order of the preprint.
pub(super) const EVIDENCE: [fn(&Budget) -> Result<Evidence>; 11] = [
    joined_starts,
    forcing_index,
    forced_history,
    table_of_q,
    polynomial_of_q,
    sum_of_s,
    equation_two,
    logarithm_of_r,
    iterate_at_two,
    kappa_recursion,
    kappa_at_two,
];

fn symbol(letter: char, subscripts: &[u32]) -> Value {
    Value::symbol(Symbol::new(letter, subscripts))
}

fn single(actual: Value, printed: Option<Value>, corrected: Value) -> Result<Evidence> {
    Ok(Evidence {
        actual: vec![actual],
        printed: printed.map(|printed| vec![printed]),
        corrected: vec![corrected],
    })
}

fn counts(numbers: Vec<BigUint>) -> Vec<Value> {
    numbers.into_iter().map(Value::from).collect()
}

fn general_squares() -> Squares {
    Squares {
        digits: 2,
        lambda: symbol('λ', &[]),
        x: symbol('x', &[]),
    }
}

/// q(k,i), as corrected.
fn q(lambda: &Value, k: usize, i: usize, budget: &Budget) -> Result<Value> {
    let Some(rise) = k.checked_sub(i) else {
        return Ok(Value::ZERO);
    };
    lambda
        .to_the(i, budget)?
        .times(&binomial(i as u64, rise as u64, budget)?.into(), budget)
}

/// y′₃, the last two entries of Λ₁y₂.
fn joined_starts(budget: &Budget) -> Result<Evidence> {
    let [x1, x2] = [1, 2].map(|k| symbol('x', &[k]));
    let actual = with_tail(&[x1.clone(), x2.clone()], 1).split_off(2);
    Ok(Evidence {
        actual,
        printed: Some(vec![x1.plus(&x2, budget)?]),
        corrected: vec![x1, x2],
    })
}

/// x′₃ and the right half of r′₂.
fn forcing_index(budget: &Budget) -> Result<Evidence> {
    let with_forcing = |k| {
        let [a, b, c] =
            [('a', 3), ('b', 3), ('c', k)].map(|(letter, k)| vec![symbol(letter, &[k])]);
        Rc::new(SecondOrder::new(
            symbol('x', &[1]),
            symbol('x', &[2]),
            a,
            b,
            c,
        ))
    };
    let right_half = |k| vectors::kronecker(&with_forcing(k))[1].halves[1].sum(budget);
    single(
        (recurrences::second_order(with_forcing(3)).value)(budget)?,
        Some(right_half(2)?),
        right_half(3)?,
    )
}

/// |w′₁|₁
fn forced_history(budget: &Budget) -> Result<Evidence> {
    let with_forcing =
        |c| History::new(symbol('w', &[0]), vec![vec![symbol('a', &[1, 0])]], vec![c]);
    let plain = with_forcing(Value::ZERO);
    let forced = with_forcing(symbol('c', &[1]));
    let actual = vectors::history(&forced)[1].whole.sum(budget)?;
    let partial_sum = |inputs| (recurrences::history(Rc::new(inputs)).value)(budget);
    single(actual, Some(partial_sum(plain)?), partial_sum(forced)?)
}

/// g(2,1) … g(2,4) for λ = 1.
fn table_of_q(budget: &Budget) -> Result<Evidence> {
    let x = Symbol::new('x', &[]);
    let map = Rc::new(Conjugacy::identity(Value::ONE));
    let by_table = |q: &dyn Fn(usize, usize) -> Result<Value>| {
        (1..=2).try_fold(vec![Value::ONE], |old, m| {
            (1..=1 << m)
                .map(|k| {
                    Sum::of(
                        old.iter().zip(1..).map(|(g, i)| q(k, i)?.times(g, budget)),
                        budget,
                    )
                })
                .collect::<Result<Vec<_>>>()
        })
    };
    let iterate =
        (recurrences::quadratic(map, Value::symbol(x), 2).value)(budget)?.coefficients_in(x, 4);
    Ok(Evidence {
        actual: iterate.unwrap_or_default().into_iter().skip(1).collect(),
        printed: Some(by_table(&|k, i| {
            binomial(i as u64, k as u64 - 1, budget).map(Value::from)
        })?),
        corrected: by_table(&|k, i| q(&Value::ONE, k, i, budget))?,
    })
}

/// |q₂|ₜ
fn polynomial_of_q(budget: &Budget) -> Result<Evidence> {
    let lambda = symbol('λ', &[]);
    let t = symbol('t', &[]);
    let places = (1..=4).flat_map(|k| [(k, 1), (k, 2)]);
    let q2: Vec<Value> = places
        .map(|(k, i)| q(&lambda, k, i, budget))
        .collect::<Result<_>>()?;
    single(
        generating(&q2, &t, budget)?,
        Some(remark::geometric(&lambda, 2, 2, &t, budget)?),
        remark::geometric(&lambda, 2, 3, &t, budget)?,
    )
}

/// |s₁|₁
fn sum_of_s(budget: &Budget) -> Result<Evidence> {
    let s1 = &vectors::squares::squares(&general_squares(), budget)?.levels[0];
    let orbit = recurrences::orbit_of_squares(general_squares());
    single(
        s1.sum(budget)?,
        Some(orbit.term(1, budget)?),
        orbit.term(0, budget)?,
    )
}

/// s(x). The printed sum asks for four entries of vectors that have two.
fn equation_two(budget: &Budget) -> Result<Evidence> {
    let sum = SumOverDigits(general_squares());
    let terms = (0u8..4).map(|index| sum.term(&index.into(), budget));
    single(sum.0.s(&sum.0.x, budget)?, None, Sum::of(terms, budget)?)
}

/// log₂ r₂,₁
fn logarithm_of_r(budget: &Budget) -> Result<Evidence> {
    let double_sum = |first_i: u32, index: u64| {
        let widths =
            (first_i..2).flat_map(|i| (0..2).map(move |k| (1 << (k << i), (1 << (1 << i)) - 1)));
        Value::from(
            widths
                .filter(|&(run, zero_runs)| bracket(run * zero_runs, run, index))
                .count(),
        )
    };
    // With λ = x = 2, s₂ is 2·r₂,₁ and its entries are powers of two.
    let inputs = Squares {
        digits: 2,
        lambda: 2usize.into(),
        x: 2usize.into(),
    };
    let s2 = vectors::squares::squares(&inputs, budget)?.levels[1].to_array(budget)?;
    let logarithm = |entry: &Value| {
        Value::integer(
            entry
                .to_whole::<u64>()
                .map_or(0, |whole| i64::from(whole.ilog2()) - 1),
        )
    };
    Ok(Evidence {
        actual: s2.iter().map(logarithm).collect(),
        printed: Some((0..4).map(|index| double_sum(0, index)).collect()),
        corrected: (0..4).map(|index| double_sum(1, index).negated()).collect(),
    })
}

/// s(2)
fn iterate_at_two(budget: &Budget) -> Result<Evidence> {
    let lambda = symbol('λ', &[]);
    let row = counts(kappa::by_recursion(1, budget)?);
    let inverse = lambda.inverse(budget)?;
    let corrected = generating(&row, &inverse, budget)?.times(&lambda, budget)?;
    single(
        general_squares().s(&2usize.into(), budget)?,
        Some(row[1].times(&inverse, budget)?),
        corrected,
    )
}

/// κ(2,0) … κ(2,3)
fn kappa_recursion(budget: &Budget) -> Result<Evidence> {
    let mut printed = kappa::square(&kappa::by_recursion(1, budget)?);
    printed[2] += 1u8;
    printed[1] -= 1u8;
    let actual = counts(kappa::by_counting(2).unwrap_or_default());
    Ok(Evidence {
        actual,
        printed: Some(counts(printed)),
        corrected: counts(kappa::by_recursion(2, budget)?),
    })
}

/// κ(3,2). The printed form has an unclosed bracket and a free k.
fn kappa_at_two(_: &Budget) -> Result<Evidence> {
    let count = (0..=u8::MAX)
        .filter(|&index| full_blocks(&index.into()) == 2)
        .count();
    single(
        count.into(),
        None,
        kappa::closed_forms(3).swap_remove(2).into(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::budget;

    #[test]
    fn each_printed_form_fails_and_its_correction_holds() {
        let evidence = EVIDENCE.map(|find| find(&budget()).unwrap());
        for found in &evidence {
            assert!(
                !found.actual.is_empty() && found.corrected == found.actual,
                "{found:?}"
            );
            assert_ne!(found.printed.as_ref(), Some(&found.actual));
        }
        assert_eq!(
            evidence
                .iter()
                .filter(|found| found.printed.is_some())
                .count(),
            9
        );
        assert_eq!(
            evidence[9].printed,
            Some([9, 5, 2].map(Value::integer).to_vec())
        );
    }
}
