//! A field for each starting value that a rule leaves out. Together they are the key `start`.

use yew::prelude::*;

use super::field::TextField;
use super::parts::pieces;
use super::problems;
use crate::ui::state::{Event, State};
use crate::views::{Slot, with_slot};

const KEY: &str = "start";

pub(super) fn fields(state: &State, send: &Callback<Event>) -> Html {
    let slots = state.own_frame().map_or(&[][..], |frame| &frame.form.slots);
    let items = items(state, slots);
    let labelled = slots
        .iter()
        .enumerate()
        .filter_map(|(at, slot)| Some((at, slot.label.as_ref()?)));
    let field = |(number, (at, label)): (usize, (usize, _))| {
        let text = items.get(at).cloned().unwrap_or_default();
        let is_refused =
            problems::is_refused(state, KEY) && (text.is_empty() || items.len() >= slots.len());
        let id = if number == 0 {
            format!("field-{KEY}")
        } else {
            format!("field-{KEY}-{at}")
        };
        let items = items.clone();
        let send = send.reform(move |event| match event {
            Event::Set(key, text) => Event::Set(key, with_slot(&items, at, &text)),
            other => other,
        });
        html! {
            <div class="field for-start" key={at}>
                <label for={id.clone()}>{ pieces([label], false) }</label>
                <TextField
                    name={KEY}
                    {id}
                    description={format!("the starting value {}", label.plain())}
                    {text}
                    width=4
                    {is_refused}
                    {send}
                />
            </div>
        }
    };
    html! { <>{ for labelled.enumerate().map(field) }</> }
}

/// What is being typed comes from the scene, since the slots lag behind it.
fn items(state: &State, slots: &[Slot]) -> Vec<String> {
    let text = state.scene.text(KEY);
    let is_read = state.jobs.answered.text(KEY) == text;
    if is_read && (slots.len() == 1 && !text.ends_with(';') || !text.contains(';')) {
        return slots.iter().map(|slot| slot.text.clone()).collect();
    }
    text.split(';')
        .map(|item| item.strip_prefix(' ').unwrap_or(item).to_owned())
        .collect()
}
