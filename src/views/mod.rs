//! One folder for each view: how it reads its inputs, and the document that it makes of them. In a
//! folder, `mod.rs` has the inputs and formulas, `rows.rs` the strips, `lesson.rs` the
//! walk-through.

mod corrections;
mod echo;
mod error;
pub(crate) mod examples;
mod fibonacci;
mod forcing;
mod history;
mod hypothesis;
mod kronecker;
mod lemma;
mod notation;
mod quadratic;
mod reader;
mod second_order;
mod spec;
mod squares;
mod wording;
mod zeros;

use std::rc::Rc;

pub(crate) use spec::{Field, Spec};

use crate::document::View;
use crate::link::{FieldError, Scene};
use crate::markup::Math;
use reader::Reader;

/// In the order of the page's tabs.
pub(crate) static VIEWS: &[&Spec] = &[
    &fibonacci::SPEC,
    &kronecker::SPEC,
    &history::SPEC,
    &quadratic::SPEC,
    &squares::SPEC,
    &hypothesis::SPEC,
    &lemma::SPEC,
    &notation::SPEC,
    &corrections::SPEC,
];

impl Scene {
    pub(crate) fn spec(&self) -> &'static Spec {
        VIEWS
            .iter()
            .find(|spec| spec.id == self.schema().id)
            .unwrap_or(&VIEWS[0])
    }
}

/// A scene's inputs, read.
pub(crate) struct Reading {
    /// How each field was read, in pieces between which a line may break.
    pub(crate) echoes: Vec<(String, Vec<Math>)>,
    /// The errors are never empty.
    pub(crate) view: Result<Rc<dyn View>, Vec<FieldError>>,
}

impl Reading {
    pub(crate) fn of(scene: &Scene) -> Self {
        let mut reader = Reader::new(scene);
        let view = (scene.spec().build)(&mut reader).filter(|_| reader.errors.is_empty());
        let echoes = reader
            .echoes
            .iter()
            .map(|(key, echo)| ((*key).to_owned(), echo.pieces()))
            .collect();
        Self {
            echoes,
            view: view.ok_or(reader.errors),
        }
    }
}

#[cfg(test)]
pub(crate) mod tests;
