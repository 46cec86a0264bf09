mod classes;
mod properties;
mod workings;

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Polynomial, Value};
use crate::eval::value_of;
use crate::markup::Math;
use crate::model::tests::rule;
use crate::prove::without_root_sums;
use crate::recurrence::RuleTerms;

pub(super) fn terms(text: &str) -> RuleTerms {
    RuleTerms::new(&rule(text), 0)
}

fn solved(text: &str) -> Result<Solution, Unsolved> {
    solve(&rule(text), &budget()).map(|(solution, _)| solution)
}

/// As plain text without spaces.
pub(super) fn compact(formula: &[Math]) -> String {
    Math::row(formula.to_vec())
        .plain()
        .split_whitespace()
        .collect()
}

fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(
        coefficients
            .iter()
            .map(|&coefficient| Value::integer(coefficient))
            .collect(),
    )
}

#[test]
fn formulas_have_the_form_that_a_textbook_prints() {
    for (text, formula, from) in [
        ("T(n) = 2T(n-1) + 1, T(0) = 0", "2^n - 1", 0),
        (
            "F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1",
            "1/sqrt(5)*((1 + sqrt(5))/2)^n - 1/sqrt(5)*((1 - sqrt(5))/2)^n",
            0,
        ),
        (
            "a(n) = 4a(n-1) - 4a(n-2) + 2^n, a(0) = 0, a(1) = 1",
            "n^2*2^(n - 1)",
            0,
        ),
        ("a(n) = 3a(n-1) for n > 2, a(1) = 7, a(2) = 9", "3^n", 2),
        ("a(n) = a(n-1) + n, a(0) = 0", "n*(n + 1)/2", 0),
        (
            "t(n) = t(n-2) + t(n-3), t(0) = 3, t(1) = 0, t(2) = 2",
            "rootsum(r^n, r, r^3 - r - 1)",
            0,
        ),
        (
            "C(n) = (4n-2)/(n+1) C(n-1), C(0) = 1",
            "1/(n + 1)*binomial(2*n, n)",
            0,
        ),
        (
            "a(n) = (2n-1) a(n-1), a(0) = 1",
            "factorial(2*n)/(2^n*factorial(n))",
            0,
        ),
        ("a(n) = (n-1) a(n-1), a(1) = 1", "factorial(n - 1)", 1),
        ("a(n) = 2^n a(n-1), a(0) = 1", "2^(n*(n + 1)/2)", 0),
        (
            "D(n) = n D(n-1) + (-1)^n, D(0) = 1",
            "factorial(n)*sum((-1)^k/factorial(k), k, 0, n)",
            0,
        ),
        (
            "a(n) = (n^2 + 1) a(n-1), a(0) = 2",
            "2*product(k^2 + 1, k, 1, n)",
            0,
        ),
    ] {
        let solution = solved(text).unwrap();
        assert_eq!(
            (solution.formula.to_text().as_str(), solution.from),
            (formula, from)
        );
    }
}

#[test]
fn generating_functions_are_reduced_and_start_at_the_first_index() {
    let function = |text| {
        solved(text)
            .unwrap()
            .generating_function
            .map(|function| function.to_text())
    };
    assert_eq!(
        function("a(n) = 3a(n-1) - 2a(n-2), a(0) = 1, a(1) = 1").unwrap(),
        "1/(1 - z)"
    );
    assert_eq!(
        function("a(n) = 2a(n-1), a(-1) = 3").unwrap(),
        "3/(z*(1 - 2*z))"
    );
    assert_eq!(
        function("a(n) = (n+1)/n * a(n-1), a(0) = 1").unwrap(),
        "1/(1 - 2*z + z^2)"
    );
    assert_eq!(function("a(n) = n a(n-1), a(0) = 1"), None);
}

#[test]
fn symbols_name_the_case_that_they_exclude() {
    let excluded = |text| {
        solved(text)
            .unwrap()
            .excluded
            .iter()
            .map(|excluded| excluded.to_text())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        excluded("a(n) = p a(n-1) + q a(n-2), a(0) = u, a(1) = v"),
        ["p^2 + 4*q"]
    );
    assert_eq!(excluded("a(n) = p a(n-1) + q, a(0) = u"), ["1 - p"]);
    assert_eq!(
        excluded("a(n) = 2c a(n-1) - c^2 a(n-2), a(0) = 1, a(1) = 0"),
        ["2*c"]
    );
    assert_eq!(
        excluded("a(n) = a(n-1) + a(n-2) + n b^n, a(0) = 0, a(1) = 0"),
        ["b^2 - b - 1"]
    );
}

#[test]
fn rules_that_change_or_are_out_of_reach_get_no_formula() {
    for text in [
        "a(n) = 2a(n-1) for n < 40, a(0) = 1",
        "a(n) = 2a(n-1) if n mod 50 > 0, else 1; a(0) = 1",
        "a(n) = n a(n-1) + a(n-2), a(0) = 1, a(1) = 1",
        "a(n) = a(n-1)^2 + 1, a(0) = 2",
    ] {
        assert!(solved(text).is_err(), "{text}");
    }
}

#[test]
fn a_formula_that_ignores_an_exception_is_shown_to_fail() {
    let rule = rule("a(n) = 2a(n-1), a(50n) = 1, a(0) = 1");
    assert!(solve(&rule, &budget()).is_err());
    let (formula, at) = refuted(&rule, &budget()).unwrap();
    assert_eq!((formula.to_text().as_str(), at), ("2^n", 50));
}

#[test]
fn factors_are_irreducible_even_where_every_prime_splits_them() {
    let degrees = |coefficients: &[i64]| {
        polynomial(coefficients)
            .factors(&budget())
            .unwrap()
            .iter()
            .map(|(factor, times)| (factor.degree(), *times))
            .collect::<Vec<_>>()
    };
    assert_eq!(degrees(&[1, 0, -10, 0, 1]), [(4, 1)]);
    assert_eq!(degrees(&[4, 0, 0, 0, 1]), [(2, 1), (2, 1)]);
    assert_eq!(
        degrees(&[-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        [(1, 1), (1, 1), (2, 1), (2, 1), (2, 1), (4, 1)]
    );
    assert_eq!(degrees(&[0, 1, -4, 4]), [(1, 2), (1, 1)]);
}

#[test]
fn decimals_of_roots_are_certain_or_absent() {
    let decimals = |polynomial: &Polynomial| {
        Some(
            roots::isolated(polynomial, &budget())?
                .iter()
                .map(|disc| disc.decimal().unwrap().plain().replace(' ', ""))
                .collect::<Vec<_>>(),
        )
    };
    let tribonacci = decimals(&polynomial(&[-1, -1, -1, 1])).unwrap();
    assert_eq!(
        tribonacci.concat().replace('\u{2009}', ""),
        "≈1.83929≈−0.419643+0.606291i≈−0.419643−0.606291i"
    );
    assert_eq!(decimals(&polynomial(&[1, -2, 1])), None);
}

pub(super) fn with_starts(right: &str, starts: &[i64], first: i64) -> String {
    starts
        .iter()
        .zip(first..)
        .fold(format!("a(n) = {right}"), |text, (start, index)| {
            format!("{text}, a({index}) = {start}")
        })
}

fn assert_fifty_terms(text: &str) {
    assert_terms(text, 50);
}

fn assert_terms(text: &str, count: i64) {
    let terms = terms(text);
    let solution = solved(text).unwrap_or_else(|_| panic!("{text}"));
    for index in solution.from..solution.from + count {
        let letters = [('n', Value::integer(index))];
        let formula = without_root_sums(&solution.formula, &letters, &budget()).unwrap();
        assert_eq!(
            value_of(&formula, &letters, &budget()).unwrap(),
            terms.term(index, &budget()).unwrap(),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn constant_coefficients_are_solved(
        lags in prop::collection::vec((-3..4i64, -5..6i64), 1..7),
        forcing in select(vec!["0", "1", "n^2", "n*2^n", "(-1)^n + 3", "(1/2)^(n-1)", "floor(n/2)", "fib(n)"]),
        first in -2..12i64,
    ) {
        let right: String = lags
            .iter()
            .zip(1..)
            .map(|((coefficient, _), lag)| format!("({coefficient})*a(n-{lag}) + "))
            .collect();
        assert_fifty_terms(&with_starts(
            &(right + forcing),
            &lags.iter().map(|lag| lag.1).collect::<Vec<_>>(),
            first,
        ));
    }

    #[test]
    fn first_order_rules_are_solved(
        above in prop::collection::vec((1..5i64, -3..4i64), 0..4),
        below in prop::collection::vec((1..5i64, 0..4i64), 0..3),
        forcing in select(vec!["0", "0", "1", "1/n", "(-1)^n"]),
        start in -2..3i64,
    ) {
        let product = |factors: &[(i64, i64)]| {
            factors
                .iter()
                .fold("1".to_owned(), |product, (slope, constant)| {
                    format!("{product}*({slope}n + ({constant}))")
                })
        };
        assert_fifty_terms(&with_starts(
            &format!(
                "({})/({})*a(n-1) + {forcing}",
                product(&above),
                product(&below)
            ),
            &[start],
            0,
        ));
    }
}
