//! The blocks of a section.

use std::rc::Rc;

use yew::prelude::*;

use super::pointing::{StartDrag, point_of};
use super::{Setting, result, sum, terms};
use crate::document::chart::{Chart, Kind};
use crate::document::lattice::Lattice;
use crate::document::{Block, Section};
use crate::figure::{CellLayout, Drawing, PlotLayout, breaking, draw_chart, draw_chart_within};
use crate::link::{COBWEB, Scene, key};
use crate::markup::value::Shown;
use crate::markup::{Ink, Math};
use crate::ui::components::parts::{markup, maybe, opening, sending, table, text};
use crate::ui::components::symbols::Symbols;
use crate::ui::state::{Dialog, Event};

/// In pixels of a desk's type: the size of a formula, and of the one that is the answer.
pub(super) const FORMULA_SIZE: f64 = 18.6;
pub(super) const ANSWER_SIZE: f64 = 24.0;
/// A chart within a section is no wider than this.
const SMALL_CHART: f64 = 390.0;

pub(super) fn block(
    block: &Block,
    section: &Section,
    symbols: &Symbols,
    setting: &Setting,
) -> Html {
    let send = &setting.send;
    match block {
        Block::Text(words) => html! { <p>{ symbols.prose(words) }</p> },
        Block::Formula(pieces) => html! {
            <div class="formula">{ symbols.formula(pieces, setting.width / FORMULA_SIZE) }</div>
        },
        Block::Equation(left, value) => html! {
            <div class="equation" data-value={exact_text(value)}>
                { setting.formula(left, FORMULA_SIZE) }
                <wbr />
                { in_full(value, setting.formula(&value.after_equals(), FORMULA_SIZE), send) }
            </div>
        },
        Block::Solution(pieces, exact) => answer(pieces, exact, true, setting),
        Block::Growth(pieces, exact) => answer(pieces, exact, false, setting),
        Block::Verdict(words, verdict) => html! {
            <p class="verdict" data-claim="" data-value={verdict.clone()}>{ symbols.prose(words) }</p>
        },
        Block::Result(name, value) => result::value(name, value.as_ref(), setting),
        Block::Routes(routes) => result::routes(routes, section),
        Block::Sum { sum, focus } => sum::written_out(sum, focus, send),
        Block::Terms(listing) => terms::listing(listing, setting),
        Block::Table(content) => table(content, &section.title),
        Block::Chart(content) => chart(content, section, setting),
        Block::Plot(plot) => chart(&plot.chart(setting.is_logarithmic), section, setting),
        // Each has a component of its own, which takes the place of this one.
        Block::Strips | Block::Bifurcation => Html::default(),
        Block::Misprints(numbers) => misprints(numbers, send),
        Block::Link(label, scene) => {
            html! { <p>{ scene_link(label.clone(), scene.clone(), send) }</p> }
        }
    }
}

/// A solution, or else an order of growth. It is set large, unless it would then need a second
/// line.
fn answer(pieces: &[Math], exact: &str, is_solution: bool, setting: &Setting) -> Html {
    let is_long = pieces.iter().map(breaking::width).sum::<f64>() * ANSWER_SIZE > setting.width;
    html! {
        <div
            class={classes!("formula", "solution", is_long.then_some("long"))}
            data-solution={is_solution.then_some("")}
            data-growth={(!is_solution).then_some("")}
            data-value={exact.to_owned()}
        >
            { setting.formula(pieces, if is_long { FORMULA_SIZE } else { ANSWER_SIZE }) }
        </div>
    }
}

pub(super) fn exact_text(value: &Shown) -> Option<AttrValue> {
    (!value.exact.is_empty()).then(|| Rc::<str>::from(value.exact.as_str()).into())
}

/// Opens the whole text of a value, if that is shown shortened.
pub(super) fn show_in_full(value: &Shown, send: &Callback<Event>) -> Option<Callback<MouseEvent>> {
    if !value.shortened || value.exact.is_empty() {
        return None;
    }
    let exact: Rc<str> = value.exact.as_str().into();
    Some(sending(send, move || {
        Event::Show(Some(Dialog::Value(Rc::clone(&exact))))
    }))
}

pub(super) fn in_full(value: &Shown, content: Html, send: &Callback<Event>) -> Html {
    match show_in_full(value, send) {
        Some(onclick) => html! {
            <span class="shortened">{ content }<button type="button" class="quiet" {onclick}>{ "in full" }</button></span>
        },
        None => content,
    }
}

fn chart(chart: &Chart, section: &Section, setting: &Setting) -> Html {
    let drawing = if section.is_picture() {
        draw_chart_within(chart, setting.width, setting.height)
    } else {
        draw_chart(chart, setting.width.min(SMALL_CHART))
    };
    let onclick = match &chart.kind {
        Kind::Lattice(lattice) if setting.can_choose && section.is_picture() => {
            Some(choosing(lattice, &drawing, setting))
        }
        _ => None,
    };
    let drag = match &chart.kind {
        Kind::Plot(plot) if setting.can_move_start && section.id == COBWEB => {
            let start = plot.series.iter().find(|series| series.ink == Ink::Start);
            let layout = PlotLayout::within(plot, setting.width, setting.height);
            start
                .and_then(|start| start.points.first())
                .map(|&start| StartDrag::new(layout, start, &setting.send))
        }
        _ => None,
    };
    html! {
        <div
            class={classes!("chart", onclick.is_some().then_some("choosable"), drag.is_some().then_some("draggable"))}
            onpointerdown={drag.as_ref().map(|drag| drag.onpointerdown.clone())}
            onpointermove={drag.as_ref().map(|drag| drag.onpointermove.clone())}
            onlostpointercapture={drag.map(|drag| drag.onlostpointercapture)}
            data-chart={section.is_picture().then(|| section.id.clone())}
            {onclick}
        >
            { markup("", &drawing.to_svg(setting.theme, &chart.description, None)) }
        </div>
    }
}

/// Chooses the cell that is clicked. The keyboard does that with the fields of the indices.
fn choosing(lattice: &Lattice, drawing: &Drawing, setting: &Setting) -> Callback<MouseEvent> {
    let layout = CellLayout::new(lattice, setting.width, setting.height);
    let &Lattice {
        first_row,
        first_column,
        ..
    } = lattice;
    let rows = lattice.rows.len();
    let &Drawing { width, height, .. } = drawing;
    maybe(&setting.send, move |click: MouseEvent| {
        let place = layout.place_at(point_of(&click, (width, height))?)?;
        Some(Event::ChooseCell {
            n: first_row + place.row as i64,
            k: first_column + place.column as i64,
            rows,
        })
    })
}

fn misprints(numbers: &[usize], send: &Callback<Event>) -> Html {
    let link = |number: &usize| {
        let scene = Scene::of("corrections").with(key::ITEM, number.to_string());
        scene_link(format!("correction {number}"), scene, send)
    };
    html! {
        <details class="misprints">
            <summary>{ "A note on the paper" }</summary>
            <p>{ "The preprint has misprints here. See" }{ for numbers.iter().map(link) }</p>
        </details>
    }
}

pub(in crate::ui::components) fn scene_link(
    label: String,
    scene: Scene,
    send: &Callback<Event>,
) -> Html {
    html! {
        <a href={format!("#{}", scene.to_link())} onclick={opening(send, move || Event::Open(scene.clone()))}>
            { text(label) }
        </a>
    }
}
