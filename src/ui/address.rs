//! Keeps the scene in the address bar without flooding the history.

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::JsValue;
use yew::Callback;

use super::host;
use super::state::{Event, Record};

/// Safari throws after 100 updates in 30 s. A burst and the steady rate together stay at 80.
const BURST: f64 = 30.0;
const MILLIS_PER_UPDATE: f64 = 600.0;
/// An update keeps the browser busy for some milliseconds, which a drag would feel.
const GESTURE_DELAY: u32 = 250;
/// Long enough for the picture of a key to come first, and too short for a hand to reach Back.
const EDIT_DELAY: u32 = 70;

pub(super) struct Address {
    send: Callback<Event>,
    /// The updates that may be made at once, as of a time.
    allowance: (f64, f64),
    pending: Option<(String, Record)>,
    timer: Option<Timeout>,
    /// The address as it was last read or written.
    known: String,
}

impl Address {
    pub(super) fn new(send: Callback<Event>) -> Self {
        Self {
            send,
            allowance: (BURST, host::now()),
            pending: None,
            timer: None,
            known: host::address(),
        }
    }

    pub(super) fn is_pending(&self) -> bool {
        self.pending.is_some()
    }

    pub(super) fn record(&mut self, link: String, record: Record) {
        // The entry that is about to be left should have its last state.
        if record == Record::Push && self.pending.is_some() {
            self.flush();
        }
        let waiting = self.pending.take().map(|pending| pending.1);
        self.pending = Some((
            link,
            if waiting == Some(Record::Push) {
                Record::Push
            } else {
                record
            },
        ));
        match record {
            // Back may come at any moment, and must find the entry that it leaves.
            Record::Push => self.flush(),
            Record::Replace => self.wait(EDIT_DELAY),
            Record::Follow if self.timer.is_none() => self.wait(GESTURE_DELAY),
            Record::Follow => {}
        }
    }

    fn wait(&mut self, millis: u32) {
        let send = self.send.clone();
        self.timer = Some(Timeout::new(millis, move || send.emit(Event::AddressDue)));
    }

    /// Writes what is pending, or sets a timer for when that is allowed.
    pub(super) fn flush(&mut self) {
        let now = host::now();
        let allowed = (self.allowance.0 + (now - self.allowance.1) / MILLIS_PER_UPDATE).min(BURST);
        self.timer = None;
        if allowed < 1.0 {
            return self.wait(((1.0 - allowed) * MILLIS_PER_UPDATE) as u32 + 1);
        }
        let Some((link, record)) = self.pending.take() else {
            return;
        };
        let fragment = format!("#{link}");
        if window()
            .location()
            .hash()
            .is_ok_and(|hash| hash == fragment)
        {
            return;
        }
        self.allowance = (allowed - 1.0, now);
        let written = window().history().and_then(|history| match record {
            Record::Push => history.push_state_with_url(&JsValue::NULL, "", Some(&fragment)),
            Record::Replace | Record::Follow => {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment))
            }
        });
        self.known = host::address();
        self.send.emit(Event::AddressWritten(written.is_ok()));
    }

    /// The address, if the user has gone to another one. What was pending belonged to the one
    /// before.
    pub(super) fn take_new(&mut self) -> Option<String> {
        let address = host::address();
        (address != self.known).then(|| {
            self.pending = None;
            self.timer = None;
            self.known = address.clone();
            address
        })
    }
}
