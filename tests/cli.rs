//! The command line as a script sees it, and the links of format 1, which must keep their answers.

use std::process::Command;

use serde_json::Value;

fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_hadamard-strips"))
        .args(arguments)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(link: &str) -> (i32, Value) {
    let (status, text, _) = run(&[link, "--format", "json"]);
    (status, serde_json::from_str(&text).unwrap())
}

/// Cases may be added to the file. None may be changed.
#[test]
fn links_of_format_1_keep_their_answers() {
    for line in include_str!("links-v1.jsonl").lines() {
        let frozen: Value = serde_json::from_str(line).unwrap();
        let (status, answer) = json(frozen["link"].as_str().unwrap());
        assert_eq!(status, 0, "{line}");
        for (key, wanted) in frozen.as_object().unwrap() {
            assert_eq!(&answer[key], wanted, "{key} of {}", frozen["link"]);
        }
    }
}

#[test]
fn inputs_that_a_link_leaves_out_keep_their_defaults() {
    for (view, value) in [
        ("fibonacci", "9976"),
        ("kronecker", "225"),
        ("history", "24"),
        ("quadratic", "-72499293/100000000"),
        ("squares", "1873"),
        ("hypothesis", "225"),
        ("lemma", "386"),
        ("notation", "300"),
    ] {
        assert_eq!(json(&format!("view={view}")).1["value"], value, "{view}");
    }
}

#[test]
fn text_is_the_default_format() {
    let (status, text, _) = run(&["https://example.org/#view=fibonacci&cell=7"]);
    assert!(
        status == 0 && text.contains("closed-form  9976\n") && text.contains("cell         126\n"),
        "{text}"
    );
}

#[test]
fn bad_input_exits_2_and_names_the_field() {
    let (status, answer) = json("view=fibonacci&b=1/2n");
    assert_eq!((status, &answer["error"]["field"]), (2, &"b".into()));
    assert!(
        answer["error"]["message"]
            .as_str()
            .unwrap()
            .contains("“1/(2n)”")
    );
    assert_eq!(
        answer["error"]["readings"],
        serde_json::json!(["(1/2)n", "1/(2n)"])
    );
    assert!(json("view=fibonacci&b=1/0").1["error"]["readings"].is_null());
    let (status, text, complaint) = run(&["view=fibonacci&range=5-99"]);
    assert!(
        status == 2 && text.is_empty() && complaint.starts_with("error in range: "),
        "{complaint}"
    );
}

#[test]
fn a_false_equation_exits_1_even_if_the_sums_agree() {
    let (status, answer) = json("view=notation&expr=(1,2)=(2,1)");
    assert!(
        status == 1
            && answer["notes"][0]
                .as_str()
                .unwrap()
                .contains("first in entry 1")
    );
}

#[test]
fn what_is_too_large_is_left_out_with_a_note() {
    let (status, answer) = json("view=fibonacci&symbols=1&cell=2&n=200");
    assert!(status == 0 && answer["value"].is_null() && answer["sequence"].is_null());
    assert!(
        answer["cell"].as_str().unwrap().contains("b_3")
            && answer["notes"][0].as_str().unwrap().contains("left out")
    );
}
