//! The derivation of equations (1) and (2), at the second iterate.

use super::rows::SquaresRows;
use crate::algebra::Budget;
use crate::document::{Row, Step};
use crate::markup::{Ink, Prose, prose};
use crate::strip::Strip;
use crate::vector::Label;
use crate::vector::paper::squares::LAMBDA_STEP;

pub(super) fn steps(rows: &SquaresRows, budget: &Budget) -> Vec<Step> {
    let levels = &rows.vectors.levels;
    let lambda = Label::unnamed(Ink::Primary).with(&rows.inputs.lambda);
    let square = levels[0].kronecker(&levels[0]).scaled(LAMBDA_STEP, lambda);
    let square = Row::new("λ s₁ × s₁", Strip::of(&square)).with_entries();
    let layers = || {
        [
            rows.constant(3),
            rows.leaves(false),
            rows.corrections(1),
            rows.corrections(2),
        ]
    };
    vec![
        Step::new(
            "Split the start",
            prose!(
                r"Write $x$ as the vector $\v{s}_1=(x-1,1)$. Its entries add up to $x$, and its
                last entry is 1."
            ),
            [rows.level(0)],
        )
        .explaining(&[r"\v{s}"]),
        Step::new(
            "Square it",
            prose!(
                r"The Kronecker square has one copy of the vector for each of its entries, scaled
                by that entry. With a factor $λ$ it adds up to $λx^2$."
            ),
            [rows.level(0), square.clone()],
        )
        .repeating(0, 1, |copy| ["× λ(x−1)", "× λ"][copy].to_owned())
        .explaining(&["⟨", "λ"]),
        Step::new(
            "Mend the last entry",
            prose!(
                r"$s(x)=λx^2-λ+1$, and the last entry is just $λ$. Set it back to 1, by dividing
                it by $λ$, and the row adds up to $s(x)$."
            ),
            [square, rows.level(1)],
        )
        .moving((0, 0..3), (1, 0..3), "", Ink::Product)
        .moving((0, 3..4), (1, 3..4), "÷ λ", Ink::Secondary)
        .explaining(&[r"\v{l}"]),
        Step::new("", Prose::default(), [rows.level(1), rows.level(2)])
            .repeating(0, 1, |_| String::new())
            .asking(prose!(
                "Square this row, scale it by $λ$ and mend the last entry. Which sixteen entries
                do you get?"
            ))
            .explaining(&[r"\v{s}"]),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Without the mending there would be only a power of $λ$ and a Kronecker power of
                $\v{s}_1$. Each mending is a layer $\v{l}_i$ that later steps square. That is
                equation (1)."
            ),
            layers(),
            rows.level(2),
        )
        .explaining(&[r"\v{r}", r"\v{l}", "∏"]),
        Step::new(
            "Read the digits",
            prose!(
                r"In binary, each 0 of $j-1$ picks $x-1$; the row $\v{h}$ counts them. Each
                aligned block of two or four ones was mended once; the row $e$ counts those."
            ),
            [rows.leaves(true), rows.all_corrections(true), rows.level(2)],
        )
        .explaining(&[r"\v{h}", "e"]),
        Step::adding(
            prose!(
                r"So every entry is $λ^{3-e}(x-1)^h$, where a power 0 counts as 1. They add up to
                $s(s(x))$, which is equation (2)."
            ),
            rows.level(2),
            std::slice::from_ref(&(0..16)),
            "sum",
            levels[2].sum(budget).map(|sum| vec![sum]),
        )
        .explaining(&["∑", "s"]),
    ]
}
