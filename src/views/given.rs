//! The inputs as they were read, as the first section of a document.

use crate::document::{Block, Importance, Section};
use crate::markup::{Math, Prose, math, prose};

/// More would push the answer off the screen.
pub(super) const MOST_PIECES: usize = 60;
const MOST_CHARACTERS: usize = 700;

/// An equation or a stated value, in pieces between which a line may break.
pub(super) type Clause = Vec<Math>;

/// `notes` say what the reading has assumed.
pub(super) fn section(mut clauses: Vec<Clause>, notes: &[String]) -> Section {
    for clause in clauses.iter_mut().rev().skip(1) {
        if let Some(last) = clause.last_mut() {
            *last = math!(r"#,\quad", last.clone());
        }
    }
    let mut pieces = clauses.concat();
    let mut length = 0;
    let fits = |piece: &&Math| {
        length += piece.plain().chars().count();
        length <= MOST_CHARACTERS
    };
    let fitting = pieces.iter().take(MOST_PIECES).take_while(fits).count();
    let mut caveats: Vec<Prose> = notes.iter().map(Prose::text).collect();
    if fitting < pieces.len() {
        pieces.splice(fitting.., [math!("…")]);
        caveats.push(prose!("The rule is too long to repeat in full."));
    }
    Section::new(
        Importance::Rule,
        "Rule",
        Prose::default(),
        [Block::Formula(pieces)],
    )
    .with_caveats(caveats)
    .kept_in_question()
}
