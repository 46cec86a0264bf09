//! Keys. None of them but Undo acts while the user is typing.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::menu;
use super::state::{Event, Go, State};
use crate::engine::Action;
use crate::link::key;

/// How far a key pans, as a share of the width.
const PAN: f64 = 0.25;

/// The keys of a strip that has the focus.
pub(super) fn of_strip(key: &KeyboardEvent) -> Option<Action> {
    let name = key.key();
    let extends = key.shift_key();
    if key.ctrl_key() || key.meta_key() || key.alt_key() {
        return None;
    }
    Some(match name.as_str() {
        "ArrowLeft" | "ArrowRight" => Action::Step {
            forwards: name == "ArrowRight",
            extends,
        },
        "Home" | "End" => Action::StepToEnd {
            forwards: name == "End",
        },
        "n" | "N" => Action::StepOverZeros { forwards: true },
        "p" | "P" => Action::StepOverZeros { forwards: false },
        "a" | "A" => Action::Pan(-PAN),
        "d" | "D" => Action::Pan(PAN),
        "+" | "=" => Action::Zoom(1.0, None),
        "-" | "_" => Action::Zoom(-1.0, None),
        "0" => Action::ZoomTo(0.0),
        "Enter" => Action::ZoomToEntry,
        "Escape" => Action::Deselect,
        _ => return None,
    })
}

/// The keys that work anywhere. A presentation clicker sends Page Down and Page Up, or arrows.
pub(super) fn of_page(key: &KeyboardEvent, state: &State) -> Option<Event> {
    let is_in = |selector| {
        key.target()
            .and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?)
            .is_some()
    };
    if key.key() == "Escape" && menu::close(None) {
        return None;
    }
    let is_undo = (key.ctrl_key() || key.meta_key())
        && !key.shift_key()
        && key.key().eq_ignore_ascii_case("z");
    if is_undo && state.can_undo() {
        return Some(Event::Undo);
    }
    if key.default_prevented()
        || key.ctrl_key()
        || key.meta_key()
        || key.alt_key()
        || is_in("input:not([type=checkbox]), textarea, select, dialog")
    {
        return None;
    }
    let is_presenting = state.mode() == "present";
    let is_teaching = state.scene.step().is_some();
    let forwards = match key.key().as_str() {
        "Escape" if is_presenting => return Some(Event::Present(false)),
        "Escape" if is_teaching => return Some(Event::Lesson(Go::Leave)),
        "Home" if is_teaching => return Some(Event::Lesson(Go::First)),
        "End" if is_teaching => return Some(Event::Lesson(Go::Last)),
        "PageDown" | "ArrowRight" => true,
        " " if !is_in("button, a, summary, input") => true,
        "PageUp" | "ArrowLeft" => false,
        _ => return None,
    };
    if is_teaching {
        return Some(Event::Lesson(if forwards { Go::Next } else { Go::Back }));
    }
    let panels = &state
        .jobs
        .frame
        .as_ref()
        .filter(|_| is_presenting)?
        .strips
        .as_ref()?
        .panels;
    let current = panels
        .iter()
        .position(|panel| panel.0 == state.scene.text(key::PANEL))
        .unwrap_or(0);
    let (id, _) = panels.get(if forwards {
        current + 1
    } else {
        current.checked_sub(1)?
    })?;
    Some(Event::Set(key::PANEL, id.clone()))
}
