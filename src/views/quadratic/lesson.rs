//! The proof of Theorem 3.1, at the second iterate.

use super::rows::QuadraticRows;
use crate::algebra::{Budget, Value};
use crate::closed_form::quadratic::mu;
use crate::document::{Look, Row, Step};
use crate::markup::{Ink, Math, Prose, math, prose, value};

/// The index of the column that is taken all the way to its term.
const FOLLOWED: usize = 5;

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
    let coefficients = rows.quadratic.coefficients.all(2, budget);
    let terms = coefficients
        .iter()
        .flatten()
        .zip(1usize..)
        .map(|(coefficient, degree)| {
            let power = if degree == 1 {
                math!("#", x)
            } else {
                math!("#^#", x, degree)
            };
            math!("##", value::factor(coefficient, 16), power)
        });
    let polynomial = Math::separated(terms, '+');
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
        .repeating(0, 1, |_| "× λ".to_owned())
        .explaining(&["p", "k"]),
        Step::new(
            "Where a degree can go",
            prose!(
                r"The second step puts $λ#(#+1)$ for $#$. That spreads a term of degree $μ_1$ over
                the degrees $μ_2$ from $μ_1$ to $2μ_1$, with the factors
                $λ^{μ_1}\binom{μ_1}{μ_2-μ_1}$. The row $\v{q}_2$ lists them for every pair of
                degrees.",
                x,
                x,
                x
            ),
            [note("degrees", |i, k| format!("{i} → {k}")), layer(2)],
        )
        .explaining(&["λ", "μ"]),
        Step::new(
            "One copy for each degree",
            prose!(
                r"The second iterate has four degrees. Lay the old coefficients down once for each.
                The paper writes these four copies as $\v{1}_4×\v{p}_1$, a Kronecker product."
            ),
            [rows.vector(1), copies()],
        )
        .repeating(0, 1, |copy| format!("degree {}", copy + 1))
        .explaining(&["k"]),
        Step::multiplying("", Prose::default(), [copies(), layer(2)], rows.vector(2))
            .asking(prose!(
                "Multiply the two rows entry by entry. Which entries are left, and which are zero?"
            ))
            .explaining(&["∏"]),
        Step::multiplying(
            "Multiply down",
            prose!(
                r"Each further step would add a layer $\v{q}_m$ and repeat the others. So
                $\v{p}_n$ is the entrywise product of $n$ layers."
            ),
            [layer(1), layer(2)],
            rows.vector(2),
        )
        .explaining(&["∏", "m"]),
        Step::new(
            "From a column to its digits",
            prose!(
                "Follow column $j=6$. Write $j-1=5$ with one digit for each step. Step 1 has 2
                degrees to choose from, so the place values are $ω_1=1$ and $ω_2=2$, and
                $5=1·ω_1+2·ω_2$. The digits are 1 and 2."
            ),
            [
                note("j − 1", |first, second| {
                    (first - 1 + 2 * (second - 1)).to_string()
                }),
                note("digit 1", |first, _| (first - 1).to_string()),
                note("digit 2", |_, second| (second - 1).to_string()),
            ],
        )
        .following(FOLLOWED)
        .explaining(&["j", "ω"]),
        Step::new(
            "From the digits to a path",
            prose!(
                "Each digit, plus 1, is the degree $μ$ after its step. From $μ_0=1$, this column
                goes to $μ_1=2$ and on to $μ_2=3$. A path that falls, or more than doubles, is
                impossible and gives 0."
            ),
            [
                note("digit 1", |first, _| (first - 1).to_string()),
                note("digit 2", |_, second| (second - 1).to_string()),
                note("path", |first, second| format!("1,{first},{second}")),
            ],
        )
        .following(FOLLOWED)
        .explaining(&["μ"]),
        Step::new(
            "From the path to a product",
            prose!(
                r"Each step gives one factor. From 1 to 2 it is $λ^1\binom{1}{1}=λ$, and from 2 to
                3 it is $λ^2\binom{2}{1}=2λ^2$. So column 6 is the term $2λ^3#^3$#.",
                x,
                with_lambda(&map.lambda)
            ),
            [
                note("path", |first, second| format!("1,{first},{second}")),
                layer(1),
                layer(2),
                rows.vector(2)
                    .glossed("product")
                    .looking(Look::Shades(Ink::Product)),
            ],
        )
        .following(FOLLOWED)
        .explaining(&["∏", "λ", "μ"]),
        Step::adding(
            prose!(
                "Block $k$ holds the $ω_2=2$ columns that end at the degree $k$, and adds up to
                the coefficient of $#^k$. So $p(p(#))=#$. That is Theorem 3.1.",
                x,
                x,
                polynomial
            ),
            rows.vector(2),
            &blocks,
            "sum",
            coefficients,
        )
        .explaining(&["∑", "k"]),
    ]
}

/// Says what λ is, unless it is that symbol.
fn with_lambda(lambda: &Value) -> Prose {
    if *lambda == Value::letter('λ') {
        return Prose::default();
    }
    prose!(", with $λ#$", value::brief(lambda, 16).after_equals())
}
