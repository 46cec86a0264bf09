//! The proof of Theorem 3.1, at the second iterate.

use super::rows::QuadraticRows;
use crate::algebra::Budget;
use crate::closed_form::quadratic::mu;
use crate::document::{Row, Step};
use crate::markup::{Ink, Prose, prose, value};

pub(super) fn steps(rows: &QuadraticRows, budget: &Budget) -> Vec<Step> {
    let layer = |m| rows.layer(m);
    let copies = || layer(1).named("1₄ × p₁");
    let note = |name: &str, text: fn(usize, usize) -> String| {
        let strip = rows.main().uniform(Ink::Filler);
        Row::new(name, strip).names(move |index, _| text(mu(index, 1), mu(index, 2)))
    };
    let blocks: Vec<_> = (0..rows.vector(2).count())
        .step_by(2)
        .map(|start| start..start + 2)
        .collect();
    let x = rows.quadratic.variable();
    let map = &rows.quadratic.map;
    let change = if map.is_identity() {
        Prose::default()
    } else {
        prose!(
            "In a new variable $u$ your map is $λu(u+1)$, with $λ#$. ",
            value::brief(&map.lambda, 16).after_equals()
        )
    };
    vec![
        Step::new(
            "A polynomial as a vector",
            prose!(
                r"#The first iterate is $λ#+λ#^2$. Keep its coefficients as the vector $\v{p}_1$:
                one block for degree 1, one for degree 2.",
                change,
                x,
                x
            ),
            [rows.vector(0), rows.vector(1)],
        )
        .repeating(0, 1, |_| "× λ".to_owned()),
        Step::new(
            "Where a degree can go",
            prose!(
                r"Putting $λ#(#+1)$ for $#$ turns $#^i$ into terms of the degrees $i$ to $2i$,
                with the factors $q_{k,i}=λ^i\binom{i}{k-i}$. The vector $\v{q}_2$ lists them
                for each new degree $k$.",
                x,
                x,
                x,
                x
            ),
            [note("i → k", |i, k| format!("{i} → {k}")), layer(2)],
        ),
        Step::new(
            "One copy for each degree",
            prose!(
                r"The second iterate has four degrees. The Kronecker product $\v{1}_4×\v{p}_1$
                lays the old coefficients down once for each."
            ),
            [rows.vector(1), copies()],
        )
        .repeating(0, 1, |copy| format!("k = {}", copy + 1)),
        Step::multiplying("", Prose::default(), [copies(), layer(2)], rows.vector(2)).asking(
            prose!(
                "Multiply the two rows entry by entry. Which entries are left, and which are zero?"
            ),
        ),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Each further step would add a layer $\v{q}_k$ and repeat the others. So
                $\v{p}_n$ is the entrywise product of $n$ layers."
            ),
            [layer(1), layer(2)],
            rows.vector(2),
        ),
        Step::new(
            "Every column is a path",
            prose!(
                "The digits of the index, in the bases 2, 4, 8, …, are the degrees $μ$ after each
                step. A path that falls, or more than doubles, gives zero."
            ),
            [note("path", |i, k| format!("1→{i}→{k}")), rows.vector(2)],
        ),
        Step::adding(
            prose!(
                "Block $k$ holds all the paths that end at the degree $k$, so it adds up to the
                coefficient of $#^k$. That is Theorem 3.1.",
                x
            ),
            rows.vector(2),
            &blocks,
            "g₂,ₖ",
            rows.quadratic.coefficients.all(2, budget),
        ),
    ]
}
