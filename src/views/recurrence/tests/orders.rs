//! The workings of an order of growth.

use super::*;

fn verdict(text: &str, claim: &str) -> String {
    text_of(&rule(text, 8).with("claim", claim), "your-formula")
}

#[test]
fn a_constant_in_the_index_is_not_dropped_in_silence() {
    let shifted = "T(n) = 2T(floor(n/2) + 17) + n";
    for section in ["working", "level-by-level"] {
        assert_says(&rule(shifted, 8), section, &["so it is left out"]);
        assert!(
            !text_of(&rule("T(n) = 2T(floor(n/2)) + n", 8), section).contains("so it is left out")
        );
    }
    assert!(verdict(shifted, "O(n lg n)").contains("d(n − 34) ≥ n"));
}

#[test]
fn a_guess_that_fails_is_shown_to_fail() {
    let text = verdict("T(n) = 9T(n/3) + 4n, T(1) = 2", "O(n^2)");
    assert!(
        text.contains("fails") && text.contains("= dn² + 4n"),
        "{text}"
    );
}

#[test]
fn a_free_constant_proves_nothing_of_a_range() {
    let merging = "T(n) = 2T(floor(n/2)) + n, T(1) = 1";
    assert!(verdict(merging, "T(n) <= c n lg n").contains("Proved:"));
    assert!(verdict(merging, "T(n) <= c n lg n for n >= 1").contains("Proved only for large n"));
}

#[test]
fn a_letter_for_the_calls_gives_three_cases() {
    let cases = ["Θ(n²)", "a < 25", "Θ(n² log n)", "a = 25", "a > 25"];
    assert_says(&rule("T(n) = aT(n/5) + Θ(n^2)", 25), "answer", &cases);
    // Here the middle case would have a second logarithm.
    assert!(!text_of(&rule("T(n) = aT(n/2) + Θ(n lg n)", 8), "answer").contains("a > 2"));
}

#[test]
fn a_cost_of_several_parts_is_unrolled() {
    let scene = rule("x(n) = 3x(n/4) + 5n - 2, x(1) = 6", 16);
    assert_says(
        &scene,
        "exact-formula",
        &["Put the rule into itself", "sum the geometric series"],
    );
}

#[test]
fn a_growing_cost_is_bounded_on_both_sides() {
    let skipping = rule("T(n) = T(n-2) + lg n", 6);
    assert_says(
        &skipping,
        "working",
        &["From above", "From below", "Θ(n log n)"],
    );
    let bounded = text_of(&rule("T(n) <= T(n-2) + lg n", 6), "working");
    assert!(bounded.contains("From above") && !bounded.contains("From below"));
    // Here the last summands are the least, and that argument would be wrong.
    let falling = rule("T(n) = T(n-1) + 1/sqrt(n), T(1) = 0", 6);
    assert!(!text_of(&falling, "order-of-growth").contains("From above"));
}

#[test]
fn reasons_are_given_only_where_they_hold() {
    let limit = |text: &str| text_of(&rule(text, 4), "limit");
    assert!(!limit("a(n) = 1/(1 + 2^(-n))").contains("its base"));
    assert!(limit("a(n) = 1 + (2/3)^n").contains("its base is below 1"));
    // Each level has the power n, and yet all of them cost no more than the leaves.
    let converging = rule("T(n) = 2T(n/2) + n/log(n)^2, T(1) = 10", 4);
    assert_says(&converging, "working", &["the number of its leaves"]);
    let hanoi = rule("T(n) = 2T(n-1) + 1, T(0) = 0", 4).with("claim", "Ω(2^n)");
    assert_says(&hanoi, "your-formula", &["where the terms are positive"]);
    let quicksort = rule("C(n) = n + 1 + (2/n) sum(C(k), k, 0, n-1), C(0) = 0", 4);
    assert_says(
        &quicksort.with("claim", "Θ(n log n)"),
        "your-formula",
        &["Hₙ = Θ("],
    );
}

#[test]
fn an_inequality_does_not_speak_for_its_equation() {
    assert_says(
        &rule("T(n) <= 2T(n-1) + 1, T(0) = 1", 4),
        "roots",
        &["Suppose"],
    );
    assert!(!text_of(&rule("T(n) = 2T(n-1) + 1, T(0) = 1", 4), "roots").contains("Suppose"));
}

#[test]
fn the_largest_count_that_keeps_to_a_bound_is_found() {
    let beating =
        |divisor: i64| verdict(&format!("T(n) = aT(n/{divisor}) + Θ(n^2)"), "O(n^(lg 7))");
    assert!(beating(4).contains("up to a = 49, and the order is strictly lower up to a = 48"));
    assert!(beating(5).contains("up to a = 91, and the order is strictly lower up to a = 91"));
    assert!(verdict("T(n) = aT(n/4) + Θ(n^2)", "O(n)").contains("Not checked"));
}

#[test]
fn a_letter_in_the_exponent_is_taken_to_be_positive() {
    assert_says(&rule("T(n) = T(n-1) + n^c", 4), "answer", &["Θ(n^(c+1))"]);
    assert!(!text_of(&rule("T(n) = T(n-1) + n^(-c)", 4), "answer").contains('Θ'));
}

#[test]
fn a_formula_for_halves_is_proved_by_parity() {
    let halving = "C(n) = C(floor(n/2)) + C(ceil(n/2)) + 3, C(1) = 2";
    let proof = verdict(halving, "5n - 3");
    assert!(
        proof.contains("Proved for all n ≥ 1") && proof.contains("n = 2m + 1"),
        "{proof}"
    );
    // Both agree with more terms than are compared.
    let late = "C(n) = C(floor(n/2)) + C(ceil(n/2)) + 3 + floor(n/1000), C(1) = 2";
    assert!(!verdict(late, "5n - 3").contains("Proved"));
    assert!(!verdict(&format!("{halving}, C(999) = 0"), "5n - 3").contains("Proved for"));
}
