//! A picture in floats, which stands in for the true one while a slider moves.

use serde::{Deserialize, Serialize};

use super::chart::Axis;

/// What is asked for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sketch {
    /// Of the section whose picture it is.
    pub(crate) id: String,
    /// The x-axis of the picture on show. A cobweb keeps it, so that it does not jump.
    pub(crate) window: Option<Axis>,
    /// False while a point of the picture is dragged, which must stay under the pointer.
    pub(crate) may_grow: bool,
}
