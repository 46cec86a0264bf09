//! Recurrences and their closed forms, in exact arithmetic: the core of the Hadamard Strips page.
//!
//! A scene is described by the same link that the page shares. [`render`] computes it and writes it
//! out.
//!
//! ```
//! use hadamard_strips::{Format, render};
//!
//! let output = render("view=fibonacci&a=n-1&b=1&n=8", Format::Json)?;
//! assert!(output.text().contains(r#""value": "9976""#));
//! assert!(output.is_consistent());
//!
//! let error = render("view=fibonacci&a=1/2n&n=8", Format::Json).unwrap_err();
//! assert_eq!(error.field(), "a");
//! # Ok::<(), hadamard_strips::Error>(())
//! ```

// Without the page, what only the page calls is left over. The linter runs with it.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod algebra;
mod closed_form;
mod document;
mod engine;
mod eval;
mod figure;
mod link;
mod markup;
mod model;
mod prove;
mod recurrence;
mod solve;
mod strip;
mod syntax;
#[cfg(feature = "web")]
mod ui;
mod vector;
mod verify;
mod views;

pub use figure::export::Format;
use figure::export::{Export, Exported};
use link::{FieldError, Scene};
/// Only for this package's own `page` binary.
#[cfg(feature = "web")]
#[doc(hidden)]
pub use ui::start as start_page;

/// Computes the scene of a link, which may be a whole address or only its fragment.
///
/// What is too large to compute is left out with a note; that is no error.
///
/// # Errors
///
/// If the link, or an input in it, cannot be read or is past the limits.
pub fn render(link: &str, format: Format) -> Result<Output, Error> {
    let (scene, error) = Scene::from_link(link);
    let exported = error.map_or_else(
        || Export::new(&scene, format, link, &figure::Scrolled::new())?.write(format),
        Err,
    );
    exported
        .map(Output)
        .map_err(|FieldError { field, diagnostic }| Error {
            field,
            message: diagnostic.message(),
            readings: diagnostic.fixes,
        })
}

/// A scene, written out.
#[derive(Debug)]
pub struct Output(Exported);

impl Output {
    /// The contents of the file.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// What the format has no place to say, such as that a table was cut short.
    pub fn remark(&self) -> Option<&str> {
        self.0.remark.as_deref()
    }

    /// False if two routes disagreed, or the two sides of an equation did.
    /// Only text, JSON and LaTeX run the routes; for the other formats it is always true.
    pub fn is_consistent(&self) -> bool {
        !self.0.has_mismatch
    }
}

/// Why a link was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {message}")]
pub struct Error {
    field: String,
    message: String,
    readings: Vec<String>,
}

impl Error {
    /// The key of the link that is to blame, or `link` for the link as a whole.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The cause, with the likely readings if there are any.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The whole texts for the field that may have been meant, best first.
    pub fn readings(&self) -> &[String] {
        &self.readings
    }
}
