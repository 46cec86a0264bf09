//! Scenes worth seeing, each with a line on what to notice.

mod dynamics;
mod gallery;
mod rules;
mod several;

use std::sync::LazyLock;

pub(crate) use gallery::TOPICS;

use super::CLAIM;
use crate::link::{Scene, key};

pub(crate) static EXAMPLES: LazyLock<Vec<&Example>> = LazyLock::new(|| {
    [
        rules::RULES,
        dynamics::DYNAMICS_AND_FAR_TERMS,
        several::SYSTEMS_AND_TABLES,
        gallery::OF_THE_PAPER,
    ]
    .into_iter()
    .flatten()
    .collect()
});

pub(crate) struct Example {
    pub(crate) topic: &'static str,
    pub(crate) title: &'static str,
    /// The A-number of its sequence in the On-Line Encyclopedia of Integer Sequences.
    pub(crate) oeis: Option<&'static str>,
    link: &'static str,
    /// As a prose template.
    pub(crate) notice: &'static str,
}

impl Example {
    pub(crate) fn scene(&self) -> Scene {
        Scene::from_link(self.link).0
    }

    /// The example that has the inputs of this scene. Its notice holds only at its own n.
    pub(crate) fn matching(scene: &Scene) -> Option<&'static Self> {
        // The page asks at every key.
        static INPUTS: LazyLock<Vec<Scene>> = LazyLock::new(|| {
            EXAMPLES
                .iter()
                .map(|example| inputs(&example.scene()))
                .collect()
        });
        let wanted = inputs(scene);
        Some(EXAMPLES[INPUTS.iter().position(|known| *known == wanted)?])
    }

    /// The title as part of a file's name.
    pub(crate) fn slug(&self) -> String {
        let words = self.title.replace('’', "").to_ascii_lowercase();
        words
            .split(|sign: char| !sign.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("-")
    }

    pub(crate) fn is_of(&self, view: &str) -> bool {
        self.link.split(['=', '&']).nth(1) == Some(view)
    }
}

fn inputs(scene: &Scene) -> Scene {
    scene.subject().without(&[
        key::N,
        key::STEP,
        key::PANEL,
        key::OF,
        key::K,
        key::ROWS,
        key::MODULUS,
        CLAIM,
    ])
}
