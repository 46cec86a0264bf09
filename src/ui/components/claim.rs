//! The field for the user's own formula, with the verdict on it.

use yew::prelude::*;

use super::field::TextField;
use super::parts::pieces;
use super::problems;
use crate::ui::state::{Event, State};
use crate::views::CLAIM;

/// It stays while its text is refused, and while the answer is hidden. `verdict` is the section.
pub(super) fn card(state: &State, verdict: Html, send: &Callback<Event>) -> Html {
    let Some(field) = state.scene.spec().field(CLAIM) else {
        return Html::default();
    };
    if state.scene.step().is_some() || state.shows_table() {
        return Html::default();
    }
    let term = state.own_frame().and_then(|frame| frame.form.term.as_ref());
    let errors = problems::errors(state)
        .iter()
        .filter(|error| error.field == CLAIM);
    html! {
        <div class="card claim">
            <div class="field">
                <label for={format!("field-{CLAIM}")}>{ "Check my formula" }</label>
                <div class="typed">
                    { pieces(term, false) }
                    <TextField
                        name={CLAIM}
                        description={field.description}
                        text={state.scene.text(CLAIM)}
                        width={field.width}
                        is_refused={problems::is_refused(state, CLAIM)}
                        send={send.clone()}
                    />
                </div>
            </div>
            { for problems::marked(state, CLAIM) }
            { for errors.map(|error| problems::alert(state, error, send)) }
            <div aria-live="polite">
                if !problems::is_refused(state, CLAIM) {
                    { verdict }
                }
            </div>
        </div>
    }
}
