//! Which numbers get a slider, and what it writes.

use super::*;
use crate::link::Slider;

fn sliders(scene: &Scene) -> Vec<Slider> {
    Reading::of(scene).form.sliders
}

/// Each with its range, and with a star if its values are whole.
fn listed_sliders(scene: &Scene) -> String {
    let written = |slider: &Slider| {
        let star = if slider.is_whole { "*" } else { "" };
        format!("{}{star} {}", slider.name, slider.range(scene).to_text())
    };
    sliders(scene)
        .iter()
        .map(written)
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn each_constant_and_each_start_has_one_with_a_range_that_suits_it() {
    for (link, wanted) in [
        (
            "rule=x(n+1) = r x(n)(1 - x(n)), x(0) = 0.4, r = 2.8",
            "r 0..4, x(0) 0..1",
        ),
        (
            "rule=x(n+1) = r x(n)(1 - x(n)), x(0) = 1/3, r = 4",
            "r 0..4, x(0) 0..1",
        ),
        (
            "rule=x(n+1) = x(n)^2 + c, x(0) = 0, c = -1.3",
            "c -4..4, x(0) -1..1",
        ),
        (
            "rule=F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1",
            "F(0)* -10..10, F(1)* -10..10",
        ),
        (
            "rule=F(n) = F(n-1) + F(n-2)&start=2, 30",
            "F(0)* -10..10, F(1)* 0..40",
        ),
        (
            "rule=a(n) = (1 + p)a(n-1), a(0) = 1000, p = 0.02",
            "p 0..0.04, a(0) 0..4000",
        ),
        (
            "rule=a(n) = (a(n-1) + 1) mod m, a(0) = 1, m = 7",
            "m* 0..10, a(0)* -10..10",
        ),
        // What is made from another number moves with it, and a symbol has no place.
        (
            "rule=a(n) = q a(n-1), p = 0.3, q = 1 - p, a(0) = p",
            "p 0..1",
        ),
        ("rule=a(n) = 2a(n-1), a(0) = s", ""),
        ("rule=a(n) = r a(n-1), a(0) = 1, r = 2&symbols=1", ""),
        (
            "rule=a(n) = r a(n-1), a(0) = 0.5, r = 3&sliders=r:2.8..3.6;a(0):1..2",
            "r 2.8..3.6, a(0) 0..1",
        ),
        ("view=fibonacci", "b* 0..10, x1* -10..10, x2* -10..10"),
        (
            "view=fibonacci&a=2&b=1;2;3;4;5;6&x1=y",
            "a* 0..10, x2* -10..10",
        ),
        ("view=quadratic", "lambda 0..4, x -1..1"),
    ] {
        let mut found: Vec<String> = listed_sliders(&scene(link))
            .split(", ")
            .map(str::to_owned)
            .collect();
        let mut wanted: Vec<&str> = wanted.split(", ").collect();
        found.sort();
        wanted.sort();
        assert_eq!(found, wanted, "{link}");
    }
}

#[test]
fn a_slider_rewrites_its_own_number_however_that_was_typed() {
    for (link, name, wanted) in [
        (
            r"rule=u_{n+1} = 2u_n,\quad u_0 = \frac{1}{2}",
            "u(0)",
            "-7 -14",
        ),
        ("rule=uₙ₊₁ = 0,5uₙ ; u₀ = 1,5", "u(0)", "-7 -7/2"),
        (
            "rule=a(n) = a(n-1) + a(n-2), a(0) = a(1) = -(1)",
            "a(0)",
            "-7 -7",
        ),
        (
            "rule=a(n) = a(n-1) + a(n-2) with initial values 1, 2",
            "a(1)",
            "1 -7",
        ),
        ("rule=a(n) = a(n-1) + a(n-2)&start=[1, 2]", "a(0)", "-7 2"),
        (
            "rule=a(n) = k a(n-1), a(0) = 1, where k = (1+√5)/2.",
            "k",
            "1 -7",
        ),
        (
            "rule=x(n+1) = y(n), y(n+1) = x(n), (x(0), y(0)) = (1, 2)",
            "y(0)",
            "1 -7",
        ),
        ("rule=a(n) = 2a(n-1), a(0) = ln 2", "a(0)", "-7 -14"),
    ] {
        let scene = scene(&format!("{link}&n=1"));
        let slider = sliders(&scene)
            .into_iter()
            .find(|slider| slider.name == name);
        let slider = slider.unwrap_or_else(|| panic!("{link} has none for {name}"));
        assert_eq!(
            terms(&scene.with(&slider.key, slider.text_with("-7"))),
            wanted,
            "{link}"
        );
    }
}

#[test]
fn in_every_example_a_slider_finds_its_new_value_again() {
    for example in crate::views::examples::EXAMPLES.iter() {
        let scene = example.scene();
        for slider in sliders(&scene) {
            let moved = scene.clone().with(&slider.key, slider.text_with("2"));
            let again = sliders(&moved)
                .into_iter()
                .find(|other| other.name == slider.name);
            assert_eq!(
                again.map(|again| again.value),
                Some(2.0),
                "{}: {}",
                example.title,
                slider.name
            );
        }
    }
}
