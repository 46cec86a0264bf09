//! The fields that say which term is meant: its sequence, its index, and in a table its column.

use yew::prelude::*;

use super::field::TextField;
use super::parts::{icon, icon_button, maybe, pieces, sending};
use super::problems;
use crate::link::key;
use crate::markup::{Math, math};
use crate::ui::state::{Event, State};

/// In characters. A longer index gets a wider field.
const LONGEST_NEAR: usize = 5;

/// A whole number between two buttons.
struct Stepper {
    key: &'static str,
    letter: char,
    /// Of the buttons down and up.
    labels: [&'static str; 2],
    can_step: [bool; 2],
    placeholder: Option<i64>,
    step: fn(bool) -> Event,
}

pub(super) fn fields(state: &State, send: &Callback<Event>) -> Html {
    if state.scene.schema().depth.is_none() {
        return Html::default();
    }
    let letter = state.choice().map_or('n', |choice| choice.letter);
    if state.scene.step().is_some() && !state.scene.walks_cobweb() {
        // A walk-through chooses its own n, at which every entry can be read.
        let n = state
            .own_frame()
            .and_then(|frame| frame.form.n)
            .map(|n| math!("#=#", letter, n));
        return html! { <>{ sequences(state, send) }<div class="definition taught">{ pieces(&n, false) }</div></> };
    }
    let row = Stepper {
        key: key::N,
        letter,
        labels: ["Smaller n", "Larger n"],
        can_step: [false, true].map(|up| state.scene.stepped_n(up).is_some()),
        placeholder: None,
        step: |up| Event::StepN { up },
    };
    let column = state
        .choice()
        .and_then(|choice| choice.column)
        .map(|column| Stepper {
            key: key::K,
            letter: column.letter,
            labels: ["Column before", "Next column"],
            can_step: [true; 2],
            placeholder: Some(column.usual),
            step: |up| Event::StepK { up },
        });
    html! {
        <>
            { sequences(state, send) }
            { row.view(state, send) }
            { for column.map(|column| column.view(state, send)) }
        </>
    }
}

impl Stepper {
    fn view(self, state: &State, send: &Callback<Event>) -> Html {
        let Self { key, step, .. } = self;
        let onkeydown = maybe(send, move |key: KeyboardEvent| {
            let up = match key.key().as_str() {
                "ArrowUp" => true,
                "ArrowDown" => false,
                _ => return None,
            };
            key.prevent_default();
            Some(step(up))
        });
        let is_far = state.scene.text(key).chars().count() > LONGEST_NEAR;
        html! {
            <div class="field depth">
                <label for={format!("field-{key}")}>{ pieces([&Math::Letter(self.letter)], false) }</label>
                <div class={classes!("stepper", is_far.then_some("far"))}>
                    { icon_button(self.labels[0], icon::MINUS, self.can_step[0], send, move || step(false)) }
                    <TextField
                        name={key}
                        description={self.letter.to_string()}
                        text={state.scene.text(key)}
                        placeholder={self.placeholder.map(|usual| AttrValue::from(usual.to_string()))}
                        width=4
                        {onkeydown}
                        is_refused={problems::is_refused(state, key)}
                        send={send.clone()}
                    />
                    { icon_button(self.labels[1], icon::PLUS, self.can_step[1], send, move || step(true)) }
                </div>
            </div>
        }
    }
}

/// A button for each sequence of a system.
fn sequences(state: &State, send: &Callback<Event>) -> Html {
    let Some(choice) = state.choice().filter(|choice| choice.sequences.len() > 1) else {
        return Html::default();
    };
    let button = |(number, (word, name)): (usize, &(String, Math))| {
        let text = word.clone();
        html! {
            <button
                type="button"
                name={key::OF}
                value={word.clone()}
                aria-label={word.clone()}
                aria-pressed={(number == choice.chosen).to_string()}
                onclick={sending(send, move || Event::Set(key::OF, text.clone()))}
            >
                { pieces([name], false) }
            </button>
        }
    };
    html! {
        <div class="field of">
            <span id="label-of">{ "answer for" }</span>
            <div class="segments" role="group" aria-labelledby="label-of">
                { for choice.sequences.iter().enumerate().map(button) }
            </div>
        </div>
    }
}

/// The rows of a table's picture, and the modulus of its colours.
pub(super) fn of_picture(state: &State, send: &Callback<Event>) -> Html {
    html! {
        if state.shows_table() && state.scene.step().is_none() {
            <div class="tools">
                { small_field(state, key::ROWS, "Rows", "the number of rows that are drawn", send) }
                { modulus(state, send) }
            </div>
        }
    }
}

pub(super) fn modulus(state: &State, send: &Callback<Event>) -> Html {
    small_field(
        state,
        key::MODULUS,
        "Colour mod",
        "Colour mod: the modulus whose remainders colour the cells",
        send,
    )
}

fn small_field(
    state: &State,
    name: &'static str,
    label: &'static str,
    description: &'static str,
    send: &Callback<Event>,
) -> Html {
    html! {
        <div class="group small">
            <label for={format!("field-{name}")}>{ label }</label>
            <TextField
                {name}
                {description}
                text={state.scene.text(name)}
                width=3
                is_refused={problems::is_refused(state, name)}
                send={send.clone()}
            />
        </div>
    }
}
