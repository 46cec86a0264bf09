//! The line above the inputs: what the page is for, or what is wrong, with the examples and the
//! options.

use yew::prelude::*;

use super::examples::Examples;
use super::parts::{opening, prose, sending, text, toggle};
use super::section::{oeis_link, scene_link};
use super::{lesson, problems, symbols};
use crate::link::{FieldError, Scene, key};
use crate::markup::Prose;
use crate::ui::state::{Event, Mode, State};
use crate::views::examples::Example;
use crate::views::{CLAIM, Offer};

pub(super) fn guide(state: &State, send: &Callback<Event>) -> Html {
    // In a frame, the page around it says what the scene is for.
    if state.mode() == Mode::Embed {
        return html! { <section class="guide" aria-label="Guide"><div class="messages">{ problems(state, send) }</div></section> };
    }
    let scene = &state.scene;
    let spec = scene.spec();
    let example = Example::matching(scene);
    let has_choices = spec
        .switches
        .iter()
        .map(|switch| switch.0)
        .chain([key::SYMBOLS])
        .any(|key| !scene.is_default(key));
    let shows_options = state.shows_options.unwrap_or(has_choices);
    html! {
        <section class="guide" aria-label="Guide">
            <div class="messages">
                { problems(state, send) }
                // Problems take the place of the purpose, so that an unfinished formula moves
                // nothing.
                if errors(state).is_empty() && offer(state).is_none() {
                    <p class="purpose"><span>{ purpose(state, example) }</span>{ ways_on(state, send) }</p>
                }
            </div>
            if !spec.fields.is_empty() {
                <Examples
                    view={spec.id}
                    chosen={example.map(|example| example.title)}
                    send={send.clone()}
                />
            }
            // A walk-through chooses for itself what it draws.
            if !spec.fields.is_empty() && scene.step().is_none() {
                <button
                    type="button"
                    class="unfolds"
                    aria-expanded={shows_options.to_string()}
                    onclick={sending(send, move || Event::ShowOptions(!shows_options))}
                >
                    { "Options" }
                </button>
                if shows_options {
                    { options(state, send) }
                }
            }
        </section>
    }
}

/// Those of the selection are shown by its own fields, and on a page so are those of a claim and
/// of the experiments.
fn errors(state: &State) -> Vec<&FieldError> {
    let all = state.link_error.iter().chain(problems::errors(state));
    let is_aside = |field: &str| field == CLAIM || key::EXPERIMENTS.contains(&field);
    let has_place = |field: &str| {
        key::PLACES.contains(&field) || is_aside(field) && state.mode() != Mode::Present
    };
    all.filter(|error| !has_place(&error.field)).collect()
}

fn offer(state: &State) -> Option<&Offer> {
    state.own_frame()?.form.offer.as_ref()
}

/// What is wrong, and what may have been meant.
pub(super) fn problems(state: &State, send: &Callback<Event>) -> Html {
    let errors = errors(state);
    let offer = offer(state).cloned().map(|offer| {
        let link = scene_link(offer.action, offer.scene, send);
        html! { <p class="problem mild">{ text(offer.remark) }{ link }</p> }
    });
    let search = match state.own_frame() {
        Some(frame) if !errors.is_empty() => frame.form.search.as_deref(),
        _ => None,
    };
    html! {
        <>
            { problems::failures(state, send) }
            { for errors.into_iter().map(|error| problems::alert(state, error, send)) }
            { for offer }
            { for search.map(|terms| oeis_link(terms, None)) }
        </>
    }
}

fn purpose(state: &State, example: Option<&Example>) -> Html {
    let scene = &state.scene;
    let symbol = state
        .explained
        .filter(|symbol| symbol.is_in_definition)
        .and_then(|symbol| scene.spec().glossary.get(symbol.number));
    // A notice holds only at its example's own n, and may give the answer away.
    let is_noticed = |example: &&Example| {
        example.scene().text(key::N) == scene.text(key::N)
            && scene.step().is_none()
            && scene.subject() != Scene::of(scene.spec().id)
            && !scene.is_question()
    };
    match (symbol, example.filter(is_noticed)) {
        (Some(entry), _) => symbols::meaning(entry),
        (_, Some(example)) => prose(&Prose::new(example.notice)),
        _ => text("See why a recurrence equals its closed form."),
    }
}

fn ways_on(state: &State, send: &Callback<Event>) -> Html {
    let scene = &state.scene;
    let href = format!("#{}", Scene::of("recurrence").to_link());
    html! {
        <span class="ways">
            { lesson::start(state, send) }
            if scene.spec().id != "recurrence" {
                <a {href} onclick={opening(send, || Event::OpenView("recurrence"))}>
                    { "Type your own recurrence" }
                </a>
            }
        </span>
    }
}

fn options(state: &State, send: &Callback<Event>) -> Html {
    let scene = &state.scene;
    let wants_symbols = scene.is_on(key::SYMBOLS);
    let switch = |&(key, label): &(&'static str, &'static str)| {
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
    };
    let as_rule = state
        .own_frame()
        .and_then(|frame| frame.form.as_rule.clone());
    html! {
        <div class="options">
            <div class="segments" role="group" aria-label="Values">
                { toggle("Numbers", !wants_symbols, send, || Event::Set(key::SYMBOLS, String::new())) }
                { toggle("Symbols", wants_symbols, send, || Event::Set(key::SYMBOLS, "1".to_owned())) }
            </div>
            { for scene.spec().switches.iter().map(switch) }
            { for as_rule.map(|scene| scene_link("Edit as a rule".to_owned(), scene, send)) }
        </div>
    }
}
