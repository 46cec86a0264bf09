//! A result as one list of sections, in the order of their importance. Every medium lays out this
//! list, and none has another.

use std::rc::Rc;

use super::{Importance, Section};
use crate::link::{Scene, key};
use crate::markup::{Prose, prose};

/// The sections by what computes them. On the page they arrive at different times.
#[derive(Default)]
pub(crate) struct Parts {
    pub(crate) rule: Option<Rc<Section>>,
    pub(crate) strips: Vec<Rc<Section>>,
    /// See [`super::Details`].
    pub(crate) details: Vec<Rc<Section>>,
    /// See [`super::Outcome::sections`].
    pub(crate) results: Vec<Rc<Section>>,
}

/// A chart, or all panels of the strips.
pub(crate) type Illustration<'a> = &'a [Rc<Section>];

pub(crate) struct Document {
    sections: Vec<Rc<Section>>,
    /// The section that the link names, if any.
    wanted: String,
    /// Whether the link asks for something that only the strips can show.
    wants_strips: bool,
}

impl Document {
    pub(crate) fn new(parts: Parts, scene: &Scene) -> Self {
        let is_walk_through = scene.step().is_some();
        // A walk-through works towards the result, so it does not begin with it.
        let results = if is_walk_through {
            Vec::new()
        } else {
            parts.results
        };
        let (answers, results) = results
            .into_iter()
            .partition::<Vec<_>, _>(|section| section.importance == Importance::Answer);
        let mut sections = Vec::from_iter(parts.rule);
        sections.extend([answers, parts.strips, parts.details, results].concat());
        if scene.is_question() {
            let questions = sections
                .iter()
                .filter_map(|section| section.question.clone());
            sections = questions.map(Rc::from).collect();
        }
        tiny_sort::stable::sort_by_key(&mut sections, |section| section.importance);
        let mut of_strips = key::PLACES.into_iter().chain([key::TABLE, "collect"]);
        Self {
            sections,
            wanted: scene.text(key::PANEL),
            wants_strips: of_strips.any(|key| !scene.is_default(key)),
        }
    }

    pub(crate) fn sections(&self) -> &[Rc<Section>] {
        &self.sections
    }

    pub(crate) fn of(&self, importance: Importance) -> impl Iterator<Item = &Rc<Section>> {
        self.sections
            .iter()
            .filter(move |section| section.importance == importance)
    }

    /// The rule and the answer, which a projector and a slide always show, and the sections that
    /// take turns below them.
    pub(crate) fn head_and_body(&self) -> (&[Rc<Section>], &[Rc<Section>]) {
        let is_head = |section: &Rc<Section>| section.importance <= Importance::Answer;
        self.sections
            .split_at(self.sections.partition_point(is_head))
    }

    /// The main one first.
    pub(crate) fn pictures(&self) -> impl Iterator<Item = Illustration<'_>> {
        self.sections
            .chunk_by(|one, next| one.is_strips() && next.is_strips())
            .filter(|sections| sections[0].is_picture())
    }

    /// The picture that the link asks for, and else the main one.
    pub(crate) fn picture(&self) -> Option<Illustration<'_>> {
        let is_named = |picture: &Illustration| picture.iter().any(|panel| panel.id == self.wanted);
        let is_implied = |picture: &Illustration| self.wants_strips && picture[0].is_strips();
        self.pictures()
            .find(is_named)
            .or_else(|| self.pictures().find(is_implied))
            .or_else(|| self.pictures().next())
    }

    /// For a medium that shows one section of the body at a time.
    pub(crate) fn in_turn(&self) -> Option<&Rc<Section>> {
        let (_, body) = self.head_and_body();
        body.iter()
            .find(|section| section.id == self.wanted)
            .or_else(|| self.of(Importance::Verdict).next())
            .or_else(|| self.picture()?.first())
            .or(body.first())
    }

    /// Names the sections that a medium has no room for.
    pub(crate) fn left_out(&self, is_shown: impl Fn(&Section) -> bool) -> Option<Prose> {
        let missing = self.sections.iter().filter(|section| !is_shown(section));
        let titles: Vec<&str> = missing.map(|section| section.title.as_str()).collect();
        (!titles.is_empty()).then(|| prose!("Left out here: #.", titles.join("; ")))
    }
}
