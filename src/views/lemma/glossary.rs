//! What the colours and the symbols stand for.

use crate::document::Light::{Cells, Product, Rows};
use crate::markup::Ink;
use crate::views::entries;
use crate::views::spec::Entry;

pub(super) const LEGEND: &[(Ink, &str)] = &[
    (Ink::Primary, r"times $\v{a}$"),
    (Ink::Alternate, "every other copy"),
    (Ink::Forcing, r"$\v{c}$, added"),
    (Ink::Start, r"$\v{x}_1$"),
    (Ink::Zero, "0"),
];

pub(super) const GLOSSARY: &[Entry] = &[
    Entry(
        r"\v{x}",
        "A row of the recursion. The first is given.",
        Rows('x'),
    ),
    Entry(
        r"\v{a}",
        "The factors of a step, one for each entry.",
        Cells(Ink::Primary),
    ),
    Entry(
        r"\v{b}",
        "A mask of zeros and ones. With two subscripts, the masks of several steps together.",
        Cells(Ink::Zero),
    ),
    Entry(
        r"\v{c}",
        "What a step adds, one value for each entry.",
        Cells(Ink::Forcing),
    ),
    Entry(
        "×",
        "The Kronecker product: a copy of the right row for each 1 of the mask, and zeros for \
         each 0.",
        Rows('b'),
    ),
    Entry("n", "The number of the last row.", Product),
    Entry(
        "k",
        "A step. Each has a layer in the bands that start before it.",
        Rows('b'),
    ),
    Entry(
        "i",
        "The step whose forcing term starts a band.",
        Cells(Ink::Forcing),
    ),
    entries::COLUMN,
    Entry(
        "∑",
        "Add up: the bands, or the entries of the last row.",
        Product,
    ),
    entries::PRODUCT,
    Entry("|", "The sum of the entries.", Product),
];
