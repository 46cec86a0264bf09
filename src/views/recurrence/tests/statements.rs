//! Claims that are no formula for the term: identities, bounds and orders.

use super::*;

const FIBONACCI: &str = "f(n) = f(n-1) + f(n-2), f(0) = 0, f(1) = 1";
const ROOTS: &str = "u(n+1) = sqrt(3u(n) + 10), u(0) = 1";
const HALVES: &str = "T(n) = 2T(floor(n/2)) + n, T(1) = 1";

fn claiming(text: &str, claim: &str) -> Scene {
    rule(text, 5).with("claim", claim)
}

/// Such as "refuted 4".
fn verdict(text: &str, claim: &str) -> String {
    let scene = claiming(text, claim);
    let judged = Outcome::of(&*view(&scene)).appendix.claim;
    let judged =
        judged.unwrap_or_else(|| panic!("{claim}: {:?}", Reading::of(&scene).form.side_errors));
    [judged.verdict.to_owned()]
        .into_iter()
        .chain(judged.at)
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn assert_verdicts(text: &str, claims: &[(&str, &str)]) {
    for (claim, wanted) in claims {
        assert_eq!(verdict(text, claim), *wanted, "{claim}");
    }
}

#[test]
fn identities_among_terms_are_proved_or_refuted() {
    assert_verdicts(
        FIBONACCI,
        &[
            ("f(n+1) f(n-1) - f(n)^2 = (-1)^n", "proved"),
            ("f(n+1) f(n-1) - f(n)^2 = 1", "refuted 1"),
            ("sum(f(k), k, 1, n) = f(n+2) - 1", "proved"),
            ("sum(f(k), k, 1, n) = f(n+2)", "refuted 0"),
            ("sum(f(2k-1), k, 1, n) = f(2n)", "proved"),
            ("sum(f(k)^2, k, 1, n) = f(n) f(n+1)", "proved"),
            ("2f(n-2) + f(n-3)", "proved"),
            ("2f(n-2) + f(n-3) + floor(n/300)", "unrefuted"),
        ],
    );
    let derangements = "D(n) = (n-1)(D(n-1) + D(n-2)), D(1) = 0, D(2) = 1";
    assert_verdicts(
        derangements,
        &[
            ("n D(n-1) + (-1)^n", "proved"),
            ("n D(n-1) + 1", "refuted 3"),
        ],
    );
    assert_says(
        &claiming(FIBONACCI, "sum(f(k), k, 1, n) = f(n+2) - 1"),
        "your-formula",
        &["= f(n + 1) − 1 + f(n)"],
    );
}

#[test]
fn a_claim_may_use_the_other_sequences_of_a_system() {
    let pair = "a_n = 3a_{n-1} + 2b_{n-1}, b_n = a_{n-1} + 2b_{n-1}, a_0 = 1, b_0 = 2";
    assert_verdicts(
        pair,
        &[
            ("2b_n - 3", "proved"),
            ("2b_n - 2", "refuted 0"),
            ("b_n > a_n", "refuted 1"),
        ],
    );
    let lucas = format!("L(n) = L(n-1) + L(n-2), L(0) = 2, L(1) = 1, {FIBONACCI}");
    assert_verdicts(&lucas, &[("f(n-1) + f(n+1)", "proved")]);
}

#[test]
fn an_exception_far_out_stops_a_proof() {
    for late in ["f(150) = 0", "f(900) = 0"] {
        let text = format!("{FIBONACCI}, {late}");
        for claim in [
            "sum(f(k), k, 1, n) = f(n+2) - 1",
            "f(n+1) f(n-1) - f(n)^2 = (-1)^n",
            "f(n) > 0 for n >= 1",
        ] {
            assert_ne!(verdict(&text, claim), "proved", "{late}: {claim}");
        }
    }
    assert_ne!(
        verdict(&format!("{ROOTS}, u(400) = 9"), "u(n) <= 5"),
        "proved"
    );
}

#[test]
fn the_terms_of_a_map_keep_their_bounds_and_their_direction() {
    assert_verdicts(
        ROOTS,
        &[
            ("0 <= u(n) <= 5", "proved"),
            ("u(n) < 5", "proved"),
            ("increasing", "proved"),
            ("1 <= u(n) < u(n+1) < 5", "proved"),
            ("u(n) < 4.9", "refuted 4"),
            ("u(n) > 1", "refuted 0"),
            ("decreasing", "refuted 0"),
        ],
    );
    assert_verdicts(
        "x(n+1) = (x(n) + 2/x(n))/2, x(0) = 1",
        &[
            ("sqrt(2) < x(n+1) < x(n) for n >= 1", "proved"),
            ("decreasing", "refuted 0"),
        ],
    );
    let logistic = |r| format!("x(n+1) = {r}x(n)(1 - x(n)), x(0) = 0.3");
    assert_verdicts(&logistic(3.9), &[("0 < x(n) < 1", "proved")]);
    // The map leaves the stretch from its middle, though this orbit takes its time.
    assert_ne!(verdict(&logistic(4.0000001), "0 < x(n) < 1"), "proved");
    // These fail only after the indices that are tried.
    assert_eq!(
        verdict("x(n+1) = x(n) + 1/(1000x(n)), x(0) = 1", "x(n) < 2"),
        "unrefuted"
    );
    assert_eq!(
        verdict("x(n+1) = 0.999x(n) + 1, x(0) = 0", "x(n) < 999"),
        "unrefuted"
    );
}

#[test]
fn a_bound_is_put_into_the_rule() {
    assert_verdicts(
        FIBONACCI,
        &[
            ("f(n) < 2^n", "proved"),
            ("f(n) >= (3/2)^(n-2) for n >= 1", "proved"),
            ("f(n) < (3/2)^n", "refuted 11"),
            ("f(n) < 1.618^n", "unrefuted"),
        ],
    );
    assert_verdicts(
        HALVES,
        &[
            ("T(n) <= 2n lg n for n >= 2", "proved"),
            ("<= 2n lg n", "refuted 1"),
            ("T(n) <= 20n", "unrefuted"),
            ("T(n) >= n lg n + n", "refuted 3"),
        ],
    );
    assert_says(
        &claiming(HALVES, "<= 2n lg n"),
        "your-formula",
        &["For n ≥ 2 it is proved"],
    );
    // A ceiling may not be left out of an upper bound.
    assert_eq!(
        verdict("T(n) = 2T(ceil(n/2)), T(1) = 1", "T(n) <= n"),
        "refuted 3"
    );
}

#[test]
fn an_order_is_compared_and_shown_by_substitution() {
    assert_verdicts(
        HALVES,
        &[
            ("O(n lg n)", "proved"),
            ("T(n) = O(n^2)", "proved"),
            ("Θ(n log n)", "proved"),
            ("T(n) <= c n lg n", "proved"),
            ("O(n)", "refuted"),
            ("Θ(n^2)", "refuted"),
            ("Ω(n^2)", "refuted"),
        ],
    );
    assert_verdicts(
        "T(n) <= 2T(n/2) + n",
        &[
            ("O(n lg n)", "proved"),
            ("Ω(n)", "unrefuted"),
            ("O(n)", "unrefuted"),
        ],
    );
    assert_says(&claiming(HALVES, "O(n lg n)"), "your-formula", &["dn ≥ n"]);
    assert_says(
        &claiming("T(n) = 4T(n/2) + n", "O(n^2)"),
        "your-formula",
        &["T(m) ≤ dm² − cm"],
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn what_is_proved_holds_of_the_terms(
        text in select(vec![
            "a(n) = #a(n-1) + n, a(0) = 1",
            "a(n) = a(n-1) + #a(n-2), a(0) = 2, a(1) = 1",
            "a(n) = #a(n/2) + n, a(1) = 2",
            "a(n) = a(floor(n/2)) + a(ceil(n/2)) + #, a(1) = 1",
            "a(n) = (#a(n-1) + 2)/(a(n-1) + 4), a(0) = 3",
            "a(n) = (#n - 7)/(n + 1)",
            "a(n) = 5 - a(n-1)/(# + 1), a(0) = 0",
        ]),
        number in 1..5u8,
        relation in select(vec!["<", "<=", ">", ">="]),
        bound in select(vec!["#", "#n", "#n^2", "#*2^n", "n lg n + #n", "a(n+1)", "#n - 3"]),
        factor in 0..6u8,
    ) {
        let text = text.replace('#', &number.to_string());
        let bound = bound.replace('#', &factor.to_string());
        if verdict(&text, &format!("a(n) {relation} {bound} for n >= 2")) == "proved" {
            let holds = format!("{text}, h(n) = (a(n) {relation} {bound}) if n >= 2, h(n) = 1 otherwise");
            let terms = terms(&rule(&holds, 70).with(key::OF, "h"));
            prop_assert!(!terms.contains('0'), "{terms}");
        }
    }
}
