//! One panel with its formula, at 16:9.

use std::rc::Rc;

use super::Export;
use crate::document::{Block, Document, Outcome, shown_number};
use crate::figure::formula::Formula;
use crate::figure::{Anchor, Area, Drawing, Figure, Paint, Screen, Shape, Text};
use crate::link::FieldError;
use crate::markup::{Math, math};

const WIDTH: f64 = 960.0;
const HEIGHT: f64 = 540.0;
const MARGIN: f64 = 30.0;
const TYPE_SIZE: f64 = 21.0;

/// On one line, as large as fits the width.
fn fitted(pieces: impl IntoIterator<Item = Math>, width: f64) -> Formula {
    let line = Math::row(pieces);
    Formula::of(
        &line,
        TYPE_SIZE * (width / Formula::of(&line, TYPE_SIZE).width).min(1.0),
    )
}

impl Export<'_> {
    /// The rule above the panel with this number, and the closed form with its value below.
    pub(crate) fn slide(&self, panel: usize, ratio: f64) -> Result<Drawing, FieldError> {
        let width = WIDTH - 2.0 * MARGIN;
        let document = Document::new(Rc::clone(&self.view), &self.scene);
        let screen = |height| Screen {
            width,
            ratio,
            height: Some(height),
            room: None,
        };
        let mut figure = Figure::new(&document, &self.scene, screen(HEIGHT), self.scrolled)
            .ok_or_else(|| self.without_strips())?;
        let panel = figure
            .layout
            .panels
            .get(panel)
            .ok_or_else(|| self.without_strips())?;
        let rule = self
            .form
            .echoes
            .iter()
            .find(|echo| echo.0 == "rule")
            .map(|echo| echo.1.clone());
        let rule = fitted(
            rule.unwrap_or_else(|| vec![Math::new(self.scene.spec().definition)]),
            0.62 * width,
        );
        let closed_form = self.view.statement().into_iter().filter_map(|block| {
            if let Block::Formula(pieces) = block {
                Some(pieces)
            } else {
                None
            }
        });
        let value = Outcome::begin(&*self.view)
            .number(&*self.view)
            .map(|number| {
                [math!(r"\quad\quad#", self.view.names().value)]
                    .into_iter()
                    .chain(shown_number(&number).after_equals())
                    .collect::<Vec<_>>()
            });
        let lines: Vec<Vec<Math>> = closed_form.collect();
        let bottom = fitted(
            lines
                .join(&math!(r",\quad"))
                .into_iter()
                .chain(value.unwrap_or_default()),
            width,
        );

        let mut slide = Drawing::new(WIDTH, MARGIN / 2.0 + (rule.above + rule.below).max(36.0));
        let paper = Area {
            x: 0.0,
            y: 0.0,
            width: WIDTH,
            height: HEIGHT,
        };
        slide.add(Shape::Box {
            area: paper,
            radius: 0.0,
            paint: Paint::Surface,
        });
        let axis = f64::midpoint(MARGIN / 2.0, slide.height);
        slide.write(Text::new(
            panel.title,
            (MARGIN, axis),
            Anchor::Start,
            TYPE_SIZE,
            Paint::Text,
        ));
        let corner = (WIDTH - MARGIN - rule.width, axis);
        rule.draw(&mut slide, corner);
        let corner = (
            (WIDTH - bottom.width) / 2.0,
            HEIGHT - MARGIN / 2.0 - bottom.below,
        );
        let room = corner.1 - bottom.above - slide.height - 12.0;
        bottom.draw(&mut slide, corner);
        figure.screen = screen(room);
        let picture = figure.picture(panel).drawing;
        slide.height += ((room - picture.height) / 2.0).max(0.0).round() + 6.0;
        slide.append(picture, MARGIN);
        Ok(Drawing {
            height: HEIGHT,
            ..slide
        })
    }
}
