//! The controls of a walk-through.

use yew::prelude::*;

use super::parts::{button, icon, icon_button, sending, text};
use crate::link::key;
use crate::ui::state::{Event, Go, State};

pub(super) fn controls(state: &State, send: &Callback<Event>) -> Html {
    let Some(lesson) = state
        .jobs
        .frame
        .as_ref()
        .and_then(|frame| frame.lesson.as_ref())
    else {
        return Html::default();
    };
    let scene = &state.jobs.answered;
    let go = |go: Go| move || Event::Lesson(go);
    let has_earlier = lesson.step > 1;
    let has_later = lesson.step < lesson.steps;

    html! {
        <section class="lesson" aria-label="Walk-through">
            { icon_button("First step", icon::FIRST, has_earlier, send, go(Go::First)) }
            { icon_button("Previous step", icon::BACK, has_earlier, send, go(Go::Back)) }
            <span class="counter">{ text(format!("Step {} of {}", lesson.step, lesson.steps)) }</span>
            { icon_button("Next step", icon::NEXT, has_later, send, go(Go::Next)) }
            { icon_button("Last step", icon::LAST, has_later, send, go(Go::Last)) }
            { button(if state.is_playing { "Pause" } else { "Play" }, send, go(Go::Play(!state.is_playing))) }
            if lesson.is_question && !scene.is_on(key::ANSWER) {
                <button type="button" class="primary" onclick={sending(send, go(Go::Next))}>
                    { "Show the answer" }
                </button>
            }
            { button("Leave", send, go(Go::Leave)) }
        </section>
    }
}

/// The button that begins one.
pub(super) fn start(state: &State, send: &Callback<Event>) -> Html {
    html! {
        if state.scene.schema().depth.is_some() && state.scene.step().is_none() {
            { button("Walk through", send, || Event::Lesson(Go::First)) }
        }
    }
}
