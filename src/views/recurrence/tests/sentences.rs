//! What the sections say of a rule is decided, or it is not said.

use super::*;

/// The headings, sentences and tables of the sections, and the notes. Spaces are left out.
fn said(text: &str) -> String {
    let appendix = Outcome::of(&*view(&rule(text, 5))).appendix;
    let mut said = appendix.notes;
    for section in appendix.answer.iter().chain(&appendix.sections) {
        said.push(section.note.plain());
        said.extend(section.caveats.iter().map(|caveat| caveat.plain()));
        for block in &section.blocks {
            match block {
                Block::Text(sentence) => said.push(sentence.plain()),
                Block::Table(table) => {
                    said.extend(table.rows.iter().flatten().map(|cell| cell.plain() + "|"))
                }
                _ => {}
            }
        }
    }
    said.concat().replace(char::is_whitespace, "")
}

/// Each row has a rule, words that are said of it, and words that are not.
fn assert_said(rows: &[(&str, &str, &str)]) {
    for (text, wanted, unwanted) in rows {
        let said = said(text);
        assert!(said.contains(&wanted.replace(' ', "")), "{text}: {said}");
        assert!(!said.contains(&unwanted.replace(' ', "")), "{text}: {said}");
    }
}

#[test]
fn a_formula_is_claimed_only_as_far_as_it_holds() {
    assert_said(&[
        (
            "a(n)=2a(n-1), a(50n)=1, a(0)=1",
            "refute that at n=50",
            "proved",
        ),
        ("a(n)=a(n-1)/(n-7), a(0)=1", "for 0≤n≤6", "n≥0"),
        ("a(n)=2a(n-1)+0/(n-900), a(0)=1", "ends at n = 899", "n≥0"),
    ]);
    let ending = Outcome::of(&*view(&rule("a(n)=a(n-1)/(n-7), a(0)=1", 5)));
    assert!(ending.appendix.solved.is_none());
}

#[test]
fn growth_goes_by_the_roots_that_occur() {
    assert_said(&[
        (
            "a(n)=a(n-1)+a(n-2), a(0)=1, a(1)=(1-sqrt(5))/2",
            "tend to 0",
            "1.618",
        ),
        (
            "a(n)=a(n-1)+a(n-2), a(0)=1, a(1)=-0.6180339887498949",
            "1.618",
            "tend to 0",
        ),
        ("b(n)=1.00000000001b(n-1)+2, b(0)=1", "go like", "Several"),
        (
            "b(n)=0.99999999999b(n-1)+2, b(0)=1",
            "go like a multiple of 1.",
            "Several",
        ),
        (
            "a(n)=4a(n-2), a(0)=1, a(1)=0",
            "Several roots are largest",
            "go like",
        ),
        ("a(n)=4a(n-2), a(0)=1, a(1)=2", "go like", "Several"),
    ]);
}

#[test]
fn fixed_points_are_those_of_the_map_as_typed() {
    assert_said(&[
        ("x(n+1)=abs(x(n))/2, x(0)=1", "0|none found|attracts", "≈"),
        (
            "x(n+1)=x(n)^2/(2x(n)), x(0)=1",
            "undefined at 0",
            "attracts",
        ),
        (
            "x(n+1)=x(n)^2/x(n), x(0)=1",
            "Every number but 0 is a fixed point",
            "≈",
        ),
        ("x(n+1)=x(n)+1/x(n), x(0)=3", "no fixed point", "≈"),
        // The graph jumps across the diagonal without meeting it.
        ("x(n+1)=x(n)/2 if x(n)>0, else 1; x(0)=1", "diagonal", "|"),
    ]);
}

#[test]
fn a_sum_that_would_stay_zero_lacks_its_start() {
    let (field, message) = refusal(&rule("C(n)=sum(C(k)C(n-1-k),k,0,n-1)", 5));
    assert!(field == "start" && message.contains("C(0)"), "{message}");
    let linear = rule("B(n+1)=sum(binomial(n,k)B(k),k,0,n)", 3);
    assert_eq!(terms(&linear), "B_0 B_0 2*B_0 5*B_0");
}

#[test]
fn a_late_value_runs_the_rule_backwards_with_a_note() {
    let scene = rule("a(n) = 2a(n-1) + 1, a(4) = 31", 2);
    assert_eq!(terms(&scene), "1 3 7");
    assert!(Reading::of(&scene).form.notes[0].contains("backwards from a(4)"));
}

#[test]
fn a_start_that_is_not_needed_is_not_asked_for() {
    let text = "T(n)=9T(n/3)+n, T(1)=1";
    let view = view(&rule(text, 27));
    let outcome = Outcome::of(&*view);
    assert_eq!(exact(&outcome.value(&*view).unwrap()), "1080");
    assert!(outcome.terms.unwrap().values().is_none());
    assert!(terms(&rule(text, 18)).ends_with(" 81*T_2 + 72"));
}
