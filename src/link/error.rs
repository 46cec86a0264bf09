//! What can be wrong with a link, and which of its keys is to blame.

use serde::{Deserialize, Serialize};

use super::schema::FORMAT;
use crate::syntax::Diagnostic;

/// A diagnostic about the text of one key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FieldError {
    pub(crate) field: String,
    pub(crate) diagnostic: Diagnostic,
}

impl FieldError {
    pub(crate) fn new(field: &str, diagnostic: Diagnostic) -> Self {
        Self {
            field: field.to_owned(),
            diagnostic,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum LinkError {
    #[error(
        "This link has format {0}; this version reads format {FORMAT}. Open it in a newer one."
    )]
    LaterFormat(u64),
    #[error("The link’s format is not known. It should begin with v={FORMAT}.")]
    UnknownFormat,
    #[error("There is no view “{wanted}”. The views are {known}.")]
    UnknownView { wanted: String, known: String },
    #[error("This link was cut short: it should end with n. Ask for the whole link.")]
    CutShort,
    #[error("The entries are numbered from 1 to {0}.")]
    NoSuchEntry(String),
    #[error("A range is its first and last entry with a dash between them, as in 3-8.")]
    NoRange,
    #[error("The range ends before it starts.")]
    BackwardRange,
}
