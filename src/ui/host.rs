//! What the page asks of the browser where any of it may be missing or refuse.

use gloo::utils::{document, window};
use js_sys::{Function, Promise, Uint8Array};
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

    /// From `www/boot.js`: resolves when the maths font is there.
    #[wasm_bindgen(js_namespace = hadamardHost, catch)]
    fn font() -> Result<Promise, JsValue>;

    /// From `www/boot.js`: the bytes of the offline file.
    #[wasm_bindgen(js_namespace = hadamardHost, js_name = offlineFile, catch)]
    fn offline_file() -> Result<Promise, JsValue>;

    // Pages that are not served securely have no clipboard at all, hence `catch`.
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], js_name = writeText, catch)]
    fn write_text(text: &str) -> Result<Promise, JsValue>;

    #[wasm_bindgen(js_namespace = ["document", "documentElement"], js_name = requestFullscreen, catch)]
    fn request_fullscreen() -> Result<Promise, JsValue>;

    // Deprecated, but the only way to insert text that the user can undo.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand, catch)]
    fn exec_command(command: &str, show_interface: bool, text: &str) -> Result<bool, JsValue>;

    type Settling;

    #[wasm_bindgen(method)]
    fn then(this: &Settling, fulfilled: &Function, rejected: &Function);
}

/// Calls `done` with the promise's value, or with `None` if it was not made or not kept.
fn settle(promise: Result<Promise, JsValue>, done: impl Fn(Option<JsValue>) + Clone + 'static) {
    let Some(promise) = promise.ok().filter(|promise| promise.is_object()) else {
        return done(None);
    };
    let on_failure = done.clone();
    let kept = Closure::once_into_js(move |value: JsValue| done(Some(value)));
    let broken = Closure::once_into_js(move || on_failure(None));
    promise
        .unchecked_ref::<Settling>()
        .then(kept.unchecked_ref(), broken.unchecked_ref());
}

pub(super) fn copy(text: &str, done: impl Fn(bool) + Clone + 'static) {
    settle(write_text(text), move |outcome| done(outcome.is_some()));
}

pub(super) fn when_font_loads(done: impl Fn() + Clone + 'static) {
    settle(font(), move |_| done());
}

/// Calls `done` with `None` if neither the host nor the service worker has the file.
pub(super) fn fetch_offline_file(done: impl Fn(Option<Vec<u8>>) + Clone + 'static) {
    settle(offline_file(), move |bytes| {
        done(bytes.map(|bytes| bytes.unchecked_into::<Uint8Array>().to_vec()));
    });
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

/// Setting an attribute makes the browser work out styles again, even if its value stays.
pub(super) fn keep_attribute(element: &web_sys::Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        element.set_attribute(name, value).ok();
    }
}

/// Scrolls down no further than it takes. A field that is being typed in keeps its place.
pub(super) fn bring_foot_into_sight(element: &web_sys::Element) -> Option<()> {
    let is_typing = document().active_element()?.tag_name() == "INPUT";
    let height = window().inner_height().ok()?.as_f64()?;
    let hidden = element.get_bounding_client_rect().bottom() - height;
    if hidden > 0.0 && !is_typing {
        window().scroll_by_with_x_and_y(0.0, hidden);
    }
    Some(())
}
