//! The layers as they are drawn: each label is read back as a formula, and multiplied down its
//! column.

use num_bigint::BigUint;

use super::*;
use crate::algebra::{Sum, Value};
use crate::eval::read_number;
use crate::markup::Ink;
use crate::strip::Lens;

fn label(row: &Row, position: &BigUint) -> Value {
    let text = row.labels_at(position, row.strip.at(position), false)[0].clone();
    read_number(&text, &budget())
        .and_then(|label| label.value(&budget()))
        .unwrap_or_else(|_| panic!("{text}"))
}

/// The positions at which the bands do not add up to the term of the closed form.
fn differing_columns(scene: &Scene, tamper: impl Fn(usize, Row) -> Row) -> Vec<usize> {
    let (view, budget) = (view(scene), budget());
    let layout = Rc::clone(&view).layout(scene).unwrap();
    let panel = layout
        .panels
        .iter()
        .find(|panel| panel.id == "layers")
        .unwrap();
    let mut bands: Vec<Vec<Row>> = Vec::new();
    for number in 0..panel.row_count() {
        if panel.band_of(number).unwrap().1 == 0 {
            bands.push(Vec::new());
        }
        bands
            .last_mut()
            .unwrap()
            .push(tamper(number, panel.row(number).unwrap()));
    }
    let differs = |position: BigUint| {
        let product = |band: &Vec<Row>| {
            Value::product(
                &band
                    .iter()
                    .map(|row| label(row, &position))
                    .collect::<Vec<_>>(),
                &budget,
            )
        };
        let index = layout.main.strip.index_at(&position).unwrap();
        Sum::of(bands.iter().map(product), &budget) != view.theorem().unwrap().term(&index, &budget)
    };
    (0..layout.main.count())
        .filter(|&position| differs(position.into()))
        .collect()
}

const SCENES: [&str; 11] = [
    "view=fibonacci&n=9",
    "view=fibonacci&order=1&n=6",
    "view=kronecker&n=7",
    "view=kronecker&c=1&n=6",
    "view=kronecker&c=1&hide=1&n=7",
    "view=history&c=1&n=5",
    "view=quadratic&hide=0&n=3",
    "view=quadratic&hide=1&n=4",
    "view=squares&n=3",
    "view=hypothesis&n=7",
    "view=lemma&n=4",
];

#[test]
fn drawn_layers_multiply_down_to_the_terms_of_the_closed_form() {
    for link in SCENES {
        assert_eq!(
            differing_columns(&scene(link).with(key::SYMBOLS, "1"), |_, row| row),
            [0usize; 0],
            "{link}"
        );
    }
}

#[test]
fn a_layer_that_is_drawn_wrongly_is_found() {
    for link in SCENES {
        let scene = scene(link).with(key::SYMBOLS, "1");
        let blanked = |number, row: Row| {
            if number == 1 {
                Row::new("", row.strip.uniform(Ink::Filler)).legend(Vec::new())
            } else {
                row
            }
        };
        assert!(!differing_columns(&scene, blanked).is_empty(), "{link}");
    }
    let of_another_step = |number, row: Row| match number {
        2 => {
            let mut row = row;
            row.strip = row.strip.through(&Lens::Layer {
                step: 5,
                filler: Ink::Unit,
            });
            row
        }
        _ => row,
    };
    assert!(!differing_columns(&scene("view=fibonacci&symbols=1&n=9"), of_another_step).is_empty());
}
