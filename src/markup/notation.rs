//! Whether numbers that are not whole are written as fractions or as decimals.

use super::{Math, decimal, math, value};
use crate::algebra::{Number, Value};

/// Decimals in, decimals out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Notation {
    #[default]
    Fractions,
    Decimals,
}

impl Notation {
    /// The value as the decimal that it is, if decimals are wanted and it fits the room.
    fn decimal(self, value: &Value, room: usize) -> Option<Math> {
        if self == Self::Fractions {
            return None;
        }
        decimal::terminating(value).filter(|decimal| decimal.plain().chars().count() <= room)
    }

    /// See [`value::brief`].
    pub(crate) fn brief(self, value: &Value, room: usize) -> Math {
        if let Some(decimal) = self.decimal(value, room) {
            return decimal;
        }
        if self == Self::Decimals
            && value.as_rational().is_some()
            && value.to_integer().is_none()
            && let Some(rounded) = decimal::rounded(&Number::Exact(value.clone()), 6)
        {
            return rounded;
        }
        value::brief(value, room)
    }

    /// See [`value::factor`].
    pub(crate) fn factor(self, value: &Value, room: usize) -> Math {
        if self == Self::Fractions || value.as_rational().is_none() {
            return value::factor(value, room);
        }
        let written = self.brief(value, room);
        match written.first_atom() {
            Math::Sign(_) => math!("(#)", written),
            _ => written,
        }
    }

    /// See [`value::labels`].
    pub(crate) fn labels(self, value: &Value) -> Vec<String> {
        let is_fraction = value.as_rational().is_some() && value.to_integer().is_none();
        if self == Self::Fractions || !is_fraction {
            return value::labels(value);
        }
        let exact = decimal::terminating(value).map(|decimal| decimal.plain());
        let rounded = value.magnitude().map(value::rounded_labels);
        exact
            .into_iter()
            .chain(rounded.into_iter().flatten())
            .collect()
    }

    /// A number with about this much room, and its whole text.
    pub(crate) fn shown(self, number: &Number, room: usize) -> value::Shown {
        let shown = value::Shown::of_number(number, room);
        match self {
            Self::Fractions => shown,
            Self::Decimals => shown.in_decimals(),
        }
    }
}
