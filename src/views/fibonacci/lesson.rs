//! The proof of Theorem 2.1.

use super::rows::FibonacciRows;
use crate::algebra::Budget;
use crate::document::Step;
use crate::markup::{Ink, Prose, prose};
use crate::views::wording::sub;

pub(super) fn steps(rows: &FibonacciRows, budget: &Budget) -> Vec<Step> {
    let n = rows.n;
    let f = |k| rows.vector(k).count();
    let joined = |title, k: usize, text: Prose| {
        Step::new(title, text, (k - 2..=k).map(|k| rows.vector(k)))
            .copying(0, (2, f(k - 1)), sub("× b", k), Ink::Secondary)
            .copying(1, (2, 0), sub("× a", k), Ink::Primary)
    };
    let words = [rows.word(2), rows.word(4), rows.word(5), rows.layer(4)];
    vec![
        Step::new(
            "Keep the terms apart",
            prose!(
                r"Never add anything up: write each number as a vector of its terms. The first two
                have one entry each, $\earlier{x_1}$ and $\start{x_2}$."
            ),
            [1, 2].map(|k| rows.vector(k)),
        ),
        joined(
            "Copy, scale, join",
            3,
            prose!(
                r"Scale the last row by $\primary{a_3}$ and the one before by $\secondary{b_3}$.
                Where the recurrence adds them, put them side by side."
            ),
        ),
        joined(
            "Once more",
            4,
            prose!(
                "The same move makes the next row. Its entries add up to $x_4$, and its length is
                that of the two rows together: a Fibonacci number."
            ),
        ),
        joined("", 5, Prose::default()).asking(prose!(
            r"Which five entries make up $\v{x}_5$? Use $\primary{a_5}$ and $\secondary{b_5}$."
        )),
        Step::new(
            "Peel off a layer",
            prose!(
                "The last step put one factor into every entry: $a_#$ on the left, $b_#$ on the
                right. Write those factors as a row of their own, a layer.",
                n,
                n
            ),
            [rows.vector(n), rows.layer(n)],
        )
        .moving((0, 0..f(n - 1)), (1, 0..f(n - 1)), "", Ink::Primary)
        .moving((0, f(n - 1)..f(n)), (1, f(n - 1)..f(n)), "", Ink::Secondary),
        Step::multiplying(
            "Multiply down",
            prose!(
                "Every step leaves such a layer, and later steps only copy it. Each column
                multiplies down to one entry."
            ),
            (2..=n).map(|k| rows.layer(k)),
            rows.vector(n),
        ),
        Step::new(
            "Each layer is a word",
            prose!(
                r"Copying by the Fibonacci rule spells the Fibonacci word $\v{f}$, stretched.
                Layer 4 has $b_4$ where $\v{f}_4$ has a 1, and $a_4$ where $\v{f}_4$ and
                $\v{f}_5$ both have a 0."
            ),
            words,
        ),
        Step::adding(
            prose!(
                "So the words give every entry without the recurrence, and the entries add up to
                $x_#$. That is Theorem 2.1.",
                n
            ),
            rows.vector(n),
            std::slice::from_ref(&(0..f(n))),
            "sum",
            rows.x(n).sum(budget).map(|x| vec![x]),
        ),
    ]
}
