//! Scenes worth seeing, each with one sentence on what to notice.

mod algorithms;
mod discrete;
mod dynamics;
mod paper;
mod school;

use std::sync::LazyLock;

use super::CLAIM;
use crate::link::{Scene, key};

/// The paper first, and then course by course.
pub(crate) static TOPICS: [Topic; 11] = [
    paper::TWO_TERMS,
    paper::ALL_TERMS,
    paper::MAPS,
    paper::VECTORS,
    school::SCHOOL,
    discrete::METHODS,
    discrete::COUNTING,
    discrete::TABLES,
    algorithms::ALGORITHMS,
    dynamics::MAPS,
    dynamics::SYSTEMS,
];

/// In the order of their topics.
pub(crate) static EXAMPLES: LazyLock<Vec<&Example>> =
    LazyLock::new(|| TOPICS.iter().flat_map(|topic| topic.examples).collect());

pub(crate) struct Topic {
    pub(crate) title: &'static str,
    pub(crate) examples: &'static [Example],
}

pub(crate) struct Example {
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
