//! The list of a view's examples.

use yew::prelude::*;

use super::parts::{maybe, value_of};
use crate::ui::state::{Dialog, Event};
use crate::views::examples::{EXAMPLES, Example, TOPICS, Topic};

const GALLERY: &str = "gallery";

#[derive(PartialEq, Properties)]
pub(super) struct ExamplesProps {
    pub(super) view: &'static str,
    pub(super) chosen: Option<&'static str>,
    pub(super) send: Callback<Event>,
}

#[component]
pub(super) fn Examples(ExamplesProps { view, chosen, send }: &ExamplesProps) -> Html {
    let list = use_node_ref();
    let shown = chosen.unwrap_or_default();
    // Once the user has picked from a list, only its `value` moves it.
    let show = {
        let list = list.clone();
        move || {
            drop(
                list.get()
                    .map(|list| js_sys::Reflect::set(&list, &"value".into(), &shown.into())),
            )
        }
    };
    use_effect(show.clone());
    let onchange = maybe(send, move |change: yew::Event| {
        let title = value_of(&change);
        show();
        let example = EXAMPLES
            .iter()
            .find(|example| example.title == title)
            .map(|example| Event::Open(example.scene()));
        example.or_else(|| (title == GALLERY).then_some(Event::Show(Some(Dialog::Gallery))))
    });
    let option = |example: &Example| {
        html! { <option key={example.title} value={example.title}>{ example.title }</option> }
    };
    let is_own = |example: &&Example| example.is_of(view);
    let group = |topic: &Topic| {
        let own = topic.examples.iter().filter(is_own);
        html! { <optgroup key={topic.title} label={topic.title}>{ for own.map(option) }</optgroup> }
    };
    let topics = TOPICS
        .iter()
        .filter(|topic| topic.examples.iter().any(|it| is_own(&it)));
    html! {
        <select ref={list} aria-label="Examples" {onchange}>
            <option value="" hidden=true>{ "Examples" }</option>
            { for topics.map(group) }
            <option value={GALLERY}>{ "The whole gallery…" }</option>
        </select>
    }
}
