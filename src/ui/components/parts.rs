//! Small pieces that every component uses.
//!
//! A browser that translates the page swaps its text nodes, and yew would then update nodes that
//! are gone. So text that can change goes in as one opaque element, which yew only ever replaces
//! whole.

use yew::prelude::*;

use crate::document::Table;
use crate::engine::Action;
use crate::figure::html;
use crate::markup::{Math, Prose, escape};
use crate::ui::state::Event;

/// Only for markup from this project's own printers, which escape all text.
pub(super) fn raw(html: String) -> Html {
    Html::from_html_unchecked(html.into())
}

pub(super) fn markup(class: &str, inner: &str) -> Html {
    raw(format!(r#"<span class="{class}">{inner}</span>"#))
}

pub(super) fn table(table: &Table, name: &str) -> Html {
    raw(html::table(table, name))
}

pub(super) fn text(words: impl AsRef<str>) -> Html {
    markup("", &escape(words.as_ref()))
}

pub(super) fn prose(prose: &Prose) -> Html {
    markup("", &prose.html())
}

/// For short formulas, whose pieces all fit a line.
pub(super) fn pieces<'a>(pieces: impl IntoIterator<Item = &'a Math>, display: bool) -> Html {
    let pieces: Vec<Math> = pieces.into_iter().cloned().collect();
    raw(html::formula(&pieces, f64::INFINITY, &|piece| {
        piece.mathml(display)
    }))
}

/// A handler that sends the same event each time.
pub(super) fn sending<E: 'static>(
    send: &Callback<Event>,
    event: impl Fn() -> Event + 'static,
) -> Callback<E> {
    send.reform(move |_| event())
}

pub(super) fn act(action: Action) -> impl Fn() -> Event {
    move || Event::Act(action.clone())
}

pub(super) fn button(
    label: &'static str,
    send: &Callback<Event>,
    event: impl Fn() -> Event + 'static,
) -> Html {
    html! { <button type="button" onclick={sending(send, event)}>{ text(label) }</button> }
}

pub(super) fn toggle(
    label: &'static str,
    is_on: bool,
    send: &Callback<Event>,
    event: impl Fn() -> Event + 'static,
) -> Html {
    html! {
        <button type="button" aria-pressed={is_on.to_string()} onclick={sending(send, event)}>{ text(label) }</button>
    }
}

/// Paths on a grid of 16 by 16.
pub(super) mod icon {
    pub(crate) const MINUS: &str = "M3 8h10";
    pub(crate) const PLUS: &str = "M3 8h10M8 3v10";
    pub(crate) const BACK: &str = "M10 3 5 8l5 5";
    pub(crate) const NEXT: &str = "m6 3 5 5-5 5";
    pub(crate) const FIRST: &str = "M12 3 7 8l5 5M4 3v10";
    pub(crate) const LAST: &str = "m4 3 5 5-5 5M12 3v10";
    pub(crate) const UP: &str = "m3 10 5-5 5 5";
    pub(crate) const DOWN: &str = "m3 6 5 5 5-5";
    pub(crate) const CLOSE: &str = "m4 4 8 8m0-8-8 8";
    pub(crate) const PLAY: &str = "M5 3v10l8-5z";
    pub(crate) const PAUSE: &str = "M5 3v10M11 3v10";
    pub(crate) const EYE: &str = "M1 8q7-9 14 0-7 9-14 0m7-1v2";
    pub(crate) const CROSSED_EYE: &str = "M1 8q7-9 14 0-7 9-14 0m2 6L13 2";

    pub(crate) fn drawn(path: &'static str) -> yew::Html {
        yew::html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}

/// An unusable button keeps its place and the focus, and says that it is unusable.
pub(super) fn icon_button(
    label: impl Into<AttrValue>,
    path: &'static str,
    is_usable: bool,
    send: &Callback<Event>,
    event: impl Fn() -> Event + 'static,
) -> Html {
    let onclick = is_usable.then(|| sending(send, event));
    let label = label.into();
    html! {
        <button
            type="button"
            class="icon"
            aria-label={&label}
            title={label}
            aria-disabled={(!is_usable).then_some("true")}
            {onclick}
        >
            { icon::drawn(path) }
        </button>
    }
}

/// The text of the field, slider or list that an event came from.
pub(super) fn value_of(event: &web_sys::Event) -> String {
    event
        .target()
        .map(|target| text_of(&target))
        .unwrap_or_default()
}

pub(super) fn text_of(field: &web_sys::EventTarget) -> String {
    let value = js_sys::Reflect::get(field, &"value".into()).ok();
    value
        .and_then(|value| value.as_string())
        .unwrap_or_default()
}

/// A link that opens a scene in place, unless the user asks for a new tab.
pub(super) fn opening(
    send: &Callback<Event>,
    event: impl Fn() -> Event + 'static,
) -> Callback<MouseEvent> {
    maybe(send, move |click: MouseEvent| {
        (!(click.ctrl_key() || click.meta_key() || click.shift_key())).then(|| {
            click.prevent_default();
            event()
        })
    })
}

/// A handler that sends an event only in some cases.
pub(super) fn maybe<E: 'static>(
    send: &Callback<Event>,
    event: impl Fn(E) -> Option<Event> + 'static,
) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |input| event(input).into_iter().for_each(|event| send.emit(event)))
}
