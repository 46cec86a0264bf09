//! One part of a result, in a form that every medium can lay out.

use serde::{Deserialize, Serialize};

use super::{Block, Printed};
use crate::link::Scene;
use crate::markup::Prose;

/// In the order in which a reader meets them. A medium that is short of room drops the last first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Importance {
    /// The inputs as they were read.
    Rule,
    Answer,
    /// On the user's own formula.
    Verdict,
    /// The picture that explains the answer.
    Picture,
    Working,
    /// What goes with the strips, such as the entry in focus.
    Detail,
    Terms,
    /// A picture that the reader may choose instead.
    OtherPicture,
    Further,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Section {
    /// Its name in a link, as the value of `panel`.
    pub(crate) id: String,
    pub(crate) importance: Importance,
    pub(crate) title: String,
    /// Continues the title.
    pub(crate) note: Prose,
    pub(crate) blocks: Vec<Block>,
    /// What limits the blocks, such as that a rule is a guess. No medium shows those without these.
    pub(crate) caveats: Vec<Prose>,
    /// What stands in its place while the answer is hidden. Without that, it is hidden too.
    pub(crate) question: Option<Box<Self>>,
    /// Whether the view's glossary explains its symbols.
    pub(crate) has_glossary: bool,
    /// Whether it reports that two things which should be equal are not.
    pub(crate) has_mismatch: bool,
}

impl Section {
    pub(crate) const ANSWER: &str = "answer";
    /// The ids of the sections that follow the selection.
    pub(crate) const ENTRY: &str = "entry";
    pub(crate) const RANGE: &str = "range";

    /// Its id is its title in small letters, with dashes for spaces.
    pub(crate) fn new(
        importance: Importance,
        title: &str,
        note: Prose,
        blocks: impl IntoIterator<Item = Block>,
    ) -> Self {
        Self {
            id: title.to_ascii_lowercase().replace(' ', "-"),
            importance,
            title: title.to_owned(),
            note,
            blocks: blocks.into_iter().collect(),
            caveats: Vec::new(),
            question: None,
            has_glossary: false,
            has_mismatch: false,
        }
    }

    pub(crate) fn further(
        title: &str,
        note: Prose,
        blocks: impl IntoIterator<Item = Block>,
    ) -> Self {
        Self::new(Importance::Further, title, note, blocks)
    }

    /// A view's own part of the answer. The value and the routes are added to it later.
    pub(crate) fn answer(note: Prose, blocks: impl IntoIterator<Item = Block>) -> Self {
        Self::new(Importance::Answer, "Answer", note, blocks)
    }

    pub(crate) fn with_caveats(mut self, caveats: impl IntoIterator<Item = Prose>) -> Self {
        self.caveats.extend(caveats);
        self
    }

    /// While the answer is hidden, these blocks stand in the place of its own.
    pub(crate) fn asking(mut self, note: Prose, blocks: impl IntoIterator<Item = Block>) -> Self {
        let title = match self.importance {
            Importance::Answer => "Question",
            _ => &self.title,
        };
        self.question = Some(Box::new(Self {
            id: self.id.clone(),
            ..Self::new(self.importance, title, note, blocks)
        }));
        self
    }

    /// For a section that gives nothing away.
    pub(crate) fn kept_in_question(mut self) -> Self {
        self.question = Some(Box::new(self.clone()));
        self
    }

    pub(crate) fn is_picture(&self) -> bool {
        matches!(
            self.importance,
            Importance::Picture | Importance::OtherPicture
        )
    }

    /// Whether it is a panel of the strips.
    pub(crate) fn is_strips(&self) -> bool {
        self.blocks.contains(&Block::Strips)
    }

    /// Its blocks as they stand on paper.
    pub(crate) fn printed(&self, scene: &Scene) -> impl Iterator<Item = Printed<'_>> {
        self.blocks.iter().filter_map(|block| block.printed(scene))
    }

    /// Whether a projector shows its blocks one after the other.
    pub(crate) fn is_revealed_in_lines(&self) -> bool {
        matches!(self.importance, Importance::Verdict | Importance::Working)
            && self.blocks.len() > 1
    }
}
