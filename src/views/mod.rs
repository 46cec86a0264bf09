//! One folder for each view: how it reads its inputs, and the document that it makes of them. In a
//! folder, `mod.rs` has the inputs and formulas, `rows.rs` the strips, `lesson.rs` the
//! walk-through.

mod cobweb;
mod collect;
mod corrections;
mod echo;
mod entries;
mod error;
pub(crate) mod examples;
mod fibonacci;
mod forcing;
mod given;
mod history;
mod hypothesis;
mod kronecker;
mod lemma;
mod notation;
mod quadratic;
mod reader;
mod recurrence;
mod restate;
mod second_order;
mod spec;
mod squares;
mod wording;
mod zeros;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub(crate) use recurrence::{CLAIM, Slot, with_slot};
pub(crate) use spec::{Entry, Field, Spec};

use crate::document::{Remainder, Section, View};
use crate::link::{FieldError, Scene, Slider, key};
use crate::markup::{Ink, Math, Prose};
use reader::Reader;

/// In the order of the page's tabs.
pub(crate) static VIEWS: &[&Spec] = &[
    &recurrence::SPEC,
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
    /// A view as it opens from its tab. Most entries of `kronecker` are zeros, but its links have
    /// always shown them.
    pub(crate) fn fresh(id: &str) -> Self {
        if id == "kronecker" {
            Self::of(id).with("hide", "1")
        } else {
            Self::of(id)
        }
    }

    pub(crate) fn spec(&self) -> &'static Spec {
        VIEWS
            .iter()
            .find(|spec| spec.id == self.schema().id)
            .unwrap_or(&&fibonacci::SPEC)
    }
}

/// What the reading of a scene adds to its fields.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Form {
    /// How each field was read, in pieces between which a line may break.
    pub(crate) echoes: Vec<(String, Vec<Math>)>,
    /// The inputs as they were read, with the notes as its caveats; `None` if they were not.
    pub(crate) rule: Option<Rc<Section>>,
    /// What the colours of the strips stand for.
    pub(crate) legend: Vec<(Ink, Prose)>,
    /// The n that is drawn, which a walk-through chooses for itself.
    pub(crate) n: Option<i64>,
    /// What the reading has assumed.
    pub(crate) notes: Vec<String>,
    /// The items of `start`.
    pub(crate) slots: Vec<Slot>,
    pub(crate) sliders: Vec<Slider>,
    /// Of the claim and the experiments, whose faults leave the rest of the scene standing.
    pub(crate) side_errors: Vec<FieldError>,
    /// The starting value that `second` is another value for.
    pub(crate) second_of: Option<Math>,
    /// What a formula is typed after, such as "a(n) =".
    pub(crate) term: Option<Math>,
    /// What an empty `first` stands for.
    pub(crate) first_index: Option<i64>,
    /// What the page can choose among, in a system or a table.
    pub(crate) choice: Option<Choice>,
    /// The same sequence in the view `recurrence`.
    pub(crate) as_rule: Option<Scene>,
    pub(crate) offer: Option<Offer>,
    /// A typed list of whole terms, as a query for the OEIS.
    pub(crate) search: Option<String>,
}

/// Which sequence of a system is meant, and which cell of a table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Choice {
    /// Each by its value for `of`, and as it is written.
    pub(crate) sequences: Vec<(String, Math)>,
    pub(crate) chosen: usize,
    /// The letter of its first index.
    pub(crate) letter: char,
    /// Of a table.
    pub(crate) column: Option<Column>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Column {
    pub(crate) letter: char,
    /// What an empty `k` stands for.
    pub(crate) usual: i64,
}

/// Another scene that the user may have been after.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub(crate) remark: String,
    pub(crate) action: String,
    pub(crate) scene: Scene,
}

/// A scene's inputs, read.
pub(crate) struct Reading {
    pub(crate) form: Form,
    /// The errors are never empty.
    pub(crate) view: Result<Rc<dyn View>, Vec<FieldError>>,
}

impl Reading {
    pub(crate) fn of(scene: &Scene) -> Self {
        let mut reader = Reader::new(scene);
        let view = (scene.spec().build)(&mut reader).filter(|_| reader.errors.is_empty());
        let offer = reader.suggestion();
        let Reader {
            mut form,
            givens,
            errors,
            ..
        } = reader;
        form.offer = offer.or(form.offer);
        form.legend.splice(..0, legend(scene));
        // A typed rule has its givens all or none, but a theorem might lack some.
        let definition = scene.spec().definition;
        let clauses = match &view {
            _ if definition.is_empty() => givens,
            Some(_) => [vec![vec![Math::new(definition)]], givens].concat(),
            None => Vec::new(),
        };
        if !clauses.is_empty() {
            form.rule = Some(Rc::new(given::section(clauses, &form.notes)));
        }
        Self {
            form,
            view: view.ok_or(errors),
        }
    }
}

/// The view's own colours, without those that the scene has no cell of.
fn legend(scene: &Scene) -> impl Iterator<Item = (Ink, Prose)> {
    let is_unforced = scene.schema().input("c").is_some() && scene.text("c").trim() == "0";
    let colours = scene.spec().legend.iter();
    colours
        .filter(move |(ink, _)| !(is_unforced && *ink == Ink::Forcing))
        .map(|&(ink, meaning)| (ink, Prose::new(meaning)))
}

impl Form {
    /// The legend for a scene with these inputs, which may hide its zeros.
    pub(crate) fn colours(&self, scene: &Scene) -> Vec<(Ink, Prose)> {
        if let Some(modulus) = scene.modulus() {
            let other = (
                Ink::Filler,
                Prose::new("no whole number, or too narrow to tell"),
            );
            return Remainder::legend(modulus)
                .into_iter()
                .chain([other])
                .collect();
        }
        let hides_zeros = scene.is_on(zeros::HIDE_ZEROS.0) && scene.is_default(key::STEP);
        let mut legend = self.legend.clone();
        if hides_zeros {
            legend.retain(|(ink, _)| *ink != Ink::Zero);
            legend.push((Ink::Zero, Prose::new("zeros are hidden")));
        }
        legend
    }
}

#[cfg(test)]
pub(crate) mod tests;
