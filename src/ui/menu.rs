//! The header's menus are `details` elements, which do not close by themselves.

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget, HtmlElement};

/// Closes the open menu, unless its own button was clicked. Says whether there was one.
pub(super) fn close(clicked: Option<EventTarget>) -> bool {
    let clicked =
        clicked.and_then(|target| target.dyn_into::<Element>().ok()?.closest("summary").ok()?);
    let Ok(Some(summary)) = document().query_selector(".menu[open] > summary") else {
        return false;
    };
    let Some(menu) = summary
        .parent_element()
        .filter(|_| clicked.as_ref() != Some(&summary))
    else {
        return false;
    };
    if menu.matches(":focus-within").unwrap_or(false) {
        summary.unchecked_ref::<HtmlElement>().focus().ok();
    }
    menu.remove_attribute("open").is_ok()
}
