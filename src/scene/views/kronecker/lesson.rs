//! The proof of Theorem 2.2.

use std::rc::Rc;

use super::strips::Strips;
use crate::algebra::Budget;
use crate::markup::{Ink, Prose, prose};
use crate::paper::kronecker::Kronecker;
use crate::paper::{Vector, small};
use crate::scene::Step;
use crate::scene::views::{forcing, sub};

pub(super) fn steps(strips: &Strips, budget: &Budget) -> Vec<Step> {
    let (paper, top) = (&strips.paper, strips.paper.top());
    let (inputs, length) = (&paper.recurrence, small(paper.length()));
    let vector = |m| strips.vector(m).without_total();
    let spread = |m, width: u8, length: u8| strips.spread(m, &width.into(), &length.into());
    let doubled = || spread(1, 1, 4).named("1₂ × r₁");
    let [third, fourth] = [3, 4].map(|k| forcing::sentence(k, inputs.c(k)));
    let bands = if strips.is_forced {
        forcing::FURTHER_BANDS
    } else {
        ""
    };
    let unforced = Strips::new(Rc::new(Kronecker::new(inputs.unforced())));
    let halves = [top, top + 1]
        .into_iter()
        .map(|k| inputs.x(k, budget))
        .collect();
    vec![
        Step::new(
            "Carry two numbers",
            prose!(
                r"The recurrence needs two terms at a time. Keep them as the two halves of one vector,
                  $\v{r}_1=(\earlier{x_1},\start{x_2})$."
            ),
            [vector(1)],
        ),
        Step::new(
            "Two copies",
            prose!(
                r"The Kronecker product $\v{1}_2×\v{r}_1$ lays the vector down twice: once for each half of
                  the next vector."
            ),
            [vector(1), doubled()],
        )
        .repeating(0, 1, |_| "× 1".to_owned()),
        Step::multiplying(
            "Scale the quarters",
            prose!(
                r"Multiply by $\v{h}_2=(0,1,\secondary{b_3},\primary{a_3})$.# The left half keeps $x_2$,
                  and the right half adds up to $x_3$.",
                third
            ),
            [doubled(), spread(2, 1, 4)],
            vector(2),
        ),
        Step::new(
            "Widen the factors",
            prose!(
                r"The next vector has eight entries, so each of its quarters has two. The Kronecker product
                  $\v{h}_3×\v{1}_2$ widens the four factors to fit."
            ),
            [spread(3, 1, 4), spread(3, 2, 8).named("h₃ × 1₂")],
        )
        .widening(0, 1),
        Step::new("", Prose::default(), [vector(2), vector(3)])
            .moving((0, 2..4), (1, 2..4), "× 1", Ink::Product)
            .moving((0, 0..2), (1, 4..6), sub("× b", 4), Ink::Secondary)
            .moving((0, 2..4), (1, 6..8), sub("× a", 4), Ink::Primary)
            .asking(prose!(
                "Lay the row down twice and scale its quarters by $0,1,b_4,a_4$.# Which eight entries do
                 you get?",
                fourth
            )),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Later steps only repeat what is there, so each $\v{h}_k$ becomes a periodic layer. Each column
                  multiplies down to one entry.#",
                bands
            ),
            (1..=top).map(|m| strips.layer(m)),
            unforced.vector(top).without_total(),
        ),
        Step::new(
            "The mask",
            prose!(
                r"Each layer reads two neighbouring binary digits of $j-1$, and has its zero at 00. The mask $ϑ$
                  marks the columns that no layer wipes out: a Fibonacci number of them."
            ),
            [strips.mask(), vector(top)],
        ),
        Step::adding(
            prose!(
                "The left half adds up to $x_#$ and the right half to $x_#$. Written with brackets $[l,m]$ for
                 the layers, that is Theorem 2.2.",
                top,
                top + 1
            ),
            vector(top),
            &[0..length / 2, length / 2..length],
            "halves",
            halves,
        ),
    ]
}
