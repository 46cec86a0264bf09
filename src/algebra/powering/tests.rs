use num_integer::Integer;
use proptest::prelude::*;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Interval, integer};

fn sequence(rule: &[(i64, i64)]) -> ConstantRecursive {
    ConstantRecursive {
        coefficients: rule.iter().map(|pair| Value::integer(pair.0)).collect(),
        starts: rule.iter().map(|pair| Value::integer(pair.1)).collect(),
    }
}

fn step_by_step(rule: &[(i64, i64)], position: usize) -> BigInt {
    let mut terms: Vec<BigInt> = rule.iter().map(|pair| pair.1.into()).collect();
    for at in 0..position {
        let next = terms[at..]
            .iter()
            .zip(rule)
            .map(|(term, pair)| term * pair.0);
        terms.push(next.sum());
    }
    terms.swap_remove(position)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_kind_of_number_gives_the_term_of_the_steps(
        rule in prop::collection::vec((-6..7i64, -9..10i64), 1..5),
        position in prop_oneof![0..6usize, 0..400usize],
        modulus in prop_oneof![1..50i128, (31..66u32, -1..2i128).prop_map(|(bits, off)| (1 << bits) + off), 1..1i128 << 66],
    ) {
        let (budget, sequence) = (&budget(), sequence(&rule));
        let (wanted, modulus) = (step_by_step(&rule, position), BigInt::from(modulus));
        let position = position as u64;
        prop_assert_eq!(sequence.exact(position, budget).unwrap(), wanted.clone().into());
        prop_assert_eq!(
            sequence.remainder(position, &modulus, budget).unwrap(),
            wanted.mod_floor(&modulus).into()
        );
        let found = sequence.enclosed(position, Precision { bits: 128, budget }).unwrap();
        let fine = Precision { bits: 4000, budget };
        let error = found.real.minus(&Interval::of(&wanted.into(), fine).unwrap(), fine).unwrap();
        prop_assert!(!error.sign().is_ok_and(|sign| sign.is_ne()));
    }
}

#[test]
fn the_millionth_fibonacci_number_is_exact_and_a_later_one_is_refused_early() {
    let fibonacci = sequence(&[(1, 0), (1, 1)]);
    for position in [1_000_000, 1_000_001] {
        let wanted = integer::fibonacci(position, &budget()).unwrap();
        assert!(fibonacci.exact(position, &budget()).unwrap() == wanted.into());
    }
    let little = Budget::new(200_000);
    assert_eq!(
        fibonacci.exact(1_000_000_000, &little),
        Err(ArithmeticError::TooLarge)
    );
}
