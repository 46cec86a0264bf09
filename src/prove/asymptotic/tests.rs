use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::eval::value_of;
use crate::markup::value::exact;
use crate::model::tests::rule;

fn formula(text: &str) -> Expr {
    let rule = rule(&format!("a(n) = {text}"));
    rule.equations()[0].case.right.clone()
}

fn written_limits(text: &str) -> Option<String> {
    let written = |limit| match limit {
        Limit::Finite(value) => exact(&value_of(&value, &[], &budget()).unwrap()),
        Limit::Infinite(sign) => format!("{}∞", if sign.is_lt() { "-" } else { "+" }),
    };
    let limits = limits(&formula(text), &budget())?;
    Some(
        limits
            .into_iter()
            .map(written)
            .collect::<Vec<_>>()
            .join(" "),
    )
}

#[test]
fn limits_come_from_the_leading_summands() {
    for (text, wanted) in [
        ("(4n - 1)/(2n + 3)", "2"),
        ("(192/7)(1 - (-3/4)^n)", "192/7"),
        ("(3*2^n + 1)/(n^9 - 2^(n+1))", "-3/2"),
        ("5^n/n!", "0"),
        ("ln(n)^3/sqrt(n)", "0"),
        ("((1 + i)/2)^n + 1", "1"),
        ("60000 - 50000*1.005^n", "-∞"),
        ("(-1)^n n/(n + 1)", "1 -1"),
        ("(-2)^n", "+∞ -∞"),
        ("fib(n + 1)/fib(n)", "1/2 + 1/2*sqrt(5)"),
    ] {
        assert_eq!(written_limits(text).as_deref(), Some(wanted), "{text}");
    }
    for text in ["(1 + 1/n)^n", "c^n", "sin(n)", "((3 + 4i)/5)^n"] {
        assert_eq!(written_limits(text), None, "{text}");
    }
}

#[test]
fn a_sign_holds_only_from_its_last_change_on() {
    let positive_from = |text| holds_from(&formula(text), &Ordering::is_gt, 1, &budget());
    assert_eq!(positive_from("2^n - n^2"), Some(5));
    assert_eq!(positive_from("n! - 3^n"), Some(7));
    assert_eq!(positive_from("(n - 500)^2 - 4"), Some(503));
    assert_eq!(positive_from("(n - 50)^2 - 4"), Some(53));
    assert_eq!(positive_from("1.01^n - n"), Some(652));
    assert_eq!(positive_from("n - 3 lg(n)"), Some(10));
    assert_eq!(positive_from("n - 2^n"), None);
    assert_eq!(positive_from("(-1)^n n"), None);
    assert_eq!(positive_from("n lg(n) - n lg(n/2) - n"), None);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_settled_sign_is_that_of_the_values(parts in prop::collection::vec((
        -40..40i32,
        select(vec!["1", "n", "n^3", "1/n", "sqrt(n)", "lg(n)", "n lg(n)^2", "1/(n + 2)"]),
        select(vec!["1", "1", "(9/8)^n", "(-1)^n", "(-1/2)^n", "(7/8)^n"]),
    ), 1..5)) {
        let summands: Vec<String> = parts.iter().map(|(c, one, two)| format!("({c})*({one})*{two}")).collect();
        let formula = formula(&summands.join(" + "));
        if let Some(Settled { sign, from }) = settled(&formula, &budget()) {
            for n in (from..from + 12).chain([2 * from, 3 * from + 1, 9 * from]) {
                let found = sign_of(&formula, &[('n', Value::integer(n))], &budget());
                prop_assert!(found == Some(sign) || found.is_none() && sign.is_eq(), "at {n}");
            }
        }
    }
}
