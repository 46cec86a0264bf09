//! The phase plane of a pair: each step is the point that has its two terms as coordinates.

use super::TypedSystem;
use crate::algebra::{Number, Value};
use crate::document::chart::{Axis, Label, Plot, Scale, Series, Style};
use crate::document::{Block, Importance, Section};
use crate::markup::{Ink, prose};
use crate::recurrence::Column;
use crate::views::cobweb::marked;

pub(super) const ID: &str = "phase";
const SHAPE: f64 = 0.66;
/// A longer orbit is a cloud of points, which lines would only cover.
const JOINED_STEPS: usize = 80;

/// Of the sequences with starting values, the chosen one and the first of the others.
fn pair<'a>(view: &TypedSystem, columns: &'a [Column]) -> Option<[&'a Column; 2]> {
    let is_stated = |column: &&Column| {
        view.system
            .starts()
            .any(|(term, _)| term.sequence == column.sequence)
    };
    let mut columns: Vec<&Column> = columns.iter().filter(is_stated).collect();
    if let Some(at @ 2..) = columns
        .iter()
        .position(|column| column.sequence == view.last.sequence)
    {
        columns.swap(1, at);
    }
    columns.first_chunk().copied()
}

fn coordinate(number: &Number) -> Option<f64> {
    number.to_f64().filter(|float| float.is_finite())
}

/// `steady_state` has a value for each sequence of a linear system.
pub(super) fn section(
    view: &TypedSystem,
    columns: &[Column],
    steady_state: &[(usize, Value)],
) -> Option<Section> {
    let pair = pair(view, columns)?;
    let first = pair[0].first.max(pair[1].first);
    let [across, up] = pair.map(|column| column.terms.iter().skip((first - column.first) as usize));
    let steps = across.len().min(up.len());
    let points: Vec<(f64, f64)> = across
        .zip(up)
        .map_while(|(x, y)| coordinate(x).zip(coordinate(y)))
        .collect();
    if points.len() < 2 {
        return None;
    }
    let steady = pair.map(|column| {
        let (_, value) = steady_state
            .iter()
            .find(|(sequence, _)| *sequence == column.sequence)?;
        value.to_f64()
    });
    let steady = steady[0].zip(steady[1]);

    let variable = view.system.variable(view.last.sequence);
    let [x, y] = pair.map(|column| view.system.name(column.sequence).at(variable));
    let all = || points.iter().chain(&steady);
    let step_label = |at: usize| Label {
        at: points[at],
        words: format!("{variable} = {}", first + at as i64).replace('-', "−"),
    };
    let mut plot = Plot {
        x: Axis::holding(&x.plain(), Scale::Linear, all().map(|point| point.0)),
        y: Axis::holding(&y.plain(), Scale::Linear, all().map(|point| point.1)),
        series: vec![marked(points.first().copied())],
        labels: vec![step_label(0)],
        shape: SHAPE,
    };
    let question = Block::Chart(plot.clone().described("The phase plane, with the start"));

    let orbit = |style| Series {
        style,
        ink: Ink::Product,
        points: points.clone(),
    };
    plot.series.insert(0, orbit(Style::Dots));
    if points.len() <= JOINED_STEPS {
        plot.series.insert(0, orbit(Style::Guide));
        plot.labels.push(step_label(points.len() - 1));
    }
    if let Some(at) = steady {
        plot.series.push(Series {
            style: Style::Rings,
            ink: Ink::Forcing,
            points: vec![at],
        });
        plot.labels.push(Label {
            at,
            words: "steady state".to_owned(),
        });
    }
    let cut = (points.len() < steps).then(|| {
        prose!(
            "From $#=#$ on the points cannot be drawn.",
            variable,
            first + points.len() as i64
        )
    });
    let section = Section::new(
        Importance::OtherPicture,
        "Phase plane",
        prose!(
            "each step is the point $(#,#)$, from the green dot on",
            x,
            y
        ),
        [Block::Chart(
            plot.described("The phase plane: one point for each step"),
        )],
    );
    Some(
        Section {
            id: ID.to_owned(),
            ..section
        }
        .with_caveats(cut)
        .asking(prose!("draw the next points"), [question]),
    )
}
