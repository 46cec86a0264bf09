//! Puts the handout in the place of the page while the browser prints.
//!
//! A browser takes its picture as soon as its event has been handled. Neither a worker nor yew,
//! which may put off a render, is sure to be done by then, so the handout is written here.

use gloo::utils::{document, window};

use super::host;
use super::state::State;
use crate::figure::Scrolled;
use crate::figure::export::{Export, Format};
use crate::link::key;

/// The page comes back when this is dropped.
pub(super) struct Handout {
    /// How far the page was scrolled.
    scroll: f64,
}

impl Handout {
    /// `None` if no scene has been accepted yet.
    pub(super) fn show(state: &State, is_question: bool) -> Option<Self> {
        let (scene, results) = state.on_show();
        // How the screen shows the scene is nothing to the paper.
        let scene = scene
            .without(&[key::MODE, key::THEME, key::LINE])
            .asked(is_question);
        let scrolled = Scrolled::new();
        let export = Export::new(&scene, Format::Svg, &host::address(), &scrolled).ok()?;
        let html = export.handout(results).ok()?;
        let scroll = window().scroll_y().unwrap_or_default();
        swap(Some(&html))?;
        Some(Self { scroll })
    }
}

impl Drop for Handout {
    fn drop(&mut self) {
        swap(None);
        window().scroll_to_with_x_and_y(0.0, self.scroll);
    }
}

/// Only for markup from this project's own printers, which escape all text.
fn swap(html: Option<&str>) -> Option<()> {
    let [page, handout] = ["page", "handout"].map(|id| document().get_element_by_id(id));
    let (page, handout) = page.zip(handout)?;
    handout.set_inner_html(html.unwrap_or_default());
    page.toggle_attribute_with_force("hidden", html.is_some())
        .ok()?;
    handout
        .toggle_attribute_with_force("hidden", html.is_none())
        .ok()?;
    Some(())
}
