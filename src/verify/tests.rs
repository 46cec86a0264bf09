//! Each check is shown to fail: a fault is planted in one route, and the report must say so.

use std::rc::Rc;

use num_bigint::BigUint;

use super::*;
use crate::algebra::Value;
use crate::algebra::tests::budget;
use crate::closed_form::{SumOverBrackets, SumOverSubsets, SumOverWords};
use crate::model::{History, SecondOrder};
use crate::{recurrence, vector};

/// aₖ = `a(k)`, bₖ = 3, cₖ = `c(k)`, and the start 1, 2.
fn inputs(n: usize, a: impl Fn(usize) -> usize, c: impl Fn(usize) -> usize) -> Rc<SecondOrder> {
    let list =
        |coefficient: &dyn Fn(usize) -> usize| (3..=n).map(|k| coefficient(k).into()).collect();
    Rc::new(SecondOrder::new(
        Value::ONE,
        2usize.into(),
        list(&a),
        list(&|_| 3),
        list(&c),
    ))
}

/// Theorem 2.1, where the route with this number gets a wrong a₅.
fn fibonacci(n: usize, faulty_route: Option<usize>) -> Theorem {
    let given = |route| {
        inputs(
            n,
            |k| k + usize::from(k == 5 && faulty_route == Some(route)),
            |_| 0,
        )
    };
    let recurrence = recurrence::paper::second_order(given(0));
    Theorem::new(
        Some(recurrence),
        &vector::paper::fibonacci(&given(1))[n - 1],
        SumOverWords::new(given(2)),
        2..=n,
    )
}

fn checked(theorem: &Theorem) -> Check {
    let mut check = Check::begin(theorem.recurrence.as_ref());
    check.finish(theorem, &mut |_, _| {});
    check
}

fn ticks(check: &Check) -> Vec<bool> {
    check
        .routes
        .iter()
        .map(|route| check.confirms(route))
        .collect()
}

#[test]
fn a_fault_in_any_route_takes_its_tick_away() {
    let sound = checked(&fibonacci(9, None));
    assert!(ticks(&sound) == [true; 3] && !sound.has_mismatch() && sound.notes().is_empty());
    for faulty in 0..3 {
        let check = checked(&fibonacci(9, Some(faulty)));
        assert_eq!(ticks(&check), [0, 1, 2].map(|route| route != faulty));
        assert!(check.has_mismatch());
    }
}

#[test]
fn a_fault_on_either_side_of_the_sample_is_reported() {
    assert!(!checked(&fibonacci(200, None)).has_mismatch());
    for faulty in [1, 2] {
        let check = checked(&fibonacci(200, Some(faulty)));
        assert!(check.sample.as_ref().unwrap().differing > 0 && check.has_mismatch());
        assert!(check.notes()[1].contains("the closed form differ in"));
    }
}

#[test]
fn the_sample_finds_a_fault_in_any_one_forcing_term() {
    let n = 40;
    // With a = 0 no entry takes in two forcing terms.
    for (a, faulty) in [0, 2]
        .into_iter()
        .flat_map(|a| (3..=n).map(move |k| (a, k)))
    {
        let vector = vector::paper::kronecker(&inputs(n, |_| a, |_| 1))
            .pop()
            .unwrap()
            .whole;
        let closed_form = SumOverBrackets(inputs(n, |_| a, |k| 1 + usize::from(k == faulty)));
        let sample = checked(&Theorem::new(None, &vector, closed_form, 2..=n))
            .sample
            .unwrap();
        assert!(sample.differing > 0, "a = {a}, c{faulty}");
    }
}

#[test]
fn the_sample_of_a_sparse_vector_is_not_all_zeros() {
    let n = 60;
    let sampled = |w0: usize| {
        let a = (1..=n)
            .map(|k| (0..k).map(|j| (k - j <= 3).into()).collect())
            .collect();
        let inputs = Rc::new(History::new(w0.into(), a, vec![Value::ZERO; n]));
        let vector = vector::paper::history(&inputs).pop().unwrap().whole;
        checked(&Theorem::new(None, &vector, SumOverSubsets(inputs), 0..=n))
    };
    assert_eq!(
        sampled(1).sample,
        Some(sample::Sample {
            size: 32,
            nonzero: 24,
            differing: 0
        })
    );
    assert!(sampled(0).notes()[1].contains("32 entries, all zero"));
}

#[test]
fn a_missing_layer_is_reported() {
    for layers in [3..=9, 2..=8] {
        let theorem = Theorem {
            layers,
            ..fibonacci(9, None)
        };
        let check = checked(&theorem);
        assert!(ticks(&check) == [true; 3] && check.has_mismatch());
        assert!(check.notes()[0].contains("the layers do not multiply"));
    }
}

#[test]
fn a_term_of_a_long_sum_is_the_product_that_its_words_spell() {
    let theorem = fibonacci(30, None);
    let all_squares = (3..=30u8).map(BigUint::from).product::<BigUint>() * 2u8;
    assert_eq!(
        theorem.term(&BigUint::ZERO, &budget()),
        Ok(all_squares.into())
    );
}
