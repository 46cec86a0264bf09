//! The maths tree. Each printer, and the reader of templates, adds its own methods to it.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::ink::Ink;
use crate::algebra::Symbol;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Math {
    Row(Vec<Math>),
    /// Digits, perhaps with a point.
    Number(String),
    Letter(char),
    Sign(char),
    Function(String),
    Text(String),
    Space {
        wide: bool,
    },
    /// The name of a vector, set in bold.
    Vector(Box<Math>),
    Tinted(Ink, Box<Math>),
    Root(Box<Math>),
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Pair(Pairing, Box<Math>, Box<Math>),
    /// Between brackets that grow with it.
    Fenced(char, Box<Math>, char),
    /// Rows of one length, between round brackets.
    Matrix(Vec<Vec<Math>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Pairing {
    Fraction,
    Binomial,
    Stack,
}

impl Default for Math {
    fn default() -> Self {
        Self::Row(Vec::new())
    }
}

impl Math {
    /// As in TeX, for the side of [`Self::Fenced`] whose bracket is on another line.
    pub(crate) const NO_BRACKET: char = '.';

    /// Items side by side. The items of a row among them become items of this one.
    pub(crate) fn row(items: impl IntoIterator<Item = Self>) -> Self {
        Self::of_items(items.into_iter().flat_map(Self::into_items).collect())
    }

    /// Pieces between which a line may break. Each but the last ends in the separator.
    pub(crate) fn listed(mut pieces: Vec<Self>, separator: &Self) -> Vec<Self> {
        for piece in pieces.iter_mut().rev().skip(1) {
            *piece = Self::row([std::mem::take(piece), separator.clone()]);
        }
        pieces
    }

    /// Items with a sign between them.
    pub(crate) fn separated(items: impl IntoIterator<Item = Self>, sign: char) -> Self {
        Self::row(
            items
                .into_iter()
                .flat_map(|item| [Self::Sign(sign), item])
                .skip(1),
        )
    }

    pub(super) fn of_items(mut items: Vec<Self>) -> Self {
        if items.len() == 1 {
            items.remove(0)
        } else {
            Self::Row(items)
        }
    }

    pub(super) fn into_items(self) -> Vec<Self> {
        match self {
            Self::Row(items) => items,
            single => vec![single],
        }
    }

    /// A matrix with one column.
    pub(crate) fn column(entries: impl IntoIterator<Item = Self>) -> Self {
        Self::Matrix(entries.into_iter().map(|entry| vec![entry]).collect())
    }

    pub(crate) fn tinted(self, ink: Ink) -> Self {
        Self::Tinted(ink, Box::new(self))
    }

    /// In brackets, which grow if it is taller than a line.
    pub(crate) fn between(self, open: char, close: char) -> Self {
        if self.is_tall() {
            Self::Fenced(open, Box::new(self), close)
        } else {
            Self::row([Self::Sign(open), self, Self::Sign(close)])
        }
    }

    fn is_tall(&self) -> bool {
        match self {
            Self::Pair(..) | Self::Fenced(..) | Self::Matrix(_) => true,
            Self::Row(items) => items.iter().any(Self::is_tall),
            Self::Scripts { base: inner, .. } | Self::Tinted(_, inner) | Self::Root(inner) => {
                inner.is_tall()
            }
            _ => self.takes_limits(),
        }
    }

    /// What a reader meets first.
    pub(crate) fn first_atom(&self) -> &Self {
        match self {
            Self::Row(items) => items.first().map_or(self, Self::first_atom),
            Self::Scripts { base: inner, .. } | Self::Tinted(_, inner) => inner.first_atom(),
            _ => self,
        }
    }

    /// This as a later piece of a broken formula. The empty group makes its first sign an
    /// operation.
    pub(crate) fn continuing(self) -> Self {
        Self::Row(
            [Self::default()]
                .into_iter()
                .chain(self.into_items())
                .collect(),
        )
    }

    /// Whether it is a number marked by ≈.
    pub(crate) fn is_rounded(&self) -> bool {
        *self.first_atom() == Self::Sign('≈')
    }

    /// This as the right side of an equation. What is rounded brings its own sign.
    pub(crate) fn after_equals(&self) -> Self {
        let equals = (!self.is_rounded()).then_some(Self::Sign('='));
        Self::row(equals.into_iter().chain([self.clone()])).continuing()
    }

    /// Whether scripts stand below and above it.
    pub(crate) fn takes_limits(&self) -> bool {
        matches!(self, Self::Sign('∑' | '∏'))
    }

    /// Whether this is a symbol, perhaps raised to a power or with an upper limit.
    pub(crate) fn is(&self, symbol: &Self) -> bool {
        match (self, symbol) {
            (
                Self::Scripts { base, below, .. },
                Self::Scripts {
                    base: wanted,
                    below: subscript,
                    above: None,
                },
            ) => base == wanted && below == subscript,
            _ => self == symbol,
        }
    }
}

/// What can fill a hole of [`crate::markup::math!`]. Strings cannot, so no text ever becomes markup.
pub(crate) trait ToMath {
    fn to_math(&self) -> Math;
}

impl ToMath for Math {
    fn to_math(&self) -> Math {
        self.clone()
    }
}

impl ToMath for char {
    fn to_math(&self) -> Math {
        match *self {
            '-' => Math::Sign('−'),
            '\'' => Math::Sign('′'),
            letter if letter.is_alphabetic() || letter == '∞' => Math::Letter(letter),
            sign => Math::Sign(sign),
        }
    }
}

impl ToMath for usize {
    fn to_math(&self) -> Math {
        Math::Number(self.to_string())
    }
}

impl ToMath for u32 {
    fn to_math(&self) -> Math {
        Math::Number(self.to_string())
    }
}

impl ToMath for BigUint {
    fn to_math(&self) -> Math {
        Math::Number(self.to_string())
    }
}

impl ToMath for i64 {
    fn to_math(&self) -> Math {
        i128::from(*self).to_math()
    }
}

impl ToMath for i128 {
    fn to_math(&self) -> Math {
        let digits = Math::Number(self.unsigned_abs().to_string());
        if *self < 0 {
            Math::Row(vec![Math::Sign('−'), digits])
        } else {
            digits
        }
    }
}

impl ToMath for Symbol {
    fn to_math(&self) -> Math {
        let letter = Math::Letter(self.letter());
        if self.subscripts().next().is_none() {
            return letter;
        }
        let subscripts = self
            .subscripts()
            .map(|subscript| Math::Number(subscript.to_string()));
        let below = Some(Box::new(Math::separated(subscripts, ',')));
        Math::Scripts {
            base: Box::new(letter),
            below,
            above: None,
        }
    }
}

impl<T: ToMath> ToMath for &T {
    fn to_math(&self) -> Math {
        (*self).to_math()
    }
}
