//! What opens over the page: the gallery, sharing, help, and values in full.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::gallery::gallery;
use super::parts::{icon, icon_button, maybe, sending, table, text};
use super::share::{embed_snippet, local_warning, qr_code};
use crate::document::Table;
use crate::markup::{Prose, counted};
use crate::ui::state::{Dialog, Event, State};

/// Laying out a longer text would stall the page. The button copies all of it.
const LONGEST_SHOWN: usize = 40_000;

const TYPING: &[[&str; 2]] = &[
    [
        "Rules",
        "u_{n+1} = 2u_n + 1, u_0 = 0; T(n) <= 2T(n/2) + O(n lg n); or just terms: 1, 4, 9, 16",
    ],
    [
        "Formulas in n",
        "2n(n+1), (-1)^n, n!, binomial(n,2), floor(n/2), n mod 3, if(n<5, 1, 2)",
    ],
    [
        "Lists",
        "7, 15, 1, 292 or a column from a spreadsheet; cycle(1, 2) repeats",
    ],
    ["Exact numbers", "0.25, 3/7, 1e-3, sqrt(5), 1+2i"],
    [
        "In a rule",
        "also exp, ln, sin, cos, tanh, x^1.5, e, pi; r = 2.8 gives r a slider",
    ],
    ["Symbols", "any single letter, a_n, lambda"],
];
const KEYS: &[[&str; 2]] = &[
    ["Point, tap, ← →", "look at an entry"],
    [
        "Drag, Shift ← →",
        "select a range; once zoomed, a drag pans and Shift selects",
    ],
    [
        "Ctrl + wheel, pinch, + −",
        "zoom; 0 shows all, Enter goes to the entry",
    ],
    ["A, D", "pan"],
    ["N, P", "next and previous entry that is not zero"],
    ["↑ ↓", "scroll the rows of a long panel"],
    [
        "Page Down, Page Up",
        "step through a walk-through or a presentation, as a clicker does",
    ],
];

pub(super) fn dialog(state: &State, send: &Callback<Event>) -> Html {
    let Some(dialog) = &state.dialog else {
        return Html::default();
    };
    let pairs = |name, pairs: &[[&str; 2]]| {
        table(
            &Table::new(&[], pairs.iter().map(|pair| pair.map(Prose::text).to_vec())),
            name,
        )
    };
    let (title, class, content) = match dialog {
        Dialog::Copy(copied) => (
            "Copy it by hand",
            "",
            copyable(
                "The browser did not allow copying. Select this and copy it yourself.",
                copied,
                None,
            ),
        ),
        Dialog::Value(exact) => (
            "The exact value",
            "",
            copyable(
                &counted(exact.len(), "character", "characters"),
                exact,
                Some(send),
            ),
        ),
        Dialog::Embed => {
            let snippet = embed_snippet(state);
            (
                "Embed in a course page",
                "",
                html! {
                    <>
                        { copyable("Paste this into the page’s HTML.", &snippet, Some(send)) }
                        { local_warning(state) }
                    </>
                },
            )
        }
        Dialog::QrCode => (
            "Open this scene on a phone",
            "qr",
            html! { <>{ qr_code(state) }{ local_warning(state) }</> },
        ),
        Dialog::Gallery => ("Gallery", "gallery", gallery(state, send)),
        Dialog::Help => (
            "Keys and typing",
            "help",
            html! {
                <>
                    <h3>{ "In a field" }</h3>
                    { pairs("Typing", TYPING) }
                    <h3>{ "On the strips" }</h3>
                    { pairs("Keys", KEYS) }
                </>
            },
        ),
    };
    html! { <Modal {title} {class} {content} send={send.clone()} /> }
}

fn copyable(label: &str, content: &str, send: Option<&Callback<Event>>) -> Html {
    let whole = content.to_owned();
    let shown = content.chars().take(LONGEST_SHOWN).collect::<String>();
    let is_cut = shown.len() < whole.len() && send.is_some();
    let select = Callback::from(|focus: FocusEvent| {
        focus
            .target_unchecked_into::<web_sys::HtmlTextAreaElement>()
            .select()
    });
    html! {
        <>
            <label>
                { text(if is_cut { format!("{label}. This is the start; the button copies all.") } else { label.to_owned() }) }
                <textarea
                    readonly=true
                    autofocus=true
                    rows="6"
                    translate="no"
                    onfocus={select}
                    value={if is_cut { shown } else { whole.clone() }}
                />
            </label>
            if let Some(send) = send {
                <button type="button" class="primary" onclick={sending(send, move || Event::Copy(whole.clone()))}>
                    { "Copy" }
                </button>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ModalProps {
    title: &'static str,
    class: &'static str,
    content: Html,
    send: Callback<Event>,
}

#[component]
fn Modal(
    ModalProps {
        title,
        class,
        content,
        send,
    }: &ModalProps,
) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        let opener = gloo::utils::document().active_element();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        // A dialog that is taken out of the page, rather than closed, does not give the focus back.
        move || {
            drop(opener.map(|opener| {
                wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(opener).focus()
            }))
        }
    });
    let backdrop = dialog.clone();
    let onclick = maybe(send, move |click: MouseEvent| {
        (click.target_dyn_into() == backdrop.get()).then_some(Event::Show(None))
    });
    html! {
        <dialog
            ref={dialog}
            class={*class}
            aria-label={*title}
            onclose={sending(send, || Event::Show(None))}
            {onclick}
        >
            <div>
                <div class="heading">
                    <h2>{ text(title) }</h2>
                    { icon_button("Close", icon::CLOSE, true, send, || Event::Show(None)) }
                </div>
                { content.clone() }
            </div>
        </dialog>
    }
}
