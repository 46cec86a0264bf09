//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Column, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "$a$, a coefficient"),
    (Ink::Alternate, "$a$, its neighbour"),
    (Ink::Filler, "1, or an entry kept"),
    (Ink::Start, "$w_0$"),
    (Ink::Forcing, "$c$, added"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    Entry(
        "w_n",
        "The newest term: the sum of the last block.",
        Product,
    ),
    Entry("w_j", "An earlier term: the sum of one block.", Product),
    Entry("w_0", "The starting value.", Cells(Ink::Start)),
    Entry(
        "c",
        "The forcing term: what a step adds.",
        Cells(Ink::Forcing),
    ),
    Entry(
        "a",
        "A coefficient: $a_{k,m}$ says how much of $w_m$ goes into $w_k$.",
        Cells(Ink::Primary),
    ),
    entries::LAST_INDEX,
    Entry(
        "j",
        "An index that runs: over the terms $w_j$, or over the columns from 1.",
        Column,
    ),
    Entry(
        "∑",
        "Add up: over the terms, the chains or the columns.",
        Product,
    ),
    entries::PRODUCT,
    Entry(
        r"\v{v}",
        "A chain: the indices that one column passes through, in rising order.",
        Column,
    ),
    Entry("𝕍", "All chains.", Product),
    Entry(
        "[",
        "A row that repeats: $[l,m]$ has $l$ zeros, then $m$ ones. Here it reads one binary \
         digit of $j-1$.",
        Rows('1'),
    ),
    Entry("k", "A step, or a place in the chain.", Rows('1')),
    Entry("m", "The stop of the chain before $k$.", Column),
    Entry(
        "i",
        "The step whose forcing term starts the chain.",
        Cells(Ink::Forcing),
    ),
    Entry(
        "⌣",
        "Side by side: the chain with its start put before it.",
        Column,
    ),
];
