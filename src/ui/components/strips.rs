//! The panels of strips, and their alternative as tables.

use yew::prelude::*;

use super::canvas::Canvas;
use super::parts::{icon, icon_button, maybe, raw, table, text, value_of};
use super::section::heading;
use crate::document::Section;
use crate::figure::{Picture, html};
use crate::link::key;
use crate::markup::value;
use crate::ui::state::{Event, Mode, State};

pub(super) const KEYS: &str = "Left and right arrows select an entry, with Shift a range. Plus and minus \
                    zoom, A and D pan, N and P skip zeros. The Table button lists the entries.";

/// `foot` goes below the canvas.
pub(super) fn panel(state: &State, section: &Section, foot: Html, send: &Callback<Event>) -> Html {
    let Some(frame) = &state.jobs.frame else {
        return Html::default();
    };
    let mut pictures = state.jobs.pictures.iter();
    // A projector has only one at a time, and shows the last until the next is drawn.
    let picture = pictures
        .find(|picture| picture.id == section.id)
        .or(state.jobs.pictures.first());
    let (Some(strips), Some(picture)) = (&frame.strips, picture) else {
        return Html::default();
    };
    let lesson = frame.lesson.as_ref();
    let sight = match lesson {
        Some(_) => section.note.plain(),
        None => strips.caption.clone(),
    };
    html! {
        <section
            class="card picture panel"
            key={section.id.as_str()}
            data-section={section.id.clone()}
            data-panel={picture.id.clone()}
        >
            <div class="title" aria-live={lesson.map(|_| "polite")}>{ heading(section, rows(state, section, picture, send)) }</div>
            <Canvas
                picture={picture.clone()}
                description={format!("{}. {sight}.", section.title)}
                theme={state.theme()}
                device={state.device}
                step={lesson.map(|lesson| (lesson.step, state.jobs.answered.is_on(key::ANSWER)))}
                is_zoomed={strips.depth.0 > 0.0}
                drag_selects={state.drag_selects}
                send={send.clone()}
            />
            { foot }
        </section>
    }
}

pub(super) fn legend(state: &State) -> Html {
    let colours = state
        .own_frame()
        .map(|frame| frame.form.colours(&state.jobs.answered));
    match colours {
        Some(colours) if !colours.is_empty() => raw(html::legend(&colours)),
        _ => Html::default(),
    }
}

/// Scrolls the rows of a panel that has too many to show. The wheel is left to the page.
fn rows(state: &State, section: &Section, picture: &Picture, send: &Callback<Event>) -> Html {
    let first = picture.rows.start;
    let shown = picture.rows.len();
    let last = picture.row_count - picture.rows.len();
    if last == 0 {
        return Html::default();
    }
    let to = |first: usize| {
        let id = picture.id.clone();
        move || Event::Scroll(id.clone(), first.min(last))
    };
    let id = picture.id.clone();
    let [from, until, all] =
        [first + 1, first + shown, picture.row_count].map(|number| value::whole(&number.into()));
    let oninput = maybe(send, move |input: InputEvent| {
        Some(Event::Scroll(id.clone(), value_of(&input).parse().ok()?))
    });
    html! {
        <div class="rows">
            // A projector says this among the caveats.
            if state.mode() != Mode::Present {
                { text(format!("Rows {from}–{until} of {all}")) }
            }
            { icon_button("Earlier rows", icon::UP, first > 0, send, to(first.saturating_sub(shown / 2))) }
            <input
                type="range"
                aria-label={format!("First row of {}", section.title)}
                min="0"
                max={last.to_string()}
                value={first.to_string()}
                {oninput}
            />
            { icon_button("Later rows", icon::DOWN, first < last, send, to(first + shown / 2)) }
        </div>
    }
}

pub(super) fn tables(state: &State) -> Html {
    let tables = state
        .jobs
        .frame
        .iter()
        .filter_map(|frame| frame.strips.as_ref())
        .flat_map(|strips| &strips.tables);
    let card = |(title, content): &(String, _)| {
        html! {
            <section class="card entries">
                <div class="heading">
                    <h2>{ text(format!("{title}, as a table")) }</h2>
                    <p>{ "the first entries in sight" }</p>
                </div>
                { table(content, title) }
            </section>
        }
    };
    html! { <>{ for tables.map(card) }</> }
}
