//! A document at 16:9: the rule and the answer, and below them one further section.

use std::rc::Rc;

use super::Export;
use crate::document::{Document, Importance, Prepared, Printed, Section};
use crate::figure::column::Column;
use crate::figure::{Drawing, Paint, Screen, Shape, draw_chart_within};
use crate::link::FieldError;
use crate::markup::{Math, Prose, counted, math};

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 540.0;
const MARGINS: (f64, f64) = (30.0, 12.0);
/// Sizes of the text, of which the largest that fits is taken.
const SIZES: [f64; 5] = [18.0, 16.0, 14.0, 12.0, 10.0];
/// The rule and the answer should leave the rest of the height to the section.
const HEAD: f64 = 0.36 * HEIGHT;
const FOOT_SIZE: f64 = 13.0;

/// With the largest size at which it is no higher than `room`, or else with the smallest.
fn fitted(room: f64, set: impl Fn(f64) -> Column) -> Column {
    let mut columns = SIZES.into_iter().map(&set);
    columns
        .find(|column| column.height() <= room)
        .unwrap_or_else(|| set(SIZES[SIZES.len() - 1]))
}

impl Export<'_> {
    /// `id` is that of the section below the answer.
    pub(crate) fn slide(&self, id: &str, ratio: f64) -> Result<Drawing, FieldError> {
        let prepared = self.prepared();
        let results = self.outcome()?.sections(&*self.view, prepared.notation);
        let screen = |height| Screen {
            height: Some(height),
            ..Screen::of_paper(WIDTH, ratio)
        };
        let document = self.document(&prepared, screen(HEIGHT), self.with_diagram(results, id));
        let (head, body) = document.head_and_body();
        let section = body.iter().find(|section| section.id == id);
        let mut slide = fitted(HEAD, |size| self.head(head, size));
        if let Some(section) = section {
            let y = slide.height() + 4.0;
            slide.drawing.add(Shape::Line {
                points: vec![(0.0, y), (WIDTH, y)],
                paint: Paint::Faint,
                width: 1.0,
            });
            slide.drawing.height += 10.0;
            let mut heading = Column::new(WIDTH, 15.0);
            heading.text(&match section.note.plain() {
                note if note.is_empty() => section.title.clone(),
                note => format!("{}: {note}", section.title),
            });
            slide.picture(heading.drawing);
            self.body(&mut slide, &document, section, &prepared, &screen);
        }
        Ok(slide.on_paper(MARGINS, HEIGHT))
    }

    fn head(&self, sections: &[Rc<Section>], size: f64) -> Column {
        let mut column = Column::new(WIDTH, size).centred();
        let mut formulas: Vec<Vec<Math>> = Vec::new();
        let mut small_print: Vec<Prose> = Vec::new();
        for section in sections {
            if !section.note.plain().is_empty() {
                small_print.push(Prose::text(format!(
                    "{}: {}.",
                    section.title,
                    section.note.plain()
                )));
            }
            for block in section.printed(&self.scene) {
                match block {
                    Printed::Remark(words) => small_print.push(words),
                    // The formulas of the answer share their lines.
                    Printed::Formula(pieces) if section.importance == Importance::Answer => {
                        formulas.push(pieces);
                    }
                    other => column.add(&other),
                }
            }
            small_print.extend(section.caveats.iter().cloned());
        }
        column.formula(&formulas.join(&math!(r"\quad\quad")));
        let mut remarks = Column::new(WIDTH, size.min(FOOT_SIZE)).centred();
        remarks.remarks(&small_print);
        column.picture(remarks.drawing);
        column
    }

    /// Fills the slide with a section and the small print.
    fn body(
        &self,
        slide: &mut Column,
        document: &Document,
        section: &Section,
        prepared: &Prepared,
        screen: &dyn Fn(f64) -> Screen,
    ) {
        let left_out = document
            .left_out(|other| other.importance <= Importance::Answer || other.id == section.id);
        let foot = |caveats: &[Prose]| {
            let mut foot = Column::new(WIDTH, FOOT_SIZE);
            if section.is_strips() {
                foot.legend(&self.form.colours(&self.scene));
            }
            foot.remarks(caveats.iter().chain(&left_out));
            foot
        };
        let bottom = HEIGHT - 2.0 * MARGINS.1;
        // One line more, for a caveat that only the layout can tell.
        let room = bottom - slide.height() - foot(&section.caveats).height() - FOOT_SIZE;
        let (content, caveats) = match self.strips(prepared, screen(room), &section.id) {
            Some((drawing, sized)) => (drawing, sized.caveats),
            None => self.blocks(section, room),
        };
        slide.drawing.height += ((room - content.height) / 2.0).clamp(0.0, 40.0).round();
        slide.picture(content);
        let foot = foot(&caveats);
        slide.drawing.height = bottom - foot.height();
        slide.picture(foot.drawing);
    }

    /// As many of a section's blocks as fit, and its caveats.
    fn blocks(&self, section: &Section, room: f64) -> (Drawing, Vec<Prose>) {
        let blocks: Vec<Printed> = section.printed(&self.scene).collect();
        let set = |count: usize| fitted(room, |size| column_of(&blocks[..count], size, room));
        let fits = |count: &usize| set(*count).height() <= room;
        let count = (0..=blocks.len()).rev().find(fits).unwrap_or(0);
        let mut caveats = section.caveats.clone();
        if count < blocks.len() {
            let rest = counted(blocks.len() - count, "further line", "further lines");
            caveats.push(Prose::text(format!("There is no room for {rest}.")));
        }
        (set(count).drawing, caveats)
    }
}

/// A sentence and the formulas after it stand side by side, as on a wide blackboard.
fn column_of(blocks: &[Printed], size: f64, room: f64) -> Column {
    const WORDS: f64 = 0.44;
    let mut column = Column::new(WIDTH, size).centred();
    for group in blocks.chunk_by(|_, next| matches!(next, Printed::Formula(_))) {
        match group {
            [sentence @ Printed::Text(_), formulas @ ..] if !formulas.is_empty() => {
                let mut left = Column::new(WORDS * WIDTH, 0.9 * size);
                left.add(sentence);
                let mut right = Column::new((0.97 - WORDS) * WIDTH, size);
                formulas.iter().for_each(|formula| right.add(formula));
                let gap = Column::new(0.03 * WIDTH, size);
                column.side_by_side(0.0, vec![left, gap, right]);
                column.drawing.height += 0.4 * size;
            }
            [Printed::Chart(chart)] => {
                // Each other block gets two lines.
                let height = room - 3.0 * size * (blocks.len() - 1) as f64;
                column.picture(draw_chart_within(chart, WIDTH, height.max(room / 2.0)));
            }
            _ => group.iter().for_each(|block| column.add(block)),
        }
    }
    column
}
