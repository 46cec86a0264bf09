//! What a view can show: sections, and in them formulas, charts and panels of strips.
//!
//! A [`View`] describes its strips as a [`Layout`] and the rest as [`Section`]s. A [`Document`] is
//! the list of all those. Nothing here knows of any one view, of a medium, or of pixels.

mod answer;
pub(crate) mod bifurcation;
mod block;
pub(crate) mod chart;
mod contents;
mod details;
mod explanation;
pub(crate) mod lattice;
mod layout;
mod lesson;
mod light;
mod listing;
mod outcome;
mod panel;
mod prepared;
mod remainder;
mod report;
mod report_of_several;
mod routes;
mod row;
mod section;
mod sequence_plot;
mod sketch;
mod spreadsheet;
mod terms;
mod view;
mod written_sum;

pub(crate) use block::{Block, Printed, Table, shown};
pub(crate) use contents::{Document, Illustration, Parts};
pub(crate) use details::Details;
pub(crate) use explanation::{Explanation, NamedFactor};
pub(crate) use layout::{Layout, Sample};
pub(crate) use lesson::Step;
pub(crate) use light::Light;
pub(crate) use listing::{ListedTerm, Listing};
pub(crate) use outcome::{Outcome, SELECTION_WORK};
pub(crate) use panel::{Band, Follow, Move, Panel};
pub(crate) use prepared::Prepared;
pub(crate) use remainder::Remainder;
pub(crate) use report::Report;
pub(crate) use routes::{RouteLine, Routes};
pub(crate) use row::{Labels, Look, Row};
pub(crate) use section::{Importance, Section};
pub(crate) use sequence_plot::SequencePlot;
pub(crate) use sketch::Sketch;
pub(crate) use spreadsheet::Spreadsheet;
pub(crate) use terms::{NamedTerms, Terms, oeis_query};
pub(crate) use view::{Appendix, Judged, Names, Solved, SolvedAtPowers, SolvedSystem, View};
pub(crate) use written_sum::WrittenSum;
