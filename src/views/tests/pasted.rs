//! Tables and formulas as other programs write them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::tests::seeded;

fn with(view: &str, key: &str, text: &str) -> Scene {
    scene(&format!("view={view}")).with(key, text)
}

fn value(scene: &Scene) -> String {
    let view = view(scene);
    exact(&Outcome::begin(&*view).value(&*view).unwrap())
}

/// The values of the readings that a refusal offers.
fn offered(scene: &Scene, key: &str) -> Vec<String> {
    let errors = Reading::of(scene)
        .view
        .err()
        .unwrap_or_else(|| panic!("{:?} was accepted", scene.text(key)));
    assert_eq!(errors[0].field, key);
    errors[0]
        .diagnostic
        .fixes
        .iter()
        .map(|fix| value(&scene.clone().with(key, fix)))
        .collect()
}

/// x₅ is the product of a₃, a₄ and a₅.
fn product_of(text: &str) -> Scene {
    with("fibonacci&b=0&n=5", "a", text)
}

#[test]
fn the_shape_of_a_table_says_which_cells_are_the_list() {
    for text in [
        "3\t7\r\n4\t11\r\n5\t13\r\n",
        "# A000040\n# first terms\n0 2\n1 3\n2 5\n3 7\n4 11\n5 13\n6 17",
        "5\t13\n4\t11\n3\t7",
        "Index\tGröße\n3\t3,5\n4\t22\n5\t13",
        "\"n\",\"value\"\n3,7\n4,11\n5,13",
        "n;a(n)\n3;7\n4;11\n5;13",
        "3, 7\n4, 11\n5, 13",
        "n⇥a_n↵3⇥7↵4⇥11↵5⇥13",
        "n\t2\t3\t4\t5\na_n\t5\t7\t11\t13",
        "{{3, 7}, {4, 11}, {5, 13}}",
        "[(3, 7), (4, 11), (5, 13)]",
        "primes\n7\n11\n13",
        "a_n\t7\t11\t13",
        "a: 7, 11, 13",
        "a(n) 7 11 13",
        "7,11,\n13,17",
        "[1]  7 11\n[3] 13",
        "a <- c(7, 11, 13)",
        "np.array([7, 11, 13])",
        "07, 011, 013",
        "7, 11, 13, …",
        "7 11\n13 5",
    ] {
        assert_eq!(value(&product_of(text)), "1001", "{text:?}");
    }
    let notes = Reading::of(&product_of("n\tvalue\n3\t7\n4\t11\n5\t13"))
        .form
        .notes;
    assert!(
        notes[0].contains("header") && notes[1].contains("from 3 on"),
        "{notes:?}"
    );
    assert_eq!(
        value(&with(
            "recurrence&n=11",
            "rule",
            "n\ta(n)\n5\t1\n6\t2\n7\t4\n8\t8\n9\t16\n10\t32"
        )),
        "64"
    );
}

#[test]
fn a_doubtful_table_is_a_question_whose_readings_are_accepted() {
    for (text, readings) in [
        ("3,5\n4,2\n5,1", &["10", "7497/100"][..]),
        ("1,200\n1,500\n2,000", &["3600000000", "18/5"]),
        ("x\n2\n3\n4", &["24", "6*x"]),
        ("3\t2\t5\n4\t3\t6\n5\t4\t7", &["24", "210"]),
        ("3\t4\t5\n7\t11\t13", &["1001", "60"]),
        ("2\t7\n4\t11\n8\t13", &["1001", "56"]),
        ("4\t7\n5\t11\n6\t13", &[]),
        ("3\t7\n4\t\n5\t13", &[]),
        ("1, 2, …", &["6", "2"]),
        ("n(n-1) = 2C(n,2)", &["1440", "1440", "1"]),
    ] {
        let found = offered(&product_of(text), "a");
        assert!(found == readings, "{text:?}: {found:?}");
    }
    assert_eq!(
        offered(&with("fibonacci&b=0&n=3", "a", "n^2!"), "a"),
        ["362880", "9"]
    );
    assert_eq!(
        offered(&with("fibonacci&n=2", "x2", "1/2 = 0.5"), "x2"),
        ["1/2", "1/2", "1"]
    );
}

#[test]
fn a_triangle_is_read_row_by_row() {
    let triangle = |text| with("history&n=3", "a", text);
    let wanted = value(&triangle("2, 3, 5, 7, 11, 13"));
    for text in [
        "2\t0\t0\n3\t5\t0\n7\t11\t13",
        "2,0,0,0\n3,5,0,0\n7,11,13,0",
        "[2 0 0; 3 5 0; 7 11 13]",
        "{{2},{3,5},{7,11,13}}",
        "[[2, 0, 0], [3, 5, 0], [7, 11, 13]]",
        "2\n3,5\n7,11,13",
        "2\t\t\n3\t5\t\n7\t11\t13",
    ] {
        assert_eq!(value(&triangle(text)), wanted, "{text:?}");
    }
    for text in [
        "2 1 1\n3 5 1\n7 11 13",
        "2 1\n3 5 1\n7 11 13 1",
        "0 0 0 0\n2 0 0 0\n3 5 0 0\n7 11 13 0",
    ] {
        assert_eq!(offered(&triangle(text), "a")[0], wanted, "{text:?}");
    }
}

#[test]
fn formulas_of_other_programs_are_read() {
    for (text, wanted) in [
        ("3²!", "362880"),
        ("2^{2}!", "24"),
        ("5‼", "15"),
        ("pow(2, 10)", "1024"),
        ("math.comb(5, 2) + nCr(4, 2)", "16"),
        ("1 + 2*17//5*2", "13"),
        ("-7//2", "-4"),
        ("isqrt(17)", "4"),
        ("(8/27)^(-2/3)", "9/4"),
        (r"∛(-8) + \sqrt[5]{32} + cbrt(27)", "3"),
        ("4^(1/4)", "sqrt(2)"),
        ("abs(1 - i)", "sqrt(2)"),
        (r"{\displaystyle x_{2}={\tfrac {1}{2}}.}", "1/2"),
    ] {
        assert_eq!(value(&with("fibonacci&n=2", "x2", text)), wanted, "{text}");
    }
    assert_eq!(
        value(&with(
            "quadratic&x=2&n=1",
            "map",
            r"{\displaystyle y_{t+1}=3y_{t}(1-y_{t})}"
        )),
        "-6"
    );
    assert!(offered(&with("fibonacci&n=2", "x2", "2^(1/3)"), "x2").is_empty());
}

#[test]
fn suggestions_are_accepted_and_never_split_a_call() {
    assert!(offered(&product_of("erf(n)"), "a").is_empty());
    assert!(offered(&product_of("flor(n, 2, 3)"), "a").is_empty());
    assert_eq!(
        offered(&product_of("1/2n + 1/3n"), "a"),
        ["625/18", "25/2592"]
    );
}

#[test]
fn the_echo_says_how_a_doubtful_letter_is_read() {
    let echo = |text| {
        Reading::of(&product_of(text)).form.echoes[0]
            .1
            .iter()
            .map(Math::plain)
            .collect::<String>()
    };
    assert!(echo("e^2 n").contains("e is Euler’s number") && !echo("x n").contains("symbol"));
    assert!(echo("I n").contains("I is only a symbol"));
}

#[test]
fn what_a_spreadsheet_adds_to_a_table_changes_nothing() {
    for text in [
        "sep=,\nn,value\n3,7\n4,11\n5,13",
        "Primes of 2020\n\nn,value\n,units\n3,7\n4,11\n5,13",
        "Primes\n\"\"\nvalue\n7\n11\n13",
        "n,value,\n3,7,\n4,11,\n5,13,",
        "n,value\n3.0,7.0\n4.0,11.0\n5.0,13.0",
        "value,n\n7,3\n11,4\n13,5",
        "n,value,remark\n3,7,small\n4,11,\n5,13,large",
        "7\n\n11\n\n13",
    ] {
        assert_eq!(value(&product_of(text)), "1001", "{text:?}");
    }
    let starts = with("recurrence&n=3", "rule", "a(n) = a(n-1) + a(n-3)");
    assert_eq!(
        value(&starts.with("start", "n;value\n0;1,5\n1;2\n2;4")),
        "11/2"
    );
}

#[test]
fn a_faulty_cell_never_shifts_the_terms() {
    for (text, cause) in [
        ("7\n11\n\n13\n17", "empty cell below “11”"),
        ("7↵11↵↵13↵17", "empty cell below “11”"),
        ("7\n11\n,\n13\n17", "empty cell below “11”"),
        ("7\n11\n\t\n13\n17", "empty cell below “11”"),
        (
            "value\tnote\n7\tfirst\n11\tnext\n\t\n13\tnext\n17\tlast",
            "empty cell below “11",
        ),
        ("value\nNaN\n11\n13\n17", "missing"),
        ("value\n\"\"\n11\n13\n17", "missing"),
        ("n,value\n3,about 7\n4,11\n5,13", "not a known word"),
        ("7\n#DIV/0!\n13\n17", "spreadsheet’s error"),
        ("n,value\n3,7\n4,N/A\n5,13", "missing"),
        ("n,value\n3,7\n,11\n5,13\n6,17", "column of indices"),
        ("n;value\n3;7\n4;1.023\n5;13", "may group digits"),
    ] {
        let errors = Reading::of(&product_of(text)).view.err();
        let message = errors.map(|errors| errors[0].diagnostic.message());
        assert!(
            message
                .as_ref()
                .is_some_and(|message| message.contains(cause)),
            "{text:?}: {message:?}"
        );
    }
}

#[test]
fn an_empty_row_among_indexed_values_is_passed_over() {
    for text in [
        "n,value\n3,7\n,\n4,11\n5,13\n,",
        "3;7\n;\n4;11\n5;13",
        "3\t7\n\t\n4\t11\n5\t13",
        "{{3,7},{},{4,11},{5,13}}",
    ] {
        assert_eq!(value(&product_of(text)), "1001", "{text:?}");
    }
}

/// Rows of any length, with numbers, words and nothing in their cells, in each program's layout.
fn ragged_table() -> impl Strategy<Value = String> {
    let cell = select(&[
        "", "", "0", "0", "1", "1", "2", "3", "4", "-1", "1,5", "1.023", "first", "\"2\"", "...",
    ]);
    let rows = vec((any::<bool>(), vec(cell, 0..4)), 0..6);
    let header = select(&[
        "",
        "",
        "n|value\n",
        "value|note\n",
        "name|n|value\n",
        "# title\n",
    ]);
    let separator = select(&[",", ", ", ";", "\t", " "]);
    let layout = select(&[
        ("", "\n", ""),
        ("", ";", ""),
        ("{{", "},{", "}}"),
        ("[1] ", "\n[2] ", ""),
    ]);
    (header, rows, separator, layout).prop_map(
        |(header, rows, separator, (open, between, close))| {
            let lines: Vec<String> = (0..)
                .zip(rows)
                .map(|(index, (is_numbered, cells))| {
                    if is_numbered {
                        format!("{index}|{}", cells.join("|"))
                    } else {
                        cells.join("|")
                    }
                })
                .collect();
            format!("{header}{open}{}{close}", lines.join(between)).replace('|', separator)
        },
    )
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_ragged_table_is_read_or_refused_in_its_own_field(text in ragged_table()) {
        for (link, key) in [
            ("view=fibonacci&b=0&n=3", "a"),
            ("view=history&n=2", "c"),
            ("view=lemma&n=2", "c"),
            ("view=recurrence&n=3&rule=a(n)=a(n-1)*a(n-2)", "start"),
        ] {
            for error in Reading::of(&scene(link).with(key, &text)).view.err().unwrap_or_default() {
                prop_assert_eq!(error.field, key, "{}", link);
            }
        }
    }
}
