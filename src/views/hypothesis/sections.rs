//! Both sides of the hypothesis, and its proof.

use crate::algebra::{Budget, Result, Sum, Value};
use crate::closed_form::{ClosedForm, SumOverDigits};
use crate::document::chart::{Chart, Kind, Tile};
use crate::document::{Block, Section};
use crate::markup::{math, prose};
use crate::model::{Field, Squares, fields};
use crate::recurrence::paper::orbit_of_squares;
use crate::views::squares::rows::field_ink;

/// Up to this n both sides are summed from their terms.
const LARGEST_SUMMED: usize = 12;

/// fₙ(x) = λ^(|B|−1) Π s⁽ᵇ⁾(x), over the places b of the 1 digits of n.
fn product_formula(inputs: &Squares, budget: &Budget) -> Result<Value> {
    let orbit = orbit_of_squares(inputs.clone());
    let joins = inputs
        .lambda
        .to_the(inputs.digits.count_ones() as usize - 1, budget)?;
    fields(inputs.digits).try_fold(joins, |product, field| {
        product.times(&orbit.term(field.level, budget)?, budget)
    })
}

/// fₙ(x) from its terms where they are few, else by the product formula. Never by the conjecture.
fn f(given: &Squares, n: usize, x: &Value, budget: &Budget) -> Result<Value> {
    let inputs = Squares {
        digits: n,
        lambda: given.lambda.clone(),
        x: x.clone(),
    };
    if given.digits > LARGEST_SUMMED {
        return product_formula(&inputs, budget);
    }
    let mut sum = Sum::default();
    SumOverDigits(inputs).list(&mut |_, term: &Value| sum.add(term, budget), budget)?;
    sum.finish(budget)
}

/// The section, and whether the sides differ.
pub(super) fn both_sides(inputs: &Squares, budget: &Budget) -> (Section, bool) {
    let n = inputs.digits;
    let (name, right) = match n {
        1 => (math!("x"), Ok(inputs.x.clone())),
        _ if n.is_multiple_of(2) => (
            math!("f_#(s(x))", n / 2),
            inputs
                .s(&inputs.x, budget)
                .and_then(|x| f(inputs, n / 2, &x, budget)),
        ),
        _ => (
            math!("λx f_#(x)", n - 1),
            f(inputs, n - 1, &inputs.x, budget)
                .and_then(|sum| Value::product([&inputs.lambda, &inputs.x, &sum], budget)),
        ),
    };
    let left = f(inputs, n, &inputs.x, budget);
    let how = if n > LARGEST_SUMMED {
        "Each side is found by the product formula"
    } else {
        "Each side is summed from its own terms"
    };
    let are_equal = left
        .as_ref()
        .ok()
        .zip(right.as_ref().ok())
        .map(|(left, right)| left == right);
    let comparison = are_equal.map(|equal| {
        Block::Text(prose!(
            "#. They #.",
            how,
            if equal { "are equal" } else { "differ" }
        ))
    });
    let claim = Block::formula(&[
        r"f_1(x) = x,",
        r"\quad f_{2m}(x) = f_m(s(x)),",
        r"\quad f_{2m+1}(x) = λx f_{2m}(x)",
    ]);
    let blocks = [
        claim,
        Block::equation(vec![math!("f_#(x)", n)], left),
        Block::equation(vec![name], right),
    ];
    (
        Section::further(
            "Both sides",
            prose!("of the hypothesis, for $n=#$", n),
            blocks.into_iter().chain(comparison),
        ),
        are_equal == Some(false),
    )
}

pub(super) fn proof(inputs: &Squares, budget: &Budget) -> Section {
    let n = inputs.digits;
    let tile = |field: Field| {
        Tile::new(
            n - field.offset - field.width(),
            field.width(),
            field_ink(field),
            field.width(),
        )
    };
    let chart = Chart {
        description: format!("{n} digits cut into fields"),
        kind: Kind::Tiles(vec![fields(n).map(tile).collect()]),
    };
    let factors = fields(n)
        .rev()
        .map(|field| math!(r"\,s^{(#)}(x)", field.level).tinted(field_ink(field)));
    let product = [math!("f_#(x)", n), math!("{}=λ^#", n.count_ones() - 1)]
        .into_iter()
        .chain(factors)
        .collect();
    let blocks = [
        Block::Text(prose!(
            "Write $n$ as a sum of distinct powers of two. Cut the $n$ digits of $j-1$ into
            fields of those widths, with the widest on the right."
        )),
        Block::Chart(chart),
        Block::Text(prose!(
            "Every field starts at a multiple of its width, so no aligned block of ones straddles
            two fields. Both exponents add over the fields, and the sum splits into one
            equation (2) for each:"
        )),
        Block::equation(product, product_formula(inputs, budget)),
        Block::Text(prose!(
            "Doubling $n$ doubles every field, which puts $s(x)$ for $x$. Adding 1 to an even $n$
            adds a field of one digit, which brings the factor $λx$. That is the hypothesis."
        )),
    ];
    Section::further("The proof", prose!("by a product formula"), blocks)
}
