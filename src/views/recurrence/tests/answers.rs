//! What the section "Answer" leads with, and what is left of a document that asks for it.

use super::{Block, Outcome, Reading, Scene, Section, key, rule, view};
use crate::document::Printed;
use crate::markup::Math;
use crate::{Format, render};

const LOAN: &str = "a(n)=1.05a(n-1)-100, a(0)=1000";

fn answer(scene: &Scene) -> Section {
    let view = view(scene);
    let sections = Outcome::of(&*view).sections(&*view, scene.notation());
    Section::clone(&sections[0])
}

fn first_line(text: &str) -> String {
    let scene = rule(text, 6);
    match answer(&scene).printed(&scene).next() {
        Some(Printed::Formula(pieces)) => Math::row(pieces).plain().replace("  ", " "),
        Some(Printed::Text(words)) => words.plain(),
        _ => panic!("{text} has no answer"),
    }
}

fn formula(text: &str) -> String {
    match &answer(&rule(text, 6)).blocks[0] {
        Block::Solution(_, formula) => formula.clone(),
        other => panic!("{text} is answered by {other:?}"),
    }
}

#[test]
fn the_answer_is_the_formula_or_the_behaviour_or_the_terms() {
    assert_eq!(first_line("T(n) = 2T(n-1) + 1, T(0) = 0"), "T(n) = 2ⁿ − 1");
    assert_eq!(
        first_line("x(n+1) = 2.5x(n)(1 - x(n)), x(0) = 0.3"),
        "The terms tend to the attracting fixed point 0.6."
    );
    assert_eq!(
        first_line("a(n) = a(n-1)^2 + a(n-2), a(0) = 0, a(1) = 1"),
        "0, 1, 1, 2, 5, 27, 734"
    );
}

#[test]
fn decimals_in_give_decimals_out_and_the_report_keeps_its_fractions() {
    assert_eq!(first_line(LOAN), "a(n) = 2000 − 1000·1.05ⁿ");
    assert_eq!(
        first_line("a(n)=21/20 a(n-1)-100, a(0)=1000"),
        "a(n) = 2000 − 1000(21/20)ⁿ"
    );
    let report = render(&rule(LOAN, 2).to_link(), Format::Json).unwrap();
    assert!(report.text().contains("2000 - 1000*(21/20)^n"));
    assert!(report.text().contains("\"1795/2\""));
}

#[test]
fn a_polynomial_is_factored_where_that_is_shorter() {
    for (text, expected) in [
        ("s(n) = s(n-1) + n^2, s(0) = 0", "n*(n + 1)*(2*n + 1)/6"),
        ("s(n) = s(n-1) + n^3, s(0) = 0", "n^2*(n + 1)^2/4"),
        ("s(n) = s(n-1) + 2n - 1, s(0) = -1", "n^2 - 1"),
    ] {
        assert_eq!(formula(text), expected);
    }
}

#[test]
fn a_question_keeps_the_rule_and_gives_nothing_away() {
    let solution = rule(LOAN, 2);
    let question = solution.clone().with(key::QUESTION, "1");
    let [solution, question] = [solution, question].map(|scene| {
        let latex = render(&scene.to_link(), Format::Latex).unwrap();
        latex.text().to_owned()
    });
    for given_away in ["2000", "897.5"] {
        assert!(solution.contains(given_away), "{solution}");
        assert!(!question.contains(given_away), "{question}");
    }
    for asked in [r"\paragraph{Question}", "Find a formula for", "1.05"] {
        assert!(question.contains(asked), "{question}");
    }
}

#[test]
fn a_whole_number_among_decimals_gets_no_point() {
    let read = Reading::of(&rule(LOAN, 2)).form.rule.unwrap();
    let Block::Formula(pieces) = &read.blocks[0] else {
        panic!()
    };
    assert_eq!(pieces.last().unwrap().plain(), "a(0) = 1000");
}
