//! The controls of a walk-through.

use yew::prelude::*;

use super::parts::{button, icon, icon_button, sending, text};
use crate::link::key;
use crate::ui::state::{Event, Go, State};

pub(super) fn controls(state: &State, send: &Callback<Event>) -> Html {
    let Some(lesson) = state.jobs.frame.as_ref().and_then(|frame| frame.lesson) else {
        return Html::default();
    };
    let scene = &state.jobs.answered;
    let go = |go: Go| move || Event::Lesson(go);
    let has_earlier = lesson.step > 1;
    let has_later = lesson.step < lesson.steps;
    let taught = scene
        .schema()
        .depth
        .as_ref()
        .zip(scene.whole_number(key::N))
        .filter(|(depth, n)| !depth.is_relative && !depth.taught.contains(n));
    let remark = taught.map(|(depth, n)| {
        format!(
            "Shown for n = {}, where every entry can be read.",
            n.clamp(*depth.taught.start(), *depth.taught.end())
        )
    });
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
            <p>
                { text(remark.unwrap_or_default()) }
            </p>
            { button("Leave", send, go(Go::Leave)) }
        </section>
    }
}
