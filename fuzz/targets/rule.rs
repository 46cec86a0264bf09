//! Any text as a rule: nothing panics, the routes agree, and the printed rule gives the same terms.

#![no_main]

use hadamard_strips::{Format, render};
use serde_json::Value;

fn report(rule: &str) -> Option<Value> {
    let encoded: String = rule.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let output = render(&format!("rule={encoded}&n=5"), Format::Json).ok()?;
    assert!(output.is_consistent());
    serde_json::from_str(output.text()).ok()
}

libfuzzer_sys::fuzz_target!(|rule: &str| {
    let Some(first) = report(rule).filter(|report| !report["sequence"].is_null()) else {
        return;
    };
    // A printed rule can be refused, if only for its length. It must never mean something else.
    if let Some(second) = first["rule"].as_str().and_then(report) {
        assert!(
            second["value"].is_null() || first["value"] == second["value"],
            "{}",
            first["rule"]
        );
    }
});
