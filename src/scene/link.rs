//! Link ⇄ scene. Links are written strictly and read leniently.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{FieldError, Scene, VIEWS, key};
use crate::formula::{Diagnostic, Source};

const FORMAT: u64 = 1;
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
        let spec = self.spec();
        let inputs = spec
            .fields
            .iter()
            .filter(|field| self.uses(field))
            .map(|field| field.key);
        let choices = spec
            .switches
            .iter()
            .map(|switch| switch.key)
            .chain(key::OPTIONAL)
            .filter(|key| !self.is_default(key));
        let keys = inputs
            .chain(choices)
            .chain(spec.depth.as_ref().map(|_| key::N));
        let pairs: String = keys
            .map(|key| format!("&{key}={}", utf8_percent_encode(&self.text(key), ESCAPED)))
            .collect();
        let mut link = format!("v={FORMAT}&view={}{pairs}", spec.id);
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

    /// Reads a whole address or its fragment. With a refusal, the scene is the best that could be made of it.
    pub(crate) fn from_link(link: &str) -> (Self, Option<FieldError>) {
        let pairs = pairs(link);
        let find = |wanted: &str| {
            pairs
                .iter()
                .rfind(|pair| pair.0 == wanted)
                .map(|pair| pair.1.trim())
        };
        let view = find("view").map(str::to_ascii_lowercase);
        let mut scene = Self::of(view.as_deref().unwrap_or_default());
        let spec = scene.spec();
        let own_keys = spec
            .fields
            .iter()
            .map(|field| field.key)
            .chain(spec.switches.iter().map(|switch| switch.key));
        for key in own_keys
            .chain(key::OPTIONAL)
            .chain(spec.depth.as_ref().map(|_| key::N))
        {
            if let Some((_, text)) = pairs.iter().rfind(|pair| pair.0 == key) {
                scene.set(key, text);
            }
        }
        let error = match (find("v").map(str::parse::<u64>), view) {
            (Some(Ok(later)), _) if later > FORMAT => Some((
                "v",
                format!(
                    "This link has format {later}; this version reads format {FORMAT}. Open it in a newer one."
                ),
            )),
            (Some(format), _) if format != Ok(FORMAT) => Some((
                "v",
                format!("The link’s format is not known. It should begin with v={FORMAT}."),
            )),
            (_, Some(view)) if view != spec.id => {
                let known = VIEWS.map(|spec| spec.id).join(", ");
                Some((
                    "view",
                    format!(
                        "There is no view “{}”. The views are {known}.",
                        Source::excerpt(&view)
                    ),
                ))
            }
            (Some(_), _) if spec.depth.is_some() && find(key::N).is_none() => Some((
                "link",
                "This link was cut short: it should end with n. Ask for the whole link.".to_owned(),
            )),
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
    VIEWS.iter().any(|spec| spec.id.eq_ignore_ascii_case(text))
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
