//! A working as a section: numbered sentences, each with the formulas that follow from it.

use crate::document::{Block, Importance, Section};
use crate::markup::{Prose, prose};
use crate::solve::Working;

/// The id of the way to the answer.
pub(super) const MAIN: &str = "working";

pub(super) fn blocks(working: &Working) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (step, number) in working.steps.iter().zip(1usize..) {
        let text = if working.steps.len() == 1 {
            step.text.clone()
        } else {
            prose!("#. #", number, step.text)
        };
        blocks.push(Block::Text(text));
        blocks.extend(step.formulas.iter().cloned().map(Block::Formula));
    }
    blocks
}

/// The way to the answer.
pub(super) fn main(working: &Working) -> Section {
    Section::new(
        Importance::Working,
        "Working",
        Prose::new(working.method),
        blocks(working),
    )
}

/// The way to something else, under a title of its own.
pub(super) fn further(title: &str, working: &Working) -> Section {
    Section::further(title, Prose::new(working.method), blocks(working))
}

/// Another way to the answer. Its title is its method.
pub(super) fn alternative(working: &Working) -> Section {
    let title = match working.method {
        // Links name this section `generating-function`, with a working or without.
        "by generating function" => "Generating function".to_owned(),
        method => method.replacen('b', "B", 1),
    };
    Section::further(
        &title,
        prose!("another way to the same formula"),
        blocks(working),
    )
}
