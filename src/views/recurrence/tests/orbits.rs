//! Cycles, where an orbit goes, and the bifurcation diagram.

use super::*;
use crate::document::bifurcation::{Diagram, Grain, Sweep};
use crate::link::{BIFURCATION, Slider, Window};

fn logistic(r: &str) -> Scene {
    rule(
        &format!("x(n+1) = r x(n)(1 - x(n)), x(0) = 0.4, r = {r}"),
        20,
    )
}

#[test]
fn the_logistic_map_doubles_its_period_where_it_should() {
    // It doubles at 3, 3.44949, 3.54409 and 3.56441, and has a window of period 3 from 3.82843.
    for (r, words) in [
        ("0.5", "The terms tend to the attracting fixed point 0."),
        ("2.99", "The terms tend to the attracting fixed point"),
        (
            "3",
            "Observed, not proved: the terms approach the fixed point",
        ),
        ("3.01", "The terms tend to the attracting 2-cycle"),
        ("3.44", "The terms tend to the attracting 2-cycle"),
        ("3.46", "The terms tend to the attracting 4-cycle."),
        ("3.55", "The terms tend to the attracting 8-cycle."),
        ("3.566", "The terms tend to the attracting 16-cycle."),
        ("3.6", "Observed, not proved: the terms settle on no cycle"),
        ("3.83", "The terms tend to the attracting 3-cycle"),
        ("4.1", "Observed, not proved: the terms grow in size"),
    ] {
        let said = summaries(&logistic(r));
        assert!(said.starts_with(words), "{r}: {said}");
    }
}

#[test]
fn a_cycle_has_its_points_its_multiplier_and_its_stability() {
    // The multiplier of the logistic 2-cycle is 4 + 2r − r².
    let rows = table_rows(&logistic("3.2"), "cycles");
    assert!(rows.len() == 1 && rows[0].contains("√21"), "{rows:?}");
    assert!(
        rows[0].ends_with("≈ 0.799455 | 0.16 | attracts"),
        "{rows:?}"
    );
    let rows = table_rows(&logistic("3.5"), "cycles");
    assert!(rows[0].ends_with("| −1.25 | repels"), "{rows:?}");
    assert_eq!(
        rows[1],
        "4-cycle | ≈0.382820, ≈0.826941, ≈0.500884, ≈0.874997 | ≈−0.0305000 | attracts"
    );
    let cycles = |text| table_rows(&rule(text, 9), "cycles");
    assert!(cycles("x(n+1) = x(n)^2 - 5/4, x(0) = 0")[0].ends_with("| −1 | neutral"));
    assert_eq!(
        cycles("x(n+1) = x(n)^2 - 1, x(0) = 0.3"),
        ["2-cycle | −1, 0 | 0 | attracts"]
    );
    // The tent has one cycle of two points, two of three and three of four.
    let tent = cycles("x(n+1) = 1 - abs(2x(n) - 1), x(0) = 0.123");
    assert!(
        tent.len() == 6 && tent[0] == "2-cycle | 0.4, 0.8 | −4 | repels",
        "{tent:?}"
    );
}

#[test]
fn no_cycle_is_made_of_a_fixed_point_a_jump_or_rounding() {
    for text in [
        "x(n+1) = 3x(n)(1 - x(n)), x(0) = 0.4",
        "x(n+1) = cos(x(n)), x(0) = 1",
        "x(n+1) = 1/x(n), x(0) = 3",
        // Its orbit nears 0 and 1 by turns, but 0 does not lead to 1.
        "x(n+1) = 1 + x(n)/2 if 0 < x(n) < 1, (x(n) - 1)/2 if x(n) >= 1, else 5; x(0) = 0.5",
    ] {
        assert_eq!(table_rows(&rule(text, 9), "cycles"), [""; 0], "{text}");
    }
}

#[test]
fn an_orbit_is_not_said_to_go_where_it_does_not() {
    for (text, words) in [
        // In floats the doubling of the tent ends at 0 within sixty steps.
        (
            "x(n+1) = 1 - abs(2x(n) - 1), x(0) = 0.1234567",
            "The fixed points",
        ),
        (
            "x(n+1) = 3.9x(n)(1 - x(n)), x(0) = 29/39",
            "From x(0) on the terms stay",
        ),
        (
            "x(n+1) = x(n)^2 - 1, x(0) = 1",
            "From x(1) on the terms go round a 2-cycle.",
        ),
        // In floats this start is the repelling fixed point 1.
        (
            "x(n+1) = x(n)^2, x(0) = 1 + 10^(-30)",
            "The fixed point 0 attracts",
        ),
        (
            "x(n+1) = x(n) + 1/x(n), x(0) = 1",
            "The map has no fixed point.",
        ),
        (
            "x(n+1) = 1.01x(n) + sin(x(n))/1000, x(0) = 1",
            "The fixed point 0 repels",
        ),
    ] {
        let said = summaries(&rule(text, 9));
        assert!(
            said.starts_with(words) && !said.contains("tend to"),
            "{text}: {said}"
        );
    }
    // Floats lose the start's last digits and go to 0, where the true orbit does not.
    let said = summaries(&rule(
        "x(n+1) = x(n)/2 if x(n) <= 1, else x(n) + 1; x(0) = 1 + 10^(-20)",
        9,
    ));
    assert!(
        !said.contains("tend to") && !said.contains("approach"),
        "{said}"
    );
}

#[test]
fn a_fixed_point_at_zero_is_exact_beside_a_factor_that_is_not() {
    let ricker = rule("N(t+1) = N(t) exp(2.6(1 - N(t))), N(0) = 0.5", 30);
    assert_eq!(
        table_rows(&ricker, "fixed-points"),
        ["0 | ≈13.4637 | repels", "1 | −1.6 | repels"]
    );
}

fn diagram(scene: &Scene) -> Diagram {
    let Reading { form, view } = Reading::of(scene);
    let (view, slider) = (
        view.ok().unwrap(),
        Slider::varied(&form.sliders, scene).unwrap(),
    );
    let grain = Grain {
        columns: 40,
        rows: 200,
    };
    let (range, window) = (slider.range(scene), Window::of(scene));
    Sweep::new(view.run().unwrap(), slider, range, window, grain)
        .unwrap()
        .filled()
}

/// The runs of rows over a value of the constant.
fn branches(diagram: &Diagram, value: f64) -> &[std::ops::Range<u16>] {
    let x = &diagram.plot.x;
    let share = (value - x.from) / (x.to - x.from);
    &diagram.columns[(share * diagram.columns.len() as f64) as usize].visited
}

#[test]
fn the_diagram_has_a_branch_for_each_point_of_the_cycle() {
    let whole = diagram(&logistic("2.8").with(key::WINDOW, "2.8..4,0..1"));
    assert_eq!(
        [2.9, 3.2, 3.5].map(|r| branches(&whole, r).len()),
        [1, 2, 4]
    );
    // At r = 2.905 the fixed point is 1 − 1/r = 0.656.
    assert_eq!(branches(&whole, 2.9)[0], 131..132);
    assert!(
        branches(&whole, 3.99)
            .iter()
            .map(|run| run.len())
            .sum::<usize>()
            > 150
    );
    // A constant that is made from the varied one goes along, and escaping orbits are left out.
    let made = diagram(&rule("x(n+1) = x(n)^2 + d, c = -1, d = 2c, x(0) = 0.0", 9));
    let x = &made.plot.x;
    assert!(
        (-1.3..-1.0).contains(&x.from) && (0.1..0.4).contains(&x.to),
        "{x:?}"
    );
    assert_eq!(branches(&made, -0.5).len(), 2);
}

#[test]
fn only_a_rule_that_can_bifurcate_has_the_diagram() {
    let has = |text| {
        sections(&rule(text, 9))
            .iter()
            .any(|section| section.id == BIFURCATION)
    };
    assert!(has("x(n+1) = r x(n)(1 - x(n-1)), x(0) = x(1) = 0.1, r = 2"));
    assert!(has(
        "x(n+1) = 1 - a x(n)^2 + y(n), y(n+1) = 0.3x(n), x(0) = y(0) = 0, a = 1.4"
    ));
    assert!(!has("x(n+1) = 3.2x(n)(1 - x(n)), x(0) = 0.1"));
    assert!(!has("x(n+1) = r x(n) + 1, x(0) = 1, r = 0.5"));
    assert!(!has("x(n+1) = (x(n)^2 + c) mod 7, x(0) = 1, c = 1"));
}

#[test]
fn the_quadratic_view_leads_to_the_diagram_of_its_own_orbit() {
    for (link, orbit) in [
        ("view=quadratic&lambda=3.5&x=-0.5", "-1/2 -7/8"),
        ("view=quadratic&map=3x(1-x)&x=1/4", "-1/4 -9/16"),
    ] {
        let sections = view(&scene(link)).sections(&BigUint::ZERO, &budget());
        let target = sections
            .into_iter()
            .flat_map(|section| section.blocks)
            .find_map(|block| match block {
                Block::Link(_, target) => Some(target),
                _ => None,
            });
        let target = target.unwrap();
        assert_eq!(target.text(key::PANEL), BIFURCATION);
        assert_eq!(terms(&target.clone().with(key::N, "1")), orbit);
        assert_eq!(diagram(&target).plot.x.name, "λ");
    }
}

#[test]
fn what_floats_do_is_not_taken_for_the_true_orbit() {
    for (text, period) in [
        ("x(n+1) = 4x(n)(1 - x(n)), x(0) = sin(π/7)^2", 3),
        ("x(n+1) = x(n)^2 - 2, x(0) = 2cos(2π/11)", 5),
        ("x(n+1) = 1 - |1 - 2x(n)|, x(0) = 2/11", 5),
    ] {
        let said = summaries(&rule(text, 2));
        assert!(
            said.contains(&format!("repelling {period}-cycle")),
            "{said}"
        );
    }
    // The tangent leads away from 0, however often it comes back there.
    for start in ["0.1", "1", "2", "π/4"] {
        let said = summaries(&rule(&format!("x(n+1) = tan x(n), x(0) = {start}"), 9));
        assert!(!said.contains("approach"), "{start}: {said}");
    }
    let said = summaries(&rule("x(n+1) = sin x(n), x(0) = 1", 9));
    assert!(said.contains("approach the fixed point 0"), "{said}");
}

#[test]
fn a_population_has_its_empty_state_among_the_fixed_points() {
    let said = summaries(&rule("x(n+1) = x(n) e^(2.3(1 - x(n))), x(0) = 0.5", 30));
    assert!(said.contains("The fixed points 0 and 1 repel."), "{said}");
}

#[test]
fn the_variable_of_an_arrow_is_a_factor_before_a_bracket() {
    for text in ["x -> 2x(1-x), x(0) = 1/4", "x ↦ rx(1-x), x_0 = 1/4, r = 2"] {
        assert_eq!(terms(&rule(text, 2)), "1/4 3/8 15/32", "{text}");
    }
}
