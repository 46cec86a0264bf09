//! The first term past a value, a second start, and the calculator.

use super::*;

#[test]
fn the_first_term_past_a_value_is_found_beyond_n_and_on_either_side() {
    let first = |text, passes| {
        let scene = rule(text, 3).with(key::PASSES, passes);
        Outcome::of(&*view(&scene)).appendix.first_passage
    };
    let doubling = "u(n+1) = 2u(n), u(0) = 1";
    for (text, passes, wanted) in [
        (doubling, "1024", Some("11")),
        (doubling, ">= 1024", Some("10")),
        (doubling, "≤ 1", Some("0")),
        ("u(n+1) = 0.8u(n), u(0) = 100", "1", Some("21")),
        ("H(n) = H(n-1) + 1/n, H(1) = 1", "10", Some("12367")),
        ("x(n+1) = sin(x(n)), x(0) = 1", "0.1", Some("295")),
        ("a(n) = a(n-1) + π, a(0) = 0", "≥ 3π", Some("3")),
        (
            "x(n+1) = x(n) + y(n), y(n+1) = 2y(n), x(0) = 0, y(0) = 1",
            "1000",
            Some("10"),
        ),
        // Floats would reach 2 after 54 steps.
        ("u(n+1) = u(n)/2 + 1, u(0) = 0", "≥ 2", None),
    ] {
        assert_eq!(first(text, passes).as_deref(), wanted, "{text} {passes}");
    }
    assert_eq!(
        summaries(&rule(doubling, 3).with(key::PASSES, "100")),
        "u(n) > 100 first holds at n = 7, where u(7) = 128. Before that, u(6) = 64."
    );
}

#[test]
fn a_second_start_parts_from_the_first_only_in_chaos() {
    let said = |r: &str| {
        let text = format!("x(n+1) = {r}x(n)(1 - x(n)), x(0) = 0.2");
        summaries(&rule(&text, 40).with(key::SECOND, "0.200001"))
    };
    assert!(said("4").contains(
        "At n = 17, the orbit from x(0) = 0.200001 first strays from the terms by more than 0.1."
    ));
    assert!(said("2.5").contains("Up to n = 40, the orbit from x(0) = 0.200001 stays within 0.1"));
}

#[test]
fn a_calculator_rounds_each_operation_to_its_digits() {
    let rows = |text, n, digits| {
        table_rows(
            &rule(text, n).with(key::CALCULATOR, digits),
            "calculator-difference",
        )
    };
    // The classic table, in six digits.
    let integrals = rows("I_n = 1 - n I_{n-1}, I_1 = 1/e", 9, "6");
    assert_eq!(integrals[0], "1 | ≈0.367879 | 0.367879 | ≈−4.4 × 10⁻⁷");
    assert_eq!(integrals[8], "9 | ≈0.0916123 | −0.06848 | ≈−0.16");
    // A third times 3 is not 1, and a half goes away from 0.
    assert_eq!(
        rows("a(n) = a(n-1)/3*3, a(0) = 1", 1, "4")[1],
        "1 | 1 | 0.9999 | −0.0001"
    );
    assert_eq!(
        rows("a(n) = a(n-1)/2, a(0) = -2.469", 1, "4")[1],
        "1 | −1.2345 | −1.235 | −0.0005"
    );
    assert_eq!(
        rows("a(n) = sqrt(a(n-1)), a(0) = 2", 1, "4")[1],
        "1 | ≈1.41421 | 1.414 | ≈−0.00021"
    );
}

#[test]
fn a_faulty_experiment_is_blamed_and_leaves_the_scene_standing() {
    let hanoi = "T(n) = 2T(n-1) + 1, T(0) = 0";
    for (text, field, typed, words) in [
        (hanoi, key::PASSES, "> i", "real number"),
        (hanoi, key::PASSES, ">", ""),
        (hanoi, key::SECOND, "y", "without symbols"),
        (hanoi, key::CALCULATOR, "2", "from 4 to 30"),
        ("a(n) = n^2", key::SECOND, "1", "no starting value"),
        (
            "a(n) = q a(n-1), a(0) = 1",
            key::PASSES,
            "5",
            "a number for each letter",
        ),
    ] {
        let Reading { form, view } = Reading::of(&rule(text, 5).with(field, typed));
        let error = &form.side_errors[0];
        assert!(view.is_ok() && error.field == field);
        assert!(
            error.diagnostic.cause.contains(words),
            "{}",
            error.diagnostic.cause
        );
    }
}
