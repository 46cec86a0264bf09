//! What the page asks of the browser where any of it may be missing or refuse.

use gloo::utils::{document, window};
use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// From `www/boot.js`: starts this module in a new worker.
    #[wasm_bindgen(js_namespace = hadamardHost, catch)]
    pub(super) fn spawn() -> Result<web_sys::Worker, JsValue>;

    /// From `www/worker.js`: runs a little JavaScript. WebKit ends a terminated worker
    /// only there, never inside WebAssembly.
    #[wasm_bindgen(js_name = allowTermination)]
    pub(super) fn allow_termination();

    /// From `www/boot.js`: replaces the page with a message.
    #[wasm_bindgen(js_namespace = hadamardHost)]
    pub(super) fn fail(message: &str);

    // Pages that are not served securely have no clipboard at all, hence `catch`.
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], js_name = writeText, catch)]
    fn write_text(text: &str) -> Result<Promise, JsValue>;

    #[wasm_bindgen(js_namespace = ["document", "fonts"], js_name = load, catch)]
    fn load_font(font: &str) -> Result<Promise, JsValue>;

    #[wasm_bindgen(js_namespace = ["document", "documentElement"], js_name = requestFullscreen, catch)]
    fn request_fullscreen() -> Result<Promise, JsValue>;

    // Deprecated, but the only way to insert text that the user can undo.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand, catch)]
    fn exec_command(command: &str, show_interface: bool, text: &str) -> Result<bool, JsValue>;

    type Settling;

    #[wasm_bindgen(method)]
    fn then(this: &Settling, fulfilled: &Function, rejected: &Function);
}

/// Calls `done` with whether the promise was made and kept.
fn settle(promise: Result<Promise, JsValue>, done: impl Fn(bool) + Clone + 'static) {
    let Some(promise) = promise.ok().filter(|promise| promise.is_object()) else {
        return done(false);
    };
    let [kept, broken] = [(true, done.clone()), (false, done)]
        .map(|(outcome, done)| Closure::once_into_js(move || done(outcome)));
    promise
        .unchecked_ref::<Settling>()
        .then(kept.unchecked_ref(), broken.unchecked_ref());
}

pub(super) fn copy(text: &str, done: impl Fn(bool) + Clone + 'static) {
    settle(write_text(text), done);
}

pub(super) fn when_font_loads(done: impl Fn(bool) + Clone + 'static) {
    settle(load_font("16px 'STIX Two Math'"), done);
}

pub(super) fn set_fullscreen(wanted: bool) {
    match (wanted, document().fullscreen_element()) {
        (true, None) => settle(request_fullscreen(), |_| {}),
        (false, Some(_)) => document().exit_fullscreen(),
        _ => {}
    }
}

/// Types into the field that has the focus. Says whether that worked.
pub(super) fn insert_text(text: &str) -> bool {
    exec_command("insertText", false, text).unwrap_or(false)
}

pub(super) fn media(query: &str) -> Option<web_sys::MediaQueryList> {
    window().match_media(query).ok().flatten()
}

pub(super) fn matches(query: &str) -> bool {
    media(query).is_some_and(|list| list.matches())
}

pub(super) fn address() -> String {
    window().location().href().unwrap_or_default()
}

pub(super) fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}
