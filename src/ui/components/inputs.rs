//! The definition and its fields.

use yew::prelude::*;

use super::field::{TextField, WIDEST_LINE, focus};
use super::parts::{icon, icon_button, maybe, pieces};
use super::symbols::{Symbols, explaining};
use super::{problems, starts};
use crate::link::key;
use crate::markup::{Math, math};
use crate::ui::host;
use crate::ui::state::{Event, State};
use crate::views::Field;

pub(super) fn inputs(state: &State, send: &Callback<Event>) -> Html {
    let spec = state.scene.spec();
    if spec.fields.is_empty() {
        return Html::default();
    }
    let field = |field: &'static Field| match field.key {
        "start" => starts::fields(state, send),
        _ => self::field(state, field, send),
    };
    let definition = (!spec.definition.is_empty()).then(|| {
        let formula = Symbols::new(spec.glossary, &[]).pieces(&[Math::new(spec.definition)], false);
        explaining("definition", true, send, formula)
    });
    let classes = classes!(
        "inputs",
        state.scene.is_on(key::SYMBOLS).then_some("general")
    );
    html! {
        <section class={classes} aria-label="Inputs">
            <div class="fields" key={spec.id}>
                { for definition }
                { for spec.fields.iter().map(field) }
                { depth(state, send) }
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
        .or(first_index.map(|index| index.to_string().into()))
        .or(state.scene.is_overruled(name).then(|| "not used".into()));
    let is_unused = state.scene.is_overruled(name);
    html! {
        <div
            class={classes!("field", format!("for-{}", field.ink.name()), (field.width > WIDEST_LINE).then_some("long"), (field.width >= 10).then_some("roomy"), (field.width >= 20).then_some("broad"), is_unused.then_some("unused"))}
        >
            <label for={format!("field-{name}")}>{ pieces([&Math::new(field.label)], false) }</label>
            <TextField
                {name}
                description={field.description}
                text={if is_unused { String::new() } else { state.scene.text(name) }}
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
    if state.scene.step().is_some() {
        // A walk-through chooses its own n, at which every entry can be read.
        let n = state
            .own_frame()
            .and_then(|frame| frame.form.n)
            .map(|n| math!("n=#", n));
        return html! { <div class="definition taught">{ pieces(&n, false) }</div> };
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
