//! The proof of the hypothesis, for three digits.

use crate::algebra::Budget;
use crate::document::{Look, Step};
use crate::markup::{Ink, Prose, prose};
use crate::model::fields;
use crate::views::squares::rows::SquaresRows;

pub(super) fn steps(rows: &SquaresRows, budget: &Budget) -> Vec<Step> {
    let [low, high] = [0, 1].map(|at| {
        fields(3)
            .nth(at)
            .map_or_else(|| rows.product(), |field| rows.field(field))
    });
    let product = || rows.product().looking(Look::Shades(Ink::Product));
    let definition = [
        rows.constant(2),
        rows.leaves(false),
        rows.all_corrections(false),
    ];
    vec![
        Step::multiplying(
            "Stop at any digit",
            prose!(
                r"Equation (1) needs $2^n$ binary digits. Its right side makes sense for any
                number of them, here three. Call its sum $f_3(x)$."
            ),
            definition,
            product(),
        )
        .explaining(&["f_n", "∑"]),
        Step::new(
            "Cut the digits into fields",
            prose!(
                "$3=2+1$, so cut the digits into two on the right and one on the left. No aligned
                block of ones reaches across the cut: the row $e$ just repeats."
            ),
            [rows.leaves(true), rows.all_corrections(true)],
        )
        .explaining(&[r"\v{h}", "e"]),
        Step::new(
            "The right field",
            prose!(
                r"By themselves the two digits on the right spell the vector $\v{s}_2$, once for
                each choice of the left digit."
            ),
            [rows.level(1), low.clone()],
        )
        .repeating(0, 1, |_| String::new())
        .explaining(&["s", "b"]),
        Step::new(
            "The left field",
            prose!(
                r"The left digit spells $\v{s}_1$. It changes only every fourth column, so each
                entry is widened."
            ),
            [rows.level(0), high.clone()],
        )
        .widening(0, 1)
        .explaining(&["s", "b"]),
        Step::multiplying(
            "",
            Prose::default(),
            [rows.constant(1), low.clone(), high.clone()],
            product(),
        )
        .asking(prose!(
            "Multiply the two fields and the one $λ$ that is left over. Which row do you get?"
        ))
        .explaining(&["∏", "λ"]),
        Step::adding(
            prose!(
                r"So $\v{s}'_3=λ\v{s}_1×\v{s}_2$, and the sum of a Kronecker product is the
                product of the sums: $f_3(x)=λx·s(x)$."
            ),
            product(),
            std::slice::from_ref(&(0..8)),
            "sum",
            rows.vectors.product.sum(budget).map(|sum| vec![sum]),
        )
        .explaining(&["∏", "s"]),
        Step::new(
            "The hypothesis follows",
            prose!(
                r"In general each 1 digit of $n$ gives a factor. Doubling $n$ turns every
                $\v{s}_k$ into $\v{s}_{k+1}$, so $x$ into $s(x)$. Adding 1 to an even $n$ brings
                $λ\v{s}_1$, so the factor $λx$."
            ),
            [rows.level(1), product()],
        )
        .repeating(0, 1, |copy| ["× λ(x−1)", "× λ"][copy].to_owned())
        .explaining(&["B"]),
    ]
}
