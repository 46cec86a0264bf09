//! The fields of the experiments: a value to pass, a second start, and a calculator.

use yew::prelude::*;

use super::field::TextField;
use super::parts::pieces;
use super::problems;
use crate::link::key;
use crate::markup::Math;
use crate::ui::state::{Event, State};

/// Folded while none is made. Their findings are part of the answer.
pub(super) fn card(state: &State, send: &Callback<Event>) -> Html {
    let spec = state.scene.spec();
    if spec.field(key::PASSES).is_none() || state.scene.step().is_some() || state.shows_table() {
        return Html::default();
    }
    let row = |name: &'static str| {
        let field = spec.field(name)?;
        let form = state.own_frame().map(|frame| &frame.form);
        let term = match name {
            key::SECOND => form.and_then(|form| form.second_of.as_ref()),
            _ => None,
        };
        let errors = problems::errors(state)
            .iter()
            .filter(|error| error.field == name);
        Some(html! {
            <>
                <div class="experiment">
                    <label for={format!("field-{name}")}>{ Math::new(field.label).plain() }</label>
                    { pieces(term, false) }
                    <TextField
                        {name}
                        description={field.description}
                        text={state.scene.text(name)}
                        width={field.width}
                        placeholder={field.hint.map(AttrValue::from)}
                        is_refused={problems::is_refused(state, name)}
                        send={send.clone()}
                    />
                </div>
                { for errors.map(|error| problems::alert(state, error, send)) }
            </>
        })
    };
    let is_made = |name| state.is_in_use(name);
    html! {
        <details class="card experiments" open={key::EXPERIMENTS.into_iter().any(is_made)}>
            <summary>{ "Experiments" }</summary>
            { for key::EXPERIMENTS.into_iter().filter_map(row) }
        </details>
    }
}
