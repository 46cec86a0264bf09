//! What the colours and the symbols stand for.

use crate::document::Light::{Column, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "factors $x-1$, darker for more"),
    (Ink::Secondary, "divided by $λ$, likewise"),
    (Ink::Unit, "a power of $λ$"),
    (Ink::Alternate, "every other copy"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    entries::MAP,
    entries::PARAMETER,
    entries::ORBIT_START,
    entries::COLUMN,
    entries::SUM,
    Entry(
        r"\v{h}",
        "How many binary digits of $j-1$ are 0. Each gives a factor $x-1$.",
        Rows('h'),
    ),
    Entry(
        "e",
        "How many aligned blocks of 2, 4, 8, … binary digits of $j-1$ are all 1. Each divides by \
         $λ$.",
        Rows('e'),
    ),
    Entry("n", "How many times the map is applied.", Product),
    Entry(
        "N",
        "$2^n$: how many binary digits the index of a column has.",
        Column,
    ),
    Entry(
        r"\v{s}",
        r"A row of the recursion. The first is $(x-1,1)$, and $\v{s}_{n+1}$ adds up to
        $s^{(n)}(x)$.",
        Rows('s'),
    ),
    Entry(
        "⟨",
        "A Kronecker power: the row, paired entry by entry with itself that many times.",
        Rows('s'),
    ),
    Entry(r"\v{r}", "All divisions by $λ$ together.", Rows('l')),
    Entry(
        r"\v{l}",
        "The division by $λ$ of one step: all ones but for a last $λ^{-1}$.",
        Rows('l'),
    ),
    Entry("i", "A step.", Rows('l')),
    entries::PRODUCT,
];
