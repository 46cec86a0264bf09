//! The document on a projector. The rule and the answer stay, and the other sections take turns.

use std::rc::Rc;

use yew::prelude::*;

use crate::document::{Document, Importance, Section};
use crate::engine::Action;
use crate::link::key;
use crate::ui::components::parts::{act, button, icon, icon_button, sending, text};
use crate::ui::components::section::{Setting, caveats};
use crate::ui::components::{guide, indices, inputs, lesson, sliders, strips};
use crate::ui::state::{Dialog, Event, State};

/// The style sheet scales the type with the screen, so in a desk's pixels all screens of one shape
/// are alike. A chart is drawn at this size, and then stretched to fill its place.
const CHART: (f64, f64) = (560.0, 350.0);
/// The share of the width that the answer takes beside a chart, and a line of the working.
const BESIDE_CHART: f64 = 0.3;
const BESIDE_WORDS: f64 = 0.45;

pub(in crate::ui::components) fn projector(
    state: &State,
    document: &Document,
    send: &Callback<Event>,
) -> Html {
    let in_turn = if state.awaits_picture(document) {
        None
    } else {
        document.in_turn()
    };
    // A chart is about as high as wide, so it has more room beside the answer than below it.
    let is_chart = in_turn.is_some_and(|section| section.is_picture() && !section.is_strips());
    let has_answer = document.of(Importance::Answer).next().is_some();
    let is_beside = is_chart && has_answer && state.device.has_two_columns();
    let width = state.device.projected_width();
    let setting = |width| {
        let mut setting = Setting::new(state, width, CHART.1, send);
        setting.is_roomy = false;
        setting
    };
    let for_answer = setting(if is_beside {
        BESIDE_CHART * width
    } else {
        0.75 * width
    });
    let turn = |section: &Rc<Section>| match section.importance {
        _ if section.is_strips() => panel(state, document, section, &setting(width), send),
        Importance::Picture | Importance::OtherPicture => {
            setting(CHART.0).section(state, section, None)
        }
        _ => setting(BESIDE_WORDS * width).section(state, section, Some(state.revealed(section))),
    };
    let answer = |section| for_answer.section(state, section, None);
    html! {
        <>
            <div class="messages">{ guide::problems(state, send) }</div>
            { inputs::rule(state, document, width, send) }
            <div class={classes!("stage", is_beside.then_some("beside"))}>
                <div class="answers">{ for document.of(Importance::Answer).map(answer) }</div>
                <div class="turn">{ for in_turn.map(turn) }</div>
            </div>
            <div class="turns">
                if state.scene.step().is_some() {
                    { lesson::controls(state, send) }
                } else {
                    { turns(state, document, in_turn, send) }
                }
            </div>
            <div>{ sliders::sliders(state, send) }</div>
            <div class="console">{ inputs::fields(state, send) }{ indices::of_picture(state, send) }{ actions(state, in_turn, send) }</div>
        </>
    }
}

/// With what the page says in its tools: which entries are in sight, and the sum of a range.
fn panel(
    state: &State,
    document: &Document,
    section: &Rc<Section>,
    setting: &Setting,
    send: &Callback<Event>,
) -> Html {
    let range = document
        .sections()
        .iter()
        .find(|section| section.id == Section::RANGE);
    let foot = html! {
        <div class="foot">
            { strips::legend(state) }
            { caveats(&section.caveats) }
            { for range.map(|range| setting.section(state, range, None)) }
        </div>
    };
    strips::panel(state, section, foot, send)
}

/// A button for each section, between those that do what a clicker does.
fn turns(
    state: &State,
    document: &Document,
    in_turn: Option<&Rc<Section>>,
    send: &Callback<Event>,
) -> Html {
    let (_, body) = document.head_and_body();
    let tab = |section: &Rc<Section>| {
        let is_shown = in_turn.is_some_and(|shown| shown.id == section.id);
        let id = section.id.clone();
        let onclick = sending(send, move || Event::TurnTo(id.clone()));
        html! {
            <button type="button" key={section.id.as_str()} aria-pressed={is_shown.to_string()} {onclick}>
                { text(&section.title) }
            </button>
        }
    };
    let turning = |label, path, forwards| {
        let is_usable = state.next_turn(forwards).is_some();
        icon_button(label, path, is_usable, send, move || Event::Turn {
            forwards,
        })
    };
    html! {
        <>
            { turning("Back", icon::BACK, false) }
            { turning("Next", icon::NEXT, true) }
            <div class="tabs-of-sections" role="group" aria-label="Section">{ for body.iter().map(tab) }</div>
        </>
    }
}

fn actions(state: &State, in_turn: Option<&Rc<Section>>, send: &Callback<Event>) -> Html {
    let shows_strips = in_turn.is_some_and(|section| section.is_strips());
    let has_more_lines =
        in_turn.is_some_and(|section| state.revealed(section) < section.blocks.len());
    html! {
        <div class="actions">
            if let (Some(strips), true) = (state.free_strips(), shows_strips) {
                { icon_button("Zoom out", icon::MINUS, strips.depth.0 > 0.0, send, act(Action::Zoom(-1.0, None))) }
                { icon_button("Zoom in", icon::PLUS, true, send, act(Action::Zoom(1.0, None))) }
            }
            if has_more_lines {
                { button("Show all lines", send, || Event::Set(key::LINE, String::new())) }
            }
            { lesson::start(state, send) }
            { button("QR code", send, || Event::Show(Some(Dialog::QrCode))) }
            { button("Stop presenting", send, || Event::Present(false)) }
        </div>
    }
}
