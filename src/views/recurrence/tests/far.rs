//! Terms past the last index that steps reach.

use super::*;
use crate::model::Rule;
use crate::recurrence::RuleTerms;
use crate::solve::far::FarTerm;
use crate::syntax::{self, Source};

const FIBONACCI: &str = "F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1";
const FARTHEST: i64 = 10i64.pow(18);

/// With the routes that gave it.
fn value(scene: &Scene) -> (String, Vec<&'static str>) {
    let outcome = Outcome::of(&*view(scene));
    assert!(!outcome.has_mismatch() && outcome.terms.as_ref().unwrap().values().is_none());
    let routes = outcome.check.routes.iter().map(|route| route.name);
    (exact(outcome.check.value().unwrap()), routes.collect())
}

#[test]
fn each_kind_of_rule_reaches_its_far_term() {
    for (text, n, wanted, routes) in [
        (
            "a(n) = a(n-1) + n^2, a(0) = 0",
            10i64.pow(9),
            "333333333833333333500000000",
            &["squaring", "formula"][..],
        ),
        (
            "a(n) = a(n-1) - a(n-2), a(0) = 1, a(1) = 3",
            FARTHEST,
            "-3",
            &["squaring"],
        ),
        (
            "a(n) = 3a(n-1) - 2a(n-2), a(0) = 5, a(1) = 5",
            FARTHEST,
            "5",
            &["squaring", "formula"],
        ),
        (
            "F(n) = (F(n-1) + F(n-2)) % 998244353, F(0) = 0, F(1) = 1",
            FARTHEST,
            "23849548",
            &["squaring"],
        ),
        (
            "F(n) = mod(F(n-1) + F(n-2), 10^30), F(0) = 0, F(1) = 1",
            FARTHEST,
            "123436395041183788299560546875",
            &["squaring"],
        ),
        (
            "x(n+1) = (1664525x(n) + 1013904223) mod 2^32, x(0) = 1",
            FARTHEST,
            "2281963521",
            &["squaring"],
        ),
        (
            "x(n+1) = (x(n)^2 + 1) mod 1000003, x(0) = 2",
            FARTHEST,
            "159081",
            &["period"],
        ),
        (
            "u(n+1) = u(n)/(1 + u(n)), u(0) = 1",
            10i64.pow(9),
            "1/1000000001",
            &["formula"],
        ),
        (
            "T(n) = 9T(n/3) + n, T(1) = 1",
            3i64.pow(30),
            "63586737412824202325875602477",
            &["recurrence"],
        ),
        (
            "x(n+1) = x(n) + y(n), y(n+1) = y(n) + 2, x(0) = 0, y(0) = 1",
            10i64.pow(9),
            "1000000000000000000",
            &["squaring", "formula"],
        ),
    ] {
        assert_eq!(
            value(&rule(text, n)),
            (wanted.to_owned(), routes.to_vec()),
            "{text}"
        );
    }
}

/// The right values are those of mpmath.
#[test]
fn a_term_that_is_too_long_has_its_leading_digits_and_its_exponent() {
    for (text, n, wanted) in [
        (FIBONACCI, FARTHEST, "2.62897881867922e208987640249978733"),
        (
            "a(n) = -1000a(n-1), a(0) = 7",
            FARTHEST - 1,
            "-7.00000000000000e2999999999999999997",
        ),
        (
            "a(n) = a(n-1)/3, a(0) = 1",
            10i64.pow(12),
            "2.17551812033904e-477121254720",
        ),
        (
            "a(n) = n a(n-1), a(0) = 1",
            FARTHEST,
            "5.59707356731040e17565705518096748181",
        ),
        (
            "C(n+1) = C(n) (4n+2)/(n+2), C(0) = 1",
            1_000_000,
            "5.53034898171597e602050",
        ),
        (
            "H(n) = H(n-1) + 1/n, H(1) = 1",
            10i64.pow(15),
            "3.51159920598122e1",
        ),
        // The large root does not occur, and must not take the digits.
        (
            "a(n) = a(n-1) + a(n-2), a(0) = 1, a(1) = (1 - sqrt(5))/2",
            10i64.pow(9),
            "5.62368862204218e-208987641",
        ),
    ] {
        assert_eq!(decimal(&rule(text, n)), wanted, "{text}");
    }
}

#[test]
fn a_term_out_of_reach_blames_n_and_says_how_far_the_rule_goes() {
    for (text, n, words) in [
        (
            "x(n+1) = 3.7x(n)(1 - x(n)), x(0) = 0.4",
            20_000,
            "at most 10000",
        ),
        (
            "a(n) = (a(n-1)/2 + 1) mod 7, a(0) = 1",
            FARTHEST,
            "at most 10000",
        ),
        (
            "a(n) = a(n-1)/(n - 20000), a(0) = 1",
            30_000,
            "at most 10000",
        ),
        (
            "a(n) = a(n-1) + 1 for n < 20000, a(0) = 1",
            30_000,
            "at most 10000",
        ),
        (FIBONACCI, FARTHEST + 1, "from 0 to 10¹⁸"),
    ] {
        let (field, message) = refusal(&rule(text, n));
        assert!(field == "n" && message.contains(words), "{text}: {message}");
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_way_gives_the_term_that_the_steps_give(
        coefficients in prop::array::uniform3(-3..4i64),
        starts in prop::array::uniform4(-5..6i64),
        forcing in select(vec!["0", "4", "n^2", "n*2^n", "(-1)^n", "n(n+1)/2", "floor(n/2)"]),
        reduction in select(vec!["", " mod 10", " mod 97", " mod 2^40"]),
        n in 20..90i64,
    ) {
        let ([a, b, c], [p, q, r, s]) = (coefficients, starts);
        let text = format!(
            "a(n) = (({a})*a(n-1) + ({b})*a(n-2) + ({c})*a(n-3) + {forcing}){reduction}, \
             a(0) = {p}, a(1) = {q}, a(2) = {r}, a(5) = {s}"
        );
        let (source, budget) = (Source::new(&text), &budget());
        let definition = syntax::rule::parse(&source, &[], budget).unwrap();
        let rule = std::rc::Rc::new(Rule::new(&definition, &source, false, budget).unwrap());
        let wanted = RuleTerms::new(&rule, n).term(n, budget).unwrap();
        let far = FarTerm::of(&rule, n);
        prop_assert!(far.is_some() || forcing.contains("floor"), "{}", text);
        for way in far.iter().flat_map(FarTerm::ways) {
            prop_assert_eq!(way.number.as_exact(), Some(&wanted), "{} by {:?}", text, way.method);
        }
    }
}

#[test]
fn a_rule_without_terms_is_its_own_formula() {
    for (text, wanted) in [
        ("a(n) = (1 + 1/n)^n for n ≥ 1", "2.71828182845769e0"),
        ("a(n) = ln(n)/n for n ≥ 1", "2.76310211159285e-11"),
    ] {
        assert_eq!(decimal(&rule(text, 10i64.pow(12))), wanted, "{text}");
    }
}

#[test]
fn a_formula_does_not_reach_past_the_end_of_its_sequence() {
    for text in [
        "a(n) = a(n-1) (n - 20001)/(n - 20000), a(0) = 1",
        "a(n) = a(n-1) + (n - 20000)/(n - 20000), a(0) = 1",
    ] {
        assert_eq!(refusal(&rule(text, 1_000_000)).0, "n", "{text}");
    }
}
