//! Any text as a sequence, a number and a map. Nothing may panic, and a value must read back as
//! itself.

#![no_main]

use hadamard_strips::{Format, render};

/// The result of a link that ends in a key, with the text as that key's value.
fn value(link: &str, text: &str) -> Option<String> {
    let encoded: String = text.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let output = render(&format!("{link}={encoded}"), Format::Json).ok()?;
    assert!(output.is_consistent());
    let report: serde_json::Value = serde_json::from_str(output.text()).unwrap();
    report["value"].as_str().map(str::to_owned)
}

const SEQUENCE: &str = "view=fibonacci&b=0&n=4&a";
const NUMBER: &str = "view=fibonacci&b=0&n=2&x2";
const MAP: &str = "view=quadratic&x=2&n=1&map";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let values = [SEQUENCE, NUMBER, MAP]
        .into_iter()
        .filter_map(|link| value(link, text));
    for printed in values.filter(|printed| printed.len() < 2000) {
        assert_eq!(value(NUMBER, &printed).as_ref(), Some(&printed));
    }
});
