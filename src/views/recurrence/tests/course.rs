//! What a first course asks, from the link to the document and the report.

use serde_json::{Value as Json, json};

use super::{Block, Outcome, Reading, Scene, Section, key, refusal, rule, terms, view};
use crate::document::chart::Kind;
use crate::document::{Importance, Printed};
use crate::markup::Math;
use crate::{Format, render};

const HANOI: &str = "T(n) = 2T(n-1) + 1, T(0) = 0";

pub(super) fn report(scene: &Scene) -> Json {
    serde_json::from_str(render(&scene.to_link(), Format::Json).unwrap().text()).unwrap()
}

pub(super) fn section(scene: &Scene, id: &str) -> Section {
    let view = view(scene);
    let sections = Outcome::of(&*view).sections(&*view, scene.notation());
    let found = sections.iter().find(|section| section.id == id);
    Section::clone(found.unwrap_or_else(|| panic!("no {id} in {}", scene.to_link())))
}

/// Without spaces, and with a line for each block.
pub(super) fn lines(section: &Section) -> Vec<String> {
    let line = |printed| match printed {
        Printed::Text(words) => Some(words.plain()),
        Printed::Formula(pieces) => Some(Math::row(pieces).plain()),
        _ => None,
    };
    let scene = Scene::of("recurrence");
    let lines = section.printed(&scene).filter_map(line);
    lines
        .map(|line| line.split_whitespace().collect())
        .collect()
}

fn notes(scene: &Scene) -> String {
    Reading::of(scene).form.notes.join(" ")
}

#[test]
fn a_linear_rule_without_starts_has_its_general_solution_as_the_answer() {
    let scene = rule("a(n) = 5a(n-1) - 6a(n-2)", 2);
    assert_eq!(lines(&section(&scene, "answer"))[0], "a(n)=C₁·3ⁿ+C₂·2ⁿ");
    assert!(notes(&scene).contains("No values are given for a(0) and a(1)"));
    let report = report(&scene);
    assert_eq!(
        report["general_solution"],
        json!({"formula": "C_1*3^n + C_2*2^n", "from": "0"})
    );
    assert_eq!(report["rule"], "a(n) = 5*a(n - 1) - 6*a(n - 2)");
    assert_eq!(refusal(&rule("a(n) = a(n-1)^2 + 1", 4)).0, "start");
}

#[test]
fn values_at_the_ends_are_conditions_and_never_exceptions() {
    let scene = rule("E(k) = 1 + (E(k+1) + E(k-1))/2, E(0) = 0, E(4) = 0", 4);
    assert_eq!(terms(&scene), "0 3 4 3 0");
    assert!(lines(&section(&scene, "working")).contains(&"E(4)=C₁+4C₂−16=0".to_owned()));
    let symbolic = rule("P(k) = p P(k+1) + (1-p) P(k-1), P(0) = 0, P(9) = 1", 4);
    assert_eq!(refusal(&symbolic).0, "start");
}

#[test]
fn of_two_constants_that_fit_one_is_taken_and_the_other_offered() {
    let scene = rule("a(n) = r a(n-1), a(0) = 1, a(2) = 9", 3);
    assert_eq!(terms(&scene), "1 3 9 27");
    assert!(notes(&scene).contains("r = 3 or with r = −3"));
    assert_eq!(
        terms(&Reading::of(&scene).form.offer.unwrap().scene),
        "1 -3 9 -27"
    );
}

#[test]
fn divide_and_conquer_needs_no_base_case_and_says_what_log_means() {
    let scene = rule("T(n) = 2T(n/2) + n log n", 10);
    let found = report(&scene);
    assert_eq!(
        (&found["growth"], &found["first"]),
        (&json!("n*log(n)^2"), &json!("1"))
    );
    assert_eq!(found["value"], Json::Null);
    assert!(notes(&scene).contains("log is to the base 2"));
    assert!(
        !section(&scene, "answer")
            .blocks
            .iter()
            .any(|block| matches!(block, Block::Result(..)))
    );
    assert!(notes(&rule("a(n) = a(n-1) + log n, a(1) = 0", 4)).contains("natural"));
    // The field for T(1) is the second item of the list, which counts from 0.
    let slots = Reading::of(&scene).form.slots;
    let labels: Vec<Option<String>> = slots
        .iter()
        .map(|slot| slot.label.as_ref().map(Math::plain))
        .collect();
    assert_eq!(labels, [None, Some("T(1)".to_owned())]);
    assert_eq!(
        report(&scene.with("start", "; 1").with(key::N, "8"))["value"],
        "56"
    );
}

#[test]
fn the_levels_of_the_tree_are_the_entries_of_the_strips() {
    let scene = rule("T(n) = 3T(n/2) + n, T(1) = 1", 8);
    let tree_of = |section: &Section| match &section.blocks[0] {
        Block::Chart(chart) => match &chart.kind {
            Kind::Recursion(tree) => tree.clone(),
            other => panic!("{other:?}"),
        },
        other => panic!("{other:?}"),
    };
    let picture = section(&scene, "tree");
    assert_eq!(picture.importance, Importance::Picture);
    let tree = tree_of(&picture);
    let costs: Vec<&str> = tree
        .levels
        .iter()
        .map(|level| level.cost.as_str())
        .collect();
    assert_eq!(
        (costs, tree.total.as_str()),
        (vec!["8", "12", "18", "27"], "65")
    );
    let view = view(&scene);
    for entry in 0..4u8 {
        let marked = tree_of(&view.sections(&entry.into(), &super::budget())[0])
            .marked
            .unwrap();
        let value = view
            .vector()
            .unwrap()
            .entry(&entry.into(), &super::budget())
            .unwrap();
        assert_eq!(super::exact(&value), tree.levels[marked].cost);
    }
}

#[test]
fn a_claim_is_proved_refuted_or_neither() {
    for (text, claim, verdict, at) in [
        (HANOI, "T(n) = 2^n - 1", "proved", None),
        (HANOI, "2^n", "refuted", Some("0")),
        (HANOI, "2^n - 1 + binomial(n, 40)", "refuted", Some("40")),
        (HANOI, "(2^n - 1)(n - 7)/(n - 7)", "refuted", Some("7")),
        (HANOI, "2^n - 1 + floor(n/10^6)", "unrefuted", None),
        ("T(n) = 2T(n-1) + 1", "C*2^n - 1", "proved", None),
        ("T(n) = 2T(n-1) + 1", "C*2^n", "refuted", Some("1")),
        (
            "a(n) = 5a(n-1) - 6a(n-2)",
            "C_1 2^n + C_2 3^n",
            "proved",
            None,
        ),
        ("a(n) = a(n-2) + 2, a(0) = 0", "n^2", "refuted", Some("2")),
        (
            "T(n) = 2T(n/2) + n, T(2) = 2",
            "n lg n + (n-2)(n-4)",
            "refuted",
            Some("8"),
        ),
        (
            "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1",
            "(φ^n - (1-φ)^n)/sqrt(5)",
            "proved",
            None,
        ),
        (
            "a(n) = sqrt(a(n-1)^2 + 3), a(0) = 1",
            "sqrt(3n + 1)",
            "proved",
            None,
        ),
        (
            "a(n) = sqrt(a(n-1)^2 + 3), a(0) = 1",
            "sqrt(3n + 1 + binomial(n, 9))",
            "refuted",
            Some("9"),
        ),
        ("a(n) = 3a(n-1), a(0) = 5", "a(0) 3^n", "proved", None),
        ("a(k+1) = r a(k), a(0) = 1, r = 3", "r^k", "proved", None),
        (
            "a(n) = 2a(n-1) for n > 1, a(0) = 5, a(1) = 2",
            "2^n for n >= 1",
            "proved",
            None,
        ),
        ("a(n) = a(n-1) + 1/n, a(0) = 0", "H_n", "proved", None),
        (
            "a(n) = a(n-1) + 1/n, a(0) = 0",
            "ln(n + 1)",
            "refuted",
            Some("1"),
        ),
        ("a(n) = a(n-1)^2, a(0) = 2", "2^(2^n)", "proved", None),
        ("a(n) = a(n-1)^2, a(0) = 2", "2^(2n)", "refuted", Some("0")),
        ("a(n) = sum(k^2, k, 1, n)", "n(n+1)(2n+1)/6", "proved", None),
        (
            "a(n) = 2a(n-1) - 2a(n-2), a(0) = a(1) = 1",
            "2^(n/2) cos(pi n/4)",
            "proved",
            None,
        ),
    ] {
        let found = report(&rule(text, 4).with("claim", claim));
        assert_eq!(
            found["claim"],
            json!({"verdict": verdict, "at": at}),
            "{text}: {claim}"
        );
    }
}

#[test]
fn the_verdict_has_its_reasons_and_stays_while_the_answer_is_hidden() {
    let verdict = |text: &str, claim: &str| {
        let section = section(&rule(text, 4).with("claim", claim), "your-formula");
        lines(&section.question.unwrap())
    };
    let proved = verdict(HANOI, "2^n - 1");
    for line in ["n=0:2⁰−1=0=T(0)", "T(n−1)=2ⁿ⁻¹−1", "=2(2ⁿ⁻¹−1)+1", "=2ⁿ−1"]
    {
        assert!(proved.contains(&line.to_owned()), "{line} in {proved:?}");
    }
    assert_eq!(
        verdict(HANOI, "n^2")[1],
        "Refutedatn=2:therulegivesT(2)=3,butyourformulagives4."
    );
    assert!(verdict(HANOI, "2^n - 1 + floor(n/10^6)")[1].contains("Thatisnoproof"));
    let at_powers = |claim| {
        verdict("T(n) = 2T(n/2) + n, T(1) = 1", claim)
            .concat()
            .contains("powerof2itisproved")
    };
    assert!(at_powers("n log n + n") && !at_powers("n log n + 1"));
}

#[test]
fn a_faulty_claim_is_blamed_and_leaves_the_scene_standing() {
    for claim in ["2^", "O(T(n))", "1 < 2", "T(3)", "a(n) = 1", "T(n) <"] {
        let scene = rule(HANOI, 4).with("claim", claim);
        assert!(Reading::of(&scene).view.is_ok());
        assert_eq!(
            render(&scene.to_link(), Format::Json).unwrap_err().field(),
            "claim",
            "{claim}"
        );
    }
}

#[test]
fn a_short_list_shows_its_differences_and_is_called_a_guess() {
    let scene = rule("1, 4, 9, 16", 5);
    assert_eq!(terms(&scene), "1 4 9 16 25 36");
    assert!(notes(&scene).starts_with("This rule is a guess."));
    let Block::Table(table) = &section(&scene, "differences").blocks[0] else {
        panic!("no table");
    };
    let row = |at: usize| {
        table.rows[at]
            .iter()
            .map(|cell| cell.plain())
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!((row(1).as_str(), row(2).as_str()), ("Δ||3|5|7", "Δ²|||2|2"));
    assert_eq!(
        terms(&rule("u_2 = 5, u_3 = 8, u_4 = 11", 6)),
        "5 8 11 14 17"
    );
    assert_eq!(refusal(&rule("u_1 = 5, u_3 = 8, u_4 = 11", 6)).0, "rule");
}

#[test]
fn a_verdict_says_what_a_marker_would_add() {
    for (text, claim, remark) in [
        (
            "a(n) = 5a(n-1) - 6a(n-2)",
            "A 2^n + B 3^n",
            "Itisthegeneralsolution",
        ),
        (
            "a(n) = 5a(n-1) - 6a(n-2)",
            "A 2^n + B 2^n",
            "Itisnotthegeneralsolution",
        ),
        ("3, 7, 11, 15", "4n - 1", "offbyoneindex:withn+1"),
        (
            "T(n) = 2T(n/3) + 4, T(1) = 1",
            "5n^(log_3 2) - 4",
            "powerof3itisproved",
        ),
    ] {
        let said = lines(&section(
            &rule(text, 9).with("claim", claim),
            "your-formula",
        ))
        .concat();
        assert!(said.contains(remark), "{claim}: {said}");
    }
}

#[test]
fn the_formula_does_not_depend_on_the_term_that_is_shown() {
    let solution = |n| report(&rule("a(n) = a(n-2) + 2, a(0) = 0", n))["solution"].clone();
    assert!(solution(6).is_object() && solution(6) == solution(7));
}

#[test]
fn a_range_between_two_ends_keeps_the_formula_and_an_end_needs_its_index() {
    let ruin = "p(k) = (p(k+1) + p(k-1))/2 for 1 <= k <= N - 1, p(0) = 0, p(N) = 1";
    let found = report(&rule(&format!("{ruin}, N = 10"), 5));
    assert_eq!(found["solution"]["formula"], "n/10");
    assert!(
        refusal(&rule("p(k) = (p(k+1) + p(k-1))/2, p(0) = 0, p(N) = 1", 1))
            .1
            .contains("N = 10")
    );
}

#[test]
fn a_term_that_is_stated_against_the_rule_has_a_note() {
    assert!(
        notes(&rule("u(n+1) = 2u(n) + 1, u(1) = 1, u(4) = 16", 6)).contains("would give u(4) = 15")
    );
    assert_eq!(
        notes(&rule("u(n+1) = 2u(n) + 1, u(1) = 1, u(4) = 15", 6)),
        ""
    );
}

#[test]
fn the_master_theorem_leaves_the_rule_its_letters() {
    let working = lines(&section(
        &rule("f(n) = 2f(n/3) + 4, f(1) = 1", 9),
        "working",
    ));
    assert!(working[0].contains("f(n)=af(n/b)+g(n)"), "{}", working[0]);
}

#[test]
fn a_recursion_tree_has_no_leaf_where_the_rule_calls_itself() {
    let tree = |base: &str| {
        let sections = super::sections(&rule(&format!("T(n) = T(n/3) + T(2n/3) + n, {base}"), 27));
        sections
            .into_iter()
            .find(|it| it.id == "tree")
            .unwrap()
            .blocks
    };
    assert_eq!(tree("T(n) = 1 for n < 3"), tree("T(1) = T(2) = 1"));
}
