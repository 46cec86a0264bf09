//! Cards and their blocks.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::parts::{markup, opening, pieces, prose, sending, text};
use crate::document::chart::Chart;
use crate::document::{Block, Card, Table};
use crate::figure::{Theme, draw_chart};
use crate::link::{Scene, key};
use crate::markup::value::Shown;
use crate::markup::{Math, Prose, escape};
use crate::ui::state::{Dialog, Event};

/// What every block needs to know of the page.
#[derive(Clone, PartialEq)]
pub(super) struct Setting {
    pub(super) theme: Theme,
    pub(super) is_narrow: bool,
    pub(super) send: Callback<Event>,
}

pub(super) fn heading(title: &str, note: &Prose) -> Html {
    html! { <div class="heading"><h2>{ text(title) }</h2><p>{ prose(note) }</p></div> }
}

/// A button to the whole text of a value that is shown shortened.
pub(super) fn in_full(value: &Shown, content: Html, send: &Callback<Event>) -> Html {
    if !value.shortened || value.exact.is_empty() {
        return content;
    }
    let exact: Rc<str> = value.exact.as_str().into();
    let onclick = sending(send, move || {
        Event::Show(Some(Dialog::Value(Rc::clone(&exact))))
    });
    html! {
        <span class="shortened">{ content }<button type="button" class="quiet" {onclick}>{ "in full" }</button></span>
    }
}

pub(super) fn chart(chart: &Chart, setting: &Setting) -> Html {
    markup(
        "chart",
        &draw_chart(chart, if setting.is_narrow { 310.0 } else { 390.0 }).to_svg(
            setting.theme,
            &chart.description,
            None,
        ),
    )
}

pub(super) fn table(table: &Table, name: &str) -> Html {
    let cell =
        |tag: &str, scope: &str, cell: &Prose| format!("<{tag}{scope}>{}</{tag}>", cell.html());
    let head: String = table
        .head
        .iter()
        .map(|heading| {
            if heading.plain().is_empty() {
                "<td></td>".to_owned()
            } else {
                cell("th", r#" scope="col""#, heading)
            }
        })
        .collect();
    let row = |cells: &Vec<Prose>| {
        let cells = cells.iter().enumerate().map(|(at, content)| {
            if at == 0 {
                cell("th", r#" scope="row""#, content)
            } else {
                cell("td", "", content)
            }
        });
        format!("<tr>{}</tr>", cells.collect::<String>())
    };
    let head = if head.is_empty() {
        head
    } else {
        format!("<thead><tr>{head}</tr></thead>")
    };
    let body = table.rows.iter().map(row).collect::<String>();
    // It may scroll sideways, so the keyboard must be able to reach it.
    Html::from_html_unchecked(format!(r#"<div class="table" tabindex="0" role="group" aria-label="{}"><table>{head}<tbody>{body}</tbody></table></div>"#, escape(name)).into())
}

pub(super) fn scene_link(label: String, scene: Scene, send: &Callback<Event>) -> Html {
    html! {
        <a href={format!("#{}", scene.to_link())} onclick={opening(send, move || Event::Open(scene.clone()))}>
            { text(label) }
        </a>
    }
}

pub(super) fn block(block: &Block, title: &str, setting: &Setting) -> Html {
    match block {
        Block::Text(words) => html! { <p>{ prose(words) }</p> },
        Block::Formula(formula) => html! { <div class="formula">{ pieces(formula, true) }</div> },
        Block::Equation(left, value) => html! {
            <div class="equation" data-value={Some(value.exact.clone()).filter(|exact| !exact.is_empty())}>
                { pieces(left, true) }
                <wbr />
                { in_full(value, pieces(&value.after_equals(), true), &setting.send) }
            </div>
        },
        Block::Solution(formula, exact) => html! {
            <div class="formula" data-solution="" data-value={exact.clone()}>{ pieces(formula, true) }</div>
        },
        Block::Folded(label, blocks) => html! {
            <details class="folded">
                <summary>{ text(label) }</summary>
                { for blocks.iter().map(|inner| self::block(inner, title, setting)) }
            </details>
        },
        Block::Table(content) => table(content, title),
        Block::Chart(content) => chart(content, setting),
        Block::Misprints(numbers) => {
            let link = |number: &usize| {
                scene_link(
                    format!("correction {number}"),
                    Scene::of("corrections").with(key::ITEM, number.to_string()),
                    &setting.send,
                )
            };
            html! {
                <details class="misprints">
                    <summary>{ "A note on the paper" }</summary>
                    <p>{ "The preprint has misprints here. See" }{ for numbers.iter().map(link) }</p>
                </details>
            }
        }
        Block::Link(label, scene) => {
            html! { <p>{ scene_link(label.clone(), scene.clone(), &setting.send) }</p> }
        }
    }
}

/// A card's title and equations, for a screen reader.
pub(super) fn spoken(card: &Card) -> String {
    let equation = |block: &Block| {
        if let Block::Equation(left, value) = block {
            Some(
                left.iter()
                    .chain(&value.after_equals())
                    .map(Math::plain)
                    .collect::<String>(),
            )
        } else {
            None
        }
    };
    format!(
        "{} {}: {}. ",
        card.title,
        card.note.plain(),
        card.blocks.iter().filter_map(equation).collect::<String>()
    )
}

#[derive(PartialEq, Properties)]
pub(super) struct CardProps {
    pub(super) card: Card,
    pub(super) class: &'static str,
    /// Whether the link points at this card.
    pub(super) is_wanted: bool,
    pub(super) setting: Setting,
}

#[component]
pub(super) fn CardView(
    CardProps {
        card,
        class,
        is_wanted,
        setting,
    }: &CardProps,
) -> Html {
    let section = use_node_ref();
    use_effect_with((section.clone(), *is_wanted), |(section, is_wanted)| {
        section
            .cast::<Element>()
            .iter()
            .filter(|_| *is_wanted)
            .for_each(Element::scroll_into_view)
    });
    html! {
        <section ref={section} class={classes!("card", *class, is_wanted.then_some("wanted"))}>
            { heading(&card.title, &card.note) }
            { for card.blocks.iter().map(|content| block(content, &card.title, setting)) }
        </section>
    }
}
