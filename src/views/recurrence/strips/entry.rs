//! An entry as what it is: one way to unfold the rule, and so a tiling, a chain or a tree.

use crate::algebra::{Budget, Value};
use crate::document::chart::{Chart, Kind, Tile, TreeNode};
use crate::document::{Explanation, NamedFactor};
use crate::eval::TermId;
use crate::markup::{Ink, Notation, Prose, counted, math, prose, value};
use crate::model::{System, Unfolding};
use crate::vector::Factor;
use crate::vector::rule::term_of;
use crate::views::wording::{DRAWN_PLACES, enumerated};

const DRAWN_LINKS: usize = 7;
const DRAWN_LEAVES: usize = 16;
const DRAWN_LEVELS: usize = 7;

/// A term that the entry unfolds, with the summand that it takes there.
pub(in crate::views::recurrence) struct Stop {
    pub(in crate::views::recurrence) term: TermId,
    parent: Option<usize>,
    pub(in crate::views::recurrence) ink: Ink,
    /// The coefficient, or the starting value.
    label: String,
}

pub(super) fn explanation(
    system: &System,
    unfolding: &Unfolding,
    factors: &[Factor],
    is_linear: bool,
    budget: &Budget,
) -> Explanation {
    let stops = stops(unfolding, factors, system.notation(), budget);
    let named = |factor: &Factor| {
        let value = factor.value(budget).ok()?;
        let ink = factor.label().ink.unwrap_or(Ink::Primary);
        match factor.step {
            0 => Some(NamedFactor::new(
                system.term_name(term_of(factor, unfolding)),
                ink,
                value,
            )),
            _ => (value != Value::ONE || ink == Ink::Forcing)
                .then(|| NamedFactor::new(system.notation().factor(&value, 12), ink, value)),
        }
    };
    let mut product: Vec<NamedFactor> = factors.iter().rev().filter_map(named).collect();
    product.extend(
        product
            .is_empty()
            .then(|| NamedFactor::new(value::factor(&Value::ONE, 1), Ink::Primary, Value::ONE)),
    );
    let (meaning, kind) = if is_linear {
        chain(system, &stops)
    } else {
        tree(system, &stops)
    };
    Explanation {
        products: vec![product],
        chart: Some(Chart {
            description: meaning.plain(),
            kind,
        }),
        meaning,
    }
}

pub(super) fn without_factors() -> Explanation {
    Explanation {
        products: vec![vec![NamedFactor::new(math!("⋯"), Ink::Filler, None)]],
        meaning: prose!("This entry has too many factors to list, so its tree is left out."),
        chart: None,
    }
}

/// How many steps down its chain goes.
pub(in crate::views::recurrence) fn depth(unfolding: &Unfolding, factors: &[Factor]) -> usize {
    let mut indices: Vec<TermId> = factors
        .iter()
        .map(|factor| term_of(factor, unfolding))
        .collect();
    indices.dedup();
    indices.len().saturating_sub(1)
}

/// A sum inside a product gives one term several factors, which make one stop.
pub(super) fn stops(
    unfolding: &Unfolding,
    factors: &[Factor],
    notation: Notation,
    budget: &Budget,
) -> Vec<Stop> {
    let mut stops: Vec<Stop> = Vec::new();
    let mut stop_of: Vec<usize> = Vec::new();
    for factor in factors {
        let parent = factor.parent.map(|parent| stop_of[parent]);
        let term = term_of(factor, unfolding);
        let ink = factor.label().ink;
        if let Some(same) = parent.filter(|&parent| stops[parent].term == term) {
            stops[same].ink = ink.unwrap_or(stops[same].ink);
            stop_of.push(same);
            continue;
        }
        let is_drawn = stops.len() <= DRAWN_PLACES;
        let label = is_drawn
            .then(|| factor.value(budget).ok())
            .flatten()
            .map(|value| notation.brief(&value, 8).plain());
        stop_of.push(stops.len());
        stops.push(Stop {
            term,
            parent,
            ink: ink.unwrap_or(Ink::Primary),
            label: label.unwrap_or_default(),
        });
    }
    stops
}

fn number(index: i64) -> String {
    index.to_string().replace('-', "−")
}

fn is_single(system: &System) -> bool {
    !system.is_coupled() && !system.has_table()
}

/// Where there is one sequence, its index is enough.
fn short_name(system: &System, term: TermId) -> String {
    if is_single(system) {
        number(term.index.n)
    } else {
        system.term_name(term).plain()
    }
}

fn chain(system: &System, stops: &[Stop]) -> (Prose, Kind) {
    let top = &stops[0];
    let end = &stops[stops.len() - 1];
    let ending = if end.ink == Ink::Start {
        prose!("the starting value $#$", system.term_name(end.term))
    } else {
        prose!(
            "the summand of step # that has no term",
            number(end.term.index.n)
        )
    };
    let passed = enumerated(stops.iter().map(|stop| short_name(system, stop.term)));
    let lowest = system
        .lowest_base()
        .max(top.term.index.n - DRAWN_PLACES as i64 + 1)
        .min(end.term.index.n);
    if stops.len() == 1 {
        return (prose!("This entry is #.", ending), tiling(stops, lowest));
    }
    let has_tiles = is_single(system)
        && system.equations().all(|equation| equation.order > 0)
        && top.term.index.n - end.term.index.n < DRAWN_PLACES as i64;
    if has_tiles {
        (
            prose!(
                "The chain through # ends in #. Each tile is one step back, as long as its lag.",
                passed,
                ending
            ),
            tiling(stops, lowest),
        )
    } else {
        (
            prose!(
                "The chain through # ends in #. Under each # is the factor that it gives.",
                passed,
                ending,
                if is_single(system) { "index" } else { "term" }
            ),
            links(system, stops),
        )
    }
}

/// Over the places from `lowest` up, a tile from each stop down to the next.
fn tiling(stops: &[Stop], lowest: i64) -> Kind {
    let tile = |(at, stop): (usize, &Stop)| {
        let from = stops.get(at + 1).map_or(stop.term.index.n, |next| {
            (next.term.index.n + 1).min(stop.term.index.n)
        });
        Tile::new(
            (from - lowest).max(0) as usize,
            (stop.term.index.n + 1 - from) as usize,
            stop.ink,
            &stop.label,
        )
    };
    let places = (lowest..=stops[0].term.index.n)
        .zip(0..)
        .map(|(index, at)| Tile::new(at, 1, None, number(index)));
    Kind::Tiles(vec![
        stops.iter().enumerate().map(tile).collect(),
        places.collect(),
    ])
}

/// The stops side by side, from the last term down.
fn links(system: &System, stops: &[Stop]) -> Kind {
    let drawn = || stops.iter().take(DRAWN_LINKS).enumerate();
    let indices = drawn().map(|(at, stop)| Tile::new(at, 1, None, short_name(system, stop.term)));
    let more = (stops.len() > DRAWN_LINKS).then(|| Tile::new(DRAWN_LINKS, 1, None, "…"));
    let factors = drawn().map(|(at, stop)| Tile::new(at, 1, stop.ink, &stop.label));
    Kind::Tiles(vec![indices.collect(), factors.chain(more).collect()])
}

fn tree(system: &System, stops: &[Stop]) -> (Prose, Kind) {
    let mut levels = vec![0; stops.len()];
    let mut has_children = vec![false; stops.len()];
    for (at, parent) in stops
        .iter()
        .enumerate()
        .filter_map(|(at, stop)| Some((at, stop.parent?)))
    {
        levels[at] = levels[parent] + 1;
        has_children[parent] = true;
    }
    let leaves_down_to = |last: usize| {
        levels
            .iter()
            .zip(&has_children)
            .filter(|&(&level, &has_children)| level == last || level < last && !has_children)
            .count()
    };
    let last = (1..DRAWN_LEVELS)
        .take_while(|&last| leaves_down_to(last) <= DRAWN_LEAVES)
        .last()
        .unwrap_or(0);
    let drawn: Vec<usize> = (0..stops.len()).filter(|&at| levels[at] <= last).collect();
    let node = |&at: &usize| TreeNode {
        parent: stops[at]
            .parent
            .and_then(|parent| drawn.binary_search(&parent).ok()),
        ink: stops[at].ink,
        label: short_name(system, stops[at].term),
        is_cut: levels[at] == last && has_children[at],
    };
    let meaning = prose!(
        "A tree of ##. Each is #, in the colour of the summand taken there, above the
        terms that this summand multiplies.",
        counted(stops.len(), "node", "nodes"),
        if drawn.len() < stops.len() {
            ", of which the top is drawn"
        } else {
            ""
        },
        if is_single(system) {
            "an index"
        } else {
            "a term"
        }
    );
    (meaning, Kind::Tree(drawn.iter().map(node).collect()))
}
