//! Changes of the scene, and what each takes with it.

use super::{Record, State};
use crate::document::Illustration;
use crate::engine::Action;
use crate::link::{COBWEB, Scene, key};

/// A move in the walk-through.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::ui) enum Go {
    First,
    Back,
    Next,
    Last,
    Play(bool),
    /// The next step, asked for by the clock.
    Tick,
    Leave,
}

/// Whether one change put another rule in the place of a text, and did not just edit it: it took
/// away more than half, as clearing does, or wrote an equation over a part.
fn is_replaced(old: &str, new: &str) -> bool {
    let [old, new] = [old, new].map(|text| text.chars().collect::<Vec<char>>());
    let is_same = |(one, other): &(&char, &char)| one == other;
    let before = old.iter().zip(&new).take_while(is_same).count();
    let [old_rest, new_rest] = [&old, &new].map(|text| &text[before..]);
    let ends = old_rest.iter().rev().zip(new_rest.iter().rev());
    let after = ends.take_while(is_same).count();
    let removed = old_rest.len() - after;
    let inserted = &new_rest[..new_rest.len() - after];
    2 * removed > old.len() || removed > 0 && inserted.len() > 1 && inserted.contains(&'=')
}

impl State {
    pub(in crate::ui) fn navigate(&mut self, address: &str) {
        let (scene, error) = Scene::from_link(address);
        self.open(scene);
        self.replaced.clear();
        // A faulty address stays as it is, so that it can be mended.
        self.record = error.is_none().then_some(Record::Replace);
        self.link_error = error;
    }

    pub(super) fn open(&mut self, scene: Scene) {
        let left = std::mem::replace(&mut self.scene, scene);
        self.visited
            .retain(|visited| visited.schema().id != left.schema().id);
        self.visited
            .push(left.without(&[key::STEP, key::ANSWER, key::ITEM]));
        self.record = Some(Record::Push);
        self.last_key = None;
        self.link_error = None;
        self.dialog = None;
        self.is_playing = false;
        self.sliding.end();
        self.sliding.playing = None;
        self.forget_gestures();
    }

    /// Opens a scene so that Undo leads back.
    pub(super) fn replace(&mut self, scene: Scene) {
        self.replaced.push(self.scene.clone());
        self.open(scene);
    }

    /// It is a step of the history of its own, apart from the typing before and after it.
    pub(super) fn suggest(&mut self, key: &'static str, text: String) {
        let mut replaced = std::mem::take(&mut self.replaced);
        replaced.push(self.scene.clone());
        self.last_key = None;
        self.change(key, text);
        self.last_key = None;
        self.replaced = replaced;
    }

    pub(in crate::ui) fn can_undo(&self) -> bool {
        !self.replaced.is_empty()
    }

    pub(super) fn undo(&mut self) {
        if let Some(scene) = self.replaced.pop() {
            self.open(scene.shown_like(&self.scene));
        }
    }

    fn forget_gestures(&mut self) {
        self.pointer = None;
        self.actions.clear();
        self.scrolled.clear();
        self.explained = None;
        self.is_unzoomed = key::PLACES.iter().all(|key| self.scene.is_default(key));
    }

    /// A view opens as it was left. Two views of one recurrence share its inputs.
    pub(super) fn open_view(&mut self, id: &str) {
        if id == self.scene.schema().id {
            return;
        }
        let mut scene = self
            .visited
            .iter()
            .find(|visited| visited.schema().id == id)
            .cloned()
            .unwrap_or_else(|| Scene::fresh(id));
        if scene.schema().family == self.scene.schema().family {
            let keys = scene.schema().inputs.iter().map(|input| input.key);
            for key in keys
                .filter(|key| self.scene.schema().input(key).is_some())
                .chain([key::SYMBOLS])
            {
                scene.set(key, self.scene.text(key));
            }
        }
        self.replaced.clear();
        self.open(scene.shown_like(&self.scene));
    }

    pub(super) fn set(&mut self, key: &'static str, text: String) {
        // The starting values in their own fields were those of the rule that is gone, and another
        // picture may explain the new one.
        if key == "rule" && is_replaced(&self.scene.text(key), &text) {
            self.scene = self
                .scene
                .clone()
                .without(&[
                    "start",
                    "first",
                    key::OF,
                    key::K,
                    key::ROWS,
                    key::PANEL,
                    key::LINE,
                ])
                .without(&key::EXPERIMENTS)
                .without(&key::VARYING);
        }
        // Whoever asks for a second sequence wants to see it, and its picture is the main one.
        if [key::SECOND, key::CALCULATOR].contains(&key) {
            self.scene.set(key::PANEL, "");
        }
        if key == key::VARY {
            self.scene.set(key::WINDOW, "");
        }
        self.change(key, text);
    }

    pub(super) fn change(&mut self, key: &'static str, text: String) {
        let schema = self.scene.schema();
        let mut scene = self.scene.clone();
        if scene.text(key) == text && self.link_error.is_none() {
            return;
        }
        let input = schema.input(key);
        if input.is_some() || key == key::N || key == key::PANEL {
            self.sliding.end();
        }
        if input.is_some() {
            self.sliding.playing = None;
        }
        if key == key::N || input.is_some_and(|input| input.resizes) {
            scene = scene.without(&key::PLACES);
            self.forget_gestures();
            self.is_unzoomed = true;
        } else if schema
            .switches
            .iter()
            .any(|switch| switch.key == key && switch.rearranges)
        {
            scene = scene.without(&[key::ZOOM]);
        }
        if let Some(input) = input {
            // Whoever types a number wants to see it used.
            scene = scene
                .without(&[key::SYMBOLS])
                .without(input.yields_to.as_slice());
            self.jobs.has_failed = false;
            self.replaced.clear();
        }
        if key == key::PANEL || key == key::MODE {
            scene = scene.without(&[key::LINE]);
        }
        if key == key::CELL {
            self.actions.push(Action::Reveal);
        }
        let is_new_step =
            self.last_key.replace(key) != Some(key) || key == key::MODE || key == key::SYMBOLS;
        self.record = Some(if is_new_step || self.record == Some(Record::Push) {
            Record::Push
        } else {
            Record::Replace
        });
        self.scene = scene.with(key, text);
        self.link_error = None;
    }

    pub(super) fn step_n(&mut self, up: bool) {
        if let Some(n) = self.scene.stepped_n(up) {
            self.set(key::N, n.to_string());
        }
    }

    pub(super) fn step_k(&mut self, up: bool) {
        let usual = self
            .choice()
            .and_then(|choice| choice.column)
            .map_or(0, |column| column.usual);
        let k = self
            .scene
            .text(key::K)
            .trim()
            .parse::<i32>()
            .map_or(usual, i64::from);
        self.set(key::K, (k + if up { 1 } else { -1 }).to_string());
    }

    /// It is one step of the history. The picture keeps its rows, or it would move under the
    /// pointer.
    pub(super) fn choose_cell(&mut self, n: i64, k: i64, rows: usize) {
        self.last_key = None;
        self.set(key::K, k.to_string());
        self.set(key::N, n.to_string());
        self.scene.set(key::ROWS, rows.to_string());
        self.record.get_or_insert(Record::Replace);
    }

    pub(super) fn go(&mut self, go: Go) {
        // The walk-through is that of the picture on show.
        let is_cobweb = |picture: Illustration| picture[0].id == COBWEB;
        if self.scene.step().is_none() && self.document().picture().is_some_and(is_cobweb) {
            self.scene.set(key::PANEL, COBWEB);
        }
        let lesson = self
            .jobs
            .frame
            .as_ref()
            .and_then(|frame| frame.lesson.clone());
        let lesson = lesson.as_ref();
        let steps = lesson.map_or(usize::MAX, |lesson| lesson.steps);
        let step = self.scene.step().unwrap_or(0).min(steps);
        let is_unanswered = lesson.is_some_and(|lesson| lesson.step == step && lesson.is_question)
            && !self.scene.is_on(key::ANSWER);
        let (next, answered) = match go {
            Go::Next | Go::Tick if is_unanswered => (step, true),
            Go::Next | Go::Tick => ((step + 1).min(steps), false),
            Go::First => (1, false),
            Go::Back => (step.saturating_sub(1).max(1), false),
            Go::Last => (lesson.map_or(step, |lesson| lesson.steps), false),
            Go::Play(_) if step == steps => (1, false),
            Go::Play(_) => (step, self.scene.is_on(key::ANSWER)),
            Go::Leave => (0, false),
        };
        self.is_playing = go == Go::Play(true) || go == Go::Tick && next < steps;
        if next == 0 {
            self.last_key = None;
        }
        let name = (next > 0).then(|| self.scene.step_name(next));
        self.set(key::STEP, name.unwrap_or_default());
        self.scene.set(key::ANSWER, if answered { "1" } else { "" });
        self.record.get_or_insert(Record::Replace);
    }
}
