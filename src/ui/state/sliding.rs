//! What the sliders do to the scene, and what is drawn while one moves.

use std::rc::Rc;

use super::{Mode, Record, State};
use crate::document::chart::{Chart, Kind};
use crate::document::{Block, Section, Sketch};
use crate::link::{BIFURCATION, Range, Role, Slider, Window, decimal, key};

/// A point that is dragged or clicked in a picture has so many places across it, or more.
const PLACES_ACROSS: f64 = 200.0;
/// A slider that plays by itself crosses its range in at most so many steps.
const MOST_PLAYED_STEPS: f64 = 400.0;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::ui) enum Slide {
    /// A drag begins, which is a step of the history of its own.
    Grab,
    /// The thumb of the slider with this name is at a value.
    To(String, f64),
    /// The start of the cobweb is dragged to a place within its window.
    Start(f64, Range),
    /// A click in a bifurcation diagram, at a place within its window.
    Parameter(f64, Range),
    Release,
    SetRange(String, Range),
    /// Starts the slider with this name, or stops the one that plays.
    Play(Option<String>),
    /// The next value of that one, asked for by the clock.
    Tick,
}

#[derive(Default)]
pub(in crate::ui) struct Sliding {
    /// Of the last inputs that had any. They stay while a value is refused, or a drag would end.
    pub(in crate::ui) sliders: Vec<Slider>,
    /// The slider that made the last change to the scene.
    pub(super) last: Option<String>,
    /// What the frames are to draw in the place of the picture on show.
    pub(super) sketch: Option<Sketch>,
    /// A move of one slider that came before the move of another had been read.
    pub(super) waiting: Option<Slide>,
    pub(in crate::ui) playing: Option<Playing>,
}

pub(in crate::ui) struct Playing {
    pub(in crate::ui) name: String,
    goes_up: bool,
}

impl Sliding {
    /// For a change of the scene that no slider made.
    pub(super) fn end(&mut self) {
        self.last = None;
        self.sketch = None;
        self.waiting = None;
    }
}

impl State {
    /// Whether a slider made the last change.
    pub(in crate::ui) fn is_sliding(&self) -> bool {
        self.sliding.last.is_some()
    }

    pub(in crate::ui) fn slider(&self, name: &str) -> Option<&Slider> {
        self.sliding
            .sliders
            .iter()
            .find(|slider| slider.name == name)
    }

    /// What a slider spans. That of a bifurcation diagram follows its zoom.
    pub(in crate::ui) fn span_of(&self, slider: &Slider) -> Range {
        let is_in_diagram = self.scene.text(key::PANEL) == BIFURCATION
            && self
                .varied_slider()
                .is_some_and(|varied| varied.name == slider.name);
        let zoomed = Window::of(&self.scene).parameter;
        zoomed
            .filter(|range| is_in_diagram && range.contains(slider.value_in(&self.scene)))
            .unwrap_or_else(|| slider.range(&self.scene))
    }

    /// The orbit of a cobweb goes on from the last start.
    pub(in crate::ui) fn start_slider(&self) -> Option<&Slider> {
        self.sliding
            .sliders
            .iter()
            .rfind(|slider| slider.role == Role::Start)
    }

    /// The constant of the bifurcation diagram.
    pub(in crate::ui) fn varied_slider(&self) -> Option<&Slider> {
        Slider::varied(&self.sliding.sliders, &self.scene)
    }

    pub(super) fn slide(&mut self, slide: Slide) {
        if !matches!(slide, Slide::Tick | Slide::Release | Slide::SetRange(..)) {
            self.sliding.playing = None;
        }
        match &slide {
            Slide::Grab => self.sliding.last = None,
            Slide::To(name, value) => {
                let slider = self.slider(name).cloned();
                let places = |slider: &Slider| slider.places(self.span_of(slider));
                let text = slider
                    .as_ref()
                    .map(|slider| decimal(*value, places(slider)));
                self.follow_pointer(slider, text.unwrap_or_default(), slide);
            }
            Slide::Start(place, window) | Slide::Parameter(place, window) => {
                let slider = match slide {
                    Slide::Start(..) => self.start_slider(),
                    _ => self.varied_slider(),
                };
                let text = decimal(*place, window.places(PLACES_ACROSS));
                self.follow_pointer(slider.cloned(), text, slide);
            }
            Slide::Release => {
                self.jobs.awaits_pause = false;
                if self.is_sliding() {
                    self.record_at_least(Record::Replace);
                }
            }
            Slide::SetRange(name, range) => self.set_range(name, *range),
            Slide::Play(name) => {
                self.sliding.last = None;
                self.sliding.playing = name.clone().map(|name| Playing {
                    name,
                    goes_up: true,
                });
            }
            Slide::Tick => self.play_on(),
        }
    }

    fn record_at_least(&mut self, record: Record) {
        if self.record != Some(Record::Push) {
            self.record = Some(record);
        }
    }

    /// The frames draw the picture from here on, and the words wait until the pointer rests.
    fn follow_pointer(&mut self, slider: Option<Slider>, number: String, slide: Slide) {
        let Some(slider) = slider else {
            return;
        };
        if slider.typed(&self.scene).is_none() {
            self.sliding.waiting = Some(slide);
            return;
        }
        let picture = self.picture_on_show();
        let sketch = picture
            .as_deref()
            .and_then(|picture| sketch_of(picture, !matches!(slide, Slide::Start(..))));
        // A picture that no frame draws comes with the results, so those must go on.
        let needs_results = self.jobs.lacks_sketch && !self.is_of_frame(picture.as_deref());
        if self.move_to(&slider, &number) {
            self.sliding.sketch = if self.scene.is_question() {
                None
            } else {
                sketch
            };
            self.jobs.awaits_pause = !needs_results;
        }
    }

    fn is_of_frame(&self, picture: Option<&Section>) -> bool {
        let details = self.jobs.details.as_ref();
        picture
            .zip(details)
            .is_some_and(|(picture, details)| details.section(&picture.id).is_some())
    }

    pub(super) fn picture_on_show(&self) -> Option<Rc<Section>> {
        let document = self.document();
        match self.mode() {
            Mode::Present => document.in_turn().cloned(),
            _ => Some(document.picture()?[0].clone()),
        }
    }

    /// Returns whether that changed the scene. A run of moves is one step of the history.
    fn move_to(&mut self, slider: &Slider, number: &str) -> bool {
        let text = slider.text_with(number);
        let Some(input) = self.scene.schema().input(&slider.key) else {
            return false;
        };
        if text == self.scene.text(input.key) {
            return false;
        }
        let range = slider.range(&self.scene);
        let goes_on = self.sliding.last.as_ref() == Some(&slider.name);
        let was_pushed = self.record == Some(Record::Push);
        let playing = self.sliding.playing.take();
        self.change(input.key, text);
        // The usual range follows the value, and would slip away under the thumb.
        if slider.range(&self.scene) != range && range.contains(slider.value_in(&self.scene)) {
            self.scene
                .set(key::SLIDERS, slider.ranges_with(range, &self.scene));
        }
        self.record = Some(if goes_on && !was_pushed {
            Record::Follow
        } else {
            Record::Push
        });
        self.last_key = None;
        self.sliding.last = Some(slider.name.clone());
        self.sliding.playing = playing;
        true
    }

    /// A value outside the new range goes to its nearer end.
    fn set_range(&mut self, name: &str, range: Range) {
        let Some(slider) = self.slider(name).cloned() else {
            return;
        };
        let value = slider.value_in(&self.scene);
        if !range.contains(value) && slider.typed(&self.scene).is_some() {
            let end = value.clamp(range.from, range.to);
            self.move_to(&slider, &decimal(end, slider.places(range)));
        }
        if self.span_of(&slider) != slider.range(&self.scene) {
            self.scene.set(key::WINDOW, String::new());
        }
        self.change(key::SLIDERS, slider.ranges_with(range, &self.scene));
    }

    /// One step on, and back again from either end.
    fn play_on(&mut self) {
        let slider = self
            .sliding
            .playing
            .as_ref()
            .and_then(|playing| self.slider(&playing.name));
        let slider = slider
            .filter(|slider| slider.typed(&self.scene).is_some())
            .map(|slider| (slider.clone(), self.span_of(slider)));
        let (Some((slider, range)), Some(playing)) = (slider, &mut self.sliding.playing) else {
            self.sliding.playing = None;
            return;
        };
        let value = slider.value_in(&self.scene);
        let places = slider.places(range);
        let unit = 0.1f64.powi(places as i32);
        let step = unit * (range.width() / unit / MOST_PLAYED_STEPS - 1e-6).ceil();
        if value >= range.to || value <= range.from {
            playing.goes_up = value <= range.from;
        }
        let next = if playing.goes_up {
            value + step
        } else {
            value - step
        };
        self.move_to(&slider, &decimal(next.clamp(range.from, range.to), places));
    }
}

/// `None` for the strips, which each frame draws anyway, and for what is no chart.
fn sketch_of(picture: &Section, may_grow: bool) -> Option<Sketch> {
    let window = match picture.blocks.first()? {
        Block::Chart(Chart {
            kind: Kind::Plot(plot),
            ..
        }) => Some(plot.x.clone()),
        Block::Chart(_) | Block::Plot(_) => None,
        _ => return None,
    };
    Some(Sketch {
        id: picture.id.clone(),
        window,
        may_grow,
    })
}
