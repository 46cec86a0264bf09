//! Formulas whose symbols explain themselves on hover, focus or tap.

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::parts::{markup, prose, raw};
use crate::figure::html;
use crate::markup::{Mark, Math, Prose, prose};
use crate::ui::state::{Event, Explained};
use crate::views::Entry;

/// Marks the symbols of a glossary in some formulas. The keyboard stops at the first of each.
pub(super) struct Symbols {
    symbols: Vec<(Math, bool)>,
    seen: RefCell<Vec<usize>>,
}

impl Symbols {
    pub(super) fn new(glossary: &[Entry], lit: &[String]) -> Self {
        let symbols = glossary.iter().map(|entry| {
            (
                Math::new(entry.0),
                lit.iter().any(|symbol| symbol == entry.0),
            )
        });
        Self {
            symbols: symbols.collect(),
            seen: RefCell::default(),
        }
    }

    fn mark(&self, math: &Math) -> Option<Mark> {
        let number = self
            .symbols
            .iter()
            .position(|(symbol, _)| math.is(symbol))?;
        let mut seen = self.seen.borrow_mut();
        let takes_focus = !seen.contains(&number);
        seen.push(number);
        Some(Mark {
            number,
            takes_focus,
            is_lit: self.symbols[number].1,
        })
    }

    /// `room` is the width of a line, in em.
    pub(super) fn formula(&self, pieces: &[Math], room: f64) -> Html {
        raw(html::formula(pieces, room, &|piece| {
            piece.marked_mathml(true, &|math| self.mark(math))
        }))
    }

    /// The same with small sums and fractions, for a line of the inputs.
    pub(super) fn compact(&self, pieces: &[Math], room: f64) -> Html {
        raw(html::formula(pieces, room, &|piece| {
            piece.marked_mathml(false, &|math| self.mark(math))
        }))
    }

    pub(super) fn prose(&self, words: &Prose) -> Html {
        markup(
            "",
            &words.marked_html(&|math| {
                self.mark(math).map(|mark| Mark {
                    is_lit: false,
                    ..mark
                })
            }),
        )
    }
}

/// Around marked formulas: reports the symbol under the pointer or in focus.
pub(super) fn explaining(
    class: &'static str,
    is_in_definition: bool,
    send: &Callback<Event>,
    content: Html,
) -> Html {
    let symbol = move |event: &web_sys::Event| {
        let marked = event
            .target()?
            .dyn_into::<Element>()
            .ok()?
            .closest("[data-symbol]")
            .ok()??;
        Some(Explained {
            number: marked.get_attribute("data-symbol")?.parse().ok()?,
            is_in_definition,
        })
    };
    html! {
        <div
            {class}
            onmouseover={send.reform(move |event: MouseEvent| Event::Explain(symbol(&event)))}
            onmouseleave={send.reform(|_| Event::Explain(None))}
            onfocusin={send.reform(move |event: FocusEvent| Event::Explain(symbol(&event)))}
            onfocusout={send.reform(|_| Event::Explain(None))}
        >
            { content }
        </div>
    }
}

pub(super) fn meaning(Entry(symbol, meaning, _): &Entry) -> Html {
    prose(&prose!(
        "$#$ #",
        Math::row([Math::new(symbol), Math::Space { wide: true }]),
        Prose::new(meaning)
    ))
}
