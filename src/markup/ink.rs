//! The colours, by name.

use serde::{Deserialize, Serialize};

use crate::algebra::Value;

/// The colour of a role, the same in field, formula and strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Zero,
    /// A factor 1 that only fills the layer.
    Plain,
    /// The half of a domino that carries no factor.
    Cream,
    Blue,
    Orange,
    Pink,
    Green,
    Red,
    Sky,
    Slate,
}

impl Ink {
    pub(crate) const ALL: [Self; 10] = [
        Self::Zero,
        Self::Plain,
        Self::Cream,
        Self::Blue,
        Self::Orange,
        Self::Pink,
        Self::Green,
        Self::Red,
        Self::Sky,
        Self::Slate,
    ];

    /// The name of its command in [`super::Math`] and of its class in the style sheet.
    pub(crate) fn name(self) -> &'static str {
        ["zero", "plain", "cream", "blue", "orange", "pink", "green", "red", "sky", "slate"][self as usize]
    }

    /// This ink, or that of zeros.
    pub(crate) fn unless_zero(self, value: &Value) -> Self {
        if value.is_zero() { Self::Zero } else { self }
    }

    /// Two shades of one role, to tell neighbours apart.
    pub(crate) fn alternating(number: usize) -> Self {
        [Self::Blue, Self::Sky][number % 2]
    }

    /// One of six strong colours, for things that are merely numbered.
    pub(crate) fn numbered(number: usize) -> Self {
        [Self::Blue, Self::Orange, Self::Green, Self::Pink, Self::Sky, Self::Red][number % 6]
    }
}
