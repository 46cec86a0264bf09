//! What the page needs to know of a view before anything is computed.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::View;
use super::reader::Reader;
use crate::markup::{Ink, Math};

pub(crate) struct Spec {
    /// The value of `view` in a link.
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    /// Where the paper has it.
    pub(crate) source: &'static str,
    /// The definition that the inputs fill in, as maths source.
    pub(crate) definition: &'static str,
    pub(crate) fields: &'static [Field],
    pub(crate) depth: Option<Depth>,
    pub(crate) switches: &'static [Switch],
    /// `None` once the reader has refused an input.
    pub(super) build: fn(&mut Reader) -> Option<Rc<dyn View>>,
}

/// The values of n.
pub(crate) struct Depth {
    pub(crate) allowed: RangeInclusive<usize>,
    pub(crate) default: usize,
    /// Those at which a walk-through has something to show and every cell can be read.
    pub(crate) taught: RangeInclusive<usize>,
}

#[derive(PartialEq)]
pub(crate) struct Field {
    pub(crate) key: &'static str,
    /// As maths source.
    pub(crate) label: &'static str,
    /// For those who cannot see the label.
    pub(crate) description: &'static str,
    pub(crate) ink: Ink,
    pub(crate) default: &'static str,
    /// What the field shows while it is empty.
    pub(crate) hint: Option<&'static str>,
    /// What the switch to symbols puts in its place.
    pub(crate) general: Option<&'static str>,
    /// About how many characters the field should show.
    pub(crate) width: usize,
    /// Whether a new text can change the length of the vector.
    pub(crate) resizes: bool,
    /// A field that is used instead of this one whenever it is not empty.
    pub(crate) yields_to: Option<&'static str>,
    /// Buttons that type for the user: a label as maths source, a name, and the text.
    pub(crate) palette: &'static [[&'static str; 3]],
}

impl Field {
    pub(super) const fn new(
        key: &'static str,
        label: &'static str,
        description: &'static str,
        ink: Ink,
    ) -> Self {
        Self {
            key,
            label,
            description,
            ink,
            default: "",
            hint: None,
            general: None,
            width: 6,
            resizes: false,
            yields_to: None,
            palette: &[],
        }
    }

    pub(super) const fn texts(self, default: &'static str, general: &'static str) -> Self {
        Self {
            default,
            general: Some(general),
            ..self
        }
    }

    pub(super) const fn wide(self, width: usize) -> Self {
        Self { width, ..self }
    }
}

/// A choice of what to draw. It changes no number.
pub(crate) struct Switch {
    pub(crate) key: &'static str,
    /// As prose source.
    pub(crate) label: &'static str,
    pub(crate) default: bool,
    /// Whether it moves the entries, so that the viewport no longer applies.
    pub(crate) rearranges: bool,
}

impl Switch {
    pub(super) const fn off(key: &'static str, label: &'static str) -> Self {
        Self {
            key,
            label,
            default: false,
            rearranges: false,
        }
    }

    pub(super) const HIDE_ZEROS: Self = Self {
        rearranges: true,
        ..Self::off("hide", "Hide zeros")
    };
}

impl Spec {
    /// The letter of the sequence that the definition defines.
    pub(super) fn unknown(&self) -> char {
        Math::new(self.definition)
            .plain()
            .chars()
            .next()
            .unwrap_or_default()
    }

    pub(crate) fn field(&self, key: &str) -> Option<&'static Field> {
        self.fields.iter().find(|field| field.key == key)
    }
}
