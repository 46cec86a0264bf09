//! Two indices, from the link to the document and the report.

use proptest::prelude::*;
use serde_json::json;

use super::course::{lines, report, section};
use super::{Block, Scene, budget, key, refusal, rule, seeded, terms, view};
use crate::document::Prepared;
use crate::document::chart::Kind;
use crate::document::lattice::{Fill, Lattice, Place};
use crate::figure::CellLayout;
use crate::markup::Ink;
use crate::{Format, render};

const PASCAL: &str = "C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = C(n,n) = 1";
const STIRLING: &str = "S(n,k) = k S(n-1,k) + S(n-1,k-1), S(0,0) = 1";
const EULER: &str = "A(n,k) = (k+1) A(n-1,k) + (n-k) A(n-1,k-1), A(1,0) = 1";
const DELANNOY: &str = "D(m,n) = D(m-1,n) + D(m,n-1) + D(m-1,n-1), D(m,0) = D(0,n) = 1";

fn cell(text: &str, n: i64, k: i64) -> Scene {
    rule(text, n).with(key::K, k.to_string())
}

fn chart(scene: &Scene, id: &str) -> Kind {
    match &section(scene, id).blocks[0] {
        Block::Chart(chart) => chart.kind.clone(),
        other => panic!("no chart: {other:?}"),
    }
}

fn lattice(scene: &Scene) -> Lattice {
    match chart(scene, "table") {
        Kind::Lattice(lattice) => lattice,
        other => panic!("no table: {other:?}"),
    }
}

fn assert_reads(text: &str, n: i64, k: i64, wanted: &str) {
    let found = report(&cell(text, n, k));
    assert_eq!(found["value"], wanted, "{text}");
    let read_back = found["rule"].as_str().unwrap();
    assert_eq!(
        report(&cell(read_back, n, k))["value"],
        wanted,
        "{read_back}"
    );
}

#[test]
fn a_triangle_is_read_however_its_edge_is_given() {
    // Catalan's triangle, in which a cell right of the diagonal would change the value.
    const STEP: &str = "T(n,k) = T(n,k-1) + T(n-1,k)";
    for edge in [
        " for 0 < k <= n, T(n,0) = 1",
        " for k = 1..n and T(n,0) = 1",
        ", T(n,0) = 1, 0 <= k <= n",
        ", T(n,0) = 1, T(n,n) = T(n,n-1) for n > 0",
        ", T(n,0) = 1, T(n,n+1) = 0",
        " for n >= 1; T(0,0) = 1; T(n,k) = 0 if k > n",
        ", T(0,0) = 1, T(n,k) = 0 if k < 0 or if k > n",
        ", T(0,0) = 1, T(n,k) = 0 if n < 0, or k < 0, or k > n",
        ", T(0,0) = 1, T(n,k) = 0 if n < 0, k < 0 or k > n",
        ", T(0,0) = 1, T(n,k) = 0 for k < 0 and k > n",
        ", T(0,0) = 1, T(n,k) = 0 unless 0 <= k <= n",
    ] {
        assert_reads(&format!("{STEP}{edge}"), 5, 5, "42");
    }
}

#[test]
fn tables_are_read_as_people_write_them() {
    for (text, n, k, wanted) in [
        (
            "a_{n+1,k} = a_{n,k-1} + a_{n,k} for k >= 1 and a_{n,0} = 1",
            8,
            3,
            "56",
        ),
        (
            "C(n,k) = 1 if k = 0 or n, else C(n-1,k-1) + C(n-1,k)",
            8,
            3,
            "56",
        ),
        (
            "For 0 < k < n: T(n,k) = T(n-1,k-1) + T(n-1,k), T(n,0) = 1 = T(n,n)",
            8,
            3,
            "56",
        ),
        ("k T(n,k) = n T(n-1,k-1), T(n,0) = 1", 8, 3, "56"),
        (
            "T[n_, 0] = 1; T[n_, n_] = 1; T[n_, k_] := T[n, k] = T[n-1, k-1] + T[n-1, k]",
            8,
            3,
            "56",
        ),
        (
            "dp[i][j] = dp[i-1][j] + dp[i][j-1], dp[1][j] = dp[i][1] = 1",
            5,
            8,
            "330",
        ),
        (
            "T(n,k) = T(n-1,k) + T(n,k-1), n,k > 0; otherwise 1",
            4,
            7,
            "330",
        ),
        (
            "T(i,j) = T(i-1,j) + T(i,j-1) for 1 <= i,j <= 9, otherwise 1",
            4,
            7,
            "330",
        ),
        (
            "T(n,k) = 1 if n or k = 0, otherwise T(n-1,k) + T(n,k-1)",
            4,
            7,
            "330",
        ),
        // Row 0 would put a 1 into S(1,2).
        ("S(n,k) = k S(n-1,k) + S(n-1,k-1), S(n,1) = 1", 8, 4, "1701"),
        // Its corner has two values, and is not needed.
        (
            "S(n,k) = k S(n-1,k) + S(n-1,k-1), S(n,0) = 0, S(n,n) = 1",
            8,
            4,
            "1701",
        ),
        (
            "P(n,k) = 1 if k <= 0; P(n,k) = P(n-1,k-2) + P(n-1,k)",
            3,
            1,
            "4",
        ),
        (
            "T(0,0) = 1; T(n,k) = Sum_{j=0..k} T(n-1,j) for 0 <= k <= n",
            5,
            5,
            "42",
        ),
        (
            "A(0,n) = n + 1, A(m,0) = A(m-1,1), A(m,n) = A(m-1, A(m,n-1))",
            3,
            3,
            "61",
        ),
        (
            "T(n,k) = T(n-1,k-1) + q^k T(n-1,k), T(n,0) = 1",
            3,
            1,
            "q^2 + q + 1",
        ),
    ] {
        assert_reads(text, n, k, wanted);
    }
}

#[test]
fn binomial_coefficients_and_kroneckers_delta_are_read_in_a_table() {
    for text in [
        r"\binom{n}{k} = \binom{n-1}{k-1} + \binom{n-1}{k}, \binom{n}{0} = 1",
        r"{\binom {n}{k}}={\binom {n-1}{k-1}}+{\binom {n-1}{k}}, \binom{0}{0} = 1",
        r"T(n,k) = T(n-1,k-1) + T(n-1,k), T(0,k) = \delta_{0,k}",
    ] {
        assert_reads(text, 8, 3, "56");
    }
    assert_eq!(
        report(&rule(r"\binom{2n}{n} = (n+1) a(n)", 4))["value"],
        "14"
    );
}

#[test]
fn a_table_has_negative_columns_if_its_rule_speaks_of_them() {
    const STEP: &str = "T(n,k) = T(n-1,k-1) + T(n-1,k) + T(n-1,k+1)";
    for edge in [
        " for -n <= k <= n",
        " for |k| <= n",
        ", T(n,k) = 0 if k < -n or k > n",
        ", T(n,-n) = T(n,n) = 1",
        ", T(n,k) = T(n,-k) if k < 0",
    ] {
        let text = format!("T(0,0) = 1, {STEP}{edge}");
        // The trinomial coefficients.
        assert_reads(&text, 6, 0, "141");
        assert_reads(&text, 6, -4, "21");
        let drawn = lattice(&cell(&text, 6, -4));
        let chosen = drawn.chosen.unwrap();
        assert_eq!(drawn.rows[chosen.row][chosen.column].labels[0], "21");
    }
    // Motzkin's paths stay on one side.
    for edge in [
        "",
        " for k >= 0",
        " for k <= 20 - n",
        ", T(n,k) = 0 if k < 0",
    ] {
        assert_reads(&format!("T(0,0) = 1, {STEP}{edge}"), 6, 0, "51");
    }
}

#[test]
fn a_far_cell_is_computed_if_it_needs_few_others() {
    assert_eq!(report(&cell(PASCAL, 10_000, 9998))["value"], "49995000");
}

#[test]
fn a_sum_over_a_far_row_is_exact() {
    let scene = rule(
        &format!("{PASCAL}, s(n) = sum((-1)^k C(n,k), k, 0, n)"),
        500,
    );
    assert_eq!(report(&scene.with(key::OF, "s"))["value"], "0");
}

#[test]
fn a_cell_that_counts_as_zero_has_a_note() {
    let notes = |text: &str| report(&cell(text, 4, 2))["notes"].to_string();
    assert!(notes(STIRLING).contains("Cells before row 0 or column 0"));
    assert!(
        notes("T(n,k) = T(n,k-1) + T(n-1,k) for 0 < k <= n, T(n,0) = 1")
            .contains("nothing defines, such as T(0, 1)")
    );
    assert!(notes("C(n,k) = C(n-1,k-1) + C(n-1,k)").contains("no boundary"));
    assert_eq!(notes(PASCAL), "[]");
    let in_one = "T[n_,k_] := T[n,k] = If[k==0||k==n, 1, T[n-1,k] + T[n-1,k-1]]";
    assert_eq!(notes(in_one), "[]");
}

#[test]
fn faults_name_their_field_and_their_cause() {
    for (scene, field, cause) in [
        (cell(PASCAL, 5000, 2500), "n", "The limit is 3,500,000"),
        (
            cell("T(n,k) = 1 + sum(T(n-1,j), j, 0, k)", 400, 200),
            "n",
            "each made from 201 others",
        ),
        (cell("T(n,k,j) = T(n-1,k,j)", 4, 1), "rule", "but not more"),
        (cell(PASCAL, 4, -1), "k", "from 0 to 10000"),
        (
            cell(PASCAL, 4, 2).with(key::ROWS, "500"),
            "rows",
            "from 1 to 128",
        ),
        (
            cell("T(n,k) = T(n,k+1) + T(n-1,k), T(0,0) = 1", 4, 2),
            "rule",
            "reaches no starting value",
        ),
        (
            cell("T(n,k) = T(n,k+1) + T(n,k-1), T(n,0) = 1, T(n,3) = 2", 4, 1),
            "rule",
            "T(4, 1) needs T(4, 2), which needs T(4, 1)",
        ),
        (
            cell("S(n,k) = S(n-1,k), S(n,0) = 0, S(n,n) = 1", 0, 0),
            "rule",
            "State that cell by itself",
        ),
        // Too deep to show while the rule is read.
        (
            cell("T(n,k) = T(n-1,k) + T(n,k-1) + 1/(n + k - 300)", 160, 160),
            "rule",
            "divides by zero",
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
fn a_cell_without_an_exact_value_is_found_between_bounds() {
    // ln(2 + 2 ln(2 + ln 2)), by mpmath.
    let found = report(&cell("T(n,k) = ln(T(n-1,k) + T(n,k-1) + 2)", 1, 1));
    assert_eq!(
        (&found["value"], &found["decimal"]),
        (&json!(null), &json!("1.38163877334325e0"))
    );
}

#[test]
fn each_table_has_its_outline() {
    let lengths = |text: &str, k: i64| {
        let lattice = lattice(&cell(text, 3, k));
        (
            lattice
                .rows
                .iter()
                .map(Vec::len)
                .take(3)
                .collect::<Vec<_>>(),
            lattice.is_centred,
        )
    };
    assert_eq!(lengths(PASCAL, 1), (vec![1, 2, 3], true));
    assert_eq!(lengths(STIRLING, 1), (vec![1, 2, 3], false));
    assert_eq!(lengths(EULER, 1), (vec![1, 2, 3], true));
    assert_eq!(
        lengths("T(n,k) = T(n-1,k) + T(n-1,k-1) + T(n-1,k-2), T(0,0) = 1", 1),
        (vec![1, 3, 5], true)
    );
    assert_eq!(
        lengths(
            "B(0,0) = 1, B(n,0) = B(n-1,n-1), B(n,k) = B(n,k-1) + B(n-1,k-1)",
            1
        ),
        (vec![1, 2, 3], false)
    );
    assert_eq!(lengths(DELANNOY, 1), (vec![9, 9, 9], false));
    // No triangle holds this cell.
    assert_eq!(lengths(PASCAL, 6), (vec![9, 9, 9], false));
}

#[test]
fn a_chosen_cell_lights_what_it_depends_on() {
    let lattice = lattice(&cell(PASCAL, 4, 1));
    let sign = |fill: Fill| match fill {
        Fill::Ink(Ink::Primary) => 'a',
        Fill::Ink(Ink::Secondary) => 'b',
        Fill::Pale(Ink::Start) => 'e',
        Fill::Pale(_) => 'o',
        _ => '.',
    };
    let rows: Vec<String> = lattice
        .rows
        .iter()
        .take(6)
        .map(|row| row.iter().map(|cell| sign(cell.fill)).collect())
        .collect();
    assert_eq!(rows, [".", "ee", "eo.", "ab..", ".o...", "......"]);
    assert_eq!(
        (lattice.links.len(), lattice.chosen),
        (6, Some(Place { row: 4, column: 1 }))
    );
    assert_eq!(
        lines(&section(&cell(STIRLING, 6, 3), "working")),
        ["S(6,3)=3S(5,3)+S(5,2)", "=3·25+15", "=90"]
    );
}

#[test]
fn the_working_shows_only_the_branch_that_is_taken() {
    let text = "B(n,k) = if(k = 0 or k = n, 2, B(n-1,k) + B(n-1,k-1))";
    let working = |n, k| lines(&section(&cell(text, n, k), "working"));
    assert_eq!(working(6, 3), ["B(6,3)=B(5,3)+B(5,2)", "=20+20", "=40"]);
    assert_eq!(working(6, 0), ["B(6,0)=2"]);
}

#[test]
fn a_point_of_the_picture_finds_its_cell() {
    let layout = CellLayout::new(&lattice(&cell(PASCAL, 4, 1)), 600.0, 400.0);
    let places: Vec<Place> = (0..400)
        .filter_map(|y| layout.place_at((311.0, f64::from(y))))
        .collect();
    assert_eq!(places.first(), Some(&Place { row: 0, column: 0 }));
    assert_eq!(places.last(), Some(&Place { row: 8, column: 4 }));
    assert_eq!(layout.place_at((40.0, 30.0)), None);
}

#[test]
fn the_weights_of_the_paths_add_up_to_the_cell() {
    let Kind::Paths(paths) = chart(&cell(STIRLING, 5, 3), "paths") else {
        panic!("no paths")
    };
    let weights: Vec<&str> = paths
        .paths
        .iter()
        .map(|path| path.labels[0].as_str())
        .collect();
    assert_eq!(weights, ["9", "6", "3", "4", "2", "1"]);
    for path in &paths.paths {
        assert_eq!(
            (path.stops[0].0, path.stops[5]),
            (
                Place { row: 5, column: 3 },
                (Place { row: 0, column: 0 }, Ink::Start)
            )
        );
    }
}

#[test]
fn the_odd_cells_of_pascals_triangle_are_sierpinskis() {
    let lattice = lattice(
        &cell(PASCAL, 4, 1)
            .with(key::MODULUS, "2")
            .with(key::ROWS, "128"),
    );
    assert_eq!(lattice.rows.len(), 128);
    for (n, row) in lattice.rows.iter().enumerate() {
        for (k, cell) in row.iter().enumerate() {
            // By Lucas's theorem.
            assert!(
                matches!(cell.fill, Fill::Remainder(remainder) if (remainder.value == 1) == (n & k == k))
            );
        }
    }
}

#[test]
fn the_strips_have_remainders_too() {
    let scene = rule("T(n) = -2T(n-1) + 1, T(0) = 1/2", 3).with(key::MODULUS, "3");
    let main = Prepared::new(view(&scene), &scene).layout.unwrap().main;
    let remainders: Vec<_> = (0..4u8)
        .map(|at| {
            main.remainder_at(&at.into())
                .map(|remainder| remainder.value)
        })
        .collect();
    // Of −4, 4, −2 and 1.
    assert_eq!(remainders, [Some(2), Some(1), Some(1), Some(1)]);
    let halves = rule("T(n) = T(n-1), T(0) = 1/2", 1).with(key::MODULUS, "3");
    assert_eq!(
        Prepared::new(view(&halves), &halves)
            .layout
            .unwrap()
            .main
            .remainder_at(&0u8.into()),
        None
    );
}

#[test]
fn lines_of_a_table_open_as_sequences() {
    let opened = |scene: &Scene| -> Vec<String> {
        let first_terms = |block: &Block| match block {
            Block::Link(title, scene) => format!(
                "{title}: {}",
                terms(scene)
                    .split(' ')
                    .take(5)
                    .collect::<Vec<_>>()
                    .join(" ")
            ),
            other => panic!("no link: {other:?}"),
        };
        section(scene, "open-as-a-sequence")
            .blocks
            .iter()
            .map(first_terms)
            .collect()
    };
    assert_eq!(
        opened(&cell(PASCAL, 6, 2)),
        [
            "Row 6: 1 6 15 20 15",
            "Column 2: 1 3 6 10 15",
            "Diagonal k = n − 4: 1 5 15 35 70",
            "Row sums: 1 2 4 8 16",
            "Sums of the rising diagonals: 1 1 2 3 5"
        ]
    );
    assert_eq!(
        opened(&cell(EULER, 4, 1))[..4],
        [
            "Row 4: 1 11 11 1",
            "Column 1: 1 4 11 26 57",
            "Diagonal k = n − 3: 1 11 66 302 1191",
            "Row sums: 1 2 6 24 120"
        ]
    );
    assert_eq!(
        opened(&cell(DELANNOY, 2, 2))[2..],
        [
            "Diagonal n = m: 1 3 13 63 321",
            "Sums of the rising diagonals: 1 2 5 12 29"
        ]
    );
    let by_cases = "T(n,k) = 1 if k = 0 or n, otherwise T(n-1,k-1) + T(n-1,k)";
    assert_eq!(opened(&cell(by_cases, 6, 2))[3], "Row sums: 1 2 4 8 16");
}

#[test]
fn a_question_shows_only_the_boundary() {
    let question = section(&cell(PASCAL, 4, 2), "table").question.unwrap();
    let Block::Chart(chart) = &question.blocks[0] else {
        panic!("no chart")
    };
    let Kind::Lattice(lattice) = &chart.kind else {
        panic!("no table")
    };
    let row: Vec<String> = lattice.rows[4]
        .iter()
        .map(|cell| cell.labels.first().cloned().unwrap_or_default())
        .collect();
    assert_eq!(row, ["1", "", "?", "", "1"]);
}

#[test]
fn the_exports_hold_the_table() {
    let scene = cell(EULER, 2, 1).with(key::ROWS, "3");
    assert_eq!(
        render(&scene.to_link(), Format::Csv).unwrap().text(),
        "n\\k,0,1,2\r\n1,1,,\r\n2,1,1,\r\n3,1,4,1\r\n"
    );
    assert_eq!(
        report(&scene)["table"],
        json!({"first_row": "1", "first_column": "0", "rows": [["1"], ["1", "1"], ["1", "4", "1"]]})
    );
}

#[test]
fn the_walk_through_goes_from_the_boundary_to_the_pattern() {
    let steps = view(&cell(STIRLING, 4, 2)).lesson(&budget());
    let titles: Vec<&str> = steps.iter().map(|step| step.title).collect();
    assert_eq!(
        titles,
        [
            "The boundary",
            "One cell",
            "Guess the next cell",
            "Row by row",
            "What a cell depends on",
            "Paths",
            "Even and odd"
        ]
    );
    assert!(
        steps[1]
            .text
            .plain()
            .replace(' ', "")
            .contains("S(3,2)=2S(2,2)+S(2,1)=2·1+1=3")
    );
}

/// How many rows up and columns left each cell lies that a step may use.
const STENCIL: [(i64, i64); 6] = [(1, 0), (1, 1), (2, 1), (0, 1), (1, -1), (1, 2)];

type Factor = (&'static str, fn(i64, i64) -> i64);

const FACTORS: [Factor; 5] = [
    ("1", |_, _| 1),
    ("2", |_, _| 2),
    ("(-1)", |_, _| -1),
    ("k", |_, k| k),
    ("(n-k)", |n, k| n - k),
];

#[derive(Clone, Debug)]
struct RandomTable {
    /// Places in `STENCIL`, each with one in `FACTORS`.
    summands: Vec<(usize, usize)>,
    added: i64,
    is_triangle: bool,
    first_column: Option<i64>,
}

impl RandomTable {
    fn typed(&self) -> String {
        let summand = |&(cell, factor): &(usize, usize)| {
            format!(
                "{}*T(n{:+}, k{:+})",
                FACTORS[factor].0, -STENCIL[cell].0, -STENCIL[cell].1
            )
        };
        let summands: Vec<String> = self.summands.iter().map(summand).collect();
        let range = if self.is_triangle { " for k <= n" } else { "" };
        let column = self
            .first_column
            .map(|value| format!("; T(n, 0) = {value}"))
            .unwrap_or_default();
        format!(
            "T(n, k) = {} + {}{range}; T(0, 0) = 1{column}",
            summands.join(" + "),
            self.added
        )
    }

    fn brute_force(&self, n: i64, k: i64) -> i64 {
        match self.first_column {
            _ if n < 0 || k < 0 => 0,
            _ if (n, k) == (0, 0) => 1,
            Some(value) if k == 0 => value,
            _ if self.is_triangle && k > n => 0,
            _ => {
                let summand = |&(cell, factor): &(usize, usize)| {
                    FACTORS[factor].1(n, k)
                        * self.brute_force(n - STENCIL[cell].0, k - STENCIL[cell].1)
                };
                self.summands.iter().map(summand).sum::<i64>() + self.added
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_table_agrees_with_brute_force_by_each_route_and_in_its_picture(
        summands in proptest::collection::vec((0..STENCIL.len(), 0..FACTORS.len()), 1..=3),
        added in 0..2i64,
        is_triangle: bool,
        first_column in proptest::option::of(0..3i64),
        n in 0..5i64,
        k in 0..4i64,
    ) {
        let table = RandomTable { summands, added, is_triangle, first_column };
        let found = report(&cell(&table.typed(), n, k).with(key::ROWS, "4"));
        let routes = found["routes"].as_array().unwrap();
        prop_assert_eq!(routes.len(), 3);
        for route in routes {
            prop_assert_eq!(&route["value"], &json!(table.brute_force(n, k).to_string()));
        }
        for (row, n) in found["table"]["rows"].as_array().unwrap().iter().zip(0..3) {
            for (drawn, k) in row.as_array().unwrap().iter().zip(0..4) {
                prop_assert_eq!(drawn, &json!(table.brute_force(n, k).to_string()));
            }
        }
    }
}

#[test]
fn a_case_for_cells_outside_holds_beside_a_boundary_row() {
    let text = "T(n,k) = T(n-1,k-1) + T(n-1,k), T(0,k) = 1, T(n,k) = 5 for k < 0";
    super::assert_says(&rule(text, 1).with(key::K, "0"), "answer", &["T(1, 0) = 6"]);
}
