//! The panels one below the other, under a heading that says what they show.

use crate::document::Terms;
use crate::document::chart::{Plot, Style};
use crate::figure::{Anchor, Area, Drawing, Face, Figure, Paint, Shape, Text, draw_chart, label};
use crate::link::{Scene, key};
use crate::markup::Math;
use crate::syntax::Source;

const LONGEST_RULE: usize = 300;
const MARGIN: f64 = 16.0;

fn heading(scene: &Scene, width: f64) -> Drawing {
    let spec = scene.spec();
    let mut sheet = Drawing::new(width + 2.0 * MARGIN, MARGIN / 2.0);
    let fields = spec
        .fields
        .iter()
        .filter(|field| scene.uses(field.key) && !scene.is_on(key::SYMBOLS));
    let inputs = fields.map(|field| {
        format!(
            "{} = {}",
            if field.label.starts_with(r"\text") {
                field.key.to_owned()
            } else {
                Math::new(field.label).plain()
            },
            if field.key == "rule" {
                Source::excerpt_of(&scene.text(field.key), LONGEST_RULE)
            } else {
                Source::excerpt(&scene.text(field.key))
            }
        )
    });
    let depth = scene
        .schema()
        .depth
        .as_ref()
        .filter(|_| scene.step().is_none())
        .map(|_| format!("n = {}", Source::excerpt(&scene.text(key::N))));
    let parts = [spec.source.to_owned(), Math::new(spec.definition).plain()]
        .into_iter()
        .chain(inputs)
        .chain(depth)
        .filter(|part| !part.is_empty());
    write(
        &mut sheet,
        &parts.collect::<Vec<_>>().join(";  "),
        17.0,
        Face::Math,
        Paint::Text,
    );
    sheet
}

/// For a sequence without strips: its plot, if its terms are real.
pub(super) fn of_terms(terms: &Terms, scene: &Scene, width: f64) -> Option<Drawing> {
    let plot = Plot::of_numbers(
        "n",
        terms.indices(),
        &terms.sizes()?,
        Style::Dots,
        scene.text(key::PLOT) == "log",
    );
    let mut sheet = heading(scene, width);
    sheet.append(draw_chart(&plot.described(""), width), MARGIN);
    Some(on_paper(sheet))
}

pub(super) fn of_strips(figure: &Figure, scene: &Scene) -> Drawing {
    let mut sheet = heading(scene, figure.screen.width);
    for panel in &figure.layout.panels {
        sheet.height += 8.0;
        write(&mut sheet, panel.title, 15.0, Face::Plain, Paint::Text);
        write(
            &mut sheet,
            &panel.note.plain(),
            12.5,
            Face::Plain,
            Paint::Muted,
        );
        sheet.append(figure.picture(panel).drawing, MARGIN);
    }
    if scene.step().is_none() {
        write(
            &mut sheet,
            &figure.caption(),
            12.5,
            Face::Plain,
            Paint::Muted,
        );
    }
    on_paper(sheet)
}

fn on_paper(mut sheet: Drawing) -> Drawing {
    sheet.height = (sheet.height + MARGIN).ceil();
    let area = Area {
        x: 0.0,
        y: 0.0,
        width: sheet.width,
        height: sheet.height,
    };
    sheet.shapes.insert(
        0,
        Shape::Box {
            area,
            radius: 0.0,
            paint: Paint::Surface,
        },
    );
    sheet
}

/// Adds a paragraph at the bottom.
fn write(sheet: &mut Drawing, text: &str, size: f64, face: Face, paint: Paint) {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| {
            (label::width(line) + label::width(word)) * size < sheet.width - 3.0 * MARGIN
        }) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.extend((!word.is_empty()).then(|| word.to_owned())),
        }
    }
    for line in lines {
        sheet.write(Text {
            face,
            ..Text::new(
                line,
                (MARGIN, sheet.height + size * 0.8),
                Anchor::Start,
                size,
                paint,
            )
        });
        sheet.height += (size * 1.55).round();
    }
}
