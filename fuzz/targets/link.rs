//! Any text as a link, through to a report or a picture. Nothing may panic, and routes must agree.

#![no_main]

use hadamard_strips::{Format, render};

libfuzzer_sys::fuzz_target!(|link: &str| {
    let format = [Format::Json, Format::Svg, Format::Latex, Format::Svg][link.len() % 4];
    if let Ok(output) = render(link, format) {
        // Only the user's own equation may be false.
        assert!(output.is_consistent() || output.text().contains("view=notation"));
        assert!(!output.text().contains("NaN\""));
    }
});
