//! A text field that takes pasted columns and never disturbs what is being typed.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlElement};
use yew::prelude::*;

use super::parts::value_of;
use crate::ui::host;
use crate::ui::state::Event;

/// A one-line field would drop line breaks, and so run the numbers of a column together.
pub(super) fn on_one_line(text: &str) -> String {
    if !text.contains(['\n', '\r', '\t']) {
        return text.to_owned();
    }
    let lines = text
        .split(['\n', '\r'])
        .map(|line| line.trim().trim_end_matches([',', ';']))
        .filter(|line| !line.is_empty());
    lines
        .map(|line| line.replace('\t', if line.contains(',') { "; " } else { ", " }))
        .collect::<Vec<_>>()
        .join("; ")
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    /// Its key in the link.
    pub(super) name: &'static str,
    pub(super) description: &'static str,
    pub(super) text: AttrValue,
    /// In characters.
    pub(super) width: usize,
    pub(super) is_refused: bool,
    pub(super) send: Callback<Event>,
    #[prop_or_default]
    pub(super) placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub(super) onkeydown: Option<Callback<KeyboardEvent>>,
}

/// A wider field gets several lines.
pub(super) const WIDEST_LINE: usize = 60;
/// A narrower field grows with its text, up to this many characters.
const GROWN_WIDTH: usize = 12;

#[component]
pub(super) fn TextField(props: &Props) -> Html {
    let Props {
        name,
        description,
        width,
        is_refused,
        ..
    } = *props;
    let oninput = props
        .send
        .reform(move |input: InputEvent| Event::Set(name, value_of(&input)));
    let id = format!("field-{name}");
    let invalid = is_refused.then_some("true");
    let described_by = is_refused.then(|| format!("problem-{name}"));
    if width > WIDEST_LINE {
        return html! {
            <textarea
                {id}
                {name}
                rows="1"
                value={props.text.clone()}
                {oninput}
                aria-label={description}
                aria-invalid={invalid}
                aria-describedby={described_by}
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                autocorrect="off"
            />
        };
    }
    let onpaste = Callback::from(|paste: yew::Event| {
        let pasted = paste
            .dyn_ref::<ClipboardEvent>()
            .and_then(|paste| paste.clipboard_data()?.get_data("text/plain").ok())
            .unwrap_or_default();
        if on_one_line(&pasted) != pasted && host::insert_text(&on_one_line(&pasted)) {
            paste.prevent_default();
        }
    });
    html! {
        <input
            type="text"
            {id}
            {name}
            size={props.text.chars().count().min(GROWN_WIDTH).max(width).to_string()}
            value={on_one_line(&props.text)}
            placeholder={props.placeholder.clone()}
            {oninput}
            {onpaste}
            onkeydown={props.onkeydown.clone()}
            aria-label={description}
            aria-invalid={invalid}
            aria-describedby={described_by}
            spellcheck="false"
            autocomplete="off"
            autocapitalize="off"
            autocorrect="off"
        />
    }
}

/// Gives a field the focus. Says whether it is there.
pub(super) fn focus(name: &str) -> bool {
    gloo::utils::document()
        .get_element_by_id(&format!("field-{name}"))
        .is_some_and(|field| field.unchecked_ref::<HtmlElement>().focus().is_ok())
}

#[cfg(test)]
mod tests {
    use super::on_one_line;

    #[test]
    fn rows_and_columns_become_lists() {
        assert_eq!(on_one_line("1,5\r\n2\r\n\r\n3\r\n"), "1,5; 2; 3");
        assert_eq!(on_one_line("1\t0\t1\n0,5\t2\n"), "1, 0, 1; 0,5; 2");
        assert_eq!(on_one_line("1,\n2,\n3"), "1; 2; 3");
        assert_eq!(on_one_line(" n + "), " n + ");
    }
}
