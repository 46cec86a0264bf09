//! The statements that are no route. The routes are compared in `views::tests`, for all views at
//! once.

use super::bracket::{longest_period_ending_at, wide_bracket};
use super::squares::{full_blocks, full_blocks_in_word};
use super::word::{Words, fibonacci_word};
use super::*;
use crate::algebra::array::{generating, hadamard, kronecker};
use crate::algebra::integer::{self, to_index};
use crate::algebra::tests::budget;
use crate::algebra::{Sum, Symbol};

fn symbol(letter: char) -> Value {
    Value::symbol(Symbol::new(letter, &[]))
}

fn general(letter: char, length: u32) -> Vec<Value> {
    (1..=length)
        .map(|index| Value::symbol(Symbol::new(letter, &[index])))
        .collect()
}

#[test]
fn mixed_product_rule_holds_for_both_products() {
    let budget = budget();
    let (a, b, c, d) = (
        general('a', 2),
        general('b', 3),
        general('c', 2),
        general('d', 3),
    );
    let times = |left: &[Value], right: &[Value]| hadamard(left, right, &budget).unwrap();
    let cross = |left: &[Value], right: &[Value]| kronecker(left, right, &budget).unwrap();
    assert_eq!(
        cross(&times(&a, &c), &times(&b, &d)),
        times(&cross(&a, &b), &cross(&c, &d))
    );
    assert_eq!(
        [times(&a, &c), times(&b, &d)].concat(),
        times(&[a, b].concat(), &[c, d].concat())
    );
}

#[test]
fn brackets_follow_the_ceiling_formula() {
    for (l, m, j) in
        (1..5u64).flat_map(|l| (1..5).flat_map(move |m| (1..30u64).map(move |j| (l, m, j))))
    {
        assert_eq!(
            u64::from(bracket(l, m, j - 1)),
            (j + m).div_ceil(l + m) - j.div_ceil(l + m)
        );
    }
}

#[test]
fn fibonacci_word_is_fixed_by_its_substitution() {
    let word = fibonacci_word(200);
    let substituted = word.iter().flat_map(|&letter| {
        if letter {
            vec![false]
        } else {
            vec![false, true]
        }
    });
    assert_eq!(substituted.take(200).collect::<Vec<_>>(), word);
}

#[test]
fn kappa_by_counting_recursion_and_closed_forms() {
    for n in 0..=9 {
        let row = kappa::by_recursion(n, &budget()).unwrap();
        assert!(kappa::by_counting(n).is_none_or(|counted| counted == row));
        assert!(row.starts_with(&kappa::closed_forms(n)));
        assert_eq!(row.iter().sum::<BigUint>(), BigUint::from(1u8) << (1 << n));
    }
    assert_eq!(kappa::closed_forms(3), [81u8, 108, 36].map(BigUint::from));
}

#[test]
fn both_counts_of_full_blocks_agree() {
    for index in (0..70_000).chain([u32::MAX, 0xffff_fff0]) {
        assert_eq!(full_blocks(&index.into()), full_blocks_in_word(index));
    }
}

#[test]
fn brackets_at_long_indices_are_the_same_brackets() {
    for (k, index) in (0..5).flat_map(|k| (0..200u64).map(move |index| (k, index))) {
        assert_eq!(
            wide_bracket(3, 1, k, &index.into()),
            bracket(3 << k, 1 << k, index)
        );
        assert_eq!(
            k <= longest_period_ending_at(&index.into()),
            bracket((1 << k) - 1, 1, index)
        );
    }
}

fn fibonacci(k: u64) -> BigUint {
    integer::fibonacci(k, &budget()).unwrap().into_parts().1
}

#[test]
fn the_golden_ratio_gives_the_stretched_words() {
    let words = Words::new(12);
    for k in 3..16 {
        let width = |letter| to_index(&fibonacci(if letter { k - 2 } else { k - 1 }));
        let stretched = fibonacci_word(2000)
            .into_iter()
            .flat_map(|letter| vec![letter; width(letter)]);
        for (letter, index) in stretched.zip(0..2000u32) {
            assert_eq!(
                words.letters(&index.into()).nth(k as usize - 3),
                Some(letter),
                "f{k} at {index}"
            );
        }
    }
}

/// At Fibonacci numbers m/φ comes closest to a whole number.
#[test]
fn the_words_are_right_where_precision_is_tightest() {
    let words = Words::new(1000);
    for k in [997, 998, 999] {
        let ones = |index: BigUint| -> Vec<u64> {
            words
                .letters(&index)
                .zip(3..=1001)
                .filter(|found| found.0)
                .map(|found| found.1)
                .collect()
        };
        assert_eq!(ones(fibonacci(k)), [k + 1]);
        assert_eq!(
            ones(fibonacci(k) - 1u8),
            (3..=k)
                .filter(|place| (k - place) % 2 == 0)
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn generating_polynomials_of_q_and_their_hadamard_product() {
    let (budget, lambda, t) = (budget(), symbol('λ'), symbol('t'));
    for n in 1..=4 {
        let m = 1 << (n - 1);
        let q = |k: u64, i: u64| {
            let choices = k.checked_sub(i).map_or(BigUint::ZERO, |rise| {
                integer::binomial(i, rise, &budget).unwrap()
            });
            lambda
                .to_the(i as usize, &budget)
                .unwrap()
                .times(&choices.into(), &budget)
                .unwrap()
        };
        let table: Vec<Value> = (1..=2 * m)
            .flat_map(|k| (1..=m).map(move |i| q(k, i)))
            .collect();
        assert_eq!(
            generating(&table, &t, &budget),
            remark::geometric(&lambda, m as usize, m as usize + 1, &t, &budget)
        );
        let sum = SumOverPaths {
            lambda: lambda.clone(),
            n,
        };
        let terms: Result<Vec<_>> = (0..1u32 << quadratic::log_omega(n + 1))
            .map(|i| sum.term(&i.into(), &budget))
            .collect();
        assert_eq!(remark::hadamard_product(&lambda, n, &budget), terms);
    }
}

#[test]
fn hypothesis_holds_as_a_polynomial_identity() {
    let budget = budget();
    let (lambda, x) = (symbol('λ'), symbol('x'));
    let inputs = |digits, x: &Value| crate::model::Squares {
        digits,
        lambda: lambda.clone(),
        x: x.clone(),
    };
    let f = |n: usize, x: &Value| {
        let sum = SumOverDigits(inputs(n, x));
        Sum::of(
            (0u32..1 << n).map(|index| sum.term(&index.into(), &budget)),
            &budget,
        )
        .unwrap()
    };
    assert_eq!(f(1, &x), x);
    for m in 1..=6 {
        assert_eq!(f(2 * m, &x), f(m, &inputs(1, &x).s(&x, &budget).unwrap()));
        assert_eq!(
            Ok(f(2 * m + 1, &x)),
            Value::product([&lambda, &x, &f(2 * m, &x)], &budget)
        );
    }
}
