//! Rules whose parts or texts are far too large to write out.

use super::*;
use crate::algebra::Magnitude;
use crate::markup::value::rounded_labels;
use crate::{Format, render};

fn exported(scene: &Scene, format: Format) -> String {
    render(&scene.to_link(), format).unwrap().text().to_owned()
}

#[test]
fn an_entry_with_countless_factors_is_drawn_without_them() {
    for n in [24, 10_000] {
        let scene = rule("b(n) = b(n-1)^2, b(0) = 3", n).with(key::PANEL, "recursion");
        assert!(exported(&scene, Format::Latex).contains("too many factors to list"));
        assert!(exported(&scene, Format::Svg).ends_with("</svg>\n"));
    }
    let small = rule("b(n) = b(n-1)^2, b(0) = 3", 3);
    assert!(exported(&small, Format::Latex).contains("A tree of 15 nodes"));
}

#[test]
fn a_rounded_label_needs_a_logarithm_that_has_the_digits() {
    // 3^(2^20) is 7.88… · 10^500297.
    let strips = rule("b(n) = b(n-1)^2, b(0) = 3", 20).with(key::PANEL, "recursion");
    let picture = exported(&strips, Format::Svg);
    assert!(picture.contains("≈7.88"));
    let of_step_60 = Magnitude {
        log2: 3f64.log2() * 2f64.powi(60),
        negative: false,
    };
    assert!(rounded_labels(of_step_60).is_empty());
}

#[test]
fn a_long_product_is_computed_whole_and_typeset_in_part() {
    let text = format!("a(n) = a(n-1){}, a(0) = 1", "*2/2".repeat(5000));
    let scene = rule(&text, 2);
    assert_eq!(terms(&scene), "1 1 1");
    let read = Reading::of(&scene).form.rule.unwrap();
    let Block::Formula(pieces) = &read.blocks[0] else {
        panic!()
    };
    assert!(pieces.iter().any(|piece| piece.plain().contains('⋯')));
}

#[test]
fn a_text_that_would_be_looked_through_again_and_again_is_refused() {
    let text = format!("a(n) = 2a(n-1), a(0) = 1{}", "=1".repeat(45_000));
    assert!(refusal(&rule(&text, 2)).1.contains("too large to read"));
}
