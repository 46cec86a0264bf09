//! The fields, and the rule as it was read from them.

use std::rc::Rc;

use yew::prelude::*;

use super::field::{TextField, WIDEST_LINE, focus};
use super::parts::pieces;
use super::section::caveats;
use super::symbols::{Symbols, explaining};
use super::{indices, problems, starts};
use crate::document::{Document, Importance, Printed, Section};
use crate::link::key;
use crate::markup::Math;
use crate::ui::host;
use crate::ui::state::{Event, Mode, State};
use crate::views::{CLAIM, Field};

/// In pixels.
const RULE_SIZE: f64 = 20.0;

/// A theorem's fields, each with its echo, read as its rule once the definition stands before
/// them. Where the echoes have no room, and for any other view, the rule is written out.
fn reads_as_rule(state: &State) -> bool {
    !state.scene.spec().definition.is_empty()
        && !state.device.is_phone()
        && state.mode() != Mode::Present
}

pub(super) fn with_rule(state: &State, document: &Document, send: &Callback<Event>) -> Html {
    if state.scene.spec().fields.is_empty() {
        return Html::default();
    }
    let is_inline = reads_as_rule(state);
    let notes = document
        .of(Importance::Rule)
        .map(|rule| caveats(&rule.caveats));
    html! {
        <section class="inputs" aria-label="Inputs" data-section={is_inline.then_some("rule")}>
            { fields(state, send) }
            if is_inline {
                { for notes }
            } else {
                { rule(state, document, state.device.width - 48.0, send) }
            }
        </section>
    }
}

/// `width` is that of a line, in pixels.
pub(super) fn rule(state: &State, document: &Document, width: f64, send: &Callback<Event>) -> Html {
    let spec = state.scene.spec();
    let glossary = if spec.definition.is_empty() {
        &[]
    } else {
        spec.glossary
    };
    let symbols = Symbols::new(glossary, &[]);
    let block = |printed: Printed| match printed {
        Printed::Formula(pieces) => symbols.compact(&pieces, width / RULE_SIZE),
        _ => Html::default(),
    };
    let section = |rule: &Rc<Section>| {
        let formula = rule.printed(&state.scene).map(block).collect();
        html! { <>{ explaining("formula", true, send, formula) }{ caveats(&rule.caveats) }</> }
    };
    // A text that was refused is shown with its fault marked, in the place of its reading.
    let long_field = spec.fields.iter().find(|field| field.width > WIDEST_LINE);
    let marked = long_field.and_then(|field| problems::marked(state, field.key));
    html! {
        <div class="rule" data-section="rule" role="status">
            { marked.unwrap_or_else(|| document.of(Importance::Rule).map(section).collect()) }
        </div>
    }
}

pub(super) fn fields(state: &State, send: &Callback<Event>) -> Html {
    let spec = state.scene.spec();
    let is_asked = state.scene.is_question() || state.is_in_use(CLAIM);
    let field = |field: &'static Field| match field.key {
        "start" => starts::fields(state, send),
        key::OF | key::K | key::ROWS => Html::default(),
        // A page has a card for it. A projector has room only while a class works on its own.
        CLAIM if state.mode() != Mode::Present || !is_asked || state.shows_table() => {
            Html::default()
        }
        name if key::EXPERIMENTS.contains(&name) => {
            if state.mode() == Mode::Present && state.is_in_use(name) {
                self::field(state, field, send)
            } else {
                Html::default()
            }
        }
        _ => self::field(state, field, send),
    };
    let definition = reads_as_rule(state).then(|| {
        let formula =
            Symbols::new(spec.glossary, &[]).compact(&[Math::new(spec.definition)], f64::INFINITY);
        explaining("definition", true, send, formula)
    });
    html! {
        <div class={classes!("fields", state.scene.is_on(key::SYMBOLS).then_some("general"))} key={spec.id}>
            { for definition }
            { for spec.fields.iter().map(field) }
            { indices::fields(state, send) }
        </div>
    }
}

/// How a short field was read, or the fault in it. Where room is short, that is said only of the
/// field that is being edited.
fn echo(state: &State, field: &Field) -> Option<Html> {
    if field.width > WIDEST_LINE {
        return None;
    }
    let mut echoes = state
        .own_frame()
        .into_iter()
        .flat_map(|frame| &frame.form.echoes);
    let reading = echoes
        .find(|echo| echo.0 == field.key)
        .map(|echo| pieces(&echo.1, false));
    let marked = problems::marked(state, field.key);
    if reads_as_rule(state) {
        Some(marked.or(reading).unwrap_or_default())
    } else if state.is_edited(field.key) && state.mode() != Mode::Present {
        marked.or(reading)
    } else {
        marked
    }
}

fn field(state: &State, field: &'static Field, send: &Callback<Event>) -> Html {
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
            if let Some(echo) = echo(state, field) {
                <div class="echo">{ echo }</div>
            }
            if !field.palette.is_empty() && state.mode() != Mode::Present {
                <div class="palette" role="group" aria-label="Insert an operation">{ for palette }</div>
            }
        </div>
    }
}
