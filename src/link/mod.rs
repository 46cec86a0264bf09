//! Link ⇄ inputs and settings. A [`Scene`] is the whole state of the page.

mod address;
mod error;
pub(crate) mod key;
mod scene;
pub(crate) mod schema;
mod selection;
mod slider;
mod step;

pub(crate) use error::FieldError;
pub(crate) use scene::{BIFURCATION, COBWEB, MODULI, Scene};
pub(crate) use selection::Selection;
pub(crate) use slider::{NUMBER_MARK, Range, Role, Slider, Window, decimal};

#[cfg(test)]
pub(crate) mod tests;
