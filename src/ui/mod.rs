//! The page. [`state`] is one reducer that never calls the browser; [`driver`] feeds it events and
//! carries out what it wants; [`components`] show it.

mod address;
mod app;
mod components;
mod download;
mod driver;
mod host;
#[cfg(feature = "bench")]
mod measure;
mod menu;
mod painter;
mod printing;
mod runner;
mod shortcuts;
mod state;
mod worker;
mod zip;

use crate::algebra::Budget;

/// Starts the page in a window, and readies the engine in a worker.
pub fn start() {
    let Some(document) = web_sys::window().and_then(|window| window.document()) else {
        return Budget::on_pause(host::allow_termination);
    };
    yew::set_custom_panic_hook(Box::new(|panic| {
        gloo::console::error!(panic.to_string());
        host::fail("Something went wrong in the page. Reload it; the address keeps your scene.");
    }));
    if let Some(root) = document.get_element_by_id("page") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
