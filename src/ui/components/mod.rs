//! The page's parts, as functions of the state. Those with hooks, or that are slow to make, are
//! components.

mod canvas;
mod cards;
mod closed_form;
mod dialogs;
mod examples;
mod field;
mod gallery;
mod gestures;
mod guide;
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
mod symbols;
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
        is_narrow: state.is_narrow(),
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
    let cards = details
        .into_iter()
        .flat_map(|details| &details.cards)
        .chain(results.into_iter().flat_map(|results| &results.cards));
    let (prominent, extras): (Vec<&Card>, Vec<&Card>) = cards.partition(|card| card.is_prominent);
    let lit = state
        .own_frame()
        .and_then(|frame| frame.lesson.as_ref())
        .map(|lesson| lesson.symbols.clone());
    // On a phone the side column is screens below the strips.
    let term_card = |between_panels: bool| {
        term.filter(|_| setting.is_narrow == between_panels)
            .map(|term| card(term, "term"))
            .unwrap_or_default()
    };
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
    let explained = state
        .explained
        .filter(|symbol| !symbol.is_in_definition)
        .map(|symbol| symbol.number);
    let solution = results.and_then(|results| results.solution.as_ref());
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
                { guide::guide(state, send) }
                { inputs::inputs(state, send) }
                <p class="glance" aria-hidden="true">
                    { for results.filter(|_| setting.is_narrow).map(|results| result::at_a_glance(results)) }
                </p>
                <div class="columns">
                    <div class="wide-column">
                        { strips::strips(state, send, term_card(true)) }
                        { lesson::controls(state, send) }
                        { toolbar::toolbar(state, send) }
                        { projector::controls(state, send) }
                        { strips::tables(state) }
                        { for sequence(false) }
                    </div>
                    <div class="side-column">
                        if let Some(results) = results.filter(|results| results.has_value) {
                            <ResultCard
                                results={results.clone()}
                                progress={jobs.progress.clone()}
                                send={send.clone()}
                            />
                        }
                        if let Some(details) = details.filter(|shown| !shown.statement.is_empty()) {
                            <ClosedForm
                                details={details.clone()}
                                view={scene.spec().id}
                                lit={lit.unwrap_or_default()}
                                {explained}
                                setting={setting.clone()}
                            />
                        }
                        { for prominent.into_iter().map(|extra| card(extra, "extra prominent")) }
                        { for solution.map(|solution| card(solution, "solution")) }
                        <div class="selection">
                            { term_card(false) }
                            { for range.map(|range| card(range, "range")) }
                        </div>
                        { for sequence(true) }
                    </div>
                    <div class="extras">
                        { for extras.into_iter().map(|extra| card(extra, "extra")) }
                    </div>
                </div>
                <p class="unseen" aria-live="polite">
                    { text(selected.into_iter().chain(range).map(cards::spoken).collect::<String>()) }
                </p>
            </main>
            <footer>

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
