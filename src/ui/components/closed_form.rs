//! The closed form, with its written-out sum.

use yew::prelude::*;

use super::cards::{Setting, block, heading};
use super::parts::{pieces, sending};
use crate::document::{Block, Details};
use crate::engine::{Action, Pointer};
use crate::markup::{Math, Prose};
use crate::ui::state::{Event, Shared};

#[derive(PartialEq, Properties)]
pub(super) struct ClosedFormProps {
    pub(super) details: Shared<Details>,
    pub(super) source: &'static str,
    pub(super) setting: Setting,
}

#[component]
pub(super) fn ClosedForm(
    ClosedFormProps {
        details,
        source,
        setting,
    }: &ClosedFormProps,
) -> Html {
    let send = &setting.send;
    let terms = details.sum.terms.iter().map(|term| {
        let Some(term) = term else {
            return html! { <span>{ pieces([&Math::new("⋯")], false) }</span> };
        };
        let pointed = Pointer::Term(term.cell.clone());
        let picked = Action::Select(Pointer::Term(term.cell.clone()));
        // The strips take the arrow keys, so these need not all be stops for Tab.
        html! {
            <span>
                <button
                    type="button"
                    tabindex="-1"
                    data-cell={term.cell.clone()}
                    aria-current={(term.cell == details.focus).then_some("true")}
                    aria-label={term.math.plain()}
                    onclick={sending(send, move || Event::Act(picked.clone()))}
                    onpointerenter={sending(send, move || Event::Point(Some(pointed.clone())))}
                    onpointerleave={sending(send, || Event::Point(None))}
                >
                    { pieces([&term.math], false) }
                </button>
            </span>
        }
    });
    let title = details.title.as_str();
    let (formulas, remarks): (Vec<_>, Vec<_>) = details
        .statement
        .iter()
        .partition(|content| matches!(content, Block::Formula(_)));
    let show = |content| block(content, title, setting);
    html! {
        <section class="card closed-form">
            { heading(title, &Prose::new(source)) }
            { for formulas.into_iter().map(show) }
            <div class="sum">{ for terms }</div>
            { for remarks.into_iter().map(show) }
        </section>
    }
}
