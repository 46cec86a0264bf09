//! The intervals against astro-float, a library that shares no code with them.

use astro_float_num::{BigFloat, Consts, RoundingMode, Sign};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Interval, Precision, Result, integer};

const ORACLE_BITS: usize = 2560;
/// The other modes retry until the last digit is sure, which for an exact result is never.
const MODE: RoundingMode = RoundingMode::None;

type Ours = fn(&Interval, Precision) -> Result<Interval>;
type Theirs = fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat;

/// Each with the numbers that it is tried on.
const FUNCTIONS: [(&str, Ours, Theirs, f64, f64); 13] = [
    ("exp", Interval::exp, BigFloat::exp, -1e6, 1e6),
    ("ln", Interval::ln, BigFloat::ln, 0.0, 1e30),
    ("sin", Interval::sin, BigFloat::sin, -1e30, 1e30),
    ("cos", Interval::cos, BigFloat::cos, -1e30, 1e30),
    ("atan", Interval::atan, BigFloat::atan, -1e30, 1e30),
    ("asin", Interval::asin, BigFloat::asin, -0.999, 0.999),
    ("acos", Interval::acos, BigFloat::acos, -0.999, 0.999),
    ("sinh", Interval::sinh, BigFloat::sinh, -1e3, 1e3),
    ("cosh", Interval::cosh, BigFloat::cosh, -1e3, 1e3),
    ("tanh", Interval::tanh, BigFloat::tanh, -1e2, 1e2),
    ("asinh", Interval::asinh, BigFloat::asinh, -1e30, 1e30),
    ("acosh", Interval::acosh, BigFloat::acosh, 1.001, 1e30),
    ("atanh", Interval::atanh, BigFloat::atanh, -0.999, 0.999),
];

fn exactly(float: &BigFloat) -> Interval {
    let (words, _, sign, exponent, _) = float.as_raw_parts().unwrap();
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let size = BigInt::from(BigUint::from_bytes_le(&bytes));
    Interval {
        middle: if sign == Sign::Neg { -size } else { size },
        radius: BigUint::ZERO,
        exponent: i128::from(exponent) - 8 * bytes.len() as i128,
    }
}

fn holds(interval: &Interval, point: &Interval) -> bool {
    let lowest = interval.exponent.min(point.exponent);
    let [own, other] = [interval, point].map(|number| (number.exponent - lowest) as u64);
    let distance = (&interval.middle << own) - (&point.middle << other);
    *distance.magnitude() <= &interval.radius << own
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The point is the centre of the argument, or one of its ends.
    #[test]
    fn each_function_holds_the_true_value_and_is_narrow(
        digits in any::<i64>().prop_map(|digits| digits / 2),
        exponent in prop_oneof![-66..-58i32, -90..30, -700..-60],
        radius in prop_oneof![Just(0u32), 1..1000u32],
        side in -1..=1i64,
        bits in prop::sample::select(vec![128, 256, 700, 1500]),
    ) {
        let budget = budget();
        let mut constants = Consts::new().unwrap();
        let argument = Interval { middle: digits.into(), radius: radius.into(), exponent: i128::from(exponent) };
        let mut point = BigFloat::from_i64(digits + side * i64::from(radius), ORACLE_BITS);
        point.set_exponent(point.exponent().unwrap() + exponent);
        let size = digits as f64 * f64::from(exponent).exp2();
        for (name, ours, theirs, from, to) in FUNCTIONS {
            if from < size && size < to {
                let found = ours(&argument, Precision { bits, budget: &budget }).unwrap();
                let truth = exactly(&theirs(&point, ORACLE_BITS, MODE, &mut constants));
                prop_assert!(holds(&found, &truth), "{}({}) at {} bits", name, size, bits);
                if radius == 0 && name != "ln" {
                    prop_assert!(found.accuracy() > bits - 24, "{}({}) is wide", name, size);
                }
            }
        }
    }
}

#[test]
fn the_constants_hold_at_rising_and_falling_precision() {
    let (budget, mut constants) = (&budget(), Consts::new().unwrap());
    let pi = exactly(&constants.pi(ORACLE_BITS, MODE));
    let e = exactly(&constants.e(ORACLE_BITS, MODE));
    for bits in [64, 2000, 100, 1024] {
        let precision = Precision { bits, budget };
        for (found, truth) in [(Interval::pi(precision), &pi), (Interval::e(precision), &e)] {
            let found = found.unwrap();
            assert!(holds(&found, truth) && found.accuracy() > bits - 4);
        }
    }
}

#[test]
fn a_logarithm_undoes_an_exponential_far_past_the_range_of_the_library() {
    let budget = &budget();
    for bits in [256, 1000] {
        let precision = Precision { bits, budget };
        for whole in [10i128.pow(18), -(10i128.pow(25)), 70_000] {
            let x = Interval::whole(whole);
            let back = x.exp(precision).unwrap().ln(precision).unwrap();
            assert!(holds(&back, &x) && back.accuracy() > bits - 16, "{whole}");
        }
    }
}

#[test]
fn stirling_s_series_holds_the_factorial() {
    let budget = &budget();
    for top in [10_000, 23_457] {
        let exact = Interval {
            middle: integer::falling(top, 1, top, budget).unwrap().into(),
            ..Interval::default()
        };
        let found = Interval::factorial(top.into(), Precision { bits: 256, budget }).unwrap();
        assert!(holds(&found, &exact) && found.accuracy() > 160);
    }
}

#[test]
fn a_harmonic_number_by_the_series_agrees_with_the_sum() {
    let precision = Precision {
        bits: 256,
        budget: &budget(),
    };
    let mut sum = Interval::default();
    for k in 1..=12_367 {
        let inverse = Interval::whole(k).inverse(precision).unwrap();
        sum = sum.plus(&inverse, precision).unwrap();
    }
    let found = Interval::harmonic(12_367, precision).unwrap();
    assert!(holds(&found, &sum.centre()) && found.accuracy() > 160);
}
