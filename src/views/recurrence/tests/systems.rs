//! Several sequences, from the link to the document and the report.

use proptest::prelude::*;
use serde_json::json;

use super::course::{lines, report, section};
use super::{Block, Outcome, Reading, Scene, budget, key, refusal, rule, seeded, terms, view};
use crate::algebra::Value;
use crate::document::chart::Kind;
use crate::eval::value_of;
use crate::markup::Ink;
use crate::model::tests::rule as model;
use crate::{Format, render};

const PELL: &str = "x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, y(0) = 0";
const MARKOV: &str = "u(n+1) = 0.8u(n) + 0.3v(n), v(n+1) = 0.2u(n) + 0.7v(n), u(0) = 10, v(0) = 90";
const HENON: &str = "x_{n+1} = 1 - 1.4x_n^2 + y_n, y_{n+1} = 0.3x_n, x_0 = y_0 = 0";

fn of(text: &str, sequence: &str, n: i64) -> Scene {
    rule(text, n).with(key::OF, sequence)
}

fn answer(scene: &Scene) -> String {
    lines(&section(scene, "answer")).join(" ")
}

#[test]
fn systems_are_read_as_people_write_them() {
    for (text, sequence, wanted) in [
        (PELL, "", "1 1 3 7 17"),
        (PELL, "y(n)", "0 1 2 5 12"),
        // The first that has an equation, though the other has more.
        ("v_n = u_n - 1, u_{n+1} = 2u_n, u_0 = 1", "", "0 1 3 7 15"),
        (
            "u_{n+1} = u_n + v_{n-1}, v_n = 2n, u_0 = 0",
            "u",
            "0 -2 -2 0 4",
        ),
        (
            "u(n+1) = 3u(n), u(0) = 1, d(n) = u(n) - u(n-1)",
            "d",
            "2 6 18 54",
        ),
        (
            "u(n+1) = 2u(n), u(0) = 1, S_n = u_0 + u_1 + ... + u_n",
            "S",
            "1 3 7 15 31",
        ),
        (
            "x(n+1) = x(n) + y(n), y(n+1) = y(n) - x(n+1), x(0) = 1, y(0) = 0",
            "y",
            "0 -1 -1 0 1",
        ),
        (
            "y(n) + x(n+1) = 0, y(n+1) - y(n) = 1, x(0) = y(0) = 0",
            "x",
            "0 0 -1 -2 -3",
        ),
        (
            "x(n+1) - x(n) = y(n), y(n+1) - y(n) = -x(n), starting with 1, 0",
            "y",
            "0 -1 -2 -2 0",
        ),
        (
            "x1(n+1) = x2(n), x2(n+1) = x1(n) + x2(n), x1(0) = 0, x2(0) = 1",
            "x2",
            "1 1 2 3 5",
        ),
        (
            "x_1(t+1) = 2x_2(t), x_2(t+1) = x_1(t), x_1(0) = x_2(0) = 1",
            "x1",
            "1 2 2 4 4",
        ),
        (
            "(x_{n+1}, y_{n+1}) = (y_n, x_n + y_n), (x_0, y_0) = (0, 1)",
            "x",
            "0 1 1 2 3",
        ),
        (
            "F(n) = n - M(F(n-1)), M(n) = n - F(M(n-1)), F(0) = 1, M(0) = 0",
            "M",
            "0 0 1 2 2",
        ),
        (
            "x_{n+1} = f(x_n), f(x) = 2x(1-x), x_0 = 2",
            "x",
            "2 -4 -40 -3280 -21523360",
        ),
        (
            "u(n+1) = g(f(u(n))), f(x) = x^2, g(x) = x + 1, u(0) = 0",
            "",
            "0 1 2 5 26",
        ),
        (
            "a(n+1) = f(a(n)), f(n) = n/2 if n is even, 3n+1 otherwise; a(0) = 7",
            "",
            "7 22 11 34 17",
        ),
        // No case is for 1/2, which the orbit never meets.
        (
            "u(n+1) = f(u(n)), f(x) = 2x if x < 1/2, f(x) = 2 - 2x if x > 1/2, u(0) = 1/7",
            "",
            "1/7 2/7 4/7 6/7 2/7",
        ),
        // The first argument holds the letter of the second parameter.
        (
            "a(n+1) = f(y, a(n)), f(x, y) = x - 2y, a(0) = 0",
            "",
            "0 y -y 3*y -5*y",
        ),
    ] {
        let scene = of(text, sequence, 4);
        assert_eq!(terms(&scene), wanted, "{text}");
        let read_back = report(&scene)["rule"].as_str().unwrap().to_owned();
        assert_eq!(terms(&of(&read_back, sequence, 4)), wanted, "{read_back}");
    }
}

#[test]
fn faults_name_their_field_and_their_cause() {
    for (scene, field, cause) in [
        (
            rule("a(n) = b(n) + a(n-1), b(n) = a(n) + 1, a(0) = 1", 3),
            "rule",
            "a(1) needs b(1), which needs a(1)",
        ),
        (
            rule("a(n) = b(n), b(n) = c(n), c(n) = a(n)", 3),
            "rule",
            "a(0) needs b(0), which needs c(0), which needs a(0)",
        ),
        (
            rule("a(n) = b(n+1), b(n) = a(n+1)", 3),
            "rule",
            "reaches no starting value",
        ),
        (
            rule("a(n) = a(n-1) + 1, b(0) = 1", 3),
            "rule",
            "has no equation",
        ),
        (
            rule("a(n) = a(n-1) + 1/(b(n) - 2), b(n) = n, a(0) = 0", 3),
            "rule",
            "a(2): it divides by zero",
        ),
        (
            rule("u(n+1) = f(u(n)), f(x) = x - 2 if x > 0, u(0) = 3", 5),
            "rule",
            "u(3): none of the function’s cases applies",
        ),
        (
            rule("a(n) = 2a(n-1) if(n>0, n<9), a(0) = 1", 3),
            "rule",
            "three arguments",
        ),
        (
            of(
                "u(n+1) = u(n)^2 + 1, u(1) = 1, S(n) = u(0) + … + u(n)",
                "S",
                4,
            ),
            "rule",
            "For S(1), “u(0)” asks for u(0)",
        ),
        (
            of("u(n+1) = u(n), u(0) = 1, q(n) = 1/(u(n) - u(n-1))", "q", 4),
            "rule",
            "q(1): it divides by zero",
        ),
        (
            rule("A_n = 2a_{n-1} + 1, a_0 = 1", 3),
            "rule",
            "“A” differs from the name of the sequence only in its case",
        ),
        (
            rule("x(n+1) = x(n) y(n), y(n+1) = x(n)", 3),
            "start",
            "x(0) and y(0)",
        ),
        (rule(PELL, 3).with("start", "1, 2"), "start", "lacks 0"),
        (of(PELL, "z", 3), "of", "It defines x and y"),
        (of("a(n) = 2a(n-1), a(0) = 1", "b", 3), "of", "It defines a"),
        (rule(PELL, -1), "n", "from 0 to 10¹⁸"),
        (
            rule(PELL, 3).with(key::MODULUS, "1"),
            "mod",
            "from 2 to 1000",
        ),
    ] {
        let (blamed, message) = refusal(&scene);
        assert!(
            blamed == field && message.contains(cause),
            "{blamed}: {message}"
        );
    }
}

#[test]
fn missing_starts_get_fields_and_else_symbols() {
    let open = rule(
        "a(n+1) = a(n) + 2b(n), b(n+1) = a(n) + b(n), w(n) = a(n) - a(n-1)",
        2,
    );
    let slots = Reading::of(&open).form.slots;
    let labels: Vec<String> = slots
        .iter()
        .map(|slot| slot.label.as_ref().unwrap().plain())
        .collect();
    assert_eq!(labels, ["a(0)", "b(0)"]);
    assert_eq!(report(&open)["value"], "3*a_0 + 4*b_0");
    assert_eq!(
        report(&open.clone().with("start", "; 1"))["value"],
        "3*a_0 + 4"
    );
    assert_eq!(report(&open.with("start", "1,1"))["value"], "7");
}

#[test]
fn a_linear_system_has_its_matrix_its_eigenvalues_and_its_steady_state() {
    let found = report(&rule(MARKOV, 4));
    assert_eq!(found["matrix"], json!([["4/5", "3/10"], ["1/5", "7/10"]]));
    assert_eq!(found["eigenvalues"], json!(["1", "1/2"]));
    assert_eq!(found["steady_state"], json!({"u": "60", "v": "40"}));
    assert_eq!(
        found["sequences"][1]["solution"]["formula"],
        "40 + 50*(1/2)^n"
    );
    let working = lines(&section(&rule(MARKOV, 4), "working"));
    assert!(
        working.contains(&"(10;90)=20(3;2)+50(−1;1)".to_owned()),
        "{working:?}"
    );

    let symbolic = "a(n+1) = p a(n) + q b(n), b(n+1) = (1-p)a(n) + (1-q)b(n), a(0) = 1, b(0) = 0";
    let mut eigenvalues: Vec<String> =
        serde_json::from_value(report(&rule(symbolic, 2))["eigenvalues"].clone()).unwrap();
    eigenvalues.sort();
    assert_eq!(eigenvalues, ["1", "p - q"]);
}

#[test]
fn a_limit_is_claimed_only_where_every_eigenvalue_allows_it() {
    for (text, tends) in [
        (MARKOV, true),
        (
            "a(n+1) = a(n)/2 + b(n)/4 + 1, b(n+1) = a(n)/4 + b(n)/4 + 2, a(0) = b(0) = 0",
            true,
        ),
        (PELL, false),
        // The eigenvalue −1, a rotation, and 1 with one eigenvector for two.
        ("a(n+1) = b(n), b(n+1) = a(n), a(0) = 1, b(0) = 0", false),
        (
            "a(n+1) = 0.6a(n) - 0.8b(n), b(n+1) = 0.8a(n) + 0.6b(n), a(0) = 1, b(0) = 0",
            false,
        ),
        (
            "a(n+1) = a(n) + b(n), b(n+1) = b(n), a(0) = 0, b(0) = 1",
            false,
        ),
        (
            "a(n+1) = 1.00000000000000000001a(n), b(n+1) = a(n) + b(n)/2, a(0) = b(0) = 1",
            false,
        ),
        (
            "a(n+1) = a(n)/2 + b(n)/2 + 1, b(n+1) = a(n)/2 + b(n)/2, a(0) = b(0) = 0",
            false,
        ),
    ] {
        let scene = rule(text, 4);
        assert!(report(&scene)["solution"].is_object(), "{text}");
        assert_eq!(answer(&scene).contains("tendto"), tends, "{text}");
    }
}

#[test]
fn like_terms_are_collected_once_a_formula_is_put_in() {
    for (rule, derived, wanted) in [
        ("u(n) + 3", "(u(n) - 1)/(u(n) + 2)", "(3*n + 1)/(3*n + 4)"),
        ("2u(n) - 1", "1/(u(n) + 1)", "1/(2^n + 2)"),
        ("2u(n) - 1", "1/(u(n) + 0.3)", "1/(2^n + 13/10)"),
        (
            "u(n) + 1/2",
            "(u(n) - 1)/(u(n) + 1/5)",
            "5*(n + 2)/(5*n + 22)",
        ),
        (
            "u(n)/3",
            "(u(n) + 1)/(u(n) + 3)",
            "(2*(1/3)^n + 1)/(2*(1/3)^n + 3)",
        ),
        ("2u(n) - 1", "sqrt(u(n) + 3)", "sqrt(2^n + 4)"),
    ] {
        let text = format!("u(n+1) = {rule}, u(0) = 2, v(n) = {derived}");
        assert_eq!(report(&of(&text, "v", 4))["solution"]["formula"], wanted);
    }
}

#[test]
fn an_auxiliary_sequence_is_shown_to_be_geometric_or_arithmetic() {
    let school = rule("u_{n+1} = 0.8u_n + 45, u_0 = 150, v_n = u_n - 225", 4);
    assert_eq!(
        lines(&section(&school, "sequence-2"))[1..5],
        ["vₙ₊₁=uₙ₊₁−225", "=0.8uₙ−180", "=0.8(uₙ−225)", "=0.8vₙ"]
    );
    for (text, finding) in [
        (
            "u(n+1) = (3u(n)+2)/(u(n)+2), u(0) = 0, v(n) = (u(n)-2)/(u(n)+1)",
            "geometric,withtheratio1/4",
        ),
        (
            "u(n+1) = u(n)/(1+u(n)), u(0) = 1, v(n) = 1/u(n)",
            "arithmetic,withthedifference1",
        ),
        (
            "v(n) = u(n)^2, u(n+1) = sqrt(u(n)^2 + 3), u(0) = 1",
            "arithmetic,withthedifference3",
        ),
        (
            "u(n+1) = 2u(n) + 2^n, u(0) = 1, v(n) = u(n)/2^n",
            "arithmetic,withthedifference1/2",
        ),
        (
            "u(n+2) = 5u(n+1) - 6u(n), u(0) = 1, u(1) = 4, v(n) = u(n+1) - 2u(n)",
            "geometric,withtheratio3",
        ),
    ] {
        assert!(answer(&rule(text, 4)).contains(finding), "{text}");
    }
    // It doubles for a while, but is not geometric.
    for text in [
        "u(n+1) = 2u(n) + n(n-1)(n-2)(n-3), u(0) = 1, v(n) = 3u(n)",
        "u(n+1) = 2u(n), u(0) = 1, u(40) = 0, v(n) = 3u(n)",
        "u(n+1) = 2u(n) if n < 900, 1 otherwise; u(0) = 1, v(n) = 3u(n)",
    ] {
        assert!(!answer(&of(text, "v", 4)).contains("geometric"), "{text}");
    }
}

#[test]
fn sequences_are_solved_one_after_the_other() {
    let text = "u(n+1) = (n+1)u(n), u(0) = 1, S(n) = sum(k u(k), k, 0, n)";
    assert_eq!(
        report(&of(text, "S", 4))["solution"]["formula"],
        "factorial(n + 1) - 1"
    );
    let ending = "a(n) = a(n-1) + 1/(b(n) - 9), b(n) = b(n-1) + 1, a(0) = b(0) = 0";
    assert!(report(&rule(ending, 4))["solution"].is_null());
}

#[test]
fn a_claim_is_proved_only_where_the_sequence_has_a_rule_of_its_own() {
    let verdict =
        |text: &str, claim: &str| report(&rule(text, 5).with("claim", claim))["claim"].clone();
    let jordan = "a(n+1) = 2a(n) + b(n), b(n+1) = 2b(n), a(0) = 0, b(0) = 1";
    assert_eq!(verdict(jordan, "n 2^(n-1)")["verdict"], "proved");
    assert_eq!(
        verdict(jordan, "n^2"),
        json!({"verdict": "refuted", "at": "3"})
    );
    let nonlinear = "x(n+1) = x(n) y(n), y(n+1) = x(n), x(0) = 2, y(0) = 1";
    assert_eq!(verdict(nonlinear, "2^fib(n+1)")["verdict"], "unrefuted");
    assert_eq!(
        verdict(nonlinear, "2"),
        json!({"verdict": "refuted", "at": "2"})
    );
}

#[test]
fn a_chaotic_system_keeps_every_digit() {
    // By mpmath with 3000 digits. Floats have lost all of theirs after some 90 steps.
    assert_eq!(report(&rule(HENON, 300))["decimal"], "6.14282212245877e-1");
    let Block::Chart(chart) = &section(&rule(HENON, 300), "phase").blocks[0] else {
        panic!("no chart");
    };
    let Kind::Plot(plot) = &chart.kind else {
        panic!("no plot")
    };
    assert_eq!(plot.series[0].points.len(), 301);
    assert_eq!(plot.series[0].points[1], (1.0, 0.0));
}

#[test]
fn the_sequences_share_a_table_and_keep_their_colours() {
    let scene = rule("u(n+1) = 2u(n), u(0) = 1/2, d(n) = u(n) - u(n-1)", 2);
    let csv = render(&scene.to_link(), Format::Csv).unwrap();
    assert_eq!(csv.text(), "n,u,d\r\n0,1/2,\r\n1,1,1/2\r\n2,2,1\r\n");

    let scene = rule(PELL, 3);
    let named = Outcome::begin(&*view(&scene)).terms.unwrap().sequences;
    assert_eq!([named[0].ink, named[1].ink], [Ink::Primary, Ink::Secondary]);
    let legend = Reading::of(&scene).form.legend;
    let meaning = |ink| {
        legend
            .iter()
            .find(|entry| entry.0 == ink)
            .unwrap()
            .1
            .plain()
    };
    assert_eq!(
        [meaning(Ink::Primary), meaning(Ink::Secondary)],
        ["from x", "from y"]
    );
}

const NAMES: [char; 3] = ['a', 'b', 'c'];

/// What a sequence adds up at each step.
#[derive(Clone, Debug)]
struct Row {
    /// Of each sequence one step back, and of each earlier sequence at the same step.
    earlier: [i64; 3],
    current: [i64; 3],
    two_back: i64,
    /// Of a(n − 1)·b(n − 1).
    product: i64,
    forcing: usize,
    starts: [i64; 2],
}

type Forcing = (&'static str, fn(i64) -> i128);

const FORCINGS: [Forcing; 4] = [
    ("0", |_| 0),
    ("3", |_| 3),
    ("n", |n| n.into()),
    ("2^n", |n| 1 << n),
];

fn rows(most_product: i64) -> impl Strategy<Value = Vec<Row>> {
    let small = || -2i64..=2;
    let rare = || prop_oneof![3 => Just(0), 1 => small()];
    let row = (
        [small(), small(), small()],
        [rare(), rare(), rare()],
        rare(),
        0..=most_product,
        0..FORCINGS.len(),
        [small(), small()],
    );
    let row = row.prop_map(
        |(earlier, current, two_back, product, forcing, starts)| Row {
            earlier,
            current,
            two_back,
            product,
            forcing,
            starts,
        },
    );
    proptest::collection::vec(row, 2..=3)
}

fn typed(rows: &[Row]) -> String {
    let equation = |(at, row): (usize, &Row)| {
        let own = NAMES[at];
        let mut summands = vec![FORCINGS[row.forcing].0.to_owned()];
        let mut add = |factor: i64, term: String| {
            summands.extend((factor != 0).then(|| format!("({factor})*{term}")))
        };
        (0..rows.len()).for_each(|other| add(row.earlier[other], format!("{}(n-1)", NAMES[other])));
        (0..at).for_each(|other| add(row.current[other], format!("{}(n)", NAMES[other])));
        add(row.two_back, format!("{own}(n-2)"));
        add(row.product, "a(n-1)*b(n-1)".to_owned());
        format!(
            "{own}(n) = {}; {own}(0) = {}; {own}(1) = {}",
            summands.join(" + "),
            row.starts[0],
            row.starts[1]
        )
    };
    rows.iter()
        .enumerate()
        .map(equation)
        .collect::<Vec<_>>()
        .join("; ")
}

fn brute_force(rows: &[Row], last: usize) -> Vec<Vec<i128>> {
    let mut terms: Vec<Vec<i128>> = rows
        .iter()
        .map(|row| row.starts.map(i128::from).to_vec())
        .collect();
    for n in 2..=last {
        for (at, row) in rows.iter().enumerate() {
            let mut sum =
                FORCINGS[row.forcing].1(n as i64) + i128::from(row.two_back) * terms[at][n - 2];
            if row.product != 0 {
                sum += terms[0][n - 1] * terms[1][n - 1];
            }
            sum += (0..rows.len())
                .map(|other| i128::from(row.earlier[other]) * terms[other][n - 1])
                .sum::<i128>();
            sum += (0..at)
                .map(|other| i128::from(row.current[other]) * terms[other][n])
                .sum::<i128>();
            terms[at].push(sum);
        }
    }
    terms
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_linear_system_agrees_with_brute_force_by_each_route_and_by_its_formulas(rows in rows(0), chosen in 0..2usize) {
        let wanted = brute_force(&rows, 16);
        let found = report(&of(&typed(&rows), &NAMES[chosen].to_string(), 5));
        let routes = found["routes"].as_array().unwrap();
        prop_assert_eq!(routes.len(), 3);
        for route in routes {
            prop_assert_eq!(&route["value"], &json!(wanted[chosen][5].to_string()));
        }
        for (sequence, wanted) in found["sequences"].as_array().unwrap().iter().zip(&wanted) {
            let first: Vec<String> = wanted[..=5].iter().map(i128::to_string).collect();
            prop_assert_eq!(&sequence["sequence"], &json!(first));
            let formula = sequence["solution"]["formula"].as_str();
            prop_assert!(formula.is_some(), "no formula for {}", sequence["name"]);
            // A rule has no sum over roots, so such a formula cannot be read back.
            if let Some(formula) = formula.filter(|formula| !formula.contains("rootsum")) {
                let right = model(&format!("z(n) = {formula}")).equations()[0].case.right.clone();
                let value = value_of(&right, &[('n', Value::integer(16))], &budget()).unwrap();
                prop_assert_eq!(value.to_whole::<i128>(), Some(wanted[16]));
            }
        }
    }

    #[test]
    fn a_system_with_products_agrees_with_brute_force_by_each_route(rows in rows(1), chosen in 0..2usize) {
        let wanted = brute_force(&rows, 3)[chosen][3].to_string();
        let found = report(&of(&typed(&rows), &NAMES[chosen].to_string(), 3));
        let routes = found["routes"].as_array().unwrap();
        prop_assert!(routes.len() >= 2);
        for route in routes {
            prop_assert_eq!(&route["value"], &json!(wanted));
        }
    }
}
