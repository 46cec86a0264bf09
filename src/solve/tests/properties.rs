//! Random rules of each class are solved, and their formulas give the terms.

use super::*;
use crate::solve::unknowns::conditions;

const KERNELS: [&str; 6] = ["1", "2^n", "(-1)^n", "n!", "binomial(2n,n)/4^n", "3^n/n!"];
/// Each with its quotient t(n)/t(n − 1).
const RATIOS: [&str; 7] = ["1", "2", "-3", "n", "2n", "(4n-2)/n", "1/n"];

fn has_series(text: &str) -> bool {
    solved(text)
        .unwrap()
        .formula
        .parts()
        .any(|part| matches!(part.form, crate::syntax::Form::Series(_)))
}

fn earlier(formula: &str) -> String {
    formula
        .replace("binomial", "#")
        .replace('n', "(n-1)")
        .replace('#', "binomial")
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_difference_is_summed_in_closed_form(
        kernel in select(&KERNELS[..]),
        [a, b, c] in [1..4i64, -3..4i64, 1..4i64],
        start in -2..3i64,
    ) {
        let term = format!("({kernel})*({a}*n + ({b}))/(n + {c})");
        let text = format!("a(n) = a(n-1) + {term} - {}, a(0) = {start}", earlier(&term));
        assert_terms(&text, 12);
        prop_assert!(!has_series(&text), "{}", text);
    }

    #[test]
    fn rational_summands_need_only_harmonic_numbers([a, b, c] in [1..5i64, 0..4i64, 0..4i64]) {
        let text = format!("a(n) = a(n-1) + (n^2 + {a})/((n + {b})(n + {c} + {b} + 1)), a(0) = 1");
        assert_terms(&text, 12);
        prop_assert!(compact(&solved(&text).unwrap().shown).contains('H'), "{}", text);
    }

    #[test]
    fn a_product_of_two_first_order_rules_is_solved(
        inner in select(&RATIOS[..]),
        outer in select(&RATIOS[..]),
        starts in [-2..3i64, 1..4i64],
    ) {
        // b(n) = a(n) − inner·a(n − 1) has the quotient `outer`.
        let right = format!("(({inner}) + ({outer}))*a(n-1) - ({outer})*({})*a(n-2)", earlier(inner));
        assert_terms(&with_starts(&right, &starts, 0), 12);
    }

    #[test]
    fn sums_over_the_history_are_solved(
        weight in select(vec!["1", "2", "1/n", "2/n", "(n-k)", "2^(n-k)", "(k+1)"]),
        forcing in select(vec!["0", "1", "n", "n^2 - 1"]),
        start in 1..4i64,
    ) {
        assert_terms(&format!("a(n) = {forcing} + sum(({weight})*a(k), k, 0, n-1), a(0) = {start}"), 12);
    }

    #[test]
    fn convolutions_are_solved(scale in 1..5i64, start in select(vec!["1", "2", "-1", "1/2"]), first in 0..2i64) {
        let sum = if first == 0 { "sum(a(k) a(n-1-k), k, 0, n-1)" } else { "sum(a(k) a(n-k), k, 1, n-1)" };
        let text = format!("a(n) = {scale}*{sum}, a({first}) = {start}");
        assert_terms(&text, 12);
        prop_assert!(!has_series(&text), "{}", text);
    }

    #[test]
    fn mobius_maps_are_solved([a, b, c, d] in [1..6i64, 0..5i64, 1..4i64, 0..6i64], start in 1..6i64) {
        prop_assume!(a * d != b * c);
        assert_terms(&format!("a(n) = ({a}*a(n-1) + {b})/({c}*a(n-1) + {d}), a(0) = {start}"), 12);
    }

    #[test]
    fn products_of_powers_are_solved(
        [p, q, scale] in [1..4i64, -2..3i64, 1..4i64],
        starts in [1..5i64, 2..7i64],
    ) {
        prop_assume!(q != 0);
        assert_terms(&with_starts(&format!("{scale}*a(n-1)^{p}*a(n-2)^({q})"), &starts, 0), 6);
    }

    #[test]
    fn conjugates_of_the_two_solvable_quadratic_maps_are_solved(
        [scale, shift] in [1..4i64, -3..4i64],
        constant in select(vec![0, -2]),
        start in select(vec!["1/3", "5/2", "4", "-7/5"]),
    ) {
        let right = format!("(({scale}*a(n-1) + ({shift}))^2 + ({constant}) - ({shift}))/{scale}");
        assert_terms(&format!("a(n) = {right}, a(0) = {start}"), 6);
    }

    #[test]
    fn newtons_method_for_a_square_root_is_solved(square in 2..12i64, start in 1..5i64) {
        assert_terms(&format!("a(n) = (a(n-1) + {square}/a(n-1))/2, a(0) = {start}"), 5);
    }

    #[test]
    fn rules_by_remainder_are_solved(
        steps in prop::collection::vec((1..4i64, -1..2i64, select(vec!["0", "1", "n"])), 2..4),
        starts in [0..3i64, 1..4i64],
    ) {
        let case = |(remainder, (p, q, forcing)): (usize, &(i64, i64, &str))| {
            format!("a(n) = {p}*a(n-1) + ({q})*a(n-2) + {forcing} if n mod {} = {remainder}", steps.len())
        };
        let cases: Vec<String> = steps.iter().enumerate().map(case).collect();
        assert_terms(&format!("{}; a(0) = {}; a(1) = {}", cases.join("; "), starts[0], starts[1]), 20);
    }

    #[test]
    fn a_rule_that_skips_terms_is_solved_with_any_sums_that_it_needs(
        gap in 2..5usize,
        ratio in select(vec!["n", "(n + 4)", "1/n", "n^2"]),
        forcing in select(vec!["0", "1", "n^2"]),
    ) {
        assert_terms(&with_starts(&format!("({ratio})*a(n-{gap}) + {forcing}"), &vec![2; gap], 0), 14);
    }

    #[test]
    fn the_real_form_has_the_same_terms(
        (p, q) in select(vec![(0, -1), (0, -4), (1, -1), (-1, -1), (2, -2), (2, -4), (3, -3), (-2, -2)]),
        forcing in select(vec!["0", "n", "cos(pi n/2)", "2^n sin(pi n/3)"]),
        starts in [-3..4i64, 1..4i64],
    ) {
        let text = with_starts(&format!("({p})*a(n-1) + ({q})*a(n-2) + {forcing}"), &starts, 0);
        let solution = solved(&text).unwrap();
        prop_assert!(!compact(&solution.shown).replace("sin", "").contains('i'), "{}", text);
        prop_assert!(solution.general.is_some(), "{}", text);
        for index in 0..12 {
            let value = problem::at(&solution.cases[0], index, &budget()).unwrap();
            prop_assert_eq!(value, terms(&text).term(index, &budget()).unwrap());
        }
    }

    #[test]
    fn values_at_the_ends_give_back_the_start_between(
        [p, q, hidden] in [1..4i64, 1..4i64, -9..9i64],
        end in 3..30i64,
    ) {
        let right = format!("{p}*a(n-1) + {q}*a(n-2) + n");
        let last = terms(&with_starts(&right, &[1, hidden], 0)).term(end, &budget()).unwrap();
        let text = format!("a(n) = {right}, a(0) = 1, a({end}) = {}", crate::markup::value::exact(&last));
        let found = conditions(&rule(&text), &[], &budget()).unwrap();
        prop_assert_eq!(&found.fits[0].starts, &[(1.into(), Value::integer(hidden))]);
    }

    #[test]
    fn the_formula_at_the_powers_gives_the_terms_there(
        [calls, base, start] in [1..10i64, 2..5i64, 0..4i64],
        toll in select(vec!["0", "1", "n", "3n - 2", "n^2", "n^3 + n"]),
    ) {
        let rule = rule(&format!("T(n) = {calls}*T(n/{base}) + {toll}, T(1) = {start}"));
        let formula = at_powers::solve(&rule, &budget()).unwrap().formula;
        let n = base.pow(9);
        let term = crate::recurrence::OnDemand::default().term(rule.system(), n.into(), &budget()).unwrap();
        let found = order::tests::in_floats(&formula, n as f64);
        prop_assert!((found - term.to_f64().unwrap()).abs() <= 1e-9 * found.abs());
    }
}
