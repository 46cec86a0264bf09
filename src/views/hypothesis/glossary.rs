//! What the colours and the symbols stand for.

use crate::document::Light::{Column, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "factors $x-1$, darker for more"),
    (Ink::Secondary, "divided by $λ$, likewise"),
    (Ink::Unit, "a power of $λ$"),
    (Ink::Start, "a field of 1, 16 or 256 digits"),
    (Ink::EarlierStart, "of 2, 32 or 512"),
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
        Rows('s'),
    ),
    Entry(
        "e",
        "How many aligned blocks of 2, 4, 8, … binary digits of $j-1$ are all 1. Each divides by \
         $λ$.",
        Rows('r'),
    ),
    Entry(
        "f_n",
        "The sum of the row when the index of a column has $n$ binary digits.",
        Product,
    ),
    Entry(
        "n",
        "How many binary digits the index of a column has.",
        Column,
    ),
    Entry(
        "B",
        "The places of the ones in the binary digits of $n$. For 3 they are 0 and 1.",
        Rows('s'),
    ),
    Entry(
        "b",
        "One of those places. It has a field of $2^b$ digits.",
        Rows('s'),
    ),
    Entry("∏", "Multiply, with one factor for each field.", Column),
];
