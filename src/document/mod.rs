//! What a view can show: panels of strips, cards, charts and the steps of a walk-through.
//!
//! A [`View`] describes its strips as a [`Layout`] and the rest as [`Card`]s. Nothing here knows of
//! any one view, or of pixels.

mod block;
pub(crate) mod chart;
mod details;
mod explanation;
mod layout;
mod lesson;
mod light;
mod outcome;
mod panel;
mod prepared;
mod report;
mod row;
mod terms;
mod view;
mod written_sum;

pub(crate) use block::{Block, Card, Table, shown_number};
pub(crate) use details::Details;
pub(crate) use explanation::{Explanation, NamedFactor};
pub(crate) use layout::{Layout, Sample};
pub(crate) use lesson::Step;
pub(crate) use light::Light;
pub(crate) use outcome::{Outcome, SELECTION_WORK};
pub(crate) use panel::{Band, Follow, Move, Panel};
pub(crate) use prepared::Document;
pub(crate) use report::Report;
pub(crate) use row::{Labels, Look, Row};
pub(crate) use terms::{Terms, oeis_query};
pub(crate) use view::{Appendix, Names, Solved, View};
pub(crate) use written_sum::WrittenSum;
