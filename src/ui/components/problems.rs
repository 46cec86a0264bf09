//! What went wrong, and the way on.

use yew::prelude::*;

use super::field::{focus, on_one_line};
use super::parts::{button, markup, pieces, sending, text};
use super::share::link;
use crate::link::{FieldError, key};
use crate::markup::{Math, escape};
use crate::syntax::{Source, Span};
use crate::ui::state::{Event, State};

/// How many characters of a refused text are shown on either side of the marked place.
const CONTEXT: usize = 14;

/// The errors of the scene's own view.
pub(super) fn errors(state: &State) -> &[FieldError] {
    state.own_frame().map_or(&[], |frame| &frame.errors)
}

pub(super) fn is_refused(state: &State, key: &str) -> bool {
    errors(state).iter().any(|error| error.field == key)
}

/// The text around the place that an error is about, with that place marked.
pub(super) fn marked(state: &State, key: &str) -> Option<Html> {
    let Span { start, end } = errors(state)
        .iter()
        .find(|error| error.field == key)?
        .diagnostic
        .span?;
    let source = Source::new(&state.jobs.answered.text(key));
    let part = |start, end| escape(&Source::excerpt(&source.text(Span { start, end })));
    let opening = if start > CONTEXT { "…" } else { "" };
    let closing = if end + CONTEXT < source.whole().end {
        "…"
    } else {
        ""
    };
    let place = if start >= end {
        "&nbsp;".to_owned()
    } else {
        part(start, end)
    };
    let marked = format!(
        "{opening}{}<mark>{place}</mark>{}{closing}",
        part(start.saturating_sub(CONTEXT), start),
        part(end, end + CONTEXT)
    );
    Some(markup(
        "marked",
        &format!(r#"<code translate="no">{marked}</code>"#),
    ))
}

pub(super) fn alert(state: &State, error: &FieldError, send: &Callback<Event>) -> Html {
    let field = state.scene.spec().field(&error.field);
    let key = field.map(|field| field.key).or_else(|| {
        [key::N, key::CELL, key::RANGE]
            .into_iter()
            .find(|key| *key == error.field)
    });
    let name = match (field, key) {
        (Some(field), _) if !field.label.starts_with(r"\text") => {
            pieces([&Math::new(field.label)], false)
        }
        (_, Some(key)) => text(key),
        _ => text("link"),
    };
    let fix = |fix: &String| {
        let label = Source::excerpt(&on_one_line(&error.diagnostic.changed_part(fix)));
        let fix = fix.clone();
        let take = move || {
            key.map(focus);
            Event::Suggest(key.unwrap_or_default(), fix.clone())
        };
        html! { <button type="button" class="fix" translate="no" onclick={sending(send, take)}>{ text(label) }</button> }
    };
    html! {
        <div role="alert" class="problem" id={format!("problem-{}", error.field)}>
            <b>{ name }</b>
            { text(&error.diagnostic.cause) }
            { text(if error.diagnostic.fixes.is_empty() { "" } else { "Did you mean:" }) }
            { for error.diagnostic.fixes.iter().map(fix) }
        </div>
    }
}

/// Failures of the browser rather than of the input.
pub(super) fn failures(state: &State, send: &Callback<Event>) -> Html {
    html! {
        <>
            if state.jobs.has_failed {
                <div role="alert" class="problem">
                    { text("The background worker failed to load or has stopped, so the picture \
                            is not up to date. Nothing you typed is lost.") }
                    { button("Try again", send, || Event::Recover { in_workers: true }) }
                    { button("Compute on the page", send, || Event::Recover { in_workers: false }) }
                </div>
            }
            if state.address_failed {
                <label class="problem mild">
                    { text("The browser would not update the address. This is the scene’s link:") }
                    <input type="text" readonly=true value={link(state)} />
                </label>
            }
        </>
    }
}
