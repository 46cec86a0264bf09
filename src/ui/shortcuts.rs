//! Keys. While the user is typing, only Undo and a clicker's keys act.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::menu;
use super::state::{Event, Go, Mode, State};
use crate::engine::Action;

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
        || is_in("dialog")
    {
        return None;
    }
    let is_presenting = state.mode() == Mode::Present;
    let is_teaching = state.scene.step().is_some();
    if is_in("input:not([type=checkbox]), textarea, select") {
        let field: HtmlElement = key.target()?.dyn_into().ok()?;
        let is_done = match key.key().as_str() {
            "PageDown" | "PageUp" => is_presenting || is_teaching,
            "Enter" | "Escape" => is_presenting && !key.shift_key(),
            // Some clickers send arrows. At the end of the text this one has nothing else to do.
            "ArrowRight" => is_presenting && !key.repeat() && is_caret_at_end(&field),
            _ => false,
        };
        if !is_done {
            return None;
        }
        // The field gives up the focus, so that all keys step again.
        field.blur().ok();
        key.prevent_default();
        if matches!(key.key().as_str(), "Enter" | "Escape") {
            return None;
        }
    }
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
    is_presenting.then_some(Event::Turn { forwards })
}

fn is_caret_at_end(field: &HtmlElement) -> bool {
    let property = |name: &str| js_sys::Reflect::get(field, &name.into()).ok();
    let length = property("value")
        .and_then(|text| text.as_string())
        .map(|text| text.encode_utf16().count() as f64);
    length.is_some() && property("selectionStart").and_then(|start| start.as_f64()) == length
}
