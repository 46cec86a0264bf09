use super::*;
use crate::views::examples::{EXAMPLES, Example, TOPICS};

#[test]
fn examples_cover_every_view_and_are_found_again() {
    for spec in VIEWS.iter().filter(|spec| !spec.fields.is_empty()) {
        assert!(
            EXAMPLES
                .iter()
                .filter(|example| example.is_of(spec.id))
                .count()
                >= 5,
            "{}",
            spec.id
        );
        assert!(
            Example::matching(&Scene::of(spec.id)).is_some(),
            "{}",
            spec.id
        );
    }
    for example in EXAMPLES.iter() {
        let (scene, view) = (example.scene(), view(&example.scene()));
        assert_eq!(
            Example::matching(&scene).map(|found| found.title),
            Some(example.title)
        );
        let outcome = Outcome::of(&*view);
        assert_eq!(
            outcome.has_mismatch(),
            example.title == "Order matters",
            "{}",
            example.title
        );
    }
}

#[test]
fn examples_have_the_sequences_that_they_are_named_for() {
    for (title, wanted) in [
        ("Derangements from 1", "0 1 2 9 44 265 1854"),
        ("Derangements", "1 0 1 2 9 44 265"),
        ("Merge sort", "0 1 3 5 8 11 14 17 21 25"),
        ("Motzkin trees", "1 1 2 4 9 21"),
        (
            "Somos-4",
            "1 1 1 1 2 3 7 23 59 314 1529 8209 83313 620297 7869898",
        ),
        ("Convergents of π", "1 3 22 333 355 103993 104348"),
        ("Apéry numbers", "1 5 73 1445 33001 819005"),
        ("Motzkin numbers", "1 1 2 4 9"),
        ("Leonardo numbers", "1 1 3 5 9"),
        ("Bell numbers", "1 1 2 5 15"),
        ("Bernoulli numbers", "1 -1/2 1/6 0 -1/30"),
        ("Partitions", "1 1 2 3 5"),
        ("The basilica", "0 -1 0 -1"),
        ("An orbit in the plane", "0 i -1+i -i"),
        ("Sylvester’s sequence", "2 3 7 43"),
    ] {
        let view = view(
            &EXAMPLES
                .iter()
                .find(|example| example.title == title)
                .unwrap()
                .scene(),
        );
        let sequence = Outcome::begin(&*view).terms.unwrap().values().unwrap();
        assert_eq!(
            sequence
                .iter()
                .map(|term| exact(term).replace(' ', ""))
                .collect::<Vec<_>>()
                .join(" "),
            wanted
        );
    }
}

#[test]
fn the_paper_comes_first_and_each_notice_is_one_sentence() {
    let is_of_paper = |example: &&Example| !example.is_of("recurrence");
    assert!(TOPICS[0].examples.iter().all(|it| is_of_paper(&it)));
    assert!(EXAMPLES.is_sorted_by_key(|example| !is_of_paper(example)));
    for example in EXAMPLES.iter() {
        let notice = Prose::new(example.notice).plain();
        assert!(notice.ends_with('.') && !notice.contains(". "), "{notice}");
    }
}
