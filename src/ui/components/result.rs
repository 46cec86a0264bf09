//! The value by each route, and the sequence.

use yew::prelude::*;

use super::cards::{Setting, chart, heading, in_full};
use super::parts::{pieces, sending, text, toggle};
use crate::document::chart::{Plot, Style};
use crate::engine::{Results, RouteLine};
use crate::link::key;
use crate::markup::value::Shown;
use crate::markup::{Math, Prose, math};
use crate::ui::state::{Dialog, Event, Shared};

const LONGEST_GLANCE: usize = 28;

#[derive(PartialEq, Properties)]
pub(super) struct ResultProps {
    pub(super) results: Shared<Results>,
    pub(super) progress: Option<(String, f64)>,
    pub(super) send: Callback<Event>,
}

fn route(route: &RouteLine) -> Html {
    let (value, mark) = match &route.value {
        Some((brief, _)) => (
            pieces([brief], true),
            if route.is_confirmed {
                html! { <span role="img" aria-label="agrees">{ "✓" }</span> }
            } else {
                Html::default()
            },
        ),
        None => (text("left out"), Html::default()),
    };
    html! {
        <tr data-route={route.name.clone()} data-value={route.value.as_ref().map(|value| value.1.clone())}>
            <th scope="row">{ text(&route.title) }</th>
            <td class="effort">{ text(&route.effort) }</td>
            <td>{ value }</td>
            <td class="tick">{ mark }</td>
        </tr>
    }
}

#[component]
pub(super) fn ResultCard(
    ResultProps {
        results,
        progress,
        send,
    }: &ResultProps,
) -> Html {
    let value = results.value.as_ref().map_or_else(
        || text(" is too large to compute exactly"),
        |value| in_full(value, pieces(&value.after_equals(), true), send),
    );
    let is_long = results
        .value
        .as_ref()
        .is_none_or(|value| value.math().plain().chars().count() > 18);
    html! {
        <section class={classes!("card", "result", results.has_mismatch.then_some("mismatch"))}>
            { heading(&results.headline, &Prose::default()) }
            <div
                class={classes!("value", is_long.then_some("long"))}
                aria-live="polite"
                aria-atomic="true"
                data-result=""
                data-value={results.value.as_ref().map(|value| value.exact.clone())}
            >
                { pieces([&results.name], false) }
                <wbr />
                { value }
            </div>
            if !results.routes.is_empty() {
                <table class="routes"><tbody>{ for results.routes.iter().map(route) }</tbody></table>
            }
            if let Some((task, share)) = progress {
                <label class="progress">{ text(task) }<progress max="1" value={format!("{share:.2}")} /></label>
            }
            { for results.notes.iter().map(|note| html! { <p>{ text(note) }</p> }) }
        </section>
    }
}

/// The value alone, for a phone, where its card is screens below the fields.
pub(super) fn at_a_glance(results: &Results) -> Html {
    let Some(value) = results
        .value
        .as_ref()
        .filter(|value| value.math().plain().chars().count() <= LONGEST_GLANCE)
    else {
        return Html::default();
    };
    html! { <>{ pieces([&results.name], false) }{ pieces(&value.after_equals(), false) }</> }
}

#[derive(PartialEq, Properties)]
pub(super) struct SequenceProps {
    pub(super) results: Shared<Results>,
    pub(super) plot: String,
    pub(super) oeis: Option<&'static str>,
    pub(super) setting: Setting,
}

#[component]
pub(super) fn SequenceCard(
    SequenceProps {
        results,
        plot,
        oeis,
        setting,
    }: &SequenceProps,
) -> Html {
    let Some(sequence) = &results.sequence else {
        return Html::default();
    };
    let send = &setting.send;
    let term = |(at, term): (usize, &Option<Shown>)| {
        let comma = pieces(
            (at + 1 < sequence.terms.len())
                .then(|| math!(r",\,"))
                .as_ref(),
            false,
        );
        let content = match term {
            Some(term) if term.shortened => {
                let exact: std::rc::Rc<str> = term.exact.as_str().into();
                let onclick = sending(send, move || {
                    Event::Show(Some(Dialog::Value(exact.clone())))
                });
                html! {
                    <button type="button" class="quiet" title="Show in full" {onclick}>
                        { pieces(&term.pieces, true) }
                    </button>
                }
            }
            Some(term) => pieces(&term.pieces, true),
            None => pieces([&Math::new("…")], false),
        };
        html! { <li>{ content }{ comma }</li> }
    };
    let is_logarithmic = plot == "log";
    let scale = |label, name: &'static str| {
        toggle(label, is_logarithmic == (name == "log"), send, move || {
            Event::Set(key::PLOT, name.to_owned())
        })
    };
    html! {
        <section class="card sequence">
            { heading("Sequence", &Prose::text(oeis.map(|number| format!("OEIS {number}")).unwrap_or_default())) }
            <ol>{ for sequence.terms.iter().enumerate().map(term) }</ol>
            if let Some(sizes) = sequence.sizes.as_ref().filter(|sizes| sizes.len() > 1) {
                <div class="segments" role="group" aria-label="Scale of the plot">
                    { scale("Linear", "") }
                    { scale("Log", "log") }
                </div>
                { chart(&Plot { shape: 0.26, ..Plot::of_numbers("n", sequence.first, sizes, Style::Dots, is_logarithmic) }.described("A plot of the sequence; rings are negative terms"), setting) }
            }
        </section>
    }
}
