//! What the page says must hold for the inputs at hand, not only for the defaults.

use super::*;

fn question(link: &str) -> String {
    let steps = view(&scene(&format!("{link}&step=1"))).lesson(&budget());
    steps
        .into_iter()
        .find(|step| step.is_question)
        .unwrap()
        .text
        .plain()
}

fn last_formula(link: &str) -> String {
    let formula = |block| {
        if let Block::Formula(pieces) = block {
            Some(pieces)
        } else {
            None
        }
    };
    let pieces = view(&scene(link))
        .statement()
        .unwrap()
        .blocks
        .into_iter()
        .filter_map(formula)
        .next_back()
        .unwrap();
    pieces.iter().map(|piece| piece.plain()).collect()
}

#[test]
fn a_question_names_the_forcing_term_that_its_answer_holds() {
    for (id, term) in [("kronecker", "c₄"), ("history", "c₃")] {
        assert!(question(&format!("view={id}&c=n")).contains(term), "{id}");
        assert!(!question(&format!("view={id}&c=0")).contains(term), "{id}");
    }
}

#[test]
fn the_written_sum_continues_a_formula_for_that_sum() {
    assert!(last_formula("view=history&c=1").contains("cᵢ"));
    assert!(last_formula("view=kronecker&c=1").starts_with("xₙ ="));
    assert!(last_formula("view=lemma").starts_with("|xₙ|₁ ="));
}

#[test]
fn coefficients_belong_to_the_variable_of_the_strips() {
    for (link, power) in [
        ("view=quadratic&step=1", "xᵏ"),
        ("view=quadratic&map=x^2-2&step=1", "uᵏ"),
    ] {
        let view = view(&scene(link));
        assert!(
            view.appendix(&[], &budget()).sections[0]
                .note
                .plain()
                .ends_with(power),
            "{link}"
        );
        assert!(
            view.lesson(&budget())
                .last()
                .unwrap()
                .text
                .plain()
                .contains(power),
            "{link}"
        );
    }
}

#[test]
fn an_endless_vector_says_where_it_was_cut() {
    let endless = view(&scene("view=notation&expr=[1,2]*[3,4]"));
    assert_eq!(endless.names().value.plain(), "sum of the first 42 entries");
    let appendix = endless.appendix(&[], &budget());
    assert!(appendix.answer.is_none() && appendix.notes[0].contains("for ever"));
    assert!(
        view(&scene("view=notation&expr=[1,2]*(3,4)"))
            .appendix(&[], &budget())
            .notes
            .is_empty()
    );
}
