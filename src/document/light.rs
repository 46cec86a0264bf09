//! The part of the strips that a symbol stands for.

use serde::{Deserialize, Serialize};

use crate::markup::Ink;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Light {
    /// The cells of one colour.
    Cells(Ink),
    /// The rows whose names start with this letter.
    Rows(char),
    /// The layers, in the column that is in focus.
    Column,
    /// The row that the layers multiply to, and the sums under it.
    Product,
}
