//! What the views of Theorems 2.1 and 2.2 share: their inputs, and entries as tilings.

use super::{DRAWN_PLACES, enumerated, sub};
use crate::algebra::Value;
use crate::markup::{Ink, math};
use crate::paper::second_order::{FIRST, SecondOrder, Tile};
use crate::scene::Field;
use crate::scene::chart::{self, Chart, Kind};
use crate::scene::reader::Reader;
use crate::scene::term::Factor;
use crate::scene::view::Names;

pub(super) const A: Field = Field::new("a", "a_n", "the coefficient a of n", Ink::Primary)
    .texts("n-1", "a_n")
    .wide(17);
pub(super) const B: Field = Field::new("b", "b_n", "the coefficient b of n", Ink::Secondary)
    .texts("1", "b_n")
    .wide(17);
pub(super) const X1: Field = Field::new("x1", "x_1", "the first term", Ink::EarlierStart)
    .texts("1", "x_1")
    .wide(5);
pub(super) const X2: Field = Field::new("x2", "x_2", "the second term", Ink::Start)
    .texts("1", "x_2")
    .wide(5);

pub(super) fn read(reader: &mut Reader, forced: bool) -> Option<SecondOrder> {
    let (a, b) = (reader.sequence("a", FIRST), reader.sequence("b", FIRST));
    let c = if forced {
        reader.sequence("c", FIRST)
    } else {
        Some(vec![Value::ZERO; reader.n - 2])
    };
    let (x1, x2) = (reader.number("x1"), reader.number("x2"));
    Some(SecondOrder::new(x1?, x2?, a?, b?, c?))
}

pub(super) fn names(inputs: &SecondOrder) -> Names {
    Names {
        value: math!("x_#", inputs.n),
        sequence_from: 1,
        steps: inputs.n - 2,
    }
}

/// The letter, the subscript and the ink of the factor that a tile carries.
fn role(place: usize, tile: Tile) -> Option<(char, usize, Ink)> {
    match (place, tile) {
        (2, Tile::Covered) => Some(('x', 1, Ink::EarlierStart)),
        (2, _) => Some(('x', 2, Ink::Start)),
        (_, Tile::Square) => Some(('a', place, Ink::Primary)),
        (_, Tile::Domino) => Some(('b', place, Ink::Secondary)),
        (_, Tile::Covered) => None,
    }
}

/// The factors of a tiling, from a place on.
pub(super) fn factors(inputs: &SecondOrder, tiles: &[Tile], from: usize) -> Vec<Factor> {
    let factor = |place| {
        role(place, tiles[place]).map(|(letter, k, ink)| {
            Factor::new(
                math!("#_#", letter, k),
                ink,
                inputs.factor(place, tiles[place]),
            )
        })
    };
    (from..tiles.len()).filter_map(factor).collect()
}

/// Says where the dominoes are.
pub(super) fn dominoes(tiles: &[Tile]) -> String {
    match (FIRST..tiles.len())
        .filter(|&place| tiles[place] == Tile::Domino)
        .collect::<Vec<_>>()[..]
    {
        [] => "squares only".to_owned(),
        [only] => format!("one domino, which ends at {only}"),
        ref places => format!(
            "dominoes that end at {}",
            enumerated(places.iter().copied())
        ),
    }
}

pub(super) fn tiling(tiles: &[Tile]) -> Chart {
    let is_cut = tiles.len() > DRAWN_PLACES + 2;
    let end = if is_cut {
        DRAWN_PLACES + usize::from(tiles[DRAWN_PLACES] == Tile::Domino)
    } else {
        tiles.len()
    };
    let drawn = |place: usize| {
        let (letter, k, ink) = role(place, tiles[place])?;
        let width = 1 + usize::from(tiles[place] == Tile::Domino);
        let from = if place == 2 { k - 1 } else { place - width };
        Some(chart::Tile::new(from, width, ink, sub(letter, k)))
    };
    let mut row: Vec<chart::Tile> = (2..end).filter_map(drawn).collect();
    row.extend(is_cut.then(|| chart::Tile::new(end - 1, 1, None, "…")));
    let places = (1..end)
        .map(|place| chart::Tile::new(place - 1, 1, None, place))
        .collect();
    Chart {
        description: format!("A tiling with {}", dominoes(tiles)),
        kind: Kind::Tiles(vec![row, places]),
    }
}
