//! What has been asked of the engine, what should be asked next, and what it has answered.

use std::collections::VecDeque;
use std::rc::Rc;

use super::{Record, Shared, State};
use crate::document::bifurcation::Diagram;
use crate::document::{Block, Details, Section, Sketch};
use crate::engine::{DiagramRequest, Frame, FrameRequest, Pictures, Reply, Request};
use crate::figure::Picture;
use crate::link::{BIFURCATION, Scene, key};
use crate::views::Choice;

/// Each has a worker of its own, so that slow work never holds up the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::ui) enum Job {
    Frame,
    Results,
    Details,
    Diagram,
    Export,
}

impl Job {
    pub(in crate::ui) const ALL: [Self; 5] = [
        Self::Frame,
        Self::Results,
        Self::Details,
        Self::Diagram,
        Self::Export,
    ];

    pub(super) fn can_wait(self) -> bool {
        matches!(self, Self::Results | Self::Details | Self::Diagram)
    }
}

#[derive(Default)]
pub(in crate::ui) struct Jobs {
    running: [Option<Request>; Job::ALL.len()],
    /// The last request of each job that was answered to the end.
    done: [Option<Request>; Job::ALL.len()],
    pub(super) exports: VecDeque<Request>,
    /// Whether the running frame differs from the last by more than the pointer.
    is_reshaping: bool,
    /// Whether slow work waits for a pause in the typing. Chromium lets a terminated worker compute
    /// for two more seconds, so one for each key would soon take every core.
    pub(in crate::ui) awaits_pause: bool,
    /// Whether the user has waited for a while for the next picture, and for the next results.
    pub(in crate::ui) is_picture_overdue: bool,
    pub(in crate::ui) is_result_overdue: bool,
    pub(in crate::ui) has_failed: bool,
    /// Whether the engine runs on the page's own thread.
    pub(in crate::ui) on_the_page: bool,
    pub(in crate::ui) frame: Option<Frame>,
    /// The scene that the frame's echoes and errors are about.
    pub(in crate::ui) answered: Scene,
    last_good: Option<Scene>,
    /// It stays on show while the inputs cannot be read.
    pub(super) last_rule: Option<Rc<Section>>,
    pub(in crate::ui) pictures: Vec<Shared<Picture>>,
    pub(in crate::ui) details: Option<Shared<Details>>,
    slow_details: Option<Shared<Details>>,
    /// With the subject that it is about.
    pub(in crate::ui) results: Option<(Scene, Vec<Rc<Section>>)>,
    /// The picture on show with the last frame's sketch in it, until the results have caught up.
    pub(super) sketched: Option<Rc<Section>>,
    /// Whether the last frame was asked for a sketch, and had none.
    pub(super) lacks_sketch: bool,
    pub(in crate::ui) diagram: Option<Shared<Diagram>>,
    pub(in crate::ui) progress: Option<(String, f64)>,
    pub(in crate::ui) thumbnails: Vec<Rc<str>>,
}

impl Jobs {
    pub(in crate::ui) fn is_running(&self, job: Job) -> bool {
        self.running[job as usize].is_some()
    }

    pub(super) fn abandon(&mut self, job: Job) {
        let abandoned = self.running[job as usize].take();
        if abandoned == Some(Request::Gallery) {
            self.thumbnails.clear();
        }
        self.progress.take_if(|_| job == Job::Results);
    }

    pub(super) fn want_gallery(&mut self) {
        let is_coming = self
            .exports
            .iter()
            .chain(&self.running[Job::Export as usize])
            .any(|export| *export == Request::Gallery);
        self.exports
            .extend((self.thumbnails.is_empty() && !is_coming).then_some(Request::Gallery));
    }
}

impl State {
    /// Whether the inputs as they stand were refused, so that the last good scene is on show.
    pub(in crate::ui) fn is_refused(&self) -> bool {
        self.jobs
            .frame
            .as_ref()
            .is_some_and(|frame| frame.is_fallback)
            && !self.has_old_picture()
    }

    /// The strips on show, unless a walk-through holds them still.
    pub(in crate::ui) fn free_strips(&self) -> Option<&Pictures> {
        self.jobs
            .frame
            .as_ref()
            .filter(|frame| frame.lesson.is_none())?
            .strips
            .as_ref()
    }

    /// The last frame, unless it is of another view.
    pub(in crate::ui) fn own_frame(&self) -> Option<&Frame> {
        self.jobs
            .frame
            .as_ref()
            .filter(|_| self.jobs.answered.schema().id == self.scene.schema().id)
    }

    /// What there is to choose in the system or the table on show.
    pub(in crate::ui) fn choice(&self) -> Option<&Choice> {
        self.own_frame()?.form.choice.as_ref()
    }

    pub(in crate::ui) fn shows_table(&self) -> bool {
        self.choice().is_some_and(|choice| choice.column.is_some())
    }

    /// Whether the strips on show are those of earlier inputs.
    pub(in crate::ui) fn has_old_picture(&self) -> bool {
        self.jobs.answered.subject() != self.scene.subject()
    }

    pub(in crate::ui) fn has_old_result(&self) -> bool {
        self.jobs
            .results
            .as_ref()
            .map(|(subject, _)| Request::Results(subject.clone()))
            != self.wanted(Job::Results)
    }

    pub(super) fn last_good(&self) -> Option<&Scene> {
        self.jobs
            .last_good
            .as_ref()
            .filter(|scene| scene.schema().id == self.scene.schema().id)
    }

    /// The request whose answer should be on show.
    fn wanted(&self, job: Job) -> Option<Request> {
        match job {
            Job::Frame => Some(Request::Frame(Box::new(FrameRequest {
                scene: self.scene.clone(),
                fallback: None,
                screen: self.screen(),
                overview_width: self.overview_width,
                scrolled: self.scrolled.clone(),
                pointer: self.pointer.clone(),
                light: self
                    .explained
                    .and_then(|symbol| self.scene.spec().glossary.get(symbol.number))
                    .map(|entry| entry.2),
                opens_readable: self.is_unzoomed && self.is_narrow(),
                actions: self.actions.clone(),
                sketch: self.sliding.sketch.clone(),
            }))),
            Job::Results => if self.is_refused() {
                self.last_good()
            } else {
                Some(&self.scene)
            }
            .map(|scene| Request::Results(scene.subject())),
            Job::Details => {
                let quick =
                    self.jobs.details.as_ref().filter(|details| {
                        details.is_incomplete && self.jobs.answered == self.scene
                    })?;
                let cell = if self.scene.is_default(key::CELL) {
                    quick.default_focus.clone()
                } else {
                    self.scene.text(key::CELL)
                };
                Some(Request::Details(
                    self.scene
                        .subject()
                        .with(key::CELL, cell)
                        .with(key::RANGE, self.scene.text(key::RANGE)),
                ))
            }
            Job::Diagram => {
                // Asking the document is slow, and the diagram is never the main picture.
                if self.scene.text(key::PANEL) != BIFURCATION || self.is_refused() {
                    return None;
                }
                let slider = self.varied_slider()?;
                slider.typed(&self.scene)?;
                Some(Request::Diagram(Box::new(DiagramRequest::new(
                    &self.scene,
                    slider,
                ))))
            }
            Job::Export => self.jobs.exports.front().cloned(),
        }
    }

    /// The request to start now, if the job's worker is free and there is one.
    pub(in crate::ui) fn start(&mut self, job: Job) -> Option<Request> {
        // The strips go first: with few cores the routes would hold them up. At the start nothing
        // waits, so that both workers warm up side by side. Nor does a chart, which is a result.
        let is_redrawing =
            self.jobs.frame.is_some() && self.jobs.is_running(Job::Frame) && self.has_old_picture();
        let shows_strips = || {
            self.picture_on_show()
                .is_none_or(|picture| picture.is_strips())
        };
        let must_wait = job == Job::Results && is_redrawing && shows_strips();
        if self.jobs.is_running(job)
            || self.jobs.has_failed
            || must_wait
            || self.jobs.awaits_pause && job.can_wait()
        {
            return None;
        }
        let is_new = |request: &Request| {
            job == Job::Export || self.jobs.done[job as usize].as_ref() != Some(request)
        };
        let mut request = self.wanted(job).filter(is_new)?;
        if let Request::Frame(frame) = &mut request {
            let unpointed = |frame: &FrameRequest| FrameRequest {
                pointer: None,
                light: None,
                ..frame.clone()
            };
            self.jobs.is_reshaping = match &self.jobs.done[job as usize] {
                Some(Request::Frame(done)) => unpointed(done) != unpointed(frame),
                _ => true,
            };
            self.actions.clear();
            self.jobs.running[job as usize] = self.wanted(job);
            frame.fallback = self.last_good().cloned();
        } else {
            self.jobs.exports.drain(..usize::from(job == Job::Export));
            self.jobs.running[job as usize] = Some(request.clone());
        }
        self.jobs.done[job as usize] = None;
        Some(request)
    }

    /// Whether the job is at work on inputs that have changed since.
    pub(in crate::ui) fn is_outdated(&self, job: Job) -> bool {
        match &self.jobs.running[job as usize] {
            Some(Request::Frame(request)) => request.scene.subject() != self.scene.subject(),
            Some(request) => job != Job::Export && self.wanted(job).as_ref() != Some(request),
            None => false,
        }
    }

    /// Whether the current scene is not yet on show. Following the pointer does not count.
    pub(in crate::ui) fn is_busy(&self) -> bool {
        let is_drawing = self.jobs.is_running(Job::Frame)
            && (self.jobs.is_reshaping
                || self.jobs.answered != self.scene
                || !self.actions.is_empty());
        is_drawing
            || self.jobs.awaits_pause
            || self.jobs.is_running(Job::Results)
            || self.jobs.is_running(Job::Details)
            || self.jobs.is_running(Job::Diagram)
    }

    /// The details, with the values that took longer once they are there.
    pub(in crate::ui) fn slow_details(&self) -> Option<&Shared<Details>> {
        let wanted = self.wanted(Job::Details)?;
        self.jobs
            .slow_details
            .as_ref()
            .filter(|_| self.jobs.done[Job::Details as usize] == Some(wanted))
    }

    pub(super) fn receive(&mut self, job: Job, reply: Reply, is_last: bool) {
        let Some(mut request) = self.jobs.running[job as usize].take() else {
            return;
        };
        match (reply, &mut request) {
            (Reply::Frame(frame), Request::Frame(asked)) => self.show(*frame, asked),
            (Reply::Results(results), Request::Results(subject)) => {
                // Late results must not take the picture back to earlier values.
                if *subject == self.scene.subject() || self.jobs.lacks_sketch {
                    self.jobs.sketched = None;
                }
                self.jobs.results = Some((subject.clone(), results));
                self.jobs.is_result_overdue = false;
            }
            (Reply::Diagram(diagram), _) => self.jobs.diagram = Some(Shared::new(diagram)),
            (Reply::Nothing, Request::Diagram(_)) => self.jobs.diagram = None,
            (Reply::Progress(task, share), _) => self.jobs.progress = Some((task, share)),
            (Reply::Details(details), _) => self.jobs.slow_details = Some(Shared::new(details)),
            (Reply::Nothing, Request::Details(_)) => self.jobs.slow_details = None,
            (Reply::Thumbnail(svg), _) => self.jobs.thumbnails.push(svg.into()),
            (Reply::Refused(reason), _) => {
                self.toast = Some(format!("Nothing was saved. {reason}"))
            }
            _ => {}
        }
        self.jobs
            .progress
            .take_if(|_| is_last && job == Job::Results);
        (if is_last {
            &mut self.jobs.done
        } else {
            &mut self.jobs.running
        })[job as usize] = Some(request);
        if job == Job::Frame
            && !self.has_old_picture()
            && let Some(slide) = self.sliding.waiting.take()
        {
            self.slide(slide);
        }
    }

    /// `asked` is the scene of the frame that has the sketch.
    fn take_sketch(&mut self, sketch: Option<Block>, wanted: Option<&Sketch>, asked: &Scene) {
        let jobs = &mut self.jobs;
        jobs.lacks_sketch = wanted.is_some() && sketch.is_none();
        let Some((subject, sections)) = &jobs.results else {
            return;
        };
        let picture =
            wanted.and_then(|wanted| sections.iter().find(|section| section.id == wanted.id));
        jobs.sketched = match (picture, sketch) {
            (Some(picture), Some(sketch)) if *subject != asked.subject() => {
                Some(Rc::new(Section {
                    blocks: vec![sketch],
                    caveats: Vec::new(),
                    ..Section::clone(picture)
                }))
            }
            _ => None,
        };
    }

    fn show(&mut self, mut frame: Frame, request: &mut FrameRequest) {
        let asked = &mut request.scene;
        // Gestures made on a picture that is gone must not move the new one.
        let still_applies = asked.subject() == self.scene.subject();
        for (key, text) in frame.changes.drain(..) {
            if still_applies && asked.text(&key) == self.scene.text(&key) {
                self.scene.set(&key, &text);
                self.record = self
                    .record
                    .or(Some(Record::Follow))
                    .filter(|_| self.link_error.is_none());
            }
            if still_applies && key == key::ZOOM {
                self.is_unzoomed = false;
                request.opens_readable = false;
            }
            asked.set(&key, text);
        }
        if !frame.is_fallback || asked.schema().id != self.jobs.answered.schema().id {
            self.sliding.sliders = std::mem::take(&mut frame.form.sliders);
        }
        self.take_sketch(frame.sketch.take(), request.sketch.as_ref(), asked);
        let pictures = frame
            .strips
            .as_mut()
            .map(|strips| std::mem::take(&mut strips.pictures))
            .unwrap_or_default();
        let jobs = &mut self.jobs;
        jobs.pictures = pictures.into_iter().map(Shared::new).collect();
        jobs.details = frame
            .details
            .take()
            .map(Shared::new)
            .or(jobs.details.take());
        jobs.last_good = (!frame.is_fallback)
            .then(|| asked.clone())
            .or(jobs.last_good.take());
        if frame.form.rule.is_some() || asked.schema().id != jobs.answered.schema().id {
            jobs.last_rule = frame.form.rule.clone();
        }
        jobs.answered = asked.clone();
        jobs.is_picture_overdue = false;
        jobs.frame = Some(frame);
    }
}
