//! A reading is judged by the terms that it gives, since one rule has many trees.

mod printed;
mod questions;
mod spellings;

use crate::algebra::tests::budget;
use crate::markup::value::exact;
use crate::model::tests::{rule, try_rule};
use crate::recurrence::RuleTerms;
use crate::syntax::{self, Definition, Source};

const LAST: i64 = 10;

/// The lines of a table, in which ↵ stands for a new line.
fn lines(table: &str) -> impl Iterator<Item = String> {
    let filled = table.lines().map(str::trim).filter(|line| !line.is_empty());
    filled.map(|line| line.replace('↵', "\n"))
}

fn definition(text: &str) -> Definition {
    syntax::rule::parse(&Source::new(text), &[], &budget())
        .unwrap_or_else(|error| panic!("{text}: {}", error.message()))
}

/// From the first index to [`LAST`]; `None` if the text is refused or a term is missing.
fn try_terms(text: &str) -> Option<Vec<String>> {
    let rule = try_rule(text).ok()?;
    let terms = RuleTerms::new(&rule, LAST);
    (rule.first()..=LAST)
        .map(|index| Some(exact(&terms.term(index, &budget()).ok()?)))
        .collect()
}

fn terms(text: &str) -> Vec<String> {
    try_terms(text).unwrap_or_else(|| panic!("{}", rule(text).definition().to_text()))
}

#[test]
fn each_condition_goes_to_its_own_equation() {
    for (text, wanted) in [
        (
            "a(0)=0; a(n)=1 if n=1 or n=4 and n>3, else 0",
            "01001000000",
        ),
        (
            "a(0)=0; a(n)=1 if (n=1 or n=4) and n>3, else 0",
            "00001000000",
        ),
        (
            "a(0)=0; a(n)=1 if n>7 or n>2 and n<5, else 0",
            "00011000111",
        ),
        ("a(0)=0; a(n)=1 if not (n>2 and n<9), else 0", "01100000011"),
        ("a(0)=0; a(n)=1 if n = 1 mod 3, else 0", "01001001001"),
        (
            "a(0)=0; a(n)=1 for n = 1, ..., 3; otherwise 0",
            "01110000000",
        ),
        (
            "a(0)=0; a(n)=1 for n = 2, 4, ..., 8; otherwise 0",
            "00101010100",
        ),
        ("a(0)=0; a(n)=1; if n>8, a(n)=2", "01111111122"),
        ("a(0)=0; if n>8, a(n)=2; a(n)=1", "01111111122"),
        ("a(0)=0, a(n)=1 if n>8, a(n)=2", "02222222211"),
        (
            "a(0)=0; for n>5, a(n)=1 if n is odd, a(n)=2 if n is even. Otherwise a(n)=3",
            "03333321212",
        ),
        (
            "a(0)=0; a(n)=1 if n<3, else 2 if n<6, else 3",
            "01122233333",
        ),
    ] {
        assert_eq!(terms(text).concat(), wanted, "{text}");
    }
}

#[test]
fn what_is_left_out_is_named() {
    for (text, wanted) in [
        ("(b) a(n) = 2a(n-1), a(0) = 1", &["(b)"][..]),
        ("2) a(n) = 2a(n-1), a(0) = 1", &["2)"]),
        ("• a(n) = 2a(n-1), a(0) = 1", &["•"]),
        (
            "a(n) = 2a(n-1)   (2.4)\na(0) = 1 // base case",
            &["(2.4)", "// base case"],
        ),
        (
            "Doubling: a(n) = 2a(n-1), a(0) = 1. Find a(9).",
            &["Doubling:", "Find a(9)"],
        ),
        (
            "a(n) = 2a(n-1), a(0) = 1. - _A. Name_, Jan 01 2000",
            &["- _A. Name_, Jan 01 2000"],
        ),
        ("a(n) = 2a(n-1) for all n > 0, with a(0) = 1", &[]),
    ] {
        let remarks = definition(text).remarks;
        let remarks: Vec<String> = remarks.iter().map(ToString::to_string).collect();
        assert_eq!(remarks.len(), wanted.len(), "{text}: {remarks:?}");
        for (remark, part) in remarks.iter().zip(wanted) {
            assert!(
                remark.starts_with(&format!("“{part}” is no part")),
                "{remark}"
            );
        }
        assert_eq!(terms(text)[10], "1024");
    }
}

#[test]
fn real_symbols_stay_symbols() {
    for (text, third) in [
        ("T(n) = 2x T(n-1) - T(n-2), T(0) = 1, T(1) = x", "2*x^2 - 1"),
        (
            "H(n) = 2x H(n-1) - 2(n-1)H(n-2), H(0) = 1, H(1) = 2x",
            "4*x^2 - 2",
        ),
        ("u(n+1) = 2 x u(n), u(0) = 1; x is a symbol", "4*x^2"),
        ("p(n+1) = p(n)/N, p(0) = N^3", "N"),
        ("a(n) = a*a(n-1), a(0) = 1", "a^2"),
    ] {
        assert_eq!(terms(text)[2], third, "{text}");
    }
}
