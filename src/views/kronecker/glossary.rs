//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "$a$, one step back"),
    (Ink::Secondary, "$b$, two steps back"),
    (Ink::Forcing, "$c$, added"),
    (Ink::Unit, "1, a term carried along"),
    (Ink::EarlierStart, "$x_1$"),
    (Ink::Start, "$x_2$"),
    (Ink::Zero, "0"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    Entry(
        "x_n",
        "The term that is wanted: the sum of the right half of the last row.",
        Product,
    ),
    Entry("x_{n-1}", "The term before it.", Rows('r')),
    Entry("x_{n-2}", "The term two places before it.", Rows('r')),
    entries::PRIMARY,
    entries::SECONDARY,
    entries::FIRST_START,
    entries::SECOND_START,
    entries::LAST_INDEX,
    entries::COLUMN,
    Entry(
        "∑",
        "Add up the right half of the last row, or the bands of the forcing terms.",
        Product,
    ),
    entries::PRODUCT,
    Entry(
        "c_n",
        "The forcing term: what step $n$ adds.",
        Cells(Ink::Forcing),
    ),
    Entry(
        "c_{i+1}",
        "The forcing term of one step. Each starts a band of layers.",
        Cells(Ink::Forcing),
    ),
    Entry(
        "ϑ",
        "The mask: 1 where the binary digits of $j-1$ hold no 00. All other columns are 0.",
        Rows('m'),
    ),
    Entry(
        "[",
        "A row that repeats: $[l,m]$ has $l$ zeros, then $m$ ones, and so on.",
        Rows('h'),
    ),
    Entry(
        "a_{k+3}",
        "The coefficient $a$ of one step.",
        Cells(Ink::Primary),
    ),
    Entry(
        "b_{k+3}",
        "The coefficient $b$ of one step.",
        Cells(Ink::Secondary),
    ),
    Entry("k", "Counts the layers.", Rows('h')),
    Entry(
        r"\v{r}'",
        "The row whose two halves add up to two terms in a row.",
        Rows('r'),
    ),
    Entry(
        r"\v{r}",
        "A row of the recursion. The first is $(x_1,x_2)$, and the halves of each add up to two \
         terms in a row.",
        Rows('r'),
    ),
    Entry(
        r"\v{H}_k",
        r"The layer of one step: $\v{h}_k$, widened and repeated.",
        Rows('h'),
    ),
    Entry(
        r"\v{h}_k",
        "The four factors $0,1,b,a$ of one step.",
        Rows('h'),
    ),
    Entry(
        "×",
        "The Kronecker product: a copy of the right row for each entry of the left one.",
        Rows('h'),
    ),
    Entry("⌣", "Side by side.", Cells(Ink::Forcing)),
    Entry(
        "m",
        "The number of a row: $n-1$ for the last. In $[l,m]$, the number of ones.",
        Rows('r'),
    ),
    Entry("l", "The number of zeros.", Rows('h')),
    Entry("i", "Counts the forcing terms.", Cells(Ink::Forcing)),
];
