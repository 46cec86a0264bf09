//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, "$a$, one step back"),
    (Ink::Secondary, "$b$, two steps back"),
    (Ink::Unit, "1, a step that is jumped over"),
    (Ink::EarlierStart, "$x_1$"),
    (Ink::Start, "$x_2$"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    entries::WANTED_TERM,
    Entry("x_{n-1}", "The term before it.", Rows('x')),
    Entry("x_{n-2}", "The term two places before it.", Rows('x')),
    entries::PRIMARY,
    entries::SECONDARY,
    entries::FIRST_START,
    entries::SECOND_START,
    entries::LAST_INDEX,
    entries::COLUMN,
    entries::SUM,
    entries::PRODUCT,
    Entry(
        "f_n",
        "How many columns there are: the Fibonacci number 1, 1, 2, 3, 5, … at $n$.",
        Product,
    ),
    Entry(
        r"\v{f}",
        "The Fibonacci word 01001010…, with a 1 in each column that starts from $x_1$.",
        Cells(Ink::EarlierStart),
    ),
    Entry(
        r"\v{f}_k",
        "A word of 0 and 1, with a 1 in each column where step $k$ has $b_k$.",
        Cells(Ink::Secondary),
    ),
    Entry(
        r"\v{f}_{k+1}",
        "The same word for the next step. Where it has a 1, step $k$ is jumped over.",
        Cells(Ink::Unit),
    ),
    Entry(
        "a_k",
        "The coefficient $a$ of step $k$.",
        Cells(Ink::Primary),
    ),
    Entry(
        "b_k",
        "The coefficient $b$ of step $k$.",
        Cells(Ink::Secondary),
    ),
    Entry(
        "k",
        "A step of the recurrence, from 3 to $n$. Each has a layer.",
        Rows('p'),
    ),
];
