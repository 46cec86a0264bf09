//! What the colours and the symbols stand for.

use crate::document::Light::{Column, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "an odd degree; in the layers, an odd step"),
    (Ink::Alternate, "an even one"),
    (Ink::Start, "the variable itself"),
    (Ink::Zero, "0, no such path"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    Entry(
        "p",
        "The map. $p^{(n)}$ applies it $n$ times, which gives a polynomial of degree $2^n$ at \
         most.",
        Product,
    ),
    Entry("λ", "The parameter of the map.", Rows('q')),
    Entry(
        "x",
        "The variable, and the value where the orbit starts.",
        Product,
    ),
    Entry("u", "The variable in which your map is $λu(u+1)$.", Product),
    Entry("n", "How many times the map is applied.", Product),
    Entry(
        "k",
        "A degree of the final polynomial. Its block of columns adds up to the coefficient of \
         that power.",
        Product,
    ),
    entries::COLUMN,
    Entry(
        "m",
        "A step: one application of the map. Each has a layer.",
        Rows('q'),
    ),
    Entry(
        "∑",
        "Add up: over the degrees, and over the columns in the block of one degree.",
        Product,
    ),
    entries::PRODUCT,
    Entry(
        "ω",
        "A place value: $ω_1,ω_2,ω_3,…=1,2,8,…$ are those of the digits of $j-1$. A block has \
         $ω_n$ columns.",
        Product,
    ),
    Entry(
        "μ",
        "The degree that column $j$ has after a step: 1 more than that step’s digit of $j-1$. It \
         starts at $μ_0=1$.",
        Column,
    ),
];
