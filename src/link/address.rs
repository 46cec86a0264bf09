//! Link ⇄ scene. Links are written strictly and read leniently.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::error::LinkError;
use super::schema::{FORMAT, SCHEMAS};
use super::{FieldError, Scene, key};
use crate::syntax::{Diagnostic, Source};

/// Everything but the signs that pass through Markdown, chat programs and shells unharmed.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'+')
    .remove(b'/')
    .remove(b'.')
    .remove(b',');

impl Scene {
    /// The fragment, without its `#`.
    pub(crate) fn to_link(&self) -> String {
        let schema = self.schema();
        let inputs = schema
            .inputs
            .iter()
            .map(|input| input.key)
            .filter(|key| self.uses(key));
        let choices = schema
            .switches
            .iter()
            .map(|switch| switch.key)
            .chain(key::OPTIONAL)
            .filter(|key| !self.is_default(key));
        let keys = inputs
            .chain(choices)
            .chain(schema.depth.as_ref().map(|_| key::N));
        let pairs: String = keys
            .map(|key| format!("&{key}={}", utf8_percent_encode(&self.text(key), ESCAPED)))
            .collect();
        let mut link = format!("v={FORMAT}&view={}{pairs}", schema.id);
        // Programs that find links in text take closing punctuation for part of the sentence.
        if let Some(last) = link.bytes().last().filter(|last| b"-+/.,".contains(last)) {
            link.pop();
            link += &format!("%{last:02X}");
        }
        link
    }

    /// The scene's link at the page that an address points to.
    pub(crate) fn to_link_at(&self, address: &str) -> String {
        let page = address
            .trim()
            .trim_start_matches('<')
            .split(['#', '?'])
            .next()
            .filter(|page| page.contains("://"));
        format!(
            "{}#{}",
            page.unwrap_or_default()
                .replace(|sign: char| sign.is_whitespace() || sign.is_control(), ""),
            self.to_link()
        )
    }

    /// Reads a whole address or its fragment. With an error, the scene is the best that could be
    /// made of it.
    pub(crate) fn from_link(link: &str) -> (Self, Option<FieldError>) {
        let pairs = pairs(link);
        let find = |wanted: &str| {
            pairs
                .iter()
                .rfind(|pair| pair.0 == wanted)
                .map(|pair| pair.1.trim())
        };
        let view = find("view")
            .or(find("rule").map(|_| "recurrence"))
            .map(str::to_ascii_lowercase);
        let mut scene = Self::of(view.as_deref().unwrap_or_default());
        let schema = scene.schema();
        let own_keys = schema
            .inputs
            .iter()
            .map(|field| field.key)
            .chain(schema.switches.iter().map(|switch| switch.key));
        for key in own_keys
            .chain(key::OPTIONAL)
            .chain(schema.depth.as_ref().map(|_| key::N))
        {
            if let Some((_, text)) = pairs.iter().rfind(|pair| pair.0 == key) {
                scene.set(key, text);
            }
        }
        let error = match (find("v").map(str::parse::<u64>), view) {
            (Some(Ok(later)), _) if later > FORMAT => Some(("v", LinkError::LaterFormat(later))),
            (Some(format), _) if format != Ok(FORMAT) => Some(("v", LinkError::UnknownFormat)),
            (_, Some(view)) if view != schema.id => {
                let known: Vec<&str> = SCHEMAS.iter().map(|schema| schema.id).collect();
                Some((
                    "view",
                    LinkError::UnknownView {
                        wanted: Source::excerpt(&view),
                        known: known.join(", "),
                    },
                ))
            }
            (Some(_), _) if schema.depth.is_some() && find(key::N).is_none() => {
                Some(("link", LinkError::CutShort))
            }
            _ => None,
        };
        (
            scene,
            error.map(|(field, cause)| FieldError::new(field, Diagnostic::new(cause))),
        )
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn is_view(text: &str) -> bool {
    SCHEMAS
        .iter()
        .any(|schema| schema.id.eq_ignore_ascii_case(text))
}

fn has_pairs(text: &str) -> bool {
    text.contains('=') || text.contains("%3D") || text.contains("%3d")
}

/// The part of an address that holds the scene.
fn payload(link: &str) -> &str {
    let link = link.trim();
    let link = link
        .strip_prefix('<')
        .and_then(|inner| inner.strip_suffix('>'))
        .unwrap_or(link);
    let (address, fragment) = link.split_once('#').unwrap_or((link, ""));
    match address.split_once('?') {
        _ if has_pairs(fragment) || is_view(fragment) => {
            fragment.trim_start_matches(['#', '?', '/', '!'])
        }
        Some((path, query)) if !has_pairs(path) && has_pairs(query) => query,
        _ if has_pairs(address) && !address.contains("://") => address,
        _ if address.is_empty() || address.contains('/') || address.ends_with(".html") => fragment,
        _ => address,
    }
}

fn pairs(link: &str) -> Vec<(String, String)> {
    let payload = payload(link);
    // Some mail programs encode a whole fragment once more.
    let payload = if payload.contains('=') {
        payload.to_owned()
    } else {
        decoded(payload)
    };
    if !payload.contains('=') {
        return (!payload.is_empty())
            .then(|| ("view".to_owned(), payload))
            .into_iter()
            .collect();
    }
    payload
        .split('&')
        .filter_map(|pair| {
            pair.split_once('=')
                .or_else(|| is_view(pair).then_some(("view", pair)))
        })
        .map(|(key, text)| (plain_key(key), decoded(text)))
        .collect()
}

fn plain_key(key: &str) -> String {
    let spellings = [
        ("amp;", ""),
        ("λ", "lambda"),
        ("Λ", "lambda"),
        ("_", ""),
        ("₀", "0"),
        ("₁", "1"),
        ("₂", "2"),
    ];
    spellings.into_iter().fold(
        decoded(key).trim().to_ascii_lowercase(),
        |key, (written, plain)| key.replace(written, plain),
    )
}
