//! The scene's link, in the forms in which it is passed on.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use super::parts::markup;
use crate::link::key;
use crate::markup::escape;
use crate::ui::host;
use crate::ui::state::State;

/// The standard asks for this many blank modules around a code.
const QUIET_ZONE: i32 = 4;

pub(super) fn link(state: &State) -> String {
    state.scene.to_link_at(&host::address())
}

pub(super) fn embed_snippet(state: &State) -> String {
    let source = escape(
        &state
            .scene
            .clone()
            .with(key::MODE, "embed")
            .to_link_at(&host::address()),
    );
    format!(
        r#"<iframe src="{source}" title="Hadamard Strips" width="100%" height="820" style="border: 0" loading="lazy"></iframe>"#
    )
}

pub(super) fn local_warning(state: &State) -> Html {
    let link = link(state);
    let is_local = ["file:", "http://localhost", "http://127.", "http://[::1]"]
        .iter()
        .any(|start| link.starts_with(start));
    html! {
        if is_local {
            <p>{ "This address works only on this computer. For others, open the scene on a \
                  hosted copy." }</p>
        }
    }
}

/// The code leaves the projector's mode out, since it is read by phones. Of the section in turn it
/// keeps only the choice of another picture.
pub(super) fn qr_code(state: &State) -> Html {
    let document = state.document();
    let is_main = document.picture() == document.pictures().next();
    let mut scene = state
        .scene
        .clone()
        .without(&[key::MODE, key::LINE, key::THEME]);
    if is_main && !scene.walks_cobweb() {
        scene = scene.without(&[key::PANEL]);
    }
    let link = scene.to_link_at(&host::address());
    let Ok(code) = QrCode::encode_text(&link, QrCodeEcc::Low) else {
        return html! {
            <p role="alert">
                { "The link is too long for a QR code. Clear the selection or shorten the \
                   inputs, or use Copy link." }
            </p>
        };
    };
    let side = code.size() + 2 * QUIET_ZONE;
    let places = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = places
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE))
        .collect();
    let svg = format!(
        r#"<svg viewBox="0 0 {side} {side}" role="img" aria-label="QR code of the link" shape-rendering="crispEdges"><path d="M0 0h{side}v{side}H0z" fill="white"/><path d="{path}"/></svg>"#
    );
    markup("code", &svg)
}
