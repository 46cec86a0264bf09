//! The statements that are no route. The routes are compared in `scene::tests`, for every view at once.

use super::conjugacy::Conjugacy;
use super::notation::*;
use super::quadratic::Quadratic;
use super::squares::{Squares, full_blocks, full_blocks_in_word};
use super::*;
use crate::algebra::Symbol;
use crate::algebra::tests::budget;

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
fn generating_polynomials_of_q_and_their_hadamard_product() {
    let (budget, lambda, t) = (budget(), symbol('λ'), symbol('t'));
    for n in 1..=4 {
        let quadratic = Quadratic::new(n, Conjugacy::identity(lambda.clone()), Value::ONE);
        let (q, m) = (quadratic.q_vector(n, &budget).unwrap(), 1 << (n - 1));
        assert_eq!(
            generating(&q, &t, &budget),
            remark::geometric(&lambda, m, m + 1, &t, &budget)
        );
        let entries: Result<Vec<_>> = (0..small(quadratic.length()))
            .map(|index| quadratic.entry(&index.into(), &budget))
            .collect();
        assert_eq!(remark::hadamard_product(&quadratic, &budget), entries);
    }
}

#[test]
fn coefficients_are_those_of_the_iterate() {
    let (budget, x) = (budget(), Symbol::new('x', &[]));
    let two_thirds = Value::integer(2).over(&Value::integer(3), &budget).unwrap();
    for lambda in [
        symbol('λ'),
        two_thirds.plus(&Value::imaginary_unit(), &budget).unwrap(),
        two_thirds,
        Value::ZERO,
    ] {
        let quadratic = Quadratic::new(4, Conjugacy::identity(lambda), Value::symbol(x));
        let iterate = quadratic.recurrence(&budget).unwrap().unwrap();
        assert_eq!(
            quadratic.coefficients(4, &budget).unwrap(),
            iterate.coefficients_in(x, 16).unwrap()[1..]
        );
    }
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
fn hypothesis_holds_as_a_polynomial_identity() {
    let budget = budget();
    for n in 1..=12 {
        let squares = Squares::hypothesis(n, symbol('λ'), symbol('x'));
        let by_terms = Sum::of(
            (0u32..1 << n).map(|index| squares.term(&index.into(), &budget)),
            &budget,
        );
        assert_eq!(squares.product_formula(&budget), by_terms);
        assert_eq!(squares.recurrence(&budget), Some(by_terms));
    }
}

#[test]
fn each_printed_form_fails_and_its_correction_holds() {
    let evidence = corrections::EVIDENCE.map(|find| find(&budget()).unwrap());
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
