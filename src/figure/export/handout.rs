//! A document as HTML for a sheet of paper. The page prints this in its own place, so a handout is
//! the same from every screen.

use std::rc::Rc;

use super::Export;
use crate::document::{Document, Importance, Outcome, Prepared, Printed, Section};
use crate::figure::column::Column;
use crate::figure::{Screen, Theme, draw_chart, draw_chart_within, html};
use crate::link::FieldError;
use crate::markup::escape;

// In CSS pixels, as `www/styles/6-paper.css` has them: what A4 and Letter both have room for,
// without the title, the legend and the foot.
const WIDTH: f64 = 700.0;
const HEIGHT: f64 = 890.0;
const COLUMN: f64 = 340.0;
const TEXT_SIZE: f64 = 11.5;
/// The formulas of the head are set this much larger than the others.
const HEAD_SCALE: f64 = 1.28 / 1.1;
/// The picture takes what the text leaves of the sheet, within these bounds.
const LOWEST_PICTURE: f64 = 310.0;
const HIGHEST_PICTURE: f64 = 520.0;
/// Of a panel's heading and its caveats.
const AROUND_PANEL: f64 = 40.0;
/// Three panels or more that would have to be drawn wider than this stand in two columns.
const WIDEST_STRIPS: f64 = 1300.0;
const PANELS_IN_COLUMNS: f64 = 500.0;
const CHART_HEIGHT: f64 = 300.0;
/// The strips are drawn at least this wide, and then scaled to their place.
const STRIPS_WIDTH: f64 = 820.0;
/// Most sections are not split between the columns, so those are seldom full.
const FILLING: f64 = 0.85;

fn is_needed(section: &Section) -> bool {
    matches!(
        section.importance,
        Importance::Verdict | Importance::Working | Importance::Terms
    )
}

/// Whether it may go on in the next column.
fn is_split(section: &Section) -> bool {
    section.is_revealed_in_lines()
}

struct Handout<'a> {
    export: &'a Export<'a>,
    prepared: &'a Prepared,
    screen: Screen,
    has_panels_in_columns: bool,
}

impl Export<'_> {
    /// `results` are those on the page, if they are of this scene. Otherwise the answer is computed
    /// here, but not the slow routes.
    pub(crate) fn handout(&self, results: Option<Vec<Rc<Section>>>) -> Result<String, FieldError> {
        let prepared = self.prepared();
        let results = match results {
            Some(results) => results,
            None => {
                let outcome = Outcome::begin(&*self.view).accepted()?.solved(&*self.view);
                outcome.sections(&*self.view, prepared.notation)
            }
        };
        let screen = Screen::of_paper(STRIPS_WIDTH, 1.0);
        let document = self.document(&prepared, screen, results);
        let mut handout = Handout {
            export: self,
            prepared: &prepared,
            screen,
            has_panels_in_columns: false,
        };
        Ok(handout.write(&document))
    }
}

impl Handout<'_> {
    fn write(&mut self, document: &Document) -> String {
        let (head, body) = document.head_and_body();
        let picture = document.picture().unwrap_or_default();
        let of_head = head.iter().map(|section| self.height(section, WIDTH));
        let below_head = HEIGHT - HEAD_SCALE * of_head.sum::<f64>();
        let needed = body.iter().filter(|section| is_needed(section));
        let unsplit = needed.clone().filter(|section| !is_split(section));
        let tallest = unsplit
            .map(|section| self.height(section, COLUMN))
            .fold(0.0, f64::max);
        let needed: f64 = needed.map(|section| self.height(section, COLUMN)).sum();
        let columns = tallest.max(needed / (2.0 * FILLING));
        let room = (below_head - columns).clamp(LOWEST_PICTURE, HIGHEST_PICTURE);
        let below_picture = below_head - self.fit_picture(picture, room);
        let rest = self.fitting(body, below_picture, needed);
        let is_shown = |section: &Section| {
            let mut shown = head.iter().chain(picture).chain(&rest);
            shown.any(|other| other.id == section.id)
        };
        let all = |sections: &[Rc<Section>], width: f64| -> String {
            sections
                .iter()
                .map(|section| self.section(section, width))
                .collect()
        };
        let scene = &self.export.scene;
        let legend = match picture.first() {
            Some(first) if first.is_strips() => html::legend(&self.export.form.colours(scene)),
            _ => String::new(),
        };
        let kind = if scene.is_question() {
            "Question"
        } else {
            "Worked solution"
        };
        [
            format!("<h1>{kind}<small>Hadamard Strips</small></h1>"),
            format!(r#"<div class="head">{}</div>"#, all(head, WIDTH)),
            format!(
                r#"<div class="picture {}">{}</div>{legend}"#,
                if self.has_panels_in_columns {
                    "in-columns"
                } else {
                    ""
                },
                all(picture, WIDTH)
            ),
            format!(r#"<div class="rest">{}</div>"#, all(&rest, COLUMN)),
            html::caveats(document.left_out(is_shown).as_slice()),
            format!(r#"<p class="link">{}</p>"#, escape(&self.export.link)),
        ]
        .concat()
    }

    /// Returns the height that it takes. Strips that are too high are drawn wider, so that they
    /// come out smaller and still fill the width.
    fn fit_picture(&mut self, picture: &[Rc<Section>], room: f64) -> f64 {
        let around = AROUND_PANEL * picture.len() as f64;
        if !picture.iter().any(|section| section.is_strips()) {
            return CHART_HEIGHT * picture.len() as f64 + around;
        }
        let panels = picture
            .iter()
            .filter_map(|section| self.export.strips(self.prepared, self.screen, &section.id));
        let drawn: f64 = panels.map(|(drawing, _)| drawing.height).sum();
        let width = STRIPS_WIDTH.max((WIDTH * drawn / (room - around)).round());
        self.has_panels_in_columns = picture.len() > 2 && width > WIDEST_STRIPS;
        if self.has_panels_in_columns {
            return PANELS_IN_COLUMNS;
        }
        self.screen.width = width;
        drawn * WIDTH / width + around
    }

    /// The needed sections whatever they take, and of the others what two columns hold beside them.
    fn fitting(&self, body: &[Rc<Section>], column: f64, needed: f64) -> Vec<Rc<Section>> {
        let mut room = 2.0 * FILLING * column - needed;
        let has_text = |section: &&Rc<Section>| {
            !section.is_picture() && section.printed(&self.export.scene).next().is_some()
        };
        let mut fitting = Vec::new();
        for section in body.iter().filter(has_text) {
            if !is_needed(section) {
                let height = self.height(section, COLUMN);
                if height > room.min(column) {
                    continue;
                }
                room -= height;
            }
            fitting.push(Rc::clone(section));
        }
        fitting
    }

    /// An estimate, since only the browser knows its fonts.
    fn height(&self, section: &Section, width: f64) -> f64 {
        let mut column = Column::new(width, TEXT_SIZE);
        column.heading(&format!("{} {}", section.title, section.note.plain()));
        section
            .printed(&self.export.scene)
            .for_each(|block| column.add(&block));
        column.remarks(&section.caveats);
        column.height() + TEXT_SIZE
    }

    fn section(&self, section: &Section, width: f64) -> String {
        let blocks: String = section
            .printed(&self.export.scene)
            .map(|block| self.block(&block, section, width))
            .collect();
        format!(
            r#"<section class="{}" data-section="{}"><div class="heading"><h2>{}</h2><p>{}</p></div>{blocks}{}</section>"#,
            if is_split(section) { "split" } else { "" },
            escape(&section.id),
            escape(&section.title),
            section.note.html(),
            html::caveats(&section.caveats)
        )
    }

    fn block(&self, block: &Printed, section: &Section, width: f64) -> String {
        match block {
            Printed::Text(words) => format!("<p>{}</p>", words.html()),
            Printed::Remark(words) => html::caveats(std::slice::from_ref(words)),
            Printed::Formula(pieces) => {
                let room = width / (1.5 * TEXT_SIZE);
                let formula = html::formula(pieces, room, &|piece| piece.mathml(true));
                format!(r#"<div class="formula">{formula}</div>"#)
            }
            Printed::Table(table) => html::table(table, &section.title),
            Printed::Chart(chart) => {
                let drawing = if section.is_picture() {
                    draw_chart_within(chart, width, CHART_HEIGHT)
                } else {
                    draw_chart(chart, width)
                };
                drawing.to_svg(Theme::Light, &chart.description, None)
            }
            Printed::Strips => self
                .export
                .strips(self.prepared, self.screen, &section.id)
                .map(|(drawing, _)| drawing.to_svg(Theme::Light, &section.title, None))
                .unwrap_or_default(),
        }
    }
}
