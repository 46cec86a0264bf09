//! All that the page knows, and the one reducer that changes it.

mod device;
mod document;
mod editing;
mod jobs;
mod sliding;

use std::ops::Deref;
use std::rc::Rc;

pub(super) use device::Device;
pub(super) use editing::Go;
pub(super) use jobs::{Job, Jobs};
pub(super) use sliding::Slide;
use sliding::Sliding;

use crate::engine::{Action, Pointer, Reply, Request, Target};
use crate::figure::{Screen, Scrolled, Theme};
use crate::link::{FieldError, Scene, key};

/// How much of a desk's first screen is not rows: header, inputs, legend, headings and ruler.
const AROUND_ROWS: f64 = 276.0;
/// Strips that are less wide than this are on a phone.
const NARROW: f64 = 420.0;

/// Compares by identity, so that a component is drawn again only for a new reply.
pub(super) struct Shared<T>(Rc<T>);

impl<T> Shared<T> {
    fn new(value: impl Into<Rc<T>>) -> Self {
        Self(value.into())
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// What a change does to the browser's history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Record {
    Push,
    Replace,
    /// Replaces, in the wake of a gesture that may still be going on.
    Follow,
}

#[derive(Clone, PartialEq)]
pub(super) enum Dialog {
    /// A text to copy by hand.
    Copy(Rc<str>),
    QrCode,
    Embed,
    Gallery,
    Help,
    /// A value in full.
    Value(Rc<str>),
}

/// A symbol that the user points at.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Explained {
    /// Its place in the view's glossary.
    pub(super) number: usize,
    pub(super) is_in_definition: bool,
}

pub(super) enum Event {
    /// A new text for a key of the link.
    Set(&'static str, String),
    /// A suggested text in the place of the typed one.
    Suggest(&'static str, String),
    /// Back to what a suggestion or an example replaced.
    Undo,
    /// One up or down from whatever n is by then.
    StepN {
        up: bool,
    },
    /// The same for the column of a table.
    StepK {
        up: bool,
    },
    /// A cell of a table whose picture has this many rows.
    ChooseCell {
        n: i64,
        k: i64,
        rows: usize,
    },
    Slide(Slide),
    Open(Scene),
    OpenView(&'static str),
    Lesson(Go),
    /// On a projector: one line or one section on or back, as a clicker asks.
    Turn {
        forwards: bool,
    },
    /// To the beginning of the section with this id.
    TurnTo(String),
    Act(Action),
    Point(Option<Pointer>),
    /// Starts or stops explaining a symbol.
    Explain(Option<Explained>),
    ShowOptions(bool),
    Scroll(String, usize),
    DragSelects(bool),
    Show(Option<Dialog>),
    Say(Option<String>),
    Export(Target),
    ExportLatex {
        is_question: bool,
    },
    SaveOfflineFile,
    Copy(String),
    Present(bool),
    LeftFullscreen,
    Print {
        is_question: bool,
    },
    /// The size of the strips' box.
    Measured(f64, f64),
    OverviewMeasured(f64),
    /// The pixel ratio, the colour scheme or the font may have changed.
    DeviceChanged,
    /// The browser begins or ends to print.
    Printing(bool),
    /// The page is shown as on paper, or no longer, perhaps without being printed.
    MediaChanged,
    Key(web_sys::KeyboardEvent),
    Navigated,
    AddressDue,
    AddressWritten(bool),
    Replied(Job, Reply, bool),
    Abandoned(Job),
    /// The inputs have stayed the same for a moment.
    TypingPaused,
    /// What the job last showed is about earlier inputs, and has been for a while.
    Overdue(Job),
    WorkerFailed(Job),
    /// Try again, in workers or without.
    Recover {
        in_workers: bool,
    },
}

/// The value of the link's `mode`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Desk,
    Present,
    Embed,
}

impl Mode {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Desk => "desk",
            Self::Present => "present",
            Self::Embed => "embed",
        }
    }
}

#[derive(Default)]
pub(super) struct State {
    pub(super) scene: Scene,
    /// What was wrong with the address as a whole.
    pub(super) link_error: Option<FieldError>,
    pub(super) jobs: Jobs,
    pub(super) sliding: Sliding,
    pub(super) device: Device,
    pub(super) dialog: Option<Dialog>,
    /// A line that comes and goes.
    pub(super) toast: Option<String>,
    pub(super) is_playing: bool,
    pub(super) drag_selects: bool,
    pub(super) explained: Option<Explained>,
    /// `None` until the user has folded or unfolded them.
    pub(super) shows_options: Option<bool>,
    pub(super) address_failed: bool,
    /// How the scene has changed since the address was last told.
    pub(super) record: Option<Record>,
    /// The key that was changed last. A run of changes to it is one step of the history.
    last_key: Option<&'static str>,
    /// What suggestions and examples have replaced since the last typing, the latest last. A
    /// field's own undo knows nothing of that.
    replaced: Vec<Scene>,
    /// The scene that each view was left with.
    visited: Vec<Scene>,
    size: (f64, f64),
    overview_width: f64,
    scrolled: Scrolled,
    pointer: Option<Pointer>,
    actions: Vec<Action>,
    /// Whether the strips are as they opened: with nothing selected, and not yet zoomed or panned.
    is_unzoomed: bool,
}

impl State {
    pub(super) fn new(address: &str, window_width: f64) -> Self {
        let device = Device {
            width: window_width,
            ..Device::default()
        };
        let mut state = Self {
            device,
            // For the first request; after that the strips' box is measured.
            size: (device.picture_width(), 0.0),
            overview_width: 200.0,
            ..Self::default()
        };
        state.navigate(address);
        state
    }

    pub(super) fn mode(&self) -> Mode {
        [Mode::Present, Mode::Embed]
            .into_iter()
            .find(|mode| self.scene.text(key::MODE).eq_ignore_ascii_case(mode.name()))
            .unwrap_or(Mode::Desk)
    }

    /// The field that was typed in last.
    pub(super) fn is_edited(&self, key: &str) -> bool {
        self.last_key == Some(key)
    }

    /// Whether a field has a text, or is being typed in.
    pub(super) fn is_in_use(&self, key: &str) -> bool {
        !self.scene.is_default(key) || self.is_edited(key)
    }

    pub(super) fn theme(&self) -> Theme {
        let is_dark = match self.scene.text(key::THEME).as_str() {
            "dark" => true,
            "light" => false,
            _ => self.device.prefers_dark,
        };
        if is_dark && !self.device.is_printing {
            Theme::Dark
        } else {
            Theme::Light
        }
    }

    pub(super) fn screen(&self) -> Screen {
        let height = (self.mode() == Mode::Present).then_some(self.size.1.max(120.0));
        Screen {
            width: self.size.0.max(120.0),
            ratio: self.device.ratio,
            height,
            // A phone's window changes its height as it scrolls.
            room: (!self.is_narrow()).then_some(self.device.height - AROUND_ROWS),
        }
    }

    pub(super) fn is_narrow(&self) -> bool {
        self.size.0 < NARROW
    }

    pub(super) fn export(&mut self, scene: Scene, target: Target, address: String) {
        let is_file = !matches!(target, Target::Clipboard(_));
        self.toast = Some(
            if is_file {
                "Preparing the file…"
            } else {
                "Preparing the text…"
            }
            .to_owned(),
        );
        self.jobs.exports.push_back(Request::Export {
            scene,
            target,
            address,
            scrolled: self.scrolled.clone(),
        });
    }

    /// Events that need the browser are handled by the driver first, and arrive here as others.
    pub(super) fn reduce(&mut self, event: Event) {
        match event {
            Event::Set(key, text) => self.set(key, text),
            Event::StepN { up } => self.step_n(up),
            Event::StepK { up } => self.step_k(up),
            Event::ChooseCell { n, k, rows } => self.choose_cell(n, k, rows),
            Event::Slide(slide) => self.slide(slide),
            Event::Open(scene) => self.replace(scene.shown_like(&self.scene)),
            Event::Suggest(key, text) => self.suggest(key, text),
            Event::Undo => self.undo(),
            Event::OpenView(id) => self.open_view(id),
            Event::Lesson(go) => self.go(go),
            Event::Turn { forwards } => {
                if let Some(turn) = self.next_turn(forwards) {
                    self.turn(turn);
                }
            }
            Event::TurnTo(id) => self.turn_to(&id),
            Event::Present(on) => self.set(key::MODE, if on { "present" } else { "" }.to_owned()),
            Event::Act(action) => {
                if matches!(
                    action,
                    Action::Zoom(..) | Action::ZoomTo(_) | Action::ZoomToEntry
                ) {
                    self.scrolled.clear();
                }
                self.pointer = None;
                self.actions.push(action);
            }
            Event::Explain(symbol) => self.explained = symbol,
            Event::ShowOptions(shows) => self.shows_options = Some(shows),
            Event::Point(pointer) => self.pointer = pointer,
            Event::Scroll(panel, first) => drop(self.scrolled.insert(panel, first)),
            Event::DragSelects(selects) => self.drag_selects = selects,
            Event::Show(dialog) => {
                if dialog == Some(Dialog::Gallery) {
                    self.jobs.want_gallery();
                }
                self.dialog = dialog;
            }
            Event::Say(toast) => self.toast = toast,
            // A hidden or printed box keeps the picture that it has.
            Event::Measured(width, height) if width > 0.0 && !self.device.is_printing => {
                self.size = (width.floor(), height.floor())
            }
            Event::OverviewMeasured(width) if width > 0.0 => self.overview_width = width.floor(),
            Event::AddressWritten(succeeded) => self.address_failed = !succeeded,
            Event::Replied(job, reply, is_last) => self.receive(job, reply, is_last),
            Event::Abandoned(job) => {
                self.jobs.abandon(job);
                self.jobs.awaits_pause |= job.can_wait();
            }
            Event::TypingPaused => self.jobs.awaits_pause = false,
            Event::Overdue(Job::Frame) => self.jobs.is_picture_overdue = true,
            Event::Overdue(_) => self.jobs.is_result_overdue = true,
            Event::WorkerFailed(job) => {
                self.jobs.abandon(job);
                self.jobs.has_failed = true;
            }
            Event::Recover { in_workers } => {
                Job::ALL.into_iter().for_each(|job| self.jobs.abandon(job));
                self.jobs.has_failed = false;
                self.jobs.on_the_page = !in_workers;
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests;
