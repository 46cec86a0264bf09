//! One picture of a scene. What a frame shares with the one before is kept, so panning only draws.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::action::{Action, Cursor, Pointer};
use crate::figure::{Drawing, Picture, Screen, Scrolled, Shot, Stage};
use crate::markup::Math;
use crate::scene::{Commentary, Reading, Refusal, Scene, Selection, Table, key};

/// For each value that follows the pointer.
const COMMENTARY_MILLIS: u64 = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FrameRequest {
    pub(crate) scene: Scene,
    /// What to draw if the scene's inputs are refused; `None` for the view's defaults.
    pub(crate) fallback: Option<Scene>,
    pub(crate) screen: Screen,
    pub(crate) overview_width: f64,
    pub(crate) scrolled: Scrolled,
    pub(crate) pointer: Option<Pointer>,
    pub(crate) actions: Vec<Action>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Frame {
    /// The keys of the link that the actions changed.
    pub(crate) changes: Vec<(String, String)>,
    pub(crate) echoes: Vec<(String, Vec<Math>)>,
    pub(crate) refusals: Vec<Refusal>,
    pub(crate) is_fallback: bool,
    pub(crate) strips: Option<Strips>,
    pub(crate) lesson: Option<Lesson>,
    /// `None` while it is the same as in the frame before.
    pub(crate) commentary: Option<Commentary>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Strips {
    pub(crate) pictures: Vec<Picture>,
    /// The id and the title of every panel, drawn or not.
    pub(crate) panels: Vec<(String, String)>,
    pub(crate) overview: Drawing,
    pub(crate) caption: String,
    /// How many doublings the viewport is from the whole, and how many there can be.
    pub(crate) depth: (f64, f64),
    pub(crate) tables: Vec<(String, Table)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lesson {
    /// Counted from 1.
    pub(crate) step: usize,
    pub(crate) steps: usize,
    pub(crate) is_question: bool,
}

#[derive(Default)]
pub(super) struct Studio {
    read: Option<(Scene, Reading)>,
    staged: Option<Staged>,
}

struct Staged {
    scene: Scene,
    stage: Stage,
    showcase: Option<BigUint>,
    /// What the last commentary was about.
    commented: Option<(Option<BigUint>, Selection)>,
}

impl Studio {
    pub(super) fn frame(&mut self, request: FrameRequest) -> Frame {
        let subject = request.scene.subject();
        let (_, reading) = match self.read.take().filter(|read| read.0 == subject) {
            Some(read) => self.read.insert(read),
            None => self.read.insert((subject, Reading::of(&request.scene))),
        };
        let (refusals, is_fallback) = (reading.view.clone().err().unwrap_or_default(), reading.view.is_err());
        let mut frame = Frame {
            changes: Vec::new(),
            echoes: reading.echoes.clone(),
            refusals,
            is_fallback,
            strips: None,
            lesson: None,
            commentary: None,
        };
        let fallback = || request.fallback.clone().unwrap_or_else(|| Scene::of(request.scene.spec().id));
        let scene = &if is_fallback { fallback() } else { request.scene.clone() };
        let staging = scene.clone().without(&key::PLACES).without(&[
            key::MODE,
            key::PANEL,
            key::TABLE,
            key::PLOT,
            key::THEME,
            key::ITEM,
        ]);
        // The old stage goes before the new one is built, so that two large ones never share the memory.
        self.staged = self.staged.take().filter(|staged| staged.scene == staging);
        if self.staged.is_none() {
            let stage =
                reading.view.clone().or_else(|_| Reading::of(scene).view).ok().map(|view| Stage::new(view, scene));
            self.staged =
                stage.map(|stage| Staged { scene: staging, showcase: stage.showcase(), stage, commented: None });
        }
        if let Some(staged) = &mut self.staged {
            staged.fill(&mut frame, scene, &request);
        }
        frame
    }
}

impl Staged {
    fn fill(&mut self, frame: &mut Frame, scene: &Scene, request: &FrameRequest) {
        let (stage, mut about) = (&self.stage, (None, Selection::default()));
        let step = scene.step().map(|step| step.min(stage.steps.len()));
        frame.lesson = step.and_then(|step| {
            Some(Lesson {
                step,
                steps: stage.steps.len(),
                is_question: stage.steps.get(step.checked_sub(1)?)?.is_question,
            })
        });
        if let Some(mut shot) = Shot::new(stage, scene, request.screen, &request.scrolled) {
            if let Some(length) = stage.view.vector().filter(|_| step.is_none()).map(|vector| vector.length()) {
                if !frame.is_fallback {
                    frame.changes = act(&mut shot, &request.actions, length, self.showcase.as_ref());
                    let is_replaced = |refusal: &Refusal| frame.changes.iter().any(|change| change.0 == refusal.field);
                    frame.refusals =
                        Selection::read(scene, length).1.into_iter().filter(|refusal| !is_replaced(refusal)).collect();
                }
                let pointed = request.pointer.as_ref().and_then(|pointer| pointer.entry(&shot, length));
                shot.focus = pointed.or_else(|| shot.selection.cell.clone()).or_else(|| self.showcase.clone());
            }
            frame.strips = Some(strips(&shot, scene, request.overview_width));
            about = (shot.focus, shot.selection);
        }
        if self.commented.as_ref() != Some(&about) {
            let showcase = self.showcase.as_ref().map(Selection::cell_text).unwrap_or_default();
            frame.commentary = Some(Commentary {
                showcase,
                ..Commentary::new(&*stage.view, &stage.sum, about.0.as_ref(), &about.1, COMMENTARY_MILLIS)
            });
            self.commented = Some(about);
        }
    }
}

/// Applies the actions, and returns the keys of the link that differ afterwards.
fn act(shot: &mut Shot, actions: &[Action], length: &BigUint, showcase: Option<&BigUint>) -> Vec<(String, String)> {
    if actions.is_empty() {
        return Vec::new();
    }
    let texts = |shot: &Shot| {
        let Selection { cell, range } = &shot.selection;
        [
            cell.as_ref().map(Selection::cell_text),
            range.as_ref().map(|(first, last)| Selection::range_text(first, last)),
            shot.viewport.to_text(),
        ]
    };
    let before = texts(shot);
    let mut cursor = Cursor { shot, length, showcase };
    actions.iter().for_each(|action| cursor.apply(action));
    let changed = key::PLACES.into_iter().zip(texts(shot)).zip(before).filter(|((_, after), before)| after != before);
    changed.map(|((key, after), _)| (key.to_owned(), after.unwrap_or_default())).collect()
}

fn strips(shot: &Shot, scene: &Scene, overview_width: f64) -> Strips {
    let tabulated = shot.layout.panels.iter().filter(|_| scene.is_on(key::TABLE));
    Strips {
        pictures: shot.panels(scene).iter().map(|panel| shot.picture(panel)).collect(),
        panels: shot.layout.panels.iter().map(|panel| (panel.id.to_owned(), panel.title.to_owned())).collect(),
        overview: shot.overview(overview_width),
        caption: shot.caption(),
        depth: shot.viewport.depth(),
        tables: tabulated.map(|panel| (panel.title.to_owned(), shot.table(panel))).collect(),
    }
}
