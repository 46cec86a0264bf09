//! What a worker does: it answers requests. Nothing here knows of the browser.

mod action;
mod diagram;
mod frame;
mod results;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub(crate) use action::{Action, Pointer};
pub(crate) use diagram::DiagramRequest;
pub(crate) use frame::{Frame, FrameRequest, Pictures};

use crate::document::bifurcation::Diagram;
use crate::document::chart::{Kind, Plot, Style};
use crate::document::{
    Details, Document, Outcome, Parts, Prepared, Printed, SELECTION_WORK, Section,
};
use crate::figure::export::{Export, Exported, Format, Language, Resolution, Workbook};
use crate::figure::{Drawing, Figure, Screen, Scrolled, Theme, draw_chart, draw_chart_within};
use crate::link::{FieldError, Scene, Selection};
use crate::views::Reading;
use crate::views::examples::EXAMPLES;
use frame::FrameCache;

/// The size of a picture in the gallery.
const THUMBNAIL: (f64, f64) = (240.0, 96.0);
const THUMBNAIL_SHAPE: f64 = 0.32;
/// Device pixels for each CSS pixel of an exported image.
pub(crate) const IMAGE_RATIO: f64 = 2.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Frame(Box<FrameRequest>),
    Results(Scene),
    /// The entry and the range, with all the time that they may take.
    Details(Scene),
    Diagram(Box<DiagramRequest>),
    Export {
        scene: Scene,
        target: Target,
        address: String,
        scrolled: Scrolled,
    },
    Gallery,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Target {
    File(Format),
    /// Only the page has a canvas to paint it on, so the reply holds its shapes.
    Image,
    /// An image of the rule, the answer and the section with this id.
    Slide(String),
    Workbook,
    Clipboard(Language),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Frame(Box<Frame>),
    Progress(String, f64),
    Results(Vec<Rc<Section>>),
    Details(Box<Details>),
    Diagram(Box<Diagram>),
    File(Format, Exported),
    /// A drawing, and the link that it should carry.
    Image(Drawing, String),
    Workbook(Workbook),
    Clipboard(String),
    /// The SVG for the next example.
    Thumbnail(String),
    Refused(String),
    Nothing,
}

#[derive(Default)]
pub(crate) struct Engine {
    frames: FrameCache,
}

impl Engine {
    /// Returns the last reply; those before it go to `early`.
    pub(crate) fn answer(&mut self, request: Request, early: &mut dyn FnMut(Reply)) -> Reply {
        match request {
            Request::Frame(request) => Reply::Frame(Box::new(self.frames.frame(*request))),
            Request::Results(scene) => Reading::of(&scene).view.map_or(Reply::Nothing, |view| {
                Reply::Results(results::sections(&*view, scene.notation(), early))
            }),
            Request::Details(scene) => {
                details(&scene).map_or(Reply::Nothing, |details| Reply::Details(Box::new(details)))
            }
            Request::Diagram(request) => request
                .diagram(early)
                .map_or(Reply::Nothing, |diagram| Reply::Diagram(Box::new(diagram))),
            Request::Export {
                scene,
                target,
                address,
                scrolled,
            } => export(&scene, target, &address, &scrolled)
                .unwrap_or_else(|error| Reply::Refused(error.diagnostic.message())),
            Request::Gallery => {
                for example in EXAMPLES.iter() {
                    early(Reply::Thumbnail(
                        thumbnail(&example.scene()).unwrap_or_default(),
                    ));
                }
                Reply::Nothing
            }
        }
    }
}

fn details(scene: &Scene) -> Option<Details> {
    let view = Reading::of(scene).view.ok()?;
    let selection = Selection::read(scene, view.vector()?.length()).0;
    let focus = selection.cell.clone().unwrap_or_default();
    Some(Details::new(
        &Prepared::bare(view, scene),
        Some(&focus),
        &selection,
        SELECTION_WORK,
    ))
}

fn export(
    scene: &Scene,
    target: Target,
    address: &str,
    scrolled: &Scrolled,
) -> Result<Reply, FieldError> {
    Ok(match target {
        Target::File(format) => Reply::File(
            format,
            Export::new(scene, format, address, scrolled)?.write(format)?,
        ),
        Target::Workbook => {
            Reply::Workbook(Export::new(scene, Format::Csv, address, scrolled)?.workbook()?)
        }
        Target::Clipboard(language) => {
            Reply::Clipboard(Export::new(scene, Format::Text, address, scrolled)?.copy(language)?)
        }
        Target::Slide(id) => {
            let export = Export::new(scene, Format::Svg, address, scrolled)?;
            Reply::Image(export.slide(&id, IMAGE_RATIO)?, export.link().to_owned())
        }
        Target::Image => {
            let export = Export::new(scene, Format::Svg, address, scrolled)?;
            Reply::Image(
                export.sheet(Resolution::of_ratio(IMAGE_RATIO))?,
                export.link().to_owned(),
            )
        }
    })
}

fn thumbnail(scene: &Scene) -> Option<String> {
    let reading = Reading::of(scene);
    let prepared = Prepared::new(reading.view.ok()?, scene);
    if reading.form.choice.is_some() {
        return chart_thumbnail(&prepared, scene);
    }
    if prepared.layout.is_none() {
        let terms = Outcome::begin(&*prepared.view).terms?;
        let plot = Plot {
            shape: THUMBNAIL_SHAPE,
            ..Plot::of_numbers("n", terms.indices(), &terms.sizes()?, Style::Dots, false)
        };
        return Some(draw_chart(&plot.described(""), THUMBNAIL.0).to_svg(Theme::Light, "", None));
    }
    let scrolled = Scrolled::new();
    let figure = Figure::new(
        &prepared,
        scene,
        Screen::of_paper(THUMBNAIL.0, 1.0),
        &scrolled,
    )?;
    Some(figure.thumbnail(THUMBNAIL.1).to_svg(Theme::Light, "", None))
}

/// A system or a table is known by its chart, and not by its strips.
fn chart_thumbnail(prepared: &Prepared, scene: &Scene) -> Option<String> {
    let view = &*prepared.view;
    let results = Outcome::begin(view)
        .solved(view)
        .sections(view, prepared.notation);
    let document = Document::new(
        Parts {
            results,
            ..Parts::default()
        },
        scene,
    );
    let Printed::Chart(mut chart) = document.picture()?[0].printed(scene).next()? else {
        return None;
    };
    match &mut chart.kind {
        Kind::Plot(plot) => {
            plot.shape = THUMBNAIL_SHAPE;
            plot.labels.clear();
        }
        Kind::Lattice(lattice) => lattice.legend.clear(),
        _ => {}
    }
    Some(draw_chart_within(&chart, THUMBNAIL.0, THUMBNAIL.1).to_svg(Theme::Light, "", None))
}

#[cfg(test)]
mod tests;
