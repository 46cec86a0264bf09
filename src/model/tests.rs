use std::rc::Rc;

use super::*;
use crate::algebra::tests::budget;
use crate::algebra::{Budget, MILLION};
use crate::eval::{Index, TermId};
use crate::markup::value::exact;
use crate::recurrence::{OnDemand, RuleTerms};
use crate::syntax::{self, Diagnostic, Source};

pub(crate) fn try_rule(text: &str) -> Result<Rc<Rule>, Diagnostic> {
    let source = Source::new(text);
    let definition = syntax::rule::parse(&source, &[], &budget())?;
    Rule::new(&definition, &source, false, &budget()).map(Rc::new)
}

pub(crate) fn rule(text: &str) -> Rc<Rule> {
    try_rule(text).unwrap_or_else(|error| panic!("{text}: {}", error.message()))
}

pub(crate) fn system(text: &str) -> System {
    let source = Source::new(text);
    syntax::rule::parse(&source, &[], &budget())
        .and_then(|definition| System::new(&definition, &source, false, &budget()))
        .unwrap_or_else(|error| panic!("{text}: {}", error.message()))
}

fn term(system: &System, name: char, n: i64, k: Option<i64>) -> Result<String, StepError> {
    let mut names = system
        .sequences
        .iter()
        .map(|sequence| sequence.name.letter());
    let wanted = TermId {
        sequence: names.position(|letter| letter == name).unwrap(),
        index: Index { n, k },
    };
    let value = OnDemand::default().term(system, wanted, &budget())?;
    Ok(exact(&value))
}

#[test]
fn a_system_holds_several_sequences() {
    let pell = system("x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, y(0) = 0");
    assert_eq!(term(&pell, 'x', 6, None).unwrap(), "99");
    assert_eq!(term(&pell, 'y', 6, None).unwrap(), "70");

    // The newest term of one uses the newest of the other.
    let staggered = system("u(n) = u(n-1) + v(n), v(n) = 2v(n-1), u(0) = 0, v(0) = 1");
    assert_eq!(term(&staggered, 'u', 4, None).unwrap(), "30");
}

#[test]
fn a_sequence_can_have_two_indices() {
    let pascal = system("C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = 1, C(n,n) = 1");
    assert_eq!(term(&pascal, 'C', 30, Some(12)).unwrap(), "86493225");
}

#[test]
fn a_circle_of_terms_is_an_error() {
    let circle = system("a(n) = b(n) + a(n-1), b(n) = a(n) + 1, a(0) = 1, b(0) = 1");
    let error = term(&circle, 'a', 3, None).unwrap_err();
    assert!(matches!(error.fault, Fault::Circle(terms) if terms.len() == 2));
}

#[test]
fn a_term_asks_only_for_those_that_it_needs() {
    let rule = rule("T(n) = 9T(n/3) + n, T(1) = 1");
    let mut terms = OnDemand::default();
    let value = terms.term(rule.system(), 27.into(), &budget()).unwrap();
    assert_eq!((exact(&value).as_str(), terms.steps()), ("1080", 3));

    let merge_sort = system("T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1, T(1) = 0");
    let mut terms = OnDemand::default();
    let far = 1_000_000_000_000_000;
    let value = terms.term(&merge_sort, far.into(), &budget()).unwrap();
    // n⌈lg n⌉ − 2^⌈lg n⌉ + 1
    assert_eq!(exact(&value), (50 * far - (1 << 50) + 1).to_string());
    assert!(terms.steps() <= 100);
}

#[test]
fn a_long_chain_of_steps_needs_no_stack_but_does_need_work() {
    let count = system("a(n) = a(n-1) + 1, a(0) = 0");
    assert_eq!(term(&count, 'a', 100_000, None).unwrap(), "100000");
    let little = Budget::new(MILLION);
    let far = OnDemand::default().term(&count, (1 << 40).into(), &little);
    assert!(far.is_err() && little.has_run_out());
}

#[test]
fn each_rule_has_its_class() {
    let class = |text: &str| match rule(text).class() {
        Class::ConstantCoefficients(_) => "constant",
        Class::VariableCoefficients(_) => "variable",
        Class::DivideAndConquer => "divide",
        Class::History => "history",
        Class::Convolution => "convolution",
        Class::Map => "map",
        Class::Other => "other",
    };
    for (text, wanted) in [
        ("a(n+2) - a(n+1) = a(n) + n, a(0) = 0, a(1) = 1", "constant"),
        ("a(n) = 7 if n < 5, else 2a(n-1)", "constant"),
        ("n a(n) = (4n-2) a(n-1), a(0) = 1", "variable"),
        ("T(n) = 2T(n/2) + n, T(1) = 0", "divide"),
        ("a(2n) = a(n), a(2n+1) = a(n) + 1, a(0) = 0", "divide"),
        ("a(n) = sum(k a(k), k, 0, n-1), a(0) = 1", "history"),
        (
            "C(n) = sum(C(k)C(n-1-k), k, 0, n-1), C(0) = 1",
            "convolution",
        ),
        ("x(n+1) = 4x(n)(1 - x(n)), x(0) = 0.1", "map"),
        (
            "a(n+1) = a(n)/2 if a(n) is even, else 3a(n) + 1; a(0) = 7",
            "map",
        ),
        ("x(n+1) = x(n)^2 + n, x(0) = 0", "other"),
        ("a(n) = 2a(n-1), a(5n) = 1, a(0) = 1", "other"),
        ("a(n) = 2a(n-1) if n mod 900 > 0, else 1", "other"),
    ] {
        assert_eq!(class(text), wanted, "{text}");
    }
}

#[test]
fn an_equation_holds_for_good_only_past_every_exception() {
    let holds_from = |text: &str| rule(text).linear().map(|linear| linear.holds_from);
    assert_eq!(holds_from("a(n) = 2a(n-1), a(0) = 1"), Some(1));
    assert_eq!(
        holds_from("a(n) = 2a(n-1), a(0) = 1, a(700) = 3"),
        Some(701)
    );
    for text in [
        "a(0) = 1; a(n) = 0 if n = 700, else 2a(n-1)",
        "a(0) = 1; a(n) = 0 if n^2 = 700n, else 2a(n-1)",
        "a(0) = 1; a(n) = a(n-1) if 650 < n <= 700, else 2a(n-1)",
    ] {
        assert!(holds_from(text).unwrap() > 700, "{text}");
    }
    assert_eq!(holds_from("a(0) = 1; a(n) = 2a(n-1) for n < 700"), None);
}

#[test]
fn the_model_knows_which_starts_are_missing() {
    for (text, wanted) in [
        ("a(n) = a(n-1) + a(n-3)", &[0, 1, 2][..]),
        ("a(n) = a(n-1) + a(n-3), a(0) = 1, a(2) = 1", &[1]),
        ("C(n) = sum(C(k)C(n-1-k), k, 0, n-1)", &[0]),
        ("B(n+1) = sum(binomial(n,k)B(k), k, 0, n)", &[0]),
        ("a(n) = product(a(k), k, 0, n-1)", &[0]),
        // These get going from their empty sum or product.
        ("a(n) = 1 + sum(a(k), k, 0, n-1)", &[]),
        ("a(n) = 1 + product(a(k), k, 0, n-1)", &[]),
    ] {
        assert_eq!(rule(text).missing_starts(), wanted, "{text}");
    }
}

#[test]
fn a_search_for_starts_that_runs_out_of_work_reports_none() {
    let lags: Vec<String> = (1..=400).map(|lag| format!("a(n-{lag})")).collect();
    let rule = rule(&format!(
        "a(n) = 0 for n < 0; a(0) = 1; a(n) = {}",
        lags.join(" + ")
    ));
    assert_eq!(rule.missing_starts(), [0; 0]);
    let term = RuleTerms::new(&rule, 20).term(20, &budget()).unwrap();
    assert_eq!(exact(&term), (1 << 19).to_string());
}

#[test]
fn a_rule_runs_backwards_where_one_earlier_term_fits() {
    let earliest = |text: &str| {
        let earlier = rule(text).run_backwards(0, &budget());
        let (index, value) = earlier.first_key_value()?;
        Some((*index, exact(value)))
    };
    let at = |index: i64, value: &str| Some((index, value.to_owned()));
    assert_eq!(earliest("a(n) = 2a(n-1) + 1, a(4) = 31"), at(0, "1"));
    assert_eq!(
        earliest("a(n) = a(n-1) + a(n-2), a(5) = 11, a(6) = 18"),
        at(0, "2")
    );
    // Every a(1) would give a(2) = 1, and two values of a(2) would give a(3) = 4.
    assert_eq!(earliest("a(n) = (n-2)a(n-1) + 1, a(3) = 2"), at(2, "1"));
    assert_eq!(earliest("a(n) = a(n-1)^2, a(3) = 4"), None);
}
