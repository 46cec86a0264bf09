//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Column};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const CHAINS: &str = r"\text{all chains}";
pub(super) const TREES: &str = r"\text{all trees}";
pub(super) const FACTORS: &str = r"\text{factors on the way}";
pub(super) const END: &str = r"\text{last value}";
pub(super) const LEAVES: &str = r"\text{last values}";

pub(super) const GLOSSARY: &[Entry] = &[
    entries::SUM,
    Entry(
        CHAINS,
        "Each column is one chain: one way from the last index down.",
        Column,
    ),
    Entry(
        TREES,
        "Each column is one tree: one way to unfold the rule.",
        Column,
    ),
    Entry(
        FACTORS,
        "The factors that the rule gives on the way, one layer for each step.",
        Column,
    ),
    Entry(
        END,
        "A starting value, or a summand without a term.",
        Cells(Ink::Start),
    ),
    Entry(
        LEAVES,
        "The starting values, and the summands without a term.",
        Cells(Ink::Start),
    ),
];
