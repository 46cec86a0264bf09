use proptest::prelude::*;

use super::export::Format;
use super::*;
use crate::algebra::tests::seeded;
use crate::document::{Block, Prepared};
use crate::link::{Scene, key};
use crate::render;
use crate::views::VIEWS;
use crate::views::examples::EXAMPLES;
use crate::views::tests::{any_scene, scene, view};

fn screen(width: f64) -> Screen {
    Screen {
        width,
        ratio: 2.0,
        height: None,
        room: None,
    }
}

fn pictures(scene: &Scene, screen: Screen) -> Vec<Picture> {
    let (prepared, scrolled) = (Prepared::new(view(scene), scene), Scrolled::new());
    let figure = Figure::new(&prepared, scene, screen, &scrolled).unwrap();
    figure
        .panels(scene)
        .iter()
        .map(|panel| figure.picture(panel))
        .collect()
}

fn words(drawing: &Drawing) -> Vec<&str> {
    drawing
        .shapes
        .iter()
        .filter_map(|shape| {
            if let Shape::Text(text) = shape {
                Some(text.words.as_str())
            } else {
                None
            }
        })
        .collect()
}

#[track_caller]
fn assert_within_bounds(drawing: &Drawing) {
    let inside = |(x, y): (f64, f64)| {
        (-4.0..=drawing.width + 4.0).contains(&x) && (-4.0..=drawing.height + 4.0).contains(&y)
    };
    for shape in &drawing.shapes {
        let fits = match shape {
            Shape::Box { area, .. }
            | Shape::Outline { area, .. }
            | Shape::Hatch(area)
            | Shape::Band { area, .. } => {
                inside((area.x, area.y)) && inside((area.right(), area.bottom()))
            }
            Shape::Line { points, .. } | Shape::Polygon { points, .. } => {
                points.iter().copied().all(inside)
            }
            Shape::Strokes { ends, .. } => ends.iter().flatten().copied().all(inside),
            Shape::Text(text) => inside(text.at) && text.size.is_finite(),
        };
        assert!(
            fits,
            "{shape:?} leaves {} by {}",
            drawing.width, drawing.height
        );
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_shape_of_any_scene_or_step_stays_in_its_picture(
        scene in any_scene(1100, false),
        width in 200.0..1400.0,
        step in 0..9u8,
        zoom in "([0-9]{1,2}\\.[0-9]\\+[0-9]{1,2})?",
    ) {
        let scene = scene
            .with(key::CELL, "1")
            .with(key::RANGE, "1-1")
            .with(key::ZOOM, zoom)
            .with(key::STEP, step.to_string());
        pictures(&scene, screen(width))
            .iter()
            .for_each(|picture| assert_within_bounds(&picture.drawing));
        let (view, budget) = (view(&scene), crate::algebra::tests::budget());
        for section in view
            .sections(&0u8.into(), &budget)
            .into_iter()
            .chain(view.appendix(&[], &budget).sections)
        {
            section.blocks.iter().for_each(|block| {
                if let Block::Chart(chart) = block {
                    assert_within_bounds(&draw_chart(chart, 310.0))
                }
            });
        }
    }
}

#[test]
fn cells_are_labelled_and_lie_on_device_pixels() {
    let drawing = &pictures(
        &Scene::default(),
        Screen {
            ratio: 1.5,
            ..screen(901.0)
        },
    )[0]
    .drawing;
    assert!(
        ["5040", "126", "𝐱₈", "9976"]
            .iter()
            .all(|label| words(drawing).contains(label))
    );
    for shape in &drawing.shapes {
        let Shape::Box { area, .. } = shape else {
            continue;
        };
        assert!(
            [area.x, area.y, area.right(), area.bottom()]
                .iter()
                .all(|edge| (edge * 1.5 - (edge * 1.5).round()).abs() < 1e-9)
        );
    }
}

#[test]
fn the_rows_in_sight_follow_the_zoom() {
    let layers = |zoom: &str| {
        pictures(
            &scene("view=fibonacci&n=1000").with(key::ZOOM, zoom),
            screen(800.0),
        )[1]
        .rows
        .clone()
    };
    assert_eq!(layers("").end, 999);
    assert_eq!(layers("123456789+20").start, 0);
    assert!(layers(&format!("5+1{}", "0".repeat(100))).contains(&478));
}

#[test]
fn a_link_of_format_1_keeps_its_step_where_others_were_inserted() {
    for (id, step, title) in [
        ("fibonacci", "6", "Multiply down"),
        ("fibonacci", "6.1", "Build the word f"),
        ("fibonacci", "7", "Two words make a layer"),
        ("fibonacci", "8", "Add up"),
        ("quadratic", "5", "Multiply down"),
        ("quadratic", "6", "From the digits to a path"),
        ("quadratic", "7", "Add up"),
    ] {
        let scene = Scene::of(id).with(key::STEP, step);
        let steps = Prepared::new(view(&scene), &scene).steps;
        assert_eq!(steps[scene.step().unwrap() - 1].title, title);
    }
}

#[test]
fn every_walk_through_has_its_steps_its_moves_and_one_question() {
    for spec in VIEWS
        .iter()
        .filter(|spec| Scene::of(spec.id).schema().depth.is_some())
    {
        let scene = Scene::of(spec.id).with(key::STEP, "1");
        let steps = Prepared::new(view(&scene), &scene).steps;
        assert!((6..=12).contains(&steps.len()), "{}", spec.id);
        assert_eq!(steps.iter().filter(|step| step.is_question).count(), 1);
        let at = |number: usize, answer: &str| {
            pictures(
                &scene
                    .clone()
                    .with(key::STEP, scene.step_name(number))
                    .with(key::ANSWER, answer),
                screen(800.0),
            )
            .remove(0)
        };
        for (step, number) in steps.iter().zip(1..) {
            assert!(!step.title.is_empty() && step.text.plain().len() > 20);
            assert_eq!(
                words(&at(number, "").drawing).contains(&"?"),
                step.is_question
            );
            assert!(!words(&at(number, "1").drawing).contains(&"?"));
            assert_eq!(
                at(number, "1").motions.len(),
                step.layout(true).unwrap().panels[0].moves.len(),
                "{} step {number}",
                spec.id
            );
        }
    }
}

#[test]
fn every_example_exports_in_every_format() {
    for example in EXAMPLES
        .iter()
        .filter(|example| example.scene().whole_number(key::N).is_none_or(|n| n < 12))
    {
        let link = format!("https://example.org/#{}", example.scene().to_link());
        for format in [
            Format::Text,
            Format::Json,
            Format::Latex,
            Format::Tikz,
            Format::Svg,
        ] {
            let text = render(&link, format).unwrap().text().replace("&amp;", "&");
            assert!(
                text.contains(&link) && !text.contains("NaN"),
                "{}",
                example.title
            );
            // The LaTeX printer writes this for a sign that it has no command for.
            assert!(!text.contains("[U+"), "{} as {format:?}", example.title);
        }
    }
}

#[test]
fn a_plot_is_never_higher_than_its_room() {
    use crate::document::chart::{Axis, Plot, Scale};
    let axis = || Axis::holding("x", Scale::Linear, [0.0, 1.0]);
    let plot = Plot {
        x: axis(),
        y: axis(),
        series: Vec::new(),
        labels: Vec::new(),
        shape: 0.45,
    };
    let chart = plot.described("empty");
    for tenths in 3000..3100 {
        let room = f64::from(tenths) / 10.0;
        assert!(
            draw_chart_within(&chart, 900.0, room).height <= room,
            "{room}"
        );
    }
}

#[test]
fn what_a_user_typed_stays_text() {
    let hostile = r"https://example.org/</desc><script>#view=fibonacci&a=if(n<5,1,2)&b=\frac{1}{2}%0A&mode=%0A\input{x}</svg>&n=5";
    let svg = render(hostile, Format::Svg).unwrap();
    assert!(
        svg.text().contains("if(n &lt; 5, 1, 2)")
            && !svg.text().contains("<script")
            && svg.text().matches("</svg>").count() == 1
    );
    for format in [Format::Tikz, Format::Latex] {
        let output = render(hostile, format).unwrap();
        assert!(
            !output.text().contains(r"\input")
                && output
                    .text()
                    .lines()
                    .skip(1)
                    .all(|line| !line.contains("example.org"))
        );
    }
}

#[test]
fn the_table_has_the_terms_on_screen_and_no_formula() {
    let csv = |link| render(link, Format::Csv).unwrap();
    assert_eq!(
        csv("view=history&a=-a_{n,j}&w0=1&c=0&n=1").text(),
        "j,term\r\n1,1\r\n2,\"(-a_{1,0})\"\r\n"
    );
    assert_eq!(
        csv("view=fibonacci&zoom=5+2").text(),
        "j,term\r\n6,252\r\n7,126\r\n"
    );
    assert_eq!(
        csv("view=quadratic&lambda=-1&range=3-6&n=2").text(),
        "j,term\r\n3,1\r\n4,-1\r\n6,-2\r\n"
    );
    assert!(
        csv("view=fibonacci&a=1&n=40")
            .remark()
            .unwrap()
            .contains("65,536")
    );
}

fn texts(scene: &Scene, width: f64) -> Vec<Text> {
    let shapes = pictures(scene, screen(width))
        .into_iter()
        .flat_map(|picture| picture.drawing.shapes);
    shapes
        .filter_map(|shape| {
            if let Shape::Text(text) = shape {
                Some(text)
            } else {
                None
            }
        })
        .collect()
}

#[test]
fn no_type_is_under_ten_pixels() {
    for example in EXAMPLES
        .iter()
        .filter(|example| view(&example.scene()).vector().is_some())
    {
        for width in [330.0, 830.0] {
            let small = texts(&example.scene(), width)
                .into_iter()
                .find(|text| text.size < 10.0);
            assert_eq!(small, None, "{} at {width}", example.title);
        }
    }
}

#[test]
fn a_number_that_is_too_wide_for_its_cell_wraps_at_its_thousands() {
    let words: Vec<String> = texts(&scene("view=fibonacci&n=9"), 900.0)
        .into_iter()
        .map(|text| text.words)
        .collect();
    assert!(
        words.windows(2).any(|pair| pair == ["40,", "320"]),
        "{words:?}"
    );
}

#[test]
fn no_label_of_an_example_is_clipped() {
    let mut clipped = Vec::new();
    for example in EXAMPLES.iter() {
        let scene = example.scene();
        if view(&scene).vector().is_none() {
            continue;
        }
        for width in [330.0, 870.0] {
            // The maths font is narrower than the one whose widths are known.
            for text in texts(&scene, width)
                .iter()
                .filter(|it| it.face == Face::Plain)
            {
                let length = text
                    .condensed
                    .unwrap_or(label::width(&text.words) * text.size);
                let left = match text.anchor {
                    Anchor::Start => text.at.0,
                    Anchor::Middle => text.at.0 - length / 2.0,
                    Anchor::End => text.at.0 - length,
                };
                if left < -1.0 || left + length > width + 1.0 {
                    clipped.push(format!("{} at {width}: {}", example.title, text.words));
                }
            }
        }
    }
    assert!(clipped.is_empty(), "{clipped:#?}");
}

#[test]
fn an_example_that_opens_on_strips_has_numbers_to_read_in_them() {
    let mut faults = Vec::new();
    for example in EXAMPLES.iter() {
        let (scene, scrolled) = (example.scene(), Scrolled::new());
        let prepared = Prepared::new(view(&scene), &scene);
        let opens_on_strips = match scene.text(key::PANEL).as_str() {
            "" => prepared.view.leads_with_strips(),
            panel => panel == "recursion",
        };
        if !opens_on_strips {
            continue;
        }
        let figure = Figure::new(&prepared, &scene, screen(870.0), &scrolled).unwrap();
        let (first, last) = figure.viewport.visible();
        let mut fault = |what| faults.push(format!("{}: {what}", example.title));
        if last - first >= 32u8.into() {
            fault("too many cells");
        }
        if figure.layout.main.strip.filled_share() < 0.25 {
            fault("nearly all zeros");
        }
        if texts(&scene, 870.0).iter().any(|text| text.words == "…") {
            fault("a cell is too narrow");
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
