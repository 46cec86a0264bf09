//! An entry of s′, taken apart by the binary digits of its index.

use num_bigint::BigUint;

use super::rows::field_ink;
use crate::algebra::{Budget, Value};
use crate::closed_form::squares::blocks;
use crate::document::chart::{Chart, Kind, Tile};
use crate::document::{Explanation, NamedFactor};
use crate::markup::{Ink, counted, math, prose, superscript};
use crate::model::{Field, Squares, fields};
use crate::vector::Vector;
use crate::vector::paper::squares::{LAMBDA_STEP, LEAF_STEP};
use crate::views::wording::sub;

/// Of a longer index only this many of the lowest digits are drawn.
const DRAWN_DIGITS: usize = 32;

/// An entry as a choice at each leaf of a forest.
pub(crate) fn explain(
    inputs: &Squares,
    vector: &Vector,
    index: &BigUint,
    budget: &Budget,
) -> Option<Explanation> {
    let factors = vector.factors(index, budget).ok()?;
    let zeros = factors.of_step(LEAF_STEP).count();
    let lambdas = factors.of_step(LAMBDA_STEP).count();
    let full = inputs.digits - 1 - lambdas;
    let power = |base: &Value, exponent| base.to_the(exponent, budget).ok();
    let factors = vec![
        NamedFactor::new(
            math!("λ^{#-#}", inputs.digits - 1, full),
            Ink::Secondary,
            power(&inputs.lambda, lambdas),
        ),
        NamedFactor::new(
            math!("(x-1)^#", zeros),
            Ink::Primary,
            inputs
                .x
                .minus(&Value::ONE, budget)
                .ok()
                .and_then(|base| power(&base, zeros)),
        ),
    ];
    let meaning = prose!(
        "In binary, $j-1$ has #; each gives a factor $x-1$. It has # of ones; each takes a $λ$
        away.",
        counted(zeros, "zero", "zeros"),
        counted(full, "full block", "full blocks")
    );
    Some(Explanation {
        products: vec![factors],
        meaning,
        chart: Some(forest(inputs.digits, index)),
    })
}

/// The digits of an index under the aligned blocks that hold them, and over their fields if there
/// are several.
fn forest(all_digits: usize, index: &BigUint) -> Chart {
    let digits = all_digits.min(DRAWN_DIGITS);
    let cut = usize::from(all_digits > DRAWN_DIGITS) * 2;
    let left = |offset: usize, width: usize| cut + digits - offset - width;
    let level = |level: usize| {
        let tile = |block: Field| {
            let (ink, label) = match (level, block.is_full(index)) {
                (0, true) => (Ink::Filler, "1".to_owned()),
                (0, false) => (Ink::Primary, "0".to_owned()),
                (_, true) => (Ink::Secondary, format!("λ{}", superscript(-1))),
                (_, false) => (Ink::Filler, String::new()),
            };
            Tile::new(left(block.offset, block.width()), block.width(), ink, label)
        };
        blocks(digits)
            .filter(|block| block.level == level)
            .map(tile)
            .chain((cut > 0 && level == 0).then(|| Tile::new(0, cut, None, "…")))
            .collect()
    };
    let mut rows: Vec<Vec<Tile>> = (0..=digits.ilog2() as usize).rev().map(level).collect();
    if cut == 0 && !digits.is_power_of_two() {
        rows.push(
            fields(digits)
                .map(|field| {
                    Tile::new(
                        left(field.offset, field.width()),
                        field.width(),
                        field_ink(field),
                        sub("s", field.level + 1),
                    )
                })
                .collect(),
        );
    }
    Chart {
        description: "The binary digits, with the blocks that hold only ones marked".to_owned(),
        kind: Kind::Tiles(rows),
    }
}
