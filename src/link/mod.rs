//! Link ⇄ inputs and settings. A [`Scene`] is the whole state of the page.

mod address;
mod error;
pub(crate) mod key;
mod scene;
pub(crate) mod schema;
mod selection;
mod step;

pub(crate) use error::FieldError;
pub(crate) use scene::{COBWEB, MODULI, Scene};
pub(crate) use selection::Selection;

#[cfg(test)]
pub(crate) mod tests;
