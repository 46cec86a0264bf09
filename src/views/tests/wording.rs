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

fn step_text(link: &str, title: &str) -> String {
    let steps = view(&scene(&format!("{link}&step=1"))).lesson(&budget());
    let step = steps.into_iter().find(|step| step.title == title);
    step.unwrap().text.plain()
}

fn meaning(link: &str, cell: u8) -> String {
    let explanation = view(&scene(link)).explain(&(cell - 1).into(), &budget());
    explanation.unwrap().meaning.plain()
}

#[test]
fn the_mask_has_the_columns_without_00_whatever_the_coefficients() {
    for inputs in [
        "a=2&b=0&c=1&x2=3",
        "a=0&x1=0",
        "a=1&b=1&c=n",
        "symbols=1&c=1",
    ] {
        let link = format!("view=kronecker&{inputs}&n=5");
        assert!(step_text(&link, "The mask").contains("the columns without 00"));
        let entries = view(&scene(&link)).vector().unwrap().to_array(&budget());
        for (index, entry) in entries.unwrap().iter().enumerate() {
            assert!(!format!("{index:04b}").contains("00") || entry.is_zero());
        }
    }
}

#[test]
fn steps_and_entries_speak_of_forcing_terms_only_where_there_are_some() {
    let chain = |c| step_text(&format!("view=history&c={c}"), "Every column is a chain");
    assert!(chain(1).contains("also carries") && !chain(0).contains("also carries"));
    for (id, cell) in [("history", 4), ("kronecker", 16)] {
        let of = |c| meaning(&format!("view={id}&c={c}&n=5"), cell);
        assert!(of(1).contains("further product") && !of(0).contains("further product"));
    }
    assert!(meaning("view=kronecker&n=5", 8).contains("left half"));
}

#[test]
fn no_step_says_that_a_symbol_is_itself_or_that_a_resting_orbit_leaves() {
    let product = step_text("view=quadratic&symbols=1", "From the path to a product");
    assert!(!product.contains("λ = λ"), "{product}");
    let resting = "rule=x(n+1) = 10x(n)(1 - x(n)), x(0) = 9/10&panel=cobweb&step=1&n=30";
    let steps = view(&scene(resting)).lesson(&budget());
    assert!(
        steps
            .iter()
            .all(|step| !step.text.plain().contains("leaves the picture"))
    );
}
