//! The page's parts, as functions of the state. Those with hooks, or that are slow to make, are
//! components.

mod canvas;
mod cards;
mod closed_form;
mod dialogs;
mod field;
mod gallery;
mod gestures;
mod header;
mod inputs;
mod lesson;
mod overview;
mod parts;
mod problems;
mod projector;
mod result;
mod sequence;
mod share;
mod size;
mod starts;
mod strips;
mod toolbar;

use yew::prelude::*;

use super::state::{Dialog, Event, State};
use crate::document::Card;
use crate::link::{Scene, key};
use crate::views::examples::Example;
use cards::{CardView, Setting};
use closed_form::ClosedForm;
use parts::{sending, text};
use result::ResultCard;
use sequence::SequenceCard;

/// The app itself keeps `aria-busy` on `main` up to date.
pub(super) fn page(state: &State, main: &NodeRef, send: &Callback<Event>) -> Html {
    let jobs = &state.jobs;
    let scene = &state.scene;
    let setting = Setting {
        theme: state.theme(),
        is_narrow: state.screen().width < 420.0,
        send: send.clone(),
    };
    let is_current = |scene_then: &Scene| scene_then.spec().id == scene.spec().id;
    let details = jobs.details.as_ref().filter(|_| is_current(&jobs.answered));
    let results = jobs
        .results
        .as_ref()
        .filter(|results| is_current(&results.0))
        .map(|results| &results.1);
    let card = |card: &Card, class: &'static str| {
        let is_wanted = !scene.is_default(key::ITEM)
            && card
                .title
                .starts_with(&format!("{}. ", scene.text(key::ITEM)));
        // Without a key, a card that moves up the list is there twice until both are drawn.
        html! { <CardView key={format!("{} {}", scene.spec().id, card.title)} card={card.clone()} {class} {is_wanted} setting={setting.clone()} /> }
    };
    let slow = state.slow_details();
    let term = details.and_then(|quick| {
        slow.filter(|slow| slow.focus == quick.focus)
            .unwrap_or(quick)
            .term
            .as_ref()
    });
    let range = slow.or(details).and_then(|details| details.range.as_ref());
    let extras = details
        .into_iter()
        .flat_map(|details| &details.cards)
        .chain(results.into_iter().flat_map(|results| &results.cards));
    let selected =
        term.filter(|_| details.is_some_and(|details| details.focus == scene.text(key::CELL)));
    let sequence = |with_strips: bool| {
        results
            .filter(|results| results.has_vector == with_strips)
            .map(|results| {
                html! {
                    <SequenceCard
                        results={results.clone()}
                        plot={scene.text(key::PLOT)}
                        oeis={Example::matching(scene).and_then(|example| example.oeis)}
                        setting={setting.clone()}
                    />
                }
            })
    };
    let classes = classes!(
        format!("view-{}", scene.spec().id),
        scene.step().map(|_| "teaching"),
        state.has_old_picture().then_some("old-picture"),
        state.has_old_result().then_some("old-result"),
        (state.is_refused() || state.link_error.is_some()).then_some("refused")
    );
    html! {
        <>
            { header::header(state, send) }
            <main ref={main} aria-busy="true" class={classes}>
                { inputs::inputs(state, send) }
                <p class="glance" aria-hidden="true">
                    { for results.filter(|_| setting.is_narrow).map(|results| result::at_a_glance(results)) }
                </p>
                <div class="columns">
                    <div class="wide-column">
                        { strips::strips(state, send) }
                        { lesson::controls(state, send) }
                        { toolbar::toolbar(state, send) }
                        { projector::controls(state, send) }
                        { strips::tables(state) }
                        { for sequence(false) }
                    </div>
                    <div class="side-column">
                        if let Some(details) = details.filter(|details| !details.statement.is_empty()) {
                            <ClosedForm
                                details={details.clone()}
                                source={scene.spec().source}
                                setting={setting.clone()}
                            />
                        }
                        <div class="selection">
                            { for term.map(|term| card(term, "term")) }
                            { for range.map(|range| card(range, "range")) }
                        </div>
                        if let Some(results) = results.filter(|results| results.has_value) {
                            <ResultCard results={results.clone()} progress={jobs.progress.clone()} send={send.clone()} />
                            }
                        { for results.and_then(|results| results.solution.as_ref()).map(|solution| card(solution, "solution")) }
                        { for sequence(true) }
                    </div>
                    <div class="extras">{ for extras.map(|extra| card(extra, "extra")) }</div>
                </div>
                <p class="unseen" aria-live="polite">
                    { text(selected.into_iter().chain(range).map(cards::spoken).collect::<String>()) }
                </p>
            </main>
            <footer>
                { "See why a recurrence equals its closed form. " }
                { "After S. Kazenas, " }
                <cite>{ "The Hadamard product and recursively defined sequences" }</cite>
                { " (2020). " }
                <button type="button" class="quiet" onclick={sending(send, || Event::Show(Some(Dialog::Help)))}>
                    { "Keys and typing" }
                </button>
                <span class="printed-link">
                    { text(if state.device.is_printing { share::link(state) } else { String::new() }) }
                </span>
            </footer>
            <div class="toast" role="status">{ for state.toast.as_ref().map(text) }</div>
            { dialogs::dialog(state, send) }
        </>
    }
}
