//! Texts that get a question or a refusal instead of a reading.

use super::{lines, terms, try_terms};
use crate::link::Scene;
use crate::views::Reading;

/// The message, and the readings as the page offers them.
fn question(text: &str) -> (String, Vec<String>) {
    let Err(mut errors) = Reading::of(&Scene::of("recurrence").with("rule", text)).view else {
        panic!("{text} was accepted");
    };
    let error = errors.remove(0).diagnostic;
    (error.cause, error.fixes)
}

/// The first line is what the others mean. Every reading must be a rule, and one must be that.
fn assert_offered(table: &str) {
    let mut texts = lines(table);
    let meant = terms(&texts.next().unwrap());
    for text in texts {
        let (_, readings) = question(&text);
        let all: Option<Vec<_>> = readings.iter().map(|reading| try_terms(reading)).collect();
        assert!(
            all.is_some_and(|all| all.contains(&meant)),
            "{text}: {readings:?}"
        );
    }
}

#[test]
fn lost_subscripts_are_offered_back() {
    assert_offered(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        a_n=2a_n-1+1, a_0=1
        aₙ = 2aₙ-1 + 1, a₀ = 1
        an = 2an-1 + 1, a0 = 1
        an=2a(n-1)+1, a(0)=1
        an+1 = 2an + 1, a0 = 1
        a n = 2a n−1 + 1, a 0 = 1
        U(n+1)=2Un+1, U0=1
        a_n+1=2a_n+1, a_0=1
        u(n+1)=2u+1, u(0)=1
        ",
    );
    assert_offered(
        r"
        a(n)=a(n-1)+a(n-2), a(0)=1, a(1)=1
        Fn = Fn-1 + Fn-2, F0 = 1, F1 = 1
        Fn+2 = Fn+1 + Fn, F0 = F1 = 1
        F_n+1 = F_n + F_n-1, F_0 = 1, F_1=1
        F_n = F_{n-1} + F_n-2, F_0 = 1, F_1=1
        F_{n+2} = F_n+1 + F_n, F_0 = 1, F_1=1
        ",
    );
}

#[test]
fn a_stray_letter_is_no_symbol_by_accident() {
    assert_offered(
        r"
        a(n)=2a(n-1)+n, a(0)=1
        T(N)=2T(N-1)+n, T(0)=1
        T(n)=2T(n-1)+N, T(0)=1
        T(k)=2T(k-1)+n, T(0)=1
        T(n)=2T(N-1)+n, T(0)=1
        T(n)=2t(n-1)+n, T(0)=1
        t(n)=2T(n-1)+n, T(0)=1
        T(n)=2 x T(n-1)+n, T(0)=1
        T(n)=2xT(n-1)+n, T(0)=1
        T(n)=T(n-1)x2+n, T(0)=1
        ",
    );
    assert_eq!(
        terms("u(n+1) = u²(n) - 1, u(0) = 0"),
        terms("u(n+1) = u(n)^2 - 1, u(0) = 0")
    );
}

#[test]
fn a_missing_bracket_is_offered_where_it_makes_a_rule() {
    assert_offered(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        u(n+1)=2u(n+1, u(0)=1
        a(n)=2a(n-1))+1, a(0)=1
        a(n)=(2a(n-1)+1, a(0)=1
        a(n=2a(n-1)+1, a(0)=1
        a_n=2a_{n-1+1, a_0=1
        ",
    );
}

#[test]
fn a_text_with_two_readings_gets_both() {
    for (text, readings) in [
        ("a(n)=n^23^n", ["a(n)=n^2*3^n", "a(n)=n^(23)^n"]),
        (
            "a(0)=2, a(n)=[a(n-1)*3/2 + 1]",
            [
                "a(0)=2, a(n)=floor(a(n-1)*3/2 + 1)",
                "a(0)=2, a(n)=(a(n-1)*3/2 + 1)",
            ],
        ),
        (
            "a(n)=1, if n is odd, a(n)=2",
            ["a(n)=1 if n is odd, a(n)=2", "a(n)=1; if n is odd, a(n)=2"],
        ),
        (
            "a(0)=1,000, a(n)=2a(n-1)",
            ["a(0)=1000, a(n)=2a(n-1)", "a(0)=1.000, a(n)=2a(n-1)"],
        ),
    ] {
        assert_eq!(question(text).1, readings);
    }
}

#[test]
fn words_that_may_change_the_rule_are_never_left_out() {
    for (text, cause) in [
        ("a(n)=2a(n-1) except on Sundays, a(0)=1", "“except”"),
        (
            "a(n)=2a(n-1), a(0)=1. Every third term is doubled.",
            "“third”",
        ),
        ("a(n)=1 if n is prime, else a(n-1)+1", "not a condition"),
        (
            "a(n)=1 if n is a power of 2, otherwise a(n-1)+1",
            "not a condition",
        ),
        (
            "Even case: a(n)=a(n-1)+1; odd case: a(n)=2a(n-1); a(0)=1",
            "“:”",
        ),
        ("a(n)=a(n-1)+a(n-2)+..., a(0)=1", "dots"),
        ("a(n)=a(n-1)-a(n-2)+...+a(0), a(0)=1", "dots"),
        ("a(n) ≡ a(n-1)+1, a(0)=1", "modulus"),
        (
            "a(n)=if n<4 then if n is even then 1 else 2 else 3",
            "inside another",
        ),
        ("a(n)=1 if n is odd but not 1, else 0", "not a condition"),
        ("a(n)=n+n/2+n/4+...+1", "dots"),
        ("E.g.f.: 1/(1-x)", "No recurrence"),
        ("G.f.: sqrt(1-4x)", "quotient of polynomials"),
        ("P_{n+1}(x) = P_n(x+1) + 1, P_0 = x", "another argument"),
    ] {
        let (message, _) = question(text);
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_doubtful_end_of_a_number_a_series_or_a_condition_is_asked_about() {
    assert_offered(
        r"
        a(n)=2a(n-1)+1, a(0)=2
        a(0)=2, a(n)=1+2a(n-1) (i)
        a_0=2, a_{n+1}=a_n.2+1
        ",
    );
    assert_offered(
        r"
        a(0)=0; a(n)=a(n-1)+if(mod(n,4)=1 or mod(n,4)=2,1,0)
        a(0)=0; a(n)=a(n-1)+1 if n=1 or n=2 (mod 4), else a(n-1)
        ",
    );
    assert_offered(
        r"
        a(0)=0; a(n)=n^2
        a(0)=0; a(n)=1+3+5+...+2n-1
        ",
    );
    assert_offered(
        r"
        a(0)=0; a(n)=n(n-1)/2
        a(0)=0; a(n)=1+2+...+n-1
        ",
    );
    assert_offered(
        r"
        a(0)=2, a(n)=a(n-1)+1/3
        a_0=2, a_{n+1}=a_n+0.(3)
        ",
    );
    assert_offered(
        r"
        a(0)=10000, a(n)=1.05a(n-1)
        a_0=10.000, a_{n+1}=1,05a_n
        ",
    );
    assert_offered(
        r"
        a(0)=2, a(n)=floor(3a(n-1)/2)
        a_0=2, a_{n+1}=\left[\frac{3a_n}{2}\right]
        ",
    );
    assert_offered(
        r"
        a(0)=2, a(n)=2.5a(n-1)
        a_0=2, a_{n+1}=2\frac{1}{2}a_n
        ",
    );
    assert_offered(
        r"
        a(0)=0; a(n)=1 if n>2 and n<5, else 0
        a(0)=0; a(n)=1 if n>2∧n<5, else 0
        ",
    );
}
