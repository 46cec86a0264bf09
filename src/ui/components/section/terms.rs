//! The sequence: a line of terms, and a table of all of them.

use std::rc::Rc;

use yew::prelude::*;

use super::Setting;
use super::block::{FORMULA_SIZE, show_in_full};
use crate::document::{ListedTerm, Listing, Table};
use crate::markup::{Math, Prose, math};
use crate::ui::components::parts::{self, pieces, table, text, value_of};

const ROWS_PER_PAGE: usize = 16;

pub(super) fn listing(listing: &Listing, setting: &Setting) -> Html {
    let table =
        html! { <PagedTable head={listing.head.clone()} rows={Rc::from(&listing.rows[..])} /> };
    html! {
        <>
            if listing.prefers_table && setting.is_roomy {
                { table }
            } else if let Some(excerpt) = &listing.excerpt {
                { parts::table(excerpt, "The first terms and the last") }
                if excerpt.rows.len() < listing.rows.len() {
                    <details><summary>{ "All terms" }</summary>{ table }</details>
                }
            } else {
                { line(listing, setting) }
                <details><summary>{ "Table of terms" }</summary>{ table }</details>
            }
            { for listing.search.as_deref().map(|terms| oeis_link(terms, setting.oeis)) }
        </>
    }
}

/// `number` is that of the sequence there, if it is known.
pub(in crate::ui::components) fn oeis_link(terms: &str, number: Option<&str>) -> Html {
    let href = format!("https://oeis.org/search?q={terms}");
    html! {
        <p class="oeis">
            <a {href} target="_blank" rel="noopener noreferrer">{ "Look these terms up in the OEIS" }</a>
            { for number.map(|number| text(format!(" ({number})"))) }
        </p>
    }
}

fn line(listing: &Listing, setting: &Setting) -> Html {
    let item = |(at, term): (usize, &Option<ListedTerm>)| {
        let content = match term {
            Some(ListedTerm { value, .. }) => {
                let written = setting.formula(&value.pieces, FORMULA_SIZE);
                match show_in_full(value, &setting.send) {
                    Some(onclick) => html! {
                        <button type="button" class="quiet" title="Show in full" {onclick}>{ written }</button>
                    },
                    None => written,
                }
            }
            None => pieces([&Math::new("…")], false),
        };
        let label = term.as_ref().and_then(|term| term.label.clone());
        let comma = (at + 1 < listing.line.len()).then(|| math!(r",\,"));
        html! { <li>{ content }{ pieces([&Math::row(label.into_iter().chain(comma))], false) }</li> }
    };
    html! { <ol class="listing">{ for listing.line.iter().enumerate().map(item) }</ol> }
}

#[derive(PartialEq, Properties)]
struct Props {
    head: Vec<Prose>,
    rows: Rc<[Vec<String>]>,
}

#[component]
fn PagedTable(Props { head, rows }: &Props) -> Html {
    let page = use_state(|| 0);
    let last_page = rows.len().saturating_sub(1) / ROWS_PER_PAGE;
    let shown = (*page).min(last_page);
    let rows = rows.chunks(ROWS_PER_PAGE).nth(shown).unwrap_or_default();
    // A column that is empty on this page is left out.
    let columns: Vec<usize> = (0..head.len())
        .filter(|&at| rows.iter().any(|row| !row[at].is_empty()))
        .collect();
    let row = |row: &Vec<String>| columns.iter().map(|&at| Prose::text(&row[at])).collect();
    let content = Table {
        head: columns.iter().map(|&at| head[at].clone()).collect(),
        rows: rows.iter().map(row).collect(),
    };
    let oninput =
        Callback::from(move |input: InputEvent| page.set(value_of(&input).parse().unwrap_or(0)));
    html! {
        <div class="terms">
            { table(&content, "The terms") }
            if last_page > 0 {
                <label class="rows">
                    { text(format!("Page {} of {}", shown + 1, last_page + 1)) }
                    <input type="range" min="0" max={last_page.to_string()} value={shown.to_string()} {oninput} />
                </label>
            }
        </div>
    }
}
