use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

pub(crate) fn budget() -> Budget {
    Budget::new(20_000 * MILLION)
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2020),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Crowds the edges where a number changes its form in memory.
fn whole() -> impl Strategy<Value = BigInt> {
    let edge = (
        prop::sample::select(vec![31u32, 63, 64, 126, 127, 128, 200]),
        -2..=2,
        any::<bool>(),
    )
        .prop_map(|(bits, offset, negative)| {
            ((BigInt::from(1) << bits) + offset) * if negative { -1 } else { 1 }
        });
    prop_oneof![3 => (-9..=9).prop_map(BigInt::from), 1 => any::<i128>().prop_map(BigInt::from), 2 => edge]
}

fn rational() -> impl Strategy<Value = Value> {
    (whole(), whole()).prop_map(|(above, below)| {
        Value::from(above.clone())
            .over(&below.into(), &budget())
            .unwrap_or(above.into())
    })
}

fn root(number: i64) -> Value {
    Value::integer(number).sqrt(&budget()).unwrap()
}

fn combination(atoms: Vec<Value>) -> impl Strategy<Value = Value> {
    let term = (
        rational(),
        prop::collection::vec(prop::sample::select(atoms), 0..3),
    );
    prop::collection::vec(term, 0..4).prop_map(|terms| {
        let budget = budget();
        Sum::of(
            terms
                .iter()
                .map(|(number, atoms)| Value::product(atoms.iter().chain([number]), &budget)),
            &budget,
        )
        .unwrap()
    })
}

fn roots() -> Vec<Value> {
    let nested = Value::ONE
        .plus(&root(-16).negated(), &budget())
        .unwrap()
        .sqrt(&budget())
        .unwrap();
    vec![root(-1), root(2), root(15), nested]
}

pub(crate) fn any_value() -> impl Strategy<Value = Value> {
    let symbols = [
        Symbol::new('x', &[]),
        Symbol::new('λ', &[]),
        Symbol::new('a', &[10]),
        Symbol::new('a', &[3, 0]),
    ]
    .map(Value::symbol);
    let inverse = symbols[1].inverse(&budget()).unwrap();
    prop_oneof![
        rational(),
        combination([roots(), symbols.to_vec(), vec![inverse]].concat())
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn ring_laws_hold(a in any_value(), b in any_value(), c in any_value()) {
        let budget = budget();
        let plus = |x: &Value, y: &Value| x.plus(y, &budget).unwrap();
        let times = |x: &Value, y: &Value| x.times(y, &budget).unwrap();
        prop_assert_eq!(plus(&a, &b), plus(&b, &a));
        prop_assert_eq!(times(&a, &b), times(&b, &a));
        prop_assert_eq!(plus(&plus(&a, &b), &c), plus(&a, &plus(&b, &c)));
        prop_assert_eq!(times(&times(&a, &b), &c), times(&a, &times(&b, &c)));
        prop_assert_eq!(
            times(&a, &plus(&b, &c)),
            plus(&times(&a, &b), &times(&a, &c))
        );
        prop_assert_eq!(plus(&a, &a.negated()), Value::ZERO);
        prop_assert_eq!(
            Sum::of([&a, &b, &c].map(|x| Ok(x.clone())), &budget).unwrap(),
            plus(&a, &plus(&b, &c))
        );
    }

    #[test]
    fn numbers_have_inverses(a in combination(roots())) {
        prop_assume!(!a.is_zero());
        prop_assert_eq!(a.over(&a, &budget()).unwrap(), Value::ONE);
    }

    #[test]
    fn fractions_match_cross_multiplication(
        a in whole(),
        b in whole(),
        c in whole(),
        d in whole(),
    ) {
        prop_assume!(b != BigInt::ZERO && d != BigInt::ZERO);
        let budget = budget();
        let fraction =
            |above: BigInt, below: BigInt| Value::from(above).over(&below.into(), &budget).unwrap();
        let (left, right) = (
            fraction(a.clone(), b.clone()),
            fraction(c.clone(), d.clone()),
        );
        prop_assert_eq!(
            left.plus(&right, &budget).unwrap(),
            fraction(&a * &d + &c * &b, &b * &d)
        );
        prop_assert_eq!(left.times(&right, &budget).unwrap(), fraction(a * c, b * d));
    }

    #[test]
    fn gcd_matches_the_library(
        digits in prop::array::uniform3(prop::collection::vec(any::<u32>(), 0..12)),
    ) {
        let [a, b, common] = digits.map(BigUint::new);
        let (a, b) = (a * &common, b * &common);
        prop_assert_eq!(integer::gcd(&a, &b), a.gcd(&b));
    }

    #[test]
    fn roots_of_squares_are_flat_and_principal(
        a in -9i64..9,
        b in -9i64..9,
        c in -3i64..3,
        p in prop::sample::select(vec![-3, -1, 2, 5]),
    ) {
        let budget = budget();
        let parts = [(a, Value::ONE), (b, root(p)), (c, root(7))];
        let number = Sum::of(
            parts.map(|(factor, root)| root.times(&Value::integer(factor), &budget)),
            &budget,
        )
        .unwrap();
        let found = number
            .times(&number, &budget)
            .unwrap()
            .sqrt(&budget)
            .unwrap();
        let principal = if number.is_principal() == Some(false) {
            number.negated()
        } else {
            number
        };
        prop_assert_eq!(found, principal);
    }
}

#[test]
fn roots_simplify() {
    let budget = budget();
    assert_eq!(
        Value::product(&[root(2), root(3), root(6)], &budget),
        Ok(Value::integer(6))
    );
    assert_eq!(root(-2).times(&root(-8), &budget), Ok(Value::integer(-4)));
    assert_eq!(root(0), Value::ZERO);
}

#[test]
fn impossible_divisions_say_why() {
    let budget = budget();
    let x = Value::symbol(Symbol::new('x', &[]));
    assert_eq!(
        Value::ZERO.inverse(&budget),
        Err(ArithmeticError::DivisionByZero)
    );
    assert_eq!(
        x.plus(&Value::ONE, &budget).unwrap().inverse(&budget),
        Err(ArithmeticError::DivisionBySum)
    );
    assert_eq!(x.sqrt(&budget), Err(ArithmeticError::RootOfSymbol));
}

#[test]
fn huge_powers_are_refused_before_any_work() {
    let budget = budget();
    assert_eq!(
        Value::integer(9).power(&387_420_489.into(), &budget),
        Err(ArithmeticError::TooLarge)
    );
    assert_eq!(budget.spent_share(), 0.0);
    assert_eq!(
        Value::integer(-1).power(&(BigInt::from(10).pow(40) + 1), &budget),
        Ok(Value::integer(-1))
    );
}

#[test]
fn functions_of_whole_numbers() {
    let budget = budget();
    assert_eq!(
        integer::binomial(100, 50, &budget).unwrap().to_string(),
        "100891344545564193334812497256"
    );
    assert_eq!(
        integer::fibonacci(100, &budget).unwrap().to_string(),
        "354224848179261915075"
    );
    assert_eq!(integer::divisor_sum(360, &budget), Ok(1170u32.into()));
    assert_eq!(integer::divisor_sum(1, &budget), Ok(1u32.into()));
}

fn laurent_polynomial() -> impl Strategy<Value = Value> {
    let term = (whole(), 1..5i64, prop::array::uniform3(-2..4i32));
    prop::collection::vec(term, 1..25).prop_map(|terms| {
        let values = terms.into_iter().map(|(above, below, exponents)| {
            let powers = ['λ', 'x', 'y']
                .map(|letter| Symbol::new(letter, &[]))
                .into_iter()
                .zip(exponents);
            Value::monomial(Monomial::new(
                powers.filter(|power| power.1 != 0),
                Vec::new(),
            ))
            .times(&above.into(), &budget())?
            .over(&Value::integer(below), &budget())
        });
        Sum::of(values, &budget()).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn millers_recurrence_equals_squaring(
        base in any_value(),
        laurent in laurent_polynomial(),
        exponent in 2..7usize,
    ) {
        let few_terms = Value::from_sorted(laurent.terms().iter().take(4).cloned().collect());
        for base in [base, few_terms] {
            prop_assume!(base.terms().len() <= 6);
            prop_assert_eq!(
                base.to_the(exponent, &budget()),
                power::by_squaring(&base, exponent, &budget())
            );
        }
    }

    #[test]
    fn the_dense_product_equals_that_of_all_pairs(
        left in laurent_polynomial(),
        right in laurent_polynomial(),
    ) {
        prop_assume!(!left.is_zero() && !right.is_zero());
        let (left, right) = (left.terms(), right.terms());
        for [one, other] in [[&*left, &*right], [&*left, &*left]] {
            prop_assert_eq!(
                dense::DenseProduct::new([one, other])
                    .unwrap()
                    .value(&budget()),
                polynomial::multiply_pairs(one, other, &budget())
            );
        }
    }
}

#[test]
fn a_power_just_past_the_limits_is_refused_after_little_work() {
    let symbols = ['t', 'x', 'y', 'z'].map(|letter| Ok(Value::symbol(Symbol::new(letter, &[]))));
    let sum = Sum::of(symbols, &budget()).unwrap();
    let allowance = Budget::new(1500 * MILLION);
    assert_eq!(sum.to_the(90, &allowance), Err(ArithmeticError::TooLarge));
    assert!(allowance.spent() < 300 * MILLION, "{}", allowance.spent());
    assert_eq!(sum.to_the(70, &allowance).unwrap().terms().len(), 62_196);
}
