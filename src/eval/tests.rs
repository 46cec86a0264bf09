use proptest::prelude::*;

use super::*;
use crate::algebra::tests::{any_value, budget, seeded};
use crate::algebra::{Budget, MILLION, Value};
use crate::markup::value::exact;
use crate::syntax::{Diagnostic, Indices, MAX_DEPTH, MAX_LENGTH, Span};

fn number(text: &str) -> Result<Value, Diagnostic> {
    read_number(text, &budget())?.value(&budget())
}

/// The coefficients for n = 3 … 6.
fn sequence(text: &str) -> Result<String, Diagnostic> {
    let formula = read_sequence(text, Indices::N, 3, &budget())?;
    let at = |position| {
        formula
            .at(
                Place {
                    n: position + 3,
                    j: 0,
                    position,
                },
                &budget(),
            )
            .map(|value| exact(&value))
    };
    Ok((0..4).map(at).collect::<Result<Vec<_>, _>>()?.join(", "))
}

#[track_caller]
fn assert_numbers(wanted: &str, texts: &[&str]) {
    for text in texts {
        let value =
            number(text).unwrap_or_else(|diagnostic| panic!("{text}: {}", diagnostic.message()));
        assert_eq!(exact(&value), wanted, "{text}");
        assert_eq!(
            number(wanted).as_ref(),
            Ok(&value),
            "{wanted} does not parse back"
        );
    }
}

#[track_caller]
fn assert_sequences(wanted: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(sequence(text).as_deref(), Ok(wanted), "{text:?}");
    }
}

#[test]
fn precedence_is_that_of_mathematics() {
    assert_numbers("-4", &["-2^2", "-2**2", "−2²", "2-2*3", "2*-2", "-|1-5|"]);
    assert_numbers("512", &["2^3^2", "2^{9}", "2^3!*8"]);
    assert_numbers(
        "1",
        &[
            "10^100+1-10^100",
            "0^0",
            "1<2<3",
            "(-1)!!",
            "8/4/2",
            "2 != 3",
        ],
    );
    assert_numbers(
        "2",
        &[
            "mod(-1,3)",
            "-1 mod 3",
            "-floor(-3/2)",
            "|1-|-3||",
            "floor(sqrt(2)+1)",
            "gcd(4;6)",
            "Max[1,2]",
        ],
    );
}

#[test]
fn numbers_are_read_as_people_write_them() {
    assert_numbers(
        "1/2",
        &[
            "0,5",
            ".5",
            "½",
            "5e-1",
            "5,0E-1",
            "1⁄2",
            "1÷2",
            r"\frac12",
            r"$\frac{1}{2}$",
            "0{,}5",
            "λ = 0.5;",
            "=0.5\r\n",
            "０．５",
            "2⁻¹",
        ],
    );
    assert_numbers(
        "-3/2",
        &[
            "-1 1/2",
            "–1½",
            r"-1\,1/2",
            "-3\u{2062}1/2",
            "‑1 ½",
            "-(1,5)",
        ],
    );
    assert_numbers(
        "1234567",
        &[
            "1,234,567",
            "12,34,567",
            "1_234_567",
            "1\u{202f}234\u{2009}567",
            "1\u{a0}234\u{a0}567",
            r"1\,234\,567",
            "1'234'567",
        ],
    );
    assert_numbers("2469/2", &["1,234.5", "1\u{202f}234,5"]);
}

#[test]
fn roots_and_symbols_are_exact() {
    assert_numbers(
        "1/2 + 1/2*sqrt(5)",
        &[
            "(1+√5)/2",
            "2/(sqrt(5)-1)",
            r"\frac{1+\sqrt5}{2}",
            "1/2+5^(1/2)/2",
            "sqrt((3+sqrt(5))/2)",
        ],
    );
    assert_numbers("-i", &["1/i", "-sqrt(-1)"]);
    assert_numbers("sqrt(1 - 4*i)", &["√(1-4i)"]);
    assert_numbers(
        "2*a_{3,1}*a_10*x^2 + lambda^-1",
        &["1/λ + 2a_10 a_{3,1} x²", r"2a₁₀a₃,₁x^2+\lambda^{-1}"],
    );
}

#[test]
fn formulas_survive_pasting() {
    assert_sequences(
        "8, 10, 12, 14",
        &[
            "(n+1)2",
            "2(N+1)",
            "2×𝑛+2",
            "\u{a0}2n\u{200b} + 2 ",
            r"a_n = 2\cdot\left(n+1\right);",
            "a(n) := 2n+2",
            "aₙ = ２ｎ＋２",
        ],
    );
    assert_sequences(
        "3, 6, 10, 15",
        &[
            "C(n,2)",
            "c[n, 2]",
            "n choose 2",
            r"\binom{n}{2}",
            r"{n \choose 2}",
            r"{n+0 \choose 2}",
            "½n(n−1)",
            "(n²-n)/2",
        ],
    );
    assert_sequences(
        "1, 2, 2, 3",
        &[
            "⌊n/2⌋",
            "FLOOR(n/2)",
            r"\lfloor \frac n2 \rfloor",
            "⌈(n-1)/2⌉",
            r"\operatorname{floor}(n/2)",
        ],
    );
    assert_sequences("36, 100, 225, 441", &["[n(n+1)/2]^2"]);
    assert_sequences("2*t, 3*t, 4*t, 5*t", &["t(n-1)"]);
    assert_sequences("4*x, 5*x, 6*x, 7*x", &["x(n+1)"]);
    assert_sequences(
        "1, 1, 2, 2",
        &["if(n<5,1,2)", "1+(n≥5)", "if(n = 3, 1, if(n<=4; 1; 2))"],
    );
    assert_sequences("a_3*b_2, a_4*b_3, a_5*b_4, a_6*b_5", &["a_nb_{n-1}"]);
}

#[test]
fn lists_take_any_separator() {
    assert_sequences(
        "7, 15, -1, 292",
        &[
            "7,15,-1,292",
            "7 15 -1 292",
            "[7, 15, −1, 292, 1]",
            "{7;15;-1;292;}",
            "\n7\r\n15\r\n-1\r\n292\r\n",
            "7\n\n15\n\n-1\n\n292",
            "7\t15\t-1\t292",
            "7, 15,\n-1, 292,",
            "(7 15\n-1 292)",
        ],
    );
    assert_sequences(
        "1/2, 3/2, 2, 3",
        &[
            "0,5;1,5;2;3",
            "0,5\n1,5\n2\n3",
            "1/2,3/2,2,3",
            "½ 1½ 2 3",
            "1/2, 1 1/2, 2, 3",
            "0.5,1.5,2,3",
        ],
    );
    assert_sequences(
        "1, 2, 1, 2",
        &[
            "cycle(1,2)",
            "2*cycle(0,5; 1)",
            "1 2 1 2 1/0",
            r"1\,2\,1\,2",
        ],
    );
}

#[test]
fn quoted_cells_are_one_value_each() {
    assert_sequences(
        "7, 3/2, -1, 292",
        &[
            r#""7","1,5","-1","292""#,
            r#"7,"1,5",-1,292"#,
            "\"7\"\n\"1.5\"\n\"-1\"\n\"292\"",
            "“7” “3/2” “-1” “292”",
            r#"["7", "1.5", "-1", "292"]"#,
        ],
    );
    assert_sequences("2, 3, 4, 5", &[r#""n-1""#]);
    assert_eq!(
        sequence(r#"1,"1,234",3,4"#).unwrap_err().fixes,
        [r#"1,"1234",3,4"#, r#"1,"1.234",3,4"#]
    );
    for text in [
        r#""7""15""#,
        r#""7","","1","2""#,
        r#""7","n/a","1","2""#,
        r#""7,"1"#,
        r#"2"3""#,
    ] {
        assert!(sequence(text).is_err(), "{text} gave {:?}", sequence(text));
    }
}

#[test]
fn a_map_may_be_written_as_a_recurrence_or_with_an_arrow() {
    let map = |text| {
        read_map(text, &budget())?
            .value(&budget())
            .map(|value| exact(&value))
    };
    for text in [
        "4x(1-x)",
        "f(x) = 4x(1-x)",
        "4x_n(1-x_n)",
        "x_{n+1} = 4x_n(1-x_{n})",
        "xₙ = 4xₙ₋₁(1−xₙ₋₁)",
        "x(n+1) = 4*x(n)*(1-x[n]);",
        "x_{k+1} = 4x_k - 4x_k^2",
        "x -> 4x(1-x)",
        r"f: x \mapsto 4x(1-x)",
    ] {
        assert_eq!(map(text).as_deref(), Ok("-4*x^2 + 4*x"), "{text}");
    }
    assert_eq!(map("x(k+1)").as_deref(), Ok("k*x + x"));
    assert!(map("x^2-2=0").unwrap_err().cause.contains("equation"));
    for text in [
        "x_{n+1} = x_n^2 - x_{n-1}",
        "a_n x_n^2",
        "x_{n+2} = x_n^2",
        "x_n = x_{n+1}^2",
    ] {
        assert!(
            map(text)
                .unwrap_err()
                .cause
                .contains("one term to the next"),
            "{text}"
        );
    }
}

#[test]
fn two_likely_readings_are_both_offered() {
    for (text, readings) in [
        ("1/2n", &["(1/2)n", "1/(2n)"][..]),
        ("1/2n(n+1)", &["(1/2)n(n+1)", "1/(2n(n+1))"]),
        ("1,5", &["1.5", "1, 5"]),
        ("0,5n+1,5", &["0.5n+1.5", "0, 5n+1, 5"]),
        ("1,000", &["1000", "1.000", "1, 000"]),
        ("n 1", &["n*1", "n, 1"]),
        ("n2", &["n*2", "n^2"]),
        ("x^2n", &["x^(2n)", "x^2*n"]),
        ("√2n", &["√(2n)", "√(2)n"]),
        ("n+1 mod 2", &["(n+1) mod 2", "n+(1 mod 2)"]),
        ("F(n)", &["fib(n)", "F_n", "F*n"]),
        ("F(n+1)", &["fib(n+1)", "F*(n+1)"]),
        ("2F(n-1)", &["2fib(n-1)", "2F*(n-1)"]),
        ("2a(n-1)+a(n-2)", &["2a*(n-1)+a(n-2)"]),
        ("u[n-1]", &["u*(n-1)"]),
        ("1+[n/2]", &["1+floor(n/2)", "1+(n/2)"]),
        ("0.1(6)", &["(0.1 + 6/90)", "0.1*6"]),
        ("2.(45)", &["(2 + 45/99)", "2*45"]),
        ("n-1, n>2", &["n-1"]),
        ("nCk", &["binomial(n,k)"]),
        ("2pi", &["2π"]),
        ("1,2,3,...", &["n - 2", "cycle(1, 2, 3)"]),
        ("1 2 4…", &["(1)*(2)^(n-3)", "cycle(1, 2, 4)"]),
        ("1, 2, 3", &["cycle(1, 2, 3)"]),
        ("flor(n/2)", &["floor(n/2)"]),
        ("2nx", &["2n*x"]),
        ("(n+1", &["(n+1)"]),
        ("cycle([0,1])", &["cycle(0.1)", "cycle(0, 1)"]),
        ("c_k = k^2+k", &["n^2+n"]),
        ("c(i) = 2i", &["2n"]),
        (
            "1 + n choose 2",
            &["binomial(1 + n, 2)", "1 + (n choose 2)"],
        ),
        (
            "n choose 2 + 1",
            &["binomial(n, 2 + 1)", "(n choose 2) + 1"],
        ),
        ("1\n2\n\n4\n5", &["1\n2\n4\n5"]),
    ] {
        assert_eq!(
            sequence(text).map_err(|diagnostic| diagnostic.fixes),
            Err(readings
                .iter()
                .map(|reading| (*reading).to_owned())
                .collect()),
            "{text}"
        );
    }
    assert_eq!(number("1,000").unwrap_err().fixes, ["1000", "1.000"]);
}

#[test]
fn what_could_be_misread_is_refused() {
    for text in [
        r"\sqrt[3]{9}",
        "0.(3)",
        "1.000.000",
        "1,,2,3,4",
        "1\t\t2\t3\t4",
        "1 000 2 000",
        "a_{n+1} = n",
        "a_n = a_{n-1} + 1",
        "5%",
        "x^2_1",
        "[[1,2]]",
        "1,234\n12,345\n5\n1,234,567",
        "1;2,5;3,4,5",
        "1\nn/a\n3\n4",
        "sin(n)",
        r"2\frac{1}{2}",
        "0,5, 1,5, 2,5",
        "",
        "n +",
    ] {
        assert!(
            sequence(text).is_err(),
            "{text:?} gave {:?}",
            sequence(text)
        );
    }
    for text in [
        "n",
        "1 000",
        "1,2,3",
        "1.000,5",
        "cycle(1,2)",
        "1;2",
        "1/(x+1)",
        "2^(1/3)",
    ] {
        assert!(number(text).is_err(), "{text:?} gave {:?}", number(text));
    }
}

#[test]
fn errors_mark_their_place() {
    let diagnostic = sequence("2 + 1/(n−5)").unwrap_err();
    assert_eq!(diagnostic.span, Some(Span { start: 4, end: 11 }));
    assert_eq!(
        diagnostic.cause,
        "“1/(n−5)” has no value at n = 5: it divides by zero."
    );
}

#[test]
fn limits_hold_at_their_edges() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(number(&nested(MAX_DEPTH)), Ok(Value::ONE));
    assert_eq!(
        number(&"+1".repeat(MAX_LENGTH / 2)),
        Ok((MAX_LENGTH / 2).into())
    );
    for text in [
        nested(MAX_DEPTH + 1),
        "-".repeat(5000) + "1",
        "2^".repeat(5000) + "2",
        "√".repeat(5000) + "2",
        "1".repeat(MAX_LENGTH + 1),
    ] {
        assert!(number(&text).is_err());
    }
    for text in [
        "9^9^9^9",
        "1e999999999",
        "(10^9)!",
        "fib(10^9)",
        "C(10^9, 10^8)",
    ] {
        assert!(
            number(text).unwrap_err().cause.contains("too large"),
            "{text}"
        );
    }
}

#[test]
fn a_hopeless_power_is_refused_before_it_is_begun() {
    for text in [
        "C(t,2)^021010+10^0110",
        "-(f-3)^222223A",
        "(x+y+z+t+1)^5000",
    ] {
        let budget = Budget::new(1500 * MILLION);
        assert!(read_number(text, &budget).unwrap().value(&budget).is_err());
        assert!(budget.spent_share() < 0.001, "{text}");
    }
}

#[test]
fn input_just_past_a_limit_is_refused_after_a_fraction_of_the_budget() {
    for text in [
        "C(t,2)^11010",
        "(x*y+y*z+z*t+t*x+1)^75",
        "(x/3+y/7+sqrt(2))^400",
        "sum(1/k,k,1,200000)",
        "sum(if(k>0,k!,0),k,1,6500)",
        "sum(k!,k,1,6500)",
        "product(k,k,1,75000)",
        "product(x+k,k,1,2400)",
    ] {
        let budget = Budget::new(1500 * MILLION);
        assert!(
            read_number(text, &budget).unwrap().value(&budget).is_err(),
            "{text}"
        );
        assert!(
            budget.spent_share() < 0.25,
            "{text}: {}",
            budget.spent_share()
        );
    }
}

#[test]
fn what_is_costly_only_in_part_is_not_refused() {
    for (text, same) in [
        (
            "sum(if(k <= 40, (6000+k)!/(6000+k-1)!, 0), k, 1, 100000)",
            "240820",
        ),
        ("sum(C(4000,k),k,0,4000)", "2^4000"),
        ("sum(C(3000,k),k,0,4000)", "2^3000"),
        ("sum((-1)^k/C(3000,k),k,0,3000)", "6002/3002"),
        ("product(k-3,k,1,200000)", "0"),
        (
            "(x^700000000+x^600000000)^3",
            "x^1800000000*(x^100000000+1)^3",
        ),
    ] {
        let budget = Budget::new(1500 * MILLION);
        let value = read_number(text, &budget).unwrap().value(&budget);
        assert!(value.is_ok() && value == number(same), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_printed_value_parses_back(value in any_value()) {
        prop_assert_eq!(number(&exact(&value)), Ok(value));
    }

    #[test]
    fn every_error_stays_inside_its_text(
        text in r"([-+*/^()\[\]{}|,;. \n_=!…½²√0-9nxCi]|\\frac|mod|if|cycle){0,12}",
    ) {
        if let Err(Diagnostic {
            span: Some(span), ..
        }) = sequence(&text)
        {
            prop_assert!(span.start <= span.end && span.end <= text.chars().count());
        }
    }
}
