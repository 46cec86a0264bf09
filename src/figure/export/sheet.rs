//! The picture that a scene shows, under its rule and with its caveats.

use super::Export;
use crate::document::chart::Kind;
use crate::document::{Importance, Outcome, Printed, Section};
use crate::figure::column::Column;
use crate::figure::{Drawing, Face, Paint, Screen, draw_chart_within, thinning};
use crate::link::{FieldError, key};
use crate::markup::Math;

const WIDTH: f64 = 900.0;
const CHART_HEIGHT: f64 = 540.0;
const MARGIN: f64 = 16.0;
const TEXT_SIZE: f64 = 14.0;

/// What the format can take.
#[derive(Clone, Copy)]
pub(crate) struct Resolution {
    /// Device pixels for each of the sheet's own.
    ratio: f64,
    most_dots: usize,
}

impl Resolution {
    /// TeX keeps a whole picture in a memory of fixed size.
    pub(super) const TEX: Self = Self {
        ratio: 0.5,
        most_dots: 2000,
    };

    pub(crate) fn of_ratio(ratio: f64) -> Self {
        Self {
            ratio,
            most_dots: usize::MAX,
        }
    }
}

impl Export<'_> {
    pub(crate) fn sheet(&self, resolution: Resolution) -> Result<Drawing, FieldError> {
        let prepared = self.prepared();
        let screen = Screen::of_paper(WIDTH, resolution.ratio);
        // The strips need no results, and those may take seconds.
        let is_of_strips = self.view.leads_with_strips() && self.scene.is_default(key::PANEL);
        let results = if is_of_strips {
            Vec::new()
        } else {
            let outcome = Outcome::begin(&*self.view).accepted()?.solved(&*self.view);
            outcome.sections(&*self.view, prepared.notation)
        };
        let document = self.document(&prepared, screen, results);
        let picture = document.picture().ok_or_else(|| self.without_picture())?;
        let mut sheet = Column::new(WIDTH, TEXT_SIZE);
        for rule in document.of(Importance::Rule) {
            self.write_rule(&mut sheet, rule);
        }
        for section in picture {
            sheet.drawing.height += 8.0;
            sheet.heading(&section.title);
            sheet.remark(&section.note.plain());
            if let Some((drawing, _)) = self.strips(&prepared, screen, &section.id) {
                sheet.picture(drawing);
            }
            for block in section.printed(&self.scene) {
                write_block(&mut sheet, block, resolution);
            }
            sheet.remarks(&section.caveats);
        }
        if picture[0].is_strips() {
            sheet.legend(&self.form.colours(&self.scene));
        }
        let height = (sheet.height() + 1.5 * MARGIN).ceil();
        Ok(sheet.on_paper((MARGIN, MARGIN / 2.0), height))
    }

    /// As a line of Unicode, which a drawing program can edit and TikZ can spell.
    fn write_rule(&self, sheet: &mut Column, rule: &Section) {
        for block in rule.printed(&self.scene) {
            if let Printed::Formula(pieces) = block {
                let line: String = pieces.iter().map(Math::plain).collect();
                sheet.paragraph(&line, 17.0, Face::Math, Paint::Text);
            }
        }
        sheet.remarks(&rule.caveats);
    }
}

fn write_block(sheet: &mut Column, block: Printed, resolution: Resolution) {
    let Printed::Chart(mut chart) = block else {
        return sheet.add(&block);
    };
    let caveat = match &mut chart.kind {
        Kind::Plot(plot) => thinning::thin(plot, resolution.most_dots),
        _ => None,
    };
    sheet.picture(draw_chart_within(&chart, WIDTH, CHART_HEIGHT));
    sheet.remarks(&caveat);
}
