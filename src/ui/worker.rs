//! Both ends of a worker. Requests and replies travel as bytes, in the postcard format.

use std::cell::RefCell;

use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::host;
use crate::engine::{Engine, Reply, Request};

/// The message, and the list that hands its memory over rather than copying it.
fn encode(value: &impl Serialize) -> (JsValue, Array) {
    let bytes = Uint8Array::from(&postcard::to_allocvec(value).unwrap_or_default()[..]);
    let transferred = Array::of1(&bytes.buffer());
    (bytes.into(), transferred)
}

fn decode(event: &web_sys::Event) -> Option<(Reply, bool)> {
    let bytes = event
        .unchecked_ref::<MessageEvent>()
        .data()
        .dyn_into::<Uint8Array>()
        .ok()?;
    postcard::from_bytes(&bytes.to_vec()).ok()
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

/// In a worker: `www/worker.js` calls this with each request.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn answer(request: &[u8]) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let respond = |reply: Reply, is_last: bool| {
        let (message, transferred) = encode(&(reply, is_last));
        scope
            .post_message_with_transfer(&message, &transferred)
            .ok();
    };
    if let Ok(request) = postcard::from_bytes(request) {
        let last = ENGINE
            .with_borrow_mut(|engine| engine.answer(request, &mut |reply| respond(reply, false)));
        respond(last, true);
    }
}

/// On the page: a worker, which ends when this is dropped.
pub(super) struct Worker {
    worker: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `on_reply` is also told whether a reply is the last to its request.
    pub(super) fn spawn(
        on_reply: impl Fn(Reply, bool) + 'static,
        on_failure: impl Fn() + Clone + 'static,
    ) -> Option<Self> {
        let worker = host::spawn().ok()?;
        let on_error = on_failure.clone();
        let errors = EventListener::new(&worker, "error", move |_| on_error());
        let messages = EventListener::new(&worker, "message", move |event| match decode(event) {
            Some((reply, is_last)) => on_reply(reply, is_last),
            None => on_failure(),
        });
        Some(Self {
            worker,
            _listeners: [errors, messages],
        })
    }

    pub(super) fn send(&self, request: &Request) -> Result<(), JsValue> {
        let (message, transferred) = encode(request);
        self.worker
            .post_message_with_transfer(&message, &transferred)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
