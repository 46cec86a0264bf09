//! Limits, fixed points with letters or in the plane, and what stated terms fix.

use super::*;

#[test]
fn a_formula_has_its_limit_and_its_direction() {
    let quotient = rule("a_n = (4n - 1)/(2n + 3)", 4);
    assert_says(&quotient, "answer", &["aₙ rises to the limit 2."]);
    assert_says(
        &quotient,
        "limit",
        &["= 14/((2n + 3)(2n + 5)) > 0", "−1/3 ≤ aₙ < 2"],
    );
    let series = rule("u_{n+1} = -3/4 u_n, u_1 = 48, S_n = u_1 + … + u_n", 4);
    assert_says(
        &series,
        "answer",
        &["48(−3/4)ⁿ⁻¹", "Sₙ tends to the limit 192/7"],
    );
    assert_says(
        &rule("u_{n+1} = 0,85u_n + 90, u_0 = 1200", 4),
        "answer",
        &["0.85ⁿ", "falls to the limit 600"],
    );
    // It rises first, so it only tends to its limit.
    let hump = rule("a(n) = n^2/2^n", 4);
    assert_says(&hump, "answer", &["a(n) tends to the limit 0"]);
    assert_says(&hump, "limit", &["for n ≥ 3"]);
}

#[test]
fn no_limit_is_told_where_there_is_none() {
    for (text, wanted) in [
        ("a(n) = (-1)^n n/(n + 1)", "There is no limit"),
        ("a(n) = 1.01a(n-1) - 1, a(0) = 99", "−∞"),
    ] {
        assert_says(&rule(text, 4), "limit", &[wanted]);
        assert!(!text_of(&rule(text, 4), "answer").contains("limit"));
    }
    for text in [
        "a(n) = a(n-1)/2 + c, a(0) = 1",
        "H(n) = H(n-1) + 1/n, H(0) = 0",
        "a(n) = 1/(n - 7)",
    ] {
        assert_eq!(text_of(&rule(text, 4), "limit"), "", "{text}");
    }
}

#[test]
fn a_monotone_orbit_has_the_proof_of_a_textbook() {
    let roots = rule("u_{n+1} = sqrt(3u_n + 10), u_0 = 1", 4);
    assert_says(&roots, "why-it-converges", &["1 ≤ uₙ < 5", "L = 5"]);
    assert_says(
        &roots,
        "finding-the-fixed-points",
        &["(x − 5)(x + 2) = 0", "f′(5) = 3/10"],
    );
    assert_eq!(
        text_of(
            &rule("x(n+1) = 2.8x(n)(1 - x(n)), x(0) = 0.1", 9),
            "why-it-converges"
        ),
        ""
    );
    let with_derived = rule(
        "u_{n+1} = (5u_n + 4)/(u_n + 2), u_0 = 3, v_n = (u_n - 4)/(u_n + 1)",
        4,
    );
    assert_says(
        &with_derived,
        "answer",
        &["tend to the attracting fixed point 4"],
    );
}

#[test]
fn higher_derivatives_decide_where_the_slope_is_one() {
    for (map, wanted) in [
        ("x - x^3", "0 attracts, though slowly"),
        ("x + x^3", "0 repels, though slowly"),
        ("x + x^2", "0 attracts from below"),
        ("-x + x^2", "0 attracts, though slowly"),
        ("-x - x^3", "0 repels, though slowly"),
        ("x + x^5", "the slope has the size 1"),
    ] {
        assert_says(
            &rule(&format!("x ↦ {map}, x_0 = 1/9"), 3),
            "answer",
            &[wanted],
        );
    }
}

#[test]
fn fixed_points_with_a_letter_have_their_ranges() {
    for (map, wanted) in [
        (
            "r x(1 - x)",
            &[
                "0 attracts for −1 < r < 1",
                "(r − 1)/r attracts for 1 < r < 3",
                "3 < r < 1 + √6",
            ][..],
        ),
        (
            "x^2 + c",
            &[
                "for −3/4 < c < 1/4",
                "for no range of c",
                "for −5/4 < c < −3/4",
            ],
        ),
        ("r x - x^3", &["√(r − 1) attracts for 1 < r < 2"]),
        (
            "x exp(r(1 - x/K))",
            &["0 attracts for r < 0", "K attracts for 0 < r < 2"],
        ),
        ("R x/(1 + x/M)", &["for R < −1 and for R > 1"]),
    ] {
        let text = format!(
            "x_{{n+1}} = {}, x_0 = 1/2",
            map.replace("exp", "E")
                .replace('x', "x_n")
                .replace('E', "exp")
        );
        assert_says(&rule(&text, 0), "answer", wanted);
    }
    assert_says(
        &rule("x_{n+1} = r x_n (1 - x_n), x_0 = 0.4, r = 2.8", 9),
        "any-constant",
        &["for 1 < r < 3"],
    );
}

#[test]
fn a_map_without_a_start_is_offered_one() {
    for text in [
        "x(n+1) = x(n)^2 - 1.2",
        "x(n+1) = x(n) y(n), y(n+1) = x(n) - y(n)",
    ] {
        assert_eq!(refusal(&rule(text, 4)).0, "start");
        let offer = Reading::of(&rule(text, 4)).form.offer.unwrap();
        assert!(text_of(&offer.scene, "answer").contains("fixed point"));
    }
}

#[test]
fn fixed_points_of_the_plane_are_classed_by_their_jacobian() {
    let plane = |x: &str, y: &str| {
        rule(
            &format!("x_{{n+1}} = {x}, y_{{n+1}} = {y}, x_0 = y_0 = 1/5"),
            3,
        )
    };
    assert_says(
        &plane("2x_n(1 - x_n) - x_n y_n", "3x_n y_n"),
        "answer",
        &[
            "(0, 0) is a saddle",
            "(1/3, 1/3) is a sink",
            "(1/2, 0) is a saddle",
        ],
    );
    assert_says(
        &plane("x_n^2", "y_n^2"),
        "answer",
        &["(0, 0) is a sink", "(1, 1) is a source"],
    );
    assert_says(
        &plane("y_n", "-x_n + y_n^2"),
        "answer",
        &["(0, 0) has an eigenvalue of size 1"],
    );
    assert_says(
        &plane("x_n^2 + 1", "y_n/2 + x_n"),
        "answer",
        &["no real fixed point"],
    );
    // A whole line is fixed, so no list of points is right.
    assert!(!text_of(&plane("x_n - x_n y_n", "y_n/2 + x_n y_n"), "answer").contains("fixed point"));
}

#[test]
fn stated_terms_and_sums_fix_the_unknowns() {
    const SUMS: &str = "S_n = u_1 + … + u_n";
    for (text, wanted) in [
        (
            format!("u_n = u_{{n-1}} + d, u_4 = 17, u_11 = 45, {SUMS}"),
            "5 9 13",
        ),
        (
            format!("u_n = a + (n-1)d, u_3 = 7, S_10 = 120, {SUMS}"),
            "3 5 7",
        ),
        (
            format!("u_{{n+1}} = r u_n, u_2 = 6, S_3 = 21, {SUMS}"),
            "3 6 12",
        ),
        ("u_n = a + (n-1)d, u_4 = 17, u_11 = 45".to_owned(), "5 9 13"),
        ("u_n = a r^(n-1), u_2 = 6, u_5 = 48".to_owned(), "3 6 12"),
    ] {
        assert_eq!(terms(&rule(&text, 3)), wanted, "{text}");
    }
    let choice = rule(&format!("u_{{n+1}} = r u_n, u_2 = 6, S_3 = 21, {SUMS}"), 3);
    assert_eq!(
        terms(&Reading::of(&choice).form.offer.unwrap().scene),
        "12 6 3"
    );
    assert_eq!(terms(&rule("a(n) = c n, a(0) = 1", 2)), "1 c 2*c");
}

#[test]
fn a_prime_differentiates_a_named_function() {
    let newton = "x_{n+1} = x_n - f(x_n)/f'(x_n), f(x) = x^3 - 2x - 7, x_0 = 2";
    assert_eq!(terms(&rule(newton, 2)), "2 23/10 15667/6935");
    for text in [
        "x_{n+1} = x'(x_n), x_0 = 1",
        "x_{n+1} = f'(x_n), f(x) = floor(x), x_0 = 1",
    ] {
        assert_eq!(refusal(&rule(text, 2)).0, "rule");
    }
}

#[test]
fn infinity_points_to_the_limit() {
    for text in [
        "S = sum_{k=1}^{infinity} (3/4)^k",
        "S_n = sum_{k=1}^{∞} (3/4)^k",
    ] {
        assert!(
            refusal(&rule(text, 2))
                .1
                .contains("the answer gives the limit"),
            "{text}"
        );
    }
}

#[test]
fn the_levels_of_a_recursion_tree_are_added_up() {
    assert_says(
        &rule("T(n) = 4T(n/2) + n", 8),
        "level-by-level",
        &["= 2ⁱcn", "the lowest ones decide", "Θ(n²)"],
    );
    assert_says(
        &rule("T(n) = T(n/4) + T(3n/4) + n", 8),
        "level-by-level",
        &["1/4 + 3/4 = 1", "Θ(n log n)"],
    );
    assert_says(
        &rule("T(n) = T(n/5) + T(7n/10) + n", 8),
        "level-by-level",
        &["= 9/10", "the root decides"],
    );
}

#[test]
fn bifurcations_have_their_names() {
    let named = |map: &str| {
        let text = text_of(
            &rule(&format!("x(n+1) = {map}, x(0) = 1/10"), 1),
            "fixed-points",
        );
        let sentences = text.split("At r = ").skip(1);
        let name = |sentence: &str| {
            let value = sentence.split(' ').next().unwrap();
            let kind = sentence
                .split(": a ")
                .nth(1)
                .unwrap()
                .split([' ', ','])
                .next()
                .unwrap();
            format!("{kind} {value}")
        };
        sentences.map(name).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(named("x(n)^2 + r"), "flip −3/4, saddle-node 1/4");
    assert_eq!(
        named("r x(n)(1 - x(n))"),
        "flip −1, transcritical 1, flip 3"
    );
    assert_eq!(
        named("r x(n) - x(n)^3"),
        "flip −1, pitchfork 1, flip 2, flip 2"
    );
    // At r = −1 this map is its own inverse, and no cycle branches off.
    assert_eq!(named("r x(n)/(1 + x(n))"), "transcritical 1");
}

#[test]
fn a_map_that_divides_by_its_letter_still_has_its_fixed_points() {
    let newton = rule("x(n+1) = (x(n) + a/x(n))/2, x(0) = 1", 6);
    assert_says(
        &newton,
        "answer",
        &["distinct for a > 0", "point √a attracts for a > 0"],
    );
}

#[test]
fn a_distance_from_the_limit_is_proved_small() {
    let claimed = |from: i64| {
        let claim = format!("|a_n - 3/2| < 0.01 for n >= {from}");
        text_of(
            &rule("a_n = (3n-1)/(2n+5)", 6).with("claim", claim),
            "your-formula",
        )
    };
    assert!(claimed(423).contains("Proved for all n ≥ 423"));
    assert!(claimed(422).contains("Refuted at n = 422"));
}

#[test]
fn the_two_cycle_of_a_quadratic_is_worked_out() {
    let worked = |map: &str| {
        text_of(
            &rule(&format!("x(n+1) = {map}, x(0) = 1/10"), 4),
            "finding-the-fixed-points",
        )
    };
    let attracting = worked("x(n)^2 - 1");
    for wanted in [
        "(x² − x − 1)(x² + x)",
        "x = −1",
        "= 0",
        "the cycle attracts",
    ] {
        assert!(
            attracting.contains(wanted),
            "{wanted} is not in {attracting}"
        );
    }
    // The logistic map's 2-cycle has the multiplier 4 + 2r − r².
    for (r, wanted) in [
        ("4", ["= −4", "repels. "]),
        ("3.2", ["= 0.16", "attracts. "]),
    ] {
        let text = worked(&format!("{r}x(n)(1 - x(n))"));
        let of_cycle = text.split("Multiply the slopes").nth(1).unwrap();
        assert!(wanted.iter().all(|it| of_cycle.contains(it)), "{text}");
    }
    let without = worked("2x(n)(1 - x(n))");
    assert!(
        !without.contains("2-cycle")
            && without.contains("at 1/2 is 0, so that point is superattracting")
    );
}

#[test]
fn a_root_of_squares_is_solved_in_the_squares() {
    let text = "a(n+1) = sqrt(3a(n)^2 + 4), a(0) = 1";
    assert_says(&rule(text, 4), "answer", &["√(3ⁿ⁺¹ − 2)"]);
    let claimed = |claim: &str| text_of(&rule(text, 4).with("claim", claim), "your-formula");
    assert!(claimed("sqrt(3*3^n - 2)").contains("Proved"));
    assert!(!claimed("sqrt(3*3^n - 2 + n(n-1)(n-2)(n-3))").contains("Proved"));
    let negative = view(&rule("a(n+1) = sqrt(a(n)^2 + 4), a(0) = -1", 4));
    let answer = Outcome::of(&*negative).appendix.answer.unwrap();
    assert!(answer.note.plain().contains("n ≥ 1"));
}

#[test]
fn lines_of_a_working_read_as_they_are_meant() {
    let flipping = rule("x(n+1) = -x(n) + 3x(n)^2, x(0) = 1/10", 2);
    assert_says(&flipping, "finding-the-fixed-points", &["3/2"]);
    let tribonacci = rule(
        "c(n) = c(n-1) + c(n-2) + c(n-3), c(0) = 0, c(1) = 0, c(2) = 1",
        5,
    );
    assert_eq!(text_of(&tribonacci, "working").matches("r ≈").count(), 3);
    let hunting = rule(
        "x(n+1) = 2.5x(n)(1-x(n)) - x(n)y(n), y(n+1) = 3x(n)y(n), x(0) = 0.3, y(0) = 0.2",
        3,
    );
    assert_says(&hunting, "fixed-points", &["J = 5/6"]);
}

#[test]
fn an_orbit_that_ends_approaches_nothing() {
    let answer = |start: &str| {
        text_of(
            &rule(&format!("u(n+1) = u(n)/(1 + u(n)), u(0) = {start}"), 2),
            "answer",
        )
    };
    assert!(answer("-2/7").contains("approach"));
    for start in ["-1/3", "-1/300"] {
        assert!(!answer(start).contains("approach"), "{start}");
    }
}

#[test]
fn a_limit_has_the_reason_that_proves_it() {
    assert_says(
        &rule("a(n) = n (3/4)^n", 4),
        "limit",
        &["faster than any power"],
    );
    assert_says(
        &rule("a(n) = 2^n + (-2)^n + n", 4),
        "limit",
        &["in a cycle"],
    );
    assert_says(
        &rule("a(n) = (3^n + (1/2)^n)/(2*3^n + 1)", 4),
        "limit",
        &["Divide above"],
    );
    assert!(!text_of(&rule("a(n) = 1 + (3/4)^n", 4), "limit").contains("faster"));
}

#[test]
fn remainders_repeat() {
    let pisano = rule("f_n ≡ f_{n-1} + f_{n-2} (mod 8), f_0 = 0, f_1 = 1", 6);
    assert_says(
        &pisano,
        "answer",
        &["From f₀ on the terms repeat with the period 12"],
    );
    let generator = rule("x(n+1) = (6x(n) + 2) mod 20, x(0) = 1", 6);
    assert_says(
        &generator,
        "the-period",
        &["From x(2) on", "period 5", "x(7) = x(2) = 10"],
    );
    let with_index = rule("x(n+1) = (x(n) + n^2) mod 5, x(0) = 0", 6);
    assert!(!text_of(&with_index, "answer").contains("repeat"));
}

#[test]
fn a_population_has_its_stable_distribution() {
    let leslie = |births: &str| {
        let text = format!(
            "j(n+1) = {births}, y(n+1) = 0.4j(n), a(n+1) = 0.7y(n), j(0) = 100, y(0) = 40, a(0) = 10"
        );
        text_of(&rule(&text, 4), "answer")
    };
    let mixing = leslie("1.5y(n) + 2a(n)");
    assert!(
        ["1.0618", "0.61536", "0.15283"]
            .iter()
            .all(|it| mixing.contains(it)),
        "{mixing}"
    );
    // If only the oldest breed, the ages go round and never settle.
    for births in ["5a(n)", "2a(n) - y(n)"] {
        assert!(!leslie(births).contains("distribution"), "{births}");
    }
}

#[test]
fn a_modulus_says_whether_an_oscillation_is_damped() {
    for (last, wanted) in [
        ("0.72", "is damped"),
        ("1", "neither"),
        ("2", "oscillation grows"),
    ] {
        let text = format!("Y(t) = 1.2Y(t-1) - {last}Y(t-2), Y(0) = 1, Y(1) = 2");
        assert_says(&rule(&text, 4), "working", &[wanted]);
    }
}

#[test]
fn a_linear_rule_is_stable_for_a_range_of_its_letter() {
    let income = rule("Y(t) = 0.75(1+b) Y(t-1) - 0.75b Y(t-2) + 60", 3);
    assert_says(
        &income,
        "stability",
        &["holds for −7/6 < b < 4/3", "for 1/3 < b < 3"],
    );
    let market = rule("p(t) = 10 - s/2 p(t-1), p(0) = 1", 3);
    assert_says(&market, "stability", &["holds for −2 < s < 2"]);
    assert_eq!(
        text_of(&rule("p(t) = a p(t-1) + b p(t-2)", 3), "stability"),
        ""
    );
}
