//! The document on a page, at a desk, on a phone or in a frame. It has every section; of the
//! pictures it shows one, and the others are a click away.

use std::rc::Rc;

use yew::prelude::*;

use crate::document::{Document, Illustration, Importance, Section};
use crate::link::key;
use crate::ui::components::parts::{sending, text};
use crate::ui::components::section::{Setting, caveats};
use crate::ui::components::{
    claim, experiments, guide, indices, inputs, lesson, sliders, strips, toolbar,
};
use crate::ui::state::{Device, Event, State};

/// How much of the first screen lies above and below a chart. In one column the answer does too.
const AROUND_CHART: f64 = 262.0;
const AROUND_CHART_IN_COLUMN: f64 = 375.0;
const LOWEST_CHART: f64 = 220.0;
const HIGHEST_CHART: f64 = 560.0;
/// A phone's height changes as it scrolls, and its chart should not.
const CHART_ON_PHONE: f64 = 290.0;

fn chart_height(device: Device) -> f64 {
    if device.is_phone() {
        return CHART_ON_PHONE;
    }
    let around = if device.has_two_columns() {
        AROUND_CHART
    } else {
        AROUND_CHART_IN_COLUMN
    };
    (device.height - around).clamp(LOWEST_CHART, HIGHEST_CHART)
}

pub(in crate::ui::components) fn page(
    state: &State,
    document: &Document,
    send: &Callback<Event>,
) -> Html {
    let device = state.device;
    let height = chart_height(device);
    let mut text = Setting::new(state, device.text_width(), height, send);
    text.is_roomy = device.has_two_columns();
    let page = Page {
        state,
        document,
        picture: document.picture().unwrap_or_default(),
        text,
        pictures: Setting::new(state, device.picture_width(), height, send),
        send,
    };
    html! {
        <>
            { guide::guide(state, send) }
            { inputs::with_rule(state, document, send) }
            { page.columns() }
        </>
    }
}

struct Page<'a> {
    state: &'a State,
    document: &'a Document,
    picture: Illustration<'a>,
    text: Setting,
    pictures: Setting,
    send: &'a Callback<Event>,
}

/// Where on the page a section goes.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// The rule stands with the inputs, and a picture under its tab.
    Elsewhere,
    Answer,
    /// Under the field that it is about.
    Verdict,
    /// Right under the first panel, which is where a finger selects.
    AtStrips,
    Side,
    End,
}

impl Page<'_> {
    fn shows_strips(&self) -> bool {
        self.picture.first().is_some_and(|first| first.is_strips())
    }

    fn has_working(&self) -> bool {
        self.document.of(Importance::Working).next().is_some()
    }

    fn place(&self, section: &Section) -> Place {
        let is_selected = [Section::ENTRY, Section::RANGE].contains(&section.id.as_str());
        match section.importance {
            Importance::Rule | Importance::Picture | Importance::OtherPicture => Place::Elsewhere,
            Importance::Answer => Place::Answer,
            Importance::Verdict => Place::Verdict,
            // They come with the strips, under the same tab.
            Importance::Detail if !self.shows_strips() => Place::Elsewhere,
            Importance::Detail if is_selected && !self.state.device.has_two_columns() => {
                Place::AtStrips
            }
            // Below the working they would be far from the strips that they explain.
            Importance::Detail if self.state.device.has_two_columns() && self.has_working() => {
                Place::End
            }
            Importance::Working if self.picture.is_empty() => Place::End,
            Importance::Working | Importance::Detail | Importance::Terms => Place::Side,
            Importance::Further => Place::End,
        }
    }

    fn at(&self, place: Place) -> Html {
        let sections = self.document.sections().iter();
        sections
            .filter(|section| self.place(section) == place)
            .map(|section| self.text.section(self.state, section, None))
            .collect()
    }

    fn columns(&self) -> Html {
        let has_picture = !self.picture.is_empty() || self.state.awaits_picture(self.document);
        let has_side = self
            .document
            .sections()
            .iter()
            .any(|section| matches!(self.place(section), Place::Answer | Place::Side));
        // The side column is there before its sections are, so that the strips keep their width.
        let is_split = self.state.device.has_two_columns()
            && has_picture
            && (has_side || self.state.scene.step().is_none());
        html! {
            <div class={classes!("columns", is_split.then_some("split"))}>
                <div class="wide-column">
                    if !is_split {
                        <div class="answers">{ self.at(Place::Answer) }</div>
                    }
                    { lesson::controls(self.state, self.send) }
                    { self.illustration() }
                </div>
                <div class="side-column">
                    // Above the answer, whose height changes as they move.
                    if self.state.device.has_two_columns() || self.picture.is_empty() {
                        { sliders::sliders(self.state, self.send) }
                    }
                    if is_split {
                        { self.at(Place::Answer) }
                    }
                    { claim::card(self.state, self.at(Place::Verdict), self.send) }
                    { experiments::card(self.state, self.send) }
                    { self.at(Place::Side) }
                </div>
                <div class="extras">{ self.at(Place::End) }</div>
            </div>
        }
    }

    fn illustration(&self) -> Html {
        let Self { state, send, .. } = *self;
        if state.awaits_picture(self.document) {
            return html! { <p class="card placeholder">{ "Drawing the picture…" }</p> };
        }
        // In one column they follow the picture, which a finger on them then leaves in sight.
        let has_sliders = !state.device.has_two_columns() && !self.picture.is_empty();
        let sliders =
            html! { <div>{ for has_sliders.then(|| sliders::sliders(state, send)) }</div> };
        if !self.shows_strips() {
            let chart = |section| self.pictures.section(state, section, None);
            // On a phone the picture comes as early as it can, and its controls after it.
            let controls = || indices::of_picture(state, send);
            let is_phone = state.device.is_phone();
            return html! {
                <>
                    <div class="picture-bar">{ self.tabs() }{ for (!is_phone).then(controls) }</div>
                    <div>{ for self.picture.iter().map(chart) }</div>
                    { sliders }
                    <div class="picture-bar">{ for is_phone.then(controls) }</div>
                </>
            };
        }
        let panel = |section: &Rc<Section>| strips::panel(state, section, Html::default(), send);
        // On a phone the strips come as early as they can, and their aids after them.
        let aids = html! { <>{ strips::legend(state) }{ toolbar::zoom_of_long(state, send) }</> };
        let (before, after) = if state.device.is_phone() {
            // A phone shows only a part of most strips, and the tools that say so are far below.
            let sight = caveats(&self.picture[0].caveats);
            (Html::default(), html! { <>{ sight }{ aids }</> })
        } else {
            (aids, Html::default())
        };
        html! {
            <>
                <div class="picture-bar">{ self.tabs() }{ before }</div>
                <div class="panels">
                    <div>{ for self.picture.iter().take(1).map(panel) }</div>
                    <div class="picture-bar">{ after }</div>
                    <div>{ self.at(Place::AtStrips) }</div>
                    { sliders }
                    <div>{ for self.picture.iter().skip(1).map(panel) }</div>
                </div>
                { toolbar::toolbar(state, send) }
                { strips::tables(state) }
            </>
        }
    }

    fn tabs(&self) -> Html {
        let tab = |picture: Illustration| {
            let first = &picture[0];
            let is_shown = self
                .picture
                .first()
                .is_some_and(|shown| shown.id == first.id);
            let id = first.id.clone();
            let onclick = sending(self.send, move || Event::Set(key::PANEL, id.clone()));
            html! {
                <button type="button" key={first.id.as_str()} aria-pressed={is_shown.to_string()} {onclick}>
                    { text(if first.is_strips() { "Strips" } else { &first.title }) }
                </button>
            }
        };
        html! {
            if self.document.pictures().count() > 1 {
                <div class="segments" role="group" aria-label="Picture">{ for self.document.pictures().map(tab) }</div>
            }
        }
    }
}
