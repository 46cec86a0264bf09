mod answers;
mod cobweb;
mod course;
mod experiments;
mod far;
mod limits;
mod lists;
mod long_run;
mod orbits;
mod orders;
mod real;
mod round_trips;
mod school;
mod sentences;
mod sliders;
mod statements;
mod systems;
mod tables;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::sample::select;

use super::with_slot;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{ArithmeticError, Value};
use crate::document::{Block, Outcome, Printed, Section};
use crate::link::{Scene, key};
use crate::markup::decimal::{DIGITS, Decimal};
use crate::markup::value::exact;
use crate::markup::{Math, Prose};
use crate::views::Reading;
use crate::views::tests::routes::listed;
use crate::views::tests::{scene, view};

fn rule(text: &str, n: i64) -> Scene {
    Scene::of("recurrence")
        .with("rule", text)
        .with(key::N, n.to_string())
}

fn terms(scene: &Scene) -> String {
    let terms = Outcome::begin(&*view(scene))
        .terms
        .unwrap()
        .values()
        .unwrap();
    terms.iter().map(exact).collect::<Vec<_>>().join(" ")
}

fn refusal(scene: &Scene) -> (String, String) {
    let late = |view: std::rc::Rc<dyn crate::document::View>| {
        Outcome::begin(&*view)
            .accepted()
            .err()
            .unwrap_or_else(|| panic!("{} was accepted", scene.to_link()))
    };
    let error = Reading::of(scene)
        .view
        .map_or_else(|mut errors| errors.remove(0), late);
    (error.field, error.diagnostic.message())
}

fn sections(scene: &Scene) -> Vec<Section> {
    Outcome::of(&*view(scene)).appendix.sections
}

/// All that a section says, on one line.
fn text_of(scene: &Scene, id: &str) -> String {
    let view = view(scene);
    let sections = Outcome::of(&*view).sections(&*view, scene.notation());
    let section = sections.iter().find(|section| section.id == id);
    let text = |printed| match printed {
        Printed::Text(words) => words.plain(),
        Printed::Formula(pieces) => Math::row(pieces).plain(),
        Printed::Table(table) => table
            .rows
            .iter()
            .flatten()
            .map(|cell| cell.plain() + " | ")
            .collect(),
        _ => String::new(),
    };
    let blocks = section
        .into_iter()
        .flat_map(|section| section.printed(scene));
    blocks.map(text).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(scene: &Scene, id: &str, wanted: &[&str]) {
    let squeezed = |text: &str| text.replace(' ', "");
    let text = text_of(scene, id);
    for part in wanted {
        assert!(
            squeezed(&text).contains(&squeezed(part)),
            "“{part}” is not in: {text}"
        );
    }
}

/// The value to fifteen digits.
fn decimal(scene: &Scene) -> String {
    let view = view(scene);
    let number = Outcome::of(&*view).accepted().unwrap().number(&*view);
    let number = number.unwrap_or_else(|| panic!("{} has no value", scene.to_link()));
    Decimal::of(&number, DIGITS).unwrap().scientific()
}

/// The sentences that the report has on the behaviour and the experiments.
fn summaries(scene: &Scene) -> String {
    Outcome::of(&*view(scene)).appendix.summaries.join(" ")
}

/// Each row of the table in the section with this id, with bars between its cells.
fn table_rows(scene: &Scene, id: &str) -> Vec<String> {
    let section = sections(scene).into_iter().find(|section| section.id == id);
    let table = section
        .into_iter()
        .flat_map(|section| section.blocks)
        .find_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        });
    let row = |cells: Vec<Prose>| {
        cells
            .iter()
            .map(Prose::plain)
            .collect::<Vec<_>>()
            .join(" | ")
    };
    table
        .into_iter()
        .flat_map(|table| table.rows)
        .map(row)
        .collect()
}

const READINGS: &[(&str, i64, &str)] = &[
    ("u_{n+1} = 0,5u_n + 3, u_0 = 2", 3, "2 4 5 11/2"),
    ("bₖ₊₂ = bₖ₊₁ + k·bₖ; b₀ = b₁ = 1", 5, "1 1 1 2 4 10"),
    (
        "RSolve[{f[n] == 2 f[n-1] + 1, f[1] == 1}, f[n], n]",
        4,
        "1 3 7 15",
    ),
    ("f[n_] := f[n] = n f[n-1]; f[0] = 1", 4, "1 1 2 6 24"),
    (
        r"{\displaystyle B_{n+1}=\sum _{k=0}^{n}{\binom {n}{k}}B_{k},\quad B_0=1}",
        5,
        "1 1 2 5 15 52",
    ),
    ("a(0)=1, a(n) = sum_{k=0}^{k=n-1} 2^k a(k).", 3, "1 1 3 15"),
    (
        "a(n) = a(n-1) + a(n-3); with a(i) = i for i = 0..2.",
        5,
        "0 1 2 2 3 5",
    ),
    (
        "(n+1)*c(n) - 2*(2n-1)*c(n-1) = 0 with c(0) = 1",
        4,
        "1 1 2 5 14",
    ),
    (
        "s(2n) = s(n), s(2n+1) = s(n) + s(n+1), s(0) = 0, s(1) = 1",
        7,
        "0 1 1 2 1 3 2 3",
    ),
    (
        "a(1) = 1; thereafter a(n) = a(n-1) + k if n is even, otherwise k*a(n-1), where k = 3",
        5,
        "1 4 12 15 45",
    ),
    ("T(n) = 2T(n/2) + n, T(1) = 0", 4, "0 2 3 8"),
    (
        "a(n) = 0 for n < 0, a(0) = 1, a(n) = a(n-1) + a(n-3) for n > 0",
        5,
        "1 1 1 2 3 4",
    ),
    (
        "p_{-2} = 0, p_{-1} = 1, p_n = 2p_{n-1} + p_{n-2}",
        1,
        "0 1 2 5",
    ),
    ("a(n) = 2a(n-1), a(0) = 1, a(2) = 5", 3, "1 2 5 10"),
    (
        "Q(1) = Q(2) = 1, Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2))",
        7,
        "1 1 2 3 3 4 5",
    ),
    (
        "a(0) = 6, a(n+1) = a(n)/2 if a(n) is even, 3a(n) + 1 otherwise",
        4,
        "6 3 10 5 16",
    ),
    (
        "a(n) = a(n-1) + 1 if n = 1 or n = 3, else 2a(n-1); a(0) = 1",
        4,
        "1 2 4 5 10",
    ),
    ("a(n) = 1 + Sum_{k=1..n-1} a(k), a(0) = 7", 3, "7 1 2 4"),
    ("a(n) = a(n-1) + a(n-2), starting with 2, 1", 4, "2 1 3 4 7"),
    ("a(n) = a(n-3) with initial values 2,3,5", 4, "2 3 5 2 3"),
    ("rsolve(y(n+1) - 2*y(n) - 1, y(n), [1])", 3, "1 3 7 15"),
    ("LinearRecurrence[{3, -2}, {1, 3}, 30]", 3, "1 3 7 15"),
    ("0, 1, 3, 7, 15, 31, 63", 8, "0 1 3 7 15 31 63 127 255"),
];

#[test]
fn rules_are_read_as_people_write_them_and_read_back() {
    for &(text, n, wanted) in READINGS {
        assert_eq!(terms(&rule(text, n)), wanted, "{text}");
        let outcome = Outcome::of(&*view(&rule(text, n)));
        assert!(!outcome.has_mismatch(), "{text}");
        let report = course::report(&rule(text, n));
        assert!(report["sequences"].is_null(), "{text} is no system");
        let printed = outcome.appendix.rule.unwrap();
        assert_eq!(terms(&rule(&printed, n)), wanted, "{printed}");
    }
}

#[test]
fn faulty_rules_blame_their_field_and_say_why() {
    for (text, field, words) in [
        ("a(n) = a(n-1) a(n-3), a(1) = 1", "start", "a(2) and a(3)"),
        ("a(n) = n/a(n-1)", "start", "for a(0)"),
        ("a(n) = a(n) + 1, a(0) = 1", "rule", "lost its subscripts"),
        (
            "a(n) = a(n) + a(n-1), a(0) = 1",
            "rule",
            "cannot be solved for a(1)",
        ),
        ("a(n)^2 = a(n-1), a(0) = 1", "rule", "not linear"),
        (
            "a(0) = 1, a(0) = 2, a(n) = a(n-1)",
            "rule",
            "two different values",
        ),
        (
            "a(0) = 1, a(n) = a(n-1), a(n) = 2a(n-1)",
            "rule",
            "a(1) two different values",
        ),
        (
            "a(0) = 3, a(n) = a(n-1) + 1/(n-4)",
            "rule",
            "for a(4): it divides by zero",
        ),
        ("a(1) = 1, a(n) = a(n-1) for n < 5", "rule", "what a(5) is"),
        ("a(0) = 1, a(n) = a(n-1) + b(n-1)", "rule", "b(n-1)"),
        ("a(0) = 1, a(n) = erf(a(n-1))", "rule", "erf"),
        (
            "a(0) = 1, a(n) = a(n-1) + 1 except on Sundays",
            "rule",
            "except",
        ),
        (
            "a(0) = 1, a(n) = sum(k a(n-1), k, 1, 10^11)",
            "rule",
            "too much work",
        ),
        ("a_n = a_n-1 + a_n-2", "rule", "a_n = a_{n-1} + a_{n-2}"),
        (
            "a(n) = p a(n-1), a(0) = 1, p = q, q = p",
            "rule",
            "defined by itself",
        ),
        (
            "2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41",
            "rule",
            "None found",
        ),
        ("1, 2, 4, 9", "rule", "No simple rule"),
    ] {
        let (blamed, message) = refusal(&rule(text, 8));
        assert!(
            blamed == field && message.contains(words),
            "{text}: {blamed}: {message}"
        );
    }
    assert_eq!(
        refusal(&rule("a(n) = a(n-1) + 1/(9000-n), a(0) = 0", 9000)).0,
        "rule"
    );
    assert_eq!(refusal(&rule("a(n) = a(n-1)^2, a(5) = 0", 4)).0, "n");
    assert_eq!(
        refusal(&rule("a(n) = lcm(a(n-1), n), a(5) = 1", 10_006)).0,
        "n"
    );
}

#[test]
fn the_list_of_starts_fills_what_the_rule_leaves_out() {
    let sum = "a(n) = a(n-1) + a(n-2)";
    assert_eq!(
        terms(&rule(sum, 0).with("start", "2, 1").with("first", "-3")),
        "2 1 3 4"
    );
    assert_eq!(terms(&rule(sum, 3).with("start", "0,1")), "0 1 1 2");
    for start in ["5", "; 5", "1, 5", "9; 5"] {
        assert_eq!(
            terms(&rule(&format!("{sum}, a(0) = 1"), 2).with("start", start)),
            "1 5 6",
            "{start}"
        );
    }
    let slots = Reading::of(&rule("a(n) = a(n-3), a(0) = 1", 5)).form.slots;
    let labels: Vec<_> = slots
        .iter()
        .map(|slot| slot.label.as_ref().map(|label| label.plain()))
        .collect();
    assert_eq!(
        labels,
        [None, Some("a(1)".to_owned()), Some("a(2)".to_owned())]
    );
    let too_long_to_split = rule(sum, 1).with("start", "(x+1)^2000, 1");
    let slots = Reading::of(&too_long_to_split).form.slots;
    assert!(matches!(&slots[..], [only] if only.text == "(x+1)^2000, 1"));
    assert_eq!(with_slot(&[], 2, "7"), "; ; 7");
    assert_eq!(
        terms(&rule("a(n) = 2a(n-1)", 1).with("start", with_slot(&[], 0, "1,5"))),
        "3/2 3"
    );
}

#[test]
fn terms_past_exact_numbers_have_only_right_digits() {
    let last = |text, n| {
        let view = view(&rule(text, n));
        let outcome = Outcome::begin(&*view);
        assert!(outcome.value(&*view).is_none() && outcome.notes()[0].contains('≈'));
        Decimal::of(&outcome.number(&*view).unwrap(), DIGITS)
            .unwrap()
            .scientific()
    };
    // From mpmath at 3,000 digits. The second is 2 cos(π/(3·2¹⁰)); the third 3^(2^40).
    assert_eq!(
        last("x_{n+1} = 3.7x_n(1-x_n), x_0 = 0.3", 1000),
        "7.61645527071898e-1"
    );
    assert_eq!(
        last("u_{n+1} = sqrt(2 + u_n), u_0 = 1", 10),
        "1.99999895417918e0"
    );
    assert_eq!(
        last("a(n) = a(n-1)^2, a(0) = 3", 40),
        "2.20581448097349e524600367423"
    );
}

#[test]
fn long_values_are_solved_for_until_they_are_too_long_to_write() {
    let appendix = |text| Outcome::of(&*view(&rule(text, 1))).appendix;
    let long = appendix("a(n) = a(n-1) + a(n-2), a(1) = 1, a(0) = (x+y+z+t)^28");
    assert!(long.solved.is_some() && long.rule.is_some());
    for text in [
        "a(n) = 2a(n-1) + 1, a(0) = (x+1)^4000",
        "a(n) = c a(n-1), a(0) = 0, c = (x+1)^4000",
        "a(n) = (x+1)^4000 a(n-1), a(0) = 0",
    ] {
        let too_long = appendix(text);
        assert!(too_long.solved.is_none() && too_long.rule.is_none());
        let answer = too_long.answer.unwrap();
        let is_formula = |block: &Block| matches!(block, Block::Solution(..));
        assert!(!answer.blocks.iter().any(is_formula));
        assert!(answer.caveats[0].plain().contains("too long"));
    }
}

#[test]
fn a_search_that_runs_out_of_work_does_not_blame_the_kind_of_rule() {
    let reason = |text| {
        let appendix = Outcome::of(&*view(&rule(text, 1))).appendix;
        appendix.answer.unwrap().caveats[0].plain()
    };
    assert!(
        reason("a(n) = a(n-1) - 3a(n-2) + (n+1)^300, a(0) = a(1) = 1").contains("too much work")
    );
    assert!(reason("a(n) = a(n-1)^3 + 1, a(0) = 1").contains("no method"));
}

#[test]
fn later_budgets_do_not_carry_terms_or_sums_past_the_memory_limit() {
    // The terms take 100 MB, so two budgets would be enough.
    let view = view(&rule("a(n) = 3^10 a(n-1) + 1, a(0) = 1", 10_000));
    for _ in 0..3 {
        let too_large = Err(ArithmeticError::TooLarge);
        assert!((view.recurrence().unwrap().value)(&budget()) == too_large);
        assert!(view.vector().unwrap().sum(&budget()) == too_large);
    }
}

#[test]
fn the_one_entry_of_a_long_product_needs_no_partial_products_stored() {
    let view = view(&rule("a(n) = 3^10 a(n-1), a(0) = 2", 10_000));
    let expected = Value::from(BigUint::from(3u8).pow(100_000) * 2u8);
    assert!(view.vector().unwrap().sum(&budget()) == Ok(expected));
}

#[test]
fn long_entries_keep_their_places_when_they_are_listed_early() {
    let text = "a(n) = 7^1500 a(n-1) + n + 2a(n-2), a(0) = 3, a(1) = 5";
    let view = view(&rule(text, 8));
    let theorem = view.theorem().unwrap();
    let length = theorem.vector.to_array(&budget()).unwrap().len();
    let entry = |index: usize| theorem.term(&index.into(), &budget()).unwrap();
    let entries: Vec<Value> = (0..length).map(entry).collect();
    let closed_form = theorem.closed_form.as_ref().unwrap();
    assert!(listed(length, |sink, budget| theorem.vector.list(sink, budget)) == entries);
    assert!(listed(length, |sink, budget| closed_form.list(sink, budget)) == entries);
}

#[test]
fn a_recurrence_in_a_coefficient_is_offered_as_a_rule() {
    let offer = |typed| {
        Reading::of(&Scene::of("fibonacci").with("a", typed))
            .form
            .offer
            .map(|offer| offer.scene.text("rule"))
    };
    assert_eq!(offer("2u_{n-1}").unwrap(), "u_n = 2u_{n-1}");
    assert_eq!(offer("T(n) = 2T(n-1) + 1").unwrap(), "T(n) = 2T(n-1) + 1");
    assert_eq!(offer("n(n-1)"), None);
}

#[test]
fn maps_have_their_fixed_points_judged() {
    let fixed = |text| table_rows(&rule(text, 6), "fixed-points");
    assert_eq!(
        fixed("x_{n+1} = 2x_n(1 - x_n), x_0 = 0.1"),
        ["0.5 | 0 | attracts", "0 | 2 | repels"]
    );
    assert_eq!(
        fixed("x_{n+1} = x_n - x_n^2, x_0 = 0.1"),
        ["0 | 1 | neutral: it attracts from above, and repels below"]
    );
    assert_eq!(
        fixed("u_{n+1} = sqrt(2 + u_n), u_0 = 1"),
        ["2 | 1/4 = 0.25 | attracts"]
    );
}

#[test]
fn collecting_keeps_the_length_and_the_sum() {
    for (scene, sum) in [
        (
            rule("F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", 7),
            "C(6, 0) + C(5, 1) + C(4, 2) + C(3, 3)",
        ),
        (
            rule(
                "a(n) = 2a(n-3) + 5 - a(n-1) + 3a(n-2), a(0) = 2, a(1) = 7, a(2) = -1",
                9,
            ),
            "",
        ),
        (
            rule(
                "a(n) = 3a(n-4) + a(n-2), a(0) = 1, a(1) = 2, a(2) = 3, a(3) = 4",
                4,
            ),
            "",
        ),
        (scene("view=fibonacci&a=2&b=3&x1=5&x2=7&n=9"), ""),
    ] {
        let view = view(&scene);
        let layout = view.clone().layout(&scene.with("collect", "1")).unwrap();
        let panel = &layout.panels[1];
        assert!(
            panel.note.plain().replace("  ", " ").contains(sum),
            "{}",
            panel.note.plain()
        );
        let sorted = panel.row(1).unwrap();
        let [main, collected] = [view.vector().unwrap(), sorted.strip.vector()];
        assert_eq!(
            (main.length(), main.sum(&budget())),
            (collected.length(), collected.sum(&budget()))
        );
        for index in (0..layout.main.count()).map(Into::into) {
            assert_eq!(
                collected.entry(&sorted.locate(&index).unwrap(), &budget()),
                main.entry(&index, &budget())
            );
        }
    }
}

/// A coefficient c + d·n, and the lags of the terms that it multiplies.
type Summand = (i64, i64, Vec<usize>);

fn written(summands: &[Summand], style: usize) -> String {
    let term = |lag: usize| {
        [
            format!("a(n-{lag})"),
            format!("a_{{n-{lag}}}"),
            format!("a[n - {lag}]"),
        ][style]
            .clone()
    };
    let products = summands.iter().map(|(c, d, lags)| {
        lags.iter().fold(
            format!("({c} + {d} n)").replace("+ -", "- "),
            |product, &lag| format!("{product}*{}", term(lag)),
        )
    });
    format!(
        "{} = {}",
        term(0).replace("-0", "").replace(" - 0", ""),
        products.collect::<Vec<_>>().join(" + ")
    )
}

/// Every vector in full, straight from the definition.
fn brute_force(summands: &[Summand], starts: [i64; 3], n: usize) -> Vec<i128> {
    let mut x: Vec<Vec<i128>> = starts.map(|start| vec![start.into()]).into();
    for k in 3..=n {
        let product = |(c, d, lags): &Summand| {
            let kronecker = |left: Vec<i128>, lag: &usize| {
                left.iter()
                    .flat_map(|one| x[k - lag].iter().map(move |other| one * other))
                    .collect()
            };
            lags.iter()
                .fold(vec![i128::from(c + d * k as i64)], kronecker)
        };
        x.push(summands.iter().flat_map(product).collect());
    }
    x.remove(n)
}

fn any_rule() -> impl Strategy<Value = (Vec<Summand>, usize)> {
    select(vec![(1, 8), (2, 5usize)]).prop_flat_map(|(degree, n)| {
        let summand = (
            -3..4i64,
            -1..2i64,
            prop::collection::vec(1..4usize, 1..=degree),
        );
        let forcing = prop::option::of((-3..4i64, -1..2i64, 0..3usize));
        let summands =
            (prop::collection::vec(summand, 1..4), forcing).prop_map(|(mut summands, forcing)| {
                if let Some((c, d, at)) = forcing {
                    summands.insert(at.min(summands.len()), (c, d, Vec::new()));
                }
                summands
            });
        (summands, 3..=n)
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn random_rules_have_the_vectors_of_brute_force(
        (summands, n) in any_rule(),
        starts in [-2..3i64, -2..3i64, -2..3i64],
        style in 0..3usize,
    ) {
        let start = starts.map(|start| start.to_string()).join(", ");
        let scene = rule(&written(&summands, style), n as i64).with("start", start);
        let view = view(&scene);
        let entries = view.vector().unwrap().to_array(&budget()).unwrap();
        let wanted = brute_force(&summands, starts, n);
        prop_assert_eq!(
            entries
                .iter()
                .map(|entry| entry.to_whole().unwrap())
                .collect::<Vec<i128>>(),
            &wanted[..]
        );

        let outcome = Outcome::of(&*view);
        let is_linear = summands.iter().all(|summand| summand.2.len() < 2);
        prop_assert_eq!(
            outcome
                .check
                .routes
                .iter()
                .filter(|route| outcome.check.confirms(route))
                .count(),
            2 + usize::from(is_linear)
        );
        prop_assert_eq!(
            outcome.value(&*view).unwrap().to_whole(),
            Some(wanted.iter().sum::<i128>())
        );
        prop_assert_eq!(
            terms(&rule(&outcome.appendix.rule.unwrap(), n as i64)),
            terms(&scene)
        );
    }
}
