//! A scene as a file.

mod csv;
mod latex;
mod sheet;
mod slide;
mod workbook;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub(crate) use workbook::Workbook;

use super::{Drawing, Figure, Screen, Scrolled, Theme};
use crate::document::{Document, Outcome, Report, View};
use crate::link::{FieldError, Scene, Selection, key};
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
    /// The terms, as a table with the columns `j` and `term`.
    Csv,
    /// The formulas, as LaTeX.
    Latex,
    /// The strips, as an SVG image.
    Svg,
    /// The strips, as a TikZ picture.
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

/// The width of an exported picture.
const SHEET_WIDTH: f64 = 900.0;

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
        errors.into_iter().next().map_or(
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

    /// All panels on one sheet, with this many device pixels for each of its own.
    pub(crate) fn sheet(&self, ratio: f64) -> Result<Drawing, FieldError> {
        let document = Document::new(Rc::clone(&self.view), &self.scene);
        let figure = Figure::new(
            &document,
            &self.scene,
            Screen {
                width: SHEET_WIDTH,
                ratio,
                height: None,
                room: None,
            },
            self.scrolled,
        );
        match figure {
            Some(figure) => Ok(sheet::of_strips(&figure, &self.scene)),
            None => {
                let terms = Outcome::begin(&*self.view).accepted()?.terms;
                terms
                    .and_then(|terms| sheet::of_terms(&terms, &self.scene, SHEET_WIDTH))
                    .ok_or_else(|| self.without_strips())
            }
        }
    }

    pub(crate) fn write(&self, format: Format) -> Result<Exported, FieldError> {
        let plain = |text| Exported {
            text,
            remark: None,
            has_mismatch: false,
        };
        let outcome = || Outcome::of(&*self.view).accepted();
        Ok(match format {
            Format::Text | Format::Json => {
                let mut report =
                    Report::new(&*self.view, outcome()?, &self.selection, self.link.clone());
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
                let outcome = outcome()?;
                Exported {
                    has_mismatch: outcome.has_mismatch(),
                    ..plain(latex::write(self, &outcome))
                }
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
            Format::Svg => plain(self.sheet(1.0)?.to_svg(
                Theme::Light,
                self.scene.spec().title,
                Some(&self.link),
            )),
            // Half as many stripes keep a deep picture within TeX's memory.
            Format::Tikz => plain(self.sheet(0.5)?.to_tikz(&self.link)),
        })
    }
}
