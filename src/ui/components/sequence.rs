//! The sequence: a line of terms or a table of them, and a plot.

use std::rc::Rc;

use yew::prelude::*;

use super::cards::{Setting, chart, heading, table};
use super::parts::{pieces, sending, text, toggle, value_of};
use crate::document::Table;
use crate::document::chart::{Plot, Style};
use crate::engine::{Listing, Results};
use crate::link::key;
use crate::markup::value::Shown;
use crate::markup::{Math, Prose, math};
use crate::ui::state::{Dialog, Event, Shared};

const ROWS_PER_PAGE: usize = 16;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) results: Shared<Results>,
    pub(super) plot: String,
    pub(super) oeis: Option<&'static str>,
    pub(super) setting: Setting,
}

#[component]
pub(super) fn SequenceCard(
    Props {
        results,
        plot,
        oeis,
        setting,
    }: &Props,
) -> Html {
    let page = use_state(|| 0);
    let Some(sequence) = &results.sequence else {
        return Html::default();
    };
    let is_in_line = results.has_vector && !sequence.has_gaps;
    let is_logarithmic = plot == "log";
    let scale = |label, name: &'static str| {
        toggle(
            label,
            is_logarithmic == (name == "log"),
            &setting.send,
            move || Event::Set(key::PLOT, name.to_owned()),
        )
    };
    let plot = sequence.sizes.as_ref().filter(|sizes| sizes.len() > 1).map(|sizes| {
        let plot = Plot::of_numbers("n", sequence.indices.iter().copied(), sizes, Style::Dots, is_logarithmic);
        let plot = Plot { shape: if is_in_line { 0.26 } else { 0.62 }, ..plot };
        html! {
            <>
                <div class="segments" role="group" aria-label="Scale of the plot">
                    { scale("Linear", "") }
                    { scale("Log", "log") }
                </div>
                { chart(&plot.described("A plot of the sequence; rings are negative terms"), setting) }
            </>
        }
    });
    let search = sequence.search.as_deref().map(oeis_link);
    html! {
        <section class={classes!("card", "sequence", (!is_in_line).then_some("tabled"))}>
            { heading("Sequence", &Prose::text(oeis.map(|number| format!("OEIS {number}")).unwrap_or_default())) }
            if is_in_line {
                { line(sequence, &setting.send) }
                { for plot }
                <details>
                    <summary>{ "Table of terms" }</summary>
                    { paged_table(sequence, &page) }
                </details>
            } else {
                { paged_table(sequence, &page) }
                { for plot }
            }
            { for search }
        </section>
    }
}

pub(super) fn oeis_link(terms: &str) -> Html {
    let href = format!("https://oeis.org/search?q={terms}");
    html! {
        <p><a {href} target="_blank" rel="noopener noreferrer">{ "Look these terms up in the OEIS" }</a></p>
    }
}

fn line(sequence: &Listing, send: &Callback<Event>) -> Html {
    let term = |(at, term): (usize, &Option<Shown>)| {
        let comma = (at + 1 < sequence.line.len()).then(|| math!(r",\,"));
        let content = match term {
            Some(term) if term.shortened && !term.exact.is_empty() => {
                let exact: Rc<str> = term.exact.as_str().into();
                let onclick = sending(send, move || {
                    Event::Show(Some(Dialog::Value(exact.clone())))
                });
                html! {
                    <button type="button" class="quiet" title="Show in full" {onclick}>
                        { pieces(&term.pieces, true) }
                    </button>
                }
            }
            Some(term) => pieces(&term.pieces, true),
            None => pieces([&Math::new("…")], false),
        };
        html! { <li>{ content }{ pieces(comma.as_ref(), false) }</li> }
    };
    html! { <ol>{ for sequence.line.iter().enumerate().map(term) }</ol> }
}

fn paged_table(sequence: &Listing, page: &UseStateHandle<usize>) -> Html {
    let last_page = sequence.table.len().saturating_sub(1) / ROWS_PER_PAGE;
    let shown = (**page).min(last_page);
    let rows = || {
        sequence
            .table
            .iter()
            .zip(sequence.indices.iter().copied())
            .skip(shown * ROWS_PER_PAGE)
            .take(ROWS_PER_PAGE)
    };
    let columns: Vec<usize> = (0..2)
        .filter(|&column| rows().any(|(row, _)| !row[column].is_empty()))
        .collect();
    let head: Vec<&str> = ["$n$"]
        .into_iter()
        .chain(columns.iter().map(|&column| ["decimal", "exact"][column]))
        .collect();
    let cells = |(row, index): (&[String; 2], i64)| {
        let index = index.to_string().replace('-', "−");
        [&index]
            .into_iter()
            .chain(columns.iter().map(|&column| &row[column]))
            .map(Prose::text)
            .collect()
    };
    let page = page.clone();
    let oninput =
        Callback::from(move |input: InputEvent| page.set(value_of(&input).parse().unwrap_or(0)));
    html! {
        <div class="terms">
            { table(&Table::new(&head, rows().map(cells)), "The terms") }
            if last_page > 0 {
                <label class="rows">
                    { text(format!("Page {} of {}", shown + 1, last_page + 1)) }
                    <input type="range" min="0" max={last_page.to_string()} value={shown.to_string()} {oninput} />
                </label>
            }
        </div>
    }
}
