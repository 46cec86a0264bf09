//! The whole state of the page: a view, and a text for each key of its link.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::key;
use super::schema::{SCHEMAS, Schema};
use crate::markup::Notation;
use crate::syntax::Source;

/// The value of `panel` that names the cobweb. It also chooses the cobweb's walk-through.
pub(crate) const COBWEB: &str = "cobweb";
pub(crate) const BIFURCATION: &str = "bifurcation";

pub(crate) const MODULI: std::ops::RangeInclusive<u32> = 2..=1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scene {
    view: usize,
    /// Only what differs from its default, so that equal scenes compare equal.
    texts: BTreeMap<String, String>,
}

impl Default for Scene {
    fn default() -> Self {
        Self::of(SCHEMAS[0].id)
    }
}

impl Scene {
    /// A view at its defaults; the first view if the id is unknown.
    pub(crate) fn of(id: &str) -> Self {
        Self {
            view: SCHEMAS
                .iter()
                .position(|schema| schema.id == id)
                .unwrap_or(0),
            texts: BTreeMap::new(),
        }
    }

    pub(crate) fn schema(&self) -> &'static Schema {
        &SCHEMAS[self.view]
    }

    fn default_text(&self, key: &str) -> String {
        let schema = self.schema();
        let of_switch = || {
            schema
                .switches
                .iter()
                .find(|switch| switch.key == key)
                .map(|switch| u8::from(switch.default).to_string())
        };
        let of_n = || {
            schema
                .depth
                .as_ref()
                .filter(|_| key == key::N)
                .map(|depth| depth.default.to_string())
        };
        schema
            .input(key)
            .map(|input| input.default.to_owned())
            .or_else(of_switch)
            .or_else(of_n)
            .unwrap_or_default()
    }

    pub(crate) fn text(&self, key: &str) -> String {
        self.texts
            .get(key)
            .cloned()
            .unwrap_or_else(|| self.default_text(key))
    }

    pub(crate) fn is_default(&self, key: &str) -> bool {
        !self.texts.contains_key(key)
    }

    pub(crate) fn set(&mut self, key: &str, text: impl Into<String>) {
        let text = text.into();
        if text == self.default_text(key) {
            self.texts.remove(key);
        } else {
            self.texts.insert(key.to_owned(), text);
        }
    }

    pub(crate) fn with(mut self, key: &str, text: impl Into<String>) -> Self {
        self.set(key, text);
        self
    }

    pub(crate) fn without(mut self, keys: &[&str]) -> Self {
        self.texts.retain(|key, _| !keys.contains(&key.as_str()));
        self
    }

    pub(crate) fn is_on(&self, key: &str) -> bool {
        matches!(
            self.text(key).trim().to_ascii_lowercase().as_str(),
            "1" | "true" | "on" | "yes"
        )
    }

    #[cfg(any(test, feature = "bench"))]
    pub(crate) fn whole_number(&self, key: &str) -> Option<usize> {
        self.text(key).trim().parse().ok()
    }

    /// Whether the view reads this input.
    pub(crate) fn uses(&self, key: &str) -> bool {
        let is_optional = self
            .schema()
            .input(key)
            .is_some_and(|input| input.is_optional);
        !(self.is_overruled(key) || is_optional && self.text(key).trim().is_empty())
    }

    /// The next n up or down; `None` at the end of its range.
    pub(crate) fn stepped_n(&self, up: bool) -> Option<i64> {
        let depth = self.schema().depth.as_ref()?;
        let Ok(n) = self.text(key::N).trim().parse::<i64>() else {
            return Some(depth.default as i64);
        };
        let stepped = n.saturating_add(if up { 1 } else { -1 });
        let allowed = stepped.clamp(*depth.allowed.start() as i64, *depth.allowed.end() as i64);
        Some(if depth.is_relative { stepped } else { allowed }).filter(|&stepped| stepped != n)
    }

    /// Whether another input is filled in, and is read instead of this one.
    pub(crate) fn is_overruled(&self, key: &str) -> bool {
        let other = self.schema().input(key).and_then(|input| input.yields_to);
        other.is_some_and(|other| !self.text(other).trim().is_empty())
    }

    /// Decimals if one was typed.
    pub(crate) fn notation(&self) -> Notation {
        // A value to pass, such as 1.99, says nothing of how the terms are wanted.
        let has_decimals = |key| {
            key != key::PASSES && self.uses(key) && Source::new(&self.text(key)).has_decimals()
        };
        if self
            .schema()
            .inputs
            .iter()
            .any(|input| has_decimals(input.key))
        {
            Notation::Decimals
        } else {
            Notation::Fractions
        }
    }

    pub(crate) fn has_logarithmic_plot(&self) -> bool {
        self.text(key::PLOT) == "log"
    }

    /// The m whose remainders colour the cells; `None` also if it is not one of [`MODULI`].
    pub(crate) fn modulus(&self) -> Option<u32> {
        let typed = self.text(key::MODULUS).trim().parse().ok();
        typed.filter(|modulus| MODULI.contains(modulus))
    }

    /// Whether the answer is hidden. A walk-through asks its own questions.
    pub(crate) fn is_question(&self) -> bool {
        self.is_on(key::QUESTION) && self.step().is_none()
    }

    /// As a question, or with its answer.
    pub(crate) fn asked(self, is_question: bool) -> Self {
        self.with(key::QUESTION, if is_question { "1" } else { "" })
    }

    /// Whether the walk-through of the cobweb is on, rather than that of the strips.
    pub(crate) fn walks_cobweb(&self) -> bool {
        self.step().is_some() && self.text(key::PANEL) == COBWEB
    }

    /// Only what the results depend on.
    pub(crate) fn subject(&self) -> Self {
        let mut subject = self.clone();
        subject.texts.retain(|key, _| {
            self.schema().input(key).is_some()
                || [key::N, key::SYMBOLS, key::MODULUS].contains(&key.as_str())
        });
        if self.step().is_some() {
            subject.set(key::STEP, "1");
        }
        if self.walks_cobweb() {
            subject.set(key::PANEL, COBWEB);
        }
        subject
    }

    /// This scene, shown the way another one is.
    pub(crate) fn shown_like(self, other: &Self) -> Self {
        [key::MODE, key::THEME, key::TABLE, key::PLOT, key::QUESTION]
            .into_iter()
            .fold(self, |scene, key| scene.with(key, other.text(key)))
    }
}
