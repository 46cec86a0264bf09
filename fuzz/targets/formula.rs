//! Any text as a sequence and as a number. Nothing may panic, and a value must read back as itself.

#![no_main]

use hadamard_strips::{Format, render};

fn value(key: &str, text: &str, n: u8) -> Option<String> {
    let encoded: String = text.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let output = render(&format!("view=fibonacci&b=0&{key}={encoded}&n={n}"), Format::Json).ok()?;
    assert!(output.is_consistent());
    let report: serde_json::Value = serde_json::from_str(output.text()).unwrap();
    report["value"].as_str().map(str::to_owned)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for printed in
        [value("a", text, 4), value("x2", text, 2)].into_iter().flatten().filter(|printed| printed.len() < 2000)
    {
        assert_eq!(value("x2", &printed, 2).as_ref(), Some(&printed));
    }
});
