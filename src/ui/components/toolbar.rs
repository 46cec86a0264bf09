//! Finding one's way in a long vector: the overview, the zoom, the entry and the range.

use yew::prelude::*;

use super::field::TextField;
use super::overview::Overview;
use super::parts::{act, button, icon, icon_button, maybe, text, toggle, value_of};
use super::{indices, problems};
use crate::engine::{Action, Pictures};
use crate::link::key;
use crate::ui::state::{Event, State};

/// log₂ of the length from which the zoom is needed, so that it stands by the strips.
const LONG: f64 = 6.0;

fn is_long(strips: &Pictures) -> bool {
    strips.depth.1 > LONG
}

/// The zoom, if the vector is too long to be read without it.
pub(super) fn zoom_of_long(state: &State, send: &Callback<Event>) -> Html {
    match state.free_strips() {
        Some(strips) if is_long(strips) => zoom(state, strips, send),
        _ => Html::default(),
    }
}

fn zoom(state: &State, strips: &Pictures, send: &Callback<Event>) -> Html {
    let (depth, deepest) = strips.depth;
    let oninput = send.reform(|input: InputEvent| {
        Event::Act(Action::ZoomTo(js_sys::parse_float(&value_of(&input))))
    });
    html! {
        <div class="tools zoom">
            <Overview
                drawing={strips.overview.clone()}
                theme={state.theme()}
                device={state.device}
                send={send.clone()}
            />
            <div class="group">
                { icon_button("Zoom out", icon::MINUS, depth > 0.0, send, act(Action::Zoom(-1.0, None))) }
                <input
                    type="range"
                    aria-label="Zoom"
                    min="0"
                    max={format!("{:.1}", deepest + 0.05)}
                    step="0.1"
                    value={format!("{depth:.1}")}
                    {oninput}
                />
                { icon_button("Zoom in", icon::PLUS, depth < deepest - 1e-6, send, act(Action::Zoom(1.0, None))) }
                { button("Show all", send, act(Action::ZoomTo(0.0))) }
            </div>
        </div>
    }
}

/// It is folded until one of its tools is in use.
pub(super) fn toolbar(state: &State, send: &Callback<Event>) -> Html {
    let Some(strips) = state.free_strips() else {
        return Html::default();
    };
    let shows_table = state.scene.is_on(key::TABLE);
    let is_zoomed = strips.depth.0 > 0.0;
    let drag_selects = state.drag_selects;
    let dragging = if is_zoomed && !drag_selects {
        "pan"
    } else {
        "select"
    };
    let over_zeros = |label, path, forwards| {
        icon_button(
            label,
            path,
            true,
            send,
            act(Action::StepOverZeros { forwards }),
        )
    };
    let flip_table = move || Event::Set(key::TABLE, if shows_table { "" } else { "1" }.to_owned());
    let zooming = if state.device.can_hover {
        "Ctrl + wheel"
    } else {
        "pinch"
    };
    let onenter = maybe(send, |key: KeyboardEvent| {
        (key.key() == "Enter").then_some(Event::Act(Action::ZoomToEntry))
    });
    let field = |name, description, placeholder: &'static str, onkeydown: Option<Callback<_>>| {
        html! {
            <TextField
                {name}
                {description}
                text={state.scene.text(name)}
                width=8
                {placeholder}
                {onkeydown}
                is_refused={problems::is_refused(state, name)}
                send={send.clone()}
            />
        }
    };
    let is_wanted = is_long(strips)
        || !state.scene.is_default(key::ZOOM)
        || shows_table
        || !state.scene.is_default(key::MODULUS)
        || !state.scene.is_default(key::RANGE)
        || problems::is_refused(state, key::CELL);
    let errors = problems::errors(state)
        .iter()
        .filter(|error| key::PLACES.contains(&error.field.as_str()));
    html! {
        <details class="card toolbar" open={is_wanted}>
            <summary>
                <span class="caption">{ text(&strips.caption) }</span>
                <span class="more">{ "Zoom, select, colour" }</span>
            </summary>
            if !is_long(strips) {
                { zoom(state, strips, send) }
            }
            <div class="tools">
                <p class="hint">{ text(format!("Drag to {dragging}, {zooming} to zoom")) }</p>
                <div class="group">
                    <label for="field-cell">{ "Entry" }</label>
                    { field(key::CELL, "Entry", "j", Some(onenter)) }
                    { over_zeros("Previous entry that is not zero", icon::BACK, false) }
                    { over_zeros("Next entry that is not zero", icon::NEXT, true) }
                    { button("Zoom to it", send, act(Action::ZoomToEntry)) }
                </div>
                <div class="group">
                    <label for="field-range">{ "Range" }</label>
                    { field(key::RANGE, "Range", "from-to", None) }
                    if is_zoomed {
                        { toggle("Drag selects", drag_selects, send, move || Event::DragSelects(!drag_selects)) }
                    }
                    { toggle("Table", shows_table, send, flip_table) }
                </div>
                { indices::modulus(state, send) }
            </div>
            { for errors.map(|error| problems::alert(state, error, send)) }
        </details>
    }
}
