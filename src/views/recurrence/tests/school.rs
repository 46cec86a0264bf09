//! Sums and periods, worked as a school does.

use super::*;

fn sum(text: &str, n: i64) -> Scene {
    rule(&format!("{text}, S(n) = u(1) + ... + u(n)"), n).with("of", "S")
}

#[test]
fn arithmetic_and_geometric_sums_use_their_formulas() {
    let arithmetic = sum("u(n+1) = u(n) + 4, u(1) = 7", 30);
    assert_says(
        &arithmetic,
        "working",
        &["the difference 4", "(u(1) + u(n))", "n(2n + 5)"],
    );
    let geometric = sum("u(n+1) = -3/4 u(n), u(1) = 48", 10);
    assert_says(
        &geometric,
        "working",
        &["r = −3/4", "(1 − rⁿ)/(1 − r)", "sum to infinity", "192/7"],
    );
    for ratio in ["2", "-2", "-1", "i"] {
        let diverging = text_of(
            &sum(&format!("u(n+1) = {ratio}*u(n), u(1) = 3"), 10),
            "working",
        );
        assert!(
            diverging.contains("geometric") && !diverging.contains("infinity"),
            "{diverging}"
        );
    }
}

#[test]
fn two_summands_do_not_make_a_progression() {
    for text in ["u(n) = n^2", "u(n+1) = 2u(n) + 1, u(1) = 1"] {
        let working = text_of(&sum(text, 5), "working");
        assert!(!working.contains("The summands are"), "{working}");
    }
}

#[test]
fn a_periodic_sequence_has_a_case_for_each_remainder() {
    let lyness = rule("a(n) = (1 + a(n-1))/a(n-2), a(1) = 2, a(2) = 3", 100);
    assert_says(&lyness, "answer", &["a(5m) = 1", "a(5m + 2) = 3"]);
    // The start comes back, but the rule has changed by then.
    let changing = rule("a(n) = a(n-1)^2 - n, a(0) = 1", 6);
    assert!(!text_of(&changing, "answer").contains("m + 1"));
    let summed = sum("u(n+1) = 1/(1 - u(n)), u(1) = 3", 100);
    assert_says(
        &summed,
        "answer",
        &["S(3m) = (19m)/6", "S(3m + 2) = (19m + 15)/6"],
    );
    assert_says(&summed, "working", &["100 = 33·3 + 1", "215/2"]);
}
