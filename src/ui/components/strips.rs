//! The panels of strips, and their alternative as tables.

use yew::prelude::*;

use super::canvas::Canvas;
use super::cards::table;
use super::parts::{icon, icon_button, maybe, prose, text, value_of};
use crate::figure::Picture;
use crate::link::key;
use crate::markup::{Ink, Prose, value};
use crate::ui::state::{Event, Shared, State};

const KEYS: &str = "Left and right arrows select an entry, with Shift a range. Plus and minus \
                    zoom, A and D pan, N and P skip zeros. The Table button lists the entries.";

/// `after_first` goes between the first panel and the others.
pub(super) fn strips(state: &State, send: &Callback<Event>, after_first: Html) -> Html {
    let frame = state.jobs.frame.as_ref();
    let strips = frame.and_then(|frame| frame.strips.as_ref());
    let lesson = frame.and_then(|frame| frame.lesson.as_ref());
    let panel = |picture: &Shared<Picture>| {
        let description = format!(
            "{}. {}.",
            picture.title,
            if lesson.is_some() {
                picture.note.plain()
            } else {
                strips
                    .map(|strips| strips.caption.clone())
                    .unwrap_or_default()
            }
        );
        html! {
            <section class="card panel" key={picture.id.as_str()} data-panel={picture.id.clone()}>
                <div class="heading" aria-live={lesson.map(|_| "polite")}>
                    <h2>{ text(&picture.title) }</h2>
                    <p>{ prose(&picture.note) }</p>
                    { rows(picture, send) }
                </div>
                <Canvas
                    picture={picture.clone()}
                    {description}
                    theme={state.theme()}
                    device={state.device}
                    step={lesson.map(|lesson| (lesson.step, state.jobs.answered.is_on(key::ANSWER)))}
                    is_zoomed={strips.is_some_and(|strips| strips.depth.0 > 0.0)}
                    drag_selects={state.drag_selects}
                    send={send.clone()}
                />
            </section>
        }
    };
    html! {
        <>
            { legend(state) }
            if frame.is_none() {
                <p class="card placeholder">{ "Drawing the strips…" }</p>
            }
            <div class="panels">
                { for state.jobs.pictures.iter().take(1).map(panel) }
                <div class="selection">{ after_first }</div>
                { for state.jobs.pictures.iter().skip(1).map(panel) }
            </div>
            <p id="strip-keys" hidden=true>{ KEYS }</p>
        </>
    }
}

fn legend(state: &State) -> Html {
    let Some(frame) = state.own_frame().filter(|frame| frame.strips.is_some()) else {
        return Html::default();
    };
    let scene = &state.jobs.answered;
    let is_unforced = scene.schema().input("c").is_some() && scene.text("c").trim() == "0";
    let hides_zeros = scene.is_on("hide") && scene.is_default(key::STEP);
    let own = scene
        .spec()
        .legend
        .iter()
        .filter(|(ink, _)| {
            !(is_unforced && *ink == Ink::Forcing || hides_zeros && *ink == Ink::Zero)
        })
        .map(|&(ink, meaning)| (ink, Prose::new(meaning)));
    let item = |(ink, meaning): (Ink, Prose)| html! { <li class={format!("for-{}", ink.name())}>{ prose(&meaning) }</li> };
    html! {
        <ul class="legend" aria-label="Colours">
            { for own.chain(frame.form.legend.iter().cloned()).map(item) }
            if hides_zeros {
                <li class="remark">{ "columns of zeros are hidden" }</li>
            }
        </ul>
    }
}

/// Scrolls the rows of a panel that has too many to show. The wheel is left to the page.
fn rows(picture: &Picture, send: &Callback<Event>) -> Html {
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
            { text(format!("Rows {from}–{until} of {all}")) }
            { icon_button("Earlier rows", icon::UP, first > 0, send, to(first.saturating_sub(shown / 2))) }
            <input
                type="range"
                aria-label={format!("First row of {}", picture.title)}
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
