//! These run the programs, so they need SymPy and PARI/GP. `scripts/test` has both.

use std::io::Write;
use std::process::{Command, Stdio};

use super::*;
use crate::figure::Scrolled;
use crate::figure::export::{Export, Format, Language};
use crate::link::Scene;
use crate::markup::value::exact;
use crate::views::Reading;
use crate::views::examples::EXAMPLES;
use crate::views::tests::{scene, view};

/// What no example has.
const MORE: &[&str] = &[
    "rule=r(n) = max_{1<=i<=n} (p(i) + r(n-i)), r(0) = 0, p(1..4) = [1, 5, 8/3, 9]&n=4",
    "rule=P(i,j) = c(i,j) + min(P(i-1,j), P(i,j-1)), P(1,1) = 1, c(1..2, 1..2) = [[1, 3], [4, 5]]&k=2&n=2",
    "rule=sum(binomial(n+1,k) B(k), k, 0, n) = 0, B(0) = 1&n=8",
    "rule=a(n) = cycle(2, -1, 1/2) a(n-1) + (n > 3) + 2^(-2), a(1) = 1&n=9",
    "rule=a(n) = a(n-1) + a(n-2), a(0) = 1, a(n) = 0 for n < 0&n=6",
    "rule=a(n) = (7/2 a(n-1) + n) mod 5 * 3, a(0) = 1&n=7",
    "rule=a(n) = gcd(n, 12) + lcm(n, 4, 3) + n!! + fib(n) + sigma(n) + |3 - n| + a(n-1), a(0) = 0&n=9",
    "rule=a(n) = a(n-1) + 1 if n = 2 or n > 3 and n is odd, else 2a(n-1); a(0) = 1&n=9",
    "rule=T(n) = T(n/2) + floor(lg n) + ceil(log_3 n), T(1) = 0&n=30",
    "rule=T(n) = 9T(n/3) + n, T(1) = 1&n=27",
    "rule=x(n+1) = (x(n) - 9)^(1/3) + sec(x(n))/9 + arctan(x(n)), x(0) = ln(2)&n=9",
    "rule=x(n+1) = f(x(n)), f(x) = 2x if x < 1/2, f(x) = 2 - 2x if x > 1/2, x(0) = 2/7&n=6",
    "rule=I(k+1) = λ I(k) + S(k), S(k+1) = O S(k), I(0) = 1, S(0) = i, λ = 1/2, O = 3&n=5",
    "rule=T(n,k) = T(n-1,k-1) + T(n-1,k), T(0,k) = 1, T(n,k) = 5 for k < 0&k=1&n=3",
    "rule=W(n,k) = (W(n-1,k-1) + W(n-1,k+1))/2 for |k| <= n, W(0,0) = 1&k=-2&n=6",
    "rule=in(n) = in(n-1) + product(k/2, k, 1, n/2), in(0) = 1&n=7",
];

fn program(scene: &Scene, language: Language) -> Option<String> {
    let scrolled = Scrolled::new();
    let export = Export::new(scene, Format::Text, "", &scrolled).unwrap();
    export.copy(language).ok()
}

fn run(language: Language, code: &str) -> String {
    let mut command = Command::new(if language == Language::Gp {
        "gp"
    } else {
        "python3"
    });
    if language == Language::Gp {
        command.args(["-q", "-f", "-s", "200M"]);
    }
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = pipes.stderr(Stdio::piped()).spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(code.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(errors.is_empty(), "{code}\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// Lines that print each of some numbers: as it is, and then as two floats.
fn listing(language: Language, numbers: &str) -> String {
    match language {
        Language::Gp => format!(
            r#"foreach({numbers}, t, print(t, "|", strprintf("%.17e|%.17e", 1.0*real(t), 1.0*imag(t))));"#
        ),
        _ => format!("for t in {numbers}: print(t, *sp.N(t, 20).as_real_imag(), sep='|')"),
    }
}

fn assert_same(line: &str, number: &Number, is_exact: bool, code: &str) {
    let [text, real, imaginary] = line.split('|').collect::<Vec<_>>()[..] else {
        panic!("{line}\n{code}");
    };
    if let Some(value) = number
        .as_exact()
        .filter(|value| is_exact && value.as_rational().is_some())
    {
        return assert_eq!(text, exact(value), "{code}");
    }
    let wanted = number.to_complex().unwrap();
    let float = |text: &str| text.replace(' ', "").parse::<f64>().unwrap();
    let distance = (float(real) - wanted.re).hypot(float(imaginary) - wanted.im);
    let is_near = distance <= 1e-12 * wanted.norm() + 1e-25;
    assert!(
        is_near || !wanted.is_finite(),
        "{line} for {wanted}\n{code}"
    );
}

fn assert_programs_give_the_terms(language: Language) {
    let examples = EXAMPLES.iter().map(|example| example.scene());
    let mut count = 0;
    for scene in examples.chain(MORE.iter().map(|link| scene(link))) {
        let Some(code) = program(&scene, language) else {
            assert!(
                Reading::of(&scene).form.as_rule.is_none() && scene.schema().id != "recurrence"
            );
            continue;
        };
        let view = view(&Reading::of(&scene).form.as_rule.unwrap_or(scene));
        let outcome = Outcome::of(&*view);
        let (indices, numbers) = match &outcome.terms {
            Some(terms) if view.wanted().unwrap().1.index.k.is_none() => {
                (terms.indices(), terms.numbers.clone())
            }
            _ => (Vec::new(), vec![outcome.number(&*view).unwrap()]),
        };
        if numbers
            .iter()
            .any(|number| number.as_exact().is_some_and(|value| value.has_unknowns()))
        {
            run(language, &code);
            continue;
        }
        let is_exact = !code.contains("are rounded");
        let mut checks = listing(language, "terms");
        let mut wanted: Vec<(&Number, bool)> =
            numbers.iter().map(|number| (number, is_exact)).collect();
        if let Some(solved) = &outcome.appendix.solved {
            let from: i64 = solved.from.parse().unwrap();
            for (index, number) in indices
                .iter()
                .zip(&numbers)
                .filter(|it| *it.0 >= from)
                .take(6)
            {
                checks += &format!("\n{}", listing(language, &format!("[formula({index})]")));
                wanted.push((number, false));
            }
        }
        let output = run(language, &format!("{code}{checks}\n"));
        // The program's own line comes first.
        let lines: Vec<&str> = output.lines().skip(1).collect();
        assert_eq!(lines.len(), wanted.len(), "{code}");
        for (line, (number, is_exact)) in lines.into_iter().zip(wanted) {
            assert_same(line, number, is_exact, &code);
        }
        count += 1;
    }
    assert!(count > 80, "{count}");
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_gives_the_terms_and_the_formula_of_every_example() {
    assert_programs_give_the_terms(Language::Sympy);
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_gives_the_terms_and_the_formula_of_every_example() {
    assert_programs_give_the_terms(Language::Gp);
}

#[test]
#[ignore = "needs SymPy and PARI/GP"]
fn symbols_stay_symbols() {
    let printed = |link, language| run(language, &program(&scene(link), language).unwrap());
    let general = "rule=a(n) = λ a(n-1) + c_n&n=1";
    assert_eq!(
        printed(general, Language::Sympy),
        "[a_0, a_0*lambda_ + c_1]\n"
    );
    let chebyshev = "view=fibonacci&a=2x&b=-1&x1=1&x2=x&n=4";
    assert_eq!(
        printed(chebyshev, Language::Sympy),
        "[1, x, 2*x**2 - 1, 4*x**3 - 3*x]\n"
    );
    assert_eq!(
        printed(chebyshev, Language::Gp),
        "[1, x, 2*x^2 - 1, 4*x^3 - 3*x]\n"
    );
    assert_eq!(
        printed("rule=a(n) = 2a(n-1) + c_n, a(0) = 0&n=2", Language::Gp),
        "[0, c_1, 2*c_1 + c_2]\n"
    );
}

#[test]
fn text_and_latex_hold_the_rule_and_the_answer() {
    let hanoi = Scene::of("recurrence");
    let text = program(&hanoi, Language::Plain).unwrap();
    assert_eq!(
        text,
        "T(n) = 2T(n − 1) + 1, T(0) = 0\n\nAnswer, for n ≥ 0, proved by putting it into the rule:\n\
         T(n) = 2ⁿ − 1\nT(6) = 63\n\nTerms, from n = 0:\n0, 1, 3, 7, 15, 31, 63\n"
    );
    let latex = program(&hanoi, Language::Latex).unwrap();
    assert!(
        latex.contains(r"2^{n}-1 \]") && latex.contains(r"=63 \]"),
        "{latex}"
    );
    let question = program(&hanoi.asked(true), Language::Plain).unwrap();
    assert!(question.contains("Find a formula") && !question.contains("63"));
}
