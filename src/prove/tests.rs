use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::Value;
use crate::algebra::tests::{budget, seeded};
use crate::eval::value_of;
use crate::model::tests::rule;
use crate::solve::solve;

/// A formula is read as the right side of a rule.
fn formula(text: &str) -> Expr {
    rule(&format!("a(n) = {text}")).equations()[0]
        .case
        .right
        .clone()
}

fn judged(text: &str, claim: &str) -> Verdict {
    let rule = rule(text);
    verdict(&rule, &formula(claim), rule.base(), &budget())
}

const FOR_GOOD: Verdict = Verdict::Proved(Extent::Endless);

#[test]
fn right_formulas_are_proved_in_forms_that_no_solver_writes() {
    for (text, claim) in [
        ("a(n) = 2a(n-1) + 1, a(0) = 0", "4^n/2^n - 1"),
        (
            "a(n) = a(n-1) + a(n-2), a(0) = 2, a(1) = 1",
            "fib(n+1) + fib(n-1)",
        ),
        ("a(n) = a(n-2) + 1, a(0) = 0, a(1) = 0", "floor(n/2)"),
        ("a(n) = a(n-3), a(0) = 0, a(1) = 1, a(2) = 2", "mod(n, 3)"),
        ("a(n) = n a(n-1), a(0) = 1", "(n+1)!/(n+1)"),
        ("a(n) = a(n-1) + n n!, a(0) = 0", "(n+1)! - 1"),
        ("a(n) = a(n-1) + 1/(n(n+1)), a(0) = 0", "n/(n+1)"),
        ("a(n) = (n-1)(a(n-1) + a(n-2)), a(0) = 1, a(1) = 1", "n!"),
    ] {
        assert_eq!(judged(text, claim), FOR_GOOD, "{text}: {claim}");
    }
}

#[test]
fn wrong_formulas_are_refuted_at_their_first_wrong_index() {
    for (text, claim, at) in [
        ("a(n) = 2a(n-1) + 1, a(0) = 0", "n(n+1)/2", 3),
        (
            "a(n) = 2a(n-1), a(0) = 1",
            "(n^4 - 2n^3 + 11n^2 + 14n + 24)/24",
            5,
        ),
        ("a(n) = 2a(n-1), a(5n) = 1, a(0) = 1", "2^n", 5),
        ("a(n) = 2a(n-1), a(0) = 1, a(900) = 1", "2^n", 900),
        ("a(n) = a(n-1), a(0) = 0", "floor(n/700)", 700),
        ("a(n) = a(n-1) + floor(n/700), a(0) = 0", "0", 700),
        // It satisfies the rule, but not the start.
        ("a(n) = n a(n-1), a(0) = 1", "2 n!", 0),
    ] {
        assert_eq!(
            judged(text, claim),
            Verdict::Refuted { at },
            "{text}: {claim}"
        );
    }
}

#[test]
fn agreement_so_far_is_no_proof() {
    for (text, claim) in [
        ("a(n) = a(n-1), a(0) = 0", "floor(n/10^9)"),
        ("a(n) = a(n-1), a(0) = 1", "(n - 10^9)/(n - 10^9)"),
        ("a(n) = 2a(n-1) if n mod 10^6 > 0, else 1", "2^n"),
        ("a(n) = a(n-1) + max(n - 10^9, 0), a(0) = 0", "0"),
        ("a(n) = a(n-1), a(0) = 0, a(10^9) = 1", "0"),
    ] {
        let verdict = judged(text, claim);
        assert!(
            matches!(verdict, Verdict::Undecided { .. }),
            "{text}: {claim}"
        );
    }
}

#[test]
fn a_pole_or_a_vanishing_coefficient_ends_the_sequence() {
    for (text, wanted) in [
        ("a(n) = a(n-1)/(n-7), a(0) = 1", Extent::EndsAt(6)),
        ("(n-7) a(n) = a(n-1), a(0) = 1", Extent::EndsAt(6)),
        (
            "a(n) = a(n-1) + 1/(n^2 - 10^12), a(0) = 1",
            Extent::EndsAt(999_999),
        ),
        ("a(n) = (n-30)/(n-30) a(n-1), a(0) = 1", Extent::EndsAt(29)),
        ("a(n) = a(n-1)/(2^n - 1024), a(0) = 1", Extent::EndsAt(9)),
        ("a(n) = a(n-1)/(2n-7), a(0) = 1", Extent::Endless),
        ("a(n) = a(n-1)/(n-7), a(7) = 1", Extent::Endless),
    ] {
        assert_eq!(extent(&rule(text), &budget()), wanted, "{text}");
    }
}

/// A rule with a formula, as its right side and its starts.
fn solvable() -> impl Strategy<Value = (String, &'static str)> {
    let forcing = select(vec!["0", "1", "n", "(-1)^n"]);
    let second_order = (-3..4i64, 1..4i64, forcing.clone()).prop_map(|(p, q, forcing)| {
        let right = format!("({p})*a(n-1) + {q}*a(n-2) + {forcing}");
        (right, "a(0) = 1, a(1) = 3")
    });
    let first_order = (select(vec!["2", "n", "(n+1)/n", "(2n-1)"]), forcing)
        .prop_map(|(ratio, forcing)| (format!("{ratio}*a(n-1) + {forcing}"), "a(0) = 1"));
    prop_oneof![second_order, first_order]
}

/// Ways for a rule R to go astray at the index M.
const SURPRISES: &[&str] = &[
    "a(n) = R, a(M) = 1/7",
    "a(n) = R; a(M n) = 1/7",
    "a(n) = R; a(M n + 1) = 1/7",
    "a(n) = 1/7 if n = M, else R",
    "a(n) = 1/7 if n mod M = 0, else R",
    "a(n) = 1/7 if n^2 >= M^2, else R",
    "a(n) = R if n != M, else 1/7",
    "a(n) = R for n < M",
    "a(n) = R + floor(n/M)",
    "a(n) = R + max(n - M + 1, 0)",
    "a(n) = R + [n = M]",
    "a(n) = R + binomial(n, M)",
    "a(n) = R + 0/(n - M)",
    "a(n) = R + 1/(n - M)",
    "a(n) = R + 0/(2^n - 2^M)",
    "a(n) = R + 0*(M - 1 - n)!",
    "a(n) = (R)*(n - M)/(n - M)",
    "a(n) = (R)/(n^2 - M^2)",
    "(n - M)*a(n) = (n - M)*(R)",
];

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn late_exceptions_and_poles_never_give_a_false_proof(
        (right, starts) in solvable(),
        surprise in select(SURPRISES),
        late in prop_oneof![3..12i64, 40..60i64, 205..260i64],
    ) {
        let plain = rule(&format!("a(n) = {right}, {starts}"));
        let (unaware, _) = solve(&plain, &budget()).unwrap();
        let text = surprise.replace('R', &right).replace('M', &late.to_string());
        let rule = rule(&format!("{starts}; {text}"));

        // The formula that knows nothing of the surprise, and the one that the solvers find.
        let mut proofs = Vec::new();
        if let Verdict::Proved(extent) = verdict(&rule, &unaware.formula, unaware.from, &budget()) {
            proofs.push((unaware, extent));
        }
        proofs.extend(solve(&rule, &budget()));

        let terms = crate::recurrence::RuleTerms::new(&rule, 0);
        for (solution, extent) in proofs {
            for index in late - 1..=late + 3 {
                let term = terms.term(index, &budget()).ok();
                match extent {
                    Extent::Endless => prop_assert!(term.is_some(), "{text} ends before {index}"),
                    Extent::EndsAt(end) => prop_assert_eq!(term.is_some(), index <= end, "{}", text),
                    Extent::Unknown => {}
                }
                if term.is_some() && index >= solution.from {
                    let letters = [('n', Value::integer(index))];
                    let value = value_of(&solution.formula, &letters, &budget()).ok();
                    prop_assert_eq!(value, term, "{} at {}", text, index);
                }
            }
        }
    }
}
