//! The closed form, with its written-out sum.

use yew::prelude::*;

use super::cards::{Setting, block, heading};
use super::parts::{pieces, sending, text};
use super::symbols::{self, Symbols, explaining};
use crate::document::{Block, Details};
use crate::engine::{Action, Pointer};
use crate::link::Scene;
use crate::markup::{Math, Prose};
use crate::ui::state::{Event, Shared};

#[derive(PartialEq, Properties)]
pub(super) struct ClosedFormProps {
    pub(super) details: Shared<Details>,
    pub(super) view: &'static str,
    /// The symbols that a step of the walk-through explains.
    pub(super) lit: Vec<String>,
    /// The symbol that the user points at.
    pub(super) explained: Option<usize>,
    pub(super) setting: Setting,
}

#[component]
pub(super) fn ClosedForm(
    ClosedFormProps {
        details,
        view,
        lit,
        explained,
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
    let spec = Scene::of(view).spec();
    let symbols = Symbols::new(spec.glossary, lit);
    let show = |content: &Block| match content {
        Block::Formula(formula) => {
            html! { <div class="formula">{ symbols.pieces(formula, true) }</div> }
        }
        Block::Text(words) => html! { <p>{ symbols.prose(words) }</p> },
        other => block(other, title, setting),
    };
    let (formulas, remarks): (Vec<_>, Vec<_>) = details
        .statement
        .iter()
        .partition(|content| matches!(content, Block::Formula(_)));
    let has_symbols = !spec.glossary.is_empty() && !formulas.is_empty();
    let formulas = explaining(
        "formulas",
        false,
        send,
        formulas.into_iter().map(show).collect(),
    );
    let meaning = explained
        .and_then(|number| spec.glossary.get(number))
        .map_or_else(
            || text("Point at a symbol, or tap it, to see what it means."),
            symbols::meaning,
        );
    let source = if *view == "recurrence" {
        ""
    } else {
        spec.source
    };
    html! {
        <section class="card closed-form">
            { heading(title, &Prose::new(source)) }
            { formulas }
            if has_symbols {
                <p class={classes!("meaning", explained.map(|_| "given"))} aria-live="polite">{ meaning }</p>
            }
            <div class="sum">{ for terms }</div>
            { explaining("remarks", false, send, remarks.into_iter().map(show).collect()) }
        </section>
    }
}
