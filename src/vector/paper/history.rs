//! Theorem 2.3. The start is step 0.

use crate::markup::Ink;
use crate::model::History;
use crate::vector::{Label, Listed, Vector};

/// **w**′ₖ, and its last block, which sums to wₖ.
pub(crate) struct HistoryVector {
    pub(crate) whole: Vector,
    pub(crate) block: Vector,
}

/// **w**′₀ … **w**′ₙ, where **w**′ₖ = **w**′ₖ₋₁ ⌣ **w**′ₖ₋₁**q**ₖ with cₖ added to the last entry.
pub(crate) fn history(inputs: &History) -> Vec<HistoryVector> {
    let start = Vector::single(0, Label::new('w', &[0], Ink::Start).with(&inputs.w0));
    let mut w = vec![HistoryVector {
        whole: start.clone(),
        block: start,
    }];
    for k in 1..=inputs.n {
        let earlier = Vector::concatenation(w.iter().map(|w| w.block.clone()));
        let q = (0..k)
            .map(|j| Label::new('a', &[k, j], Ink::alternating(k - 1 - j)).with(inputs.a(k, j)));
        let c = Label::new('c', &[k], Ink::Forcing).with(inputs.c(k));
        let block = earlier
            .scaled_blockwise(Listed::of_step(k, q))
            .adding_to_last(k, c);
        w.push(HistoryVector {
            whole: Vector::concatenation([earlier.inked(Ink::Filler), block.clone()]),
            block,
        });
    }
    w
}
