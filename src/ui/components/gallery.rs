//! All examples by topic, each with its thumbnail.

use std::rc::Rc;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use yew::prelude::*;

use super::parts::{opening, prose, text};
use crate::markup::Prose;
use crate::ui::state::{Event, State};
use crate::views::examples::{EXAMPLES, Example, TOPICS, Topic};

pub(super) fn gallery(state: &State, send: &Callback<Event>) -> Html {
    // The thumbnails arrive in the order of all examples.
    let mut numbers = 0..;
    let topic = |topic: &Topic| {
        let tile = |(_, number): (_, usize)| {
            let thumbnail = state.jobs.thumbnails.get(number).cloned();
            html! { <Tile {number} {thumbnail} send={send.clone()} /> }
        };
        let tiles: Html = topic.examples.iter().zip(&mut numbers).map(tile).collect();
        html! {
            <>
                <h3>{ topic.title }</h3>
                <ul>{ tiles }</ul>
            </>
        }
    };
    TOPICS.iter().map(topic).collect()
}

#[derive(PartialEq, Properties)]
struct TileProps {
    number: usize,
    thumbnail: Option<Rc<str>>,
    send: Callback<Event>,
}

#[component]
fn Tile(
    TileProps {
        number,
        thumbnail,
        send,
    }: &TileProps,
) -> Html {
    let example: &'static Example = EXAMPLES[*number];
    let scene = example.scene();
    let source = thumbnail.as_ref().map(|svg| {
        format!(
            "data:image/svg+xml,{}",
            utf8_percent_encode(svg, NON_ALPHANUMERIC)
        )
    });
    let facts = [scene.spec().title]
        .into_iter()
        .chain(example.oeis)
        .collect::<Vec<_>>()
        .join(" · ");
    html! {
        <li>
            <a href={format!("#{}", scene.to_link())} onclick={opening(send, || Event::Open(example.scene()))}>
                <span class="thumbnail">{ for source.map(|src| html! { <img {src} alt="" /> }) }</span>
                <b>{ example.title }</b>
                <small>{ text(facts) }</small>
                { prose(&Prose::new(example.notice)) }
            </a>
        </li>
    }
}
