//! The proof of Theorem 2.1.

use super::rows::FibonacciRows;
use crate::algebra::Budget;
use crate::document::Step;
use crate::markup::{Ink, Prose, prose};
use crate::vector::paper::START_STEP;
use crate::views::wording::sub;

pub(super) fn steps(rows: &FibonacciRows, budget: &Budget) -> Vec<Step> {
    let n = rows.n;
    let f = |k| rows.vector(k).count();
    let joined = |title, k: usize, text: Prose| {
        Step::new(title, text, (k - 2..=k).map(|k| rows.vector(k)))
            .copying(0, (2, f(k - 1)), sub("× b", k), Ink::Secondary)
            .copying(1, (2, 0), sub("× a", k), Ink::Primary)
    };
    let word = |title, k: usize, text: Prose| {
        let words = (3..=n).map(|m| rows.word_over(m, k).named(sub("for x", m)));
        Step::new(title, text, words)
            .copying(1, (3, f(5)), "", Ink::Secondary)
            .copying(2, (3, 0), "", Ink::Primary)
    };

    vec![
        Step::new(
            "Keep the terms apart",
            prose!(
                r"Never add anything up: write each number as a vector of its terms. The first two
                have one entry each, $\earlier{x_1}$ and $\start{x_2}$."
            ),
            [1, 2].map(|k| rows.vector(k)),
        )
        .explaining(&["x_1", "x_2"]),
        joined(
            "Copy, scale, join",
            3,
            prose!(
                r"Scale the last row by $\primary{a_3}$ and the one before by $\secondary{b_3}$.
                Where the recurrence adds them, put them side by side."
            ),
        )
        .explaining(&["a_k", "b_k"]),
        joined(
            "Once more",
            4,
            prose!(
                "The same move makes the next row. Its entries add up to $x_4$, and its length is
                that of the two rows together: a Fibonacci number."
            ),
        )
        .explaining(&["f_n"]),
        joined("", 5, Prose::default())
            .asking(prose!(
                r"Which five entries make up $\v{x}_5$? Use $\primary{a_5}$ and $\secondary{b_5}$."
            ))
            .explaining(&["a_k", "b_k"]),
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
        .moving((0, f(n - 1)..f(n)), (1, f(n - 1)..f(n)), "", Ink::Secondary)
        .explaining(&["a_k", "b_k"]),
        Step::multiplying(
            "Multiply down",
            prose!(
                "Every step leaves such a layer, and later steps only copy it. Each column
                multiplies down to one entry."
            ),
            (2..=n).map(|k| rows.layer(k)),
            rows.vector(n),
        )
        .explaining(&["∏"]),
        word(
            "Build the word f",
            START_STEP,
            prose!(
                r"Write 1 for each entry that starts from $\earlier{x_1}$, and 0 for the others. The
                rows join as before: 0, then 01, then 010, then 01001. That is the Fibonacci word
                $\v{f}$."
            ),
        )
        .explaining(&[r"\v{f}", "x_1", "x_2"]),
        word(
            "Build a word for each step",
            4,
            prose!(
                r"For $\v{f}_4$, write 1 where step 4 put $\secondary{b_4}$. Row 3 has none: 00. Row
                4 is 0 in its $a_4$ part and 1 in its $b_4$ part: 001. From then on each row joins
                the two before it."
            ),
        )
        .explaining(&[r"\v{f}_k", "b_k"]),
        Step::new(
            "Two words make a layer",
            prose!(
                r"In the same way $\v{f}_5$ starts as 00011, and goes on with the 000 of row 4.
                Where it has a 1, $b_5$ jumps over step 4. So step 4 has $\secondary{b_4}$ where
                $\v{f}_4$ is 1, and $\primary{a_4}$ where both words are 0."
            ),
            [rows.word(4), rows.word(5), rows.layer(4)],
        )
        .explaining(&[r"\v{f}_k", r"\v{f}_{k+1}", "a_k"]),
        Step::new(
            "Read one column",
            prose!(
                r"Column 7 has $6=5+1$ columns before it. The 5 are the $\primary{a_6}$ part of
                $\v{x}_6$, so it lies in the $\secondary{b_6}$ part, a copy of $\v{x}_4$. There the
                1 is left, which passes over $a_3$ to $\secondary{b_3}$. So each part of $5+1$ gives
                one $b$. A $b$ covers two steps, like a domino: these end at 6 and 3."
            ),
            [3, 4, 6].map(|k| rows.vector(k)),
        )
        .copying(1, (2, f(5)), sub("× b", 6), Ink::Secondary)
        .copying(0, (1, 0), sub("× a", 4), Ink::Primary)
        .following(6)
        .explaining(&["j"]),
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
        )
        .explaining(&["∑", "x_n"]),
    ]
}
