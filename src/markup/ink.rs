//! The roles that have a colour. A role keeps its colour in field, formula and strip.

use serde::{Deserialize, Serialize};

use crate::algebra::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Zero,
    /// Fills a row where it has nothing to show.
    Filler,
    /// A factor 1 that the rule itself puts there.
    Unit,
    /// The first coefficient of a rule.
    Primary,
    /// Its second coefficient.
    Secondary,
    /// The starting value before the last.
    EarlierStart,
    Start,
    Forcing,
    /// Takes turns with `Primary`, to tell neighbours apart.
    Alternate,
    /// Entries in which several roles are multiplied.
    Product,
}

impl Ink {
    pub(crate) const ALL: [Self; 10] = [
        Self::Zero,
        Self::Filler,
        Self::Unit,
        Self::Primary,
        Self::Secondary,
        Self::EarlierStart,
        Self::Start,
        Self::Forcing,
        Self::Alternate,
        Self::Product,
    ];
    /// For a negative number or a difference, in pictures that show no forcing term.
    pub(crate) const NEGATIVE: Self = Self::Forcing;
    /// For an agreement, in pictures that show no starting value.
    pub(crate) const EQUAL: Self = Self::Start;

    /// The name of its command in a template, and of its class in the style sheet.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Filler => "filler",
            Self::Unit => "unit",
            Self::Primary => "primary",
            Self::Secondary => "secondary",
            Self::EarlierStart => "earlier",
            Self::Start => "start",
            Self::Forcing => "forcing",
            Self::Alternate => "alternate",
            Self::Product => "product",
        }
    }

    /// This ink, or that of zeros.
    pub(crate) fn unless_zero(self, value: &Value) -> Self {
        if value.is_zero() { Self::Zero } else { self }
    }

    /// Two shades of one role, to tell neighbours apart.
    pub(crate) fn alternating(number: usize) -> Self {
        [Self::Primary, Self::Alternate][number % 2]
    }

    /// For the sequences of a system. Green and red stay those of starts and forcing terms.
    pub(crate) fn of_sequence(number: usize) -> Self {
        let strong = [
            Self::Primary,
            Self::Secondary,
            Self::EarlierStart,
            Self::Alternate,
            Self::Product,
        ];
        strong[number % strong.len()]
    }

    /// One of six strong colours, for things that are merely numbered.
    pub(crate) fn numbered(number: usize) -> Self {
        let strong = [
            Self::Primary,
            Self::Secondary,
            Self::Start,
            Self::EarlierStart,
            Self::Alternate,
            Self::Forcing,
        ];
        strong[number % strong.len()]
    }
}
