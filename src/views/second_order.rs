//! What the views of Theorems 2.1 and 2.2 share: their inputs, and entries as tilings.

use std::rc::Rc;

use super::collect::{Choice, Collection};
use super::reader::Reader;
use super::restate;
use super::spec::Field;
use super::wording::{DRAWN_PLACES, enumerated};
use crate::algebra::Value;
use crate::document::Names;
use crate::document::chart::{Chart, Kind, Tile};
use crate::markup::{Ink, ToMath, math};
use crate::model::SecondOrder;
use crate::vector::paper::START_STEP;
use crate::vector::{Factors, Label, Vector};

pub(super) const A: Field = Field::new("a", "a_n", "the coefficient a of n", Ink::Primary).wide(17);
pub(super) const B: Field =
    Field::new("b", "b_n", "the coefficient b of n", Ink::Secondary).wide(17);
pub(super) const X1: Field = Field::new("x1", "x_1", "the first term", Ink::EarlierStart).wide(5);
pub(super) const X2: Field = Field::new("x2", "x_2", "the second term", Ink::Start).wide(5);

pub(super) fn read(reader: &mut Reader, is_forced: bool) -> Option<Rc<SecondOrder>> {
    let a = reader.sequence("a", SecondOrder::FIRST);
    let b = reader.sequence("b", SecondOrder::FIRST);
    let c = if is_forced {
        reader.sequence("c", SecondOrder::FIRST)
    } else {
        Some(vec![Value::ZERO; reader.n - 2])
    };
    let x1 = reader.number("x1");
    let x2 = reader.number("x2");
    let inputs = SecondOrder::new(x1?, x2?, a?, b?, c?);
    reader.restate(restate::second_order(reader, &inputs));
    Some(Rc::new(inputs))
}

/// `None` unless the coefficients are constant.
pub(super) fn collection(inputs: &SecondOrder, main: &Vector) -> Option<Collection> {
    let steps = Some(SecondOrder::FIRST..=inputs.n).filter(|steps| !steps.is_empty())?;
    let [a, b] = [inputs.a(inputs.n), inputs.b(inputs.n)];
    steps
        .clone()
        .all(|k| inputs.a(k) == a && inputs.b(k) == b)
        .then_some(())?;
    let summands = vec![
        Choice {
            lag: Some(1),
            coefficient: a.clone(),
        },
        Choice {
            lag: Some(2),
            coefficient: b.clone(),
        },
    ];
    Collection::new(
        main,
        summands,
        &[inputs.x2.clone(), inputs.x1.clone()],
        steps.count(),
        START_STEP,
    )
}

pub(super) fn names(inputs: &SecondOrder) -> Names {
    Names {
        value: math!("x_#", inputs.n),
        sequence_from: 1,
    }
}

/// An entry as tiles over the places 1, 2, …: a start, then squares aₖ and dominoes bₖ that end at
/// k.
pub(super) struct Tiling(Vec<(Label, usize)>);

impl Tiling {
    pub(super) fn of(factors: &Factors) -> Self {
        let tile = |label: Label| Some((label, label.name?.subscripts().next()? as usize));
        Self(
            factors
                .main
                .iter()
                .rev()
                .filter_map(|factor| tile(factor.label()))
                .collect(),
        )
    }

    /// The last place.
    pub(super) fn end(&self) -> usize {
        self.0.last().map_or(0, |tile| tile.1)
    }

    /// The places at which dominoes end.
    pub(super) fn dominoes(&self) -> Vec<usize> {
        self.0
            .iter()
            .filter(|tile| is_domino(tile.0))
            .map(|tile| tile.1)
            .collect()
    }

    pub(super) fn describe(&self) -> String {
        match self.dominoes()[..] {
            [] => "squares only".to_owned(),
            [only] => format!("one domino, which ends at {only}"),
            ref places => format!(
                "dominoes that end at {}",
                enumerated(places.iter().copied())
            ),
        }
    }

    pub(super) fn chart(&self) -> Chart {
        let is_cut = self.end() > DRAWN_PLACES + 1;
        let tile = |&(label, end): &(Label, usize)| {
            let width = 1 + usize::from(is_domino(label));
            Some(Tile::new(
                end - width,
                width,
                label.ink,
                label.name?.to_math().plain(),
            ))
        };
        let tiles = self.0.iter().filter_map(tile);
        let mut row: Vec<Tile> = tiles
            .take_while(|tile| !is_cut || tile.from + 1 < DRAWN_PLACES)
            .collect();
        let end = row.last().map_or(0, |last| last.from + last.width);
        row.extend(is_cut.then(|| Tile::new(end, 1, None, "…")));
        let places = (1..=end.max(2))
            .map(|place| Tile::new(place - 1, 1, None, place))
            .collect();
        Chart {
            description: format!("A tiling with {}", self.describe()),
            kind: Kind::Tiles(vec![row, places]),
        }
    }
}

fn is_domino(label: Label) -> bool {
    label.name.is_some_and(|name| name.letter() == 'b')
}
