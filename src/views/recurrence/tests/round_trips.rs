//! From a typed rule to a theorem of the paper, and back.

use super::*;
use crate::algebra::Number;
use crate::views::examples::EXAMPLES;
use crate::views::tests::any_scene;

/// The links of "In the paper", each with its label.
fn theorems(scene: &Scene) -> Vec<(String, Scene)> {
    let view = view(scene);
    let sections = Outcome::begin(&*view).solved(&*view).appendix.sections;
    let section = sections.into_iter().find(|it| it.id == "in-the-paper");
    let link = |block| match block {
        Block::Link(label, scene) => Some((label, scene)),
        _ => None,
    };
    let blocks = section.into_iter().flat_map(|section| section.blocks);
    blocks.filter_map(link).collect()
}

fn as_rule(scene: &Scene) -> Option<Scene> {
    Reading::of(scene).form.as_rule
}

/// The terms, as far as they are exact.
fn values(scene: &Scene) -> Vec<Value> {
    let numbers = Outcome::begin(&*view(scene)).terms.unwrap().numbers;
    let exact = numbers.iter().map_while(Number::as_exact);
    exact.cloned().collect()
}

fn assert_way_back_keeps_terms(theorem: &Scene) {
    let Some(rule) = as_rule(theorem) else {
        let id = theorem.schema().id;
        let has_no_rule = ["hypothesis", "lemma", "notation"].contains(&id);
        return assert!(has_no_rule, "{}", theorem.to_link());
    };
    assert!(values(&rule) == values(theorem), "{}", rule.to_link());
}

/// Returns how many theorems are offered.
fn assert_trips_keep_terms(rule: &Scene) -> usize {
    let own = values(rule);
    let links = theorems(rule);
    for (label, theorem) in &links {
        let there = values(theorem);
        let is_kept = if label.contains("does not reach") {
            // A theorem may leave out the first terms, and exact ones may end before its last.
            (0..3).any(|skipped| own[skipped..].iter().zip(&there).all(|(a, b)| a == b))
        } else if label.contains("does not begin") {
            own.len() < 4
        } else {
            // A theorem leaves out terms before its two starts, and a rule those before `first`.
            own.ends_with(&there) || there.ends_with(&own)
        };
        assert!(is_kept, "{label}: {}", rule.to_link());
        assert_way_back_keeps_terms(theorem);
    }
    links.len()
}

fn assert_round_trips(scene: &Scene) -> usize {
    if scene.schema().id == "recurrence" {
        return assert_trips_keep_terms(scene);
    }
    assert_way_back_keeps_terms(scene);
    as_rule(scene).map_or(0, |rule| assert_trips_keep_terms(&rule))
}

#[test]
fn every_example_keeps_its_terms_there_and_back() {
    let mut trips = 0;
    for example in EXAMPLES.iter() {
        let scene = example.scene();
        let has_sequence = Outcome::begin(&*view(&scene)).terms.is_some();
        if has_sequence && Reading::of(&scene).form.choice.is_none() {
            trips += assert_round_trips(&scene);
        }
    }
    assert!(trips > 80, "{trips}");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_scene_keeps_its_terms_there_and_back(scene in any_scene(300, false)) {
        prop_assume!(!["hypothesis", "lemma"].contains(&scene.schema().id));
        assert_round_trips(&scene);
    }
}

#[test]
fn theorems_that_fit_are_offered() {
    let ids = |text| -> Vec<&str> {
        let links = theorems(&rule(text, 6));
        links.iter().map(|(_, scene)| scene.schema().id).collect()
    };
    let derangements = "D(n) = (n-1)(D(n-1) + D(n-2)), D(0) = 1, D(1) = 0";
    assert_eq!(ids(derangements), ["fibonacci", "history"]);
    assert!(theorems(&rule(derangements, 6))[0].0.ends_with("D(k − 1)"));
    assert_eq!(
        ids("T(n) = 2T(n-1) + 1, T(0) = 0"),
        ["kronecker", "history"]
    );
    assert_eq!(ids("x_{n+1} = 4x_n(1 - x_n), x_0 = 1/3"), ["quadratic"]);
    assert!(ids("x_{n+1} = 1/(1 + x_n), x_0 = 1").is_empty());
    // In Theorem 2.3, k would be an index.
    assert_eq!(
        ids("a(n) = k a(n-1) + a(n-2), a(0) = a(1) = 1"),
        ["fibonacci"]
    );
}

#[test]
fn a_sum_over_all_terms_keeps_its_formula_and_shows_its_own_term_first() {
    let bell = rule("B(n+1) = sum(binomial(n,k) B(k), k, 0, n), B(0) = 1", 5);
    let (_, theorem) = &theorems(&bell)[0];
    assert_eq!(theorem.text("a"), "binomial(n - 1, j)");
    let view = view(theorem);
    let answer = &Outcome::of(&*view).sections(&*view, theorem.notation())[0];
    let [
        Block::Equation(_, term),
        Block::Text(_),
        Block::Result(_, Some(sum)),
        ..,
    ] = &answer.blocks[..]
    else {
        panic!("{:?}", answer.blocks);
    };
    assert_eq!([&term.exact, &sum.exact], ["52", "76"]);

    let backwards = rule("n p(n) = sum(sigma(k) p(n-k), k, 1, n), p(0) = 1", 100);
    let (_, theorem) = &theorems(&backwards)[0];
    assert_eq!(theorem.text("a"), "sigma(n - j)/n");
    assert_eq!(exact(values(theorem).last().unwrap()), "190569292");
}

#[test]
fn n_is_kept_or_its_cut_is_said() {
    let opened = |text, n| {
        let (label, scene) = theorems(&rule(text, n)).remove(0);
        (
            scene.text(key::N),
            label.split_once(". ").map(|it| it.1.to_owned()),
        )
    };
    let logistic = "x(n+1) = 3.7x(n)(1 - x(n)), x(0) = 0.2";
    let tribonacci = "t(n) = t(n-1) + t(n-2) + t(n-3), t(0) = t(1) = 0, t(2) = 1";
    assert_eq!(opened(logistic, 7), ("7".to_owned(), None));
    assert_eq!(opened(tribonacci, 20), ("20".to_owned(), None));
    let cut = "It opens at x(12), since it does not reach x(100)";
    assert_eq!(
        opened(logistic, 100),
        ("12".to_owned(), Some(cut.to_owned()))
    );
    assert!(opened(tribonacci, 1_000_000).1.unwrap().contains("t(40)"));
}

#[test]
fn lists_come_back_as_lists_and_decimals_as_decimals() {
    let text = |link| as_rule(&scene(link)).unwrap().text("rule");
    let convergents = text("view=fibonacci&a=7, 15, 1, 292&x2=3&n=4");
    assert_eq!(
        convergents,
        "x(n) = a(n)*x(n - 1) + x(n - 2), x(1) = 1, x(2) = 3, a(3..6) = [7, 15, 1, 292]"
    );
    assert_eq!(
        theorems(&rule(&convergents, 6))[0].1.text("a"),
        "7, 15, 1, 292"
    );
    assert!(
        refusal(&rule(&convergents, 7))
            .1
            .contains("a(7) is not among")
    );
    assert_eq!(
        text("view=history&a=1; 2, 3&n=2"),
        "w(n) = sum(a(n, j)*w(j), j, 0, n - 1), w(0) = 1, a(1, 0) = 1, a(2, 0..1) = [2, 3]"
    );
    assert_eq!(
        text("view=quadratic&map=3.2x(1-x)&x=0.25"),
        "x(n) = -3.2*x(n - 1)^2 + 3.2*x(n - 1), x(0) = 0.25"
    );
}

#[test]
fn no_symbol_is_captured_on_the_way_back() {
    for link in [
        "view=history&a=1&c=j",
        "view=history&a=w+j&c=k+j&w0=m",
        "view=history&a=a; 1, j; u, w, 2&c=c, 1, 2&n=3",
        "view=history&a=cycle(1, 2, 3)&c=cycle(0, 5)",
        "view=history&symbols=1&n=2",
        "view=fibonacci&a=a, b, 3&b=x, u, y&x1=z&n=5",
        "view=fibonacci&symbols=1&n=4",
        "view=kronecker&a=3 2↵4 5↵5 7↵6 1&c=(-1)^n/n&n=5",
        "view=quadratic&map=x^2-1/2&x=x",
        "view=squares&lambda=s&x=u",
    ] {
        assert_round_trips(&scene(link));
    }
}
