//! The walk-through of a table: its boundary, one cell, all rows, the paths, and the pattern.

use super::paths::PathFinder;
use super::picture::{ID, described};
use super::window::{Outline, Window};
use super::{ROWS_OF_PATTERN, working};
use crate::algebra::Budget;
use crate::document::Step;
use crate::document::lattice::{Lattice, Place};
use crate::eval::TermId;
use crate::markup::{Math, Prose, prose};
use crate::model::System;
use crate::views::recurrence::strips::Strips;

const ROWS: usize = 6;
/// The cell whose paths are drawn has at most this many.
const MOST_PATHS: u32 = 12;

fn step(title: &'static str, text: Prose, lattice: Lattice) -> Step {
    Step::drawing(title, text, ID, described(lattice, title), None)
}

pub(super) fn steps(system: &System, table: usize, budget: &Budget) -> Vec<Step> {
    let corner = TermId::cell(table, system.base(table), system.first_column(table));
    let window = Window::new(system, table, Outline::of(system, corner), ROWS);
    let mut steps = vec![step(
        "The boundary",
        prose!(
            "Begin with the cells that the rule gives without any other. A cell that it does not \
             give counts as 0."
        ),
        window.filled_up_to(Place { row: 0, column: 0 }),
    )];
    let telling = telling_cells(&window, budget);
    steps.extend(
        telling
            .first()
            .and_then(|&place| one_cell(&window, place, budget)),
    );
    steps.extend(
        telling
            .get(2)
            .or(telling.get(1))
            .map(|&place| question(&window, place)),
    );
    steps.push(step(
        "Row by row",
        prose!("Go on like this: fill in each cell once those that it needs are there."),
        window.plain(),
    ));
    steps.extend(paths(&window, &telling, budget));
    steps.extend(pattern(&window));
    steps
}

/// The cells that show the rule best: those that are made of the most others, row by row.
fn telling_cells(window: &Window, budget: &Budget) -> Vec<Place> {
    let used = |place| {
        let links = window.links_from(place, budget).unwrap_or_default();
        links
            .iter()
            .filter(|link| !window.is_zero(link.used))
            .count()
    };
    let most = window.places().map(used).max().unwrap_or(0).clamp(1, 3);
    window
        .places()
        .filter(|&place| window.number(place).is_some() && used(place) >= most)
        .collect()
}

/// With the cells up to this one filled in, and those that it uses lit.
fn made(window: &Window, place: Place) -> Lattice {
    let mut lattice = window.filled_up_to(Place {
        column: place.column + 1,
        ..place
    });
    window.light(&mut lattice, place, false);
    // A rule may use a cell further right in the same row.
    let mut whole = window.plain();
    for link in lattice.links.clone() {
        lattice
            .at(link.used)
            .labels
            .clone_from(&whole.at(link.used).labels);
    }
    lattice
}

fn one_cell(window: &Window, place: Place, budget: &Budget) -> Option<Step> {
    let known = |cell| window.known(cell, budget);
    let lines = working::lines(
        window.system,
        window.cell(place),
        window.number(place)?,
        &known,
        budget,
    )?;
    let text = prose!(
        "The rule makes a cell from other cells: $#$.",
        Math::row(lines.concat())
    );
    Some(step("One cell", text, made(window, place)))
}

fn question(window: &Window, place: Place) -> Step {
    let mut unanswered = window.filled_up_to(place);
    unanswered.at(place).labels = vec!["?".to_owned()];
    unanswered.chosen = Some(place);
    let name = window.system.term_name(window.cell(place));
    let title = "Guess the next cell";
    let text = prose!("Which cells make $#$, and what is it?", name);
    Step::drawing(
        title,
        text,
        ID,
        described(made(window, place), title),
        Some(described(unanswered, title)),
    )
}

/// Of the cell with the most paths that can all be drawn.
fn paths(window: &Window, cells: &[Place], budget: &Budget) -> Vec<Step> {
    let with_strips = |&place: &Place| {
        let strips = Strips::of(window.system, window.cell(place), None);
        let count = u32::try_from(strips.lift()?.main().length()).ok()?;
        (count <= MOST_PATHS).then_some((count, place, strips))
    };
    let Some((_, place, strips)) = cells
        .iter()
        .filter_map(with_strips)
        .max_by_key(|(count, ..)| *count)
    else {
        return Vec::new();
    };
    let mut lattice = window.plain();
    window.light(&mut lattice, place, true);
    let name = window.system.term_name(window.cell(place));
    let mut steps = vec![step(
        "What a cell depends on",
        prose!(
            "Follow the rule back from $#$. Each line leads to a cell that it needs.",
            name
        ),
        lattice,
    )];
    let finder = PathFinder {
        system: window.system,
        strips: &strips,
        is_centred: window.is_symmetric(),
    };
    steps.extend(
        finder
            .first_paths(budget)
            .map(|(chart, text)| Step::drawing("Paths", text, ID, chart, None)),
    );
    steps
}

/// `None` unless all cells are whole numbers.
fn pattern(corner: &Window) -> Option<Step> {
    let window = Window::new(corner.system, corner.table, corner.outline, ROWS_OF_PATTERN);
    let is_whole = |place| {
        window
            .value(place)
            .is_some_and(|value| value.to_integer().is_some())
    };
    if !window.places().all(is_whole) {
        return None;
    }
    let text = prose!("Take # rows, and colour the odd cells.", ROWS_OF_PATTERN);
    Some(step("Even and odd", text, window.by_remainders(2)))
}
