//! The written-out sum, whose terms point into the strips.

use yew::prelude::*;

use crate::document::WrittenSum;
use crate::engine::{Action, Pointer};
use crate::markup::Math;
use crate::ui::components::parts::{pieces, sending};
use crate::ui::state::Event;

pub(super) fn written_out(sum: &WrittenSum, focus: &str, send: &Callback<Event>) -> Html {
    let terms = sum.terms.iter().map(|term| {
        let Some(term) = term else {
            return html! { <span>{ pieces([&Math::new("⋯")], false) }</span> };
        };
        let pointed = Pointer::Term(term.cell.clone());
        let picked = Action::Select(pointed.clone());
        // The strips take the arrow keys, so these need not all be stops for Tab.
        html! {
            <span>
                <button
                    type="button"
                    tabindex="-1"
                    data-cell={term.cell.clone()}
                    aria-current={(term.cell == focus).then_some("true")}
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
    html! { <div class="sum">{ for terms }</div> }
}
