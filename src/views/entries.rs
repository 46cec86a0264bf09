//! Glossary entries that several views have.

use super::spec::Entry;
use crate::document::Light::{Cells, Column, Product, Rows};
use crate::markup::Ink;

pub(super) const COLUMN: Entry = Entry("j", "The number of a column, counted from 1.", Column);
pub(super) const SUM: Entry = Entry(
    "∑",
    "Add up over the columns: the sum of the product row.",
    Product,
);
pub(super) const PRODUCT: Entry = Entry(
    "∏",
    "Multiply down a column, one factor from each layer that has one.",
    Column,
);
pub(super) const LAST_INDEX: Entry = Entry("n", "The index of the last term.", Product);
pub(super) const WANTED_TERM: Entry = Entry(
    "x_n",
    "The term that is wanted: the sum of the last row.",
    Product,
);
pub(super) const PRIMARY: Entry = Entry(
    "a_n",
    "The coefficient of the term one place back, at step $n$.",
    Cells(Ink::Primary),
);
pub(super) const SECONDARY: Entry = Entry(
    "b_n",
    "The coefficient of the term two places back, at step $n$.",
    Cells(Ink::Secondary),
);
pub(super) const FIRST_START: Entry =
    Entry("x_1", "The first starting value.", Cells(Ink::EarlierStart));
pub(super) const SECOND_START: Entry =
    Entry("x_2", "The second starting value.", Cells(Ink::Start));
pub(super) const MAP: Entry = Entry("s", "The map. $s^{(n)}$ applies it $n$ times.", Product);
pub(super) const PARAMETER: Entry = Entry("λ", "The parameter of the map.", Rows('λ'));
pub(super) const ORBIT_START: Entry = Entry("x", "The value where the orbit starts.", Rows('s'));
