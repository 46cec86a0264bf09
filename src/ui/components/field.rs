//! A text field that takes pasted columns and never disturbs what is being typed.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlElement};
use yew::prelude::*;

use super::parts::value_of;
use crate::syntax::{LINE_MARK, TAB_MARK};
use crate::ui::host;
use crate::ui::state::Event;

/// A one-line field would drop line breaks, and so run the numbers of a table together. A plain row
/// or column becomes a list; any other table keeps its shape, in marks that the parser knows.
pub(super) fn on_one_line(text: &str) -> String {
    if !text.contains(['\n', '\r', '\t']) {
        return text.to_owned();
    }
    // A blank line may be an empty cell, so only those at the end go.
    let text = text.replace("\r\n", "\n");
    let mut lines: Vec<&str> = text.split(['\n', '\r']).collect();
    while lines.pop_if(|line| line.trim().is_empty()).is_some() {}
    let is_plain = |cell: &str| {
        !cell.trim().is_empty()
            && cell
                .trim()
                .chars()
                .all(|sign| sign.is_ascii_digit() || "-./".contains(sign))
    };
    match lines[..] {
        [row] if row.trim_end().split('\t').all(is_plain) => row.trim().replace('\t', ", "),
        _ if lines.iter().all(|line| is_plain(line)) => lines
            .iter()
            .map(|line| line.trim())
            .collect::<Vec<_>>()
            .join("; "),
        _ => lines
            .join(&LINE_MARK.to_string())
            .replace('\t', &TAB_MARK.to_string()),
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    /// Its key in the link.
    pub(super) name: &'static str,
    pub(super) description: AttrValue,
    /// Where several fields share a key.
    #[prop_or_default]
    pub(super) id: Option<AttrValue>,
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
        width,
        is_refused,
        ..
    } = *props;
    let oninput = props
        .send
        .reform(move |input: InputEvent| Event::Set(name, value_of(&input)));
    let id = props
        .id
        .clone()
        .unwrap_or_else(|| format!("field-{name}").into());
    let description = props.description.clone();
    let invalid = is_refused.then_some("true");
    let described_by = is_refused.then(|| format!("problem-{name}"));
    if width > WIDEST_LINE {
        return html! {
            <textarea
                {id}
                {name}
                rows="1"
                placeholder={props.placeholder.clone()}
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
        assert_eq!(on_one_line("1.5\r\n2\r\n3\r\n\r\n"), "1.5; 2; 3");
        assert_eq!(on_one_line("1.5\r\n2\r\n\r\n3\r\n"), "1.5↵2↵↵3");
        assert_eq!(on_one_line("1\t0\t-1\n"), "1, 0, -1");
        assert_eq!(on_one_line("n\ta\n3\t0,5\n"), "n⇥a↵3⇥0,5");
        assert_eq!(on_one_line(" n + "), " n + ");
    }
}
