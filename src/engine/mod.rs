//! What a worker does: it answers requests. Nothing here knows of the browser.

mod action;
mod frame;
mod verdict;

use serde::{Deserialize, Serialize};

pub(crate) use action::{Action, Pointer};
pub(crate) use frame::{Frame, FrameRequest, Strips};
pub(crate) use verdict::{RouteLine, Verdict};

use crate::figure::export::{Export, Exported, Format};
use crate::figure::{Drawing, Screen, Scrolled, Shot, Stage, Theme};
use crate::scene::examples::EXAMPLES;
use crate::scene::outcome::SELECTION_MILLIS;
use crate::scene::{Commentary, Reading, Refusal, Scene, Selection, WrittenSum};
use frame::Studio;

/// The size of a picture in the gallery.
const THUMBNAIL: (f64, f64) = (240.0, 96.0);
/// Device pixels for each CSS pixel of an exported image.
pub(crate) const IMAGE_RATIO: f64 = 2.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Frame(Box<FrameRequest>),
    Verdict(Scene),
    /// The term and the range, with all the time that they may take.
    Commentary(Scene),
    Export {
        scene: Scene,
        target: Target,
        address: String,
        scrolled: Scrolled,
    },
    Gallery,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Target {
    File(Format),
    /// Only the page has a canvas to paint it on, so the reply holds its shapes.
    Image,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Frame(Box<Frame>),
    Progress(String, f64),
    Verdict(Box<Verdict>),
    Commentary(Box<Commentary>),
    File(Format, Exported),
    /// A drawing, and the link that it should carry.
    Image(Drawing, String),
    /// The SVG for the next example.
    Thumbnail(String),
    Refused(String),
    Nothing,
}

#[derive(Default)]
pub(crate) struct Engine {
    studio: Studio,
}

impl Engine {
    /// Returns the last reply; those before it go to `early`.
    pub(crate) fn answer(&mut self, request: Request, early: &mut dyn FnMut(Reply)) -> Reply {
        match request {
            Request::Frame(request) => Reply::Frame(Box::new(self.studio.frame(*request))),
            Request::Verdict(scene) => Reading::of(&scene)
                .view
                .map_or(Reply::Nothing, |view| Reply::Verdict(Box::new(Verdict::reach(&*view, early)))),
            Request::Commentary(scene) => {
                commentary(&scene).map_or(Reply::Nothing, |commentary| Reply::Commentary(Box::new(commentary)))
            }
            Request::Export { scene, target, address, scrolled } => export(&scene, target, &address, &scrolled)
                .unwrap_or_else(|refusal| Reply::Refused(refusal.problem.message())),
            Request::Gallery => {
                EXAMPLES
                    .iter()
                    .for_each(|example| early(Reply::Thumbnail(thumbnail(&example.scene()).unwrap_or_default())));
                Reply::Nothing
            }
        }
    }
}

fn commentary(scene: &Scene) -> Option<Commentary> {
    let view = Reading::of(scene).view.ok()?;
    let selection = Selection::read(scene, view.vector()?.length()).0;
    let focus = selection.cell.clone().unwrap_or_default();
    Some(Commentary::new(&*view, &WrittenSum::default(), Some(&focus), &selection, SELECTION_MILLIS))
}

fn export(scene: &Scene, target: Target, address: &str, scrolled: &Scrolled) -> Result<Reply, Refusal> {
    Ok(match target {
        Target::File(format) => Reply::File(format, Export::new(scene, format, address, scrolled)?.write(format)?),
        Target::Image => {
            let export = Export::new(scene, Format::Svg, address, scrolled)?;
            Reply::Image(export.sheet(IMAGE_RATIO)?, export.link().to_owned())
        }
    })
}

fn thumbnail(scene: &Scene) -> Option<String> {
    let (stage, scrolled) = (Stage::new(Reading::of(scene).view.ok()?, scene), Scrolled::new());
    let shot = Shot::new(&stage, scene, Screen { width: THUMBNAIL.0, ratio: 1.0, height: None }, &scrolled)?;
    Some(shot.thumbnail(THUMBNAIL.1).to_svg(Theme::Light, "", None))
}

#[cfg(test)]
mod tests;
