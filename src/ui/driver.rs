//! Passes events to the reducer, and does for it what needs the browser.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use yew::Callback;

use super::address::Address;
use super::printing::Handout;
use super::runner::Runner;
use super::state::{Device, Dialog, Event, Go, Job, Mode, Slide, State};
use super::{download, host, menu, shortcuts};
use crate::engine::{Reply, Target};
use crate::figure::Theme;
use crate::figure::export::Format;
use crate::views::examples::Example;

const TOAST_MILLIS: u32 = 4000;
const STEP_MILLIS: u32 = 7000;
const PAUSE_MILLIS: u32 = 400;
/// A slider that has not moved for this long is at rest.
const REST_MILLIS: u32 = 120;
/// Between the values of a slider that plays: decimal ones, and whole ones.
const DECIMAL_TICK_MILLIS: u32 = 25;
const WHOLE_TICK_MILLIS: u32 = 700;
/// After this, what is about earlier inputs fades. A delayed transition in the style sheet would
/// make the browser paint the strips anew at every key.
const OVERDUE_MILLIS: u32 = 250;
const DARK: &str = "(prefers-color-scheme: dark)";

pub(super) struct Driver {
    state: State,
    send: Callback<Event>,
    runners: [Runner; Job::ALL.len()],
    address: Address,
    /// Whether to print a question or a solution, once the results are there.
    wants_print: Option<bool>,
    /// From the moment that printing is asked for until the browser is done.
    is_print_pending: bool,
    handout: Option<Handout>,
    /// Whether to go back to full screen, which a browser allows only upon a key or a click.
    resumes_fullscreen: bool,
    /// Each with what it was started for.
    toast_timer: Option<(String, Timeout)>,
    play_timer: Option<(String, Timeout)>,
    pause_timer: Option<(String, Timeout)>,
    slider_timer: Option<(String, Timeout)>,
    picture_timer: Option<(String, Timeout)>,
    result_timer: Option<(String, Timeout)>,
    ratio_listener: Option<EventListener>,
    _listeners: Vec<EventListener>,
}

impl Driver {
    pub(super) fn new(send: Callback<Event>) -> Self {
        let font = send.clone();
        host::when_font_loads(move || font.emit(Event::DeviceChanged));
        Self {
            state: State::new(&host::address(), window_width()),
            runners: Job::ALL.map(|job| Runner::new(job, send.clone())),
            address: Address::new(send.clone()),
            wants_print: None,
            is_print_pending: false,
            handout: None,
            resumes_fullscreen: false,
            toast_timer: None,
            play_timer: None,
            pause_timer: None,
            slider_timer: None,
            picture_timer: None,
            result_timer: None,
            ratio_listener: None,
            _listeners: listeners(&send),
            send,
        }
    }

    pub(super) fn state(&self) -> &State {
        &self.state
    }

    pub(super) fn handle(&mut self, event: Event) {
        if matches!(
            event,
            Event::Lesson(Go::Next | Go::Back) | Event::Turn { .. } | Event::Set(..)
        ) && std::mem::take(&mut self.resumes_fullscreen)
        {
            host::set_fullscreen(true);
        }
        if let Some(event) = self.carry_out(event) {
            self.state.reduce(event);
        }
        self.catch_up();
    }

    pub(super) fn is_busy(&self) -> bool {
        self.state.is_busy() || self.address.is_pending()
    }

    /// Does the browser's part of an event, and returns what is left for the reducer.
    fn carry_out(&mut self, event: Event) -> Option<Event> {
        match event {
            Event::Navigated => self.state.navigate(&self.address.take_new()?),
            Event::AddressDue => self.address.flush(),
            Event::DeviceChanged => self.read_device(),
            Event::Key(key) => self
                .send
                .emit(shortcuts::of_page(&key, &self.state).inspect(|_| key.prevent_default())?),
            Event::Export(target) => {
                self.state
                    .export(self.state.scene.clone(), target, host::address())
            }
            Event::ExportLatex { is_question } => {
                let scene = self.state.scene.clone().asked(is_question);
                self.state
                    .export(scene, Target::File(Format::Latex), host::address());
            }
            Event::SaveOfflineFile => {
                let say = self.send.reform(|message| Event::Say(Some(message)));
                host::fetch_offline_file(move |bytes| say.emit(download::save_offline_file(bytes)));
                return Some(Event::Say(Some("Fetching the offline file…".to_owned())));
            }
            Event::Replied(job, Reply::Clipboard(text), is_last) => {
                self.state.toast = None;
                self.copy(&text);
                return Some(Event::Replied(job, Reply::Nothing, is_last));
            }
            Event::Copy(text) => self.copy(&text),
            Event::Replied(
                job,
                reply @ (Reply::File(..) | Reply::Image(..) | Reply::Workbook(_)),
                is_last,
            ) => {
                let scene = &self.state.scene;
                let name = Example::matching(scene)
                    .map_or_else(|| scene.spec().id.to_owned(), Example::slug);
                self.state.toast = Some(download::save(reply, &name));
                return Some(Event::Replied(job, Reply::Nothing, is_last));
            }
            Event::Print { is_question } => self.wants_print = Some(is_question),
            Event::Printing(is_pending) => {
                self.is_print_pending = is_pending;
                self.follow_printing(self.state.scene.is_question());
            }
            Event::MediaChanged => self.follow_printing(self.state.scene.is_question()),
            // Escape leaves full screen before the page hears of it. Over a dialog it meant only
            // that.
            Event::LeftFullscreen
                if self.state.dialog.is_some() && self.state.mode() == Mode::Present =>
            {
                self.resumes_fullscreen = true;
                return Some(Event::Show(None));
            }
            Event::LeftFullscreen => return self.carry_out(Event::Present(false)),
            Event::Present(on) => {
                self.resumes_fullscreen = false;
                host::set_fullscreen(on);
                return (on != (self.state.mode() == Mode::Present)).then_some(event);
            }
            // Whatever ended one worker may have hurt the others.
            Event::Recover { .. } => {
                self.runners.iter_mut().for_each(Runner::stop);
                return Some(event);
            }
            Event::Abandoned(job) | Event::WorkerFailed(job) => {
                self.runners[job as usize].stop();
                return Some(event);
            }
            _ => return Some(event),
        }
        None
    }

    /// Shows the handout while the page is on paper. One that is on show stays as it is.
    /// Where the browser does not allow it, the text is shown to be copied by hand.
    fn copy(&self, text: &str) {
        let send = self.send.clone();
        let shown = Dialog::Copy(text.into());
        host::copy(text, move |copied| {
            send.emit(if copied {
                Event::Say(Some("Copied".to_owned()))
            } else {
                Event::Show(Some(shown.clone()))
            })
        });
    }

    fn follow_printing(&mut self, is_question: bool) {
        if !self.is_print_pending && !host::matches("print") {
            self.handout = None;
        } else if self.handout.is_none() {
            self.handout = Handout::show(&self.state, is_question);
        }
        self.state.device.is_printing = self.handout.is_some();
        self.mark_root();
    }

    fn print(&mut self, is_question: bool) {
        self.handout = None;
        self.is_print_pending = true;
        self.follow_printing(is_question);
        let send = self.send.clone();
        // From a task of its own, since the browser raises its events before the call returns.
        Timeout::new(0, move || {
            if window().print().is_err() {
                send.emit(Event::Printing(false));
            }
        })
        .forget();
    }

    /// Tells the style sheets the theme and the medium.
    pub(super) fn mark_root(&self) {
        let state = &self.state;
        let theme = if state.theme() == Theme::Dark {
            "dark"
        } else {
            "light"
        };
        let mode = if state.device.is_printing {
            "handout"
        } else {
            state.mode().name()
        };
        host::keep_attribute(&document_element(), "data-theme", theme);
        host::keep_attribute(&document_element(), "data-mode", mode);
    }

    fn read_device(&mut self) {
        // Paper has a size of its own, which is nothing to the page behind the handout.
        if self.handout.is_some() {
            return;
        }
        let ratio = window().device_pixel_ratio();
        let device = self.state.device;
        let send = self.send.clone();
        self.state.device = Device {
            ratio: ratio.clamp(0.25, 5.0),
            width: window_width(),
            can_hover: host::matches("(hover: hover)"),
            prefers_dark: host::matches(DARK),
            height: window()
                .inner_height()
                .ok()
                .and_then(|height| height.as_f64())
                .unwrap_or_default(),
            epoch: device.epoch + 1,
            ..device
        };
        let resolution = host::media(&format!("(resolution: {ratio}dppx)"));
        self.ratio_listener = resolution.map(|list| {
            EventListener::new(&list, "change", move |_| send.emit(Event::DeviceChanged))
        });
    }

    /// Brings the workers, the address and the timers in line with the state.
    fn catch_up(&mut self) {
        for (job, runner) in Job::ALL.into_iter().zip(&mut self.runners) {
            if let Some(request) = self.state.start(job) {
                runner.start(request, !self.state.jobs.on_the_page);
            }
            runner.set_outdated(self.state.is_outdated(job));
        }
        if !self.state.is_busy()
            && let Some(is_question) = self.wants_print.take()
        {
            self.print(is_question);
        }
        if let Some(record) = self.state.record.take() {
            self.address.record(self.state.scene.to_link(), record);
        }
        self.keep_timers();
    }

    fn keep_timers(&mut self) {
        let (state, jobs) = (&self.state, &self.state.jobs);
        keep_timer(
            &mut self.picture_timer,
            state.has_old_picture().then(|| jobs.answered.to_link()),
            OVERDUE_MILLIS,
            self.send.reform(|()| Event::Overdue(Job::Frame)),
        );
        let old_result = if state.has_old_result() {
            jobs.results.as_ref()
        } else {
            None
        };
        keep_timer(
            &mut self.result_timer,
            old_result.map(|(subject, _)| subject.to_link()),
            OVERDUE_MILLIS,
            self.send.reform(|()| Event::Overdue(Job::Results)),
        );
        let inputs = self
            .state
            .jobs
            .awaits_pause
            .then(|| self.state.scene.subject().to_link());
        keep_timer(
            &mut self.pause_timer,
            inputs,
            if self.state.is_sliding() {
                REST_MILLIS
            } else {
                PAUSE_MILLIS
            },
            self.send.reform(|()| Event::TypingPaused),
        );
        // It moves on once all is on show, so the words are always those of the picture.
        let playing = self.state.sliding.playing.as_ref();
        let played = playing.and_then(|playing| self.state.slider(&playing.name));
        let is_due = played.is_some() && !self.state.is_busy();
        keep_timer(
            &mut self.slider_timer,
            is_due.then(|| self.state.scene.to_link()),
            if played.is_some_and(|slider| slider.is_whole) {
                WHOLE_TICK_MILLIS
            } else {
                DECIMAL_TICK_MILLIS
            },
            self.send.reform(|()| Event::Slide(Slide::Tick)),
        );
        let step = self.state.is_playing.then(|| self.state.scene.to_link());
        keep_timer(
            &mut self.play_timer,
            step,
            STEP_MILLIS,
            self.send.reform(|()| Event::Lesson(Go::Tick)),
        );
        keep_timer(
            &mut self.toast_timer,
            self.state.toast.clone(),
            TOAST_MILLIS,
            self.send.reform(|()| Event::Say(None)),
        );
    }
}

/// Lets a timer run on while its reason stays the same.
fn keep_timer(
    timer: &mut Option<(String, Timeout)>,
    reason: Option<String>,
    millis: u32,
    ring: Callback<()>,
) {
    if timer.as_ref().map(|timer| &timer.0) != reason.as_ref() {
        *timer = reason.map(|reason| (reason, Timeout::new(millis, move || ring.emit(()))));
    }
}

fn listeners(send: &Callback<Event>) -> Vec<EventListener> {
    let on = |target: &web_sys::EventTarget, name: &'static str, event: fn() -> Option<Event>| {
        let send = send.clone();
        EventListener::new(target, name, move |_| {
            event().into_iter().for_each(|event| send.emit(event))
        })
    };
    let cancellable = EventListenerOptions::enable_prevent_default();
    let keys = send.reform(Event::Key);
    let mut listeners = vec![
        on(&window(), "resize", || Some(Event::DeviceChanged)),
        on(&window(), "hashchange", || Some(Event::Navigated)),
        on(&window(), "popstate", || Some(Event::Navigated)),
        on(&window(), "beforeprint", || Some(Event::Printing(true))),
        on(&window(), "afterprint", || Some(Event::Printing(false))),
        on(&document(), "fullscreenchange", || {
            document()
                .fullscreen_element()
                .is_none()
                .then_some(Event::LeftFullscreen)
        }),
        EventListener::new_with_options(&window(), "keydown", cancellable, move |key| {
            key.dyn_ref()
                .into_iter()
                .cloned()
                .for_each(|key| keys.emit(key))
        }),
        EventListener::new(&document(), "click", |click| {
            menu::close(click.target());
        }),
    ];
    listeners
        .extend(host::media(DARK).map(|list| on(&list, "change", || Some(Event::DeviceChanged))));
    listeners
        .extend(host::media("print").map(|list| on(&list, "change", || Some(Event::MediaChanged))));
    listeners
}

fn window_width() -> f64 {
    f64::from(document_element().client_width())
}
