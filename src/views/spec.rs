//! How a view presents itself before anything is computed. Its keys and defaults are in
//! `link::schema`.

use std::rc::Rc;

use super::reader::Reader;
use crate::document::{Block, Importance, Light, Section, View};
use crate::markup::{Ink, Prose};

pub(crate) struct Spec {
    /// The value of `view` in a link.
    pub(crate) id: &'static str,
    /// The recurrence that it takes, in plain words.
    pub(crate) title: &'static str,
    /// Where the paper has it.
    pub(crate) source: &'static str,
    /// The definition that the inputs fill in, as a maths template.
    pub(crate) definition: &'static str,
    pub(crate) fields: &'static [Field],
    /// The key of each, and its label as a prose template.
    pub(crate) switches: &'static [(&'static str, &'static str)],
    /// What each colour stands for, as a prose template.
    pub(crate) legend: &'static [(Ink, &'static str)],
    /// Every symbol of the definition and of the closed form.
    pub(crate) glossary: &'static [Entry],
    /// `None` once the reader has refused an input.
    pub(super) build: fn(&mut Reader) -> Option<Rc<dyn View>>,
}

/// A symbol as a maths template, what it means as a prose template, and where it is in the strips.
pub(crate) struct Entry(
    pub(crate) &'static str,
    pub(crate) &'static str,
    pub(crate) Light,
);

#[derive(PartialEq)]
pub(crate) struct Field {
    pub(crate) key: &'static str,
    /// As a maths template.
    pub(crate) label: &'static str,
    /// For those who cannot see the label.
    pub(crate) description: &'static str,
    pub(crate) ink: Ink,
    /// What the field shows while it is empty.
    pub(crate) hint: Option<&'static str>,
    /// About how many characters the field should show.
    pub(crate) width: usize,
    /// Buttons that type for the user: a label as a maths template, a name, and the text.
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
            hint: None,
            width: 6,
            palette: &[],
        }
    }

    pub(super) const fn wide(self, width: usize) -> Self {
        Self { width, ..self }
    }
}

impl Spec {
    /// The statement of one of the paper's views.
    pub(super) fn closed_form(&self, blocks: impl IntoIterator<Item = Block>) -> Option<Section> {
        let note = Prose::new(self.source);
        Some(Section::new(
            Importance::Answer,
            "Closed form",
            note,
            blocks,
        ))
    }

    pub(crate) fn field(&self, key: &str) -> Option<&'static Field> {
        self.fields.iter().find(|field| field.key == key)
    }
}
