//! The definition, its fields, and the line below them.

use yew::prelude::*;

use super::cards::scene_link;
use super::field::{TextField, WIDEST_LINE, focus};
use super::parts::{icon, icon_button, maybe, pieces, prose, sending, text, toggle, value_of};
use super::sequence::oeis_link;
use super::{problems, starts};
use crate::link::key;
use crate::markup::{Math, Prose};
use crate::ui::host;
use crate::ui::state::{Dialog, Event, State};
use crate::views::Field;
use crate::views::examples::{EXAMPLES, Example};

const GALLERY: &str = "gallery";

pub(super) fn inputs(state: &State, send: &Callback<Event>) -> Html {
    let scene = &state.scene;
    let spec = state.scene.spec();
    let example = Example::matching(scene)
        .filter(|example| example.scene().text(key::N) == scene.text(key::N));
    let wants_symbols = scene.is_on(key::SYMBOLS);
    let errors = || {
        state
            .link_error
            .iter()
            .chain(problems::errors(state))
            .filter(|error| !key::PLACES.contains(&error.field.as_str()))
    };
    let form = state.own_frame().map(|frame| &frame.form);
    let field = |field: &'static Field| {
        if field.key == "start" {
            starts::fields(state, send)
        } else {
            self::field(state, field, send)
        }
    };
    let offer = form.and_then(|form| form.offer.clone()).map(|offer| html! {
        <p class="problem mild">{ text(offer.remark) }{ scene_link(offer.action, offer.scene, send) }</p>
    });
    let notes = form.into_iter().flat_map(|form| &form.notes);
    let search = form
        .and_then(|form| form.search.as_deref())
        .filter(|_| errors().next().is_some())
        .map(oeis_link);
    let as_rule = form
        .and_then(|form| form.as_rule.clone())
        .map(|scene| scene_link("Edit as a rule".to_owned(), scene, send));
    let switches = spec.switches.iter().map(|&(key, label)| {
        let checked = scene.is_on(key);
        let onchange = sending(send, move || {
            Event::Set(key, u8::from(!checked).to_string())
        });
        html! {
            <label {key}>
                <input type="checkbox" name={key} {checked} {onchange} />
                { prose(&Prose::new(label)) }
            </label>
        }
    });
    html! {
        <section class="inputs" aria-label="Inputs">
            if !spec.fields.is_empty() {
                <div class={classes!("fields", wants_symbols.then_some("general"))} key={spec.id}>
                    if !spec.definition.is_empty() {
                        <div class="definition">{ pieces([&Math::new(spec.definition)], false) }</div>
                    }
                    { for spec.fields.iter().map(field) }
                    { depth(state, send) }
                </div>
            }
            <div class="below">
                if !spec.fields.is_empty() {
                    <Examples view={spec.id} chosen={example.map(|example| example.title)} send={send.clone()} />
                    <div class="segments values" role="group" aria-label="Values">
                        { toggle("Numbers", !wants_symbols, send, || Event::Set(key::SYMBOLS, String::new())) }
                        { toggle("Symbols", wants_symbols, send, || Event::Set(key::SYMBOLS, "1".to_owned())) }
                    </div>
                }
                <div class="messages">
                    { problems::failures(state, send) }
                    { for errors().map(|error| problems::alert(state, error, send)) }
                    { for offer }
                    { for notes.map(|note| html! { <p class="notice" role="status">{ text(note) }</p> }) }
                    { for search }
                    if let Some(example) = example.filter(|_| errors().next().is_none()) {
                        <p class="notice">{ prose(&Prose::new(example.notice)) }</p>
                    }
                </div>
                <div class="switches">{ for switches }{ for as_rule }</div>
            </div>
        </section>
    }
}

fn field(state: &State, field: &'static Field, send: &Callback<Event>) -> Html {
    let echo = state
        .own_frame()
        .and_then(|frame| frame.form.echoes.iter().find(|echo| echo.0 == field.key))
        .map(|echo| pieces(&echo.1, false));
    let name = field.key;
    let palette = field.palette.iter().map(|&[label, meaning, typed]| {
        let onclick = Callback::from(move |_| {
            if focus(name) {
                host::insert_text(typed);
            }
        });
        html! {
            <button type="button" title={meaning} aria-label={meaning} {onclick}>
                { pieces([&Math::new(label)], false) }
            </button>
        }
    });
    let first_index = state
        .own_frame()
        .and_then(|frame| frame.form.first_index)
        .filter(|_| name == "first");
    let placeholder = field
        .hint
        .map(AttrValue::from)
        .or(first_index.map(|index| index.to_string().into()));
    let is_unused = state.scene.is_overruled(name);
    html! {
        <div
            class={classes!("field", format!("for-{}", field.ink.name()), (field.width > WIDEST_LINE).then_some("long"), (field.width >= 10).then_some("roomy"), (field.width >= 20).then_some("broad"), is_unused.then_some("unused"))}
        >
            <label for={format!("field-{name}")}>{ pieces([&Math::new(field.label)], false) }</label>
            <TextField
                {name}
                description={field.description}
                text={state.scene.text(name)}
                width={field.width}
                {placeholder}
                is_refused={problems::is_refused(state, name)}
                send={send.clone()}
            />
            <div class="echo">{ problems::marked(state, name).or(echo).unwrap_or_default() }</div>
            if !field.palette.is_empty() {
                <div class="palette" role="group" aria-label="Insert an operation">{ for palette }</div>
            }
        </div>
    }
}

/// The field for n, between its buttons.
fn depth(state: &State, send: &Callback<Event>) -> Html {
    if state.scene.schema().depth.is_none() {
        return Html::default();
    }
    let can_step = |up| state.scene.stepped_n(up).is_some();
    let onkeydown = maybe(send, |key: KeyboardEvent| {
        let up = match key.key().as_str() {
            "ArrowUp" => true,
            "ArrowDown" => false,
            _ => return None,
        };
        key.prevent_default();
        Some(Event::StepN { up })
    });
    html! {
        <div class="field depth">
            <label for="field-n">{ pieces([&Math::new("n")], false) }</label>
            <div class="stepper">
                { icon_button("Smaller n", icon::MINUS, can_step(false), send, || Event::StepN { up: false }) }
                <TextField
                    name={key::N}
                    description="n"
                    text={state.scene.text(key::N)}
                    width=4
                    {onkeydown}
                    is_refused={problems::is_refused(state, key::N)}
                    send={send.clone()}
                />
                { icon_button("Larger n", icon::PLUS, can_step(true), send, || Event::StepN { up: true }) }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ExamplesProps {
    view: &'static str,
    chosen: Option<&'static str>,
    send: Callback<Event>,
}

#[component]
fn Examples(ExamplesProps { view, chosen, send }: &ExamplesProps) -> Html {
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
    let own = EXAMPLES.iter().filter(|example| example.is_of(view));
    html! {
        <select ref={list} aria-label="Examples" {onchange}>
            <option value="" hidden=true>{ "Examples" }</option>
            { for own.map(|example| html! { <option key={example.title} value={example.title}>{ example.title }</option> }) }
            <option value={GALLERY}>{ "The whole gallery…" }</option>
        </select>
    }
}
