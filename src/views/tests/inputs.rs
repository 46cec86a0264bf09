use super::*;

fn error(link: &str) -> FieldError {
    Reading::of(&scene(link))
        .view
        .err()
        .unwrap_or_else(|| panic!("{link} was accepted"))
        .remove(0)
}

#[test]
fn errors_name_the_field_and_the_cause() {
    for (link, field, cause) in [
        ("view=quadratic&map=x^2+c", "map", "square root of a symbol"),
        ("view=quadratic&map=x^3", "map", "degree 2"),
        ("view=hypothesis&lambda=1-1", "lambda", "must not be 0"),
        ("view=history&a=1/(n-j-3)", "a", "n = 3, j = 0"),
        ("view=history&n=301", "n", "from 0 to 300"),
        ("view=lemma&b=102", "b", "only 0 and 1"),
        ("view=lemma&x1=1&b=11&n=22", "n", "at most 21"),
        (
            "view=lemma&x1=1&b=11&c=1/(j-300000)&n=20",
            "c",
            "j = 300000",
        ),
        (
            "view=notation&expr=(1,2)+(1,2,3)",
            "expr",
            "has 2 entries and “(1,2,3)” has 3",
        ),
        ("view=notation&expr=(1,2)^<30>", "expr", "too long"),
        ("view=notation&expr=[1,2]++(1,2)", "expr", "never ends"),
        ("view=notation&expr=a=(1,2);a_2", "expr", "square brackets"),
        ("view=notation&expr=1/2x", "expr", "more than one way"),
        ("view=notation&expr=(1,000, 2)", "expr", "separates entries"),
        ("view=history&a=a_{i,j}=i+j", "a", "the index is n"),
        (
            "view=fibonacci&a=2x_{n-1}+x_{n-2}",
            "a",
            "“x_{n-1}” looks like a term",
        ),
        (
            "view=fibonacci&a=u_n = 2u_{n-1}+u_{n-2}",
            "a",
            "“u_{n-1}” looks like a term",
        ),
        ("view=kronecker&c=1+x_n^2", "c", "“x_n” looks like a term"),
        ("view=lemma&a=x_j", "a", "“x_j” looks like a term"),
        ("view=history&a=w_{n-1-j}", "a", "looks like a term"),
        ("view=history&a=w(n-1-j)", "a", "looks like a term"),
        ("view=history&a=S(n,k)", "a", "not a known function"),
        ("view=history&a=n-i", "a", "more than one way"),
        ("view=notation&expr=a=(1,2);sum(a)", "expr", "|a|_1"),
        ("view=notation&expr=(1,2) x (3,4)", "expr", "Kronecker sign"),
    ] {
        let error = error(link);
        assert!(
            error.field == field && error.diagnostic.cause.contains(cause),
            "{link}: {error:?}"
        );
    }
    assert!(
        error(&format!("view=notation&expr={}1", "(".repeat(5000)))
            .diagnostic
            .cause
            .contains("nested")
    );
}

#[test]
fn other_symbols_may_have_running_subscripts() {
    for link in [
        "view=history&a=binomial(n-1,j)x_{n-j}&c=w_0",
        "view=fibonacci&a=w_n&b=x_1",
    ] {
        assert!(Reading::of(&scene(link)).view.is_ok(), "{link}");
    }
}

#[test]
fn vectors_have_the_functions_of_formulas() {
    for (text, wanted) in [
        ("binomial(4, (0, 1, 2))", "1 4 6"),
        ("(3, 4)!", "6 24"),
        ("(7, 8, 9) mod 3", "1 2 0"),
        ("if((1, 5) > 2, 10, (3, 4))", "3 10"),
        (r"(\frac12, ⌊7/2⌋) × 1_2", "1/2 1/2 3 3"),
        ("c = (2, 3); n = (1, 4); c(1, 2) + n", "3 10"),
    ] {
        let entries = view(&Scene::of("notation").with("expr", text))
            .vector()
            .unwrap()
            .to_array(&budget())
            .unwrap();
        assert_eq!(
            entries.iter().map(exact).collect::<Vec<_>>().join(" "),
            wanted,
            "{text}"
        );
    }
    for text in [
        "(1,2)".to_owned() + &"_-".repeat(20_000),
        "1+".repeat(20_000) + "1",
        "(1,)×".repeat(10_000) + "1",
    ] {
        assert!(
            Reading::of(&Scene::of("notation").with("expr", text))
                .view
                .is_err()
        );
    }
}

#[test]
fn masks_are_read_however_they_are_separated() {
    let length = |masks: &str| {
        view(&Scene::of("lemma").with("b", masks))
            .vector()
            .unwrap()
            .length()
            .clone()
    };
    for masks in [
        "101;11",
        "101 11",
        "101, 11",
        "(1,0,1),(1,1)",
        "1,0,1; 1,1",
        "[101]\n[11]",
        "b = 101; 11;",
    ] {
        assert_eq!(length(masks), 12u8.into(), "{masks}");
    }
}

#[test]
fn every_operation_of_the_notation_by_sign_and_by_name() {
    for (spellings, wanted) in [
        (&["a ⌣ b", "a ++ b", "cat(a,b)"][..], "1 2 3 4 5"),
        (
            &["a × b", "a ⊗ b", r"a \times b", "kron(a,b)"],
            "3 4 5 6 8 10",
        ),
        (
            &["a^⟨2⟩", "a^<2>", r"a^{\langle 2\rangle}", "kronpow(a,2)"],
            "1 2 2 4",
        ),
        (&["b b - 2b", "b^2-b*2", "b(b-2)"], "3 8 15"),
        (
            &["b[2..3]", "slice(b,2,3)", "b_-[1:2]_-", "b[2] ⌣ b[|b|]"],
            "4 5",
        ),
        (&["b_-", "reverse(b)"], "5 4 3"),
        (
            &[
                "0_2 ⌣ 1_1",
                "zeros(2) ++ ones(1)",
                "[2,1][1..3]",
                "bracket(2,1) 1_|b|",
            ],
            "0 0 1",
        ),
        (&["Λ_2 b", "Lambda_2 b", "tail(2,b)"], "3 4 5 4 5"),
        (&["|b|_10", "poly(b,10)", "540 + length(b)"], "543"),
        (&["a ⌣ a + 1_4", "-(-1 - 1_2 × a)"], "2 3 2 3"),
    ] {
        for spelling in spellings {
            let view = view(
                &Scene::of("notation").with("expr", format!("a = (1,2); b = (3,4,5)\n{spelling}")),
            );
            let vector = view.vector().unwrap();
            let entries: Vec<String> = (0..to_index(vector.length()))
                .map(|index| exact(&vector.entry(&index.into(), &budget()).unwrap()))
                .collect();
            assert_eq!(entries.join(" "), wanted, "{spelling}");
        }
    }
}
