//! The value, and the routes that reached it.

use yew::prelude::*;

use super::Setting;
use super::block::{ANSWER_SIZE, exact_text, in_full};
use crate::document::{Block, RouteLine, Routes, Section};
use crate::markup::Math;
use crate::markup::value::Shown;
use crate::ui::components::parts::{pieces, text};

/// A value of more characters is set smaller.
const LONGEST_LARGE: usize = 18;

pub(super) fn value(name: &Math, value: Option<&Shown>, setting: &Setting) -> Html {
    let is_long = |value: &Shown| {
        value.decimal.is_some() || value.math().plain().chars().count() > LONGEST_LARGE
    };
    let right = match value {
        Some(value) => in_full(
            value,
            setting.formula(&value.after_equals(), ANSWER_SIZE),
            &setting.send,
        ),
        None => text(" could not be computed"),
    };
    html! {
        <div
            class={classes!("value", value.is_none_or(is_long).then_some("long"))}
            aria-live="polite"
            aria-atomic="true"
            data-result=""
            data-value={value.and_then(exact_text)}
        >
            { pieces([name], false) }
            <wbr />
            { right }
        </div>
    }
}

pub(super) fn routes(routes: &Routes, answer: &Section) -> Html {
    let of_result = answer.blocks.iter().find_map(|block| match block {
        Block::Result(_, value) => exact_text(value.as_ref()?),
        _ => None,
    });
    html! {
        <details class="routes" open={answer.has_mismatch}>
            <summary>{ text(&routes.summary) }{ tick(routes.are_agreed) }</summary>
            <table><tbody>{ for routes.lines.iter().map(|line| route(line, of_result.as_ref())) }</tbody></table>
            { for routes.notes.iter().map(|note| html! { <p>{ text(note) }</p> }) }
        </details>
    }
}

fn tick(agrees: bool) -> Html {
    html! {
        if agrees {
            <span class="tick" role="img" aria-label="agrees">{ "✓" }</span>
        }
    }
}

fn route(route: &RouteLine, of_result: Option<&AttrValue>) -> Html {
    let (value, exact) = match &route.value {
        Some(brief) => {
            let own = route.own_text.clone().map(AttrValue::from);
            (pieces([brief], false), own.or_else(|| of_result.cloned()))
        }
        None => (text("left out"), None),
    };
    html! {
        <tr data-route={route.name.clone()} data-value={exact}>
            <th scope="row">{ text(&route.title) }</th>
            <td class="effort">{ text(&route.effort) }</td>
            <td>{ value }{ tick(route.is_confirmed) }</td>
        </tr>
    }
}
