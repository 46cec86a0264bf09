use proptest::prelude::*;
use proptest::sample::select;

use super::Textbook;
use crate::algebra::Value;
use crate::algebra::tests::{budget, seeded};
use crate::eval::{read_sequence, value_of};
use crate::markup::Notation::{self, Decimals, Fractions};
use crate::syntax::{Expr, Indices, Typesetter};

fn read(text: &str) -> Expr {
    let sequence = read_sequence(text, Indices::N, 0, &budget());
    sequence.unwrap().as_expr().unwrap().clone()
}

fn respelled(text: &str, notation: Notation) -> Expr {
    let budget = &budget();
    Textbook { notation, budget }.formula(&read(text))
}

fn shown(expr: &Expr, notation: Notation) -> String {
    Typesetter::for_notation(notation).bare(expr).plain()
}

#[test]
fn a_formula_is_written_as_a_textbook_writes_it() {
    for (found, written) in [
        ("-1000*(21/20)^n + 2000", "2000 - 1000*(21/20)^n"),
        ("(1/2)*3^n - 1/2", "(3^n - 1)/2"),
        ("(n/2)/(n + 1)", "n/(2*(n + 1))"),
        ("-n*(n - 10)", "n*(10 - n)"),
        ("-2^n - 1", "-2^n - 1"),
        ("2^n - 1", "2^n - 1"),
    ] {
        assert_eq!(respelled(found, Fractions).to_text(), written);
    }
}

#[test]
fn decimals_are_multiplied_in() {
    for (found, written) in [
        ("-1000*(21/20)^n + 2000", "2000 − 1000·1.05ⁿ"),
        ("(21*n + 3)/20", "1.05n + 0.15"),
        ("21^n/20^n", "1.05ⁿ"),
        ("20^n/21^n", "1/1.05ⁿ"),
        ("(-1/2)^n", "(−0.5)ⁿ"),
        // A third has no decimal that ends.
        ("n/3 + 1/2", "n/3 + 0.5"),
    ] {
        assert_eq!(shown(&respelled(found, Decimals), Decimals), written);
    }
}

#[test]
fn an_equation_in_decimals_leads_with_one() {
    let budget = &budget();
    let equation = |notation| {
        let left = Textbook { notation, budget }.equation(&read("20*n - 21"));
        shown(&left, notation)
    };
    assert_eq!(equation(Decimals), "n − 1.05");
    assert_eq!(equation(Fractions), "20n − 21");
}

fn formula() -> impl Strategy<Value = String> {
    let leaves = "n 1 3 20 (1/2) (21/20) (2/3) 2^n 20^n 21^n (1/2)^n (-1)^n sqrt(5) (n+1)";
    let leaf = select(leaves.split(' ').map(str::to_owned).collect::<Vec<_>>());
    let divisor = || select(vec!["2", "5", "(3/4)", "(n+1)", "(n/2+1)", "20^n", "21^n"]);
    leaf.prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            (inner.clone(), select(vec!["+", "-", "*"]), inner.clone())
                .prop_map(|(left, sign, right)| format!("({left}{sign}{right})")),
            (inner.clone(), divisor()).prop_map(|(left, right)| format!("({left}/{right})")),
            inner.clone().prop_map(|inner| format!("(-{inner})")),
            inner.prop_map(|inner| format!("({inner})^2")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn respelling_keeps_the_value(text in formula(), notation in select(vec![Fractions, Decimals])) {
        let (found, written) = (read(&text), respelled(&text, notation));
        for n in 0..5 {
            let at = |expr| value_of(expr, &[('n', Value::integer(n))], &budget()).unwrap();
            prop_assert_eq!(at(&written), at(&found), "{}", written.to_text());
        }
    }
}
