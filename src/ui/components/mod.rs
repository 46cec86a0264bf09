//! The page's parts, as functions of the state. Those with hooks, or that are slow to make, are
//! components.

mod canvas;
mod claim;
mod dialogs;
mod examples;
mod experiments;
mod field;
mod gallery;
mod gestures;
mod guide;
mod header;
mod indices;
mod inputs;
mod lesson;
mod media;
mod overview;
mod parts;
mod problems;
mod section;
mod share;
mod size;
mod sliders;
mod starts;
mod strips;
mod symbols;
mod toolbar;

use yew::prelude::*;

use super::state::{Dialog, Event, Mode, State};
use crate::document::{Document, Section};
use crate::link::key;
use parts::{sending, text};

/// The app itself keeps `aria-busy` on `main` up to date.
pub(super) fn page(state: &State, main: &NodeRef, send: &Callback<Event>) -> Html {
    let scene = &state.scene;
    let document = state.document();
    let classes = classes!(
        format!("view-{}", scene.spec().id),
        scene.step().map(|_| "teaching"),
        (state.jobs.is_picture_overdue && state.has_old_picture()).then_some("old-picture"),
        state.is_sliding().then_some("sliding"),
        (state.jobs.is_result_overdue && state.has_old_result()).then_some("old-result"),
        (state.is_refused() || state.link_error.is_some()).then_some("refused")
    );
    let medium = match state.mode() {
        Mode::Desk | Mode::Embed => media::page::page(state, &document, send),
        Mode::Present => media::projector::projector(state, &document, send),
    };
    html! {
        <>
            { header::header(state, &document, send) }
            <main ref={main} aria-busy="true" class={classes}>
                { medium }
                <p id="strip-keys" hidden=true>{ strips::KEYS }</p>
                <p class="unseen" aria-live="polite">{ text(selection(state, &document)) }</p>
            </main>
            if state.mode() == Mode::Desk {
                <footer>
                    { "After S. Kazenas, " }
                    <cite>{ "The Hadamard product and recursively defined sequences" }</cite>
                    { " (2020). " }
                    <button type="button" class="quiet" onclick={sending(send, || Event::Show(Some(Dialog::Help)))}>
                        { "Keys and typing" }
                    </button>
                </footer>
            }
            <div class="toast" role="status">{ for state.toast.as_ref().map(text) }</div>
            { dialogs::dialog(state, send) }
        </>
    }
}

/// The selected entry and range in words. An entry that is only pointed at is not announced.
fn selection(state: &State, document: &Document) -> String {
    let details = state.jobs.details.as_ref();
    let is_selected = details.is_some_and(|details| details.focus == state.scene.text(key::CELL));
    let is_spoken = |id: &str| id == Section::RANGE || id == Section::ENTRY && is_selected;
    let sections = document.sections().iter();
    sections
        .filter(|section| is_spoken(&section.id))
        .map(|section| section::spoken(section))
        .collect()
}
