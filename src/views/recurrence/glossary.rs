//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Column};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const GLOSSARY: &[Entry] = &[
    entries::SUM,
    Entry(
        r"\text{chains}",
        "Each column is one chain: one way from the last index down.",
        Column,
    ),
    Entry(
        r"\text{trees}",
        "Each column is one tree: one way to unfold the rule.",
        Column,
    ),
    Entry(
        r"\text{coefficients}",
        "The factors that the rule gives on the way, one layer for each step.",
        Column,
    ),
    Entry(
        r"\text{end}",
        "A starting value, or a summand without a term.",
        Cells(Ink::Start),
    ),
    Entry(
        r"\text{leaves}",
        "The starting values, and the summands without a term.",
        Cells(Ink::Start),
    ),
];
