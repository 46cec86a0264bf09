//! The proof of Lemma 2.1, for three vectors.

use super::rows::{LemmaRows, operand};
use crate::algebra::{Budget, Result, Value};
use crate::document::{Row, Step};
use crate::markup::{Ink, Prose, prose};
use crate::vector::paper::lemma::Operand::{Factor, Forcing, Start};
use crate::vector::paper::lemma::masked;

/// Longer rows could not be read, so the steps that need their values leave them out.
const LONGEST: usize = 4096;

pub(super) fn steps(rows: &LemmaRows, budget: &Budget) -> Vec<Step> {
    let inputs = &rows.inputs;
    let part = |name: &str, source: usize, top: usize| {
        let layers: Vec<_> = (source..=top)
            .map(|k| masked(inputs, operand(source, k), k, top))
            .collect();
        let column = |index: usize| {
            layers.iter().try_fold(Value::ONE, |product, layer| {
                product.times(&layer.entry(&index.into(), budget)?, budget)
            })
        };
        let entries: Result<Vec<Value>> = (0..inputs.length_of(top).min(LONGEST))
            .map(column)
            .collect();
        Row::of_values(name, &entries.unwrap_or_default(), Ink::Product)
    };
    let by_mask = |k: usize| move |copy: usize| format!("× {}", u8::from(inputs.mask(k)[copy]));
    let added = |title, text: Prose, parts: Vec<Row>, sum: Row| {
        let last = parts.len();
        (0..last).fold(
            Step::new(title, text, parts.into_iter().chain([sum])),
            |step, row| {
                step.copying(
                    row,
                    (row + 1, 0),
                    if row + 1 == last { "=" } else { "+" },
                    Ink::Forcing,
                )
            },
        )
    };
    let whole = 0..inputs.length_of(3);
    vec![
        Step::new(
            "Copy by the mask",
            prose!(
                r"The Kronecker product $\v{b}_2×\v{x}_1$ lays the vector down once for each 1 of
                the mask, and leaves zeros for each 0."
            ),
            [rows.vector(1), rows.masked(Start, 1, 2)],
        )
        .repeating(0, 1, by_mask(2))
        .explaining(&["×", r"\v{b}"]),
        Step::multiplying(
            "Scale",
            prose!(r"Multiply entry by entry by $\primary{\v{a}_2}$."),
            [rows.masked(Start, 1, 2), rows.masked(Factor, 2, 2)],
            part("product", 1, 2),
        )
        .explaining(&[r"\v{a}"]),
        added(
            "Add the forcing term",
            prose!(
                r"Adding $\forcing{\v{c}_2}$ gives $\v{x}_2$. It is a sum of two parts, and the
                next step treats each part alike."
            ),
            vec![part("product", 1, 2), rows.masked(Forcing, 2, 2)],
            rows.vector(2),
        )
        .explaining(&[r"\v{c}"]),
        Step::new(
            "",
            Prose::default(),
            [
                rows.vector(2),
                rows.masked(Factor, 3, 3),
                rows.masked(Forcing, 3, 3),
                rows.vector(3),
            ],
        )
        .repeating(0, 3, |_| String::new())
        .asking(prose!(
            r"Copy $\v{x}_2$ by the mask $\v{b}_3$, multiply by $\v{a}_3$ and add $\v{c}_3$. What
            is $\v{x}_3$?"
        ))
        .explaining(&[r"\v{x}"]),
        Step::multiplying(
            "The mask goes into every layer",
            prose!(
                r"A mask of zeros and ones is its own square. So masking a product is the same as
                masking each factor, and the part from $\v{x}_1$ splits into layers."
            ),
            (1..=3).map(rows.band(1)),
            part("part 1", 1, 3),
        )
        .explaining(&["∏", r"\v{b}"]),
        Step::multiplying(
            "A band for each forcing term",
            prose!(
                r"In the same way $\v{c}_2$ meets only the masks and the factors that come after
                it."
            ),
            (2..=3).map(rows.band(2)),
            part("part 2", 2, 3),
        )
        .explaining(&[r"\v{c}", "∏"]),
        added(
            "Add the bands",
            prose!(
                r"The parts from $\v{x}_1$, $\v{c}_2$ and $\v{c}_3$ add up to $\v{x}_3$. That is
                Lemma 2.1."
            ),
            vec![
                part("part 1", 1, 3),
                part("part 2", 2, 3),
                rows.masked(Forcing, 3, 3),
            ],
            rows.vector(3),
        )
        .explaining(&["∑"]),
        Step::adding(
            prose!(
                r"In Theorem 2.2 such a sum, over the right half, is the next term of the
                recurrence. That is how the lemma brings forcing terms in."
            ),
            rows.vector(3),
            std::slice::from_ref(&whole),
            "sum",
            rows.x[2].sum(budget).map(|sum| vec![sum]),
        )
        .explaining(&["|", "∑"]),
    ]
}
