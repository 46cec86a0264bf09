//! A section of the document, as every screen shows them.

mod bifurcation;
mod block;
mod pointing;
mod result;
mod sum;
mod terms;

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::parts::{icon, prose, raw, sending, text, toggle};
use super::symbols::{self, Symbols, explaining};
use crate::document::{Block, Importance, Section};
use crate::figure::{Theme, html};
use crate::link::{Scene, key};
use crate::markup::{Math, Prose};
use crate::ui::host;
use crate::ui::state::{Event, State};
use crate::views::examples::Example;
use block::block;
pub(super) use block::scene_link;
pub(super) use terms::oeis_link;

/// What every block needs to know of its medium and its scene.
#[derive(Clone, PartialEq)]
pub(super) struct Setting {
    /// In pixels of a desk's type: the width of a line, and the height that a picture may take.
    pub(super) width: f64,
    pub(super) height: f64,
    /// Whether there is room for what only a reader at a desk needs, such as a long table.
    pub(super) is_roomy: bool,
    view: &'static str,
    theme: Theme,
    is_logarithmic: bool,
    /// Whether a click chooses a cell of a table. A walk-through chooses its own.
    can_choose: bool,
    /// Whether the start of a cobweb can be dragged.
    can_move_start: bool,
    oeis: Option<&'static str>,
    send: Callback<Event>,
}

impl Setting {
    pub(super) fn new(state: &State, width: f64, height: f64, send: &Callback<Event>) -> Self {
        Self {
            width,
            height,
            is_roomy: true,
            view: state.scene.spec().id,
            theme: state.theme(),
            is_logarithmic: state.scene.has_logarithmic_plot(),
            can_choose: state.scene.step().is_none(),
            can_move_start: state.scene.step().is_none() && state.start_slider().is_some(),
            oeis: Example::matching(&state.scene).and_then(|example| example.oeis),
            send: send.clone(),
        }
    }

    fn formula(&self, pieces: &[Math], size: f64) -> Html {
        raw(html::formula(pieces, self.width / size, &|piece| {
            piece.mathml(true)
        }))
    }

    /// `revealed` is how many of its blocks to show.
    pub(super) fn section(
        &self,
        state: &State,
        section: &Rc<Section>,
        revealed: Option<usize>,
    ) -> Html {
        if section.blocks.contains(&Block::Bifurcation) {
            return bifurcation::card(state, section, self);
        }
        let is_answer = section.id == Section::ANSWER;
        let mut lit = Vec::new();
        let mut explained = None;
        if section.has_glossary {
            let lesson = state.own_frame().and_then(|frame| frame.lesson.as_ref());
            lit = lesson
                .map(|lesson| lesson.symbols.clone())
                .unwrap_or_default();
            explained = state.explained.filter(|symbol| !symbol.is_in_definition);
        }
        let is_tapped = section.id == Section::ENTRY
            && !state.device.can_hover
            && !state.device.has_two_columns();
        let tapped = is_tapped.then(|| state.jobs.answered.text(key::CELL));
        // Without a key, a section that moves up the list is there twice until both are drawn.
        html! {
            <SectionView
                key={format!("{} {}", self.view, section.id)}
                section={Unchanged(Rc::clone(section))}
                setting={self.clone()}
                {revealed}
                {lit}
                explained={explained.map(|symbol| symbol.number)}
                progress={if is_answer { state.jobs.progress.clone() } else { None }}
                {tapped}
                is_hidden={is_answer && state.scene.is_question()}
                is_wanted={section.id == format!("correction-{}", state.scene.text(key::ITEM))}
            />
        }
    }
}

/// Compares quickly while it is the very same section.
struct Unchanged(Rc<Section>);

impl PartialEq for Unchanged {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    section: Unchanged,
    setting: Setting,
    revealed: Option<usize>,
    /// The symbols that a step of the walk-through explains.
    lit: Vec<String>,
    /// The symbol that the user points at.
    explained: Option<usize>,
    /// Of the routes.
    progress: Option<(String, f64)>,
    /// The selected entry, if this section explains it and may lie below the screen.
    tapped: Option<String>,
    /// Whether it is a question in the place of the answer.
    is_hidden: bool,
    /// Whether the link points at it.
    is_wanted: bool,
}

#[component]
fn SectionView(props: &Props) -> Html {
    let Props {
        section: Unchanged(section),
        setting,
        ..
    } = props;
    let element = use_node_ref();
    let content = use_node_ref();
    use_effect_with(
        (element.clone(), props.is_wanted),
        |(element, is_wanted)| {
            if let (Some(element), true) = (element.cast::<Element>(), is_wanted) {
                element.scroll_into_view();
            }
        },
    );
    let is_new = use_mut_ref(|| true);
    use_effect_with(
        (element.clone(), props.tapped.clone()),
        move |(element, tapped)| {
            // A link opens on its first screen, whatever it selects.
            let has_changed = !is_new.replace(false);
            let is_selected = tapped.as_ref().is_some_and(|entry| !entry.is_empty());
            if let (Some(element), true) = (element.cast::<Element>(), has_changed && is_selected) {
                host::bring_foot_into_sight(&element);
            }
        },
    );
    use_effect_with((content.clone(), props.revealed), |(content, revealed)| {
        // The newest line stays in sight.
        if let (Some(content), Some(_)) = (content.cast::<Element>(), revealed) {
            content.set_scroll_top(content.scroll_height());
        }
    });
    let glossary = Scene::of(setting.view).spec().glossary;
    let symbols = Symbols::new(
        if section.has_glossary { glossary } else { &[] },
        &props.lit,
    );
    let shown = section
        .blocks
        .iter()
        .take(props.revealed.unwrap_or(usize::MAX));
    let mut blocks: Html = shown
        .map(|next| block(next, section, &symbols, setting))
        .collect();
    if section.has_glossary {
        blocks = explaining("explained", false, &setting.send, blocks);
    }
    let has_formula = section
        .blocks
        .iter()
        .any(|block| matches!(block, Block::Formula(_)));
    let meaning = props.explained.and_then(|number| glossary.get(number));
    // Where there is room, the meaning has a fixed place below the formula. Elsewhere it opens in
    // each section with symbols, since the formula may be out of sight.
    let has_place = if setting.is_roomy {
        has_formula
    } else {
        meaning.is_some()
    };
    let has_meaning = section.has_glossary && has_place;
    html! {
        <section
            ref={element}
            class={classes!("card", class_of(section.importance), section.has_mismatch.then_some("mismatch"), props.is_wanted.then_some("wanted"))}
            data-section={section.id.clone()}
        >
            { heading(section, controls(props)) }
            // On a projector it may scroll, so the keyboard must be able to reach it.
            <div class="blocks" ref={content} tabindex={props.revealed.map(|_| "0")}>{ blocks }</div>
            if has_meaning {
                <p class={classes!("meaning", meaning.map(|_| "given"))} aria-live="polite">
                    { meaning.map_or_else(|| text("Point at a symbol, or tap it, to see what it means."), symbols::meaning) }
                </p>
            }
            if let Some((task, share)) = &props.progress {
                <label class="progress">{ text(task) }<progress max="1" value={format!("{share:.2}")} /></label>
            }
            { caveats(&section.caveats) }
        </section>
    }
}

fn class_of(importance: Importance) -> &'static str {
    match importance {
        Importance::Rule => "rule",
        Importance::Answer => "answer",
        Importance::Picture | Importance::OtherPicture => "picture",
        Importance::Verdict | Importance::Working => "working",
        Importance::Detail | Importance::Terms | Importance::Further => "further",
    }
}

pub(super) fn heading(section: &Section, controls: Html) -> Html {
    html! {
        <div class="heading">
            <h2>{ text(&section.title) }</h2>
            <p>{ prose(&section.note) }</p>
            { controls }
        </div>
    }
}

pub(super) fn caveats(caveats: &[Prose]) -> Html {
    if caveats.is_empty() {
        return Html::default();
    }
    raw(html::caveats(caveats))
}

/// What stands at the right of a heading.
fn controls(
    Props {
        section: Unchanged(section),
        setting,
        is_hidden,
        ..
    }: &Props,
) -> Html {
    let send = &setting.send;
    if section.id == Section::ANSWER {
        let (label, path, value) = if *is_hidden {
            ("Show the answer", icon::EYE, "")
        } else {
            ("Hide the answer", icon::CROSSED_EYE, "1")
        };
        let onclick = sending(send, move || Event::Set(key::QUESTION, value.to_owned()));
        return html! {
            <button type="button" class="conceal" {onclick}>{ icon::drawn(path) }{ text(label) }</button>
        };
    }
    if !section
        .blocks
        .iter()
        .any(|block| matches!(block, Block::Plot(_)))
    {
        return Html::default();
    }
    let scale = |label, is_logarithmic: bool, value: &'static str| {
        let is_on = setting.is_logarithmic == is_logarithmic;
        toggle(label, is_on, send, move || {
            Event::Set(key::PLOT, value.to_owned())
        })
    };
    html! {
        <div class="segments" role="group" aria-label="Scale of the plot">
            { scale("Linear", false, "") }
            { scale("Log", true, "log") }
        </div>
    }
}

/// A section's title and equations, for a screen reader.
pub(super) fn spoken(section: &Section) -> String {
    let mut words = format!("{} {}: ", section.title, section.note.plain());
    for block in &section.blocks {
        if let Block::Equation(left, value) = block {
            words.extend(left.iter().chain(&value.after_equals()).map(Math::plain));
        }
    }
    words + ". "
}
