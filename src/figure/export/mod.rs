//! A scene as a file.

mod clipboard;
mod csv;
mod handout;
mod latex;
mod program;
mod sheet;
mod slide;
mod workbook;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub(crate) use clipboard::Language;
pub(crate) use sheet::Resolution;
pub(crate) use workbook::Workbook;

use super::{Drawing, Figure, Screen, Scrolled, Theme};
use crate::document::bifurcation::{Grain, Sweep};
use crate::document::{
    Block, Details, Document, Outcome, Parts, Prepared, Report, SELECTION_WORK, Section, View,
};
use crate::link::{FieldError, Scene, Selection, Slider, Window, key};
use crate::syntax::Diagnostic;
use crate::views::{Form, Reading};

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// The report, one line for each result.
    Text,
    /// The report as JSON, with every number as a string.
    Json,
    /// The terms, as a table with the columns `j` and `term`. A system has a column for each
    /// sequence instead, and a table with two indices has its own rows and columns.
    Csv,
    /// The worked solution as LaTeX, or the question if the link has `question=1`.
    Latex,
    /// The picture that the link shows, as an SVG image.
    Svg,
    /// The same, as a TikZ picture.
    Tikz,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Exported {
    pub(crate) text: String,
    /// What the file itself has no place to say.
    pub(crate) remark: Option<String>,
    pub(crate) has_mismatch: bool,
}

#[derive(Debug, thiserror::Error)]
enum ExportError {
    #[error("This scene of the view “{0}” has no strips. Ask for text, json or latex.")]
    NoStrips(&'static str),
    #[error("This scene of the view “{0}” has no picture. Ask for text, json or latex.")]
    NoPicture(&'static str),
    #[error("This scene has no rule to write as a program.")]
    WithoutRule,
}

/// A scene whose inputs have been accepted, ready to be written out.
pub(crate) struct Export<'a> {
    view: Rc<dyn View>,
    form: Form,
    scene: Scene,
    selection: Selection,
    link: String,
    scrolled: &'a Scrolled,
}

impl<'a> Export<'a> {
    /// `address` is where the page is, for the link that the file carries.
    pub(crate) fn new(
        scene: &Scene,
        format: Format,
        address: &str,
        scrolled: &'a Scrolled,
    ) -> Result<Self, FieldError> {
        let link = scene.to_link_at(address);
        // A walk-through is a picture; the numbers are those of the scene behind it.
        let scene = if matches!(format, Format::Svg | Format::Tikz) {
            scene.clone()
        } else {
            scene.clone().without(&[key::STEP])
        };
        let Reading { form, view } = Reading::of(&scene);
        let view = view.map_err(|mut errors| errors.swap_remove(0))?;
        let vector = view.vector().filter(|_| scene.step().is_none());
        let (selection, errors) = vector
            .map(|vector| Selection::read(&scene, vector.length()))
            .unwrap_or_default();
        errors
            .into_iter()
            .next()
            .or(form.side_errors.first().cloned())
            .map_or(
                Ok(Self {
                    view,
                    form,
                    scene,
                    selection,
                    link,
                    scrolled,
                }),
                Err,
            )
    }

    pub(crate) fn link(&self) -> &str {
        &self.link
    }

    fn without_strips(&self) -> FieldError {
        FieldError::new(
            "view",
            Diagnostic::new(ExportError::NoStrips(self.scene.spec().id)),
        )
    }

    fn without_picture(&self) -> FieldError {
        let error = ExportError::NoPicture(self.scene.spec().id);
        FieldError::new("view", Diagnostic::new(error))
    }

    fn prepared(&self) -> Prepared {
        Prepared::new(Rc::clone(&self.view), &self.scene)
    }

    fn outcome(&self) -> Result<Outcome, FieldError> {
        Outcome::of(&*self.view).accepted()
    }

    /// The caveats of its strips are those on this screen.
    fn document(&self, prepared: &Prepared, screen: Screen, results: Vec<Rc<Section>>) -> Document {
        let figure = Figure::new(prepared, &self.scene, screen, self.scrolled);
        let focus = self
            .selection
            .cell
            .clone()
            .or_else(|| prepared.default_focus());
        let details = Details::new(prepared, focus.as_ref(), &self.selection, SELECTION_WORK);
        let parts = Parts {
            rule: self.form.rule.clone(),
            strips: figure.map(|figure| figure.sections()).unwrap_or_default(),
            details: details.sections,
            results: self.with_diagram(results, &self.scene.text(key::PANEL)),
        };
        Document::new(parts, &self.scene)
    }

    /// Computes the bifurcation diagram, if that is the section that is `shown`.
    fn with_diagram(&self, mut results: Vec<Rc<Section>>, shown: &str) -> Vec<Rc<Section>> {
        let diagram = || {
            let slider = Slider::varied(&self.form.sliders, &self.scene)?;
            let (range, window) = (slider.range(&self.scene), Window::of(&self.scene));
            Some(Sweep::new(self.view.run()?, slider, range, window, Grain::OF_PAPER)?.filled())
        };
        let is_wanted = |section: &&mut Rc<Section>| {
            section.id == shown && section.blocks.contains(&Block::Bifurcation)
        };
        if let Some(section) = results.iter_mut().find(is_wanted) {
            let chart = diagram().map(|diagram| Block::Chart(diagram.chart()));
            Rc::make_mut(section).blocks = Vec::from_iter(chart);
        }
        results
    }

    /// The panel with this id, if there is one, and its section on this screen.
    fn strips(&self, prepared: &Prepared, screen: Screen, id: &str) -> Option<(Drawing, Section)> {
        let figure = Figure::new(prepared, &self.scene, screen, self.scrolled)?;
        let panel = figure.layout.panels.iter().find(|panel| panel.id == id)?;
        Some((figure.picture(panel).drawing, figure.section(panel)))
    }

    pub(crate) fn write(&self, format: Format) -> Result<Exported, FieldError> {
        let plain = |text| Exported {
            text,
            remark: None,
            has_mismatch: false,
        };
        Ok(match format {
            Format::Text | Format::Json => {
                let mut report = Report::new(
                    &*self.view,
                    self.outcome()?,
                    &self.selection,
                    self.link.clone(),
                );
                report.notes.splice(..0, self.form.notes.clone());
                Exported {
                    has_mismatch: report.has_mismatch,
                    ..plain(if format == Format::Json {
                        report.to_json()
                    } else {
                        report.to_text()
                    })
                }
            }
            Format::Latex => {
                let outcome = self.outcome()?;
                let prepared = self.prepared();
                let results = outcome.sections(&*self.view, prepared.notation);
                // It has no pictures, so any screen will do.
                let document = self.document(&prepared, Screen::of_paper(900.0, 1.0), results);
                Exported {
                    has_mismatch: outcome.has_mismatch(),
                    ..plain(latex::write(self, &document))
                }
            }
            Format::Csv if self.form.choice.is_some() => {
                let sheet = self
                    .view
                    .spreadsheet()
                    .ok_or_else(|| self.without_strips())?;
                plain(csv::of_spreadsheet(&sheet))
            }
            Format::Csv if self.view.vector().is_none() && self.view.recurrence().is_some() => {
                plain(
                    Outcome::begin(&*self.view)
                        .accepted()?
                        .terms
                        .as_ref()
                        .map(csv::of_terms)
                        .unwrap_or_default(),
                )
            }
            Format::Csv => csv::write(self).ok_or_else(|| self.without_strips())?,
            Format::Svg => plain(self.sheet(Resolution::of_ratio(1.0))?.to_svg(
                Theme::Light,
                self.scene.spec().title,
                Some(&self.link),
            )),
            Format::Tikz => plain(self.sheet(Resolution::TEX)?.to_tikz(&self.link)),
        })
    }
}
