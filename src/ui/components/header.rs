//! The tabs, and the actions on the whole scene.

use yew::prelude::*;

use super::parts::{button, opening, sending, text, toggle};
use super::share::link;
use crate::document::Document;
use crate::engine::Target;
use crate::figure::export::{Format, Language};
use crate::link::{Scene, key};
use crate::ui::download::OFFLINE_FILE;
use crate::ui::host;
use crate::ui::state::{Dialog, Event, Mode, State};
use crate::views::{Spec, VIEWS};

/// The views after these are in the menu.
const TABS: usize = 5;

pub(super) fn header(state: &State, document: &Document, send: &Callback<Event>) -> Html {
    let content = match state.mode() {
        Mode::Present => return Html::default(),
        Mode::Embed => {
            let href = state
                .scene
                .clone()
                .without(&[key::MODE])
                .to_link_at(&host::address());
            html! { <a class="full-page" target="_blank" rel="noopener" {href}>{ "Open the full page" }</a> }
        }
        Mode::Desk => html! { <>{ views(state, send) }{ actions(state, document, send) }</> },
    };
    html! { <header><h1>{ "Hadamard Strips" }</h1>{ content }</header> }
}

fn views(state: &State, send: &Callback<Event>) -> Html {
    let current = state.scene.spec();
    let (tabbed, others) = VIEWS.split_at(if state.device.has_tabs() { TABS } else { 0 });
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
    let is_in_menu = others.iter().any(|spec| spec.id == current.id);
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
            { for others.iter().map(tab) }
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
    html! {
        <nav aria-label="Views">
            if !tabbed.is_empty() {
                <div class="tabs">{ for tabbed.iter().map(tab) }</div>
            }
            <details class={classes!("menu", is_in_menu.then_some("current"))} name="menu">
                <summary>{ text(if is_in_menu { current.title } else { "More" }) }</summary>
                <div>{ more }</div>
            </details>
        </nav>
    }
}

fn actions(state: &State, document: &Document, send: &Callback<Event>) -> Html {
    let present = button("Present", send, || Event::Present(true));
    let copied = link(state);
    let copy = sending(send, move || Event::Copy(copied.clone()));
    // A phone's header has room for the menu alone.
    let is_phone = state.device.is_phone();
    html! {
        <div class="actions">
            if !is_phone {
                { present.clone() }
            }
            <details class="menu boxed" name="menu">
                <summary>{ "Export" }</summary>
                <div>
                    <div>
                        if is_phone {
                            { present }
                            <button type="button" onclick={copy.clone()}>{ "Copy link" }</button>
                            <hr />
                        }
                        { copies(state, send) }
                        { files(state, document, send) }
                        <hr />
                        { sharing(send) }
                    </div>
                    <div>{ slides(document, send) }</div>
                </div>
            </details>
            if !is_phone {
                <button type="button" class="primary" onclick={copy}>{ "Copy link" }</button>
            }
        </div>
    }
}

fn copies(state: &State, send: &Callback<Event>) -> Html {
    if state.scene.spec().fields.is_empty() {
        return Html::default();
    }
    let is_restated = state
        .own_frame()
        .is_some_and(|frame| frame.form.as_rule.is_some());
    let has_rule = is_restated || state.scene.spec().id == "recurrence";
    let offered = Language::ALL
        .into_iter()
        .filter(|language| has_rule || !language.is_program());
    let copy = |language: Language| {
        button(language.name(), send, move || {
            Event::Export(Target::Clipboard(language))
        })
    };
    html! {
        <>
            <div class="copies" role="group" aria-label="Copy as">
                <span aria-hidden="true">{ "Copy as" }</span>
                { for offered.map(copy) }
            </div>
            <hr />
        </>
    }
}

fn files(state: &State, document: &Document, send: &Callback<Event>) -> Html {
    let file =
        |label, format: Format| button(label, send, move || Event::Export(Target::File(format)));
    // Each comes as the page shows it, and the other way.
    let is_question = state.scene.is_question();
    let ([own_print, other_print], [own_latex, other_latex]) = if is_question {
        (
            ["Print the question", "Print the worked solution"],
            ["Question as LaTeX", "Worked solution as LaTeX"],
        )
    } else {
        (
            ["Print a handout", "Print it as a question"],
            ["Formulas as LaTeX", "Question as LaTeX"],
        )
    };
    let print = |label, is_question| button(label, send, move || Event::Print { is_question });
    let latex =
        |label, is_question| button(label, send, move || Event::ExportLatex { is_question });
    html! {
        <>
            { print(own_print, is_question) }
            { print(other_print, !is_question) }
            { latex(own_latex, is_question) }
            { latex(other_latex, !is_question) }
            <hr />
            if document.picture().is_some() {
                { file("Picture as SVG", Format::Svg) }
                { button("Picture as PNG", send, || Event::Export(Target::Image)) }
                { file("Picture as TikZ", Format::Tikz) }
            }
            if !state.scene.spec().fields.is_empty() {
                { button("Terms for a spreadsheet", send, || Event::Export(Target::Workbook)) }
                { file("Terms as CSV", Format::Csv) }
            }
            { file("Report as JSON", Format::Json) }
        </>
    }
}

/// One for each section that a projector shows in turn.
fn slides(document: &Document, send: &Callback<Event>) -> Html {
    let slide = |id: &str, title: &str| {
        let id = id.to_owned();
        let onclick = sending(send, move || Event::Export(Target::Slide(id.clone())));
        html! { <button type="button" {onclick}>{ text(format!("Slide: {title}")) }</button> }
    };
    match document.head_and_body() {
        ([.., last], []) => slide(&last.id, &last.title),
        (_, body) => body
            .iter()
            .map(|section| slide(&section.id, &section.title))
            .collect(),
    }
}

fn sharing(send: &Callback<Event>) -> Html {
    let is_offline_file = gloo::utils::document()
        .get_element_by_id("module")
        .is_some();
    html! {
        <>
            { button("QR code", send, || Event::Show(Some(Dialog::QrCode))) }
            { button("Embed in a course page", send, || Event::Show(Some(Dialog::Embed))) }
            if !is_offline_file {
                // The page fetches it, since a link's own download passes the service worker by.
                <a href={OFFLINE_FILE} download={OFFLINE_FILE} onclick={opening(send, || Event::SaveOfflineFile)}>
                    { "The whole tool as one offline file" }
                </a>
            }
        </>
    }
}
