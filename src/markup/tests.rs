use num_bigint::BigInt;

use super::value::{brief, labels};
use super::*;
use crate::algebra::Value;

#[test]
fn one_tree_prints_three_ways() {
    let math = Math::new(r"\v{x}_12 = \primary{a_{n-1}} \frac{1}{λ^2}");
    assert_eq!(math.plain(), "x₁₂ = aₙ₋₁(1/λ²)");
    assert_eq!(
        math.latex(),
        r"\mathtt{x}_{12}=a_{n-1}\frac{1}{\lambda ^{2}}"
    );
    assert!(
        math.mathml(false)
            .contains(r#"<mrow class="ink-primary"><msub><mi>a</mi>"#)
    );
}

#[test]
fn a_hole_takes_a_whole_tree() {
    let sum = math!("a+b");
    assert_eq!(math!("x^# - #", sum, sum), Math::new("x^{a+b} - a+b"));
    assert_eq!(math!("x_#", -12i64).plain(), "x₋₁₂");
}

#[test]
fn what_fills_a_hole_is_never_read_as_markup() {
    let hostile = r"<b> $\frac{1}{2}$ #";
    let prose = prose!("# & $1<#$", hostile, hostile);
    assert_eq!(prose.plain(), format!("{hostile} & 1 < {hostile}"));
    assert!(prose.html().starts_with("&lt;b&gt; $") && !prose.html().contains("mfrac"));
    assert!(!prose.latex().contains(r"\frac"));
}

#[test]
fn prose_runs_on_over_the_lines_of_its_template() {
    assert_eq!(
        Prose::new("one\n        $x\n  +1$\n  more").plain(),
        "one x + 1 more"
    );
}

#[test]
fn counts_agree_with_their_nouns() {
    assert_eq!(counted(1, "entry", "entries"), "1 entry");
    assert_eq!(counted(832_040, "entry", "entries"), "832,040 entries");
}

#[test]
fn long_numbers_are_rounded_and_marked() {
    let nearly_power: Value = (BigInt::from(10).pow(50) - 1u8).into();
    assert_eq!(brief(&nearly_power, 30).plain(), "≈1.00000 × 10⁵⁰");
    assert_eq!(brief(&nearly_power, 60).plain(), "9".repeat(50));
    assert_eq!(
        labels(&Value::integer(-123_456_789)),
        ["−123456789", "≈−1.235·10⁸", "≈−1.23·10⁸", "≈−1.2·10⁸"]
    );
}

#[test]
fn escaped_text_has_only_the_characters_of_xml() {
    let is_allowed = |character| matches!(character, ' '..='\u{FFFD}' | '\u{10000}'..);
    let everything: String = ('\0'..=char::MAX).collect();
    assert!(escape(&everything).chars().all(is_allowed));
}
