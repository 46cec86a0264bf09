//! Rules that take their data from lists.

use super::*;

const ROD: &str = "r(n) = max_{1<=i<=n} (p(i) + r(n-i)), r(0) = 0";

fn value(scene: &Scene) -> String {
    let view = view(scene);
    exact(&Outcome::of(&*view).value(&*view).unwrap())
}

fn readings(text: &str) -> Vec<String> {
    let errors = Reading::of(&rule(text, 4)).view.err().unwrap();
    errors[0].diagnostic.fixes.clone()
}

#[test]
fn a_sequence_with_values_alone_is_data() {
    for prices in [
        "p(1..4) = [1, 5, 8, 9]",
        "p[1..4] = 1, 5, 8, 9",
        "p(1) = 1, p(2) = 5, p(3) = 8, p(4) = 9",
        "p(1..4) = [1, c, c + 3, 9], c = 5",
    ] {
        assert_eq!(terms(&rule(&format!("{ROD}, {prices}"), 4)), "0 1 5 8 10");
    }
    let (field, message) = refusal(&rule(&format!("{ROD}, p(1..3) = [1, 5, 8]"), 4));
    assert!(
        field == "rule" && message.contains("p(4) is not among"),
        "{message}"
    );
    assert!(
        refusal(&rule(&format!("{ROD}, p(1..2) = [1, 5], p(2) = 6"), 2))
            .1
            .contains("two different")
    );
}

#[test]
fn a_list_without_indices_asks_where_it_starts() {
    for list in ["[1, 5, 8, 9]", "1,5,8,9", "(1, 5, 8, 9)"] {
        let offered = readings(&format!("{ROD}, p = {list}"));
        let wanted = ["1..4", "0..3"].map(|range| format!("{ROD}, p({range}) = {list}"));
        assert_eq!(offered, wanted);
    }
    let (_, message) = refusal(&rule(&format!("{ROD}, p = [1, 5, 8, 9]"), 4));
    assert!(
        message.contains("p(1..4)") && message.contains("p(0..3)"),
        "{message}"
    );
}

#[test]
fn words_and_matrices_are_data_too() {
    let distance = r#"D(i,j) = min(D(i-1,j) + 1, D(i,j-1) + 1, D(i-1,j-1) + (x(i) != y(j))),
        D(i,0) = i, D(0,j) = j, x = "kitten", y = "sitting""#;
    let scene = rule(&readings(distance)[0], 6).with(key::K, "7");
    assert_eq!(value(&scene), "3");
    let read_back = Outcome::of(&*view(&scene)).appendix.rule.unwrap();
    assert!(read_back.contains(r#"x(1..6) = "kitten""#), "{read_back}");
    assert_eq!(value(&scene.with("rule", read_back)), "3");

    let cheapest = "P(i,j) = c(i,j) + min(P(i-1,j), P(i,j-1)), P(1,1) = c(1,1),
        P(1,j) = P(1,j-1) + c(1,j), P(i,1) = P(i-1,1) + c(i,1), c = [[1,3,1],[1,5,1]]";
    assert_eq!(
        value(&rule(&readings(cheapest)[0], 2).with(key::K, "3")),
        "6"
    );
}

#[test]
fn no_formula_is_claimed_past_a_list() {
    for text in [
        "a(n) = a(n-1) + c(n), a(0) = 0, c(1..4) = [1, 1, 1, 1]",
        "T(n) = 2T(n/2) + c(n), T(1) = 1, c(2..4) = [1, 1, 1]",
        "a(n) = a(n-1) + 1 if c(n) > 0, else 0; a(0) = 0; c(1..4) = [1, 1, 1, 1]",
    ] {
        let appendix = Outcome::of(&*view(&rule(text, 4))).appendix;
        assert!(
            appendix.solved.is_none() && appendix.growth.is_none(),
            "{text}"
        );
    }
}

#[test]
fn the_best_choices_are_traced_back() {
    let rod = rule(&format!("{ROD}, p(1..4) = [1, 5, 8, 9]"), 4);
    assert_says(&rod, "answer", &["The best choices take p(2), p(2)."]);
    assert_says(
        &rod,
        "the-best-choices",
        &["max(1 + 8, 5 + 5, 8 + 1, 9 + 0) = 10", "p(2) + r(2), i = 2"],
    );

    let common = r#"c(i,j) = 0 if i = 0 or j = 0; c(i,j) = c(i-1,j-1) + 1 if x(i) = y(j);
        c(i,j) = max(c(i-1,j), c(i,j-1)) otherwise; x(1..7) = "ABCBDAB", y(1..6) = "BDCABA""#;
    assert_says(
        &rule(common, 7).with(key::K, "6"),
        "answer",
        &["spell “BCBA”"],
    );

    let knapsack =
        "K(i,j) = max(K(i-1,j), v(i) + K(i-1,j-w(i))) if w(i) <= j, K(i,j) = K(i-1,j) otherwise,
        K(0,j) = 0, w(1..4) = [2, 3, 4, 5], v(1..4) = [3, 5, 6, 9]";
    let knapsack = rule(knapsack, 4).with(key::K, "9");
    assert_says(&knapsack, "answer", &["take v(4), v(3)."]);
    assert_eq!(view(&knapsack).spreadsheet().unwrap().rows.len(), 5);
}

#[test]
fn a_table_of_intervals_is_cut_to_its_lists() {
    let chain = "m(i,j) = min_{i<=k<j} (m(i,k) + m(k+1,j) + p(i-1)p(k)p(j)) for i < j, m(i,i) = 0,
        p(0..4) = [5, 4, 6, 2, 7]";
    let chain = rule(chain, 1).with(key::K, "4");
    assert_says(
        &chain,
        "the-best-choices",
        &["m(1, 3) + m(4, 4) + p(0)p(3)p(4), k = 3"],
    );
    let sheet = view(&chain).spreadsheet().unwrap();
    assert!(sheet.rows.len() == 4 && sheet.rows.iter().flatten().all(Option::is_some));
}

#[test]
fn a_list_may_share_its_letter_with_an_index() {
    for (value, weight) in [("v(i)", "w(i)"), ("v_i", "w_i"), ("v[i]", "w[i]")] {
        let text = format!(
            "K(i,w) = max(K(i-1,w), {value} + K(i-1,w-{weight})) if {weight} <= w, \
             K(i,w) = K(i-1,w) otherwise, K(0,w) = 0, w(1..4) = [2,3,4,5], v(1..4) = [3,5,6,9]"
        );
        assert_eq!(self::value(&rule(&text, 4).with("k", "9")), "15");
    }
    // A function's parameter still hides the sequence of its name.
    let map = "x(n+1) = f(x(n)), f(x) = 2x(1 - x), x(0) = 1/4";
    assert_eq!(terms(&rule(map, 1)), "1/4 3/8");
}

#[test]
fn the_usual_column_is_the_end_of_its_word() {
    let common = "c[i,j] = 0 if i = 0 or j = 0; c[i,j] = c[i-1,j-1] + 1 if x[i] = y[j]; \
                  c[i,j] = max(c[i-1,j], c[i,j-1]) otherwise; x(1..6) = \"BACDBA\"; y(1..5) = \"ADBCA\"";
    assert_says(&rule(common, 6), "answer", &["to c(6, 5) spell “ADBA”"]);
}
