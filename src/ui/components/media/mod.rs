//! How each kind of screen lays out the document. Paper and files are in `figure::export`.

pub(super) mod page;
pub(super) mod projector;
