//! What a marker looks for in a working.

use super::*;

fn text_of(working: &Working) -> String {
    let step = |step: &working::Step| {
        let formulas: Vec<String> = step
            .formulas
            .iter()
            .map(|formula| compact(formula))
            .collect();
        format!("{} {}", step.text.plain(), formulas.join(" "))
    };
    working
        .steps
        .iter()
        .map(step)
        .collect::<Vec<_>>()
        .join("\n")
}

fn assert_in_order(text: &str, marks: &[&str]) {
    let mut rest = text;
    for mark in marks {
        let at = rest
            .find(mark)
            .unwrap_or_else(|| panic!("no {mark} in its place in\n{text}"));
        rest = &rest[at + mark.len()..];
    }
}

#[test]
fn each_method_shows_the_steps_that_earn_its_marks() {
    for (text, marks) in [
        (
            "a(n) = 5a(n-1) - 6a(n-2) + 2^n, a(0) = 1, a(1) = 2",
            &[
                "r²−5r+6=0",
                "C₁·3ⁿ+C₂·2ⁿ",
                "resonance",
                "An·2ⁿ",
                "−A=2",
                "a(1)=3C₁+2C₂−4=2",
                "C₁=4,C₂=−3",
                "a(2)=5·2−6·1+2²=8",
            ][..],
        ),
        (
            "a(n) = 2a(n-1) - 2a(n-2), a(0) = 1, a(1) = 3",
            &["r=1+i", "modulus √2", "π/4", "a(1)=C₁+C₂=3"],
        ),
        (
            "a(n) = -a(n-1) + cos(pi n/2), a(0) = 0",
            &["Acos((nπ)/2)+Bsin((nπ)/2)", "A−B=1", "A+B=0"],
        ),
        (
            "a(n) = a(n-1) + 1/(n(n+1)), a(0) = 0",
            &["partial fractions", "1/n−1/(n+1)", "telescopes", "C₁=1"],
        ),
        (
            "C(n) = n + 1 + (2/n) sum(C(k), k, 0, n-1), C(0) = 0",
            &["Subtract", "nC(n)=(n+1)C(n−1)+2n", "h(n)=n+1", "2Hₙ₊₁"],
        ),
        (
            "C(n+1) = sum(C(k) C(n-k), k, 0, n), C(0) = 1",
            &["zA(z)²−A(z)+1=0", "(1−√(1−4z))/(2z)", "binomial series"],
        ),
        (
            "D(n) = (n-1)(D(n-1) + D(n-2)), D(0) = 1, D(1) = 0",
            &["h(n)=n!", "d(n)=−(d(n−1))/n", "C₁=0,C₂=1"],
        ),
        (
            "u_{n+1} = (3u_n + 2)/(u_n + 4), u_0 = 0",
            &["x=1,x=−2", "(uₙ − 1)/(uₙ + 2)", "geometric"],
        ),
    ] {
        assert_in_order(&text_of(&solved(text).unwrap().working), marks);
    }
}

#[test]
fn a_second_method_reaches_the_same_formula() {
    let solution = solved("T(n) = 2T(n-1) + 1, T(0) = 0").unwrap();
    let methods: Vec<&str> = solution
        .alternatives
        .iter()
        .map(|working| working.method)
        .collect();
    assert_eq!(
        methods,
        [
            "by the fixed point",
            "by unrolling",
            "by generating function"
        ]
    );
    for working in &solution.alternatives {
        assert!(
            text_of(working).ends_with("T(n)=2ⁿ−1"),
            "{}",
            working.method
        );
    }
    assert_in_order(
        &text_of(&solution.alternatives[2]),
        &["A(z)=2zA(z)+z/(1−z)", "1/(1−2z)−1/(1−z)"],
    );
}

#[test]
fn without_a_formula_the_reader_is_told_what_was_tried() {
    for (text, tried) in [
        (
            "a(n) = a(n-1) + (n-1)a(n-2), a(0) = a(1) = 1",
            "Petkovšek’s algorithm looked for",
        ),
        (
            "a(n) = 2^n a(n-1) + a(n-2), a(0) = a(1) = 1",
            "needs rational functions",
        ),
        ("a(n) = 3a(n-1)(1 - a(n-1)), a(0) = 1/5", "constant −3/4"),
        (
            "a(n) = a(n-1) + sum(a(k) a(n-2-k), k, 0, n-2), a(0) = 1",
            "quadratic equation",
        ),
    ] {
        let unsolved = solved(text).err().unwrap();
        assert!(
            unsolved.tried[0].plain().contains(tried),
            "{text}: {}",
            unsolved.tried[0].plain()
        );
    }
}
