//! One picture of a scene. What a frame shares with the one before is kept, so panning only draws.

use std::rc::Rc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::action::{Action, Cursor, Pointer};
use crate::algebra::{Budget, MILLION};
use crate::document::{Block, Details, Light, Prepared, Section, Sketch, Table};
use crate::figure::{Drawing, Figure, Picture, Screen, Scrolled};
use crate::link::{FieldError, Scene, Selection, key};
use crate::views::{Form, Reading};

/// For each value that follows the pointer.
const DETAILS_WORK: u64 = 20 * MILLION;
const SKETCH_WORK: u64 = 20 * MILLION;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FrameRequest {
    pub(crate) scene: Scene,
    /// What to draw if the scene's inputs are refused; `None` for the view's defaults.
    pub(crate) fallback: Option<Scene>,
    pub(crate) screen: Screen,
    pub(crate) overview_width: f64,
    pub(crate) scrolled: Scrolled,
    pub(crate) pointer: Option<Pointer>,
    pub(crate) light: Option<Light>,
    /// Whether the strips are on a phone, and the user has not yet zoomed or panned them. They
    /// then open on readable cells, which the link knows nothing of.
    pub(crate) opens_readable: bool,
    pub(crate) actions: Vec<Action>,
    /// While a slider moves.
    pub(crate) sketch: Option<Sketch>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Frame {
    /// The keys of the link that the actions changed.
    pub(crate) changes: Vec<(String, String)>,
    pub(crate) form: Form,
    pub(crate) errors: Vec<FieldError>,
    pub(crate) is_fallback: bool,
    pub(crate) strips: Option<Pictures>,
    pub(crate) lesson: Option<Lesson>,
    /// `None` while it is the same as in the frame before.
    pub(crate) details: Option<Details>,
    pub(crate) sketch: Option<Block>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Pictures {
    pub(crate) pictures: Vec<Picture>,
    /// Of every panel, drawn or not.
    pub(crate) sections: Vec<Rc<Section>>,
    pub(crate) overview: Drawing,
    pub(crate) caption: String,
    /// How many doublings the viewport is from the whole, and how many there can be.
    pub(crate) depth: (f64, f64),
    pub(crate) tables: Vec<(String, Table)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lesson {
    /// Counted from 1.
    pub(crate) step: usize,
    pub(crate) steps: usize,
    pub(crate) is_question: bool,
    /// The symbols of the closed form that the step explains, as maths templates.
    pub(crate) symbols: Vec<String>,
}

#[derive(Default)]
pub(super) struct FrameCache {
    read: Option<(Scene, Reading)>,
    cached: Option<Cached>,
}

struct Cached {
    scene: Scene,
    prepared: Prepared,
    default_focus: Option<BigUint>,
    /// What the last details were about.
    detailed: Option<(Option<BigUint>, Selection)>,
}

impl FrameCache {
    pub(super) fn frame(&mut self, request: FrameRequest) -> Frame {
        let subject = request.scene.subject();
        let (_, reading) = match self.read.take().filter(|read| read.0 == subject) {
            Some(read) => self.read.insert(read),
            None => self.read.insert((subject, Reading::of(&request.scene))),
        };
        let errors = reading.view.clone().err().unwrap_or_default();
        let is_fallback = reading.view.is_err();
        let sketch = match (&reading.view, &request.sketch) {
            (Ok(view), Some(wanted)) => view.sketch(wanted, &Budget::new(SKETCH_WORK)),
            _ => None,
        };
        let mut frame = Frame {
            changes: Vec::new(),
            form: reading.form.clone(),
            errors,
            is_fallback,
            strips: None,
            lesson: None,
            details: None,
            sketch,
        };
        let fallback = || {
            request
                .fallback
                .clone()
                .unwrap_or_else(|| Scene::of(request.scene.spec().id))
        };
        let scene = &if is_fallback {
            fallback()
        } else {
            request.scene.clone()
        };
        let settings = scene
            .clone()
            .without(&key::PLACES)
            .without(&key::VARYING)
            .without(&[
                key::MODE,
                key::PANEL,
                key::LINE,
                key::TABLE,
                key::PLOT,
                key::THEME,
                key::ITEM,
            ]);
        // A walk-through depends on the picture that it is of.
        let settings = settings.with(key::PANEL, scene.subject().text(key::PANEL));
        // The old layout goes before the new one is built, so that two large ones never share the
        // memory.
        self.cached = self.cached.take().filter(|cached| cached.scene == settings);
        if self.cached.is_none() {
            let prepared = reading
                .view
                .clone()
                .or_else(|_| Reading::of(scene).view)
                .ok()
                .map(|view| Prepared::new(view, scene));
            self.cached = prepared.map(|prepared| Cached {
                scene: settings,
                default_focus: prepared.default_focus(),
                prepared,
                detailed: None,
            });
        }
        if let Some(cached) = &mut self.cached {
            cached.fill(&mut frame, scene, &request);
        }
        frame.errors.append(&mut frame.form.side_errors);
        frame
    }
}

impl Cached {
    fn fill(&mut self, frame: &mut Frame, scene: &Scene, request: &FrameRequest) {
        let prepared = &self.prepared;
        let mut about = (None, Selection::default());
        frame.lesson = prepared.step().map(|step| Lesson {
            step: prepared.place + 1,
            steps: prepared.steps.len(),
            is_question: step.is_question,
            symbols: step
                .symbols
                .iter()
                .map(|&symbol| symbol.to_owned())
                .collect(),
        });
        if let Some(mut figure) = Figure::new(prepared, scene, request.screen, &request.scrolled) {
            if scene.step().is_none()
                && let Some(length) = prepared.view.vector().map(|vector| vector.length())
            {
                if request.opens_readable {
                    figure.make_readable();
                }
                if !frame.is_fallback {
                    frame.changes = act(
                        &mut figure,
                        &request.actions,
                        length,
                        self.default_focus.as_ref(),
                    );
                    let is_replaced = |error: &FieldError| {
                        frame.changes.iter().any(|change| change.0 == error.field)
                    };
                    frame.errors = Selection::read(scene, length)
                        .1
                        .into_iter()
                        .filter(|error| !is_replaced(error))
                        .collect();
                }
                let pointed = request
                    .pointer
                    .as_ref()
                    .and_then(|pointer| pointer.entry(&figure, length));
                figure.focus = pointed
                    .or_else(|| figure.selection.cell.clone())
                    .or_else(|| self.default_focus.clone());
            }
            figure.light = request.light;
            frame.strips = Some(strips(&figure, scene, request.overview_width));
            about = (figure.focus, figure.selection);
        }
        if self.detailed.as_ref() != Some(&about) {
            let default_focus = self
                .default_focus
                .as_ref()
                .map(Selection::cell_text)
                .unwrap_or_default();
            frame.details = Some(Details {
                default_focus,
                ..Details::new(prepared, about.0.as_ref(), &about.1, DETAILS_WORK)
            });
            self.detailed = Some(about);
        }
    }
}

/// Applies the actions, and returns the keys of the link that differ afterwards.
fn act(
    figure: &mut Figure,
    actions: &[Action],
    length: &BigUint,
    default_focus: Option<&BigUint>,
) -> Vec<(String, String)> {
    if actions.is_empty() {
        return Vec::new();
    }
    let texts = |figure: &Figure| {
        let Selection { cell, range } = &figure.selection;
        [
            cell.as_ref().map(Selection::cell_text),
            range
                .as_ref()
                .map(|(first, last)| Selection::range_text(first, last)),
            figure.layout.zoom(&figure.viewport),
        ]
    };
    let before = texts(figure);
    let mut cursor = Cursor {
        figure,
        length,
        default_focus,
    };
    actions.iter().for_each(|action| cursor.apply(action));
    let changed = key::PLACES
        .into_iter()
        .zip(texts(figure))
        .zip(before)
        .filter(|((_, after), before)| after != before);
    changed
        .map(|((key, after), _)| (key.to_owned(), after.unwrap_or_default()))
        .collect()
}

fn strips(figure: &Figure, scene: &Scene, overview_width: f64) -> Pictures {
    let tabulated = figure
        .layout
        .panels
        .iter()
        .filter(|_| scene.is_on(key::TABLE));
    Pictures {
        pictures: figure
            .panels(scene)
            .iter()
            .map(|panel| figure.picture(panel))
            .collect(),
        sections: figure.sections(),
        overview: figure.overview(overview_width),
        caption: figure.caption(),
        depth: figure.viewport.depth(),
        tables: tabulated
            .map(|panel| (panel.title.to_owned(), figure.table(panel)))
            .collect(),
    }
}
