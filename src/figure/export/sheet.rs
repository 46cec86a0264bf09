//! The panels one below the other, under a heading that says what they show.

use crate::figure::{Anchor, Area, Drawing, Face, Figure, Paint, Shape, Text, label};
use crate::link::{Scene, key};
use crate::markup::Math;
use crate::syntax::Source;

const MARGIN: f64 = 16.0;

pub(super) fn draw(figure: &Figure, scene: &Scene) -> Drawing {
    let spec = scene.spec();
    let mut sheet = Drawing::new(figure.screen.width + 2.0 * MARGIN, MARGIN / 2.0);
    let fields = spec
        .fields
        .iter()
        .filter(|field| scene.uses(field.key) && !scene.is_on(key::SYMBOLS));
    let inputs = fields.map(|field| {
        format!(
            "{} = {}",
            if field.key == "map" {
                "map".to_owned()
            } else {
                Math::new(field.label).plain()
            },
            Source::excerpt(&scene.text(field.key))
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
