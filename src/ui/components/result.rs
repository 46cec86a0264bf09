//! The value by each route.

use std::rc::Rc;

use yew::prelude::*;

use super::cards::{heading, in_full};
use super::parts::{pieces, text};
use crate::engine::{Results, RouteLine};
use crate::markup::Prose;
use crate::ui::state::{Event, Shared};

const LONGEST_GLANCE: usize = 28;

#[derive(PartialEq, Properties)]
pub(super) struct ResultProps {
    pub(super) results: Shared<Results>,
    pub(super) progress: Option<(String, f64)>,
    pub(super) send: Callback<Event>,
}

fn route(route: &RouteLine, of_result: Option<&AttrValue>) -> Html {
    let exact = route
        .own_text
        .clone()
        .map(AttrValue::from)
        .or_else(|| of_result.cloned());
    let (value, mark) = match &route.value {
        Some(brief) => (
            pieces([brief], false),
            if route.is_confirmed {
                html! { <span role="img" aria-label="agrees">{ "✓" }</span> }
            } else {
                Html::default()
            },
        ),
        None => (text("left out"), Html::default()),
    };
    html! {
        <tr data-route={route.name.clone()} data-value={exact.filter(|_| route.value.is_some())}>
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
    let exact = results
        .value
        .as_ref()
        .filter(|value| !value.exact.is_empty())
        .map(|value| AttrValue::from(Rc::<str>::from(value.exact.as_str())));
    let is_long = results
        .value
        .as_ref()
        .is_none_or(|value| value.decimal.is_some() || value.math().plain().chars().count() > 18);
    html! {
        <section class={classes!("card", "result", results.has_mismatch.then_some("mismatch"))}>
            { heading(&results.headline, &Prose::default()) }
            if let Some((name, term)) = &results.last_term {
                <div class={classes!("value", is_long.then_some("long"))}>
                    { pieces([name], false) }
                    { in_full(term, pieces(&term.after_equals(), true), send) }
                </div>
            }
            <div
                class={classes!("value", is_long.then_some("long"))}
                aria-live="polite"
                aria-atomic="true"
                data-result=""
                data-value={exact.clone()}
            >
                { pieces([&results.name], false) }
                <wbr />
                { value }
            </div>
            if !results.routes.is_empty() {
                <table class="routes"><tbody>{ for results.routes.iter().map(|line| route(line, exact.as_ref())) }</tbody></table>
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
    html! { <>{ pieces([&results.name], false) }{ pieces(value.after_equals().iter().take(value.pieces.len()), false) }</> }
}
