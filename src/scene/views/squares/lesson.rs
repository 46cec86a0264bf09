//! The derivation of equations (1) and (2), at the second iterate.

use super::strips::Strips;
use crate::algebra::Budget;
use crate::markup::{Ink, Prose, prose};
use crate::paper::notation::{kronecker, scaled};
use crate::scene::{Row, Step};

pub(super) fn steps(strips: &Strips, budget: &Budget) -> Vec<Step> {
    let paper = &strips.paper;
    let square = paper
        .level(0, budget)
        .and_then(|first| kronecker(&scaled(&first, &paper.lambda, budget)?, &first, budget));
    let square = square.map_or_else(
        |_| strips.level(1),
        |square| Row::of_values("λ s₁ × s₁", square, Ink::Primary),
    );
    let layers = || {
        [
            strips.constant(3),
            strips.leaves(false),
            strips.corrections(1),
            strips.corrections(2),
        ]
    };
    vec![
        Step::new(
            "Split the start",
            prose!(r"Write $x$ as the vector $\v{s}_1=(x-1,1)$. Its entries add up to $x$, and its last entry is 1."),
            [strips.level(0)],
        ),
        Step::new(
            "Square it",
            prose!(
                r"The Kronecker square has one copy of the vector for each of its entries, scaled by that entry.
                  With a factor $λ$ it adds up to $λx^2$."
            ),
            [strips.level(0), square.clone()],
        )
        .repeating(0, 1, |copy| ["× λ(x−1)", "× λ"][copy as usize].to_owned()),
        Step::new(
            "Mend the last entry",
            prose!(
                r"$s(x)=λx^2-λ+1$, and the last entry is just $λ$. Set it back to 1, by dividing it by $λ$, and
                  the row adds up to $s(x)$."
            ),
            [square, strips.level(1)],
        )
        .moving((0, 0..3), (1, 0..3), "", Ink::Product)
        .moving((0, 3..4), (1, 3..4), "÷ λ", Ink::Secondary),
        Step::new("", Prose::default(), [strips.level(1), strips.level(2)]).repeating(0, 1, |_| String::new()).asking(
            prose!("Square this row, scale it by $λ$ and mend the last entry. Which sixteen entries do you get?"),
        ),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Without the mending there would be only a power of $λ$ and a Kronecker power of $\v{s}_1$.
                  Each mending is a layer $\v{l}_i$ that later steps square. That is equation (1)."
            ),
            layers(),
            strips.level(2),
        ),
        Step::new(
            "Read the digits",
            prose!(
                r"In binary, each 0 of $j-1$ picks $x-1$; the row $\v{h}$ counts them. Each aligned block of
                  ones was mended once; the row $e$ counts those."
            ),
            [strips.leaves(true), strips.all_corrections(true), strips.level(2)],
        ),
        Step::adding(
            prose!(r"So every entry is $λ^{3-e}(x-1)^h$, and they add up to $s(s(x))$. That is equation (2)."),
            strips.level(2),
            std::slice::from_ref(&(0..16)),
            "sum",
            paper.orbit(2, budget).map(|sum| vec![sum]),
        ),
    ]
}
