use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::model::tests::rule;
use crate::solve::tests::compact;
use crate::solve::{at_powers, solve};
use crate::syntax::{Form, Function, Operator};

fn growth(text: &str) -> Result<OrderOfGrowth, Vec<Prose>> {
    let (rule, budget) = (rule(text), budget());
    let solution = solve(&rule, &budget).ok().map(|(solution, _)| solution);
    of(
        &rule,
        solution.as_ref(),
        at_powers::solve(&rule, &budget).ok().as_ref(),
        &budget,
    )
}

/// An evaluator that shares nothing with the one that the orders are found by.
pub(in crate::solve) fn in_floats(expr: &Expr, n: f64) -> f64 {
    let of = |part: &Expr| in_floats(part, n);
    match &expr.form {
        Form::Constant(value) => value.to_f64().unwrap(),
        Form::Symbol('n', _) => n,
        Form::Negative(inner) => -of(inner),
        Form::Power(base, exponent) => of(base).powf(of(exponent)),
        Form::Call(Function::Sqrt, arguments) => of(&arguments[0]).sqrt(),
        Form::Call(Function::Log, arguments) => of(&arguments[0]).ln(),
        Form::Call(Function::LogToBase, arguments) => of(&arguments[0]).log(of(&arguments[1])),
        Form::Chain(first, rest) => {
            rest.iter()
                .fold(of(first), |left, (operator, right)| match operator {
                    Operator::Plus => left + of(right),
                    Operator::Minus => left - of(right),
                    Operator::Times => left * of(right),
                    _ => left / of(right),
                })
        }
        _ => panic!("{}", expr.to_text()),
    }
}

fn order_at(growth: &OrderOfGrowth, n: f64) -> f64 {
    let mut formula = growth.formula.clone();
    if let Some(Constant { letter, disc }) = growth.constant {
        let centre = crate::algebra::Rational::of_float(disc.centre.re, &budget()).unwrap();
        formula = formula.substituted(
            letter,
            &Form::Constant(crate::algebra::Value::Number(centre)).into(),
        );
    }
    in_floats(&formula, n)
}

#[test]
fn the_theorem_and_its_case_are_named() {
    for (right, order, reason) in [
        ("8T(n/2) + n^2", "n^3", "case 1"),
        ("3T(2n/3) + 1", "n^(log(3)/log(3/2))", "case 1"),
        ("2T(n/4) + sqrt(n)", "sqrt(n)*log(n)", "case 2"),
        ("2T(floor(n/2) + 3) + n", "n*log(n)", "case 2"),
        ("3T(n/2) + n^(lg 3)", "n^(log(3)/log(2))*log(n)", "case 2"),
        (
            "4T(n/2) + n^2 log^2 n",
            "n^2*log(n)^3",
            "case 2 with a logarithm",
        ),
        (
            "2T(n/2) + n/log n",
            "n*log(log(n))",
            "case 2 with a logarithm",
        ),
        ("2T(n/2) + n/log^2 n", "n", "case 2 with a logarithm"),
        ("2T(n/2) + log(n!)", "n*log(n)^2", "case 2 with a logarithm"),
        ("2T(n/4) + n^0.51", "n^(51/100)", "case 3"),
        ("16T(n/4) + n!", "factorial(n)", "case 3"),
        ("T(n/2)/2 + 1/n", "log(n)/n", "Akra–Bazzi theorem"),
        ("T(n/5) + T(7n/10) + n", "n", "Akra–Bazzi theorem"),
        ("T(n/2) + 2T(n/4) + n", "n*log(n)", "Akra–Bazzi theorem"),
        (
            "T(n/2) + T(n/3) + 1",
            "n^0.7878849110259",
            "Akra–Bazzi theorem",
        ),
        ("T(sqrt(n)) + 1", "log(log(n))", "case 2"),
        ("3T(sqrt(n)) + log n", "log(n)^(log(3)/log(2))", "case 1"),
        ("sqrt(n) T(sqrt(n)) + n", "n*log(log(n))", "case 2"),
    ] {
        let growth = growth(&format!("T(n) = {right} for n > 9, else 1"))
            .unwrap_or_else(|_| panic!("{right}"));
        assert_eq!(growth.portable_text().unwrap(), order, "{right}");
        assert!(
            growth.reason.plain().ends_with(reason),
            "{right}: {}",
            growth.reason.plain()
        );
    }
}

#[test]
fn a_linear_rule_grows_like_the_largest_part_that_does_not_cancel() {
    for (text, order) in [
        ("a(n) = 3a(n-1) - 2a(n-2), a(0) = 1, a(1) = 1", Some("1")),
        ("a(n) = 3a(n-1) - 2a(n-2), a(0) = 1, a(1) = 2", Some("2^n")),
        ("a(n) = -2a(n-1) + n, a(0) = 1", Some("2^n")),
        ("a(n) = 2a(n-2) + 1, a(0) = a(1) = 1", Some("sqrt(2)^n")),
        (
            "a(n) = a(n-1) + a(n-3), a(0) = a(1) = a(2) = 1",
            Some("1.4655712318768^n"),
        ),
        ("a(n) = a(n-1) + log n, a(1) = 0", Some("n*log(n)")),
        ("a(n) = (4n-2)/(n+1) a(n-1), a(0) = 1", Some("4^n/n^(3/2)")),
        ("a(n) = n a(n-1) + 1, a(0) = 0", Some("factorial(n)")),
        // Every other term is 0.
        ("a(n) = 2a(n-2), a(0) = 1, a(1) = 0", None),
        ("a(n) = 2a(n-1) - 2a(n-2), a(0) = a(1) = 1", None),
        ("a(n) = 2a(n-1) - 1, a(0) = c", None),
    ] {
        let found = growth(text).ok().and_then(|growth| growth.portable_text());
        assert_eq!(found.as_deref(), order, "{text}");
    }
}

#[test]
fn a_bound_in_the_rule_gives_a_bound_of_the_same_kind() {
    for (text, statement) in [
        ("T(n) = 2T(n/2) + Θ(n), T(1) = 1", "T(n)=Θ(nlogn)"),
        ("T(n) = 2T(n/2) + O(n), T(1) = 1", "T(n)=O(nlogn)"),
        ("T(n) ≤ 2T(n/2) + n, T(1) = 1", "T(n)=O(nlogn)"),
        ("T(n) = 2T(n-1) + Ω(1), T(0) = 1", "T(n)=Ω(2ⁿ)"),
    ] {
        assert_eq!(compact(&growth(text).unwrap().statement), statement);
    }
}

#[test]
fn each_condition_of_the_theorems_can_fail() {
    for (text, reason) in [
        (
            "T(n) = 4T(floor(n/2)) - n, T(1) = 1",
            "needs positive terms",
        ),
        (
            "T(n) = n T(n/2) + 1, T(1) = 1",
            "number of calls that does not change",
        ),
        (
            "T(n) = -2T(floor(n/2)) + n, T(1) = 1",
            "positive number of calls",
        ),
        (
            "T(n) = T(floor(n/2)) + (-1)^n n, T(1) = 1",
            "a sign that it keeps",
        ),
        (
            "T(n) ≤ 3T(n-1) - T(n-2) + 1, T(0) = T(1) = 1",
            "only if the rule adds",
        ),
        ("T(n) ≤ 2T(n/2) + Ω(n), T(1) = 1", "neither way"),
    ] {
        let reasons = growth(text).err().unwrap_or_else(|| panic!("{text}"));
        assert!(
            reasons[0].plain().contains(reason),
            "{text}: {}",
            reasons[0].plain()
        );
    }
    let constant = growth("T(n) = 4T(n/2) - 3, T(1) = 1").unwrap();
    assert_eq!(constant.portable_text().unwrap(), "1");
    assert!(
        constant.caveats[0]
            .plain()
            .contains("only where n is a power of 2")
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_terms_of_a_random_division_keep_pace_with_its_order(
        counts in [1..6i32, 0..4i32],
        divisors in [2..5i32, 3..8i32],
        (power, logarithms) in (0..3i32, 0..3i32),
    ) {
        let ([a, c], [b, d]) = (counts, divisors);
        // Close to the boundary of two cases, the limit lies beyond what floats can reach.
        let weight = f64::from(a) / f64::from(b).powi(power) + f64::from(c) / f64::from(d).powi(power);
        prop_assume!(weight == 1.0 || (weight - 1.0).abs() > 0.15);
        let second = if c > 0 { format!(" + {c}*T(n/{d})") } else { String::new() };
        let text = format!("T(n) = {a}*T(n/{b}){second} + n^{power} * (lg n)^{logarithms} for n > 7, else 1");
        let growth = growth(&text).unwrap();
        // The term at n/(bⁱdʲ), from the smallest up.
        let term = |n: f64| {
            let mut terms = vec![vec![1.0; 300]; 300];
            for (i, j) in (0..299).rev().flat_map(|i| (0..299).rev().map(move |j| (i, j))) {
                let size = n / f64::from(b).powi(i as i32) / f64::from(d).powi(j as i32);
                if size > 7.0 {
                    let toll = size.powi(power) * size.log2().powi(logarithms);
                    terms[i][j] = f64::from(a) * terms[i + 1][j] + f64::from(c) * terms[i][j + 1] + toll;
                }
            }
            terms[0][0]
        };
        // A factor log n too many would change the ratio fourfold.
        let [near, far] = [70.0, 280.0].map(|digits: f64| f64::from(b).powf((digits / f64::from(b).log2()).floor()));
        let drift = (term(far) / order_at(&growth, far)) / (term(near) / order_at(&growth, near));
        prop_assert!((0.45..2.2).contains(&drift), "{}: {}", text, drift);
    }

    #[test]
    fn the_terms_of_a_random_linear_rule_keep_pace_with_its_order(
        coefficients in prop::collection::vec(0..3i32, 1..5),
        forcing in select(vec!["0", "1", "n^2", "2^n", "n*3^n", "sqrt(n)", "1/n"]),
    ) {
        prop_assume!(coefficients.last() != Some(&0));
        let right: String = coefficients.iter().zip(1..).map(|(c, lag)| format!("{c}*a(n-{lag}) + ")).collect();
        let text = crate::solve::tests::with_starts(&(right + forcing), &vec![1; coefficients.len()], 0);
        let growth = growth(&text).unwrap();
        let added = rule(&format!("a(n) = {forcing}")).equations()[0].case.right.clone();
        let mut terms = vec![1.0; coefficients.len()];
        while terms.len() <= 480 {
            let earlier: f64 = coefficients.iter().zip(terms.iter().rev()).map(|(&c, term)| f64::from(c) * term).sum();
            terms.push(earlier + in_floats(&added, terms.len() as f64));
        }
        let ratio = |n: usize| terms[n] / order_at(&growth, n as f64);
        prop_assert!((0.7..1.4).contains(&(ratio(480) / ratio(120))), "{}", text);
    }
}
