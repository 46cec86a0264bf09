//! The preprint's misprints, each evaluated at its smallest counterexample.
//!
//! The formulas as printed are computed here and nowhere else. What holds comes from the other modules.

use num_bigint::BigUint;

use super::conjugacy::Conjugacy;
use super::history::History;
use super::kronecker::Kronecker;
use super::notation::{bracket, generating, ones, sum, with_tail};
use super::quadratic::Quadratic;
use super::second_order::SecondOrder;
use super::squares::{Squares, full_blocks};
use super::{Theorem, Vector, kappa, remark};
use crate::algebra::integer::binomial;
use crate::algebra::{Budget, Result, Sum, Symbol, Value};

/// One quantity three ways. Each is a list, which may have one item.
#[derive(Debug)]
pub(crate) struct Evidence {
    /// What the definitions give.
    pub(crate) actual: Vec<Value>,
    /// `None` where the printed form cannot be evaluated.
    pub(crate) printed: Option<Vec<Value>>,
    pub(crate) corrected: Vec<Value>,
}

/// In the order of the preprint.
pub(crate) const EVIDENCE: [fn(&Budget) -> Result<Evidence>; 11] = [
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

fn general_squares(n: usize) -> Squares {
    Squares::iterate(n, symbol('λ', &[]), symbol('x', &[]))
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
        Kronecker::new(SecondOrder::new(
            symbol('x', &[1]),
            symbol('x', &[2]),
            a,
            b,
            c,
        ))
    };
    let right_half = |k| {
        Sum::of(
            [2u8, 3].map(|index| with_forcing(k).entry(&index.into(), budget)),
            budget,
        )
    };
    single(
        with_forcing(3).recurrence.x(3, budget)?,
        Some(right_half(2)?),
        right_half(3)?,
    )
}

/// |w′₁|₁
fn forced_history(budget: &Budget) -> Result<Evidence> {
    let with_forcing =
        |c| History::new(symbol('w', &[0]), vec![vec![symbol('a', &[1, 0])]], vec![c]);
    let (plain, forced) = (with_forcing(Value::ZERO), with_forcing(symbol('c', &[1])));
    let actual = Sum::of(
        [0u8, 1].map(|index| forced.entry(&index.into(), budget)),
        budget,
    )?;
    single(
        actual,
        Some(plain.partial_sum(1, budget)?),
        forced.partial_sum(1, budget)?,
    )
}

/// g(2,1) … g(2,4) for λ = 1.
fn table_of_q(budget: &Budget) -> Result<Evidence> {
    let x = Symbol::new('x', &[]);
    let quadratic = Quadratic::new(2, Conjugacy::identity(Value::ONE), Value::symbol(x));
    let by_table = |q: &dyn Fn(usize, usize) -> Result<Value>| {
        (1..=2).try_fold(ones(1), |old, m| {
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
    let iterate = quadratic
        .recurrence(budget)
        .transpose()?
        .and_then(|iterate| iterate.coefficients_in(x, 4));
    Ok(Evidence {
        actual: iterate.unwrap_or_default().into_iter().skip(1).collect(),
        printed: Some(by_table(&|k, i| {
            binomial(i as u64, k as u64 - 1, budget).map(Value::from)
        })?),
        corrected: by_table(&|k, i| quadratic.q(k, i, budget))?,
    })
}

/// |q₂|ₜ
fn polynomial_of_q(budget: &Budget) -> Result<Evidence> {
    let (lambda, t) = (symbol('λ', &[]), symbol('t', &[]));
    let q2 =
        Quadratic::new(2, Conjugacy::identity(lambda.clone()), Value::ZERO).q_vector(2, budget)?;
    single(
        generating(&q2, &t, budget)?,
        Some(remark::geometric(&lambda, 2, 2, &t, budget)?),
        remark::geometric(&lambda, 2, 3, &t, budget)?,
    )
}

/// |s₁|₁
fn sum_of_s(budget: &Budget) -> Result<Evidence> {
    let squares = general_squares(1);
    single(
        sum(&squares.level(0, budget)?, budget)?,
        Some(squares.orbit(1, budget)?),
        squares.orbit(0, budget)?,
    )
}

/// s(x). The printed sum asks for four entries of vectors that have two.
fn equation_two(budget: &Budget) -> Result<Evidence> {
    let squares = general_squares(1);
    single(
        squares.orbit(1, budget)?,
        None,
        Sum::of(
            (0u8..4).map(|index| squares.term(&index.into(), budget)),
            budget,
        )?,
    )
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
    let s2 = Squares::iterate(1, 2usize.into(), 2usize.into()).level(1, budget)?;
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
    let (lambda, row) = (symbol('λ', &[]), counts(kappa::by_recursion(1, budget)?));
    let inverse = lambda.inverse(budget)?;
    let corrected = generating(&row, &inverse, budget)?.times(&lambda, budget)?;
    single(
        Squares::iterate(1, lambda, 2usize.into()).orbit(1, budget)?,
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
