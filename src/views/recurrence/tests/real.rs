//! Rules with real functions, e and π.

use super::*;

/// The right values are those of mpmath, at 1,500 digits.
#[test]
fn every_digit_of_a_term_is_right() {
    for (text, n, wanted) in [
        (r"x(n+1) = cos(x(n)), x(0) = 2", 25, "7.39064635612548e-1"),
        (
            r"x(n+1) = r sin(pi x(n)), r = 0.95, x(0) = 0.3",
            300,
            "5.46735539087058e-1",
        ),
        (
            r"N(t+1) = N(t) e^(r(1 - N(t))), N(0) = 0.1, r = 2.9",
            200,
            "1.11515620358226e0",
        ),
        (r"x(n+1) = sqrt(2)^x(n), x(0) = 1", 40, "1.99999972847903e0"),
        (
            r"x(n+1) = x(n)^1.37 - x(n)^x(n)/9, x(0) = 1.1",
            5,
            "4.31377190288072e-1",
        ),
        (
            r"E(n+1) = M + e sin(E(n)), E(0) = 1, e = 0.3, M = 1",
            9,
            "1.28809131312029e0",
        ),
        (
            r"I_n = 1/n - 5I_{n-1}, I_0 = ln(1.2)",
            80,
            "2.06181220582292e-3",
        ),
        (
            r"I_n = e - n I_{n-1}, I_0 = e - 1",
            150,
            "1.78842021617978e-2",
        ),
        (
            r"x(n+1) = x(n)/2 + 1/x(n), x(0) = π",
            4,
            "1.41421407843728e0",
        ),
        (
            r"a(n) = c a(n-1) + sqrt(π), c = ln 2, a(0) = 2^(1/3)",
            7,
            "5.42904844735078e0",
        ),
        (
            r"x_{n+1} = \tan^{-1}(2x_n) + \cos^2 x_n, x_0 = 5",
            6,
            "1.28032817968089e0",
        ),
        (
            r"x(n+1) = arcsin(x(n)/2) + acos(x(n)/3)/2, x(0) = 1",
            6,
            "1.24009513141895e0",
        ),
        (
            r"x(n) = tan(x(n-1)) - cot(x(n-1)) + sec(n) - csc(n), x(0) = 1",
            6,
            "6.17756590225690e0",
        ),
        (
            r"x(n+1) = sinh(x(n))/cosh(n) + tanh(x(n)), x(0) = 1",
            6,
            "1.02107316875919e0",
        ),
        (
            r"x(n+1) = arsinh(x(n)) + acosh(1 + x(n)) - atanh(x(n)/9), x(0) = 1",
            6,
            "3.85583937326705e0",
        ),
        (
            r"x(n+1) = tanh(x(n)/2), x(0) = 1",
            900,
            "1.06825884637248e-271",
        ),
    ] {
        assert_eq!(decimal(&rule(text, n)), wanted, "{text}");
    }
}

#[test]
fn what_has_an_exact_value_keeps_it() {
    for (text, n, wanted) in [
        ("x(n+1) = sin(pi x(n)), x(0) = 1/6", 3, "1/6 1/2 1 0"),
        ("x(n+1) = exp(x(n)), x(0) = 0", 2, "0 1 e"),
        ("x(n+1) = ln(x(n)), x(0) = e", 2, "e 1 0"),
        ("x(n) = x(n-1) + arctan(n-1), x(0) = 0", 2, "0 0 1/4*π"),
        ("x(n+1) = tan(arccos(x(n))), x(0) = 1/2", 1, "1/2 sqrt(3)"),
    ] {
        assert_eq!(terms(&rule(text, n)), wanted, "{text}");
    }
    // Among intervals too, sin(πn) is known to be 0.
    let mixed = rule("x(n) = sin(πn) x(n-1) + 1/4, x(0) = ln 2", 3);
    assert_eq!(decimal(&mixed), "2.50000000000000e-1");
}

#[test]
fn an_orbit_that_leaves_the_domain_is_told_the_step_and_the_cause() {
    for (text, step, cause, last) in [
        (
            "u(n+1) = ln(u(n)), u(0) = 10",
            "for u(4)",
            "positive number",
            "u(3) ≈ −0.181483",
        ),
        (
            "u(n+1) = ln(u(n)), u(0) = 1",
            "for u(2)",
            "positive number",
            "u(1) = 0",
        ),
        (
            "u(n+1) = arcsin(u(n)), u(0) = 0.9",
            "for u(2)",
            "from −1 to 1",
            "u(1) ≈ 1.11977",
        ),
        (
            "u(n+1) = tan(u(n)), u(0) = π/2",
            "for u(1)",
            "a pole",
            "u(0) =",
        ),
        (
            "u(n+1) = (u(n) - 2)^π, u(0) = 3",
            "for u(2)",
            "negative number",
            "u(1) = 1",
        ),
        (
            "u(n+1) = acosh(u(n)), u(0) = 2",
            "for u(3)",
            "at least 1",
            "u(2) ≈ 0.776",
        ),
        (
            "u(n+1) = artanh(u(n)), u(0) = 1",
            "for u(1)",
            "strictly between",
            "u(0) = 1",
        ),
        (
            "u(n+1) = sin(sqrt(u(n) - 2)), u(0) = 3",
            "for u(2)",
            "real number",
            "u(1) ≈ 0.84",
        ),
    ] {
        let (field, message) = refusal(&rule(text, 9));
        assert_eq!(field, "rule");
        assert!(
            [step, cause, last]
                .iter()
                .all(|part| message.contains(part)),
            "{message}"
        );
    }
    let complex = Outcome::of(&*view(&rule("u(n+1) = sqrt(u(n) - 1), u(0) = 5", 6)));
    assert!(complex.notes().concat().contains("u(4) is not real"));
}

#[test]
fn a_start_without_an_exact_form_is_a_named_symbol_in_the_formula_and_reads_back() {
    let scene = rule("a(n) = 2a(n-1), a(0) = ln(1/2)", 3);
    let appendix = Outcome::of(&*view(&scene)).appendix;
    assert_eq!(appendix.solved.unwrap().formula, "a_0*2^n");
    assert_eq!(appendix.notes, ["In the formula, a₀ stands for ln(1/2)."]);
    // The theorems would take the symbol to be positive.
    assert_eq!(appendix.growth, None);
    assert_eq!(decimal(&rule(&appendix.rule.unwrap(), 3)), decimal(&scene));
    assert!(
        refusal(&rule("a(n) = 2a(n-1), a(0) = ln(-2)", 3))
            .1
            .contains("positive number")
    );
}

#[test]
fn huge_arguments_end_the_terms_without_a_panic() {
    for text in [
        "x(n+1) = exp(x(n)), x(0) = 1",
        "x(n+1) = exp(-1/x(n)), x(0) = 0.5",
        "x(n+1) = x(n)^3 + sin(x(n)), x(0) = 2",
        "x(n+1) = cosh(x(n)) + arctan(x(n)), x(0) = 2",
    ] {
        let outcome = Outcome::begin(&*view(&rule(text, 200)));
        assert!(
            outcome.notes().concat().contains("The terms stop before"),
            "{text}"
        );
    }
}

#[test]
fn an_angle_without_brackets_has_the_factors_that_nobody_would_leave_outside() {
    for (typed, meant) in [
        (r"r\sin\pi x_n", "r sin(π x_n)"),
        (r"\sin 2\pi x_n", "sin(2 π x_n)"),
        (r"\sin\frac{\pi}{2} x_n", "sin(π x_n/2)"),
        (r"\cos \pi(x_n + 1/7)", "cos(π (x_n + 1/7))"),
        ("sin 2x_n", "sin(2 x_n)"),
        ("x_n + cos nπ/3", "x_n + cos(n π/3)"),
        ("x_n + cos pi n", "x_n + (-1)^n"),
        ("sin x_n cos x_n", "sin(x_n) cos(x_n)"),
        ("sin x_n/2", "sin(x_n)/2"),
        ("exp 2x_n/9", "exp(2 x_n)/9"),
    ] {
        let last = |right| {
            decimal(&rule(
                &format!("x_{{n+1}} = {right}, x_0 = 0.2, r = 0.7"),
                4,
            ))
        };
        assert_eq!(last(typed), last(meant), "{typed}");
    }
    for (right, inside) in [("cos t x(n)", "cos (t x(n))"), ("ln 2x(n)", "ln (2x(n))")] {
        let (_, message) = refusal(&rule(&format!("x(n+1) = {right}, x(0) = 1"), 3));
        assert!(message.contains(&format!("{inside}, x(0)")), "{message}");
    }
}

#[test]
fn a_turn_by_a_fifth_or_an_eighth_passes_its_zeros() {
    let chebyshev = "x(n+1) = 2cos(π/5) x(n) - x(n-1), x(0) = 0, x(1) = 1";
    assert!(terms(&rule(chebyshev, 11)).ends_with("0 1"));
    let doubling = "x(n+1) = 2x(n)^2 - 1, x(0) = cos(7π/8)";
    assert!(terms(&rule(doubling, 4)).ends_with("0 -1 1"));
    for (formula, wanted) in [
        ("sin(3π/8)", "9.23879532511287e-1"),
        ("cos(-7π/10)", "-5.87785252292473e-1"),
    ] {
        assert_eq!(decimal(&rule(&format!("a(n) = {formula}"), 1)), wanted);
    }
    let sevenths = rule("x(n+1) = x(n) + sin(2πn/7), x(0) = 0", 9);
    let notes = Outcome::begin(&*view(&sevenths)).notes().concat();
    assert!(notes.contains("x(7): it is too near 0 to tell"), "{notes}");
}

#[test]
fn any_root_of_a_negative_term_is_remarked_on() {
    let complex = Outcome::of(&*view(&rule("x(n+1) = x(n)^1.5, x(0) = -2", 3)));
    assert!(complex.notes().concat().contains("x(1) is not real"));
}

#[test]
fn e_and_pi_are_not_merely_assumed_to_be_positive() {
    let assumes = |start: &str| {
        let scene = rule(&format!("a(n) = 2a(n-1), a(0) = {start}"), 3);
        summaries(&scene).contains("taken to be positive")
    };
    assert_eq!(["π + e", "c"].map(assumes), [false, true]);
}

#[test]
fn a_fourth_root_of_a_negative_interval_is_refused() {
    let (_, message) = refusal(&rule("x(n+1) = (cos(x(n)) - 2)^(1/4), x(0) = 1", 2));
    assert!(
        message.contains("a negative number has no real power"),
        "{message}"
    );
}
