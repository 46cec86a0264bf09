//! The proof of Theorem 2.2.

use std::rc::Rc;

use super::rows::KroneckerRows;
use crate::algebra::Budget;
use crate::document::{Row, Step};
use crate::markup::{Ink, Prose, prose};
use crate::vector::{self, Listed, Measure, Vector};
use crate::views::forcing;
use crate::views::wording::sub;

pub(super) fn steps(rows: &KroneckerRows, budget: &Budget) -> Vec<Step> {
    let inputs = &rows.inputs;
    let top = rows.top();
    let length = 1 << top;
    let vector = |m| rows.vector(m).without_total();
    let h3 = Vector::array(Listed::of_step(4, vector::paper::h(inputs, 4)));
    let doubled = || rows.layer_in(2, 2).named("1₂ × r₁");
    let [third, fourth] = [3, 4].map(|k| forcing::sentence(k, inputs.c(k)));
    let bands = if rows.is_forced {
        forcing::FURTHER_BANDS
    } else {
        ""
    };
    let unforced = Rc::new(inputs.unforced());
    let unforced = KroneckerRows::new(
        &unforced,
        &vector::paper::kronecker(&unforced),
        Measure::All,
    );
    let halves = rows.halves().iter().map(|half| half.sum(budget)).collect();
    vec![
        Step::new(
            "Carry two numbers",
            prose!(
                r"The recurrence needs two terms at a time. Keep them as the two halves of one
                vector, $\v{r}_1=(\earlier{x_1},\start{x_2})$."
            ),
            [vector(1)],
        )
        .explaining(&["x_1", "x_2", r"\v{r}"]),
        Step::new(
            "Two copies",
            prose!(
                r"The Kronecker product $\v{1}_2×\v{r}_1$ lays the vector down twice: once for
                each half of the next vector."
            ),
            [vector(1), doubled()],
        )
        .repeating(0, 1, |_| "× 1".to_owned())
        .explaining(&["[", "×"]),
        Step::multiplying(
            "Scale the quarters",
            prose!(
                r"Multiply by $\v{h}_2=(0,1,\secondary{b_3},\primary{a_3})$.# The left half keeps
                $x_2$, and the right half adds up to $x_3$.",
                third
            ),
            [doubled(), rows.layer_in(2, 3)],
            vector(2),
        )
        .explaining(&["a_{k+3}", "b_{k+3}", r"\v{H}_k"]),
        Step::new(
            "Widen the factors",
            prose!(
                r"The next vector has eight entries, so each of its quarters has two. The
                Kronecker product $\v{h}_3×\v{1}_2$ widens the four factors to fit."
            ),
            [
                Row::layer_of("h₃", &h3, 4, Ink::Filler),
                rows.layer_in(3, 4).named("h₃ × 1₂"),
            ],
        )
        .widening(0, 1)
        .explaining(&["[", r"\v{H}_k"]),
        Step::new("", Prose::default(), [vector(2), vector(3)])
            .moving((0, 2..4), (1, 2..4), "× 1", Ink::Product)
            .moving((0, 0..2), (1, 4..6), sub("× b", 4), Ink::Secondary)
            .moving((0, 2..4), (1, 6..8), sub("× a", 4), Ink::Primary)
            .asking(prose!(
                "Lay the row down twice and scale its quarters by $0,1,b_4,a_4$.# Which eight
                entries do you get?",
                fourth
            ))
            .explaining(&["a_{k+3}", "b_{k+3}", r"\v{H}_k"]),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Later steps only repeat what is there, so each $\v{h}_k$ becomes a periodic
                layer. Each column multiplies down to one entry.#",
                bands
            ),
            (2..=inputs.n).map(|k| rows.layer(k)),
            unforced.vector(top).without_total(),
        )
        .explaining(&["∏"]),
        Step::new(
            "The mask",
            prose!(
                r"Each $\v{h}_k$ reads two neighbouring binary digits of $j-1$, and is 0 at 00,
                whatever $a$ and $b$ are. The mask $ϑ$ marks the columns without 00: a Fibonacci
                number of them. Only these can be other than 0."
            ),
            [rows.mask(), vector(top)],
        )
        .explaining(&["ϑ", r"\v{H}_k"]),
        Step::adding(
            prose!(
                "The left half adds up to $x_#$ and the right half to $x_#$. That is
                Theorem 2.2.",
                top,
                top + 1
            ),
            vector(top),
            &[0..length / 2, length / 2..length],
            "halves",
            halves,
        )
        .explaining(&["∑", "x_n"]),
    ]
}
