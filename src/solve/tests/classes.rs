//! An exercise or a few for each method, with the formula that a textbook gives.

use super::*;
use crate::solve::unknowns::conditions;

fn assert_formulas(exercises: &[(&str, &str)]) {
    for (text, formula) in exercises {
        let solution = solved(text).unwrap_or_else(|_| panic!("{text}"));
        assert_eq!(solution.formula.to_text(), *formula, "{text}");
    }
}

#[test]
fn sums_telescope_or_give_harmonic_numbers() {
    assert_formulas(&[
        ("a(n) = a(n-1) + n n!, a(0) = 0", "factorial(n + 1) - 1"),
        ("a(n) = a(n-1) + 1/((3n-2)(3n+1)), a(0) = 0", "n/(3*n + 1)"),
        (
            "a(n) = a(n-1) + n/(n^4 + n^2 + 1), a(0) = 0",
            "n*(n + 1)/(2*(n^2 + n + 1))",
        ),
        ("a(n) = sum(k/(k+1)!, k, 1, n)", "1 - 1/factorial(n + 1)"),
        ("a(n) = sum(1/(k(k-1)), k, 2, n)", "(n - 1)/n"),
        ("a(n) = product(1 - 1/k^2, k, 2, n)", "(n + 1)/(2*n)"),
        (
            "a(n) = a(n-1) + 1/(n+3), a(0) = 0",
            "sum(1/k, k, 1, n + 3) - 11/6",
        ),
        (
            "a(n) = n a(n-1) + (n-1)!, a(1) = 1",
            "factorial(n)*sum(1/k, k, 1, n)",
        ),
        (
            "a(n) = a(n-1) + sum(1/k, k, 1, n), a(0) = 0",
            "(n + 1)*sum(1/j, j, 1, n) - n",
        ),
        ("a(n) = a(n-1) + sqrt(n), a(0) = 0", "sum(sqrt(k), k, 1, n)"),
        ("a(n) = (n+4) a(n-1), a(-3) = 1", "factorial(n + 4)"),
        (
            "a(n) = (3n+1) a(n-1), a(0) = 1",
            "product(3*k + 1, k, 1, n)",
        ),
    ]);
}

#[test]
fn higher_orders_have_hypergeometric_solutions_or_are_reduced() {
    assert_formulas(&[
        (
            "n a(n) = (8n-6) a(n-1) - (16n-24) a(n-2), a(0) = 1, a(1) = 2",
            "binomial(2*n, n)",
        ),
        (
            "a(n) = (2n-1) a(n-1) - (n-1)^2 a(n-2), a(0) = 0, a(1) = 1",
            "factorial(n)*sum(1/k, k, 1, n)",
        ),
        (
            "a(n) = (n-1)(a(n-1) + a(n-2)), a(0) = 1, a(1) = 0",
            "factorial(n)*sum((-1)^k/factorial(k), k, 0, n)",
        ),
    ]);
}

#[test]
fn histories_are_differenced_and_convolutions_summed() {
    assert_formulas(&[
        (
            "C(n) = n + 1 + (2/n) sum(C(k), k, 0, n-1), C(0) = 0",
            "2*(n + 1)*sum(1/j, j, 1, n) - 2*n",
        ),
        ("a(n) = sum(k a(k), k, 1, n-1), a(1) = 1", "factorial(n)/2"),
        ("a(n) = a(n-1) + a(0) + 1, a(0) = 2", "3*n + 2"),
        (
            "a(n) = 2sum(a(k) a(n-1-k), k, 0, n-1), a(0) = 3",
            "3*6^n/(n + 1)*binomial(2*n, n)",
        ),
    ]);
}

#[test]
fn maps_are_solved_by_a_change_of_variable() {
    assert_formulas(&[
        ("a(n+1) = 9/(6 - a(n)), a(0) = 1", "(6*n + 3)/(2*n + 3)"),
        (
            "a(n+1) = (4a(n) - 2)/(a(n) + 1), a(1) = 3",
            "(8*3^n - 3*2^n)/(4*3^n - 3*2^n)",
        ),
        ("a(n+1) = a(n)/(1 + n a(n)), a(0) = 1", "2/(n^2 - n + 2)"),
        ("a(n+1) = 2/a(n), a(0) = 3", "(11 + 7*(-1)^n)/6"),
        ("a(n+1) = 6/(a(n) + 1), a(0) = 2", "2"),
        ("a(n+1) = sqrt(2a(n)), a(0) = 1", "2^(1 - (1/2)^n)"),
        ("a(n) = a(n-1)^2/a(n-2), a(0) = 2, a(1) = -6", "2*(-3)^n"),
        ("a(n+1) = a(n)^2 - 2a(n) + 2, a(0) = 3", "2^(2^n) + 1"),
        (
            "a(n+1) = a(n)^2 - 2, a(0) = 4",
            "(2 + sqrt(3))^(2^n) + (2 - sqrt(3))^(2^n)",
        ),
    ]);
}

#[test]
fn a_reader_sees_cosines_cases_and_harmonic_numbers() {
    for (text, shown) in [
        (
            "a(n) = -4a(n-2), a(0) = 1, a(1) = 6",
            "a(n)=2ⁿ(cos((nπ)/2)+3sin((nπ)/2))",
        ),
        (
            "a(n) = a(n-1) - 2a(n-2), a(0) = 2, a(1) = 1",
            "a(n)=2(√2)ⁿcos(nθ)",
        ),
        ("a(n+1) = 2a(n)^2 - 1, a(0) = 1/3", "a(n)=cos(2ⁿθ)"),
        (
            "a(n) = n a(n-2), a(0) = 1, a(1) = 0",
            "a(2m)=2^m·m!,a(2m+1)=0",
        ),
        ("a(n) = a(n-1) + 2/n, a(0) = 0", "a(n)=2Hₙ"),
        ("H(n) = H(n-1) + 1/n, H(0) = 0", "H(n)=∑ₖ₌₁ⁿ(1/k)"),
    ] {
        assert_eq!(compact(&solved(text).unwrap().shown), shown);
    }
}

#[test]
fn a_general_solution_has_a_constant_for_each_order() {
    for (text, general) in [
        (
            "a(n) = 6a(n-1) - 9a(n-2) + 4, a(0) = 0, a(1) = 0",
            "(C_1 + C_2*n)*3^n + 1",
        ),
        (
            "a(n) = -a(n-2), a(0) = 0, a(1) = 0",
            "C_1*cos(n*(pi/2)) + C_2*sin(n*(pi/2))",
        ),
        ("n a(n) = a(n-1), a(0) = 0", "C_1*(1/factorial(n))"),
    ] {
        let found = solved(text).unwrap().general.unwrap();
        assert_eq!(portable_text(&found.formula).unwrap(), general);
    }
}

#[test]
fn a_wrong_general_solution_is_not_let_through() {
    let rule = rule("a(n) = 2a(n-1) + 1, a(0) = 0");
    let budget = budget();
    let problem = Problem::new(&rule, &budget);
    let mut general = problem.solved().unwrap().0.general.unwrap();
    assert!(check::is_general(&problem, &general));
    general.formula = general.formula + 1.into();
    assert!(!check::is_general(&problem, &general));
}

#[test]
fn stated_terms_fix_missing_starts_and_unknown_constants() {
    let fits = |text: &str, letters: &[char]| {
        let found = conditions(&rule(text), letters, &budget())?;
        let values = |fit: &unknowns::Fit| {
            let starts = fit.starts.iter().map(|(_, value)| value);
            let all = starts.chain(fit.constants.iter().map(|(_, value)| value));
            all.map(crate::markup::value::exact)
                .collect::<Vec<_>>()
                .join(" ")
        };
        Some(
            found
                .fits
                .iter()
                .map(values)
                .collect::<Vec<_>>()
                .join(" or "),
        )
    };
    for (text, letters, wanted) in [
        (
            "a(n) = 2a(n-1) - a(n-2), a(0) = 0, a(10) = 1",
            &[][..],
            Some("1/10"),
        ),
        (
            "a(n) = p a(n-1) + q, a(1) = 2, a(2) = 7, a(3) = 22",
            &['p', 'q'],
            Some("3 1"),
        ),
        ("a(n) = r a(n-1), a(2) = 6, a(5) = 48", &['r'], Some("2")),
        (
            "a(n) = r a(n-1), a(0) = 1, a(2) = 4",
            &['r'],
            Some("2 or -2"),
        ),
        ("a(n) = r a(n-1), a(0) = 1, a(2) = -4", &['r'], Some("")),
        ("a(n) = p a(n-1) + q, a(0) = 1, a(1) = 4", &['p', 'q'], None),
        (
            "a(n) = r a(n-1) for n > 1, a(0) = 1, a(1) = 4",
            &['r'],
            None,
        ),
    ] {
        assert_eq!(fits(text, letters).as_deref(), wanted, "{text}");
    }
}

#[test]
fn divide_and_conquer_is_exact_at_the_powers() {
    for (text, base, formula) in [
        ("T(n) = 2T(n/2) + n, T(1) = 1", 2, "n*lg(n) + n"),
        ("T(n) = 3T(n/2) + n, T(1) = 1", 2, "3*n^lg(3) - 2*n"),
        ("T(n) = 2T(n/4) + 1, T(1) = 1", 4, "2*sqrt(n) - 1"),
        (
            "T(n) = T(floor(n/2)) + T(ceil(n/2)) + floor(n/2), T(1) = 0",
            2,
            "1/2*n*lg(n)",
        ),
        ("J(2n) = 2J(n) - 1, J(2n+1) = 2J(n) + 1, J(1) = 1", 2, "1"),
    ] {
        let found = at_powers::solve(&rule(text), &budget()).unwrap();
        assert_eq!(
            (found.base, found.formula.to_text().as_str()),
            (base, formula),
            "{text}"
        );
    }
    // Neither call lands on a power.
    for text in [
        "T(n) = 2T(n/2 - 1) + n, T(0) = T(1) = 1",
        "T(n) = T(2n/3) + 1, T(1) = 1",
    ] {
        assert!(at_powers::solve(&rule(text), &budget()).is_err(), "{text}");
    }
}
