use proptest::prelude::*;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::eval::read_terms;
use crate::markup::value::exact;
use crate::solve::tests::{terms, with_starts};

fn guessed(list: &str) -> Option<Guess> {
    let values = read_terms(list, &budget())
        .unwrap()
        .unwrap()
        .values(&budget())
        .unwrap();
    guess(&values, 0, &budget())
}

fn term(guess: &Guess, index: usize) -> Value {
    terms(&guess.rule.to_typed_text(crate::markup::Notation::Fractions))
        .term(index as i64, &budget())
        .unwrap()
}

#[test]
fn short_lists_get_the_rule_that_a_reader_would_see() {
    for (list, next, pattern) in [
        ("7, 7, 7", "7", Pattern::Polynomial(0)),
        ("10, 7, 4", "1", Pattern::Polynomial(1)),
        ("1, 2, 3", "4", Pattern::Polynomial(1)),
        ("1, 4, 9", "16", Pattern::Polynomial(2)),
        ("1, 4, 9, 16", "25", Pattern::Polynomial(2)),
        ("1, 8, 27, 64", "125", Pattern::Polynomial(3)),
        ("1, 2, 4, 8, 16, 31", "57", Pattern::Polynomial(4)),
        ("1, 2, 4, 8, 16", "32", Pattern::Geometric),
        ("81, -27, 9", "-3", Pattern::Geometric),
        ("2, 1, 3, 4, 7", "11", Pattern::SumOfEarlier(2)),
        ("1, 1, 2, 4, 7, 13", "24", Pattern::SumOfEarlier(3)),
        ("1, 3, 15, 105", "945", Pattern::Ratios),
        ("1, 2, 6, 20, 70, 252", "924", Pattern::Ratios),
        ("1/3, 2/5, 3/7, 4/9", "5/11", Pattern::Fractions),
        ("1, -1/4, 1/9, -1/16", "1/25", Pattern::Fractions),
        ("1, -4, 9, -16, 25", "-36", Pattern::Alternating),
        ("1, 3, 7, 15", "31", Pattern::Linear),
        ("1, 2, 5, 12, 29, 70", "169", Pattern::Linear),
    ] {
        let guess = guessed(list).unwrap_or_else(|| panic!("{list}"));
        let found = exact(&term(&guess, list.split(',').count()));
        assert_eq!((found.as_str(), guess.pattern), (next, pattern), "{list}");
    }
}

#[test]
fn a_list_without_a_simple_rule_gets_none() {
    for list in [
        "1, 5, 7",
        "2, 3, 5, 7, 11",
        "2, 3, 5, 7, 11, 13, 17, 19",
        "3, 1, 4, 1, 5, 9",
        "1, 11, 21, 1211, 111221",
        "4, 8, 15, 16, 23, 42",
        "0, 1, 1, 2, 3, 5, 8, 13, 21, 35",
    ] {
        assert_eq!(
            guessed(list).map(|guess| guess.rule.to_typed_text(crate::markup::Notation::Fractions)),
            None,
            "{list}"
        );
    }
}

#[test]
fn a_guess_counts_the_terms_that_it_has_to_spare() {
    let confirming = |list| guessed(list).unwrap().confirming;
    assert_eq!(confirming("0, 1, 1, 2, 3, 5, 8, 13, 21"), 5);
    assert_eq!(confirming("2, 6, 12, 20"), 1);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_polynomial_is_found_with_one_term_to_spare(
        coefficients in prop::collection::vec(11..99i64, 2..6),
    ) {
        let at = |n: usize| Value::integer(coefficients.iter().fold(0, |sum, next| sum * n as i64 + next));
        let list: Vec<Value> = (0..=coefficients.len()).map(at).collect();
        prop_assert_eq!(term(&guess(&list, 0, &budget()).unwrap(), 20), at(20));
    }

    #[test]
    fn a_guess_has_all_the_terms_that_were_typed(list in prop::collection::vec(-3..6i64, 3..8)) {
        let list: Vec<Value> = list.into_iter().map(Value::integer).collect();
        if let Some(guess) = guess(&list, 0, &budget()) {
            prop_assert_eq!((0..list.len()).map(|index| term(&guess, index)).collect::<Vec<_>>(), list);
        }
    }

    #[test]
    fn random_lists_get_no_rule(list in prop::collection::vec(1..1000i64, 4..9)) {
        let list: Vec<Value> = list.into_iter().map(Value::integer).collect();
        prop_assert!(guess(&list, 0, &budget()).is_none());
    }

    #[test]
    fn rules_are_guessed_back_from_their_terms(
        lags in prop::collection::vec((-3..4i64, -2..3i64, 1..9i64), 1..5),
        is_constant: bool,
    ) {
        let right: Vec<String> = lags
            .iter()
            .zip(1..)
            .map(|((c, d, _), lag)| {
                format!(
                    "({c} + ({})*n)*a(n-{lag})",
                    if is_constant { 0 } else { *d }
                )
            })
            .collect();
        let known = terms(&with_starts(
            &right.join(" + "),
            &lags.iter().map(|lag| lag.2).collect::<Vec<_>>(),
            0,
        ));
        let values: Vec<Value> = (0..50)
            .map(|index| known.term(index, &budget()).unwrap())
            .collect();
        prop_assume!(!values[23].is_zero());
        let guessed = terms(
            &guess(&values[..24], 0, &budget())
                .unwrap()
                .rule
                .to_typed_text(crate::markup::Notation::Fractions),
        );
        prop_assert_eq!(
            (0..50)
                .map(|index| guessed.term(index, &budget()).unwrap())
                .collect::<Vec<_>>(),
            values
        );
    }
}
