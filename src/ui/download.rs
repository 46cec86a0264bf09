//! Hands a finished export to the browser as a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlAnchorElement;

use super::painter::{Painter, new_canvas};
use super::zip;
use crate::engine::{IMAGE_RATIO, Reply};
use crate::figure::export::Format;
use crate::figure::{Drawing, Theme};

pub(super) const OFFLINE_FILE: &str = "hadamard-strips.html";
/// The most pixels that iOS allows a canvas.
const MOST_PIXELS: f64 = 16_777_216.0;
/// A PNG file starts with its signature and its header chunk.
const HEADER_LENGTH: usize = 33;

/// Returns what to tell the user.
pub(super) fn save(reply: Reply, stem: &str) -> String {
    let (ending, kind, bytes, remark) = match reply {
        Reply::File(format, exported) => {
            let (ending, kind) = match format {
                Format::Text => (".txt", "text/plain"),
                Format::Json => (".json", "application/json"),
                Format::Csv => (".csv", "text/csv"),
                Format::Latex => ("-formulas.tex", "application/x-tex"),
                Format::Svg => (".svg", "image/svg+xml"),
                Format::Tikz => ("-picture.tex", "application/x-tex"),
            };
            (
                ending,
                kind,
                Ok(exported.text.into_bytes()),
                exported.remark,
            )
        }
        Reply::Image(drawing, link) => (".png", "image/png", png(&drawing, &link), None),
        Reply::Workbook(workbook) => (
            ".xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Ok(zip::archive(&workbook.parts)),
            workbook.remark,
        ),
        _ => return String::new(),
    };
    let name = format!("{stem}{ending}");
    match bytes.and_then(|bytes| offer(&name, kind, &bytes)) {
        Ok(()) => format!("Saved {name}. {}", remark.unwrap_or_default()),
        Err(_) => "The browser could not make the file. Try another format.".to_owned(),
    }
}

/// Returns what to tell the user.
pub(super) fn save_offline_file(bytes: Option<Vec<u8>>) -> String {
    match bytes.map(|bytes| offer(OFFLINE_FILE, "text/html", &bytes)) {
        Some(Ok(())) => format!("Saved {OFFLINE_FILE}."),
        Some(Err(_)) => "The browser could not make the file.".to_owned(),
        None => "The offline file did not arrive. Check the connection and try again.".to_owned(),
    }
}

fn png(drawing: &Drawing, link: &str) -> Result<Vec<u8>, JsValue> {
    let canvas = new_canvas()?;
    let ratio =
        IMAGE_RATIO.min((MOST_PIXELS / ((drawing.width + 1.0) * (drawing.height + 1.0))).sqrt());
    Painter::new(&canvas, drawing, ratio, Theme::Light)?.paint(drawing)?;
    let url = canvas.to_data_url()?;
    let mut bytes: Vec<u8> = window()
        .atob(url.rsplit(',').next().unwrap_or_default())?
        .chars()
        .map(|byte| byte as u8)
        .collect();
    if bytes.len() < HEADER_LENGTH {
        return Err(JsValue::NULL);
    }
    let text = format!("tEXtSource\0{link}").into_bytes();
    let chunk = [
        &(text.len() as u32 - 4).to_be_bytes()[..],
        &text,
        &crc32fast::hash(&text).to_be_bytes(),
    ]
    .concat();
    bytes.splice(HEADER_LENGTH..HEADER_LENGTH, chunk);
    Ok(bytes)
}

fn offer(name: &str, kind: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(kind)));
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    // Safari reads the file only after the user has confirmed.
    Timeout::new(120_000, move || drop(url)).forget();
    Ok(())
}
