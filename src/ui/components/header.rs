//! The tabs, and the actions on the whole scene.

use gloo::utils::document;
use yew::prelude::*;

use super::parts::{button, opening, sending, text, toggle};
use super::share::link;
use crate::engine::Target;
use crate::figure::export::Format;
use crate::link::{Scene, key};
use crate::ui::download::OFFLINE_FILE;
use crate::ui::host;
use crate::ui::state::{Dialog, Event, State};
use crate::views::{Spec, VIEWS};

/// The views after these are in the menu.
const TABS: usize = 5;

pub(super) fn header(state: &State, send: &Callback<Event>) -> Html {
    let current = state.scene.spec();

    let tab = |spec: &&'static Spec| {
        let id = spec.id;
        let href = format!("#{}", Scene::fresh(spec.id).to_link());
        html! {
            <a
                {href}
                aria-current={(id == current.id).then_some("page")}
                onclick={opening(send, move || Event::OpenView(id))}
            >
                { spec.title }
                <small>{ spec.source }</small>
            </a>
        }
    };
    let is_in_menu = VIEWS[TABS..].iter().any(|spec| spec.id == current.id);
    let theme = |label, name: &'static str| {
        toggle(
            label,
            state.scene.text(key::THEME) == name,
            send,
            move || Event::Set(key::THEME, name.to_owned()),
        )
    };
    let more = html! {
        <>
            <div class="tabbed">{ for VIEWS[..TABS].iter().map(tab) }</div>
            { for VIEWS[TABS..].iter().map(tab) }
            <hr />
            { button("Gallery of examples", send, || Event::Show(Some(Dialog::Gallery))) }
            { button("Keys and typing", send, || Event::Show(Some(Dialog::Help))) }
            <hr />
            <div class="segments" role="group" aria-label="Theme">
                { theme("Auto", "") }
                { theme("Light", "light") }
                { theme("Dark", "dark") }
            </div>
        </>
    };
    let copied = link(state);
    html! {
        <header>
            <h1>{ "Hadamard Strips" }</h1>
            <nav aria-label="Views">
                <div class="tabs">{ for VIEWS[..TABS].iter().map(tab) }</div>
                <details class={classes!("menu", is_in_menu.then_some("current"))} name="menu">
                    <summary>
                        <span class="when-wide">{ text(if is_in_menu { current.title } else { "More" }) }</span>
                        <span class="when-narrow">{ text(current.title) }</span>
                    </summary>
                    <div>{ more }</div>
                </details>
            </nav>
            <div class="actions">
                if !current.fields.is_empty() {
                    { button("Present", send, || Event::Present(true)) }
                }
                <details class="menu boxed" name="menu">
                    <summary>{ "Export" }</summary>
                    <div>{ exports(state, send) }</div>
                </details>
                <button type="button" class="primary" onclick={sending(send, move || Event::Copy(copied.clone()))}>
                    { "Copy link" }
                </button>
            </div>
            <a
                class="full-page"
                target="_blank"
                rel="noopener"
                href={state.scene.clone().without(&[key::MODE]).to_link_at(&host::address())}
            >
                { "Open the full page" }
            </a>
        </header>
    }
}

fn exports(state: &State, send: &Callback<Event>) -> Html {
    let has_strips = !state.scene.spec().fields.is_empty();
    let panels = state
        .own_frame()
        .and_then(|frame| frame.strips.as_ref())
        .into_iter()
        .flat_map(|strips| &strips.panels);
    let slides = panels.enumerate().map(|(number, (_, title))| {
        let onclick = sending(send, move || Event::Export(Target::Slide(number)));
        html! { <button type="button" {onclick}>{ text(format!("Slide: {title}")) }</button> }
    });
    let copied = link(state);
    let file =
        |label, format: Format| button(label, send, move || Event::Export(Target::File(format)));

    html! {
        <>
            if has_strips {
                { file("Picture as SVG", Format::Svg) }
                { button("Picture as PNG", send, || Event::Export(Target::Image)) }
                { file("Picture as TikZ", Format::Tikz) }
                { for slides }
                { button("Terms for a spreadsheet", send, || Event::Export(Target::Workbook)) }
                { file("Terms as CSV", Format::Csv) }
            }
            { file("Formulas as LaTeX", Format::Latex) }
            { file("Report as JSON", Format::Json) }
            { button("Print a handout", send, || Event::Print) }
            <hr />
            <div class="on-phone">
                { button("Present", send, || Event::Present(true)) }
                { button("Copy link", send, move || Event::Copy(copied.clone())) }
            </div>
            { button("QR code", send, || Event::Show(Some(Dialog::QrCode))) }
            { button("Embed in a course page", send, || Event::Show(Some(Dialog::Embed))) }
            if document().get_element_by_id("module").is_none() {
                // The page fetches it, since a link's own download passes the service worker by.
                <a href={OFFLINE_FILE} download={OFFLINE_FILE} onclick={opening(send, || Event::SaveOfflineFile)}>
                    { "The whole tool as one offline file" }
                </a>
            }
        </>
    }
}
