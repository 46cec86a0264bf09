//! The few controls that are left on a projector.

use yew::prelude::*;

use super::parts::{act, button, icon, icon_button, text};
use crate::engine::Action;
use crate::link::key;
use crate::ui::state::{Dialog, Event, Go, State};

pub(super) fn controls(state: &State, send: &Callback<Event>) -> Html {
    if state.mode() != "present" {
        return Html::default();
    }
    let strips = state.free_strips();
    let shown = state
        .jobs
        .pictures
        .first()
        .map(|picture| picture.id.as_str());
    let tab = |(id, title): &(String, String)| {
        let is_shown = shown == Some(id);
        let id = id.clone();
        html! {
            <button
                type="button"
                aria-pressed={is_shown.to_string()}
                onclick={send.reform(move |_| Event::Set(key::PANEL, id.clone()))}
            >
                { text(title) }
            </button>
        }
    };
    html! {
        <div class="projector">
            if let Some(strips) = strips {
                <div class="segments" role="group" aria-label="Panel">{ for strips.panels.iter().map(tab) }</div>
                { icon_button("Zoom out", icon::MINUS, strips.depth.0 > 0.0, send, act(Action::Zoom(-1.0, None))) }
                { icon_button("Zoom in", icon::PLUS, true, send, act(Action::Zoom(1.0, None))) }
                if state.scene.schema().depth.is_some() { { button("Walk through", send, || Event::Lesson(Go::First)) } }
            }
            { button("QR code", send, || Event::Show(Some(Dialog::QrCode))) }
            { button("Stop presenting", send, || Event::Present(false)) }
        </div>
    }
}
