//! The document that the last replies make, and a projector's way through it.

use std::rc::Rc;

use super::State;
use crate::document::{Document, Importance, Parts, Section};
use crate::link::{Scene, key};

/// Where a click leads.
#[derive(Debug, PartialEq)]
pub(in crate::ui) enum Turn {
    /// A section, and how many of its lines are revealed; `None` for all.
    To(String, Option<usize>),
    /// From the end of a question.
    Answer,
}

impl State {
    pub(in crate::ui) fn document(&self) -> Document {
        let jobs = &self.jobs;
        let mut parts = Parts::default();
        if let Some(frame) = self.own_frame() {
            parts.rule = jobs.last_rule.clone();
            parts.strips = frame
                .strips
                .iter()
                .flat_map(|strips| &strips.sections)
                .cloned()
                .collect();
            parts.details = self.details();
        }
        if let Some((_, results)) = self.own_results() {
            let shown = |section: &Rc<Section>| match &jobs.sketched {
                Some(sketched) if sketched.id == section.id => Rc::clone(sketched),
                _ => Rc::clone(section),
            };
            parts.results = results.iter().map(shown).collect();
        }
        Document::new(parts, &self.scene)
    }

    fn own_results(&self) -> Option<&(Scene, Vec<Rc<Section>>)> {
        let results = self.jobs.results.as_ref();
        results.filter(|(subject, _)| subject.schema().id == self.scene.schema().id)
    }

    /// With the values that took longer, once those are there.
    fn details(&self) -> Vec<Rc<Section>> {
        let Some(quick) = &self.jobs.details else {
            return Vec::new();
        };
        let completed = |section: &Rc<Section>| {
            let slow = self.slow_details()?;
            let is_same = match section.id.as_str() {
                Section::ENTRY => slow.focus == quick.focus,
                id => id == Section::RANGE,
            };
            if is_same {
                slow.section(&section.id)
            } else {
                None
            }
        };
        let sections = quick.sections.iter();
        sections
            .map(|section| Rc::clone(completed(section).unwrap_or(section)))
            .collect()
    }

    /// Whether the picture to show may yet come with the results. Another one would only flash by.
    pub(in crate::ui) fn awaits_picture(&self, document: &Document) -> bool {
        if self.own_frame().is_none() {
            return true;
        }
        let may_come = self.own_results().is_none() && self.is_busy();
        let is_here = |section: &Rc<Section>| match self.scene.text(key::PANEL) {
            id if id.is_empty() => section.importance == Importance::Picture,
            id => section.id == id,
        };
        may_come && !document.sections().iter().any(is_here)
    }

    /// The scene that is on show, and its results if those are complete.
    pub(in crate::ui) fn on_show(&self) -> (Scene, Option<Vec<Rc<Section>>>) {
        let scene = match self.last_good() {
            Some(last_good) if self.is_refused() => last_good,
            _ => &self.scene,
        };
        let results = self
            .own_results()
            .filter(|(subject, _)| *subject == scene.subject());
        (scene.clone(), results.map(|(_, sections)| sections.clone()))
    }

    /// How many blocks of the section in turn a projector shows.
    pub(in crate::ui) fn revealed(&self, section: &Section) -> usize {
        let all = section.blocks.len();
        match self.scene.text(key::LINE).trim().parse::<usize>() {
            Ok(lines) if section.is_revealed_in_lines() => lines.max(1).min(all),
            _ => all,
        }
    }

    /// `None` at either end.
    pub(in crate::ui) fn next_turn(&self, forwards: bool) -> Option<Turn> {
        let document = self.document();
        let (_, body) = document.head_and_body();
        let at_end = (forwards && self.scene.is_question()).then_some(Turn::Answer);
        let Some(current) = document.in_turn() else {
            return at_end;
        };
        let revealed = self.revealed(current);
        let place = body.iter().position(|section| section.id == current.id)?;
        let stay = |lines| Some(Turn::To(current.id.clone(), Some(lines)));
        match forwards {
            true if revealed < current.blocks.len() => stay(revealed + 1),
            true => body
                .get(place + 1)
                .map(|next| Turn::opening(next))
                .or(at_end),
            false if current.is_revealed_in_lines() && revealed > 1 => stay(revealed - 1),
            false => Some(Turn::To(body[place.checked_sub(1)?].id.clone(), None)),
        }
    }

    pub(super) fn turn_to(&mut self, id: &str) {
        let document = self.document();
        if let Some(section) = document.sections().iter().find(|section| section.id == id) {
            self.turn(Turn::opening(section));
        }
    }

    pub(super) fn turn(&mut self, turn: Turn) {
        match turn {
            Turn::Answer => self.set(key::QUESTION, String::new()),
            Turn::To(id, lines) => {
                self.set(key::PANEL, id);
                self.scene.set(
                    key::LINE,
                    lines.map(|lines| lines.to_string()).unwrap_or_default(),
                );
                self.record.get_or_insert(super::Record::Replace);
            }
        }
    }
}

impl Turn {
    fn opening(section: &Section) -> Self {
        Self::To(
            section.id.clone(),
            section.is_revealed_in_lines().then_some(1),
        )
    }
}
