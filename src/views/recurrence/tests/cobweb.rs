//! The window of a map's cobweb, and the walk-through that draws it.

use super::{Block, Section, key, rule, sections, view};
use crate::document::Prepared;
use crate::document::chart::{Kind, Plot};
use crate::markup::{Ink, Prose};

const LOGISTIC: &str = "x(n+1) = 2.8x(n)(1 - x(n)), x(0) = 0.2";

fn cobweb(text: &str, n: i64) -> Section {
    let mut sections = sections(&rule(text, n)).into_iter();
    sections.find(|section| section.id == "cobweb").unwrap()
}

fn plot(section: &Section) -> &Plot {
    match &section.blocks[0] {
        Block::Chart(chart) => match &chart.kind {
            Kind::Plot(plot) => plot,
            other => panic!("{other:?}"),
        },
        other => panic!("{other:?}"),
    }
}

fn strokes(plot: &Plot) -> usize {
    let web = plot
        .series
        .iter()
        .filter(|series| series.ink == Ink::Secondary);
    web.map(|series| series.points.len().saturating_sub(1))
        .sum()
}

#[test]
fn the_window_holds_the_orbit_and_the_fixed_points() {
    for (text, held) in [
        (LOGISTIC, &[0.0, 0.2, 9.0 / 14.0, 0.6925][..]),
        // The orbit moves away from the fixed point, and never comes near it.
        ("a(n) = 1.05a(n-1) - 100, a(0) = 1000", &[372.0, 2000.0]),
        ("x(n+1) = (x(n) + 2/x(n))/2, x(0) = 3", &[-1.4143, 3.0]),
        ("x(n+1) = sqrt(2 + x(n)), x(0) = -1", &[-1.0, 2.0]),
    ] {
        let section = cobweb(text, 10);
        let Plot { x, y, .. } = plot(&section);
        for place in held {
            assert!((x.from..=x.to).contains(place), "{text}: {place}");
            assert!((y.from..=y.to).contains(place), "{text}: {place}");
        }
        assert_eq!(section.caveats, [], "{text}");
    }
}

#[test]
fn what_the_picture_leaves_out_is_said() {
    let caveats = |section: Section| section.caveats.iter().map(Prose::plain).collect::<Vec<_>>();
    let escaping = cobweb("x(n+1) = x(n)^2, x(0) = 2", 8);
    assert!(plot(&escaping).x.to < 400.0);
    assert_eq!(caveats(escaping), ["The orbit leaves the picture at x(4)."]);
    assert_eq!(
        caveats(cobweb("x(n+1) = 1 - x(n), x(0) = 2", 300)),
        ["Only the first 200 steps are drawn."]
    );
}

#[test]
fn the_walk_through_draws_the_cobweb_stroke_by_stroke() {
    let scene = rule(LOGISTIC, 10)
        .with(key::STEP, "1")
        .with(key::PANEL, "cobweb");
    let steps = Prepared::new(view(&scene), &scene).steps;
    let drawn = |is_answered| -> Vec<usize> {
        let sections = steps.iter().map(|step| step.section(is_answered).unwrap());
        sections.map(|section| strokes(plot(&section))).collect()
    };
    assert_eq!(drawn(false), [0, 0, 1, 2, 2, 6, 20, 20]);
    assert_eq!(drawn(true), [0, 0, 1, 2, 4, 6, 20, 20]);
    assert!(steps[2].text.plain().ends_with("x(1) = 0.448."));
    assert!(steps[7].text.plain().contains("0 repels nearby terms"));
}
